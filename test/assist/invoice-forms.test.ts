import { describe, expect, test } from "vitest";
import { formatAmount, invoiceOverview, invoiceSums } from "../../src/engine/index.ts";
import { compileCleanly } from "../support/books.ts";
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
    [{ due: "soon" }, "days to pay"],
  ])("refuses %j", (changes, message) => {
    const fields = form(book, { lines: [line("5")], ...changes });
    expect(answerTo(book, { kind: "invoice", fields }).message).toContain(message);
  });

  test("declares the account in a book that has none, once", () => {
    const empty = compileCleanly("account ; Checking ; Bank");
    const after = saved(empty, { kind: "invoice", fields: form(empty, { lines: [line("5"), line("6")] }) });
    expect(lastInvoice(after)).toMatchObject({ number: "1", at: { sheet: "sheetInvoices" } });
  });
});

test("the business's details follow it to a new name, and never take a customer's row", () => {
  const fields = { name: "Fern", address: "1 High St\n\nYork", taxNumber: "007", howToPay: "Bank 1" };
  const own = (name) => ({ kind: "contact", isOwn: true, fields: { ...fields, name } });
  const renamed = saved(saved(bookWith("contact ; Acme ; Leeds"), own("Fern")), own("Fern Ltd"));
  expect(invoiceOverview(renamed, today)).toMatchObject({
    own: { ...fields, name: "Fern Ltd", address: "1 High St\nYork" },
    customers: [{ name: "Acme", address: "Leeds" }],
  });
  expect(answerTo(renamed, own("acme")).message).toContain("a customer's name");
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
});

test("a return that has ended is marked as sent, once", () => {
  const request = { kind: "filed", to: "2026-03-31", amount: "200.00" };
  expect(invoiceOverview(bookWith(), today).returns).toMatchObject([{ state: "ended", due: "200.00" }]);
  const after = saved(bookWith(), request);
  expect(invoiceOverview(after, today).returns).toMatchObject([{ state: "sent", to: "2026-03-31" }]);
  expect(answerTo(after, request).message).toContain("already");
});
