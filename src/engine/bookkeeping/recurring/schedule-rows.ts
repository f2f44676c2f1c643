import { type CellPlace, cellText, type Command } from "../../language/index.ts";
import {
  type Account,
  type CommandReader,
  duplicateRow,
  readRows,
  rowSignature,
  type SettingsDraft,
} from "../../ledger/index.ts";
import {
  abs,
  addMonths,
  CENT,
  type Day,
  type Decimal,
  formatAmount,
  groupBy,
  type Interval,
  MONTHLY,
  round,
} from "../../values/index.ts";
import { forAmount, readCategory, sharesOf } from "../category.ts";
import { readPostingAccount } from "../poster.ts";
import { unbalancedSplit } from "../problems.ts";

export interface Share {
  readonly account: Account;
  readonly amount: Decimal;
}

/** What a `spread` row says beyond a schedule, whose amount is a month's part. */
export interface SpreadTerms {
  readonly total: Decimal;
  readonly months: number;
  /** The last month's part, which is the rest. */
  readonly lastAmount: Decimal;
}

/** What a `schedule` or a `spread` row says. */
export interface Schedule {
  readonly command: Command;
  readonly at: CellPlace;
  readonly toAt: CellPlace;
  readonly amountAt: CellPlace;
  readonly first: Day;
  readonly from: Account;
  /** To, part by part. They add up to `amount`. */
  readonly shares: readonly Share[];
  readonly toText: string;
  readonly amount: Decimal;
  readonly description: string;
  readonly every: Interval;
  readonly until: Day | undefined;
  /** Its occurrences up to this day are in the opening balances. Without it, those of the closed period are. */
  readonly summedThrough: Day | undefined;
  readonly spread?: SpreadTerms;
}

/** The accounts in a To cell, which may be a split, each with its share of an amount. */
export function readShares(cells: CommandReader, amount: Decimal | undefined): Share[] | undefined {
  const text = cells.text("to");
  const category =
    text === undefined ? undefined : (readCategory(cells.draft, text, cells.place("to"), "Expense") ?? cells.reject());
  if (!category || amount === undefined) return undefined;
  const { parts } = forAmount(category, amount);
  const amounts = sharesOf(
    parts.slice(0, -1).map((part) => part.amount ?? 0n),
    amount,
  );
  const [stated, rest = 0n] = [parts.at(-1)?.amount, amounts.at(-1)];
  if (stated !== undefined && stated !== rest) return cells.reject(unbalancedSplit(category.at, stated, rest));
  if (rest < 0n && parts.length > 1)
    return cells.rejectValue(
      "to",
      `These parts come to more than the amount, ${formatAmount(amount)}. Correct one of them.`,
    );
  return parts.map(({ account }, index) => ({ account, amount: amounts[index] ?? 0n }));
}

/** A remark may stand in this cell. */
const readSummedDay = (cells: CommandReader): Day | undefined =>
  cellText(cells.cell("summed")).startsWith("*") ? undefined : cells.date("summed");

function readSchedule(cells: CommandReader): Schedule | undefined {
  const { from: first, to: until } = cells.dates("date", "until");
  const from = readPostingAccount(cells, "from", "Income");
  const amount = cells.amount("amount");
  if (amount !== undefined && amount < 0n)
    cells.rejectValue("amount", "A schedule's amount has no minus sign. The money goes from From to To.");
  const shares = readShares(cells, cells.isValid ? amount : undefined);
  if (shares?.some(({ account }) => account === from))
    cells.rejectValue("to", "A schedule needs two different accounts. Change one of them.");
  const [description = "", every] = [cells.text("description"), cells.interval("every")];
  const summedThrough = readSummedDay(cells);
  if (first === undefined || !from || !shares || amount === undefined || !every || !cells.isValid) return undefined;
  const places = { at: cells.place(), toAt: cells.place("to"), amountAt: cells.place("amount") };
  const toText = cellText(cells.cell("to"));
  return {
    command: cells.command,
    ...places,
    first,
    from,
    shares,
    toText,
    amount,
    description,
    every,
    until,
    summedThrough,
  };
}

/** To the nearest cent. Where parts that were rounded up would pass the total before the last month, they are rounded down. */
function monthlyPart(total: Decimal, months: number): Decimal {
  const nearest = round(total / BigInt(months), 2);
  return abs(nearest) * BigInt(months - 1) > abs(total) ? (total / BigInt(months) / CENT) * CENT : nearest;
}

function readSpread(cells: CommandReader): Schedule | undefined {
  const first = cells.date("date");
  const [from, to] = [readPostingAccount(cells, "from", "Asset"), readPostingAccount(cells, "to", "Expense")];
  if (from && from === to) cells.rejectValue("to", "A spread needs two different accounts. Change one of them.");
  const [total, months, description = ""] = [
    cells.amount("amount"),
    cells.integer("months"),
    cells.text("description"),
  ];
  const summedThrough = readSummedDay(cells);
  if (first === undefined || !from || !to || total === undefined || months === undefined || !cells.isValid)
    return undefined;
  const amount = monthlyPart(total, months);
  return {
    command: cells.command,
    at: cells.place(),
    toAt: cells.place("to"),
    amountAt: cells.place("amount"),
    first,
    from,
    shares: [{ account: to, amount }],
    toText: to.name,
    amount,
    description,
    every: MONTHLY,
    until: addMonths(first, months - 1),
    summedThrough,
    spread: { total, months, lastAmount: total - amount * BigInt(months - 1) },
  };
}

export const SCHEDULE_HANDLERS = { schedule: readSchedule, spread: readSpread };

export function readSchedules(draft: SettingsDraft): Schedule[] {
  const schedules = readRows(draft, SCHEDULE_HANDLERS);
  for (const [first, ...repeats] of groupBy(schedules, ({ command }) => rowSignature(command, 0)).values())
    for (const { at, command } of repeats) if (first) draft.problems.add(duplicateRow(at, command.spec.name, first.at));
  return schedules;
}
