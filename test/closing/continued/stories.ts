// Books, and what their users do in the three months after a closing.
import fc from "fast-check";
import { WHOLE_BOOKS } from "../../support/samples.ts";
import {
  additionEdits,
  cellText,
  compile,
  dayOf,
  dayToText,
  decimalToText,
  partsOf,
  previewImport,
  valueToText,
  withEdits,
} from "../../../src/engine/index.ts";
import { fileOf } from "../../bank/support.ts";
import type { Chance } from "../../simulation/chance.ts";
import { downloadsOf, inventHousehold } from "../../simulation/household.ts";
import { iso, monthStart } from "../../simulation/life.ts";
import { DECLARATIONS, importInPane, REGISTER } from "../../simulation/routes.ts";
import { bookOf } from "../../support/books.ts";
import { day } from "../../support/figures.ts";
import { doubleEntryBooks, languageBooks } from "../../support/generated-books.ts";
import { rolled, typing } from "../support.ts";

type Book = ReturnType<typeof bookOf>;

export interface Story {
  readonly book: Book;

  readonly cutOff: number;
  /** Each looks at the book that was never closed, and gives what the user then does in either. */
  readonly steps: readonly ((neverClosed: Book) => (book: Book) => Book)[];
  readonly secondCutOff: number;
  /** Its dates are months apart and in no order, so which of them look odd changes with the rows that are left. */
  readonly hasRandomDates?: boolean;
  /** The budgets that carry from their first month on. Its goals and forecast are compared too. */
  readonly carrying?: readonly string[];
}

const MONTHS = [0, 1, 2];
export const always = (change: (book: Book) => Book) => () => change;
export const on = (year: number, month: number, date: number): string => `@${dayToText(dayOf(year, month, date))}`;
const tabOf = (prefix: string, year: number, month: number): string => `${prefix}${on(year, month, 1).slice(1, 8)}`;

/** Often a year's or a month's last day, as users choose. */
export function someDay(chance: Chance, first: number, last: number): number {
  const any = chance.between(first, last);
  const { year, month } = partsOf(any);
  return chance.pick([any, any, dayOf(year, month + 1, 0), dayOf(year, 12, 31)].filter((each) => each <= last));
}

/** The bank shows what was typed a few days later, and lines of its own. `lagOf` must give a record the same each month. */
export function importing(
  account: string,
  from: number,
  to: number,
  lagOf: (record: { day: number; cents: number }) => number,
  extra: string[],
) {
  return (neverClosed: Book) => {
    const own = compile(neverClosed).account(account);
    const typed = own.records
      .filter((record) => !own.isImported(record) && own.day(record) > from - 9)
      .map((record) => {
        const amount = (name) => Number(decimalToText(own.field(name).get(record) ?? 0n));
        const text = valueToText(own.field("Description").get(record)).replaceAll(",", "").toUpperCase();
        return { day: own.day(record), cents: Math.round((amount("Plus") - amount("Minus")) * 100), text };
      })
      .map((record) => ({ ...record, day: record.day + lagOf(record) }))
      .filter((line) => line.cents !== 0 && line.day >= from && line.day <= to);
    const lines = [
      ...typed.map((line) => `${dayToText(line.day)},${line.text},${(line.cents / 100).toFixed(2)}`),
      ...extra,
    ];
    const file = fileOf(["Date,Description,Amount", ...lines.sort()].join("\n"), `${account}-${dayToText(to)}.csv`);
    return (book: Book) => {
      const { additions } = previewImport(book, compile(book), [
        { file, account, isConfirmed: true, choices: { flipSign: false } },
      ]);
      return withEdits(book, additionEdits(book, additions));
    };
  };
}

function statements(chance: Chance, accounts: readonly string[], month: number, text: string) {
  const [from, to] = [dayOf(2027, 1 + month, 1), dayOf(2027, 2 + month, 0)];
  const lagOf = ({ day: typedOn, cents }) => (typedOn + Math.abs(cents)) % 9;
  const extra = () => [`${dayToText(chance.between(from, to))},${text},-${chance.between(500, 9000) / 100}`];
  return accounts.map((account) => importing(account, from, to, lagOf, extra()));
}

