import type { Spreadsheet } from "../excel/index.ts";
import { isFailure } from "./notices.ts";
import { Store } from "./store.ts";

/**
 * Something that the workbook remembers. Workbooks outlive releases, so a key keeps its meaning for ever, and `parse`
 * makes the best of whatever is stored.
 */
export class Setting<T> {
  readonly value: Store<T>;
  readonly #excel: Spreadsheet;
  readonly #key: string;
  readonly #parse: (stored: unknown) => T;
  /** A read-only workbook takes no setting. The choice then holds until the workbook is closed. */
  #isUnsaved = false;
  #changes = 0;

  constructor(excel: Spreadsheet, key: string, parse: (stored: unknown) => T) {
    this.#excel = excel;
    this.#key = key;
    this.#parse = parse;
    this.value = new Store(parse(undefined));
  }

  /** Asks the workbook again, since a co-author may have changed it. */
  async load(): Promise<T> {
    const changes = this.#changes;
    const stored = this.#parse(await this.#excel.readSetting(this.#key));
    const isNews = JSON.stringify(stored) !== JSON.stringify(this.value.get());
    if (isNews && changes === this.#changes && !this.#isUnsaved) this.value.set(stored);
    return this.value.get();
  }

  /** Takes note of a value that was stored together with something else. */
  assume(value: T): void {
    this.#changes++;
    this.value.set(value);
  }

  async save(value: T): Promise<void> {
    const earlier = this.value.get();
    this.#changes++;
    this.#isUnsaved = true;
    this.value.set(value);
    try {
      await this.#excel.writeSetting(this.#key, value);
    } catch (error) {
      if (isFailure(error, "read-only")) return;
      this.value.set(earlier);
      this.#isUnsaved = false;
      throw error;
    }
    this.#isUnsaved = false;
  }
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export type ReportDestination = "tabs" | "workbook";

export const destinationSetting = (excel: Spreadsheet): Setting<ReportDestination> =>
  new Setting(excel, "destination", (stored) => (stored === "workbook" ? "workbook" : "tabs"));
