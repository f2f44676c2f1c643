import type { Journal, JournalAccount, Total } from "../../journal/index.ts";
import type { TableRow } from "../table.ts";

/** One of the few large figures. A text stands in where there is none. */
export interface Headline {
  readonly label: string;
  readonly figure: Total | string;
  readonly note: string;
}

export interface PanelRow extends TableRow {
  /** It stands for the rows that found no room. */
  readonly isRest?: boolean;
  /** Its amount comes in, where the others go out. */
  readonly isIncoming?: boolean;
}

/** A small table, whose heading stands over its labels. */
export interface Panel {
  readonly heading: string;
  readonly columns: readonly string[];
  readonly rows: readonly PanelRow[];
  /** Lines to show under the rows, or in their place. */
  readonly notes?: readonly string[];
}

/** What a household and a business call the same things. */
export const DASHBOARD_WORDS = {
  household: {
    has: "You have",
    owes: "You owe",
    flows: "In and out",
    cameIn: "Came in",
    wentOut: "Went out",
    difference: "Difference",
    spending: "Spending",
    spent: "Spent",
    byMonth: "In and out by month",
  },
  business: {
    has: "Assets",
    owes: "Liabilities",
    flows: "Profit and loss",
    cameIn: "Income",
    wentOut: "Expenses",
    difference: "Profit",
    spending: "Expenses",
    spent: "Expenses",
    byMonth: "Income and expenses by month",
  },
} as const;

export type DashboardWords = (typeof DASHBOARD_WORDS)[keyof typeof DASHBOARD_WORDS];

export const SEVERAL_CURRENCIES = "Several currencies";

/** Whether one figure may stand for these accounts. */
export const addUp = (journal: Journal, accounts: readonly JournalAccount[]): boolean =>
  journal.mixedCurrencies(accounts).length === 0;

/** With the currency, where the book has several. */
export function nameWithCurrency(journal: Journal, name: string, accounts: readonly JournalAccount[]): string {
  const currency = accounts[0] && addUp(journal, accounts) ? journal.currencyOf(accounts[0]) : undefined;
  return currency === undefined ? name : `${currency} ${name}`;
}

/** As many items as fit in `room` rows, of which the last is kept for the rest if there is any. */
export function fitting<Each>(items: readonly Each[], room: number): [shown: Each[], rest: Each[]] {
  const count = items.length > room ? Math.max(room - 1, 0) : room;
  return [items.slice(0, count), items.slice(count)];
}
