// Interest and changes of value depend on the balance so far, and on each other, so one walk through an account makes both.
import { placeOf } from "../../language/index.ts";
import {
  type Account,
  type Closing,
  type Field,
  isMoneyAccount,
  isOpeningDay,
  LAST_RANK,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
  sumOf,
} from "../../ledger/index.ts";
import { countWhile, type Day, type Decimal, formatAmount, groupBy, monthCount } from "../../values/index.ts";
import { debitOf, opposite, roleOf, type Sides, sidesOf, takesCategory } from "../accounts.ts";
import { holdsKeptRows } from "../closed-period.ts";
import type { Foresight } from "../foresight.ts";
import { lineToPost, type Poster } from "../poster.ts";
import { closedPeriod } from "../problems.ts";
import { interestOn, type Loan, type LoanOutcome, overpaidLoan } from "./loans.ts";
import type { Valuation } from "./values.ts";

export interface Walking {
  readonly draft: RecordsDraft;
  readonly poster: Poster;
  readonly foresight: Foresight;
  readonly valueChanges: Account | undefined;
  readonly closing: Closing | undefined;
}

/** A value holds at the end of its day. */
const LAST_OF_THE_DAY = 9999;

/** The months in which a split, or the lender's own line, charges the interest. */
function monthsCharged({ poster }: Walking, { account, rates }: Loan): Set<number> {
  const expenses = new Set(rates.map(({ expense }) => expense));
  const byEntry = poster.entries.filter(
    ({ records, ends }) =>
      records.some((ref) => expenses.has(ref.account)) &&
      (records.some((ref) => ref.account === account) || ends?.some((end) => end?.named === account)),
  );
  const byLender = account.records.filter(
    (record) => account.isImported(record) && !takesCategory(account, record) && debitOf({ account, record }) < 0n,
  );
  const days = [...byEntry.map(({ day }) => day), ...byLender.map((record) => account.day(record))];
  return new Set(days.flatMap((day) => (day === undefined ? [] : monthCount(day))));
}

class AccountWalk {
  private balance: Decimal;
  /** The record that stands last so far. */
  private last: RecordId | undefined;
  private readonly sign: bigint;
  /** The earliest first. */
  private readonly charged: readonly number[];
  private readonly months: number[];
  /** A closed period's payments bring no interest, unless a row says how far it is charged. */
  private readonly summedThrough: Day | undefined;

  constructor(
    private readonly run: Walking,
    private readonly field: Field,
    public loan: Loan | undefined,
  ) {
    this.balance = field.initial?.value ?? 0n;
    this.sign = roleOf(field.account) === "asset" ? 1n : -1n;
    this.charged = loan ? [...monthsCharged(run, loan)].sort((a, b) => a - b) : [];
    this.months = loan?.lastCharged === undefined ? [] : [loan.lastCharged];
    this.summedThrough = loan?.lastCharged === undefined ? run.closing?.through : undefined;
  }

  pass(record: RecordId, sides: Sides): void {
    const { field, run } = this;
    const ref = { account: field.account, record };
    // A value needs the balance only to choose its side, since its amount is calculated from the cell itself.
    const debit = (this.loan ? run.foresight.requireAmountOf(ref, sides) : run.foresight.amountOf(ref, sides)) ?? 0n;
    const day = field.account.day(record);
    if (debit > 0n && day !== undefined && !isOpeningDay(day)) this.charge(day, ref);
    const typed = field.sources?.has(record) ? field.get(record) : undefined;
    this.balance = typeof typed === "bigint" ? typed : this.balance + this.sign * debit;
    this.last = record;
  }

  private charge(day: Day, { account, record }: RecordRef): void {
    const origin = account.origin(record);
    if (!this.loan || day <= (this.summedThrough ?? -Infinity) || (origin.kind === "posted" && origin.by === "opening"))
      return;
    const month = monthCount(day);
    const own = this.charged[countWhile(this.charged, (each) => each <= month) - 1] ?? -Infinity;
    if (own > (this.loan.lastCharged ?? -Infinity)) this.loan = { ...this.loan, lastCharged: own };
    const interest = interestOn(this.loan, day, this.balance);
    if (!interest) return;
    this.loan = { ...this.loan, lastCharged: month };
    this.months.push(month);
    if (interest.amount === 0n) return;
    const { amount, description, rate } = interest;
    const at = placeOf(rate.command);
    // Just before the payment, so that the balance never shows less than was owed.
    const entry = { kind: "loan", at, day, rank: account.rank(record) - 0.5, description } as const;
    this.run.poster.enter(entry, [lineToPost(rate.expense, amount, at), lineToPost(account, -amount, at)]);
    this.balance += amount;
  }

  revalue({ command, account, day, amount }: Valuation): void {
    const { field, last, run } = this;
    const at = placeOf(command);
    const { closing } = run;
    if (closing && day <= closing.through && !holdsKeptRows(closing, at.sheet))
      return run.draft.problems.add(closedPeriod(at, closing.through));
    if (!run.valueChanges) return;
    const before = last === undefined ? [] : [{ field, record: last }];
    const stated = last === undefined ? amount - this.balance : amount;
    const isRise = amount >= this.balance;
    const change = isRise ? sumOf("change", [], before, stated) : sumOf("change", before, [], -stated);
    const side = isRise === this.sign > 0n ? "debit" : "credit";
    const entry = {
      kind: "value",
      at,
      day,
      rank: LAST_RANK - 1,
      description: `Worth ${formatAmount(amount)}`,
      sequence: LAST_OF_THE_DAY,
    } as const;
    const [own] = run.poster.enter(entry, [
      { account, side, amount: change },
      { account: run.valueChanges, side: opposite(side), amount: change },
    ]);
    run.draft.write(run.valueChanges).readFrom(account);
    [this.balance, this.last] = [amount, own?.record ?? last];
  }

  finish(): LoanOutcome | undefined {
    const row = this.loan?.rates.at(-1)?.command;
    // A card may well be in credit.
    if (row && this.balance < 0n && !isMoneyAccount(this.field.account))
      this.run.draft.problems.add(overpaidLoan(row, this.field.account, -this.balance));
    const months = [...this.charged, ...this.months].sort((a, b) => a - b);
    return this.loan && { ...this.loan, lastCharged: months.at(-1), months };
  }
}

/** Posts interest and changes of value, and gives the loans as they stand after their last records. */
export function postInterestAndValues(
  run: Walking,
  loans: readonly Loan[],
  valuations: readonly Valuation[],
): LoanOutcome[] {
  const byAccount = groupBy(valuations, ({ account }) => account);
  // Not by their first values, which a closing takes away: those of one day must keep their order in ValueChanges.
  const valued = run.draft.declarations.accounts.filter((account) => byAccount.has(account));
  return [...new Set([...loans.map(({ account }) => account), ...valued])].flatMap((account) => {
    const [field, sides] = [account.field("Balance"), sidesOf(account)];
    if (!field || !sides) return [];
    const walk = new AccountWalk(
      run,
      field,
      loans.find((loan) => loan.account === account),
    );
    const waiting = (byAccount.get(account) ?? []).toReversed();
    const revalueBefore = (day: number): void => {
      for (let next = waiting.at(-1); next && next.day < day; next = waiting.at(-1))
        walk.revalue(waiting.pop() ?? next);
    };
    for (const record of account.records) {
      revalueBefore(account.day(record) ?? -Infinity);
      walk.pass(record, sides);
    }
    revalueBefore(Infinity);
    return walk.finish() ?? [];
  });
}
