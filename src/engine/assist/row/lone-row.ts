// Checks one row against the declarations, without the rest of the book.
import { type Compilation, compile } from "../../compile.ts";
import {
  type Book,
  cellText,
  columnOfKey,
  filledColumns,
  findCommand,
  isCellPlace,
  nameKey,
  type Problem,
  type ProblemCode,
  type Row,
  type Sheet,
} from "../../language/index.ts";
import { accountKeyOf, commandOf } from "./declarations.ts";
import type { SelectedRow } from "./model.ts";
import { isInRow } from "./row-index.ts";

/** What cannot be told without the book's other records, or its files. */
const NEEDS_THE_BOOK: ReadonlySet<ProblemCode> = new Set<ProblemCode>([
  "link-not-found",
  "ambiguous-link",
  "link-dropped",
  "link-from-future",
  "loop",
  "division-by-zero",
  "join-conflict",
  "join-uneven",
  "copy-balance",
  "unbalanced",
  "balance-mismatch",
  "unused-rule",
  "uncategorized",
  "unmatched-transfer",
  "possible-duplicate",
  "statement-mismatch",
  "not-on-statement",
  "no-balance",
  "overpaid-loan",
  "opening-differs",
  "missing-file",
  "ambiguous-table",
  "odd-sign",
  "table-reading",
  "needs-files",
  "idle-cutoff",
  "unknown-invoice",
  "matched-invoice",
  "overpaid",
  "tax-correction",
  "post-dated",
  // Formulas in a loop get no warning about their steps, and only a record shows the loop.
  "step-order",
]);

/**
 * Whether a declaration bears on the selected row. One for a single account does only if the row names that account,
 * or if there is no such account: a misspelt name may be meant for the row's.
 */
function bearsOn({ cells }: SelectedRow, workbooks: Book["workbooks"]): (row: Row) => boolean {
  const words = new Set(
    filledColumns(cells)
      .flatMap((column) => cellText(cells[column]).split(/[|#:]/))
      .map((word) => nameKey(word.trim())),
  );
  const rows = workbooks.flatMap(({ sheets }) => sheets.flatMap((sheet) => sheet.rows));
  const declared = new Set(rows.filter((row) => commandOf(row.cells) === "account").map(accountKeyOf));
  const takesGroups = findCommand(cellText(cells[0]))?.cells.some((cell) => cell.takesGroups) ?? false;
  return (row) =>
    findCommand(cellText(row.cells[0]))?.cells[0]?.kind !== "account" ||
    words.has(accountKeyOf(row)) ||
    (takesGroups && commandOf(row.cells) === "setParent") ||
    !declared.has(accountKeyOf(row));
}

/** Compiles the declarations with the selected row in its place. Its tab may be newer than they are. */
export function compileWith({ workbooks }: Book, selected: SelectedRow): Compilation {
  const isNeeded = bearsOn(selected, workbooks);
  const isOnTable = workbooks.some(({ sheets }) =>
    sheets.some(({ name, isTable }) => isTable && name === selected.sheet),
  );
  const neededRows = ({ name, isTable, rows }: Sheet): readonly Row[] => {
    if (!isTable) return isOnTable ? rows : rows.filter(isNeeded);
    return name === selected.sheet || commandOf(selected.cells) === "table" ? rows : [];
  };
  const added = { index: selected.row, cells: selected.cells };
  const withRow = (sheets: readonly Sheet[]): Sheet[] => {
    const hasTab = sheets.some(({ name }) => name === selected.sheet);
    return [...sheets, ...(hasTab ? [] : [{ name: selected.sheet, rows: [] }])].map((sheet) => {
      if (sheet.name !== selected.sheet) return sheet;
      const kept = sheet.rows.filter(({ index }) => index !== added.index);
      return { ...sheet, rows: [...kept, added].sort((a, b) => a.index - b.index) };
    });
  };
  const hasFile = workbooks.some(({ path }) => path === selected.file);
  return compile({
    workbooks: [...workbooks, ...(hasFile ? [] : [{ path: selected.file, sheets: [] }])].map(({ path, sheets }) => {
      const trimmed = sheets.map((sheet) => ({ ...sheet, rows: neededRows(sheet) }));
      return { path, sheets: path === selected.file ? withRow(trimmed) : trimmed };
    }),
  });
}

export function ownProblems({ problems }: Compilation, selected: SelectedRow): Problem[] {
  const spec = findCommand(cellText(selected.cells[0]));
  const isInEntry = spec?.name === "journal" || spec?.kind === "line";
  return problems.filter(({ code, at }) => {
    if (!isCellPlace(at) || !isInRow(at, selected)) return false;
    // A payment's tax goes by its category, which a rule may give.
    if (code === "odd-tax" && spec?.group !== "Invoices and tax") return false;
    // An invoice's name and tax code are judged by the party's other items, of which only a few are here.
    const isItem = spec?.name === "invoice" || spec?.name === "bill";
    if (isItem && (code === "odd-name" || (code === "odd-tax" && at.column === columnOfKey(spec, "code"))))
      return false;
    // Whether a filed return fits its period shows only with the period's records.
    if (spec?.name === "taxFiled" && code === "odd-date") return false;
    // Column A stands for the whole entry, whose other rows are not here.
    return !NEEDS_THE_BOOK.has(code) && !(isInEntry && at.column === 0 && code !== "closed-period");
  });
}
