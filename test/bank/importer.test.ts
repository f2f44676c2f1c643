import { describe, expect, test } from "vitest";
import { columnOf, problemsOf } from "../support/books.ts";
import { buildWith, figures, fileOf, filesOf, fixture, importAll } from "./support.ts";

const H = "Date,Description,Amount\n";
const B = "Date,Description,Amount,Balance\n";
const MARCH = `${B}2024-03-01,Pay,100.00,600.00\n2024-03-20,Shop,-30.00,570.00`;
const APRIL = `${B}2024-04-02,Fuel,-20.00,550.00\n2024-04-09,Shop,-5.00,545.00`;
const MAY = `${B}2024-05-02,Fuel,-15.00,530.00`;

describe("accounts", () => {
  test("one that the book lacks is made last, as the built-in type even if the book has its own Bank", () => {
    const ledger = buildWith("type ; Bank ; Amount\naccount ; Wallet ; Bank", { "giro-2024-03.csv": MARCH });
    expect(problemsOf(ledger)).toEqual([]);
    expect(ledger.accounts.map(({ name, type }) => [name, type.builtIn])).toEqual([
      ["Wallet", undefined],
      ["Giro", "Bank"],
    ]);
    expect(columnOf(ledger, "Giro", "Balance")).toEqual(["600", "570"]);
    expect(ledger.account("Giro").columns.map(({ name }) => name)).not.toContain("ImportId");
  });

  test("the book's rows can name it", () => {
    const rows = "account ; Fun ; Bank\nCopyAccountOnIncFilter ; 1 ; Chase ; Fun ; BankCategory ; Travel";
    const ledger = buildWith(rows, { "chase-2024-03.csv": fixture("samples/chase-2024-03.csv").bytes });
    expect(problemsOf(ledger)).toEqual([]);
    expect(columnOf(ledger, "Fun", "DateSeqAsKey")).toEqual(["2024.03.09.0001", "2024.03.09.0002"]);
  });

  test("a type without Plus and Minus needs Into", () => {
    const sheet1 = "type ; Own ; In ; Out ; Net|c=In-Out ; Total|c=PREV+Net\naccount ; Giro ; Own";
    expect(problemsOf(buildWith(sheet1, { "giro.csv": MARCH }))).toEqual(["unknown-field bank/giro.csv"]);
    const ledger = buildWith({ sheet1, "csv-giro": "parameter ; Into ; In ; Out" }, { "giro.csv": MARCH });
    expect([problemsOf(ledger), columnOf(ledger, "Giro", "Total")]).toEqual([[], ["600", "570"]]);
  });

  test("text from a statement is never a link, a marker or a formula", () => {
    const texts = ['=HYPERLINK("x")', "LGH|Checking|Balance", "reset|Balance:5"];
    const ledger = buildWith("", {
      "giro.csv": H + texts.map((text) => `2024-03-01,"${text.replaceAll('"', '""')}",-1`).join("\n"),
    });
    expect([problemsOf(ledger), columnOf(ledger, "Giro", "Description")]).toEqual([[], texts]);
  });

  test.each([
    ["account numbers", `Account: 1111\n${MARCH}`, `Account: 2222\n${H}2024-04-02,A,-1`, "ambiguous-statement", []],
    [
      "a card's and a bank's",
      fixture("samples/chase-2024-03.csv").bytes,
      fixture("samples/chase-checking-2024-03.csv").bytes,
      "ambiguous-statement",
      Array(6).fill("not-on-statement bank-2.csv"),
    ],
    ["currencies", `${H}2024-03-01,A,-€1`, `${H}2024-04-01,A,-£1`, "mixed-currency", ["mixed-currency bank-2.csv"]],
  ])("files that differ in %s are not merged unasked", (_, first, second, code, whenAsked) => {
    const files = filesOf({ "bank-1.csv": first, "bank-2.csv": second });
    const run = importAll(files);
    expect([problemsOf(run.ledger), run.files[1].lines]).toEqual([[`${code} bank-2.csv`], []]);
    expect(problemsOf(importAll(files, { account: "All" }).ledger)).toEqual(whenAsked);
  });

  test("one file with two accounts goes into one account only when asked", () => {
    const file = fileOf("Account Number,Date,Amount\n1111,2024-03-01,-5.00\n2222,2024-03-02,-7.00");
    expect([
      importAll([file]).files[0].lines.length,
      importAll([file], { account: "All" }).files[0].lines.length,
    ]).toEqual([0, 2]);
  });

  test("a name that no account can have is refused", () => {
    expect(problemsOf(importAll([fileOf(MARCH)], { account: "My:bank" }).ledger)).toEqual(["bad-name bank.csv"]);
  });
});

