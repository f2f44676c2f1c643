import { describe, expect, test } from "vitest";
import { findCell } from "../../src/engine/assist/explain/find-cell.ts";
import { explain, explainAsText, handleOf, layOut } from "../../src/engine/index.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { amountIn, at, DECLARATIONS, sumOfInputs } from "./support.ts";

const explained = (ledger, account, key, field) => explain(ledger, handleOf(findCell(ledger, { account, key, field })));
const brief = ({ inputs }) => inputs.map(({ label, value }) => `${label} = ${value}`);

/** The places of all typed cells that a figure comes from, by handles that have been through a message. */
function typedCells(ledger, { inputs }, figureAt) {
  return inputs.flatMap(({ handle, at }) =>
    handle ? typedCells(ledger, explain(ledger, structuredClone(handle), figureAt), figureAt) : (at ?? []),
  );
}

const withFormula = (formula, records) =>
  compileText(
    `type ; T ; A ; B ; Kind ; R|${formula}\naccount ; X ; T\n${records.map((cells, index) => `add ; X ; Year ; 2026 ; SeqNumber ; ${index + 1} ; ${cells}`).join("\n")}`,
  );

describe("a formula", () => {
  test.each([
    ["c=A-B", "10.00 − (-4.00)"],
    ["c=(A+B)*2", "(10.00 + (-4.00)) × 2"],
    ["c=A/(B*2)", "10.00 ÷ ((-4.00) × 2)"],
    ["c=-(A-B)", "−(10.00 − (-4.00))"],
    ["c=ROUND(MAX(A,B)/3,2)", "ROUND(MAX(10.00; -4.00) ÷ 3; 2)"],
    ['c=IF(Kind="sale",A,B)', 'IF("Sale" = "sale": yes, so 10.00)'],
  ])("%s is written out", (formula, withValues) => {
    expect(
      explained(withFormula(formula, ["A ; 10 ; B ; -4 ; Kind ; Sale"]), "X", "last", "R").formula.withValues,
    ).toBe(withValues);
  });

  test("only the branch that was taken gives inputs", () => {
    expect(brief(explained(withFormula("c=IF(A>0,A,B)", ["A ; 1 ; B ; 2"]), "X", "last", "R"))).toEqual(["A = 1.00"]);
  });

  test("a cell in error says why, and PREV passes over it", () => {
    const ledger = withFormula("c=PREV+A/B", ["A ; 6 ; B ; 2", "A ; 1", "A ; 1 ; B ; 1"]);
    expect(explained(ledger, "X", "2026.0.0.2", "R")).toMatchObject({
      value: "in error",
      how: expect.stringContaining("divide"),
    });
    expect(brief(explained(ledger, "X", "last", "R"))[0]).toBe("PREV: R of X 2026.00.00.0001 = 3.00");
  });

  test("a loop is explained without going round it", () => {
    const ledger = withFormula("c=A+1", ["A ; LNK|X|R"]);
    expect(explainAsText(ledger, { account: "X", key: "last", field: "R" }).text).toContain("in error");
  });
});

describe("a running balance", () => {
  const long = withFormula(
    "c=PREV+A",
    Array.from({ length: 1001 }, (_, index) => `A ; ${index}`),
  );

  test("is summed up in parts that add up, and that lead to every record", () => {
    const chain = explain(long, explained(long, "X", "last", "R").inputs[0].handle);
    expect(chain.how).toBe("R started at 0.00, and 1,000 records changed it by 499,500.00 in all.");
    expect(chain.inputs.length).toBeLessThanOrEqual(21);
    expect(sumOfInputs(chain)).toBe(amountIn(chain.value));
    expect(typedCells(long, chain).map(({ row }) => row)).toEqual(
      Array.from({ length: 1000 }, (_, index) => index + 2),
    );
  });

  test("starts at its last reset", () => {
    const ledger = withFormula("c=PREV-A", ["A ; 1", "Marker ; reset|R:50", "A ; 2", "A ; 3"]);
    const chain = explain(ledger, explained(ledger, "X", "last", "R").inputs[0].handle);
    expect(chain.inputs).toMatchObject([
      { value: "50.00", note: "set by a reset", at: at("H4") },
      { sign: "−", value: "2.00" },
    ]);
  });

  test("with interest gives each record's change", () => {
    const ledger = withFormula("c=PREV*1.1+A", ["R ; 100", "A ; 0", "A ; 1", "A ; 0"]);
    const chain = explain(ledger, explained(ledger, "X", "last", "R").inputs[0].handle);
    expect(chain.inputs.map(({ value }) => value)).toEqual(["100.00", "10.00", "12.00"]);
  });

  test("a g formula starts again with each key", () => {
    expect(explained(withFormula("g=PREV+A", ["A ; 1", "A ; 2"]), "X", "last", "R").inputs[0].note).toBe(
      "starts again with each key",
    );
  });

  test("a handle is refused once another record has taken its place", () => {
    const handle = handleOf(findCell(long, { account: "X", key: "2026.0.0.1", field: "R" }));
    expect(explain(compileText("type ; T ; R\naccount ; X ; T\nadd ; X ; Year ; 1999"), handle)).toBeUndefined();
  });
});

