import { describe, expect, test } from "vitest";
import { cashBasis, openItemsOn, taxAwaitingPayment } from "../../src/engine/journal/index.ts";
import { day, figure, postingText } from "../support/figures.ts";
import { ABROAD, bill, book, BOXES, invoice, STANDARD, transfer } from "./rows.ts";
import { line, openItems, returns } from "./support.ts";

const MONTHLY = "taxReturn ; monthly ; ; cash";
const SALE = invoice(1, "100 ; Sales ; Standard");
const paid = (date, amount) => line(date, amount, "Acme", "#1");

/** An account's postings on the cash basis, without their year. */
function counted(name, ...rows) {
  const compiled = book(STANDARD, ...rows);
  const account = compiled.journal.accountFor(compiled.account(name));
  return cashBasis(compiled.journal)
    .postings({ account })
    .map((posting) => postingText(posting).slice(5).replace(` ${name}`, ""));
}

describe("a sale of 100 and its tax count", () => {
  test.each([
    ["not while it is unpaid", [], []],
    ["in proportion", [paid("02-01", 30), paid("03-01", 90)], ["02-01 -25", "03-01 -75"]],
    ["on the day of a deposit", [paid("01-02", 60)], ["01-02 -50"]],
    ["no further than the total", [paid("02-01", 150), paid("03-01", -30)], ["02-01 -100"]],
    ["less a refund", [paid("02-01", 150), paid("03-01", -90)], ["02-01 -100", "03-01 50"]],
    [
      "no lower than 0",
      [paid("02-01", 60), paid("03-01", -90), paid("04-01", 42)],
      ["02-01 -50", "03-01 50", "04-01 -10"],
    ],
    [
      "to the cent again after a whole refund",
      [paid("02-01", 40), paid("02-02", 40), paid("03-01", -80)],
      ["02-01 -33.33", "02-02 -33.33", "03-01 66.66"],
    ],
    [
      "among other takings by date",
      [paid("03-01", 120), line("02-01", 7, "Till", "Sales"), line("04-01", 8, "Till", "Sales")],
      ["02-01 -7", "03-01 -100", "04-01 -8"],
    ],
  ])("%s", (_, rows, expected) => expect(counted("Sales", SALE, rows)).toEqual(expected));
});

test("a credit note counts as it is refunded, and no further", () =>
  expect(counted("Sales", invoice(1, "-100 ; Sales ; Standard"), paid("02-01", -30), paid("03-01", -200))).toEqual([
    "02-01 25",
    "03-01 75",
  ]));

test("each line of a bill takes its share, and an asset counts on the bill's date", () => {
  const rows = [bill(1, "60 ; Travel"), bill(1, "20 ; Software"), bill(1, "120 ; Machine"), paid("02-01", -50)];
  expect(["Travel", "Software", "Machine"].flatMap((name) => counted(name, rows))).toEqual([
    "02-01 15",
    "02-01 5",
    "01-10 120",
  ]);
});

test("what is written off is no expense, and the rest of the sale never counts", () => {
  const rows = [SALE, paid("02-01", 30), transfer("03-01", "#1 ; Travel ; 90")];
  expect([counted("Sales", rows), counted("Travel", rows)]).toEqual([["02-01 -25"], []]);
});

test("an invoice that comes to 0 counts on its own date", () => {
  const rows = [SALE, invoice(1, "-120 ; Sales ; none")];
  expect([counted("Sales", rows), returns(book(STANDARD, MONTHLY, rows), BOXES)]).toEqual([
    ["01-10 -100", "01-10 120"],
    ["100 20 0 0"],
  ]);
});

test("a reverse charge counts as its bill is paid", () =>
  expect(returns(book(ABROAD, MONTHLY, bill(1, "100 ; Travel ; Abroad"), paid("02-01", -25)), BOXES)).toEqual([
    "0 0 0 0",
    "0 5 25 5",
  ]));

describe("on each day", () => {
  const compiled = () => book(STANDARD, MONTHLY, SALE, paid("01-05", 30), paid("02-20", 60)).journal;

  test.each([
    ["01-05", "-5"],
    ["01-10", "15"],
    ["02-19", "15"],
    ["02-20", "5"],
  ])("the tax that waits for payment is, on %s, %s", (date, tax) =>
    expect(figure(taxAwaitingPayment(compiled(), day(`2026-${date}`)))).toBe(tax),
  );

  test.each([
    ["01-04", []],
    ["01-05", ["-30 0"]],
    ["01-10", ["90 0"]],
    ["02-09", ["90 0"]],
    ["02-10", ["90 1"]],
    ["02-20", ["30 11"]],
  ])("what is open and how late is, on %s, %j", (date, items) =>
    expect(
      openItemsOn(compiled(), day(`2026-${date}`)).map(({ open, daysLate }) => `${figure(open)} ${daysLate}`),
    ).toEqual(items),
  );
});

test("open items are invoices and then bills, each by date", () =>
  expect(
    openItems(
      book(bill(1), invoice(2, undefined, "Acme", "01-20"), bill(3, "5 ; Travel", "Oak", "01-02"), invoice(4)),
      "number",
    ),
  ).toEqual([...["4", "2", "3", "1"]]));
