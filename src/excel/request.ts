import { type Area, areaName, GRID, heightOf, widthOf } from "../engine/index.ts";
import { cancelled, stopIfCancelled } from "./failure.ts";
import type { Progress, RowSpan, Watch } from "./spreadsheet.ts";

const STALL_MILLISECONDS = 4_000;
/** Calls count toward the limit on a request as data does. */
const ITEMS_IN_A_REQUEST = 500;

/** Queues calls, and returns what reads their results once Excel has answered. */
export type Ask<T> = (workbook: Excel.Workbook) => () => T;

/** Runs each job after the one before it has ended, however that was. */
export function takeTurns(): <T>(job: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = last.then(job);
    last = result.catch(() => undefined);
    return result;
  };
}

/** What all operations on the workbook share. */
export interface Connection {
  readonly turn: ReturnType<typeof takeTurns>;
  /** Tells this add-in from a co-author's. */
  readonly id: string;
  /** The date system, as it was last found. */
  uses1904: boolean;
  /** Whether Excel itself has told it, as it does each time that a build reads the book. */
  hasProbed?: boolean;
}

/** One operation's requests to Excel, with its progress and its Cancel. */
export class Channel {
  /** Set once writing has begun: typing in a cell then holds the work up instead of breaking it. */
  waitsForTyping = false;
  readonly connection: Connection;
  readonly #watch: Watch;
  #progress: Progress = { stage: "reading", fraction: 0 };

  constructor(connection: Connection, watch: Watch = {}) {
    this.connection = connection;
    this.#watch = watch;
  }

  /** For tidying up after a failure or a cancel. */
  unwatched(): Channel {
    return new Channel(this.connection);
  }

  report(progress: Progress): void {
    this.#progress = progress;
    this.#watch.onProgress?.(progress);
  }

  /** Waits for the worker, which a cancel may end before it has answered. */
  async waitFor<T>(call: () => T | Promise<T>): Promise<T> {
    const { signal } = this.#watch;
    stopIfCancelled(signal);
    const listening = new AbortController();
    const aborted = new Promise<never>((_, reject) => {
      signal?.addEventListener("abort", () => reject(cancelled()), { signal: listening.signal });
    });
    try {
      return await Promise.race([aborted, (async () => call())()]);
    } finally {
      listening.abort();
    }
  }

