import { expect, test } from "vitest";
import { compileCleanly, compileText, problemsOf } from "../support/books.ts";

test("the last title stands, and a comment may follow it", () => {
  const { parameters } = compileCleanly("title ; Old\nTitle ; Our budget ; * since May\nreportStyle ; Plain");
  expect(parameters).toMatchObject({ title: "Our budget", reportStyle: "plain" });
});

test.each(["Title", "Title ; Author ; Price", "Title ; ; Late", "reportStyle", "reportStyle ; fancy"])(
  "%s stays a note",
  (row) => {
    const book = compileText(row);
    expect(problemsOf(book)).toEqual(["note-row sheet1!A1"]);
    expect(book.parameters).toMatchObject({ title: undefined, reportStyle: undefined });
  },
);

test("a title among a journal's lines does not end the entry", () => {
  const { journal } = compileCleanly(`
    account ; Cash ; Bank
    account ; Food ; Expense
    journal ; @2026-01-05
    debit ; Food ; 5
    Title ; Our budget
    credit ; Cash`);
  expect(journal.postings()).toHaveLength(2);
});
