import type {
  Cell,
  CellPlace,
  Edit,
  PivotLayout,
  RenamePlan,
  Report,
  ReportTable,
  Row,
  Sheet,
  SheetEdit,
  SheetLook,
  Upkeep,
} from "../engine/index.ts";
import type { ReportFeed } from "./report-feed.ts";

/**
 * The open workbook. Calls take turns, in the order that they were made, and fail with an `ExcelFailure`. Only `name`,
 * `selection`, `selectedRow` and a read of a few rows of one tab go between the requests of a longer call. Reading, checking,
 * selecting and subscribing send nothing that Office.js flags as a write, which could empty the user's Undo.
 */
export interface Spreadsheet {
  /** The workbook's file name. */
  name(): Promise<string>;
  /** In tab order. */
  listTabs(): Promise<ExcelTab[]>;
  /**
   * Hands over each tab in blocks of rows, tab after tab and from the top down. Every tab gets at least one block.
   * `onBlock` is awaited, so it must not wait for another call to the workbook. It fails with `changed` if rows come
   * or go on a tab that is half read.
   */
  readTabs(reads: readonly TabRead[], onBlock: (block: TabBlock) => unknown, options?: TabReadOptions): Promise<void>;
  /** `readTabs`, with the blocks put together: one sheet for each read. */
  readSheets(reads: readonly TabRead[], options?: TabReadOptions): Promise<Sheet[]>;
  /** By tab id, the rows whose formulas give something else than at the last call. No event tells of them. */
  recalculatedRows(tabs: readonly ExcelTab[]): Promise<ReadonlyMap<string, readonly number[]>>;

  /** Writes a report as marked tabs, and ends on its active sheet. */
  writeReport(feed: ReportFeed, options?: WriteOptions): Promise<WriteOutcome>;
  /** Makes a PivotTable of a table on a new tab of the user's, and shows it. Resolves to the tab's name. */
  addPivot(table: string, layout: PivotLayout): Promise<string>;
  /** Says at the top of each of the report's tabs that it is old. Resolves to whether all say so. */
  markReportOld(): Promise<boolean>;
  /** Opens the bytes of an .xlsx file as a separate workbook. */
  openWorkbook(bytes: Uint8Array): Promise<void>;

  /** Fails with `no-cell` where a chart is selected, or another window is in front. */
  selection(): Promise<Selection>;
  /** The selection and the cells of its active row, in one request. */
  selectedRow(): Promise<SelectedCells>;
  /** Shows the tab with this name and selects the cell. */
  select(sheet: string, row: number, column: number): Promise<void>;
  /** Resolves, once Excel is listening, to the function that ends the subscription. */
  subscribe(listener: (event: WorkbookEvent) => void): Promise<() => void>;

  /**
   * Applies all of a fix or, with the failure `changed`, none of it. Places are those before any edit; `file` is ignored.
   * Up to 2 MB it goes in one request, which is one step of Undo. It resolves to where it wrote.
   */
  applyEdits(edits: readonly Edit[], options?: Pick<AppendOptions, "heading">): Promise<CellPlace[]>;
  /** Fails where `applyEdits` would refuse, and changes nothing. */
  checkEdits(edits: readonly Edit[]): Promise<void>;
  /** Those of these tabs on which a filter hides rows. */
  filteredTabs(names: readonly string[]): Promise<string[]>;
  /** Brings the rules' notes and the dropdowns' lists up to date, as far as their tabs allow. */
  keepUp(upkeep: Upkeep): Promise<void>;
  /** Inserts rows above `row`, shifting the rest down. */
  insertRows(sheet: string, row: number, rows: readonly (readonly Cell[])[]): Promise<void>;
  /** Inserts rows below the last filled one, and resolves to the index of the first. */
  appendRows(sheet: string, rows: readonly (readonly Cell[])[], options?: AppendOptions): Promise<number>;
  /** Adds a report's sheets as the user's own, unmarked tabs. A name that any but a blank tab has is `name-taken`. */
  addTabs(report: Report, watch?: Watch): Promise<void>;
  /** Renames an account's tabs and defined names, and then applies its edits. It cannot be cancelled part-way. */
  renameAccount(renaming: Renaming): Promise<void>;
  /** Copies a tab with its formats and formulas, edits the copy and shows it. It never replaces a tab. */
  copyTab(sheet: string, newName: string, edits: readonly SheetEdit[]): Promise<void>;

  /** A JSON value that is stored in the workbook, or `undefined`. */
  readSetting(key: string): Promise<unknown>;
  /** `undefined` removes it. */
  writeSetting(key: string, value: unknown): Promise<void>;
}

