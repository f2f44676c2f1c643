// Whole dates that are far from the dates around them. A year in a cell of its own is left alone: EAT's users put 1777 there.
import {
  type CellPlace,
  cellText,
  changeCell,
  type CommandName,
  dateCell,
  finding,
  type Finding,
  nextTabName,
  placeOf,
  readDay,
  type Tab,
  type TabRow,
} from "../../language/index.ts";
import { type Account, type Draft, STANDARD } from "../../ledger/index.ts";
import { type Day, dayOf, dayToText, groupBy, partsOf, realDay, runsOf } from "../../values/index.ts";
import { isKeptTab } from "../closed-period.ts";
import { saysOpeningBalance } from "../openings.ts";
import type { ScheduleOutcome } from "../recurring/schedules.ts";
import { isException, rowOf, type TypedRecords } from "./typed.ts";

interface DatedRow {
  readonly day: Day;
  readonly source: TabRow;
  readonly column: number;
  /** Rows of one account, or of one command, are mostly typed in order. */
  readonly series: Account | string;
}

/** Most of a year: what a slip in the year leaves between a date and its neighbours. */
const YEAR_APART = 270;
/** A receipt may be typed a few weeks late. */
const MONTHS_APART = 60;
/** A month's tab may hold a bill of the weeks before or after. */
const OUTSIDE_THE_MONTH = 20;
/** Rows that are typed month by month are in order, however the days of one month stand. */
const WITHIN_A_MONTH = 31;
const NEARBY = 45;
const FIRST_USUAL_DAY = dayOf(1930, 1, 1);

function datedRows({ parsed, withWholeDates }: Draft, typed: TypedRecords): DatedRow[] {
  const rows: DatedRow[] = [];
  for (const [account, records] of typed) {
    const field = account.fieldAt(STANDARD.Date);
    for (const record of withWholeDates.has(account) ? records : []) {
      const { typedIn, layout } = rowOf(account, record);
      const column = layout.indexOf(field);
      const cell = typedIn.row.cells[column];
      // A table's other rows may tell how its dates are read.
      const day =
        typedIn.tab.isTable && typeof cell === "string" && cell.length > 2 ? account.day(record) : readDay(cell);
      if (day !== undefined) rows.push({ day, source: typedIn, column, series: account });
    }
  }
  for (const command of parsed.named("transfer", "journal", "invoice", "bill")) {
    const day = readDay(command.row.cells[1]);
    if (day !== undefined) rows.push({ day, source: command, column: 1, series: "entries" });
  }
  return rows;
}

/** The same day and month in the year that puts it near these days, if one does. */
function inYearOf(day: Day, near: readonly Day[]): Day | undefined {
  const { month, date } = partsOf(day);
  const days = near.flatMap((other) => realDay(partsOf(other).year, month, date) ?? []);
  const fitting = new Set(
    days.filter((each) => each !== day && near.some((other) => Math.abs(other - each) <= NEARBY)),
  );
  return fitting.size === 1 ? [...fitting][0] : undefined;
}

function swapped(day: Day): Day | undefined {
  const { year, month, date } = partsOf(day);
  return realDay(year, date, month);
}

function farDate({ day, source, column }: DatedRow, near: readonly Day[], meant: Day | undefined): Finding {
  const at = placeOf(source, column);
  return finding("odd-date", at, () => ({
    message: `${dayToText(day)} is far from the dates around it, such as ${dayToText(near[0] ?? day)}. It counts on that day: check its year, and that its day and month have not changed places.`,
    fix:
      meant === undefined
        ? undefined
        : changeCell(at, cellText(source.row.cells[column]), dateCell(meant), `Change to ${dayToText(meant)}`),
  }));
}

/** A day typed alone is in January 1900, and an amount in a date cell soon after. Opening balances are dated 17xx or 18xx. */
function impossibleDate(at: CellPlace, day: Day): Finding | undefined {
  const { year, month, date } = partsOf(day);
  if (day >= FIRST_USUAL_DAY || (year < 1900 && (year >= 1700 || (month === 1 && date === 1)))) return undefined;
  const cause = year === 1900 ? " Excel makes that of a day typed alone." : "";
  return finding(
    "odd-date",
    at,
    () => `${dayToText(day)} is an unlikely date.${cause} Type the whole date, with its year.`,
  );
}

