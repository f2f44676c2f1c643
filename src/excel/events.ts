import { ExcelHandlers } from "./handlers.ts";
import type { Connection } from "./request.ts";
import type { WorkbookEvent } from "./spreadsheet.ts";

type Listener = (event: WorkbookEvent) => void;

/** Listens to Excel once, however many listen to it, and only while any does. */
export class Events {
  /** Changes on the report's tabs are no changes to the book. */
  readonly generatedTabIds = new Set<string>();
  readonly #listeners = new Set<Listener>();
  readonly #handlers: ExcelHandlers;
  /** While a report is written, the events that wait to be sorted from our own. */
  #held?: WorkbookEvent[];

  constructor(connection: Connection) {
    this.#handlers = new ExcelHandlers(
      connection,
      (event) => this.#raise(event),
      () => this.#listeners.size > 0,
    );
  }

  async subscribe(listener: Listener): Promise<() => void> {
    const unsubscribe = (): void => {
      this.#listeners.delete(listener);
      // Handlers that Excel will not give up are silent.
      this.#handlers.adjust().catch(() => undefined);
    };
    this.#listeners.add(listener);
    await this.#handlers.adjust().catch((error: unknown) => {
      unsubscribe();
      throw error;
    });
    return unsubscribe;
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

  #raise(event: WorkbookEvent): void {
    if ("tabId" in event && this.generatedTabIds.has(event.tabId)) return;
    if (this.#held) this.#held.push(event);
    else for (const listener of [...this.#listeners]) listener(event);
  }
}
