import { isCellPlace, type Place } from "../language/index.ts";
import {
  type Account,
  type CommandReader,
  growsByDebit,
  isOpeningDay,
  placeOfRecord,
  type RecordId,
  type RecordsDraft,
} from "../ledger/index.ts";
import type { Day } from "../values/index.ts";
import { netDebit, type Sides, type SkippedRecord } from "./accounts.ts";
import type { PlannedEntry } from "./poster.ts";
import { closedLines, closedPeriod } from "./problems.ts";

/** A closing keeps the old records that later ones need on tabs whose names start so. They belong there. */
export const KEPT_TAB = "sheetKept";

export const isKeptTab = (name: string): boolean => name.toLowerCase().startsWith(KEPT_TAB.toLowerCase());

const isKept = (at: Place): boolean => isCellPlace(at) && isKeptTab(at.sheet);

export const CLOSING_HANDLERS = { closedThrough: (cells: CommandReader): Day | undefined => cells.date("date") };

/** An opening balance that a statement gave is from before the skipped lines, so it must move on past them. */
function carryOpening(draft: RecordsDraft, account: Account, sides: Sides | undefined, record: RecordId): void {
  const balance = account.field("Balance");
  if (!sides || !balance?.initial || isCellPlace(balance.initial.at)) return;
  const change = netDebit(sides, record);
  const grows = !account.type.builtIn || growsByDebit(account.type.builtIn);
  draft.write(balance).initial = { ...balance.initial, value: balance.initial.value + (grows ? change : -change) };
}

/** Skips the statement lines of the closed period, and warns of what was typed into it. */
export function closePeriod(
  draft: RecordsDraft,
  closed: Day,
  entries: readonly PlannedEntry[],
  imported: ReadonlyMap<Account, Sides | undefined>,
): SkippedRecord[] {
  const { declarations, problems } = draft;
  const isClosed = (day: Day | undefined): boolean => day !== undefined && day <= closed && !isOpeningDay(day);
  const skipped: SkippedRecord[] = [];
  for (const { day, at } of entries) if (isClosed(day) && !isKept(at)) problems.add(closedPeriod(at, closed));
  for (const account of declarations.accounts) {
    const sides = imported.get(account);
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
      if (kind === "typed") rows.push(record);
      carryOpening(draft, account, sides, record);
      draft.write(account).drop(record);
      skipped.push({ account, record, reason: "closed" });
    }
    const total = rows.reduce((sum, record) => sum + (sides ? netDebit(sides, record) : 0n), 0n);
    if (rows[0] !== undefined)
      problems.add(closedLines(placeOfRecord({ account, record: rows[0] }), account.name, rows.length, total));
  }
  return skipped;
}
