import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimalToNumber, layOut, overlap } from "../../src/engine/index.ts";
import { reportBytes } from "../../src/xlsx/index.ts";
import { bookRows, compileRows } from "../statements/generate.ts";
import { pagesOf, rowOf } from "../statements/pages.ts";
import { compileText } from "../support/books.ts";
import { renderText, validationErrors } from "../support/ooxml.ts";
import { testWith } from "../support/programs.ts";
import { household } from "./household.ts";
import { cellAt, linesOf, NOTICE, reportOf, rowAt, sheetOf } from "./sheets.ts";

const FIRST_SCREEN = 20;
const LANES = { accounts: [0, 2], cash: [3, 7], ahead: [8, 11] };

const dashboardOf = (text) => sheetOf(layOut(compileText(text)), "Dashboard");

/** The filled lines of one lane under the large figures. */
function laneOf(sheet, lane, bottom = FIRST_SCREEN) {
  return linesOf(sheet)
    .slice(6, bottom)
    .map((line) =>
      line
        .split(";")
        .slice(...LANES[lane])
        .join(";")
        .replace(/;+$/, ""),
    )
    .filter(Boolean);
}

const headlinesOf = (sheet) =>
  ["A", "D", "F", "I"].map((column) => [3, 4, 5].map((row) => cellAt(sheet, column + row)?.value ?? "").join(";"));

const BOOK = `
account ; Checking ; Bank
account ; Visa ; Card
account ; Pay ; Income
account ; Food ; Expense
account ; Rent ; Expense
setInitValue ; Checking ; Balance ; 1000
transfer ; @2026-12-01 ; Checking ; Rent ; 700
transfer ; @2026-12-10 ; Visa ; Food ; 320
transfer ; @2026-12-25 ; Pay ; Checking ; 900
transfer ; @2027-01-01 ; Checking ; Rent ; 700
transfer ; @2027-01-04 ; Visa ; Food ; 80`;
const PLANS = `
budget ; Food ; 300
budget ; Rent ; 650
schedule ; @2027-01-20 ; Checking ; Visa ; 600 ; Card ; once
schedule ; @2027-01-25 ; Pay ; Checking ; 900 ; ; once
goal ; Trip ; 1100 ; @2027-07-04 ; Checking`;

