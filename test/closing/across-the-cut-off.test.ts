import { describe, expect, test } from "vitest";
import {
  additionEdits,
  closingValues,
  compile,
  decimalToText,
  makeOneBook,
  previewImport,
  withEdits,
} from "../../src/engine/index.ts";
import { fileOf } from "../bank/support.ts";
import { bookOf, compileText, problemsOf } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { adding, DOUBLE, END, oneBookOf, textOf, typing, WALLET } from "./support.ts";

const balancesOf = (book) => {
  const ledger = compile(book);
  const balances = ledger.accounts.map((account) => [account.name, decimalToText(closingValues(account)[0].value)]);
  return { ...Object.fromEntries(balances.filter(([, value]) => value !== "0")), problems: problemsOf(ledger) };
};

function importing(book, account, ...lines) {
  const file = fileOf(["Date,Description,Amount", ...lines].join("\n"), `${lines[0].slice(0, 10)}.csv`);
  const { additions } = previewImport(book, compile(book), [{ file, account, choices: { flipSign: false } }]);
  return withEdits(book, additionEdits(book, additions));
}

const closed = (book) => oneBookOf(compile(book), END).book;
const SETUP = textOf(DOUBLE, "account;Savings;Bank", "categorize;shop;Food");

describe("a payment across the cut-off counts once", () => {
  test.each([
    ["2025-12-30", "Shop", "2026-01-02,SHOP"],
    ["2025-12-30", "Shop", "2025-12-31,SHOP"],
    ["2025-10-15", "Check 1042", "2026-01-09,CHECK 1042"],
  ])("if it is typed on %s as %s, and the account's first statement has %s", (date, words, line) => {
    const book = closed(bookOf(textOf(SETUP, adding("Cash", date, `Minus;20;Category;Food;Description;${words}`))));
    expect(balancesOf(importing(book, "Cash", `${line},-20`, "2026-01-20,SHOP,-1"))).toEqual({
      Cash: "-21",
      Food: "21",
      problems: [],
    });
  });

  test("if it is typed after its line was closed", () => {
    const book = closed(importing(bookOf(SETUP), "Cash", "2025-11-20,SHOP,-1", "2025-12-30,SHOP,-20"));
    const typed = typing(book, adding("Cash", "2026-01-02", "Minus;20;Category;Food;Description;Shop"));
    expect(balancesOf(typed)).toEqual({ Cash: "-21", Food: "21", problems: [] });
  });

  test("if a card's statement brings it after the closing, with a date before", () => {
    const december = ["2025-11-20,SHOP,-1", "2025-12-14,SHOP,-20"];
    const book = closed(importing(bookOf(SETUP), "Visa", ...december));
    const after = importing(
      importing(book, "Visa", "2025-12-13,SHOP,-300", "2026-01-10,SHOP,-4000"),
      "Visa",
      ...december,
    );
    expect(balancesOf(after)).toEqual({ Visa: "4321", Food: "4321", problems: [] });
  });

  test.each(["2025-12-12", "2025-12-17", "2025-12-21", "2025-12-29"])(
    "if it is a transfer of %s that one end names",
    (date) => {
      const next = `2025-12-${Number(date.slice(-2)) + 2}`;
      const start = bookOf(textOf(SETUP, "categorize;to savings;Savings"));
      const book = importing(importing(start, "Cash", `${date},TO SAVINGS,-200`), "Savings", `${next},DEPOSIT,200`);
      const later = importing(
        importing(closed(book), "Savings", "2026-01-03,DEPOSIT,200"),
        "Cash",
        "2026-01-02,TO SAVINGS,-200",
      );
      expect(balancesOf(later)).toEqual({ Cash: "-400", Savings: "400", problems: [] });
    },
  );

  test("if its two sides are typed with add", () => {
    const rows = [
      adding("Food", "2025-03-01", "Debit;1"),
      adding("Loan", "2025-03-02", "Credit;1"),
      adding("Food", "2025-12-30", "Debit;20"),
      adding("Loan", "2026-01-02", "Credit;20"),
    ];
    const { tabs, book } = oneBookOf(textOf(DOUBLE, "account;Loan;Liability", rows), END);
    expect([tabs.sheetKept, balancesOf(book)]).toEqual([[rows[2]], { Food: "21", Loan: "21", problems: [] }]);
  });
});

test("the new year's statements may come in any order", () => {
  const book = closed(importing(bookOf(SETUP), "Cash", "2025-12-01,SHOP,-1", "2025-12-02,SHOP,-1"));
  const february = importing(book, "Cash", "2026-01-25,SHOP,-20", "2026-02-10,SHOP,-20");
  const both = importing(february, "Cash", "2025-12-20,SHOP,-300", "2026-01-15,SHOP,-300");
  expect(balancesOf(both)).toEqual({ Cash: "-642", Food: "642", problems: [] });
});

test("a rule from before the closing is not called unused, and a new one is", () => {
  const book = closed(bookOf(textOf(SETUP, adding("Cash", "2025-03-01", "Minus;20;Description;Shop"))));
  expect(compile(book).problems).toEqual([]);
  expect(problemsOf(compile(typing(book, "categorize;shpo;Food")), ["note"])).toEqual(["unused-rule sheetLater!A1"]);
});

describe("the day of a closing", () => {
  const book = compileText(textOf(WALLET, adding("A", "2025-03-01", "V;1")));
  const refusalOn = (date) => makeOneBook(book, { withRecords: true, cutOff: { day: day(date) } }).problem?.message;

  test.each(["2062-12-31", "2026-12-31"])("is refused if it is %s, long after the last record", (date) => {
    expect(refusalOn(date)).toMatch(/last record, of 2025-03-01, .* close on 2025-12-31 or earlier\.$/);
  });

  test("may be the end of a quiet year, which is pointed out", () => {
    expect(oneBookOf(book, END).caveats[0]).toMatch(/last record is of 2025-03-01, well before/);
  });

  test("is not left in a row that does nothing", () => {
    const row = "cutOffDate;12;31;2025";
    const [problem] = compileText(row).problems;
    expect(problem).toMatchObject({ code: "idle-cutoff", severity: "warning", at: { row: 0 } });
    expect(compile(withEdits(bookOf(row), problem.fix.edits))).toMatchObject({
      problems: [],
      parameters: { oneBook: { withRecords: true } },
    });
    expect(compileText(`${row}\ncreateOneBook;no`).problems).toMatchObject([{ code: "idle-cutoff", severity: "note" }]);
  });
});
