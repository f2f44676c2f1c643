import type { Area, Workbook } from "../../src/engine/index.ts";
import {
  createHost,
  type SelectionView,
  type TabView,
  type TestHost,
  type ThemeName,
  type User,
} from "../host/index.ts";
import { cellArea, type Point } from "./grid/selection.ts";
import { USUAL_WIDTH, widthToFit } from "./grid/text.ts";
import type { StoredSettings } from "./stored-settings.ts";

export interface Alert {
  readonly text: string;
  /** With this, the alert is a question, and has a Cancel button too. */
  readonly confirm?: { readonly label: string; readonly action: () => void };
}

const darkSystem = (): boolean => matchMedia("(prefers-color-scheme: dark)").matches;

/** All that the page shows. As in Excel, opening a workbook leaves the others open, each with its own add-in. */
export class Application {
  books: readonly OpenBook[] = [];
  book: OpenBook;
  theme: ThemeName = darkSystem() ? "dark" : "light";
  alert: Alert | undefined;
  #version = 0;
  #opened = 0;
  readonly #listeners = new Set<() => void>();

  constructor() {
    this.book = this.open();
  }

  readonly version = (): number => this.#version;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  changed(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }

  /** Without a workbook, an empty one. It takes the place of an empty one that was never touched. */
  open(workbook?: Workbook, settings?: StoredSettings): OpenBook {
    const book = new OpenBook(this, ++this.#opened, workbook, settings);
    this.books = [...this.books.filter((other) => !other.isBlank), book];
    this.show(book);
    return book;
  }

  show(book: OpenBook): void {
    this.book = book;
    this.changed();
  }

  close(book: OpenBook): void {
    this.books = this.books.filter((other) => other !== book);
    this.show(this.books.at(-1) ?? this.open());
  }

  setTheme(theme: ThemeName): void {
    this.theme = theme;
    for (const book of this.books) book.applyTheme();
    this.changed();
  }

  tell(alert: Alert | undefined): void {
    this.alert = alert;
    this.changed();
  }

  readonly tellFailure = (error: unknown): void => {
    this.tell({ text: error instanceof Error ? error.message : String(error) });
  };
}

/** Enough to meet a column's usual figures, and few enough to be quick. */
const ROWS_THAT_SET_WIDTH = 200;

/** What is being typed in a cell. */
export interface CellDraft extends Point {
  readonly tabId: string;
  readonly text: string;
  /** After `typing` over a cell an arrow key leaves it; otherwise it moves the caret. */
  readonly mode: "typing" | "amending" | "bar";
}

/** One workbook's window: the host, which holds the cells, and the little that a window adds. */
export class OpenBook {
  readonly host: TestHost;
  /** By tab: the first row and column after the frozen ones. */
  readonly scrolledTo = new Map<string, Point>();
  /** By tab: its selection when it was last in view. */
  readonly lastDrawn = new Map<string, SelectionView>();
  draft: CellDraft | undefined;
  /** Where the Tab key last went, and the column where its run began. */
  tabRun: { readonly at: Point; readonly start: number } | undefined;

  /** The add-in's page, once it has started and can take a click. */
  addin: Window | undefined;
  isUnsaved = false;
  /** How many of the workbooks that the add-in made the user has dealt with. */
  createdSeen = 0;
  /** Kept until something changes, since measuring a tab takes a pass over its rows. */
  #tab: TabView | undefined;

  constructor(
    readonly application: Application,
    readonly id: number,
    workbook?: Workbook,
    settings?: StoredSettings,
  ) {
    // Merged cells can be read from 1.13.
    this.host = createHost({ name: workbook?.path ?? `Book${id}.xlsx`, apiVersion: "1.13" });
    if (workbook) this.host.user.open(workbook, settings);
    this.host.user.setTheme(application.theme);
    this.host.user.showPane(true);
    let cellsWritten = 0;
    this.host.subscribe(() => {
      if (this.host.traffic.cellsWritten > cellsWritten) this.isUnsaved = true;
      cellsWritten = this.host.traffic.cellsWritten;
      this.#changed();
    });
  }

  get selection(): SelectionView {
    return this.host.view.selection();
  }

  get tab(): TabView {
    const { tabId } = this.selection;
    if (this.#tab?.id !== tabId) this.#tab = this.host.view.tab(tabId);
    return this.#tab;
  }

  get isPaneOpen(): boolean {
    return this.host.view.isPaneOpen();
  }

  get isBlank(): boolean {
    return !this.draft && this.host.view.tabs().length === 1 && this.tab.rowCount === 0;
  }

  #changed(): void {
    this.#tab = undefined;
    this.application.changed();
  }

  /** Does something as the user. What Excel would refuse is shown to them. */
  act(action: (user: User, tabId: string) => void): boolean {
    try {
      action(this.host.user, this.selection.tabId);
      return true;
    } catch (error) {
      this.application.tellFailure(error);
      return false;
    } finally {
      this.#changed();
    }
  }

  /** `act`, for a change that a save would keep. */
  change(action: (user: User, tabId: string) => void): boolean {
    this.isUnsaved = true;
    return this.act(action);
  }

  /** Opens the active cell, or changes what is typed in it. Without text it starts from what the cell holds. */
  edit(mode: CellDraft["mode"], text?: string): void {
    const { tabId, row, column } = this.draft ?? this.selection;
    this.act((user) => {
      if (!this.draft) user.beginEditing();
      const typed = text ?? this.draft?.text ?? this.host.view.cell(tabId, row, column).input;
      this.draft = { tabId, row, column, mode, text: typed };
    });
  }

  /** Enters what is being typed, if anything. What Excel refuses stays open, so that nothing typed is lost. */
  commit(): boolean {
    if (!this.draft) return true;
    const { tabId, text, ...cell } = this.draft;
    const isSame = text === this.host.view.cell(tabId, cell.row, cell.column).input;
    const isTaken = isSame || this.change((user) => user.type(tabId, cell.row, cell.column, text));
    if (isTaken && !isSame) this.widenFor(tabId, cellArea(cell));
    if (isTaken) this.cancel();
    else this.host.user.beginEditing();
    return isTaken;
  }

  cancel(): void {
    this.draft = undefined;
    this.act((user) => user.endEditing());
  }

  /** As in Excel, a column whose width was never set grows to show the numbers and dates that are put in it. */
  widenFor(tabId: string, area: Area): void {
    const { user, view } = this.host;
    const { columns } = view.tab(tabId);
    const bottom = Math.min(area.bottom, area.top + ROWS_THAT_SET_WIDTH - 1);
    for (let column = area.left; column <= area.right; column++) {
      if (columns[column]?.width !== undefined) continue;
      const cells = view.cells(tabId, { top: area.top, left: column, bottom, right: column }).flat();
      const width = Math.max(...cells.map(widthToFit));
      if (width > USUAL_WIDTH) user.setColumnWidth(tabId, column, width);
    }
  }

  showPane(isOpen: boolean): void {
    this.act((user) => user.showPane(isOpen));
  }

  /** Excel raises no event for a new theme: the add-in asks for it when its pane is shown. */
  applyTheme(): void {
    this.host.user.setTheme(this.application.theme);
    // Office.js keeps a theme for five seconds from this time, which would make the switch seem broken.
    if (this.addin) Reflect.deleteProperty(this.addin, "_osfOfficeThemeTimeStamp");
    if (!this.isPaneOpen) return;
    this.host.user.showPane(false);
    this.host.user.showPane(true);
  }
}
