import { finding, type Finding, isCellPlace, isSameName, type Place, quote } from "../language/index.ts";
import {
  type Closing,
  closingIn,
  type CommandReader,
  type Draft,
  isClosedLine,
  isOpeningDay,
  keepsTab,
  placeOfRecord,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
} from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import type { SkippedRecord } from "./accounts.ts";
import type { BankLine } from "./agreement/lines.ts";
import type { PlannedEntry } from "./poster.ts";
import { closedLines, closedPeriod } from "./problems.ts";

/** A closing keeps the old records that later ones need on tabs whose names start so. They belong there. */
export const KEPT_TAB = "sheetKept";

/** A OneBook's other records, of whatever month. */
export const RECORDS_TAB = "sheetRecords";

export const isKeptTab = (name: string): boolean => name.toLowerCase().startsWith(KEPT_TAB.toLowerCase());

/** Whether a closing has left closed records on a tab of commands. */
export const holdsKeptRows = (closing: Closing | undefined, tab: string): boolean =>
  isKeptTab(tab) || (closing !== undefined && keepsTab(closing, tab));

const lostTab = (at: Place, name: string): Finding =>
  finding(
    "closed-period",
    at,
    () =>
      `The closing left records on the tab ${quote(name)}, and the balances count on them, but no such tab is read. ` +
      `If it was renamed, type its new name here. If it was deleted, copy it back from an earlier copy of this book.`,
  );

/** A rule that stands above the closing's row may have had all its records in the closed period. */
export const predatesClosing = ({ problems }: Draft, closing: Closing | undefined, at: Place): boolean =>
  closing !== undefined && problems.compare(at, closing.at) < 0;

function readClosing(cells: CommandReader): Closing | undefined {
  if (cells.option("by", ["posted"])) cells.date("linesThrough");
  return cells.date("date") === undefined ? undefined : closingIn(cells.command);
}

export const CLOSING_HANDLERS = { closedThrough: readClosing };

/** Skips the statement lines of the closed period, and warns of what was typed into it. */
export function closePeriod(
  draft: RecordsDraft,
  closing: Closing,
  entries: readonly PlannedEntry[],
  lineOf: (ref: RecordRef) => BankLine | undefined,
): SkippedRecord[] {
  const { declarations, problems } = draft;
  const closed = closing.through;
  const isClosed = (day: Day | undefined): boolean => day !== undefined && day <= closed && !isOpeningDay(day);
  const isKept = (tab: string): boolean => holdsKeptRows(closing, tab);
  const skipped: SkippedRecord[] = [];
  for (const { name, at } of closing.keptTabs)
    if (!draft.parsed.tabs.some((tab) => isSameName(tab.name, name))) problems.add(lostTab(at, name));
  for (const { day, at } of entries)
    if (isClosed(day) && !(isCellPlace(at) && isKept(at.sheet))) problems.add(closedPeriod(at, closed));
  for (const account of declarations.accounts) {
    const rows: RecordId[] = [];
    for (const record of account.records) {
      const origin = account.origin(record);
      const { kind } = origin;
      if (kind === "posted" || !isClosed(account.day(record))) continue;
      const at = placeOfRecord({ account, record });
      if (kind === "typed" && (origin.tab.isTable ? origin.typedIn.isKept : isKept(origin.tab.name))) continue;
      if (kind === "typed" && !account.isImported(record)) {
        problems.add(closedPeriod(at, closed));
        continue;
      }
      const line = lineOf({ account, record });
      if (!isClosedLine(closing, account.day(record) ?? closed, line?.postedOn)) continue;
      if (line) line.isClosed = true;
      if (kind === "typed") rows.push(record);
      draft.write(account).drop(record);
      skipped.push({ account, record, reason: "closed" });
    }
    const total = rows.reduce((sum, record) => sum + (lineOf({ account, record })?.amount ?? 0n), 0n);
    if (rows[0] !== undefined)
      problems.add(closedLines(placeOfRecord({ account, record: rows[0] }), account.name, rows.length, total));
  }
  return skipped;
}
