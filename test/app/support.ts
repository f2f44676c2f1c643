import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import { afterEach, vi } from "vitest";
import { followWorkbook, startApp } from "../../src/app/index.ts";
import { createCalls } from "../../src/app/worker/calls.ts";
import { registerCommands } from "../../src/commands/index.ts";
import { columnIndex } from "../../src/engine/index.ts";
import { placeName, workbookOf } from "../support/books.ts";
import { startOffice } from "../support/office.ts";

export const SMALL_BOOK = `
  account ; Checking ; Bank ; 1 ; Everyday account
  account ; Savings ; Bank ; 2
  AddHeader ; Checking ; Day ; Year ; Month ; Date ; SeqNumber ; Plus ; Minus ; Description
  AddRecord ; Checking ; Day ; 2026 ; 1 ; 5 ; 1 ; 1000 ; ; Pay
  AddRecord ; Checking ; Day ; 2026 ; 1 ; 9 ; 1 ; ; 47.07 ; Museum
  add ; Savings ; Year ; 2026 ; Month ; 1 ; Date ; 31 ; Plus ; 200`;

const cleanUps = [];
afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

/**
 * The workers' code in this process, behind real message ports. `hold(name)` keeps the next call of that name from
 * answering, as a long calculation would.
 */
function inProcessWorkers() {
  const workers = { running: 0, calls: [], holds: new Map(), messages: 0, unanswered: new Map() };
  const start = () => {
    const { port1, port2 } = new MessageChannel();
    let queue = Promise.resolve();
    const calls = Object.entries(createCalls()).map(([name, call]) => [
      name,
      (...given) => {
        workers.calls.push(name);
        const hold = workers.holds.get(name);
        workers.holds.delete(name);
        // A busy worker answers nothing else.
        if (hold) queue = queue.then(hold);
        return queue.then(() => call(...given));
      },
    ]);
    expose(Object.fromEntries(calls), port1);
    workers.running++;
    cleanUps.push(() => port1.close());
    const count = (step) => {
      workers.messages++;
      if (workers.unanswered.has(port2)) workers.unanswered.set(port2, workers.unanswered.get(port2) + step);
    };
    const send = port2.postMessage.bind(port2);
    workers.unanswered.set(port2, 0);
    port2.on("message", () => count(-1));
    return Object.assign(port2, {
      postMessage: (...message) => (count(1), send(...message)),
      terminate: () => (workers.running--, workers.unanswered.delete(port2), port1.close()),
    });
  };
  const hold = (name) => {
    const gate = {};
    const released = new Promise((release) => (gate.release = release));
    gate.reached = new Promise((reach) => workers.holds.set(name, () => (reach(), released)));
    return gate;
  };
  return Object.assign(workers, { start, hold });
}

/** The host's events and replies each take a turn or two of the timers, however long a turn lasts. */
const QUIET_TURNS = 10;

/** Resolves once nothing is on its way between Excel, the add-in and its workers. */
async function quiet({ traffic }, workers) {
  const activity = () => `${traffic.requests} ${workers.messages}`;
  for (let turns = 0; turns < QUIET_TURNS;) {
    const before = activity();
    await new Promise((resolve) => setTimeout(resolve));
    const isAsking = [...workers.unanswered.values()].some((count) => count > 0);
    turns = isAsking || activity() !== before ? 0 : turns + 1;
  }
}

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** The add-in with its pane closed, on a workbook or on rows as `workbookOf` takes them. */
export async function startAddIn(book, options) {
  const host = await startOffice({ name: "book.xlsx", ...options });
  if (book) host.user.open(book.sheets ? book : workbookOf(book));
  return { host, ...(await startAgain(host)) };
}

/** As when the workbook is closed and opened: only what it stores is left. */
export async function startAgain(host) {
  const workers = inProcessWorkers();
  const starting = startApp(workers.start);
  registerCommands(starting);
  const app = await starting;
  const idle = () => until(() => assert(app.jobs.progress.get() === undefined));
  const settled = async () => {
    await until(async () => {
      await quiet(host, workers);
      assert(!app.book.state.get().isStale && app.row.state.get().selected);
    });
    return app.book.state.get().summary;
  };
  return {
    app,
    workers,
    idle,
    quiet: () => quiet(host, workers),
    /** The summary, once it has followed every change. */
    settled,
    /** Clicks the ribbon's button, and resolves to what the user is told. */
    async build() {
      await host.user.clickRibbon("buildReport");
      await idle();
      return app.notices.current.get();
    },
    /** As the page does, which runs whether or not the pane shows. */
    follow: () => void cleanUps.push(followWorkbook(app)),
    openPane() {
      app.pane.set("open");
      cleanUps.push(followWorkbook(app), app.row.showHelp());
      return settled();
    },
  };
}

function assert(condition) {
  if (!condition) throw new Error("Not yet");
}

/** `sheet1!B3` as the host takes it. */
export function at(place) {
  const [, tab, letters, number] = /^(.+)!([A-Z]+)(\d+)$/.exec(place);
  return [tab, number - 1, columnIndex(letters)];
}

export function select(host, place) {
  const [tab, row, column] = at(place);
  host.user.select(tab, [{ top: row, left: column, bottom: row, right: column }]);
}

export const tabNames = (host) => host.view.tabs().map(({ name }) => name);
export const activeTab = (host) => host.view.tab(host.view.selection().tabId).name;
export const problemsIn = ({ problems }) => problems.map(({ code, at: place }) => `${code} ${placeName(place)}`);
export const balancesIn = ({ balances }) => Object.fromEntries(balances.map(({ account, value }) => [account, value]));
export const dialogsOf = (host) =>
  host.view.dialogs().map((address) => Object.fromEntries(new URLSearchParams(new URL(address).hash.slice(1))));

/** What a tab shows, row by row, with ` ; ` between cells. */
export function rowsOf(host, tab) {
  const { rowCount, columnCount } = host.view.tab(tab);
  if (rowCount === 0) return [];
  const rows = host.view.cells(tab, { top: 0, left: 0, bottom: rowCount - 1, right: columnCount - 1 });
  return rows.map((cells) =>
    cells
      .map(({ text }) => text)
      .join(" ; ")
      .replace(/( ; )+$/, ""),
  );
}
