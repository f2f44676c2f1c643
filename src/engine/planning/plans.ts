import {
  ALL_TIME,
  type Calendar,
  calendarOf,
  type Dates,
  type Journal,
  type JournalAccount,
} from "../journal/index.ts";
import { type CellPlace, cellText, finding, type Handlers, quote, splitParts } from "../language/index.ts";
import {
  type Account,
  type CalculatedDraft,
  type CheckedLink,
  type CommandReader,
  type Figure,
  keyOfDay,
  type LinkFinder,
  readRows,
} from "../ledger/index.ts";
import { type Day, dayToText, type Decimal, type Interval, INTERVALS } from "../values/index.ts";

export interface StatedAmount {
  readonly kind: "stated";
  readonly value: Decimal;
  readonly figure: Figure;
}

export interface BudgetRule extends Dates {
  readonly account: JournalAccount;
  readonly amount: StatedAmount;
}

export interface ForecastRule {
  readonly at: CellPlace;
  readonly first: Day;
  readonly from: JournalAccount;
  readonly to: JournalAccount;
  readonly amount: StatedAmount | { readonly kind: "average"; readonly months: number } | { readonly kind: "balance" };
  readonly description: string;
  readonly every: Interval;
  readonly until: Day | undefined;
}

/** What a book's rows say about its statements, budget and forecast. */
export interface Plans {
  /** From the outermost group in. */
  readonly groups: ReadonlyMap<JournalAccount, readonly string[]>;
  readonly budgets: readonly BudgetRule[];
  readonly forecasts: readonly ForecastRule[];
  /** 1 to 12. */
  readonly firstMonth: number;
  readonly period: Dates;
}

/** What pages, plans and exports draw on. */
export interface Reporting {
  readonly journal: Journal;
  readonly plans: Plans;
  /** Worked out when it is first asked for. */
  calendar(): Calendar;
}

export const DEEPEST_GROUP = 8;
const MOST_AVERAGED_MONTHS = 120;

const ownType = ({ name, type }: Account, lacks: string): string =>
  `${name} is of the book's own type ${type.name}, so it ${lacks}. ` +
  `Name a Bank, Card, Asset, Liability, Equity, Income or Expense account.`;

function readDates(cells: CommandReader, fromKey = "from", toKey = "to"): Dates {
  const [from, to] = [cells.date(fromKey), cells.date(toKey)];
  if (from !== undefined && to !== undefined && to < from) {
    cells.rejectValue(toKey, `This last date is before the first, ${dayToText(from)}. Correct one of the two.`);
  }
  return { from, to };
}

