import { amountTooLarge, type ProblemLog, readAmount } from "../language/index.ts";
import { amountReadings, areEqual, type Decimal, GRID, isTooLarge, type Value, valueToText } from "../values/index.ts";
import type { RecordsDraft } from "./draft.ts";
import type { CellRef, CopySource, Field, MergeSource, RecordId, Source, Sum } from "./model.ts";
import { textTooLong } from "./problems/records.ts";
import { describeCell, placeOfRecord, placeOfValue } from "./trace.ts";

/** A cell's value as an amount. Text that is none is reported where it was typed, and counts as empty. */
export function amountIn(field: Field, record: RecordId, problems: ProblemLog): Decimal | undefined {
  const value = field.get(record);
  if (value === undefined || (field.isAmount && typeof value === "bigint")) return value;
  const amount = readAmount(value, () => placeOfValue({ field, record }));
  if (typeof amount === "bigint") return amount;
  problems.add(amount);
  return undefined;
}

/** Gives a cell the value of another, as an amount if its field needs one. */
export function take(field: Field, record: RecordId, from: CellRef, draft: RecordsDraft): void {
  const value = from.field.get(from.record);
  if (value === undefined) return;
  const taken = field.isAmount ? amountIn(from.field, from.record, draft.problems) : value;
  if (taken === undefined) draft.write(field).fail(record);
  else draft.write(field).set(record, taken);
}

function total(sum: Sum, problems: ProblemLog): Decimal | undefined {
  if (sum.total) return sum.total.value;
  const amounts = (cells: readonly CellRef[]): Decimal[] =>
    cells.map(({ field, record }) => amountIn(field, record, problems)).filter((amount) => amount !== undefined);
  const terms = [...amounts(sum.plus), ...amounts(sum.minus).map((amount) => -amount)];
  const isEmpty = terms.length === 0 && sum.constant === 0n;
  sum.total = { value: isEmpty ? undefined : terms.reduce((left, right) => left + right, sum.constant) };
  return sum.total.value;
}

const isProse = (value: Value): value is string => typeof value === "string" && amountReadings(value).length === 0;

function merge(source: MergeSource, isAmount: boolean, problems: ProblemLog): Value {
  const valueOf = (part: CopySource | Sum): Value => {
    if (part.kind === "sum") return total(part, problems);
    return isAmount ? amountIn(part.from.field, part.from.record, problems) : part.from.field.get(part.from.record);
  };
  let merged: Value;
  for (const part of source.parts) {
    const value = valueOf(part);
    if (value === undefined || areEqual(merged, value)) continue;
    if (merged === undefined) merged = value;
    else if (isProse(merged) && isProse(value)) merged = `${merged} ${value}`;
    else problems.add(source.conflict(part, [valueToText(merged), valueToText(value)]));
  }
  return merged;
}

/** Works out a cell from its source, all of whose inputs have their values. */
export function fillFromSource(field: Field, record: RecordId, source: Source, draft: RecordsDraft): void {
  if (source.kind === "typed") return;
  if (source.kind === "link" || source.kind === "copy") {
    const from = source.kind === "link" ? source.target : source.from;
    if (from) take(field, record, from, draft);
    return;
  }
  const value = source.kind === "sum" ? total(source, draft.problems) : merge(source, field.isAmount, draft.problems);
  const isOverLimit =
    typeof value === "string"
      ? value.length > GRID.textLength
      : typeof value === "bigint" && field.isAmount && isTooLarge(value);
  if (!isOverLimit) return draft.write(field).set(record, value);
  const at = placeOfRecord({ account: field.account, record });
  draft.problems.add(typeof value === "string" ? textTooLong(at) : amountTooLarge(at, describeCell({ field, record })));
  draft.write(field).fail(record);
}

function isDeferred(source: CopySource | Sum | MergeSource): boolean {
  if (source.kind === "merge") return source.parts.some(isDeferred);
  return source.kind === "sum" ? source.isDeferred : source.from.field.isDeferred(source.from.record);
}

/** Gives a cell its source. If that reads only typed values, the cell gets its value now, and counts as typed. */
export function derive(
  field: Field,
  record: RecordId,
  source: CopySource | Sum | MergeSource,
  draft: RecordsDraft,
): void {
  const mustWait = isDeferred(source);
  if (!mustWait) fillFromSource(field, record, source, draft);
  if (mustWait || field.get(record) !== undefined) draft.write(field).setSource(record, source);
}

/** As `derive` for a plain copy, but with no source kept for a typed value: `sourceOf` finds it from the origin. */
export function carry(field: Field, record: RecordId, from: CellRef, draft: RecordsDraft): void {
  if (from.field.isDeferred(from.record)) draft.write(field).setSource(record, { kind: "copy", from });
  else take(field, record, from, draft);
}
