import { describe, expect, test } from "vitest";
import { compile, makeOneBook, planNextMonth, withEdits } from "../../src/engine/index.ts";
import { reportBytes, readWorkbook } from "../../src/xlsx/index.ts";
import { importing } from "./continued/stories.ts";
import { REGISTER } from "../simulation/routes.ts";
import { bookOf, columnOf, compileText, problemsOf, workbookOf } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { DOUBLE, END, oneBookOf, textOf, typing } from "./support.ts";

const lunches = (count, row) => Array.from({ length: count }, (_, index) => row(index + 1));
const tabsOf = (...rows) => ({ sheet1: `${DOUBLE}\ntable ; Spent ; Cash`, Spent: textOf(...rows) });
const HEADER = "Date ; Payee ; Category ; Amount ; Mine";
const YEAR = lunches(12, (month) => `@2025-${String(month).padStart(2, "0")}-03 ; Cafe ; Food ; -${month} ; n${month}`);
const lastBalance = (book) => columnOf(compile(book), "Cash", "Balance").at(-1);

describe("a table", () => {
  const TABS = tabsOf("Our year", HEADER, YEAR, "Total ; ; ; -78", "@2026-01-04 ; Cafe ; Food ; -100 ; later");

  test("goes into a OneBook under its name, with its own columns and without its totals", () => {
    const { tabs, caveats, reopen } = oneBookOf(TABS);
    expect(tabs.Spent).toHaveLength(15);
    expect(tabs.Spent.at(-1)).toBe("2026-01-04;Cafe;Food;-100;later");
    expect([Object.keys(tabs), problemsOf(reopen())]).toEqual([["sheetAccounts", "sheetSettings", "Spent"], []]);
    expect(caveats.filter((caveat) => caveat.includes("Spent"))).toEqual(["The rows of totals on Spent are left out."]);
  });

  test("marks the rows that a closing keeps, and warns of any other in the closed period", () => {
    const { tabs, book, reopen } = oneBookOf(TABS, END);
    expect(tabs.Spent.slice(1, 3)).toEqual([
      "Date;Payee;Category;Amount;Mine;Kept row",
      "2025-03-03;Cafe;Food;-3;n3;✓ kept",
    ]);
    expect([problemsOf(reopen()), lastBalance(book)]).toEqual([[], "-178"]);
    const late = compile(typing(book, "@2025-12-30 ; Cafe ; Food ; -1", "Spent"));
    expect(problemsOf(late)).toEqual(["closed-period Spent!A14"]);
  });

  test("keeps only its header and its marked rows when the open records are left out", () => {
    expect(oneBookOf(TABS, undefined, false).tabs.Spent.filter(Boolean)).toEqual([
      "Our year",
      "Date;Payee;Category;Amount;Mine",
    ]);
    expect(oneBookOf(TABS, END, false).tabs.Spent.at(-1)).toMatch(/^2025-12-03/);
  });

  test.each([
    [
      "the order of a date",
      HEADER,
      "25/01/2025 ; A ; Food ; -1",
      (n) => `${n}/${n}/2025 ; B ; Food ; -1`,
      "03/02/2026 ; C ; Food ; -1",
      "-14",
    ],
    [
      "a decimal mark",
      HEADER,
      "@2025-01-01 ; A ; Food ; -1,50",
      (n) => `@2025-11-${n + 10} ; B ; Food ; -1`,
      "@2026-02-03 ; C ; Food ; '-1.000",
      "-1013.5",
    ],
    [
      "the sign of money out",
      "Date ; Category ; Money out ; Money in",
      "@2025-01-01 ; Food ; -5\n@2025-01-02 ; Food ; -6",
      (n) => `@2025-11-${n + 10} ; Visa ; ; 1`,
      "@2026-02-03 ; Food ; 2",
      "3",
    ],
  ])("reads later rows by %s that only old ones showed", (_, header, proof, filler, later, balance) => {
    const tabs = tabsOf(header, proof, lunches(12, filler));
    const [open, closed] = [bookOf(tabs), oneBookOf(tabs, END).book].map((book) =>
      compile(typing(book, later, "Spent")),
    );
    const codesOf = ({ problems }) => problems.map(({ code }) => code);
    const cash = closed.account("Cash");
    expect([cash.day(cash.records.at(-1)), lastBalance(closed.book), codesOf(closed)]).toEqual([
      day("2026-02-03"),
      balance,
      codesOf(open),
    ]);
  });

  test("of another workbook, with the same name, gets a name and a row of its own", () => {
    const other = workbookOf({ sheet1: "table ; Spent ; Visa", Spent: textOf(HEADER, YEAR) }, "sam.xlsx");
    const { tabs, reopen } = oneBookOf(compile({ workbooks: [workbookOf(TABS), other] }), END);
    expect(tabs.sheetSettings.slice(0, 2)).toEqual(["table;Spent;Cash", "table;Spent sam;Visa"]);
    expect(problemsOf(reopen())).toEqual([]);
  });

  test("with a Balance column stays quiet about the gaps between its kept rows", () => {
    const rows = lunches(
      20,
      (n) => `${n === 1 ? "13/11/2025" : `@2025-12-${String(n).padStart(2, "0")}`} ; Food ; -1 ; -${n}`,
    );
    const { tabs, reopen } = oneBookOf(tabsOf("Date ; Category ; Amount ; Balance", rows), END);
    expect([tabs.Spent.length < 21, tabs.Spent[1], problemsOf(reopen())]).toEqual([
      true,
      "13/11/2025;Food;-1;-1;✓ kept",
      [],
    ]);
  });

  test("is left alone by Next month", () => {
    for (const book of [compileText(TABS), oneBookOf(TABS, END).reopen()])
      for (const request of [{}, { sheet: "Spent" }])
        expect(planNextMonth(book, request).message).toMatch(/^"Spent" is a table, which needs no new tab/);
  });

  test("keeps its accepted warnings", () => {
    const twice = "@2025-12-30 ; Cafe ; Food ; -9";
    const book = bookOf(tabsOf(HEADER, "@2025-01-01 ; Cafe ; ; -2", YEAR, twice, twice, "@2026-01-02 ; Cafe ; ; -3"));
    const accepted = compile(
      withEdits(
        book,
        compile(book).problems.flatMap(({ accept }) => accept?.edits ?? []),
      ),
    );
    expect(accepted.accepted.length).toBeGreaterThan(0);
    expect([problemsOf(accepted), problemsOf(oneBookOf(accepted, END).reopen())]).toEqual([[], []]);
  });
});

