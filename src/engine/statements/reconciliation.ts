import { dayLabel, type ReconciledStatement, type Total, totalOf } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { counted, cutText, groupBy } from "../values/index.ts";
import { type FinancialStatement, GAP, rowOf, type StatementPage, type TableRow } from "./table.ts";

/** A record that is never cleared would otherwise stand under every later statement. Explain lists them all. */
const MOST_LISTED = 50;
const LONGEST_DESCRIPTION = 60;

const differs = ({ difference }: ReconciledStatement): boolean => difference.value !== 0n;

const headingOf = ({ account, isOwed, currency }: ReconciledStatement): string =>
  `${account.name}${isOwed ? " (owed)" : ""}${currency ? `, in ${currency}` : ""}`;

function recordRows(statement: ReconciledStatement): TableRow[] {
  const records = statement.items();
  const listed = records.length > MOST_LISTED ? records.slice(0, MOST_LISTED - 1) : records;
  const row = (label: string, change: Total): TableRow => rowOf("item", label, [undefined, change], 2);
  const rows = listed.map(({ day, description, change }) => {
    const text = description.replace(/\s+/g, " ");
    const shown = text.length > LONGEST_DESCRIPTION ? `${cutText(text, LONGEST_DESCRIPTION)}…` : text;
    return row(`${dayLabel(day)}: ${shown || "no description"}`, change);
  });
  const rest = records.slice(listed.length).map(({ change }) => change);
  const label = counted(rest.length, "more record");
  return rest.length > 0 ? [...rows, row(label, totalOf(label, rest))] : rows;
}

function statementRows(statement: ReconciledStatement): TableRow[] {
  const { day, bank, outstanding, difference, book } = statement;
  const cells = [bank, outstanding, difference, book];
  const marks = cells.map((cell) => cell === difference && differs(statement));
  const records = recordRows(statement);
  const row = { ...rowOf("group", dayLabel(day), cells, 1), marks };
  return [row, ...records];
}

function reconciliation({ journal }: Reporting): FinancialStatement | undefined {
  const { reconciliations } = journal;
  if (reconciliations.length === 0) return undefined;
  const rows = [...groupBy(reconciliations, ({ account }) => account)].flatMap(([account, own]) => [
    GAP,
    ...own.slice(0, 1).map((first) => ({ ...rowOf("section", headingOf(first)), account })),
    ...own.flatMap(statementRows),
  ]);
  const differing = reconciliations.filter(differs).length;
  const all = counted(reconciliations.length, "statement");
  const table = {
    corner: "Statement",
    columns: ["Bank's balance", "Outstanding", "Difference", "Book's balance"],
    rows: [...rows.slice(1), GAP],
    note: "Outstanding records are in the book by that day, and had not cleared at the bank.",
  };
  const subtitle =
    differing > 0
      ? `The book differs from the bank on ${differing} of ${all}`
      : `The book agrees with the bank on ${all}`;
  return { title: "Reconciliation", subtitle, tables: [table] };
}

export const RECONCILIATION: StatementPage = { id: "reconciliation", tab: "Reconciliation", make: reconciliation };
