import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { accountNameOf } from "../../src/engine/bank/account-name.ts";
import { readStatement } from "../../src/engine/bank/read.ts";
import { decimalToText, isStatementName } from "../../src/engine/index.ts";
import { columnOf, problemsOf } from "../support/books.ts";
import { figures, fileOf, fixture, FIXTURES, importAll, messages } from "./support.ts";

const cases = ["samples", "reported", "overlaps"].flatMap((folder) =>
  Object.entries(JSON.parse(readFileSync(new URL(`${folder}/expected.json`, FIXTURES), "utf8"))).map(
    ([name, expected]) => [`${folder}/${name}`, expected],
  ),
);
const filesAt = (path) =>
  path.includes(".") ? [fixture(path)] : readdirSync(new URL(path, FIXTURES)).map((name) => fixture(`${path}/${name}`));

test.each(cases)("%s gives its totals, with no problem", (path, expected) => {
  const { ledger } = importAll(filesAt(path), { account: "Statement" });
  const account = ledger.account("Statement");
  const total = (name) =>
    decimalToText(
      account.records.reduce((sum, record) => sum + (account.field(name).get(record) ?? 0n), 0n),
      2,
    );
  const days = columnOf(ledger, "Statement", "DateSeqAsKey").map((key) => key.slice(0, 10).replaceAll(".", "-"));
  expect(problemsOf(ledger)).toEqual([]);
  expect({
    count: days.length,
    moneyIn: total("Plus"),
    moneyOut: total("Minus"),
    firstDate: days[0],
    lastDate: days.at(-1),
  }).toEqual(expected);
});

const lines = (text) => text.trimEnd().split(/\r?\n/);
const RESAVES = {
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big end first and unmarked": (text) => Buffer.from(text, "utf16le").swap16(),
  "old Mac line ends": (text) => lines(text).join("\r"),
  "upper case": (text) => text.toUpperCase(),
  "lower case": (text) => text.toLowerCase(),
  "a title": (text) => `My statement\nPrinted for me, at home\n\n${text}`,
  "empty rows": (text) =>
    `\n,,,\n${lines(text).join("\n\n")}\n,,,\n\n`.replace(
      /^,,,$/gm,
      text.includes('";"') || text.includes("n;A") ? ";;;" : ",,,",
    ),
  "unpadded dates": (text) => text.replace(/\b0?(\d\d?)\/0?(\d\d?)\/(20)?24\b/g, "$1/$2/24"),
  "ISO dates with a time": (text) => text.replace(/(^|[",])(03)\/(\d\d)\/(2024)(?=[",])/gm, "$1$4-$2-$3 00:00:00"),
  "long numbers rounded": (text) => text.replace(/,(\d)(\d{5})\d{12,}(?=,)/g, ",$1.$2E+22"),
  "no trailing zeros": (text) => text.replace(/([,"]-?\d+)\.00(?=[,"\r\n])/g, "$1"),
};

describe.each(Object.entries(RESAVES))("saved again with %s", (_, resave) => {
  const tables = cases.map(([path]) => path).filter((path) => path.endsWith(".csv") && !/utf16|1252/.test(path));
  test.each(tables)("%s reads the same, and adds nothing to the original", (path) => {
    const original = fixture(path);
    const resaved = fileOf(resave(new TextDecoder().decode(original.bytes)), original.path);
    const statement = readStatement(resaved);
    expect(messages(statement)).toBe("");
    expect(figures(statement.transactions)).toEqual(figures(readStatement(original).transactions));
    expect(importAll([original, resaved]).files[1].lines).toEqual([]);
  });
});

test.each([
  ["reported/utf16le.csv", "Kőrisfa Pékség"],
  ["reported/windows-1252.csv", "Crêperie L’Œillet"],
  ["reported/unescaped-quotes.csv", 'TOOLHOLLOW 48" SHELF'],
  ["samples/chase-2024-03.csv", "FIG & THISTLEDOWN DELI"],
  ["samples/ofx1-checking-2024-03.ofx", "FIG & THISTLEDOWN DELI CAFÉ COUNTER"],
  ["samples/dkb-2024-03.csv", "Föhrenwerk GmbH Gehalt März"],
  ["samples/paypal-2024-03.csv", "General Withdrawal"],
])("%s has the description %s", (path, description) => {
  expect(readStatement(fixture(path)).transactions.map((line) => line.description)).toContain(description);
});

test.each([
  ["samples/bachecking-2024-03.csv", "BaChecking", "Bank", "3771.01"],
  ["samples/chase-checking-2024-03.csv", "ChaseChecking", "Bank", "3310.6"],
  ["samples/capital-360-2024-03.csv", "Capital", "Bank", "2745.46"],
  ["samples/dkb-2024-03.csv", "Dkb", "Bank", "3412.77"],
  ["samples/ofx2-card-2024-03.qfx", "Ofx2Card", "Card", "255.68"],
  ["samples/usbank-card-2024-03.csv", "UsBankCard", "Card", "-282.89"],
])("%s makes %s, a %s that ends at %s", (path, name, type, balance) => {
  const { ledger } = importAll([fixture(path)]);
  expect(ledger.accounts.map((account) => [account.name, account.type.name])).toEqual([[name, type]]);
  expect(columnOf(ledger, name, "Balance").at(-1)).toBe(balance);
});

test.each([
  ["in/chase-2024-03.csv", "Chase"],
  ["Chase1234_Activity_20240401.CSV", "Chase1234"],
  ["citi202403.csv", "Citi"],
  ["BASAVINGS statement (2).csv", "BaSavings"],
  ["épargne.ofx", "Épargne"],
  ["2024-03.csv", "Statement"],
])("%s is for the account %s", (path, name) => expect(accountNameOf(path)).toBe(name));

test("statements are told from a folder's other files by their names", () => {
  expect(["a.CSV", "b.qfx", "c.txt", "d.pdf", "in/~$e.csv", "._f.csv"].filter(isStatementName)).toEqual([
    "a.CSV",
    "b.qfx",
    "c.txt",
  ]);
});
