import { describe, expect, test } from "vitest";
import { findDifferences } from "../../src/engine/closing/one-book/proof.ts";
import { cellText, compile, makeOneBook, tidyWorkbook } from "../../src/engine/index.ts";
import { compileCleanly, compileText, workbookOf } from "../support/books.ts";
import { compileCase, readSections } from "../support/cases.ts";
import { day } from "../support/figures.ts";

const valuesOf = (sheet) =>
  [...sheet.rows()].map(({ index, cells }) => ({ index, cells: cells.map((cell) => cell?.value) }));

/** The rows of each tab of the OneBook, without their headings. */
function oneBookOf(book, cutOff, withRecords = true) {
  const compiled = book.journal ? book : compileText(book);
  const { report, problem, keptCount } = makeOneBook(compiled, { withRecords, cutOff: cutOff && { day: day(cutOff) } });
  expect(problem?.message).toBeUndefined();
  const sheets = report.sheets.map((sheet) => ({ name: sheet.name, rows: valuesOf(sheet) }));
  const linesOf = ({ rows }) =>
    rows
      .map(({ cells }) => Array.from(cells, cellText).join(";").replace(/;+$/, ""))
      .filter((line) => !line.startsWith("**"));
  const tabs = Object.fromEntries(sheets.map((sheet) => [sheet.name, linesOf(sheet)]));
  return { tabs, keptCount, sheets, reopen: () => compile({ workbooks: [{ path: "one.xlsx", sheets }] }) };
}

const END = "2025-12-31";
const CLOSED = `closedThrough;${END};posted`;
const WALLET = "type ; T ; V ; Balance|c=PREV+V\naccount ; A ; T\naccount ; B ; T";
const MONEY = "account ; Cash ; Bank\naccount ; Visa ; Card";
const DOUBLE = `${MONEY}\naccount ; Food ; Expense`;
const adding = (account, date, cells) => `add;${account};Date;${date};${cells}`;
const textOf = (...rows) => rows.flat().join("\n");

