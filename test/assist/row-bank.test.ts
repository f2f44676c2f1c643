import { describe, expect, test } from "vitest";
import { declarationsOf, rowHelp, rowResult } from "../../src/engine/index.ts";
import { bookOf, compileText } from "../support/books.ts";
import { GUESSING } from "./review-books.ts";
import { at, cellsOf, DECLARATIONS } from "./support.ts";

/** What the last row that holds `words` did. */
function outcome(text, words) {
  const row = text
    .replace(/^\n/, "")
    .split("\n")
    .findLastIndex((line) => line.includes(words));
  return rowResult(compileText(text), at(`A${row + 1}`)).summary.join(" ");
}

describe("what a row has to do with the bank", () => {
  const PAPER = `
    account ; Checking ; Bank
    setInitValue ; Checking ; Balance ; 1000
    add ; Checking ; Date ; @2026-01-10 ; Minus ; 100 ; Status ; cleared
    add ; Checking ; Date ; @2026-01-28 ; Minus ; 75 ; Description ; Cheque 12`;

  test("a statement agrees or differs, and names what is outstanding", () => {
    const found = (closing) => outcome(`${PAPER}\nstatement ; Checking ; ; @2026-01-31 ; ; ${closing}`, "statement");
    expect(found(900)).toBe(
      'Checking agrees with the bank: 900.00 at the end of 2026-01-31. 1 record was outstanding: "Cheque 12" of 2026-01-28 (75.00 out). With it, the book has 825.00.',
    );
    expect(found(825)).toContain("comes to 900.00, which is 75.00 more than the bank's 825.00");
    expect(found("")).toContain("no closing balance");
  });

  test("a verdict says what it did, or that it names no record", () => {
    const said = (amount) =>
      outcome(
        `${PAPER}\nstatement ; Checking ; ; @2026-01-31 ; ; 825\nreviewed ; Checking ; cleared ; @2026-01-28 ; ${amount} ; ; @2026-01-31`,
        "reviewed",
      );
    expect(said(-75)).toBe("The record of 2026-01-28 (75.00 out, Checking) had cleared by 2026-01-31.");
    expect(said(75)).toBe("It applies to no record.");
  });

  test.each([
    ["matched", "Birthday", 'It stands for "FUEL STOP" of 2026-03-05 on the statement of Checking.'],
    ["matched", "FUEL STOP", "not counted again, because the typed record Checking 2026.03.03"],
    ["replaced", "ImportId ; b", "a later download has it in another form: Checking 2026.03.05"],
    ["replaced", "ImportId ; c", 'It counts in place of "HARBOUR CAFE" of 2026-03-05'],
    ["paired", "DEPOSIT", 'It is one transfer with "ONLINE TRANSFER" of 2026-03-03 in Checking.'],
  ])("what was %s is told on the row with %s", (kind, words, told) => {
    expect(outcome(GUESSING[kind], words)).toContain(told);
  });

  test("a currency row names the book's", () => {
    expect(outcome(`${PAPER}\ncurrency ; eur`, "currency")).toContain("EUR as the book's currency");
  });
});

describe("help with the cells", () => {
  const declarations = declarationsOf(bookOf(DECLARATIONS));
  const help = (text, column = "A") => rowHelp(declarations, { ...at(`${column}40`), cells: cellsOf(text) });
  const offered = (text, column) => help(text, column).choices.map(({ label }) => label);

  test("a pair's value is labelled by its name, and each name is offered once", () => {
    const rule = "categorize ; venmo ; Groceries ; ; direction";
    expect(help(rule).cells.at(-1)).toMatchObject({ column: 5, label: "Direction" });
    expect(offered(rule, "F")).toEqual(["in", "out"]);
    expect(offered(`${rule} ; in`, "G")).toEqual(["Amount", "From", "To", "BankCategory", "Payee", "Tags"]);
    expect(offered("closedThrough ; @2025-12-31", "C")).toEqual(["posted"]);
    expect(offered("currency ; USD", "B")).toContain("EUR");
  });

  test("Import's own fields are not offered", () => {
    const row = "add ; Checking ; ImportId ; a ; StatementId ; s ; PostedOn ; @2026-03-05";
    expect(offered(row, "I")).toContain("Minus");
    expect(offered("add ; Checking", "C").filter((name) => /Id$|PostedOn/.test(name))).toEqual([]);
    expect(help(row).cells[5].hint).toContain("Import writes this");
  });

  test("a statement is not judged without the book's records", () => {
    expect(help("statement ; Checking ; @2026-01-01 ; @2026-01-31 ; 10 ; 900").problems).toEqual([]);
    expect(help("reviewed ; Checking ; outstanding ; @2026-03-03 ; -75").problems).toEqual([]);
  });
});
