import fc from "fast-check";
import { expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import { closingValues, compile, statementTotals } from "../../src/engine/index.ts";
import { parseDecimal, sum } from "../../src/engine/values/index.ts";
import { statementResults } from "../../src/node/statement-results.ts";
import { household } from "../report/household.ts";
import { compileCleanly } from "../support/books.ts";
import { expectExplained } from "./explained.ts";
import { bookRows, businessRows, compileRows, settingRows } from "./generate.ts";
import { lineOf, linesOf, pagesOf, rowOf, valuesOf, yearsOf } from "./pages.ts";

const withSettings = (options) =>
  fc.tuple(bookRows(options), settingRows, fc.oneof(fc.constant([]), businessRows)).map((parts) => parts.flat());
const holds = (books, check, numRuns = 100) => fc.assert(fc.property(books, check), { numRuns });

test("the equation holds, and the statements agree, for any entries, years and period", () => {
  holds(withSettings(), (rows) => {
    const pages = pagesOf(compileRows(rows));
    const [sheet, trial, equation] = ["balanceSheet", "trialBalance", "accountingEquation"].map(
      (name) => pages[name].tables[0],
    );
    expect(equation.rows.filter(({ kind }) => kind === "result").map(lineOf)).toEqual(
      Array(3).fill("Difference;0;Holds"),
    );
    expect(valuesOf(sheet, "Total assets")).toEqual(valuesOf(sheet, "Total liabilities and equity"));
    expect(valuesOf(sheet, "Total assets").at(-1)).toBe(valuesOf(equation, "Total assets")[0]);
    const net = valuesOf(yearsOf(pages.incomeStatement), "Net income");
    const current = sheet.rows.find(({ label }) => label.startsWith("Net income for the"));
    expect(current?.cells.map(({ value }) => value) ?? net.map(() => 0n)).toEqual(net);
    const [debits, credits] = valuesOf(trial, "Total");
    expect(debits).toBe(credits);
    expect(pages.journal.total(1).value).toBe(pages.journal.total(-1).value);
  });
});

test("the trial balance and the equation have the latest column of the balance sheet and the income statement", () => {
  holds(
    withSettings({ looseLag: 60 }),
    (rows) => {
      const compiled = compileRows(rows);
      const pages = pagesOf(compiled);
      const lines = [pages.balanceSheet.tables[0], yearsOf(pages.incomeStatement)].flatMap((table) => table.rows);
      const latest = (label) => rowOf({ rows: lines }, label)?.cells.at(-1).value ?? 0n;
      const [trial, equation] = [pages.trialBalance.tables[0], pages.accountingEquation.tables[0]];
      for (const { name, role } of [...compiled.journal.accounts, { name: "RetainedEarnings", role: "equity" }]) {
        const [debit, credit] = trial.rows.find(({ kind, label }) => kind === "item" && label === name)?.cells ?? [];
        const shown = lines.find(({ kind, label }) => kind === "item" && label === name)?.cells.at(-1).value ?? 0n;
        expect((debit?.value ?? 0n) - (credit?.value ?? 0n)).toBe(["asset", "expense"].includes(role) ? shown : -shown);
      }
      for (const { label, cells } of equation.rows.filter(({ kind }) => kind === "item"))
        expect([label, cells[0].value]).toEqual([label, latest(label)]);
    },
    50,
  );
});

test("each breakdown adds up to the income statement, but for the entries with two tags", () => {
  const books = fc.tuple(bookRows(), settingRows, businessRows).map((parts) => parts.flat());
  holds(
    books,
    (rows) => {
      const compiled = compileRows(rows);
      const pages = pagesOf(compiled);
      const { breakdown = [] } = statementResults(compiled);
      for (const [by, page] of Object.entries({
        Quarter: "incomeByQuarter",
        Tags: "incomeByTag",
        Payee: "incomeByPayee",
      })) {
        const { tables } = pages[page];
        for (const which of ["income", "expenses"]) {
          const [total, ...parts] = tables.flatMap((table) => valuesOf(table, `Total ${which}`));
          expect(total).toBe(sum(valuesOf(yearsOf(pages.incomeStatement), `Total ${which}`)));
          expect(breakdown.filter((each) => each.by === by).map((each) => parseDecimal(each[which]))).toEqual(parts);
          if (by !== "Tags" || !tables[0].note) expect(sum(parts)).toBe(total);
        }
      }
    },
    50,
  );
});

test("the totals over all time are the accounts' closing balances, and balance", () => {
  holds(withSettings({ looseLag: 60 }), (rows) => {
    const compiled = compileRows(rows);
    const closing = (...types) =>
      compiled.accounts
        .filter(({ type }) => types.includes(type.builtIn))
        .reduce((sum, account) => sum + closingValues(account)[0].value, 0n);
    const totals = statementTotals(compiled);
    expect(totals).toEqual({
      assets: closing("Bank", "Asset"),
      liabilities: closing("Card", "Liability"),
      capital: closing("Equity"),
      income: closing("Income"),
      expenses: closing("Expense"),
      netIncome: closing("Income") - closing("Expense"),
    });
    expect(totals.assets).toBe(totals.liabilities + totals.capital + totals.netIncome);
  });
});

test("the cash flow adds up to the change in cash", () => {
  holds(withSettings({ looseLag: 60 }), (rows) => {
    const compiled = compileRows(rows);
    const [table] = pagesOf(compiled).cashFlow.tables;
    const flows = table.rows.slice(0, table.rows.indexOf(rowOf(table, "Change in cash")));
    const starts = valuesOf(table, "Cash at the start");
    const changes = starts.map((_, year) =>
      flows.reduce((sum, { kind, cells }) => sum + (kind === "item" ? cells[year].value : 0n), 0n),
    );
    expect(valuesOf(table, "Total cash").map((end, year) => end - starts[year])).toEqual(changes);
    expect(valuesOf(table, "Change in cash")).toEqual(changes);
    const { cashFlow = [{ operating: "0", investing: "0", financing: "0" }] } = statementResults(compiled);
    expect(
      cashFlow.map(({ operating, investing, financing }) => sum([operating, investing, financing].map(parseDecimal))),
    ).toEqual(changes);
  });
});

test("copying accounts into a view changes no statement", () => {
  const views = [
    ...[
      ["account", "AllMoney", "Bank"],
      ["account", "AllCosts", "Expense"],
      ["setParent", "AllCosts", "Living"],
    ],
    ...["Checking", "épargne"].map((source, step) => ["CopyAccount", step + 1, source, "AllMoney"]),
    ["CopyAccount", 3, "Food", "AllCosts"],
  ];
  const statementsOf = (rows) => {
    const compiled = compileRows(rows);
    const { journal, overview, balanceSheet, ...others } = pagesOf(compiled);
    const tables = [balanceSheet.tables[0], ...overview, ...Object.values(others).flatMap((page) => page.tables)];
    return [tables.map(linesOf), journal.length, statementTotals(compiled)];
  };
  holds(withSettings(), (rows) => void expect(statementsOf([...rows, ...views])).toEqual(statementsOf(rows)), 50);
});

test("every amount on a page is a figure whose terms add up to it", () => {
  holds(withSettings({ looseLag: 60 }), (rows) => expectExplained(compileRows(rows)), 15);
  expectExplained(compileCleanly(household(3)));
  for (const sample of Object.values(WHOLE_BOOKS)) expectExplained(compile({ workbooks: [sample.workbook()] }));
});
