import { describe, expect, test } from "vitest";
import {
  formatAmount,
  findInvoice,
  findInvoices,
  invoiceOverview,
  invoiceSums,
  usualCodes,
} from "../../src/engine/index.ts";
import { compileCleanly, compileText } from "../support/books.ts";
import { answerTo, saved, today } from "./forms.ts";

const BASE = `account ; Checking ; Bank
account ; Sales ; Income
account ; Tools ; Expense
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
tax ; Reduced ; 5% ; VAT
taxOn ; Sales ; Standard
taxReturn ; quarterly
invoice ; @2026-03-01 ; 101 ; Acme ; 1000 ; Sales ; ; 14`;

const bookWith = (...rows) => compileCleanly([BASE, ...rows].join("\n"));
const line = (price, more) => ({ description: "", quantity: "", price, account: "Sales", code: "", ...more });
const bought = (price, statedTax, code = "Standard") => line(price, { account: "Tools", code, statedTax });
const form = (book, changes) => ({ ...invoiceOverview(book, today).invoice.blank, party: "Birch", ...changes });
function ownRequest(book, changes) {
  const { own: shown } = invoiceOverview(book, today);
  return { kind: "contact", isOwn: true, shown, fields: { ...shown, ...changes } };
}
const lastInvoice = (book) => book.bookkeeping.business.invoices.all.at(-1);

