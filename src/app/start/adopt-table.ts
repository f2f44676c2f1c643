import type { Refusal, TableAnswers, TablePlan } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { runStart } from "./start-book.ts";

/** Reads the tab whole, since the live book has only its top. It writes nothing. */
export async function previewTable(
  { excel, book }: App,
  name: string,
  answers: TableAnswers,
): Promise<TablePlan | Refusal> {
  const tab = (await excel.listTabs()).find((each) => each.name === name);
  const [sheet = { name, rows: [] }] = tab ? await excel.readSheets([{ tab }]) : [];
  return book.ask((worker) => worker.planTable(sheet, answers));
}

/** Makes a book of a table, by commands on a new tab. Resolves to whether it did. */
export function adoptTable(app: App, name: string, answers: TableAnswers): Promise<boolean> {
  return runStart(app, async () => {
    await app.book.catchUp();
    const plan = await previewTable(app, name, answers);
    if (plan.kind === "refusal") throw new ExcelFailure("other", plan.message);
    if (plan.faults[0]) throw new ExcelFailure("other", plan.faults[0]);
    const look = [
      { column: 1, width: 28 },
      { column: 2, width: 16 },
    ];
    await app.excel.applyEdits([
      { kind: "append", at: { file: "", sheet: plan.sheet, row: 0, column: 0 }, rows: plan.rows, look },
    ]);
    return {
      tone: "success",
      title: "Your book is ready",
      lines: [`Go on typing in ${name}. Its accounts and categories are on the tab ${plan.sheet}.`],
    };
  });
}
