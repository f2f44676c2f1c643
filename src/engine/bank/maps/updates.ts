import {
  badValue,
  type Finding,
  finding,
  isCellPlace,
  type Mention,
  nameKey,
  quote,
  readAmount,
  readDay,
  valueToCell,
  wholeCell,
} from "../../language/index.ts";
import {
  type Account,
  BANK_CATEGORY,
  calculatedKey,
  IMPORT_ID,
  isDatePart,
  isDerived,
  type KeyParts,
  readKeyPart,
  STANDARD,
  unknownAccount,
  unknownField,
} from "../../ledger/index.ts";
import { areEqual, type Day, partsOf, realDay, type Value, valueToText } from "../../values/index.ts";
import type { ImportTarget, Reporter } from "../accounts/destination.ts";
import { fitted, type NewRecord, valueIn } from "../accounts/new-record.ts";
import { digest } from "../identity.ts";
import type { DateOrder } from "../model.ts";
import { datesIn } from "../text/dates.ts";
import type { Said, Update } from "./map.ts";

const REFERENCE = /<UpdateFrom>\s*([^<]*?)\s*<\/UpdateFrom>/gi;
const ACCOUNT_NAME = "accountname";

const referencesIn = ({ text }: Said): string[] => [...text.matchAll(REFERENCE)].map(([, name = ""]) => name);
const isLoneReference = (said: Said): boolean =>
  referencesIn(said).length === 1 && said.text.replace(REFERENCE, "") === "";

/** What is wrong with a field that an update reads. Only a value that is taken whole can wait to be calculated. */
function readingFault(source: Account, mention: Mention, mayWait: boolean, purpose: string): Finding[] {
  const field = source.field(mention.word);
  if (field) return field.formula && !mayWait ? [calculatedKey(mention.at, field.name, source.name, purpose)] : [];
  const isKnown = [ACCOUNT_NAME, nameKey(IMPORT_ID), nameKey(BANK_CATEGORY)].includes(nameKey(mention.word));
  return isKnown ? [] : [unknownField(mention, source.name, source.fields)];
}

function faultsOf({ condition, tests, pairs }: Update, source: Account, target: Account): Finding[] {
  const mention = ({ at, text }: Said, word: string): Mention => ({ at, word, cellText: text });
  const inPairs = pairs.flatMap(([name, value], index) => {
    const field = target.field(name.text);
    if (!field) return [unknownField(wholeCell(name.at, name.text), target.name, target.fields)];
    if (field.formula || isDerived(field.index))
      return [badValue(name.at, `${field.name} is calculated, so an update cannot fill it. Name another field.`)];
    if (pairs.slice(0, index).some(([earlier]) => target.field(earlier.text) === field))
      return [badValue(name.at, `${field.name} is given twice in this row. Remove one of them.`)];
    if (field.index === STANDARD.Marker && referencesIn(value).length > 0)
      return [badValue(value.at, "A statement's text cannot be a Marker. Type the marker itself, such as good here.")];
    const mayWait = isLoneReference(value) && !isDatePart(field.index) && !target.keyFields.includes(field);
    return referencesIn(value).flatMap((word) => readingFault(source, mention(value, word), mayWait, "be used here"));
  });
  return [...tests.flatMap(([word]) => readingFault(source, mention(condition, word), false, "be tested")), ...inPairs];
}

function read(from: NewRecord, name: string): Value {
  const index = from.account.field(name)?.index;
  if (index === undefined && nameKey(name) === ACCOUNT_NAME) return from.account.name;
  if (nameKey(name) === nameKey(IMPORT_ID)) return from.importId;
  if (index !== undefined && isDatePart(index)) return from.key[index - STANDARD.Year];
  return index === STANDARD.DateSeqAsKey ? from.key.join(".") : valueIn(from, name);
}

/** Beyond plain equality, an amount may be written as money, and `Date` as a whole date. */
function has(record: NewRecord, name: string, text: string): boolean {
  const value = read(record, name);
  if (areEqual(value, text || undefined)) return true;
  if (typeof value === "bigint") return readAmount(text, () => record.at) === value;
  return record.account.field(name)?.index === STANDARD.Date && readDay(text) === record.day;
}

