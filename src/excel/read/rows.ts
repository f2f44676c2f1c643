import {
  type Area,
  type Cell,
  dateCell,
  dayFromSerial,
  dayToSerial,
  GRID,
  isDateFormat,
  type Row,
  type Sheet,
  sizeOf,
} from "../../engine/index.ts";
import { ExcelFailure } from "../failure.ts";
import type { Scalar } from "../hash.ts";
import { type Ask, askAll, askUsedArea, askUses1904, type Channel } from "../request.ts";
import type { TabBlock, TabRead } from "../spreadsheet.ts";
import { readLooks } from "./look.ts";
import { grid, narrowDown, type Piece, readPieces } from "./pieces.ts";

const CELLS_IN_A_REQUEST = 60_000;
const TRIES = 3;

interface OpenRow {
  readonly index: number;
  readonly cells: Cell[];
  formulas?: (string | undefined)[];
}

/** One read, as it goes. */
interface RunningRead extends TabRead {
  used?: Area;
  /** Rows that further pieces may add to. */
  readonly open: Map<number, OpenRow>;
  hasDelivered: boolean;
}

/** Rows were added or taken away between two requests, so one could be missed or read twice. */
class TabMoved extends ExcelFailure {
  constructor(reading: RunningRead) {
    super("changed", `The tab "${reading.tab.name}" changed while it was being read. Try again.`);
  }
}

export async function readTabs(
  channel: Channel,
  reads: readonly TabRead[],
  onBlock: (block: TabBlock) => unknown,
): Promise<void> {
  const left: RunningRead[] = reads.map((read) => ({ ...read, open: new Map(), hasDelivered: false }));
  for (let tries = 1; left.length > 0; tries++) {
    await readOnce(channel, left, (block) => channel.waitFor(() => onBlock(block))).catch((error: unknown) => {
      // What has been handed over cannot be taken back.
      if (!(error instanceof TabMoved) || left[0]?.hasDelivered || tries === TRIES) throw error;
      left[0]?.open.clear();
    });
  }
}

export async function readSheets(channel: Channel, reads: readonly TabRead[]): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  let blocks: (readonly Row[])[] = [];
  await readTabs(channel, reads, ({ tab, rows, isLast, look }) => {
    blocks.push(rows);
    if (!isLast) return;
    sheets.push({
      name: tab.name,
      rows: blocks.flat(),
      ...(tab.isGenerated && { isGenerated: true }),
      ...(look && { look }),
    });
    blocks = [];
  });
  return sheets;
}

/** Takes each reading off the front of `left` as it ends. */
async function readOnce(channel: Channel, left: RunningRead[], onBlock: (block: TabBlock) => unknown): Promise<void> {
  const { uses1904, isManual } = await measure(channel, left);
  // Formulas may show old results. New ones can fill more cells, so the tabs are measured again.
  if (isManual && left.some(({ rows }) => !rows)) {
    await channel.tell(({ application }) => application.calculate("Recalculate"));
    await measure(channel, left);
  }
  const looks = await readLooks(
    channel,
    left.filter(({ withLook }) => withLook),
  );
  const wholes = left.flatMap((owner) => (owner.used ? [{ owner, tabId: owner.tab.id, area: owner.used }] : []));
  const pieces = await narrowDown(channel, wholes, CELLS_IN_A_REQUEST);
  const total = pieces.reduce((sum, { area }) => sum + sizeOf(area), 0);
  let done = 0;

  const deliver = async (reading: RunningRead, next: number | undefined): Promise<void> => {
    const rows = [...reading.open.values()].filter(({ index }) => index < (next ?? Infinity));
    const isLast = next === undefined;
    if (rows.length === 0 && !isLast) return;
    for (const { index } of rows) reading.open.delete(index);
    reading.hasDelivered = true;
    if (isLast) left.shift();
    const look = isLast ? looks.get(reading) : undefined;
    await onBlock({
      tab: reading.tab,
      rows: rows.sort((one, other) => one.index - other.index),
      isLast,
      ...(look && { look }),
    });
  };
  const deliverEmpty = async (upTo?: RunningRead): Promise<void> => {
    while (left[0] && left[0] !== upTo) await deliver(left[0], undefined);
  };

  await readPieces(channel, pieces, {
    cells: CELLS_IN_A_REQUEST,
    load: (range, { withFormulas }) => loadCells(range, withFormulas),
    guard: askUnmoved,
    async take({ owner, area }, raw, next) {
      await deliverEmpty(owner);
      gather(owner.open, area, raw, uses1904);
      await deliver(owner, next);
      channel.report({ stage: "reading", fraction: (done += sizeOf(area)) / total, tab: owner.tab.name });
    },
  });
  await deliverEmpty();
}

