// Very many invoices, lines and payments that all have to do with each other.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/engine/index.ts";
import { bookOf, problemsOf } from "../support/books.ts";
import { ACCOUNTS, bookWith, line, openItems, returns } from "./support.ts";

const times = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("\n");
/** A word of its own for each number. */
const nameOf = (index) => `Q${String(1000 + index).replace(/\d/g, (digit) => "bcdfghjklm"[digit])}`;

describe("an invoice's lines times its payments", () => {
  const [INCOME, RETURNS] = ["reportBasis ; cash", "taxReturn ; quarterly ; January ; cash"];
  const invoice = (count) =>
    `${times(count, (n) => `invoice ; @2026-01-01 ; 1001 ; Acme ; 10 ; Sales ; S ; ; Description ; Part ${n}`)}
    tax ; S ; 20% ; VAT
    ${times(count, (n) => line("02-01", 12, `Payment ${n}`, "#1001"))}`;
  const errorsIn = (rows, megabytes) =>
    problemsOf(compile({ ...bookOf(`${ACCOUNTS}\n${rows}`), memory: megabytes * 2 ** 20 }), ["error"]);

  test.each([INCOME, RETURNS, `${INCOME}\nreportBy ; Payee`])("are refused at its number under %j", (basis) => {
    const { problems, accounts } = bookWith(`${invoice(709)}\n${basis}`);
    expect(problems).toMatchObject([
      { code: "too-large", at: { row: 6, column: 2 }, message: expect.stringContaining("Sum up its lines") },
    ]);
    expect(accounts).toEqual([]);
  });

  test.each([INCOME, RETURNS])("are held against the memory under %j", (basis) => {
    const rows = `${invoice(50)}\n${basis}`;
    expect([errorsIn(rows, 71), errorsIn(rows, 100)]).toEqual([["too-large sheet1!C7"], []]);
  });

  test("do not multiply on the accrual basis", () =>
    expect(returns(bookWith(`${invoice(709)}\ntaxReturn ; quarterly`), "sales due")).toEqual(["7090 1418"]));

  test("and invoices of one line are never refused for their payments", () => {
    const rows = times(1000, (n) => line("02-01", 1, `Payment ${n}`, "#1001"));
    expect(errorsIn(`invoice ; @2026-01-01 ; 1001 ; Acme ; 1000 ; Sales\n${rows}\n${INCOME}`, 71)).toEqual([]);
  });
});

describe("bills that share one number", () => {
  const bills = (count, party, amount = () => 100) =>
    times(count, (n) => `bill ; @2026-01-01 ; 1 ; ${party(n)} ; ${amount(n)} ; Software`);
  const openParties = (rows) => openItems(bookWith(rows), "party");

  test.each([
    ["its whole name", nameOf],
    ["the start of its name", (n) => `${nameOf(n)} Ltd`],
  ])("are each paid by %s", (_, party) => {
    const payments = times(1999, (n) => line("02-01", -100, `Payment ${n}`, `#1 ${nameOf(n)}`));
    expect(openParties(`${bills(2000, party)}\n${payments}`)).toEqual([party(1999)]);
  });

  test("are each paid by a line with the number and the name", () => {
    const payments = times(1999, (n) => line("02-01", -100, `${nameOf(n)} ref 1`));
    expect(openParties(`${bills(2000, nameOf)}\n${payments}`)).toEqual([nameOf(1999)]);
  });

  test("are listed in their order where the start of a name fits several", () => {
    const book = bookWith(
      `${bills(6, (n) => ["Oz", "Ore", "Pine", "Oak", "Olm", "N"][n])}\n${line("02-01", -100, "x", "#1 O")}`,
    );
    expect(book.problems.find(({ code }) => code === "unknown-invoice").message).toContain(
      "bill 1 from Oz, bill 1 from Ore, bill 1 from Oak and 1 more",
    );
  });

  test.each([
    ["without a name", nameOf, "ref 1"],
    ["with a word that all their names start with", (n) => `Supplier ${nameOf(n)}`, "Supplier ref 1"],
  ])("are paid by a line %s only while they are 50 at most", (_, party, text) => {
    const rows = (count) => `${bills(count, party, (n) => 100 + n)}\n${line("02-01", -100, text)}`;
    expect([openParties(rows(50)).length, openParties(rows(51)).length]).toEqual([49, 51]);
    // A rule would then count it a second time.
    expect(problemsOf(bookWith(`${rows(51)}\ncategorize ; ref ; Software`))).toEqual(["possible-duplicate sheet1!A58"]);
  });
});

test("of many lines with an invoice's number, the one with what is open on its day pays it", () => {
  const typed = times(500, (n) => line(n % 2 ? "02-01" : "04-01", 1, `Part ${n}`, "#1001"));
  const lines = times(500, (n) => line("03-01", 501 + n, "Acme 1001"));
  const book = bookWith(`invoice ; @2026-01-01 ; 1001 ; Acme ; 1000 ; Sales\n${typed}\n${lines}`);
  // 250 is paid by then, so it is the line of 750.
  expect(problemsOf(book, ["note"]).filter((each) => each.startsWith("matched-invoice"))).toEqual([
    "matched-invoice sheet1!A757",
  ]);
});

test("of one day's lines of one amount, a typed payment stands for none that pays another supplier", () => {
  const bills = times(600, (n) => `bill ; @2026-01-01 ; ${5000 + n} ; ${nameOf(n)} ; 100 ; Software`);
  const typed = times(300, (n) => line("02-01", -100, "Giro", `#${5000 + n}`));
  const lines = times(
    300,
    (n) =>
      `add ; Checking ; Date ; @2026-02-01 ; Minus ; 100 ; Description ; Giro ${nameOf(300 + n)} ${5300 + n} ; ImportId ; t${n}-1`,
  );
  const plain = `${line("02-01", -100, "Giro")} ; ImportId ; tplain-1`;
  const book = bookWith(`${bills}\n${typed}\n${lines}\n${plain}`);
  expect([openItems(book), book.account("Checking").records.length]).toEqual([[], 600]);
});
