import { describe, expect, test } from "vitest";
import { dayToText, decimalToText } from "../../src/engine/index.ts";
import { faults, figures, filesOf, importAll, read, readCleanly } from "./support.ts";

const amounts = ({ transactions }) => transactions.map(({ amount }) => decimalToText(amount));
const days = ({ transactions }) => transactions.map(({ day }) => dayToText(day));
const reasons = ({ skipped }) => skipped.map(({ line, reason }) => `${reason} ${line}`);
/** With its indentation. */
const printed = (...lines) => new TextEncoder().encode(lines.join("\n"));

describe("lines that are not booked", () => {
  const BOOKED = "Elm;2024-03-20;2024-03-21;-149,00;851,00\nAsh;2024-03-18;2024-03-19;-40,00;1000,00";

  test.each([
    ["no booking date and no balance", "Fig;2024-03-22;-;-212,00;-"],
    ["no balance, and words that say so", "Reserverat köp;2024-03-22;2024-03-22;-212,00;"],
  ])("a line with %s is a hold", (_, hold) => {
    const statement = readCleanly(`${hold}\n${BOOKED}`);
    expect([amounts(statement), reasons(statement)]).toEqual([["-40", "-149"], ["pending 1"]]);
  });

  test("holds may be most of a file", () => {
    const holds = ["212", "13", "14"].map((amount) => `Fig;2024-03-22;-;-${amount},00;-\n`).join("");
    expect(amounts(readCleanly(holds + BOOKED))).toEqual(["-40", "-149"]);
  });

  test.each(["Fig;2024-03-22;2024-03-22;-212,00;", "Reserve Wines;2024-03-22;2024-03-22;-212,00;639,00"])(
    "one sign alone makes no hold: %s",
    (line) => expect(amounts(readCleanly(`${line}\n${BOOKED}`))).toEqual(["-40", "-149", "-212"]),
  );

  const withStatus = (...rows) =>
    ["Date,Name,Status,Amount,Balance", "2024-03-01,Ash,Completed,-5.00,95.00", ...rows].join("\n");

  test("a pending line counts where the booked lines go on from its balance", () => {
    const rows = ["2024-03-02,Elm,Pending,20.00,115.00", "2024-03-03,Oak,Completed,-7.00,108.00"];
    expect(amounts(readCleanly(withStatus(...rows)))).toEqual(["-5", "20", "-7"]);
  });

  test.each([
    [["2024-03-02,Elm,Pending,20.00,95.00", "2024-03-03,Oak,Completed,-7.00,88.00"]],
    [["2024-03-02,Oak,Completed,-7.00,88.00", "2024-03-03,Elm,Pending,-20.00,68.00"]],
  ])("and not otherwise: %j", (rows) => expect(amounts(readCleanly(withStatus(...rows)))).toEqual(["-5", "-7"]));
});

