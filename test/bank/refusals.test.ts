import { describe, expect, test } from "vitest";
import { decimalToText, toProblem } from "../../src/engine/index.ts";
import { faults, figures, fixture, messages, read, readCleanly } from "./support.ts";

const H = "Date,Description,Amount\n";

describe("what a file leaves open is asked, and each answer settles it", () => {
  test.each([
    ["dateOrder", `${H}03/04/2024,A,-5`, "--date-order", [["2024-04-03 -5"], ["2024-03-04 -5"]]],
    [
      "decimalMark",
      "Date;Text;Amount\n2024-03-01;A;-1.200",
      "--decimal-mark",
      [["2024-03-01 -1.2"], ["2024-03-01 -1200"]],
    ],
    ["sign", `${H}2024-03-01,A,5.00`, "--flip-sign", [["2024-03-01 5"], ["2024-03-01 -5"]]],
    [
      "sign",
      "2024-03-01,A,5.00,\n2024-03-02,B,,7.00",
      "--flip-sign",
      [
        ["2024-03-01 -5", "2024-03-02 7"],
        ["2024-03-01 5", "2024-03-02 -7"],
      ],
    ],
    ["columns", "2024-03-01,A,-5.00,-6.10", "Column in a map", [["2024-03-01 -5"], ["2024-03-01 -6.1"]]],
    ["currency", `${H}2024-03-01,A,-€5.00\n2024-03-02,B,-£7.00`, "--currency", [["2024-03-01 -5"], ["2024-03-02 -7"]]],
    [
      "currency",
      "Date,Amount,Ccy\n2024-03-01,-5.00,EUR\n2024-03-02,-7.00,USD",
      "EUR, USD",
      [["2024-03-01 -5"], ["2024-03-02 -7"]],
    ],
    [
      "accountNumber",
      "Account Number,Date,Amount\n1111,2024-03-01,-5.00\n2222,2024-03-02,-7.00",
      "1111, 2222",
      [["2024-03-01 -5"], ["2024-03-02 -7"]],
    ],
    [
      "dateOrder",
      `${H}24/03/01,A,-5\n24/03/15,B,-7`,
      "Year first",
      [
        ["2001-03-24 -5", "2015-03-24 -7"],
        ["2024-03-01 -5", "2024-03-15 -7"],
      ],
    ],
  ])("%s in %j", (what, text, remedy, results) => {
    const statement = read(text);
    expect([faults(statement), statement.transactions]).toEqual([["ambiguous-statement"], []]);
    expect(messages(statement)).toContain(remedy);
    expect(toProblem(statement.findings[0]).message).not.toMatch(/--\w|in a map/);
    expect(statement.reading.open.map((open) => open.what)).toEqual([what]);
    const answers = JSON.parse(JSON.stringify(statement.reading.open[0].options.map(({ choices }) => choices)));
    expect(answers.map((choices) => figures(readCleanly(text, choices).transactions))).toEqual(results);
  });

  test("a direction in unknown words", () => {
    const text = "2024-03-01,Shop,5.00,T\n2024-03-02,Pay,7.00,J\n2024-03-03,Fuel,9.00,T";
    const { choices } = read(text).reading.open[0].options.find(({ label }) => label === '"T" is money out');
    expect(figures(readCleanly(text, choices).transactions)).toEqual([
      "2024-03-01 -5",
      "2024-03-02 7",
      "2024-03-03 -9",
    ]);
  });

  test("dates without a year", () => {
    const text = `${H}28 Dec,A,-5.00\n3 Jan,B,-7.00`;
    expect(messages(read(text))).toContain("no year");
    expect(figures(readCleanly(text, { endsIn: "2024-01" }).transactions)).toEqual(["2023-12-28 -5", "2024-01-03 -7"]);
  });

  test.each([
    ["in two orders", `${H}13/03/2024,A,-5\n03/14/2024,B,-7\n03/04/2024,C,-9`, "disagree"],
    ["that a spreadsheet half swapped", `${H}2024-01-03,A,-5\n14/03/2024,B,-7`, "swapped"],
  ])("dates %s", (_, text, word) => expect(messages(read(text))).toContain(word));
});

