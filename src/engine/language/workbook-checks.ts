// What can be wrong with a workbook as a whole: it adds nothing to the book, or it adds the same again.
import { groupBy } from "../values/index.ts";
import { rowsSummary } from "./accepted.ts";
import { type Book, sheetRole, type Workbook } from "./book.ts";
import { keptCover, type KeptCover } from "./kept-cover.ts";
import { inEntryOrder, type ParsedBook } from "./parse.ts";
import type { ProblemLog } from "./problem-log.ts";
import { type CellPlace, finding, type Finding } from "./problem.ts";
import { areMostlyIn, recordTexts } from "./workbooks.ts";

const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1).toLowerCase();

const unreadWorkbook = (file: string): Finding =>
  finding("unread-workbook", { file }, () => ({
    message: `Nothing is read from ${file}: it has no command on a tab whose name starts with "sheet". Rename the tab that should count, or leave the file out of the book.`,
    remedy: "A folder skips a file whose name starts with x.",
  }));

const keptCopyIsRead = (file: string, { origin }: KeptCover): Finding =>
  finding(
    "kept-copy",
    { file },
    () =>
      `${file} is a kept copy of ${origin}. Any record that the book still has now counts twice. Leave the copy out of the book.`,
  );

const twinWorkbook = (file: string, first: string): Finding =>
  finding(
    "same-name",
    { file },
    () =>
      `${file} has the same name as ${first}, and many of the same records, which count twice. Leave one of the two out of the book.`,
  );

const displacingWorkbook = (workbook: Workbook): Finding => ({
  ...finding(
    "same-name",
    { file: workbook.path },
    () =>
      `This ${workbook.path} lacks many records of the ${workbook.path} that you picked before, and they no longer count. ` +
      "If these are two files, rename one and pick both.",
  ),
  // The next file of this name is news again.
  subject: () => [fileName(workbook.path), rowsSummary(workbook.sheets.flatMap(({ rows }) => rows))],
});

/** Files that a kept copy's cover names as missing, and that have not been added since. */
export function missingFromCopies({ workbooks }: Book): { file: string; at: CellPlace }[] {
  const present = new Set(workbooks.map(({ path }) => fileName(path)));
  return workbooks.flatMap((workbook) => {
    const { sheet = "", missing = [] } = keptCover(workbook) ?? {};
    return missing
      .filter(({ file }) => !present.has(fileName(file)))
      .map(({ file, row }) => ({ file, at: { file: workbook.path, sheet, row, column: 0 } }));
  });
}

/** Two years may each have a `book.xlsx`, so the name alone says nothing. */
function checkNamesakes(namesakes: readonly Workbook[], problems: ProblemLog): void {
  const seen: { path: string; records: string[]; all: Set<string> }[] = [];
  for (const workbook of namesakes) {
    const records = recordTexts(workbook);
    const all = new Set(records);
    const twin = seen.find((other) => areMostlyIn(records, other.all) || areMostlyIn(other.records, all));
    if (twin) problems.add(twinWorkbook(workbook.path, twin.path));
    seen.push({ path: workbook.path, records, all });
  }
}

export function checkWorkbooks(book: Book, { commands }: ParsedBook, problems: ProblemLog): void {
  for (const { file, at } of missingFromCopies(book)) {
    const message = `${file} was missing when this copy was made, so the figures leave it out. Add it to the book, or clear this cell to go on without it.`;
    problems.add(finding("missing-file", at, () => message));
  }
  if (book.workbooks.length < 2) return;
  const workbooks = inEntryOrder(book.workbooks).filter(({ unread }) => !unread);
  const withCommands = new Set<string>();
  for (const { tab } of commands) withCommands.add(tab.file);
  const attached = new Set(book.attachments?.map(({ workbook }) => workbook?.path));
  for (const workbook of workbooks) {
    const { path, sheets, isOpen, hasDisplaced } = workbook;
    const hasUse =
      withCommands.has(path) ||
      attached.has(path) ||
      sheets.some(({ name }) => ["map", "style"].includes(sheetRole(name)));
    const cover = keptCover(workbook);
    // A file that the copy lacks may be added to it.
    const completes = (other: string): boolean =>
      cover?.missing.some(({ file }) => fileName(file) === fileName(other)) ?? false;
    if (cover && [...withCommands].some((other) => other !== path && !completes(other)))
      problems.add(keptCopyIsRead(path, cover));
    if (!hasUse && !isOpen) problems.add(unreadWorkbook(path));
    if (hasDisplaced) problems.add(displacingWorkbook(workbook));
  }
  for (const namesakes of groupBy(workbooks, ({ path }) => fileName(path)).values()) {
    if (namesakes.length > 1) checkNamesakes(namesakes, problems);
  }
}
