// Accounts, their records, and where each came from, as everything but a draft sees them: read-only.
import type { CellPlace, Command, Finding, Link, Place, Tab, TabRow } from "../language/index.ts";
import type { Day, Decimal, Value } from "../values/index.ts";
import type { KeyParts, RecordKey } from "./standard-key.ts";
import type { AccountType, Formula } from "./types.ts";

/** A record's number in its account, in the order in which records were made. It never changes. */
export type RecordId = number;

export interface CellRef {
  readonly field: Field;
  readonly record: RecordId;
}

export interface AccountDeclaration {
  readonly name: string;
  readonly type: AccountType;
  readonly description: string;
  readonly position: number | undefined;
  /** Nothing for an account that a statement or a posting brought about. */
  readonly at: Place | undefined;
}

/** An account's fields and records. */
export interface Account extends AccountDeclaration {
  readonly fields: readonly Field[];
  /** The visible fields, in order. */
  readonly columns: Field[];
  /** Empty with the standard key. */
  readonly keyFields: readonly Field[];
  readonly keyPlace: CellPlace | undefined;
  /** Its ImportId field, if it has one. */
  readonly importIds: Field | undefined;
  /** Every record, shown or not, in key order. */
  readonly records: readonly RecordId[];
  /** How many records were ever made, dropped ones included: every `RecordId` is below it. */
  readonly capacity: number;
  readonly markers: ReadonlyMap<RecordId, Marker>;
  /** The accounts that its figures are taken from. */
  readonly reads: ReadonlySet<Account>;
  /** A copy or a join fills it. */
  readonly isTarget: boolean;
  /** An error touches it, or an account that it reads. */
  readonly isInDoubt: boolean;
  /** Its `setKeyField` row is wrong, which explains any record that has no date. */
  readonly hasBrokenKey: boolean;
  field(name: string): Field | undefined;
  fieldAt(index: number): Field;
  isDropped(record: RecordId): boolean;
  isImported(record: RecordId): boolean;
  origin(record: RecordId): Origin;
  /** What the origin would tell, without a look at a million of them. */
  making(record: RecordId): Making;
  /** Whether any record is a table's row. */
  readonly hasTableRows: boolean;
  /** Grows with entry order. */
  rank(record: RecordId): number;
  /** Nothing for a record without a Year. */
  key(record: RecordId): KeyParts | undefined;
  /** The same, to give to another record. */
  recordKey(record: RecordId): RecordKey | undefined;
  /** A record's key as an LBK link gives it. */
  keyText(record: RecordId): string;
  /** A date part that its field does not hold itself, because the record's key is packed. */
  packedPart(record: RecordId, field: number): string | undefined;
  /** `keyIdentity` of a record's standard key, if it has one. */
  dateIdentity(record: RecordId): number | string | undefined;
  /** Nothing for a record without a Year, or with letters in it. */
  day(record: RecordId): Day | undefined;
  /** Where a record stands in `records`. */
  placeInOrder(record: RecordId): number;
  /** The same for records with equal keys: the user key where there is one. */
  group(record: RecordId): number | string | undefined;
}

/** One account's field, with its cells as a column. */
export interface Field {
  readonly account: Account;
  readonly index: number;
  readonly name: string;
  readonly formula: Formula | undefined;
  readonly isHidden: boolean;
  /** From `i=` or `changeOrderIndex`. */
  readonly statedPosition: number | undefined;
  readonly position: number;
  /** Something calculates with it, so text in it must be an amount. */
  readonly isAmount: boolean;
  readonly initial: { readonly value: Decimal; readonly at: Place } | undefined;
  /** Cells whose value comes from somewhere other than their record's own row or their field's formula. */
  readonly sources: Sources | undefined;
  /** Those of them that are links. */
  readonly links: Iterable<readonly [RecordId, LinkSource]>;
  readonly hasErrors: boolean;
  /** A cell in error is empty. */
  get(record: RecordId): Value;
  /** Before calculation: whether the cell is calculated or linked, and so has no value yet. */
  isDeferred(record: RecordId): boolean;
  isInError(record: RecordId): boolean;
}

export interface Sources {
  get(record: RecordId): Source | undefined;
  has(record: RecordId): boolean;
  /** The records that have one. */
  keys(): RecordId[];
}

export interface RecordRef {
  readonly account: Account;
  readonly record: RecordId;
}

/** The field whose value stands in each column of a row. `null`: its name is wrong, and has been reported. */
export type RowLayout = readonly (Field | null | undefined)[];

/** A typed record has a `row` of its own, is a `table row`, or is `repeated` on other tabs or on another record's date. */
export type Making = "row" | "table row" | "repeated" | Exclude<Origin["kind"], "typed">;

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
  readonly by:
    | "transfer"
    | "journal"
    | "post"
    | "category"
    | "opening"
    | "schedule"
    | "spread"
    | "loan"
    | "value"
    | "invoice"
    | "bill";
  readonly at: Place;
  /** The record that it posts, or is the other side of. */
  readonly from?: RecordRef;
  /** It is that record's fee, and no part of its category. */
  readonly isFee?: boolean;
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

/** Where a cell's value comes from, when not from its record's own row or its field's formula. */
export type Source = TypedSource | LinkSource | CopySource | Sum | MergeSource;

/** Typed elsewhere: in a reset, as the opening balance of a calculated field, or in an entry. */
export interface TypedSource {
  readonly kind: "typed";
  readonly as: "reset" | "opening" | "entry";
  readonly at: Place;
  /** For a figure that follows from what was typed, as tax does. */
  readonly working?: (() => Working) | undefined;
}

export interface TypedAmount {
  readonly label: string;
  readonly value: Decimal;
  readonly at: Place;
}

export interface Working {
  /** A sentence. */
  readonly method: string;
  readonly inputs: readonly (CellRef | TypedAmount)[];
}

/** A link whose account and field exist. */
export interface CheckedLink extends Link {
  readonly at: CellPlace;
  readonly reads: Field;
}

export interface LinkSource {
  readonly kind: "link";
  readonly link: CheckedLink;
  /** The very record to read, where this one borrowed its date. */
  readonly lender?: RecordRef;
  /** Set once all records exist, if the link finds one. */
  target?: CellRef;
}

export interface CopySource {
  readonly kind: "copy";
  readonly from: CellRef;
}

/** `constant` + `plus` − `minus`: a join's matches, the rest of an entry, or a change of value. Many cells may share one. */
export interface Sum {
  readonly kind: "sum";
  readonly of: "matches" | "rest" | "change";
  readonly constant: Decimal;
  readonly plus: readonly CellRef[];
  readonly minus: readonly CellRef[];
  /** Whether one of its cells is calculated or linked. */
  readonly isDeferred: boolean;
  /** Kept once it is known. Its value is empty if all that it adds is. */
  total?: { readonly value: Decimal | undefined };
}

/** Several values that a join brings to one field. */
export interface MergeSource {
  readonly kind: "merge";
  readonly parts: readonly (CopySource | Sum)[];
  readonly conflict: (loser: CopySource | Sum, values: readonly [string, string]) => Finding;
}
