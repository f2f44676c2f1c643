// Who was paid, and what for: the payee and the tags of a record, and of its other side.
import {
  type CellPlace,
  cellText,
  DETAIL_PAIRS,
  nameKey,
  type Pair,
  type Place,
  singleSpaced,
  unreadOption,
} from "../language/index.ts";
import { groupBy, valueToText } from "../values/index.ts";
import { DETAIL_FIELDS, PAYEE, TAGS, TAX } from "./account.ts";
import type { CommandReader } from "./command-reader.ts";
import type { RecordsDraft } from "./draft.ts";
import { derive } from "./fill.ts";
import type { Account, Field, RecordRef } from "./model.ts";

/** What a row says of its entry beside the description, by field. */
export interface RowDetails extends Readonly<Partial<Record<(typeof DETAIL_PAIRS)[number], string>>> {
  readonly taxAt?: CellPlace | undefined;
}

/** The tags in a cell, each once. */
export function splitTags(text: string): string[] {
  if (text === "") return [];
  const tags = text.split(",").map((tag) => singleSpaced(tag.trim()));
  return [...groupBy(tags.filter(Boolean), nameKey).values()].flatMap(([first]) => first ?? []);
}

export const joinTags = (...texts: readonly (string | undefined)[]): string | undefined =>
  splitTags(texts.join(",")).join(", ") || undefined;

const textIn = ({ account, record }: RecordRef, name: string): string => valueToText(account.field(name)?.get(record));

export const statedPayee = (ref: RecordRef): string => textIn(ref, PAYEE);
export const statedTags = (ref: RecordRef): string[] => splitTags(textIn(ref, TAGS));

/** A row's pairs. `Tax` means nothing in a book without a `tax` row. */
export function readDetailPairs<Name extends string>(cells: CommandReader, names: readonly Name[]): Pair<Name>[] {
  const { declarations, problems } = cells.draft;
  return cells.pairs(names).filter(({ name, cell, at }) => {
    if (name !== TAX || declarations.detailFields.includes(TAX)) return true;
    problems.add(unreadOption({ ...at, column: at.column - 1 }, `${TAX} ${cellText(cell)}`, "Give the book a tax row"));
    return false;
  });
}

/** Nothing for a row without any. */
export function detailsIn(pairs: readonly Pair<string>[]): RowDetails | undefined {
  if (pairs.length === 0) return undefined;
  const tax = pairs.findLast(({ name }) => name === TAX);
  const textsOf = (wanted: string): string[] =>
    pairs.flatMap(({ name, cell }) => (name === wanted ? cellText(cell) : []));
  const details = {
    Payee: textsOf(PAYEE).at(-1),
    Tags: joinTags(...textsOf(TAGS)),
    Status: textsOf("Status").at(-1),
    Tax: tax && cellText(tax.cell),
    taxAt: tax?.at,
  };
  return Object.values(details).some(Boolean) ? details : undefined;
}

/** The field that takes a detail. One that the account's own type calculates with, or sorts by, has another job. */
function fieldFor({ write }: RecordsDraft, account: Account, name: string): Field | undefined {
  const field = write(account).gain(name);
  return field.isAmount || account.keyFields.includes(field) ? undefined : field;
}

/** Gives a record the details that it lacks. Tags are added to its own. */
export function addDetails(draft: RecordsDraft, { account, record }: RecordRef, details: RowDetails, at: Place): void {
  for (const name of DETAIL_PAIRS) {
    const field = details[name] === undefined ? undefined : fieldFor(draft, account, name);
    if (!field || field.isDeferred(record)) continue;
    const own = field.get(record);
    draft.write(field).set(record, name === TAGS ? joinTags(valueToText(own), details[name]) : (own ?? details[name]));
    const place = (name === TAX && details.taxAt) || at;
    const origin = account.origin(record);
    // A posted record's cells go back to its origin by themselves.
    if (own === undefined && !(origin.kind === "posted" && origin.at === place))
      draft.write(field).setSource(record, { kind: "typed", as: "entry", at: place });
  }
}

/** Gives a posted record a text, in place of any that it took from its other side. */
export function setDetail(
  draft: RecordsDraft,
  { account, record }: RecordRef,
  name: string,
  text: string,
  at: Place,
): void {
  const field = fieldFor(draft, account, name);
  if (!field) return;
  draft.write(field).set(record, text);
  draft.write(field).setSource(record, { kind: "typed", as: "entry", at });
}

/** Gives the other side of a record its payee and tags. */
export function carryDetails(draft: RecordsDraft, from: RecordRef, { account, record }: RecordRef): void {
  for (const name of DETAIL_FIELDS) {
    const source = from.account.field(name);
    if (!source || (source.get(from.record) === undefined && !source.isDeferred(from.record))) continue;
    const field = fieldFor(draft, account, name);
    if (field) derive(field, record, { kind: "copy", from: { field: source, record: from.record } }, draft);
  }
}
