import { type Cell, dayToSerial, dayToText, GRID } from "../../engine/index.ts";
import { escapeText } from "../xml/text.ts";

/** The errors that a file may hold. Excel itself stores its newer ones as #VALUE!. */
const ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);
/** Anything but the printable ASCII that needs no escape, or a space at either end. */
const NEEDS_CARE = /[^ !#-%'-;=?-~]|_x|^ | $/;

/** What follows a cell's address and style: its type, its formula, its value and its end tag. */
export function cellContent(value: Cell, formula: string | undefined, uses1904: boolean): string {
  const f = formula ? `<f>${escapeText(formula)}</f>` : "";
  switch (typeof value) {
    case "number":
      return Number.isFinite(value) ? `>${f}<v>${value}</v></c>` : ` t="e">${f}<v>#NUM!</v></c>`;
    case "string":
      return f ? ` t="str">${f}<v>${escapeText(value)}</v></c>` : inlineText(value);
    case "boolean":
      return ` t="b">${f}<v>${Number(value)}</v></c>`;
    case "undefined":
      return f ? ` t="str">${f}<v></v></c>` : "/>";
  }
  if (value.kind === "date") {
    return cellContent(dayToSerial(value.day, uses1904) ?? dayToText(value.day), formula, uses1904);
  }
  if (value.text === "" && f) return `>${f}</c>`;
  return ` t="e">${f}<v>${ERRORS.has(value.text) ? value.text : "#VALUE!"}</v></c>`;
}

/** Texts stand in their cells and not in a shared table, so that writing holds none of them in memory. */
function inlineText(text: string): string {
  if (text === "") return "/>";
  if (text.length <= GRID.textLength && !NEEDS_CARE.test(text)) return ` t="inlineStr"><is><t>${text}</t></is></c>`;
  return ` t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
}
