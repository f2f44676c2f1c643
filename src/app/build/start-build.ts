import type { App } from "../app.ts";
import type { ReportDestination } from "../settings.ts";

/** Builds to the destination that the workbook remembers. It does nothing while a job runs. */
export const buildReport = (app: App): Promise<void> => buildTo(app, undefined);

export async function chooseDestination(app: App, destination: ReportDestination): Promise<void> {
  await app.notices.attempt("The destination was not changed", () => app.destination.save(destination));
}

function buildTo(app: App, chosen: ReportDestination | undefined): Promise<void> {
  return app.jobs.run("The report was not built", async (job) => {
    // The ribbon needs this file at once, and the steps only at the first build.
    const { runBuild } = await import("./build-report.ts");
    const asTabs = { label: "Build as tabs", take: () => void buildTo(app, "tabs") };
    return runBuild(app, job, chosen ?? (await app.destination.load()), asTabs);
  });
}
