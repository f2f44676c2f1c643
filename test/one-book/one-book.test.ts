import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import {
  bankImporter,
  closingValues,
  compile,
  dateReadings,
  dayToText,
  makeOneBook,
  statementTotals,
  valueToText,
} from "../../src/engine/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { savedBook } from "../closing/support.ts";
import { linesOf, pagesOf, tableOf } from "../statements/pages.ts";
import { columnOf, compileCleanly, compileText, problemsOf, workbookOf } from "../support/books.ts";
import { doubleEntryBooks, languageBooks, someDay } from "../support/generated-books.ts";

const day = (text) => dateReadings(text.replace("@", ""))[0];
const options = (cutOff, withRecords = true) => ({ withRecords, cutOff: cutOff && { day: day(cutOff) } });

function reopen(ledger, cutOff, withRecords) {
  const { report, problem } = makeOneBook(ledger, options(cutOff, withRecords));
  expect(problem?.message).toBeUndefined();
  return compile(savedBook(report, "eob.xlsx"));
}

/** Every value of every record dated after a day, by account. */
function recordsAfter(ledger, cutOff) {
  const isLater = (account, record) => !cutOff || account.day(record) > day(cutOff);
  const values = (account, record) =>
    Object.fromEntries(
      account.fields.map((field) => [field.name, valueToText(field.get(record))]).filter(([, text]) => text),
    );
  return ledger.accounts
    .map((account) => [
      account.name,
      account.records.filter((record) => isLater(account, record)).map((record) => values(account, record)),
    ])
    .filter(([, records]) => records.length > 0);
}

const closings = (ledger) =>
  ledger.accounts
    .flatMap((account) => closingValues(account).map(({ field, value }) => [account.name, field.name, value]))
    .filter(([, , value]) => value);
const tabs = (ledger) => ledger.book.workbooks[0].sheets.map((sheet) => sheet.name);
const sample = (name) => compile({ workbooks: [WHOLE_BOOKS[name].workbook()] });

describe.each([
  ["the language", languageBooks],
  ["double entry", doubleEntryBooks],
])("books of %s", (_, books) => {
  test("a OneBook builds to the same accounts", () => {
    const property = fc.property(books, (text) => {
      const ledger = compileText(text);
      expect(problemsOf(ledger, ["error"])).toEqual([]);
      expect(recordsAfter(reopen(ledger))).toEqual(recordsAfter(ledger));
    });
    fc.assert(property);
  });

  test("after any cut-off, and after a second one, every later record has the same values", () => {
    const property = fc.property(books, someDay, someDay, (text, ...days) => {
      // A day long after the last record is refused.
      const ledger = compileText({
        ...text,
        sheetEnd: "type ; Note\naccount ; Notes ; Note\nadd ; Notes ; Date ; @2025-01-01",
      });
      let closed = ledger;
      for (const cutOff of days.sort()) {
        closed = reopen(closed, cutOff);
        expect(recordsAfter(closed, cutOff)).toEqual(recordsAfter(ledger, cutOff));
        expect(closings(closed)).toEqual(closings(ledger));
        expect(problemsOf(closed).filter((problem) => problem.startsWith("closed-period"))).toEqual([]);
      }
    });
    fc.assert(property);
  });
});

test("the family's OneBook has a tab for each kind of row, and builds the same from its file", async () => {
  const family = sample("family");
  const bytes = await reportBytes(makeOneBook(family, options()).report);
  const rebuilt = compile({ workbooks: [await readWorkbook(bytes, "eob.xlsx")] });
  expect(tabs(rebuilt)).toEqual([
    "sheetTypes",
    "sheetAccounts",
    "sheetSettings",
    "sheetCopies",
    "sheetFormats",
    "sheetRecords",
  ]);
  expect(problemsOf(rebuilt)).toEqual([]);
  expect(recordsAfter(rebuilt)).toEqual(recordsAfter(family));
});

