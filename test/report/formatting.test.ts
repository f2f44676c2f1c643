import { describe, expect, test } from "vitest";
import { areaName, layOut } from "../../src/engine/index.ts";
import { compileText, problemsOf } from "../support/books.ts";
import { cellAt, linesOf, MISTAKE, NAMES, NOTICE, RECORDS, reportOf, sheetOf, WALLET } from "./sheets.ts";

const TITLE = "Wallet;Pocket money";
const OPENING = "Opening;;;0";
const INITIAL = "setInitValue ; Wallet ; Balance ; 0";

const bookWith = (rows) => [WALLET, ...rows].join("\n");
const walletOf = (...rows) => sheetOf(reportOf(bookWith(rows)), "Wallet");
const contentOf = (...rows) => linesOf(walletOf(...rows), 1);

describe("the formatting commands", () => {
  test("startingColumnOfContent", () => {
    const sheet = walletOf("startingColumnOfContent ; Wallet ; 4");
    expect(linesOf(sheet, 1)).toEqual([TITLE, NAMES, ...RECORDS].map((line) => `;;${line}`));
    expect(areaName(sheet.filter)).toBe("D2:G4");
  });

  test("startingRowOfContent keeps the header just above the records", () => {
    const sheet = walletOf("startingRowOfContent ; Wallet ; 6", INITIAL);
    expect(linesOf(sheet, 1)).toEqual(["", "", TITLE, NAMES, OPENING, ...RECORDS]);
    expect(sheet.frozen.rows).toBe(4);
  });

  test("a header far down is not frozen, which would fill the window", () => {
    const sheet = walletOf("startingRowOfContent ; Wallet ; 60");
    expect([sheet.frozen, sheet.print.repeatedRows]).toEqual([undefined, { top: 58, bottom: 58 }]);
  });

  test("hideHeader leaves the records alone", () => {
    const sheet = walletOf("hideHeader ; Wallet ; yes", INITIAL);
    expect(linesOf(sheet)).toEqual(RECORDS);
    expect([sheet.frozen, sheet.filter]).toEqual([undefined, undefined]);
  });

  test("hideHeader gives way to a command that asks for a part", () => {
    const asks = ["writeNameRow ; Wallet ; yes ; 1", "writeNavigationColumn ; Wallet ; yes"];
    expect(linesOf(walletOf("hideHeader ; Wallet ; yes", ...asks))).toEqual([
      `Main_MathMap;${NAMES}`,
      `Main_Overview;${RECORDS[0]}`,
      `Wallet;${RECORDS[1]}`,
    ]);
  });

  test("writeNameRow", () => {
    const moved = contentOf("startingRowOfContent ; Wallet ; 5", "writeNameRow ; Wallet ; yes ; 1");
    expect(moved).toEqual([NAMES, "", TITLE, "", ...RECORDS]);
    expect(contentOf("writeNameRow ; Wallet ; yes ; 2", INITIAL)).toEqual([TITLE, NAMES, OPENING, ...RECORDS]);
    expect(contentOf("writeNameRow ; Wallet ; no")).toEqual([TITLE, ...RECORDS]);
  });

  test("writeIndexRow", () => {
    const rows = [
      "startingRowOfContent ; Wallet ; 4",
      "writeIndexRow ; Wallet ; yes ; 1",
      "changeOrderIndex ; Wallet ; Balance ; 50",
    ];
    expect(contentOf(...rows)).toEqual(["1;2;9;50", TITLE, NAMES, ...RECORDS]);
  });

  test("writeInitValueRow", () => {
    const moved = contentOf(INITIAL, "startingRowOfContent ; Wallet ; 4", "writeInitValueRow ; Wallet ; yes ; 1");
    expect(moved).toEqual([OPENING, TITLE, NAMES, ...RECORDS]);
    expect(contentOf(INITIAL, "writeInitValueRow ; Wallet ; yes ; 3")).toEqual([TITLE, NAMES, OPENING, ...RECORDS]);
    expect(contentOf(INITIAL, "writeInitValueRow ; Wallet ; no")).toEqual([TITLE, NAMES, ...RECORDS]);
  });

  test("writeNumberRow", () => {
    const moved = contentOf("startingRowOfContent ; Wallet ; 4", "writeNumberRow ; Wallet ; yes ; 1");
    expect(moved).toEqual(["1;2;3;4", TITLE, NAMES, ...RECORDS]);
    expect(contentOf("writeNumberRow ; Wallet ; yes")).toEqual([TITLE, "1;2;3;4", NAMES, ...RECORDS]);
  });

  test("writeNavigationColumn", () => {
    expect(linesOf(walletOf("writeNavigationColumn ; Wallet ; no"))).toEqual([TITLE, NAMES, ...RECORDS]);
  });

  test("writeNavigationLinks", () => {
    const sheet = walletOf("writeNavigationLinks ; Wallet ; yes ; 2 ; 7");
    expect(linesOf(sheet, 1).slice(2)).toEqual([RECORDS[0], `${RECORDS[1]};;Main_MathMap`]);
    expect(cellAt(sheet, "G4").link).toEqual({ sheet: "Main_MathMap", row: 0, column: 0 });
    expect(cellAt(walletOf("writeNavigationLinks ; Wallet ; yes ; 1"), "F3").value).toBe("Main_MathMap");
  });

  test("of two settings the later wins", () => {
    expect(contentOf("hideHeader ; Wallet ; yes", "hideHeader ; Wallet ; no")).toEqual([TITLE, NAMES, ...RECORDS]);
  });

  test("the notice of errors shows without a header, and moves no record", () => {
    const sheet = sheetOf(layOut(compileText(bookWith(["hideHeader ; Wallet ; yes", MISTAKE]))), "Wallet");
    expect(linesOf(sheet).slice(0, 2)).toEqual([`${RECORDS[0]};${NOTICE}`, RECORDS[1]]);
  });
});

