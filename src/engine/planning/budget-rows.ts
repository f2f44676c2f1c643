import type { JournalAccount } from "../journal/index.ts";
import {
  BUDGET_OPTIONS,
  type CellPlace,
  cellText,
  changeCell,
  finding,
  type Finding,
  isShortFor,
  nameKey,
  nearestName,
  quote,
  singleSpaced,
} from "../language/index.ts";
import type { CommandReader } from "../ledger/index.ts";
import type { BudgetRule, Goal, NamedAccounts } from "./model.ts";
import { ownType, type PlanCells, typedAmount } from "./plan-cells.ts";

export const DEEPEST_GROUP = 8;

const unknownGroup = (at: CellPlace, typed: string, meant: string): Finding =>
  finding("unknown-account", at, () => ({
    message: `No account or group is named ${quote(typed)}. Did you mean ${quote(meant)}?`,
    fix: changeCell(at, typed, meant, `Change to ${quote(meant)}`),
  }));

export const groupPath = (text: string): string[] => text.split("/").flatMap((part) => singleSpaced(part).trim() || []);

/** Gathers the groups, and the budgets and goals that may name them. */
export class BudgetRows {
  readonly groups = new Map<JournalAccount, string[]>();
  readonly budgets: BudgetRule[] = [];
  readonly goals: Goal[] = [];
  /** Two spellings of one group must not give two subtotals. */
  private readonly spellings = new Map<string, string>();

  constructor(private readonly plans: PlanCells) {}

  private spelt(group: string): string {
    const key = group.normalize("NFC").toLowerCase();
    if (!this.spellings.has(key)) this.spellings.set(key, group);
    return this.spellings.get(key) ?? group;
  }

  group(cells: CommandReader): void {
    const [named, text] = [cells.account(), cells.text("group")];
    const account =
      named &&
      (this.plans.journal.accountFor(named) ??
        cells.rejectValue("account", ownType(named, "is not in the statements")));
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

  /** The group that a misspelt name most likely means, unless an account is as near. */
  private groupLike({ draft }: CommandReader, text: string): string | undefined {
    const groups = [...this.spellings.values()];
    const names = [...draft.declarations.accounts.map(({ name }) => name), ...groups];
    const near = nearestName(text, names) ?? names.find((name) => isShortFor(text, name));
    return groups.find((group) => group === near && !draft.declarations.hasAccountName(group));
  }

  /** A group by its name, or by the end of its path. An account or a category of that name comes first. */
  accountOrGroup(cells: CommandReader, newType: string): NamedAccounts | undefined {
    const text = cellText(cells.cell("account"));
    const isAccount = cells.draft.declarations.hasAccountName(text) || this.plans.journal.category(text) !== undefined;
    const wanted = `/${nameKey(groupPath(text).join("/"))}`;
    const depthIn = (path: readonly string[]): number =>
      path.findIndex((_, index) => `/${nameKey(path.slice(0, index + 1).join("/"))}`.endsWith(wanted));
    const inGroup = isAccount ? [] : [...this.groups].filter(([, path]) => depthIn(path) >= 0);
    const [[, path] = []] = inGroup;
    if (!path) {
      const meant = isAccount ? undefined : this.groupLike(cells, text);
      if (meant) return cells.reject(unknownGroup(cells.place("account"), text, meant));
      const account = this.plans.account(cells, "account", newType);
      return account && { name: account.name, account, members: [account], depth: Infinity };
    }
    const depth = depthIn(path);
    const name = path.slice(depth + 1 - groupPath(text).length, depth + 1).join("/");
    return { name, account: undefined, members: inGroup.map(([account]) => account), depth };
  }

  /** Spending and income cannot share one figure. */
  private budgeted(cells: CommandReader): NamedAccounts | undefined {
    const named = this.accountOrGroup(cells, "Expense");
    if (!named) return undefined;
    const { members } = named;
    const role = members.find((account) => account.role === "expense")?.role ?? members[0]?.role;
    return { ...named, members: members.filter((account) => account.role === role) };
  }

  budget(cells: CommandReader): void {
    const budgeted = this.budgeted(cells);
    const dates = cells.dates();
    const amount = this.plans.amount(cells, `Budget for ${budgeted?.name}`, dates.from);
    const option = cells.option("option", BUDGET_OPTIONS);
    const forward = option && !/^\*/.test(cellText(cells.cell("forward"))) ? cells.amount("forward") : undefined;
    if (
      !budgeted ||
      !amount ||
      !cells.isValid ||
      this.plans.mixes(cells, cells.place(), budgeted.members, "This budget")
    )
      return;
    const broughtForward =
      forward === undefined
        ? undefined
        : typedAmount(`Brought forward for ${budgeted.name}`, forward, cells.place("forward"));
    this.budgets.push({ at: cells.place(), ...budgeted, amount, option, broughtForward, ...dates });
  }

  goal(cells: CommandReader): void {
    const [name, value, day] = [cells.text("name"), cells.amount("amount"), cells.date("date")];
    const account = this.plans.account(cells, "account", "Bank");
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
}
