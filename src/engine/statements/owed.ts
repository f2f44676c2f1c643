import { type InvoiceKind, invoiceName } from "../bookkeeping/index.ts";
import {
  dayLabel,
  type JournalAccount,
  type OpenItem,
  openItemsOn,
  settledParts,
  type Total,
  totalOf,
} from "../journal/index.ts";
import { nameKey } from "../language/index.ts";
import type { Term } from "../ledger/index.ts";
import { perReporting, type Reporting } from "../planning/index.ts";
import { addDays, compareText, type Day, groupBy } from "../values/index.ts";
import { type Datum, type FinancialStatement, GAP, rowOf, type StatementPage, type TableRow } from "./table.ts";

/** The most days late that each column holds. */
const AGES = [
  ["Current", 0],
  ["1–30 days", 30],
  ["31–60 days", 60],
  ["61–90 days", 90],
  ["Over 90 days", Infinity],
] as const;

const FIGURE_COLUMNS = [...AGES.map(([label]) => label), "Total"];

const HEADINGS: Record<InvoiceKind, readonly [section: string, total: string]> = {
  invoice: ["Customers owe you", "Open invoices"],
  bill: ["You owe suppliers", "Open bills"],
};

/** What was open at the end of the report's period, or else on the book's day. */
export const owedOf = perReporting(
  ({ journal, plans }): { readonly day: Day; readonly items: readonly OpenItem[] } | undefined => {
    const day = journal.business.controlAccounts.size > 0 ? (plans.period.to ?? journal.today) : undefined;
    return day === undefined ? undefined : { day, items: openItemsOn(journal, day) };
  },
);

const ageOf = ({ daysLate }: OpenItem): number => AGES.findIndex(([, most]) => daysLate <= most);

function byAge(label: string, items: readonly OpenItem[]): Total[] {
  const aged = groupBy(items, ageOf);
  return FIGURE_COLUMNS.map((column, index) =>
    totalOf(
      `${label}, ${column}`,
      (index < AGES.length ? (aged.get(index) ?? []) : items).map(({ open }) => open),
    ),
  );
}

function itemRow(item: OpenItem): TableRow {
  const { invoice, open } = item;
  const parts = item.total === 0n ? [] : settledParts(item).map(({ amount, how }) => `${amount} ${how}`);
  const label = [`${invoiceName(invoice)} of ${dayLabel(invoice.day)}`, ...parts].join(", ");
  const aged = AGES.map((_, index) => (index === ageOf(item) ? open : undefined));
  return rowOf("item", item.total === 0n ? `${label}, paid ahead` : label, [invoice.due, ...aged, open], 2);
}

const lastOnly = (figure: Total): Datum[] => [undefined, ...AGES.map(() => undefined), figure];

function sectionRows(
  { journal }: Reporting,
  kind: InvoiceKind,
  account: JournalAccount,
  day: Day,
  all: readonly OpenItem[],
): TableRow[] {
  const [heading, totalLabel] = HEADINGS[kind];
  const items = all.filter(({ invoice }) => invoice.kind === kind);
  const parties = [...groupBy(items, ({ invoice }) => nameKey(invoice.party))].sort(([a], [b]) => compareText(a, b));
  const rows = parties.flatMap(([, own]) => {
    const party = own[0]?.invoice.party ?? "";
    return [rowOf("group", party, [undefined, ...byAge(party, own)], 1), ...own.map(itemRow)];
  });
  const totals = byAge(totalLabel, items);
  const sign = kind === "invoice" ? 1 : -1;
  const balance = journal.total(`${account.name}, ${dayLabel(day)}`, { to: day, account }, sign);
  const terms = (): Term[] => {
    const named = new Set(
      [...journal.business.invoices().values()].flatMap(({ posting, settlements }) => [
        posting,
        ...settlements.map((each) => each.posting),
      ]),
    );
    return journal.postings({ to: day, account }).flatMap((posting) => (named.has(posting) ? [] : posting.term(sign)));
  };
  const label = `Entered straight in ${account.name}, for no ${kind}`;
  const straight: Total = { kind: "total", label, value: balance.value - (totals.at(-1)?.value ?? 0n), terms };
  return [
    rowOf("section", heading),
    ...rows,
    rowOf("total", totalLabel, [undefined, ...totals]),
    ...(straight.value === 0n ? [] : [rowOf("item", label, lastOnly(straight))]),
    { ...rowOf("result", `${account.name} on the balance sheet`, lastOnly(balance)), account: account.ledgerAccount },
    GAP,
  ];
}

function owed(reporting: Reporting): FinancialStatement | undefined {
  const { day, items } = owedOf(reporting) ?? {};
  if (day === undefined || !items) return undefined;
  const { journal } = reporting;
  const controls = [...journal.business.controlAccounts];
  const rows = controls.flatMap(([kind, account]) => sectionRows(reporting, kind, account, day, items));
  const hasLater = controls.some(([, account]) => journal.postings({ from: addDays(day, 1), account }).length > 0);
  const note = `Current is not yet overdue. The other columns count the days since each was due.${hasLater ? ` Invoices, bills and payments after ${dayLabel(day)} are left out.` : ""}`;
  return {
    title: "Owed",
    subtitle: `As at ${dayLabel(day)}`,
    tables: [{ corner: "", columns: ["Due", ...FIGURE_COLUMNS], rows, note }],
  };
}

export const OWED: StatementPage = { id: "owed", tab: "Owed", make: owed };
