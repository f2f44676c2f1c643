import type { App } from "../app.ts";
import { readEverything } from "../build/build-report.ts";

const NOT_MADE = "The sheet was not made";

/** Adds an invoice as a new tab of the user's own, which no build reads, rewrites or removes. */
export function addInvoiceTab(app: App, number: string): Promise<void> {
  return app.jobs.run(NOT_MADE, async (job) => {
    const thread = await readEverything(app, job);
    const taken = (await app.excel.listTabs()).map(({ name }) => name);
    const tab = await thread.ask((worker) => worker.invoiceTab(number, taken));
    if (tab.kind === "refusal") return { tone: "error", title: NOT_MADE, lines: [tab.message] };
    const { name, outline, rows, cautions } = tab;
    const sheet = { ...outline, rows: (first = 0) => rows.filter(({ index }) => index >= first) };
    job.begin("Writing the sheet");
    await app.excel.addTabs({ sheets: [sheet], activeSheet: sheet.name, names: [] }, job.watch);
    return {
      tone: cautions.length > 0 ? "warning" : "success",
      title: `${name} is ready to print`,
      lines: [...cautions, `Print the tab "${sheet.name}", or save it as a PDF. You can delete it afterwards.`],
    };
  });
}
