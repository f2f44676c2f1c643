import { nearestName, placeText, quote, readDay, splitParts } from "../../language/index.ts";
import {
  type Account,
  type CellRef,
  descriptionOf,
  keyIdentity,
  type Ledger,
  placeOfRecord,
  readKeyParts,
  type RecordId,
} from "../../ledger/index.ts";
import { areEqual, counted, listed } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import type { Refusal } from "../templates/model.ts";
import type { CellQuery } from "./model.ts";

const MOST_LISTED = 10;

function unknownName(opening: string, word: string, names: readonly string[]): Refusal {
  const near = nearestName(word, names);
  const others = names.length > 0 ? ` There ${names.length === 1 ? "is" : "are"} ${listed(names)}.` : "";
  return refusal(`${opening} ${quote(word)}.${near ? ` Did you mean ${quote(near)}?` : others}`);
}

/** A key as a link gives it; failing that a date, for that day's records, or `last`. */
export function recordsWithKey(account: Account, text: string): RecordId[] {
  const { keyFields, records } = account;
  const parts = splitParts(text);
  const dateKey = readKeyParts(text.split("."));
  const identity = dateKey && keyIdentity(dateKey);
  const day = readDay(text);
  const tests: (false | ((record: RecordId) => boolean))[] = [
    parts.length === keyFields.length &&
      ((record) => keyFields.every((field, index) => areEqual(field.get(record), parts[index] || undefined))),
    dateKey !== undefined &&
      ((record) => {
        const key = account.key(record);
        return key !== undefined && keyIdentity(key) === identity;
      }),
    day !== undefined && ((record) => account.day(record) === day),
    text.toLowerCase() === "last" && ((record) => record === records.at(-1)),
  ];
  return tests.map((test) => (test ? records.filter(test) : [])).find((found) => found.length > 0) ?? [];
}

function noSuchKey(account: Account, key: string): Refusal {
  const last = account.records.at(-1);
  if (last === undefined) return refusal(`${account.name} has no records.`);
  const form = account.keyFields.map((field) => field.name).join("|") || "Year.Month.Date.SeqNumber";
  return refusal(
    `${account.name} has no record with the key ${quote(key)}. Its keys are ${form}, such as ${quote(account.keyText(last))}; "last" names the last record.`,
  );
}

function severalRecords(account: Account, key: string, records: readonly RecordId[]): Refusal {
  const choices = records.slice(0, MOST_LISTED).map((record, index) => {
    const description = descriptionOf({ account, record });
    return `#${index + 1} is ${description && `${quote(description)} in `}${placeText(placeOfRecord({ account, record }))}`;
  });
  return refusal(
    `${account.name} has ${counted(records.length, "record")} with the key ${quote(key)}. Say which, as in ${quote(`${key}#1`)}: ${choices.join("; ")}.`,
  );
}

/** The cell that a user names. `#2` after a key picks the second record that has it. */
export function findCell(ledger: Ledger, query: CellQuery): CellRef | Refusal {
  const account = ledger.account(query.account.trim());
  if (!account)
    return unknownName(
      "No account is named",
      query.account,
      ledger.accounts.map(({ name }) => name),
    );
  const field = account.field(query.field.trim());
  if (!field)
    return unknownName(
      `${account.name} has no field named`,
      query.field,
      account.fields.map(({ name }) => name),
    );
  const whole = query.key.trim();
  const exact = recordsWithKey(account, whole);
  const [, key = whole, number] = (exact.length === 0 && /^(.*)#(\d+)$/s.exec(whole)) || [];
  const records = number === undefined ? exact : recordsWithKey(account, key);
  if (records.length === 0) return noSuchKey(account, key);
  const record = number === undefined ? (records.length === 1 ? records[0] : undefined) : records[Number(number) - 1];
  return record === undefined ? severalRecords(account, key, records) : { field, record };
}
