import { describe, expect, test } from "vitest";
import { decimalToText, toProblem } from "../../src/engine/index.ts";
import { buildWith, faults, figures, filesOf, importAll, messages, read, readCleanly } from "./support.ts";

const H = "Date,Description,Amount\n";
const THREE = ["2024-03-01 1850", "2024-03-14 -42.5", "2024-03-27 -1200"];
const ROWS = "2024-03-01,Hollow,1850.00\n2024-03-14,Pebble,-42.50\n2024-03-27,Larch,-1200.00\n";

// Invented files, each of which holds those three lines.
const EXPORTS = {
  "a total that has a date": `${H}${ROWS}2024-03-31,Total for March,607.50`,
  "turnover lines that have a date": `${H}${ROWS}2024-03-31,Turnover,1850.00\n2024-03-31,Turnover,-1242.50`,
  "an available balance among the lines": `${H}${ROWS}2024-03-28,Available Balance,90.00`,
  "a dated total in unknown words, which lacks a balance": `
    2024-03-01,Hollow,1850.00,1950.00
    2024-03-14,Pebble,-42.50,1907.50
    2024-03-27,Larch,-1200.00,707.50
    2024-03-31,Jumla,607.50,`,
  "balances that are labelled outside the description": `
    Buchungstag;Empfänger;Kundenreferenz;Umsatz;S/H
    01.03.2024;Hollow;;1.850,00;H
    14.03.2024;Pebble;;42,50;S
    27.03.2024;Larch;;1.200,00;S
    01.03.2024;;Anfangssaldo;100,00;S
    27.03.2024;;Endsaldo;507,50;H`,
  "memos that read like a balance": `
    Date,Payee,Memo,Amount
    2024-03-01,Hollow,Balance,1850.00
    2024-03-14,Pebble,,-42.50
    2024-03-27,Larch,Final balance,-1200.00`,
  "a section of pending lines": `${H}Pending Transactions\n2024-03-29,Cafe,-3.00\nPosted Transactions\n${ROWS}`,
  "a column that says what is pending": `Date,Name,Amount,Pending\n${ROWS}2024-03-29,Cafe,-3.00,true`,
  "a description that says so": `${H}${ROWS}2024-03-29,PENDING - Cafe,-3.00`,
  "a memo line among debits and credits": `
    Datum;Name;Netto;Auswirkung
    01.03.2024;Hollow;1850,00;Haben
    13.03.2024;Pebble;-42,50;Memo
    14.03.2024;Pebble;-42,50;Soll
    27.03.2024;Larch;-1200,00;Soll`,
  "no header, and the posting date first": `
    2024-03-01,2024-03-01,Hollow,1850.00
    2024-03-16,2024-03-14,Pebble,-42.50
    2024-04-02,2024-03-27,Larch,-1200.00`,
  "no header, and a first row about the account": `0012345678,2024-03-01,2024-03-31,100.00,707.50\n${ROWS}`,
  "no header, and wages that show the column for money in": `
    2024-03-01,PAYROLL HOLLOW,1850.00,
    2024-03-14,Pebble,,42.50
    2024-03-27,Larch,,1200.00`,
  "no header, and a card's payment in a column of its own": `
    2024-03-01,Payment - thank you,-1850.00,
    2024-03-14,Pebble,,42.50
    2024-03-27,Larch,,1200.00`,
  "columns called Plus and Minus": "Date,Plus,Minus\n2024-03-01,1850,\n2024-03-14,,42.5\n2024-03-27,,1200",
  "a plus sign on money in only": `${H}2024-03-01,Hollow,+1850.00\n2024-03-14,Pebble,42.50\n2024-03-27,Larch,1200.00`,
  "a column that marks only credits": `
    Date~|~Text~|~Amount~|~Mark
    2024-03-01~|~Hollow~|~1850.00~|~Cr
    2024-03-14~|~Pebble~|~42.50~|~
    2024-03-27~|~Larch~|~1200.00~|~`,
  "types of several words": `
    Date,Type,Name,Amount
    2024-03-01,Debit Card Refund,Hollow,1850.00
    2024-03-14,POS Purchase,Pebble,42.50
    2024-03-27,Check,Larch,1200.00`,
  "a price abroad beside what it came to": `
    Date,Shop Amount,Shop Currency,Account Amount,Account Currency
    2024-03-01,1850.00,EUR,1850.00,EUR
    2024-03-14,-47.00,USD,-42.50,EUR
    2024-03-27,-1200.00,EUR,-1200.00,EUR`,
  "the balance before each line": `
    Date,Balance,Amount
    2024-03-01,100.00,1850.00
    2024-03-14,1950.00,-42.50
    2024-03-27,1907.50,-1200.00`,
  "a notice without an amount, across which the balance holds": `
    Date,Text,Amount,Balance
    2024-03-01,Hollow,1850.00,1950.00
    2024-03-02,Your rate has changed,,
    2024-03-14,Pebble,-42.50,1907.50
    2024-03-27,Larch,-1200.00,707.50`,
  "a note with a date and a price": `${H}${ROWS},Bought 2024-03-26 for USD 1310.00`,
  "amounts in cents": "date,amount_cents\n2024-03-01,185000\n2024-03-14,-4250\n2024-03-27,-120000",
  "each line in quotes": `
    "Date,Description,Amount"
    "2024-03-01,""Hollow, Inc"",1850.00"
    "2024-03-14,Pebble,-42.50"
    "2024-03-27,Larch,-1200.00"`,
  "a block of lines for each transaction": `
    Account: 1234

    Date: 01/03/2024
    Description: Hollow
    Amount: 1,850.00

    Date: 14/03/2024
    Description: Pebble
    Amount: -42.50

    Date: 27/03/2024
    Amount: -1,200.00`,
  "two money columns that are lined up with spaces": `
    Date        Description             Debit      Credit
    2024-03-01  Hollow   ID  77                  1,850.00
    2024-03-14  Pebble Grocer Ltd       42.50
    2024-03-27  Larch                1,200.00`,
  "single spaces only": "03/01/2024 HOLLOW 12 1,850.00\n03/14/2024 PEBBLE, INC -42.50\n03/27/2024 LARCH -1,200.00",
  "dates as programs print them, and a doubled minus": `
    Date,Amount
    Fri Mar 01 2024 23:00:00 GMT+0100 (Central European Standard Time),--1850.00
    Thu Mar 14 10:00:00 UTC 2024,-42.50
    27 martie 2024,-1200.00`,
};

