import { describe, expect, test } from "vitest";
import { bankNeeds } from "../../src/engine/index.ts";
import { blocksOf } from "../docs/pages.ts";
import { bookOf, columnOf, problemsOf, workbookOf } from "../support/books.ts";
import { buildWith, fileOf } from "./support.ts";

const CARD = `
  Card ending: 0042
  Period,03/01/2024 - 03/31/2024
  Fees,early,1.00
  Fees,late,2.50
  Fees,late,"1,003.00"
  Date,Description,Amount,Shop Type
  03/04/2024,LGH|Gas|Minus,-40.00,Fuel
  03/15/2024,Grocer,-12.50,Food
  03/20/2024,Refund,2.00,Food`;
const GAS = "type ; Bill ; Cost ; From ; Due\naccount ; Gas ; Bill";

const build = (map, text = CARD, sheet1 = GAS) => buildWith({ sheet1, "csv-my": map }, { "my-1.csv": text });

function rowsOf(ledger, account, fields) {
  expect(problemsOf(ledger)).toEqual([]);
  const columns = fields.split(" ").map((field) => columnOf(ledger, account, field));
  return columns[0].map((_, row) => columns.map((column) => column[row]).join(" "));
}
const linesOf = (ledger) => rowsOf(ledger, "My", "DateSeqAsKey Description Net");

