import { type Compilation, compile } from "../../compile.ts";
import { countProblems, finding, type Place, type Problem, type Sheet, toProblem } from "../../language/index.ts";
import type { Report } from "../../report/index.ts";
import { type Day, dayToText } from "../../values/index.ts";
import { bookCaveats, closingCaveats, MERGED_MONTHS, WITHOUT_RECORDS } from "./caveats.ts";
import { closeSettings } from "./closing-rows.ts";
import { closingDays } from "./days.ts";
import { initialValuesFor, makeUpShortfalls } from "./initial-values.ts";
import { chooseKept } from "./keep/choose-kept.ts";
import type { Kept } from "./keep/kept.ts";
import { monthTabsOf, tabsToCarry } from "./month-tabs.ts";
import { accountsToVeil, freezeAverages, lostAverages, veilOldRecords } from "./partial-years.ts";
import { alteredAccounts, type Difference, findDifferences } from "./proof.ts";
import { RecordsAndEntries } from "./records-and-entries.ts";
import { reasonToRefuse } from "./refusals.ts";
import { type SettingRow, settingRows } from "./setting-rows.ts";
import { mapSheets, recordSheets, settingSheets } from "./sheets.ts";
import { tidyWorkbook } from "./tidy-workbook.ts";

export interface OneBookOptions {
  readonly withRecords: boolean;
  /** Closes the period up to this day. `at` is the row that asks for it. */
  readonly cutOff?: { readonly day: Day; readonly at?: Place };
}

export type OneBook =
  | {
      readonly report: Report;
      /** How many records and entries of the closed period stay, because later ones need them. */
      readonly keptCount: number;
      /** What it does not keep, to be shown before the user goes on in it. */
      readonly caveats: readonly string[];
    }
  | { readonly problem: Problem };

/** A balance that feeds another account's settles one round after it. */
const ROUNDS_TO_SETTLE = 4;

/** A OneBook's settings, and how it differs from the book when it is built with them. */
interface Attempt {
  readonly settings: readonly SettingRow[];
  readonly rebuilt: Compilation;
  readonly differences: readonly Difference[];
  readonly caveats: readonly string[];
}

const rebuild = (settings: readonly SettingRow[], records: readonly Sheet[]): Compilation =>
  compile({ workbooks: [{ path: "OneBook", sheets: [...settingSheets(settings, true), ...records] }] });

function copyWhole(compiled: Compilation, items: RecordsAndEntries, hasMonths: boolean): Attempt {
  const settings = settingRows(compiled);
  const rebuilt = rebuild(settings, recordSheets(compiled, items, undefined, true));
  const caveats = hasMonths ? [MERGED_MONTHS] : [];
  return { settings, rebuilt, differences: findDifferences(compiled, rebuilt, undefined), caveats };
}

/** Keeps more of the accounts that came out differently: of the causes first, and last of all that they read. */
function keepMore(kept: Kept, differences: readonly Difference[]): boolean {
  const differing = differences.map(({ account }) => account);
  const causes = differing.filter(
    (account) => !differing.some((other) => other !== account && account.reads.has(other)),
  );
  const read = new Set(differing);
  for (const account of read) for (const source of account.reads) read.add(source);
  return [causes, differing, [...read]].some(
    (accounts) => accounts.filter((account) => kept.keepMoreOf(account)).length > 0,
  );
}

/** Tries with as few old records as seem needed, and keeps more until nothing differs. */
function close(kept: Kept): Attempt {
  const { compiled } = kept;
  const original = settingRows(compiled);
  for (;;) {
    const values = initialValuesFor(compiled, kept);
    const records = recordSheets(compiled, kept.all, kept, true);
    let settings: SettingRow[];
    let rebuilt: Compilation;
    let round = 0;
    do {
      settings = closeSettings(compiled, original, kept, values);
      rebuilt = rebuild(settings, records);
    } while (round++ < ROUNDS_TO_SETTLE && makeUpShortfalls(values, rebuilt, kept));
    const differences = findDifferences(compiled, rebuilt, kept);
    if (keepMore(kept, differences)) continue;

    const [averages, altered] = [lostAverages(kept, rebuilt), alteredAccounts(kept, rebuilt)];
    const veiled = accountsToVeil(kept, altered);
    return {
      settings: veilOldRecords(freezeAverages(settings, averages), kept, veiled),
      rebuilt,
      differences,
      caveats: closingCaveats(kept, { veiled, altered, frozenAverages: averages.size }),
    };
  }
}

/** The whole book as one tidy workbook of commands. It is built and compared first, and refused if it differs. */
export function makeOneBook(compiled: Compilation, { withRecords, cutOff }: OneBookOptions): OneBook {
  const refuse = (at: Place | undefined, message: string): OneBook => {
    const place = at ?? cutOff?.at ?? { file: compiled.book.workbooks[0]?.path ?? "" };
    return { problem: toProblem(finding("cutoff-differs", place, () => message)) };
  };
  const items = new RecordsAndEntries(compiled);
  const refusal = reasonToRefuse(compiled, items, cutOff?.day);
  if (refusal) return refuse(undefined, refusal);

  const months = monthTabsOf(compiled, items);
  const days = cutOff && closingDays(compiled, cutOff.day);
  const kept = days && chooseKept(compiled, items, days, tabsToCarry(months, days, withRecords));
  const { settings, rebuilt, differences, caveats } = kept
    ? close(kept)
    : copyWhole(compiled, items, months.length > 0);
  const newError =
    countProblems(compiled, "error") === 0 ? rebuilt.problems.find(({ severity }) => severity === "error") : undefined;
  const reason = differences[0]?.text ?? (newError && `there would be the error "${newError.message}"`);
  if (reason !== undefined) {
    const [what, remedy] = cutOff
      ? [`After closing on ${dayToText(cutOff.day)}`, "Try another day"]
      : ["In a OneBook", "Mend this row's problems"];
    return refuse(
      differences[0]?.at,
      `${what} ${reason}, so nothing was written. ${remedy}, or go on with this book as it is.`,
    );
  }
  const sheets = [
    ...settingSheets(settings, withRecords),
    ...recordSheets(compiled, items, kept, withRecords),
    ...mapSheets(compiled.book),
  ];
  return {
    report: tidyWorkbook(sheets),
    keptCount: kept?.items.size ?? 0,
    caveats: [...(withRecords ? [] : [WITHOUT_RECORDS]), ...caveats, ...bookCaveats(compiled)],
  };
}
