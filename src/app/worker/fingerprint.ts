import {
  BY_RULE,
  type Cell,
  cellText,
  filledColumns,
  isRuleNote,
  type Ledger,
  type Row,
  sheetRole,
  type Tab,
} from "../../engine/index.ts";
import { Hash } from "../../excel/index.ts";

/** A row's cells are never changed in place, so after an edit only the new rows are hashed. */
const hashes = new WeakMap<readonly Cell[], Hash>();

function addRow(hash: Hash, { index, cells }: Row): void {
  let own = hashes.get(cells);
  if (!own) {
    own = new Hash();
    for (const column of filledColumns(cells)) {
      const cell = cells[column];
      // A build itself writes these.
      if (cell !== BY_RULE && !isRuleNote(cell)) own.addInteger(column).addText(cellText(cell));
    }
    hashes.set(cells, own);
  }
  hash.addInteger(index).addInteger(own.low).addInteger(own.high);
}

/** A hash of what a report is made from. The words of a comment are no part of that, nor is the workbook's name. */
export function fingerprintOf({ book, commands, problems }: Ledger): string {
  const hash = new Hash();
  let last: Tab | undefined;
  for (const { tab, row } of commands) {
    if (tab !== last) hash.addText((last = tab).name);
    addRow(hash, row);
  }
  for (const { code, severity } of problems) hash.addText(code).addText(severity);
  const workbooks = [...book.workbooks, ...(book.attachments ?? []).flatMap(({ workbook }) => workbook ?? [])];
  for (const { name, rows, look, isTable } of workbooks.flatMap(({ sheets }) => sheets)) {
    if (!isTable && sheetRole(name) !== "style") continue;
    hash.addText(name).addText(JSON.stringify(look ?? {}));
    for (const row of rows) addRow(hash, row);
  }
  return hash.toString();
}
