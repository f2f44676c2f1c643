import { INTERVAL_WORDS } from "../../values/index.ts";
import { BASES } from "./business.ts";
import { ACCOUNT, cell, type CommandInfo, DATE, DESCRIPTION, EVENT, optional, postedTo, SETTING } from "./spec.ts";

const group = "Totals and plans";
const FROM_DATE = optional(cell("from", "From", "date"));
const TO_DATE = optional(cell("to", "To", "date"));

const EVERY = optional(
  cell("every", "Every", "choice", {
    choices: INTERVAL_WORDS,
    hint: "monthly, if you leave it empty. Also 4 weeks, 6 months and the like.",
  }),
);
const UNTIL = optional(cell("until", "Until", "date"));
const SPLIT_TO = postedTo(cell("to", "To", "account", { hint: "An account, or a split such as Escrow:300|Mortgage." }));
const SUMMED = optional(
  cell("summed", "Summed through", "date", {
    hint: "Its payments up to this day are in the opening balances. A closing writes it.",
  }),
);

const ACCOUNT_OR_GROUP = postedTo({ ...ACCOUNT, label: "Account or group", takesGroups: true });
const NEW_SETTING = { ...SETTING, wasWord: true, group } as const;

export const BUDGET_OPTIONS = ["carry", "yearly"] as const;
export const CASH_FLOW_SECTIONS = ["operating", "investing", "financing"] as const;
export const REPORT_DIMENSIONS = ["Quarter", "Tags", "Payee"] as const;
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
  },
  budget: {
    title: "Set a monthly budget",
    keywords: "limit category spending goal envelope",
    ...SETTING,
    group,
    help: "Plans so much a month for an account, or for a group of them. The Budget page compares it with what happened.",
    cells: [
      ACCOUNT_OR_GROUP,
      cell("amount", "Amount a month", "amountOrLink"),
      FROM_DATE,
      TO_DATE,
      optional(
        cell("option", "Option", "choice", {
          choices: BUDGET_OPTIONS,
          hint: "carry brings what is left into the next month. yearly plans a twelfth of the amount each month, and carries.",
        }),
      ),
      optional(
        cell("forward", "Brought forward", "amount", {
          hint: "What a budget that carries starts with. A closing writes it, and the records that it keeps count against it.",
        }),
      ),
    ],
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
      SPLIT_TO,
      cell("amount", "Amount", "amountOrLink", {
        choices: ["average|3", "balance"],
        hint: "An amount, average|N for the To account's last N months, or balance to pay it off.",
      }),
      DESCRIPTION,
      EVERY,
      UNTIL,
    ],
  },
  schedule: {
    title: "Schedule a payment that repeats",
    keywords: "recurring bill subscription rent salary standing order",
    ...NEW_SETTING,
    nextMonth: "doubles",
    help: "Repeats a transfer: it is recorded up to the book's day, unless a payment stands for it, and forecast after that.",
    cells: [
      cell("date", "First date", "date"),
      postedTo(cell("from", "From", "account")),
      SPLIT_TO,
      cell("amount", "Amount", "amount"),
      DESCRIPTION,
      EVERY,
      UNTIL,
      SUMMED,
    ],
  },
  spread: {
    title: "Spread a cost over months",
    keywords: "depreciation depreciate amortize prepaid deferred accrual",
    ...NEW_SETTING,
    nextMonth: "doubles",
    help: "Moves a total in equal monthly parts, the last with the rest: recorded up to the book's day, and forecast after that.",
    cells: [
      cell("date", "First date", "date"),
      postedTo(cell("from", "From", "account", { hint: "What holds the cost, such as Equipment or Prepaid." })),
      postedTo(cell("to", "To", "account")),
      cell("amount", "Total", "amount"),
      cell("months", "Months", "integer", { least: 1, most: 1200 }),
      DESCRIPTION,
      SUMMED,
    ],
  },
  goal: {
    title: "Save for something",
    keywords: "target savings",
    ...NEW_SETTING,
    nextMonth: "doubles",
    help: "Sets money aside in an account. Its balance is shared among its goals, the earliest first.",
    cells: [
      cell("name", "What for", "text"),
      cell("amount", "Amount", "amount"),
      cell("date", "By", "date"),
      postedTo({ ...ACCOUNT, roles: ["asset"] }),
    ],
  },
  value: {
    title: "Say what something is worth",
    keywords: "house pension fund investment revalue",
    ...EVENT,
    nextMonth: "expires",
    wasWord: true,
    group,
    help: "Sets an account's balance at the end of a day. The difference moves net worth, and is neither income nor spending.",
    cells: [
      postedTo({ ...ACCOUNT, roles: ["asset", "liability"] }),
      DATE,
      cell("amount", "Worth", "amount", { hint: "For a debt, what is owed." }),
    ],
  },
  loan: {
    title: "Charge a loan its interest",
    keywords: "mortgage debt rate",
    ...NEW_SETTING,
    help: "Charges a month's interest with the first payment of each month. A later row with a date changes the rate.",
    cells: [
      postedTo({ ...ACCOUNT, label: "Loan", roles: ["liability"] }),
      cell("rate", "Yearly rate", "rate"),
      postedTo(cell("expense", "Account for the interest", "account", { roles: ["expense"] })),
      FROM_DATE,
      optional(
        cell("charged", "Last charged", "date", {
          hint: "A day in the last month that has its interest already. A closing writes it.",
        }),
      ),
    ],
  },
  asOf: {
    title: "Set the book's day",
    keywords: "today date now",
    ...NEW_SETTING,
    help: "Sets the day up to which schedules are recorded, and from which the forecast starts. Without it, that is the last day on which money moved.",
    cells: [{ ...DATE, hint: "It may be =TODAY()." }],
  },
  monthStarts: {
    title: "Start the month on payday",
    ...NEW_SETTING,
    help: "Starts the months of the Budget and the Dashboard on another day than the 1st.",
    cells: [cell("day", "Day of the month", "integer", { least: 1, most: 28 })],
  },
  fiscalYearStart: {
    title: "Start the year on another day",
    keywords: "financial tax",
    ...SETTING,
    group,
    help: "Sets the month, and the day of it, on which the statements' years start.",
    cells: [
      cell("month", "Month", "month"),
      optional(
        cell("day", "Day of the month", "integer", { least: 1, most: 31, hint: "The 1st, if you leave it empty." }),
      ),
    ],
  },
  currency: {
    title: "State the book's currency",
    keywords: "euro dollar pound money",
    ...SETTING,
    wasWord: true,
    group,
    help: "States the book's currency, for the report's headings and the exports.",
    cells: [cell("code", "Currency", "currency", { hint: "A code of three letters, such as EUR." })],
  },
  reportPeriod: {
    title: "Limit the statements to a period",
    keywords: "year quarter month range dates",
    ...SETTING,
    closing: "expires",
    group,
    help: "Limits the statements to these dates.",
    cells: [FROM_DATE, TO_DATE],
  },
  reportBasis: {
    title: "Count invoices and bills as they are paid",
    keywords: "cash basis accrual profit income statement",
    ...NEW_SETTING,
    help: "With cash, the income statement counts an invoice or a bill as it is paid, and not on its date.",
    // A book without the row is on the accrual basis, so the other is offered first.
    cells: [cell("basis", "Basis", "choice", { choices: BASES.toReversed() })],
  },
  reportBy: {
    title: "Show profit by quarter, tag or payee",
    keywords: "breakdown job project customer supplier class columns income statement",
    ...NEW_SETTING,
    help: "Adds an income statement with a column for each quarter, tag or payee.",
    cells: [cell("by", "A column for each", "choice", { choices: REPORT_DIMENSIONS })],
  },
  cashFlowAs: {
    title: "Choose an account's section of the cash flow",
    keywords: "operating investing financing activities",
    ...NEW_SETTING,
    help: "Puts the cash from or for an account, or a group of them, in a section of the CashFlow page.",
    cells: [
      { ...ACCOUNT_OR_GROUP, offers: "nonBank" },
      cell("section", "Section", "choice", { choices: CASH_FLOW_SECTIONS }),
    ],
  },
} satisfies Record<string, CommandInfo>;
