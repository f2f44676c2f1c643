import { describe, expect, test } from "vitest";
import {
  categoryEdits,
  cellText,
  compile,
  dayOf,
  declarationsOf,
  fillTemplate,
  findLines,
  missingAccounts,
  planNextMonth,
  planRename,
  reviewLists,
  rowHelp,
  rowResult,
  suggestCategories,
  uncategorizedGroups,
  withEdits,
} from "../../src/engine/index.ts";
import { noteChanges } from "../../src/engine/assist/register/notes.ts";
import { withNewTab } from "../../src/engine/closing/next-month/trial.ts";
import { bookWith, openItems } from "../business/support.ts";
import { compileText, problemsOf } from "../support/books.ts";
import { at, cellsOf } from "./support.ts";

const FILE = "book.xlsx";
const INVOICE = "invoice ; @2026-03-10 ; 101 ; Acme ; 640 ; Sales";
const TAXED = "tax ; Standard ; 20% ; VAT\ntaxOn ; Software ; Standard\ntaxReturn ; quarterly";
const line = (date, description, amount, more = "") =>
  `add ; Checking ; Date ; @2026-${date} ; Description ; ${description} ; ${amount < 0 ? "Minus" : "Plus"} ; ${Math.abs(amount)}${more}`;
const register = (rows, header = "Date ; Description ; Amount ; Category ; ByRule") => ({
  Register: `${header}\n${rows}`,
});
const TABLE = "table ; Register ; Checking";

const after = (book, { edits }) => compile(withEdits(book.book, edits));

