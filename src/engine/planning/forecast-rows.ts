import { readShares, type ScheduleOutcome, type Share } from "../bookkeeping/index.ts";
import type { JournalAccount } from "../journal/index.ts";
import { cellText, quote, splitParts } from "../language/index.ts";
import type { CalculatedDraft, CommandReader } from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import type { ForecastRule } from "./model.ts";
import { type PlanCells, typedAmount } from "./plan-cells.ts";

const MOST_AVERAGED_MONTHS = 120;

/** Gathers what is expected: the `forecast` rows, and the schedules. */
export class ForecastRows {
  readonly forecasts: ForecastRule[] = [];
  /** A forecast without one of its rows would mislead, so then there is none. */
  isForecastMixed = false;

  constructor(private readonly plans: PlanCells) {}

  private inJournal(shares: readonly Share[]): ForecastRule["parts"] {
    return shares.flatMap(({ account: named, amount }) => {
      const account = this.plans.journal.accountFor(named);
      return account ? { account, amount } : [];
    });
  }

  /** The parts of a To that is a split. Its amount must be known beforehand. */
  private split(cells: CommandReader, day: Day | undefined): Pick<ForecastRule, "parts" | "amount"> | undefined {
    const amount = this.plans.amount(cells, "Expected", day);
    const shares = readShares(cells, amount?.value);
    return amount && shares && { amount, parts: this.inJournal(shares) };
  }

  schedule(draft: CalculatedDraft, schedule: ScheduleOutcome): void {
    const { at, first, description, every, until, spread, settledThrough } = schedule;
    if (spread && until !== undefined && until <= (settledThrough ?? -Infinity)) return;
    const [from, shares] = [this.plans.journal.accountFor(schedule.from), this.inJournal(schedule.shares)];
    const to = shares.at(-1)?.account;
    const amount = typedAmount(`Scheduled for ${to?.name}`, schedule.amount, schedule.amountAt);
    if (!from || !to) return;
    const accounts = [from, ...shares.map(({ account }) => account)];
    if (this.plans.mixes({ draft }, at, accounts, "With this row, the forecast")) this.isForecastMixed = true;
    const parts = shares.slice(0, -1);
    this.forecasts.push({ at, first, from, to, parts, amount, description, every, until, schedule });
  }

  private forecastAmount(
    cells: CommandReader,
    to: JournalAccount | undefined,
    day?: Day,
  ): ForecastRule["amount"] | undefined {
    const text = cellText(cells.cell("amount"));
    const [word = "", ...rest] = splitParts(text);
    if (text.toLowerCase() === "balance") {
      if (!to || to.role === "liability") return { kind: "balance" };
      const remedy = "Type an amount, or name a Card or Liability account as To.";
      return cells.rejectValue("amount", `"balance" pays off what is owed, and ${to.name} is not a debt. ${remedy}`);
    }
    if (word.toLowerCase() !== "average") return this.plans.amount(cells, `Expected for ${to?.name}`, day);
    const months = /^\d+$/.test(rest.join("|")) ? Number(rest[0]) : 0;
    if (months >= 1 && months <= MOST_AVERAGED_MONTHS) return { kind: "average", months };
    const remedy = `Type average|3 for the last 3 months, or any number up to ${MOST_AVERAGED_MONTHS}.`;
    return cells.rejectValue("amount", `${quote(text)} does not say how many months to average. ${remedy}`);
  }

  forecast(cells: CommandReader): void {
    const { from: first, to: until } = cells.dates("date", "until");
    const from = this.plans.account(cells, "from", "Income");
    const isSplit = cellText(cells.cell("to")).includes("|");
    const split = isSplit ? this.split(cells, first) : undefined;
    const to = isSplit ? split?.parts.at(-1)?.account : this.plans.account(cells, "to", "Expense");
    const parts = split?.parts.slice(0, -1) ?? [];
    if (from && from.name === to?.name) {
      cells.rejectValue("to", `From and To are both ${from.name}. Name the account that the money goes to.`);
    }
    const description = cells.text("description") ?? "";
    const every = cells.interval("every");
    const amount = isSplit ? split?.amount : this.forecastAmount(cells, to, first);
    if (first === undefined || !from || !to || !amount || !every || !cells.isValid) return;
    // A Category's past counts only in an average.
    const added = [from, to].filter(({ type }) => type !== undefined || amount.kind === "average");
    if (this.plans.mixes(cells, cells.place(), added, "With this row, the forecast")) this.isForecastMixed = true;
    this.forecasts.push({ at: cells.place(), first, from, to, parts, amount, description, every, until });
  }
}
