// What came in and went out, and am I on budget?
import { dayLabel, type Period, type Total, totalOf } from "../../journal/index.ts";
import { BUDGET_KINDS, type Reporting } from "../../planning/index.ts";
import { abs, type Decimal, formatAmount, round, sum, withThousands } from "../../values/index.ts";
import { bareLabel } from "../account-items.ts";
import { type Datum, isTotal, rowOf, type TableRow } from "../table.ts";
import { type BudgetLimit, type Flow, incomeFlows, joinedFlow, limitsIn, spendingFlows } from "./flows.ts";
import {
  addUp,
  type DashboardWords,
  fitting,
  type Headline,
  nameWithCurrency,
  type Panel,
  type PanelRow,
  SEVERAL_CURRENCIES,
} from "./model.ts";
import { type DashboardDates, during, shortLabel } from "./months.ts";

const MONTHS_OF_SPENDING = 12;

export class MonthlyCash {
  readonly limits: readonly BudgetLimit[];
  private readonly spending: readonly Flow[];
  private readonly cameIn: Flow;
  private readonly wentOut: Flow;
  private readonly difference: Flow;

  constructor(
    reporting: Reporting,
    private readonly dates: DashboardDates,
    readonly words: DashboardWords,
    private readonly journal = reporting.journal,
  ) {
    this.limits = limitsIn(reporting, dates.month);
    this.spending = spendingFlows(this.journal, this.limits);
    const cameIn = (this.cameIn = joinedFlow(words.cameIn, incomeFlows(this.journal)));
    const wentOut = (this.wentOut = joinedFlow(words.wentOut, this.spending));
    this.difference = {
      ...joinedFlow(words.difference, [cameIn, wentOut]),
      over: (period) => totalOf(`${words.difference}, ${period.label}`, [cameIn.over(period)], [wentOut.over(period)]),
    };
  }

  get overspent(): BudgetLimit[] {
    return this.limits.filter(({ left }) => left.value < 0n);
  }

  private headlineOf(label: string, flow: Flow, month: Period, note: () => string): Headline {
    const heading = `${label} ${during(month)}`;
    if (!addUp(this.journal, flow.accounts)) return { label: heading, figure: SEVERAL_CURRENCIES, note: "" };
    const figure = flow.over(month);
    return { label: nameWithCurrency(this.journal, heading, flow.accounts), figure, note: note() };
  }

  /** What was spent, and then what the budget has left or, without one, what came in. */
  headlines(): [Headline, Headline] {
    const { month, previous, lastUsed = -Infinity } = this.dates;
    // A large 0 on the first of the month tells nothing.
    const shown = lastUsed < month.from && previous ? previous : month;
    const spent = this.headlineOf("Spent", this.wentOut, shown, () => {
      if (shown !== month) return `Nothing yet ${during(month)}`;
      return previous ? `${shortLabel(previous)}: ${formatAmount(round(this.wentOut.over(previous).value, 2))}` : "";
    });
    return [
      spent,
      this.budgetHeadline() ?? this.headlineOf("Received", this.cameIn, shown, () => "No budget this month"),
    ];
  }

  private budgetHeadline(): Headline | undefined {
    // What is paid from a card is spent on a category too, so the two kinds are never added up.
    const onSpending = this.limits.filter(({ line }) => line.kind === BUDGET_KINDS.spending);
    const limits = onSpending.length > 0 ? onSpending : this.limits;
    if (limits.length === 0) return undefined;
    const members = limits.flatMap(({ line }) => line.members);
    const lefts = limits.map(({ left }) => left);
    const over = this.overspent.length;
    return {
      label: nameWithCurrency(this.journal, "Left in the budget", members),
      figure: addUp(this.journal, members)
        ? totalOf(`Left in the budget, ${this.dates.month.label}`, lefts)
        : SEVERAL_CURRENCIES,
      note: over > 0 ? `${over} of ${this.limits.length} overspent` : "Nothing is overspent",
    };
  }

