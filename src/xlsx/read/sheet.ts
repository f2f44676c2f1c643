import { columnIndex, type Sheet } from "../../engine/index.ts";
import { isMark } from "../constants.ts";
import { damaged } from "../errors.ts";
import { shiftFormula } from "../formula.ts";
import { type Attributes, decodeUtf8, utf8Pieces, type XmlListener, XmlParser } from "../xml/parse.ts";
import { parseQuickly } from "../xml/quick.ts";
import { decodeEscapes } from "../xml/text.ts";
import { type CellContext, readCell, readResult, RichText } from "./cell.ts";
import type { LookCollector } from "./look.ts";
import { PlainRowReader } from "./plain-rows.ts";
import { readsClock, type RowList } from "./rows.ts";

export interface SheetRead {
  readonly context: CellContext;
  readonly rows: RowList;
  readonly wantsFormulas: boolean;
  readonly look?: LookCollector;
}

export async function readSheet(chunks: AsyncIterable<Uint8Array>, job: SheetRead): Promise<Omit<Sheet, "name">> {
  const quick = new PlainRowReader(job.context, job.rows);
  const listener = new SheetListener(job, quick);
  const parser = new XmlParser(listener);
  for await (const piece of utf8Pieces(chunks, "<row ")) {
    if (!job.wantsFormulas && !job.look) parseQuickly(piece, parser, quick);
    else parser.write(decodeUtf8(piece));
    if (job.rows.isFull) return listener.finish();
  }
  parser.end();
  return listener.finish();
}

/** The row and column of `B7`. */
export function placeOf(reference: string): { row: number; column: number } {
  const [, letters = "", digits] = /^\$?([A-Za-z]+)\$?(\d+)$/.exec(reference) ?? [];
  const column = columnIndex(letters);
  if (column === undefined) throw damaged(`a cell has the bad address ${reference}`);
  return { row: Number(digits) - 1, column };
}

/** Spells out formulas that a file stores once for a range of cells. */
export class SharedFormulas {
  private readonly first = new Map<string | undefined, { text: string; row: number; column: number }>();

  expand({ t, si }: Attributes, text: string, row: number, column: number): string {
    if (t !== "shared") return text;
    if (text !== "") this.first.set(si, { text, row, column });
    const first = this.first.get(si);
    if (!first) throw damaged("a shared formula is missing");
    return text || shiftFormula(first.text, row - first.row, column - first.column);
  }
}

class SheetListener implements XmlListener {
  private row = -1;
  private column = -1;
  private rowAttributes: Attributes | undefined;
  private cell: Attributes | undefined;
  private stored: string | undefined;
  private isInline = false;
  private formula: Attributes | undefined;
  private formulaText = "";
  private innermost = "";
  private isInData = false;
  private hasData = false;
  private isGenerated = false;
  private readonly rich = new RichText();
  private readonly shared = new SharedFormulas();

  constructor(
    private readonly job: SheetRead,
    private readonly quick: PlainRowReader,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    this.innermost = name;
    if (this.cell) this.openInCell(name, attributes);
    else if (this.isInData) this.openInData(name, attributes());
    else if (name === "sheetData") this.isInData = this.hasData = true;
    else if (name === "customPr") this.isGenerated ||= isMark(attributes().name);
    else this.job.look?.addElement(name, attributes);
  }

  private openInData(name: string, attributes: Attributes): void {
    if (name === "row") {
      if (this.rowAttributes) throw damaged("a row is inside another");
      this.rowAttributes = attributes;
      this.row = attributes.r === undefined ? this.quick.row + 1 : Number(attributes.r) - 1;
      this.column = -1;
    } else if (name === "c") {
      if (!this.rowAttributes) throw damaged("a cell is outside any row");
      const place = attributes.r === undefined ? undefined : placeOf(attributes.r);
      if (place && this.rowAttributes.r === undefined) this.row = place.row;
      this.column = place?.column ?? this.column + 1;
      this.cell = attributes;
    }
  }

  private openInCell(name: string, attributes: () => Attributes): void {
    if (name === "v") this.stored = "";
    else if (name === "f") this.formula = attributes();
    else if (name === "is") this.isInline = true;
    else if (name === "c" || name === "row") throw damaged("a cell is inside another");
    else this.rich.open(name);
  }

  text(text: string): void {
    if (!this.cell) return;
    if (this.innermost === "v") this.stored += text;
    else if (this.innermost === "f") this.formulaText += text;
    else this.rich.text(text);
  }

  close(name: string): void {
    this.innermost = "";
    if (this.cell) {
      if (name === "c") this.endCell(this.cell);
      else this.rich.close(name);
    } else if (name === "row" && this.rowAttributes) {
      this.job.rows.endRow(this.row);
      this.job.look?.endRow(this.row, this.rowAttributes);
      this.rowAttributes = undefined;
      this.quick.row = this.row;
      this.quick.isBetweenItems = true;
    } else if (name === "sheetData") {
      this.isInData = false;
    }
  }

  private endCell({ t = "n", s }: Attributes): void {
    const { context, rows, look, wantsFormulas } = this.job;
    const style = Number(s ?? 0);
    const inline = this.rich.take();
    const read = this.formula ? readResult : readCell;
    const cell = this.isInline ? read(context, "inlineStr", style, inline) : read(context, t, style, this.stored);
    if (cell !== undefined) rows.cells.add(this.column, cell);
    if (this.formula && wantsFormulas) {
      const formula = this.shared.expand(this.formula, decodeEscapes(this.formulaText), this.row, this.column);
      if (formula !== "") rows.formulas.add(this.column, formula);
    } else if (this.formula && readsClock(this.formulaText)) {
      rows.formulas.add(this.column, decodeEscapes(this.formulaText));
    }
    look?.addCell(this.column, style);
    this.cell = this.stored = this.formula = undefined;
    this.formulaText = "";
    this.isInline = false;
  }

  finish(): Omit<Sheet, "name"> {
    if (!this.hasData) throw damaged("a sheet has no table of cells");
    const { rows, look } = this.job;
    return {
      rows: rows.finish(),
      ...(this.isGenerated && { isGenerated: true }),
      ...(look && { look: look.finish() }),
    };
  }
}
