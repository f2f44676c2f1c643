import { type JournalAccount, type Total, totalOf, totalOfFigure } from "../journal/index.ts";
import { addMonths, addTo, CENT, counted, type Day, monthCount } from "../values/index.ts";
import type { Goal, Reporting } from "./model.ts";

export interface GoalProgress {
  readonly goal: Goal;
  readonly saved: Total;
  /** What a month must still bring. */
  readonly monthly: Total;
}

function wholeMonths(from: Day, to: Day): number {
  const months = monthCount(to) - monthCount(from);
  return addMonths(from, months) > to ? months - 1 : months;
}

/** Shares each account's balance among its goals, the earliest first. */
export function progressOfGoals({ journal, plans }: Reporting): GoalProgress[] {
  const { today } = journal;
  const taken = new Map<JournalAccount, Total[]>();
  return plans.goals.map((goal) => {
    const { name, account, amount, day } = goal;
    const balance = journal.total(`Balance of ${account.name}`, { account, to: today });
    const free = totalOf(`${account.name}, after earlier goals`, [balance], taken.get(account)?.slice());
    const target = totalOfFigure(`Goal for ${name}`, amount.value, amount.figure);
    const label = `Saved for ${name}`;
    const saved = free.value <= 0n ? totalOf(label, []) : totalOf(label, [free.value < amount.value ? free : target]);
    addTo(taken, account, saved);
    const rest = totalOf(`Still to save for ${name}`, [target], [saved]);
    const months = Math.max(today === undefined ? 1 : wholeMonths(today, day), 1);
    const step = BigInt(months) * CENT;
    const monthly = {
      ...totalOfFigure(`A month for ${name}`, ((rest.value + step - 1n) / step) * CENT, rest),
      method: `Divided by ${counted(months, "month")}, and rounded up`,
    };
    return { goal, saved, monthly };
  });
}