/** Gathers what the rows say. Of several rows for the year's start or the period, the last counts. */
class PlanReader implements Plans {
  readonly groups = new Map<JournalAccount, string[]>();
  readonly budgets: BudgetRule[] = [];
  readonly forecasts: ForecastRule[] = [];
  /** A forecast without one of its rows would mislead, so then there is none. */
  isForecastMixed = false;
  firstMonth = 1;
  period: Dates = ALL_TIME;
  /** Two spellings of one group must not give two subtotals. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly journal: Journal,
    private readonly links: LinkFinder,
  ) {}

  private spelt(group: string): string {
    const key = group.normalize("NFC").toLowerCase();
    if (!this.spellings.has(key)) this.spellings.set(key, group);
    return this.spellings.get(key) ?? group;
  }

  group(cells: CommandReader): void {
    const [named, text] = [cells.account(), cells.text("group")];
    const account =
      named &&
      (this.journal.accountFor(named) ?? cells.rejectValue("account", ownType(named, "is not in the statements")));
    if (text === undefined) return;
    const path = text.split("/").flatMap((part) => part.replace(/\s+/g, " ").trim() || []);
    if (path.length === 0 || path.length > DEEPEST_GROUP) {
      cells.rejectValue("group", `Type a group's name, or up to ${DEEPEST_GROUP} joined by /, such as Living/Food.`);
    }
    if (account && cells.isValid)
      this.groups.set(
        account,
        path.map((group) => this.spelt(group)),
      );
  }

  private account(cells: CommandReader, key: string, type: string): JournalAccount | undefined {
    const name = cellText(cells.cell(key));
    const category = cells.draft.declarations.hasAccountName(name) ? undefined : this.journal.category(name);
    if (category) return category;
    const account = cells.account(key, () => type);
    return (
      account && (this.journal.accountFor(account) ?? cells.rejectValue(key, ownType(account, "cannot be planned for")))
    );
  }

  private linked(link: CheckedLink, day: Day | undefined): StatedAmount | undefined {
    const cell = this.links.find(link, day === undefined ? undefined : keyOfDay(day));
    const value = cell && this.links.amount(link, day);
    return cell && value !== undefined ? { kind: "stated", value, figure: { kind: "cell", cell } } : undefined;
  }

  private amount(cells: CommandReader, label: string, day: Day | undefined): StatedAmount | undefined {
    const value = cells.amountOrLink();
    if (typeof value === "object") return cells.isValid ? this.linked(value, day) : undefined;
    if (value === undefined) return undefined;
    return { kind: "stated", value, figure: { kind: "typed", label, value, at: cells.place("amount") } };
  }

  private mixes(cells: CommandReader, accounts: readonly JournalAccount[], plan: string): boolean {
    const mixed = this.journal.mixedCurrencies(accounts);
    const word = (): string =>
      `${plan} would add up ${mixed.join(" and ")}, so it is left out. Give each currency its own categories and plans.`;
    if (mixed.length > 0)
      cells.draft.problems.add({ ...finding("mixed-currency", cells.place(), word), severity: "note" });
    return mixed.length > 0;
  }

  budget(cells: CommandReader): void {
    const account = this.account(cells, "account", "Expense");
    const dates = readDates(cells);
    const amount = this.amount(cells, `Budget for ${account?.name}`, dates.from);
    if (!account || !amount || !cells.isValid) return;
    if (!this.mixes(cells, [account], "This budget")) this.budgets.push({ account, amount, ...dates });
  }

  private forecastAmount(
    cells: CommandReader,
    to: JournalAccount | undefined,
    day?: Day,
  ): ForecastRule["amount"] | undefined {
    const text = cellText(cells.cell("amount"));
    const [word = "", ...rest] = splitParts(text);
    if (text.toLowerCase() === "balance") {
      if (!to || to.role === "liability") return { kind: "balance" };
      const remedy = "Type an amount, or name a Card or Liability account as To.";
      return cells.rejectValue("amount", `"balance" pays off what is owed, and ${to.name} is not a debt. ${remedy}`);
    }
    if (word.toLowerCase() !== "average") return this.amount(cells, `Expected for ${to?.name}`, day);
    const months = /^\d+$/.test(rest.join("|")) ? Number(rest[0]) : 0;
    if (months >= 1 && months <= MOST_AVERAGED_MONTHS) return { kind: "average", months };
    const remedy = `Type average|3 for the last 3 months, or any number up to ${MOST_AVERAGED_MONTHS}.`;
    return cells.rejectValue("amount", `${quote(text)} does not say how many months to average. ${remedy}`);
  }

  forecast(cells: CommandReader): void {
    const { from: first, to: until } = readDates(cells, "date", "until");
    const [from, to] = [this.account(cells, "from", "Income"), this.account(cells, "to", "Expense")];
    if (from && from.name === to?.name) {
      cells.rejectValue("to", `From and To are both ${from.name}. Name the account that the money goes to.`);
    }
    const description = cells.text("description") ?? "";
    const every = cells.choice("every", INTERVALS) ?? "monthly";
    const amount = this.forecastAmount(cells, to, first);
    if (first === undefined || !from || !to || !amount || !cells.isValid) return;
    // A Category's past counts only in an average.
    const added = [from, to].filter(({ type }) => type !== undefined || amount.kind === "average");
    if (this.mixes(cells, added, "With this row, the forecast")) this.isForecastMixed = true;
    this.forecasts.push({ at: cells.place(), first, from, to, amount, description, every, until });
  }
}

export const PLAN_HANDLERS = {
  setParent: (cells, plans) => plans.group(cells),
  budget: (cells, plans) => plans.budget(cells),
  forecast: (cells, plans) => plans.forecast(cells),
  fiscalYearStart(cells, plans) {
    plans.firstMonth = cells.month("month") ?? plans.firstMonth;
  },
  reportPeriod(cells, plans) {
    const dates = readDates(cells);
    if (cells.isValid) plans.period = dates;
  },
} satisfies Handlers<(cells: CommandReader, plans: PlanReader) => void>;

/** Reads and checks the rows that shape the pages. An amount in them may be a link. */
export function readPlans(draft: CalculatedDraft, journal: Journal, links: LinkFinder): Reporting {
  const reader = new PlanReader(journal, links);
  readRows(draft, PLAN_HANDLERS, reader);
  const { groups, budgets, firstMonth, period } = reader;
  const forecasts = reader.isForecastMixed ? [] : reader.forecasts;
  let calendar: Calendar | undefined;
  return {
    journal,
    plans: { groups, budgets, forecasts, firstMonth, period },
    calendar: () => (calendar ??= calendarOf(journal.entries, firstMonth, period)),
  };
}
