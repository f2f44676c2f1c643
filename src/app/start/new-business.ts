// Starts a business's book. This is fetched with its form.
import { type BusinessAnswers, businessStarter } from "../../../samples/business-starter.ts";
import { CATEGORIES_TAB, SETTINGS_TAB, starterSheets } from "../../../samples/starter.ts";
import { daysInMonth, MONTH_NAMES, type Report } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { newRegister, unusedTabName } from "../register/new-register.ts";
import { today } from "../today.ts";
import { beginEmptyBook, runStart } from "./start-book.ts";

export {
  BUSINESS_CHART,
  type BusinessAnswers,
  businessFaults,
  isTaxed,
  SALES_ACCOUNT,
  type TaxKind,
} from "../../../samples/business-starter.ts";

export const MONTH_CHOICES = MONTH_NAMES;

export const FIRST_ANSWERS: BusinessAnswers = {
  name: "",
  currency: "",
  yearMonth: "January",
  yearDate: 1,
  tax: "none",
  rate: "",
  returnsEvery: "quarterly",
  returnsMonth: "January",
  returnsBasis: "accrual",
  leftOut: [],
};

const COMMON_YEAR = 2001;

/** The days that a month has in every year. */
export const startDates = (month: string): string[] =>
  Array.from({ length: daysInMonth(COMMON_YEAR, MONTH_NAMES.indexOf(month) + 1) }, (_, index) => String(index + 1));

function businessBook(tabs: readonly ExcelTab[], answers: BusinessAnswers): Report {
  const [register, { settings, categories }] = [newRegister(tabs), businessStarter(answers, today())];
  const starter = starterSheets([
    { name: unusedTabName(tabs, SETTINGS_TAB), rows: settings },
    { name: unusedTabName(tabs, CATEGORIES_TAB), rows: categories },
  ]);
  return { ...register, sheets: [...register.sheets, ...starter] };
}

/** Resolves to whether it did. */
export const startBusiness = (app: App, answers: BusinessAnswers): Promise<boolean> =>
  runStart(app, async (job) => {
    const { register } = await beginEmptyBook(app, job, (tabs) => businessBook(tabs, answers));
    const lines = [`Import your bank’s files, or write your first invoice. Payments go on the tab ${register}.`];
    return { tone: "success", title: "Your book is ready", lines };
  });
