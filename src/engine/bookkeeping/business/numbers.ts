// Finds an invoice's number and its party in what a bank wrote.
import { groupBy, monthNumber, once, oncePer, tellingWords } from "../../values/index.ts";
import type { Invoice } from "./model.ts";

/** `INV 2026-001 a` has four. */
const MOST_PARTS_OF_A_NUMBER = 6;
/** A shorter number turns up in any description. */
const DIGITS_THAT_TELL = 4;

/** So many invoices at most are weighed against each other for one line. */
export const MOST_RIVALS = 50;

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

/** The word by which a bank's line names a party. */
export const partyWord = oncePer(({ party }: Invoice): string | undefined => tellingWords(party)[0]);

/** Tells whether a text names an invoice's party. */
export function partyTest(text: string): (invoice: Invoice) => boolean {
  const words = once(() => tellingWords(text));
  return (invoice) => words().includes(partyWord(invoice) ?? "");
}

const byPartyWord = oncePer((numbered: readonly Invoice[]) => groupBy(numbered, partyWord));

/** A number that very many share tells only with a name, and not even then if very many share that too. */
function narrowed(numbered: readonly Invoice[], text: string): readonly Invoice[] {
  if (numbered.length <= MOST_RIVALS) return numbered;
  const named = tellingWords(text).map((word) => byPartyWord(numbered).get(word) ?? []);
  return named.some(({ length }) => length > MOST_RIVALS) ? [] : named.flat();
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
        const [numbered, end] = [narrowed(byNumber.get((number += run)) ?? [], typed), index + run.length];
        const figure = numbered[0] && figures().find(([from, to]) => from <= start && end <= to);
        for (const each of numbered)
          if (!figure || each.number.toLowerCase() === text.slice(...figure)) found.add(each);
      }
    });
    return [...found];
  };
}

/** Whether a text that holds an invoice's number means it, whatever its amount. */
export const surelyNames = (text: string, invoice: Invoice): boolean =>
  (invoice.number.length >= DIGITS_THAT_TELL && !/^20[0-4]\d$/.test(invoice.number)) || partyTest(text)(invoice);
