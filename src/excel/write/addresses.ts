import { type Area, areaName } from "../../engine/index.ts";
import { type Channel, sheetOf } from "../request.ts";

/** Excel takes 8,192 characters. An area has at most 22. */
const AREAS_IN_AN_ADDRESS = 200;

const separators = new WeakMap<Channel, string | undefined>();

/**
 * Addresses for `getRanges` that together name the areas. Excel for Windows and Mac wants the list separator of the
 * computer's region between areas, which no API tells. Where it is neither usual one, each area goes alone.
 */
export async function addressesOf(channel: Channel, tabId: string, areas: readonly Area[]): Promise<string[]> {
  const names = areas.map(areaName);
  if (names.length > 1 && !separators.has(channel)) separators.set(channel, await findSeparator(channel, tabId));
  const separator = separators.get(channel);
  if (separator === undefined) return names;
  return Array.from({ length: Math.ceil(names.length / AREAS_IN_AN_ADDRESS) }, (_, index) =>
    names.slice(index * AREAS_IN_AN_ADDRESS, (index + 1) * AREAS_IN_AN_ADDRESS).join(separator),
  );
}

async function findSeparator(channel: Channel, tabId: string): Promise<string | undefined> {
  for (const separator of [",", ";"]) {
    const isTaken = await channel.tries((workbook) => {
      sheetOf(workbook, tabId).getRanges(`A1${separator}C3`).untrack().load("areaCount");
    });
    if (isTaken) return separator;
  }
  return undefined;
}
