import type { Role } from "../bookkeeping/index.ts";
import {
  accountsOf,
  before,
  type Entry,
  type JournalAccount,
  listOf,
  type Posting,
  type Sign,
  type Total,
  totalOf,
  upTo,
} from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { addTo, groupBy, sumOfLines } from "../values/index.ts";
import { coverage, type DatedColumn, itemOf, labelsOf } from "./account-items.ts";
import {
  across,
  type FinancialStatement,
  GAP,
  hasFigures,
  type Item,
  rowOf,
  type Section,
  sectionOf,
  type StatementPage,
  withDoubleEntry,
} from "./table.ts";

const SECTIONS: readonly (readonly [Role, string, string])[] = [
  ["income", "Income", "Cash from income"],
  ["expense", "Expenses", "Cash for expenses"],
  ["asset", "Other assets", "Cash from or for other assets"],
  ["liability", "Cards, loans and other liabilities", "Cash from or for liabilities"],
  ["equity", "Equity", "Cash from or to owners"],
];

/** The Bank accounts, and the assets under a group named Cash. */
const cashAccounts = (reporting: Reporting): JournalAccount[] =>
  accountsOf(reporting.journal, "asset").filter(
    (account) =>
      account.type === "Bank" || reporting.plans.groups.get(account)?.some((group) => group.toLowerCase() === "cash"),
  );

/** An entry's postings that say where its cash came from or went, and its cash postings that nothing explains. */
function explain(entry: Entry, cash: ReadonlySet<JournalAccount>): { others: Posting[]; unexplained: Posting[] } {
  const own = entry.postings.filter(({ account }) => cash.has(account));
  const rest = own.length === 0 ? [] : entry.postings.filter(({ account }) => !cash.has(account));
  const others: Posting[] = [];
  let [open, left] = [own, rest];
  if (entry.kind === "loose") {
    // One day's loose records need not belong together, so those of equal size are paired first.
    const waiting = groupBy(rest, ({ amount }) => -amount);
    open = own.filter(({ amount }) => {
      const other = waiting.get(amount)?.pop();
      if (other) others.push(other);
      return !other;
    });
    left = sumOfLines(open) === 0n ? [] : [...waiting.values()].flat();
  }
  const isExplained = sumOfLines(open) + sumOfLines(left) === 0n;
  return isExplained ? { others: [...others, ...left], unexplained: [] } : { others, unexplained: open };
}

/** The postings on the other side of cash, by their real account. */
function flowsOf(
  { journal }: Reporting,
  cash: ReadonlySet<JournalAccount>,
): { byAccount: Map<JournalAccount, Posting[]>; rest: Posting[] } {
  const counted = new Set(journal.accounts);
  const byAccount = new Map<JournalAccount, Posting[]>();
  const rest: Posting[] = [];
  for (const entry of journal.entries) {
    const { others, unexplained } = explain(entry, cash);
    for (const posting of unexplained) rest.push(posting);
    for (const posting of others) {
      const end = posting.counterpart;
      // Between two cash accounts the ends cancel in Transfers, but for what is still on its way.
      addTo(byAccount, end && counted.has(end) && !cash.has(end) ? end : posting.account, posting);
    }
  }
  return { byAccount, rest };
}

function sectionsOf(reporting: Reporting, cash: readonly JournalAccount[], years: readonly DatedColumn[]): Section[] {
  const { byAccount, rest } = flowsOf(reporting, new Set(cash));
  const columns = labelsOf(years);
  const figuresOf = (name: string, postings: readonly Posting[], sign: Sign): Total[] => {
    const list = listOf(postings);
    return years.map((year) => list.total(`Cash from or for ${name}, ${year.label}`, year, sign));
  };
  const section = (title: string, totalLabel: string, items: Item[]): Section[] =>
    items.some(hasFigures) ? [sectionOf(title, totalLabel, columns, items)] : [];
  const known = SECTIONS.flatMap(([role, title, totalLabel]) => {
    const items = accountsOf(reporting.journal, role).flatMap((account) => {
      const postings = byAccount.get(account);
      return postings ? [itemOf(reporting, account, figuresOf(account.name, postings, -1))] : [];
    });
    return section(title, totalLabel, items);
  });
  const label = "Records with no other side on their day";
  return [...known, ...section("Other", "Other cash", [{ label, groups: [], figures: figuresOf("other", rest, 1) }])];
}

function cashFlow(reporting: Reporting): FinancialStatement | undefined {
  const { years } = reporting.calendar();
  const columns = labelsOf(years);
  const cash = cashAccounts(reporting);
  if (cash.length === 0) return undefined;
  const sections = sectionsOf(reporting, cash, years);
  const balance = (account: JournalAccount, column: DatedColumn): Total =>
    reporting.journal.total(`${account.name}, ${column.label}`, { ...column, account });
  const starts = years.map(({ from, label }) => {
    const column = { ...before(from), label: `start of ${label}` };
    const balances = cash.map((account) => balance(account, column));
    return totalOf(`Cash, ${column.label}`, balances);
  });
  const change = across("Change in cash", columns, sections);
  const ends = years.map(({ to, label }) => ({ ...upTo(to), label: `end of ${label}` }));
  const held = cash.map((account) => ({ account, figures: ends.map((column) => balance(account, column)) }));
  const rows = [
    ...sections.flatMap((section) => [...section.rows, GAP]),
    rowOf("total", "Change in cash", change),
    rowOf("item", "Cash at the start", starts),
    rowOf("result", "Cash at the end", across("Cash at the end", columns, [{ figures: starts }, { figures: change }])),
    ...[GAP, rowOf("section", "Held in")],
    ...held.map(({ account, figures }) => ({
      ...rowOf("item", account.name, figures, 1),
      account: account.ledgerAccount,
    })),
    rowOf("total", "Total cash", across("Total cash", columns, held)),
  ];
  const note = "Money in is positive, and money out is negative.";
  return { title: "Cash flow", subtitle: coverage(reporting), tables: [{ corner: "", columns, rows, note }] };
}

export const CASH_FLOW: StatementPage = { id: "cash-flow", tab: "CashFlow", make: withDoubleEntry(cashFlow) };
