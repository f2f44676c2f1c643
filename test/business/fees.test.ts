import { describe, expect, test } from "vitest";
import { buildWith } from "../bank/support.ts";
import { columnOf } from "../support/books.ts";
import { messagesOf } from "../support/figures.ts";
import { bill, book, buttonsOf, debits, explained, journal, STANDARD, transfer, YEARLY } from "./rows.ts";
import { ACCOUNTS, line } from "./support.ts";

const SALE = "2026-01-14,Order,120.00,-3.78,116.22";
const REFUND = "2026-01-16,Order back,-50.00,1.45,-48.55";
const ROW = "fees ; Checking ; Fees";
const SALES = "categorize ; order ; Sales";

/** A test's own rows start in row 8. */
const build = (rows, lines = [SALE], accounts = "account ; Fees ; Expense") =>
  buildWith([ACCOUNTS, accounts, ...rows.flat()].join("\n"), {
    "checking.csv": ["Date,Description,Gross,Fee,Net", ...lines].join("\n"),
  });
const noteOf = ({ problems }) => problems.find(({ code }) => code === "netted-fees");
const offered = (compiled) => buttonsOf({ problems: [noteOf(compiled)] });

describe("the button that shows netted fees", () => {
  test.each([
    ["a return is filed", [SALES, STANDARD, YEARLY, "taxFiled ; @2025-12-31 ; 0"]],
    ["a journal entry makes up for them", [SALES, journal("Fees 3.78, Sales")]],
    [
      "a post row makes up for them",
      [
        SALES,
        "type ; Kept ; Cost",
        "account ; List ; Kept",
        "add ; List ; Date ; @2026-02-03 ; Cost ; 4",
        "post ; List ; Cost ; Fees ; Sales",
      ],
    ],
  ])("is not offered where %s", (_, rows) => expect(offered(build(rows, [SALE, REFUND]))).toEqual([]));

  test.each([
    ["a fee was paid from the bank", [SALES, transfer("02-01", "Checking ; Fees ; 9")]],
    ["a fee was billed", [SALES, bill(1, "9 ; Fees")]],
    ["an entry moves something else", [SALES, transfer("02-01", "Sales ; Travel ; 9")]],
    [
      "an entry moves fees that were earned",
      [SALES, "account ; Commission ; Income", transfer("02-01", "Sales ; Commission ; 9")],
    ],
    ["a split leaves the rest open", ["categorize ; order ; Travel:5|Sales"]],
    ["a split is in percentages", ["categorize ; order ; Travel:10%|Sales:90%"]],
  ])("is offered where %s", (_, rows) => expect(offered(build(rows))).toEqual(["Show the fees under Fees"]));

  test.each([
    ["01-13", ["Show the fees under Fees"]],
    ["01-14", []],
  ])("in a book closed through %s, is %j for a line of the 14th that posted later", (date, buttons) => {
    const sale = `${line("01-14", 116.22, "Order", "Sales")} ; ImportId ; a ; StatementId ; s.fee=3.78 ; PostedOn ; @2026-01-16`;
    expect(offered(book(`closedThrough ; @2026-${date} ; posted`, sale))).toEqual(buttons);
  });

  test("declares an Expense where the book has none for fees", () => {
    const before = build([SALES], [SALE], "account ; Commission ; Income");
    const { message, fix } = noteOf(before);
    expect(message).toContain(
      '3.78 in fees is netted from 1 line of Checking, so it shows as no expense, and what came in seems less. A row "fees ; Checking ; Fees"',
    );
    expect(fix.edits.flatMap(({ rows }) => rows)).toEqual([
      ["account", "Fees", "Expense"],
      ["fees", "Checking", "Fees"],
    ]);
  });

  test("is not offered where the name is an Income's", () =>
    expect(offered(build([SALES], [SALE], "account ; Fees ; Income"))).toEqual([]));
});

test("an entry that stands for a line is told to give the gross", () =>
  expect(noteOf(build([ROW, transfer("01-14", "Sales ; Checking ; 116.22")])).message).toContain(
    "Type the gross and the fee there",
  ));

describe("a split that has a part for the fee", () => {
  test.each([
    ["its amount, without a row", [], "Travel:-3.78|Sales", "0 3.78 -120"],
    ["its amount", [ROW], "Travel:-3.78|Sales", "0 3.78 -120"],
    ["its account", [ROW], "Fees:-3|Sales", "3 0 -119.22"],
  ])("is known by %s", (_, rows, split, figures) => {
    const compiled = build([rows, `categorize ; order ; ${split}`]);
    expect([noteOf(compiled), debits(compiled, "Fees Travel Sales")]).toEqual([undefined, figures]);
  });

  test("has two parts or more: a line that goes whole to Fees keeps its own fee", () =>
    expect(columnOf(build([ROW, "categorize ; order ; Fees"]), "Fees", "Net")).toEqual(["-120", "3.78"]));
});

describe("fees rows", () => {
  test("that say the same count once", () => {
    const compiled = build([SALES, ROW, "fees ; checking ; fees"]);
    expect([debits(compiled, "Fees"), messagesOf(compiled)]).toEqual([
      "3.78",
      expect.not.stringContaining("does nothing"),
    ]);
  });

  test("that differ leave the first standing", () => {
    const compiled = build([SALES, ROW, "fees ; Checking ; Travel"]);
    expect([debits(compiled, "Fees Travel"), messagesOf(compiled)]).toEqual([
      "3.78 0",
      expect.stringContaining("go to Fees, by the row at"),
    ]);
  });

  test.each([
    ["fees ; Checking ; Sales", "Sales is no Expense"],
    ["fees ; Machine ; Fees", "Machine is no Bank or Card"],
    ["fees ; Checking ; Postage", "Postage"],
  ])("%s posts no fee", (row, message) => {
    const compiled = build([SALES, row]);
    expect([debits(compiled, "Fees Sales"), messagesOf(compiled)]).toEqual([
      "0 -116.22",
      expect.stringContaining(message),
    ]);
  });
});

describe("Explain", () => {
  const FEE = "The statement's fee 3.78 bank/checking.csv";

  test.each([
    ["Debit", [SALE], FEE],
    ["Credit", [SALE, REFUND], "The fee that was given back 1.45 bank/checking.csv"],
  ])("leads a fee's %s to the statement and the row", (field, lines, input) =>
    expect(explained(build([ROW, SALES], lines), "Fees", field)).toEqual([
      expect.stringMatching(/by the fees row in .*A8\.$/),
      input,
    ]),
  );

  test("leads the gross to the line and its fee", () =>
    expect(explained(build([ROW, SALES]), "Sales", "Credit")).toEqual([
      "The line's amount before its fee.",
      "116.22",
      FEE,
    ]));

  test("and the rest of a split to its other parts too", () =>
    expect(explained(build([ROW, "categorize ; order ; Travel:5|Sales"]), "Sales", "Credit")).toEqual([
      ...["The line's amount before its fee, less the other parts of the split.", "116.22", FEE],
      expect.stringContaining("5.00"),
    ]));
});
