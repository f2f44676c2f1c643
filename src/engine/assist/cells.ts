import type { CellRef, RecordRef } from "../ledger/index.ts";
import { formatAmount, valueToText } from "../values/index.ts";
import type { Refusal } from "./templates/model.ts";

export const recordOf = ({ field, record }: CellRef): RecordRef => ({ account: field.account, record });

/** A cell's value as the user reads it. */
export function shownValue({ field, record }: CellRef): string {
  if (field.isInError(record)) return "in error";
  const value = field.get(record);
  return typeof value === "bigint" && field.isAmount ? formatAmount(value) : valueToText(value) || "empty";
}

export const refusal = (message: string): Refusal => ({ kind: "refusal", message });