export interface ExcelTab {
  /** Excel's own id, which survives renaming and moving. */
  readonly id: string;
  readonly name: string;
  readonly position: number;
  readonly isGenerated: boolean;
  /** Excel cannot tell this: it is set once the book's `table` rows have been read. */
  readonly isTable?: boolean;
  /** For a generated tab, the id of the report sheet that it shows. */
  readonly sheetId?: string;
}

/** With its last row included. */
export interface RowSpan {
  readonly top: number;
  readonly bottom: number;
}

export interface TabRead {
  readonly tab: ExcelTab;
  /** All of them, if left out. */
  readonly rows?: RowSpan;
  readonly withFormulas?: boolean;
  /** Only in a thorough read, and of at most the first 10,000 rows and 100,000 cells. */
  readonly withLook?: boolean;
}

export interface TabBlock {
  readonly tab: ExcelTab;
  /** Only rows with a filled cell. */
  readonly rows: readonly Row[];
  /** Whether this block ends its read. */
  readonly isLast: boolean;
  /** On the last block of a read that asked for it. */
  readonly look?: SheetLook;
}

export interface Watch {
  /** Stops the work between two requests, with the failure `cancelled`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface TabReadOptions extends Watch {
  /**
   * For work that the user asked for, since it sends writes: it recalculates where calculation is manual, as F9 does,
   * reads looks, and asks for the date system instead of telling it from how dates show.
   */
  readonly isThorough?: boolean;
}

export interface Progress {
  /** `checking` is the search of the report's old tabs for the user's typing. */
  readonly stage: "reading" | "checking" | "writing";
  /** From 0 to 1, within the stage. */
  readonly fraction: number;
  readonly tab?: string;
  /** Excel has not answered for some seconds: a cell may be open for typing. */
  readonly isWaiting?: boolean;
}

export interface WriteOptions extends Watch {
  /** With errors, the tabs of accounts that are gone are emptied instead of removed. */
  readonly hasErrors?: boolean;
}

/** The names of tabs, by what became of them. */
export interface WriteOutcome {
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  readonly emptied: readonly string[];
  /** Tabs that the user had typed in or added to, and the unmarked copies that keep the typing. */
  readonly kept: readonly KeptTab[];
  /** Defined names of the report that were left out, because the user has names of their own spelt so. */
  readonly skippedNames: readonly string[];
  readonly tables: readonly WrittenTable[];
  /** The user's tabs with a PivotTable that reads one of those, and that Excel would not refresh. */
  readonly stalePivots: readonly string[];
  /** What this Excel refused, in the user's words: "page setup", "charts". No figure is missing. The next build tries again. */
  readonly leftOut?: readonly string[];
}

/** A table of the report, as the workbook has it. */
export interface WrittenTable {
  readonly wanted: ReportTable;
  /** The user may have renamed it. */
  readonly name: string;
  /** Another table or a defined name has the name that the report wants. */
  readonly isNameTaken: boolean;
}

export interface KeptTab {
  readonly tab: string;
  readonly copy: string;
}

export interface Selection {
  readonly tab: ExcelTab;
  /** The active cell. */
  readonly row: number;
  readonly column: number;
  /** `cells` is one rectangle, and `areas` several. `rows` and `columns` are whole ones. */
  readonly shape: "cell" | "cells" | "rows" | "columns" | "areas";
}

export interface SelectedCells extends Selection {
  /** By column, with holes. */
  readonly cells: readonly Cell[];
}

/** Our own edits of the user's tabs raise events too. Changes on generated tabs raise none. */
export type WorkbookEvent =
  /** Another cell or tab is active: ask `selection()`. */
  | { readonly kind: "selection" }
  /** Cells changed in these rows, and no row moved. */
  | { readonly kind: "rows"; readonly tabId: string; readonly rows: RowSpan; readonly isRemote: boolean }

  /** Rows or columns moved, or Excel did not say what changed: read the tab again. */
  | {
      readonly kind: "structure";
      readonly tabId: string;
      readonly isRemote: boolean;
      /** Where all that happened is that whole rows were inserted at `row` or, with a negative count, deleted. */
      readonly shift?: { readonly row: number; readonly count: number };
    }
  /** A tab came or went. Excel says nothing of a renamed tab: compare the name that `selection()` gives. */
  | { readonly kind: "tabs" };

export interface AppendOptions extends Watch {
  /** Rows that go first where the tab is new or empty. */
  readonly heading?: readonly (readonly Cell[])[];
}

/** All that Rename changes in the workbook. */
export interface Renaming extends Pick<RenamePlan, "edits" | "tabs" | "names"> {
  /** By key, the settings to store with it. */
  readonly settings: Readonly<Record<string, unknown>>;
}
