import { describe, expect, test } from "vitest";
import { WHOLE_BOOKS } from "../support/samples.ts";
import {
  appendTo,
  cellText,
  closingValues,
  COMMANDS,
  compile,
  dateCell,
  dayOf,
  decimalFromNumber,
  fillTemplate,
  isCounted,
  rowsFromText,
  searchTemplates,
  withEdits,
} from "../../src/engine/index.ts";
import { columnOf, compileText } from "../support/books.ts";
import { at, DECLARATIONS } from "./support.ts";

// Each question gets its usual answer and one other, in turn. ALL_CHOICES=1 tries every one.
const TRIES_ALL = process.env.ALL_CHOICES !== undefined;
const today = dayOf(2026, 12, 27);

/** What a user would type into a blank: by its label, or else by its kind. */
const TYPED = {
  name: "Fresh",
  text: "Fresh",
  value: 7,
  integer: 12,
  amount: 10,
  rate: "6%",
  amountOrLink: 10,
  flags: "mine",
  path: "files",
  category: "Rent",
  currency: "EUR",
  date: dateCell(today),
  Year: 2025,
  Number: 2001,
  "Last closed day": dateCell(dayOf(2024, 6, 30)),
  "Compared with": 0,
  "Description holds": "florist",
  "Link to the amount": "LNK|Checking|Minus",
  "New tab": "sheetNext",
};
/** Cells that may stay empty, but without which a record says nothing. */
const WORTH_FILLING = /^(Minus|Category|Amount|Gross|Payment|Paid|Number)$/;
/** These state a fact of the user's, such as what the bank says, and it is the book's job to doubt a wrong one. */
const DOUBTS = { assertBalance: "balance-mismatch", statement: "statement-mismatch", table: "odd-sign" };

const ATTACHMENTS = ["workbooks", "statements", "maps", "styles"].map((kind) => ({
  kind,
  path: "files",
  status: "loaded",
}));

const balancesOf = (ledger) =>
  Object.fromEntries(
    ledger.accounts.filter(isCounted).map((account) => [account.name, closingValues(account).at(-1)?.value ?? 0n]),
  );

function sampleOf(name, sheet) {
  const workbook = WHOLE_BOOKS[name].workbook();
  // An empty view, for the copies and joins to fill. The checks would rightly miss what an opening balance adds.
  const sheets = workbook.sheets.map((each) => ({
    ...each,
    rows: each.rows.filter(({ cells }) => cells[0] !== "assertBalance"),
  }));
  const view = { name: "sheetView", rows: rowsFromText("type ; View ; Number ; Amount\naccount ; Overview ; View") };
  const register = {
    name: "Register",
    rows: rowsFromText("Date ; Description ; Category ; Amount\n@2026-12-27 ; Shed ; Rent ; -10"),
  };
  const ledger = compile({
    workbooks: [{ ...workbook, sheets: [...sheets, view, register] }],
    attachments: ATTACHMENTS,
  });
  const row = sheets.find((each) => each.name === sheet).rows.at(-1).index + 1;
  const selected = { file: workbook.path, sheet, row, column: 0 };
  return { ledger, selected, fill: (command, answers) => fillTemplate(ledger, { command, today, answers, selected }) };
}

/** Gives each question that is still open its first option. */
function answered(sample, command, given) {
  const answers = { ...given };
  for (;;) {
    const template = sample.fill(command, answers);
    const open = template.questions.find(({ answer }) => answer === undefined);
    if (!open) return template;
    answers[open.key] = open.options[0].value;
  }
}

/** The book once the template is in and its blanks are filled. */
function bookWith({ ledger, selected }, { command, rows: given, blanks, instead }) {
  let rows = given.map((cells) => [...cells]);
  for (const { row, column, kind, label, isOptional } of blanks)
    if (!isOptional || (WORTH_FILLING.test(label) && rows[row][0] !== "credit"))
      rows[row][column] = TYPED[label] ?? TYPED[kind];
  if (command === "discardRowWhen" && rows[0][3] === "equal") rows[0][4] = "Fresh";
  if (command === "debit" || command === "credit")
    rows = [["journal", dateCell(today)], ...rows, [command === "debit" ? "credit" : "debit", "Checking", 10]];
  const sheet = instead ? (instead.sheet ?? "sheetNew") : selected.sheet;
  return compile(withEdits(ledger.book, [appendTo(selected.file, sheet, rows)]));
}

function choicesOf(sample, command, turn) {
  const usual = answered(sample, command, {});
  const others = usual.questions.flatMap(({ key, options, answer }, index) => {
    const earlier = Object.fromEntries(usual.questions.slice(0, index).map((each) => [each.key, each.answer]));
    const rest = options.filter(({ value }) => value !== answer);
    const tried =
      TRIES_ALL || (key === "account" && usual.group === "Records") ? rest : rest.slice(turn % rest.length).slice(0, 1);
    return tried.map(({ value }) => answered(sample, command, { ...earlier, [key]: value }));
  });
  return [usual, ...others];
}

