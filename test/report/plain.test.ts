import { describe, expect, test } from "vitest";
import { layOut } from "../../src/engine/index.ts";
import { compileText } from "../support/books.ts";
import { household } from "./household.ts";
import { cellAt, linesOf, reportOf, rowAt, sheetOf, WALLET } from "./sheets.ts";

const tabsOf = (report) => report.sheets.map(({ name }) => name);
const cellOf = (report, { sheet, row, column }) => rowAt(sheetOf(report, sheet), row).cells[column];
const linkIn = (report, sheet, text) =>
  [...sheetOf(report, sheet).rows()].flatMap(({ cells }) => cells).find((cell) => cell?.value === text).link;

describe("a household's plain report", () => {
  const text = `${household(15)}\nstatement ; Savings ; ; @2026-12-31 ; ; 1`;
  const report = layOut(compileText(text));

  test("has at most 15 tabs, with its pages first", () => {
    expect(tabsOf(report)).toEqual([
      ...["Dashboard", "Budget", "Forecast", "IncomeStatement", "BalanceSheet", "CashFlow", "Reconciliation"],
      ...["Main_Problems", "Main_Overview", "Data", "Checking", "Savings", "Visa", "Main_MathMap"],
    ]);
  });

  test("keeps the defined names", () => {
    const namesOf = ({ names }) => names.map(({ name }) => name);
    expect(namesOf(report)).toEqual(namesOf(layOut(compileText(text.replace("reportStyle", "* reportStyle")))));
    expect(namesOf(report)).toContain("Groceries_Balance");
  });

  test("has no link that leads nowhere", () => {
    const targets = report.sheets.flatMap((sheet) =>
      [...sheet.rows()].flatMap(({ cells }) => cells.flatMap((cell) => cell?.link?.sheet ?? [])),
    );
    expect(new Set(targets)).toEqual(new Set(tabsOf(report)));
  });

  test("links a category from the income statement to its latest line", () => {
    const link = linkIn(report, "IncomeStatement", "Groceries");
    expect([link.sheet, cellOf(report, link).value]).toEqual(["Data", "Groceries"]);
    expect(linesOf(sheetOf(report, "Data"))[link.row]).toMatch(/^2026-12-/);
  });

  test("heads each page with the title", () => {
    expect(["Dashboard", "Budget", "Main_Overview"].map((name) => cellAt(sheetOf(report, name), "A1").value)).toEqual([
      ...["The Okafors", "The Okafors: Budget", "The Okafors: Overview"],
    ]);
  });
});

test.each([15, 70])("after %i months, a category links to its latest month on the income statement", (months) => {
  const report = reportOf(household(months));
  for (const name of ["Groceries", "Bank fees"]) {
    const link = linkIn(report, "Main_Overview", name);
    expect([link.sheet, cellOf(report, { ...link, column: 0 }).value]).toEqual(["IncomeStatement", name]);
    expect(cellOf(report, { ...link, row: 3 }).value).toBe("Jan 2027");
  }
});

test("a long table among others repeats its column names, and each printed page starts with them", () => {
  const sheet = sheetOf(reportOf(household(15)), "Budget");
  const named = linesOf(sheet).flatMap((line, row) => (line.startsWith(";Jan 2026;Feb 2026") ? row : []));
  expect(named.length).toBeGreaterThan(2);
  expect(named).toContain(sheet.print.areas.at(-1).top);
});

test.each([
  [{ sheet2: "GroupSubtotalForChart ; Rent ; Year ; Net" }, true],
  [{ sheet2: "hideHeader ; Rent ; yes" }, true],
  [{ sheet2: "hideTheField ; rent ; Status ; yes" }, true],
  [{ "style-Rent": "Letterhead" }, true],
  [{ sheet2: "budget ; Rent ; 5" }, false],
])("with %j, that Rent has a tab is %s", (tabs, hasTab) => {
  expect(tabsOf(reportOf({ sheet1: household(0), ...tabs })).includes("Rent")).toBe(hasTab);
});

test("a view of categories keeps its tab, since Data lacks it", () => {
  expect(tabsOf(reportOf(`${household(1)}\naccount ; All ; Expense\nCopyAccount ; 1 ; Rent ; All`))).toContain("All");
});

test("an account shows real dates, but a key that is no day as it is", () => {
  const book = `${WALLET.replace("; KeyField|h=yes", "").replace("; Marker|h=yes", "")}
    add ; Wallet ; Year ; 2025 ; Net ; 1
    reportStyle ; plain`;
  const sheet = sheetOf(layOut(compileText(book)), "Wallet");
  expect(linesOf(sheet, 1).slice(1)).toEqual([
    ...[
      "Date;Description;Net;Balance",
      "2024-03-01;Gift;40;40",
      "2024-03-02;Lunch;-15.5;24.5",
      "2025.00.00.0000;;1;25.5",
    ],
  ]);
  expect(cellAt(sheet, "B3").value.kind).toBe("date");
});