/** On a tab for one month, nearly all rows are in that month. */
function outsideTheMonth(rows: readonly DatedRow[]): Finding[] {
  const middle = rows.toSorted((a, b) => a.day - b.day)[rows.length >> 1];
  if (!middle || rows.length < 4) return [];
  const { year, month } = partsOf(middle.day);
  const [first, last] = [dayOf(year, month, 1), dayOf(year, month + 1, 0)];
  const outside = rows.filter(({ day }) => day < first || day > last);
  if (outside.length > rows.length / 4) return [];

  return outside
    .filter(({ day }) => day < first - OUTSIDE_THE_MONTH || day > last + OUTSIDE_THE_MONTH)
    .map((row) => {
      return farDate(row, [middle.day], partsOf(row.day).month === month ? inYearOf(row.day, [middle.day]) : undefined);
    });
}

/** In rows that are otherwise in order, oldest or newest first, one that is far out of it. */
function outOfOrder(typed: readonly DatedRow[]): Finding[] {
  const falls = (list: readonly DatedRow[]): number =>
    list.filter((row, index) => row.day < (list[index - 1] ?? row).day - WITHIN_A_MONTH).length;
  const reversed = typed.toReversed();
  const rows = falls(reversed) < falls(typed) ? reversed : typed;
  const breaks = falls(rows);
  if (rows.length < 4 || breaks === 0 || breaks > Math.max(1, rows.length / 10)) return [];
  const isStrict = isException(breaks, rows.length, 8);
  return rows.flatMap((row, index) => {
    const [before, after] = [rows.slice(Math.max(index - 2, 0), index), rows.slice(index + 1, index + 3)];
    const near = [...before, ...after].map(({ day }) => day);
    if (near.some((day, place) => day < (near[place - 1] ?? day) - WITHIN_A_MONTH)) return [];
    const [from, to] = [before.at(-1)?.day ?? -Infinity, after[0]?.day ?? Infinity];
    const isApart = near.every((day) => day < row.day) || near.every((day) => day > row.day);
    const off = Math.max(row.day - to, from - row.day);
    if (off <= WITHIN_A_MONTH || !isApart) return [];
    const other = swapped(row.day);
    if (isStrict && after.length > 0 && other !== undefined && other >= from && other <= to)
      return [farDate(row, near, undefined)];
    // The last row may be one that was forgotten, and is typed late.
    const isFar = off > YEAR_APART || (isStrict && off > MONTHS_APART && after.length > 0);
    return isFar ? [farDate(row, near, inYearOf(row.day, near))] : [];
  });
}

/** The few rows that a gap of so many days sets apart from a run of many. */
function setApart(rows: readonly DatedRow[], gap: number): Set<DatedRow> {
  const runs = runsOf(
    rows.toSorted((a, b) => a.day - b.day),
    ({ day }) => day,
    gap,
  );
  const few = runs.filter((run) => run.length <= Math.max(1, rows.length / 20)).flat();
  return new Set(rows.length >= 4 && few.length <= rows.length / 4 ? few : []);
}

/** One row a year, as a history of totals has. */
const isYearly = (rows: readonly DatedRow[]): boolean =>
  rows.length > 1 &&
  rows.every((row, index) => index === 0 || Math.abs(Math.abs(row.day - (rows[index - 1] ?? row).day) - 365) <= 15);

