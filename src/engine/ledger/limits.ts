import { finding, type Finding, type Place } from "../language/index.ts";
import type { Account } from "./model.ts";

export const LIMITS = { records: 5_000_000, cells: 100_000_000, accounts: 2_000, fields: 1_000 } as const;

const TEXT = { records: "5,000,000 records", cells: "100,000,000 cells", accounts: "2,000 accounts" } as const;

/** Counts records before they are made. Once the book is over a limit, it makes room for no more. */
export class BookSize {
  /** The one error of a book that is too large. */
  refusal: Finding | undefined;
  private records = 0;
  private cells = 0;

  /** Counts records that are about to be made. False if they must not be. */
  reserve(account: Account, count: number, at: () => Place): boolean {
    this.records += count;
    this.cells += count * account.fields.length;
    if (this.records > LIMITS.records) this.refuse("records", at);
    if (this.cells > LIMITS.cells) this.refuse("cells", at);
    return !this.refusal;
  }

  /** Refuses the book, at the row that passes a limit, if all these records would not fit. It keeps no room for them. */
  foresee(planned: readonly { readonly account: Account; readonly count: number; readonly at: Place }[]): boolean {
    const trial = this.trial();
    planned.every(({ account, count, at }) => trial.reserve(account, count, () => at));
    this.refusal ??= trial.refusal;
    return !this.refusal;
  }

  /** A scratch count that starts from this one, to try a plan on. */
  trial(): BookSize {
    return Object.assign(new BookSize(), this);
  }

  refuse(limit: keyof typeof TEXT, at: () => Place): void {
    const remedy =
      limit === "accounts"
        ? "Split the book."
        : "Look for a copy, join or repeat that multiplies records, or close older years.";
    this.refusal ??= finding(
      "too-large",
      at(),
      () => `This row takes the book past ${TEXT[limit]}, so nothing was calculated. ${remedy}`,
    );
  }
}
