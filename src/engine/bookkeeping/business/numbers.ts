// Finds an invoice's number and its party in what a bank wrote.
import { groupBy, monthNumber, once, tellingWords } from "../../values/index.ts";
import type { Invoice } from "./model.ts";

/** `INV 2026-001 a` has four. */
const MOST_PARTS_OF_A_NUMBER = 6;
/** A shorter number turns up in any description. */
const DIGITS_THAT_TELL = 4;

const RUN = /\p{L}+|\d+/gu;

/** `12/01/26`, `2026-01-12`, `14:05` or `12.50`; and a day before a word, which may be a month. */
const DATE_OR_AMOUNT =
  /\b(?:\d{4}-\d\d-\d\d|\d\d?[/.:]\d\d(?:[/.:]\d{2,4})?|\d+\.\d\d)\b|\b\d\d? ?([a-z]{3,9})(?:\d\d)?\b/g;

/** A number as it is typed, without the `#` of a reference. */
export const bareNumber = (typed: string): string => typed.trim().replace(/^#+\s*/, "");

/** A number without its punctuation. */
export const numberLetters = (number: string): string => (number.toLowerCase().match(RUN) ?? []).join("");

function datesAndAmountsIn(text: string): [start: number, end: number][] {
  return [...text.matchAll(DATE_OR_AMOUNT)].flatMap(({ 0: whole, 1: word, index }) =>
    word === undefined || monthNumber(word) !== undefined ? [[index, index + whole.length]] : [],
  );
}

/**
 * Finds the invoices whose numbers a text holds, punctuation aside. `INV204` holds 204, and `2045` does not. Nor does
 * `12/01` hold 12 or 1201: a date or an amount is a number only where it is spelt just so.
 */
export function numberFinder(invoices: readonly Invoice[]): (text: string) => Invoice[] {
  const byNumber = groupBy(invoices, ({ number }) => numberLetters(number));
  return (typed) => {
    const [text, found] = [typed.toLowerCase(), new Set<Invoice>()];
    const runs = [...text.matchAll(RUN)];
    const figures = once(() => datesAndAmountsIn(text));
    runs.forEach(({ index: start }, first) => {
      let number = "";
      for (const { 0: run, index } of runs.slice(first, first + MOST_PARTS_OF_A_NUMBER)) {
        const [numbered, end] = [byNumber.get((number += run)) ?? [], index + run.length];
        const figure = numbered[0] && figures().find(([from, to]) => from <= start && end <= to);
        for (const each of numbered)
          if (!figure || each.number.toLowerCase() === text.slice(...figure)) found.add(each);
      }
    });
    return [...found];
  };
}

/** The word by which a bank's line names a party. */
export const partyWord = ({ party }: Pick<Invoice, "party">): string | undefined => tellingWords(party)[0];

export function namesParty(text: string, invoice: Invoice): boolean {
  const word = partyWord(invoice);
  return word !== undefined && tellingWords(text).includes(word);
}

/** Whether a text that holds an invoice's number means it, whatever its amount. */
export const surelyNames = (text: string, invoice: Invoice): boolean =>
  (invoice.number.length >= DIGITS_THAT_TELL && !/^20[0-4]\d$/.test(invoice.number)) || namesParty(text, invoice);