interface WorkbookModes {
  readonly uses1904: boolean;
  /** Whether Excel calculates only when asked to. */
  readonly isManual: boolean;
}

const askModes: Ask<WorkbookModes> = (workbook) => {
  const [uses1904, application] = [askUses1904(workbook), workbook.application.load("calculationMode")];
  return () => ({ uses1904: uses1904(), isManual: application.calculationMode === "Manual" });
};

/** Finds where each read's cells are. */
async function measure(channel: Channel, readings: readonly RunningRead[]): Promise<WorkbookModes> {
  const wanted = readings.filter(({ rows }) => !rows || (rows.top <= rows.bottom && rows.top < GRID.rows));
  let modes: WorkbookModes = { uses1904: false, isManual: false };
  await channel.askEach(wanted, (reading) => (workbook) => {
    const { tab, rows } = reading;
    const within = rows && {
      top: rows.top,
      bottom: Math.min(rows.bottom, GRID.rows - 1),
      left: 0,
      right: GRID.columns - 1,
    };
    const used = askUsedArea(tab.id, within)(workbook);
    const system = reading === wanted[0] ? askModes(workbook) : undefined;
    return () => {
      reading.used = used();
      modes = system?.() ?? modes;
    };
  });
  return modes;
}

function askUnmoved(pieces: readonly Piece<RunningRead>[]): Ask<void> {
  const wholeTabs = [...new Set(pieces.map(({ owner }) => owner))].filter(({ rows }) => !rows);
  return (workbook) => {
    const areas = askAll(wholeTabs.map(({ tab }) => askUsedArea(tab.id)))(workbook);
    return () => {
      const now = areas();
      const moved = wholeTabs.find(({ used }, index) => JSON.stringify(used) !== JSON.stringify(now[index]));
      if (moved) throw new TabMoved(moved);
    };
  };
}

function gather(open: Map<number, OpenRow>, area: Area, raw: RawCells, uses1904: boolean): void {
  for (let index = area.top; index <= area.bottom; index++) {
    let row = open.get(index);
    for (let column = area.left; column <= area.right; column++) {
      const cell = cellAt(raw, index - area.top, column - area.left, uses1904);
      const formula = formulaAt(raw, index - area.top, column - area.left);
      if (cell === undefined && formula === undefined) continue;
      row ??= { index, cells: [] };
      if (cell !== undefined) row.cells[column] = cell;
      if (formula !== undefined) (row.formulas ??= [])[column] = formula;
    }
    if (row) open.set(index, row);
  }
}

/** Each list is by row and then column, from a range's top left. */
interface RawCells {
  readonly values: Scalar[][];
  readonly types: string[][];
  readonly formats: string[][];
  readonly formulas?: Scalar[][];
}

export function loadCells(range: Excel.Range, withFormulas = false): () => RawCells {
  range.load(["values", "valueTypes", "numberFormat", ...(withFormulas ? ["formulas"] : [])]);
  return () => ({
    values: grid(range.values),
    types: grid(range.valueTypes),
    formats: grid(range.numberFormat),
    formulas: withFormulas ? grid(range.formulas) : undefined,
  });
}

const dateFormats = new Map<string, boolean>();

function showsDate(format: string): boolean {
  const shows = dateFormats.get(format) ?? isDateFormat(format);
  dateFormats.set(format, shows);
  return shows;
}

export function cellAt({ values, types, formats }: RawCells, row: number, column: number, uses1904: boolean): Cell {
  const value = values[row]?.[column];
  if (typeof value === "string") {
    // Only its type tells an error from text that is spelt like one.
    return value === "" ? undefined : types[row]?.[column] === "String" ? value : { kind: "error", text: value };
  }
  if (typeof value !== "number" || value < (uses1904 ? 0 : 1) || !showsDate(formats[row]?.[column] ?? "")) return value;
  const day = dayFromSerial(value, uses1904);
  return dayToSerial(day, uses1904) === undefined ? value : dateCell(day);
}

export function formulaAt({ values, formulas }: RawCells, row: number, column: number): string | undefined {
  const content = formulas?.[row]?.[column];
  // Text that starts with `=` is its own formula.
  const isFormula = typeof content === "string" && content.startsWith("=") && content !== values[row]?.[column];
  return isFormula ? content.slice(1) : undefined;
}
