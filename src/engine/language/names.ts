const NAME = /^\p{L}[\p{L}\p{M}\p{Nd}_]*$/u;
const ONE_ASCII_WORD = /^[!-~]*$/;

/** The name of a type, a field or a method. Formulas spell these out, so they are one word. */
export const isName = (text: string): boolean => NAME.test(text);

/** The signs that are left out set apart the parts of links, splits and filters. */
export const isAccountName = (text: string): boolean => /\p{L}/u.test(text) && !/[|:#^]/.test(text);

export const ACCOUNT_NAME_RULE = "Use text that has a letter in it, and none of the signs | : # and ^.";

export const singleSpaced = (text: string): string => text.replace(/\s+/g, " ");

/** An account's name as one word, as a file's name or a type's may have it: `Gas & Electric` is `GasElectric`. */
export const asOneWord = (name: string): string => name.replace(/[^\p{L}\p{M}\p{Nd}_]/gu, "");

/**
 * The order in which accounts claim the names that are derived from theirs. `Eating_Out` keeps its own when
 * `Eating Out` joins the book, or a formula that uses it would change its meaning.
 */
export const inClaimOrder = <Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] =>
  items.toSorted((a, b) => Number(isName(nameOf(b))) - Number(isName(nameOf(a))));

/** What two spellings of one name share. A Mac and a PC may store `É` differently. */
export const nameKey = (name: string): string =>
  (ONE_ASCII_WORD.test(name) ? name : singleSpaced(name).normalize("NFC")).toLowerCase();

/** Letters to add, drop, change or swap with a neighbour. */
function editDistance(left: string, right: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    for (let column = 1; column <= right.length; column++) {
      const isSwap = left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      current[column] = Math.min(
        (above[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (above[column - 1] ?? Infinity) + (left[row - 1] === right[column - 1] ? 0 : 1),
        isSwap ? (twoAbove[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [twoAbove, above] = [above, current];
  }
  return above[right.length] ?? Infinity;
}

const LONGEST_GUESS = 64;

/** The nearest of `names` within so many edits of `word`. */
export function nearestName(word: string, names: Iterable<string>, mostEdits = 2): string | undefined {
  if (word.length > LONGEST_GUESS) return undefined;
  const wanted = nameKey(word);
  let best: { name?: string; distance: number } = { distance: mostEdits + 1 };
  for (const name of names) {
    if (Math.abs(name.length - wanted.length) >= best.distance) continue;
    const distance = editDistance(wanted, nameKey(name));
    if (distance < best.distance) best = { name, distance };
  }
  return best.name;
}

export const isSameName = (left: string, right: string): boolean => nameKey(left) === nameKey(right);
