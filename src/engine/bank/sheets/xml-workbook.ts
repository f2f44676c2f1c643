// Excel 2003's XML format, which banks also name .xls.
import { type Cell, dateCell, type Row } from "../../language/index.ts";
import { isoDay } from "../camt/entries.ts";
import { attributeIn, scanMarkup } from "../markup/scan.ts";
import { plainText } from "../text/fold.ts";
import { SHEET_LIMITS, type TextSheets } from "./grid.ts";
import { isWebTable } from "./web-page.ts";

export const isXmlWorkbook = (text: string): boolean =>
  /^\s*</.test(text) && /<(?:\w{1,20}:)?Workbook[\s>]/.test(text.slice(0, 5000)) && !isWebTable(text);

function typedCell(type: string | undefined, written: string): Cell {
  const text = plainText(written);
  const day = type === "DateTime" ? isoDay(text) : undefined;
  if (day !== undefined) return dateCell(day);
  const isNumber = type === "Number" && /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d\d?)?$/i.test(text.slice(0, 60));
  return isNumber && Number.isFinite(Number(text)) ? Number(text) : text || undefined;
}

export function xmlWorkbookSheets(text: string): TextSheets {
  const sheets: { name: string; rows: Row[] }[] = [];
  let [index, column, skipped, isInComment, isWhole] = [-1, -1, 0, false, false];
  let cells: Cell[] = [];
  let data: { readonly type: string | undefined; text: string } | undefined;
  const number = (attributes: string, name: string): number => parseInt(attributeIn(attributes, name) ?? "") || 0;
  scanMarkup(text, {
    open(name, attributes) {
      if (name === "Worksheet") {
        sheets.push({ name: plainText(attributeIn(attributes, "name") ?? ""), rows: [] });
        index = -1;
      } else if (name === "Row") {
        [index, column, skipped, cells] = [Math.max(index + 1, number(attributes, "index") - 1), -1, 0, []];
        sheets.at(-1)?.rows.push({ index, cells });
      } else if (name === "Cell") {
        column = Math.max(column + 1 + skipped, number(attributes, "index") - 1);
        [skipped, isInComment] = [Math.max(number(attributes, "mergeacross"), 0), false];
      } else if (name === "Comment") isInComment = true;
      else if (name === "Data" && !isInComment) data = { type: attributeIn(attributes, "type"), text: "" };
    },
    text(piece) {
      if (data) data.text += piece;
    },
    close(name) {
      if (name === "Comment") isInComment = false;
      if (name === "Workbook") isWhole = true;
      if (!data || (name !== "Data" && name !== "Cell")) return;
      if (column >= 0 && column < SHEET_LIMITS.columns) cells[column] = typedCell(data.type, data.text);
      data = undefined;
    },
  });
  return { sheets, isCutShort: !isWhole };
}
