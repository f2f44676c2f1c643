import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { startAgain } from "../app/support.ts";
import { startOffice } from "../support/office.ts";

export const storedPath = (name) => fileURLToPath(new URL(`../fixtures/release-1/${name}`, import.meta.url));
export const storedBytes = (name) => readFileSync(storedPath(name));
export const storedText = (name) =>
  (name.endsWith(".gz") ? gunzipSync(storedBytes(name)) : storedBytes(name)).toString();
export const storedJson = (name) => JSON.parse(storedText(name));
export const storedFile = (path, name = path.split("/").at(-1)) => new File([storedBytes(path)], name);

/** Starts the add-in on a workbook as the release left it: cells, marks, charts, defined names and settings. */
export async function openStored({ path, tabs, names, settings }) {
  const host = await startOffice({ name: path });
  const rowsOf = (rows) => rows.map(({ index, cells }) => ({ index, cells: cells.map((cell) => cell ?? undefined) }));
  host.user.open({ path, sheets: tabs.map(({ name, rows }) => ({ name, rows: rowsOf(rows) })) });
  await Excel.run(async (context) => {
    const { workbook } = context;
    for (const { name, properties, charts } of tabs) {
      const sheet = workbook.worksheets.getItem(name);
      for (const [key, value] of Object.entries(properties)) sheet.customProperties.add(key, value);
      for (let chart = 0; chart < charts; chart++) {
        const range = sheet.getRange("A1:A2");
        sheet.charts.add("Line", range, "Columns");
        range.untrack();
      }
    }
    for (const { name, formula, comment } of names) workbook.names.add(name, formula, comment);
    for (const [key, value] of Object.entries(settings)) workbook.settings.add(key, value);
    await context.sync();
  });
  return { host, ...(await startAgain(host)) };
}

/** Where `now` lacks or changes something of `then`. An object may gain members; a list may not gain items. */
export function differences(path, then, now) {
  const isNested = (value) => typeof value === "object" && value !== null;
  if (Array.isArray(then) && Array.isArray(now) && then.length !== now.length) {
    return [{ path, then: `${then.length} items`, now: `${now.length} items` }];
  }
  if (!isNested(then) || !isNested(now)) return (then ?? null) === (now ?? null) ? [] : [{ path, then, now }];
  return Object.keys(then).flatMap((key) => differences(`${path}/${key}`, then[key], now[key]));
}
