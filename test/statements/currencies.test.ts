import { describe, expect, test } from "vitest";
import { exportBook, layOut } from "../../src/engine/index.ts";
import { linesOf as sheetLines, sheetOf } from "../report/sheets.ts";
import { columnOf, compileCleanly, compileText, problemsOf } from "../support/books.ts";
import { linesOf, pagesOf } from "./pages.ts";

const add = (account, day, pairs) => `add ; ${account} ; Date ; @2026-07-${String(day).padStart(2, "0")} ; ${pairs}`;
const compiled = (...rows) => compileText(rows.join("\n"));
const errorsOf = (...rows) => problemsOf(compiled(...rows));
const notesOf = (book) => problemsOf(book, ["note"]).filter((problem) => problem.startsWith("mixed-currency"));

const DOUBLE = ["account ; Cash ; Bank", "account ; Travel ; Expense"];
const TWO = ["account ; Cash ; Bank", "account ; Wallet ; Bank"];
const spend = (day, amount) => `transfer ; @2026-07-0${day} ; Cash ; Travel ; ${amount}`;

describe("a code in a typed amount", () => {
  test.each([
    ["30 EUR", "30"],
    ["EUR 30", "30"],
    ["eur30", "30"],
    ["EUR -1.234,50", "-1234.5"],
    ["-EUR 30", "-30"],
    ["(30.00 USD)", "-30"],
    ["$1,234 CAD", "1234"],
  ])("%s is %s", (text, value) => {
    expect(columnOf(compileCleanly(`${TWO[0]}\n${add("Cash", 1, `Plus ; ${text}`)}`), "Cash", "Plus")).toEqual([value]);
  });

  test.each(["30 ABC", "€30 USD", "EUR 30 EUR", "EUR", "30 EUROS", "1,234 KWD"])("%s is refused", (text) => {
    expect(errorsOf(TWO[0], add("Cash", 1, `Plus ; ${text}`))).toEqual(["bad-amount sheet1!F2"]);
  });

  test("stays text where no amount is needed, and names no currency there", () => {
    const book = compiled(...DOUBLE, add("Cash", 1, "Minus ; $5 ; Category ; Travel ; Description ; 30 EUR"));
    expect([columnOf(book, "Cash", "Description"), problemsOf(book)]).toEqual([["30 EUR"], []]);
  });
});

describe("with double entry", () => {
  test("the first place that differs is the one error", () => {
    expect(errorsOf(...DOUBLE, spend(5, "$30"), spend(2, "€45"), spend(1, "£3"))).toEqual(["mixed-currency sheet1!E4"]);
  });

  test("a bare $ fits any one dollar, and no dirham", () => {
    expect(errorsOf(...DOUBLE, spend(1, "$30"), spend(2, "45 CAD"), spend(3, "C$4"), spend(4, 7))).toEqual([]);
    expect(errorsOf(...DOUBLE, spend(1, "$30"), spend(2, "45 CAD"), spend(3, "US$4"))).toEqual([
      "mixed-currency sheet1!E5",
    ]);
    expect(errorsOf(...DOUBLE, spend(1, "$30"), spend(2, "45 AED"))).toEqual(["mixed-currency sheet1!E4"]);
  });

  test("the currency row is the reference, wherever it stands", () => {
    expect(errorsOf(...DOUBLE, spend(1, "$30"), spend(2, "€45"), "currency ; eur")).toEqual([
      "mixed-currency sheet1!E3",
    ]);
  });

  test("opening balances, journal lines and statements count", () => {
    const opening = "setInitValue ; Cash ; Balance ; €100";
    expect(errorsOf(...DOUBLE, opening, "journal ; @2026-07-01", "debit ; Travel ; $5", "credit ; Cash")).toEqual([
      "mixed-currency sheet1!C5",
    ]);
    expect(errorsOf(...DOUBLE, opening, "statement ; Cash ; ; @2026-07-31 ; ; ; ; Currency ; USD")).toEqual([
      "mixed-currency sheet1!A4",
    ]);
  });

  test("what is posted counts, and a price that is converted first does not", () => {
    const trip = [
      ...DOUBLE,
      "type ; Trip ; Price ; Rate ; Cost|c=Price*Rate",
      "account ; Paris ; Trip",
      spend(1, "$30"),
      add("Paris", 2, "Price ; €10 ; Rate ; 1.1"),
    ];
    expect(errorsOf(...trip, "post ; Paris ; Cost ; Travel ; Cash")).toEqual([]);
    expect(errorsOf(...trip, "post ; Paris ; Price ; Travel ; Cash")).toEqual(["mixed-currency sheet1!F6"]);
  });
});

