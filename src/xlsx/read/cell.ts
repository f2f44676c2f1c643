import { type Cell, dateCell, dayFromSerial, dayToSerial, type ErrorCell, realDay } from "../../engine/index.ts";
import { damaged } from "../errors.ts";
import { isTrue, type XmlListener } from "../xml/parse.ts";
import { decodeEscapes } from "../xml/text.ts";

/** What a workbook's cells cannot be read without. */
export interface CellContext {
  readonly strings: readonly string[];
  /** By style number. */
  readonly isDateStyle: readonly boolean[];
  readonly uses1904: boolean;
  readonly awaitsCalculation: boolean;
}

const NO_RESULT: ErrorCell = { kind: "error", text: "" };
const NOT_A_NUMBER: ErrorCell = { kind: "error", text: "#NUM!" };
const SECONDS_A_DAY = 86_400;

/** `stored` is the cell's `<v>` or its inline text, if it has either. */
export function readCell(context: CellContext, type: string, style: number, stored: string | undefined): Cell {
  if (stored === undefined || stored === "") return undefined;
  if (type === "inlineStr" || type === "str") return storedText(stored);
  const value = stored.trim();
  if (value === "") return undefined;
  switch (type) {
    case "s":
      return sharedString(context, Number(value));
    case "n":
      return numberCell(context, style, Number(value));
    case "b":
      return isTrue(value);
    case "e":
      return { kind: "error", text: value };
    case "d":
      return isoCell(value);
    default:
      throw damaged(`a cell has the unknown type ${type}`);
  }
}

/**
 * The same for a cell with a formula. Programs that cannot calculate store 0, or no text, as every result and ask Excel to calculate
 * on opening. Nothing tells such a 0 from a true one, so neither is believed.
 */
export function readResult(context: CellContext, type: string, style: number, stored: string | undefined): Cell {
  const isText = type === "str" || type === "inlineStr";
  if (stored === undefined || (!isText && stored.trim() === "")) return NO_RESULT;
  const isPlaceholder =
    context.awaitsCalculation && (isText ? /^0?$/.test(stored) : type === "n" && Number(stored) === 0);
  return isPlaceholder ? NO_RESULT : readCell(context, type, style, stored);
}

export function sharedString({ strings }: CellContext, index: number): Cell {
  const text = strings[index];
  if (text === undefined) throw damaged("a cell's text is missing");
  return text === "" ? undefined : text;
}

export function numberCell({ isDateStyle, uses1904 }: CellContext, style: number, number: number): Cell {
  if (!Number.isFinite(number)) return NOT_A_NUMBER;
  if (isDateStyle[style] !== true || number < (uses1904 ? 0 : 1)) return number;
  const day = dayFromSerial(number, uses1904);
  return dayToSerial(day, uses1904) === undefined ? number : dateCell(day);
}

/** A time of day alone becomes the part of a day that Excel would hold. */
function isoCell(text: string): Cell {
  const [, year, month, date] = /^(\d{4})-(\d\d)-(\d\d)(?:$|[T Z+-])/.exec(text) ?? [];
  const day = realDay(Number(year), Number(month), Number(date));
  if (day !== undefined) return dateCell(day);
  const time = /^T?(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?$/.exec(text);
  return time ? (Number(time[1]) * 3600 + Number(time[2]) * 60 + Number(time[3] ?? 0)) / SECONDS_A_DAY : text;
}

/** V8 makes a longer substring a view of the whole piece of XML, which would then stay in memory. */
const LONGEST_COPIED = 12;

/** A cell's text as it is stored, to what it means. */
export function storedText(text: string): string {
  return text.length > LONGEST_COPIED ? decodeEscapes(` ${text}`).slice(1) : decodeEscapes(text);
}

/** Gathers the runs of a text, without the phonetic ones that only say how to pronounce it. */
export class RichText implements XmlListener {
  private runs = "";
  private isInRun = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.isPhonetic = true;
    this.isInRun = name === "t" && !this.isPhonetic;
  }

  close(name: string): void {
    if (name === "rPh") this.isPhonetic = false;
    this.isInRun = false;
  }

  text(text: string): void {
    if (this.isInRun) this.runs += text;
  }

  take(): string {
    const { runs } = this;
    this.runs = "";
    return runs;
  }
}
