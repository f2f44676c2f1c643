// Warnings that the user has looked at. Like a `reviewed` row, an `accepted` row names its subject by what that
// holds and not by its place, so it survives sorting and inserting, and lapses when the subject changes.
import { counted, decimalFromNumber, formatAmount, groupBy, sum } from "../values/index.ts";
import type { Book, Cell, Row } from "./book.ts";
import { CellReader } from "./cell-reader.ts";
import { cellText, filledColumns, isErrorCell } from "./cell.ts";
import { PROBLEM_CODE_NAMES, type ProblemCode } from "./codes.ts";
import { firstRepeatedColumn } from "./commands/table.ts";
import { appendTo, rowFinder } from "./edits.ts";
import { KEPT_MARK } from "./kept-rows.ts";
import { isSameName, nameKey } from "./names.ts";
import { type Command, type ParsedBook, placeOf } from "./parse.ts";
import type { ProblemList, ProblemLog } from "./problem-log.ts";
import { type Finding, isCellPlace, severityOf, toProblem } from "./problem.ts";
import { isRuleNote } from "./rule-notes.ts";

/** The tab that takes the user's answers: `reviewed` and `accepted` rows. */
export const REVIEW_TAB = "sheetReviewed";

/** An `accepted` row. */
export interface Acceptance {
  readonly command: Command;
  readonly code: ProblemCode;
  readonly figures: string;
  readonly subject: readonly Cell[];
}

/** Of a record, a `reviewed` row settles it, and also tells the reconciliation what to make of the record. */
const SETTLED_BY_VERDICT: readonly ProblemCode[] = ["not-on-statement"];
/** These are about one cell, so they hold for next month's copy of the row, whose date and amounts differ. */
const ABOUT_ONE_CELL: readonly ProblemCode[] = ["ignored-cell", "odd-marker", "note-row"];
/** These stand at one row and tell of others, so their figures are part of what is accepted. */
const ABOUT_MANY_ROWS: readonly ProblemCode[] = [
  "uncategorized",
  "statement-mismatch",
  "split-exceeded",
  "odd-sign",
  "stale-marker",
  "overpaid-loan",
  "unmatched-transfer",
];
/** A third copy of a row is news, though it reads as the second does. */
const ONE_ROW_EACH: readonly ProblemCode[] = ["duplicate-row", "possible-duplicate"];

export function readAcceptance(cells: CellReader): Acceptance | undefined {
  const { command } = cells;
  const [code, figures = ""] = [cells.choice("code", PROBLEM_CODE_NAMES), cells.text("figures")];
  return code && { command, code, figures, subject: command.row.cells.slice(firstRepeatedColumn(command.spec)) };
}

export const ACCEPTANCE_HANDLERS = { accepted: readAcceptance };

/** Many rows as a warning's subject: another row or another amount is news, and another order is not. */
export function rowsSummary(rows: readonly Row[]): string {
  const numbers = rows.flatMap(({ cells }) => cells.filter((cell) => typeof cell === "number"));
  return `${counted(rows.length, "row")}, whose numbers come to ${formatAmount(sum(numbers.map(decimalFromNumber)))}`;
}

/** The count that a message starts with, its days and its amounts. */
function figuresOf(found: Finding): string {
  if (!ABOUT_MANY_ROWS.includes(found.code) && isCellPlace(found.at)) return "";
  return (toProblem(found).message.match(/\d{4}-\d\d-\d\d|^\d+|-?\d[\d,]*\.\d\d\b/g) ?? [])
    .map((figure) => `[${figure}]`)
    .join(" ");
}

function keyOf(code: ProblemCode, figures: string, subject: readonly Cell[]): string {
  const counts = (column: number): boolean => !ABOUT_ONE_CELL.includes(code) || typeof subject[column] === "string";
  const cells = filledColumns(subject)
    .filter((column) => counts(column) && !isRuleNote(subject[column]) && subject[column] !== KEPT_MARK)
    .map((column) => `${column} ${nameKey(cellText(subject[column]))}`);
  return [code, figures, ...cells].join("\0");
}

const isAcceptable = (found: Finding): boolean =>
  severityOf(found) === "warning" && (found.subject !== undefined || !SETTLED_BY_VERDICT.includes(found.code));

function subjectFinder(book: Book): (found: Finding) => readonly Cell[] {
  const rowAt = rowFinder(book);
  return ({ at, subject }) =>
    subject?.() ??
    rowAt(at)?.cells ?? [at.file.slice(at.file.lastIndexOf("/") + 1), isCellPlace(at) ? at.sheet : at.line];
}

/** The warnings that `accepted` rows cover, each with its row. */
export function acceptedWarnings(book: Book, parsed: ParsedBook, problems: ProblemLog): Map<Finding, Acceptance> {
  const subjectOf = subjectFinder(book);
  const rows = parsed.named("accepted").flatMap((command) => readAcceptance(new CellReader(command, problems)) ?? []);
  const open = groupBy(rows, ({ code, figures, subject }) => keyOf(code, figures, subject));
  const codes = new Set(rows.map(({ code }) => code));
  const covered = new Map<Finding, Acceptance>();
  for (const found of rows.length > 0 ? problems.findings : []) {
    if (!codes.has(found.code) || !isAcceptable(found)) continue;
    const subject = subjectOf(found);
    const alike = open.get(keyOf(found.code, figuresOf(found), subject)) ?? [];
    const column = isCellPlace(found.at) ? found.at.column : 0;
    const by = ONE_ROW_EACH.includes(found.code)
      ? alike.pop()
      : alike.find((row) => isSameName(cellText(row.subject[column]), cellText(subject[column])));
    if (by) covered.set(found, by);
  }
  return covered;
}

/** The book's problems without the accepted warnings. Each other warning comes with the row that would accept it. */
export function listProblems(book: Book, parsed: ParsedBook, problems: ProblemLog): ProblemList {
  const [covered, subjectOf] = [acceptedWarnings(book, parsed, problems), subjectFinder(book)];
  problems.withdraw(covered.keys());

  const list = problems.list((found) => {
    if (!isAcceptable(found)) return toProblem(found);
    // A formula's error cannot be typed, but its text reads the same.
    const subject = Array.from(subjectOf(found), (cell) => (isErrorCell(cell) ? cell.text : cell));
    const row = ["accepted", found.code, figuresOf(found) || undefined, ...subject];
    const file = isCellPlace(found.at) ? found.at.file : (book.workbooks[0]?.path ?? "");
    return {
      ...toProblem(found),
      accept: { label: "It is right as it is", edits: [appendTo(file, REVIEW_TAB, [row])] },
    };
  });
  const accepted = [...covered].map(([found, by]) => ({ problem: toProblem(found), by: placeOf(by.command) }));
  return accepted.length > 0 ? { ...list, accepted } : list;
}
