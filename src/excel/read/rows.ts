import { type Area, type Cell, GRID, type Row, type Sheet, type SheetLook, sizeOf } from "../../engine/index.ts";
import { ExcelFailure, toFailure } from "../failure.ts";
import { type Ask, askAll, askUsedArea, type Channel } from "../request.ts";
import type { TabReadOptions, TabBlock, TabRead } from "../spreadsheet.ts";
import { cellAt, formulaAt, loadCells, type RawCells } from "./cells.ts";
import { probeDateSystem, sampleDateSystem } from "./date-system.ts";
import { narrowDown, type Piece, readPieces } from "./pieces.ts";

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
  { isThorough = false }: TabReadOptions = {},
): Promise<void> {
  const left: RunningRead[] = reads.map((read) => ({ ...read, open: new Map(), hasDelivered: false }));
  const prepared = isThorough ? await prepare(channel, left) : undefined;
  for (let tries = 1; left.length > 0; tries++) {
    await readOnce(channel, left, prepared, (block) => channel.waitFor(() => onBlock(block))).catch(
      (error: unknown) => {
        // What has been handed over cannot be taken back.
        if (!(error instanceof TabMoved) || left[0]?.hasDelivered || tries === TRIES) throw error;
        left[0]?.open.clear();
      },
    );
  }
}

export async function readSheets(
  channel: Channel,
  reads: readonly TabRead[],
  options?: TabReadOptions,
): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  let blocks: (readonly Row[])[] = [];
  await readTabs(
    channel,
    reads,
    ({ tab, rows, isLast, look }) => {
      blocks.push(rows);
      if (!isLast) return;
      sheets.push({
        name: tab.name,
        rows: blocks.flat(),
        ...(tab.isGenerated && { isGenerated: true }),
        ...(look && { look }),
      });
      blocks = [];
    },
    options,
  );
  return sheets;
}

interface Prepared {
  readonly isSystemKnown: boolean;
  readonly looks: ReadonlyMap<RunningRead, SheetLook>;
}

/** All of a read that Office.js sends as writes. Where a read-only workbook refuses them, the read does without. */
async function prepare(channel: Channel, readings: readonly RunningRead[]): Promise<Prepared> {
  const { isManual, isReadOnly } = await channel.ask((workbook) => {
    const application = workbook.load("readOnly").application.load("calculationMode");
    return () => ({ isManual: application.calculationMode === "Manual", isReadOnly: workbook.readOnly });
  });
  try {
    await probeDateSystem(channel);
    // Formulas may show old results.
    if (isManual) await channel.tell(({ application }) => application.calculate("Recalculate"));
    const styled = readings.filter(({ withLook }) => withLook);
    await measure(channel, styled);
    // Few books have a template, so the code that reads its look is fetched for those.
    const looks = styled.length > 0 ? await (await import("./look.ts")).readLooks(channel, styled) : new Map();
    return { isSystemKnown: true, looks };
  } catch (error) {
    if (!isReadOnly || toFailure(error).kind === "cancelled") throw error;
    return { isSystemKnown: false, looks: new Map() };
  }
}

/** Takes each reading off the front of `left` as it ends. */
async function readOnce(
  channel: Channel,
  left: RunningRead[],
  prepared: Prepared | undefined,
  onBlock: (block: TabBlock) => unknown,
): Promise<void> {
  let isSystemKnown = prepared?.isSystemKnown ?? false;
  await measure(channel, left);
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
    const look = isLast ? prepared?.looks.get(reading) : undefined;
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
      isSystemKnown ||= await sampleDateSystem(channel, owner.tab.id, area, raw);
      gather(owner.open, area, raw, channel.connection.uses1904);
      await deliver(owner, next);
      channel.report({ stage: "reading", fraction: (done += sizeOf(area)) / total, tab: owner.tab.name });
    },
  });
  await deliverEmpty();
}

/** Finds where each read's cells are. */
async function measure(channel: Channel, readings: readonly RunningRead[]): Promise<void> {
  const wanted = readings.filter(({ rows }) => !rows || (rows.top <= rows.bottom && rows.top < GRID.rows));
  await channel.askEach(wanted, (reading) => (workbook) => {
    const { tab, rows } = reading;
    const within = rows && {
      top: rows.top,
      bottom: Math.min(rows.bottom, GRID.rows - 1),
      left: 0,
      right: GRID.columns - 1,
    };
    const used = askUsedArea(tab.id, within)(workbook);
    return () => (reading.used = used());
  });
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
