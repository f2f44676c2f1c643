// Reads and sets thousands of cells by the column, where a call for each would take minutes.
import { cellArea, type CellPlace, groupBy, type ReportRow, runsOf } from "../../engine/index.ts";
import { loadCells, type RawCells } from "../read/cells.ts";
import { readPieces } from "../read/pieces.ts";
import type { Channel } from "../request.ts";
import { type Survey, tabNamed } from "../survey.ts";
import type { Batch } from "../write/batch.ts";
import { addArrays, addValues } from "../write/values.ts";

/** Up to this many go one by one. */
export const FEW_CELLS = 20;
const CELLS_IN_A_READ = 30_000;
/** Past this many cells between two, another range costs less than reading them. */
const LONGEST_GAP = 100;

/** A cell within a range that was read. */
export interface ReadCell {
  readonly raw: RawCells;
  readonly down: number;
}

export async function readByColumn(
  channel: Channel,
  found: Survey,
  places: readonly CellPlace[],
): Promise<Map<CellPlace, ReadCell>> {
  const columns = groupBy(places, ({ sheet, column }) => `${column} ${sheet}`);
  const pieces = [...columns.values()].flatMap((own) =>
    runsOf(
      own.sort((a, b) => a.row - b.row),
      ({ row }) => row,
      LONGEST_GAP,
    ).flatMap((owner) => {
      const [first, last] = [owner[0], owner.at(-1)];
      return first && last
        ? {
            owner,
            tabId: tabNamed(found, first.sheet).id,
            area: { ...cellArea(first.row, first.column), bottom: last.row },
          }
        : [];
    }),
  );
  const read = new Map<CellPlace, ReadCell>();
  await readPieces(channel, pieces, {
    cells: CELLS_IN_A_READ,
    load: (range) => loadCells(range, true),
    take({ owner, area }, raw) {
      for (const at of owner)
        if (at.row >= area.top && at.row <= area.bottom) read.set(at, { raw, down: at.row - area.top });
    },
  });
  return read;
}

/** A cell that is to hold a text, with its number format now. */
export interface TextChange {
  readonly at: CellPlace;
  readonly text: string;
  readonly format: string;
}

/** The cells between them are left alone. The tab must have no filter that hides rows. */
export async function addTexts(batch: Batch, tabId: string, changes: readonly TextChange[]): Promise<void> {
  for (const [column, own] of groupBy(changes, ({ at }) => at.column)) {
    const rowsOf = (some: readonly TextChange[]): ReportRow[] =>
      some
        .toSorted((a, b) => a.at.row - b.at.row)
        .map(({ at, text }) => ({ index: at.row, cells: Object.assign([], { [column]: { value: text } }) }));
    // Under the Text format, the apostrophe that keeps a text as it is might show.
    const asText = rowsOf(own.filter(({ format }) => format === "@"));
    await addArrays(batch, tabId, "numberFormat", asText, () => "General");
    await addValues(batch, tabId, rowsOf(own), false);
    await addArrays(batch, tabId, "numberFormat", asText, () => "@");
  }
}
