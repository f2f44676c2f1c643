import { GRID } from "../../values/index.ts";
import { ACCOUNT, cell, type CommandInfo, optional, SETTING } from "./spec.ts";

const group = "Formatting";
const FORMAT = { ...SETTING, oneBook: "formats" } as const;
const ROW = cell("row", "Row", "integer", { least: 1, most: GRID.rows });
const COLUMN = cell("column", "Column number", "integer", { least: 1, most: GRID.columns, hint: "A is 1." });
const WRITE = cell("isOn", "Write it", "yesNo");
const EXTRA_ROW = [ACCOUNT, WRITE, optional(ROW)];

export const REPORT_STYLES = ["plain"] as const;

export const FORMATTING_COMMANDS = {
  reportStyle: {
    title: "Keep the report short and plain",
    keywords: "simple fewer tabs real dates",
    ...FORMAT,
    wasWord: true,
    group,
    help: "Puts the pages before the accounts and shows real dates. Categories get no tabs, and there is no Journal, TrialBalance or AccountingEquation.",
    cells: [cell("style", "Style", "choice", { choices: REPORT_STYLES })],
  },
  title: {
    title: "Give the report a title",
    keywords: "name heading household company",
    ...FORMAT,
    wasWord: true,
    group,
    help: "Heads each page of the report with this text.",
    cells: [cell("text", "Title", "text")],
  },
  startingColumnOfContent: {
    title: "Start an account in another column",
    ...FORMAT,
    group,
    help: "Sets the column of an account's first field.",
    cells: [ACCOUNT, COLUMN],
  },
  startingRowOfContent: {
    title: "Start an account on another row",
    ...FORMAT,
    group,
    help: "Sets the row of an account's first record. The header sits just above it.",
    cells: [ACCOUNT, ROW],
  },
  hideHeader: {
    title: "Leave out an account's heading",
    ...FORMAT,
    group,
    help: "Leaves out an account's title, field names, opening row and links, unless another command asks for one.",
    cells: [ACCOUNT, cell("isOn", "Hide it", "yesNo")],
  },
  writeNameRow: {
    title: "Place the field names",
    ...FORMAT,
    group,
    help: "Writes the field names on this row instead of the usual one.",
    cells: EXTRA_ROW,
  },
  writeIndexRow: {
    title: "Show the columns' positions",
    ...FORMAT,
    group,
    help: "Writes each column's position number on this row.",
    cells: EXTRA_ROW,
  },
  writeInitValueRow: {
    title: "Place the opening values",
    ...FORMAT,
    group,
    help: "Writes the initial values on this row instead of the usual one.",
    cells: EXTRA_ROW,
  },
  writeNumberRow: {
    title: "Number the columns",
    ...FORMAT,
    group,
    help: "Numbers the columns 1, 2, 3… on this row.",
    cells: EXTRA_ROW,
  },
  writeNavigationColumn: {
    title: "Show or hide the links to other sheets",
    ...FORMAT,
    group,
    help: "Writes the links to the other sheets in column A, or leaves them out.",
    cells: [ACCOUNT, WRITE],
  },
  writeNavigationLinks: {
    title: "Add links back to the map",
    ...FORMAT,
    group,
    help: "Writes a link back to Main_MathMap beside every so many records.",
    cells: [
      ACCOUNT,
      WRITE,
      optional(cell("every", "Every how many records", "integer", { least: 1 })),
      optional(COLUMN),
    ],
  },
} satisfies Record<string, CommandInfo>;