describe("a closing", () => {
  test("sums the cut-off day, and leaves the next", () => {
    const rows = [
      adding("A", "2025-12-30", "V;1"),
      adding("A", END, "V;20"),
      adding("A", "2026-01-01", "V;300"),
      adding("B", "2026-01-01", "V;4"),
    ];
    const { tabs, keptCount } = oneBookOf(
      textOf(WALLET, "setInitValue;A;Balance;4000", "setInitValue;B;Balance;5", rows),
      END,
    );
    expect([tabs, keptCount]).toEqual([
      {
        sheetTypes: ["type;T;V;Balance|c=PREV+V"],
        sheetAccounts: ["account;A;T", "account;B;T"],
        sheetSettings: ["setInitValue;B;Balance;5", CLOSED, "setInitValue;A;Balance;4021"],
        sheetRecords: rows.slice(2),
      },
      0,
    ]);
  });

  test("brings forward each account of double entry in its own direction, and no zero", () => {
    const rows = [
      "setInitValue;Cash;Balance;7",
      `transfer;${END};Visa;Food;30`,
      `journal;${END}`,
      "debit;Visa;7",
      "credit;Cash",
    ];
    const later = ["journal;2026-01-01", "debit;Food;1", "credit;Cash"];
    const { tabs } = oneBookOf(textOf(DOUBLE, rows, later), END);
    expect([tabs.sheetSettings, tabs.sheetKept, tabs.sheetRecords]).toEqual([
      [CLOSED, "setInitValue;Visa;Balance;23", "setInitValue;Food;Balance;30"],
      undefined,
      later,
    ]);
  });

  test("in the middle of a year keeps that year's entries, which a second closing then sums", () => {
    const rows = [
      `transfer;${END};Cash;Food;1`,
      "transfer;2026-01-01;Cash;Food;20",
      adding("Cash", "2026-06-30", "Minus;300;Category;Food"),
      "transfer;2026-07-01;Cash;Food;4000",
    ];
    const { tabs, keptCount, reopen } = oneBookOf(textOf(DOUBLE, rows), "2026-06-30");
    const opening = ["setInitValue;Cash;Balance;-1", "setInitValue;Food;Balance;1"];
    expect([tabs.sheetSettings, tabs.sheetKept, tabs.sheetRecords, keptCount]).toEqual([
      ["closedThrough;2026-06-30;posted", ...opening],
      rows.slice(1, 3),
      rows.slice(3),
      2,
    ]);
    expect(oneBookOf(reopen()).tabs).toEqual(tabs);
    expect(oneBookOf(reopen(), END).tabs).toMatchObject({
      sheetKept: rows.slice(1, 3),
      sheetRecords: rows.slice(3),
      sheetSettings: [...opening, "closedThrough;2026-06-30;posted"],
    });
    expect(oneBookOf(reopen(), "2026-12-31").tabs.sheetSettings).toEqual([
      "closedThrough;2026-12-31;posted",
      "setInitValue;Cash;Balance;-4321",
      "setInitValue;Food;Balance;4321",
    ]);
  });

  test.each([
    [`assertBalance;A;${END};0`, false],
    ["assertBalance;A;2026-01-01;0", true],
    [`reportPeriod;;${END}`, false],
    ["reportPeriod;;2026-01-01", true],
    ["reportPeriod;2025-01-01", true],
    ["closedThrough;2024-12-31", false],
  ])("keeps %s: %s", (row, isKept) => {
    expect(oneBookOf(textOf(WALLET, row), END).tabs.sheetSettings).toEqual(isKept ? [row, CLOSED] : [CLOSED]);
  });

  test.each([
    [[], ["reportPeriod;2026-01-01"]],
    [["reportPeriod;2026-01-01"], ["reportPeriod;2026-01-01"]],
    [
      ["reportPeriod;2025-12-31;2026-01-01"],
      ["reportPeriod;2025-12-31;2026-01-01", "reportPeriod;2026-01-01;2026-01-01"],
    ],
    [["reportPeriod;;2025-12-31"], ["reportPeriod;2026-01-01"]],
  ])("keeps the last record of a planned category, and with %j hides its year by %j", (period, expected) => {
    const spent = (date, amount, category) => adding("Cash", date, `Minus;${amount};Category;${category}`);
    const rows = [
      spent("2025-03-01", 1, "Food"),
      spent("2025-04-01", 20, "Food"),
      spent("2025-04-01", 300, "food"),
      spent("2025-05-01", 4000, "Visa"),
      spent("2026-01-01", 5, "Rent"),
    ];
    const { tabs } = oneBookOf(
      textOf(
        MONEY,
        "budget;Food;5",
        "budget;Visa;5",
        period,
        rows,
        adding("Visa", "2025-02-01", "Minus;2;Category;Food"),
      ),
      END,
    );
    expect([tabs.sheetKept, tabs.sheetSettings.filter((row) => row.startsWith("reportPeriod"))]).toEqual([
      [rows[2]],
      expected,
    ]);
    expect(tabs.sheetSettings).toContain("setInitValue;Cash;Balance;-4021");
  });

  test.each([
    ["2025-12-26", false],
    ["2025-12-27", true],
  ])("keeps what has not cleared, and a line or a transfer of %s: %s", (date, isKept) => {
    const [first, line] = ["2025-11-01", date].map((day, id) =>
      adding("Cash", day, `Minus;1;Category;Food;ImportId;a${id}`),
    );
    const [typed, elsewhere] = ["Cash", "Visa"].map((account) =>
      adding(account, "2025-12-20", "Minus;20;Category;Food"),
    );
    expect(oneBookOf(textOf(DOUBLE, first, line, typed, elsewhere), END).tabs.sheetKept).toEqual(
      isKept ? [line, typed] : [typed],
    );
    const transfer = `transfer;${date};Visa;Transfers;5`;
    expect(oneBookOf(textOf(DOUBLE, transfer), END).tabs.sheetKept).toEqual(isKept ? [transfer] : undefined);
  });

  test.each([
    ["2025-12-26", undefined, 0],
    [END, 2, 0],
    ["2026-01-01", 1, 1],
  ])("keeps a payment with its statement line of %s, or neither", (date, kept, later) => {
    const rows = [adding("Cash", "2025-12-27", "Minus;20;Category;Food"), adding("Cash", date, "Minus;20;ImportId;a")];
    const { tabs } = oneBookOf(
      textOf(
        DOUBLE,
        rows.map((row) => (date < "2025-12-27" ? row.replace("12-27", "12-25") : row)),
      ),
      END,
    );
    expect([tabs.sheetKept?.length, tabs.sheetRecords.length]).toEqual([kept, later]);
  });

  test("keeps the old records that a later one is joined with", () => {
    const rows = [
      adding("Bills", "2025-01-01", "No;1;Due;5"),
      adding("Bills", "2025-01-02", "No;2;Due;6"),
      adding("Paid", "2025-02-01", "No;1;Got;5"),
      adding("Paid", "2025-02-02", "No;2;Got;1"),
      adding("Bills", "2025-02-03", "Due;8"),
      adding("Paid", "2026-01-01", "No;2;Got;5"),
      adding("Paid", "2026-01-02", "Got;9"),
    ];
    const setup = [
      "type;J;No;Due;Got",
      "account;Bills;J",
      "account;Paid;J",
      "account;Owed;J",
      "join;1;Bills;Paid;Owed;No;mine|mm",
    ];
    const { tabs } = oneBookOf(textOf(setup, rows), END);
    expect([tabs.sheetKept, tabs.sheetCopies]).toEqual([[rows[1], rows[3]], [setup[4]]]);
  });

  test.each([
    ["c", [2, 3], ["setInitValue;A;Sum;1"]],
    ["g", [2], []],
  ])("under a key of the user's keeps what a %s formula reads", (kind, kept, opening) => {
    const rows = [
      adding("A", "2025-01-01", "K;a;V;1"),
      adding("A", "2026-01-01", "K;b;V;20"),
      adding("A", "2025-01-02", "K;c;V;300"),
      adding("A", "2025-01-03", "K;d;V;4000"),
      adding("A", "2026-01-02", "K;c;V;5"),
    ];
    const { tabs } = oneBookOf(textOf(`type;T;K;V;Sum|${kind}=PREV+V`, "account;A;T", "setKeyField;A;K", rows), END);
    expect([tabs.sheetKept, tabs.sheetSettings.filter((row) => row.startsWith("setInit"))]).toEqual([
      kept.map((index) => rows[index]),
      opening,
    ]);
  });

  test("brings forward each field that PREV reads, but not one that restarts", () => {
    const rows = [
      "type;T;V;W;Step|c=V-PREV(V);Day|g=PREV+W",
      "account;A;T",
      adding("A", "2025-01-01", "V;7;W;1"),
      adding("A", END, "V;9;W;2"),
    ];
    for (const later of [[], adding("A", "2026-01-01", "V;10")])
      expect(oneBookOf(textOf(rows, later), END).tabs.sheetSettings).toEqual([CLOSED, "setInitValue;A;V;9"]);
  });

  test("brings forward a view, and the accounts that a post row fills", () => {
    const rows = [adding("A", END, "V;7"), adding("A", "2026-01-01", "V;1")];
    const { tabs } = oneBookOf(textOf(WALLET, DOUBLE, "CopyAccount;1;A;B", "post;A;V;Food;Visa", rows), END);
    expect([tabs.sheetKept, tabs.sheetSettings.slice(2)]).toEqual([
      undefined,
      ["A", "B", "Visa", "Food"].map((name) => `setInitValue;${name};Balance;7`),
    ]);
  });

  test.each([
    ["2025.12.31.0000", "7"],
    ["2026.01.01.0000", "LBK|A|V|2026.01.01.0000"],
  ])("writes a link to %s as %s", (key, expected) => {
    const using = (amount) => [
      `transfer;2026-02-01;Cash;Food;${amount}`,
      "journal;2026-02-02",
      `credit;Cash;${amount}`,
      "debit;Food",
      adding("B", "2026-02-01", `V;${amount}`),
    ];
    const link = `LBK|A|V|${key}`;
    const { tabs } = oneBookOf(
      textOf(
        WALLET,
        DOUBLE,
        using(link),
        adding("A", END, "V;7"),
        adding("A", "2026-01-01", "V;1"),
        `budget;Food;${link}`,
      ),
      END,
    );
    expect([tabs.sheetRecords.slice(0, 5), tabs.sheetSettings[0], tabs.sheetKept]).toEqual([
      using(expected),
      `budget;Food;${expected}`,
      undefined,
    ]);
  });

  test("clears a typed value that gave way to a formula, and keeps one that is the opening balance", () => {
    const rows = [
      adding("A", END, "V;7"),
      adding("A", "2026-01-01", "V;1;Balance;99"),
      adding("B", "2026-01-01", "V;1;Balance;99"),
    ];
    expect(oneBookOf(textOf(WALLET, rows), END).tabs.sheetRecords).toEqual([
      adding("A", "2026-01-01", "V;1;Balance"),
      rows[2],
    ]);
    expect(oneBookOf(textOf(WALLET, rows)).tabs.sheetRecords).toEqual(rows);
  });

  test("writes an average of months that are gone as its amount", () => {
    const rows = [
      `transfer;${END};Cash;Food;30`,
      "forecast;2026-01-01;Cash;Food;5",
      "forecast;2026-01-01;Cash;Food;average|1",
    ];
    expect(oneBookOf(textOf(DOUBLE, rows), END).tabs.sheetSettings.slice(0, 3)).toEqual([
      rows[1],
      expect.stringMatching(/^\* The amount below was average\|1\./),
      "forecast;2026-01-01;Cash;Food;30",
    ]);
  });

  test("writes a balance of over 15 digits as text", () => {
    const rows = [
      adding("A", "2025-01-01", "V;123456789012"),
      adding("A", END, "V;0.000001"),
      adding("B", END, "V;1.5"),
    ];
    const settings = oneBookOf(textOf(WALLET, rows), END).sheets.find(({ name }) => name === "sheetSettings");
    expect(settings.rows.slice(-2).map(({ cells }) => cells[3])).toEqual(["123456789012.000001", 1.5]);
  });

  test("is refused at its own row, with the day and a remedy", () => {
    const at = { file: "book.xlsx", sheet: "sheet1", row: 9, column: 0 };
    const closing = (text) =>
      makeOneBook(compileText(text), { withRecords: true, cutOff: { day: day(END), at } }).problem;
    expect(closing(`${WALLET}\nadd;Nope;Year;2025`)).toMatchObject({
      at,
      message: expect.stringContaining("has errors"),
    });
    const rows = [
      adding("A", END, "Description;LGH|A|V;ImportId;x"),
      adding("A", "2026-01-01", "Description;LBK|A|Description|2025.12.31.0000"),
    ];
    expect(closing(textOf(WALLET, rows)).message).toMatch(
      /^After closing on 2025-12-31 Description of A .* Try another day/,
    );
  });
});

