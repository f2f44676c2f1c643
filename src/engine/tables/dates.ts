// How one table spells its dates.
import { type DateOrder, type DateText, dayInOrder, readDate } from "../bank/index.ts";
import { type Cell, readDay, type Row } from "../language/index.ts";
import { type Day, partsOf } from "../values/index.ts";
import type { TableHeader } from "./columns.ts";
import { onlyWay, textsIn } from "./notation.ts";

export class TableDates {
  private readonly texts = new Map<string, DateText | undefined>();
  readonly order: DateOrder | undefined;

  constructor(private readonly header: TableHeader) {
    for (const { text } of textsIn(header, header.columns.date))
      if (!this.texts.has(text)) this.texts.set(text, readDate(text));
    this.order = onlyWay(["dmy", "mdy"], [...this.texts.values()]);
  }

  /** `open` for text such as 03/04/2026 that nothing settles. */
  read(cell: Cell): Day | "open" | undefined {
    if (typeof cell !== "string") return readDay(cell);
    const text = this.texts.get(cell.trim());
    if (!text) return readDay(cell);
    const { dmy, mdy, fixed } = text;
    const isOpen = fixed === undefined && dmy !== undefined && mdy !== undefined && dmy !== mdy;
    return dayInOrder(text, this.order) ?? (isOpen ? "open" : (fixed ?? dmy ?? mdy));
  }

  /**
   * Pasted into an Excel that expects the other order, 03/04 becomes a date with its day and month swapped, and only
   * 25/04 stays text. This gives the first of such dates.
   */
  get firstSwapped(): Row | undefined {
    const column = this.header.columns.date ?? 0;
    const texts = [...this.texts.values()].filter((text) => text !== undefined);
    const couldConvert = (text: DateText): boolean =>
      text.fixed !== undefined || (text.dmy !== undefined && text.mdy !== undefined);
    if (this.order === undefined || texts.some(couldConvert)) return undefined;
    const real = this.header.body.flatMap((row) => {
      const day = typeof row.cells[column] === "object" ? readDay(row.cells[column]) : undefined;
      return day === undefined ? [] : { row, ...partsOf(day) };
    });
    return real.every(({ date }) => date <= 12) ? real.find(({ date, month }) => date !== month)?.row : undefined;
  }
}
