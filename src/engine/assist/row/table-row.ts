// Help for a row of a table, whose header says what its cells are.
import type { Compilation } from "../../compile.ts";
import { BY_RULE, type Cell, type CellPlace, cellText, filledColumns, type ProblemCode } from "../../language/index.ts";
import { isDatePart, isMoneyAccount, type Ledger } from "../../ledger/index.ts";
import {
  columnHeaded,
  HIDDEN_COLUMNS,
  isRegister,
  type ReadTable,
  type TableLayouts,
  type TableRole,
} from "../../tables/index.ts";
import { accountOption, categoryAccounts } from "../candidates.ts";
import { oneOf, valueChoices } from "./choices.ts";
import { DETAIL_HINTS, fieldHint } from "./labels.ts";
import { ownProblems } from "./lone-row.ts";
import type { CellHelp, Choice, RowHelp, SelectedRow } from "./model.ts";

const ROLE_HINTS: Partial<Record<TableRole, string>> = {
  date: "A date, such as 2026-03-05.",
  moneyIn: "Money in.",
  moneyOut: "Money out.",
  account: "The account that the money came into or left.",
  payee: "Who was paid, or who paid. It is the description too, if there is none.",
  category: "What it was for, another account of yours, or a split such as Interest:48.75|Car Loan.",
  currency: "It must be the same in every row.",
};

export const tableOn = ({ tables }: Compilation, { file, sheet }: CellPlace): ReadTable | undefined =>
  tables.find(({ tab }) => tab.file === file && tab.name === sheet);

/** How the table is read for the account of a row, or for any account while the row names none. */
export function layoutsOfRow({ account }: Ledger, table: ReadTable, cells: readonly Cell[]): TableLayouts | undefined {
  const named = account(cellText(cells[table.accountColumn ?? -1])) ?? table.account;
  return (named && table.layouts.get(named)) ?? [...table.layouts.values()][0];
}

function hintAt(table: ReadTable, layouts: TableLayouts | undefined, column: number): string | undefined {
  const { columns } = table.header;
  const role = (Object.keys(columns) as TableRole[]).find((each) => columns[each] === column);
  const field = layouts?.fieldAt(column);
  if (column === columnHeaded(table.header, BY_RULE))
    return "What a rule gives, or the invoice that the line pays. A category that you type under Category wins.";
  if (column === table.money.directionColumn) return "Whether the money came in or went out.";
  if (role === "amount" && !field) {
    if (table.money.directionColumn !== undefined) return "The amount, without a sign.";
    return table.isSpending ? "Money out. A refund has a minus sign." : "Money out has a minus sign.";
  }
  const hint = (role && ROLE_HINTS[role]) ?? (field && fieldHint(field));
  if (hint ?? field) return hint;
  if (role === "tags") return DETAIL_HINTS.Tags;
  return (role && role !== "balance") || layouts?.reads(column) ? undefined : "This column is yours, and is not read.";
}

function choicesAt(compilation: Compilation, table: ReadTable, { cells, column }: SelectedRow): Choice[] {
  const text = cellText(cells[column]);
  if (column === table.accountColumn) {
    const accounts = compilation.accounts.filter((account) => account.at && !account.isTarget);
    return oneOf(
      accounts.toSorted((a, b) => Number(isMoneyAccount(b)) - Number(isMoneyAccount(a))).map(accountOption),
      text,
    );
  }
  const layouts = layoutsOfRow(compilation, table, cells);
  const field = layouts?.fieldAt(column);
  if (field) return isDatePart(field.index) ? [] : valueChoices(compilation, field, text);
  return column === table.header.columns.category ? oneOf(categoryAccounts(compilation).map(accountOption), text) : [];
}

/** What the rest of the table decides: whether a row is a total, or repeats another. */
const NEEDS_THE_TABLE: readonly ProblemCode[] = ["missing-key", "duplicate-row", "odd-date"];

export function tableRowHelp(compilation: Compilation, selected: SelectedRow): RowHelp {
  const table = tableOn(compilation, selected);
  const problems = ownProblems(compilation, selected).filter(({ code }) => !NEEDS_THE_TABLE.includes(code));
  const plain = { kind: "comment", cells: [], problems, choices: [] } as const;
  if (!table)
    return { ...plain, title: "This table is not read", help: "The list of problems says why, and what to do." };
  const { names, rows, columns } = table.header;
  if (selected.row < (rows[0]?.index ?? 0))
    return { ...plain, title: "Above the table", help: "This row is not counted." };

  const layouts = layoutsOfRow(compilation, table, selected.cells);
  const isHeader = selected.row <= (rows.at(-1)?.index ?? 0);
  const isEmpty = filledColumns(selected.cells).length === 0;
  const needed = [columns.date, columns.amount, table.account === undefined ? table.accountColumn : undefined];
  const hidden = isRegister(table) ? HIDDEN_COLUMNS.map((name) => columnHeaded(table.header, name)) : [];
  const named = names.flatMap((name, column) => (name === undefined || hidden.includes(column) ? [] : column));
  const shown = new Set([...named, selected.column]);
  const cells = [...shown]
    .sort((a, b) => a - b)
    .map((column): CellHelp => {
      const text = cellText(selected.cells[column]);
      const isMissing = !isHeader && !isEmpty && text === "" && needed.includes(column);
      return { column, text, isMissing, label: names[column] ?? "Not read", hint: hintAt(table, layouts, column) };
    });
  if (isHeader)
    return {
      ...plain,
      cells,
      title: "The table's header",
      help: "These names say what each column holds. They can stand in any order.",
    };
  const help = isEmpty ? "Type a date and an amount to add one." : `Each row of ${selected.sheet} is one record.`;
  return {
    kind: "record",
    title: isEmpty ? "New record" : "Record",
    help,
    cells,
    problems,
    choices: choicesAt(compilation, table, selected),
  };
}
