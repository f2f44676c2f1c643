import {
  dayLabel,
  type Journal,
  type JournalAccount,
  type Period,
  type Total,
  totalOf,
  totalOfFigure,
} from "../journal/index.ts";
import {
  type AccountBudget,
  BUDGET_KINDS,
  type BudgetKind,
  budgetKindOf,
  budgetOutturn,
  type Reporting,
} from "../planning/index.ts";
import { groupBy } from "../values/index.ts";
import { labelsOf } from "./account-items.ts";
import { type FinancialStatement, GAP, rowOf, type StatementPage, type Table, type TableRow } from "./table.ts";

/** Planned, actual and left, over some plans and the months from `first` to `last`. Nothing if no rule covers them. */
function sums(name: string, plans: readonly AccountBudget[], when: string, first: number, last = first): Total[] {
  const pick = (which: "planned" | "actual"): Total[] =>
    plans.flatMap((plan) => plan[which].slice(first, last + 1).filter((figure) => figure !== undefined));
  const sum = (label: string, [only, ...more]: Total[]): Total | undefined =>
    only && more.length > 0 ? totalOf(`${label} for ${name}, ${when}`, [only, ...more]) : only;
  const [planned, actual] = [sum("Planned", pick("planned")), sum("Actual", pick("actual"))];
  return planned && actual ? [planned, actual, totalOf(`Left for ${name}, ${when}`, [planned], [actual])] : [];
}

const isOver = (kind: BudgetKind, [, , left]: readonly Total[]): boolean => kind.isLimit && (left?.value ?? 0n) < 0n;

type Lines = (name: string, plans: readonly AccountBudget[], kind: BudgetKind, account?: JournalAccount) => TableRow[];

/** A section for each kind of budget, with the lines that `linesOf` gives for each account and for their total. */
function sectionRows(journal: Journal, plans: readonly AccountBudget[], linesOf: Lines): TableRow[] {
  const rows = Object.values(BUDGET_KINDS).flatMap((kind) => {
    const own = plans.filter(({ account }) => budgetKindOf(account) === kind);
    if (own.length === 0) return [];
    const lines = own.flatMap((plan) => linesOf(plan.account.name, [plan], kind, plan.account));
    const addsUp = own.length > 1 && journal.mixedCurrencies(own.map(({ account }) => account)).length === 0;
    const total = addsUp ? linesOf(`Total ${kind.title.toLowerCase()}`, own, kind) : [];
    return [GAP, rowOf("section", kind.title), ...lines, ...total];
  });
  return rows.slice(1);
}

function summary(journal: Journal, plans: readonly AccountBudget[], month: Period, now: number): Table {
  const rows = sectionRows(journal, plans, (name, own, kind, account) => {
    const blocks = [sums(name, own, month.label, now), sums(name, own, `to ${month.label}`, 0, now)];
    const cells = blocks.flatMap((block) => [block[0], block[1], block[2]]);
    const marks = blocks.flatMap((block) => [false, false, isOver(kind, block)]);
    return [
      { ...rowOf(account ? "item" : "total", name, cells, account ? 1 : 0), account: account?.ledgerAccount, marks },
    ];
  });
  const columns = ["Planned", "Actual", "Left", "Plan so far", "Actual so far", "Left so far"];
  return { heading: `${month.label}, and the year so far`, corner: "", columns, rows };
}

function byMonth(
  journal: Journal,
  plans: readonly AccountBudget[],
  months: readonly Period[],
  year: Period,
  now: number,
): Table {
  const rows = sectionRows(journal, plans, (name, own, kind, account) => {
    const monthly = months.map(({ label }, index) => {
      const block = sums(name, own, label, index);
      // A month that has not begun has a plan alone.
      return index > now && block[1]?.value === 0n ? block.slice(0, 1) : block;
    });
    const blocks = [...monthly, sums(name, own, year.label, 0, months.length - 1)];
    const line = (index: number): TableRow["cells"] => blocks.map((block) => block[index]);
    return [
      { ...rowOf("group", name, [], 1), account: account?.ledgerAccount },
      rowOf("item", "Planned", line(0), 2),
      rowOf("item", "Actual", line(1), 2),
      { ...rowOf("subtotal", "Left", line(2), 2), marks: blocks.map((block) => isOver(kind, block)) },
    ];
  });
  return { heading: `${year.label} by month`, corner: "", columns: [...labelsOf(months), year.label], rows };
}

/** With no date anywhere, there is only the monthly plan to show. */
function undated({ budgets }: Reporting["plans"]): FinancialStatement {
  const rows = [...groupBy(budgets, ({ account }) => account.name).values()].flatMap((rules) =>
    rules.slice(-1).map(({ account, amount: { value, figure } }) => {
      const total = totalOfFigure(account.name, value, figure);
      return { ...rowOf("item", account.name, [total]), account: account.ledgerAccount };
    }),
  );
  const tables = [{ corner: "Account", columns: ["Planned a month"], rows }];
  return { title: "Budget", subtitle: "The book has no dated records yet", tables };
}

function budget(reporting: Reporting): FinancialStatement {
  const outturn = budgetOutturn(reporting);
  if (!outturn) return undated(reporting.plans);
  const { journal } = reporting;
  const { day, year, months, plans } = outturn;
  const now = months.findIndex(({ to }) => to >= day);
  const month = months[now];
  const first = months[0]?.from ?? year.from;
  return {
    title: "Budget",
    subtitle: `${dayLabel(first)} to ${dayLabel(months.at(-1)?.to ?? year.to)}; overspending is marked`,
    tables: [...(month ? [summary(journal, plans, month, now)] : []), byMonth(journal, plans, months, year, now)],
  };
}

export const BUDGET: StatementPage = {
  id: "budget",
  tab: "Budget",
  make: (reporting) => (reporting.plans.budgets.length > 0 ? budget(reporting) : undefined),
};
