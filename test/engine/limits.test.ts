import { getHeapStatistics } from "node:v8";
import { describe, expect, test } from "vitest";
import { compile, countProblems, rowsFromText } from "../../src/engine/index.ts";
import { compileBook } from "../../src/node/build.ts";
import { bookOf, columnOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";

const times = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("\n");
const TWO = "type ; T ; K ; V ; Sum|c=PREV+V\naccount ; A ; T\naccount ; B ; T\naccount ; C ; T";
const backAndForth = (count, command, filter = "") =>
  times(count, (n) => `${command} ; ${n} ; ${n % 2 ? "B ; A" : "A ; B"} ${filter}`);

describe("a book over a limit has one error and no accounts", () => {
  const fields = (count) => times(count, (n) => `F${n}`).replaceAll("\n", " ; ");
  test.each([
    ["copies back and forth", { sheet1: `${TWO}\nadd ; A ; Year ; 2024\n${backAndForth(40, "CopyAccount")}` }],
    [
      "filtered ones",
      { sheet1: `${TWO}\nadd ; A ; Year ; 2024 ; K ; a\n${backAndForth(40, "CopyAccountOnIncFilter", "; K ; a")}` },
    ],
    [
      "a join of equal keys",
      {
        sheet1: `${TWO}\n${times(6000, (n) => `add ; ${"AB"[n % 2]} ; Year ; ${n + 100} ; K ; a`)}\njoin ; 1 ; A ; B ; C ; K ; mm`,
      },
    ],
    [
      "repeats",
      {
        sheet1: `${TWO}\n${times(3000, (n) => `Repeat ; A ; Year ; ${n + 100}`)}`,
        ...Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`repeat${n}`, ""])),
      },
    ],
    [
      "borrowed dates",
      {
        sheet1: `${TWO}
          ${times(200, (n) => `add ; A ; Year ; ${n + 100} ; SeqNumber ; 1`)}
          ${times(200, () => "add ; B ; Year ; link ; SeqNumber ; 1 ; V ; LNK|A|V")}
          ${times(200, () => "add ; C ; Year ; link ; SeqNumber ; 1 ; V ; LNK|B|V")}`,
      },
    ],
    [
      "cells",
      {
        sheet1: `type ; T ; ${fields(990)}\naccount ; A ; T\naccount ; B ; T\nadd ; A ; Year ; 2024\n${backAndForth(26, "CopyAccount")}`,
      },
    ],
    ["accounts", { sheet1: times(2001, (n) => `account ; A${n} ; Bank`) }],
  ])("%s", (_, tabs) => {
    const ledger = compileText(tabs);
    expect(ledger.problems.map(({ code }) => code)).toEqual(["too-large"]);
    expect(ledger.accounts).toEqual([]);
  });

  test("a type with too many fields is left out alone", () => {
    expect(problemsOf(compileText(`type ; U ; ${fields(1001)}\naccount ; X ; U\n${TWO}`))).toEqual([
      "too-large sheet1!A1",
    ]);
  });
});

describe("what multiplies is refused at its row", () => {
  const MONEY = "account ; Cash ; Bank\naccount ; Food ; Expense\naccount ; Debt ; Liability";
  const MEGABYTE = 2 ** 20;
  const errorsIn = (tabs, megabytes) =>
    problemsOf(compile({ ...bookOf(tabs), memory: megabytes && megabytes * MEGABYTE }), ["error"]);
  const join = (count) =>
    `${TWO}\njoin ; 1 ; A ; B ; C ; K ; mm\n${times(2 * count, (n) => `add ; ${"AB"[n % 2]} ; Year ; ${n + 100} ; K ; a`)}`;
  const repeatTabs = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`repeat${n}`, ""]));
  const expenses = times(100, (n) => `account ; E${n} ; Expense\ntransfer ; @1900-06-01 ; Cash ; E${n} ; 1`);

  test("a join of 1,500 with 1,500, in a gigabyte", () =>
    expect(errorsIn(join(1500), 1024)).toEqual(["too-large sheet1!A5"]));

  test("the command line and the library build in the memory that Node.js has", () =>
    expect(compileBook(bookOf(MONEY)).book.memory).toBe(getHeapStatistics().heap_size_limit));

  test.each([
    ["a join", join(60), "A5"],
    ["a copy", `${TWO}\nCopyAccount ; 1 ; A ; B\n${times(1500, (n) => `add ; A ; Year ; ${n + 100} ; V ; 1`)}`, "A5"],
    ["repeats", { sheet1: `${MONEY}\nRepeat ; Cash ; Date ; @2026-01-01 ; Minus ; 1`, ...repeatTabs }, "A4"],
    [
      "a rule's split",
      `${MONEY}\ncategorize ; shop ; ${"Food:1|".repeat(40)}Debt\n${times(40, (n) => `add ; Cash ; Year ; 2026 ; Minus ; ${50 + n} ; Description ; shop`)}`,
      "C4",
    ],
    ["a schedule", `${MONEY}\nschedule ; @2020-01-01 ; Cash ; Food ; 1 ; ; 1 day\nasOf ; @2021-01-01`, "A4"],
    ["a spread", `${MONEY}\nspread ; @1950-01-01 ; Debt ; Food ; 1200 ; 1200\nasOf ; @2026-01-01`, "A4"],
    ["a forecast", `${MONEY}\nforecast ; @2010-01-01 ; Cash ; Food ; 1 ; ; 1 day\nasOf ; @2026-01-01`, "A4"],
    ["a budget", `${MONEY}\nbudget ; Food ; 5 ; @1900-01-01 ; ; carry\nasOf ; @2026-01-01`, "A4"],
  ])("%s that lacks the memory, and is built where there is room", (_, tabs, cell) =>
    expect([errorsIn(tabs, 71), errorsIn(tabs, 100)]).toEqual([[`too-large sheet1!${cell}`], []]),
  );

  test.each([
    ["a monthly schedule from 1900 to 9999", "schedule ; @1900-01-01 ; Cash ; Food ; 1"],
    ["such a forecast", "forecast ; @1900-01-01 ; Cash ; Food ; 1"],
    ["a column for each of those years", `schedule ; @1900-01-01 ; Cash ; Food ; 1 ; ; yearly\n${expenses}`],
  ])("%s, in any memory", (_, rows) =>
    expect(errorsIn(`${MONEY}\n${rows}\nasOf ; @9999-01-01`)).toEqual(["too-large sheet1!A4"]),
  );

  test("a loan's payments count for as long as it may run", () => {
    const payments = times(30, (n) => `forecast ; @2026-01-01 ; Cash ; Debt ; ${n + 1} ; ; 1 day`);
    expect(errorsIn(`${MONEY}\n${payments}`)).toEqual([]);
    expect(errorsIn(`${MONEY}\n${payments}\nloan ; Debt ; 1% ; Food`)).toEqual(["too-large sheet1!A26"]);
  });

  test("but not a book of typed rows, nor one with two far dates", () => {
    expect(errorsIn(`${MONEY}\n${times(2000, (n) => `transfer ; @2026-01-01 ; Cash ; Food ; ${n}`)}`, 71)).toEqual([]);
    const far = ["1900-03-01", "9999-01-01"].map((date) => `transfer ; @${date} ; Cash ; Food ; 1`).join("\n");
    expect(errorsIn(`${MONEY}\n${far}\nbudget ; Food ; 5 ; @1900-01-01 ; ; carry\nasOf ; @9999-12-31`, 100)).toEqual(
      [],
    );
  });
});

