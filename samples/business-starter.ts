// What a new business's book starts with.
import { type BuiltInName, type Day, type Row, rowsFromText, singleSpaced } from "../src/engine/index.ts";
import { lines } from "./figures.ts";
import { RULES_HEADING, starterSettings } from "./starter.ts";

/** `vat` is reclaimed on purchases. `sales` is only charged: what a purchase holds of it is part of the cost. */
export type TaxKind = "none" | "vat" | "sales";

export interface BusinessAnswers {
  readonly name: string;
  /** Three letters, or nothing. */
  readonly currency: string;
  readonly yearMonth: string;
  readonly yearDate: number;
  readonly tax: TaxKind;
  /** In percent, as it was typed. */
  readonly rate: string;
  readonly returnsEvery: string;
  /** One in which a return's period starts. */
  readonly returnsMonth: string;
  readonly returnsBasis: string;
  /** The accounts of the chart that are not wanted. */
  readonly leftOut: readonly string[];
}

export interface ChartAccount {
  readonly name: string;
  readonly type: BuiltInName;
  readonly bearsTax: boolean;
}

const chartOf = (type: BuiltInName, taxed: readonly string[], untaxed: readonly string[]): ChartAccount[] =>
  [...taxed, ...untaxed].map((name) => ({ name, type, bearsTax: taxed.includes(name) }));

/** Every business has it, so that there is something to invoice. */
export const SALES_ACCOUNT = "Sales";

/** Rent, fares and small contractors often bear no tax, and to reclaim what was never paid is the worse mistake. */
export const BUSINESS_CHART: Readonly<Record<string, readonly ChartAccount[]>> = {
  Income: chartOf("Income", [SALES_ACCOUNT], ["Other Income"]),
  Expenses: chartOf(
    "Expense",
    ["Materials", "Advertising", "Office Supplies", "Software", "Phone & Internet", "Professional Fees"],
    ["Contractors", "Wages", "Rent", "Travel", "Insurance", "Bank Fees", "Loan Interest"],
  ),
  "Equipment and the owner's money": [
    ...chartOf("Asset", ["Equipment"], []),
    ...chartOf("Equity", [], ["Capital", "Drawings"]),
  ],
};

const TAX_ACCOUNTS = { vat: "VAT", sales: "Sales Tax" } as const;

export const isTaxed = ({ type, bearsTax }: ChartAccount, tax: TaxKind): boolean =>
  bearsTax && (tax === "vat" || (tax === "sales" && type === "Income"));

const percentOf = (rate: string): string | undefined =>
  /^(\d{1,2}(?:[.,]\d{1,4})?)\s*%?$/.exec(rate.trim())?.[1]?.replace(",", ".");

/** What keeps the book from being started, by answer. */
export function businessFaults({ name, currency, tax, rate }: BusinessAnswers): {
  readonly [Key in keyof BusinessAnswers]?: string;
} {
  const percent = Number(percentOf(rate) ?? 0);
  // In a cell 0.2 is 20%, so here it could be meant either way.
  const isUnclear = percent < 1 && !rate.includes("%");
  return {
    ...(name.trim() === "" && { name: "Type the business’s name." }),
    ...(!/^([a-z]{3})?$/i.test(currency.trim()) && { currency: "Type three letters, such as USD, GBP or EUR." }),
    ...(tax !== "none" && (percent === 0 || isUnclear) && { rate: "Type a percentage, such as 20% or 8.25%." }),
  };
}

/** The name is the user's, so it goes straight into its cells, whatever it holds. */
function settingRows({ name, currency, yearMonth, yearDate }: BusinessAnswers, day: Day): Row[] {
  const code = currency.trim().toUpperCase();
  const text = lines([
    starterSettings(day),
    "title",
    code === "" ? undefined : `currency ; ${code}`,
    `fiscalYearStart ; ${yearMonth} ; ${yearDate}`,
    "",
    "** What your invoices say of you: name, address, tax number, how to pay",
    "contact",
  ]);
  return rowsFromText(text).map((row) =>
    row.cells[0] === "title" || row.cells[0] === "contact"
      ? { ...row, cells: [row.cells[0], singleSpaced(name)] }
      : row,
  );
}

function taxRows(answers: BusinessAnswers, accounts: readonly ChartAccount[]): string[] {
  const { tax, rate, returnsEvery, returnsMonth, returnsBasis } = answers;
  if (tax === "none") return [];
  const account = TAX_ACCOUNTS[tax];
  return [
    "** Tax: its rates, and how often a return is due",
    `account ; ${account} ; Liability`,
    `tax ; Standard ; ${percentOf(rate)}% ; ${account}`,
    `tax ; Zero ; 0% ; ${account}`,
    `taxReturn ; ${returnsEvery} ; ${returnsMonth} ; ${returnsBasis}`,
    "",
    "** The accounts that bear it. It is added to their invoices and bills, and taken out of their payments",
    ...accounts.filter((each) => isTaxed(each, tax)).map(({ name }) => `taxOn ; ${name} ; Standard`),
    "",
  ];
}

/** The rows of the tabs for settings and for categories. */
export function businessStarter(answers: BusinessAnswers, day: Day): Record<"settings" | "categories", Row[]> {
  const isWanted = ({ name }: ChartAccount): boolean => name === SALES_ACCOUNT || !answers.leftOut.includes(name);
  const parts = Object.entries(BUSINESS_CHART)
    .map(([heading, all]) => ({ heading, accounts: all.filter(isWanted) }))
    .filter(({ accounts }) => accounts.length > 0);
  const categories = lines([
    "** Chart of accounts",
    "* It is yours to change. Add an account row for another, or delete the rows of one that you will not use.",
    "",
    ...parts.flatMap(({ heading, accounts }) => [
      `** ${heading}`,
      ...accounts.map(({ name, type }) => `account ; ${name} ; ${type}`),
      "",
    ]),
    ...taxRows(
      answers,
      parts.flatMap(({ accounts }) => accounts),
    ),
    RULES_HEADING,
  ]);
  return { settings: settingRows(answers, day), categories: rowsFromText(categories) };
}