  /** `figures` are asked for only if the flow is in one currency. */
  private rowOfFlow(flow: Flow, figures: () => Datum[], kind: TableRow["kind"] = "item"): PanelRow {
    const cells = addUp(this.journal, flow.accounts) ? figures() : [undefined, "Mixed"];
    const label = nameWithCurrency(this.journal, flow.name, flow.accounts);
    return { ...rowOf(kind, label, cells), account: flow.account?.ledgerAccount };
  }

  private twoMonths(flow: Flow): [Total | undefined, Total] {
    const { previous, month } = this.dates;
    return [previous && flow.over(previous), flow.over(month)];
  }

  private columnsWith(last: string): string[] {
    const { previous, month } = this.dates;
    return [previous ? shortLabel(previous) : "", shortLabel(month), last];
  }

  inAndOut(): Panel {
    const { year } = this.dates;
    const rows = [this.cameIn, this.wentOut, this.difference].map((flow) =>
      this.rowOfFlow(
        flow,
        () => [...this.twoMonths(flow), flow.over(year)],
        flow === this.difference ? "total" : "item",
      ),
    );
    return { heading: this.words.flows, columns: this.columnsWith(year.label), rows };
  }

  /** The flows that have a size, the largest first, and one for those that `room` rows leave over. */
  private largest(sizeOf: (flow: Flow) => Decimal | undefined, room: number): { shown: Flow[]; others: Flow[] } {
    const sized = this.spending.flatMap((flow) => {
      const size = sizeOf(flow);
      return size === undefined ? [] : { flow, size };
    });
    const inOrder = sized.sort((a, b) => Number(b.size - a.size)).map(({ flow }) => flow);
    const [shown, rest] = fitting(inOrder, room);
    return { shown, others: rest.length > 0 ? [joinedFlow(`${withThousands(rest.length)} others`, rest)] : [] };
  }

  categories(room = Infinity): Panel {
    const { year } = this.dates;
    const hasBudget = this.spending.some(({ left }) => left);
    const { shown, others } = this.largest((flow) => {
      const size = sum(this.twoMonths(flow).map((total) => abs(total?.value ?? 0n)));
      return size > 0n || flow.left || (!hasBudget && flow.over(year).value !== 0n) ? size : undefined;
    }, room);
    const rows = [...shown, ...others].map((flow) => ({
      ...this.rowOfFlow(flow, () => [...this.twoMonths(flow), hasBudget ? flow.left : flow.over(year)]),
      marks: [false, false, addUp(this.journal, flow.accounts) && (flow.left?.value ?? 0n) < 0n],
      isRest: others.includes(flow),
    }));
    const notes = rows.length === 0 ? ["Nothing has been spent yet."] : [];
    return {
      heading: this.words.spending,
      columns: this.columnsWith(hasBudget ? "Budget left" : year.label),
      rows,
      notes,
    };
  }

  /** No rows where the chart would mix currencies, or be empty. */
  byMonth(): Panel {
    const flows = [this.cameIn, this.wentOut, this.difference];
    const rows = (addUp(this.journal, this.difference.accounts) ? this.dates.charted : []).map((month) =>
      rowOf(
        "item",
        bareLabel(month),
        flows.map((flow) => flow.over(month)),
      ),
    );
    const isEmpty = rows.every(({ cells }) => cells.filter(isTotal).every(({ value }) => value === 0n));
    return { heading: "Month", columns: flows.map(({ name }) => name), rows: isEmpty ? [] : rows };
  }

  /** Over the latest year. Its one note says which days those are. */
  byCategory(room: number): Panel {
    const months = this.dates.charted.slice(-MONTHS_OF_SPENDING);
    const [from, to] = [months[0]?.from, months.at(-1)?.to];
    const empty = { heading: "Category", columns: [this.words.spent], rows: [] };
    if (from === undefined || to === undefined || !addUp(this.journal, this.wentOut.accounts)) return empty;
    const period = { from, to, label: `${dayLabel(from)} to ${dayLabel(to)}` };
    const { shown, others } = this.largest((flow) => flow.over(period).value || undefined, room);
    const rows = [...shown, ...others].map((flow) => this.rowOfFlow(flow, () => [flow.over(period)]));
    return { ...empty, rows, notes: [period.label] };
  }
}
