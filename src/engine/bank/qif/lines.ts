import { quote } from "../../language/index.ts";
import { sum, sumOfLines } from "../../values/index.ts";
import type { Interpretation } from "../model.ts";
import { asSkipped } from "../sections/assemble.ts";
import { type BookedEntry, entryText, type FileSection, isBooked, type SectionEntry } from "../sections/section.ts";
import { labelOf } from "../table/cell-words.ts";
import { type AmountText, readAmountText, signedValue } from "../text/amounts.ts";
import { type DateText, dayInOrder, readDate } from "../text/dates.ts";
import type { QifRecord } from "./records.ts";

/** A record, with what its date and amounts can mean. */
export interface QifLine {
  readonly record: QifRecord;
  readonly date: DateText | undefined;
  /** The total, or else the splits that make it up. */
  readonly amounts: readonly { readonly text: string; readonly read: AmountText | undefined }[];
  readonly description: string;
}

/**
 * Quicken pads with spaces, and writes an apostrophe before a year from 2000 on: `1/ 5' 4`. Some old programs count
 * the years from 1900 in three digits, and run words on after the date.
 */
export function qifDate(written: string): DateText | undefined {
  const numbers = /^(\d\d?) ?[-/.] ?(\d\d?) ?(['’]|[-/.]) ?(\d{1,4})(?:$|\p{L}{3})/u.exec(written);
  if (!numbers) return readDate(written.replace(/['’]/, " "), { isNamed: true });
  const [, first, second, mark = "", year = ""] = numbers;
  if (year.length === 3) return year < "150" ? readDate(`${first}/${second}/${1900 + Number(year)}`) : undefined;
  const century = /['’]/.test(mark) && year.length <= 2 ? "20" : "";
  return readDate(`${first}/${second}/${century}${year.padStart(2, "0")}`);
}

export function qifLine(record: QifRecord): QifLine {
  const { values, splits } = record;
  const total = values.get("T") || values.get("U");
  const texts = ["P", "M"].map((code) => values.get(code));
  return {
    record,
    date: qifDate(values.get("D") ?? ""),
    amounts: (total ? [total] : splits).map((text) => ({ text, read: readAmountText(text) })),
    description: entryText(texts) || entryText([values.get("N")]),
  };
}

/** A split payment is one line, as it is at the bank. */
export function qifEntry({ record, date, amounts, description }: QifLine, way: Interpretation): SectionEntry {
  const { line, values, splitCategories } = record;
  if (record.isCut) return { line, fault: "the file ends in the middle of this transaction" };
  const day = dayInOrder(date, way.dateOrder);
  const written = values.get("D");
  if (day === undefined) return { line, fault: written ? `${quote(written)} is not a date` : "it has no date" };
  if (amounts.length === 0) return { line, fault: "it has no amount" };
  const figures = amounts.map(({ read }) => signedValue(read, way.decimalMark ?? "."));
  const bad = amounts[figures.indexOf(undefined)];
  if (bad) return { line, fault: `${quote(bad.text)} is not an amount` };
  const category = splitCategories.length > 1 ? undefined : (values.get("L") ?? splitCategories[0]);
  const amount = sum(figures.map((figure) => figure ?? 0n));
  return { line, day, amount, description, bankCategory: entryText([category]) || undefined };
}

/** Sets aside the record that is the opening balance, and a closing one that the others lead to. */
export function withBalances(entries: readonly SectionEntry[]): Pick<FileSection, "entries" | "opening"> {
  const booked = entries.filter(isBooked);
  const labelled = (label: string): BookedEntry | undefined =>
    booked.find(({ description }) => labelOf(description) === label);
  const [first, last] = [labelled("opening"), labelled("closing")];
  const opening = first && booked.every(({ day }) => day >= first.day) ? first : undefined;
  const closing = opening && last && sumOfLines(booked) === 2n * last.amount ? last : undefined;
  const rest = entries.map((entry) => (entry === opening || entry === closing ? asSkipped(entry, "summary") : entry));
  return { entries: rest, opening: opening?.amount };
}
