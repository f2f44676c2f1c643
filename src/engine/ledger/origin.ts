import type { CellPlace, Command, Place, Tab, TabRow } from "../language/index.ts";
import type { Decimal } from "../values/index.ts";
import type { Account } from "./account.ts";
import type { Field, RecordId } from "./field.ts";

export interface RecordRef {
  readonly account: Account;
  readonly record: RecordId;
}

/** The field whose value stands in each column of a row. `null`: its name is wrong, and has been reported. */
export type RowLayout = readonly (Field | null | undefined)[];

/** Why a record exists. */
export type Origin = TypedOrigin | StatementOrigin | PostedOrigin | CopiedOrigin | JoinedOrigin;

export interface TypedOrigin {
  readonly kind: "typed";
  readonly typedIn: TabRow;
  readonly layout: RowLayout;
  /** Where it counts as typed: for a `Repeat` row, a repeat tab. */
  readonly tab: Tab;
  /** The record whose date it borrowed. */
  readonly lender: RecordRef | undefined;
}

/** A line of a statement file, or a record that a map made from one. */
export interface StatementOrigin {
  readonly kind: "statement";
  readonly at: Place;
}

export interface PostedOrigin {
  readonly kind: "posted";
  readonly by: "transfer" | "journal" | "post" | "category" | "opening";
  readonly at: Place;
  /** The record that it posts, or is the other side of. */
  readonly from?: RecordRef;
}

export interface CopiedOrigin {
  readonly kind: "copied";
  readonly command: Command;
  readonly account: Account;
  readonly record: RecordId;
}

export interface JoinedOrigin {
  readonly kind: "joined";
  readonly command: Command;
  readonly first: RecordRef | undefined;
  readonly second: RecordRef | undefined;
  /** The source fields that fill each field of the target. */
  readonly routes: ReadonlyMap<Field, { readonly first: readonly Field[]; readonly second: readonly Field[] }>;
}

export type Marker =
  | { readonly kind: "good here" }
  | {
      readonly kind: "reset";
      readonly at: CellPlace;
      readonly values: readonly { readonly name: string; readonly amount: Decimal }[];
    };
