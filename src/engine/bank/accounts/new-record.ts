import { type CellPlace, nameKey, type Place, readAmount } from "../../language/index.ts";
import type { Account, KeyParts } from "../../ledger/index.ts";
import type { Day, Value } from "../../values/index.ts";
import type { MoneyFields, Reporter } from "./destination.ts";

/** A record that an import makes: a build appends it, and a preview turns it into a row. */
export interface NewRecord {
  readonly account: Account;
  readonly day: Day;
  readonly key: KeyParts;
  readonly at: Place;
  /** By the field's name. The account may have yet to gain BankCategory. */
  readonly values: readonly (readonly [field: string, value: Value])[];
  readonly importId: string;
  /** Its StatementId. */
  readonly stamp?: string;
  /** For a statement's own line, and not for a record that a map derives. */
  readonly money?: MoneyFields;
  /** The cell of a map that gives its Marker. */
  readonly marker?: { readonly text: string; readonly at: CellPlace };
  /** Fields that take a calculated value of another new record. */
  readonly copies?: readonly {
    readonly field: string;
    readonly from: NewRecord;
    readonly source: string;
    readonly at: Place;
  }[];
}

export const valueIn = ({ values }: NewRecord, name: string): Value =>
  values.find(([field]) => nameKey(field) === nameKey(name))?.[1];

/** A value for a field, as an amount if the field is calculated with. */
export function fitted(account: Account, name: string, value: Value, at: Place, report: Reporter): Value {
  if (value === undefined || !account.field(name)?.isAmount) return value;
  const amount = readAmount(value, () => at);
  return typeof amount === "bigint" ? amount : void report(amount);
}
