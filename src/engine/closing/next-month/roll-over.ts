import { AUTOMATIC, saysOpeningBalance } from "../../bookkeeping/index.ts";
import { type CommandSpec, isBlank, isErrorCell, type Month, monthAfter, monthText } from "../../language/index.ts";
import { addTo, counted, listed } from "../../values/index.ts";
import { BUSINESS_REASONS, businessReason, clearStatedTax, warnOfBusinessRows } from "./business.ts";
import type { Changes } from "./changes.ts";
import { holdsManyMonths, monthIndex, type OldRow, rowNumbers, rowsWithLines } from "./old-row.ts";

/** EAT's names for a balance, and for where the next month starts from it. */
const CARRIED = [
  ["NewBalance", "previousBalance"],
  ["NewBalance2", "previousBalance2"],
] as const;

const REASONS = {
  ...BUSINESS_REASONS,
  otherMonth: "It belongs to another month",
  occasional: "It does not come every month",
  undated: "It has no month to move on, and would count twice",
  opening: "An opening balance counts only once",
  assertion: "It checks last month's balance",
  worth: "It is last month's value",
  standing: "It holds for the whole book from the old tab",
};

type Reason = keyof typeof REASONS;

/** A line comes here only if it has no entry to follow. */
const REASON_BY_TRAIT: Record<Exclude<CommandSpec["nextMonth"], "moves">, Reason | undefined> = {
  follows: "undated",
  labels: undefined,
  expires: "assertion",
  holds: "standing",
  doubles: "standing",
};

function isOpening(row: OldRow, lines: readonly OldRow[]): boolean {
  const records = [row, ...lines].flatMap((each) => each.records);
  const isToEquity = records.some(({ account, record }) => {
    const origin = account.origin(record);
    // A typed Balance posts there too, but its row may be an ordinary payment.
    return (
      account.name.toLowerCase() === AUTOMATIC.openingBalances.toLowerCase() &&
      !(origin.kind === "posted" && origin.by === "opening")
    );
  });
  return isToEquity || saysOpeningBalance(row.text(row.column("Description") ?? -1));
}

function reasonToLeaveOut(row: OldRow, lines: readonly OldRow[], month: Month): Reason | undefined {
  if (row.spec.name === "value") return "worth";
  if (row.spec.nextMonth !== "moves") return REASON_BY_TRAIT[row.spec.nextMonth];
  if (row.borrowsDate) return undefined;
  if (!row.date) return "undated";
  if (monthIndex(row.date.month) !== monthIndex(month)) return "otherMonth";
  return isOpening(row, lines) ? "opening" : undefined;
}

function carryBalances(row: OldRow, changes: Changes): void {
  for (const [from, to] of CARRIED) {
    const [column, source] = [row.column(to), row.account()?.field(from)];
    if (column === undefined || !source || (row.column(from) === undefined && !source.formula)) continue;
    const value = row.result(from);
    const isUnknown = isErrorCell(value) || isBlank(value);
    changes.set(row, column, isUnknown ? undefined : value, `Carried from ${source.name}`, { isTinted: true });
    if (isUnknown && !isBlank(row.cells[column]))
      changes.warn(
        `${source.name} has no amount here to carry. Type ${to} on the new tab.`,
        row.place(row.column(from)),
      );
  }
}

function renew(row: OldRow, changes: Changes): void {
  changes.moveDate(row);
  const amounts = row.makesRecords ? (row.account()?.fields ?? []) : [];
  for (const { name } of amounts.filter(({ formula }) => formula?.isRunning))
    changes.clear(row, row.column(name), REASONS.opening);
  // Every figure that is typed in the row is last month's, until the user has looked at it.
  for (const column of row.typedFigures) {
    const kept = { formula: row.formulas?.[column], isTinted: true };
    const what = row.fieldAt(column)?.isAmount === false ? "figure" : "amount";
    if (!changes.has(row, column))
      changes.set(row, column, row.cells[column], `Last month's ${what}, to be checked`, kept);
  }
  if (!row.makesRecords) return;
  const status = row.column("Status");
  if (row.text(status ?? -1).toUpperCase() === "U") changes.clear(row, status, "A Status of U is cleared");
  if (/^cleared\b/i.test(row.text(status ?? -1))) changes.clear(row, status, "The bank has yet to show this record");
  changes.clear(row, row.column("Marker"), "A marker belongs to last month's record");
  carryBalances(row, changes);
}

function warnOfComments(leftOut: ReadonlyMap<Reason, readonly OldRow[]>, changes: Changes): void {
  const warn = (reason: Reason, word: (rows: readonly OldRow[]) => string): void => {
    const rows = leftOut.get(reason);
    if (rows) changes.warn(word(rows), rows[0]?.place());
  };
  warn(
    "undated",
    (rows) =>
      `No month could be read in ${rowNumbers(rows)}. So that nothing counts twice, each becomes a comment; remove the * from any that you need again.`,
  );
  warn(
    "occasional",
    (rows) =>
      `The month before has nothing like ${rowNumbers(rows)}, so each becomes a comment. Remove the * from any that you need again, and change its date.`,
  );
  warn(
    "opening",
    (rows) => `The opening balance in ${rowNumbers(rows)} becomes a comment, so that it counts only once.`,
  );
  warn(
    "standing",
    (rows) =>
      `The ${listed([...new Set(rows.map(({ spec }) => spec.name))])} ${rowNumbers(rows)} will be comments on the new tab. They go on working from the old tab, so keep that one.`,
  );
}

/** Moves the records of the tab's month on, and makes a comment of whatever would count twice. Gives a summary. */
export function rollOver(rows: readonly OldRow[], month: Month, changes: Changes): string[] {
  const leftOut = new Map<Reason, OldRow[]>();
  const kept: OldRow[] = [];
  // The last month of a year's tab has the year end in it, which is not to be entered in January again.
  const showsHabits = holdsManyMonths(rows);
  for (const { row, lines } of rowsWithLines(rows)) {
    const isOccasional = (): boolean => showsHabits && row.date !== undefined && !changes.before.hasLike(row);
    const reason =
      businessReason(row, lines) ?? reasonToLeaveOut(row, lines, month) ?? (isOccasional() ? "occasional" : undefined);
    if (reason) addTo(leftOut, reason, row);
    for (const each of [row, ...lines]) {
      if (reason) changes.makeComment(each, REASONS[reason]);
      else if (row.isEvent) kept.push(each);
    }
  }
  clearStatedTax(kept, changes);
  for (const row of kept) renew(row, changes);
  warnOfBusinessRows(leftOut, changes);
  warnOfComments(leftOut, changes);
  const comments = [...leftOut.values()].flat().length;
  return [
    `${counted(changes.moved.size, "row moves", "rows move")} from ${monthText(month)} to ${monthText(monthAfter(month))}.`,
    ...(comments > 0
      ? [`${counted(comments, "row becomes a comment", "rows become comments")}, so that nothing counts twice.`]
      : []),
    "The tinted cells come from last month. Check each of them before you build.",
  ];
}
