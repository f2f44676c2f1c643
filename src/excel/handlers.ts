import { toFailure } from "./failure.ts";
import { type Connection, takeTurns } from "./request.ts";
import type { RowSpan, WorkbookEvent } from "./spreadsheet.ts";

const RETRY_MILLISECONDS = 500;

/** Handlers that were added together. Excel removes them only through the context that added them. */
interface Registration {
  readonly context: Excel.RequestContext;
  readonly removals: (() => void)[];
  /** Unset where adding or removing may have failed part-way, so that no event comes twice after the next adding. */
  isLive: boolean;
}

/**
 * Excel's events, chosen so that Office.js sends no write for them. It would for `onCalculated`, for the tabs'
 * `onSelectionChanged`, and for removing `onActivated`, which therefore stays once it is added.
 */
export class ExcelHandlers {
  readonly #connection: Connection;
  readonly #raise: (event: WorkbookEvent) => void;
  readonly #isWanted: () => boolean;
  readonly #turn = takeTurns();
  #registration?: Registration;
  #hearsActivation = false;

  constructor(connection: Connection, raise: (event: WorkbookEvent) => void, isWanted: () => boolean) {
    this.#connection = connection;
    this.#raise = raise;
    this.#isWanted = isWanted;
  }

  /** Adds or removes the handlers, once no cell is being edited. A request that waited for that would hold up all others. */
  adjust(): Promise<void> {
    return this.#turn(async () => {
      for (;;) {
        try {
          return await this.#connection.turn(() => (this.#isWanted() ? this.#add() : this.#remove()));
        } catch (error) {
          if (toFailure(error).kind !== "editing") throw error;
          await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
        }
      }
    });
  }

  async #add(): Promise<void> {
    if (this.#registration?.isLive) return;
    const registration: Registration = { context: new Excel.RequestContext(), removals: [], isLive: true };
    const { workbook } = registration.context;
    const on = <Args>(source: OfficeExtension.EventHandlers<Args>, toEvent: (args: Args) => WorkbookEvent): void => {
      const handler = async (args: Args): Promise<void> => void (registration.isLive && this.#raise(toEvent(args)));
      source.add(handler);
      registration.removals.push(() => source.remove(handler));
    };
    const sheets = workbook.worksheets;
    on(workbook.onSelectionChanged, () => ({ kind: "selection" }));
    on(sheets.onAdded, () => ({ kind: "tabs" }));
    on(sheets.onDeleted, () => ({ kind: "tabs" }));
    on(sheets.onChanged, changeEvent);
    // Sorting need not raise a change.
    on(sheets.onRowSorted, sortEvent);
    on(sheets.onColumnSorted, sortEvent);
    // Going to another tab need not raise a change of selection.
    if (!this.#hearsActivation) sheets.onActivated.add(async () => this.#raise({ kind: "selection" }));
    await registration.context.sync().catch((error: unknown) => {
      registration.isLive = false;
      throw error;
    });
    this.#registration = registration;
    this.#hearsActivation = true;
  }

  async #remove(): Promise<void> {
    const registration = this.#registration;
    if (!registration) return;
    registration.isLive = false;
    for (const remove of registration.removals) remove();
    await registration.context.sync();
    this.#registration = undefined;
  }
}

const sortEvent = ({ worksheetId: tabId, source }: Pick<ChangedArgs, "worksheetId" | "source">): WorkbookEvent => ({
  kind: "structure",
  tabId,
  isRemote: source === "Remote",
});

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
