import { countWhile, groupBy } from "../values/index.ts";
import type { Book, Cell, Row, Sheet } from "./book.ts";
import { isBlank } from "./cell.ts";
import { nameKey } from "./names.ts";
import { type CellPlace, type Edit, isCellPlace, type Place } from "./problem.ts";

function editedRows(rows: readonly Row[], given: readonly Edit[]): Row[] {
  const edits = given.map((edit): Edit =>
    edit.kind === "append" && edit.table
      ? { kind: "insert", at: { ...edit.at, row: edit.table.under + 1 }, rows: edit.rows }
      : edit,
  );
  const byRow = groupBy(
    edits.filter(({ kind }) => kind !== "append"),
    ({ at }) => at.row,
  );
  const cellsAt = new Map(rows.map(({ index, cells }) => [index, cells]));
  const edited: Row[] = [];
  let shift = 0;
  for (const index of [...new Set([...cellsAt.keys(), ...byRow.keys()])].sort((a, b) => a - b)) {
    let cells = cellsAt.get(index) ?? [];
    const own = byRow.get(index) ?? [];
    for (const edit of own) {
      if (edit.kind === "insert") for (const added of edit.rows) edited.push({ index: index + shift++, cells: added });
      if (edit.kind === "set") cells = Object.assign([], cells, { [edit.at.column]: edit.value });
    }
    if (own.some(({ kind }) => kind === "delete")) shift--;
    else edited.push({ index: index + shift, cells });
  }
  const filled = edited.filter(({ cells }) => !cells.every(isBlank));
  for (const cells of edits.flatMap((edit) => (edit.kind === "append" ? edit.rows : [])))
    filled.push({ index: (filled.at(-1)?.index ?? -1) + 1, cells });
  return filled;
}

/** The book as it would be after some edits, whose places are those before any of them. */
export function withEdits(book: Book, edits: readonly Edit[]): Book {
  const workbooks = book.workbooks.map((workbook) => {
    const byTab = groupBy(
      edits.filter(({ at }) => at.file === workbook.path),
      ({ at }) => nameKey(at.sheet),
    );
    const added = [...byTab].flatMap(([key, own]): Sheet[] =>
      workbook.sheets.some(({ name }) => nameKey(name) === key) ? [] : [{ name: own[0]?.at.sheet ?? "", rows: [] }],
    );
    const sheets = [...workbook.sheets, ...added].flatMap((sheet) => {
      const own = byTab.get(nameKey(sheet.name));
      if (!own) return [sheet];
      const rows = editedRows(sheet.rows, own);
      return rows.length === 0 && own.some((edit) => edit.kind === "delete" && edit.dropsTab)
        ? []
        : [{ ...sheet, rows }];
    });
    return { ...workbook, sheets };
  });
  return { ...book, workbooks };
}

export const appendTo = (file: string, sheet: string, rows: readonly (readonly Cell[])[]): Edit => ({
  kind: "append",
  at: { file, sheet, row: 0, column: 0 },
  rows,
});

/** Finds the row of a place. */
export function rowFinder({ workbooks }: Book): (at: Place) => Row | undefined {
  const tabs = new Map(
    workbooks.flatMap(({ path, sheets }) => sheets.map((sheet) => [`${path}\0${sheet.name}`, sheet])),
  );
  return (at) => {
    if (!isCellPlace(at)) return undefined;
    const rows = tabs.get(`${at.file}\0${at.sheet}`)?.rows ?? [];
    const row = rows[countWhile(rows, ({ index }) => index < at.row)];
    return row?.index === at.row ? row : undefined;
  };
}

/** The book with the tab of a place changed. */
export const withTab = (book: Book, at: CellPlace, change: (sheet: Sheet) => Sheet): Book => ({
  ...book,
  workbooks: book.workbooks.map((workbook) =>
    workbook.path === at.file
      ? { ...workbook, sheets: workbook.sheets.map((sheet) => (sheet.name === at.sheet ? change(sheet) : sheet)) }
      : workbook,
  ),
});

/** The book with other cells in the row of a place. */
export const withRow = (book: Book, at: CellPlace, cells: readonly Cell[]): Book =>
  withTab(book, at, (sheet) => ({
    ...sheet,
    rows: sheet.rows.map((row) => (row.index === at.row ? { index: at.row, cells } : row)),
  }));
