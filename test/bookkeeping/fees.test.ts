import { describe, expect, test } from "vitest";
import { findCell } from "../../src/engine/assist/explain/find-cell.ts";
import {
  compile,
  explain,
  exportBook,
  findLines,
  handleOf,
  planRename,
  rowResult,
  withEdits,
} from "../../src/engine/index.ts";
import { at } from "../assist/support.ts";
import { buildWith } from "../bank/support.ts";
import { workbook } from "../bank/workbook.ts";
import { oneBookOf, textOf } from "../closing/support.ts";
import { problemsOf } from "../support/books.ts";
import { balancesOf } from "../tables/support.ts";

const SETUP = `account ; Wallet ; Bank
account ; Checking ; Bank
account ; Sales ; Income
account ; Postage ; Income
account ; Fees ; Expense
account ; VAT ; Liability`;
const ROW = "fees ; Wallet ; Fees";
const SALES = "categorize ; order ; Sales";
const file = (...rows) => ["Date,Description,Gross,Fee,Net", ...rows].join("\n");
const SALE = "2026-01-14,Order 1001,120.00,-3.78,116.22";
const FILE = file(SALE, "2026-01-15,Order 1002,50.00,-1.75,48.25", "2026-01-16,Order 1002 refund,-50.00,1.45,-48.55");

const build = (rows, content = file(SALE), others = {}) =>
  buildWith(textOf(SETUP, rows), { "wallet.csv": content, ...others });
const moved = (book) => Object.fromEntries(Object.entries(balancesOf(book)).filter(([, balance]) => balance));
const noteOf = ({ problems }) => problems.find(({ code }) => code === "netted-fees");

test.each([
  ["a category", [SALES], { Sales: 120 }],
  ["a split", ["categorize ; order ; Postage:5|Sales"], { Postage: 5, Sales: 115 }],
  ["a split of all its parts", ["categorize ; order ; Postage:5|Sales:115"], { Postage: 5, Sales: 115 }],
  ["percentages", ["categorize ; order ; Postage:10%|Sales"], { Postage: 12, Sales: 108 }],
  ["a split that has the fee already", ["categorize ; order ; Fees:-3.78|Sales"], { Sales: 120 }],
  [
    "a record that was typed ahead",
    ["add ; Wallet ; Date ; @2026-01-13 ; Plus ; 116.22 ; Category ; Sales"],
    { Sales: 120 },
  ],
  ["an invoice, by its number and amount", ["invoice ; @2026-01-02 ; 1001 ; Acme ; 120 ; Sales"], { Sales: 120 }],
  [
    "an invoice that is named",
    ["invoice ; @2026-01-02 ; 7 ; Acme ; 120 ; Sales", "categorize ; order ; #7"],
    { Sales: 120 },
  ],
  ["the tax", [SALES, "tax ; Std ; 20% ; VAT", "taxOn ; Sales ; Std"], { Sales: 100, VAT: 20 }],
  ["a rule's tax", ["tax ; Std ; 20% ; VAT", `${SALES} ; ; Tax ; Std`], { Sales: 100, VAT: 20 }],
  ["a fee with tax", [SALES, "tax ; Std ; 20% ; VAT", "taxOn ; Fees ; Std"], { Sales: 120, Fees: 3.15, VAT: -0.63 }],
])("the gross goes to %s", (_, rows, balances) => {
  const book = build([ROW, ...rows]);
  expect([moved(book), problemsOf(book), noteOf(book)]).toEqual([
    { Wallet: 116.22, Fees: 3.78, ...balances },
    [],
    undefined,
  ]);
});

test("a sale whose gross is an open invoice's is pointed out", () =>
  expect(problemsOf(build([ROW, SALES, "invoice ; @2026-01-02 ; 7 ; Acme ; 120 ; Sales"]))).toEqual([
    "possible-duplicate bank/wallet.csv",
  ]));

test("a fee alone needs no category, and a payout's gross is what arrives", () => {
  const book = build(
    [ROW, SALES, "categorize ; payout ; Checking ; Wallet"],
    file(SALE, "2026-01-15,Monthly plan,0.00,-2.00,-2.00", "2026-01-16,Instant payout,-100.00,-1.00,-101.00"),
    { "checking.csv": "Date,Description,Money in,Money out\n2026-01-17,From the wallet,100.00," },
  );
  expect([moved(book), problemsOf(book)]).toEqual([{ Wallet: 13.22, Checking: 100, Sales: 120, Fees: 6.78 }, []]);
});