describe("the form for an invoice", () => {
  const book = bookWith();

  test("starts from the next number and the usual terms, and lateness goes by the calendar", () => {
    expect(invoiceOverview(book, today).invoice).toMatchObject({
      blank: { number: "102", date: "2026-04-10", due: "14", lines: [{ account: "Sales" }] },
      late: "1,200.00",
      open: { items: [{ name: "Invoice 101", daysLate: 26 }] },
    });
  });

  test.each([
    [{ lines: [line("33.33", { quantity: "2.5" }), line("10.10", { code: "Reduced" }), line("")] }, "110.61"],
    [{ lines: [line("100"), line("-10"), line("5", { code: "none" })] }, "113.00"],
    [{ lines: [line("10.0049"), line("10.0048")] }, "24.00"],
    [{ lines: [line("99.99")], isGross: true }, "99.99"],
    [{ lines: [line("0.03", { code: "Reduced" }), line("50")], isCredit: true }, "60.03"],
    [{ lines: [line("80", { account: "Tools", code: "Standard" })], kind: "bill", number: "101" }, "96.00"],
    [{ lines: [bought("80", "15.99")], kind: "bill" }, "95.99"],
    [{ lines: [bought("80", "15.99")], kind: "bill", isCredit: true }, "95.99"],
    [{ lines: [bought("96", "15.99")], kind: "bill", isGross: true }, "96.00"],
    [{ lines: [bought("80", "0"), bought("1", "0.20"), bought("-10", "1.99")], kind: "bill" }, "69.21"],
  ])("shows the total that the book then has: %#", (changes, total) => {
    const fields = form(book, changes);
    expect(invoiceSums(book, today, fields).total).toBe(total);
    expect(formatAmount(lastInvoice(saved(book, { kind: "invoice", fields })).total)).toBe(
      fields.isCredit ? `-${total}` : total,
    );
  });

  test.each(["0099", "2026-03", "1e5", "12345678901234567890"])(
    "keeps the number %s, and any name, as text",
    (number) => {
      const fields = form(book, { number, party: "=Acme", lines: [line("1", { description: "* 007" })] });
      expect(lastInvoice(saved(book, { kind: "invoice", fields }))).toMatchObject({
        number,
        party: "=Acme",
        lines: [{ description: "* 007" }],
      });
    },
  );

  test.each([
    [{ number: "#101", party: "Acme", date: "2026-03-01" }, "The next free one is 102"],
    [{ number: "1:2" }, "without the signs"],
    [{ party: " " }, "Name the customer"],
    [{ lines: [line("")] }, "Type the price"],
    [{ lines: [line("5"), line("", { description: "Travel" })] }, "Type the price of line 2"],
    [{ lines: [line("-5")] }, "make a credit note"],
    [{ lines: [line("5", { account: "Tools" })] }, "cannot take this invoice"],
    [{ kind: "bill", lines: [bought("80", "16", "")] }, "Choose the rate"],
    [{ kind: "bill", lines: [bought("80", "96")] }, "Type the tax alone"],
    [{ kind: "bill", lines: [bought("0.30", "0.05")] }, "read as a rate"],
    [{ lines: [line("5", { quantity: "0" })] }, "The quantity is 0"],
    [{ due: "soon" }, "days to pay"],
  ])("refuses %j", (changes, message) => {
    const fields = form(book, { lines: [line("5")], ...changes });
    expect(answerTo(book, { kind: "invoice", fields }).message).toContain(message);
  });

  test.each([
    [{ date: "2062-04-10" }, ["10 Apr 2062 is far from today. Check its year."]],
    [{ date: "2016-04-10" }, ["10 Apr 2016 is far from today. Check its year."]],
    [{ party: "Acme Ltd" }, ['The book has "Acme", and "Acme Ltd" would be someone else. Check the name.']],
    [{ party: "ACME", date: "2026-06-30" }, []],
    [{ party: "Acmeon", date: "2025-12-01" }, []],
  ])("asks about %j: %j", (changes, warnings) => {
    const fields = form(book, { lines: [line("5")], ...changes });
    expect(answerTo(book, { kind: "invoice", fields }).warnings).toEqual(warnings);
  });

  test("names the older row that a new one would trouble", () => {
    const paid = bookWith("bill ; @2026-03-02 ; 7 ; Larch ; 50 ; Tools", "transfer ; @2026-03-09 ; Checking ; #7 ; 50");
    const fields = form(paid, { kind: "bill", number: "7", lines: [bought("80")] });
    expect(answerTo(paid, { kind: "invoice", fields }).message).toMatch(/sheet1!D11: "#7" may be/);
  });

  test("repeats a typed tax code only where accounts have none", () => {
    const codeOf = (each, kind) => invoiceOverview(each, today)[kind].blank.lines[0].code;
    const rows = [
      "bill ; @2026-03-02 ; 7 ; Larch ; 50 ; Tools ; Standard",
      "invoice ; @2026-03-03 ; 102 ; Abroad ; 5 ; Sales ; none",
    ];
    expect([codeOf(bookWith(...rows), "invoice"), codeOf(bookWith(...rows), "bill")]).toEqual(["", "Standard"]);
    expect(codeOf(bookWith(...rows, "taxOn ; Tools ; Reduced"), "bill")).toBe("");
  });

  test("shows an account's code as it is on the form's date", () => {
    const dated = bookWith("taxOn ; Tools ; Reduced ; @2026-04-01");
    expect(["2026-03-31", "2026-04-01"].map((date) => usualCodes(dated, today, date).Tools)).toEqual([
      undefined,
      "Reduced",
    ]);
  });

  test("declares the account in a book that has none, once", () => {
    const empty = compileCleanly("account ; Checking ; Bank");
    const after = saved(empty, { kind: "invoice", fields: form(empty, { lines: [line("5"), line("6")] }) });
    expect(lastInvoice(after)).toMatchObject({ number: "1", at: { sheet: "sheetInvoices" } });
  });
});

test("the business's details follow it to a new name, and never take a customer's row", () => {
  const fields = { name: "Fern", address: "1 High St\n\nYork", taxNumber: "007", howToPay: "Bank 1" };
  const own = (book, name) => ownRequest(book, { ...fields, name });
  const first = bookWith("contact ; Acme ; Leeds");
  const named = saved(first, own(first, "Fern"));
  const renamed = saved(named, own(named, "Fern Ltd"));
  expect(invoiceOverview(renamed, today)).toMatchObject({
    own: { ...fields, name: "Fern Ltd", address: "1 High St\nYork" },
    customers: [{ name: "Acme", address: "Leeds" }],
  });
  for (const book of [renamed, bookWith()])
    expect(answerTo(book, own(book, "acme")).message).toContain("a customer's name");
});

test("a contact's form writes only the boxes that were changed, and nothing over what was typed since", () => {
  const withContact = (cells) => bookWith("title ; Fern", `contact ; FERN ; ${cells}`);
  const book = withContact("1 High St | York");
  const request = ownRequest(book, { taxNumber: "GB 1" });
  expect(answerTo(book, request).edits).toMatchObject([{ kind: "set", was: "", value: "GB 1" }]);
  expect(answerTo(withContact("1 High St | York ; GB 2"), request).message).toContain("have changed");
});

