import { type Cell, type CellStyle, DATE_FORMAT, GRID, type ReportRow } from "../../engine/index.ts";
import { ExcelFailure, protectedTab, protectedWorkbook, tabIsFull, toFailure } from "../failure.ts";
import { probeDateSystem } from "../read/date-system.ts";
import { type Channel, rowRuns } from "../request.ts";
import type { AppendOptions } from "../spreadsheet.ts";
import { findTab, survey, type TabState } from "../survey.ts";
import { Batch } from "../write/batch.ts";
import { addNumberFormat, addNumberFormats } from "../write/styles.ts";
import { addValues } from "../write/values.ts";
import { addRoomForDates, dateColumns, isDateCell } from "./widths.ts";

type CellRows = readonly (readonly Cell[])[];

const AS_DATE: CellStyle = { numberFormat: DATE_FORMAT };
const ROWS_IN_A_BLOCK = 5_000;

/** Whether days count from 1904. Asking is a write, so Excel is asked only where a date is to be written. */
export const dateSystemFor = async (channel: Channel, rows: CellRows): Promise<boolean> =>
  rows.some((cells) => cells.some(isDateCell)) && probeDateSystem(channel);

/** Resolves to what names the tab in this batch. A new one is added with its rows, so that one Undo takes back both. */
export async function addTabUnlessThere(batch: Batch, tab: TabState | undefined, name: string): Promise<string> {
  if (!tab) await batch.add(({ worksheets }) => worksheets.add(name));
  return tab?.id ?? name;
}

/** What is typed on a tab of the report would be set aside by the next build. */
export function checkEditable(tab: TabState): void {
  if (tab.isProtected) throw protectedTab(tab.name);
  if (tab.isGenerated) {
    throw new ExcelFailure("name-taken", `The tab "${tab.name}" is part of the report. Use one of your own tabs.`);
  }
}

/** Excel puts rows in the wrong place, or refuses them, while a filter hides some. */
export function checkUnfiltered(tab: TabState): void {
  if (!tab.isFiltered) return;
  throw new ExcelFailure(
    "filtered",
    `A filter is hiding rows on "${tab.name}". Choose Data > Clear there and try again.`,
  );
}

/** Fills empty rows. Their own formats go, or a number could turn into text or a date. */
async function addNewRows(batch: Batch, tabId: string, top: number, rows: CellRows, uses1904: boolean): Promise<void> {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const block: ReportRow[] = rows.map((cells, down) => ({
    index: top + down,
    cells: cells.map((value) => ({ value, style: isDateCell(value) ? AS_DATE : undefined })),
  }));
  await addNumberFormat(batch, tabId, { top, left: 0, bottom: top + rows.length - 1, right: width - 1 }, "General");
  await addNumberFormats(batch, tabId, block, ({ style }) => style?.numberFormat);
  await addValues(batch, tabId, block, uses1904);
}

export async function addEmptyRows(batch: Batch, tabId: string, top: number, count: number): Promise<void> {
  for (const run of rowRuns({ top, bottom: top + count - 1 }))
    await batch.onTab(tabId, (sheet) => sheet.getRange(run).untrack().insert("Down").untrack());
}

export async function addInsertion(
  batch: Batch,
  tabId: string,
  row: number,
  rows: CellRows,
  uses1904: boolean,
): Promise<void> {
  if (rows.length === 0) return;
  if (row + rows.length > GRID.rows) throw tabIsFull();
  await addEmptyRows(batch, tabId, row, rows.length);
  await addNewRows(batch, tabId, row, rows, uses1904);
}

export async function appendRows(
  channel: Channel,
  name: string,
  rows: CellRows,
  { heading = [] }: AppendOptions,
): Promise<number> {
  const found = await survey(channel, [name]);
  const tab = findTab(found, name);
  if (tab) [checkEditable, checkUnfiltered].forEach((check) => check(tab));
  else if (found.isProtected) throw protectedWorkbook();
  const [top, all] = tab?.used ? [tab.used.bottom + 1, rows] : [0, [...heading, ...rows]];
  if (top + all.length > GRID.rows) throw tabIsFull();

  const uses1904 = await dateSystemFor(channel, all);
  channel.waitsForTyping = true;
  const batch = new Batch(channel);
  const tabId = await addTabUnlessThere(batch, tab, name);
  let added = 0;
  try {
    for (let first = 0; first < all.length; first += ROWS_IN_A_BLOCK) {
      const block = all.slice(first, first + ROWS_IN_A_BLOCK);
      // What is typed below the last row meanwhile, here or by a co-author, moves down and is not written over.
      await addInsertion(batch, tabId, top + first, block, uses1904);
      batch.afterwards(() =>
        channel.report({ stage: "writing", fraction: (added += block.length) / all.length, tab: name }),
      );
    }
    await addRoomForDates(batch, tabId, dateColumns(all), !tab);
    await batch.send();
  } catch (error) {
    const { kind, message, cause } = toFailure(error);
    throw new ExcelFailure(kind, `${message} Check "${name}" from row ${top + 1} on: some rows may have been added.`, {
      cause,
    });
  }
  return top + all.length - rows.length;
}
