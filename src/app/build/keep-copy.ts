import { counted } from "../../engine/index.ts";
import type { App } from "../app.ts";
import { today } from "../today.ts";
import { noBookNotice, readEverything } from "./build-report.ts";
import { openFile, saveHint } from "./open-file.ts";

/** Opens a dated workbook of the inputs, the report and its problems. */
export function keepCopy(app: App): Promise<void> {
  return app.jobs.run("No copy was made", async (job) => {
    const thread = await readEverything(app, job);
    const summary = await thread.ask((worker) => worker.summarize());
    if (summary.isNew) return noBookNotice(summary);
    job.begin("Making the copy");
    const bytes = await thread.ask((worker) => worker.keptCopyFile(today()));
    job.begin("Opening the copy");
    const file = { what: "The copy", from: summary.file, suffix: "copy", bytes };
    const { error } = summary.counts;
    const missing = summary.problems.filter(({ code }) => code === "missing-file").map(({ message }) => message);
    return (
      (await openFile(app, file)) ?? {
        tone: error > 0 ? "warning" : "success",
        title: error > 0 ? `The copy is open, with ${counted(error, "error")}` : "The copy is open",
        lines: [...missing, saveHint(file)],
      }
    );
  });
}
