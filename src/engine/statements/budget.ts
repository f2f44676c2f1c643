import {
  dayLabel,
  type Journal,
  MONTHS_SHOWN,
  type Period,
  type Total,
  totalOf,
  totalOfFigure,
} from "../journal/index.ts";
import {
  BUDGET_KINDS,
  type BudgetLine,
  budgetOutturn,
  type BudgetOutturn,
  isBudgeted,
  progressOfGoals,
  type Reporting,
} from "../planning/index.ts";
import { groupBy } from "../values/index.ts";
import { bareLabel } from "./account-items.ts";
import { type FinancialStatement, GAP, rowOf, type StatementPage, type Table, type TableRow } from "./table.ts";

const FIGURES = { planned: "Planned", carried: "Carried", actual: "Actual", available: "Left" } as const;
type FigureName = keyof typeof FIGURES;

/** One figure over some lines and the months from `first` to `last`. Nothing if no rule covers them. */
function sumOfMonths(
  name: string,
  lines: readonly BudgetLine[],
  which: FigureName,
  when: string,
  first: number,
  last = first,
): Total | undefined {
  const [only, ...more] = lines.flatMap(({ months }) =>
    months.slice(first, last + 1).flatMap((month) => month?.[which] ?? []),
  );
  return only && more.length > 0 ? totalOf(`${FIGURES[which]} for ${name}, ${when}`, [only, ...more]) : only;
}

/** What has no budget is not overspent. */
const isOver = (lines: readonly BudgetLine[], left: Total | undefined): boolean =>
  lines.every((line) => line.kind.isLimit && isBudgeted(line)) && (left?.value ?? 0n) < 0n;

const carries = (lines: readonly BudgetLine[]): boolean =>
  lines.some(({ months }) => months.some((month) => month?.carried.value));

type RowMaker = (name: string, lines: readonly BudgetLine[], own?: BudgetLine) => TableRow[];

/** A section for each kind of budget, with the rows that `rowsOf` gives for each line and for their total. */
function sectionRows(journal: Journal, lines: readonly BudgetLine[], rowsOf: RowMaker): TableRow[] {
  const rows = Object.values(BUDGET_KINDS).flatMap((kind) => {
    const own = lines.filter((line) => line.kind === kind);
    if (own.length === 0) return [];
    const addsUp = own.length > 1 && journal.mixedCurrencies(own.flatMap(({ members }) => members)).length === 0;
    const [budgeted, rest] = [own.filter(isBudgeted), own.filter((line) => !isBudgeted(line))];
    const each = (some: readonly BudgetLine[]): TableRow[] => some.flatMap((line) => rowsOf(line.name, [line], line));
    return [
      GAP,
      rowOf("section", kind.title),
      ...each(budgeted),
      ...(addsUp && budgeted.length > 1 && rest.length > 0 ? rowsOf("Total budgeted", budgeted) : []),
      ...each(rest),
      ...(addsUp ? rowsOf(`Total ${kind.title.toLowerCase()}`, own) : []),
    ];
  });
  return rows.slice(1);
}

function summary(
  journal: Journal,
  { months, year }: BudgetOutturn,
  lines: readonly BudgetLine[],
  month: Period,
): Table {
  const [now, first] = [months.length - 1, months.findIndex(({ to }) => to >= year.from)];
  const shown: FigureName[] = carries(lines)
    ? ["planned", "carried", "actual", "available"]
    : ["planned", "actual", "available"];
  const rows = sectionRows(journal, lines, (name, own, line) => {
    const when = `to ${month.label}`;
    const current = shown.map((which) => sumOfMonths(name, own, which, month.label, now));
    const [planned, actual] = [
      sumOfMonths(name, own, "planned", when, first, now),
      sumOfMonths(name, own, "actual", when, first, now),
    ];
    const left = planned && actual && totalOf(`Left for ${name}, ${when}`, [planned], [actual]);
    const cells = [...current, planned, actual, left];
    const marks = cells.map((cell, index) => (index === shown.length - 1 || cell === left) && isOver(own, cell));
    return [
      { ...rowOf(line ? "item" : "total", name, cells, line ? 1 : 0), account: line?.account?.ledgerAccount, marks },
    ];
  });
  const columns = [...shown.map((which) => FIGURES[which]), "Plan so far", "Actual so far", "Left so far"];
  const { from } = months[first] ?? year;
  const note =
    from < year.from ? `Budgets go by whole months, so the year counts from ${dayLabel(from)} here.` : undefined;
  return {
    heading: `${month.label}, and ${year.label} so far`,
    corner: "",
    columns,
    rows,
    divider: shown.length,
    note,
  };
}