describe("a OneBook", () => {
  test("writes out what Repeat rows and borrowed dates made", () => {
    const book = {
      sheet1: `${WALLET}\nAddHeader;A;Short;Date;SeqNumber;V\nRepeat;B;Year;link;SeqNumber;4;V;LNK|A|V\nRepeat;B;Year;2026;Month;Q1;V;2\nsetDebugMode;no`,
      repeatMay:
        "AddRecord;A;Short;2026-05-03;4;30\nRepeat;B;Year;2026;V;1\nadd;B;Year;link;SeqNumber;9;V;LNK|A|V\nadd;Nope;Year;2026\ndebit;A;5",
    };
    const { tabs } = oneBookOf(book);
    expect(tabs.sheetRecords).toEqual([
      "AddRecord;A;Short;2026-05-03;4;30",
      "* add;B;Year;link;SeqNumber;9;V;LNK|A|V",
      "add;Nope;Year;2026",
      "* debit;A;5",
      "add;B;Year;2026;Month;5;Date;3;SeqNumber;4;V;LNK|A|V",
      "add;B;Year;2026;Month;Q1;Date;0;SeqNumber;0;V;2",
    ]);
    expect(tabs.sheetSettings.map((row) => row.split(";")[0])).toEqual([
      "Repeat",
      "Repeat",
      "* setDebugMode",
      "* Repeat",
    ]);
  });

  test("keeps a misspelt line in its place in its entry", () => {
    const rows = [
      "journal;2026-01-01",
      "debit;Food;5",
      "debt;Food;1",
      "credit;Cash",
      "transfer;2026-01-02;Cash;Food;1",
    ];
    expect(oneBookOf(textOf(DOUBLE, rows)).tabs.sheetRecords).toEqual(rows);
  });

  test("without the records drops the assertions, and nothing else", () => {
    const { tabs } = oneBookOf(
      textOf(
        DOUBLE,
        "transfer;2026-01-02;Cash;Food;1",
        "assertBalance;Food;2026-01-02;1",
        "budget;Food;5",
        "hideHeader;Food;yes",
      ),
      undefined,
      false,
    );
    expect([tabs.sheetSettings, tabs.sheetFormats, tabs.sheetRecords]).toEqual([
      ["budget;Food;5"],
      ["hideHeader;Food;yes"],
      [],
    ]);
  });

  const scanned = (rows, lines = "2025-12-31,Market,-5,95\n2026-01-20,Bakery,-20,75") =>
    compileCase(
      readSections(
        `--- sheet sheet1\n${rows}\nscanBank ; bank\n--- file bank/union.csv\nDate,Description,Amount,Balance\n${lines}`,
      ),
    );

  test("declares what statements brought, and leaves a category to its rule", () => {
    const { tabs } = oneBookOf(scanned("account;Food;Expense\ncategorize;market|bakery;Food"));
    expect(tabs).toEqual({
      sheetAccounts: ["account;Food;Expense", expect.stringMatching(/^account;Union;Bank/)],
      sheetSettings: [
        "categorize;market|bakery;Food",
        "* scanBank;bank",
        expect.stringMatching(/^statement;Union;2025-12-31;2026-01-20;100;75;union.csv;Id;/),
        "setInitValue;Union;Balance;100",
      ],
      sheetFormats: ["hideTheField;Union;ImportId;yes", "hideTheField;Union;StatementId;yes"],
      sheetRecords: [
        expect.stringMatching(
          /^add;Union;Year;2025;Month;12;Date;31;SeqNumber;\d+;Description;Market;Minus;5;ImportId;[^;]+;StatementId;[^;]+$/,
        ),
        expect.stringMatching(
          /^add;Union;Year;2026;Month;1;Date;20;SeqNumber;\d+;Description;Bakery;Minus;20;ImportId;[^;]+;StatementId;[^;]+$/,
        ),
      ],
    });
  });

  test("drops a statement's closed lines, but not imported rows", () => {
    const { tabs } = oneBookOf(scanned(CLOSED));
    expect([tabs.sheetRecords.length, tabs.sheetSettings.at(-1)]).toEqual([1, "setInitValue;Union;Balance;95"]);
    const row = adding("Cash", END, "Minus;5;ImportId;a");
    expect(oneBookOf(textOf(MONEY, CLOSED, row)).tabs.sheetRecords).toEqual([row]);
  });

  test("gives a statement's account a type of its own where the book has taken the name", () => {
    const { tabs } = oneBookOf(scanned("type;Bank;Other\ntype;UnionType;Other"));
    expect(tabs.sheetAccounts[0]).toMatch(/^account;Union;UnionType_(;|$)/);
    expect(tabs.sheetTypes[2]).toBe(
      "type;UnionType_|is=Bank;KeyField|h=yes;DateSeqAsKey;Description;Status;Marker|h=yes;Plus;Minus;Category;Net;Balance;ImportId|h=yes;StatementId|h=yes",
    );
  });

  test("is refused where it would hide a missing file or a bad line", () => {
    for (const book of [
      compileCase(readSections("--- sheet sheet1\nscanBank ; bank")),
      scanned("", "2026-01-01,A,-1,9\n2026-01-02,B,lots,8\n2026-01-03,C,-1,7\n2026-01-04,D,-1,6\n2026-01-05,E,-1,5"),
    ])
      expect(makeOneBook(book, { withRecords: true }).problem).toMatchObject({
        at: { file: "book.xlsx" },
        message: expect.stringContaining("has errors"),
      });
  });
});

