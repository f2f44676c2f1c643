import { cutText } from "./words.ts";

/** What Excel holds, beside the size of its `GRID`. */
export const EXCEL = {
  /** Significant digits of a number. */
  digits: 15,
  linksOnSheet: 65_530,
  seriesInChart: 255,
  chartLabelLength: 255,
  /** In points. */
  tallestRow: 409,
  /** In characters, as is `defaultWidth`. */
  widestColumn: 255,
  defaultWidth: 8.43,
} as const;

/** General in any language, as `Standard` or `Allmänt`: a word with a letter that no date's code has. */
const GENERAL = /\p{sc=Latin}*[lno]\p{sc=Latin}*/giu;

export const isGeneralFormat = (format: string): boolean => format.replace(GENERAL, "") === "" || /^G\//.test(format);

/** Whether a number format (in en-US codes) shows a day. A time of day or a duration alone does not. */
export function isDateFormat(format: string): boolean {
  const codes = format.replace(/"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|am\/pm/gi, "").replace(GENERAL, "");
  return /[dy]/i.test(codes) || (/m/i.test(codes) && !/[hs]/i.test(codes));
}

/** How a date is shown where the user chose no format. */
export const DATE_FORMAT = "yyyy-mm-dd";

export const LONGEST_TAB_NAME = 31;
const FORBIDDEN = /[:\\/?*[\]\p{Cc}\p{Cs}]|^'|'$/gu;

/** The same for any two names that Excel may take for one. A new tab or defined name needs a key of its own. */
export const clashKey = (name: string): string => name.normalize("NFC").toUpperCase().toLowerCase();

export const isTabName = (name: string): boolean =>
  name.trim() !== "" && name.length <= LONGEST_TAB_NAME && name.search(FORBIDDEN) < 0 && clashKey(name) !== "history";

/** With `_` for each character that a tab's name cannot have. */
export const cleanTabName = (name: string): string => name.replace(FORBIDDEN, "_");

/** As much of a name as fits before its ending. */
export const cutTabName = (name: string, ending = ""): string =>
  cutText(name, LONGEST_TAB_NAME - ending.length) + ending;
