import { expect, test } from "vitest";
import { cellText, decimalToText } from "../../src/engine/index.ts";
import { columnOf } from "../support/books.ts";
import { buildWith, figures, fixture } from "./support.ts";
import { workbook } from "./workbook.ts";

const B = "Date,Description,Amount,Balance\n";
const MARCH = `${B}2024-03-01,Pay,100.00,600.00\n2024-03-20,Shop,-30.00,570.00`;
const APRIL = `${B}2024-03-20,Shop,-30.00,570.00\n2024-03-20,Cafe,-20.00,550.00\n2024-04-09,Shop,-5.00,545.00`;
const MAY = `${B}2024-05-02,Fuel,-15.00,530.00`;

const codes = ({ problems }) => problems.map(({ code }) => code);

test("a first import declares the account, a header and the statement", () => {
  const { files, additions } = workbook().preview(MARCH);
  expect(files[0]).toMatchObject({ account: "Giro", kind: "Bank", isNewAccount: true, problems: [] });
  expect([files[0].moneyIn, files[0].moneyOut].map((total) => decimalToText(total))).toEqual(["100", "30"]);
  const [pay, shop] = files[0].lines.map(({ importId }) => importId);
  expect(additions.map(({ sheet }) => sheet)).toEqual(["sheetBankGiro"]);
  const [account, header, ...rest] = additions[0].rows;
  const statement = rest.pop();
  const stamp = expect.stringMatching(new RegExp(`^${statement[8]}\\.`));
  expect([account, header.join(" ")]).toEqual([
    ["account", "Giro", "Bank"],
    "AddHeader Giro Imported Year Month Date SeqNumber Description Plus Minus Category ImportId StatementId",
  ]);
  expect(rest).toEqual([
    ["AddRecord", "Giro", "Imported", 2024, 3, 1, 1, "Pay", 100, undefined, undefined, pay, stamp],
    ["AddRecord", "Giro", "Imported", 2024, 3, 20, 1, "Shop", undefined, 30, undefined, shop, stamp],
  ]);
  expect(statement.slice(0, 8).map(cellText).join(" ")).toBe(
    "statement Giro 2024-03-01 2024-03-20 500 570 giro.csv Id",
  );
  expect(decimalToText(additions[0].openingBalance)).toBe("500");
});

test("an overlapping month adds only its new lines, after that day's others, and a repeat adds nothing", () => {
  const book = workbook("account ; Giro ; Bank\nadd ; Giro ; Date ; 2024-03-20 ; SeqNumber ; 2 ; Description ; A note");
  book.add(MARCH);
  const april = book.add(APRIL);
  expect([codes(april), april.skipped.map(({ reason }) => reason)]).toEqual([[], ["already-imported"]]);
  expect(book.column("DateSeqAsKey")).toEqual([
    "2024.03.01.0001",
    "2024.03.20.0001",
    "2024.03.20.0002",
    "2024.03.20.0003",
    "2024.04.09.0001",
  ]);
  expect(book.column("Balance").at(-1)).toBe("545");
  expect(book.preview(APRIL)).toMatchObject({ additions: [], files: [{ problems: [] }] });
});

test("a month that does not follow on is reported, and the missing one mends the balance", () => {
  const book = workbook();
  book.add(MARCH);
  const may = book.addAnyway(MAY);
  expect([codes(may), book.codes()]).toEqual([["statement-mismatch"], ["statement-mismatch"]]);
  expect(may.accountQuestion.text).toContain("does not follow on");
  expect(codes(book.add(APRIL))).toEqual([]);
  expect(book.column("Balance").at(-1)).toBe("530");
});

test.each([
  ["that follows on", APRIL, [], "530"],
  ["after which one is missing", MARCH, ["statement-mismatch"], "555"],
  ["with no balance", "Date,Description,Amount\n2024-04-09,Shop,-5.00", [], "530"],
])("an earlier month %s moves the opening balance", (_, earlier, problems, closing) => {
  const book = workbook();
  book.add(MAY);
  expect([codes(book.addAnyway(earlier)), book.column("Balance").at(-1)]).toEqual([problems, closing]);
});

test("an opening balance that the user typed is never changed, but a fix is offered", () => {
  const book = workbook("account ; Giro ; Bank\nsetInitValue ; Giro ; Balance ; 545");
  expect(codes(book.add(MAY))).toEqual([]);
  const { files, additions } = book.preview(APRIL);
  expect([additions[0].openingBalance, files[0].problems.map(({ fix }) => fix.label)]).toEqual([
    undefined,
    ["Change to 600.00"],
  ]);
});

test("nor is a figure made up for it from a statement that has no balance", () => {
  const book = workbook("account ; Giro ; Bank\nsetInitValue ; Giro ; Balance ; 1000");
  book.add("Date,Description,Amount\n2026-03-21,Grocer,-40.00");
  const [problem, ...others] = book.preview("Date,Description,Amount\n2026-02-21,Grocer,-300.00").files[0].problems;
  expect([problem.fix, others]).toEqual([undefined, []]);
  expect(problem.message).toContain("is 1,000.00, and stands: make sure");
});

test.each([{ dateOrder: "dmy" }, { dateOrder: "mdy", flipSign: true }])(
  "a file that was added, and is then read with %j, gets a warning",
  (choices) => {
    const book = workbook();
    const file = "Date,Description,Amount\n03/04/2026,Grocer,-40.00\n03/05/2026,Baker,-70.00";
    book.add(file, { choices: { dateOrder: "mdy" } });
    expect(book.preview(file, { choices: { dateOrder: "mdy" } }).files[0].problems).toEqual([]);
    expect(book.preview(file, { choices }).files[0].problems).toContainEqual(
      expect.objectContaining({
        code: "possible-duplicate",
        message: expect.stringContaining("has 2 lines of this file"),
      }),
    );
  },
);