test.each([
  [[], "Days late are counted to today. The report's page Owed is as at 1 Mar 2026, when money last moved."],
  [["asOf ; @2026-04-10"], undefined],
  [["asOf ; @2026-03-31"], "Days late are counted to 31 Mar 2026, the book's day."],
  [
    ["asOf ; @2026-04-10", "reportPeriod ; @2026-01-01 ; @2026-03-31"],
    "Days late are counted to today. The report's page Owed is as at 31 Mar 2026, the end of its period.",
  ],
])("with %j, the list says of its day: %s", (rows, note) => {
  expect(invoiceOverview(bookWith(...rows), today).dayNote).toBe(note);
});

test("the list accounts for all that Receivable holds", () => {
  const book = bookWith(
    "invoice ; @2026-03-05 ; CN1 ; Acme ; -100 ; Sales",
    "account ; Receivable ; Asset",
    "setInitValue ; Receivable ; Balance ; 75",
  );
  expect(invoiceOverview(book, today).invoice).toMatchObject({
    owed: "1,080.00",
    late: "1,200.00",
    credit: "120.00",
    unlisted: "75.00",
  });
});

test("an item is found by its number, with or without #, and a bill only with its supplier", () => {
  const book = bookWith("bill ; @2026-03-02 ; 101 ; Larch ; 50 ; Tools");
  const nameOf = (kind, number, party) => findInvoice(book, today, { kind, number, party })?.name;
  expect([nameOf("invoice", " # 101", "Acne"), nameOf("bill", "101", "larch"), nameOf("bill", "101", "Oak")]).toEqual([
    "Invoice 101",
    "Bill 101",
    undefined,
  ]);
  expect(findInvoices(book, today, "#101").count).toBe(2);
});

test.each([
  ["invoice", "#101", "invoice ; @2026-03-05 ; CN1 ; Acme ; -100 ; Sales", ["Invoice 101", "1,080.00"]],
  ["invoice", "#101", "invoice ; @2026-03-05 ; CN1 ; Acme ; -1100 ; Sales", ["Credit note CN1", "-120.00"]],
  [
    "bill",
    "#B7",
    "bill ; @2026-03-02 ; B7 ; Larch ; 50 ; Tools\nbill ; @2026-03-05 ; CN1 ; Larch ; -20 ; Tools",
    ["Bill B7", "30.00"],
  ],
])("a credit note is set against the %s %s as far as both are open, once: %#", (side, against, rows, left) => {
  const request = { kind: "setOff", side, credit: "#CN1", against, date: "2026-04-10" };
  const after = saved(bookWith(rows), request);
  expect(invoiceOverview(after, today)[side].open.items.map(({ name, open }) => [name, open])).toEqual([left]);
  expect(answerTo(after, request).message).toContain("settled already");
  expect(answerTo(bookWith(rows), { ...request, date: "2026-03-04" }).message).toContain("5 Mar 2026 or later");
});

test("a return that has ended is marked as sent, once", () => {
  const request = { kind: "filed", to: "2026-03-31", amount: "200.00" };
  expect(invoiceOverview(bookWith(), today).returns).toMatchObject([{ state: "ended", due: "200.00" }]);
  const after = saved(bookWith(), request);
  expect(invoiceOverview(after, today).returns).toMatchObject([{ state: "sent", to: "2026-03-31" }]);
  expect(answerTo(after, request).message).toContain("already");
});

test("a return tells of another amount, of its lines without a category, and of a correction", () => {
  expect(answerTo(bookWith(), { kind: "filed", to: "2026-03-31", amount: "2000" }).warnings).toEqual([
    "The book gives 200.00, so -1,800.00 would be a correction in the next return.",
  ]);
  const lines = ["03-31", "04-01", "04-02"].map((date) => `add ; Checking ; Date ; @2026-${date} ; Minus ; 12`);
  const book = compileText([BASE, "taxFiled ; @2026-03-31 ; 190", ...lines].join("\n"));
  expect(invoiceOverview(book, today).returns).toMatchObject([
    { correction: "10.00", openLines: 2 },
    { correction: undefined, openLines: 1 },
  ]);
});
