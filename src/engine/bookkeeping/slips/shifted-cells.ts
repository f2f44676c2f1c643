// Cells that stand a column away from where their header, and the rows like them, have theirs.
import {
  type Cell,
  cellText,
  type Command,
  finding,
  type Finding,
  isBlank,
  isCellPlace,
  nameKey,
  placeOf,
  type ProblemCode,
  quote,
  type Row,
  rowKey,
} from "../../language/index.ts";
import { type Account, type Draft, type Header, METHOD_COLUMN } from "../../ledger/index.ts";
import { counted, groupBy } from "../../values/index.ts";

/** A finding, and those whose cause it names. */
interface Replacement {
  readonly found: Finding;
  readonly replaces: readonly Finding[];
}

const FIRST_VALUE = METHOD_COLUMN + 1;

/** A letter for each of a header's columns: `n` for a number, `t` for anything else, `-` for nothing. */
function patternOf(cells: readonly Cell[], width: number): string {
  let pattern = "";
  for (let column = FIRST_VALUE; column < width; column++)
    pattern += typeof cells[column] === "number" ? "n" : isBlank(cells[column]) ? "-" : "t";
  return pattern;
}

/** It has text in the header's last column but one, and nothing in the last. */
const endsShort = ({ cells }: Row, last: number): boolean =>
  typeof cells[last - 1] === "string" && isBlank(cells[last]);

/** A deleted cell pulls the rest of its row to the left: money out becomes money in, and the description the category. */
function shiftedRecords(
  header: Header,
  rows: readonly Command[],
  unknown: ReadonlyMap<string, Finding[]>,
): Replacement[] {
  const last = header.layout.length - 1;
  const short = rows.filter(({ row }) => endsShort(row, last));
  if (short.length === 0 || short.length > rows.length / 4) return [];
  const patterns = groupBy(rows, ({ row }) => patternOf(row.cells, last + 1));
  const textsIn = (column: number): Map<string, Command[]> =>
    groupBy(rows, ({ row }) => nameKey(cellText(row.cells[column])));
  const [own, next] = [textsIn(last - 1), textsIn(last)];
  return short.flatMap((command) => {
    const [pattern, text] = [patternOf(command.row.cells, last + 1), nameKey(cellText(command.row.cells[last - 1]))];
    const errors = unknown.get(rowKey(placeOf(command))) ?? [];
    const isUsual = (gap: number): boolean =>
      [..."-nt"].some(
        (kind) => (patterns.get(pattern.slice(0, gap) + kind + pattern.slice(gap, -1))?.length ?? 0) >= 3,
      );
    const gap = [...pattern].findIndex((_, index) => index < pattern.length - 1 && isUsual(index));
    const hasMovedNumber = pattern.includes("n", gap) && patterns.get(pattern)?.length === 1;
    if (gap < 0 || own.get(text)?.length !== 1 || !(next.has(text) || (hasMovedNumber && errors.length > 0))) return [];

    const [field, meant] = [header.layout[last - 1]?.name, header.layout[last]?.name];
    const message = `${quote(cellText(command.row.cells[last - 1]))} stands as this record's ${field}, and looks like its ${meant}. If a cell was deleted, insert it again, and check the amount's column.`;
    const found = finding("shifted-cells", placeOf(command, last - 1), () => message);
    // The unknown category's fix would declare the description, and hide the slip.
    return { found: errors.length > 0 ? { ...found, severity: "error" } : found, replaces: errors };
  });
}

/** If every record has a value in a column that the header does not name, the slip is in the header. */
function shortHeader(
  { command }: Header,
  rows: readonly Command[],
  ignored: ReadonlyMap<string, Finding[]>,
): Replacement[] {
  const findings = rows.flatMap((row) => ignored.get(rowKey(placeOf(row))) ?? []);
  const [column, other] = new Set(findings.map(({ at }) => (isCellPlace(at) ? at.column : 0)));
  if (rows.length < 3 || findings.length < rows.length || column === undefined || other !== undefined) return [];
  const message = `All ${counted(rows.length, "record")} under this header have a value in this column, which is not counted. Name its field, and check that the other names stand over their values.`;
  return [{ found: finding("ignored-cell", placeOf(command, column), () => message), replaces: findings }];
}

export function checkShiftedCells(draft: Draft, headers: readonly Header[]): void {
  const { findings } = draft.problems;
  const byRow = (wanted: ProblemCode): Map<string, Finding[]> =>
    groupBy(
      findings.filter(({ code }) => code === wanted),
      ({ at }) => rowKey(at),
    );
  const [unknown, ignored] = [byRow("unknown-account"), byRow("ignored-cell")];
  const records = draft.parsed.named("AddRecord");
  // Sorting a long book's rows by their headers takes longer than reading them, and is seldom needed.
  const lasts = [...new Set(headers.map(({ layout }) => layout.length - 1))];
  if (ignored.size === 0 && !records.some(({ row }) => lasts.some((last) => endsShort(row, last)))) return;
  const rows = new Map<Account | undefined, Map<string, Command[]>>();
  for (const [account, own] of groupBy(records, ({ row }) => draft.declarations.account(cellText(row.cells[1]))))
    rows.set(
      account,
      groupBy(own, ({ row }) => nameKey(cellText(row.cells[METHOD_COLUMN]))),
    );
  const replacements = headers.flatMap((header) => {
    const own = rows.get(header.account)?.get(nameKey(header.method)) ?? [];
    return [...shiftedRecords(header, own, unknown), ...(ignored.size > 0 ? shortHeader(header, own, ignored) : [])];
  });
  draft.problems.withdraw(replacements.flatMap(({ replaces }) => replaces));
  for (const { found, replaces } of replacements) {
    draft.problems.add(found);
    for (const each of replaces) draft.problems.blame(each, found);
  }
}