test.each(Object.entries(EXPORTS))("a file with %s", (_, text) =>
  expect(figures(readCleanly(text).transactions)).toEqual(THREE),
);

test("a balance that is marked as a debit is an overdraft", () =>
  expect(decimalToText(read(EXPORTS["balances that are labelled outside the description"]).opening)).toBe("-100"));

test.each(["Total,-42.50", "Total,1850.00", "Total Fuel,-1242.50", "Balance transfer,607.50"])(
  "the last line %j is no total",
  (line) => expect(readCleanly(`${H}${ROWS}2024-03-31,${line}`).transactions).toHaveLength(4),
);

test("a date that is given once a day is carried down only if the balance holds", () => {
  const text = (balance) =>
    `Date,Text,Amount,Balance\n2024-03-01,A,-1.00,99.00\n2024-03-02,B,-2.00,\n,C,-3.50,\n,D,-4.25,${balance}`;
  expect(figures(readCleanly(text("89.25")).transactions).slice(2)).toEqual(["2024-03-02 -3.5", "2024-03-02 -4.25"]);
  expect(faults(read(text("80.00")))).toEqual(["bad-statement-row 4", "bad-statement-row 5"]);
});

test("a line that has lost its amount is reported where the balance moves", () =>
  expect(faults(read("Date,Text,Amount,Balance\n2024-03-01,A,-5,95\n2024-03-02,B,,\n2024-03-03,C,-2,80"))).toEqual([
    "bad-statement-row 3",
  ]));

