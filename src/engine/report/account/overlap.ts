// Finds the formatting row that asks for a place which another has taken.
import type { CellPlace } from "../../language/index.ts";
import type { Account } from "../../ledger/index.ts";
import { columnName, GRID } from "../../values/index.ts";
import { HEADER_PARTS, type HeaderPart, type Layout, layoutOf, type Wishes } from "./layout.ts";

const PART_NAMES: Record<HeaderPart, string> = {
  title: "the title",
  numbers: "the column numbers",
  indexes: "the position numbers",
  names: "the field names",
  opening: "the initial values",
};

export type LayoutClash = readonly [at: CellPlace, message: string];

function rowClash({ top, rows }: Layout, { parts }: Wishes): LayoutClash | undefined {
  const taken = new Map<number, HeaderPart>();
  for (const [part, { row }] of parts) {
    if (!row) continue;
    const other = taken.get(row.index);
    const refusal = `Row ${row.index + 1} cannot hold ${PART_NAMES[part]}, because`;
    if (other) return [row.at, `${refusal} it holds ${PART_NAMES[other]}. Choose another row.`];
    if (row.index >= top) {
      const remedy = "Choose a row above them, or move them down with startingRowOfContent.";
      return [row.at, `${refusal} the records start on row ${top + 1}. ${remedy}`];
    }
    if (top >= GRID.rows && row.index + HEADER_PARTS.length >= GRID.rows) {
      return [row.at, `${refusal} the records would be past Excel's last row. Choose a row further up.`];
    }
    taken.set(row.index, part);
  }
  const [part, wish] = [...parts].find(([each, { isOn }]) => isOn && rows[each] === undefined) ?? [];
  if (!part || !wish) return undefined;
  const remedy = "Move them down with startingRowOfContent.";
  return [wish.at, `There is no room for ${PART_NAMES[part]} above records that start on row ${top + 1}. ${remedy}`];
}

function columnClash(
  { left, hasLinkColumn, backLinks }: Layout,
  wishes: Wishes,
  width: number,
): LayoutClash | undefined {
  const right = left + width - 1;
  if (wishes.left && hasLinkColumn && left === 0) {
    const remedy = 'Start in column 2, or change the writeNavigationColumn row to "no".';
    return [wishes.left.at, `Column A cannot hold both the first field and the links to other sheets. ${remedy}`];
  }
  if (wishes.left && Math.max(right, backLinks?.column ?? 0) >= GRID.columns) {
    return [wishes.left.at, "The sheet would run past Excel's last column. Start further to the left."];
  }
  if (!wishes.backLinks?.column) return undefined;
  const { index, at } = wishes.backLinks.column;
  const holds =
    index >= left && index <= right ? "a field" : index === 0 && hasLinkColumn && "the links to other sheets";
  return holds ? [at, `Column ${columnName(index)} holds ${holds}. Choose column ${right + 2}.`] : undefined;
}

/** The first wish that cannot be met. */
export function findOverlap(account: Account, wishes: Wishes): LayoutClash | undefined {
  const layout = layoutOf(account, wishes);
  return rowClash(layout, wishes) ?? columnClash(layout, wishes, account.columns.length);
}