describe("fees", () => {
  test.each([
    "Date,Text,Credit,Debit,Fees,Balance\n2024-03-04,Ash,200.00,,,250.00\n2024-03-09,Elm,,30.00,,220.00\n2024-03-31,Account,,,5.00,215.00",
    "Date,Text,Amount,Fee,Balance\n2024-03-04,Ash,200.00,,250.00\n2024-03-09,Elm,-30.00,,220.00\n2024-03-31,Account,,5.00,215.00",
    "Date,Text,Amount,Fee\n2024-03-04,Ash,200.00,0.00\n2024-03-09,Elm,-30.00,0.00\n2024-03-31,Account,0.00,-5.00",
  ])("a fee on a line of its own is money out: %j", (text) =>
    expect(amounts(readCleanly(text))).toEqual(["200", "-30", "-5"]),
  );

  test("a fee does not stand in for an amount that is missing", () =>
    expect(faults(read("Date,Text,Amount,Fee\n2024-03-04,Ash,-20.00,\n2024-03-09,Elm,n/a,1.00"))).toEqual([
      "bad-statement-row 3",
    ]));

  test("a total may leave the fees to their own column", () => {
    const rows = "2024-03-04,Ash,200.00,,,250.00\n2024-03-09,Elm,,30.00,1.50,218.50\nTotal,,200.00,30.00,1.50,";
    expect(amounts(readCleanly(`Date,Text,Credit,Debit,Fees,Balance\n${rows}`))).toEqual(["200", "-31.5"]);
  });

  const SIDES = `
    ID,Status,Direction,Created on,Source fee amount,Source fee currency,Source name,Source amount (after fees),Source currency,Target name,Target amount (after fees),Target currency
    T-101,COMPLETED,IN,2024-03-01,1.00,USD,Quill,110.00,USD,Robin,100.00,EUR
    T-102,COMPLETED,OUT,2024-03-02,0.21,EUR,Robin,45.90,EUR,Harbour,50.00,USD
    T-103,REFUNDED,OUT,2024-03-03,,,Robin,9.00,EUR,Linden,9.00,EUR
    T-104,CANCELLED,OUT,2024-03-04,,,Robin,8.00,EUR,Linden,8.00,EUR`;

  test("of a source and a target, the holder's side counts, with its fee", () => {
    const statement = readCleanly(SIDES);
    expect([amounts(statement), statement.currency]).toEqual([["100", "-46.11"], "EUR"]);
    expect(statement.transactions.map(({ description }) => description)).toEqual(["Quill", "Harbour"]);
  });

  test("their dates may be a spreadsheet's serial numbers", () =>
    expect(days(readCleanly(SIDES.replace(/2024-03-0(\d)/g, (_, date) => `${45351 + Number(date)}.375`)))).toEqual([
      "2024-03-01",
      "2024-03-02",
    ]));

  test("a conversion leaves one currency and reaches the other", () => {
    const text = `${SIDES}\nT-105,COMPLETED,NEUTRAL,2024-03-05,0.10,EUR,Robin,20.00,EUR,Robin,17.00,GBP`;
    expect(read(text).reading.open.map(({ what }) => what)).toEqual(["currency"]);
    expect(amounts(readCleanly(text, { currency: "EUR" }))).toEqual(["100", "-46.11", "-20.1"]);
    expect(amounts(readCleanly(text, { currency: "GBP" }))).toEqual(["17"]);
  });

  test("a line with no direction is reported", () =>
    expect(faults(read(`${SIDES}\nT-105,COMPLETED,,2024-03-05,,,Robin,20.00,EUR,Ash,20.00,EUR`))).toEqual([
      "bad-statement-row 6",
    ]));
});

describe("dates", () => {
  test.each([
    ...["2024:03:14", "2024:03:14 10:11:12", "14:03:2024", "2024_03_14", "14\\03\\2024", "2024–03–14", "3/14'24"],
    ...["14/3-2024", "14.III.2024", "2024年3月14日(木)", "٢٠٢٤/٠٣/١٤"],
  ])("%s is a date", (date) =>
    expect(days(readCleanly(`Date,Text,Amount\n${date},Ash,-5.00`))).toEqual(["2024-03-14"]),
  );

  test("Taiwan's years are counted from 1912", () =>
    expect(days(readCleanly("交易日期,摘要,金額\n113/03/14,書店,-5.00"))).toEqual(["2024-03-14"]));

  test("dots beside a decimal comma put the day first, and beside a point they do not", () => {
    expect(days(readCleanly("Datum;Text;Betrag\n01.03.2024;Ash;-5,00"))).toEqual(["2024-03-01"]);
    expect(faults(read("Date,Text,Amount\n01.03.2024,Ash,-5.00"))).toEqual(["ambiguous-statement"]);
  });

  const yearless = (top) => `${top}\nDate,Description,Amount\n28 Dec,Ash,-5.00\n03 Jan,Elm,-6.00`;

  test.each([
    "Statement period: 15/12/2023 - 14/01/2024",
    "15 Dec 2023 to 14 Jan 2024",
    "From,2023-12-15\nTo,2024-01-14",
    "Statement for January 2024",
    "Statement date: 14 Jan 2024\nPayment due: 10 Feb 2025",
    "Period: 01/12/2023 - 31/12/2023",
    "2023年12月15日～2024年1月14日",
  ])("the year comes from %j", (top) => expect(days(readCleanly(yearless(top)))).toEqual(["2023-12-28", "2024-01-03"]));

  test.each(["Printed 14 Jan 2026", "Period: 15/12/2021 - 14/01/2024", "From: 15 Dec 2023"])("but not from %j", (top) =>
    expect(read(yearless(top)).reading.open.map(({ what }) => what)).toEqual(["year"]),
  );

  test("the user's word comes before the period", () =>
    expect(days(readCleanly(yearless("Statement for January 2024"), { endsIn: "2023-01" }))[0]).toBe("2022-12-28"));
});

