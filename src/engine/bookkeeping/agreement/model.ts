import type { VERDICTS } from "../../language/index.ts";
import type { Account, BankStatement, RecordRef } from "../../ledger/index.ts";
import type { Day, Decimal } from "../../values/index.ts";

export type Verdict = (typeof VERDICTS)[number];

/** Something that the book decided by itself. The user can see it, and overrule it with a `reviewed` row. */
export interface Guess {
  /**
   * `matched`: `record` stands for the line `other`. `replaced`: the line `other` counts in place of the line `record`.
   * `paired`: they are the two ends of one transfer, and `record` is the one that names the other's account.
   */
  readonly kind: "matched" | "replaced" | "paired";
  /** One that does not count is dropped from its account, and can still be read. */
  readonly record: DatedRecord;
  readonly other: DatedRecord;
  /** What speaks for it. `verdict` is the user's own word. */
  readonly evidence: "verdict" | "number" | "word" | "category" | "amount" | "download" | "named" | "unnamed";
}

export interface DatedRecord extends RecordRef {
  readonly day: Day;
  /** Money in is positive. */
  readonly amount: Decimal;
}

/** A record that the bank has not shown. */
export interface Unseen extends DatedRecord {
  /** `waiting`: there is still time. `late`: it should have cleared. `lacking`: a line that a later download lacks. */
  readonly state: "waiting" | "late" | "lacking";
  /** The user has said that it is still outstanding, or is to be kept. */
  readonly isAccepted: boolean;
  /** The day of the account's last line. */
  readonly asOf: Day;
  /** The nearest lines of its amount that nothing stands for. */
  readonly lookalikes: readonly DatedRecord[];
}

/** A record of the account, or a line that was replaced, with the day on which it cleared. */
export interface Clearing extends DatedRecord {
  readonly clearedOn: Day | undefined;
}

/** How an account stands against one statement. The figures are as its balance shows them: on a card, what is owed. */
export interface Reconciliation {
  readonly statement: BankStatement;
  readonly bank: Decimal;
  /** The opening balance and the records that had cleared. It is `bank` where the two agree. */
  readonly cleared: Decimal;
  /** The balance at the end of the statement's last day. */
  readonly book: Decimal;
  /** What the book has by that day and the bank has not, or the other way round. The changes add up to `book - cleared`. */
  outstanding(): readonly { readonly record: DatedRecord; readonly change: Decimal }[];
}

/** An account that has lines from a bank, or `statement` rows. */
export interface AccountAgreement {
  readonly account: Account;
  /** By their last days, for the statements that have a closing balance and are not in a closed period. */
  readonly reconciliations: readonly Reconciliation[];
  /** By date. Empty for an account without lines. */
  readonly unseen: readonly Unseen[];

  /** Its latest imported statement, if nothing gives its balance. Typing that one's closing balance mends it. */
  readonly needsBalance: BankStatement | undefined;
  /** The day from which the bank's word is known. Earlier records count as cleared. */
  readonly firstDay: Day | undefined;
}

/** Where the book stands with its banks. */
export interface Agreement {
  readonly accounts: readonly AccountAgreement[];
  readonly guesses: readonly Guess[];
  /**
   * For any account with money fields, with or without statements: each dated record that moves money, by date, and
   * what its balance shows before them all. `factor` is -1 where the balance shows what is owed.
   */
  clearingsOf(
    account: Account,
    day?: number,
  ): { readonly opening: Decimal; readonly factor: bigint; readonly records: readonly Clearing[] } | undefined;
}
