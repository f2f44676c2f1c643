import { dayToText, REGISTER_TAB } from "../../src/engine/index.ts";
import { lines } from "../figures.ts";
import { FILED_RETURNS, MACHINE_COST, PAYROLL_TAX } from "./payments.ts";
import {
  BOOKED_UP_TO,
  CREDIT_NOTE,
  CREDITED,
  CUSTOMERS,
  grossOf,
  MONTHS_TRADED,
  type Trade,
  TRADES,
  tradingDay,
  VAT_PERCENT,
} from "./trade.ts";

const NAME = "Saltmouth Signs";

const ACCOUNTS = `
** A business's book: two years of an invented sign workshop. What went through the bank is on the tab ${REGISTER_TAB}
* Each row is a command: column A says which. A row that starts with * is a comment, like this one.

title ; ${NAME}
currency ; GBP
asOf ; @${dayToText(BOOKED_UP_TO)}
table ; ${REGISTER_TAB}
reportBy ; Quarter

** What the business has and owes: name, type, position in the report, description
account ; Checking ; Bank ; 10 ; Business account
account ; Receivable ; Asset ; 11 ; Invoiced and not yet paid
account ; Equipment ; Asset ; 12 ; Machines, at cost
account ; Wear to Date ; Asset ; 13 ; The machines' accumulated depreciation
account ; Payable ; Liability ; 20 ; Billed and not yet paid
account ; VAT ; Liability ; 21 ; Charged, less reclaimed and paid
account ; Payroll Tax ; Liability ; 22 ; Owed on wages
account ; Bank Loan ; Liability ; 23 ; Equipment loan
account ; Capital ; Equity ; 24 ; Put in by the owner
account ; Drawings ; Equity ; 25 ; Taken out by the owner

** Income and expenses, before VAT
account ; Signs ; Income ; 30 ; Made to order
account ; Fitting ; Income ; 31 ; Work on site
account ; Materials ; Expense ; 40 ; Vinyl, timber and paint
account ; Wages ; Expense ; 41 ; Pay, and the tax on it
account ; Rent ; Expense ; 42 ; The workshop
account ; Utilities ; Expense ; 43 ; Power and heat
account ; Insurance ; Expense ; 44 ; Liability and contents
account ; Bank Fees ; Expense ; 45 ; For the account
account ; Depreciation ; Expense ; 46 ; Of the machines
account ; Loan Interest ; Expense ; 47 ; On the equipment loan

** Groups, which the statements subtotal
setParent ; Checking ; Current assets
setParent ; Receivable ; Current assets
setParent ; Equipment ; Fixed assets
setParent ; Wear to Date ; Fixed assets
setParent ; Payable ; Current liabilities
setParent ; VAT ; Current liabilities
setParent ; Payroll Tax ; Current liabilities
setParent ; Rent ; Overheads
setParent ; Utilities ; Overheads
setParent ; Insurance ; Overheads
setParent ; Bank Fees ; Overheads`;

const contacts = (): string[] => [
  "** For printed invoices: name, address, tax number, how to pay",
  `contact ; ${NAME} ; Unit 4, Ropewalk Yard|Saltmouth|SM1 9RY ; GB 000 0000 00 ; Sort code 00-00-00, account 00000000`,
  ...Object.entries(CUSTOMERS).map(([name, address]) => `contact ; ${name} ; ${address}`),
];

const vatRows = (): string[] => [
  "** VAT: its rate, and the accounts that bear it. It is added to their invoices and bills, and taken out of their payments",
  `tax ; Standard ; ${VAT_PERCENT}% ; VAT`,
  ...["Signs", "Fitting", "Materials", "Utilities", "Equipment"].map((account) => `taxOn ; ${account} ; Standard`),
  "taxReturn ; quarterly",
  "",
  "** Returns that were sent: the quarter's last day, and what was due. The machine made the first one smaller",
  ...FILED_RETURNS.map(({ to, pence }) => `taxFiled ; @${dayToText(to)} ; ${pence / 100}`),
];

