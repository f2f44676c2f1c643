import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import Papa from "papaparse";
import { afterAll, describe, expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { closingValues, compile, exportBook, parseDecimal, roleOf } from "../../src/engine/index.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { testWith } from "../support/programs.ts";
import { trading } from "../business/trading.ts";
import { bookRows, compileRows } from "./generate.ts";
import { pagesOf, valuesOf, yearsOf } from "./pages.ts";

const folder = mkdtempSync(join(tmpdir(), "tallyrow-exports-"));
afterAll(() => rmSync(folder, { recursive: true }));

const textOf = (...options) => [...exportBook(...options).text].join("");
const readCsv = (text) => Papa.parse(text, { delimiter: ",", skipEmptyLines: true }).data;

function run(program, text, argumentsFor) {
  const file = join(folder, "book.journal");
  writeFileSync(file, text);
  const env = { ...process.env, LC_ALL: "C.UTF-8", BEANCOUNT_DISABLE_LOAD_CACHE: "1" };
  return execFileSync(program, argumentsFor(file), { encoding: "utf8", env });
}

const hledger = (text, ...words) => readCsv(run("hledger", text, (file) => ["-f", file, ...words, "-O", "csv"]));

/** hledger writes a book's currency after each amount. */
const amountIn = (text) => parseDecimal(text.replace(/ [A-Z]{3}$/, ""));

/** By name, without the accounts at 0. */
const balancesOf = ({ accounts, journal }) =>
  new Map(
    accounts
      .filter(({ name }) => journal.accounts.some((each) => each.name === name))
      .map((account) => {
        const sign = ["asset", "expense"].includes(roleOf(account)) ? 1n : -1n;
        return [account.name, sign * closingValues(account)[0].value];
      })
      .filter(([, value]) => value !== 0n),
  );

const hasFigures = ([, values]) => values.some((value) => value !== 0n);

/** The accounts of one of hledger's yearly reports, in our years. */
function theirColumns([, header, ...rows], years) {
  const columns = years.map((year) => header.findIndex((heading) => heading.startsWith(year)));
  const accounts = rows.filter(([name]) => /^[a-z]+:/.test(name));
  const figures = accounts.map((row) => [row[0].split(":").at(-1), columns.map((at) => amountIn(row[at]))]);
  const net = rows.find(([name]) => name === "Net:");
  return { accounts: new Map(figures.filter(hasFigures)), net: columns.map((at) => amountIn(net[at])) };
}

const ourColumns = (table, roles) =>
  new Map(
    table.rows
      .filter(({ account }) => account && roles.includes(roleOf(account)))
      .map(({ label, cells }) => [label, cells.map(({ value }) => value)]),
  );

const generated = fc.sample(bookRows({ looseLag: 60, minLength: 40 }), 6);
const BOOKS = [
  ...Object.entries(WHOLE_BOOKS).map(([name, sample]) => [
    `the ${name} sample`,
    () => compile({ workbooks: [sample.workbook()] }),
  ]),
  ...generated.map((rows, index) => [`generated book ${index + 1}`, () => compileRows(rows)]),
  ...[1, 2].map((seed) => [`random business ${seed}`, () => compileText(trading(seed).text)]),
];

describe.each(BOOKS)("%s", (_, compiled) => {
  testWith("hledger")("has the same balances and yearly statements in hledger", () => {
    const book = compiled();
    const text = textOf(book, "hledger");
    run("hledger", text, (file) => ["-f", file, "check", "accounts", "ordereddates"]);
    const theirs = hledger(text, "balance", "--flat", "--no-total").slice(1);
    expect(new Map(theirs.map(([name, value]) => [name.split(":").at(-1), amountIn(value)]))).toEqual(balancesOf(book));

    const pages = pagesOf(book);
    const [sheet, income] = [pages.balanceSheet.tables[0], yearsOf(pages.incomeStatement)];
    const debts = valuesOf(sheet, "Total liabilities");
    expect(theirColumns(hledger(text, "balancesheet", "--yearly", "--flat"), income.columns)).toEqual({
      accounts: ourColumns(sheet, ["asset", "liability"]),
      net: valuesOf(sheet, "Total assets").map((assets, year) => assets - debts[year]),
    });
    expect(theirColumns(hledger(text, "incomestatement", "--yearly", "--flat"), income.columns)).toEqual({
      accounts: ourColumns(income, ["income", "expense"]),
      net: valuesOf(income, "Net income"),
    });
  });

  testWith("bean-check")("is accepted by Beancount, with the same balances", () => {
    const book = compiled();
    const text = textOf(book, "beancount", { currency: "EUR" });
    const opened = [...text.matchAll(/^\S+ open (\S+) EUR\n(?: {2}name: "(.*)")?/gm)];
    const balances = balancesOf(book);
    const assertions = opened.map(([, name, own = name.split(":").at(-1)]) => {
      // Beancount's assertion covers an account's subaccounts too.
      const inside = opened.filter(([, other]) => other.startsWith(`${name}:`));
      const names = [own, ...inside.map(([, other, its = other.split(":").at(-1)]) => its)];
      const units = names.reduce((sum, each) => sum + (balances.get(each) ?? 0n), 0n);
      return `2100-01-01 balance ${name} ${units}/1000000000000 ~ 0 EUR\n`;
    });
    expect(opened.length).toBeGreaterThanOrEqual(book.journal.accounts.length);
    expect(run("bean-check", text + assertions.join(""), (file) => [file])).toBe("");
  });
});

const SMALL = [
  ["account", "Cash", "Asset"],
  ["account", "Sales", "Income"],
];

testWith("hledger")("hledger reads a description as text, whatever it starts with", () => {
  const texts = ["* star", "! bang", "(12) code", "(open", 'a; "b"\nc'];
  const book = compileRows([
    ...SMALL,
    ...texts.map((text) => ["transfer", "2024-01-02", "Sales", "Cash", 1.234, text]),
  ]);
  const [header, ...rows] = hledger(textOf(book, "hledger", { currency: "USD" }), "print");
  const column = (name) => rows.filter((_, index) => index % 2 === 0).map((row) => row[header.indexOf(name)]);
  expect(column("description")).toEqual([...texts.slice(0, -1), 'a, "b" c']);
  expect(new Set([...column("status"), ...column("code")])).toEqual(new Set([""]));
  expect(new Set(column("commodity"))).toEqual(new Set(["USD"]));
});

test("opening balances are dated on the eve of the first fiscal year, and a report's period cuts nothing", () => {
  const book = compileRows([
    ...SMALL,
    ...[
      ["setInitValue", "Cash", "Balance", 5],
      ["fiscalYearStart", "April"],
      ["reportPeriod", "2030-01-01"],
    ],
    ["transfer", "2024-02-02", "Sales", "Cash", 1],
  ]);
  expect(textOf(book, "hledger").match(/^\d.*/gm)).toEqual(["2023-03-31 Opening balance", "2024-02-02"]);
});

test("a journal is refused for a book without double entry, and for a bad currency", () => {
  const single = compileCleanly("account ; Checking ; Bank\nadd ; Checking ; Date ; @2024-01-02 ; Plus ; 5");
  for (const format of ["hledger", "beancount"]) {
    expect(exportBook(single, format).refusal).toMatch(/does not keep double entry.*csv/);
    expect(exportBook(compileRows(SMALL), format, { currency: "$" }).refusal).toMatch(/"\$" is not a currency code/);
  }
});

describe("csv", () => {
  const recordsOf = (book) =>
    Papa.parse(textOf(book, "csv"), { header: true, delimiter: ",", skipEmptyLines: true }).data;
  const WALLET = [
    ["type", "Purse", "Net", "Account", "Balance|c=PREV+Net"],
    ["account", "Wallet", "Purse"],
  ];
  const spend = (description) => ["add", "Wallet", "Date", "2024-01-02", "Net", -1.5, "Description", description];

  test("holds every record, shown or not, but for those of a view", () => {
    const book = compileRows([
      ...[...WALLET, ["account", "View", "Purse"], ["CopyAccount", 1, "Wallet", "View"]],
      ["discardRowWhen", "Wallet", "Net", "less", 0],
      [...spend('a, "b"\nc'), "Account", "0024"],
    ]);
    expect(recordsOf(book)).toMatchObject([
      { "Account name": "Wallet", Date: "2024-01-02", Description: 'a, "b"\nc', Net: "-1.5", Account: "0024" },
    ]);
  });

  test("keeps a spreadsheet from running text", () => {
    const texts = ["=1+1", "+1+cmd", "-2+3", "@SUM(A1)", "＝1+1", "a;=1+1", "a - b"];
    const written = recordsOf(compileRows([...WALLET, ...texts.map(spend)])).map((record) => record.Description);
    expect(written).toEqual([...texts.slice(0, 5).map((text) => `'${text}`), "a;'=1+1", "a - b"]);
  });
});