function evaluate(said: Said, from: NewRecord): Value {
  const [first] = referencesIn(said);
  if (first === undefined) return said.value;
  if (isLoneReference(said)) return read(from, first);
  return said.text.replace(REFERENCE, (_, name: string) => valueToText(read(from, name))).trim() || undefined;
}

/** The day that values for Year, Month and Date give, each in place of that part of `day`; or a whole date in Date. */
export function dayFrom(valueOf: (name: string) => Value, day: Day, order: DateOrder | undefined): Day | undefined {
  const given = ["Year", "Month", "Date"].map(valueOf);
  const [written] = datesIn(valueToText(given[2]));
  const whole = readDay(valueToCell(given[2])) ?? written?.fixed ?? (order && written?.[order]);
  if (whole !== undefined) return whole;
  const { year, month, date } = partsOf(day);
  const parts = [year, month, date].map((own, part) =>
    given[part] === undefined ? own : Number(readKeyPart(valueToText(given[part]), part)),
  );
  const [newYear = NaN, newMonth = NaN, newDate = NaN] = parts;
  return newYear < 10_000 ? realDay(newYear, newMonth, newDate) : undefined;
}

export interface UpdateContext {
  readonly host: ImportTarget;
  readonly report: Reporter;
  readonly keyFor: (account: Account, day: Day) => KeyParts;
  readonly order: DateOrder | undefined;
}

function recordFor(
  update: Update,
  target: Account,
  from: NewRecord,
  { report, keyFor, order }: UpdateContext,
): NewRecord[] {
  const isWaiting = (said: Said): boolean => from.account.field(referencesIn(said)[0] ?? "")?.formula !== undefined;
  const given = update.pairs
    .filter(([, value]) => !isWaiting(value))
    .map(([name, said]) => ({ name: name.text, value: evaluate(said, from), at: said.at }));
  const valueOf = (wanted: string): Value => given.find(({ name }) => nameKey(name) === nameKey(wanted))?.value;
  const day = dayFrom(valueOf, from.day, order);
  const sequence = valueOf("SeqNumber") === undefined ? null : readKeyPart(valueToText(valueOf("SeqNumber")), 3);
  if (day === undefined || sequence === undefined) {
    const where = isCellPlace(from.at) ? "" : ` of ${from.at.file}`;
    const word = (): string =>
      `The Year, Month, Date and SeqNumber in this row make no date for the record${where} on ${quote(from.key.join("."))}. Correct them.`;
    report(finding("bad-value", { ...update.account.at, column: 0 }, word));
    return [];
  }
  const [year, month, date, next] = keyFor(target, day);
  const values = given
    .filter(({ name }) => !isDatePart(target.field(name)?.index ?? 0))
    .map(({ name, value, at }) => [name, fitted(target, name, value, at, report)] as const);
  const copies = update.pairs
    .filter(([, value]) => isWaiting(value))
    .map(([name, value]) => ({ field: name.text, from, source: referencesIn(value)[0] ?? "", at: value.at }));
  const importId = `u${digest([from.account.name, from.importId, ...update.pairs.flat().map(({ text }) => text)].join("|"))}-1`;
  return [
    {
      account: target,
      day,
      key: [year, month, date, sequence ?? next],
      at: from.at,
      values,
      copies,
      marker: update.pairs.find(([name, { text }]) => text && target.field(name.text)?.index === STANDARD.Marker)?.[1],
      importId,
    },
  ];
}

/** The records that an `update` or `updateTransaction` row makes from these new ones of `source`. */
export function runUpdate(
  update: Update,
  source: Account,
  records: readonly NewRecord[],
  context: UpdateContext,
): NewRecord[] {
  const { text, at } = update.account;
  const target = context.host.account(text);
  const faults = target
    ? faultsOf(update, source, target)
    : [
        unknownAccount(
          wholeCell(at, text),
          () => context.host.accounts(),
          () => undefined,
        ),
      ];
  faults.forEach(context.report);
  if (!target || faults.length > 0) return [];
  const meets = (record: NewRecord): boolean => update.tests.every(([name, text]) => has(record, name, text));
  return records.filter(meets).flatMap((record) => recordFor(update, target, record, context));
}