test("closing the family's year leaves its balances, its history and its last weeks", () => {
  const family = sample("family");
  const closed = reopen(family, "2026-12-31");
  const days = closed.accounts.flatMap((account) =>
    account.name === "PayByYear" ? [] : account.records.flatMap((record) => account.day(record) ?? []),
  );
  expect(dayToText(Math.min(...days))).toBe("2026-11-25");
  expect(closings(closed)).toEqual(closings(family));
  expect(problemsOf(closed)).toEqual([]);
});

test("closing the workshop's first year keeps just the invoices that are paid in its last weeks or later", () => {
  const business = sample("workshop");
  const closed = reopen(business, "2025-12-31");
  expect(columnOf(closed, "Invoices", "Number").slice(0, 5)).toEqual(["1032", "1033", "1034", "1035", "1036"]);
  expect(statementTotals(closed)).toEqual(statementTotals(business));
  expect(dayToText(closed.plans.period.from)).toBe("2026-01-01");
  expect(problemsOf(closed)).toEqual([]);
});

describe("the plans of a closed book", () => {
  const balances = (ledger) => linesOf(tableOf(pagesOf(ledger).forecast, "Balances"));
  const SPENDING = `
    account ; Checking ; Bank
    account ; Savings ; Bank
    setInitValue ; Savings ; Balance ; 6000
    add ; Checking ; Date ; @2025-11-10 ; Minus ; 300 ; Category ; Food
    add ; Checking ; Date ; @2025-12-10 ; Minus ; 320 ; Category ; Food
    transfer ; @2025-06-10 ; Savings ; Checking ; 5000
    forecast ; @2025-06-10 ; Savings ; Checking ; 5000 ; Car ; once
    forecast ; @2025-01-10 ; Checking ; Food ; average|2
    budget ; Food ; 300`;

  test.each([
    ["with double entry", `${SPENDING}\naccount ; Food ; Expense`],
    ["with categories alone", SPENDING],
  ])("forecast as they did, %s", (_, text) => {
    const ledger = compileCleanly(text);
    const closed = reopen(ledger, "2025-12-31");
    expect(problemsOf(closed)).toEqual([]);
    expect(balances(closed)[1]).toMatch(/^Checking;4380;4070;3760;/);
    expect(balances(closed)).toEqual(balances(ledger));
  });

  test.each([
    ["family", "2026-12-31"],
    ["workshop", "2026-12-31"],
    // Its day is in December, and what is expected before a closing's day is no longer forecast.
    ["business", "2026-11-30"],
  ])("forecast as the %s book's did", (name, cutOff) => {
    const forecastOf = (ledger) => pagesOf(ledger).forecast && balances(ledger);
    expect(forecastOf(reopen(sample(name), cutOff))).toEqual(forecastOf(sample(name)));
  });

  test("keep an average whose months are all still there", () => {
    const closed = reopen(compileCleanly(`${SPENDING}\naccount ; Food ; Expense`), "2024-12-31");
    expect(closed.plans.forecasts[1].amount).toEqual({ kind: "average", months: 2 });
  });

  test.each([
    ["@2025-06-30", undefined],
    ["@2026-06-30", "2026-06-30"],
  ])("keep a report period to %s only if it has open days", (to, expected) => {
    const ledger = compileCleanly(`${SPENDING}\naccount ; Food ; Expense\nreportPeriod ; @2025-01-01 ; ${to}`);
    const { period } = reopen(ledger, "2025-12-31").plans;
    expect(period.to && dayToText(period.to)).toBe(expected);
  });
});

const WALLET = `
  type ; T ; V ; Balance|c=PREV+V
  account ; A ; T
  account ; B ; T
  add ; A ; Date ; @2024-04-01 ; V ; 4
  add ; A ; Date ; @2024-05-01 ; V ; 6 ; Marker ; good here
  add ; A ; Date ; @2025-05-01 ; V ; 1
  add ; B ; Date ; @2025-06-01 ; V ; LGH|A|Balance
  assertBalance ; A ; @2024-12-31 ; 10
  assertBalance ; B ; @2025-12-31 ; LGH|A|Balance`;

