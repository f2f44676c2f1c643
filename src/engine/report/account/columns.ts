import { type Account, type Field, type RecordId, STANDARD } from "../../ledger/index.ts";
import { decimalToText, type Value, valueToText } from "../../values/index.ts";
import type { ReportCell } from "../model.ts";
import {
  amountCell,
  amountStyle,
  amountValue,
  cellWidth,
  FEWEST_PLACES,
  placesOf,
  plainCell,
  textCell,
  textWidth,
  tinted,
  valueCell,
  WIDEST_CHARACTER,
  WIDEST_TEXT,
} from "../page/index.ts";

/** How one field's cells are shown. */
export interface FieldColumn {
  readonly field: Field;
  readonly name: string;
  /** The decimals of its amounts. */
  readonly places: number;
  readonly width: number;
  /** It holds numbers alone, so its name stands to the right. */
  readonly isNumeric: boolean;
  cell(record: RecordId): ReportCell;
}

const DATE_PARTS = [STANDARD.Year, STANDARD.Month, STANDARD.Date, STANDARD.SeqNumber];

/** The few values of a field that decide its width and decimals. */
class Extremes {
  places = FEWEST_PLACES;
  lowest: bigint | undefined;
  highest: bigint | undefined;
  /** The widest that is not an amount. */
  text = "";
  day: Value;
  hasText = false;
  private textWidth = 0;

  constructor(
    private readonly field: Field,
    records: readonly RecordId[],
  ) {
    for (const record of records) this.add(field.get(record));
    this.add(field.initial?.value);
  }

  private add(value: Value): void {
    if (value === undefined) return;
    if (typeof value === "number") this.day = value;
    else if (typeof value === "string") {
      this.hasText = true;
      this.addText(value);
    } else {
      if (this.lowest === undefined || value < this.lowest) this.lowest = value;
      if (this.highest === undefined || value > this.highest) this.highest = value;
      if (this.field.isAmount) this.places = placesOf(value, this.places);
      else if (placesOf(value, 0, 1) > 0) this.addText(decimalToText(value));
    }
  }

  private addText(text: string): void {
    if (this.text.length > WIDEST_TEXT || text === this.text || text.length * WIDEST_CHARACTER <= this.textWidth)
      return;
    const width = textWidth(text);
    if (width > this.textWidth || text.length > WIDEST_TEXT) [this.text, this.textWidth] = [text, width];
  }
}

/** A derived field is measured by its parts, since putting it together for each record would take the longest. */
function derivedWidth(field: Field, records: readonly RecordId[]): number {
  const { account } = field;
  const text =
    field.index === STANDARD.KeyField
      ? valueToText(field.get(0))
      : DATE_PARTS.map((part) => new Extremes(account.fieldAt(part), records).text).join(".");
  return cellWidth(textCell(text));
}

function measureColumn(field: Field, records: readonly RecordId[]): FieldColumn {
  const isDerived = field.index <= STANDARD.DateSeqAsKey;
  const { places, lowest, highest, text, day, hasText } = new Extremes(field, isDerived ? [] : records);
  const numbers = [lowest, highest].flatMap((value) =>
    value === undefined ? [] : [field.isAmount ? amountCell(value, places) : plainCell(value)],
  );
  const widths = [...numbers, textCell(text), valueCell(day)].map(cellWidth);
  const isNumeric = (field.isAmount || numbers.length > 0) && !hasText && day === undefined;
  const style = amountStyle(places);
  // Empty cells look like their neighbours, so that a writer can format a column in one stroke.
  const empty = field.isAmount ? { style } : { style: (isNumeric ? plainCell(0n) : valueCell(day)).style };
  const failed = tinted(empty);
  const constant = field.index === STANDARD.KeyField ? valueCell(field.get(0)) : undefined;
  return {
    field,
    name: field.name,
    places,
    isNumeric,
    width: isDerived ? derivedWidth(field, records) : Math.max(...widths),
    cell(record) {
      if (constant) return constant;
      const value = field.get(record);
      if (value === undefined) return field.isInError(record) ? failed : empty;
      return field.isAmount && typeof value === "bigint"
        ? { value: amountValue(value, places), style }
        : valueCell(value);
    },
  };
}

/** Looks once at each value that the sheet shows. */
export function measureColumns(account: Account, shown: readonly RecordId[]): FieldColumn[] {
  // In the order in which they lie in memory, which is far quicker to read than key order.
  const records = Array.from(Int32Array.from(shown).sort());
  return account.columns.map((field) => measureColumn(field, records));
}
