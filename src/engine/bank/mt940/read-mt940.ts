import { finding, type Finding, quote } from "../../language/index.ts";
import { addDays, type Day, daysInMonth, type Decimal, partsOf, realDay } from "../../values/index.ts";
import { xmlAmount } from "../camt/entries.ts";
import type { Statement, StatementChoices } from "../model.ts";
import { unreadable } from "../questions.ts";
import { assemble, fixedReading } from "../sections/assemble.ts";
import { entryText, type FileSection, isBooked, referenceId, type SectionEntry } from "../sections/section.ts";
import type { Decoded } from "../text/decode.ts";
import { type SwiftField, swiftFields } from "./fields.ts";
import { narrativeOf } from "./narrative.ts";

export const isMt940 = (text: string): boolean =>
  /(?:^|@@|\{4:)[^\w\n]{0,8}:2[05]:/m.test(text.slice(0, 20_000)) && /:(?:6[02][FM]?|61|34F):/.test(text);

/** Value date, booking date, mark, the currency's third letter, amount, and the rest. */
const ENTRY = /^(\d{6}) ?(\d{4}|\d{6})? {0,4}([RE]?[CD])[A-Z]? {0,12}(-?)(\d[\d.,]{0,24}|,\d{1,3})(.*)$/;
const BALANCE = /^([CD]) ?(\d{6})? ?([A-Z]{3})? {0,12}(-?)(\d[\d.,]{0,24}|,\d{1,3})(?![\d.,])/;

/** The format has a decimal comma and no groups. Some banks write a point. */
function swiftAmount(text: string): Decimal | undefined {
  const numeral = /^\d{1,3}(?:\.\d{3})+,\d*$/.test(text) ? text.replaceAll(".", "") : text;
  return xmlAmount(numeral.replace(",", "."));
}

/** Interest that is counted in months of 30 days has 30 February as its value date. */
function dayWithin(year: number, month: number, date: number): Day | undefined {
  return realDay(year, month, month === 2 && date <= 30 ? Math.min(date, daysInMonth(year, month)) : date);
}

function swiftDay(text: string | undefined): Day | undefined {
  if (!text) return undefined;
  const [year = 0, month = 0, date = 0] = [0, 2, 4].map((at) => Number(text.slice(at, at + 2)));
  return dayWithin(year + (year < 70 ? 2000 : 1900), month, date);
}

/** A booking date has no year, and is the one nearest to the value date, also across New Year. */
function bookingDay(value: Day, text: string | undefined): Day | undefined {
  if (text === undefined || /^0+$/.test(text)) return value;
  if (text.length === 6) return swiftDay(text);
  const { year } = partsOf(value);
  const days = [year, year - 1, year + 1].flatMap(
    (each) => dayWithin(each, Number(text.slice(0, 2)), Number(text.slice(2))) ?? [],
  );
  return days.sort((left, right) => Math.abs(left - value) - Math.abs(right - value))[0];
}

/** `notes` are the fields 86 and NS that follow it. */
function readEntry61({ line, lines }: SwiftField, notes: readonly SwiftField[]): SectionEntry {
  // Some banks break the line before the amount.
  const isBroken = /^[\d ]{6,12}R?[CD][A-Z]?$/.test(lines[0]?.trim() ?? "");
  const [first = "", ...more] = isBroken ? [lines.slice(0, 2).join(""), ...lines.slice(2)] : lines;
  const [, valueText, bookingText, mark = "", minus, figure = "", rest = ""] = ENTRY.exec(first.trim()) ?? [];
  if (!valueText) return { line, fault: `${quote(first.trim())} does not give a date, D or C, and an amount` };
  const value = swiftDay(valueText);
  const day = value === undefined ? undefined : bookingDay(value, bookingText);
  if (day === undefined) return { line, fault: `${quote(valueText + (bookingText ?? ""))} is not a date` };
  const size = swiftAmount(figure);
  // A type of four characters follows the amount, so a digit soon after a whole one may be the amount's own.
  const isSplit = !/[.,]/.test(figure) && /^.?\d*,\d/.test(rest);
  if (size === undefined || isSplit || (minus && mark !== "D"))
    return { line, fault: `${quote(minus + figure + (isSplit ? rest : ""))} is not an amount` };
  const [own = "", reference] = rest.slice(4).split("//");
  const linesOf = (tag: string): string[] => notes.flatMap((note) => (note.tag.startsWith(tag) ? note.lines : []));
  const told = narrativeOf(linesOf("86")) || entryText(linesOf("NS").map((text) => text.replace(/^\d\d/, "")));
  // Older Dutch statements have the other party's name after the reference's sixteen characters.
  const party = /^.{15} \p{L}/u.test(own) ? own.slice(16) : undefined;
  const description = told
    ? entryText([party, told, ...more.filter((text) => /^[^/]*\p{L} \p{L}/u.test(text.slice(0, 100)))])
    : entryText([own.replace(/^NONREF/, ""), ...more]);
  if (mark.startsWith("E")) return { line, reason: "pending", text: description };
  const amount = mark === "D" || mark === "RC" ? -size : size;
  return { line, day, amount, description, bankId: referenceId(reference, day), isReversal: mark.startsWith("R") };
}

function balanceIn(field: SwiftField | undefined): { amount?: Decimal; day?: Day; currency?: string } {
  const [, mark, day, currency, minus, figure = ""] = BALANCE.exec(field?.lines[0]?.trim() ?? "") ?? [];
  const size = swiftAmount(figure);
  return { amount: size !== undefined && (mark === "D" || minus) ? -size : size, day: swiftDay(day), currency };
}

/** A statement starts at its reference or, where a bank leaves that out, at a field that the last one has had. */
function messagesOf(fields: readonly SwiftField[]): SwiftField[][] {
  const messages: SwiftField[][] = [];
  let seen = new Set<string>();
  for (const field of fields) {
    const kind = field.tag.slice(0, 2);
    const isPast = seen.has(kind) || seen.has("61") || seen.has("62");
    if (messages.length === 0 || (["20", "25", "60"].includes(kind) && isPast)) {
      messages.push([]);
      seen = new Set();
    }
    seen.add(kind);
    messages.at(-1)?.push(field);
  }
  return messages;
}

function entriesOf(fields: readonly SwiftField[]): SectionEntry[] {
  const groups: [SwiftField, SwiftField[]][] = [];
  let notes: SwiftField[] | undefined;
  for (const field of fields) {
    if (field.tag === "61") groups.push([field, (notes = [])]);
    else if (/^(?:6|90)/.test(field.tag)) notes = undefined;
    else notes?.push(field);
  }
  return groups.map(([field, its]) => readEntry61(field, its));
}

function sectionOf(fields: readonly SwiftField[], before: FileSection | undefined): FileSection {
  const tagged = (tag: string): SwiftField | undefined => fields.find((field) => field.tag.startsWith(tag));
  const textOf = (tag: string): string => tagged(tag)?.lines[0]?.trim().slice(0, 100) ?? "";
  const [opening, closing] = [balanceIn(tagged("60")), balanceIn(fields.findLast(({ tag }) => tag.startsWith("62")))];
  const stated = opening.currency ?? closing.currency ?? /^[A-Z]{3}/.exec(textOf("34"))?.[0];
  const written = textOf("25").replace(/^\//, "");
  const bare = stated && written.endsWith(stated) ? written.slice(0, -3).replace(/[ /.]$/, "") : written;
  const accountNumber = bare || before?.accountNumber;
  const total = (tag: string): Decimal | undefined => swiftAmount(textOf(tag).replace(/^\d+[A-Z]{3}/, ""));
  const entries = entriesOf(fields);
  // The opening balance bears the day of the statement before, or else this one's first.
  const isFirstDay = entries.some((entry) => isBooked(entry) && entry.day <= (opening.day ?? 0));
  return {
    line: fields[0]?.line ?? 1,
    accountNumber,
    currency: stated ?? (accountNumber === before?.accountNumber ? before?.currency : undefined),
    kind: "Bank",
    entries,
    opening: opening.amount,
    closing: closing.amount,
    totalIn: total("90C"),
    totalOut: total("90D"),
    from: opening.day === undefined || isFirstDay ? opening.day : addDays(opening.day, 1),
    to: closing.day,
    isInterim: !tagged("60") && !tagged("62") && (tagged("34") ?? tagged("13")) !== undefined,
  };
}

function unreadBalance(file: string, { line, lines }: SwiftField): Finding {
  const word = (): string =>
    `${quote(lines[0] ?? "")} is not a balance, so the lines could not be checked against it. Compare the file with the bank's own statement.`;
  return finding("statement-mismatch", { file, line }, word);
}

/** Reads SWIFT statements (MT940 and MT950) and reports during the day (MT942). */
export function readMt940(path: string, { text, encoding }: Decoded, choices: StatementChoices): Statement {
  const fields = swiftFields(text);
  const messages = messagesOf(fields);
  const sections: FileSection[] = [];
  for (const message of messages) sections.push(sectionOf(message, sections.at(-1)));
  if (sections.length === 0) return unreadable(path, "This MT940 file holds no statement. Download it again.");
  const layout = sections.every(({ isInterim }) => isInterim) ? "MT942" : "MT940";
  const has = (tag: string): boolean => messages.at(-1)?.some((field) => field.tag.startsWith(tag)) ?? false;
  // An entry whose tag does not start a line has been taken for another's text.
  const isHidden = (text.match(/:61:\d{6}/g)?.length ?? 0) > fields.filter(({ tag }) => tag === "61").length;
  const isCutShort = isHidden || (has("60") && !has("62"));
  const reading = fixedReading("mt940", layout, encoding, choices);
  const statement = assemble({ path, reading, sections, isCutShort }, choices);
  const unread = fields.find((field) => /^6[02]/.test(field.tag) && balanceIn(field).amount === undefined);
  return unread && statement.findings.length === 0
    ? { ...statement, findings: [unreadBalance(path, unread)] }
    : statement;
}