describe("a card of no known layout", () => {
  const card = (negative) => `${H}2024-03-01,Pebble,5.00\n2024-03-02,Larch,7.00\n2024-03-03,${negative},-9.00`;

  test("with only a refund is read plainly, with a warning that a choice ends", () => {
    const statement = read(card("Pebble refund"));
    expect([faults(statement), figures(statement.transactions)[0]]).toEqual([["statement-mismatch"], "2024-03-01 5"]);
    expect(messages(statement)).toContain("--flip-sign");
    expect(toProblem(statement.findings[0]).message).toBe(statement.reading.doubts[0].question);
    expect(statement.reading.doubts[0].question).toBe(
      "The lines that were read as money in may be a card's purchases.",
    );
    expect(figures(readCleanly(card("Pebble refund"), { flipSign: true }).transactions)[0]).toBe("2024-03-01 -5");
    expect(figures(readCleanly(card("Pebble refund"), { flipSign: false }).transactions)[0]).toBe("2024-03-01 5");
  });

  test.each([
    ["a refund that does not say so", card("Hollow")],
    ["one purchase and its return", `${H}2024-03-01,Pebble,5.00\n2024-03-04,Pebble refund,-5.00`],
    [
      "more repayments than purchases",
      `${H}2024-03-01,书店,5.00\n2024-03-04,自动还款,-3.00\n2024-03-05,转账还款,-2.00`,
    ],
  ])("with %s gets the warning", (_, text) => expect(messages(read(text))).toContain("may be a card's purchases"));

  test.each([
    ["a purchase before its refund", `${H}2024-03-01,Pebble,-5.00\n2024-03-04,Pebble,5.00`],
    ["a running balance", "2024-03-01,Ash,5.00,105.00\n2024-03-02,Elm,7.00,112.00\n2024-03-03,Oak,-9.00,103.00"],
  ])("is not suspected in a file with %s", (_, text) => expect(faults(read(text))).toEqual([]));

  test("with a payment to nobody is turned over, with a warning", () => {
    const statement = read(card("ONLINE PAYMENT"));
    expect([faults(statement), figures(statement.transactions)[0]]).toEqual([["statement-mismatch"], "2024-03-01 -5"]);
  });

  test("is doubted where only a balance says that the first and fuller of two columns is money in", () => {
    const text =
      "2024-03-01,A,5.00,,5.00\n2024-03-02,B,7.00,,12.00\n2024-03-03,C,,1.00,11.00\n2024-03-04,D,2.00,,13.00";
    expect(messages(read(text))).toContain("may be a card's purchases");
  });

  test("is told by its payment although a refund evens the other signs", () => {
    const text = `${H}2024-03-01,Pebble,5.00\n2024-03-02,Larch refund,-7.00\n2024-03-03,Payment thank you,-9.00`;
    expect(figures(readCleanly(text).transactions)[0]).toBe("2024-03-01 -5");
  });

  test.each(["ONLINE PAYMENT", "CARD PAYMENT THANK YOU", "Refund"])("is not what has deposits and %j", (negative) =>
    expect(figures(readCleanly(card(negative).replace("Larch", "Deposit")).transactions)[0]).toBe("2024-03-01 5"),
  );
});

describe("identity", () => {
  const countIn = (ledger) => ledger.accounts.flatMap(({ records }) => records).length;

  test("does not depend on which of two unnamed dates a download suggests", () => {
    const [first, second] = ["2024-03-16,2024-03-14,Pebble,-5.00\n", "2024-03-18,2024-03-19,Larch,-7.00\n"];
    expect(countIn(importAll(filesOf({ "a-1.csv": first, "a-2.csv": first + second })).ledger)).toBe(2);
  });

  test.each([
    ["a short id", "Transaction ID", "1002", {}],
    ["any id that a map names", "Ref", "2", { "csv-a": "parameter ; Column ; Id ; Ref" }],
  ])("is %s, whatever the words", (_, header, id, maps) => {
    const file = (words) => `Date,Description,Amount,${header}\n2024-03-01,${words},-5.00,${id}`;
    expect(countIn(buildWith(maps, { "a-1.csv": file("Pebble"), "a-2.csv": file("Pebble Grocer") }))).toBe(1);
  });
});

describe("OFX", () => {
  const line = (type, amount) => `<STMTTRN><TRNTYPE>${type}<DTPOSTED>20240305<TRNAMT>${amount}</STMTTRN>`;

  test("with every sign against its type is turned over", () => {
    const text = `<OFX><CCSTMTRS>${line("DEBIT", 5)}${line("CREDIT", -7)}</CCSTMTRS></OFX>`;
    expect(figures(readCleanly(text).transactions)).toEqual(["2024-03-05 -5", "2024-03-05 7"]);
  });

  test("from a broker is read only if it holds no trades", () => {
    const text = (more) => `<OFX><INVSTMTRS><INVBANKTRAN>${line("CHECK", -5)}</INVBANKTRAN>${more}</INVSTMTRS></OFX>`;
    expect(figures(readCleanly(text("")).transactions)).toEqual(["2024-03-05 -5"]);
    expect(messages(read(text("<BUYSTOCK><INVTRAN></INVTRAN></BUYSTOCK>")))).toContain("investment");
  });
});
