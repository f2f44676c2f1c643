import { describe, expect, test } from "vitest";
import {
  buildLink,
  cellText,
  COMMANDS,
  compile,
  dateCell,
  dayOf,
  fillTemplate,
  searchTemplates,
} from "../../src/engine/index.ts";
import { bookOf, columnOf, compileCleanly, compileText } from "../support/books.ts";
import { cellsOf, DECLARATIONS } from "./support.ts";

const today = dayOf(2026, 3, 20);
const TABS = {
  sheet1: DECLARATIONS,
  sheetLoan: "account ; Mortgage ; Liability",
  repeatMarch: `
    add ; Gas ; Year ; 2026 ; Month ; 3 ; Date ; 5 ; SeqNumber ; 41 ; Amount ; 30 ; Marker ; good here ; Description ; Winter
    AddRecord ; Checking ; Short ; @2026-03-06 ; 7 ; ; 5 ; Groceries
    AddRecord ; Checking ; Short ; @2026-03-07 ; 2 ; ; 6 ; Groceries
    CopyAccount ; 4 ; Water ; Bills`,
  Register: "Date ; Category ; Amount",
};
const ledger = compileCleanly(TABS);
const fill = (command, answers) => fillTemplate(ledger, { command, today, answers });
const lines = ({ rows }) => rows.map((cells) => cells.map(cellText).join(";"));

/** What a user would type into a blank of each kind. */
const TYPED = {
  name: "Fresh",
  text: "0",
  value: "7",
  integer: 12,
  amount: 10,
  rate: "6%",
  amountOrLink: 10,
  flags: "m1",
  path: "files",
  category: "Groceries",
  currency: "EUR",
  date: dateCell(dayOf(2025, 1, 1)),
};
const TYPED_FOR = { Year: 2025, "Closing balance": 0 };
const WANTED = { journal: { credit: "Savings" }, join: { first: "Gas", second: "Water", target: "Bills" } };

/** Answers each question in turn with its first option, and fills the blanks that are needed. */
function finished(command) {
  const answers = { ...WANTED[command] };
  let template = fill(command, answers);
  for (
    let open;
    (open = template.questions.find(({ answer }) => answer === undefined));
    template = fill(command, answers)
  ) {
    answers[open.key] = open.options[0].value;
  }
  const rows = template.rows.map((cells) => [...cells]);
  for (const { row, column, kind, label, isOptional } of template.blanks) {
    expect(rows[row][column]).toBeUndefined();
    if (!isOptional || kind === "category" || label === "Minus") rows[row][column] = TYPED_FOR[label] ?? TYPED[kind];
  }
  return rows;
}

/** A line stands in an entry, whose other line takes the rest. */
function inContext(command, rows) {
  if (command !== "debit" && command !== "credit") return rows;
  return [
    cellsOf("journal ; @2026-03-20"),
    ...rows,
    cellsOf(`${command === "debit" ? "credit" : "debit"} ; Savings ; 5`),
  ];
}

