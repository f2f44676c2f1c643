import { cellArea, type Report, type SheetEdit } from "../../engine/index.ts";
import { nameTaken, protectedTab, protectedWorkbook } from "../failure.ts";
import { isPassingName, passingName } from "../mark.ts";
import { probeDateSystem } from "../read/date-system.ts";
import { reportFeed } from "../report-feed.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import { findTab, isBlankTab, survey, type Survey, tabNamed, type TabState } from "../survey.ts";
import { askTabs, nameKey } from "../tabs.ts";
import { copyOf } from "../write/arrange.ts";
import { Batch, CALL_BYTES } from "../write/batch.ts";
import { formulaOf } from "../write/names.ts";
import { addReset } from "../write/reset.ts";
import { addSheet } from "../write/sheet.ts";
import { freeTableName, makeTable } from "../write/table.ts";
import { addCellEdit } from "./cells.ts";
import { setDropdown } from "./look.ts";
import { checkEditable, dateSystemFor } from "./rows.ts";
import { addRoomForDates, isDateCell } from "./widths.ts";

/** Half a tab of commands would give wrong figures, so a failure takes away the tabs that the work added. */
export async function wholeOrNot(
  channel: Channel,
  before: Survey,
  isOurs: (name: string) => boolean,
  work: () => Promise<void>,
): Promise<void> {
  channel.waitsForTyping = true;
  try {
    await work();
  } catch (error) {
    const [tidying, old] = [channel.unwatched(), new Set(before.tabNames.map(nameKey))];
    const undo = async (): Promise<void> => {
      const added = (await tidying.ask(askTabs)).filter(({ name }) => !old.has(nameKey(name)) && isOurs(name));
      await tidying.tell((workbook) => added.forEach(({ id }) => sheetOf(workbook, id).delete()));
    };
    // The first failure is the one to tell.
    await undo().catch(() => undefined);
    throw error;
  }
}

/** A tab with nothing on it gives way: a new workbook's `Sheet1` has the name of a book's `sheet1`. */
export async function addTabs(channel: Channel, report: Report): Promise<void> {
  const names = report.sheets.map(({ name }) => name);
  const found = await survey(channel, names);
  if (found.isProtected) throw protectedWorkbook();
  for (const tab of found.tabs) {
    if (tab.isGenerated || !isBlankTab(tab)) throw nameTaken(tab.name);
    if (tab.isProtected) throw protectedTab(tab.name);
  }
  try {
    await wholeOrNot(
      channel,
      found,
      (name) => names.includes(name),
      () => fillTabs(channel, report, found),
    );
  } catch (error) {
    await blankAgain(channel.unwatched(), found).catch(() => undefined);
    throw error;
  }
}

async function blankAgain(channel: Channel, before: Survey): Promise<void> {
  const batch = new Batch(channel);
  const { tabs } = await survey(
    channel,
    before.tabs.map(({ name }) => name),
  );
  for (const tab of tabs) await addReset(batch, tab);
  await batch.send();
}

async function fillTabs(channel: Channel, report: Report, found: Survey): Promise<void> {
  const [batch, feed, uses1904] = [new Batch(channel), reportFeed(report), await probeDateSystem(channel)];
  const placed = await channel.askEach(report.sheets, (outline) => (workbook) => {
    const blank = findTab(found, outline.name);
    const sheet = blank ? sheetOf(workbook, blank.id) : workbook.worksheets.add(outline.name);
    if (blank) Object.assign(sheet, { name: outline.name, visibility: "Visible" });
    sheet.load("id");
    return () => ({ outline, blank, tabId: sheet.id });
  });
  const tabKeys = new Set([...found.tabNames, ...report.sheets.map(({ name }) => name)].map(nameKey));
  for (const { blank } of placed) if (blank) await addReset(batch, blank);
  await batch.send();
  for (const [index, { outline, tabId }] of placed.entries()) {
    const onRows = (): void =>
      channel.report({ stage: "writing", fraction: (index + 1) / placed.length, tab: outline.name });
    await addSheet(batch, { tabId, outline, rows: feed.rows, uses1904, tabKeys, onRows });
    const table = outline.table && { ...outline.table, name: freeTableName(outline.table.name, found) };
    if (table) await batch.onTab(tabId, (sheet) => makeTable(sheet, table), 4 * CALL_BYTES);
    for (const dropdown of outline.dropdowns ?? [])
      await batch.addLook("dropdowns", tabId, (sheet) => setDropdown(sheet, dropdown));
    if (outline.isHidden) await batch.addLook("hiding a tab", tabId, (sheet) => (sheet.visibility = "Hidden"));
    if (outline.name === report.activeSheet) await batch.onTab(tabId, (sheet) => sheet.activate());
  }
  const taken = new Set(found.names.map(({ name }) => nameKey(name)));
  for (const name of report.names) {
    if (!taken.has(nameKey(name.name))) await batch.add(({ names }) => names.add(name.name, formulaOf(name)));
  }
  await batch.send();
}

/** On a tab, or on its copy. */
export function showAllRows(copy: Excel.Worksheet, original: TabState): void {
  if (original.hasFilter) copy.autoFilter.clearCriteria();
  // A copy's tables have ids of their own.
  original.tables.forEach(({ isFiltered }, index) => isFiltered && copy.tables.getItemAt(index).clearFilters());
}

/** The copy gets its name last: until its edits are in, it must not count as input. */
export async function copyTab(
  channel: Channel,
  name: string,
  newName: string,
  edits: readonly SheetEdit[],
): Promise<void> {
  const found = await survey(channel, [name, newName]);
  const [tab, clash] = [tabNamed(found, name), findTab(found, newName)];
  if (clash) throw nameTaken(clash.name);
  if (found.isProtected) throw protectedWorkbook();
  checkEditable(tab);
  const formats = await channel.askEach(edits, (edit) => (workbook) => {
    const cell = rangeOf(sheetOf(workbook, tab.id), cellArea(edit.row, edit.column)).load("numberFormat");
    return () => ({ edit, format: String(cell.numberFormat[0]?.[0]) });
  });
  const uses1904 = await dateSystemFor(channel, [edits.map(({ value }) => value)]);
  // Excel first names a copy as it does `sheetMay (2)`.
  const isCopy = (other: string): boolean =>
    isPassingName(other) ||
    other === newName ||
    (/ \(\d+\)$/.test(other) && tab.name.startsWith(other.replace(/ \(\d+\)$/, "")));
  await wholeOrNot(channel, found, isCopy, async () => {
    const copyId = await channel.ask((workbook) => {
      const copy = copyOf(workbook, tab, (sheet) => sheet.copy("After", sheet)).load("id");
      copy.name = passingName();
      return () => copy.id;
    });
    const batch = new Batch(channel);
    if (tab.isFiltered) await batch.onTab(copyId, (copy) => showAllRows(copy, tab));
    for (const { edit, format } of formats) await addCellEdit(batch, copyId, edit, format, uses1904);
    await addRoomForDates(
      batch,
      copyId,
      edits.flatMap(({ column, value }) => (isDateCell(value) ? [column] : [])),
    );
    await batch.onTab(copyId, (copy) => {
      copy.name = newName;
      copy.activate();
    });
    await batch.send();
  });
}
