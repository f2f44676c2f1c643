import type { Role } from "../bookkeeping/index.ts";
import {
  accountsOf,
  before,
  type JournalAccount,
  listOf,
  type Period,
  type Posting,
  type Sign,
  type Total,
  totalOf,
} from "../journal/index.ts";
import { CASH_FLOW_SECTIONS } from "../language/index.ts";
import { type CashFlowSection, cashFlowSectionOf, isCash, perReporting, type Reporting } from "../planning/index.ts";
import { addTo, groupBy, listed } from "../values/index.ts";
import { coverage, type DatedColumn, itemOf, labelsOf, yearColumns, yearEnd } from "./account-items.ts";
import { cashSharesOf } from "./cash-shares.ts";
import {
  across,
  type FinancialStatement,
  GAP,
  type Item,
  rowOf,
  type Section,
  sectionOf,
  type StatementPage,
} from "./table.ts";

const TITLES: Record<CashFlowSection, string> = {
  operating: "Operating activities",
  investing: "Investing activities",
  financing: "Financing activities",
};

/** The order of a section's lines: what customers paid comes before the costs. */
const LINE_ORDER: readonly Role[] = ["income", "asset", "expense", "liability", "equity"];

const cashAccounts = ({ journal, plans }: Reporting): JournalAccount[] =>
  journal.accounts.filter((account) => isCash(account, plans.groups));

/** The shares of cash, by the account that they were really from or for. */
function flowsOf(
  { journal }: Reporting,
  cash: ReadonlySet<JournalAccount>,
): { byAccount: Map<JournalAccount, Posting[]>; rest: Posting[] } {
  const counted = new Set(journal.accounts);
  const byAccount = new Map<JournalAccount, Posting[]>();
  const rest: Posting[] = [];
  for (const entry of journal.entries) {
    const { shares, unexplained } = cashSharesOf(entry, cash);
    for (const posting of unexplained) rest.push(posting);
    for (const share of shares) {
      const end = share.counterpart;
      // Between two cash accounts the ends cancel in Transfers, but for what is still on its way.
      addTo(byAccount, end && counted.has(end) && !cash.has(end) ? end : share.account, share);
    }
  }
  return { byAccount, rest };
}

export interface CashFlows extends Record<CashFlowSection, Section> {
  /** Each section has a figure for each. */
  readonly years: readonly Period[];
}

/** Nothing for a book without double entry, or without cash. */
export const cashFlowsOf = perReporting((reporting): CashFlows | undefined => {
  const cash = reporting.journal.keepsDoubleEntry ? cashAccounts(reporting) : [];
  if (cash.length === 0) return undefined;
  const years = yearColumns(reporting);
  const { byAccount, rest } = flowsOf(reporting, new Set(cash));
  const figuresOf = (name: string, postings: readonly Posting[], sign: Sign): Total[] => {
    const list = listOf(postings);
    return years.map((year) => list.total(`Cash from or for ${name}, ${year.label}`, year, sign));
  };
  const accounts = groupBy(
    LINE_ORDER.flatMap((role) => accountsOf(reporting.journal, role)).filter((account) => byAccount.has(account)),
    (account) => cashFlowSectionOf(reporting, account),
  );
  const section = (name: CashFlowSection, ...more: Item[]): Section => {
    const items = (accounts.get(name) ?? []).map((account) =>
      itemOf(reporting, account, figuresOf(account.name, byAccount.get(account) ?? [], -1)),
    );
    return sectionOf(TITLES[name], `Net cash from ${name} activities`, labelsOf(years), [...items, ...more]);
  };
  const loose = { label: "Records with no other side on their day", groups: [], figures: figuresOf("other", rest, 1) };
  return {
    years,
    operating: section("operating", loose),
    investing: section("investing"),
    financing: section("financing"),
  };
});

/** A bill is paid through Payable, whatever it was for. An accountant may want to move that. */
function billedAssetsNote(reporting: Reporting): string {
  const { accounts, business } = reporting.journal;
  const paid = [...business.invoices().values()].filter(({ settlements }) => settlements.length > 0);
  const billed = new Set(paid.flatMap(({ invoice }) => invoice.lines.map(({ account }) => account.name)));
  const names = accounts
    .filter((each) => billed.has(each.name) && cashFlowSectionOf(reporting, each) === "investing")
    .map(({ name }) => name);
  return names.length > 0
    ? ` What was paid on bills for ${listed(names)} is under Payable, and not under investing.`
    : "";
}

function cashFlow(reporting: Reporting): FinancialStatement | undefined {
  const flows = cashFlowsOf(reporting);
  if (!flows) return undefined;
  const { years } = flows;
  const [columns, cash] = [labelsOf(years), cashAccounts(reporting)];
  const sections = CASH_FLOW_SECTIONS.map((name) => flows[name]);
  const balance = (account: JournalAccount, column: DatedColumn): Total =>
    reporting.journal.total(`${account.name}, ${column.label}`, { ...column, account });
  const starts = years.map(({ from, label }) => {
    const column = { ...before(from), label: `start of ${label}` };
    const balances = cash.map((account) => balance(account, column));
    return totalOf(`Cash, ${column.label}`, balances);
  });
  const change = across("Change in cash", columns, sections);
  const ends = years.map((year) => yearEnd(reporting, year));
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
  const note = `Money in is positive, and money out is negative.${billedAssetsNote(reporting)}`;
  return { title: "Cash flow", subtitle: coverage(reporting), tables: [{ corner: "", columns, rows, note }] };
}

export const CASH_FLOW: StatementPage = { id: "cash-flow", tab: "CashFlow", make: cashFlow };
