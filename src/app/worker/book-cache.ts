import { type Book, type Compilation, compile, markTables, type Sheet } from "../../engine/index.ts";
import type { ExcelTab } from "../../excel/index.ts";
import { bookOf } from "../files/book-of.ts";
import type { ReadFile } from "../files/read-files.ts";
import { type Delivery, type Shift, Tabs } from "./tabs.ts";

interface Results {
  sheets?: readonly Sheet[];
  book?: Book;
  ledger?: Compilation;
}

/** All that one worker holds: the inputs, and what has been worked out from them since they last changed. */
export class BookCache {
  readonly tabs = new Tabs();
  #name = "";
  #files: readonly ReadFile[] = [];
  #results: Results = {};
  #revision = 0;

  /** The open workbook's name. */
  get name(): string {
    return this.#name;
  }

  /** Grows with each change. */
  get revision(): number {
    return this.#revision;
  }

  setTabs(name: string, tabs: readonly ExcelTab[]): void {
    if (this.tabs.setList(tabs) || name !== this.#name) this.#startOver();
    this.#name = name;
  }

  take(delivery: Delivery): void {
    if (this.tabs.take(delivery)) this.#startOver();
  }

  shift(shift: Shift): void {
    this.tabs.shift(shift);
    this.#startOver();
  }

  setFiles(files: readonly ReadFile[]): void {
    if (files.length + this.#files.length > 0) this.#startOver();
    this.#files = files;
  }

  /** The ids of the tabs that `table` rows name. */
  tableIds(): string[] {
    const names = this.#sheets().flatMap(({ name, isTable }) => (isTable ? name : []));
    return this.tabs.list.flatMap(({ id, name }) => (names.includes(name) ? id : []));
  }

  #sheets(): readonly Sheet[] {
    return (this.#results.sheets ??= markTables(this.tabs.sheets()));
  }

  book(): Book {
    return (this.#results.book ??= bookOf({ path: this.#name, sheets: this.#sheets() }, this.#files));
  }

  ledger(): Compilation {
    return (this.#results.ledger ??= compile(this.book()));
  }

  #startOver(): void {
    this.#results = {};
    this.#revision++;
  }
}