describe("the proof that a OneBook is the same book", () => {
  const RECORD = adding("A", END, "V;1");
  const differencesOf = (was, is) =>
    findDifferences(compileText(was), compileText(is), undefined).map(({ text }) => text);

  test.each([
    [RECORD, RECORD, []],
    [RECORD, "", ["the record A 2025.12.31.0000 would be missing"]],
    ["", RECORD, ["A would gain records"]],
    [RECORD, adding("A", END, "V;2"), ['V of A 2025.12.31.0000 would be "2" instead of "1"']],
    [`${RECORD};Status;7`, `${RECORD};Status;'7`, []],
    ["setInitValue;B;Balance;5", "setInitValue;B;Balance;6", ["Balance of B would end at 6.00 instead of 5.00"]],
  ])("finds between %j and %j: %j", (was, is, expected) => {
    expect(differencesOf(textOf(WALLET, was), textOf(WALLET, is))).toEqual(expected);
  });

  test("finds an account that is gone", () => {
    expect(differencesOf(textOf(WALLET, RECORD, "setInitValue;B;Balance;5"), "")).toEqual([
      "the record A 2025.12.31.0000 would be missing",
      "Balance of B would end at 0.00 instead of 5.00",
    ]);
  });

  test("finds figures that only the statements show", () => {
    const bookWith = (type) =>
      compileCleanly(
        `account;Food;Expense\ntype;Own;Plus;Balance|c=PREV+Plus\naccount;Cash;${type}\nsetInitValue;Cash;Balance;5`,
      );
    expect(findDifferences(bookWith("Bank"), bookWith("Own"), undefined)[0].text).toBe(
      "the statements would show other figures for Cash",
    );
  });
});

