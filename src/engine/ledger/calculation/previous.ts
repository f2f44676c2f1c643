import type { Field, RecordId } from "../model.ts";

/** What PREV reads: a record, the field's initial value, or 0 because the key has changed. */
export type Previous = RecordId | "initial" | "restart";

/** For each field, how far back a run of cells in error reaches, so that no run is walked twice. */
const skips = new WeakMap<Field, Map<number, number>>();

function placeBeforeErrors(field: Field, start: number): number {
  const { records } = field.account;
  const known = skips.get(field) ?? new Map<number, number>();
  skips.set(field, known);
  const walked: number[] = [];
  let place = start;
  while (place >= 0 && field.isInError(records[place] ?? 0)) {
    walked.push(place);
    place = known.get(place) ?? place - 1;
  }
  for (const each of walked) known.set(each, place);
  return place;
}

/** What PREV of `field` reads from `record`. It passes over cells in error. */
export function previousOf(field: Field, record: RecordId, restartsWithKey: boolean): Previous {
  const { account } = field;
  const before = account.placeInOrder(record) - 1;
  const place = field.hasErrors ? placeBeforeErrors(field, before) : before;
  const found = account.records[Math.max(place, 0)] ?? record;
  if (restartsWithKey && account.group(found) !== account.group(record)) return "restart";
  return place < 0 ? "initial" : found;
}
