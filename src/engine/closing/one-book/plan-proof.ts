// Holds a closed book's budgets, goals and forecast against the old one's.
import { isCounted } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type JournalAccount, later } from "../../journal/index.ts";
import { nameKey, quote } from "../../language/index.ts";
import { budgetOutturnOn, outlookOf, progressOfGoals, type Reporting } from "../../planning/index.ts";
import { type Day, dayToText, formatAmount } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import type { Difference } from "./proof.ts";

/** Both books are looked at on one day, since a closing moves the book's day to the cut-off. */
function seenOn(reporting: Reporting, day: Day, closedThrough: Day): Reporting {
  const { journal, plans } = reporting;
  return { ...reporting, journal: { ...journal, today: day, closedThrough }, plans: { ...plans } };
}

interface PlanFigure {
  readonly text: string;
  readonly accounts: readonly JournalAccount[];
}

function budgetFigures(reporting: Reporting, from: Day, day: Day): [string, PlanFigure][] {
  const { months = [], lines = [] } = reporting.plans.budgets.length > 0 ? budgetOutturnOn(reporting, day) : {};
  return lines.flatMap(({ name, members, months: own }) =>
    months.flatMap(({ label, to }, index) =>
      (["planned", "carried", "actual"] as const).flatMap((which): [string, PlanFigure][] => {
        const total = to >= from ? own[index]?.[which] : undefined;
        const figure = total && { text: formatAmount(total.value), accounts: members };
        return figure ? [[`what is ${which} for ${name} in ${label}`, figure]] : [];
      }),
    ),
  );
}

function outlookFigures(reporting: Reporting): [string, PlanFigure][] {
  const goals = progressOfGoals(reporting).map(({ goal, saved, monthly }): [string, PlanFigure] => [
    `the goal ${quote(goal.name)} of ${dayToText(goal.day)}`,
    { text: `${formatAmount(saved.value)} saved and ${formatAmount(monthly.value)} a month`, accounts: [goal.account] },
  ]);
  const projections = reporting.plans.forecasts.length > 0 ? outlookOf(reporting).projections : [];
  const lowest = projections.map((projection): [string, PlanFigure] => {
    const [{ account }, { day, balance }] = [projection, projection.worst()];
    const text = `${formatAmount(balance.value)} ${day === undefined ? "now" : `on ${dayToText(day)}`}`;
    return [`the forecast's worst balance of ${account.name}`, { text, accounts: [account] }];
  });
  return [...goals, ...lowest];
}

/** The first figure of the open months that differs, once for each account whose records may mend it. */
export function findPlanDifferences(original: Compilation, rebuilt: Compilation, kept: Kept): Difference[] {
  const { plans, journal } = original;
  const closed = later(kept.cutOff, journal.closedThrough);
  const day = later(closed, journal.today);
  if (plans.budgets.length + plans.goals.length + plans.forecasts.length === 0) return [];
  const figuresOf = (compiled: Compilation): Map<string, PlanFigure> =>
    new Map([
      ...budgetFigures(compiled, kept.wholeFrom, later(day, kept.wholeFrom)),
      ...outlookFigures(seenOn(compiled, day, closed)),
    ]);
  // A Category is spelt as its first record has it.
  const is = new Map([...figuresOf(rebuilt)].map(([key, { text }]) => [nameKey(key), text]));
  const [what, was] = [...figuresOf(original)].find(([key, { text }]) => is.get(nameKey(key)) !== text) ?? [];
  if (!what || !was) return [];
  const text = `${what} would be ${is.get(nameKey(what)) ?? "missing"} instead of ${was.text}`;
  const own = was.accounts.flatMap(({ name }) => original.account(name) ?? []);
  return (own.length > 0 ? own : original.accounts.filter(isCounted)).map((account) => ({
    account,
    at: undefined,
    text,
  }));
}
