import type { App } from "../app.ts";
import type { Notice } from "../notices.ts";
import { builtNotice, noBookNotice, readEverything, writeTabs } from "./build-report.ts";

const TITLE = "No PivotTable was made";

/** Builds the report as tabs, whatever its destination, since a PivotTable needs its table in this workbook. */
export function makeFirstPivot(app: App): Promise<void> {
  return app.jobs.run(TITLE, async (job): Promise<Notice> => {
    const summary = await (await readEverything(app, job)).ask((worker) => worker.summarize());
    app.book.compareWith(summary);
    if (summary.isNew) return noBookNotice(summary);
    job.begin("Laying out the report");
    const outcome = await writeTabs(app, job, summary);
    const built = builtNotice(summary, outcome);
    const refusal = (...reasons: string[]): Notice => ({
      tone: "warning",
      title: TITLE,
      lines: [...reasons, ...built.lines],
      mustBeHeard: true,
    });
    const [table] = outcome.tables;
    if (!table)
      return refusal(
        "It needs the report's Data table, which a book gets with a Bank, Card, Income or Expense account.",
      );
    const { pivot, shortfall } = table.wanted;
    if (shortfall) return refusal();
    if (!pivot)
      return refusal(
        "It would add up different currencies. Make your own from the Data tab, with Insert > PivotTable.",
      );
    job.begin("Making the PivotTable");
    const tab = await app.excel.addPivot(table.name, pivot);
    const yours = "It is yours to rearrange, and each build refreshes it.";
    return { ...built, title: `The PivotTable is on the tab "${tab}"`, lines: [yours, ...built.lines] };
  });
}
