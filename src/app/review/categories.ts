import type { CategoryRequest } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { markEdited } from "../places.ts";
import { keepUpLive } from "../register/keep-up.ts";

const RULES_HEADING = [["* Each rule gives a category to the lines whose description holds its text. The first wins."]];

/** Gives lines a category, by a rule or in their rows, and declares it if it is new. Resolves to whether it did. */
export function categorize(app: App, request: CategoryRequest): Promise<boolean> {
  const { excel, book, notices } = app;
  return notices.attempt("The category was not given", async () => {
    await book.catchUp();
    const answer = await book.ask((worker) => worker.categoryEdits(request));
    if (answer.kind === "refusal") throw new ExcelFailure("other", answer.message);
    const { edits } = answer;
    await excel.applyEdits(edits, { heading: RULES_HEADING });
    markEdited(app, edits);
    // Excel may tell of moved rows late, and until then the next category would go to the wrong one.
    if (edits.some(({ kind }) => kind === "insert")) book.forget();
    await keepUpLive(app);
  });
}