test("a register stays one through a file, and Import goes on in it", async () => {
  const download = (book, from, to, lines) => importing("Cash", day(from), day(to), () => 0, lines)(book)(book);
  const LAST = "2025-12-29,BAKERY,-4.00";
  const start = bookOf({
    sheet1: `${DOUBLE}\ntable ; Transactions\ncategorize ; bakery ; Food`,
    Transactions: REGISTER,
  });
  const book = download(start, "2025-12-01", END, ["2025-12-01,BAKERY,-1.00", LAST]);
  const { report, caveats } = makeOneBook(compile(book), { withRecords: true, cutOff: { day: day(END) } });
  const { table, columns, dropdowns } = report.sheets.find(({ name }) => name === "Transactions");
  expect(table.columns.filter((_, column) => columns[column].hidden)).toEqual([
    "ImportId",
    "StatementId",
    "SeqNumber",
    "PostedOn",
    "BankCategory",
  ]);
  expect([table.name, table.area.bottom, dropdowns.length, report.sheets.at(-1).isHidden]).toEqual([
    "Transactions",
    2,
    2,
    true,
  ]);
  expect(caveats.join()).not.toContain("Tabs that hold no commands");
  const saved = { workbooks: [await readWorkbook(await reportBytes(report), "book.xlsx")] };
  const next = compile(download(saved, "2025-12-29", "2026-01-31", [LAST, "2026-01-05,BAKERY,-10.00"]));
  expect([next.tables[0].header.body.length, lastBalance(next.book), problemsOf(next)]).toEqual([3, "-15", []]);
});

test("Payee, Tags and Status survive, in accounts whose names have spaces and signs", () => {
  const book = textOf(
    "account ; Joint Checking ; Bank\naccount ; Gas & Electric ; Expense\naccount ; 401k ; Asset",
    "transfer ; @2026-01-05 ; Joint Checking ; Gas & Electric ; 60 ; Bill ; Payee ; Power Co ; Tags ; Home, Winter ; Status ; cleared",
    "transfer ; @2025-03-05 ; Joint Checking ; 401k ; 10 ; Saved ; Tags ; Old",
  );
  const closed = oneBookOf(book, END).reopen();
  const cells = ["Payee", "Tags", "Status"].map((name) => columnOf(closed, "Gas & Electric", name)[0]);
  expect([cells, problemsOf(closed), closed.account("401k").type.name]).toEqual([
    ["Power Co", "Home, Winter", "cleared"],
    [],
    "Asset",
  ]);
});