describe("through the book", () => {
  const ledger = compileCleanly({
    sheet1: DECLARATIONS,
    sheet2: `
      setInitValue ; Checking ; Balance ; 500
      add ; Gas ; Date ; @2026-03-05 ; Invoice ; A ; Amount ; 30
      add ; Checking ; Date ; @2026-03-05 ; Minus ; LNK|Gas|Amount ; Category ; Savings:10|Groceries ; Description ; Gas bill
      add ; Water ; Date ; @2026-03-06 ; Invoice ; A ; Paid ; 4
      add ; Water ; Date ; @2026-03-06 ; Invoice ; A ; Paid ; 5
      join ; 1 ; Gas ; Water ; Bills ; Invoice ; sum
      GroupSubtotalForChart ; Bills ; Invoice ; Paid ; none`,
  });

  test("a join's sum leads to each match", () => {
    expect(typedCells(ledger, explained(ledger, "Bills", "last", "Paid"))).toEqual([
      at("H4", "sheet2"),
      at("H5", "sheet2"),
    ]);
  });

  test("the rest of a split leads through the posting and the link to the typed amount", () => {
    const debit = explained(ledger, "Groceries", "last", "Debit");
    expect(sumOfInputs(debit)).toBe(amountIn("20"));
    expect(typedCells(ledger, debit)).toContainEqual(at("H2", "sheet2"));
  });

  test("every figure of the report is explained, and each total is the sum of its inputs", () => {
    const report = layOut(ledger);
    const figureAt = ({ sheet, row, column }) => report.figureAt(sheet, row, column);
    const targets = report.sheets.flatMap((sheet) =>
      [...sheet.rows()].flatMap(({ index, cells }) =>
        cells.flatMap((_, column) => ({ sheet: sheet.name, row: index, column })),
      ),
    );
    const figures = targets.filter(figureAt);
    expect(figures.some((target) => figureAt(target).kind === "total")).toBe(true);
    for (const target of figures) {
      const explanation = explain(ledger, { kind: "report", ...target }, figureAt);
      const { kind, method } = figureAt(target);
      if (kind === "total" && !method) expect(sumOfInputs(explanation)).toBe(amountIn(explanation.value));
      expect(typedCells(ledger, structuredClone(explanation), figureAt).every(({ file }) => file === "book.xlsx")).toBe(
        true,
      );
    }
  });

  test("as text", () => {
    expect(explainAsText(ledger, { account: "checking", key: "2026.3.5.0", field: "balance" }).text)
      .toMatchInlineSnapshot(`
      "Balance of Checking 2026.03.05.0000 = 470.00
      │ Calculated by a formula of the built-in type Bank.
      │ PREV+Net = 500.00 + (-30.00)
      ├─ PREV: Balance at the start = 500.00 (the opening balance, from setInitValue, book.xlsx › sheet2!D1)
      └─ Net = -30.00
         │ Calculated by a formula of the built-in type Bank. An empty field counts as 0.
         │ Plus-Minus = 0.00 − 30.00
         ├─ Plus = empty
         └─ Minus = 30.00
            │ The link LNK|Gas|Amount in sheet2!F3 reads Amount from Gas, in the record with the same date and SeqNumber.
            └─ Amount of Gas 2026.03.05.0000 = 30.00 (typed, book.xlsx › sheet2!H2)"
    `);
  });

  test.each([
    [{ account: "Chekcing", key: "last", field: "Net" }, 'Did you mean "Checking"?'],
    [{ account: "Gas", key: "last", field: "Price" }, 'Gas has no field named "Price". There are'],
    [{ account: "Gas", key: "7", field: "Amount" }, 'such as "2026.03.05.0000"'],
    [{ account: "Salary", key: "7", field: "Net" }, "Salary has no records."],
    [{ account: "Water", key: "2026-03-06", field: "Paid" }, "#2 is book.xlsx › sheet2!A5"],
  ])("%j is refused", (query, words) => {
    expect(explainAsText(ledger, query).message).toContain(words);
  });

  test("a number after a key picks one of several records", () => {
    expect(explained(ledger, "Water", "2026.03.06.0000#2", "Paid").value).toBe("5");
  });

  test("the text of a long chain of links is bounded", () => {
    const links = Array.from({ length: 300 }, (_, index) => `A ; LBK|X|A|2026.0.0.${index + 1}`);
    const { text } = explainAsText(withFormula("c=A", ["A ; 1", ...links]), { account: "X", key: "last", field: "R" });
    expect(text.split("\n").length).toBeLessThan(40);
    expect(text).toMatch(/…$/);
  });
});
