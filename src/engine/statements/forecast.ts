import { dayLabel, type Total, totalOf } from "../journal/index.ts";
import { type Outlook, outlookOf, payingProjections, type Projection, type Reporting } from "../planning/index.ts";
import { type Day, groupBy, listed } from "../values/index.ts";
import { labelsOf } from "./account-items.ts";
import { type FinancialStatement, rowOf, type StatementPage, type Table, type TableRow } from "./table.ts";

/** More lines than this cannot be told apart. */
const MOST_CHARTED = 8;

const isAsset = ({ account }: Projection): boolean => account.role === "asset";

/** An asset at its lowest, with what it then lacks; a debt at its highest. Of equal points, the first. */
function worstRow(projection: Projection): TableRow {
  const { account } = projection;
  const [ends, { day, balance }] = [projection.dayEnds(), projection.worst()];
  const short = isAsset(projection) ? ends.find(({ value }) => value < 0n) : undefined;
  const remedy = short ? [totalOf(`To move into ${account.name}`, [], [balance]), short.day ?? "Now"] : [];
  const cells = [balance, day ?? "Now", ...remedy];
  const marks = cells.map((_, index) => short !== undefined && index !== 1);
  return { ...rowOf("item", account.name, cells), account: account.ledgerAccount, marks };
}

function worstPoints(projections: readonly Projection[]): Table[] {
  const assets = projections.filter(isAsset).map(worstRow);
  const debts = projections.filter((each) => !isAsset(each)).map(worstRow);
  const isShort = assets.some(({ marks }) => marks?.includes(true));
  const tables: Table[] = [
    {
      heading: "Lowest points",
      corner: "Account",
      columns: ["Lowest", "On", ...(isShort ? ["Move in", "By"] : [])],
      rows: assets,
      note: isShort ? "Move that much in by that day to stay at 0 or above." : "No account falls below 0.",
    },
    { heading: "Most owed", corner: "Account", columns: ["Highest", "On"], rows: debts },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

function balances({ months, projections }: Outlook, paying: readonly Projection[]): Table {
  const rows = projections.map((projection) => {
    const { account, now } = projection;
    const cells = [now, ...months.map(({ to }) => projection.on(to))];
    const marks = cells.map(({ value }) => isAsset(projection) && value < 0n && paying.includes(projection));
    const label = isAsset(projection) ? account.name : `${account.name} (owed)`;
    return { ...rowOf("item", label, cells), account: account.ledgerAccount, marks };
  });
  const columns = ["Now", ...labelsOf(months)];
  // A mortgage would flatten the lines that matter.
  const everyday = rows.filter((_, index) => projections[index]?.account.type !== "Liability");
  const series = { rows: (everyday.length > 0 ? everyday : rows).slice(0, MOST_CHARTED), first: 0 };
  const chart = { kind: "line", title: "Expected balances", series, length: columns.length } as const;
  const note = "Only what is scheduled, forecast or post-dated counts. Other spending does not.";
  return { heading: "Balances at each month's end", corner: "Account", columns, rows, chart, note };
}

function expected(reporting: Reporting, { months, transfers, interest }: Outlook): Table {
  const byRule = groupBy(transfers, ({ rule }) => rule);
  const start = months[0]?.from ?? Infinity;
  const isOverdue = transfers.some(({ day }) => day < start);
  // The first column stands under "Now", so that the months line up with those of the balances.
  const periods = [{ label: isOverdue ? "Overdue" : "", from: -Infinity, to: start - 1 }, ...months];
  const rowOfDue = (label: string, due: readonly { day: Day; amount: Total }[] = []): TableRow => {
    const cells = periods.map((period) => {
      const amounts = due.filter(({ day }) => day >= period.from && day <= period.to).map(({ amount }) => amount);
      return amounts.length > 1 ? totalOf(`${label}, ${period.label}`, amounts) : amounts[0];
    });
    return rowOf("item", label, cells);
  };
  const rows = [
    ...reporting.plans.forecasts.map((rule) => {
      const route = `${rule.from.name} to ${listed([...rule.parts.map(({ account }) => account.name), rule.to.name])}`;
      return rowOfDue(rule.description === "" ? route : `${rule.description} (${route})`, byRule.get(rule));
    }),
    ...[...groupBy(interest, ({ debt }) => debt)].map(([{ name }, charges]) =>
      rowOfDue(`Interest added to ${name}`, charges),
    ),
  ];
  const note = isOverdue ? "Overdue transfers fall after the last record of their From account, and count." : undefined;
  return { heading: "Expected transfers", corner: "", columns: periods.map(({ label }) => label), rows, note };
}

function loans({ loanEnds, projections }: Outlook): Table[] {
  const rows = projections
    .filter(({ account }) => loanEnds.has(account))
    .map(({ account, now }) => ({
      ...rowOf("item", account.name, [now, loanEnds.get(account) ?? "Not as planned"]),
      account: account.ledgerAccount,
    }));
  const note = [...loanEnds.values()].includes(undefined)
    ? "A loan ends only if a schedule pays more than its interest."
    : undefined;
  return rows.length > 0 ? [{ heading: "Loans", corner: "Account", columns: ["Owed", "Paid off"], rows, note }] : [];
}

function forecast(reporting: Reporting): FinancialStatement {
  const [outlook, paying] = [outlookOf(reporting), payingProjections(reporting)];
  const { today } = reporting.journal;
  return {
    title: "Forecast",
    subtitle: today !== undefined ? `From the records up to ${dayLabel(today)}` : "From the opening balances",
    tables: [
      ...worstPoints(paying),
      ...loans(outlook),
      ...(outlook.projections.length > 0 ? [balances(outlook, paying)] : []),
      expected(reporting, outlook),
    ],
  };
}

export const FORECAST: StatementPage = {
  id: "forecast",
  tab: "Forecast",
  make: (reporting) =>
    reporting.plans.forecasts.length + reporting.plans.loans.length > 0 ? forecast(reporting) : undefined,
};
