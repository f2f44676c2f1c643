import { expect, test } from "vitest";
import { addFiles, keepCopy, openOneBook } from "../../src/app/index.ts";
import { compile, tidyWorkbook } from "../../src/engine/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { columnOf, workbookOf } from "../support/books.ts";
import { at, startAddIn } from "./support.ts";

const tabsOf = (account, amount) => ({
  sheet1: `account ; ${account} ; Bank\ntable ; Spent ; ${account}`,
  Spent: `Date ; Payee ; Amount\n@2026-01-05 ; Cafe ; ${amount}`,
});

test("a kept copy holds the tables of both workbooks, and builds to their figures", async () => {
  const { app, host, openPane } = await startAddIn(tabsOf("Cash", -3));
  await openPane();
  const bytes = await reportBytes(tidyWorkbook(workbookOf(tabsOf("Giro", -4)).sheets), { isOutput: false });
  await addFiles(app, [new File([bytes], "sam.xlsx")], "workbook");
  await keepCopy(app);
  const copy = compile({ workbooks: [await readWorkbook(host.view.createdWorkbooks().at(-1), "copy.xlsx")] });
  expect(["Cash", "Giro"].map((name) => columnOf(copy, name, "Balance"))).toEqual([["-3"], ["-4"]]);
});

test("a OneBook from the pane keeps =TODAY()", async () => {
  const { app, host } = await startAddIn({ sheet1: "asOf ; @2026-01-09\naccount ; Cash ; Bank" });
  host.user.type(...at("sheet1!B1"), "=TODAY()");
  await openOneBook(app, { withRecords: true });
  const { sheets } = await readWorkbook(host.view.createdWorkbooks().at(-1), "one.xlsx");
  expect(sheets.flatMap(({ rows }) => rows.flatMap(({ formulas }) => formulas?.[1] ?? []))).toEqual(["TODAY()"]);
});
