import { KEPT_TAB } from "../../bookkeeping/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import {
  cellText,
  countProblems,
  findCommand,
  finding,
  type Place,
  type Problem,
  type Sheet,
  toProblem,
} from "../../language/index.ts";
import type { Report } from "../../report/index.ts";
import { type Day, dayToText, GRID } from "../../values/index.ts";
import { closeSettings, freezeAverages } from "./closing-rows.ts";
import { initialValuesFor, makeUpShortfalls } from "./initial-values.ts";
import { Kept } from "./kept.ts";
import { type Difference, findDifferences } from "./proof.ts";
import { type Cells, RecordRows } from "./record-rows.ts";
import { type RecordOrEntry, RecordsAndEntries } from "./records-and-entries.ts";
import { SETTING_TABS, type SettingRow, settingRows } from "./setting-rows.ts";
import { tidyWorkbook } from "./tidy-workbook.ts";

export interface OneBookOptions {
  readonly withRecords: boolean;
  /** Closes the period up to this day. `at` is the row that asks for it. */
  readonly cutOff?: { readonly day: Day; readonly at?: Place };
}

export type OneBook =
  /** `keptCount`: how many records and entries of the closed period stay, because later ones need them. */
  { readonly report: Report; readonly keptCount: number } | { readonly problem: Problem };

const RECORDS_TAB = "sheetRecords";
/** Room is left for the user to go on typing. */
const ROWS_IN_A_TAB = GRID.rows - 48_576;
/** A balance that feeds another account's settles one round after it. */
const ROUNDS_TO_SETTLE = 4;

function sheetOf(name: string, heading: string, rows: readonly Cells[]): Sheet {
  return {
    name,
    rows: [[`** ${heading}`], ...rows]
      .map((cells, index) => ({ index, cells }))
      .filter(({ cells }) => cells.length > 0),
  };
}

/** An entry's rows stay together on one tab. */
function recordSheets(name: string, heading: string, items: readonly RecordOrEntry[], writer: RecordRows): Sheet[] {
  const tabs: Cells[][] = [];
  for (const item of items) {
    const rows = writer.of(item);
    if ((tabs.at(-1)?.length ?? Infinity) + rows.length > ROWS_IN_A_TAB) tabs.push([]);
    for (const row of rows) tabs.at(-1)?.push(row);
  }
  return tabs.map((rows, index) => sheetOf(index === 0 ? name : `${name}${index + 1}`, heading, rows));
}

interface Parts {
  readonly settings: readonly SettingRow[];
  readonly kept: readonly Sheet[];
  readonly records: readonly Sheet[];
}

function sheetsOf({ settings, kept, records }: Parts, withRecords: boolean): Sheet[] {
  // Without the records an assertion has nothing to hold for.
  const wanted = settings.filter(({ cells }) => withRecords || findCommand(cellText(cells[0]))?.kind !== "check");
  const tabs = Object.entries(SETTING_TABS).map(([name, heading]) =>
    sheetOf(
      name,
      heading,
      wanted.filter(({ tab }) => tab === name).map(({ cells }) => cells),
    ),
  );
  return [
    ...tabs.filter(({ rows }) => rows.length > 1),
    ...kept,
    ...(withRecords && records.length > 0 ? records : [sheetOf(RECORDS_TAB, "Records", [])]),
  ];
}

const rebuild = (parts: Parts): Compilation =>
  compile({ workbooks: [{ path: "OneBook", sheets: sheetsOf(parts, true) }] });

function partsOf(items: RecordsAndEntries, settings: readonly SettingRow[], kept: Kept | undefined): Parts {
  const writer = new RecordRows(kept?.isOld);
  const isOld = (item: RecordOrEntry): boolean => kept?.isOldItem(item) ?? false;
  const stayers = items.all.filter((item) => (isOld(item) ? kept?.items.has(item) : item.wasKept));
  return {
    settings,
    kept: recordSheets(KEPT_TAB, "Records of the closed period that later ones need", stayers, writer),
    records: recordSheets(
      RECORDS_TAB,
      "Records",
      items.all.filter((item) => !isOld(item) && !item.wasKept),
      writer,
    ),
  };
}

/** Tries with as few old records as seem needed, and keeps more of each account that comes out differently. */
function close(
  compiled: Compilation,
  items: RecordsAndEntries,
  kept: Kept,
): { parts: Parts; rebuilt: Compilation; differences: Difference[] } {
  const settings = settingRows(compiled);
  for (;;) {
    const values = initialValuesFor(compiled, kept);
    const attempt = (): { parts: Parts; rebuilt: Compilation } => {
      const parts = partsOf(items, closeSettings(compiled, settings, kept, values), kept);
      return { parts, rebuilt: rebuild(parts) };
    };
    let result = attempt();
    for (let round = 0; round < ROUNDS_TO_SETTLE && makeUpShortfalls(values, result.rebuilt, kept); round++)
      result = attempt();
    const differences = findDifferences(compiled, result.rebuilt, kept);
    const differing = differences.map(({ account }) => account);
    const causes = differing.filter(
      (account) => !differing.some((other) => other !== account && account.reads.has(other)),
    );
    const keepsMore = [causes, differing].some(
      (accounts) => accounts.filter((account) => kept.keepMoreOf(account)).length > 0,
    );
    if (keepsMore) continue;
    const { parts, rebuilt } = result;
    return { parts: { ...parts, settings: freezeAverages(parts.settings, compiled, rebuilt) }, rebuilt, differences };
  }
}

/** The whole book as one tidy workbook of commands. It is built and compared first, and refused if it differs. */
export function makeOneBook(compiled: Compilation, { withRecords, cutOff }: OneBookOptions): OneBook {
  const refuse = (at: Place | undefined, message: string): OneBook => {
    const place = at ?? cutOff?.at ?? { file: compiled.book.workbooks[0]?.path ?? "" };
    return { problem: toProblem(finding("cutoff-differs", place, () => message)) };
  };
  const errors = countProblems(compiled, "error");
  if (
    errors > 0 &&
    (cutOff ||
      compiled.problems.some(
        ({ code }) => code === "missing-file" || code === "too-large" || code.includes("statement"),
      ))
  ) {
    return refuse(
      undefined,
      "The book has errors that a OneBook would hide for good, so none was written. Mend them first.",
    );
  }
  const items = new RecordsAndEntries(compiled);
  const kept = cutOff && new Kept(compiled, items, cutOff.day);
  const copy = (): ReturnType<typeof close> => {
    const parts = partsOf(items, settingRows(compiled), undefined);
    const rebuilt = rebuild(parts);
    return { parts, rebuilt, differences: findDifferences(compiled, rebuilt, undefined) };
  };
  const { parts, rebuilt, differences } = kept ? close(compiled, items, kept) : copy();
  const newError = errors === 0 ? rebuilt.problems.find(({ severity }) => severity === "error") : undefined;
  const reason = differences[0]?.text ?? (newError && `there would be the error "${newError.message}"`);
  if (reason === undefined)
    return { report: tidyWorkbook(sheetsOf(parts, withRecords)), keptCount: kept?.items.size ?? 0 };
  const [what, remedy] = cutOff
    ? [`After closing on ${dayToText(cutOff.day)}`, "Try another day"]
    : ["In a OneBook", "Mend this row's problems"];
  return refuse(
    differences[0]?.at,
    `${what} ${reason}, so nothing was written. ${remedy}, or go on with this book as it is.`,
  );
}
