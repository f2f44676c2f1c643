import {
  type Cell,
  cellPlaceText,
  cellText,
  type CommandSpec,
  isErrorCell,
  isSameName,
  placeOf,
  type Preparation,
  type PreparedPair,
  quote,
  readDay,
} from "../../language/index.ts";
import { addTo, counted, EXCEL, listed } from "../../values/index.ts";
import {
  BUSINESS_REASONS,
  businessReason,
  type BusinessReason,
  clearStatedTax,
  warnOfBusinessRows,
} from "./business.ts";
import type { Changes } from "./changes.ts";
import { type OldRow, rowsWithLines } from "./old-row.ts";

const DATE_FIELDS = ["Year", "Month", "Date"];

/** A plain number becomes a number, as it would if it were typed. `0024` stays text. */
const asTyped = (text: string): Cell =>
  /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && text.length <= EXCEL.digits ? Number(text) : text || undefined;

/** Whether the pair applies to the row. */
function applyPair(row: OldRow, { destination, source }: PreparedPair, changes: Changes): boolean {
  const column = destination.kind === "column" ? destination.column : row.column(destination.name);
  const name =
    destination.kind === "field"
      ? destination.name
      : (row.fieldAt(destination.column)?.name ?? row.specAt(destination.column)?.key ?? "");
  const isDate = DATE_FIELDS.some((field) => isSameName(field, name));
  if (isDate && row.borrowsDate) return false;
  if (source.kind === "nextMonth" && isDate) {
    changes.moveDate(row);
    return row.date !== undefined;
  }
  if (column === undefined) return false;
  if (source.kind === "nextMonth") {
    changes.moveCell(row, column);
    return readDay(row.cells[column]) !== undefined;
  }
  if (source.kind === "value") {
    changes.set(row, column, asTyped(source.text), source.text === "" ? "Cleared" : "Set by prepareSheet");
    return true;
  }
  const from = row.column(source.name);
  const isCalculated = row.makesRecords && row.account()?.field(source.name)?.formula !== undefined;
  if (from === undefined && !isCalculated) return false;
  const copiesCell = source.kind === "fieldFormula" && from !== undefined;
  const formula = copiesCell ? row.formulas?.[from] : undefined;
  const value = copiesCell ? row.cells[from] : row.result(source.name);
  if (isErrorCell(value) && formula === undefined)
    changes.warn(`${source.name} has no value here to carry. Mend this cell first.`, row.place(from));
  changes.set(row, column, isErrorCell(value) ? undefined : value, `Carried from ${source.name}`, {
    formula,
    isTinted: true,
  });
  return true;
}

/** `prepareSheet` changes only what it is told to, so what else would count twice is left to the user. */
function warnOfRepeats(rows: readonly OldRow[], changes: Changes): void {
  const warn = (found: readonly OldRow[], rest: string): void => {
    const names = listed([...new Set(found.map(({ spec }) => spec.name))]);
    if (found.length > 0)
      changes.warn(`The new tab repeats ${counted(found.length, `${names} row`)}${rest}`, found[0]?.place());
  };
  const copied = (trait: CommandSpec["nextMonth"]): OldRow[] =>
    rows.filter((row) => row.spec.nextMonth === trait && !changes.has(row, 0));
  warn(copied("doubles"), ", which would count twice. Delete each there, or move it off the old tab first.");
  warn(
    copied("holds"),
    " for the whole book. Keep such rows on a tab that is not copied, so that there is one of each to change.",
  );
  for (const row of rows.filter(({ makesRecords }) => makesRecords)) {
    const column = row.column("Marker") ?? -1;
    if (/^reset\s*\|/i.test(row.text(column)) && !changes.has(row, column))
      changes.warn(
        "This reset is copied, and would set the balance again. Add field|Marker and value|empty to the prepareSheet row.",
        row.place(column),
      );
  }
}

/** No pair can make a copy of these right. */
function leaveOutBusinessRows(rows: readonly OldRow[], changes: Changes): void {
  const leftOut = new Map<BusinessReason, OldRow[]>();
  for (const { row, lines } of rowsWithLines(rows)) {
    const reason = businessReason(row, lines);
    if (!reason) continue;
    addTo(leftOut, reason, row);
    for (const each of [row, ...lines]) changes.makeComment(each, BUSINESS_REASONS[reason]);
  }
  clearStatedTax(
    rows.filter((row) => (row.isEvent || row.spec.kind === "line") && !changes.has(row, 0)),
    changes,
  );
  warnOfBusinessRows(leftOut, changes);
}

/** Applies the pairs of `prepareSheet` rows, each reading the old tab. Gives a summary. */
export function prepare(rows: readonly OldRow[], preparations: readonly Preparation[], changes: Changes): string[] {
  for (const { commands, pairs, command } of preparations) {
    const listedRows = rows.filter(({ spec }) => commands.has(spec.name));
    for (const pair of pairs) {
      const applied = listedRows.filter((row) => applyPair(row, pair, changes));
      const text = cellText(command.row.cells[pair.at.column]);
      if (applied.length === 0)
        changes.warn(`${quote(text)} and the cell after it fit no row of the tab. Check their field names.`, pair.at);
    }
  }
  // A copy of the row would name a tab that exists by then, and the old row goes on serving.
  for (const row of rows) if (row.spec.name === "prepareSheet") changes.makeComment(row, "It stays on the old tab");
  leaveOutBusinessRows(rows, changes);
  warnOfRepeats(rows, changes);
  const places = preparations.map(({ command }) => cellPlaceText(placeOf(command)));
  return [`The changes are those of prepareSheet in ${listed(places)}.`];
}
