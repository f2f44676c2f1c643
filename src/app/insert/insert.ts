import { type Cell, type CellPlace, cellText, isCommandSheet, type TemplateRequest } from "../../engine/index.ts";
import { ExcelFailure, type ExcelTab, type SelectedCells } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { keyOf } from "../live/row.ts";
import { makeEdits } from "../places.ts";
import { keepUpLive } from "../register/keep-up.ts";

/** Inserts at the selection, or where else the rows will work. Then it selects the first cell to fill in. */
export function insertTemplate(app: App, request: TemplateRequest): Promise<boolean> {
  const { excel, book, row, notices } = app;
  return notices.attempt("Nothing was inserted", async () => {
    // This row hears of it too if no cell is selected, which no event tells.
    const selection = await excel.selection().finally(() => row.hear({ kind: "selection" }));
    // The next free SeqNumber must allow for the row that was inserted a moment ago.
    await book.catchUp();
    const selected = placeOfSelection(
      { ...selection, tab: book.described(selection.tab) },
      book.state.get().summary?.file,
    );
    const { rows, blanks, instead } = await book.ask((worker) => worker.fillTemplate({ ...request, selected }));
    const { sheet = freeCommandTab(book.tabs), row: above } = instead ?? selected ?? {};
    if (above !== undefined) await excel.insertRows(sheet, above, rows);
    const top = above ?? (await excel.appendRows(sheet, rows));
    rows.forEach((_, index) => book.markRow(sheet, top + index));
    const blank = blanks.find(({ isOptional }) => !isOptional) ?? blanks[0];
    // The rows are in, so a selection that fails must not say otherwise.
    await excel.select(sheet, top + (blank?.row ?? 0), blank?.column ?? 0).catch(() => undefined);
    row.hear({ kind: "selection" });
    if (request.command === "account") await keepUpLive(app);
  });
}

/** Nothing off a tab of commands. */
export const placeOfSelection = ({ tab, row }: Pick<SelectedCells, "tab" | "row">, file = ""): CellPlace | undefined =>
  isCommandSheet(tab) ? { file, sheet: tab.name, row, column: 0 } : undefined;

export function freeCommandTab(tabs: readonly ExcelTab[]): string {
  const taken = new Set(tabs.map(({ name }) => name.toLowerCase()));
  let number = 1;
  while (taken.has(`sheet${number}`)) number++;
  return `sheet${number}`;
}

/** Puts a value in the selected cell, unless its row has changed or moved since it was shown. */
export async function fillCell(app: App, shown: SelectedCells, value: Cell): Promise<boolean> {
  const { tab, row, column, cells } = shown;
  const isStillThere = await app.notices.attempt("Nothing was changed", async () => {
    if (keyOf(await app.excel.selectedRow()) === keyOf(shown)) return;
    app.row.hear({ kind: "selection" });
    throw new ExcelFailure("changed", "The selected row has just changed. Look at it again, then choose.");
  });
  const at = { file: "", sheet: tab.name, row, column };
  return (
    isStillThere && (await makeEdits(app, [{ kind: "set", at, was: cellText(cells[column]), value }])) !== undefined
  );
}
