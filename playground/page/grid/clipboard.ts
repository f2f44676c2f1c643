import Papa from "papaparse";
import { enclose, WHOLE_SHEET } from "../../host/model/areas.ts";
import type { OpenBook } from "../application.ts";
import { clearSelection } from "./keys.ts";
import { cellArea, contains } from "./selection.ts";

/** Rows as a spreadsheet puts them on the clipboard. Text that only starts with a quote keeps it. */
function parseRows(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: "\t", newline: "\n" });
  return errors.length === 0 ? data : lines.split("\n").map((line) => line.split("\t"));
}

function paste(book: OpenBook, text: string): void {
  const rows = parseRows(text);
  if (rows.length === 0) return;
  const { row: top, column: left } = book.selection;
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 1);
  const end = { row: top + rows.length - 1, column: left + width - 1 };
  if (!contains(WHOLE_SHEET, end)) return book.application.tell({ text: "That would run off the edge of the tab." });
  book.change((user, tabId) => {
    for (const [down, cells] of rows.entries()) {
      for (const [across, cell] of cells.entries()) user.type(tabId, top + down, left + across, cell);
    }
    const area = enclose(cellArea(book.selection), cellArea(end));
    book.widenFor(tabId, area);
    user.select(tabId, [area]);
  });
}

/** What one would type, so that pasting gives the same cells whatever their format hides. */
function selectedText({ selection, tab, host }: OpenBook): string {
  const area = selection.areas[0] ?? cellArea(selection);
  const bottom = Math.max(area.top, Math.min(area.bottom, tab.rowCount - 1));
  const right = Math.max(area.left, Math.min(area.right, tab.columnCount - 1));
  const rows = host.view.cells(tab.id, { ...area, bottom, right }).map((cells) => cells.map((cell) => cell.input));
  return Papa.unparse(rows, { delimiter: "\t", newline: "\n" });
}

export function onClipboard(book: OpenBook, event: ClipboardEvent): void {
  event.preventDefault();
  if (event.type === "paste") return paste(book, event.clipboardData?.getData("text/plain") ?? "");
  if (book.selection.areas.length > 1) return book.application.tell({ text: "Copy one area at a time." });
  event.clipboardData?.setData("text/plain", selectedText(book));
  if (event.type === "cut") clearSelection(book);
}
