import {
  badDate,
  borrowsDate,
  type Cell,
  cellError,
  type CellPlace,
  cellText,
  type Finding,
  isBlank,
  isErrorCell,
  isLinkText,
  placeOf,
  type ProblemLog,
  readDay,
  type TabRow,
} from "../../language/index.ts";
import { dateReadings } from "../../values/index.ts";
import { badKeyPart, linkInKey, oddDate } from "../problems/records.ts";
import {
  KEY_PART,
  keyOfDay,
  oddKeyPart,
  packOrdinaryKey,
  readKeyPart,
  type RecordKey,
  recordKeyOfDay,
} from "../standard-key.ts";

const PART_NAMES = ["Year", "Month", "Date", "SeqNumber"];

export type RecordDate =
  | { readonly kind: "dated"; readonly key: RecordKey }
  /** Its Year is `link`. */
  | { readonly kind: "borrowed"; readonly sequence: string | undefined }
  | { readonly kind: "undated" }
  | { readonly kind: "unusable" };

const cellIn = ({ row }: TabRow, column: number | undefined): Cell =>
  column === undefined ? undefined : row.cells[column];

/** The cells of a row that hold Year, Month, Date and SeqNumber. */
class DateCells {
  constructor(
    private readonly typedIn: TabRow,
    private readonly columns: readonly (number | undefined)[],
  ) {}

  cell(part: number): Cell {
    return cellIn(this.typedIn, this.columns[part]);
  }

  place(part: number): CellPlace {
    return placeOf(this.typedIn, this.columns[part]);
  }

  /** What is wrong with a part that `readKeyPart` refused. */
  fault(part: number): Finding {
    return this.unreadable(part) ?? badKeyPart(this.place(part), PART_NAMES[part] ?? "", cellText(this.cell(part)));
  }

  unreadable(part: number): Finding | undefined {
    const cell = this.cell(part);
    if (isErrorCell(cell)) return cellError(this.place(part), cell);
    return isLinkText(cellText(cell)) ? linkInKey(this.place(part), PART_NAMES[part] ?? "") : undefined;
  }
}

export const UNDATED: RecordDate = { kind: "undated" };

function unusable(finding: Finding, problems: ProblemLog): RecordDate {
  problems.add(finding);
  return { kind: "unusable" };
}

/** With no Year, a row has a whole date in Date, or none. */
function readWithoutYear(cells: DateCells, sequence: string | undefined, problems: ProblemLog): RecordDate {
  const dateCell = isBlank(cells.cell(KEY_PART.month)) ? cells.cell(KEY_PART.date) : undefined;
  const day = readDay(dateCell);
  if (day !== undefined)
    return sequence
      ? { kind: "dated", key: keyOfDay(day, sequence) }
      : unusable(cells.fault(KEY_PART.sequence), problems);
  const unreadable = PART_NAMES.map((_, part) => cells.unreadable(part)).find((fault) => fault);
  if (unreadable) return unusable(unreadable, problems);
  const text = cellText(dateCell);
  const isMeantAsDate = dateReadings(text).length > 1 || /^\w+([-/. ])\w+,?\1\w+$/.test(text);
  return isMeantAsDate ? unusable(badDate(cells.place(KEY_PART.date), text), problems) : UNDATED;
}

/** Reads a row's date from the columns that hold its four parts. With a user key it may have none. */
export function readRecordDate(
  typedIn: TabRow,
  columns: readonly (number | undefined)[],
  problems: ProblemLog,
): RecordDate {
  const whole = cellIn(typedIn, columns[KEY_PART.date]);
  if (
    typeof whole === "object" &&
    whole.kind === "date" &&
    columns.every((column, part) => column === undefined || part === KEY_PART.date)
  )
    return { kind: "dated", key: recordKeyOfDay(whole.day) };
  const packed = packOrdinaryKey(
    cellIn(typedIn, columns[KEY_PART.year]),
    cellIn(typedIn, columns[KEY_PART.month]),
    cellIn(typedIn, columns[KEY_PART.date]),
    cellIn(typedIn, columns[KEY_PART.sequence]),
  );
  return Number.isNaN(packed) ? readParts(new DateCells(typedIn, columns), problems) : { kind: "dated", key: packed };
}

function readParts(cells: DateCells, problems: ProblemLog): RecordDate {
  const yearCell = cells.cell(KEY_PART.year);
  const sequence = readKeyPart(cells.cell(KEY_PART.sequence), KEY_PART.sequence);
  if (isBlank(yearCell)) return readWithoutYear(cells, sequence, problems);
  if (!sequence) return unusable(cells.fault(KEY_PART.sequence), problems);
  if (borrowsDate(yearCell)) {
    return { kind: "borrowed", sequence: isBlank(cells.cell(KEY_PART.sequence)) ? undefined : sequence };
  }
  const year = readKeyPart(yearCell, KEY_PART.year);
  const month = readKeyPart(cells.cell(KEY_PART.month), KEY_PART.month);
  const date = readKeyPart(cells.cell(KEY_PART.date), KEY_PART.date);
  if (!year || !month || !date) return unusable(cells.fault([year, month, date].indexOf(undefined)), problems);
  const key = [year, month, date, sequence] as const;
  const odd = oddKeyPart(key);
  if (odd !== undefined) problems.add(oddDate(cells.place(odd), `${year}-${month}-${date}`));
  return { kind: "dated", key };
}