test("old records give way to an initial value, but for the one that a link reads", () => {
  const closed = reopen(compileCleanly(WALLET), "2024-12-31");
  expect(
    closed.commands.slice(3).map(({ row }) =>
      row.cells
        .map((cell) => (cell?.kind ? dayToText(cell.day) : cell))
        .join(" ")
        .trim(),
    ),
  ).toEqual([
    "assertBalance B 2025-12-31 LGH|A|Balance",
    "closedThrough 2024-12-31 posted",
    "reportPeriod 2025-01-01",
    "setInitValue A Balance 4",
    "add A Date 2024-05-01 V 6 Marker good here",
    "add A Date 2025-05-01 V 1",
    "add B Date 2025-06-01 V LGH|A|Balance",
  ]);
});

test("without the records, the declarations and settings remain", () => {
  const empty = reopen(compileCleanly(WALLET), undefined, false);
  expect(empty.accounts.map((account) => [account.name, account.records.length])).toEqual([
    ["A", 0],
    ["B", 0],
  ]);
  expect(empty.problems).toEqual([]);
});

test("rows with mistakes come along, and a book with errors is not closed", () => {
  const ledger = compileText(`${WALLET}\nad ; A ; Year ; 2025 ; V ; 5\nadd ; Nope ; Year ; 2025`);
  expect(reopen(ledger).problems.map(({ code }) => code)).toEqual(["unknown-command", "unknown-account"]);
  expect(makeOneBook(ledger, options("2024-12-31")).problem.code).toBe("cutoff-differs");
});

test("scanned statements become rows, even in a book with a Bank type of its own", () => {
  const csv = "Date,Description,Amount,Balance\n2024-12-14,Shop,-5.25,94.75\n2025-01-20,=1+1,20.00,114.75\n";
  const files = [{ path: "bank/union-2025.csv", bytes: new TextEncoder().encode(csv) }];
  const book = {
    workbooks: [workbookOf("type ; Bank ; Other\nscanBank ; bank")],
    attachments: [{ kind: "statements", path: "bank", status: "loaded", files }],
  };
  const ledger = compile(book, { importer: bankImporter });
  expect(recordsAfter(reopen(ledger))).toEqual(recordsAfter(ledger));
  expect(columnOf(reopen(ledger, "2024-12-31"), "Union", "Balance")).toEqual(["114.75"]);
});

test("a scanned line of the closed period is named, unless the statement's own balance takes it in", () => {
  const notesOf = (settings, csv) => {
    const files = [{ path: "bank/union.csv", bytes: new TextEncoder().encode(csv) }];
    const workbooks = [workbookOf(`account ; Union ; Bank\nscanBank ; bank\nclosedThrough ; @2025-12-31\n${settings}`)];
    const attachments = [{ kind: "statements", path: "bank", status: "loaded", files }];
    return compile({ workbooks, attachments }, { importer: bankImporter }).problems.map(({ message }) => message);
  };
  expect(
    notesOf(
      "setInitValue ; Union ; Balance ; 950",
      "Date,Description,Amount\n2025-12-22,Shop,-400\n2026-01-14,Shop,-20",
    ),
  ).toEqual([expect.stringContaining("1 line of this file (-400.00 in all) fell in the closed period")]);
  expect(notesOf("", "Date,Description,Amount,Balance\n2025-12-22,Shop,-400,550\n2026-01-14,Shop,-20,530")).toEqual([]);
  expect(
    notesOf(
      "setInitValue ; Union ; Balance ; 950",
      "Date,Description,Amount,Balance\n2025-12-22,Shop,-400,550\n2026-01-14,Shop,-20,530",
    ),
  ).toEqual([expect.stringContaining("550.00")]);
});