describe("parameters", () => {
  test("TransactionType names the account and its fields, and <Header> brings the file's own", () => {
    const ledger = build("parameter ; TransactionType ; Visa ; <Header> ; Twice|c=Amount*2");
    expect(rowsOf(ledger, "Visa", "ShopType Amount Twice Minus")).toEqual([
      "Fuel -40 -80 40",
      "Food -12.5 -25 12.5",
      "Food 2 4 ",
    ]);
  });

  test("SetInitValue sets an initial value, and a row of the book wins over it", () => {
    const map = "parameter ; SetInitValue ; <Account> ; Balance ; 100";
    expect(rowsOf(build(map), "My", "Balance")[0]).toBe("60");
    expect(rowsOf(build(map, CARD, "setInitValue ; My ; Balance ; 50"), "My", "Balance")[0]).toBe("10");
  });

  test.each([
    ["-|3|0", "24-03-04,A,-5"],
    ["/|3|2|2", "2020-01-01,A,03/04/2024,-5\n", "parameter ; DateOrder ; mdy"],
    ["_|3|1", "04_2024_03,A,-5", "parameter ; DateOrder ; dmy"],
    ["/|2", "Up to 03/31/2024\n03/04,A,-5", "parameter ; DateOrder ; mdy"],
    ["||||2|1|~", ">>2024-03-04~A~-5<"],
    ['||||"|"|","', '"2024-03-04","A","-5"'],
    ["||||||tab", "2024-03-04\tA\t-5"],
    ["||||||,|#|", "#2024-03-04,A,-5#"],
  ])("FormatDetail %s", (detail, text, more = "") => {
    expect(linesOf(build(`parameter ; FormatDetail ; ${detail}\n${more}`, text))).toEqual(["2024.03.04.0001 A -5"]);
  });

  test.each([
    ["addHeaderFile ; Date ; Description ; Credit ; Debit", "2024-03-04,A,,5"],
    ["replaceHeaderFile ; Date,Description,Credit,Debit", "Date,Text,Debit,Credit\n2024-03-04,A,,5"],
    ["Column ; Minus ; 3", "2024-03-04,A,7.00,5.00"],
    ["Column ; Amount ; Billed", "Date,Text,Amount,Billed\n2024-03-04,A,-7.00,-5.00"],
    ["Column ; Description ; Who", "Date,Description,Who,Amount\n2024-03-04,B,A,-5"],
    ["Column ; Fee ; Fee", "Date,Text,Amount,Fee\n2024-03-04,A,-4,1"],
    ["Column ; Direction ; 3\nparameter ; MoneyOut ; T", "2024-03-04,A,5,T"],
    ["DateOrder ; dmy", "04/03/2024,A,-5"],
    ["DecimalMark ; .", "2024-03-04,A,-5.000"],
    ["FlipSign ; yes", "2024-03-04,A,5"],
    ["Currency ; eur", "2024-03-04,A,-5,EUR\n2024-03-05,B,-7,USD"],
    [
      "Beginning ; Booked\nparameter ; Ending ; Planned",
      "2024-03-01,X,-1\nBooked\n2024-03-04,A,-5\nPlanned\n2024-03-09,Y,-2",
    ],
    ["Beginning ; StartAtTop\nparameter ; Ending ; EndAtBottom", "2024-03-04,A,-5"],
  ])("%s", (row, text) => expect(linesOf(build(`parameter ; ${row}`, text))).toEqual(["2024.03.04.0001 A -5"]));

  test.each([
    ["the map's order", "my.csv", "Statement of 02/12/2024", "parameter ; DateOrder ; dmy"],
    ["the lines' order", "my.csv", "Statement of 02/12/2024", ""],
    ["the name, among dates that are far apart", "my-2024-11.csv", "Closing 30/11/2024\nOffer ends 31/05/2026", ""],
  ])("the year of short dates follows %s", (_, name, title, more) => {
    const map = `parameter ; FormatDetail ; /|2\nparameter ; Beginning ; Date,Text\n${more}`;
    const ledger = buildWith({ "csv-my": map }, { [name]: `${title}\nDate,Text,Amount\n15/11,A,-5` });
    expect(linesOf(ledger)).toEqual(["2024.11.15.0001 A -5"]);
  });

  test("and is asked for where nothing tells which of those dates is the statement's", () => {
    const text = "Closing 30/11/2024\nOffer ends 31/05/2026\nDate,Text,Amount\n15/11,A,-5";
    const ledger = build("parameter ; FormatDetail ; /|2\nparameter ; Beginning ; Date,Text", text);
    expect(problemsOf(ledger)).toEqual(["ambiguous-statement bank/my-1.csv"]);
  });

  test("an Ending that a transaction holds gets a warning", () => {
    const text = "2024-01-05,Shell,-40\n2024-01-10,TOTAL WINE,-60\n2024-01-31,Aldi,-20\nTotal,,-120";
    expect(
      build("parameter ; Ending ; Total", text).problems.filter(({ severity }) => severity !== "note"),
    ).toMatchObject([{ code: "statement-mismatch", at: { line: 2 } }]);
  });

  test("a map file and a header file are asked for, and used", () => {
    const maps = {
      kind: "maps",
      path: "in/maps.xlsx",
      status: "loaded",
      workbook: workbookOf({ "text-my": "parameter ; addHeaderFile ; ../bank/head.txt" }, "in/maps.xlsx"),
    };
    expect(bankNeeds({ ...bookOf(""), attachments: [maps] })).toEqual([{ kind: "header", path: "bank/head.txt" }]);
    const header = "Date,Description,Credit,Debit";
    const [rows, files] = ["ExternalFileMapFile ; in/maps.xlsx", { "my.txt": "2024-03-04,A,,5", "head.txt": header }];
    const loaded = { kind: "header", path: "bank/head.txt", status: "loaded", files: [fileOf(header)] };
    expect(linesOf(buildWith(rows, files, [maps, loaded]))).toEqual(["2024.03.04.0001 A -5"]);
    expect(problemsOf(buildWith(rows, files, [maps]))).toEqual(["missing-file text-my!C1"]);
  });

  test("the longest prefix wins, and only for its kind of file", () => {
    const to = (name) => `parameter ; TransactionType ; ${name}`;
    const ledger = buildWith(
      { "csv-my": to("Short"), "CSV-My-Card": to("Long"), "text-my-card-1": to("Text") },
      { "my-card-1.csv": CARD },
    );
    expect(ledger.accounts.map(({ name }) => name)).toEqual(["Long"]);
  });
});

