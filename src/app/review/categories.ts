import type { CategoryRequest } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";

const RULES_HEADING = [["* Each rule gives a category to the lines whose description holds its text. The first wins."]];

/** Gives lines a category, by a rule or in their rows, and declares it if it is new. Resolves to whether it did. */
export function categorize({ excel, book, notices }: App, request: CategoryRequest): Promise<boolean> {
  return notices.attempt("The category was not given", async () => {
    await book.catchUp();
    const answer = await book.ask((worker) => worker.categoryEdits(request));
    if (answer.kind === "refusal") throw new ExcelFailure("other", answer.message);
    // A new account goes in first, so that no cell ever names one that is missing.
    for (const { at, rows } of answer.edits.filter((edit) => edit.kind === "append")) {
      const top = await excel.appendRows(at.sheet, rows, { heading: RULES_HEADING });
      rows.forEach((_, index) => book.markRow(at.sheet, top + index));
    }
    const edits = answer.edits.filter(({ kind }) => kind !== "append");
    if (edits.length > 0) await excel.applyEdits(edits);
    for (const { at } of edits) book.markRow(at.sheet, at.row);
    // Excel may tell of moved rows late, and until then the next category would go to the wrong one.
    if (edits.some(({ kind }) => kind === "insert")) book.forget();
    await book.catchUp().catch(() => undefined);
  });
}