test("filters that let little through are not refused", () => {
  const ledger = compileText(
    `${TWO}\nadd ; A ; Year ; 2024 ; K ; a\n${backAndForth(40, "CopyAccountOnIncFilter", "; K ; b")}`,
  );
  expect(problemsOf(ledger, ["error"])).toEqual([]);
  expect(ledger.account("A").records).toHaveLength(1);
});

test.each([
  ["1,000 terms", `${"V+".repeat(999)}V`, []],
  ["1,001 terms", `${"V+".repeat(1000)}V`, ["too-large sheet1!D1"]],
  ["100 levels", `${"(".repeat(100)}V${")".repeat(100)}`, []],
  ["10,000 levels", `${"(-".repeat(5000)}V${")".repeat(5000)}`, ["too-large sheet1!D1"]],
])("a formula of %s", (_, formula, problems) => {
  expect(
    problemsOf(compileText(`type ; T ; V ; W|c=${formula}\naccount ; A ; T\nadd ; A ; Year ; 2024 ; V ; 1`)),
  ).toEqual(problems);
});

test("text and amounts over their limits count as empty", () => {
  const ledger = compileText(`${TWO}\nadd ; A ; Year ; 2024 ; K ; ${"k".repeat(32_768)} ; V ; 1000000000000000`);
  expect(problemsOf(ledger)).toEqual(["too-large sheet1!F5", "too-large sheet1!H5"]);
  expect(columnOf(ledger, "A", "Sum")).toEqual(["0"]);
});

test("long chains of links and of PREV do not overflow the stack", () => {
  const count = 100_000;
  const link = (n) =>
    `add ; B ; Year ; 2024 ; SeqNumber ; ${n} ; V ; ${n === count - 1 ? 1 : `LBK|B|V|2024.0.0.${n + 1}`}`;
  const ledger = compileCleanly(
    `${TWO}\nadd ; A ; Year ; 2024 ; V ; LBK|B|Sum|2024.0.0.${count - 1}\n${times(count, link)}`,
  );
  expect(columnOf(ledger, "A", "Sum")).toEqual([String(count)]);
});

test("a knot of loops behind an IF is not untied one by one", () => {
  const rows = times(2000, (n) => `add ; A ; Year ; 2024 ; SeqNumber ; ${n} ; V ; LBK|A|B|2024.0.0.1999`);
  const ledger = compileText(`type ; T ; V ; B|c=IF(V>0,1,PREV)\naccount ; A ; T\n${rows}`);
  expect(ledger.problems.map(({ code }) => code)).toEqual(Array(21).fill("loop"));
  expect(new Set(columnOf(ledger, "A", "B"))).toEqual(new Set(["0"]));
});

test("past 1,000 of one code, the rest are counted", () => {
  const ledger = compileText(`${TWO}\n${times(1500, (n) => `add ; A ; Year ; ${n + 100} ; V ; oops`)}\nadd ; Z`);
  expect([ledger.problems.length, countProblems(ledger, "error")]).toEqual([1001, 1501]);
  expect(ledger.unlisted).toEqual([{ code: "bad-amount", severity: "error", count: 500 }]);
});

test("a stray cell in the last column is one warning", () => {
  const rows = rowsFromText(`${TWO}\nadd ; A ; Year ; 2024`);
  rows[4].cells[16_383] = "stray";
  expect(problemsOf(compile({ workbooks: [{ path: "book.xlsx", sheets: [{ name: "sheet1", rows }] }] }))).toEqual([
    "ignored-cell sheet1!XFD5",
  ]);
});
