import { type Bookkeeping, readShares, type ScheduleOutcome, type Share } from "../bookkeeping/index.ts";
import { ALL_TIME, calendarOf, type Dates, type Journal, type JournalAccount } from "../journal/index.ts";
import {
  BUDGET_OPTIONS,
  type CellPlace,
  cellText,
  changeCell,
  finding,
  type Finding,
  type Handlers,
  isShortFor,
  nameKey,
  nearestName,
  type Place,
  quote,
  singleSpaced,
  splitParts,
} from "../language/index.ts";
import {
  type Account,
  type CalculatedDraft,
  type CheckedLink,
  type CommandReader,
  keyOfDay,
  type LinkFinder,
  readRows,
} from "../ledger/index.ts";
import { type Day, type Decimal, once } from "../values/index.ts";
import { checkAverages } from "./average.ts";
import type { BudgetRule, ForecastRule, Goal, Reporting, StatedAmount } from "./model.ts";

export const DEEPEST_GROUP = 8;
const MOST_AVERAGED_MONTHS = 120;

const ownType = ({ name, type }: Account, lacks: string): string =>
  `${name} is of the book's own type ${type.name}, so it ${lacks}. ` +
  `Name a Bank, Card, Asset, Liability, Equity, Income or Expense account.`;

const typedAmount = (label: string, value: Decimal, at: Place): StatedAmount => ({
  kind: "stated",
  value,
  figure: { kind: "typed", label, value, at },
});

const unknownGroup = (at: CellPlace, typed: string, meant: string): Finding =>
  finding("unknown-account", at, () => ({
    message: `No account or group is named ${quote(typed)}. Did you mean ${quote(meant)}?`,
    fix: changeCell(at, typed, meant, `Change to ${quote(meant)}`),
  }));

export const groupPath = (text: string): string[] => text.split("/").flatMap((part) => singleSpaced(part).trim() || []);

/** Gathers what the rows say. Of several rows for the year's start or the period, the last counts. */
class PlanReader {
  readonly groups = new Map<JournalAccount, string[]>();
  readonly budgets: BudgetRule[] = [];
  readonly forecasts: ForecastRule[] = [];
  /** A forecast without one of its rows would mislead, so then there is none. */
  isForecastMixed = false;
  readonly goals: Goal[] = [];
  monthStart = 1;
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
    const path = groupPath(text);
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
    return typedAmount(label, value, cells.place("amount"));
  }

  private mixes(
    { draft }: Pick<CommandReader, "draft">,
    at: CellPlace,
    accounts: readonly JournalAccount[],
    plan: string,
  ): boolean {
    const mixed = this.journal.mixedCurrencies(accounts);
    const word = (): string =>
      `${plan} would add up ${mixed.join(" and ")}, so it is left out. Give each currency its own categories and plans.`;
    if (mixed.length > 0) draft.problems.add({ ...finding("mixed-currency", at, word), severity: "note" });
    return mixed.length > 0;
  }

  /** The group that a misspelt name most likely means, unless an account is as near. */
  private groupLike({ draft }: CommandReader, text: string): string | undefined {
    const groups = [...this.spellings.values()];
    const names = [...draft.declarations.accounts.map(({ name }) => name), ...groups];
    const near = nearestName(text, names) ?? names.find((name) => isShortFor(text, name));
    return groups.find((group) => group === near && !draft.declarations.hasAccountName(group));
  }

  /** A group by its name, or by the end of its path. An account or a category of that name comes first. */
  private budgeted(cells: CommandReader): Pick<BudgetRule, "name" | "account" | "members" | "depth"> | undefined {
    const text = cellText(cells.cell("account"));
    const isAccount = cells.draft.declarations.hasAccountName(text) || this.journal.category(text) !== undefined;
    const wanted = `/${nameKey(groupPath(text).join("/"))}`;
    const depthIn = (path: readonly string[]): number =>
      path.findIndex((_, index) => `/${nameKey(path.slice(0, index + 1).join("/"))}`.endsWith(wanted));
    const inGroup = isAccount ? [] : [...this.groups].filter(([, path]) => depthIn(path) >= 0);
    const [[, path] = []] = inGroup;
    if (!path) {
      const meant = isAccount ? undefined : this.groupLike(cells, text);
      if (meant) return cells.reject(unknownGroup(cells.place("account"), text, meant));
      const account = this.account(cells, "account", "Expense");
      return account && { name: account.name, account, members: [account], depth: Infinity };
    }
    // Spending and income cannot share one figure.
    const all = inGroup.map(([account]) => account);
    const role = all.find((account) => account.role === "expense")?.role ?? all[0]?.role;
    const depth = depthIn(path);
    const name = path.slice(depth + 1 - groupPath(text).length, depth + 1).join("/");
    return { name, account: undefined, members: all.filter((account) => account.role === role), depth };
  }

  budget(cells: CommandReader): void {
    const budgeted = this.budgeted(cells);
    const dates = cells.dates();
    const amount = this.amount(cells, `Budget for ${budgeted?.name}`, dates.from);
    const option = cells.option("option", BUDGET_OPTIONS);
    const forward = option && !/^\*/.test(cellText(cells.cell("forward"))) ? cells.amount("forward") : undefined;
    if (!budgeted || !amount || !cells.isValid || this.mixes(cells, cells.place(), budgeted.members, "This budget"))
      return;
    const broughtForward =
      forward === undefined
        ? undefined
        : typedAmount(`Brought forward for ${budgeted.name}`, forward, cells.place("forward"));
    this.budgets.push({ at: cells.place(), ...budgeted, amount, option, broughtForward, ...dates });
  }

  goal(cells: CommandReader): void {
    const [name, value, day] = [cells.text("name"), cells.amount("amount"), cells.date("date")];
    const account = this.account(cells, "account", "Bank");
    if (account && account.role !== "asset")
      cells.rejectValue("account", `${account.name} holds no savings. Name the Bank or Asset account that does.`);
    if (value !== undefined && value <= 0n)
      cells.rejectValue("amount", "Type the amount to save, without a minus sign.");
    if (name === undefined || value === undefined || day === undefined || !account || !cells.isValid) return;
    this.goals.push({
      at: cells.place(),
      name,
      amount: typedAmount(`Goal for ${name}`, value, cells.place("amount")),
      day,
      account,
    });
  }

  private inJournal(shares: readonly Share[]): ForecastRule["parts"] {
    return shares.flatMap(({ account: named, amount }) => {
      const account = this.journal.accountFor(named);
      return account ? { account, amount } : [];
    });
  }

  /** The parts of a To that is a split. Its amount must be known beforehand. */
  private split(cells: CommandReader, day: Day | undefined): Pick<ForecastRule, "parts" | "amount"> | undefined {
    const amount = this.amount(cells, "Expected", day);
    const shares = readShares(cells, amount?.value);
    return amount && shares && { amount, parts: this.inJournal(shares) };
  }

  schedule(draft: CalculatedDraft, schedule: ScheduleOutcome): void {
    const { at, first, description, every, until } = schedule;
    const [from, shares] = [this.journal.accountFor(schedule.from), this.inJournal(schedule.shares)];
    const to = shares.at(-1)?.account;
    const amount = typedAmount(`Scheduled for ${to?.name}`, schedule.amount, schedule.amountAt);
    if (!from || !to) return;
    const accounts = [from, ...shares.map(({ account }) => account)];
    if (this.mixes({ draft }, at, accounts, "With this row, the forecast")) this.isForecastMixed = true;
    const parts = shares.slice(0, -1);
    this.forecasts.push({ at, first, from, to, parts, amount, description, every, until, schedule });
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
    const { from: first, to: until } = cells.dates("date", "until");
    const from = this.account(cells, "from", "Income");
    const isSplit = cellText(cells.cell("to")).includes("|");
    const split = isSplit ? this.split(cells, first) : undefined;
    const to = isSplit ? split?.parts.at(-1)?.account : this.account(cells, "to", "Expense");
    const parts = split?.parts.slice(0, -1) ?? [];
    if (from && from.name === to?.name) {
      cells.rejectValue("to", `From and To are both ${from.name}. Name the account that the money goes to.`);
    }
    const description = cells.text("description") ?? "";
    const every = cells.interval("every");
    const amount = isSplit ? split?.amount : this.forecastAmount(cells, to, first);
    if (first === undefined || !from || !to || !amount || !every || !cells.isValid) return;
    // A Category's past counts only in an average.
    const added = [from, to].filter(({ type }) => type !== undefined || amount.kind === "average");
    if (this.mixes(cells, cells.place(), added, "With this row, the forecast")) this.isForecastMixed = true;
    this.forecasts.push({ at: cells.place(), first, from, to, parts, amount, description, every, until });
  }
}