test.each([
  ["both orders give one day", `${H}03/03/2024,A,-5`, "2024-03-03 -5"],
  ["another column of dates shows the order", "Date,Posted,Amount\n12/03/2024,13/03/2024,-5", "2024-03-12 -5"],
  ["the period above shows the order", `From 01/03/2024 to 31/03/2024\n${H}04/03/2024,A,-5`, "2024-03-04 -5"],
  ["the balance shows the decimal mark", "Date;Amount;Balance\n2024-03-01;-1.200;3.000,50", "2024-03-01 -1200"],
  ["dollars have no third decimal", `${H}2024-03-01,A,"-$1,200"`, "2024-03-01 -1200"],
  [
    "the layout knows the order",
    "Trans. Date,Post Date,Description,Amount,Category\n03/04/2024,03/05/2024,A,5,Fuel",
    "2024-03-04 -5",
  ],
])("nothing is asked where %s", (_, text, line) => expect(figures(readCleanly(text).transactions)).toEqual([line]));

test.each([
  ["2024-02-30,B,-7.00", "not a date"],
  ["2024-02-30,TOTAL FUEL,-7.00", "not a date"],
  ["soon,B,-7.00", "not a date"],
  [",B,-7.00", "no date"],
  [",B,-5.00", "no date"],
  [",TOTAL FUEL,-7.00", "no date"],
  ["2024-03-02,B,", "no amount"],
  ["2024-03-02,B", "no amount"],
  ["2024-03-02,B,seven", "not an amount"],
  ["2024-03-02,B,1.2E+13", "not an amount"],
  ['2024-03-02,B,"-7,5"', "decimal mark"],
  ["2024-03-02,B,-1,200.00", "more cells"],
  ["2024-03-02,B, Inc,-7.00", "more cells"],
  ["2024-03-02;B;-7.00", "not in the columns"],
])("the line %j is reported, and the others are read", (line, cause) => {
  const statement = read(`${H}2024-03-01,A,-5.00\n${line}\n2024-03-03,C,-9.25`);
  expect(faults(statement)).toEqual(["bad-statement-row 3"]);
  expect(messages(statement)).toContain(cause);
  expect(figures(statement.transactions)).toEqual(["2024-03-01 -5", "2024-03-03 -9.25"]);
});

test.each([
  ["a damaged first line of a file with no header", "31/02/2024,A,-5.00\n14/03/2024,B,-7.00", ["bad-statement-row 1"]],
  [
    "a second table",
    "Date,Text,Debit,Credit\n2024-03-01,A,5.00,\nDate,Text,Credit,Debit\n2024-03-02,B,7.00,",
    ["bad-statement-row 4"],
  ],
  [
    "unquoted decimal commas",
    `${H}2024-03-01,A,-5,25\n2024-03-02,B,-7,50`,
    ["bad-statement-row 2", "bad-statement-row 3"],
  ],
  [
    "a line after a cell of several lines",
    `${H}2024-03-01,"A\nB",-5\n2024-03-02,C,x\n2024-03-03,D,-1`,
    ["bad-statement-row 4"],
  ],
  [
    "a column for each currency",
    "Date,CAD$,USD$\n2024-03-01,-5.00,\n2024-03-02,-6.00,\n2024-03-03,,7.00",
    ["bad-statement-row 4"],
  ],
  [
    "a debit that has moved under Credit",
    "Date,Text,Ref,Debit,Credit\n2024-03-01,A,,5.00,\n2024-03-02,B, Inc,,7.00,\n2024-03-03,C,,,1.00",
    ["bad-statement-row 3"],
  ],
  ["money both ways", "Date,Debit,Credit\n2024-03-01,5.00,\n2024-03-02,7.00,9.00", ["bad-statement-row 3"]],
  [
    "a running balance that skips",
    "Date,Amount,Balance\n2024-03-01,-5,95\n2024-03-02,-7,88\n2024-03-04,-9,70",
    ["statement-mismatch 4"],
  ],
  [
    "an unsigned oldest line before others that go out",
    "Date,Amount,Balance\n2024-03-01,5,95\n2024-03-02,7,88",
    ["statement-mismatch 2"],
  ],
  [
    "an unsigned oldest line before others that go both ways",
    "Date,Amount,Balance\n2024-03-01,5,95\n2024-03-02,7,88\n2024-03-03,2,90",
    ["bad-statement-row 2"],
  ],
  ["a wrong total", `${H}2024-03-01,A,-5\n2024-03-02,B,-7\nTotal,,-13`, ["statement-mismatch 4"]],
  ["a wrong closing balance", `Opening balance,100\nClosing balance,80\n${H}2024-03-01,A,-5`, ["statement-mismatch 2"]],
  ["a fee that may come on top", "Date,Text,Amount,Fee\n2024-03-01,A,-5.00,0.50", ["statement-mismatch 2"]],
  ["a month with no lines", H, ["skipped-file"]],
])("%s is reported", (_, text, expected) => expect(faults(read(text))).toEqual(expected));

