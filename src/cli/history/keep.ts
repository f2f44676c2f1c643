import type { Inputs } from "../../node/inputs.ts";
import { type FileContent, type Staging, digestOf, writeFiles } from "../../node/staging.ts";
import { type BuildId, dayOf, listBuilds, historyPath } from "./builds.ts";
import { copyFolderFiles } from "../../node/copy-folder.ts";
import { unfinishedLog } from "./log.ts";

export interface BuildFiles {
  readonly report: FileContent;
  readonly oneBook?: FileContent;
  /** Called once the others are written, so that it can say how long they took. */
  readonly log: (id: BuildId, time: Date) => string;
}

/** The log is made first, and only one process can make it, so two builds never share a number. */
async function claimNumber(staging: Staging, home: string, day: string): Promise<BuildId> {
  const last = (await listBuilds(home)).findLast((id) => id.day === day);
  for (let number = (last?.number ?? -1) + 1; ; number++) {
    const id = { day, number };
    if (await staging.claim(historyPath(home, "log", id), unfinishedLog(id))) return id;
  }
}

/** Adds a build to the history. */
export function keepBuild(inputs: Inputs, { report, oneBook, log }: BuildFiles): Promise<BuildId> {
  const { home } = inputs;
  const time = new Date();
  return writeFiles(async (staging) => {
    const id = await claimNumber(staging, home, dayOf(time));
    const rpt = await staging.create(historyPath(home, "rpt", id), report);
    const eob = oneBook && (await staging.create(historyPath(home, "eob", id), oneBook));
    const text = log(id, time);
    await staging.createFolder(
      historyPath(home, "copy", id),
      copyFolderFiles(inputs, { rpt, eob, log: digestOf(text) }),
    );
    await staging.replace(historyPath(home, "log", id), text);
    return id;
  });
}
