import { expect, test } from "vitest";
import { checkCase, readSections } from "../support/cases.ts";
import { columnOf, compileText, problemsOf } from "../support/books.ts";
import { debitsOf, messagesOf } from "../support/figures.ts";

const CLOSED =
  "account ; Cash ; Bank\naccount ; Food ; Expense\nclosedThrough ; @2024-12-31\nclosedThrough ; @2025-12-31";

test.each([
  ["add ; Cash ; Date ; @2025-12-31 ; Minus ; 5 ; Category ; Food", true],
  ["add ; Cash ; Date ; @2026-01-01 ; Minus ; 5 ; Category ; Food", false],
  ["add ; Cash ; Date ; @1900-01-01 ; Minus ; 5 ; Category ; Food", true],
  ["add ; Cash ; Date ; @1899-12-31 ; Minus ; 5", false],
  ["transfer ; @2025-12-31 ; Cash ; Food ; 5", true],
  ["transfer ; @2026-01-01 ; Cash ; Food ; 5", false],
])("%s counts, and is warned of unless it is on a kept tab: %s", (text, isWarned) => {
  const row = text.replace("@1899", "1899").replace("@1900", "1900");
  const book = compileText({ sheet1: CLOSED, sheet2: row });
  const closedIn = (ledger) => problemsOf(ledger).filter((problem) => !problem.startsWith("odd-date"));
  expect([closedIn(book), debitsOf(book, "Cash")]).toEqual([isWarned ? ["closed-period sheet2!A1"] : [], "-5"]);
  expect(closedIn(compileText({ sheet1: CLOSED, SheetKEPT2: row }))).toEqual([]);
});

test.each([
  [["2025-12-31"], "an imported line of Cash (-5.00 in all) is"],
  [["2025-12-30", "2025-12-31"], "2 imported lines of Cash (-10.00 in all) are"],
])("imported rows of %j are skipped, and a typed opening balance stays", (days, words) => {
  const rows = [...days, "2026-01-01"].map(
    (date) => `add ; Cash ; Date ; @${date} ; Minus ; 5 ; Category ; Food ; ImportId ; ${date}`,
  );
  const book = compileText([CLOSED, "setInitValue ; Cash ; Balance ; 100", ...rows].join("\n"));
  expect([columnOf(book, "Cash", "Balance"), debitsOf(book, "Food")]).toEqual([["95"], "5"]);
  expect(book.bookkeeping.skipped.map(({ reason }) => reason)).toEqual(days.map(() => "closed"));
  expect(problemsOf(book, ["warning", "note"])).toEqual(["closed-lines sheet1!A6"]);
  expect(messagesOf(book)).toContain(words);
});

test.each([
  ["Bank", "-40,60", "-7,53", "53"],
  ["Card", "-40,-140", "-7,-147", "147"],
])("a %s statement's opening balance moves on past its closed lines", (type, closed, open, balance) => {
  checkCase(
    readSections(`
--- sheet sheet1
account ; Union ; ${type}
closedThrough ; @2025-12-31
scanBank ; bank
--- file bank/union.csv
Date,Description,Amount,Balance
2025-12-31,Shop,${closed}
2026-01-01,Bakery,${open}
--- account Union
Minus ; Balance
7 ; ${balance}`),
  );
});

test.each([
  ["Bank", "53", "53"],
  ["Card", "-147", "147"],
])("a %s statement's opening balance moves on past closed rows that were imported earlier", (type, stated, balance) => {
  checkCase(
    readSections(`
--- sheet sheet1
account ; Union ; ${type}
closedThrough ; @2025-12-31
add ; Union ; Date ; @2025-12-31 ; Minus ; 40 ; Description ; Shop ; ImportId ; a
scanBank ; bank
--- file bank/union.csv
Date,Description,Amount,Balance
2026-01-01,Bakery,-7,${stated}
--- account Union
Minus ; Balance
7 ; ${balance}
--- notes
closed-lines ; sheet1!3`),
  );
});
