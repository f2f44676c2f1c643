import { INTERVALS } from "../../values/index.ts";
import { ACCOUNT, cell, type CommandInfo, DESCRIPTION, optional, postedTo, SETTING } from "./spec.ts";

const group = "Totals and plans";
const FROM_DATE = optional(cell("from", "From", "date"));
const TO_DATE = optional(cell("to", "To", "date"));

export const CHART_CHOICES = ["column", "bar", "line", "pie", "none"] as const;

export const TOTAL_COMMANDS = {
  GroupSubtotalForChart: {
    title: "Add subtotals and a chart",
    keywords: "graph pie summary category spending total monthly",
    ...SETTING,
    nextMonth: "doubles",
    oneBook: "formats",
    bearsOnRows: true,
    group,
    help: "Adds a table of sums for each group of records under an account's records, with a chart.",
    cells: [
      ACCOUNT,
      cell("groupBy", "Group by", "fields", { of: "account" }),
      cell("sum", "Add up", "fields", { of: "account", offers: "amounts" }),
      optional(cell("chart", "Chart", "choice", { choices: CHART_CHOICES })),
    ],
    example: "GroupSubtotalForChart ; Checking ; Category ; Minus ; bar",
  },
  budget: {
    title: "Set a monthly budget",
    keywords: "limit category spending goal envelope",
    ...SETTING,
    group,
    help: "Plans so much a month for an account. The Budget page compares it with what happened.",
    cells: [postedTo(ACCOUNT), cell("amount", "Amount a month", "amountOrLink"), FROM_DATE, TO_DATE],
    example: "budget ; Groceries ; 600",
  },
  forecast: {
    title: "Expect a future payment",
    keywords: "recurring plan upcoming scheduled standing order subscription predict cash flow",
    ...SETTING,
    nextMonth: "doubles",
    group,
    help: "Expects a transfer in the future. It makes no record, and shows on the Forecast page.",
    cells: [
      cell("date", "First date", "date"),
      postedTo(cell("from", "From", "account")),
      postedTo(cell("to", "To", "account")),
      cell("amount", "Amount", "amountOrLink", {
        choices: ["average|3", "balance"],
        hint: "An amount, average|N for the To account's last N months, or balance to pay it off.",
      }),
      DESCRIPTION,
      optional(cell("every", "Every", "choice", { choices: INTERVALS, hint: "monthly, if you leave it empty." })),
      optional(cell("until", "Until", "date")),
    ],
    example: "forecast ; @2026-04-01 ; Checking ; Savings ; 200 ; Monthly saving ; monthly",
  },
  fiscalYearStart: {
    title: "Start the year in another month",
    keywords: "financial tax",
    ...SETTING,
    group,
    help: "Sets the month in which the statements' years start.",
    cells: [cell("month", "Month", "month")],
    example: "fiscalYearStart ; April",
  },
  currency: {
    title: "State the book's currency",
    keywords: "euro dollar pound money",
    ...SETTING,
    wasWord: true,
    group,
    help: "States the book's currency, for the report's headings and the exports.",
    cells: [cell("code", "Currency", "currency", { hint: "A code of three letters, such as EUR." })],
    example: "currency ; EUR",
  },
  reportPeriod: {
    title: "Limit the statements to a period",
    keywords: "year quarter month range dates",
    ...SETTING,
    closing: "expires",
    group,
    help: "Limits the statements to these dates.",
    cells: [FROM_DATE, TO_DATE],
    example: "reportPeriod ; @2026-01-01 ; @2026-12-31",
  },
} satisfies Record<string, CommandInfo>;