describe("a tidy workbook", () => {
  const tidy = (tabs) => tidyWorkbook(workbookOf(tabs).sheets);

  /** A letter for each cell: heading, comment, field name, name over amounts, bold, date, amount, number, or a dot. */
  function letterOf(cell) {
    const { size, italic, fill, bold, horizontal, numberFormat } = cell?.style ?? {};
    if (size || italic) return size ? "H" : "c";
    if (fill) return horizontal ? "F" : "f";
    if (bold || !horizontal) return bold ? "b" : ".";
    return horizontal === "right" ? "a" : numberFormat ? "d" : "n";
  }

  test("shows amounts with their cents, and no other number so", () => {
    const rows = [
      ["** Heading", "HHHHHHHH"],
      ["* A comment ; 1.5", "cc"],
      ["AddHeader ; A ; M ; Year ; V", "ffffF"],
      ["VirtualHeader ; A ; M ; Year ; V", "ffffF"],
      ["AddRecord ; A ; M ; 2026 ; 1.5", "b..na"],
      ["AddRecord ; A ; M ; 2026 ; 2", "b..na"],
      ["AddRecord ; A ; M ; 2026 ; 2.125", "b..nn"],
      ["AddRecord ; A ; N ; 2026 ; 2", "b..nn"],
      ["add ; A ; Year ; 2026 ; V ; 2.25 ; W ; #REF!", "b..n.a.."],
      ["add ; A ; V ; 3 ; Year ; 2026", "b..a.n"],
      ["add ; B ; V ; 3", "b..n"],
      ["transfer ; @2026-01-01 ; A ; B ; 3 ; 4", "bd..an"],
      ["budget ; A ; 3 ; ; ; 4", "b.a..n"],
      ["notes ; 3", "bn"],
    ];
    const [sheet] = tidy(rows.map(([row]) => row).join("\n")).sheets;
    expect([...sheet.rows()].map(({ cells }) => Array.from(cells, letterOf).join(""))).toEqual(
      rows.map(([, letters]) => letters),
    );
    expect([...sheet.rows()].slice(0, 2).map(({ height }) => height)).toEqual([20, undefined]);
  });

  test("has room for every row, and fits its columns to all but comments", () => {
    const { sheets, activeSheet, names } = tidy({
      sheet1: `* ${"long ".repeat(9)}\n\nadd ; ${"x".repeat(12)} ; ${"x".repeat(60)}`,
      repeatMay: "",
    });
    expect([activeSheet, names, [...sheets[0].rows(2)].map(({ index }) => index)]).toEqual(["sheet1", [], [2]]);
    expect(sheets[0]).toMatchObject({
      id: "commands:sheet1",
      rowCount: 3,
      columnCount: 3,
      columns: [{ width: 10 }, { width: 15 }, { width: 44 }],
      merges: [],
      charts: [],
      showsGridlines: true,
      print: { landscape: true },
    });
    expect(sheets[1]).toMatchObject({ rowCount: 1, columnCount: 1 });
  });
});