test("lines of a closed period are skipped, and leave the opening balance alone", () => {
  const book = workbook("account ; Giro ; Bank\nsetInitValue ; Giro ; Balance ; 550\nclosedThrough ; 2024-03-31");
  const april = book.add(APRIL);
  expect([codes(april), april.skipped.map(({ reason }) => reason)]).toEqual([[], ["closed", "closed"]]);
  expect(book.column("Balance")).toEqual(["545"]);
});

test("a card gets the built-in type even where the book has its own Card, and opens at what is owed", () => {
  const book = workbook("type ; Card ; Amount");
  book.add(fixture("samples/ofx2-card-2024-03.qfx").bytes, {}, "giro.qfx");
  expect([book.ledger().account("Giro").type.builtIn, book.column("Balance").at(-1)]).toEqual(["Card", "255.68"]);
});

test("text stays text on the bank tab", () => {
  const book = workbook();
  book.add(
    'Date,Description,Category,Amount\n2024-03-01,"=HYPERLINK(""x"")",LNK|A|B,-1\n2024-03-02,LGH|Checking|Balance,,-1',
  );
  expect([book.column("Description"), book.column("BankCategory")]).toEqual([
    ['=HYPERLINK("x")', "LGH|Checking|Balance"],
    ["LNK|A|B", ""],
  ]);
});

test("a type without Plus and Minus is asked about once", () => {
  const book = workbook("type ; Own ; In ; Out ; Net|c=In-Out\naccount ; Giro ; Own");
  expect(book.preview(MARCH)).toMatchObject({ additions: [], files: [{ intoQuestion: { fields: ["In", "Out"] } }] });
  book.add(MARCH, { into: { plus: "In", minus: "Out" } });
  book.add(APRIL);
  expect(book.column("Net")).toEqual(["100", "-30", "-20", "-5"]);
});

test("choices are remembered for the account's next file, whose own dates still come first", () => {
  const book = workbook();
  const file = (date) => `Date,Text,Amount\n${date},Shop,5.00`;
  expect(book.preview(file("03/04/2024"))).toMatchObject({
    additions: [],
    files: [{ reading: { open: [{ what: "dateOrder" }] } }],
  });
  book.add(file("03/04/2024"), { choices: { dateOrder: "dmy", flipSign: true } });
  expect(figures(book.add(file("03/05/2024")).lines)).toEqual(["2024-05-03 -5"]);
  expect(figures(book.preview(file("06/13/2024")).files[0].lines)).toEqual(["2024-06-13 -5"]);
  expect(codes(book.preview(file("03/05/2024"), {}, "other.csv").files[0])).toEqual(["ambiguous-statement"]);
});

test("an account's number is remembered: it finds the account, and keeps another's file out unless asked", () => {
  const book = workbook();
  book.add(`Account: 1111\n${MARCH}`);
  expect(book.preview(`Account: 1111\n${APRIL}`, {}, "download.csv").files[0].account).toBe("Giro");
  expect(book.preview(`Account: 2222\n${APRIL}`)).toMatchObject({ additions: [], files: [{ needsAccount: true }] });
  expect(book.add(`Account: 2222\n${APRIL}`, { account: "Giro" }).lines).toHaveLength(2);
});

test("a map in the book applies, and its summaries and updates become rows, once", () => {
  const book = workbook({
    sheet1: "type ; Bill ; Cost\naccount ; Shops ; Bill",
    "csv-giro": `parameter ; TransactionType ; Current ; <Header>\nparameter ; SummaryAccountName ; Months
      updateTransaction ; Shops ; UpdateCondition ; Description|Shop ; Cost ; <UpdateFrom>Minus</UpdateFrom>`,
  });
  for (const month of [MARCH, APRIL, APRIL]) book.add(month);
  expect([book.column("Amount", "Current"), book.column("Minus", "Months"), book.column("Cost", "Shops")]).toEqual([
    ["100", "-30", "-20", "-5"],
    ["30", "25"],
    ["30", "5"],
  ]);
});

test("a line that the build leaves out, as ignored or as typed already, is not offered again", () => {
  const book = workbook(`account ; Giro ; Bank
    categorize ; Pay ; Ignore
    add ; Giro ; Date ; 2024-03-18 ; Minus ; 30 ; Description ; Typed`);
  book.addAnyway(MARCH);
  // The bank's balance has the line that the rule skips.
  expect([book.column("Description"), book.codes()]).toEqual([["Typed"], ["statement-mismatch"]]);
  expect(book.preview(MARCH)).toMatchObject({ additions: [], files: [{ problems: [] }] });
  expect(codes(book.addAnyway(APRIL))).toEqual([]);
});

test("an earlier transfer into the account is part of the statement's opening balance", () => {
  const rows =
    "account ; Giro ; Bank\naccount ; Cash ; Bank\ntransfer ; 2024-01-05 ; Cash ; Giro ; 400\ntransfer ; 2024-02-28 ; Cash ; Giro ; 100";
  const book = workbook(rows);
  book.add(MARCH);
  const scanned = buildWith(rows, { "giro.csv": MARCH });
  expect([book.column("Balance").at(-1), columnOf(scanned, "Giro", "Balance").at(-1)]).toEqual(["570", "570"]);
});
