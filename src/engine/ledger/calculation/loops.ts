import type { Place } from "../../language/index.ts";
import type { RecordsDraft } from "../draft.ts";
import { connectedGroups, cycleThrough, isCycle } from "../graph.ts";
import type { CellRef, Field, RecordId } from "../model.ts";
import { loop } from "../problems/figures.ts";
import { describeCell, placeOfRecord } from "../trace.ts";

/** The search tells cells apart by identity, so each gets one object, which remembers what it needs. */
class CellGraph {
  private readonly known = new Map<Field, Map<RecordId, CellRef>>();
  private readonly needs = new Map<CellRef, readonly CellRef[]>();

  constructor(private readonly findNeeds: (cell: CellRef) => readonly CellRef[]) {}

  one(cell: CellRef): CellRef {
    const column = this.known.get(cell.field) ?? new Map<RecordId, CellRef>();
    const one = column.get(cell.record) ?? cell;
    this.known.set(cell.field, column.set(cell.record, one));
    return one;
  }

  readonly needsOf = (cell: CellRef): readonly CellRef[] => {
    const needs = this.needs.get(cell) ?? this.findNeeds(cell).map((need) => this.one(need));
    this.needs.set(cell, needs);
    return needs;
  };
}

function linkPlace({ field, record }: CellRef): Place | undefined {
  const source = field.sources?.get(record);
  return source?.kind === "link" ? source.link.at : undefined;
}

function reportLoop(group: readonly CellRef[], cells: CellGraph, draft: RecordsDraft): CellRef[] {
  const links = group.filter(linkPlace);
  const culprits = links.length > 0 ? links : group.filter(({ field }) => field.formula);
  const placed = culprits.map((cell) => {
    const { field, record } = cell;
    return {
      cell,
      at: linkPlace(cell) ?? field.formula?.source?.at ?? placeOfRecord({ account: field.account, record }),
    };
  });
  const first = placed.reduce((best, each) => (draft.problems.compare(each.at, best.at) < 0 ? each : best));
  const path = cycleThrough(first.cell, group, cells.needsOf);
  draft.problems.add(loop(first.at, () => path.map(describeCell), links.length > 0 ? "links" : "formulas"));
  for (const { field, record } of culprits) draft.write(field).fail(record);
  return culprits;
}

/**
 * Finds every loop that `start` needs, reports each once, and empties its links or, if it has none, its formulas.
 * `ownLoop` holds the cells that `start` is in a loop with.
 */
export function breakLoops(
  start: CellRef,
  findNeeds: (cell: CellRef) => readonly CellRef[],
  draft: RecordsDraft,
): { ownLoop: readonly CellRef[]; emptied: readonly CellRef[] } {
  const cells = new CellGraph(findNeeds);
  const groups = connectedGroups([cells.one(start)], cells.needsOf);
  const emptied = groups
    .filter((group) => isCycle(group, cells.needsOf))
    .flatMap((group) => reportLoop(group, cells, draft));
  return { ownLoop: groups.at(-1) ?? [], emptied };
}