const payrollRows = (): string[] => [
  "** The tax on each month's wages is a cost of that month, and is owed until it is paid in the next",
  ...MONTHS_TRADED.map((month) => tradingDay(month, 25))
    .filter((day) => day <= BOOKED_UP_TO)
    .map((day) => `transfer ; @${dayToText(day)} ; Payroll Tax ; Wages ; ${PAYROLL_TAX} ; Tax on wages`),
];

const PLANS = `
** What repeats: first date, from, to, amount, name. Each is recorded up to the book's day, and forecast after it
schedule ; @2025-01-03 ; Checking ; Rent ; 1450 ; Workshop rent
schedule ; @2025-02-03 ; Checking ; Bank Loan ; 358.12 ; Loan payment

** The loan's interest is charged with each month's payment
loan ; Bank Loan ; 7.2% ; Loan Interest

** The machines wear out over 60 months
spread ; @2025-01-31 ; Wear to Date ; Depreciation ; ${MACHINE_COST} ; 60 ; Cutter and printer

** What is only forecast. An average includes the VAT, as the bank's payments do
forecast ; @2026-12-22 ; Checking ; Payroll Tax ; balance ; Payroll tax ; once
forecast ; @2027-01-22 ; Checking ; Wages ; ${PAYROLL_TAX} ; Payroll tax
forecast ; @2026-12-25 ; Checking ; Wages ; 2430 ; Wages
forecast ; @2026-12-27 ; Checking ; Drawings ; 4200 ; Drawings
forecast ; @2027-01-08 ; Checking ; Materials ; average|6 ; Materials
forecast ; @2027-01-18 ; Checking ; Utilities ; average|6 ; Energy
forecast ; @2027-01-12 ; Checking ; Insurance ; 1860 ; Insurance ; yearly
forecast ; @2027-01-15 ; Signs ; Checking ; average|6 ; Signs
forecast ; @2027-01-15 ; Fitting ; Checking ; average|6 ; Fitting
forecast ; @2027-02-07 ; Checking ; VAT ; 6500 ; VAT ; quarterly`;

function rowsOfTrade(trade: Trade): string[] {
  const { kind, day, number, party } = trade;
  const date = `@${dayToText(day)}`;
  const rows = trade.lines.map(({ account, price, quantity, description }) => {
    const pairs = `Description ; ${description}${quantity ? ` ; Quantity ; ${quantity}` : ""}`;
    return `${kind} ; ${date} ; ${number} ; ${party} ; ${price / 100} ; ${account} ; Standard ; 30 ; ${pairs}`;
  });
  if (trade !== CREDIT_NOTE) return rows;
  return [
    "* A negative amount makes a credit note. The transfer sets it against its invoice",
    ...rows,
    `transfer ; ${date} ; #${CREDITED.number} ; #${number} ; ${-grossOf(trade) / 100} ; Credit note used`,
  ];
}

const tradeRows = (wanted: Trade["kind"]): string[] =>
  TRADES.filter(({ kind }) => kind === wanted).flatMap(rowsOfTrade);

export const businessTabs = (): Record<string, string> => ({
  sheetAccounts: ACCOUNTS,
  sheetInvoices: lines([
    ...contacts(),
    "",
    "** Invoices: date, number, customer, amount before VAT, account, tax code, days to pay",
    `* Rows with one number are the lines of one invoice. On ${REGISTER_TAB}, the category #1001 pays invoice 1001.`,
    ...tradeRows("invoice"),
  ]),
  sheetBills: lines([
    "** Bills: date, number, supplier, amount before VAT, account, tax code, days to pay",
    ...tradeRows("bill"),
  ]),
  sheetVAT: lines(vatRows()),
  sheetPayroll: lines(payrollRows()),
  sheetPlans: PLANS,
});
