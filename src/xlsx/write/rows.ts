import {
  type Cell,
  cellName,
  type CellStyle,
  type CellTarget,
  columnName,
  dayToSerial,
  EXCEL,
  GRID,
  possibleColumns,
  quoteSheet,
  type ReportCell,
  type ReportRow,
  withoutFormula,
} from "../../engine/index.ts";
import { ASCII, CELL_START, Markup, ROW_END, ROW_START, TEXT_END, VALUE_END } from "../xml/markup.ts";
import type { XmlOutput } from "../xml/output.ts";
import { element } from "../xml/text.ts";
import { cellContent } from "./cell-content.ts";
import { clamp, type StyleTable } from "./styles.ts";

export interface RowSetting {
  readonly styles: StyleTable;
  /** Leaves out cells' addresses where their order tells, as the format allows. */
  readonly isTerse: boolean;
  /** Whether Excel could load a formula in this workbook. Where not, its value stands alone. */
  readonly canHold: (formula: string) => boolean;
}

/** So many empty cells cost less than an address. */
const LONGEST_GAP = 4;

const EMPTY_CELL = new Markup("<c/>");

/** What follows the address in a cell of one style. */
interface StyledMarkup {
  readonly attribute: string;
  readonly empty: Markup;
  readonly beforeNumber: Markup;
  readonly beforeText: Markup;
}

function styledMarkup(number: number): StyledMarkup {
  const attribute = number === 0 ? "" : ` s="${number}"`;
  return {
    attribute,
    empty: new Markup(`${attribute}/>`),
    beforeNumber: new Markup(`${attribute}><v>`),
    beforeText: new Markup(`${attribute} t="inlineStr"><is><t>`),
  };
}

/** A cell mostly has the style of the one above it, which spares looking it up. */
interface ColumnState {
  readonly start: Markup;
  style: CellStyle | undefined;
  isDate: boolean;
  styled: StyledMarkup | undefined;
}

/** Writes a sheet's rows, and gathers their links. */
export class RowWriter {
  readonly links: string[] = [];
  private readonly columns: (ColumnState | undefined)[] = [];
  private readonly byStyleNumber = new Map<number, StyledMarkup>();
  private lastIndex = -1;

  constructor(
    private readonly output: XmlOutput,
    private readonly setting: RowSetting,
  ) {}

  write({ index, cells, height }: ReportRow): void {
    if (index <= this.lastIndex || index >= GRID.rows || cells.length > GRID.columns) {
      throw new RangeError(`Row ${index + 1} of a report sheet is out of order or off the grid`);
    }
    this.lastIndex = index;
    const { output } = this;
    output.markup(ROW_START);
    // The row's number and its closing quote, which each address repeats.
    const numberStart = output.length;
    output.digits(index + 1);
    output.byte(ASCII.quote);
    const numberLength = output.length - numberStart;
    if (height !== undefined) output.text(` ht="${clamp(height, 0, EXCEL.tallestRow)}" customHeight="1"`);
    output.byte(ASCII.greaterThan);
    let next = 0;
    const columns = possibleColumns(cells);
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] ?? 0;
      const cell = cells[column];
      if (!cell) continue;
      const state = (this.columns[column] ??= newColumn(column));
      if (this.setting.isTerse && column - next <= LONGEST_GAP) {
        for (; next < column; next++) output.markup(EMPTY_CELL);
        output.markup(CELL_START);
      } else {
        output.markup(state.start);
        output.repeat(numberStart, numberLength);
      }
      next = column + 1;
      this.writeAfterAddress(cell, state);
      if (cell.link && this.links.length < EXCEL.linksOnSheet)
        this.links.push(linkXml(cellName(index, column), cell.link));
    }
    output.markup(ROW_END);
  }

  private writeAfterAddress(cell: ReportCell, column: ColumnState): void {
    const { value, style, formula } = cell.formula && !this.setting.canHold(cell.formula) ? withoutFormula(cell) : cell;
    const isDate = typeof value === "object" && value.kind === "date";
    const styled = this.styled(column, style, isDate);
    if (formula || !this.writePlain(isDate ? (dayToSerial(value.day, false) ?? value) : value, styled)) {
      this.output.text(styled.attribute + cellContent(value, formula, false));
    }
  }

  /** Writes what `cellContent` would give for the commonest values, and says whether this is one. */
  private writePlain(value: Cell, styled: StyledMarkup): boolean {
    const { output } = this;
    if (value === undefined || value === "") {
      output.markup(styled.empty);
      return true;
    }
    if (typeof value === "number" && Number.isFinite(value)) {
      output.markup(styled.beforeNumber);
      output.number(value);
      output.markup(VALUE_END);
      return true;
    }
    if (typeof value !== "string" || value.length > GRID.textLength) return false;
    const start = output.length;
    output.markup(styled.beforeText);
    const isPlain = output.plainText(value);
    if (isPlain) output.markup(TEXT_END);
    else output.length = start;
    return isPlain;
  }

  private styled(column: ColumnState, style: CellStyle | undefined, isDate: boolean): StyledMarkup {
    if (column.styled && column.style === style && column.isDate === isDate) return column.styled;
    const number = isDate ? this.setting.styles.numberForDate(style) : this.setting.styles.numberOf(style);
    let styled = this.byStyleNumber.get(number);
    if (!styled) this.byStyleNumber.set(number, (styled = styledMarkup(number)));
    column.style = style;
    column.isDate = isDate;
    return (column.styled = styled);
  }
}

function newColumn(column: number): ColumnState {
  return { start: new Markup(`<c r="${columnName(column)}`), style: undefined, isDate: false, styled: undefined };
}

function linkXml(ref: string, { sheet, row, column }: CellTarget): string {
  return element("hyperlink", { ref, location: `${quoteSheet(sheet)}!${cellName(row, column)}` });
}