/** An old purchase may head a tab, and a book may go on after a pause, so there a date must look like a slip in its year. */
function isolated(rows: readonly DatedRow[], apart: ReadonlySet<DatedRow>): Finding[] {
  if (apart.size === 0) return [];
  const found: Finding[] = [];
  const usual = rows.filter((row) => !apart.has(row));
  const yearly = new Set([...groupBy(rows, ({ series }) => series).values()].filter(isYearly).flat());
  let passed = 0;
  for (const row of rows) {
    if (!apart.has(row)) passed++;
    else if (!yearly.has(row)) {
      const [before, after] = [usual[passed - 1]?.day, usual[passed]?.day];
      const near = [before, after].filter((day) => day !== undefined);
      const isInOrder = near.length > 0 && row.day >= (before ?? row.day) && row.day <= (after ?? row.day);
      const meant = inYearOf(row.day, near);
      if (near.length > 0 && (!isInOrder || meant !== undefined)) found.push(farDate(row, near, meant));
    }
  }
  return found;
}

/** An opening balance may be dated any time before the book's other rows. */
function withoutOpenings(rows: readonly DatedRow[]): DatedRow[] {
  const sorted = rows.toSorted((a, b) => a.day - b.day);
  const first = sorted.findIndex(({ source }) => !source.row.cells.some((cell) => saysOpeningBalance(cellText(cell))));
  const openings = new Set(sorted.slice(0, Math.max(first, 0)));
  return rows.filter((row) => !openings.has(row));
}

/** How far ahead a row may be dated, where that is more than usual. */
const YEARS_AHEAD: Partial<Record<CommandName, number>> = { forecast: 30, goal: 60 };

const tellsMonth = ({ name, isRepeat }: Tab): boolean => isRepeat || nextTabName(name, []) !== undefined;

export function checkOddDates(draft: Draft, typed: TypedRecords, schedules: readonly ScheduleOutcome[]): void {
  const { parsed, problems } = draft;
  const rows = datedRows(draft, typed).filter(({ day, source, column }) => {
    const impossible = day < FIRST_USUAL_DAY ? impossibleDate(placeOf(source, column), day) : undefined;
    if (impossible) problems.add(impossible);
    return day >= FIRST_USUAL_DAY;
  });
  // A closing keeps a few rows from many years.
  const open = withoutOpenings(rows).filter(({ source }) => !source.isKept && !isKeptTab(source.tab.name));
  for (const [tab, onTab] of groupBy(open, ({ source }) => source.tab)) {
    onTab.sort((a, b) => a.source.row.index - b.source.row.index);

    const found = [
      tellsMonth(tab) ? outsideTheMonth(onTab) : [],
      ...[...groupBy(onTab, ({ series }) => series).values()].map(outOfOrder),
      isolated(onTab, setApart(onTab, YEAR_APART)),
    ];
    for (const each of found.flat()) problems.add(each);
  }

  // A slip in a schedule's year makes a payment for every month since.
  const first = rows.reduce((day, row) => Math.min(day, row.day), Infinity) as Day;
  for (const { command, first: day, recorded } of rows.length > 0 ? schedules : [])
    if (recorded[0] === day && day < first - YEAR_APART)
      problems.add(farDate({ day, source: command, column: 1, series: "" }, [first], undefined));

  // A date on a tab of few, or in a setting, has only the rest of the book to go by.
  const apart = setApart(rows, 5 * 365);
  const last = rows.reduce<Day | undefined>(
    (day, row) => (apart.has(row) || row.day < (day ?? row.day) ? day : row.day),
    undefined,
  );
  for (const row of apart) if (last !== undefined && row.day > last) problems.add(farDate(row, [last], undefined));
  for (const command of parsed.named(
    "forecast",
    "schedule",
    "spread",
    "value",
    "goal",
    "asOf",
    "budget",
    "assertBalance",
    "closedThrough",
    "reportPeriod",
  ))
    command.spec.cells.forEach(({ kind, optional }, index) => {
      const column = index + 1;
      const day = kind === "date" ? readDay(command.row.cells[column]) : undefined;
      if (day === undefined) return;
      const isFar = !optional && last !== undefined && day > last + (YEARS_AHEAD[command.spec.name] ?? 5) * 365;
      const found = isFar
        ? farDate({ day, source: command, column, series: "" }, [last], undefined)
        : optional
          ? undefined
          : impossibleDate(placeOf(command, column), day);
      if (found) problems.add(found);
    });
}