describe("summaries and updates", () => {
  const SUMMARY = "parameter ; SummaryAccountName ; Bills\n";
  const FIELDS = `${SUMMARY}parameter ; AddField ; Late\nparameter ; AddField ; Owed|c=Minus-Plus
    field ; Last4OrAccountNumber ; Card ending\nfield ; BillingPeriod ; Period\nfield ; Late ; Fees ; late ; 2 ; 2\n`;

  test("a summary has the statement's totals and days", () => {
    expect(rowsOf(build(SUMMARY), "Bills", "DateSeqAsKey BillingPeriod Plus Minus")).toEqual([
      "2024.03.20.0001 2024-03-04 to 2024-03-20 2 52.5",
    ]);
  });

  test("fields are found by their keys", () => {
    expect(rowsOf(build(FIELDS), "Bills", "Last4OrAccountNumber BillingPeriod Late Owed")).toEqual([
      "0042 03/01/2024 - 03/31/2024 1003 50.5",
    ]);
  });

  test.each([
    ["New balance: $1,234.50", "", "1234.5"],
    ["New balance,-1,234.50,due soon", "", "-1234.5"],
    ["New balance,2.50,100.00", "", "2.5"],
    ["New balance on May 25, 2024", "", "on May 25, 2024"],
    ["New balance,500.00 CR", "", "500"],
    ["New balance,500.00 CR", "account ; My ; Card", "-500"],
    ["New balance,500.00 DR", "account ; My ; Card", "500"],
  ])("the text after the key in %s is read whole: %s", (line, sheet1, value) => {
    const map = `${SUMMARY}parameter ; AddField ; New\nparameter ; Beginning ; Date,\nfield ; New ; New balance`;
    expect(rowsOf(build(map, `${line}\n${CARD}`, sheet1), "Bills", "New")).toEqual([value]);
  });

  test("a file is not taken for a repeat in silence on its period alone", () => {
    const lines = (shop) => `Date,Description,Amount\n2024-03-01,${shop},-1\n2024-03-31,${shop},-2`;
    const map = `${SUMMARY}parameter ; TransactionType ; My`;
    const problems = (shop) =>
      problemsOf(buildWith({ "csv-my": map }, { "my-1.csv": lines("A"), "my-2.csv": lines(shop) }));
    expect([problems("A"), problems("B")]).toEqual([[], ["statement-mismatch bank/my-2.csv"]]);
  });

  test.each(["Date|2024-03-04", "Minus|$40.00"])("the condition %s holds", (condition) => {
    const ledger = build(`updateTransaction ; Gas ; UpdateCondition ; ${condition} ; Cost ; 1`);
    expect(rowsOf(ledger, "Gas", "DateSeqAsKey")).toEqual(["2024.03.04.0001"]);
  });

  test("a Marker that an update gives takes effect", () => {
    const sheet1 = "type ; Bill ; Cost ; Total|c=PREV+Cost\naccount ; Gas ; Bill\nsetInitValue ; Gas ; Total ; 100";
    const map = "updateTransaction ; Gas ; UpdateCondition ; ShopType|Fuel ; Cost ; 1 ; Marker ; reset|Total:7";
    expect(rowsOf(build(`parameter ; TransactionType ; My ; ShopType\n${map}`, CARD, sheet1), "Gas", "Total")).toEqual([
      "7",
    ]);
  });

  test("a second file with the same number and period is skipped", () => {
    const ledger = buildWith(
      { "csv-my": FIELDS },
      { "my-1.csv": CARD, "my-2.csv": `${CARD}\n03/21/2024,More,-1.00,Food` },
    );
    expect([problemsOf(ledger, ["note"]), linesOf(ledger).length]).toEqual([
      ["new-account bank/my-1.csv", "no-balance bank/my-1.csv", "skipped-file bank/my-2.csv"],
      3,
    ]);
  });

  test("update adds a record for each summary that meets its condition", () => {
    const update = (number) =>
      `update ; Gas ; UpdateCondition ; Last4OrAccountNumber|${number} ; Cost ; <UpdateFrom>Owed</UpdateFrom> ; From ; <UpdateFrom>AccountName</UpdateFrom> card ; Date ; 25\n`;
    expect(rowsOf(build(FIELDS + update(42) + update(43)), "Gas", "DateSeqAsKey Cost From")).toEqual([
      "2024.03.25.0001 50.5 Bills card",
    ]);
  });

  test.each([
    ["ShopType|fuel", ["2024.03.04.0001 40 LGH|Gas|Minus"]],
    ["ShopType|Food^Plus|", ["2024.03.15.0001 12.5 Grocer"]],
    ["", ["2024.03.04.0001 40 LGH|Gas|Minus", "2024.03.15.0001 12.5 Grocer", "2024.03.20.0001  Refund"]],
  ])("updateTransaction with the condition %j", (condition, expected) => {
    const map = `parameter ; TransactionType ; My ; <Header>
      updateTransaction ; Gas ; UpdateCondition ; ${condition} ; Cost ; <UpdateFrom>Minus</UpdateFrom> ; From ; <UpdateFrom>Description</UpdateFrom>`;
    expect(rowsOf(build(map), "Gas", "DateSeqAsKey Cost From")).toEqual(expected);
  });
});