/** Types the marker that Next month cleared. */
function marking(tab: string, description: string) {
  const mark = (row) =>
    row.cells.some((cell) => cellText(cell) === description) && row.cells.includes("Marker")
      ? { ...row, cells: Object.assign([], row.cells, { [row.cells.indexOf("Marker") + 1]: "good here" }) }
      : row;
  return always((book) => ({
    workbooks: book.workbooks.map((workbook) => ({
      ...workbook,
      sheets: workbook.sheets.map((sheet) => (sheet.name === tab ? { ...sheet, rows: sheet.rows.map(mark) } : sheet)),
    })),
  }));
}

const sampleBook = (name: string): Book => ({ workbooks: [{ ...WHOLE_BOOKS[name].workbook(), path: "book.xlsx" }] });

function family(chance: Chance): Story {
  const steps = MONTHS.flatMap((month) => {
    const to = tabOf("repeat", 2027, 1 + month);
    return [
      always((book) => rolled(book, { to })),
      marking(to, "Statement"),
      ...statements(chance, ["Checking", "Visa"], month, "GREEN GROCER 12"),
    ];
  });
  const cutOff = someDay(chance, day("2025-12-20"), day("2026-12-31"));
  return { book: sampleBook("family"), cutOff, steps, secondCutOff: someDay(chance, cutOff, day("2027-03-31")) };
}

/** Customers pay what the list of unpaid invoices shows, in whole or in part. */
function receipts(chance: Chance, month: number) {
  return (neverClosed: Book) => {
    const ledger = compile(neverClosed);
    const unpaid = ledger.account("Unpaid");
    const rows = ledger.listingOf(unpaid).shown.flatMap((record) => {
      const [number, due] = ["Number", "Due"].map((name) => valueToText(unpaid.field(name).get(record)));
      const date = on(2027, 1 + month, chance.between(23, 28));
      return chance.percent(60)
        ? `AddRecord;Receipts;Got;${date};${number};${chance.percent(70) ? due : 100};Paid`
        : [];
    });
    const invoice = `AddRecord;Invoices;Sent;${on(2027, 1 + month, 8)};${2000 + month};${chance.between(1000, 5000)};Town Library`;
    return (book: Book) => typing(book, [...rows, invoice].join("\n"));
  };
}

function business(chance: Chance): Story {
  const january = `
    AddRecord ; Checking ; Paid ; @2027-01-03 ; 1500 ; Rent ; Workshop rent
    AddRecord ; Payroll ; Slip ; @2027-01-25 ; 3500 ; Pay
    AddRecord ; LoanSchedule ; Due ; @2027-01-06 ; 358.12 ; Loan payment`;
  const taxes = ["SalesTax", "PayrollTax"].map(
    (name) => `transfer;@2027-01-15;Checking;${name};LGH|${name}|Balance|before;Tax`,
  );
  const steps = MONTHS.flatMap((month) => [
    always((book) =>
      month === 0
        ? typing(typing(book, january, tabOf("sheet", 2027, 1)), taxes.join("\n"))
        : rolled(book, { sheet: tabOf("sheet", 2027, month) }),
    ),
    receipts(chance, month),
    ...statements(chance, ["Checking"], month, "BANK FEE"),
  ]);
  const cutOff = someDay(chance, day("2025-01-01"), day("2026-12-31"));
  return { book: sampleBook("workshop"), cutOff, steps, secondCutOff: someDay(chance, cutOff, day("2027-03-31")) };
}

