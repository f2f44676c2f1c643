import type { Compilation } from "../../compile.ts";
import { type Cell, cellText, findCommand, type Month, nameKey, readDay, type Row } from "../../language/index.ts";
import { addMonths, type Day, daysInMonth, partsOf, realDay } from "../../values/index.ts";
import type { OldTab } from "./choose.ts";
import { textMovedOn } from "./month-words.ts";
import { monthIndex, OldRow } from "./old-row.ts";

/** What a row is about, whichever month it is of. */
function subjectOf(row: OldRow): string {
  const lines = row.ledger.journalRows.get(row.command)?.lines ?? [];
  const accounts = ["account", "from", "to"].map((key) => row.account(key)?.name);
  const category = cellText(row.cell("Category")).replace(/:[^|]*/g, "");
  return nameKey([...accounts, ...lines.map((line) => cellText(line.row.cells[1])), category].join(" "));
}

/** The day in a cell that holds a whole date, or the Date of a row that has its date in parts. */
export function dayAt(row: OldRow, column: number): Day | undefined {
  const { date } = row;
  return date?.kind === "parts" && date.dateColumn === column
    ? realDay(date.month.year, date.month.month, Number(row.text(column)))
    : readDay(row.cells[column]);
}

/** The month before that of the tab which is copied. It shows what stays the same from month to month. */
export class MonthBefore {
  private known: OldRow[] | undefined;
  private subjects: Set<string> | undefined;
  private texts: Set<Cell> | undefined;

  constructor(
    private readonly ledger: Compilation,
    private readonly tab: OldTab,
    private readonly month: Month | undefined,
  ) {}

  private get rows(): OldRow[] {
    const { ledger, month } = this;
    return (this.known ??= ledger.commands.flatMap((command) => {
      const row = command.spec.nextMonth === "moves" ? new OldRow(ledger, command) : undefined;
      return month && row?.date && !row.isImported && monthIndex(row.date.month) === monthIndex(month) - 1 ? [row] : [];
    }));
  }

  /** The date of the month that a cell stands for: the 31st, where a short month has made it the 28th. */
  dateMeant(row: OldRow, column: number, day: Day): number {
    const { year, month, date } = partsOf(day);
    if (date === 31 || date < daysInMonth(year, month)) return date;
    const subject = subjectOf(row);
    const originals = this.rows.flatMap((old) => {
      const was = dayAt(old, column);
      return was !== undefined && addMonths(was, 1) === day && subjectOf(old) === subject ? [{ old, was }] : [];
    });
    const alike = originals.filter(({ old }) => {
      const text = cellText(old.cell("Description"));
      return [text, old.date && textMovedOn(text, old.date.month)].includes(cellText(row.cell("Description")));
    });
    const original = (alike.length > 0 ? alike : originals).find(({ old }) => old.index === row.index) ?? alike[0];
    return original ? partsOf(original.was).date : date;
  }

  /** Whether the month before had a row between the same accounts. */
  hasLike(row: OldRow): boolean {
    return (this.subjects ??= new Set(this.rows.map(subjectOf))).has(subjectOf(row));
  }

  /** Whether the month before had these very words, as it would a landlord called June. */
  hasText(text: string): boolean {
    return (this.texts ??= new Set([...this.rows, ...this.comments].flatMap(({ cells }) => cells))).has(text);
  }

  private get comments(): Row[] {
    const { ledger } = this;
    return [...new Set(this.rows.map(({ command }) => command.tab))].flatMap(({ file, name }) => {
      const sheet = ledger.book.workbooks.find(({ path }) => path === file)?.sheets.find((each) => each.name === name);
      return sheet && sheet !== this.tab.sheet
        ? sheet.rows.filter(({ cells }) => !findCommand(cellText(cells[0])))
        : [];
    });
  }
}
