import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { compile, layOut, listsTab, registerTab } from "../../src/engine/index.ts";
import { addSheetCopy, readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { workbookOf } from "../support/books.ts";
import { convert, validationErrors } from "../support/ooxml.ts";
import { testWith } from "../support/programs.ts";
import { reportOf, sheetOf } from "./reports.ts";

const FOOD =
  'SUMIFS(TallyrowData[Amount],TallyrowData[Account],"Food",TallyrowData[Date],">="&DATE(2026,1,1),TallyrowData[Year],2026)';
const TEXT = "=1+1 <&> _x0041_ 😀";

/** A report of so many meals at 10, with a tab of the user's before it. */
function fileOf(meals) {
  const text = `account ; Checking ; Bank\naccount ; Food ; Expense\n${`transfer ; @2026-03-01 ; Checking ; Food ; 10 ; ${TEXT}\n`.repeat(meals)}`;
  const report = layOut(compile({ workbooks: [workbookOf(text)] }));
  const mine = sheetOf("Mine", [[{ formula: FOOD }, { formula: "SUM(TallyrowData[Nothing])" }]]);
  return reportBytes({ ...report, sheets: [mine, ...report.sheets] });
}

async function rowsOf(bytes, name) {
  const { sheets } = await readWorkbook(bytes, "report.xlsx", { everyTab: true });
  return sheets.find((sheet) => sheet.name === name).rows;
}

test("the Data table is valid with and without rows, and its text stays text", async () => {
  const [empty, filled] = [await fileOf(0), await fileOf(1500)];
  expect([await validationErrors(empty), await validationErrors(filled)]).toEqual([[], []]);
  const [, part] = Object.entries(unzipSync(filled)).find(([name]) => name.startsWith("xl/tables/"));
  expect(new TextDecoder().decode(part)).toContain('displayName="TallyrowData" ref="A4:P3004"');
  const { cells } = (await rowsOf(filled, "Data")).at(-1);
  expect([cells[10], cells[13], cells[14], cells[15]]).toEqual([TEXT, undefined, 10, -10]);
});

testWith("soffice")("LibreOffice works out a SUMIFS over it, for many postings, few and none", async () => {
  for (const meals of [1500, 2, 0]) {
    const [{ cells }] = await rowsOf(await convert(await fileOf(meals), "xlsx"), "Mine");
    expect([cells[0], cells[1].text]).toEqual([10 * meals, "#REF!"]);
  }
});

test("a user's tab may be a table with any header, and the patcher copies it", async () => {
  const table = { name: "Register", area: { top: 0, left: 0, bottom: 1, right: 1 }, columns: ['A & "B"', "Amount"] };
  const bytes = await reportBytes(reportOf(sheetOf("Lines", [table.columns, ["x", 5]], { table })), {
    isOutput: false,
  });
  const copied = await addSheetCopy(bytes, { from: "Lines", to: "More", edits: [] });
  expect(await validationErrors(copied)).toEqual([]);
  expect(Object.keys(unzipSync(copied)).filter((name) => name.startsWith("xl/tables/"))).toHaveLength(2);
});

test("a register is valid, with dropdowns that never block and their lists out of sight", async () => {
  const lists = { account: ["Checking"], category: ["Gas & Electric", "Checking"] };
  const bytes = await reportBytes(reportOf(registerTab("Transactions", [], lists), listsTab(lists)), {
    isOutput: false,
  });
  expect(await validationErrors(bytes)).toEqual([]);
  const xml = Object.values(unzipSync(bytes))
    .map((part) => new TextDecoder().decode(part))
    .join();
  expect(xml).toContain(
    '<dataValidation type="list" allowBlank="1" sqref="E1:E1048576"><formula1>xTallyrowLists!$B$2:$B$3<',
  );
  expect(xml).toContain('<sheet name="xTallyrowLists" sheetId="2" state="hidden"');
});
