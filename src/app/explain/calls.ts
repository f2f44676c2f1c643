import {
  cellText,
  explain,
  type ExplainHandle,
  type Explanation,
  handleOf,
  renewHandle,
  type ReportSheet,
} from "../../engine/index.ts";
import type { SelectedCells } from "../../excel/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { reportOf } from "../worker/report.ts";

/** `outdated`: the book no longer gives the selected row, so its figure there may be another one. */
export type FoundFigure = ExplainHandle | "outdated" | "none";

export interface ExplainCalls {
  findFigure(selected: SelectedCells): FoundFigure;
  explain(handle: ExplainHandle): Explanation | undefined;
}

export function explainCalls(cache: BookCache): ExplainCalls {
  /** By the handle that the pane holds, that handle as it was when last explained. */
  const renewed = new Map<string, ExplainHandle>();
  return {
    findFigure(selected) {
      const report = reportOf(cache);
      const sheet = report.sheets.find(({ id }) => id === selected.tab.sheetId);
      if (!sheet || !showsRow(sheet, selected)) return "outdated";
      const { row, column } = selected;
      const figure = report.figureAt(sheet.name, row, column);
      if (!figure) return "none";
      // After an edit, another record may stand at this place in the report.
      return figure.kind === "cell"
        ? handleOf(figure.cell)
        : { kind: "report", sheet: sheet.name, row, column, labels: [figure.label] };
    },
    explain(given) {
      const key = JSON.stringify(given);
      const handle = renewHandle(cache.ledger(), renewed.get(key) ?? given);
      renewed.set(key, handle);
      return explain(cache.ledger(), handle, ({ sheet, row, column }) => reportOf(cache).figureAt(sheet, row, column));
    },
  };
}

function showsRow(sheet: ReportSheet, { row, column, cells }: SelectedCells): boolean {
  const [first] = sheet.rows(row);
  const laidOut = first?.index === row ? first.cells : [];
  const isAlike = (index: number): boolean =>
    laidOut[index]?.formula !== undefined || cellText(laidOut[index]?.value) === cellText(cells[index]);
  return isAlike(column) && laidOut.every((cell, index) => cell?.value === undefined || isAlike(index));
}
