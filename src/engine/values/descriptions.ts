// What a payment's description says about who was paid, and under which number.
import { monthNumber } from "./day.ts";

/** What banks put around a payee's name. Two payments that share only these have nothing in common. */
const BANK_WORDS = new Set(
  `ach and atm at auth authorised authorized bacs card cb check checkcard cheque chk contactless cr crd credit dbt dd deb
  debit direct eft eftpos electronic for fpi fpo from kartenzahlung lastschrift mastercard no number of on online order paid
  paiement paypal payment pending pin pmt pos ppd preauthorized prlv pur purchase recurring ref reference scheck sepa so sp sq
  standing the to transaction tst visa with withdrawal`.split(/\s+/),
);

export const isBankPhrase = (word: string): boolean => BANK_WORDS.has(word);

/** The words that may tell one payee from another, in lower case and in their order. */
export function tellingWords(description: string): string[] {
  const words =
    description
      .normalize("NFC")
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? [];
  const isTelling = (word: string): boolean =>
    word.length >= (/^[a-z]/.test(word) ? 3 : 2) && !isBankPhrase(word) && monthNumber(word) === undefined;
  return [...new Set(words.filter(isTelling))];
}

/** Whether two descriptions can be one payment's, before and after the bank has added to it or cut it short. */
export function areAlike(left: string, right: string): boolean {
  const [fewer = [], more = []] = [tellingWords(left), tellingWords(right)].sort((a, b) => a.length - b.length);
  if (fewer.length === 0) return left.trim().toLowerCase() === right.trim().toLowerCase();
  const isIn = (word: string): boolean => more.some((other) => other.startsWith(word) || word.startsWith(other));
  return fewer.every(isIn) || (fewer.length > 2 && fewer[0] === more[0] && fewer[1] === more[1]);
}

const CHEQUE =
  /(?:^|\P{L})(?:che(?:ck|que)|ch[kq]|ck|chèque|scheck)(?!\p{L})\W*(?:(?:no|nr|num|number|paid)\W*)?(\d*)/iu;

/** A debit card, and a checking account at one end of a transfer. */
const NO_CHEQUE = /\b(?:che(?:ck|que)|chk)\W*ca?rd|\b(?:to|from)\s+(?:chk|chq|ck)\b/gi;

/** A cheque's number; empty for a cheque without one, and nothing for any other payment. */
export const chequeNumber = (description: string): string | undefined =>
  CHEQUE.exec(description.replace(NO_CHEQUE, " "))?.[1]?.replace(/^0+/, "");

/** The runs of digits that are no year and no part of a date or an amount. */
export function referenceNumbers(description: string): string[] {
  const runs = description.match(/\d+(?:[./,:-]\d+)*/g) ?? [];
  return runs.map((run) => run.replace(/^0+/, "")).filter((run) => /^\d{3,}$/.test(run) && !/^20[0-4]\d$/.test(run));
}
