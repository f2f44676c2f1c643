import { counted, type NameAnswer, quote } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";

/** Declares and corrects the names as answered, in one step of Undo. Resolves to whether it did. */
export function declareMissing(
  app: App,
  answers: readonly (readonly [name: string, answer: NameAnswer])[],
): Promise<boolean> {
  const { excel, book, notices } = app;
  return notices.attempt("Nothing was declared", async () => {
    await book.catchUp();
    const missing = new Set((await book.ask((worker) => worker.missingAccounts())).map(({ name }) => name));
    if (answers.some(([name]) => !missing.has(name)))
      throw new ExcelFailure("changed", "The book has changed since the list was made. Look it over, then try again.");
    try {
      await excel.applyEdits(await book.ask((worker) => worker.settleNames(answers)));
    } finally {
      book.forget();
    }
    const corrected = answers.flatMap(([name, answer]) =>
      "sameAs" in answer ? `Corrected ${quote(name)} to ${quote(answer.sameAs)}.` : [],
    );
    const declared = answers.length - corrected.length;
    await notices.tell({
      tone: "success",
      title: declared > 0 ? `Declared ${counted(declared, "name")}` : "Done",
      lines: corrected,
    });
  });
}
