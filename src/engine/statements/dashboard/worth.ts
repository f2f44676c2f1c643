// What do I have, and what do I owe?
import type { Role } from "../../bookkeeping/index.ts";
import {
  accountsOf,
  dayLabel,
  earlier,
  type Journal,
  type JournalAccount,
  normalSign,
  type Total,
  totalOf,
  totalsOf,
  upTo,
} from "../../journal/index.ts";
import type { Reporting } from "../../planning/index.ts";
import { abs, addDays, counted, type Day, formatAmount, round } from "../../values/index.ts";
import { bareLabel } from "../account-items.ts";
import { type Datum, rowOf } from "../table.ts";
import { lowPointOf } from "./ahead.ts";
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
import type { DashboardDates } from "./months.ts";

interface Holding {
  readonly account: JournalAccount;
  readonly balance: Total;
}

const whenOf = (day: Day | undefined): string => (day === undefined ? "opening" : dayLabel(day));

/** The largest first, and none that is 0. */
function holdingsOf(journal: Journal, role: Role, day: Day | undefined): Holding[] {
  return accountsOf(journal, role)
    .map((account) => ({
      account,
      balance: journal.total(`${account.name}, ${whenOf(day)}`, { account, to: day }, normalSign(role)),
    }))
    .filter(({ balance }) => balance.value !== 0n)
    .sort((a, b) => Number(b.balance.value - a.balance.value));
}

function sumOfHoldings(journal: Journal, label: string, holdings: readonly Holding[]): Total | undefined {
  const accounts = holdings.map(({ account }) => account);
  const balances = holdings.map(({ balance }) => balance);
  return addUp(journal, accounts) ? totalOf(label, balances) : undefined;
}

function netWorthOn(journal: Journal, day: Day | undefined): Total | undefined {
  if (!addUp(journal, [...accountsOf(journal, "asset"), ...accountsOf(journal, "liability")])) return undefined;
  const when = whenOf(day);
  const sum = (label: string, role: Role): Total =>
    totalOf(`${label}, ${when}`, totalsOf(journal, role, upTo(day), when));
  return totalOf(`Net worth, ${when}`, [sum("Assets", "asset")], [sum("Liabilities", "liability")]);
}

function worthNote(journal: Journal, now: Total, dates: DashboardDates | undefined): string {
  const outside = new Set(
    journal.uncounted().flatMap(({ account, ownType }) => (ownType === undefined ? [] : account)),
  );
  if (outside.size > 0) return `Without ${counted(outside.size, "account")} of own types`;
  const since = dates?.previous && addDays(dates.previous.from, -1);
  const then = since === undefined ? undefined : netWorthOn(journal, since);
  if (since === undefined || !then) return "What you have, less what you owe";
  const change = now.value - then.value;
  const trend = change === 0n ? "No change" : `${change > 0n ? "Up" : "Down"} ${formatAmount(round(abs(change), 2))}`;
  return `${trend} since ${dayLabel(since)}`;
}

export function worthHeadline({ journal }: Reporting, dates: DashboardDates | undefined): Headline {
  const figure = netWorthOn(journal, dates?.day);
  return figure
    ? { label: "Net worth", figure, note: worthNote(journal, figure, dates) }
    : { label: "Net worth", figure: SEVERAL_CURRENCIES, note: "Each account stands alone" };
}

const banksOf = (journal: Journal, day: Day | undefined): Holding[] =>
  holdingsOf(journal, "asset", day).filter(({ account }) => account.type === "Bank");

const inTheBank = (journal: Journal, day: Day | undefined): Total | undefined =>
  sumOfHoldings(journal, `In the bank, ${whenOf(day)}`, banksOf(journal, day));

/** In place of the lowest balance, where nothing is expected. */
export function bankHeadline({ journal }: Reporting, dates: DashboardDates | undefined): Headline {
  const figure = inTheBank(journal, dates?.day) ?? SEVERAL_CURRENCIES;
  return { label: "In the bank", figure, note: "Schedule bills to see how low it will go" };
}

/** A business looks at its cash first, and at how low it will go. */
export function cashHeadline(reporting: Reporting, { day }: DashboardDates): Headline {
  const low = lowPointOf(reporting);
  const isAlone = accountsOf(reporting.journal, "asset").filter(({ type }) => type === "Bank").length === 1;
  const note =
    low?.day === undefined
      ? "In the bank"
      : `${isAlone ? "Lowest ahead" : `${low.account.name} falls to`}: ${formatAmount(low.balance.value)}`;
  return { label: "Cash", figure: inTheBank(reporting.journal, day) ?? SEVERAL_CURRENCIES, note };
}

/** In at most `room` rows. */
export function accountsPanel(
  { journal }: Reporting,
  dates: DashboardDates | undefined,
  words: DashboardWords,
  room: number,
): Panel {
  const [assets, debts] = [holdingsOf(journal, "asset", dates?.day), holdingsOf(journal, "liability", dates?.day)];
  const section = (title: string, holdings: readonly Holding[], rows: number): PanelRow[] => {
    const [shown, rest] = fitting(holdings, rows);
    const label = counted(rest.length, "other account");
    const sum = (name: string, some: readonly Holding[]): Datum[] => [
      journal.hasOtherCurrency ? undefined : sumOfHoldings(journal, `${name}, ${whenOf(dates?.day)}`, some),
    ];
    return [
      rowOf("total", title, sum(title, holdings)),
      ...shown.map(({ account, balance }) => ({
        ...rowOf("item", nameWithCurrency(journal, account.name, [account]), [balance], 1),
        account: account.ledgerAccount,
      })),
      ...(rest.length > 0 ? [{ ...rowOf("item", label, sum(label, rest), 1), isRest: true }] : []),
    ];
  };
  const free = room - 2;
  const forDebts = Math.min(debts.length, Math.max(free - assets.length, Math.floor(free / 2)));
  const rows = [...section(words.has, assets, free - forDebts), ...section(words.owes, debts, forDebts)];
  return { heading: "Accounts", columns: ["Balance"], rows };
}

const atMonthEnds =
  (name: string, figureOn: (journal: Journal, day: Day) => Total | undefined) =>
  ({ journal }: Reporting, { charted, day }: DashboardDates): Panel => {
    const rows = charted.flatMap((month) => {
      const figure = figureOn(journal, earlier(month.to, day));
      return figure ? [rowOf("item", bareLabel(month), [figure])] : [];
    });
    return { heading: "Month", columns: [name], rows };
  };

export const worthByMonth = atMonthEnds("Net worth", netWorthOn);
export const cashByMonth = atMonthEnds("Cash", inTheBank);