describe("without double entry", () => {
  const APART = [
    ...TWO,
    add("Cash", 1, "Minus ; $30 ; Category ; Food"),
    add("Wallet", 2, "Minus ; €45 ; Category ; Hotel"),
  ];

  test("one account holds one currency", () => {
    expect(errorsOf(...APART, add("Cash", 3, "Plus ; £1"))).toEqual(["mixed-currency sheet1!F5"]);
  });

  test("accounts stand alone, and the overview leaves their totals out", () => {
    const book = compiled(...APART);
    expect([problemsOf(book), notesOf(book), pagesOf(book).overview]).toEqual([[], ["mixed-currency sheet1!F4"], []]);
    expect(pagesOf(compiled(...APART.slice(0, 3))).overview).toHaveLength(2);
  });

  test("a budget keeps each currency's lines, without their total", () => {
    const [summary] = pagesOf(compiled(...APART, "budget ; Food ; 50", "budget ; Hotel ; 60")).budget.tables;
    expect(linesOf(summary)).toEqual(["Spending", " Food;50;30;20;50;30;20", " Hotel;60;45;15;60;45;15"]);
  });

  test("a budget or a forecast that would add them is left out, with a note on its row", () => {
    const plans = [
      "budget ; Food ; 50",
      "forecast ; @2026-08-01 ; Cash ; Wallet ; 10",
      "forecast ; @2026-08-01 ; Cash ; Food ; 5",
    ];
    const book = compiled(...APART, add("Wallet", 3, "Minus ; 2 ; Category ; Food"), ...plans);
    expect(Object.keys(pagesOf(book))).toEqual(["overview"]);
    expect(notesOf(book).slice(1)).toEqual(["mixed-currency sheet1!A6", "mixed-currency sheet1!A7"]);
  });

  test("a view that adds them is an error at its copy", () => {
    const view = ["account ; All ; Bank", "copyAccount ; 1 ; Cash ; All"];
    expect(errorsOf(...APART, ...view)).toEqual([]);
    expect(errorsOf(...APART, ...view, "copyAccount ; 2 ; Wallet ; All")).toEqual(["mixed-currency sheet1!A7"]);
  });
});

describe("in a type of the user's own", () => {
  const log = (type, ...records) => [
    `type ; Log ; ${type}`,
    "account ; Trip ; Log",
    ...records.map((pairs, index) => add("Trip", index + 1, pairs)),
  ];

  test("fields that are not added to each other may differ", () => {
    const type = "Price ; Paid ; Prices|c=PREV+Price ; Total|c=PREV+Paid";
    expect(errorsOf(...log(type, "Price ; €10 ; Paid ; $11", "Price ; €20 ; Paid ; $22"))).toEqual([]);
  });

  test("so may a field that nothing adds up, or that is converted first", () => {
    expect(errorsOf(...log("Price", "Price ; €10", "Price ; $20"))).toEqual([]);
    expect(
      errorsOf(...log("Price ; Rate ; Total|c=PREV+Price*Rate", "Price ; €10 ; Rate ; 1.1", "Price ; $20 ; Rate ; 1")),
    ).toEqual([]);
  });

  test("a running total may not, unless it is reset between them", () => {
    const type = "Price ; Total|c=PREV+Price";
    expect(errorsOf(...log(type, "Price ; €10", "Price ; 3", "Price ; $20"))).toEqual(["mixed-currency sheet1!F5"]);
    expect(errorsOf(...log(type, "Price ; €10", "Marker ; reset|Total:0", "Price ; $20"))).toEqual([]);
  });

  test("a subtotal may not; grouped by currency, only its total is warned of", () => {
    const rows = log("Price ; Land", "Price ; €10 ; Land ; FR", "Price ; $20 ; Land ; US");
    const severities = (by) =>
      compiled(...rows, `GroupSubtotalForChart ; Trip ; ${by} ; Price`).problems.map(
        ({ code, severity }) => `${code} ${severity}`,
      );
    expect([severities("Year"), severities("Land")]).toEqual([["mixed-currency error"], ["mixed-currency warning"]]);
  });
});

describe("the currency row", () => {
  const text = (book, options) => [...exportBook(book, "hledger", options).text].join("");

  test("goes into the exports, unless another is asked for", () => {
    const book = compiled(...DOUBLE, spend(1, 30), "currency ; EUR");
    expect(text(book)).toContain("30.00 EUR\n");
    expect(text(book, { currency: "USD" })).toContain("30.00 USD\n");
    expect(text(compiled(...DOUBLE, spend(1, "€30")))).toContain(" 30.00\n");
  });

  test("goes into the headings", () => {
    const report = layOut(compiled(...DOUBLE, spend(1, 30), "currency ; EUR"));
    for (const name of ["BalanceSheet", "Journal", "Main_Overview"])
      expect(sheetLines(sheetOf(report, name)).join("\n")).toContain(" in EUR");
  });
});
