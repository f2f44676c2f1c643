import { describe, expect, test } from "vitest";
import { decimalToText, outlookOf } from "../../src/engine/index.ts";
import { cashBasis, openItemsOn, taxAwaitingPayment, taxReturnsOf } from "../../src/engine/journal/index.ts";
import { expectExplained } from "../statements/explained.ts";
import { columnOf } from "../support/books.ts";
import { day, figure } from "../support/figures.ts";
import { ABROAD, bill, book, BOXES, explained, invoice, journal, STANDARD, transfer } from "./rows.ts";
import { line } from "./support.ts";

/** The rates are in C7 and C8, and a test's own rows start in row 9. */
const taxed = (...rows) => book(STANDARD, ABROAD, ...rows);
const RATE = "The rate of Standard 0.20 C7";

describe("a line of an invoice or a bill", () => {
  test.each([
    ["100 ; Travel ; Standard", "Travel", ["Typed in sheet1!E9."]],
    ["33.3333 ; Travel", "Travel", ["The amount, to the cent.", "The amount 33.3333 E9"]],
    [
      "50 ; Travel ; Standard ; ; Quantity ; 3",
      "Travel",
      ["The quantity times the price, rounded to the cent.", "The quantity 3.00 J9", "The price of one 50.00 E9"],
    ],
    [
      "120 ; Travel ; Standard ; ; Gross ; yes",
      "Travel",
      ["The amount, to the cent, less the tax that it includes.", "The amount 120.00 E9", RATE],
    ],
    [
      "120 ; Travel ; Standard ; ; Gross ; yes ; Tax ; 19",
      "Travel",
      ["The amount, to the cent, less the tax that it includes.", "The amount 120.00 E9", "The stated tax 19.00 L9"],
    ],
    [
      "60 ; Travel ; Abroad ; ; Gross ; yes ; Quantity ; 1",
      "Travel",
      ["The quantity times the price, rounded to the cent.", "The quantity 1.00 L9", "The price of one 60.00 E9"],
    ],
    [
      "100 ; Travel ; Standard",
      "VAT",
      ["The tax at 20% on the amount, rounded to the cent.", "The amount 100.00 E9", RATE],
    ],
    [
      "120 ; Travel ; Standard ; ; Gross ; yes",
      "VAT",
      ["The tax at 20% that the amount includes, rounded to the cent.", "The amount 120.00 E9", RATE],
    ],
    ["100 ; Travel ; Standard ; ; Tax ; 19", "VAT", ["Typed in sheet1!J9."]],
  ])("%s, in %s", (cells, account, expected) =>
    expect(explained(taxed(bill(1, cells)), account, "Debit")).toEqual(expected),
  );

  test("bears a reverse charge on top, even if it is gross, and that is no part of the total", () => {
    const compiled = taxed(bill(1, "100 ; Travel ; Abroad ; ; Gross ; yes"), bill(1, "-30 ; Software"));
    expect(explained(compiled, "VAT", "Credit")[0]).toBe("The tax at 20% on the amount, rounded to the cent.");
    expect(explained(compiled, "Payable", "Credit")).toEqual([
      "Part of the bill in sheet1!A9. It takes what is left of the other amounts.",
      ...["+100.00", "−30.00"],
    ]);
  });
});

