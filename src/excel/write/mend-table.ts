import { cellArea, type ReportTable } from "../../engine/index.ts";
import { type Channel, rangeOf, sheetOf } from "../request.ts";
import { survey, tabNamed, type TabState } from "../survey.ts";
import { release } from "./reset.ts";
import { isInShape, ownTable } from "./table.ts";

/** The places of as many of these numbers as rise from left to right. */
function longestRise(numbers: readonly number[]): number[] {
  const rises: number[][] = [];
  const longest = (among: number[][]): number[] =>
    among.reduce((best, rise) => (rise.length > best.length ? rise : best), []);
  numbers.forEach((number, place) => {
    const before = rises.filter((_, earlier) => (numbers[earlier] ?? 0) < number);
    rises.push(number < 0 ? [] : [...longest(before), place]);
  });
  return longest(rises);
}

/**
 * A formula follows its column whatever the header then says, so our names are never written over other columns. A
 * column that is the user's or out of order goes, and a formula that named it shows #REF!.
 */
function mendColumns(table: Excel.Table, present: readonly string[], wanted: readonly string[]): void {
  const meant = present.map((name, place) => {
    const isRenamed = !wanted.includes(name) && !present.includes(wanted[place] ?? name);
    return isRenamed ? place : wanted.indexOf(name);
  });
  const kept = longestRise(meant);
  for (let place = present.length - 1; place >= 0; place--)
    if (!kept.includes(place)) table.columns.getItemAt(place).delete();
  wanted.forEach((name, index) => {
    if (!kept.some((place) => meant[place] === index)) table.columns.add(index, undefined, name);
  });
}

async function lookAgain(channel: Channel, tab: TabState): Promise<TabState> {
  return tabNamed(await survey(channel, [tab.name]), tab.name);
}

/** Undoes what the user did to the shape of our table, once a copy of the tab keeps it. Resolves to the tab as it is then. */
export async function mendTable(channel: Channel, tab: TabState, wanted: ReportTable | undefined): Promise<TabState> {
  const own = ownTable(tab, wanted);
  if (!own || !wanted || isInShape(own, wanted)) return tab;
  await channel.tell((workbook) => {
    const sheet = sheetOf(workbook, tab.id);
    release(sheet, tab, own);
    Object.assign(sheet.tables.getItem(own.id), { showTotals: false, showHeaders: true });
  });
  const [{ area, columns } = own] = (await lookAgain(channel, tab)).tables;
  await channel.tell((workbook) => {
    const sheet = sheetOf(workbook, tab.id);
    const { top, left } = wanted.area;
    if (area.top !== top || area.left !== left) rangeOf(sheet, area).moveTo(rangeOf(sheet, cellArea(top, left)));
    mendColumns(sheet.tables.getItem(own.id), columns, wanted.columns);
  });
  return lookAgain(channel, tab);
}
