// What schedules, loans, values, budgets and forecasts need of the closed period. Their rows go on working in its last
// part, so a payment that comes late changes in the closed book what it would have changed in the old one.
import { type LoanOutcome, roleOf, scheduledAccounts, type ScheduleOutcome } from "../../../bookkeeping/index.ts";
import { before, earlier, later, monthOf } from "../../../journal/index.ts";
import { readDay } from "../../../language/index.ts";
import { type Account, DAYS_TO_CLEAR, isMoneyAccount, type RecordRef } from "../../../ledger/index.ts";
import { addDays, type Day, monthCount } from "../../../values/index.ts";
import { allRecords, cellUnder } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";

/** A payment stands for an occurrence that is so near, and may have a rival as far again. */
const DAYS_OF_RIVALS = 2 * DAYS_TO_CLEAR;

/** No line that is still to come stands for an occurrence up to this day, or changes a balance of then. */
const settledDay = ({ wholeFrom, linesThrough }: Kept): Day =>
  earlier(addDays(wholeFrom, -1), addDays(linesThrough, -DAYS_TO_CLEAR - 1));

const recordsAfter = (accounts: readonly Account[], day: number): RecordRef[] =>
  allRecords(accounts).filter(({ account, record }) => (account.day(record) ?? day) > day);

/** The day up to which a schedule's payments go into the opening balances. It makes the later ones again. */
export function lastSummedDay(kept: Kept, { command, settledThrough, summedThrough, until }: ScheduleOutcome): Day {
  const first = kept.all.madeBy(command).find((item) => kept.items.has(item))?.day;
  const hasEnded = (until ?? Infinity) <= (settledThrough ?? -Infinity);
  const settled = earlier(settledDay(kept), hasEnded ? undefined : settledThrough);
  return later(earlier(settled, first === undefined ? undefined : addDays(first, -1)), summedThrough);
}

function keepScheduled(kept: Kept, schedule: ScheduleOutcome): void {
  const { command, first, until, spread } = schedule;
  const accounts = scheduledAccounts(schedule);
  const isPayment = (ref: RecordRef): boolean => kept.all.behind(ref).every(({ content }) => content.kind !== "made");
  // Where the statements end decides which occurrences are still expected.
  for (const account of spread ? [] : accounts)
    kept.keep(
      allRecords([account])
        .filter(({ record }) => account.isImported(record))
        .slice(-1),
    );
  kept.companions.push(() => {
    const summed = lastSummedDay(kept, schedule);
    kept.keepItems(kept.all.madeBy(command).filter(({ day = summed }) => day > summed));
    if (!spread && (until ?? Infinity) + DAYS_OF_RIVALS > summed)
      kept.keep(recordsAfter(accounts, later(summed, first) - DAYS_OF_RIVALS).filter(isPayment));
  });
}

/** Interest and values are worked out from the balance, so from the first record that stays none may be missing. */
function keepWalked(kept: Kept): void {
  const { accounts, bookkeeping, journal } = kept.compiled;
  // Interest is charged once a calendar month, and a year may start within one.
  const settled = earlier(settledDay(kept), addDays(monthOf(kept.wholeFrom).from, -1));
  const open = earlier(settled, bookkeeping.schedules.length > 0 ? journal.today : undefined);
  const isWalked = ({ account, record }: RecordRef): boolean => {
    const origin = account.origin(record);
    return origin.kind === "posted" && (origin.by === "loan" || origin.by === "value");
  };
  for (const account of accounts.filter((each) => ["asset", "liability"].includes(roleOf(each) ?? ""))) {
    const refs = allRecords([account]);
    const walked = refs.filter((ref) => isWalked(ref) && kept.isOld(ref));
    kept.keep(walked.filter(({ record }) => (account.day(record) ?? open) > open));
    kept.companions.push(() => {
      if (walked.some(kept.survives)) kept.keep(refs.slice(refs.findIndex(kept.survives)));
    });
  }
}

/** The last month whose interest goes into the opening balances. Nothing for a loan that starts after the closing. */
export function lastSummedMonth(kept: Kept, { rates, months }: LoanOutcome): number | undefined {
  const charges = rates.flatMap(({ command }) => kept.all.madeBy(command)).filter((item) => kept.items.has(item));
  const open = monthCount(charges.reduce((first, { day }) => earlier(first, day), kept.wholeFrom));
  const stated = rates.flatMap(({ command }) => readDay(cellUnder(command, "charged")) ?? []).map(monthCount);
  const summed = [...months.filter((month) => month < open), ...stated];
  const [first = Infinity] = months;
  return summed.length > 0 ? Math.max(...summed) : first <= monthCount(kept.cutOff) ? first - 1 : undefined;
}

function keepBudgeted(kept: Kept): void {
  const { all, compiled, wholeFrom, cutOff } = kept;
  if (compiled.plans.budgets.length === 0) return;
  const month = monthOf(wholeFrom, compiled.plans.monthStart);
  // A month that starts on payday has its first days in the closed year.
  kept.keepItems(all.all.filter(({ day = month.from }) => day >= month.from));
  // Budgets start with the book's first record, so a quiet first month needs one before it.
  const { journal } = compiled;
  if (wholeFrom > cutOff || journal.postings({ from: wholeFrom, to: earlier(month.to, cutOff) }).length > 0) return;
  const last = journal.postings(before(wholeFrom)).at(-1)?.from;
  if (last && "record" in last) kept.keep([last]);
}

/** The last days' payments may stand for a forecast's next occurrence. Those of banks and cards stay anyway. */
function keepForecastPayments(kept: Kept): void {
  for (const { from, to, schedule } of kept.compiled.plans.forecasts) {
    const accounts = [from, to].flatMap(({ name }) => kept.compiled.account(name) ?? []);
    if (!schedule && !accounts.some(isMoneyAccount)) kept.keep(recordsAfter(accounts, kept.cutOff - DAYS_OF_RIVALS));
  }
}

export function keepHousehold(kept: Kept): void {
  for (const schedule of kept.compiled.bookkeeping.schedules) keepScheduled(kept, schedule);
  keepWalked(kept);
  keepBudgeted(kept);
  keepForecastPayments(kept);
}
