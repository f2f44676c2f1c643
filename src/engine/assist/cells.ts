import type { CellRef, Ledger, RecordRef } from "../ledger/index.ts";
import { formatAmount, valueToText } from "../values/index.ts";
import type { CellHandle } from "./row/model.ts";
import type { Refusal } from "./templates/model.ts";

export const recordOf = ({ field, record }: CellRef): RecordRef => ({ account: field.account, record });

export const handleOf = ({ field, record }: CellRef): CellHandle => ({
  kind: "cell",
  account: field.account.name,
  field: field.name,
  record,
  key: field.account.keyText(record),
});

/** Nothing if the book has changed, so that another record now has that number. */
export function cellOf(
  ledger: Ledger,
  { account: name, field: fieldName, record, key }: CellHandle,
): CellRef | undefined {
  const account = ledger.account(name);
  const field = account?.field(fieldName);
  if (!account || !field || record >= account.capacity || account.isDropped(record)) return undefined;
  return account.keyText(record) === key ? { field, record } : undefined;
}

/** A cell's value as the user reads it. */
export function shownValue({ field, record }: CellRef): string {
  if (field.isInError(record)) return "in error";
  const value = field.get(record);
  return typeof value === "bigint" && field.isAmount ? formatAmount(value) : valueToText(value) || "empty";
}

export const refusal = (message: string): Refusal => ({ kind: "refusal", message });
