import type { CategoryRequest } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";

const RULES_TAB = "sheetCategories";
const RULES_HEADING = [["* Each rule gives a category to the lines whose description holds its text. The first wins."]];

/** Writes the `categorize` row, and the account if it is new. */
export function categorize({ excel, book, notices }: App, request: CategoryRequest): Promise<boolean> {
  return notices.attempt("No rule was added", async () => {
    await book.catchUp();
    const answer = await book.ask((worker) => worker.categoryRows(request));
    if (answer.kind === "refusal") throw new ExcelFailure("other", answer.message);
    // The first rule wins, so a new one goes below the others and takes no line from them.
    const sheet = (await book.ask((worker) => worker.rulesTab())) ?? RULES_TAB;
    const top = await excel.appendRows(sheet, answer.rows, { heading: RULES_HEADING });
    answer.rows.forEach((_, index) => book.markRow(sheet, top + index));
    await book.catchUp().catch(() => undefined);
  });
}