function byMonth(journal: Journal, { months }: BudgetOutturn, lines: readonly BudgetLine[], first: number): Table {
  const shown = months.slice(first);
  const rows = sectionRows(journal, lines, (name, own, line) => {
    const figures = (which: FigureName): (Total | undefined)[] =>
      shown.map(({ label }, index) => sumOfMonths(name, own, which, label, first + index));
    const left = figures("available");
    return [
      { ...rowOf("group", name, [], 1), account: line?.account?.ledgerAccount },
      rowOf("item", FIGURES.planned, figures("planned"), 2),
      ...(carries(own) ? [rowOf("item", FIGURES.carried, figures("carried"), 2)] : []),
      rowOf("item", FIGURES.actual, figures("actual"), 2),
      { ...rowOf("subtotal", FIGURES.available, left, 2), marks: left.map((total) => isOver(own, total)) },
    ];
  });
  const heading = shown.every((month) => bareLabel(month) === month.label) ? "By month" : "By month, from each day";
  return { heading, corner: "", columns: shown.map(bareLabel), rows };
}

function goalTables(reporting: Reporting): Table[] {
  const rows = progressOfGoals(reporting).map(({ goal: { name, account, amount, day }, saved, monthly }) => ({
    ...rowOf("item", `${name} (${account.name})`, [
      totalOfFigure(`Goal for ${name}`, amount.value, amount.figure),
      day,
      saved,
      monthly,
    ]),
    account: account.ledgerAccount,
  }));
  return rows.length > 0 ? [{ heading: "Goals", corner: "", columns: ["Goal", "By", "Saved", "A month"], rows }] : [];
}

/** With no date anywhere, there is only the plan to show. */
function undated({ budgets }: Reporting["plans"]): Table[] {
  const rows = [...groupBy(budgets, ({ name }) => name).values()].flatMap((rules) =>
    rules.slice(-1).map(({ name, account, option, amount: { value, figure } }) => ({
      ...rowOf("item", option === "yearly" ? `${name} (a year)` : name, [totalOfFigure(name, value, figure)]),
      account: account?.ledgerAccount,
    })),
  );
  return rows.length > 0 ? [{ corner: "Account", columns: ["Planned a month"], rows }] : [];
}

function budget(reporting: Reporting): FinancialStatement {
  const { journal, plans } = reporting;
  const [outturn, goals] = [budgetOutturn(reporting), goalTables(reporting)];
  const month = outturn?.months.at(-1);
  if (!outturn || !month) {
    const subtitle =
      journal.today === undefined ? "The book has no dated records yet" : `As of ${dayLabel(journal.today)}`;
    return { title: "Budget", subtitle, tables: [...undated(plans), ...goals] };
  }
  const { months, year } = outturn;
  const inPeriod = year.from === plans.period.from ? months.findIndex(({ to }) => to >= year.from) : 0;
  const first = Math.max(months.length - MONTHS_SHOWN, inPeriod);
  const lines = outturn.lines.filter((line) => line.months.slice(first).some(Boolean));
  return {
    title: "Budget",
    subtitle: `${dayLabel(months[first]?.from ?? month.from)} to ${dayLabel(month.to)}; overspending is marked`,
    tables: [summary(journal, outturn, lines, month), ...goals, byMonth(journal, outturn, lines, first)],
  };
}

export const BUDGET: StatementPage = {
  id: "budget",
  tab: "Budget",
  make: (reporting) =>
    reporting.plans.budgets.length + reporting.plans.goals.length > 0 ? budget(reporting) : undefined,
};
