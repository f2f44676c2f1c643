import {
  type AcceptedSuggestions,
  type CategoryEdits,
  type CategoryRequest,
  counted,
  type Refusal,
  type SuggestionHandle,
} from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { markEdited } from "../places.ts";
import { keepUpLive } from "../register/keep-up.ts";
import type { Question } from "../thread.ts";

const RULES_HEADING = [["* Each rule gives a category to the lines whose description holds its text. The first wins."]];

/** Asks for edits once the worker has the book as it stands, and makes them. */
async function giveCategories<Given extends Extract<CategoryEdits, { kind: "edits" }>>(
  app: App,
  question: Question<Given | Refusal>,
): Promise<Given> {
  const { excel, book } = app;
  await book.catchUp();
  const answer = await book.ask(question);
  if (answer.kind === "refusal") throw new ExcelFailure("other", answer.message);
  const { edits } = answer;
  await excel.applyEdits(edits, { heading: RULES_HEADING });
  markEdited(app, edits);
  // Excel may tell of moved rows late, and until then the next category would go to the wrong one.
  if (edits.some(({ kind }) => kind === "insert")) book.forget();
  await keepUpLive(app);
  return answer;
}

/** Gives lines a category, by a rule or in their rows, and declares it if it is new. Resolves to whether it did. */
export const categorize = (app: App, request: CategoryRequest): Promise<boolean> =>
  app.notices.attempt("The category was not given", () =>
    giveCategories(app, (worker) => worker.categoryEdits(request)),
  );

/** Resolves to whether they were accepted, which is all or none. */
export const acceptSuggestions = (app: App, handles: readonly SuggestionHandle[]): Promise<boolean> =>
  app.notices.attempt("Nothing was accepted", async () => {
    const { lineCount, ruleCount } = await giveCategories<AcceptedSuggestions>(app, (worker) =>
      worker.suggestionEdits(handles),
    );
    const lines = ruleCount > 0 ? [`${counted(ruleCount, "new rule")} will do the same for later lines.`] : [];
    await app.notices.tell({ tone: "success", title: `Gave ${counted(lineCount, "line")} a category`, lines });
  });
