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

/** Whether a word is a name with letters left out, as `trsfr` and `Amt` are. */
export function isShortFor(word: string, name: string): boolean {
  const [short, long] = [nameKey(word), nameKey(name)];
  let next = 0;
  for (const letter of long) if (letter === short[next]) next++;
  return short.length >= 3 && short[0] === long[0] && next === short.length;
}

/** `Grocery` for `Groceries`, and `Checking account` for `Checking`. */
function hasOtherEnding(word: string, name: string): boolean {
  const [typed, known] = [nameKey(word), nameKey(name)];
  return (
    (typed.length > 5 && known.startsWith(typed.slice(0, -1))) || (known.length > 3 && typed.startsWith(`${known} `))
  );
}

const MOST_LIKELY_NAMES = 3;
/** Two edits make `Sales` of `Wages`, but hardly one longer word of another. */
const SURE_OF_TWO_EDITS_FROM = 6;

/** The names that a word may be a slip for. It is sure if there is one, and the word can hardly be a name of its own. */
export function likelyNames(word: string, names: Iterable<string>): { names: string[]; isSure: boolean } {
  if (word === "" || word.length > LONGEST_GUESS) return { names: [], isSure: false };
  const all = [...new Set(names)];
  const digits = (text: string): string => text.replace(/\D/g, "");
  // Two edits turn a short word into almost any other.
  for (const edits of word.length > 3 ? [1, 2] : [1]) {
    const near = all.filter((name) => nearestName(word, [name], edits) !== undefined);
    const [first] = near;
    if (first === undefined) continue;
    const isClose = edits === 1 || word.length >= SURE_OF_TWO_EDITS_FROM;
    // `Visa2` may well be a second card.
    return {
      names: near.slice(0, MOST_LIKELY_NAMES),
      isSure: near.length === 1 && isClose && digits(first) === digits(word),
    };
  }
  const isLike = (name: string): boolean => isShortFor(word, name) || hasOtherEnding(word, name);
  return { names: all.filter(isLike).slice(0, MOST_LIKELY_NAMES), isSure: false };
}