describe("Review", () => {
  test("offers the open item, and choosing it changes that line alone", () => {
    const book = bookWith(`${INVOICE}\n${line("03-20", "ACME LTD", 640)}\n${line("03-25", "ACME LTD", 15)}`);
    const [{ payments }] = uncategorizedGroups(book);
    expect(payments.map(({ label }) => label)).toEqual([
      "Invoice 101, Acme, 640.00 open, for the 640.00 of 2026-03-20",
    ]);
    expect(findLines(book, "640").lines[0].payments[0].label).toBe("Invoice 101, Acme, 640.00 open");
    const paid = after(book, categoryEdits(book, FILE, payments[0]));
    expect([openItems(paid), paid.bookkeeping.rules, paid.bookkeeping.uncategorized.length]).toEqual([[], [], 1]);
    expect(categoryEdits(book, FILE, { category: "#101", text: "ACME", direction: "in" }).message).toMatch(/one line/);
  });

  test("offers a customer's open items for a part payment, and suggests no category that would count it twice", () => {
    const lines = [line("03-20", "ACME SALES", 200), line("03-21", "ACME REFUND", -9), line("02-01", "ACME EARLY", 8)];
    const book = bookWith([INVOICE, ...lines].join("\n"));
    const offered = (text) => findLines(book, text).lines[0].payments?.map(({ category }) => category);
    expect(["SALES", "REFUND", "EARLY"].map(offered)).toEqual([["#101"], undefined, undefined]);
    const earlier = line("02-20", "ACME SALES", 90, " ; Category ; Sales");
    expect(suggestCategories(bookWith(`${earlier}\n${lines[0]}`)).map(({ label }) => label)).toEqual(["Sales"]);
    expect(suggestCategories(bookWith(`${INVOICE}\n${earlier}\n${lines[0]}`))).toEqual([]);
  });

  test("makes no rule and no account of a number, alone or in a split", () => {
    const book = bookWith(`${INVOICE}\n${line("03-20", "ACME LTD", 700)}`);
    const choose = (category) => categoryEdits(book, FILE, { category, text: "ACME", direction: "in" });
    const paid = after(book, choose("#101:640|Sales"));
    expect([openItems(paid), paid.bookkeeping.rules, problemsOf(paid)]).toEqual([[], [], []]);
    expect(choose("#102").message).toMatch(/^No invoice or bill/);
  });

  test("suggests no Income for a line that may pay an item", () => {
    const lines = `${line("02-20", "ACME LTD", 90, " ; Category ; Sales")}\n${line("03-20", "ACME LTD", 640)}`;
    expect(suggestCategories(bookWith(lines)).map(({ label }) => label)).toEqual(["Sales"]);
    expect(suggestCategories(bookWith(`${INVOICE}\n${lines}`))).toEqual([]);
  });

  test("shows a line that its number matched, which can be overruled", () => {
    const book = bookWith(`${INVOICE}\n${TABLE}`, register("@2026-03-20 ; ACME INV 101 ; 640"));
    expect(noteChanges(book, FILE)[0].cells.at(-1).text).toMatch(/#101$/);
    const [guess] = reviewLists(book, FILE, 20).otherGuesses.items;
    expect([guess.title, guess.other.description]).toEqual(["Taken for the payment of #101", "Invoice 101 to Acme"]);
    const overruled = after(book, guess.overrule);
    expect([openItems(overruled, "number"), reviewLists(overruled, FILE, 20).otherGuesses.count]).toEqual([["101"], 0]);
    expect(findLines(overruled, "acme").lines[0].category).toBe("UncategorizedIn");
  });

  test.each([
    ["a typed category", line("03-20", "ACME", 640, " ; Category ; Sales")],
    ["a rule", `categorize ; ACME ; Sales\n${line("03-20", "ACME", 640)}`],
    ["a transfer", "transfer ; @2026-03-20 ; Sales ; Checking ; 640"],
    ["a rule in a table", `categorize ; ACME ; Sales\n${TABLE}`, register("@2026-03-20 ; ACME ; 640")],
    [
      "a rule and no cell",
      `categorize ; ACME ; Sales\n${TABLE}`,
      register("@2026-03-20 ; ACME ; 640\n@2026-03-21 ; ACME ; 5", "Date ; Description ; Amount"),
    ],
  ])("a payment that counts twice by %s has a button that mends it", (_, rows, tabs) => {
    const book = bookWith(`${INVOICE}\n${rows}`, tabs);
    const mended = after(book, book.problems.find(({ code }) => code === "possible-duplicate").choices[0]);
    expect([openItems(mended), problemsOf(mended).filter((each) => !each.includes("unused-rule"))]).toEqual([[], []]);
  });

  test("a number is no missing account", () => {
    const book = bookWith(`${INVOICE}\n${TABLE}`, register("@2026-03-20 ; A ; 600 ; #101\n@2026-03-21 ; B ; 5 ; #999"));
    expect([missingAccounts(book, FILE), book.problems.map(({ code }) => code)]).toEqual([[], ["unknown-invoice"]]);
  });
});

describe("row help", () => {
  const book = bookWith(`${TAXED}
invoice ; @2026-03-10 ; 101 ; Acme ; 1000 ; Sales ; Standard
invoice ; @2026-03-11 ; 102 ; Birch ; 50 ; Sales
invoice ; @2026-03-12 ; 103 ; Acme ; 70 ; Sales
transfer ; @2026-03-20 ; #101 ; Checking ; 560
taxFiled ; @2026-03-31 ; 200
${line("03-22", "ACME", 70)}`);
  const helpFor = (text, cell = "B30", from = book) =>
    rowHelp(declarationsOf(from.book), { ...at(cell), cells: cellsOf(text) });

  test.each([
    ["transfer ; @2026-03-20 ; #103 ; Checking ; 70", []],
    ["transfer ; @2026-03-20 ; Receivable ; Checking ; 70", []],
    ["assertBalance ; Receivable ; @2026-03-31 ; 5", []],
    ["contact ; Acme ; Leeds", []],
    [line("03-22", "x", 9, " ; Category ; #103:4|#102"), []],
    ["invoice ; @2026-03-10 ; 104 ; Acme ; 10 ; Sales ; Standrd", ["bad-value"]],
    ["invoice ; @2026-03-10 ; 104 ; Acme ; 10 ; Software", ["bad-value"]],
    ["taxFiled ; @2026-03-30 ; 5", ["bad-value"]],
  ])("judges %s", (text, codes) => expect(helpFor(text).problems.map(({ code }) => code)).toEqual(codes));

  test("knows a contact by the title, and holds two of any number of invoices", () => {
    const titled = compileText("title ; Studio\ncontact ; Studio ; Leeds");
    expect(helpFor("contact ; Acme ; York", "B3", titled).problems).toEqual([]);
    const rows = declarationsOf(book.book).workbooks[0].sheets[0].rows;
    expect(rows.filter(({ cells }) => cells[0] === "invoice")).toHaveLength(2);
  });

  test("offers codes, customers and open items", () => {
    const labels = ({ choices }) => choices.map(({ label }) => label);
    expect(labels(helpFor("invoice ; @2026-03-10 ; 104 ; Acme ; 10 ; Sales", "G30"))).toEqual(["Standard", "none"]);
    expect(labels(helpFor(line("03-22", "x", -9, " ; Tax ; none"), "J30"))).toEqual(["Standard", "none"]);
    expect(labels(rowResult(book, at("D10")))).toEqual(["Acme", "Birch"]);
    expect(rowResult(book, at("C13")).choices[0]).toMatchObject({
      label: "Invoice 101, Acme, 640.00 open",
      value: "#101",
    });
  });

  test.each([
    ["A7", "On 1 line, 200.00 of tax is charged and 0.00 reclaimed."],
    ["A9", "It works out 1 return, with 1 marked as sent."],
    [
      "A10",
      "Invoice 101 to Acme comes to 1,200.00, with 200.00 of tax. 560.00 is paid and 640.00 is open, due on 2026-04-09.",
    ],
    ["A13", "Invoice 101 to Acme gets it, and 640.00 is open."],
    ["A14", "200.00 is due. The book gives the same."],
  ])("says what %s did", (cell, text) => expect(rowResult(book, at(cell)).summary.join(" ")).toContain(text));
});

test("templates take the next number, and the return's own figure", () => {
  const book = bookWith(`${TAXED}\n${INVOICE} ; Standard`);
  const rowOf = (command) => fillTemplate(book, { command, today: dayOf(2026, 4, 5) }).rows[0].map(cellText);
  expect(rowOf("invoice")[2]).toBe("102");
  expect(rowOf("taxFiled")).toEqual(["taxFiled", "2026-03-31", "128"]);
});

describe.each([
  ["by itself", ""],
  ["with prepareSheet", "prepareSheet ; sheetMar ; sheetApr ; add|transfer|journal|invoice ; field|Date ; nextMonth"],
])("Next month %s", (_, preparing) => {
  const book = bookWith(`${TAXED}\n${preparing}`, {
    sheetMar: `${INVOICE}
bill ; @2026-03-02 ; T-5555 ; Larch ; 80 ; Travel
${line("03-20", "ACME", 600, " ; Category ; #101")}
${line("03-21", "LARCH T-5555", -80)}
journal ; @2026-03-22
debit ; Checking ; 40
credit ; #101
${line("03-23", "Cloud", -120, " ; Category ; Software ; Tax ; 7")}
transfer ; @2026-03-24 ; Checking ; Software ; 60 ; Mail ; Tax ; 3 ; Tags ; web
${line("03-25", "Stamps", -10, " ; Category ; Software ; Tax ; none")}`,
  });

  test("leaves out numbers, payments and amounts of tax, and says so", () => {
    const plan = planNextMonth(book, { sheet: "sheetMar" });
    expect(plan.warnings.map(({ message }) => message).sort()).toEqual([
      expect.stringMatching(/^Invoices and bills are left out.* rows 1 and 2\./),
      expect.stringMatching(/^Payments of invoices.* rows 3, 4 and 5\./),
      expect.stringMatching(/^The amount of Tax in rows 8 and 9 /),
    ]);
    const next = compile(withNewTab(book.book, plan));
    expect([problemsOf(next), openItems(next), next.bookkeeping.business.invoices.all.length]).toEqual([[], [], 2]);
    expect(rowResult(next, at("A7")).summary[0]).toContain("40.00 reclaimed");
  });
});

describe("Rename", () => {
  const book = bookWith(`account ; Receivable ; Asset\n${TAXED}\n${INVOICE} ; Standard
bill ; @2026-03-02 ; 7 ; Software ; 80 ; Software\n${line("03-20", "ACME", 700, " ; Category ; #101:690|Sales")}`);

  test.each([
    ["Sales", 3],
    ["Software", 3],
    ["VAT", 2],
  ])("follows %s into the rows that name it", (from, count) => {
    const plan = planRename(book, FILE, { from, to: "Other Name" });
    expect([plan.edits.length, problemsOf(after(book, plan))]).toEqual([count, []]);
  });

  test("keeps the names that invoices and bills go by", () => {
    expect(planRename(book, FILE, { from: "Receivable", to: "Debtors" }).message).toMatch(/has to keep it/);
    expect(planRename(book, FILE, { from: "VAT", to: "Payable" }).kind).toBe("refusal");
  });
});

const item = (word, date, number, party, rest) => `${word} ; @2026-${date} ; ${number} ; ${party} ; ${rest}`;
const FIRST_TWO = [1, 2].map((number) => item("invoice", "01-10", number, "Acme", "100 ; Sales ; S"));

test.each([
  [
    "far from the first ones",
    [item("invoice", "03-01", 3, "Acme", "5 ; Sales ; S"), item("invoice", "04-20", 4, "Acme", "5 ; Sales ; S")],
  ],
  [
    "that credits a later one",
    [item("invoice", "02-02", 3, "Acme", "100 ; Sales ; S"), item("invoice", "02-03", 4, "Acme", "-100 ; Sales ; S")],
  ],
  [
    "whose name is on a later one too",
    [
      item("bill", "01-10", 9, "Acme", "5 ; Travel"),
      ...[3, 4].map((number) => item("invoice", "02-02", number, "Acne", "5 ; Sales ; S")),
    ],
  ],
])("row help does not judge an invoice %s by the few that it sees", (_, rows) => {
  const all = ["tax ; S ; 20% ; VAT", "tax ; S ; 25% ; VAT ; @2026-02-01", ...FIRST_TWO, ...rows];
  const book = bookWith(all.join("\n"));
  const selected = { ...at(`A${6 + all.length}`), cells: cellsOf(all.at(-1)) };
  expect([book.problems, rowHelp(declarationsOf(book.book), selected).problems]).toEqual([[], []]);
});
