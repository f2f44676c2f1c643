import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { addStatements, applyFix, openStatements } from "../../src/app/index.ts";
import { clashKey, compile, dateCell, exportBook, isTabName, layOut } from "../../src/engine/index.ts";
import { reportBytes } from "../../src/xlsx/index.ts";
import { balancesIn, problemsIn, startAddIn } from "../app/support.ts";
import { moved } from "../moving-in/support.ts";
import { compileCleanly, problemsOf } from "../support/books.ts";
import { day } from "../support/figures.ts";
import { validationErrors } from "../support/ooxml.ts";
import { testWith } from "../support/programs.ts";
import { readWritten } from "../support/written.ts";
import { AWKWARD_NAMES } from "./support.ts";

const folder = mkdtempSync(join(tmpdir(), "tallyrow-names-"));
afterAll(() => rmSync(folder, { recursive: true }));

const BANK = "Twenty characters ab' bank";
const sheetOf = (name, rows) => ({ name, rows: rows.map((cells, index) => ({ index, cells })) });
const workbook = {
  path: "book.xlsx",
  sheets: [
    sheetOf("sheet1", [
      ["account", BANK, "Bank"],
      ...AWKWARD_NAMES.flatMap((name) => [
        ["account", name, "Expense"],
        ["budget", name, 50],
      ]),
      ["GroupSubtotalForChart", BANK, "Category", "Minus", "bar"],
      ["table", "Register", BANK],
    ]),
    sheetOf("Register", [
      ["Date", "Payee", "Amount", "Category", "Tags"],
      ...AWKWARD_NAMES.map((name, index) => [dateCell(day("2026-01-05")), name, -1 - index, name, name]),
    ]),
  ],
};
const book = compile({ workbooks: [workbook] });

test("they give valid and distinct tabs and defined names, and stay text in a file", async () => {
  expect(problemsOf(book)).toEqual([]);
  const report = layOut(book);
  const [tabs, names] = [report.sheets, report.names].map((all) => all.map(({ name }) => name));
  expect(tabs.filter((name) => !isTabName(name))).toEqual([]);
  for (const all of [tabs, names]) expect(new Set(all.map(clashKey)).size).toBe(all.length);
  const bytes = await reportBytes(report);
  expect(await validationErrors(bytes)).toEqual([]);
  const cells = Object.values(readWritten(bytes).sheets.find(({ name }) => name === "Main_MathMap").cells);
  for (const name of AWKWARD_NAMES)
    expect(cells.filter(({ value }) => value === name)).toEqual([expect.objectContaining({ link: expect.anything() })]);
});

test("Excel takes their build, an import and a fix", async () => {
  const { app, host, build, openPane, settled } = await startAddIn(workbook);
  expect(await build()).toMatchObject({ tone: "success" });
  expect(host.view.toReport().names).toHaveLength(layOut(book).names.length);
  await openPane();
  const [request] = await openStatements(app, [
    new File(
      ["Date,Description,Amount,Balance\n2026-03-20,Pay,130.00,130.00\n2026-03-21,Shop,-30.00,100.00"],
      "march.csv",
    ),
  ]);
  await addStatements(app, [{ ...request, account: "Twenty characters ab' x", isConfirmed: true }]);
  expect(app.notices.current.get()).toMatchObject({ tone: "success", lines: [] });
  host.user.type("Register", 1, 3, "'=SUN(A1)");
  const { problems } = await settled();
  await applyFix(app, problems.find(({ code }) => code === "unknown-account").fix);
  const summary = await settled();
  expect(host.view.cell("Register", 1, 3)).toMatchObject({ value: "=SUM(A1)" });
  expect([balancesIn(summary)["Twenty characters ab' x"], problemsIn(summary).join()]).toEqual([
    "100.00",
    expect.not.stringContaining("unknown"),
  ]);
});

function run(compiled, format, program, ...words) {
  const file = join(folder, "book.journal");
  writeFileSync(file, [...exportBook(compiled, format).text].join(""));
  const env = { ...process.env, LC_ALL: "C.UTF-8", BEANCOUNT_DISABLE_LOAD_CACHE: "1" };
  return execFileSync(program, format === "hledger" ? ["-f", file, ...words] : [file], { encoding: "utf8", env });
}

const DETAILED = `account ; Bank ; Bank
  account ; Timber ; Expense
  account ; Food ; Expense
  transfer ; @2026-01-02 ; Bank ; Food ; 5 ; Lunch ; Payee ; Joe's "Diner" ; Tags ; Trip to Rome, Work
  transfer ; @2026-01-03 ; Bank ; Food ; 6 ; Smith, Jones ; Payee ; Smith, Jones
  journal ; @2026-01-04 ; Yard
  debit ; Timber ; 10 ; Planks ; Tags ; Job A ; Payee ; Larch
  debit ; Food ; 20 ; ; Payee ; Van
  credit ; Bank`;

testWith(
  "hledger",
  "ledger",
  "bean-check",
)("their exports are accepted, each as an account of its own", () => {
  for (const program of ["hledger", "ledger"])
    expect(run(book, "hledger", program, "accounts").trim().split("\n")).toHaveLength(AWKWARD_NAMES.length + 1);
  expect(run(book, "beancount", "bean-check")).toBe("");
});

testWith(
  "hledger",
  "ledger",
  "bean-check",
)("payees and tags are accepted, and come back", () => {
  const detailed = compileCleanly(DETAILED);
  expect(run(detailed, "hledger", "ledger", "payees")).toContain("Larch");
  expect(run(detailed, "beancount", "bean-check")).toBe("");
  const detailsOf = ({ journal }) =>
    journal.entries
      .flatMap(({ postings }) =>
        postings.map(({ amount, details }) => [amount, details.description, details.payee, details.tags].join("|")),
      )
      .sort();
  expect(detailsOf(moved({ "print.csv": run(detailed, "hledger", "hledger", "print", "-O", "csv") }).built)).toEqual(
    detailsOf(detailed),
  );
});
