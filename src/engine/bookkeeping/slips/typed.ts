import { type CellPlace, placeOf } from "../../language/index.ts";
import type { Account, Field, RecordId, TypedOrigin } from "../../ledger/index.ts";

/** Each account's records that have a row of their own, typed by the user. What a bank wrote is no slip. */
export type TypedRecords = ReadonlyMap<Account, readonly RecordId[]>;

export const typedRecordsOf = (account: Account): RecordId[] =>
  account.records.filter((record) => {
    const making = account.making(record);
    return (making === "row" || making === "table row") && !account.isImported(record);
  });

/** For one of `TypedRecords`. */
export const rowOf = (account: Account, record: RecordId): TypedOrigin => account.origin(record) as TypedOrigin;

/** The cell of a field in a record's row, or the row's first if it has no place for the field. */
export function cellOf(field: Field, record: RecordId): CellPlace {
  const { typedIn, layout } = rowOf(field.account, record);
  return placeOf(typedIn, Math.max(layout.indexOf(field), 0));
}

/** So many alike make a habit. */
export const USUAL_HABIT = 5;

/** Whether so few, among so many, are the exception to a habit. */
export const isException = (few: number, many: number, habit = USUAL_HABIT): boolean =>
  many >= habit && few <= Math.max(1, many / 50);
