// A total that moves in equal monthly parts, as depreciation or a prepaid cost does.
import { rankOf } from "../../language/index.ts";
import { isMoneyAccount, type Working } from "../../ledger/index.ts";
import { counted, type Day, type Decimal, occurrences, sum } from "../../values/index.ts";
import { lineToPost } from "../poster.ts";
import { spreadInBank, spreadIntoClosed } from "./problems.ts";
import type { Schedule, SpreadTerms } from "./schedule-rows.ts";
import { foreseeOccurrences, scheduledAccounts, type ScheduleOutcome, type Scheduling } from "./schedules.ts";

/** What a spread moves on one of its days. */
export const partOn = ({ amount, until, spread }: Schedule, day: Day): Decimal =>
  spread && day === until ? spread.lastAmount : amount;

const endBy = ({ until }: Schedule, day: Day): Day => (until !== undefined && until < day ? until : day);

/** Its days after `after`, up to `last`, but for those on which a tiny total has nothing to move. */
const daysOfSpread = (spread: Schedule, last: Day, after?: Day): Day[] =>
  occurrences(spread.first, spread.every, endBy(spread, last), after).filter((day) => partOn(spread, day) !== 0n);

/** What a spread has moved by the end of a day. */
export const spreadBy = (spread: Schedule, last: Day): Decimal =>
  sum(daysOfSpread(spread, last).map((day) => partOn(spread, day)));

/** How a month's part follows from the row. */
export const methodOfPart = ({ months }: SpreadTerms, isLast: boolean): string =>
  isLast ? "What the months before it leave of the total" : `The total over ${counted(months, "month")}, to the cent`;

function recordPart({ poster }: Scheduling, spread: Schedule, day: Day): void {
  const { command, at, amountAt, from, shares, description, until, spread: terms } = spread;
  const working =
    terms &&
    ((): Working => ({
      method: `${methodOfPart(terms, day === until)}.`,
      inputs: [{ label: "The total", value: terms.total, at: amountAt }],
    }));
  const amount = partOn(spread, day);
  const lines = shares.map(({ account }) => lineToPost(account, amount, amountAt, working));
  poster.enter({ kind: "spread", at, day, rank: rankOf(command), description }, [
    ...lines,
    lineToPost(from, -amount, amountAt, working),
  ]);
}

/** Records each spread up to the book's day. No payment stands for a part, as none is made. */
export function runSpreads(run: Scheduling, stated: readonly Schedule[]): ScheduleOutcome[] {
  const { draft, imported, today, closedThrough } = run;
  const spreads = stated.flatMap((each) => {
    const banked = scheduledAccounts(each).find((account) => isMoneyAccount(account) && imported.has(account));
    if (banked) {
      draft.problems.add(spreadInBank(each, banked));
      for (const account of scheduledAccounts(each)) draft.doubt(account);
      return [];
    }
    const closed = closedThrough === undefined || each.summedThrough !== undefined ? 0n : spreadBy(each, closedThrough);
    if (closedThrough !== undefined && closed !== 0n) draft.problems.add(spreadIntoClosed(each, closed, closedThrough));
    return { ...each, summedThrough: each.summedThrough ?? closedThrough };
  });
  if (today !== undefined && !foreseeOccurrences(draft, spreads, (spread) => endBy(spread, today))) return [];
  return spreads.map((spread) => {
    const recorded = today === undefined ? [] : daysOfSpread(spread, today, spread.summedThrough);
    for (const day of recorded) recordPart(run, spread, day);
    return { ...spread, settledThrough: today, paid: new Set(), lines: [], recorded };
  });
}
