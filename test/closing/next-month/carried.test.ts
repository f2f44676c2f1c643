import { describe, expect, test } from "vitest";
import { textMovedOn } from "../../../src/engine/index.ts";
import { bookOf } from "../../support/books.ts";
import { gas, roll, rolledOn, SETUP } from "./support.ts";

const DECEMBER = { year: 2026, month: 12 };

describe("a text", () => {
  test.each([
    ["** December 2026", "** January 2027"],
    ["DEC 2026, dec 2026, Dec-26, Dec '26", "JAN 2027, jan 2027, Jan-27, Jan '27"],
    ["2026-12, 12/2026, 2026 December", "2027-01, 01/2027, 2027 January"],
    ["Read on 2026-12-12", "Read on 2027-01-12"],
    ["December rent", "January rent"],
    ["Gas for November", "Gas for December"],
    ["November pay, 2026", "December pay, 2026"],
    ["December pay, 2026", "January pay, 2027"],
    ["Nov 15 - Dec 14, 2026", "Dec 15 - Jan 14, 2027"],
    ["Nov/Dec", "Dec/Jan"],
    ["Due 31st January 2027", "Due 28th February 2027"],
    ["Bills of 2026", "Bills of 2027"],
    ["January to March", undefined],
    ["Paid to Jan", undefined],
    ["Jan Smith", undefined],
  ])("of December, %j, becomes %j", (text, expected) => {
    expect(textMovedOn(text, DECEMBER)).toBe(expected);
  });

  test.each([
    "Tax for 2025",
    "December 2019 refund",
    "Holiday in July 2026",
    "Decorator, Janitor",
    "Invoice #2026, INV-2026-12-7, 2026-014, 2026.50",
  ])("of December, %j, stays", (text) => expect(textMovedOn(text, DECEMBER)).toBe(text));

  test("of May tells the month from the verb", () => {
    expect(textMovedOn("May rent may be late, 2026", { year: 2026, month: 5 })).toBe("June rent may be late, 2026");
  });

  test("moves in headings, comments and descriptions, and not in rows that stay behind", () => {
    const { lines, edits } = roll([
      "** May 2026",
      gas("05-01", ";Invoice;May;Description;Gas for April"),
      "journal;@2026-05-02;May wages\ndebit;Groceries;5;Week of 4 May\ncredit;Checking",
      gas("04-01", ";Description;April gas"),
      "* add;Gas;Description;April gas",
      gas("05-03", ";Description;May Smith"),
    ]);
    expect(lines).toEqual([
      "** June 2026",
      "add;Gas;Date;2026-06-01;Invoice;May;Description;Gas for May",
      "journal;2026-06-02;June wages",
      "debit;Groceries;5;Week of 4 June",
      "credit;Checking",
      "* add;Gas;Date;2026-04-01;Description;April gas",
      "* add;Gas;Description;April gas",
      "add;Gas;Date;2026-06-03;Description;May Smith",
    ]);
    const tinted = edits.filter(({ isTinted }) => isTinted).map(({ value }) => value);
    expect(tinted).toEqual(["Gas for May", "June wages", 5, "Week of 4 June", "May Smith"]);
  });

  test("stays if the month before had it too", () => {
    const tab = (month) => `* Renew each June\n${gas(`${month}-01`, ";Description;June")}`;
    const { lines } = rolledOn(bookOf({ sheet1: SETUP, sheetApr: tab("04"), sheetMay: tab("05") }));
    expect(lines).toEqual(["* Renew each June", "add;Gas;Date;2026-06-01;Description;June"]);
  });
});

test.each([
  [118, true],
  ["118 kWh", true],
  ["@2026-05-20", true],
  ["estimate", false],
  ["LNK|Gas|Paid", false],
])("%j, in a field that nothing calculates with, is tinted: %s", (value, isTinted) => {
  expect(roll(gas("05-01", `;SeqNumber;41;Invoice;${value}`)).edits.some((edit) => edit.isTinted)).toBe(isTinted);
});

describe("a day that a short month lacks", () => {
  function monthsAfter(rows, count) {
    let book = bookOf({ sheet1: SETUP, sheetJan: rows });
    return Array.from({ length: count }, () => {
      const next = rolledOn(book);
      book = next.book;
      return next.lines;
    });
  }

  test.each([
    [(day) => `add;Gas;Date;2026-${day}`],
    [(day) => `transfer;2026-${day};Checking;Savings;5`],
    [(day) => `add;Gas;Year;2026;Month;${Number(day.slice(0, 2))};Date;${day.slice(3)}`],
  ])("comes back in the month after", (row) => {
    expect(monthsAfter(row("01-31"), 4).flat()).toEqual(["02-28", "03-31", "04-30", "05-31"].map(row));
  });

  test("is each row's own", () => {
    const rows = ["28", "29", "30", "31"].map((date) => gas(`01-${date}`, `;Amount;${date}`));
    const [, march, , may] = monthsAfter(rows.join("\n"), 4);
    for (const lines of [march, may]) expect(lines.map((line) => line.slice(21, 23))).toEqual(["28", "29", "30", "31"]);
  });

  test("is found by its words where rows were put in above it", () => {
    const tabs = {
      sheet1: SETUP,
      sheetJan: gas("01-31", ";Description;January gas"),
      sheetFeb: `${gas("02-28", ";Description;Repair")}\n${gas("02-28", ";Description;February gas")}`,
    };
    expect(rolledOn(bookOf(tabs)).lines[1]).toBe("add;Gas;Date;2026-03-31;Description;March gas");
  });
});