describe("the first screen", () => {
  test("answers the five questions, in January too", () => {
    const sheet = dashboardOf(BOOK + PLANS);
    expect(headlinesOf(sheet)).toEqual([
      "Net worth;100;Down 900.00 since 30 Nov 2026",
      "Spent in Jan 2027;780;Dec 2026: 1,020.00",
      "Left in the budget;170;1 of 2 overspent",
      "Lowest balance ahead, as planned;-100;Checking, on 20 Jan 2027",
    ]);
    expect(laneOf(sheet, "accounts")).toEqual([
      "Accounts;Balance",
      "You have;500",
      "Checking;500",
      "You owe;400",
      "Visa;400",
    ]);
    expect(laneOf(sheet, "cash")).toEqual([
      ...["In and out;Dec 2026;Jan 2027;2027", "Came in;900;0;0", "Went out;1020;780;780", "Difference;-120;-780;-780"],
      ...["Spending;Dec 2026;Jan 2027;Budget left", "Rent;700;700;-50", "Food;320;80;220"],
    ]);
    expect(laneOf(sheet, "ahead", Infinity)).toEqual([
      ...["Due next;On;Amount", "Card;2027-01-20;600", "Pay;2027-01-25;900"],
      ...["Needs attention", "Checking falls below 0", "Rent is over budget"],
      ...["Goals;Saved;A month", "Trip;500;100", "of 1,100.00 by 4 Jul 2027"],
    ]);
  });

  test("shows the latest month that has anything, and says that the book is behind", () => {
    const sheet = dashboardOf(`${BOOK}\nasOf ; @2027-04-02`);
    expect(headlinesOf(sheet)[1]).toBe("Spent in Jan 2027;780;Nothing yet in Apr 2027");
    expect(laneOf(sheet, "cash")).toEqual(
      expect.arrayContaining(["In and out;Jan 2027;Apr 2027;2027", "Food;80;0;80"]),
    );
    expect(laneOf(sheet, "ahead")).toContain("Nothing recorded since 4 Jan 2027");
  });

  test("starts its months on payday", () => {
    expect(laneOf(dashboardOf(`${BOOK}\nmonthStarts ; 25`), "cash").slice(0, 3)).toEqual([
      "In and out;From 25 Nov;From 25 Dec;2027",
      "Came in;0;900;0",
      "Went out;1020;780;780",
    ]);
  });

  test("does not say that nothing was spent in a closed month", () => {
    const rows = BOOK.split("\n").filter((row) => !row.includes("@2026"));
    expect(laneOf(dashboardOf([...rows, "closedThrough ; @2026-12-31"].join("\n")), "cash")[2]).toBe(
      "Went out;;780;780",
    );
  });

  test("takes no month before the first record for one without spending, whatever was valued then", () => {
    const sheet = dashboardOf(`${BOOK}\naccount ; House ; Asset\nvalue ; House ; @2026-03-01 ; 9000`);
    expect(laneOf(sheet, "cash", Infinity).slice(-3)).toEqual([
      ...["Month;Came in;Went out;Difference", "Dec 2026;900;1020;-120", "Jan 2027;0;780;-780"],
    ]);
  });

  test("keeps a post-dated record out of the balances", () => {
    const sheet = dashboardOf(`${BOOK}\nasOf ; @2027-01-05\ntransfer ; @2027-02-20 ; Checking ; Rent ; 50`);
    expect(cellAt(sheet, "A4").value).toBe(100);
  });

  test("counts a category against its innermost budget alone", () => {
    const groups = "setParent ; Food ; Home\nsetParent ; Rent ; Home\nbudget ; Home ; 750\nbudget ; Food ; 100";
    expect(laneOf(dashboardOf(`${BOOK}\n${groups}`), "cash").slice(-2)).toEqual(["Home;700;700;50", "Food;320;80;20"]);
  });

  test("without double entry, counts what has no category, and no transfer", () => {
    const sheet = dashboardOf(`
      account ; Checking ; Bank
      account ; Visa ; Card
      add ; Checking ; Date ; @2026-03-01 ; Plus ; 500
      add ; Visa ; Date ; @2026-03-02 ; Minus ; 50 ; Category ; Food
      add ; Visa ; Date ; @2026-03-03 ; Minus ; 7
      transfer ; @2026-03-04 ; Checking ; Visa ; 57`);
    expect(laneOf(sheet, "cash").slice(1)).toEqual([
      ...["Came in;;500;500", "Went out;;57;57", "Difference;;443;443"],
      ...["Spending;;Mar 2026;2026", "Food;;50;50", "No category;;7;7"],
    ]);
    expect(laneOf(sheet, "ahead")).toContain("2 records have no category");
  });

  test("never adds up two currencies", () => {
    const sheet = dashboardOf(`
      account ; Cash ; Bank
      account ; Wallet ; Bank
      add ; Cash ; Date ; @2026-06-01 ; Minus ; 30 USD ; Category ; Food
      add ; Cash ; Date ; @2026-07-01 ; Minus ; 100 USD ; Category ; Bus
      add ; Wallet ; Date ; @2026-07-02 ; Minus ; 45 EUR ; Category ; Hotel
      add ; Wallet ; Date ; @2026-07-03 ; Minus ; 1000 EUR ; Category ; Bus
      budget ; Food ; 50
      budget ; Hotel ; 60`);
    const numbers = [...sheet.rows()].flatMap(({ cells }) => cells.map((cell) => cell?.value)).filter(Number.isFinite);
    expect(new Set(numbers)).toEqual(new Set([-130, -1045, 0, 30, 45, 50, 15]));
    expect(laneOf(sheet, "accounts")).toEqual(expect.arrayContaining(["USD Cash;-130", "EUR Wallet;-1045"]));
    expect(sheet.charts).toEqual([]);
  });
});

test("it agrees with the statements, for any entries", () => {
  const check = (rows) => {
    const compiled = compileRows([...rows, ["asOf", "2090-01-01"]]);
    const sheet = layOut(compiled).sheets.find(({ name }) => name === "Dashboard");
    fc.pre(sheet !== undefined);
    const { balanceSheet, incomeStatement } = pagesOf(compiled);
    const last = (page, label) => rowOf(page.tables[0], label).cells.at(-1).value;
    const worth = last(balanceSheet, "Total assets") - last(balanceSheet, "Total liabilities");
    expect(cellAt(sheet, "A4").value).toBe(decimalToNumber(worth));
    const column = incomeStatement.tables[0].columns.indexOf(cellAt(sheet, "E7").value);
    if (column < 0) return;
    const totals = ["Total income", "Total expenses"].map(
      (label) => rowOf(incomeStatement.tables[0], label).cells[column],
    );
    expect(["E8", "E9"].map((name) => cellAt(sheet, name).value)).toEqual(
      totals.map(({ value }) => decimalToNumber(value)),
    );
  };
  fc.assert(fc.property(bookRows(), check), { numRuns: 25 });
});

