// One slip can spoil many rows that are right. A trial without the slip tells which: their problems go with it.
import {
  acceptedWarnings,
  type Book,
  type Command,
  filledColumns,
  finding,
  type Finding,
  isCellPlace,
  type Place,
  placeOf,
  type ProblemCode,
  type ProblemList,
  rowKey,
  severityOf,
  toProblem,
  withEdits,
  withTab,
} from "../../language/index.ts";
import { columnName, groupBy } from "../../values/index.ts";
import type { Draft } from "../draft.ts";
import { blameDeclarations } from "./declarations-at-fault.ts";

/** Builds a changed book, without trials of its own. */
export type TrialBuild = (book: Book) => ProblemList;

/** These are often what another mistake leads to. Without one of them, no trial is worth its time. */
const MAY_FOLLOW: readonly ProblemCode[] = [
  "balance-mismatch",
  "link-not-found",
  "link-dropped",
  "unbalanced",
  "missing-header",
  "misplaced-command",
  "header-mismatch",
  "missed-bill",
  "uncategorized",
  "stale-marker",
  "unused-rule",
  "unused-opening",
  "odd-name",
];
const MOST_CAUSES = 50;

/** Tells whether a trial's book still has a finding's problem. */
function remainsIn({ problems, unlisted, accepted = [] }: ProblemList): (found: Finding) => boolean {
  const left = new Set(
    [...problems, ...accepted.map(({ problem }) => problem)].map(({ code, at }) => code + rowKey(at)),
  );
  return ({ code, at }) => left.has(code + rowKey(at)) || unlisted.some((rest) => rest.code === code);
}

const FEWEST_SHIFTED_ROWS = 3;

/** The first column after A that is empty in all of some rows, though most of them go on to its right. */
function emptyColumn(commands: readonly Command[]): number | undefined {
  const filled = new Set(commands.flatMap(({ row }) => filledColumns(row.cells)));
  let column = 1;
  while (filled.has(column)) column++;
  const moved = commands.filter(({ row }) => filledColumns(row.cells, column).length > 0);
  return moved.length >= FEWEST_SHIFTED_ROWS ? column : undefined;
}

/** A column that was inserted in a tab spoils its rows. It is the cause if they are right without it. */
function insertedColumns({ book, parsed, problems }: Draft, trial: TrialBuild): Finding[] {
  const tabOf = (at: Place): string => (isCellPlace(at) ? rowKey({ ...at, row: 0 }) : "");
  const spoiled = groupBy(
    problems.findings.filter((found) => severityOf(found) !== "note"),
    ({ at }) => tabOf(at),
  );
  if (![...spoiled.values()].some((findings) => findings.length >= FEWEST_SHIFTED_ROWS)) return [];
  const suspects = [...groupBy(parsed.commands, ({ tab }) => tab).values()].flatMap((commands) => {
    const findings = (commands[0] && spoiled.get(tabOf(placeOf(commands[0])))) ?? [];
    const column = findings.length >= FEWEST_SHIFTED_ROWS ? emptyColumn(commands) : undefined;
    const first = findings[0]?.at;
    if (column === undefined || !first || !isCellPlace(first)) return [];
    const at = { ...first, column };
    const message = `Column ${columnName(column)} of this tab is empty, and the cells to its right stand one column too far. Delete the column.`;
    const mend = (whole: Book): Book =>
      withTab(whole, at, (sheet) => ({
        ...sheet,
        rows: sheet.rows.map(({ index, cells }) => ({ index, cells: cells.toSpliced(column, 1) })),
      }));
    return [{ cause: { ...finding("shifted-cells", at, () => message), mend }, findings }];
  });
  if (suspects.length === 0) return [];
  const tried = trial(suspects.reduce((mended, { cause }) => cause.mend(mended), book));
  const left = groupBy(
    tried.problems.filter(({ severity }) => severity !== "note"),
    ({ at }) => tabOf(at),
  );
  return suspects
    .filter(
      ({ cause, findings }) =>
        tried.unlisted.length === 0 && (left.get(tabOf(cause.at))?.length ?? 0) * 4 < findings.length,
    )
    .map(({ cause }) => cause);
}

/** An error whose fix only respells its own cell, or the cells with one name. */
function respelling(found: Finding): Finding[] {
  const edits = toProblem(found).fix?.edits ?? [];
  const isInPlace =
    edits.length > 0 &&
    edits.every((edit) => edit.kind === "set" && (found.lacks || rowKey(edit.at) === rowKey(found.at)));
  return isInPlace ? [found] : [];
}

/** Leaves one problem for each cause. The figures stay those of the book as it is: a guess never reaches them. */
export function leaveCausesOnly(draft: Draft, trial: TrialBuild): void {
  const { book, parsed, problems } = draft;
  const columns = insertedColumns(draft, trial);
  if (columns.length === 0) blameDeclarations(draft);
  // What the user has called right is the cause of nothing, or accepting it would silence the others too.
  const accepted = acceptedWarnings(book, parsed, problems);
  const all = [...columns, ...problems.findings.filter((found) => !accepted.has(found))];
  const known = columns.length > 0 ? columns : all.filter(({ mend }) => mend).slice(0, MOST_CAUSES);
  const isError = (found: Finding): boolean => severityOf(found) === "error";
  const causes =
    known.length > 0 || !all.some(({ code }) => MAY_FOLLOW.includes(code))
      ? known
      : all.filter(isError).slice(0, MOST_CAUSES).flatMap(respelling);
  if (causes.length === 0 || causes.length === all.length) return;

  const respelt = withEdits(
    book,
    causes.flatMap((cause) => (cause.mend ? [] : (toProblem(cause).fix?.edits ?? []))),
  );
  const remains = remainsIn(trial(causes.reduce((mended, { mend }) => mend?.(mended) ?? mended, respelt)));
  const gone = all.filter((found) => !causes.includes(found) && !remains(found));
  // What stands for errors is an error, or the figures would seem safe.
  const standsForErrors = gone.some(isError) && !causes.some(isError);
  problems.withdraw([...gone, ...causes]);
  for (const found of gone) if (causes[0] && severityOf(found) !== "note") problems.blame(found, causes[0]);
  for (const cause of causes) problems.add(standsForErrors ? { ...cause, severity: "error" } : cause);
}
