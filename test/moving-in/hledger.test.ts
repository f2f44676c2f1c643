import { execFileSync } from "node:child_process";
import fc from "fast-check";
import Papa from "papaparse";
import { expect } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { addDays, compile, dateReadings, exportBook, parseDecimal, remarkText } from "../../src/engine/index.ts";
import { Chance } from "../simulation/chance.ts";
import { bookRows, compileRows } from "../statements/generate.ts";
import { testWith } from "../support/programs.ts";
import { historyFile, moved, plannedMove } from "./support.ts";

const test = testWith("hledger");
const JOURNALS = Number(process.env.JOURNALS ?? 12);

const hledger = (input, ...words) =>
  execFileSync("hledger", ["-f", "-", ...words, "-O", "csv"], {
    input,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });

/** hledger's own balances, by account, without those at 0. */
function theirBalances(journal, options) {
  const rows = Papa.parse(hledger(journal, "balance", "--flat", "-N", ...options), {
    delimiter: ",",
    skipEmptyLines: true,
  }).data;
  return new Map(
    rows.slice(1).map(([name, amount]) => [name, parseDecimal(amount.replace(",", ".").replace(/[^-\d.]/g, ""))]),
  );
}

/** Holds the book to hledger at the end, and before each of `days`. */
function expectSame(journal, ...days) {
  const book = moved({ "print.csv": hledger(journal, "print") });
  const added = ["Virtual postings", "Rounding differences", "In transit"];
  for (const day of [undefined, ...days]) {
    const to = day && addDays(dateReadings(day)[0], -1);
    const ours = book.accounts.flatMap(({ name, source }) => {
      const account = book.built.journal.accountFor(book.built.account(name));
      const { value } = book.built.journal.total(name, { account, to });
      return value === 0n || added.includes(source) ? [] : [[source, value]];
    });
    expect(new Map(ours)).toEqual(theirBalances(journal, day ? ["-e", day] : []));
  }
  return book;
}

const ROOTS = [
  "assets",
  "assets:bank",
  "Liabilities:card",
  "expenses",
  "Ausgaben",
  "income",
  "equity",
  "資産",
  "misc",
  "доходы",
];
const PARTS = [
  "food",
  "Food",
  "fuel",
  "Gas & Electric",
  "2026",
  "a/b",
  "x|y",
  "Transfers",
  "Transfer",
  "cash",
  "=A1",
  "🍞",
  "é",
];

function generatedJournal(chance) {
  const some = (least, most, make) => Array.from({ length: chance.between(least, most) }, make);
  const accounts = some(2, 14, () => [chance.pick(ROOTS), ...some(0, 3, () => chance.pick(PARTS))].join(":"));
  const [mark, places, unit] = [chance.pick([".", ","]), chance.pick([0, 2, 2, 3]), chance.pick(["", " EUR", " $"])];
  const amount = () =>
    (chance.pick([0, 100, 100, -100, chance.between(-5e5, 5e5)]) / 10 ** places).toFixed(places).replace(".", mark) +
    unit;
  const date = () => `2026-0${chance.between(1, 2)}-${chance.between(10, 19)}`;
  const entries = some(1, 60, () => {
    const lines = some(
      1,
      chance.percent(75) ? 1 : 9,
      () => `${chance.pick(accounts)}  ${amount()}${chance.percent(3) ? `  ; date:${date()}` : ""}`,
    );
    const virtual = chance.percent(8) ? [`(${chance.pick(accounts)})  ${amount()}`] : [];
    const heading = `${date()} ${chance.pick(["", "* ", "! "])}${chance.pick(["", "Shop", "Shop | lunch", 'a "b", c', "Total"])}`;
    return [heading, ...lines, chance.pick(accounts), ...virtual].join("\n    ");
  });
  return [`decimal-mark ${mark}`, `2026-01-01\n    assets  1${unit}\n    equity`, ...entries].join("\n\n") + "\n";
}

test("generated journals have hledger's balances, at the end and on the way", () => {
  const first = Number(process.env.SEED ?? 1);
  for (let seed = first; seed < first + JOURNALS; seed++) expectSame(generatedJournal(new Chance(seed)), "2026-01-15");
});

test("so do our own exports", () => {
  const samples = Object.values(WHOLE_BOOKS).map((sample) => compile({ workbooks: [sample.workbook()] }));
  const generated = fc
    .sample(bookRows({ looseLag: 9, minLength: 8 }), { numRuns: Math.ceil(JOURNALS / 4), seed: 1 })
    .map(compileRows);
  for (const book of [...samples, ...generated]) expectSame([...exportBook(book, "hledger", {}).text].join(""));
});

test("so does an awkward one, whose names become a book's", () => {
  const { accounts, rows, currency } = expectSame(historyFile("awkward.journal"), "2026-02-01");
  const named = Object.fromEntries(
    accounts.map(({ source, group, name, type }) => [source, `${type} ${group}/${name}`]),
  );
  expect(named).toMatchObject({
    "Vermögen:Bank:Giro": "Bank Bank/Giro",
    "Ausgaben:Essen": "Expense /Essen",
    "expenses:food:dining": "Expense food/dining",
    "expenses:food": "Expense food/expenses food",
    "expenses:auto:insurance": "Expense auto/auto insurance",
    "liabilities:credit card:#4410": "Card credit card/credit card 4410",
    "budget:food": "Equity budget/budget food",
    401: "Income /Account 401",
  });
  expect(currency).toBe("EUR");
  expect(rows("Transactions")).toContain(
    "2026-01-02 ; Giro ; (17) Brot ; -4.5 ; Essen ; trip:Lisbon, paid ; Bäckerei ; Cleared",
  );
});

const SHARES =
  "2026-01-02 Buy\n  assets:broker  3 ACME @ $10.123\n  assets:cash  $-30.37\n\n2026-01-03\n  assets:cash  $50.00\n  income\n";

test("shares are refused by name, and can be moved in at cost", () => {
  expect(plannedMove({ "a.csv": hledger(SHARES, "print") }).refusals.map(remarkText)).toEqual([
    expect.stringMatching(/line 2: .*beside \$ there are amounts in ACME, in assets:broker.*print -B/),
  ]);
  expect(moved({ "a.csv": hledger(SHARES, "print", "-B") }).balances).toMatchObject({
    cash: "Bank 19.63",
    broker: "Asset 30.37",
  });
});

test("a later year's closing entry is no opening, even on a day that two files share", () => {
  const entry = (day, amount) => `${day}\n  assets:cash  ${amount}\n  equity:opening/closing balances\n\n`;
  const files = {
    "2026.csv": hledger(entry("2026-01-01", 10) + entry("2026-12-31", -4), "print"),
    "2025.csv": hledger(entry("2025-01-01", 10) + entry("2026-01-01", -10), "print"),
  };
  expect(moved(files).balances.cash).toBe("Bank 6.00");
});

test("two years that each open count the money once, whether or not the first was closed", () => {
  const entry = (day, other, amount) => `${day}\n  assets:cash  ${amount}\n  ${other}\n\n`;
  const year = entry("2025-01-01", "equity:opening balances", 10) + entry("2025-03-01", "expenses:food", -3);
  const next = hledger(entry("2026-01-01", "equity:opening balances", 7), "print");
  for (const closing of ["", entry("2025-12-31", "equity:opening balances", -7)])
    expect(moved({ "2026.csv": next, "2025.csv": hledger(year + closing, "print") }).balances.cash).toBe("Bank 7.00");
});
