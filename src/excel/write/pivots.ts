import { cellArea, clashKey, type PivotLayout } from "../../engine/index.ts";
import { wholeOrNot } from "../edit/tabs.ts";
import { protectedWorkbook } from "../failure.ts";
import { hasExcelApi } from "../office.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import type { WrittenTable } from "../spreadsheet.ts";
import { survey, type TabState } from "../survey.ts";
import { nameKey } from "../tabs.ts";

const PIVOT_TAB = "Pivot";
const PIVOT_CORNER = cellArea(2, 0);

/** Before ExcelApi 1.15, only its fields tell where a PivotTable reads. The user may have renamed a few. */
function askReads(pivot: Excel.PivotTable, tables: readonly WrittenTable[]): () => boolean {
  if (hasExcelApi("1.15")) {
    const source = pivot.getDataSourceString();
    return () =>
      tables.some(({ name }) =>
        source.value
          .split(/[^\p{L}\p{N}_.]/u)
          .map(nameKey)
          .includes(nameKey(name)),
      );
  }
  const fields = pivot.hierarchies.load("items/name");
  const hasMost = ({ wanted: { columns } }: WrittenTable): boolean =>
    4 * fields.items.filter(({ name }) => columns.includes(name)).length >= 3 * columns.length;
  return () => tables.some(hasMost);
}

/** Refreshes the PivotTables that read these tables. Resolves to the names of the tabs on which Excel would not. */
export async function refreshPivots(
  channel: Channel,
  tabs: readonly TabState[],
  tables: readonly WrittenTable[],
): Promise<string[]> {
  const stale = new Set<string>();
  for (const tab of tables.length > 0 ? tabs : []) {
    for (const name of tab.pivotNames) {
      const pivotOf = (workbook: Excel.Workbook): Excel.PivotTable =>
        sheetOf(workbook, tab.id).pivotTables.getItem(name);
      // One that will not say may read ours.
      const reads = await channel.ask((workbook) => askReads(pivotOf(workbook), tables)).catch(() => true);
      if (reads && !(await channel.tries((workbook) => pivotOf(workbook).refresh()))) stale.add(tab.name);
    }
  }
  return [...stale];
}

function makePivot(
  sheet: Excel.Worksheet,
  name: string,
  table: Excel.Table,
  { rows, columns, sum, numberFormat }: PivotLayout,
): void {
  const pivot = sheet.pivotTables.add(name, table, rangeOf(sheet, PIVOT_CORNER));
  for (const field of rows) pivot.rowHierarchies.add(pivot.hierarchies.getItem(field));
  for (const field of columns) pivot.columnHierarchies.add(pivot.hierarchies.getItem(field));
  // Excel would count a column that has no number yet.
  Object.assign(pivot.dataHierarchies.add(pivot.hierarchies.getItem(sum)), { summarizeBy: "Sum", numberFormat });
  // The last row would add income to expenses.
  pivot.layout.showColumnGrandTotals = false;
}

/** Makes a PivotTable on a new tab, which is the user's, and shows it. Resolves to the tab's name. */
export async function addPivot(channel: Channel, tableName: string, layout: PivotLayout): Promise<string> {
  const found = await survey(channel, []);
  if (found.isProtected) throw protectedWorkbook();
  const taken = new Set(found.tabNames.map(clashKey));
  let name = PIVOT_TAB;
  for (let number = 2; taken.has(clashKey(name)); number++) name = `${PIVOT_TAB} (${number})`;
  const make = (workbook: Excel.Workbook): void => {
    const sheet = workbook.worksheets.add(name);
    makePivot(sheet, name, workbook.tables.getItem(tableName), layout);
    sheet.activate();
  };
  await wholeOrNot(
    channel,
    found,
    (other) => other === name,
    () => channel.tell(make),
  );
  return name;
}
