// What is due next, how low will my balance go, and how far are my goals?
import { dayLabel, type JournalAccount, type Total } from "../../journal/index.ts";
import {
  type ExpectedTransfer,
  movesMoney,
  outlookOf,
  payingProjections,
  progressOfGoals,
  type Reporting,
} from "../../planning/index.ts";
import { counted, type Day, formatAmount } from "../../values/index.ts";
import { rowOf } from "../table.ts";
import { fitting, type Headline, nameWithCurrency, type Panel } from "./model.ts";

export interface LowPoint {
  readonly account: JournalAccount;
  /** Nothing if it is never lower than now. */
  readonly day: Day | undefined;
  readonly balance: Total;
}

export const expectedTransfers = (reporting: Reporting): ExpectedTransfer[] =>
  reporting.plans.forecasts.length > 0
    ? outlookOf(reporting).transfers.filter(({ amount, rule }) => amount.value !== 0n && movesMoney(rule))
    : [];

/** Of the bank accounts, or else the other assets. An empty one that nothing is paid from is of no concern. */
export function lowPointOf(reporting: Reporting): LowPoint | undefined {
  const all = reporting.plans.forecasts.length > 0 ? payingProjections(reporting) : [];
  const banks = all.filter(({ account }) => account.type === "Bank");
  const points = (banks.length > 0 ? banks : all.filter(({ account }) => account.role === "asset"))
    .map((projection) => ({ account: projection.account, ...projection.worst() }))
    .sort((a, b) => Number(a.balance.value - b.balance.value));
  const payers = new Set(reporting.plans.forecasts.map(({ from }) => from));
  return points.find(({ account, balance }) => balance.value < 0n || payers.has(account)) ?? points[0];
}

export function lowHeadline({ journal }: Reporting, { account, day, balance }: LowPoint): Headline {
  const when = day === undefined ? "now" : `on ${dayLabel(day)}`;
  const label = nameWithCurrency(journal, "Lowest balance ahead, as planned", [account]);
  return { label, figure: balance, note: `${account.name}, ${when}` };
}

/** In at most `room` rows. */
export function duePanel(reporting: Reporting, room: number): Panel {
  const { journal } = reporting;
  const transfers = expectedTransfers(reporting);
  // What is overdue has its line under "Needs attention", and must not crowd out what is still to come.
  const coming = transfers.filter(({ day }) => day >= (journal.today ?? day));
  const rows = coming.slice(0, room).map(({ day, rule: { description, from, to }, amount }) => {
    const isIncoming = from.role === "income";
    const name = description || (isIncoming ? from : to).name;
    return { ...rowOf("item", nameWithCurrency(journal, name, [isIncoming ? to : from]), [day, amount]), isIncoming };
  });
  return {
    heading: "Due next",
    columns: ["On", "Amount"],
    rows,
    notes: rows.length > 0 ? [] : ["Nothing is scheduled."],
  };
}

/** Each goal takes two of the `room` rows. */
export function goalsPanel(reporting: Reporting, room: number): Panel {
  const [shown, rest] = fitting(progressOfGoals(reporting), Math.floor(room / 2));
  const rows = shown.flatMap(({ goal: { name, account, amount, day }, saved, monthly }) => [
    rowOf("group", nameWithCurrency(reporting.journal, name, [account]), [saved, monthly]),
    rowOf("subtotal", `of ${formatAmount(amount.value)} by ${dayLabel(day)}`),
  ]);
  const notes = rest.length > 0 ? [`Budget has ${counted(rest.length, "more goal")}.`] : [];
  return { heading: "Goals", columns: ["Saved", "A month"], rows, notes };
}