describe("balances", () => {
  const HEADER = "initial_balance,final_balance,date,description,amount";

  test("a period's, on every line, open and check the statement", () => {
    const text = `${HEADER}\n200.00,880.00,2024-03-01,Ash,-720.00\n200.00,880.00,2024-03-14,Elm,1400.00`;
    expect(decimalToText(readCleanly(text).opening)).toBe("200");
    expect(faults(read(text.replace("1400", "1300")))).toEqual(["statement-mismatch 3"]);
  });

  test("several periods may follow one another", () => {
    const { opening } = readCleanly(`${HEADER}
      200.00,180.00,2024-03-01,Ash,-5.00
      200.00,180.00,2024-03-14,Elm,-15.00
      180.00,150.00,2024-04-01,Ash,-10.00
      180.00,150.00,2024-04-14,Elm,-20.00`);
    expect(decimalToText(opening)).toBe("200");
  });

  test("one that never moves is not used", () => {
    const text = "Date,Text,Amount,Balance\n2024-03-01,Ash,-5.00,90.00\n2024-03-02,Elm,-6.00,90.00";
    expect(readCleanly(text).opening).toBeUndefined();
  });

  test.each([
    ["Corner Market,n/a", ["bad-statement-row 2"]],
    ["Corner Market,", ["statement-mismatch 2"]],
    ["Opening balance,n/a", []],
  ])("a first line with no amount: %s", (cells, expected) => {
    const text = `Date,Description,Amount,Balance\n2024-03-04,${cells},100.00\n2024-03-05,Ash,-30.00,70.00\n2024-03-09,Elm,-5.00,65.00`;
    expect(faults(read(text))).toEqual(expected);
  });
});

