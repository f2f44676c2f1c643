import { toFailure } from "./failure.ts";
import type { Channel } from "./request.ts";
import type { RowSpan, WorkbookEvent } from "./spreadsheet.ts";

const RETRY_MILLISECONDS = 500;

type Listener = (event: WorkbookEvent) => void;

/** Listens to Excel once, however many listen to it. */
export class Events {
  /** Changes on the report's tabs are no changes to the book. */
  readonly generatedTabIds = new Set<string>();
  readonly #listeners = new Set<Listener>();
  #registration?: Promise<void>;
  /** While a report is written, the events that wait to be sorted from our own. */
  #held?: WorkbookEvent[];

  async subscribe(channel: Channel, listener: Listener): Promise<() => void> {
    this.#registration ??= this.#registerOnceFree(channel).catch((error: unknown) => {
      this.#registration = undefined;
      throw error;
    });
    await this.#registration;
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  async holdDuring<T>(work: () => Promise<T>): Promise<T> {
    const held: WorkbookEvent[] = (this.#held = []);
    try {
      return await work();
    } finally {
      this.#held = undefined;
      for (const event of held) if ("tabId" in event) this.#raise(event);
      this.#raise({ kind: "tabs" });
      this.#raise({ kind: "selection" });
    }
  }

  /** The add-in may start while a cell is being edited. A request that waited for that would hold up all others. */
  async #registerOnceFree(channel: Channel): Promise<void> {
    for (;;) {
      try {
        return await channel.tell((workbook) => this.#register(workbook.worksheets));
      } catch (error) {
        if (toFailure(error).kind !== "editing") throw error;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      }
    }
  }

  #register(sheets: Excel.WorksheetCollection): void {
    const onSelection = async (): Promise<void> => this.#raise({ kind: "selection" });
    const onTabs = async (): Promise<void> => this.#raise({ kind: "tabs" });
    sheets.onSelectionChanged.add(onSelection);
    // Going to another tab need not raise a change of selection.
    sheets.onActivated.add(onSelection);
    sheets.onAdded.add(onTabs);
    sheets.onDeleted.add(onTabs);
    // Sorting need not raise a change.
    const onSorted = async ({
      worksheetId: tabId,
      source,
    }: Pick<ChangedArgs, "worksheetId" | "source">): Promise<void> =>
      this.#raise({ kind: "structure", tabId, isRemote: source === "Remote" });
    sheets.onRowSorted.add(onSorted);
    sheets.onColumnSorted.add(onSorted);
    sheets.onChanged.add(async (change) => this.#raise(changeEvent(change)));
    sheets.onCalculated.add(async ({ worksheetId: tabId, address }) => {
      // Reading a whole tab can make Excel calculate, so an event that names no rows could go round for ever.
      const rows = rowsOf(address ?? "");
      if (rows) this.#raise({ kind: "calculated", tabId, rows });
    });
  }

  #raise(event: WorkbookEvent): void {
    if ("tabId" in event && this.generatedTabIds.has(event.tabId)) return;
    if (this.#held) this.#held.push(event);
    else for (const listener of [...this.#listeners]) listener(event);
  }
}

type ChangedArgs = Pick<Excel.WorksheetChangedEventArgs, "worksheetId" | "address" | "changeType" | "source">;

export function changeEvent({ worksheetId: tabId, address, changeType, source }: ChangedArgs): WorkbookEvent {
  const isRemote = source === "Remote";
  const rows = rowsOf(address);
  if (rows && changeType === "RangeEdited") return { kind: "rows", tabId, rows, isRemote };
  const sign = changeType === "RowInserted" ? 1 : changeType === "RowDeleted" ? -1 : 0;
  const isShift = rows && sign !== 0 && /^\d+:\d+$/.test(address);
  return {
    kind: "structure",
    tabId,
    isRemote,
    ...(isShift && { shift: { row: rows.top, count: sign * (rows.bottom - rows.top + 1) } }),
  };
}

/** The form of an event's address is not documented, so any that is not plain gives nothing. */
function rowsOf(address: string): RowSpan | undefined {
  const numbers = address.split(/[,:]/).map((corner) => Number(/^\$?[A-Z]{0,3}\$?(\d+)$/.exec(corner)?.[1]) - 1);
  if (numbers.some(Number.isNaN)) return undefined;
  return {
    top: numbers.reduce((one, other) => Math.min(one, other)),
    bottom: numbers.reduce((one, other) => Math.max(one, other)),
  };
}
