import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isLitter, isSpreadsheetName } from "../node/disk.ts";
import type { LoadOptions } from "../node/inputs.ts";

const POLL_MS = 300;

type Visit = NonNullable<LoadOptions["onVisit"]>;

/**
 * Notices changes to what a build looked at. It asks again and again rather than waiting for events, which network
 * drives do not send, and which end when a program saves by renaming a new file over the old one.
 */
export class Watcher {
  private readonly probes = new Map<string, { readonly look: () => Promise<string>; readonly seen: string }>();

  /** `output` is written by each build, and so must not start the next one. */
  constructor(private readonly output: string | undefined) {}

  /** Looks before the file is read, so that a save in the middle of a build is not missed. */
  readonly visit: Visit = async (path, kind) => {
    if (path === this.output || this.probes.has(`${kind} ${path}`)) return;
    const look = (): Promise<string> => (kind === "file" ? fileState(path) : this.folderState(path, kind));
    this.probes.set(`${kind} ${path}`, { look, seen: await look() });
  };

  /** Waits until something has changed, and has then stayed as it is for a moment. */
  async changed(): Promise<void> {
    const probes = [...this.probes.values()];
    const built = JSON.stringify(probes.map(({ seen }) => seen));
    for (let before = built; ;) {
      await sleep(POLL_MS);
      const now = JSON.stringify(await Promise.all(probes.map(({ look }) => look())));
      if (now !== built && now === before) return;
      before = now;
    }
  }

  private async folderState(folder: string, kind: "workbooks" | "statements"): Promise<string> {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => undefined);
    const names = entries?.flatMap((entry) => (entry.isDirectory() || isLitter(entry.name) ? [] : [entry.name]));
    const matters = (name: string): boolean =>
      (kind === "statements" || isSpreadsheetName(name)) && join(folder, name) !== this.output;
    return names ? `/${names.filter(matters).sort().join("/")}` : fileState(folder);
  }
}

async function fileState(path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) return "missing";
  return stats.isDirectory() ? "folder" : [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(" ");
}
