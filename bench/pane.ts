// Measures the pane in Chromium, on the built add-in and a book of 100,000 rows. Alone: `npx tsx bench/pane.ts`.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import type { Frame } from "playwright-core";
import type { Cell, Workbook } from "../src/engine/index.ts";
import { type PlaygroundPage, startPlayground } from "../test/support/browser.ts";

export interface Timing {
  readonly medianMs: number;
  readonly worstMs: number;
}

export interface PaneFigures {
  readonly rows: number;
  /** From opening the workbook until its balances show. */
  readonly firstCheckMs: number;
  /** From the moment that Excel has given the selected row's cells until its help is on the page. */
  readonly rowCheck: Timing;
  /** The same, while the book is being calculated after an edit. */
  readonly rowCheckWhileBusy: Timing;
  /** From the selection itself, and so with the test host's answers and the playground's drawing of its grid. */
  readonly rowAfterSelection: Timing;
  /** From an edit until the status bar counts its problem. */
  readonly problemsAfterEdit: Timing;
  /** The pane's longest task in a full reading and an edit; 0 if none took 50 ms. The host's are left out. */
  readonly longestFreezeMs: number;
  /** The same, with a Build Report as well. */
  readonly longestFreezeWithBuildMs: number;
  /** Gzipped: the page and every script, the worker's too, that is fetched until the balances show. */
  readonly firstLoadBytes: number;
}

const ACCOUNTS = 50;
const TAB = "sheet1";
const BUILD_PATIENCE_MS = 600_000;
const [ROW_CHECKS, EDITS] = [20, 6];

function largeBook(rows: number): Workbook {
  const names = Array.from({ length: ACCOUNTS }, (_, index) => `Account${index}`);
  const lines: Cell[][] = [
    ["type", "Cash", "Plus", "Minus", "Net|c=Plus-Minus", "Balance|c=PREV+Net"],
    ...names.map((name) => ["account", name, "Cash"]),
    ...names.map((name) => ["AddHeader", name, "Day", "Year", "Month", "Date", "SeqNumber", "Plus", "Description"]),
  ];
  for (let index = lines.length; index < rows; index++) {
    const date = [2000 + (index % 25), 1 + (index % 12), 1 + (index % 28)];
    lines.push([
      "AddRecord",
      names[index % ACCOUNTS],
      "Day",
      ...date,
      index,
      (index % 9973) / 100,
      `Payee ${index % 500}`,
    ]);
  }
  return { path: "large.xlsx", sheets: [{ name: TAB, rows: lines.map((cells, index) => ({ index, cells })) }] };
}