/** Each month takes the rows of another generated book, with their dates moved into it. */
const generated =
  (books, december: string, accounts: readonly string[]) =>
  (chance: Chance): Story => {
    const [tabs, ...later] = fc.sample(books, {
      seed: chance.between(0, 2 ** 30),
      numRuns: 1 + MONTHS.length,
      unbiased: true,
    });
    const shifted = (text: string): string => text.replace(/@(\d{4})/g, (_, year) => `@${Number(year) + 1}`);
    const steps = MONTHS.flatMap((month) => {
      const rows = later[month].sheetRows.replace(/@\d{4}-\d\d-(\d\d)/g, (_, date) =>
        on(2027, 1 + month, Math.min(Number(date), 28)),
      );
      const request = { sheet: tabOf("repeat", 2027, month) };
      return [always((book) => typing(rolled(book, request), rows)), ...statements(chance, accounts, month, "SHOP")];
    });
    const own = Object.fromEntries(Object.entries(tabs).map(([name, text]) => [name, shifted(text)]));
    const book = bookOf({ ...own, [tabOf("repeat", 2026, 12)]: december });
    const cutOff = someDay(chance, day("2025-01-01"), day("2026-12-31"));
    return { book, hasRandomDates: true, cutOff, steps, secondCutOff: someDay(chance, cutOff, day("2027-03-31")) };
  };

/** The user closes when each account's statements reach the day, or before the last of them has come. The fiscal year may end there, so that records go. */
function household(chance: Chance, register?: string): Story {
  const seed = chance.between(0, 2 ** 20);
  const life = Array.from({ length: 20 }, (_, number) => inventHousehold(seed, number)).find(
    ({ lastDay, hasLostMonth }) => lastDay >= monthStart(5) - 1 && !hasLostMonth,
  );
  const month = chance.between(2, life.lastDay > monthStart(5) ? 3 : 2);
  const last = monthStart(month) - 1 + (chance.percent(70) ? 0 : chance.between(1, 9));
  const downloads = downloadsOf(life).sort((a, b) => a.to - b.to);
  const reach = (account) =>
    downloads.find((each) => each.account === account && each.to > last - (each.habits.reach === "next day" ? 1 : 0));
  const isHasty = chance.percent(40);
  const early = downloads.filter((each) => each.to <= (isHasty ? last : (reach(each.account)?.to ?? Infinity)));
  const typedUpTo = iso(last + chance.between(0, 20));
  const isEarly = ({ typed = "" }) => (/@(\S+)/.exec(typed)?.[1] ?? "") <= typedUpTo;
  const rowsOf = (happenings) => happenings.flatMap(({ typed }) => typed ?? []).join("\n");
  const fiscalYear = `fiscalYearStart ; ${chance.percent(85) ? month + 1 : 1}`;
  const sheet1 = [DECLARATIONS, fiscalYear, rowsOf(life.happenings.filter(isEarly))].join("\n");
  const start = bookOf(register ? { sheet1: `${sheet1}\ntable ; Transactions`, Transactions: register } : sheet1);
  const steps = [
    always((book) => typing(book, rowsOf(life.happenings.filter((each) => !isEarly(each))))),
    ...downloads.filter((each) => !early.includes(each)).map((each) => always((book) => importInPane(book, [each], 1))),
  ];
  const cutOff = day(iso(last));
  return {
    book: importInPane(start, early, life.handful),
    cutOff,
    steps,
    secondCutOff: chance.between(cutOff, day(iso(life.lastDay))),
  };
}

export const STORIES = {
  family,
  business,
  language: generated(
    languageBooks,
    `add;Purse;Date;@2026-12-09;SeqNumber;7;Kind;a;Plus;40\nadd;Car;Date;@2026-12-05;Paid;90\nadd;Jar;Date;@2026-12-20;Plus;LGH|Car|Owed|before`,
    [],
  ),
  "double entry": generated(
    doubleEntryBooks,
    "transfer;@2026-12-28;Checking;Visa;45;Card\nadd;Invoices;Date;@2026-12-09;Amount;70",
    ["Checking"],
  ),
  household,
  register: (chance: Chance) => household(chance, REGISTER),
};