const MOVES_MONEY = ["setInitValue", "table", "post", "Repeat", "RepeatRecord", "schedule", "spread", "loan"];

describe.each([
  ["family", "repeatDec"],
  ["workshop", "sheet2026"],
])("in the %s book", (name, sheet) => {
  const sample = sampleOf(name, sheet);
  const before = balancesOf(sample.ledger);

  test.each(COMMANDS.map((spec, turn) => [spec.name, spec, turn]))(
    "%s gives a right and quiet book",
    (command, spec, turn) => {
      const faults = choicesOf(sample, command, turn).flatMap((template) => {
        const after = bookWith(sample, template);
        const said = after.problems.filter(({ severity, code }) => severity !== "note" && code !== DOUBTS[command]);
        const moved = Object.entries(before).filter(([account, value]) => balancesOf(after)[account] !== value);
        const mayMove = spec.kind === "event" || spec.kind === "line" || MOVES_MONEY.includes(command);
        const row = template.rows.at(-1).map(cellText).join(";");
        return [
          ...said.slice(0, 1).map(({ code, message }) => `${code} ${message}`),
          ...(mayMove ? [] : moved.slice(0, 1).map(([account]) => `${account} moved`)),
        ].map((fault) => `${row}: ${fault}`);
      });
      expect(faults).toEqual([]);
    },
    600_000,
  );

  test.each(["add", "AddRecord"])("%s dates its record today, under every header that it offers", (command) => {
    for (const template of choicesOf(sample, command, 0)) {
      const account = bookWith(sample, template).account(template.rows.at(-1)[1]);
      expect(
        account.records.filter((record) => account.day(record) === today),
        account.name,
      ).toHaveLength(1);
    }
  });

  test("every opening balance that is offered changes a closing one", () => {
    for (const template of choicesOf(sample, "setInitValue", 0)) {
      const [, account, field] = template.rows[0];
      const closing = (ledger) =>
        columnOf(ledger, account, field).at(0) ?? ledger.account(account).field(field).initial?.value;
      expect(closing(bookWith(sample, template)), account).not.toBe(closing(sample.ledger));
    }
  });
});

describe("a bill", () => {
  test.each([
    ["add", "repeatDec"],
    ["AddRecord", "repeatDec"],
    ["AddRecord", "sheetPlans"],
  ])("from %s, asked for on %s, is paid by its Repeat row", (command, sheet) => {
    const sample = sampleOf("family", sheet);
    for (const account of ["Gas", "Power", "LoanSchedule"]) {
      const after = bookWith(sample, sample.fill(command, { account }));
      expect(balancesOf(sample.ledger).Checking - balancesOf(after).Checking).toBe(decimalFromNumber(10));
    }
  });

  test("that a Repeat row pays is not offered to a second one, which goes beside the first", () => {
    const { questions, instead } = sampleOf("family", "repeatDec").fill("Repeat", { account: "Checking" });
    const lenders = questions.find(({ key }) => key === "lender").options.map(({ value }) => value);
    expect([lenders.filter((name) => /Gas|Power|Loan/.test(name)), instead.sheet]).toEqual([[], "sheetBills"]);
  });
});

test("an opening balance is offered for a balance alone, and not a second time", () => {
  const { fill } = sampleOf("family", "sheetAccounts");
  const options = (answers, key) =>
    fill("setInitValue", answers)
      .questions.find((each) => each.key === key)
      .options.map(({ value }) => value);
  expect(options({ account: "Rent" }, "field")).toEqual(["Balance"]);
  expect(options({}, "account").filter((name) => /Checking|Visa|Payslips/.test(name))).toEqual([]);
  expect(fill("setInitValue", {}).note).toContain("Checking (sheetAccounts!");
});

test("a row goes below a journal entry, and only a line goes into it", () => {
  const ledger = compileText(`${DECLARATIONS}\njournal ; @2026-03-01\ndebit ; Groceries ; 5\ncredit ; Checking`);
  const rowFor = (command, cell) => fillTemplate(ledger, { command, today, selected: at(cell) }).instead?.row;
  expect([rowFor("add", "A10"), rowFor("add", "A11"), rowFor("add", "A12"), rowFor("debit", "A11")]).toEqual([
    undefined,
    12,
    12,
    undefined,
  ]);
});

test.each([
  ["checking", "account"],
  ["Visa", "transfer"],
  ["new category", "account"],
  ["categories", "categorize"],
  ["pay my credit card", "transfer"],
  ["bills", "Repeat"],
  ["paycheck", "add"],
  ["refund", "add"],
  ["subscription", "forecast"],
  ["starting balance", "setInitValue"],
  ["add a savings account", "account"],
  ["spending by category", "GroupSubtotalForChart"],
])("a search for %j finds %s", (query, command) => {
  expect(
    searchTemplates(query, ["Visa"])
      .slice(0, 8)
      .map((found) => found.command),
  ).toContain(command);
});