/** The gzipped size of each of the add-in's own files that is fetched while `load` runs, by name. */
export async function filesFetched(
  { page }: PlaygroundPage,
  load: () => Promise<unknown>,
): Promise<Map<string, number>> {
  const names = new Set<string>();
  page.context().on("request", (request) => names.add(new URL(request.url()).pathname.replace(/.*\//, "")));
  await load();
  const own = [...names].filter((name) => name === "taskpane.html" || /\.[\da-f]{8}\.js$/.test(name));
  const sizeOf = (name: string): number =>
    gzipSync(readFileSync(new URL(`../dist/addin/${name}`, import.meta.url))).length;
  return new Map(own.map((name) => [name, sizeOf(name)]));
}

interface Action {
  readonly tab?: string;
  readonly row: number;
  /** Typed in the row's account cell. Without it, the row is selected. */
  readonly text?: string;
  /** What the pane then comes to show. */
  readonly awaited: string;
}

interface Lap {
  readonly total: number;
  readonly sinceRowCheck: number;
}

/** Timed inside the page, so that the browser's remote control adds nothing. */
function timed(frame: Frame, action: Action): Promise<Lap> {
  return frame.evaluate(
    ({ tab, row, text, awaited }) =>
      new Promise<Lap>((resolve) => {
        const start = performance.now();
        new MutationObserver((_, observer) => {
          if (!document.body.textContent?.includes(awaited)) return;
          observer.disconnect();
          const [end, asked] = [performance.now(), performance.getEntriesByName("rowHelp").at(-1)?.startTime ?? NaN];
          resolve({ total: end - start, sinceRowCheck: end - asked });
        }).observe(document.body, { subtree: true, childList: true, characterData: true });
        const { user } = window.parent.application.book.host;
        if (text === undefined) user.select(tab, [{ top: row, left: 1, bottom: row, right: 1 }]);
        else user.type(tab, row, 1, text);
      }),
    { tab: TAB, ...action },
  );
}

function timing(laps: readonly Lap[], part: keyof Lap): Timing {
  const sorted = laps.map((lap) => Math.round(lap[part])).sort((left, right) => left - right);
  return { medianMs: sorted[sorted.length >> 1] ?? NaN, worstMs: sorted.at(-1) ?? NaN };
}

/** Marks each request for a row's help on the page's timeline. */
function markRowChecks(frame: Frame): Promise<void> {
  return frame.evaluate(() => {
    Worker.prototype.postMessage = new Proxy(Worker.prototype.postMessage, {
      apply(post, worker, given: [{ path?: string[] }]) {
        if (given[0].path?.[0] === "rowHelp") performance.mark("rowHelp");
        return Reflect.apply(post, worker, given);
      },
    });
  });
}

/** The test host shares the pane's thread. Handing on its answers by a timer puts the pane's work in tasks of its own. */
async function watchTasks(frame: Frame): Promise<() => Promise<number>> {
  const durations = await frame.evaluateHandle(() => {
    type Callback = (reply: unknown) => void;
    const host = window.external as unknown as { Execute: (id: number, given: unknown, done: Callback) => void };
    host.Execute = new Proxy(host.Execute, {
      apply(execute, _, [id, given, done]: [number, unknown, Callback]) {
        execute(id, given, (reply) => void setTimeout(() => done(reply)));
      },
    });
    const seen = [0];
    new PerformanceObserver((tasks) => {
      for (const { name, duration } of tasks.getEntries()) if (name !== "same-origin-ancestor") seen.push(duration);
    }).observe({ type: "longtask" });
    return seen;
  });
  return async () => Math.max(...(await durations.jsonValue()));
}

export async function measurePane(rows = 100_000): Promise<PaneFigures> {
  const playground = await startPlayground();
  try {
    return await playground.use({}, (excel) => measure(excel, rows));
  } finally {
    await playground.close();
  }
}

async function measure(excel: PlaygroundPage, rows: number): Promise<PaneFigures> {
  const { page, pane } = excel;
  await pane.getByText("Start empty").waitFor();
  const files = await filesFetched(excel, async () => {
    await excel.open(largeBook(rows));
    await pane.getByText("Closing balances").waitFor();
  });
  const frame = await excel.paneFrame();
  const firstCheckMs = Math.round(await frame.evaluate(() => performance.now()));
  await pane.getByRole("tab", { name: "Tools" }).click();
  await markRowChecks(frame);

  const check = (row: number): Promise<Lap> => timed(frame, { row, awaited: `${TAB}, row ${row + 1}` });
  const [idle, busy, edits]: [Lap[], Lap[], Lap[]] = [[], [], []];
  for (let turn = 1; turn <= ROW_CHECKS; turn++) {
    idle.push(await check(Math.floor((rows * turn) / (ROW_CHECKS + 1))));
    await page.waitForTimeout(100);
  }
  for (let turn = 1; turn <= EDITS; turn++) {
    // One wrong name is one problem, however many rows have it.
    const edit = timed(frame, { row: (rows >> 1) + turn, text: `Nowhere${turn}`, awaited: `${turn} error` });
    // Past the pause that follows an edit, and into the calculation.
    await page.waitForTimeout(250);
    busy.push(await check((rows >> 2) + turn));
    edits.push(await edit);
  }
  const longestTask = await watchTasks(frame);
  await pane.getByRole("tab", { name: "Home" }).click();
  await pane.getByRole("button", { name: "Check again" }).click();
  await timed(frame, { row: rows >> 1, text: "Nowhere", awaited: `${EDITS + 1} errors` });
  const longestFreezeMs = await longestTask();
  await excel.ribbon("Build Report");
  await pane.getByText(/^Report built/).waitFor({ timeout: BUILD_PATIENCE_MS });
  return {
    rows,
    firstCheckMs,
    rowCheck: timing(idle, "sinceRowCheck"),
    rowCheckWhileBusy: timing(busy, "sinceRowCheck"),
    rowAfterSelection: timing(idle, "total"),
    problemsAfterEdit: timing(edits, "total"),
    longestFreezeMs,
    longestFreezeWithBuildMs: await longestTask(),
    firstLoadBytes: [...files.values()].reduce((sum, size) => sum + size, 0),
  };
}

export type FollowingFigures = Pick<
  PaneFigures,
  "firstCheckMs" | "problemsAfterEdit" | "longestFreezeMs" | "firstLoadBytes"
>;

/** Opens a book, misspells an account in its register again and again, and has it all read afresh. */
export async function measureFollowing(book: Workbook, tab: string, row: number): Promise<FollowingFigures> {
  const playground = await startPlayground();
  const follow = async (excel: PlaygroundPage): Promise<FollowingFigures> => {
    const { pane } = excel;
    await pane.getByText("Start empty").waitFor();
    const files = await filesFetched(excel, async () => {
      await excel.open(book);
      await pane.getByText("Closing balances").waitFor();
    });
    const frame = await excel.paneFrame();
    const firstCheckMs = Math.round(await frame.evaluate(() => performance.now()));
    const longestTask = await watchTasks(frame);
    const edit = (turn: number): Promise<Lap> =>
      timed(frame, { tab, row, text: `Nowhere${turn}`, awaited: `Nowhere${turn}` });
    const edits: Lap[] = [];
    for (let turn = 1; turn <= EDITS; turn++) edits.push(await edit(turn));
    await pane.getByRole("button", { name: "Check again" }).click();
    await edit(0);
    return {
      firstCheckMs,
      problemsAfterEdit: timing(edits, "total"),
      longestFreezeMs: await longestTask(),
      firstLoadBytes: [...files.values()].reduce((sum, size) => sum + size, 0),
    };
  };
  return playground.use({}, follow).finally(() => playground.close());
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) console.log(await measurePane());
