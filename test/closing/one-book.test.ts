import { describe, expect, test } from "vitest";
import { makeOneBook } from "../../src/engine/index.ts";
import { buildWith } from "../bank/support.ts";
import { columnOf } from "../support/books.ts";
import { compileCase, readSections } from "../support/cases.ts";
import { adding, CLOSED, DOUBLE, END, MONEY, oneBookOf, textOf, WALLET } from "./support.ts";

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

test("scanned lines of one day and category keep their order, whichever account has more lines", () => {
  const lines = (...rows) => `Date,Description,Amount\n${rows.join("\n")}`;
  const scanned = buildWith(textOf(DOUBLE, "categorize;shop;Food"), {
    "cash.csv": lines("2025-11-01,Shop,-1", "2025-11-02,Shop,-2", "2026-01-20,Shop,-30"),
    "visa.csv": lines("2026-01-20,Shop,-400"),
  });
  for (const cutOff of [undefined, END])
    expect(columnOf(oneBookOf(scanned, cutOff).reopen(), "Food", "Balance").slice(-2)).toEqual(["33", "433"]);
});