describe("tax that came out of a payment", () => {
  const ON = "taxOn ; Travel ; Standard";
  const INCLUDED = "The tax at 20% that the payment includes, rounded to the cent.";
  const LESS = "The payment, less the tax that it includes.";

  test.each([
    ["a line", [line("02-03", -120, "Taxi", "Travel")], ["120.00"]],
    ["a part of a split", [line("02-03", -150, "Taxi", "Travel:120|Software")], ["The amount with its tax 120.00 J10"]],
    [
      "the rest of a split",
      [line("02-03", -150, "Taxi", "Software:30|Travel")],
      ["150.00", "The other parts of the split -30.00 A10"],
    ],
    ["an entry's line", journal("Travel 120, Checking -120"), ["The amount with its tax 120.00 C11"]],
    ["the rest of an entry", [...journal("Checking -120"), "debit ; Travel"], ["120.00"]],
  ])("leads back to %s", (_, rows, inputs) => {
    const compiled = taxed(ON, rows);
    expect(explained(compiled, "VAT", "Debit")).toEqual([INCLUDED, ...inputs, RATE]);
    expect(explained(compiled, "Travel", "Debit")).toEqual([LESS, ...inputs, RATE]);
  });

  test("leads to the cell that states it", () =>
    expect(explained(taxed(journal("Travel 120, Checking", "Tax ; 19")), "VAT", "Debit")).toEqual([
      ...["This line's share of the stated tax.", "The amount with its tax 120.00 C10", "The stated tax 19.00 E9"],
    ]));

  test("is on the whole payment for a reverse charge", () =>
    expect(explained(taxed(journal("Travel 120, Checking", "Tax ; Abroad")), "VAT", "Credit")).toEqual([
      ...["The tax at 20% on the payment, rounded to the cent.", "120.00", "The rate of Abroad 0.20 C8"],
    ]));

  test.each([
    ["Travel 120, Software 5, Checking", "Minus", ["+100.00", "+5.00", "+20.00"]],
    ["Travel -120, Software 300, Checking", "Minus", ["+300.00", "−100.00", "−20.00"]],
    ["Travel 120, Travel 60, Checking", "Minus", ["+100.00", "+50.00", "+20.00", "+10.00"]],
  ])("is among what the rest of %s takes", (lines, field, inputs) =>
    expect(explained(taxed(ON, journal(lines)), "Checking", field).slice(1)).toEqual(inputs),
  );

  test("follows a linked amount as a record of its own", () => {
    const list = [
      "type ; Due ; Cost ; Twice|c=Cost*2",
      "account ; List ; Due",
      "add ; List ; Date ; @2026-02-03 ; Cost ; 60",
    ];
    const compiled = taxed(ON, list, "post ; List ; Twice ; Travel ; Checking");
    expect([columnOf(compiled, "Travel", "Net"), explained(compiled, "Travel", "Credit")]).toEqual([
      ["120", "-20"],
      [INCLUDED, "120.00", RATE],
    ]);
  });
});

/** `+Sales.Credit 100` for a cell, and `-label value` for a total. */
const termsOf = (total) =>
  total.terms().map(({ sign, figure: held }) => {
    const { field, record } = held.cell ?? {};
    const what = field
      ? `${field.account.name}.${field.name} ${decimalToText(field.get(record))}`
      : `${held.label} ${figure(held)}`;
    return `${sign > 0 ? "+" : "-"}${what}`;
  });
const termOf = (total, index = 0) => total.terms()[index].figure;

const TRADE = [
  invoice(1, "100 ; Sales ; Standard"),
  invoice(2, "-10 ; Sales ; Standard", "Birch"),
  bill(3, "50 ; Travel ; Standard"),
  transfer("02-01", "#1 ; Checking ; 30"),
  transfer("02-02", "Checking ; #3 ; 12"),
];

describe("a return", () => {
  const returnsWith = (rule, ...rows) => taxReturnsOf(taxed(`taxReturn ; ${rule}`, TRADE, ...rows).journal).returns;

  test("has boxes that are the accounts' own cells", () => {
    const [own] = returnsWith("monthly");
    expect(BOXES.split(" ").map((box) => [own[box].label, ...termsOf(own[box])])).toEqual([
      ["Sales, Jan 2026", "+Sales.Credit 100", "-Sales.Debit 10"],
      ["Tax charged, Jan 2026", "+VAT.Credit 20", "-VAT.Debit 2"],
      ["Purchases, Jan 2026", "+Travel.Debit 50"],
      ["Tax reclaimed, Jan 2026", "+VAT.Debit 10"],
    ]);
    expect(own.byRate[0].sales.label).toBe("Sales, Standard 20%, Jan 2026");
  });

  test("on the cash basis has a share for each payment, of the part, the payment and the total", () => {
    const { charged } = returnsWith("monthly ; ; cash")[1];
    expect(termsOf(charged)).toEqual(["+Paid of Invoice 1 to Acme on 1 Feb 2026 5"]);
    expect(termOf(charged).method).toContain("in the proportion of the payment to the total");
    expect(termsOf(termOf(charged))).toEqual(["+VAT.Credit 20", "+Receivable.Credit 30", "+Receivable.Debit 120"]);
  });

  test("leads from a correction to what was filed", () => {
    const [, next] = returnsWith("monthly", "taxFiled ; @2026-01-31 ; 5");
    const waiting = termOf(next.correction);
    expect([next.due.label, termsOf(next.due), termsOf(next.correction), termsOf(waiting)]).toEqual([
      "Due, Feb 2026",
      ["+Correction, Feb 2026 3"],
      ["+Not yet returned after Jan 2026 3"],
      ["+Changed since filing, Jan 2026 3"],
    ]);
    expect(termsOf(termOf(waiting)).at(-1)).toBe("-Due as filed, Jan 2026 5");
  });

  test("leads from a first correction to what was reported before", () => {
    const [first] = returnsWith("monthly ; ; ; @2026-02-01 ; 6");
    expect(termsOf(termOf(first.correction))).toEqual([
      "+Charged less reclaimed, before Feb 2026 8",
      "-Reported before 6",
    ]);
  });
});