const GROUP_HANDLERS = { setParent: (cells: CommandReader, plans: PlanReader): void => plans.group(cells) };

const OTHER_HANDLERS = {
  goal: (cells, plans) => plans.goal(cells),
  monthStarts(cells, plans) {
    plans.monthStart = cells.integer("day") ?? plans.monthStart;
  },
  budget: (cells, plans) => plans.budget(cells),
  forecast: (cells, plans) => plans.forecast(cells),
  fiscalYearStart(cells, plans) {
    plans.firstMonth = cells.month("month") ?? plans.firstMonth;
  },
  reportPeriod(cells, plans) {
    const dates = cells.dates();
    if (cells.isValid) plans.period = dates;
  },
} satisfies Handlers<(cells: CommandReader, plans: PlanReader) => void>;

export const PLAN_HANDLERS = { ...GROUP_HANDLERS, ...OTHER_HANDLERS };

/** Reads and checks the rows that shape the pages. An amount in them may be a link. */
export function readPlans(
  draft: CalculatedDraft,
  journal: Journal,
  links: LinkFinder,
  { schedules, loans }: Pick<Bookkeeping, "schedules" | "loans">,
): Reporting {
  const reader = new PlanReader(journal, links);
  // A budget may stand above the rows that make its group.
  readRows(draft, GROUP_HANDLERS, reader);
  readRows(draft, OTHER_HANDLERS, reader);
  for (const schedule of schedules) reader.schedule(draft, schedule);
  const { groups, budgets, monthStart, firstMonth, period } = reader;
  const plans = {
    ...{ groups, budgets, monthStart, firstMonth, period },
    forecasts: reader.isForecastMixed ? [] : reader.forecasts,
    goals: reader.goals.toSorted((a, b) => a.day - b.day),
    loans: loans.flatMap((loan) => {
      const debt = journal.accountFor(loan.account);
      return debt ? { ...loan, debt } : [];
    }),
  };
  const reporting = { journal, plans, calendar: once(() => calendarOf(journal.entries, firstMonth, period)) };
  checkAverages(reporting, draft.problems);
  return reporting;
}
