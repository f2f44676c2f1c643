import { describe, expect, test } from "vitest";
import { planRename } from "../../src/engine/index.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { linesOf, pagesOf, rowOf } from "./pages.ts";

const ACCOUNTS = `
account ; Checking ; Bank
account ; Savings ; Bank
account ; Equipment ; Asset
account ; BankLoan ; Liability
account ; TaxOwed ; Liability
account ; Sales ; Income
account ; Wages ; Expense
account ; Fees ; Expense`;

const tableFor = (text) => pagesOf(compileText(`${ACCOUNTS}\n${text}`)).cashFlow.tables[0];

/** Each line as `section label;figures`. */
function flowsOf(text) {
  const lines = linesOf(tableFor(text));
  const flows = lines.slice(
    0,
    lines.findIndex((line) => line.startsWith("Change in cash")),
  );
  const sectionAt = (index) => flows.slice(0, index).findLast((line) => line.endsWith(" activities"));
  return flows.flatMap((line, index) =>
    /^ +(?! |Total ).*;/.test(line) ? `${sectionAt(index).split(" ")[0]} ${line.trim()}` : [],
  );
}

describe("only cash that moved is shared", () => {
  test("a loan that paid a supplier, and tax that was withheld, are no cash", () => {
    expect(
      flowsOf(`journal ; @2026-01-06 ; Cutter
        debit ; Equipment ; 24600
        credit ; BankLoan ; 18000
        credit ; Checking
        journal ; @2026-01-31 ; Pay
        debit ; Wages ; 3000
        credit ; TaxOwed ; 620
        credit ; Checking`),
    ).toEqual(["Operating Wages;-2380", "Investing Equipment;-6600"]);
  });

  test("the shares add up to the cent, and Explain says how each is worked out", () => {
    const book = `journal ; @2026-01-06 ; Mixed
      debit ; Wages ; 100
      debit ; Fees ; 100
      debit ; Equipment ; 100
      credit ; BankLoan ; 200
      credit ; Checking`;
    expect(flowsOf(book)).toEqual(["Operating Wages;-33.33", "Operating Fees;-33.34", "Investing Equipment;-33.33"]);
    const [{ figure }] = rowOf(tableFor(book), "Fees").cells[0].terms();
    expect([figure.method, figure.terms().length]).toEqual([
      "The 100.00 of cash that moved, times this line's 100.00 of the 300.00 on its side, to the cent",
      4,
    ]);
  });

  test("a move between banks leaves only its fee, and what is on its way at the year's end", () => {
    expect(
      flowsOf(`add ; Checking ; Date ; @2025-12-30 ; Minus ; 995 ; Category ; Savings:1000|Fees ; ImportId ; a
        add ; Savings ; Date ; @2026-01-02 ; Plus ; 1000 ; ImportId ; b`),
    ).toEqual(["Operating Transfers;-1000;1000", "Operating Fees;5;0"]);
  });

  test("one day's loose records are not set against each other", () => {
    const add = (account, side, amount) => `add ; ${account} ; Date ; @2026-01-05 ; ${side} ; ${amount}`;
    const records = [
      ...[add("Till", "Debit", 100), add("Sales", "Credit", 80), add("TaxOwed", "Credit", 20)],
      ...[add("Till", "Credit", 60), add("BankLoan", "Debit", 50), add("Fees", "Debit", 10)],
    ];
    expect(flowsOf(`account ; Till ; Asset\nsetParent ; Till ; Cash\n${records.join("\n")}`)).toEqual([
      ...["Operating Sales;80", "Operating Fees;-10", "Operating TaxOwed;20", "Financing BankLoan;-50"],
    ]);
  });

  test("opening balances are cash at the start", () => {
    const table = tableFor("setInitValue ; Checking ; Balance ; 500\ntransfer ; @2026-01-05 ; Sales ; Checking ; 7");
    expect(linesOf(table)).toEqual(expect.arrayContaining(["Change in cash;7", "Cash at the start;500"]));
  });
});

describe("an account's section", () => {
  const sectionOf = (name, type, more = "") =>
    flowsOf(`account ; ${name} ; ${type}\n${more}\ntransfer ; @2026-01-05 ; Checking ; ${name} ; 1`)[0].split(" ")[0];

  test.each([
    ["Visa", "Card", "Operating"],
    ["AccountsReceivable", "Asset", "Operating"],
    ["Trade_creditors", "Liability", "Operating"],
    ["salestax", "Liability", "Operating"],
    ["TaxInstalments", "Asset", "Operating"],
    ["Taxi", "Asset", "Investing"],
    ["TaxiLoan", "Liability", "Financing"],
    ["NotesPayable", "Liability", "Financing"],
    ["Drawings", "Equity", "Financing"],
  ])("%s, of the type %s, is %s", (name, type, section) => expect(sectionOf(name, type)).toBe(section));

  test.each([
    ["setParent ; Stock ; Assets/Current assets", "Operating"],
    ["setParent ; Stock ; Non-current assets", "Investing"],
    ["cashFlowAs ; stock ; Financing", "Financing"],
    ["cashFlowAs ; Goods ; operating\nsetParent ; Stock ; Goods/Wood", "Operating"],
    ["setParent ; Stock ; Goods/Wood\ncashFlowAs ; Wood ; financing\ncashFlowAs ; Goods ; operating", "Financing"],
    ["setParent ; Stock ; Goods\ncashFlowAs ; Stock ; financing\ncashFlowAs ; Goods ; operating", "Financing"],
    ["cashFlowAs ; Stock ; financing\ncashFlowAs ; Stock ; operating", "Operating"],
  ])("with %j it is %s", (rows, section) => expect(sectionOf("Stock", "Asset", rows)).toBe(section));

  test.each([
    ["cashFlowAs ; Checking ; investing", "ignored-cell"],
    ["cashFlowAs ; Equipmnt ; investing", "unknown-account"],
    ["cashFlowAs ; Equipment ; other", "bad-value"],
  ])("%s is %s", (row, code) => {
    expect(compileText(`${ACCOUNTS}\n${row}`).problems.map((each) => each.code)).toEqual([code]);
  });

  test("Rename says when the new name changes it", () => {
    const compiled = compileCleanly(ACCOUNTS);
    const cautionsFor = (to) => planRename(compiled, compiled.book.workbooks[0].path, { from: "TaxOwed", to }).cautions;
    expect(cautionsFor("Revenue").map(({ message }) => message)).toEqual([
      expect.stringContaining("from operating to financing"),
    ]);
    expect(cautionsFor("PayrollTax")).toEqual([]);
  });
});

test("the page says so where an asset was paid for through a bill", () => {
  const bills = "bill ; @2026-01-06 ; 1 ; Oak ; 900 ; Equipment\nbill ; @2026-01-06 ; 2 ; Oak ; 50 ; Fees";
  const noteAfter = (number, amount) =>
    tableFor(`${bills}\ntransfer ; @2026-01-20 ; Checking ; #${number} ; ${amount}`).note;
  expect(noteAfter(1, 900)).toContain("bills for Equipment is under Payable, and not under investing");
  expect(noteAfter(2, 50)).toBe("Money in is positive, and money out is negative.");
});
