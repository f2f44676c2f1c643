import { AUTOMATIC } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  accountsOf,
  earlier,
  type JournalAccount,
  later,
  monthOf,
  monthsOf,
  type Period,
} from "../../journal/index.ts";
import { BUDGET_OPTIONS, dateCell, isSameName, nameKey, valueToCell } from "../../language/index.ts";
import { DAYS_TO_CLEAR } from "../../ledger/index.ts";
import { actualOf, budgetIn, type BudgetRule, recordedRun } from "../../planning/index.ts";
import { addDays, addMonths, type Day, divide, formatAmount, groupBy, ONE, round } from "../../values/index.ts";
import { groupOptions } from "../candidates.ts";
import type { BudgetFields, ListedBudget } from "./model.ts";
import type { PlanWriter } from "./writer.ts";

const MOST_AVERAGED = 12;

/** An account or a group that can have a budget. */
interface Budgeted {
  readonly name: string;
  readonly label: string;
  readonly account: JournalAccount | undefined;
  readonly members: readonly JournalAccount[];
  readonly rules: readonly BudgetRule[];
}

/** The month from which budgets are changed. */
export const currentMonth = ({ journal, plans }: Compilation, today: Day): Period =>
  monthOf(journal.today ?? today, plans.monthStart);

/** The last months that the records cover whole, or if there is none, those that they touch. */
export function averagedMonths(book: Compilation): Period[] {
  const run = recordedRun(book);
  if (!run) return [];
  const last = earlier(run.last, book.journal.today);
  const touched = monthsOf(later(run.first, addMonths(last, -MOST_AVERAGED - 1)), last, book.plans.monthStart);
  const whole = touched.filter(({ from, to }) => run.first <= from + DAYS_TO_CLEAR && last >= to - DAYS_TO_CLEAR);
  return (whole.length > 0 ? whole : touched).slice(-MOST_AVERAGED);
}

/** Spending and then income, each group before its accounts, and any other account that has a budget. */
function budgetables(book: Compilation): Budgeted[] {
  const { journal, plans } = book;
  const rulesOf = groupBy(plans.budgets, ({ account }) => account);
  const isCategory = (account: JournalAccount): boolean =>
    !account.isTransfer && !Object.values<string>(AUTOMATIC).includes(account.name);
  const nameable = new Set(groupOptions(book).map(({ value }) => nameKey(value)));
  const listed = new Set<string>();
  const branch = (accounts: readonly JournalAccount[], depth: number): Budgeted[] =>
    [...groupBy(accounts, (account) => plans.groups.get(account)?.[depth])]
      .sort(([a], [b]) => Number(b === undefined) - Number(a === undefined))
      .flatMap(([label, members]) => {
        const [member] = members;
        if (label === undefined || !member)
          return members.map((account) => {
            const { name } = account;
            return { name, label: name, account, members: [account], rules: rulesOf.get(account) ?? [] };
          });
        const path = (plans.groups.get(member) ?? []).slice(0, depth + 1).join("/");
        const rules = (rulesOf.get(undefined) ?? []).filter(
          (rule) => rule.depth === depth && rule.members.includes(member),
        );
        // A group of both spending and income has a budget for its spending alone.
        const isOffered = nameable.has(nameKey(path)) && !listed.has(path);
        listed.add(path);
        const group = { name: rules.at(-1)?.name ?? path, label, account: undefined, members, rules };
        return [...(isOffered ? [group] : []), ...branch(members, depth + 1)];
      });
  const others = journal.accounts.filter(
    (each) => each.role !== "expense" && each.role !== "income" && rulesOf.has(each),
  );
  return [
    accountsOf(journal, "expense").filter(isCategory),
    others,
    accountsOf(journal, "income").filter(isCategory),
  ].flatMap((accounts) => branch(accounts, 0));
}

export function listBudgets(book: Compilation, today: Day): ListedBudget[] {
  const [month, months] = [currentMonth(book, today), averagedMonths(book)];
  const span = { label: "", from: months[0]?.from ?? month.from, to: months.at(-1)?.to ?? month.to };
  const all = budgetables(book);
  const groups = all.filter(({ account }) => !account);
  return all.map(({ name, label, account, members, rules }) => {
    const rule = budgetIn(rules, month);
    const { value } = actualOf(book.journal, name, members, span);
    const average = round(divide(value, BigInt(Math.max(months.length, 1)) * ONE), 2);
    return {
      name,
      label,
      isIncome: members[0]?.role === "income",
      isGroup: !account,
      groups: groups.filter((group) => account && group.members.includes(account)).map((group) => group.name),
      amount: rule ? formatAmount(rule.amount.value) : "",
      option: rule?.option ?? "",
      average: formatAmount(average),
      suggested: average > 0n ? String((average + ONE - 1n) / ONE) : "",
    };
  });
}

function endBudget(writer: PlanWriter, { rules }: Budgeted, month: Period): void {
  for (const rule of rules.filter((each) => budgetIn([each], month))) {
    const command = writer.commandAt(rule.at);
    if (command && (rule.from ?? -Infinity) >= month.from) writer.remove(command);
    else if (command) writer.set(command, { to: dateCell(addDays(month.from, -1)) });
  }
}

/** Each change holds from the current month on, and the months before it keep their figures. */
export function writeBudgets(writer: PlanWriter, changes: readonly BudgetFields[]): void {
  const [all, month] = [budgetables(writer.book), currentMonth(writer.book, writer.today)];
  for (const { name, amount: typed, option: chosen } of changes) {
    const budgeted = all.find((each) => each.name === name);
    if (!budgeted) return writer.refuse(`The book no longer has ${name}. Go back, and open the list again.`);
    if (typed.trim() === "") {
      endBudget(writer, budgeted, month);
      continue;
    }
    const [value, option] = [
      writer.amount(typed, `the budget for ${name}`),
      BUDGET_OPTIONS.find((each) => each === chosen),
    ];
    const rule = budgetIn(budgeted.rules, month);
    if (rule && rule.amount.value === value && rule.option === option) continue;
    const command = rule && (rule.from ?? -Infinity) >= month.from ? writer.commandAt(rule.at) : undefined;
    if (command) writer.set(command, { ...(rule?.amount.value !== value && { amount: valueToCell(value) }), option });
    else writer.add("budget", name, valueToCell(value), dateCell(month.from), undefined, option);
    writer.checks.push(({ plans }) => {
      const rules = plans.budgets.filter((each) => isSameName(each.name, name));
      return budgetIn(rules, month)?.amount.value === value;
    });
  }
}
