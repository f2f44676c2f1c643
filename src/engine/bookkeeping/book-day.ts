// The book's day: its "today", which the engine cannot take from a clock.
import { type Closing, type CommandReader, type Draft, isOpeningDay } from "../ledger/index.ts";
import { type Day, mainRun } from "../values/index.ts";
import { isAmountDeferred, isOwnRecord, netDebit, sidesOf } from "./accounts.ts";
import type { PlannedEntry } from "./poster.ts";

/** A last record that is alone, and so many days after all others, is post-dated. */
const DAYS_TO_A_LONE_RECORD = 60;

/** The rows whose entries follow from the book's day, or tell nothing of it, are not among these. */
const MOVE_MONEY: readonly PlannedEntry["kind"][] = ["transfer", "journal", "post", "invoice", "bill"];

export const DAY_HANDLERS = {
  asOf: (cells: CommandReader): Day | undefined => cells.draft.book.asOf ?? cells.date("date"),
};

function daysOfMoney({ declarations }: Draft, entries: readonly PlannedEntry[]): Day[] {
  const days = entries.flatMap(({ kind, day }) => (day !== undefined && MOVE_MONEY.includes(kind) ? day : []));
  for (const account of declarations.accounts) {
    const sides = sidesOf(account);
    for (const record of sides ? account.records : []) {
      const day = isOwnRecord(account, record) ? account.day(record) : undefined;
      if (sides && day !== undefined && (isAmountDeferred(sides, record) || netDebit(sides, record) !== 0n))
        days.push(day);
    }
  }
  return days.filter((day) => !isOpeningDay(day)).sort((a, b) => a - b);
}

/** The stated day, or else the last on which money moved. Nothing in a book without dates. */
export function bookDay(
  draft: Draft,
  { asOf, closing }: { readonly asOf: Day | undefined; readonly closing: Closing | undefined },
  entries: readonly PlannedEntry[],
): Day | undefined {
  if (asOf !== undefined) return asOf;
  const closed = closing ? [closing.through] : [];
  const days = [...closed, ...daysOfMoney(draft, entries).filter((day) => day > (closing?.through ?? -Infinity))];
  const last = mainRun(days)?.last;
  const before = days[days.findLastIndex((day) => day === last) - 1];
  return last !== undefined && before !== undefined && last - before > DAYS_TO_A_LONE_RECORD ? before : last;
}
