import { accountsOf, dayLabel, earlier, later, monthOf, monthsOf, totalOf, totalsOf, upTo } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { addMonths } from "../values/index.ts";
import { rowOf, type Table } from "./table.ts";

const MOST_POINTS = 24;
const MONTHS_A_POINT = [1, 3, 6, 12];
const MOST_CATEGORIES = 12;

function netWorth(reporting: Reporting): Table[] {
  const { run } = reporting.calendar();
  const { journal } = reporting;
  if (!run || journal.mixedCurrencies(journal.accounts.filter(({ type }) => type)).length > 0) return [];
  const months = monthsOf(run.first, run.last);
  const step = MONTHS_A_POINT.find((each) => months.length <= each * MOST_POINTS) ?? 12;
  const points = months.filter((_, index) => (months.length - 1 - index) % step === 0).slice(-MOST_POINTS);
  const rows = points.map(({ label, to }) => {
    const dates = upTo(earlier(to, reporting.plans.period.to));
    const assets = totalOf(`Assets, ${label}`, totalsOf(reporting.journal, "asset", dates, label));
    const debts = totalOf(`Liabilities, ${label}`, totalsOf(reporting.journal, "liability", dates, label));
    return rowOf("item", label, [assets, debts, totalOf(`Net worth, ${label}`, [assets], [debts])]);
  });
  // One point makes no line.
  const kind = rows.length > 1 ? "line" : "column";
  const chart = { kind, title: "Net worth", series: { column: 2 }, length: rows.length } as const;
  return [{ heading: "Net worth", corner: "End of", columns: ["Assets", "Liabilities", "Net worth"], rows, chart }];
}

function spending(reporting: Reporting): Table[] {
  const { plans, journal } = reporting;
  const { run } = reporting.calendar();
  if (!run) return [];
  const { first, last } = run;
  const dates = {
    from: later(later(addMonths(monthOf(last).from, -11), monthOf(first).from), plans.period.from),
    to: last,
  };
  const when = `${dayLabel(dates.from)} to ${dayLabel(dates.to)}`;
  const spent = accountsOf(journal, "expense")
    .filter(({ isTransfer }) => !isTransfer)
    .map((account) => ({ account, total: journal.total(`${account.name}, ${when}`, { ...dates, account }) }))
    .filter(({ total }) => total.value !== 0n)
    .sort((a, b) => Number(b.total.value - a.total.value));
  if (spent.length === 0 || journal.mixedCurrencies(spent.map(({ account }) => account)).length > 0) return [];
  const named = spent.length > MOST_CATEGORIES ? MOST_CATEGORIES - 1 : spent.length;
  const totals = spent.map(({ total }) => total);
  const rows = [
    ...spent
      .slice(0, named)
      .map(({ account, total }) => ({ ...rowOf("item", account.name, [total]), account: account.ledgerAccount })),
    ...(named < spent.length ? [rowOf("item", "All others", [totalOf(`Others, ${when}`, totals.slice(named))])] : []),
  ];

  return [
    {
      heading: `Spending, ${when}`,
      corner: "Category",
      columns: ["Spent"],
      rows: [...rows, rowOf("result", "Total", [totalOf(`Spending, ${when}`, totals)])],
      chart: { kind: "bar", title: "Spending by category", series: { column: 0 }, length: rows.length },
      note: journal.lacksCategories ? "Records without a Category are left out." : undefined,
    },
  ];
}

/** Net worth over time, and the last twelve months' spending by category. Neither adds up two currencies. */
export function overviewTables(reporting: Reporting): Table[] {
  const { currency, hasOtherCurrency } = reporting.journal;
  const tables = [...netWorth(reporting), ...spending(reporting)];
  return currency === undefined || hasOtherCurrency
    ? tables
    : tables.map((table) => ({ ...table, heading: `${table.heading}, in ${currency}` }));
}