test("a line that is missing from the end shows in the totals above", () => {
  const text = new TextDecoder().decode(fixture("samples/bachecking-2024-03.csv").bytes).replace(/03\/28.*/, "");
  expect(messages(read(text))).toContain("the money out as 2,049.34, but its lines come to 2,037.34");
});

test("every line that is not read is listed with its reason", () => {
  const { skipped } = readCleanly(
    "My bank\nDate,Text,Amount,Status\n2024-03-01,A,-5,Done\n2024-03-02,B,-7,Pending\n2024-03-03,C,-9,Declined\nTotal,,-5",
  );
  expect(skipped.map(({ line, reason }) => `${line} ${reason}`)).toEqual([
    "1 heading",
    "4 pending",
    "5 cancelled",
    "6 summary",
  ]);
});

test.each([
  ["", "empty"],
  ["%PDF-1.7", "PDF"],
  ["PK\x03\x04", "workbook"],
  ["!Type:Cat\nNFood\n^", "QIF"],
  ["<html><body>Please log in", "web page"],
  ["Date;Text;Amount,\n2024-03-01;A;-4,5", "A spreadsheet has split"],
  ["Dear diary", "no line has both a date and an amount"],
  [`${H}week 9,A,-5`, '"week 9" under "Date" is not a date'],
  [`${H}2024-03-01,A,five`, "no column holds amounts"],
])("%j is refused with its cause", (text, cause) => {
  expect(faults(read(text))).toEqual(["bad-statement-row"]);
  expect(messages(read(text))).toContain(cause);
});

test("each part of the reading is told, and can be corrected", () => {
  const text = "x;y;z;w\n03/04/2024;A;1.200;05/06/2024";
  const choices = {
    encoding: "windows-1252",
    delimiter: ";",
    headerLine: 1,
    dateOrder: "mdy",
    decimalMark: ",",
    flipSign: true,
  };
  const columns = { Date: [3], Amount: [2], Description: [1] };
  const { reading, transactions, kind } = readCleanly(text, { ...choices, columns, kind: "Card" });
  expect(reading).toMatchObject({ ...choices, columns, open: [] });
  expect(reading.fileColumns[2]).toEqual({ name: "z", example: "1.200" });
  expect([figures(transactions), kind]).toEqual([["2024-05-06 -1200"], "Card"]);
});

describe("OFX", () => {
  const line = (amount, more = "") => `<STMTTRN><TRNTYPE>DEBIT<DTPOSTED>20240305<TRNAMT>${amount}${more}</STMTTRN>\n`;
  const statement = (lines, number = "1111", asOf = "20240331") =>
    `<STMTRS><CURDEF>USD<BANKACCTFROM><ACCTID>${number}</BANKACCTFROM><BANKTRANLIST><DTEND>20240331\n${lines}</BANKTRANLIST><LEDGERBAL><BALAMT>95<DTASOF>${asOf}</LEDGERBAL></STMTRS>`;
  const ofx = (...statements) => `<OFX>${statements.join("")}</OFX>`;

  test("odd but common forms are read", () => {
    const text = ofx(statement(line("-5,25", "<MEMO><NAME>A < B &#233;") + line("-1", `<${"X".repeat(40)}><MEMO/>`)));
    expect(
      readCleanly(text).transactions.map(({ description, amount }) => [description, decimalToText(amount)]),
    ).toEqual([
      ["A < B é", "-5.25"],
      ["", "-1"],
    ]);
  });

  test("debits without signs are money out", () =>
    expect(figures(readCleanly(ofx(statement(line("5")))).transactions)).toEqual(["2024-03-05 -5"]));

  test("a balance from after the period gives no opening balance", () => {
    expect(decimalToText(read(ofx(statement(line("-5")))).opening)).toBe("100");
    expect(read(ofx(statement(line("-5"), "1111", "20240520"))).opening).toBeUndefined();
  });

  test.each([
    ["a bad amount", ofx(statement(line("-5") + line("x"))), ["bad-statement-row 3"]],
    ["a file that is cut short", ofx(statement(line("-5"))).replace(/<\/BANKTRANLIST.*/, ""), ["bad-statement-row"]],
    ["two accounts", ofx(statement(line("-5")), statement(line("-7"), "2222")), ["ambiguous-statement"]],
    [
      "two currencies",
      ofx(statement(line("-5") + line("-7", "<CURRENCY><CURSYM>EUR</CURRENCY>"))),
      ["ambiguous-statement"],
    ],
    ["investments", "<OFX><INVSTMTRS></INVSTMTRS></OFX>", ["bad-statement-row"]],
  ])("%s is reported", (_, text, expected) => expect(faults(read(text))).toEqual(expected));
});
