// Holds each command of the table to every service, on its own example. A new command is tested by being there.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND_EXAMPLES } from "../../scripts/command-examples.ts";
import { EXAMPLE_BOOK } from "../../scripts/problem-examples.ts";
import { handleOf } from "../../src/engine/assist/handles.ts";
import { withNewTab } from "../../src/engine/closing/next-month/trial.ts";
import {
  cellText,
  compile,
  dayOf,
  declarationsOf,
  explain,
  EXPORT_FORMATS,
  exportBook,
  fillTemplate,
  layOut,
  needs,
  planNextMonth,
  planRename,
  renamableAccounts,
  rowHelp,
  rowResult,
  withEdits,
} from "../../src/engine/index.ts";
import { COMMANDS, filledColumns, findCommand } from "../../src/engine/language/index.ts";
import { openItemsOn } from "../../src/engine/journal/index.ts";
import { closingValues } from "../../src/engine/ledger/index.ts";
import { oneBookOf } from "../closing/support.ts";
import { bookOf, problemsOf } from "../support/books.ts";
import { amountIn, sumOfInputs } from "./support.ts";

const [FILE, TAB] = ["book.xlsx", "sheetMar"];
const OPTIONS = { importer: () => ({ addRecords() {} }) };
/** So that every example's tab has a month to move on. */
const MARCH = "account ; Purse ; Bank\naccount ; Sundries ; Expense";
const IN_MARCH = [1, 2, 3].map((date) => `transfer ; @2026-03-0${date} ; Purse ; Sundries ; ${date}`).join("\n");

/** These only shape something, and have no figure or count to tell of. Any other must say what it did. */
const SILENT_GROUPS = ["Formatting", "Files and months"];
const SILENT =
  `AddHeader VirtualHeader closedThrough setKeyField hideTheField changeOrderIndex setParent budget forecast
  asOf monthStarts fiscalYearStart reportPeriod reportBasis`.split(/\s+/);

const REFERENCE = readFileSync("docs/commands.md", "utf8");

function exampleOf({ name }) {
  const example = COMMAND_EXAMPLES[name];
  const [own, ...named] = example.split(/^--- sheet (.*)\n/m);
  const others = named.flatMap((name, index) => (index % 2 === 0 ? [[name, named[index + 1]]] : []));
  const book = bookOf({
    sheetBook: `${EXAMPLE_BOOK}\n${MARCH}`,
    [TAB]: `${IN_MARCH}\n${own}`,
    ...Object.fromEntries(others),
  });
  const attachments = needs(book).map((need) => ({
    ...need,
    status: "loaded",
    workbook: { path: need.path, sheets: [] },
  }));
  // A closing after the book's day would move that day on, and the schedules with it.
  return compile({ ...book, attachments, asOf: dayOf(2026, 12, 31) }, OPTIONS);
}

const reopened = (ledger, cutOff) => compile({ ...oneBookOf(ledger, cutOff).book, asOf: ledger.book.asOf });

const openItemsOf = ({ journal, book }) =>
  openItemsOn(journal, book.asOf).map(({ invoice, open }) => [invoice.reference, invoice.due, open.value]);

/** An account that a closing leaves empty may be left out. */
const balancesOf = ({ accounts }, roles = () => true) =>
  Object.fromEntries(
    accounts.flatMap((account) =>
      closingValues(account).flatMap(({ field, value }) =>
        value !== 0n && roles(account) ? [[`${account.name} ${field.name}`, value]] : [],
      ),
    ),
  );