test.each([
  ["the word in a note", "Fees ; Date ; Amount", "note-row sheet1!A8"],
  ["no bank", "fees ; Sales ; Fees", "bad-value sheet1!B8"],
  ["no expense", "fees ; Wallet ; Sales", "bad-value sheet1!C8"],
  ["a second expense", `${ROW}\naccount ; Other ; Expense\nfees ; Wallet ; Other`, "duplicate-row sheet1!A10"],
])("a row with %s", (_, row, problem) => expect(problemsOf(build([SALES, row]))).toEqual([problem]));

describe("the note", () => {
  test.each([
    ["a split states all its parts", ["categorize ; order ; Postage:5|Sales:111.22"]],
    ["an entry makes up for the fees", [SALES, "transfer ; @2026-01-31 ; Sales ; Fees ; 3.78"]],
    ["an entry stands for the line", [ROW, "transfer ; @2026-01-14 ; Sales ; Wallet ; 116.22"]],
  ])("has no button where %s", (_, rows) => {
    const { message, fix, choices } = noteOf(build(rows));
    expect([message, fix, choices]).toEqual([expect.stringMatching(/^3\.78 in fees/), undefined, undefined]);
  });

  test("offers an account of their own beside one for other fees", () => {
    const book = buildWith(textOf("account ; Sales ; Income\naccount ; School Fees ; Expense", SALES), {
      "wallet.csv": FILE,
    });
    expect(noteOf(book).choices.map(({ label }) => label)).toEqual([
      "Show the fees under School Fees",
      "Show the fees under Fees",
    ]);
  });
});

const REGISTER = "Date ; Account ; Description ; Amount ; Category ; ImportId ; StatementId";

describe.each([
  ["a bank tab", { sheet1: textOf(SETUP, SALES) }, "sheetBankWallet"],
  ["a register", { sheet1: textOf(SETUP, SALES, "table ; Register"), Register: REGISTER }, "Register"],
])("lines in %s", (_, tabs, sheet) => {
  const SHOWN = { Wallet: 115.92, Sales: 120, Fees: 4.08 };
  function imported() {
    const book = workbook(tabs);
    book.add(FILE, { account: "Wallet" }, "wallet.csv");
    return book;
  }
  function withRow() {
    const book = imported();
    book.edit(noteOf(book.ledger()).fix.edits);
    return book;
  }

  test("keep their fees until the note's button adds the row", () => {
    const before = imported().ledger();
    expect(moved(before)).toEqual({ Wallet: 115.92, Sales: 115.92 });
    expect(noteOf(before)).toMatchObject({
      at: { sheet },
      message: expect.stringMatching(/^4\.08 in fees .* 3 lines/),
    });
    const book = withRow();
    expect([moved(book.ledger()), book.codes(), noteOf(book.ledger())]).toEqual([SHOWN, [], undefined]);
    expect(book.preview(FILE, { account: "Wallet" }).additions).toEqual([]);
  });

  test("keep them in another account, a OneBook and a closing", () => {
    const book = withRow();
    for (const cutOff of [undefined, "2026-01-15"])
      expect(moved(oneBookOf(book.ledger(), cutOff).reopen())).toEqual(SHOWN);
    book.redo("wallet.csv", { account: "Checking" });
    expect(noteOf(book.ledger()).message).toMatch(/^4\.08 in fees .* of Checking/);
  });

  test("show them to row help, Explain, Rename, the split form and the exports", () => {
    const book = withRow().ledger();
    const row = book.commands.find(({ spec }) => spec.name === "fees").row.index + 1;
    expect(JSON.stringify(rowResult(book, at(`A${row}`)))).toContain("It gives Fees 4.08 in fees, from 3 lines.");
    const refund = explain(book, handleOf(findCell(book, { account: "Sales", key: "last", field: "Debit" })));
    expect(refund.inputs.map(({ value }) => value)).toEqual(["48.55", "1.45"]);
    const { edits } = planRename(book, "book.xlsx", { from: "Fees", to: "Commission" });
    expect(moved(compile(withEdits(book.book, edits))).Commission).toBe(4.08);
    expect(JSON.stringify(findLines(book, "1001"))).toContain('"amount":"120.00"');
    expect([...exportBook(book, "hledger").text].join("")).toMatch(
      /Wallet +116\.22.*\n.*Sales +-120\.00.*\n.*Fees +3\.78/,
    );
  });
});

test("a file that was imported at its gross adds nothing now", () => {
  const book = workbook(textOf(SETUP, SALES));
  const [header, rows] = ["Date,Description,Gross", ["2026-01-14,Order 1,120.00", "2026-01-15,Order 2,-50.00"]];
  book.add(textOf(header, rows), { account: "Wallet" });
  const again = book.addAnyway(textOf(`${header},Fee`, `${rows[0]},3.78`, `${rows[1]},-1.45`), { account: "Wallet" });
  expect([again.lines, moved(book.ledger()).Wallet]).toEqual([[], 70]);
});
