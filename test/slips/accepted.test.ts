import { expect, test } from "vitest";
import { compile, makeOneBook, planNextMonth, withEdits, withNewTab } from "../../src/engine/index.ts";
import { reviewLists } from "../../src/engine/assist/review/lists.ts";
import { bookOf, problemsOf, workbookOfReport } from "../support/books.ts";

const DECLARED = "account ; Checking ; Bank\naccount ; Food ; Expense";
const COFFEE = "transfer ; @2026-03-02 ; Checking ; Food ; 4 ; Coffee";

/** The tab that the buttons under all of a book's warnings write. */
function answersFor(tabs) {
  const book = bookOf(tabs);
  const edits = compile(book).problems.flatMap(({ accept }) => accept?.edits ?? []);
  return withEdits(book, edits).workbooks[0].sheets.at(-1);
}

function compileWith(answers, tabs) {
  const [workbook] = bookOf(tabs).workbooks;
  return compile({ workbooks: [{ ...workbook, sheets: [...workbook.sheets, answers] }] });
}

const TWICE = `${DECLARED}\n${COFFEE}\n${COFFEE}`;

test("an accepted warning is off the list wherever its row goes", () => {
  const answers = answersFor(TWICE);
  expect(answers.name).toBe("sheetReviewed");
  for (const tabs of [
    TWICE,
    `${COFFEE}\n* New\n\n${DECLARED}\n${COFFEE}`,
    { sheetA: DECLARED, sheetB: `${COFFEE}\n${COFFEE}` },
  ]) {
    const { problems, accepted } = compileWith(answers, tabs);
    expect(problems).toEqual([]);
    expect(accepted.map(({ problem }) => problem.code)).toEqual(["duplicate-row"]);
  }
});

test.each([
  ["a third copy", TWICE, `${TWICE}\n${COFFEE}`, "duplicate-row sheet1!A5"],
  ["another amount", TWICE, TWICE.replaceAll("; 4 ;", "; 40 ;"), "duplicate-row sheet1!A4"],
  ["another ignored amount", `${DECLARED}\n${COFFEE} ; 5`, `${DECLARED}\n${COFFEE} ; 6`, "ignored-cell sheet1!G3"],
  [
    "one more record without a category",
    `${DECLARED}\nadd ; Checking ; Date ; @2026-03-02 ; Minus ; 4`,
    `${DECLARED}\nadd ; Checking ; Date ; @2026-03-02 ; Minus ; 4\nadd ; Checking ; Date ; @2026-03-03 ; Minus ; 5`,
    "uncategorized sheet1!A3",
  ],
])("it comes back with %s", (_, before, after, problem) => {
  const answers = answersFor(before);
  expect(problemsOf(compileWith(answers, before))).toEqual([]);
  expect(problemsOf(compileWith(answers, after))).toEqual([problem]);
});

test("a warning about one cell stays accepted in next month's copy of the row", () => {
  const row = `${COFFEE} ; monthly`;
  const next = row.replace("03-02", "04-02").replace("; 4 ;", "; 4.5 ;");
  expect(problemsOf(compileWith(answersFor(`${DECLARED}\n${row}`), `${DECLARED}\n${row}\n${next}`))).toEqual([]);
});

test("an error has no button, and no row covers it", () => {
  const row = "add ; Nowhere ; Year ; 2026";
  const { problems } = compile(bookOf(`${row}\naccepted ; unknown-account ; ; ${row}`));
  expect(problems.map(({ code, accept }) => [code, accept])).toEqual([["unknown-account", undefined]]);
});

test("a note that starts with the word is still a note", () => {
  expect(problemsOf(compile(bookOf("Accepted ; by the board")))).toEqual(["note-row sheet1!A1"]);
});

test("Next month keeps it, for the old row and for its copy", () => {
  const tabs = { sheet1: DECLARED, repeatMar: `${COFFEE} ; monthly` };
  const ledger = compileWith(answersFor(tabs), tabs);
  const { problems, accepted } = compile(withNewTab(ledger.book, planNextMonth(ledger)));
  expect([problems, accepted.map(({ problem }) => problem.at.sheet)]).toEqual([[], ["repeatMar", "repeatApr"]]);
});

