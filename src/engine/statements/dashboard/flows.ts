// What came in and went out, by category.
import type { Role } from "../../bookkeeping/index.ts";
import {
  accountsOf,
  type Journal,
  type JournalAccount,
  listOf,
  normalSign,
  type Period,
  type Sign,
  signed,
  type Total,
  totalOf,
} from "../../journal/index.ts";
import { BUDGET_KINDS, type BudgetLine, budgetOutturn, isBudgeted, type Reporting } from "../../planning/index.ts";

/** A category, or the categories that share one budget. */
export interface Flow {
  readonly name: string;
  readonly account: JournalAccount | undefined;
  /** Those whose currency it is in. */
  readonly accounts: readonly JournalAccount[];
  /** What its budget has left this month. */
  readonly left?: Total;
  over(period: Period): Total;
}

/** A budget that can be overspent, in the Dashboard's month. */
export interface BudgetLimit {
  readonly line: BudgetLine;
  readonly left: Total;
}

export function limitsIn(reporting: Reporting, month: Period): BudgetLimit[] {
  const { months = [], lines = [] } = budgetOutturn(reporting) ?? {};
  const index = months.findIndex(({ from }) => from === month.from);
  return lines.flatMap((line) => {
    const left = line.months[index]?.available;
    return left && line.kind.isLimit && isBudgeted(line) ? { line, left } : [];
  });
}

function flowOf(journal: Journal, name: string, accounts: readonly JournalAccount[], own?: JournalAccount): Flow {
  const totalIn = (account: JournalAccount, period: Period): Total =>
    journal.total(`${account.name}, ${period.label}`, { ...period, account }, normalSign(account.role));
  const over = (period: Period): Total =>
    own
      ? totalIn(own, period)
      : totalOf(
          `${name}, ${period.label}`,
          accounts.map((account) => totalIn(account, period)),
        );
  return { name, account: own, accounts, over };
}

/** Without double entry, a record with no Category has no other side. Its money still came in or went out. */
function uncategorizedFlow(journal: Journal, side: Sign): Flow[] {
  const postings = (journal.lacksCategories ? journal.entries : []).flatMap(({ kind, postings: [only, other] }) =>
    kind === "category" && only?.account.type && !other && signed(side, only.amount) > 0n ? only : [],
  );
  if (postings.length === 0) return [];
  const [name, list] = ["No category", listOf(postings)];
  const accounts = [...new Set(postings.map(({ account }) => account))];
  return [
    { name, account: undefined, accounts, over: (period) => list.total(`${name}, ${period.label}`, period, side) },
  ];
}

const categoriesOf = (journal: Journal, role: Role): JournalAccount[] =>
  accountsOf(journal, role).filter(({ isTransfer }) => !isTransfer);

export const incomeFlows = (journal: Journal): Flow[] => [
  ...categoriesOf(journal, "income").map((account) => flowOf(journal, account.name, [account], account)),
  ...uncategorizedFlow(journal, 1),
];

/** Each category is in one flow: that of its innermost budget, or else its own. */
export function spendingFlows(journal: Journal, limits: readonly BudgetLimit[]): Flow[] {
  const free = new Set(categoriesOf(journal, "expense"));
  const breadth = ({ line }: BudgetLimit): number => (line.account ? 0 : line.members.length);
  const budgeted = limits
    .filter(({ line }) => line.kind === BUDGET_KINDS.spending)
    .sort((a, b) => breadth(a) - breadth(b))
    .flatMap(({ line: { name, account, members }, left }) => {
      const own = members.filter((member) => free.delete(member));
      return account && own.length === 0 ? [] : { ...flowOf(journal, name, own, account), left };
    });
  const others = [...free].map((account) => flowOf(journal, account.name, [account], account));
  return [...budgeted, ...others, ...uncategorizedFlow(journal, -1)];
}

/** Several flows as one. */
export function joinedFlow(name: string, flows: readonly Flow[]): Flow {
  const lefts = flows.flatMap(({ left }) => left ?? []);
  return {
    name,
    account: undefined,
    accounts: flows.flatMap(({ accounts }) => accounts),
    ...(lefts.length > 0 && { left: totalOf(`Left for ${name}`, lefts) }),
    over: (period) =>
      totalOf(
        `${name}, ${period.label}`,
        flows.map((flow) => flow.over(period)),
      ),
  };
}
