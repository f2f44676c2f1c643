// What every new book starts with. The pane and the samples both take it from here.
import {
  type Day,
  dayToText,
  type ReportRow,
  type ReportSheet,
  rowsFromText,
  type Sheet,
  tidyWorkbook,
} from "../src/engine/index.ts";

const INCOME = ["Salary", "Interest", "Other Income"];

/** By group. Each name is one that the suggestions know. */
const SPENDING: Readonly<Record<string, readonly string[]>> = {
  Home: ["Rent & Mortgage", "Utilities", "Phone & Internet", "Home Upkeep"],
  Food: ["Groceries", "Eating Out"],
  Transport: ["Fuel", "Car Care", "Fares & Parking"],
  Family: ["Health", "Personal Care", "Children", "Pets"],
  Lifestyle: ["Shopping", "Entertainment", "Subscriptions", "Travel", "Gifts & Giving"],
  Money: ["Insurance", "Taxes", "Bank Fees", "Cash Withdrawals"],
};

export const SETTINGS_TAB = "sheetSettings";
/** The tab that Review adds its rules to, which is why the rows end with their heading. */
export const CATEGORIES_TAB = "sheetCategories";

export const RULES_HEADING =
  "** Rules: each gives a category to the lines whose description holds its text. The first wins";

export const STARTER_NAMES = [...INCOME, ...Object.values(SPENDING).flat()];

/** As `rowsFromText` reads them. */
export const STARTER_CATEGORIES = [
  "** Categories",
  "* They are yours to change. Add an account row for another, or delete the rows of one that you will not use.",
  "",
  "** Money in",
  ...INCOME.map((name) => `account ; ${name} ; Income`),
  "",
  "** Money out",
  ...Object.values(SPENDING).flatMap((names) => names.map((name) => `account ; ${name} ; Expense`)),
  "",
  "** Groups, which the report adds up",
  ...Object.entries(SPENDING).flatMap(([group, names]) => names.map((name) => `setParent ; ${name} ; ${group}`)),
  "",
  RULES_HEADING,
].join("\n");

/** As `rowsFromText` reads them. */
export const starterSettings = (day: Day): string => `** Settings
reportStyle ; plain
asOf ; @${dayToText(day)}`;

/** The book's day follows the calendar. Until Excel calculates, the cell holds the day that it was written with. */
function withToday(sheet: ReportSheet): ReportSheet {
  const follow = (row: ReportRow): ReportRow =>
    row.cells[0]?.value === "asOf"
      ? { ...row, cells: row.cells.map((cell, column) => (column === 1 ? { ...cell, formula: "TODAY()" } : cell)) }
      : row;
  return { ...sheet, rows: (first) => Array.from(sheet.rows(first), follow) };
}

/** Tabs of commands with their formats. Their `asOf` is `=TODAY()`. */
export const starterSheets = (sheets: readonly Sheet[]): ReportSheet[] => tidyWorkbook(sheets).sheets.map(withToday);

/** The same from texts by name. */
export const starterTabs = (texts: Readonly<Record<string, string>>): ReportSheet[] =>
  starterSheets(Object.entries(texts).map(([name, text]) => ({ name, rows: rowsFromText(text) })));