test.each([
  ["layout-overlap sheet1!C5", "startingColumnOfContent ; Wallet ; 16383"],
  ["layout-overlap sheet1!D5", "writeNameRow ; Wallet ; yes ; 1048576"],
  ["layout-overlap sheet1!E5", "writeNavigationLinks ; Wallet ; yes ; 1 ; 5"],
  ["bad-value sheet1!C5", "startingRowOfContent ; Wallet ; 0"],
  ["bad-value sheet1!C5", "writeNameRow ; Wallet ; maybe"],
  ["bad-value sheet1!D5", "writeNumberRow ; Wallet ; yes ; top"],
  ["unknown-account sheet1!B5", "hideHeader ; Walet ; yes"],
])("%s keeps the usual layout: %s", (problem, rows) => {
  const ledger = compileText(bookWith([rows]));
  expect(problemsOf(ledger)).toEqual([problem]);
  expect(linesOf(sheetOf(layOut(ledger), "Wallet"), 1)).toEqual([TITLE, NAMES, ...RECORDS]);
});

describe("our title and defaults give way", () => {
  const [NUMBERS, INDEXES] = ["1;2;3;4", "1;2;9;10"];

  test.each([
    [["writeNameRow ; Wallet ; yes ; 3"], ["", TITLE, NAMES]],
    [
      ["writeNameRow ; Wallet ; yes ; 3", INITIAL],
      ["", TITLE, NAMES, OPENING],
    ],
    [
      ["writeNameRow ; Wallet ; yes ; 3", "startingRowOfContent ; Wallet ; 5"],
      ["", TITLE, NAMES, ""],
    ],
    [["writeNameRow ; Wallet ; yes ; 1"], [NAMES]],
    [["writeIndexRow ; Wallet ; yes ; 1"], [INDEXES, NAMES]],
    [["writeNumberRow ; Wallet ; yes ; 2"], [TITLE, NUMBERS, NAMES]],
    [
      ["writeInitValueRow ; Wallet ; yes ; 1", INITIAL],
      [OPENING, NAMES],
    ],
    [
      ["writeInitValueRow ; Wallet ; yes ; 4", INITIAL],
      ["", TITLE, NAMES, OPENING],
    ],
    [["startingRowOfContent ; Wallet ; 2", INITIAL], [NAMES]],
    [["startingRowOfContent ; Wallet ; 1"], []],
  ])("to %j", (rows, header) => {
    expect(problemsOf(compileText(bookWith(rows)))).toEqual([]);
    expect(contentOf(...rows)).toEqual([...header, ...RECORDS]);
  });

  test("and so do the links in column A", () => {
    expect(linesOf(walletOf("startingColumnOfContent ; Wallet ; 1"))).toEqual([TITLE, NAMES, ...RECORDS]);
    expect(linesOf(walletOf("writeNavigationLinks ; Wallet ; yes ; 2 ; 1")).map((line) => line.split(";")[0])).toEqual([
      "",
      "",
      "",
      "Main_MathMap",
    ]);
  });

  test("to every choice of rows, of which only those that clash are dropped", () => {
    const parts = Object.entries({ Name: NAMES, Index: INDEXES, InitValue: OPENING, Number: NUMBERS });
    const places = process.env.EVERY_LAYOUT ? [undefined, "", 1, 2, 3, 5] : [undefined, "", 1, 3];
    const choices = parts.reduce((all) => all.flatMap((some) => places.map((place) => [...some, place])), [[]]);
    for (const start of process.env.EVERY_LAYOUT ? [undefined, 1, 2, 4, 6] : [undefined, 3, 5]) {
      for (const choice of choices) {
        const asked = parts.flatMap(([word, line], at) =>
          choice[at] === undefined ? [] : [{ word, line, row: choice[at] }],
        );
        const rows = [
          ...asked.map(({ word, row }) => `write${word}Row ; Wallet ; yes ; ${row}`),
          ...(start ? [`startingRowOfContent ; Wallet ; ${start}`] : []),
          INITIAL,
        ];
        const ledger = compileText(bookWith(rows));
        const lines = linesOf(sheetOf(layOut(ledger), "Wallet"), 1);
        const warned = ledger.problems.map(({ at }) => asked[at.row - 4]);
        const stated = asked.filter(({ row }) => row !== "");
        const clashing = stated.filter((one) => one.row >= start || stated.find(({ row }) => row === one.row) !== one);
        const overflow = Math.max(asked.length - clashing.length - ((start ?? Infinity) - 1), 0);
        const found = {
          kinds: ledger.problems.filter(({ severity, code }) => `${severity} ${code}` !== "warning layout-overlap"),
          warned: [warned.filter((one) => one.row !== ""), warned.filter((one) => one.row === "").length],
          lost: asked.filter(
            (one) => !warned.includes(one) && (one.row ? lines[one.row - 1] !== one.line : !lines.includes(one.line)),
          ),
          records: lines.slice(start ? start - 1 : -RECORDS.length),
          hasNames: start !== undefined || lines.includes(NAMES),
        };
        expect(found, rows.join("\n")).toEqual({
          kinds: [],
          warned: [clashing, overflow],
          lost: [],
          records: RECORDS,
          hasNames: true,
        });
      }
    }
  });
});

test("a real clash drops the later row alone, and puts no figure in doubt", () => {
  const rows = [
    "writeNumberRow ; Wallet ; yes ; 1",
    "writeIndexRow ; Wallet ; yes ; 1",
    "writeNavigationColumn ; Wallet ; yes",
    "startingColumnOfContent ; Wallet ; 1",
    "startingRowOfContent ; Wallet ; 4",
  ];
  const ledger = compileText(bookWith(rows));
  expect(problemsOf(ledger)).toEqual(["layout-overlap sheet1!D6", "layout-overlap sheet1!C8"]);
  expect(linesOf(sheetOf(layOut(ledger), "Wallet"), 1)).toEqual(["1;2;3;4", TITLE, NAMES, ...RECORDS]);
});
