// Which accounts are cash, and the section of the cash flow in which each other account stands.
import { AUTOMATIC } from "../bookkeeping/index.ts";
import type { JournalAccount } from "../journal/index.ts";
import { CASH_FLOW_SECTIONS, type CellPlace, finding, type Finding, isSameName } from "../language/index.ts";
import type { CommandReader } from "../ledger/index.ts";
import type { BudgetRows } from "./budget-rows.ts";
import type { CashFlowRule, CashFlowSection, Plans, Reporting } from "./model.ts";

/** The Bank accounts, and the assets under a group named Cash. */
export const isCash = (account: JournalAccount, groups: Plans["groups"]): boolean =>
  account.type === "Bank" ||
  (account.role === "asset" && (groups.get(account) ?? []).some((group) => isSameName(group, "Cash")));

const cashInSection = (at: CellPlace, name: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () => `${name} is cash itself, so it stands in no section. Name the account that its money comes from or goes to.`,
  );

/** A row for an account comes before one for its group, and an inner group before an outer. Else the later counts. */
export function readCashFlowRule(
  cells: CommandReader,
  rows: BudgetRows,
  rules: Map<JournalAccount, CashFlowRule>,
): void {
  const [named, section] = [rows.accountOrGroup(cells, "Asset"), cells.choice("section", CASH_FLOW_SECTIONS)];
  if (!named || !section) return;
  const members = named.members.filter((account) => !isCash(account, rows.groups));
  if (members.length === 0) cells.draft.problems.add(cashInSection(cells.place("account"), named.name));
  const rule = { at: cells.place(), section, depth: named.depth };
  for (const account of members) if (rule.depth >= (rules.get(account)?.depth ?? 0)) rules.set(account, rule);
}

/** In lower case, with a space between the words of `TaxOwed` or `tax_owed`. */
const inWords = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();

/** A taxi is no tax, and neither is a taxable investment. */
const TAX_WORD = /tax(?!is?\b|able)/;
const TRADE_DEBT = /receivable|payable|debtor|creditor/;
/** `LoanPayable` is owed to a lender, and `DividendsPayable` to the owners. */
const NOT_FROM_TRADE = /loan|mortgage|dividend|\b(?:note|bond|lease)s?\b/;

const isTradeDebt = (words: string): boolean => TRADE_DEBT.test(words) && !NOT_FROM_TRADE.test(words);

function isOperating({ journal: { business }, plans }: Reporting, account: JournalAccount): boolean {
  const { name, role, type } = account;
  if (role === "income" || role === "expense" || type === "Card") return true;
  if ([...business.controlAccounts.values(), ...business.taxAccounts].includes(account)) return true;
  // What is on its way between two accounts has bought nothing.
  if (isSameName(name, AUTOMATIC.transfers)) return true;
  const [words, groups] = [inWords(name), (plans.groups.get(account) ?? []).map(inWords)];
  return (
    TAX_WORD.test(words) ||
    isTradeDebt(words) ||
    groups.some((group) => group.startsWith("current") || group.search(TAX_WORD) === 0 || isTradeDebt(group))
  );
}

export const cashFlowSectionOf = (reporting: Reporting, account: JournalAccount): CashFlowSection =>
  reporting.plans.cashFlowRules.get(account)?.section ??
  (isOperating(reporting, account) ? "operating" : account.role === "asset" ? "investing" : "financing");
