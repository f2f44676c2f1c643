import { Events } from "./events.ts";
import { cancelled, toFailure } from "./failure.ts";
import { randomDigits } from "./mark.ts";
import { openWorkbook, waitForExcel } from "./office.ts";
import { FormulaWatch } from "./read/formulas.ts";
import { readSheets, readTabs } from "./read/rows.ts";
import { Channel, type Connection, takeTurns } from "./request.ts";
import { readSelectedRow, readSelection, select } from "./selection.ts";
import { readSetting, writeSetting } from "./settings.ts";
import type { Spreadsheet, TabRead, Watch } from "./spreadsheet.ts";
import { listTabs } from "./tabs.ts";

type Changes = typeof import("./changes.ts");

/** A read of no more rows than this need not wait for a long operation. */
const ROWS_IN_A_GLANCE = 200;

/** Waits for Excel, and fails with `too-old` where it lacks what the add-in needs. Call it once. */
export async function connect(): Promise<Spreadsheet> {
  await waitForExcel();
  const connection: Connection = { turn: takeTurns(), id: randomDigits(), uses1904: false };
  const [operationTurn, events, formulas] = [takeTurns(), new Events(connection), new FormulaWatch()];

  /** Its requests go between those of the operation that is running. */
  const glance = <T>(work: (channel: Channel) => Promise<T>, watch?: Watch): Promise<T> =>
    work(new Channel(connection, watch)).catch((error: unknown) => Promise.reject(toFailure(error)));
  const operate = <T>(work: (channel: Channel) => Promise<T>, watch: Watch = {}): Promise<T> =>
    unlessAbandoned(watch, (watched) => operationTurn(() => glance(work, watched)));
  const change = <T>(work: (changes: Changes, channel: Channel) => Promise<T>, watch: Watch = {}): Promise<T> =>
    unlessAbandoned(watch, (watched) =>
      operationTurn(async () => {
        const changes = await import(/* webpackChunkName: "changes" */ "./changes.ts");
        return glance((channel) => work(changes, channel), watched);
      }),
    );
  const reading = (reads: readonly TabRead[]): typeof operate =>
    reads.length === 1 && reads.every(({ rows }) => rows && rows.bottom - rows.top < ROWS_IN_A_GLANCE)
      ? glance
      : operate;

  return {
    name: () => glance(readName),
    listTabs: () =>
      operate(async (channel) => {
        const tabs = await listTabs(channel);
        for (const { id, isGenerated } of tabs) if (isGenerated) events.generatedTabIds.add(id);
        return tabs;
      }),
    readTabs: (reads, onBlock, watch) => reading(reads)((channel) => readTabs(channel, reads, onBlock, watch), watch),
    readSheets: (reads, watch) => reading(reads)((channel) => readSheets(channel, reads, watch), watch),
    recalculatedRows: (tabs) =>
      operate((channel) =>
        formulas.changedRows(
          channel,
          tabs.map(({ id }) => id),
        ),
      ),
    writeReport: (feed, options) =>
      change(
        (changes, channel) =>
          events.holdDuring(() =>
            changes.writeReport(channel, feed, options?.hasErrors ?? false, events.generatedTabIds),
          ),
        options,
      ),
    addPivot: (table, layout) => change((changes, channel) => changes.addPivot(channel, table, layout)),
    markReportOld: () => change((changes, channel) => events.holdDuring(() => changes.markReportOld(channel))),
    openWorkbook: (bytes) =>
      operate(async (channel) => {
        // It would wait in silence for a cell that is being edited.
        await readName(channel);
        await connection.turn(() => openWorkbook(bytes));
      }),
    selection: () => glance(readSelection),
    selectedRow: () => glance(readSelectedRow),
    select: (sheet, row, column) => operate((channel) => select(channel, sheet, row, column)),
    subscribe: (listener) => glance(() => events.subscribe(listener)),
    applyEdits: (edits, options) => change((changes, channel) => changes.applyEdits(channel, edits, options)),
    checkEdits: (edits) => change(async (changes, channel) => void (await changes.checkEdits(channel, edits))),
    filteredTabs: (names) => change((changes, channel) => changes.filteredTabs(channel, names)),
    keepUp: (upkeep) => change((changes, channel) => changes.keepUp(channel, upkeep)),
    insertRows: (sheet, row, rows) => change((changes, channel) => changes.insertRows(channel, sheet, row, rows)),
    appendRows: (sheet, rows, options = {}) =>
      change((changes, channel) => changes.appendRows(channel, sheet, rows, options), options),
    addTabs: (report, watch) => change((changes, channel) => changes.addTabs(channel, report), watch),
    renameAccount: (renaming) => change((changes, channel) => changes.renameAccount(channel, renaming)),
    copyTab: (sheet, newName, edits) => change((changes, channel) => changes.copyTab(channel, sheet, newName, edits)),
    readSetting: (key) => operate((channel) => readSetting(channel, key)),
    writeSetting: (key, value) => operate((channel) => writeSetting(channel, key, value)),
  };
}

/** A request cannot be called back. Where Excel does not answer it, Cancel lets the caller go, and the work stops later. */
function unlessAbandoned<T>({ signal, onProgress }: Watch, work: (watch: Watch) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let isWaiting = false;
    const leaveIfStuck = (): void => void (isWaiting && signal?.aborted && reject(cancelled()));
    signal?.addEventListener("abort", leaveIfStuck, { once: true });
    const watch: Watch = {
      signal,
      onProgress(progress) {
        isWaiting = progress.isWaiting ?? false;
        if (!signal?.aborted) onProgress?.(progress);
        leaveIfStuck();
      },
    };
    work(watch).then(resolve, reject);
  });
}

function readName(channel: Channel): Promise<string> {
  return channel.ask((workbook) => {
    workbook.load("name");
    return () => workbook.name;
  });
}
