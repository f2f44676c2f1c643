// What the records of a copy or a join will take of the memory.
import { placeOf } from "../../language/index.ts";
import { BYTES, bytesOfRecord } from "../footprint.ts";
import type { Multiple } from "../limits.ts";
import type { Account, Field, RecordId } from "../model.ts";
import { isDatePart } from "../types.ts";
import { takesValues } from "./routes.ts";
import type { CopyOrJoin } from "./steps.ts";

const MOST_SAMPLED = 31;

/** The share of an account's records that something holds for, by a sample. */
function shareOfRecords({ capacity }: Account, holds: (record: RecordId) => boolean): number {
  const length = Math.min(capacity, MOST_SAMPLED);
  const sample = Array.from({ length }, (_, index) => Math.floor((index * capacity) / length));
  return sample.filter(holds).length / Math.max(length, 1);
}

/** How often one of some fields has a value, and how often that is still to be calculated. */
function fillOf(fields: readonly Field[]): { readonly filled: number; readonly deferred: number } {
  const most = (holds: (field: Field, record: RecordId) => boolean): number =>
    Math.max(0, ...fields.map((field) => shareOfRecords(field.account, (record) => holds(field, record))));
  return {
    filled: most((field, record) => field.isDeferred(record) || field.get(record) !== undefined),
    deferred: most((field, record) => field.isDeferred(record)),
  };
}

/** A record that a copy or a join makes, going by what its sources hold so far. */
function bytesOfCopy(step: CopyOrJoin): number {
  const { target } = step;
  const cells = target.fields
    .filter((field) => takesValues(field) && !isDatePart(field.index))
    .map((field) => {
      const route =
        step.kind === "join"
          ? step.routes.get(field)
          : { first: [step.from.field(field.name) ?? []].flat(), second: [] };
      const [first, second] = [fillOf(route?.first ?? []), fillOf(route?.second ?? [])];
      const merged = step.kind === "join" && step.pairing ? first.filled * second.filled : 0;
      const waiting = Math.max(first.deferred, second.deferred) * (1 - merged);
      return Math.max(first.filled, second.filled) * BYTES.value + merged * BYTES.merged + waiting * BYTES.source;
    });
  return cells.reduce(
    (total, bytes) => total + bytes,
    bytesOfRecord(target, 0) + (step.kind === "join" ? BYTES.joined : 0),
  );
}

/** So many records of a copy or a join. */
export const copiesBy = (step: CopyOrJoin, count: number): Multiple => ({
  at: placeOf(step.command),
  account: step.target,
  count,
  bytes: bytesOfCopy(step),
});