describe("opening balances", () => {
  const closing = (ledger) => [problemsOf(ledger), columnOf(ledger, "Giro", "Balance").at(-1)];

  test.each([
    ["the earliest statement gives it", "", "545", []],
    ["a typed one stands", "setInitValue ; Giro ; Balance ; 1", "46", ["statement-mismatch bank/giro-2.csv"]],
    [
      "so does one in the first record",
      "add ; Giro ; Date ; 2024-03-01 ; SeqNumber ; 7 ; Balance ; 2",
      "47",
      ["statement-mismatch bank/giro-2.csv"],
    ],
    ["earlier typed records are part of it", "add ; Giro ; Date ; 2024-01-05 ; Plus ; 400", "545", []],
  ])("%s", (_, rows, balance, problems) => {
    expect(closing(buildWith(rows, { "giro-1.csv": APRIL, "giro-2.csv": MARCH }))).toEqual([problems, balance]);
  });

  test.each([
    ["", ["opening-differs", "statement-mismatch"], "Change to 500.00"],
    ["closedThrough ; 2024-02-29", ["statement-mismatch"], undefined],
  ])("a typed one that differs from the bank's is pointed out: %s", (closing, codes, label) => {
    const { problems } = buildWith(`account ; Giro ; Bank\nsetInitValue ; Giro ; Balance ; 1\n${closing}`, {
      "giro.csv": MARCH,
    });
    expect([problems.map(({ code }) => code), problems.at(-1).fix?.label]).toEqual([codes, label]);
    expect(problems.at(-1).message).toContain("from 500.00");
  });

  test.each([
    ["2024-03-31", 570],
    ["2024-04-30", 545],
  ])("the statements of a period closed on %s raise no doubt about the balance at its end", (day, balance) => {
    const rows = `account ; Giro ; Bank\nsetInitValue ; Giro ; Balance ; ${balance}\nclosedThrough ; ${day}`;
    expect(buildWith(rows, { "giro-1.csv": MARCH, "giro-2.csv": APRIL }).problems).toEqual([]);
  });

  test("a later statement gives it when the earliest has no balance", () => {
    expect(closing(buildWith("", { "giro-1.csv": `${H}2024-03-20,Shop,-30.00`, "giro-2.csv": APRIL }))).toEqual([
      [],
      "545",
    ]);
  });

  test("a missing month is reported once, at the statement after it", () => {
    const ledger = buildWith("", {
      "giro-3.csv": MARCH,
      "giro-5.csv": MAY,
      "giro-6.csv": `${B}2024-06-02,Fuel,-10.00,520.00`,
    });
    expect(problemsOf(ledger)).toEqual(["statement-mismatch bank/giro-5.csv"]);
    expect(ledger.problems.at(-1).message).toContain(
      "from 545.00, but the earlier records that have cleared come to 570.00",
    );
  });
});

describe("identity", () => {
  const I = "Transaction ID,Date,Description,Amount\n";
  const linesOf = (first, second) => {
    const { ledger } = importAll(filesOf({ "giro-1.csv": first, "giro-2.csv": second }));
    const giro = ledger.account("Giro");
    return [
      problemsOf(ledger),
      figures(giro.records.map((record) => ({ day: giro.day(record), amount: giro.field("Net").get(record) }))),
    ];
  };

  test("ImportIds never change, as workbooks store them", () => {
    const [file] = importAll([
      fileOf(`${I},2024-03-01,Café 7,-2.90\n,2024-03-01,CAFE  7,-2.9\nTX1,2024-03-02,Shop,-1`),
    ]).files;
    expect(file.lines.map(({ importId }) => importId)).toEqual([
      "t05fvrea0rtogan-1",
      "t05fvrea0rtogan-2",
      "b04j605j1mrede2-1",
    ]);
  });

  test("a line that is typed with its ImportId is not imported again, however it was tidied", () => {
    const [{ importId }] = importAll([fileOf(MARCH)]).files[0].lines;
    const ledger = buildWith(
      `add ; Giro ; Date ; 2024-03-01 ; Plus ; 100 ; Description ; Salary ; ImportId ; ${importId}`,
      { "giro.csv": MARCH },
    );
    expect([problemsOf(ledger), columnOf(ledger, "Giro", "Description")]).toEqual([[], ["Salary", "Shop"]]);
    expect(columnOf(ledger, "Giro", "Balance")).toEqual(["600", "570"]);
  });

  test("the bank's id holds when the words and the day change", () => {
    expect(linesOf(`${I}TX1,2024-03-01,SHOP*1,-5`, `${I}TX1,2024-03-03,Shop Ltd,-5`)).toEqual([[], ["2024-03-01 -5"]]);
  });

  test("an id that the bank uses again loses no line", () => {
    expect(linesOf(`${I}TX1,2024-03-01,Shop,-5`, `${I}TX1,2024-04-01,Shop,-5`)).toEqual([
      [],
      ["2024-03-01 -5", "2024-04-01 -5"],
    ]);
  });

  test("a reference that a standing order repeats counts once for each payment", () => {
    const [january, february, march] = ["01", "02", "03"].map((month) => `SO77,2024-${month}-01,Rent,-5\n`);
    expect(linesOf(I + january + february, I + february + march)).toEqual([
      [],
      ["2024-01-01 -5", "2024-02-01 -5", "2024-03-01 -5"],
    ]);
  });

  test("an amount that changed under one id replaces the old one", () => {
    expect(linesOf(`${I}TX1,2024-03-01,Cafe,-5`, `${I}TX1,2024-03-01,Cafe,-6`)).toEqual([[], ["2024-03-01 -6"]]);
  });

  test("one payment in two kinds of download counts once", () => {
    expect(linesOf(`${I}TX1,2024-03-01,Shop,-5`, `${H}2024-03-01,Shop,-5`)).toEqual([[], ["2024-03-01 -5"]]);
  });

  test("one download settles the date order and the sign of the next", () => {
    const first = "Date,Text,Amount\n13/03/2024,PAYMENT - THANK YOU,-9\n14/03/2024,A,4\n15/03/2024,B,5";
    expect(linesOf(first, "Date,Text,Amount\n02/04/2024,C,7\n03/04/2024,Refund,-1")[1].slice(3)).toEqual([
      "2024-04-02 -7",
      "2024-04-03 1",
    ]);
  });
});
