// What Review shows, as plain data in the user's words.
import type { Guess } from "../../bookkeeping/index.ts";
import type { CellPlace, Fix, Place, Problem } from "../../language/index.ts";
import type { Refusal } from "../templates/model.ts";

/** A record or a line, as the user would find it on a statement. */
export interface ShownRecord {
  readonly account: string;
  readonly date: string;
  readonly description: string;
  /** `75.00 out`. */
  readonly amount: string;
  readonly at: Place;
}

/** The first items of a list that may be long. */
export interface Excerpt<Entry> {
  readonly items: readonly Entry[];
  readonly count: number;
}

export interface ShownGuess {
  readonly kind: Guess["kind"] | "paid";
  readonly title: string;
  readonly reason: string;
  readonly record: ShownRecord;
  readonly other: ShownRecord;
  /** Nothing for a payment whose row has no cell for a category. */
  readonly overrule?: Fix;
  /** Only where little speaks for the guess. */
  readonly confirm?: Fix;
}

export interface ShownUnseen {
  readonly record: ShownRecord;
  readonly reason: string;
  readonly lookalikes: readonly { readonly line: ShownRecord; readonly same: Fix }[];
  readonly fixes: readonly Fix[];
}

/** An account whose statements do not say what it holds. */
export interface NeededBalance {
  readonly account: string;
  readonly date: string;
  readonly isOwed: boolean;
  readonly at: CellPlace;
}

/** A `reviewed` row. */
export interface ShownVerdict {
  readonly text: string;
  readonly at: CellPlace;
  readonly takeBack: Fix;
}

export interface ReviewLists {
  /** The number on the tab. */
  readonly count: number;
  readonly balances: readonly NeededBalance[];
  readonly mismatches: readonly Problem[];
  /** Transfers whose other end is missing, as it is once a pair has been overruled. */
  readonly loneTransfers: readonly Problem[];
  readonly overdue: Excerpt<ShownUnseen>;
  readonly outstanding: Excerpt<ShownUnseen>;
  readonly weakGuesses: Excerpt<ShownGuess>;
  readonly otherGuesses: Excerpt<ShownGuess>;
  readonly verdicts: Excerpt<ShownVerdict>;
  /** The accounts that can be held to a paper statement. */
  readonly accounts: readonly string[];
}

export type FixOrRefusal = { readonly kind: "fix"; readonly fix: Fix } | Refusal;

/** A paper statement, as far as it has been typed and ticked. */
export interface PaperStatement {
  readonly account: string;
  readonly date: string;
  readonly balance: string;
  /** What the account held before its first record, where the book does not say. */
  readonly opening?: string;
  /** Every record up to the statement's day starts out ticked. */
  readonly ticksAll: boolean;
  /** The keys of the records that are the other way round. */
  readonly flipped: readonly string[];
}

export interface RecordToTick extends ShownRecord {
  /** It outlasts changes to the book, which are common while reconciling. */
  readonly key: string;
  /** It is dated after the statement's day. */
  readonly isLater: boolean;
}

export interface PaperTally {
  readonly kind: "tally";
  readonly isOwed: boolean;
  /** The latest ones, by date. */
  readonly records: Excerpt<RecordToTick>;
  readonly tickedCount: number;
  /** The opening balance and what had cleared already. */
  readonly before: string;
  /** With the ticked records. */
  readonly cleared: string;
  /** Nothing until the statement's balance has been typed. */
  readonly difference?: string;
  readonly agrees: boolean;
  /** What is wrong with a figure that was typed, or what may explain the difference. */
  readonly advice?: string;
  /** It is the account's first statement, and the book gives no opening balance. */
  readonly lacksOpening: boolean;
  /** What finishing would change in a `statement` row of that day. */
  readonly correction?: string;
}
