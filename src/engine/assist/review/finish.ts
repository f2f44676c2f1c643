import { recordCellEdits, reviewRow } from "../../bookkeeping/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import {
  appendTo,
  type Cell,
  cellText,
  countsOf,
  dateCell,
  type Edit,
  isCellPlace,
  REVIEW_TAB,
  valueToCell,
  withEdits,
} from "../../language/index.ts";
import { closingValues, STANDARD } from "../../ledger/index.ts";
import { dayToText, round } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import { RowIndex } from "../row/row-index.ts";
import { closingPlace } from "./lists.ts";
import type { FixOrRefusal, PaperStatement } from "./model.ts";
import { tick, type Ticking } from "./ticking.ts";

/** The statement's own row, or its closing cell if the book has that row already. */
function statementEdits(compilation: Compilation, ticking: Ticking, file: string): Edit[] {
  const { account, day, balance, opening, stated } = ticking;
  const rows: Cell[][] = opening ? [["setInitValue", account.name, "Balance", valueToCell(opening)]] : [];
  const edits: Edit[] = [];
  if (stated?.closing !== balance) {
    if (stated && isCellPlace(stated.at) && stated.at.file === file) {
      const at = closingPlace(stated.at);
      const was = cellText(RowIndex.of(compilation).commandsAt(at)[0]?.row.cells[at.column]);
      edits.push({ kind: "set", at, was, value: valueToCell(balance) });
    } else rows.push(["statement", account.name, undefined, dateCell(day), undefined, valueToCell(balance)]);
  }
  return rows.length > 0 ? [...edits, appendTo(file, REVIEW_TAB, rows)] : edits;
}

/** An empty Status takes the mark. Any other record gets a row, so that nothing typed is lost. */
function markEdits({ account, day, open }: Ticking, file: string): Edit[] {
  const status = account.fieldAt(STANDARD.Status);
  const edits: Edit[] = [];
  const rows: Cell[][] = [];
  for (const record of open.filter(({ isTicked }) => isTicked)) {
    const cell = recordCellEdits(record, status, `cleared ${dayToText(day)}`, file);
    if (cell?.was === "") edits.push(...cell.edits);
    else rows.push(reviewRow("cleared", record, day));
  }
  return rows.length > 0 ? [...edits, appendTo(file, REVIEW_TAB, rows)] : edits;
}

/** The statement agrees, what was ticked has cleared, and no balance has moved but by a new opening balance. */
function holds(before: Compilation, after: Compilation, paper: PaperStatement, ticking: Ticking): boolean {
  const then = tick(after, { ...paper, opening: "", ticksAll: false, flipped: [] });
  const figures = ({ accounts }: Compilation): string =>
    accounts.flatMap((account) => closingValues(account).map(({ value }) => value)).join();
  const found = after.bookkeeping.agreement.accounts
    .find(({ account }) => account.name === ticking.account.name)
    ?.reconciliations.findLast(({ statement }) => statement.to === ticking.day);
  return (
    found !== undefined &&
    round(found.cleared, 2) === found.bank &&
    then.kind === "ticking" &&
    then.cleared === ticking.balance &&
    countsOf(after).error <= countsOf(before).error &&
    (Boolean(ticking.opening) || figures(after) === figures(before))
  );
}

/** The edits that keep a reconciled statement in the workbook `file`. They are tried on a copy of the book first. */
export function finishStatement(compilation: Compilation, paper: PaperStatement, file: string): FixOrRefusal {
  const ticking = tick(compilation, paper);
  if (ticking.kind === "refusal") return ticking;
  if (ticking.slip !== undefined || ticking.balance !== ticking.cleared)
    return refusal(ticking.slip ?? "The difference is not 0 yet.");
  const stating = statementEdits(compilation, ticking, file);
  const ticked = ticking.open.filter(({ isTicked }) => isTicked);
  const inRows = appendTo(
    file,
    REVIEW_TAB,
    ticked.map((record) => reviewRow("cleared", record, ticking.day)),
  );
  // A copy or a formula may go by the Status, and then only rows leave the figures as they are.
  for (const marks of [markEdits(ticking, file), [inRows]]) {
    const edits = [...stating, ...marks];
    if (holds(compilation, compile(withEdits(compilation.book, edits)), paper, ticking))
      return { kind: "fix", fix: { label: "Finish", edits } };
  }
  return refusal(
    `The book would not agree with this statement once the ticks were saved. Give equal records of one day in ${ticking.account.name} different descriptions, and try again.`,
  );
}
