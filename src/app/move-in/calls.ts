import {
  countProblems,
  fewRefusals,
  movedBook,
  type MovePlan,
  type MoveRequest,
  planMove,
  planTable,
  type Refusal,
  remarkText,
  type Report,
  type Sheet,
  shownMove,
  type ShownMove,
  type TableAnswers,
  type TablePlan,
} from "../../engine/index.ts";
import { reportFeed, type ReportFeed, type ReportOutline, type RowBlock } from "../../excel/index.ts";
import { withWorkbooksOpen } from "../import/workbooks.ts";
import { withMovedStarter } from "../start/new-book.ts";
import type { BookCache } from "../worker/book-cache.ts";
import { fileBytes } from "../worker/xlsx.ts";

export type MadeBook =
  { readonly outline: ReportOutline; readonly warnings: number } | { readonly refusals: readonly string[] };

export interface MoveInCalls {
  planTable(sheet: Sheet, answers: TableAnswers): TablePlan | Refusal;
  previewMove(request: MoveRequest): Promise<ShownMove>;
  /** Makes the book and proves it. The next two calls give what it made. */
  makeMovedBook(request: MoveRequest): Promise<MadeBook>;
  movedRows(sheetId: string, firstRow: number): Promise<RowBlock>;
  movedFile(): Promise<Uint8Array>;
}

async function planOf(request: MoveRequest): Promise<MovePlan> {
  const opened = await withWorkbooksOpen(request.files.map((file) => ({ file })));
  return planMove({ ...request, files: opened.map(({ file }) => file) });
}

export function moveInCalls(cache: BookCache): MoveInCalls {
  let last: { report: Report; feed: ReportFeed } | undefined;
  const made = (): { report: Report; feed: ReportFeed } => {
    if (!last) throw new Error("No book has been moved in");
    return last;
  };
  return {
    planTable: (sheet, answers) => planTable(cache.book(), sheet, answers),
    previewMove: async (request) => shownMove(await planOf(request)),
    async makeMovedBook(request) {
      const plan = await planOf(request);
      const book = movedBook(plan, "book.xlsx");
      if ("refusals" in book) return { refusals: fewRefusals(book.refusals).map(remarkText) };
      const report = withMovedStarter(book.report, plan);
      last = { report, feed: reportFeed(report) };
      return { outline: last.feed.outline, warnings: countProblems(book.problems, "warning") };
    },
    movedRows: (sheetId, firstRow) => made().feed.rows(sheetId, firstRow),
    movedFile: () => fileBytes(made().report, { isOutput: false }),
  };
}
