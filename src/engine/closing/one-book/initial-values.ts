import type { Compilation } from "../../compile.ts";
import { type Account, type Field, previousOf } from "../../ledger/index.ts";
import { amountReadings, type Decimal } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";

/** The fields that PREV reads, and for each whether only `g` formulas do. */
export function fieldsReadByPrev(account: Account): Map<Field, boolean> {
  const fields = new Map<Field, boolean>();
  for (const { formula } of account.fields) {
    for (const use of formula?.uses.filter(({ as }) => as === "previous") ?? []) {
      const field = account.fieldAt(use.field);
      fields.set(field, (fields.get(field) ?? true) && formula?.restartsWithKey === true);
    }
  }
  return fields;
}

/** What PREV reads from the record at this place in key order, or from one that would follow the last. */
export function previousValue(field: Field, place: number, restartsWithKey: boolean): Decimal {
  const { records } = field.account;
  const record = records[place];
  const last = restartsWithKey ? "restart" : (records.findLast((each) => !field.isInError(each)) ?? "initial");
  const previous = record === undefined ? last : previousOf(field, record, restartsWithKey);
  if (typeof previous !== "number") return previous === "initial" ? (field.initial?.value ?? 0n) : 0n;
  const value = field.get(previous);
  return typeof value === "bigint" ? value : (amountReadings(String(value))[0] ?? 0n);
}

function firstPlace(account: Account, holds: (record: number) => boolean): number {
  const place = account.records.findIndex(holds);
  return place < 0 ? account.records.length : place;
}

/** For each account that loses records: what PREV gave in the first one that stays. */
export function initialValuesFor({ accounts, bookkeeping }: Compilation, kept: Kept): Map<Field, Decimal> {
  const values = new Map<Field, Decimal>();
  for (const account of accounts) {
    // It is the other side of all the others' initial values, and so comes out right by itself.
    if (account === bookkeeping.automatic?.openingBalances) continue;
    const survives = (record: number): boolean => kept.survives({ account, record });
    if (account.records.every(survives)) continue;
    const place = firstPlace(account, survives);
    for (const [field, restartsWithKey] of fieldsReadByPrev(account))
      // A key's balance is no initial value: that would pass to any later key that sorts before it.
      values.set(field, restartsWithKey && place > 0 ? 0n : previousValue(field, place, restartsWithKey));
  }
  return values;
}

/**
 * Where old records between the kept ones are gone, a running balance reaches the cut-off short by what they added.
 * This moves that into its initial value. False if nothing was short.
 */
export function makeUpShortfalls(values: Map<Field, Decimal>, rebuilt: Compilation, kept: Kept): boolean {
  const atCutOff = (field: Field): Decimal => {
    const { account } = field;
    return previousValue(
      field,
      firstPlace(account, (record) => !kept.isOld({ account, record })),
      false,
    );
  };
  let isChanged = false;
  for (const [field, value] of values) {
    const twin = rebuilt.account(field.account.name)?.field(field.name);
    const shortfall =
      twin && field.formula?.isRunning && !field.formula.restartsWithKey ? atCutOff(field) - atCutOff(twin) : 0n;
    values.set(field, value + shortfall);
    isChanged ||= shortfall !== 0n;
  }
  return isChanged;
}
