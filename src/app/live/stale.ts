import { GRID, sheetRole } from "../../engine/index.ts";
import {
  type ExcelTab,
  readForBuild,
  type TabReadOptions,
  type RowSpan,
  type Spreadsheet,
  type TabRead,
} from "../../excel/index.ts";
import type { Delivery, Shift } from "../worker/tabs.ts";

interface StaleRead {
  readonly read: TabRead;
  /** Left out where the read stands for the whole tab. */
  readonly span?: RowSpan;
}

/** Edits this close together are read as one, since each read costs a request. */
const NEAR_ROWS = 50;
/** Past this many separate edits, one read of all that lies between them is cheaper. */
const MOST_SPANS = 8;
/** Excel's word of a change can come this long after a read has already seen it. */
const LONGEST_LAG_MS = 2_000;

/** What has changed in the workbook since the live worker was last told. */
export class StaleRows {
  /** By tab id, how each tab was last read in full. A renamed tab may need reading in another way. */
  readonly #readAs = new Map<string, string>();
  readonly #spans = new Map<string, RowSpan[]>();
  #shifts: Shift[] = [];
  #recent: { readonly reads: readonly StaleRead[]; endedAt: number }[] = [];

  markRows(tabId: string, rows: RowSpan): void {
    this.#spans.set(tabId, merged([...(this.#spans.get(tabId) ?? []), rows]));
  }

  markTab(tabId: string): void {
    this.#readAs.delete(tabId);
  }

  markAll(): void {
    this.#readAs.clear();
  }

  /** The worker can move its own rows, which spares a read of the whole tab. */
  markShift(shift: Shift): void {
    const { tabId, row, count } = shift;
    const way = this.#readAs.get(tabId);
    if (way !== "commands" && way !== "repeat" && way !== "table") return this.markTab(tabId);
    // Rows that were read a moment ago may have moved already, and must not be trusted once they are moved again.
    const recent = this.#recentReads(tabId);
    const spans = recent.flatMap(({ span }) => span ?? []);
    if (spans.length < recent.length) return this.markTab(tabId);
    const move = (index: number): number =>
      index < row ? index : Math.min(Math.max(index + count, row), GRID.rows - 1);
    const moved = [...spans, ...(this.#spans.get(tabId) ?? [])].map(({ top, bottom }) => ({
      top: Math.min(top, move(top)),
      bottom: Math.max(bottom, move(bottom)),
    }));
    this.#spans.set(tabId, merged([...moved, ...(count > 0 ? [{ top: row, bottom: row + count - 1 }] : [])]));
    this.#shifts.push(shift);
  }

  /** Hands over what brings these tabs up to date: first the shifts, then the reads. If that fails, it stays due. */
  async mend(
    tabs: readonly ExcelTab[],
    send: (shifts: readonly Shift[], reads: readonly StaleRead[]) => Promise<void>,
  ): Promise<void> {
    const [shifts, reads] = [this.#shifts, tabs.flatMap((tab) => this.#takeReads(tab))];
    const entry = { reads, endedAt: Infinity };
    this.#shifts = [];
    this.#recent = [...this.#recent.filter(isRecent), entry];
    try {
      await send(shifts, reads);
    } catch (error) {
      for (const { read, span } of reads) {
        if (span) this.markRows(read.tab.id, span);
        else this.markTab(read.tab.id);
      }
      throw error;
    } finally {
      entry.endedAt = Date.now();
    }
  }

  #recentReads(tabId: string): StaleRead[] {
    return this.#recent.filter(isRecent).flatMap(({ reads }) => reads.filter(({ read }) => read.tab.id === tabId));
  }

  #takeReads(tab: ExcelTab): StaleRead[] {
    const whole = readForBuild(tab);
    const way = tab.isGenerated ? "generated" : tab.isTable ? "table" : sheetRole(tab.name);
    const spans = this.#spans.get(tab.id) ?? [];
    const isKnown = this.#readAs.get(tab.id) === way;
    this.#readAs.set(tab.id, way);
    this.#spans.delete(tab.id);
    if (!isKnown || (whole.withLook && spans.length > 0)) return [{ read: whole }];
    return spans
      .map(({ top, bottom }) => ({ top, bottom: Math.min(bottom, whole.rows?.bottom ?? bottom) }))
      .filter(({ top, bottom }) => top <= bottom)
      .map((span) => ({ read: { ...whole, rows: span }, span }));
  }
}

const isRecent = ({ endedAt }: { endedAt: number }): boolean => Date.now() - endedAt < LONGEST_LAG_MS;

function merged(spans: readonly RowSpan[], gap = NEAR_ROWS): RowSpan[] {
  const result: RowSpan[] = [];
  for (const span of [...spans].sort((left, right) => left.top - right.top)) {
    const last = result.at(-1);
    if (!last || span.top - last.bottom > gap) result.push(span);
    else result[result.length - 1] = { top: last.top, bottom: Math.max(last.bottom, span.bottom) };
  }
  return result.length > MOST_SPANS ? merged(result, Infinity) : result;
}

let readCount = 0;

/** Reads tabs, and hands each block on as it comes: one message with a whole large tab would freeze the pane. */
export function deliver(
  excel: Spreadsheet,
  reads: readonly StaleRead[],
  take: (delivery: Delivery) => Promise<unknown>,
  options?: TabReadOptions,
): Promise<void> {
  const readId = ++readCount;
  let finished = 0;
  return excel.readTabs(
    reads.map(({ read }) => read),
    (block) => {
      const span = reads[finished]?.span;
      if (block.isLast) finished++;
      return take({ readId, span, block });
    },
    options,
  );
}