describe("cells", () => {
  test("a quote left open before the amount does not take in the next line", () =>
    expect(amounts(readCleanly('Date,Text,Amount\n2024-03-01,"Ash,-18.00\n2024-03-14,Pipe 5",-42.50'))).toEqual([
      "-18",
      "-42.5",
    ]));

  const withBalance = (line) =>
    `2024-03-01,Ash,-5.00,95.00\n${line}\n2024-03-03,Oak,-7.00,82.00\n2024-03-04,Fig,-2.00,80.00`;

  test("a comma without quotes is mended only where the balance proves it", () => {
    expect(readCleanly(withBalance("2024-03-02,Elm,Ltd,-6.00,89.00")).transactions[1].description).toBe("Elm, Ltd");
    expect(faults(read(withBalance("2024-03-02,Elm,Ltd,-9.00,89.00")))).toEqual(["bad-statement-row 2"]);
  });

  test("beside a description that only repeats types, a column of names joins it", () => {
    const rows = ["Ash", "Elm", "Oak", "Fig"].map((name, index) => `2024-03-1${index},Card,${name},-5.00`);
    const { transactions } = readCleanly(["Date,Description,Kuka,Amount", ...rows].join("\n"));
    expect(transactions[0].description).toBe("Ash Card");
  });

  test("a later download that lacks a column adds only its new lines", () => {
    const { ledger } = importAll(
      filesOf({
        "a.csv": "Date,Payee,Description,Amount\n2024-03-01,Ash,Card,-5.00\n2024-03-20,Elm,Card,-6.00",
        "b.csv": "Date,Description,Amount\n2024-03-20,Card,-6.00\n2024-04-02,Card,-7.00",
      }),
      { account: "Giro" },
    );
    expect(ledger.account("Giro").records).toHaveLength(3);
  });

  test.each([
    "交易日期,摘要,贷方发生额,借方发生额",
    "التاريخ,البيان,دائن,مدين",
    "Ngày,Nội dung,Ghi có,Ghi nợ",
    "Дата,Опис,Надходження,Витрати",
  ])("%s names money in and out", (header) =>
    expect(amounts(readCleanly(`${header}\n2024-03-01,Ash,,5.00\n2024-03-02,Elm,6.00,`))).toEqual(["-5", "6"]),
  );
});

describe("a printed report", () => {
  test("is cut where its rule shows, on every page", () => {
    const page = (number) => [
      `   REPORT 01MAR24 - 31MAR24        31MAR24    00${number}`,
      "-----+------+--------------+----------+----------",
      "DATE | REF  | DETAILS      |  ORIGINAL|   AMOUNT",
      "     | NO   |              |    AMOUNT|",
      "-----+------+--------------+----------+----------",
    ];
    const statement = readCleanly(
      printed(
        ...page(1),
        "05MAR 410021 TERN LTD          520.00    520.00CR",
        "             LEEDS",
        "-----+------+--------------+----------+----------",
        ...page(2),
        "14MAR 410388 ELM 24 STORE       20.00     18.40",
        "-----+------+--------------+----------+----------",
        "CLOSING BALANCE:                         601.60",
      ),
    );
    expect(figures(statement.transactions)).toEqual(["2024-03-05 520", "2024-03-14 -18.4"]);
    expect([statement.transactions[0].description, decimalToText(statement.opening)]).toEqual([
      "TERN LTD LEEDS",
      "100",
    ]);
  });

  test("may have gaps in its rule, and single spaces between its cells", () => {
    const statement = readCleanly(
      printed(
        "Date       Description      Debit   Credit",
        "---------- ------------- -------- --------",
        "2024-03-05 Tern Ltd                 520.00",
        "2024-03-14 Elm Court 24 A 1840.50",
      ),
    );
    expect(figures(statement.transactions)).toEqual(["2024-03-05 520", "2024-03-14 -1840.5"]);
  });
});

describe("an OFX file with no negative amount", () => {
  const ofx = (...lines) =>
    `<OFX><STMTRS><BANKTRANLIST>${lines
      .map(([type, name]) => `<STMTTRN><TRNTYPE>${type}<DTPOSTED>20240305<TRNAMT>20.00<NAME>${name}</STMTTRN>`)
      .join("\n")}</BANKTRANLIST></STMTRS></OFX>`;

  test.each(["POS", "FEE"])("a %s line that calls itself a refund comes in", (type) =>
    expect(amounts(readCleanly(ofx([type, "Refund"], ["INT", "Interest"])))).toEqual(["20", "20"]),
  );

  test("one that does not is read by the format's rule, with a warning", () => {
    const statement = read(ofx(["POS", "Ash"], ["INT", "Interest"]));
    expect([amounts(statement), faults(statement)]).toEqual([["20", "20"], ["statement-mismatch 1"]]);
  });

  test("beside a debit, it has lost its sign too", () =>
    expect(amounts(readCleanly(ofx(["POS", "Ash"], ["DEBIT", "Elm"])))).toEqual(["-20", "-20"]));
});