describe("what a closing needs to keep", () => {
  const spent = (date, amount, category) => adding("Cash", date, `Minus;${amount};Category;${category}`);
  const ROWS = [
    spent("2025-01-01", 1, "Rent"),
    spent("2025-02-01", 20, "Food"),
    spent("2025-03-01", 300, "Rent"),
    spent("2026-01-01", 4000, "Rent"),
  ];

  test.each([
    ["Bank", [1]],
    ["Stepped", [1, 2]],
  ])("for a forecast's category in a %s account is the records %j", (type, kept) => {
    const setup = [
      "type;Stepped|is=Bank;Step|c=Minus-PREV(Minus)",
      `account;Cash;${type}`,
      `account;View;${type}`,
      "CopyAccount;1;Cash;View",
      "forecast;2026-02-01;Cash;Food;5",
    ];
    expect(oneBookOf(textOf(setup, ROWS), END).tabs.sheetKept).toEqual(kept.map((index) => ROWS[index]));
  });

  test("includes the old statement line of a payment that was typed with a later date", () => {
    const rows = [adding("Cash", "2025-12-30", "Minus;20;ImportId;a"), spent("2026-01-02", 20, "Food")];
    expect(oneBookOf(textOf(DOUBLE, rows), END).tabs).toMatchObject({ sheetKept: [rows[0]], sheetRecords: [rows[1]] });
  });

  test("leaves out the joined records that are all old, and brings their balance forward", () => {
    const setup = [
      "type;J;No;Due;Got",
      "type;O;No;Due;Got;Balance|c=PREV+Due-Got",
      "account;Bills;J",
      "account;Paid;J",
      "account;Owed;O",
      "join;1;Bills;Paid;Owed;No;mine|sum",
    ];
    const rows = [
      adding("Bills", "2025-01-01", "No;1;Due;50"),
      adding("Paid", "2025-02-01", "No;1;Got;20"),
      adding("Bills", "2025-03-01", "No;2;Due;4"),
      adding("Bills", "2026-01-01", "No;3;Due;1"),
    ];
    const { tabs } = oneBookOf(textOf(setup, rows), END);
    expect([tabs.sheetKept, tabs.sheetSettings]).toEqual([undefined, [CLOSED, "setInitValue;Owed;Balance;34"]]);
  });

  test("is not the record that a setting's LNK reads on the setting's day", () => {
    const { tabs } = oneBookOf(textOf(WALLET, DOUBLE, adding("A", END, "V;7"), `budget;Food;LNK|A|V;${END}`), END);
    expect(tabs.sheetSettings[0]).toBe(`budget;Food;7;${END}`);
  });

  test("includes a record without a date", () => {
    const rows = [adding("A", END, "Description;a;V;1"), "add;A;Description;b;V;20"];
    const { tabs } = oneBookOf(textOf(WALLET, "setKeyField;A;Description", rows), END);
    expect([tabs.sheetRecords, tabs.sheetSettings.at(-1)]).toEqual([[rows[1]], "setInitValue;A;Balance;1"]);
  });
});

test("a link that borrowed its date from one of two equal keys becomes its value", () => {
  const rows = [
    adding("A", END, "SeqNumber;4;V;1"),
    adding("A", END, "SeqNumber;4;V;2"),
    "add;B;Year;link;SeqNumber;4;V;LNK|A|V",
  ];
  expect(
    oneBookOf(textOf(WALLET, rows))
      .tabs.sheetRecords.slice(2)
      .map((row) => row.split(";V;")[1]),
  ).toEqual(["1", "2"]);
});

test("the proof compares each of an account's closing values with its own", () => {
  const bookWith = (value) =>
    compileText(`type;T;X|c=PREV+1;Y|c=PREV+2\naccount;A;T\nsetInitValue;A;X;5\nsetInitValue;A;Y;${value}`);
  expect(findDifferences(bookWith(6), bookWith(6), undefined)).toEqual([]);
  expect(findDifferences(bookWith(5), bookWith(6), undefined)).toHaveLength(1);
});