describe("templates", () => {
  test.each(COMMANDS.map(({ name }) => name))("%s validates once its blanks are filled", (command) => {
    const [workbook] = bookOf(TABS).workbooks;
    const rows = inContext(command, finished(command)).map((cells, index) => ({ index, cells }));
    const attachments = ["workbooks", "statements", "maps", "styles"].map((kind) => ({
      kind,
      path: "files",
      status: "loaded",
    }));
    const built = compile({
      workbooks: [{ ...workbook, sheets: [...workbook.sheets, { name: "sheetNew", rows }] }],
      attachments,
    });
    // The amount that an assertion expects is the user's, so it may well differ.
    const faults = built.problems.filter(({ severity, code }) => severity !== "note" && code !== "balance-mismatch");
    expect(faults.map(({ message }) => message)).toEqual([]);
    expect(built.commands.filter(({ tab }) => tab.name === "sheetNew").map(({ spec }) => spec.name)).toContain(command);
  });

  test.each(COMMANDS.map(({ name }) => name))("%s has a template in an empty book", (command) => {
    const template = fillTemplate(compileText(""), { command, today });
    expect(structuredClone(template).rows[0][0]).toBe(command);
  });

  test("a record has its account's fields, today's date and a free SeqNumber", () => {
    expect(lines(fill("add"))).toEqual([
      "add;Checking;Date;2026-03-20;SeqNumber;8;Plus;;Minus;;Category;;Description;",
    ]);
    expect(lines(fill("add", { account: "gas" }))).toEqual([
      "add;Gas;Year;2026;Month;3;Date;20;SeqNumber;42;Invoice;;Amount;;Paid;;Description;",
    ]);
    expect(fill("AddRecord").blanks.map(({ label, column }) => `${label} ${column}`)).toEqual([
      "Plus 5",
      "Minus 6",
      "Category 7",
      "Description 8",
    ]);
  });

  test("an account without a header gets one", () => {
    expect(lines(fill("AddRecord", { account: "Savings", method: "Short" }))).toEqual([
      "AddHeader;Savings;Way1;Date;SeqNumber;Plus;Minus;Category;Description",
      "AddRecord;Savings;Way1;2026-03-20;1;;;;",
    ]);
  });

  test("a Repeat row borrows its date, and makes a record as it stands", () => {
    const [row] = lines(fill("Repeat"));
    expect(row).toBe("Repeat;Checking;Year;link;SeqNumber;41;Plus;;Minus;LNK|Gas|Amount;Category;;Description;");
    expect(columnOf(compileText({ ...TABS, sheet2: row }), "Checking", "Minus")).toEqual(["30", "5", "6"]);
  });

  test("copies and accounts get the next number, and a journal its lines", () => {
    expect(lines(fill("CopyAccount"))).toEqual(["CopyAccount;5;;"]);
    expect(lines(fill("account", { type: "Card" }))).toEqual(["account;;Card;8;"]);
    expect(lines(fill("journal", { debit: "Groceries" }))).toEqual([
      "journal;2026-03-20;",
      "debit;Groceries;;",
      "credit;;;",
    ]);
  });

  test("a statement needs its own last day and closing balance, and a match the day of its line", () => {
    const needed = (template) => template.blanks.filter(({ isOptional }) => !isOptional).map(({ label }) => label);
    expect(needed(fill("statement", { account: "Checking" }))).toEqual(["Last day", "Closing balance"]);
    expect(needed(fill("reviewed", { account: "Checking", verdict: "same" }))).toContain("The other day");
    expect(needed(fill("reviewed", { account: "Checking", verdict: "keep" }))).not.toContain("The other day");
  });

  test("a closing goes by posting dates, unless the user says otherwise", () => {
    expect(lines(fill("closedThrough"))).toEqual(["closedThrough;;posted"]);
    expect(lines(fill("closedThrough", { by: "dated" }))).toEqual(["closedThrough;;"]);
  });

  test("a search takes everyday words", () => {
    expect(searchTemplates()).toHaveLength(COMMANDS.length);
    expect(searchTemplates(" Reconcile ").map(({ command }) => command)).toEqual(["assertBalance", "statement"]);
    expect(searchTemplates("opening balance").map(({ command }) => command)).toEqual(["setInitValue"]);
  });
});

describe("the link builder", () => {
  test("gives no text until enough is chosen", () => {
    expect(buildLink(ledger, { kind: "LBK", account: "Gas", field: "Amount" })).toMatchObject({
      records: [{ value: "2026.03.05.0041", detail: "Winter: 30.00" }],
    });
    expect(buildLink(ledger, { kind: "LBK", account: "Gas", field: "Amount" }).text).toBeUndefined();
  });

  test.each([
    { kind: "LNK" },
    { kind: "LBK", key: "2026.03.05.0041" },
    { kind: "LGH" },
    { kind: "LGH", isBefore: true },
  ])("%j makes a link that works", (request) => {
    const { text } = buildLink(ledger, { account: "gas", field: "amount", ...request });
    const built = compileCleanly({
      ...TABS,
      sheet2: `add ; Water ; Date ; @2026-03-05 ; SeqNumber ; 41 ; Amount ; ${text}`,
    });
    expect(columnOf(built, "Water", "Amount")).toEqual(["30"]);
  });

  test("records that share a user key are told apart by date", () => {
    const keyed = compileCleanly(`${DECLARATIONS}
      setKeyField ; Gas ; Invoice
      add ; Gas ; Invoice ; A ; Date ; @2026-01-01
      add ; Gas ; Invoice ; A ; Date ; @2026-01-02
      add ; Gas ; Invoice ; B`);
    expect(buildLink(keyed, { kind: "LBK", account: "Gas" }).records.map(({ value }) => value)).toEqual([
      "B",
      "2026.01.02.0000",
      "2026.01.01.0000",
    ]);
    expect(buildLink(keyed, { kind: "LBK", account: "Gas", field: "Amount", key: "A" }).note).toContain("2 records");
  });
});
