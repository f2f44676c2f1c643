import { join } from "node:path";
import { compareText } from "../../engine/index.ts";
import type { HistoryFolder } from "../../node/copy-folder.ts";
import { list } from "../../node/disk.ts";

/** How the name of a build's file in each folder ends. */
const ENDINGS: Readonly<Record<HistoryFolder, string>> = { rpt: ".xlsx", log: ".txt", copy: "", eob: ".xlsx" };

export const HISTORY_FOLDERS = Object.keys(ENDINGS) as HistoryFolder[];

export interface BuildId {
  /** As `2021_06_09`. */
  readonly day: string;
  /** Counts that day's builds, from 0. */
  readonly number: number;
}

export const buildName = ({ day, number }: BuildId): string => `${day}_${number}`;

export const historyPath = (home: string, folder: HistoryFolder, id: BuildId): string =>
  join(home, folder, `${folder}_${buildName(id)}${ENDINGS[folder]}`);

export const twoDigits = (number: number): string => String(number).padStart(2, "0");

/** By the user's clock. */
export const dayOf = (time: Date): string =>
  `${time.getFullYear()}_${twoDigits(time.getMonth() + 1)}_${twoDigits(time.getDate())}`;

/** Every build that a name in the history speaks of, oldest first. A stranger's file may have such a name too. */
export async function listBuilds(home: string): Promise<BuildId[]> {
  const builds = new Map<string, BuildId>();
  for (const folder of HISTORY_FOLDERS) {
    for (const name of await list(join(home, folder))) {
      const [, day, number] = /^[a-z]+_(\d{4}_\d\d_\d\d)_(\d{1,9})(?!\d)/i.exec(name) ?? [];
      const id = day === undefined ? undefined : { day, number: Number(number) };
      if (id) builds.set(buildName(id), id);
    }
  }
  return [...builds.values()].sort((a, b) => compareText(a.day, b.day) || a.number - b.number);
}
