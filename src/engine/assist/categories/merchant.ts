import { monthNumber } from "../../values/index.ts";

/** What banks put around a merchant's name. A rule for one of these would catch every other merchant too. */
const BANK_WORDS = new Set(
  `ach atm at auth authorised authorized bacs card cb check checkcard cheque chk contactless cr crd credit dbt dd deb
  debit direct eft eftpos electronic for fpi fpo from kartenzahlung lastschrift mastercard no of on online order paiement
  paypal payment pin pmt pos ppd preauthorized prlv pur purchase recurring ref reference sepa so sp sq standing the to
  transaction tst visa with withdrawal`.split(/\s+/),
);

/** `*` and `#` set a reference off from a name, and no rule can hold `|`. */
const WORD = /[^\s|*#/;:]+/g;

const isReference = (word: string): boolean => /\d.*\d|^x{3,}/i.test(word) || (/\d/.test(word) && !/\p{L}/u.test(word));

const isBankWord = (word: string): boolean =>
  !/\p{L}/u.test(word) ||
  word
    .toLowerCase()
    .split(/[-.,]/)
    .every((part) => part === "" || BANK_WORDS.has(part));

/** As `categorize` compares descriptions, but for their letter case. */
export const tidy = (description: string): string => description.normalize("NFC").replace(/\s+/g, " ").trim();

/** The part of a tidy description that names who was paid: its first words that are no date, number or bank's phrase. */
export function merchantIn(description: string): string {
  const words = [...description.matchAll(WORD)].map(({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));
  const changes = (index: number): boolean => {
    const text = words[index]?.text ?? "";
    const isBesideNumber = [words[index - 1], words[index + 1]].some((other) => other && isReference(other.text));
    return (
      isReference(text) ||
      (monthNumber(text) !== undefined && (isBesideNumber || (index > 0 && index === words.length - 1)))
    );
  };
  const first = words.findIndex(({ text }, index) => !changes(index) && !isBankWord(text));
  if (first < 0) return "";
  let last = first;
  const isJoined = (): boolean => !/[|#]/.test(description.slice(words[last]?.end, words[last + 1]?.start));
  while (last + 1 < words.length && !changes(last + 1) && isJoined()) last++;
  while (last > first && isBankWord(words[last]?.text ?? "")) last--;
  return description.slice(words[first]?.start, words[last]?.end).replace(/[,.-]+$/, "");
}