test("the OneBook keeps it", () => {
  const { report } = makeOneBook(compileWith(answersFor(TWICE), TWICE), { withRecords: true });
  const rebuilt = compile({ workbooks: [workbookOfReport(report)] });
  expect([rebuilt.problems, rebuilt.accepted.length]).toEqual([[], 1]);
});

test("Review lists it, says when it has lapsed, and takes it back", () => {
  const answers = answersFor(TWICE);
  const listed = (ledger) => reviewLists(ledger, "book.xlsx", 5).verdicts.items;
  const ledger = compileWith(answers, TWICE);
  const [{ text, takeBack }] = listed(ledger);
  expect(text).toMatch(/^Accepted at sheet1!A4: This entry repeats/);
  expect(problemsOf(compile(withEdits(ledger.book, takeBack.edits)))).toEqual(["duplicate-row sheet1!A4"]);
  expect(listed(compileWith(answers, DECLARED))[0].text).toMatch(/^This accepts no warning now/);
});

test("to accept a warning brings back those that it stood for", () => {
  const rows = [1, 2].map((day) => `add ; Checking ; Date ; @2026-03-0${day} ; Minus ; 5 ; Description ; market`);
  const book = [DECLARED, "categorize ; markte ; Food", ...rows].join("\n");
  expect(problemsOf(compile(bookOf(book)))).toEqual(["odd-name sheet1!B3"]);
  expect(problemsOf(compileWith(answersFor(book), book))).toEqual([expect.stringMatching(/^uncategorized/)]);
});

test("an entry's negative rest is accepted only at its amount", () => {
  const entry = (amount) =>
    `${DECLARED}\naccount ; Pay ; Income\njournal ; @2026-03-02\ndebit ; Food ; 5\ncredit ; Checking ; ${amount}\ncredit ; Pay`;
  const answers = answersFor(entry(5.02));
  expect([5.02, 502].map((amount) => problemsOf(compileWith(answers, entry(amount))))).toEqual([
    [],
    ["odd-sign sheet1!A4"],
  ]);
});

test("a file that took another's place is accepted, and the next one is not", () => {
  const compileWithFile = (rows, ...more) => {
    const [main, other] = [DECLARED, rows].map((text) => bookOf(text).workbooks[0]);
    const workbooks = [
      { ...main, sheets: [...main.sheets, ...more] },
      { ...other, path: "ann.xlsx", hasDisplaced: true },
    ];
    return compile({ workbooks });
  };
  const first = compileWithFile(COFFEE);
  const answers = withEdits(first.book, first.problems[0].accept.edits).workbooks[0].sheets.at(-1);
  expect([COFFEE, COFFEE.replace("; 4", "; 9")].map((rows) => problemsOf(compileWithFile(rows, answers)))).toEqual([
    [],
    ["same-name ann.xlsx"],
  ]);
});

test("a balance that a Repeat row pays again is accepted for that month alone", () => {
  const tabsUpTo = (months) => ({
    sheet1: `account ; Checking ; Bank
account ; Visa ; Bank
type ; Bill ; Amount
account ; Due ; Bill
add ; Visa ; Date ; @2026-01-02 ; Plus ; 5 ; Marker ; good here
add ; Visa ; Date ; @2026-02-02 ; Plus ; 7
Repeat ; Checking ; Year ; link ; SeqNumber ; 41 ; Plus ; LNK|Due|Amount ; Minus ; LGH|Visa|Balance`,
    repeatAll: months.map((month) => `add ; Due ; Date ; @2026-0${month}-20 ; SeqNumber ; 41 ; Amount ; 1`).join("\n"),
  });
  const answers = answersFor(tabsUpTo([1, 2]));
  expect(problemsOf(compileWith(answers, tabsUpTo([1, 2])))).toEqual([]);
  expect(problemsOf(compileWith(answers, tabsUpTo([1, 2, 3])))).toEqual(["stale-marker sheet1!J7"]);
});
