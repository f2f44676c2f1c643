import { registerLists } from "../../assist/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import { countProblems, finding, type Place, type Problem, type Sheet, toProblem } from "../../language/index.ts";
import type { Report } from "../../report/index.ts";
import { isRegister } from "../../tables/index.ts";
import { type Day, dayToText } from "../../values/index.ts";
import { renewedAcceptances } from "./accepted-rows.ts";
import { findBusinessDifferences } from "./business-proof.ts";
import { bookCaveats, closingCaveats, MERGED_MONTHS, WITHOUT_RECORDS } from "./caveats.ts";
import { closeSettings } from "./closing-rows.ts";
import { closingDays } from "./days.ts";
import { BroughtForward } from "./household-rows.ts";
import { initialValuesFor, makeUpShortfalls } from "./initial-values.ts";
import { chooseKept } from "./keep/choose-kept.ts";
import type { Kept } from "./keep/kept.ts";
import { monthTabsOf, nameTabs, tabsToCarry } from "./month-tabs.ts";
import { accountsToVeil, freezeAverages, lostAverages, veilOldRecords } from "./partial-years.ts";
import { findPlanDifferences } from "./plan-proof.ts";
import { alteredAccounts, type Difference, findDifferences } from "./proof.ts";
import { RecordsAndEntries } from "./records-and-entries.ts";
import { reasonToRefuse } from "./refusals.ts";
import { ReturnRows } from "./return-rows.ts";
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

/** On the old book's day, up to which its schedules have made records. */
function rebuild(
  { book, bookkeeping, journal }: Compilation,
  settings: readonly SettingRow[],
  records: readonly Sheet[],
): Compilation {
  const asOf = bookkeeping.schedules.length > 0 ? journal.today : book.asOf;
  return compile({ workbooks: [{ path: "OneBook", sheets: [...settingSheets(settings, true), ...records] }], asOf });
}

function allDifferences(compiled: Compilation, rebuilt: Compilation, kept: Kept | undefined): Difference[] {
  const inAccounts = findDifferences(compiled, rebuilt, kept);
  return inAccounts.length > 0 ? inAccounts : findBusinessDifferences(compiled, rebuilt, kept);
}

function copyWhole(compiled: Compilation, items: RecordsAndEntries, hasMonths: boolean): Attempt {
  const settings = settingRows(compiled, items, nameTabs(compiled));
  const rebuilt = rebuild(compiled, settings, recordSheets(compiled, items, undefined, true));
  const caveats = hasMonths ? [MERGED_MONTHS] : [];
  return { settings, rebuilt, differences: allDifferences(compiled, rebuilt, undefined), caveats };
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
  const original = settingRows(compiled, kept.all, nameTabs(compiled, kept.tabs));
  for (;;) {
    const values = initialValuesFor(compiled, kept);
    const forward = new BroughtForward(kept);
    const returns = new ReturnRows(kept);
    const records = recordSheets(compiled, kept.all, kept, true);
    let settings: SettingRow[];
    let rebuilt: Compilation;
    let round = 0;
    do {
      settings = closeSettings(compiled, original, kept, values, forward, returns);
      rebuilt = rebuild(compiled, settings, records);
    } while (
      round++ < ROUNDS_TO_SETTLE &&
      [makeUpShortfalls(values, rebuilt, kept), forward.makeUp(rebuilt), returns.makeUp(rebuilt)].includes(true)
    );
    const inRecords = allDifferences(compiled, rebuilt, kept);
    if (keepMore(kept, inRecords)) continue;

    const [averages, altered] = [lostAverages(kept, rebuilt), alteredAccounts(kept, rebuilt)];
    const frozen = freezeAverages(settings, averages);
    const planned = averages.size > 0 ? rebuild(compiled, frozen, records) : rebuilt;
    const differences = inRecords.length > 0 ? inRecords : findPlanDifferences(compiled, planned, kept);
    if (keepMore(kept, differences)) continue;

    const veiled = accountsToVeil(kept, altered);
    return {
      settings: veilOldRecords(frozen, kept, veiled),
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
    ...settingSheets([...settings, ...renewedAcceptances(compiled, rebuilt)], withRecords),
    ...recordSheets(compiled, items, kept, withRecords),
    ...mapSheets(compiled.book),
  ];
  return {
    report: tidyWorkbook(sheets, compiled.tables.some(isRegister) ? registerLists(compiled) : undefined),
    keptCount: kept?.items.size ?? 0,
    caveats: [...(withRecords ? [] : [WITHOUT_RECORDS]), ...caveats, ...bookCaveats(compiled)],
  };
}