describe("its tab", () => {
  test("is where a book with postings and no error opens", () => {
    expect(reportOf(BOOK).activeSheet).toBe("Dashboard");
    expect(reportOf(household(0)).activeSheet).toBe("Main_Overview");
    const broken = layOut(compileText(`${BOOK}\ntransfer ; @2027-01-05 ; Visa ; Food ; lots`));
    expect(broken.activeSheet).toBe("Main_Problems");
    expect(linesOf(sheetOf(broken, "Dashboard"))[0]).toContain(NOTICE);
  });

  test("gives way to the user's tab or account", () => {
    expect(reportOf(BOOK, { takenNames: ["dashboard"] }).activeSheet).toBe("Dashboard (report)");
    const currentNames = new Map([["main:dashboard", "Dashboard"]]);
    const report = reportOf(`${BOOK}\naccount ; Dashboard ; Asset`, { currentNames });
    expect([report.activeSheet, sheetOf(report, "Dashboard").id]).toEqual(["Dashboard (report)", "account:dashboard"]);
  });

  test.each(["", "reportStyle ; plain"])(
    "links to every page from its first screen, and each links back: %s",
    (row) => {
      const report = layOut(compileText(`${BOOK}${PLANS}\n${row}\nstatement ; Checking ; ; @2026-12-31 ; ; 1\nMarch`));
      const linksIn = (sheet, bottom = Infinity) =>
        [...sheet.rows()].flatMap(({ index, cells }) =>
          index < bottom ? cells.flatMap((cell) => cell?.link?.sheet ?? []) : [],
        );
      const [dashboard, ...pages] = report.sheets.filter(({ id }) => !id.startsWith("account:"));
      expect(linksIn(dashboard, FIRST_SCREEN)).toEqual(expect.arrayContaining(pages.map(({ name }) => name)));
      expect(pages.filter((page) => !linksIn(page).includes("Dashboard"))).toEqual([]);
    },
  );
});

describe("a household's", () => {
  const report = reportOf(household(15));
  const sheet = sheetOf(report, "Dashboard");

  test("fits beside the pane in a window of 1366 by 768 pixels", () => {
    expect(sheet.columns.reduce((pixels, { width }) => pixels + 7 * width + 5, 0)).toBeLessThanOrEqual(970);
    const heights = Array.from({ length: FIRST_SCREEN }, (_, row) => rowAt(sheet, row).height);
    expect(heights.reduce((a, b) => a + b)).toBeLessThanOrEqual(330);
  });

  test("has three charts that cover no cell, two of them over 13 months", () => {
    expect(sheet.charts.map(({ kind, categories }) => `${kind} ${categories.bottom - categories.top + 1}`)).toEqual([
      ...["line 13", "column 13", "bar 10"],
    ]);
    const isCovered = (top, left) =>
      sheet.charts.some(({ place }) => overlap(place, { top, left, bottom: top, right: left }));
    const covered = [...sheet.rows()].flatMap(({ index, cells }) =>
      cells.filter((cell, column) => cell?.value !== undefined && isCovered(index, column)),
    );
    expect(covered).toEqual([]);
  });

  test("links to the categories that its first screen has no room for", () => {
    const { value, link } = cellAt(sheet, "D20");
    expect([value, link.sheet]).toEqual(["17 others", "Dashboard"]);
    expect(laneOf(sheet, "cash", link.row + 1)).toContain("Coffee;36.75;33.25;1.75");
  });

  testWith("soffice", "pdftotext")("is valid, and prints on one sheet", async () => {
    const bytes = await reportBytes({ sheets: [sheet], names: [], activeSheet: sheet.name });
    expect(await validationErrors(bytes)).toEqual([]);
    const [page, ...more] = await renderText(bytes);
    expect(more).toEqual([]);
    expect(page).toMatch(/The Okafors[^]*18,290\.55[^]*Spending by category/);
    expect(page).not.toMatch(/###|Formulas/);
  });
});