test("the tax that waits for payment is the one basis less the other", () =>
  expect(termsOf(taxAwaitingPayment(taxed(TRADE).journal, day("2026-02-28")))).toEqual([
    "+Charged less reclaimed, on the accrual basis, up to 28 Feb 2026 8",
    "-Charged less reclaimed, on the cash basis, up to 28 Feb 2026 3",
  ]));

test("what is open is the item less its payments so far", () => {
  const { journal: books } = taxed(TRADE, transfer("01-02", "#1 ; Checking ; 7"));
  const on = (date) => openItemsOn(books, day(date)).map(({ open }) => [open.label, ...termsOf(open)]);
  expect(on("2026-01-05")).toEqual([["Open of Invoice 1 to Acme", "-Receivable.Credit 7"]]);
  expect(on("2026-02-02").at(-1)).toEqual(["Open of Bill 3 from Oak", "+Payable.Credit 60", "-Payable.Debit 12"]);
});

test("income and expense on the cash basis are shares of their lines", () => {
  const compiled = taxed(TRADE);
  const totalOf = (name, sign) =>
    cashBasis(compiled.journal).total(
      "",
      { account: compiled.journal.accountFor(compiled.account(name)), from: day("2026-02-01") },
      sign,
    );
  expect([termsOf(totalOf("Sales", -1)), termsOf(totalOf("Travel", 1))]).toEqual([
    ["+Paid of Invoice 1 to Acme on 1 Feb 2026 25"],
    ["+Paid of Bill 3 from Oak on 2 Feb 2026 10"],
  ]);
  expect(termsOf(termOf(totalOf("Sales", -1)))[0]).toBe("+Sales.Credit 100");
  expect(termsOf(totalOf("Payable", 1))).toEqual(["+Payable.Debit 12", "-Paid of Bill 3 from Oak on 2 Feb 2026 10"]);
});

test.each(["accrual", "cash"])("each figure of the pages adds up on the %s basis", (basis) =>
  expectExplained(
    taxed(
      `taxReturn ; monthly ; ; ${basis}`,
      `reportBasis ; ${basis}`,
      TRADE,
      bill(4, "9 ; Software ; Abroad"),
      "taxFiled ; @2026-01-31 ; 5",
      "taxFiled ; @2026-02-28 ; 1",
    ),
  ),
);

test.each([
  ["Travel 120, Checking", undefined, "+VAT.Debit 20"],
  ["Travel 100, Software 50, VAT 30, Checking", "This account's share of the entry's tax", "+VAT.Debit 30"],
])("a forecast's average shows the tax of %s", (lines, method, term) => {
  const compiled = taxed(
    "taxOn ; Travel ; Standard",
    journal(lines),
    "asOf ; @2026-02-28",
    "forecast ; @2026-03-05 ; Checking ; Travel ; average|1",
  );
  const month = termOf(termOf(outlookOf(compiled).transfers[0].amount));
  expect([termsOf(month), termOf(month, 1).method, termsOf(termOf(month, 1))]).toEqual([
    ["+Travel, Feb 2026 100", "+Tax, Standard 20"],
    method,
    [term],
  ]);
});
