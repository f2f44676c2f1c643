// Tabs that hold commands under a name that is not read.
import {
  type CellPlace,
  cellText,
  filledColumns,
  findCommand,
  finding,
  type Finding,
  isLinkText,
  isSwitchedOff,
  nameKey,
  nearestName,
  quote,
  type Row,
  rowsSummary,
  sheetRole,
  splitParts,
} from "../../language/index.ts";
import type { Draft } from "../draft.ts";
import { RowShapes } from "./row-shape.ts";

/** A date, an amount and one of the book's accounts, each in its column. */
const CELLS_OF_A_NEW_COMMAND = 3;

function holdsCommand({ cells }: Row, shapes: RowShapes): boolean {
  const spec = findCommand(cellText(cells[0]));
  // "Account" heads the first column of many tables, the report's among them.
  if (!spec || cells[0] === "Account") return false;
  if (spec.wasWord) return shapes.score(spec, cells.slice(0, spec.cells.length + 1)) >= CELLS_OF_A_NEW_COMMAND;
  // So does "Type", so a command that takes two cells must have both.
  const wanted = spec.repeated ? 2 : Math.min(spec.cells.filter((cell) => !cell.optional).length, 2);
  return filledColumns(cells, 1).length >= wanted;
}

export interface UnreadTab {
  /** Of its first command. */
  readonly at: CellPlace;
  readonly rows: readonly Row[];
}

export function unreadTabs(draft: Draft): UnreadTab[] {
  const shapes = new RowShapes(draft);
  return draft.book.workbooks.flatMap(({ path, sheets }) =>
    sheets.flatMap((sheet) => {
      // A copy of a report has no marks, and its main sheets list commands.
      if (sheet.isGenerated || sheet.isTable || sheetRole(sheet.name) !== "other" || sheet.name.startsWith("Main_"))
        return [];
      const rows = sheet.rows.filter((row) => holdsCommand(row, shapes));
      return rows[0] ? [{ at: { file: path, sheet: sheet.name, row: rows[0].index, column: 0 }, rows }] : [];
    }),
  );
}

/** Whether the tab has records of an account that a `Repeat` row links to, or else is named like the repeat tabs. */
function isRepeatTab({ parsed }: Draft, { at, rows }: UnreadTab): boolean {
  const isRepeat = ({ cells }: Row): boolean => /^repeat/i.test(cellText(cells[0]));
  const repeats = parsed.named("Repeat", "RepeatRecord");
  if (repeats.length === 0 || rows.some(isRepeat)) return false;
  const links = repeats.flatMap(({ row }) => row.cells.map(cellText).filter(isLinkText));
  const lenders = new Set(links.map((text) => nameKey(splitParts(text)[1] ?? "")));
  const hasBill = ({ cells }: Row): boolean =>
    findCommand(cellText(cells[0]))?.kind === "event" && lenders.has(nameKey(cellText(cells[1])));
  return rows.some(hasBill) || nearestName(at.sheet.slice(0, 6), ["repeat"]) !== undefined;
}

export function unreadSheet(draft: Draft, tab: UnreadTab): Finding {
  const { at, rows } = tab;
  const word = (): string => {
    const start = isRepeatTab(draft, tab) ? `"repeat" to count it with the Repeat rows` : `"sheet" to count it`;
    return `The tab ${quote(at.sheet)} seems to hold commands, but it is not read. Start its name with ${start}, or with "xsheet" to leave it out for good.`;
  };
  return { ...finding("unread-sheet", at, word), subject: () => [at.sheet, rowsSummary(rows)] };
}

export function checkUnreadTabs(draft: Draft): void {
  const namesAccount = ({ cells }: Row): boolean =>
    cells
      .slice(1, findCommand(cellText(cells[0]))?.wasWord ? undefined : 4)
      .some((cell) => draft.declarations.hasAccountName(cellText(cell)));
  for (const tab of unreadTabs(draft)) {
    const isLoss = tab.rows.some(namesAccount);
    if (isLoss || !isSwitchedOff(tab.at.sheet))
      draft.problems.add({ ...unreadSheet(draft, tab), severity: isLoss ? "warning" : "note" });
  }
}