describe.each(COMMANDS.map((spec) => [spec.name, spec]))("%s", (name, spec) => {
  const ledger = exampleOf(spec);
  const command = ledger.commands.findLast((each) => each.spec === spec);
  const selected = {
    file: FILE,
    sheet: command?.tab.name,
    row: command?.row.index,
    column: 1,
    cells: command?.row.cells,
  };

  test("has an example that builds cleanly, in the reference", () => {
    expect([command?.spec.name, problemsOf(ledger)]).toEqual([name, []]);
    expect(REFERENCE).toContain(`### ${name}\n`);
    expect(REFERENCE).toContain(COMMAND_EXAMPLES[spec.name]);
  });

  test("has row help, which labels each cell and says what the row did", () => {
    const help = rowHelp(declarationsOf(ledger.book), selected);
    expect([help.command, help.problems.filter(({ severity }) => severity !== "note")]).toEqual([name, []]);
    expect(help.cells.map(({ column }) => column)).toEqual(expect.arrayContaining(filledColumns(selected.cells, 1)));
    const { summary, records } = rowResult(ledger, selected);
    expect(summary.length + records.length > 0).toBe(!SILENT_GROUPS.includes(spec.group) && !SILENT.includes(name));
  });

  test("has a template, which fills or asks for each cell that it needs", () => {
    const { rows, blanks } = fillTemplate(ledger, { command: name, today: dayOf(2026, 4, 5) });
    const row = rows.findIndex((cells) => findCommand(cellText(cells[0])) === spec);
    const isMet = (column) =>
      rows[row][column] !== undefined || blanks.some((each) => each.row === row && each.column === column);
    expect(spec.cells.filter(({ optional }, index) => !optional && !isMet(index + 1))).toEqual([]);
  });

  test("leaves figures that Explain takes apart", () => {
    const report = layOut(ledger);
    const figureAt = ({ sheet, row, column }) => report.figureAt(sheet, row, column);
    const totals = report.sheets
      .flatMap((sheet) =>
        [...sheet.rows()].flatMap(({ index, cells }) =>
          cells.map((_, column) => ({ kind: "report", sheet: sheet.name, row: index, column })),
        ),
      )
      .filter((target) => target && figureAt(target)?.kind === "total" && !figureAt(target).method);
    expect(totals.length).toBeGreaterThan(0);
    for (const total of totals.map((target) => explain(ledger, target, figureAt)))
      expect(sumOfInputs(total), total.label).toBe(amountIn(total.value));
    const cells = ledger.accounts.flatMap(({ fields, records }) =>
      fields.flatMap((field) => records.map((record) => ({ field, record }))),
    );
    expect(cells.map((cell) => explain(ledger, handleOf(cell)).how).filter((how) => /^$|undefined/.test(how))).toEqual(
      [],
    );
  });

  test("is moved on by Next month, or else left out", () => {
    const plan = planNextMonth(ledger, { sheet: TAB, to: "sheetNext" }, OPTIONS);
    expect(plan.message).toBeUndefined();
    const next = compile(withNewTab(ledger.book, plan), OPTIONS);
    const copies = next.commands.filter((each) => each.spec === spec && each.tab.name === "sheetNext");
    expect(problemsOf(next)).toEqual([]);
    if (!["moves", "follows", "labels"].includes(spec.nextMonth)) expect(copies).toEqual([]);
    // A check is rightly not the same in another month, and any other reason would mislead.
    const reasons = plan.changes.filter(({ after }) => after === `* ${name}`).map(({ reason }) => reason);
    if (spec.kind !== "check") expect(reasons.filter((reason) => reason.startsWith("It checks"))).toEqual([]);
  });

  test("goes into the OneBook", () => {
    const copy = reopened(ledger);
    expect([problemsOf(copy), balancesOf(copy)]).toEqual([[], balancesOf(ledger)]);
    if (!["records", "comment"].includes(spec.oneBook))
      expect(copy.commands.map((each) => each.spec.name)).toContain(name);
  });

  test.each(["2026-03-15", "2026-12-31"])("is carried through a closing on %s", (day) => {
    const closed = reopened(ledger, day);
    const isMoney = ({ type }) => ["Bank", "Card", "Asset", "Liability"].includes(type.builtIn);
    expect([problemsOf(closed), balancesOf(closed, isMoney)]).toEqual([[], balancesOf(ledger, isMoney)]);
    expect(openItemsOf(closed)).toEqual(openItemsOf(ledger));
  });

  test.each(EXPORT_FORMATS)("is exported as %s", (format) => {
    const { text = [], refusal } = exportBook(ledger, format);
    const all = [...text].join("");
    expect([refusal, /undefined|NaN|\[object/.test(all)]).toEqual([undefined, false]);
    const posted = ledger.journal.accounts.filter((account) => ledger.journal.postings({ account }).length > 0);
    const letters = (words) => words.replace(/[^a-z]/gi, "").toLowerCase();
    expect(posted.map((each) => each.name).filter((each) => !letters(all).includes(letters(each)))).toEqual([]);
  });

  test("follows each account that it names through Rename", () => {
    const words = selected.cells.flatMap((cell) => cellText(cell).split(/[|#:]/));
    const named = renamableAccounts(ledger).filter((account) => words.includes(account.name));
    for (const from of [...named.map((account) => account.name), "Purse"]) {
      const plan = planRename(ledger, FILE, { from, to: "Renamed" });
      expect(plan.message, from).toBeUndefined();
      const renamed = compile(withEdits(ledger.book, plan.edits), OPTIONS);
      expect([problemsOf(renamed), renamed.account(from)], from).toEqual([[], undefined]);
    }
  });
});
