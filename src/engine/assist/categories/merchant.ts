import { isBankPhrase, monthNumber } from "../../values/index.ts";

/** Before a name, these are the bank's words too. After one, as in `TAX REFUND`, they tell what it is. */
const COMES_BACK = /^(?:refund|return|reversal)$/i;

/** `*` and `#` set a reference off from a name, and no rule can hold `|`. */
const WORD = /[^\s|*#/;:]+/g;

const isReference = (word: string): boolean => /\d.*\d|^x{3,}/i.test(word) || (/\d/.test(word) && !/\p{L}/u.test(word));

const isBankWord = (word: string): boolean =>
  !/\p{L}/u.test(word) ||
  word
    .toLowerCase()
    .split(/[-.,]/)
    .every((part) => part === "" || isBankPhrase(part));

/** As `categorize` compares descriptions, but for their letter case. */
export const tidy = (description: string): string => description.normalize("NFC").replace(/\s+/g, " ").trim();

interface DescriptionWord {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A store's number may be glued to its name, as in `TESCO-2041`. */
function wordsIn(description: string): DescriptionWord[] {
  return [...description.matchAll(WORD)].flatMap(({ 0: text, index: start }) => {
    const end = start + text.length;
    const name = /^x{3}/i.test(text) ? undefined : /^(\p{L}{4,})[-_.]?\d{2,}$/u.exec(text)?.[1];
    if (name === undefined) return [{ text, start, end }];
    const middle = start + name.length;
    return [
      { text: name, start, end: middle },
      { text: text.slice(name.length), start: middle, end },
    ];
  });
}

const monthIn = (word: string): number | undefined => monthNumber(word.replace(/[.,]$/, "").replace(/^sept$/i, "sep"));

/** Whether a word will differ on next month's line. A month far from the line's own is a name, as in `DEL MAR CAFE`. */
function isPassing(words: readonly DescriptionWord[], index: number, month: number | undefined): boolean {
  const text = words[index]?.text ?? "";
  const named = monthIn(text);
  if (named === undefined) return isReference(text);
  const isBesideNumber = [words[index - 1], words[index + 1]].some((other) => other && isReference(other.text));
  const isNear = month !== undefined && (named - month + 13) % 12 <= 2;
  return isBesideNumber || isNear || (index > 0 && index === words.length - 1);
}

/** Whether a rule for these words would still fit next month. */
export const isLasting = (text: string): boolean =>
  wordsIn(text).every((word) => !isReference(word.text) && monthIn(word.text) === undefined);

/**
 * The part of a tidy description that names who was paid: its first words that are no date, number or bank's phrase.
 * `month` is the line's own.
 */
export function merchantIn(description: string, month?: number): string {
  const words = wordsIn(description);
  const changes = (index: number): boolean => isPassing(words, index, month);
  const first = words.findIndex(({ text }, index) => !changes(index) && !isBankWord(text) && !COMES_BACK.test(text));
  // Cash has no payee, and is one kind of spending all the same.
  if (first < 0) return /\batm(?: withdrawal)?\b/i.exec(description)?.[0] ?? "";
  let last = first;
  const isJoined = (): boolean => !/[|#]/.test(description.slice(words[last]?.end, words[last + 1]?.start));
  while (last + 1 < words.length && !changes(last + 1) && isJoined()) last++;
  while (last > first && isBankWord(words[last]?.text ?? "")) last--;
  return description.slice(words[first]?.start, words[last]?.end).replace(/[,.-]+$/, "");
}
