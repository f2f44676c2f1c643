import { type Area, cellArea } from "../../engine/index.ts";
import { CellsHash, type Scalar } from "../hash.ts";
import { type Mark, setMark } from "../mark.ts";
import { grid } from "../read/pieces.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import { survey } from "../survey.ts";
import { Batch, CALL_BYTES } from "./batch.ts";

const OLD = "OLD REPORT";
const GREY = "#A6A6A6";
/** A title stands within the first few columns. */
const TOP_CELLS: Area = { top: 0, left: 0, bottom: 0, right: 7 };

const isText = (cell: Scalar): boolean => typeof cell === "string" && cell !== "" && !cell.startsWith("=");

/** The words go in front of the top row's first text, so that nothing is lost. */
function markOld(sheet: Excel.Worksheet, mark: Mark, top: readonly Scalar[]): void {
  const column = top.some(isText) ? top.findIndex(isText) : top.indexOf("");
  const was = top[column] ?? "";
  const now = was === "" ? OLD : `${OLD} · ${was}`;
  // The hash follows our change alone, so that whatever the user has typed on the tab is still found and kept.
  const cells =
    mark.cells &&
    (column < 0 ? mark.cells : CellsHash.from(mark.cells).add(0, column, was, -1).add(0, column, now).toString());
  setMark(sheet, { ...mark, content: undefined, cells, isOld: true });
  sheet.tabColor = GREY;
  if (column < 0) return;
  const cell = rangeOf(sheet, cellArea(0, column));
  cell.values = [[now]];
  Object.assign(cell.format.font, { bold: true, color: "#C00000" });
}

/** The figures stay, since the user's formulas may read them. The next build to tabs writes each tab afresh. */
export async function markReportOld(channel: Channel): Promise<boolean> {
  const tabs = (await survey(channel)).tabs.filter(({ mark }) => mark?.state === "done" && !mark.isOld);
  const open = tabs.filter(({ isProtected }) => !isProtected);
  const tops = await channel.askEach(open, ({ id, mark }) => (workbook) => {
    const range = rangeOf(sheetOf(workbook, id), TOP_CELLS).load("formulas");
    return () => ({ id, mark, top: grid<Scalar>(range.formulas)[0] ?? [] });
  });
  const batch = new Batch(channel);
  for (const { id, mark, top } of tops)
    if (mark) await batch.onTab(id, (sheet) => markOld(sheet, mark, top), 4 * CALL_BYTES);
  await batch.send();
  return open.length === tabs.length;
}
