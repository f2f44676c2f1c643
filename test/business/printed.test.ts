import { expect, test } from "vitest";
import { compile, printInvoice } from "../../src/engine/index.ts";
import { compileText, problemsOf, workbookOfReport } from "../support/books.ts";

const BASE = `title ; Fern Studio
currency ; GBP
account ; Checking ; Bank
account ; Sales ; Income
account ; VAT ; Liability
tax ; Standard ; 20% ; VAT
tax ; Abroad ; 20% ; VAT ; ; reverse
contact ; Fern Studio ; 1 High St|York ; GB 123 ; Account 12345678
contact ; =Acme ; 4 Mill Lane ; DE 987
invoice ; @2026-03-10 ; 0099 ; =Acme ; 50 ; Sales ; Standard ; 14 ; Description ; transfer ; Quantity ; 2.5`;

const bookWith = (...rows) => compileText([BASE, ...rows].join("\n"));
const rowsOf = ({ sheet }) =>
  [...sheet.rows()].map(({ cells }) => cells.flatMap((cell) => cell?.value ?? []).join(" ; "));

test("an invoice gives both parties, its lines, its tax and what is open", () => {
  const printed = printInvoice(
    bookWith(
      "invoice ; @2026-03-10 ; 0099 ; =Acme ; 60 ; Sales ; Standard ; ; Gross ; yes",
      "invoice ; @2026-03-10 ; 0099 ; =Acme ; 300 ; Sales ; Abroad",
      "transfer ; @2026-03-20 ; #0099 ; Checking ; 110",
    ),
    "#0099",
  );
  expect(printed.cautions).toEqual([]);
  expect(rowsOf(printed)).toEqual([
    "Fern Studio ; Invoice",
    "1 High St ; Number ; 0099",
    "York ; Date ; 10 March 2026",
    "VAT number: GB 123 ; Due ; 24 March 2026",
    "Bill to",
    "=Acme",
    "4 Mill Lane",
    "VAT number: DE 987",
    "Description ; Quantity ; Price ; VAT ; Amount",
    "transfer ; 2.5 ; 50 ; 20% ; 125",
    "Sales ; 1 ; 50 ; 20% ; 50",
    "Sales ; 1 ; 300 ; Reverse ; 300",
    "Subtotal ; 475",
    "VAT at 20% on 175.00 ; 35",
    "Total (GBP) ; 510",
    "Paid ; -110",
    "Amount due (GBP) ; 400",
    "Reverse charge",
    "No VAT is charged on 300.00. The customer is to account for the VAT on this amount.",
    "How to pay",
    "Account 12345678",
    "Please pay by 24 March 2026, and quote invoice 0099.",
  ]);
});

test("a credit note asks for no payment, and what it lacks is told", () => {
  const printed = printInvoice(bookWith("invoice ; @2026-03-12 ; C/1 ; Birch ; -10 ; Sales"), "c/1", [
    "credit note C_1",
  ]);
  expect(rowsOf(printed).slice(-3)).toEqual(["Description ; Amount", "Sales ; 10", "Total credit (GBP) ; 10"]);
  expect(printed).toMatchObject({
    sheet: { name: "Credit note C_1 (2)" },
    cautions: ["It does not give the customer's address."],
  });
});

test.each([
  "invoice ; @2026-03-10 ; 0099 ; =Acme ; lots ; Sales",
  "invoice ; @2026-03-11 ; 0099 ; Birch ; 5 ; Sales",
  "invoce ; @2026-03-10 ; 0099 ; =Acme ; 5 ; Sales",
  "tax ; Standard ; 21 ; VAT ; @2026-03-01",
  "transfer ; @2026-03-20 ; #0099 ; Chequing ; 110",
])("it is not printed beside %s", (row) => {
  expect(printInvoice(bookWith(row), "0099").message).toContain("cannot be printed");
});

test("another invoice's error does not hold it up", () => {
  expect(printInvoice(bookWith("invoice ; @2026-03-10 ; 7 ; Birch ; lots ; Sales"), "0099").kind).toBe("printed");
});

test("a build takes no notice of its tab", () => {
  const book = bookWith();
  const [workbook] = book.book.workbooks;
  const { sheets } = workbookOfReport({ sheets: [printInvoice(book, "0099").sheet] });
  const after = compile({ workbooks: [{ ...workbook, sheets: [...workbook.sheets, ...sheets] }] });
  expect(problemsOf(after, ["error", "warning", "note"])).toEqual([]);
});