  /** One request. No object of Excel's outlives it, so there is none to track or to release. */
  ask<T>(ask: Ask<T>): Promise<T> {
    return this.connection.turn(async () => {
      stopIfCancelled(this.#watch.signal);
      const stall = setTimeout(() => this.report({ ...this.#progress, isWaiting: true }), STALL_MILLISECONDS);
      try {
        return await Excel.run({ delayForCellEdit: this.waitsForTyping }, async (context) => {
          const read = ask(context.workbook);
          await context.sync();
          return read();
        });
      } finally {
        clearTimeout(stall);
        if (this.#progress.isWaiting) this.report({ ...this.#progress, isWaiting: false });
      }
    });
  }

  tell(tell: (workbook: Excel.Workbook) => void): Promise<void> {
    return this.ask((workbook) => {
      tell(workbook);
      return () => undefined;
    });
  }

  /** Resolves to whether Excel took all of it. */
  async tries(tell: (workbook: Excel.Workbook) => void): Promise<boolean> {
    try {
      await this.tell(tell);
      return true;
    } catch {
      stopIfCancelled(this.#watch.signal);
      return false;
    }
  }

  /** The same small question for each item, in as few requests as is safe. */
  async askEach<Item, T>(items: readonly Item[], ask: (item: Item) => Ask<T>, most = ITEMS_IN_A_REQUEST): Promise<T[]> {
    const answers: T[] = [];
    for (let first = 0; first < items.length; first += most) {
      answers.push(...(await this.ask(askAll(items.slice(first, first + most).map(ask)))));
    }
    return answers;
  }
}

export const askAll =
  <T>(asks: readonly Ask<T>[]): Ask<T[]> =>
  (workbook) => {
    const reads = asks.map((ask) => ask(workbook));
    return () => reads.map((read) => read());
  };

const sheets = new WeakMap<Excel.Workbook, Map<string, Excel.Worksheet>>();

/** One proxy for a tab in a request, however often it is named. */
export function sheetOf(workbook: Excel.Workbook, tabId: string): Excel.Worksheet {
  const known = sheets.get(workbook) ?? new Map<string, Excel.Worksheet>();
  const sheet = known.get(tabId) ?? workbook.worksheets.getItem(tabId);
  sheets.set(workbook, known.set(tabId, sheet));
  return sheet;
}

export const rangeOf = (sheet: Excel.Worksheet, area: Area): Excel.Range =>
  sheet.getRangeByIndexes(area.top, area.left, heightOf(area), widthOf(area)).untrack();

/** Excel refuses a change to more cells than this, filled or not. */
const MOST_CELLS_CHANGED = 33_554_000;

/** Cuts an area into parts that Excel will change. Whole columns stay whole, and so do whole rows. */
export function changeableParts(area: Area): Area[] {
  const [start, end, across] =
    heightOf(area) === GRID.rows
      ? (["left", "right", heightOf(area)] as const)
      : (["top", "bottom", widthOf(area)] as const);
  const step = Math.floor(MOST_CELLS_CHANGED / across);
  const parts: Area[] = [];
  for (let first = area[start]; first <= area[end]; first += step)
    parts.push({ ...area, [start]: first, [end]: Math.min(first + step - 1, area[end]) });
  return parts;
}

/** The addresses of whole rows, from the top down, in runs that Excel will insert or delete at once. */
export const rowRuns = (rows: RowSpan): string[] =>
  changeableParts({ ...rows, left: 0, right: GRID.columns - 1 }).map(({ top, bottom }) => `${top + 1}:${bottom + 1}`);

export const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function areaOf({ rowIndex: top, columnIndex: left, rowCount, columnCount }: Excel.Range): Area {
  return { top, left, bottom: top + rowCount - 1, right: left + columnCount - 1 };
}

/** The box around the filled cells of a tab, or of a part of it. */
export const askUsedArea =
  (tabId: string, within?: Area, valuesOnly = true): Ask<Area | undefined> =>
  (workbook) => {
    const sheet = sheetOf(workbook, tabId);
    const used = (within ? rangeOf(sheet, within) : sheet).getUsedRangeOrNullObject(valuesOnly).untrack().load(BOUNDS);
    return () => (used.isNullObject ? undefined : areaOf(used));
  };

/** Excel takes 8,192 characters. An area has at most 22. */
const AREAS_IN_AN_ADDRESS = 200;

const separators = new WeakMap<Channel, string | undefined>();

/**
 * Addresses for `getRanges` that together name the areas. Excel for Windows and Mac wants the list separator of the
 * computer's region between areas, which no API tells. Where it is neither usual one, each area goes alone.
 */
export async function addressesOf(channel: Channel, tabId: string, areas: readonly Area[]): Promise<string[]> {
  const names = areas.map(areaName);
  if (names.length > 1 && !separators.has(channel)) separators.set(channel, await findSeparator(channel, tabId));
  const separator = separators.get(channel);
  if (separator === undefined) return names;
  return Array.from({ length: Math.ceil(names.length / AREAS_IN_AN_ADDRESS) }, (_, index) =>
    names.slice(index * AREAS_IN_AN_ADDRESS, (index + 1) * AREAS_IN_AN_ADDRESS).join(separator),
  );
}

async function findSeparator(channel: Channel, tabId: string): Promise<string | undefined> {
  for (const separator of [",", ";"]) {
    const isTaken = await channel.tries((workbook) => {
      sheetOf(workbook, tabId).getRanges(`A1${separator}C3`).untrack().load("areaCount");
    });
    if (isTaken) return separator;
  }
  return undefined;
}
