import { expect, test, vi } from "vitest";
import { applyFix } from "../../src/app/index.ts";
import { compile, declarationsOf, rowHelp, rowsFromText } from "../../src/engine/index.ts";
import { readWorkbook } from "../../src/xlsx/index.ts";
import { at, balancesIn, problemsIn, rowsOf, select, startAddIn, until } from "../app/support.ts";
import { xlsx } from "../cli/support.ts";
import { bookOf } from "../support/books.ts";
import { ACCOUNTS, outcomeOf } from "./support.ts";

const HEADER = "Date ; Payee ; Category ; Amount ; My notes";
const LONG = [HEADER, ...Array.from({ length: 500 }, (_, index) => `@2026-01-05 ; Shop ${index} ; Food ; -1`)].join(
  "\n",
);
const bookWith = (tab) => ({ sheetBook: `${ACCOUNTS}\ntable ; ${tab} ; Checking`, [tab]: LONG });

test.each(["Register", "Sheet1", "x 2026"])("a file's table %s is read whole", async (tab) => {
  const workbook = await readWorkbook(await xlsx(bookWith(tab)), "book.xlsx");
  expect(outcomeOf(compile({ workbooks: [workbook] }))).toEqual({
    balances: { Checking: -500, Food: 500 },
    problems: [],
  });
});

test("a build from the ribbon reads a table whole", async () => {
  const { host, build } = await startAddIn(bookWith("Register"));
  expect((await build()).tone).toBe("success");
  expect(rowsOf(host, "Checking").at(-1)).toContain("-500");
});

test("the pane reads a tab whole once a row names it, and then follows its rows", async () => {
  const { host, app, openPane, settled } = await startAddIn({
    sheetBook: `${ACCOUNTS}\n* table ; Register ; Checking`,
    Register: LONG,
  });
  expect(balancesIn(await openPane()).Checking).toBe("0.00");
  host.user.type(...at("sheetBook!A7"), "table");
  expect(balancesIn(await settled()).Checking).toBe("-500.00");

  const reads = vi.spyOn(app.excel, "readTabs");
  host.user.type(...at("Register!C400"), "Fod");
  const summary = await settled();
  expect(problemsIn(summary)).toEqual(["unknown-account Register!C400", "table-reading Register!E1"]);
  expect(reads.mock.calls.flatMap(([each]) => each.map(({ rows }) => rows))).toEqual([{ top: 399, bottom: 399 }]);

  await applyFix(app, summary.problems[0].fix);
  select(host, "Register!C400");
  await until(() =>
    expect(app.row.state.get().result?.records.map(({ title }) => title)).toEqual([
      "Checking 2026.01.05.0000",
      "Food 2026.01.05.0000",
    ]),
  );
  expect(problemsIn(await settled())).toEqual(["table-reading Register!E1"]);
});

test("row help labels a row by the header, checks it, and offers categories", () => {
  const declarations = declarationsOf(bookOf(bookWith("Register")));
  const helpAt = (row, text) =>
    rowHelp(declarations, { file: "book.xlsx", sheet: "Register", row, column: 2, cells: rowsFromText(text)[0].cells });
  const help = helpAt(450, "@2026-02-01 ; Market ; Fod");
  expect(help.cells.map(({ label, isMissing }) => `${label}${isMissing ? "?" : ""}`)).toEqual([
    "Date",
    "Payee",
    "Category",
    "Amount?",
    "My notes",
  ]);
  expect(help.cells.at(-1).hint).toContain("not read");
  expect(help.choices.map(({ label }) => label)).toContain("Food");
  expect(helpAt(450, "@2026-02-01 ; Market ; Fod ; -3").problems.map(({ code }) => code)).toEqual(["unknown-account"]);
  expect(helpAt(0, HEADER).title).toBe("The table's header");
});
