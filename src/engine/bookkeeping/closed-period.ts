import { cellText, isCellPlace, type Place, unreadOption } from "../language/index.ts";
import {
  type Closing,
  closingIn,
  type CommandReader,
  isClosedLine,
  isOpeningDay,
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

export const isKeptTab = (name: string): boolean => name.toLowerCase().startsWith(KEPT_TAB.toLowerCase());

const isKept = (at: Place): boolean => isCellPlace(at) && isKeptTab(at.sheet);

function readClosing(cells: CommandReader): Closing | undefined {
  const option = cellText(cells.cell("by"));
  if (!/^(?:$|\*|posted$)/i.test(option))
    cells.draft.problems.add(unreadOption(cells.place("by"), option, "Type posted"));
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
  const closed = closing.day;
  const isClosed = (day: Day | undefined): boolean => day !== undefined && day <= closed && !isOpeningDay(day);
  const skipped: SkippedRecord[] = [];
  for (const { day, at } of entries) if (isClosed(day) && !isKept(at)) problems.add(closedPeriod(at, closed));
  for (const account of declarations.accounts) {
    const rows: RecordId[] = [];
    for (const record of account.records) {
      const { kind } = account.origin(record);
      if (kind === "posted" || !isClosed(account.day(record))) continue;
      const at = placeOfRecord({ account, record });
      if (isKept(at)) continue;
      if (kind === "typed" && !account.isImported(record)) {
        problems.add(closedPeriod(at, closed));
        continue;
      }
      const line = lineOf({ account, record });
      if (line && !isClosedLine(closing, line.day, line.postedOn)) continue;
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
