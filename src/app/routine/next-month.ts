import type { NextMonthPlan, NextMonthRefusal } from "../../engine/index.ts";
import { ExcelFailure } from "../../excel/index.ts";
import type { App } from "../app.ts";
import { deliver } from "../live/stale.ts";

export interface MonthRequest {
  readonly sheet: string;
  /** In place of the suggested name. */
  readonly to?: string;
}

export async function previewNextMonth(
  app: App,
  { sheet, to }: MonthRequest,
): Promise<NextMonthPlan | NextMonthRefusal> {
  const { excel, book } = app;
  const reads = book.tabs.filter(({ name }) => name === sheet).map((tab) => ({ read: { tab, withFormulas: true } }));
  await deliver(excel, reads, (block) => book.ask((worker) => worker.take(block)));
  return book.ask((worker) => worker.planNextMonth(sheet, to));
}

/** Makes the tab that was previewed, unless the book has changed so that it would come out otherwise. */
export function makeNextMonth(app: App, shown: NextMonthPlan): Promise<boolean> {
  return app.notices.attempt("No tab was made", async () => {
    await app.book.catchUp();
    const plan = await previewNextMonth(app, { sheet: shown.from, to: shown.to });
    if (plan.kind === "refusal") throw new ExcelFailure("changed", plan.message);
    if (JSON.stringify(plan.edits) !== JSON.stringify(shown.edits)) {
      app.book.forget();
      throw new ExcelFailure("changed", `"${shown.from}" has changed since the preview. Look it over, then try again.`);
    }
    await app.excel.copyTab(plan.from, plan.to, plan.edits);
    app.book.hear({ kind: "tabs" });
    const isTinted = plan.edits.some((edit) => edit.isTinted);
    const lines = isTinted ? ["The tinted cells were carried over. Type this month's figures in them."] : [];
    await app.notices.tell({ tone: "success", title: `"${plan.to}" is ready`, lines });
  });
}
