import { finding, type Finding, type Place } from "../language/index.ts";
import { BYTES } from "./footprint.ts";
import type { Account } from "./model.ts";

export const LIMITS = {
  records: 5_000_000,
  cells: 100_000_000,
  accounts: 2_000,
  fields: 1_000,
  /** Of one row that repeats: a daily payment for over a century. */
  occurrences: 50_000,
  /** Whatever is worked out for each date: payments of schedules and forecasts, months of budgets, years of accounts, shares of invoices. */
  figures: 500_000,
} as const;

const MULTIPLIES = "Look for a copy, join or repeat that multiplies records, or close older years.";
const FAR_DATE = "Look for a mistyped year, here or in the book's day, or close older years.";

const REFUSALS = {
  records: `This row takes the book past 5,000,000 records, so nothing was calculated. ${MULTIPLIES}`,
  cells: `This row takes the book past 100,000,000 cells, so nothing was calculated. ${MULTIPLIES}`,
  accounts: "This row takes the book past 2,000 accounts, so nothing was calculated. Split the book.",
  occurrences: `This row repeats over 50,000 times, so nothing was calculated. ${FAR_DATE}`,
} as const;

const tooManyFigures = ({ at, advice = FAR_DATE }: Multiple): Finding =>
  finding(
    "too-large",
    at,
    () =>
      `With this row, the schedules, plans and statements have over 500,000 figures for their dates, so nothing was calculated. ${advice}`,
  );

const MEGABYTE = 2 ** 20;
/** The program itself, young objects, and the room that a collector needs to work in. */
const RESERVED = { bytes: 70 * MEGABYTE, share: 0.1 };

/** Something that a row is about to make many of. */
export interface Multiple {
  readonly at: Place;
  readonly count: number;
  /** Of each, in memory. */
  readonly bytes: number;
  /** Where they are records. Anything else counts as figures. */
  readonly account?: Account;
  /** What a refusal advises, where neither a copy nor a far date is the cause. */
  readonly advice?: string;
}

/** Counts records before they are made. Once the book is over a limit, it makes room for no more. */
export class BookSize {
  /** The one error of a book that is too large. */
  refusal: Finding | undefined;
  private records = 0;
  private cells = 0;
  private figures = 0;
  private bytes = 0;
  private multipliedBytes = 0;

  /** `memory` is what the build may take, in bytes. */
  constructor(private readonly memory = Infinity) {}

  /** Counts records that are about to be made, one for a row or so. False if they must not be. */
  reserve(account: Account, count: number, at: () => Place, bytes: number = BYTES.typed): boolean {
    this.records += count;
    this.cells += count * account.fields.length;
    this.bytes += count * bytes;
    if (this.records > LIMITS.records) this.refuse("records", at);
    if (this.cells > LIMITS.cells) this.refuse("cells", at);
    return !this.refusal;
  }

  /** As `reserve`, for what multiplies. Only this is refused for want of memory: the rows themselves are in it already. */
  multiply(multiple: Multiple): boolean {
    const { at, count, bytes, account } = multiple;
    if (account) this.reserve(account, count, () => at, bytes);
    else {
      this.figures += count;
      this.bytes += count * bytes;
      if (this.figures > LIMITS.figures) this.refusal ??= tooManyFigures(multiple);
    }
    this.multipliedBytes += count * bytes;
    const needed = RESERVED.bytes + this.bytes / (1 - RESERVED.share);
    // The estimate is too rough to blame a small copy for a book that fills the memory by itself.
    if (needed > this.memory && this.multipliedBytes * 10 > this.bytes)
      this.refusal ??= outOfMemory(multiple, this.memory);
    return !this.refusal;
  }

  /** Refuses the book, at the row that passes a limit, if all of these would not fit. It keeps no room for them. */
  foresee(planned: readonly Multiple[]): boolean {
    const trial = this.trial();
    planned.every((each) => trial.multiply(each));
    this.refusal ??= trial.refusal;
    return !this.refusal;
  }

  /** Refuses a row that repeats so often that one of its dates must be wrong. */
  allowsRepeats(count: number, at: Place): boolean {
    if (count > LIMITS.occurrences) this.refuse("occurrences", () => at);
    return !this.refusal;
  }

  /** A scratch count that starts from this one, to try a plan on. */
  trial(): BookSize {
    return Object.assign(new BookSize(), this);
  }

  refuse(limit: keyof typeof REFUSALS, at: () => Place): void {
    this.refusal ??= finding("too-large", at(), () => REFUSALS[limit]);
  }
}

function outOfMemory({ at, advice = MULTIPLIES }: Multiple, memory: number): Finding {
  const megabytes = Math.round(memory / MEGABYTE);
  return finding("too-large", at, () => ({
    message: `With this row the book needs more than the ${megabytes} MB of memory that there are, so nothing was calculated. ${advice}`,
    remedy: `If the machine has more, give it with NODE_OPTIONS=--max-old-space-size=${4 * 2 ** Math.floor(Math.log2(megabytes))}.`,
  }));
}