test.each([
  ["paramter ; DateOrder ; dmy", "unknown-command", "A1"],
  ["parameter ; DateOrdre ; dmy", "bad-value", "B1"],
  ["parameter ; DateOrder ; sometimes", "bad-value", "C1"],
  ["parameter ; DateOrder ; #REF!", "cell-error", "C1"],
  ["parameter ; FormatDetail ; /|three", "bad-value", "C1"],
  ["parameter ; Column ; Price ; 1", "bad-value", "C1"],
  ["parameter ; Column ; Amount ; Price", "bad-value", "D1"],
  ["parameter ; Column ; Amount ; 9", "bad-value", "D1"],
  ["parameter ; Beginning ; Nowhere", "bad-value", "C1"],
  ["parameter ; TransactionType ; My:card", "bad-name", "C1"],
  ["parameter ; TransactionType ; My ; Twice|c=Nothing*2", "unknown-field", "D1"],
  ["parameter ; Into ; Plus ; Out", "unknown-field", "D1"],
  ["parameter ; SetInitValue ; Nobody ; Balance ; 1", "unknown-account", "C1"],
  ["parameter ; SetInitValue ; <Account> ; Balance ; much", "bad-amount", "E1"],
  ["field ; Late ; Fees", "bad-value", "A1"],
  ["parameter ; SummaryAccountName ; Bills\nfield ; Late ; Fees", "unknown-field", "B2"],
  ["parameter ; SummaryAccountName ; Bills\nfield ; BillingPeriod ; Nowhere", "statement-mismatch", "C2"],
  ["updateTransaction ; Gaz ; UpdateCondition", "unknown-account", "B1"],
  ["updateTransaction ; Gas ; Cost ; 1", "bad-value", "C1"],
  ["updateTransaction ; Gas ; UpdateCondition ; Fuel", "bad-value", "D1"],
  ["updateTransaction ; Gas ; UpdateCondition ; Kind|Fuel", "unknown-field", "D1"],
  ["updateTransaction ; Gas ; UpdateCondition ; Balance|0", "calculated-key", "D1"],
  ["updateTransaction ; Gas ; UpdateCondition ; ; Price ; 1", "unknown-field", "E1"],
  ["updateTransaction ; Gas ; UpdateCondition ; ; Cost ; <UpdateFrom>Price</UpdateFrom>", "unknown-field", "F1"],
  ["updateTransaction ; Gas ; UpdateCondition ; ; Cost ; 1 ; cost ; 2", "bad-value", "G1"],
  ["updateTransaction ; Gas ; UpdateCondition ; ; Marker ; <UpdateFrom>Description</UpdateFrom>", "bad-value", "F1"],
  ["updateTransaction ; Gas ; UpdateCondition ; ; Date ; 32", "bad-value", "A1"],
])("%j is one problem, in its cell", (map, code, cell) =>
  expect(problemsOf(build(map))).toEqual([`${code} csv-my!${cell}`]),
);

test("the example in the docs builds", () => {
  const { tabs } = blocksOf("docs/bank-maps.md").find(({ kind }) => kind === "tallyrow");
  const file =
    "Card ending: 0042\nDate,Description,Amount,Shop Type\n04/03/2024,Pump,40.00,Fuel\n05/03/2024,Grocer,9.00,Food";
  const ledger = buildWith(
    { sheet1: "type ; Costs ; Cost\naccount ; Car ; Costs", "csv-visa": tabs["csv-visa"] },
    { "visa-1.csv": file },
  );
  expect(rowsOf(ledger, "Visa", "Balance")).toEqual(["40", "49"]);
  expect(rowsOf(ledger, "VisaBills", "Last4OrAccountNumber Minus")).toEqual(["0042 49"]);
  expect(rowsOf(ledger, "Car", "DateSeqAsKey Cost")).toEqual(["2024.03.04.0001 40"]);
});
