import type {
  Area,
  Cell,
  CellStyle,
  CellTarget,
  Report,
  Sheet,
  SheetOutline,
  Workbook,
} from "../../src/engine/index.ts";

export interface HostOptions {
  /** The workbook's file name. */
  readonly name?: string;
  /** The newest ExcelApi that the host admits to: by default 1.12, the manifest's. Merged cells can be read from 1.13. */
  readonly apiVersion?: string;
  readonly uses1904?: boolean;
  /** What the computer's region puts between the areas of an address: by default a comma. */
  readonly listSeparator?: string;
  /** Calls and properties that always fail, by their names on the wire: `Orientation` where there is no printer. */
  readonly refuses?: readonly string[];
  /** Only Excel on the web limits the size of a request, and by default the host does too. */
  readonly isDesktop?: boolean;
  /** What it calls the format General, as `Standard` in German. */
  readonly generalFormat?: string;
}

/** Excel, as far as the add-in can tell. Tabs are given by name or id, and rows and columns count from 0. */
export interface TestHost {
  /** What the add-in's page must have as `window.external` before it loads office.js. */
  readonly external: object;
  /** The same for the page in a dialog. */
  readonly dialogExternal: object;
  readonly user: User;
  readonly view: View;
  readonly traffic: Traffic;
  /** Calls back, once for a burst of changes, after anything that `view` shows has changed. Returns the way to stop. */
  subscribe(listener: () => void): () => void;
}

/** What a person does in Excel. What Excel would refuse throws an error with a message for them. */
export interface User {
  /** Replaces all tabs, names and settings with those of a workbook, with its looks and formulas. */
  open(workbook: Workbook, settings?: Readonly<Record<string, unknown>>): void;
  /** Adds a tab at the end, and returns its id. Without a name it is `Sheet2`, `Sheet3` and so on. */
  addTab(sheet?: string | Sheet): string;
  renameTab(tab: string, name: string): void;
  deleteTab(tab: string): void;
  copyTab(tab: string, name: string): void;
  /** As only a macro can: very hidden. */
  hideTab(tab: string): void;
  activate(tab: string): void;
  /** Activates the tab too. The active cell is the top left of the first area. A whole column spans every row. */
  select(tab: string, areas: readonly Area[], activeCell?: { readonly row: number; readonly column: number }): void;
  /** Selects a chart or a picture, so that no cell is selected until the next `select`. Excel raises no event. */
  selectChart(): void;
  /** Opens a cell for typing: the add-in's requests fail, or wait, until `type` or `endEditing`. */
  beginEditing(): void;
  endEditing(): void;
  /** Types text and presses Enter: `0024` becomes 24, `'0024` stays text, and `=…` is a formula. */
  type(tab: string, row: number, column: number, text: string): void;
  /** The Delete key. */
  clearCells(tab: string, area: Area): void;
  insertRows(tab: string, row: number, count: number): void;
  deleteRows(tab: string, row: number, count: number): void;
  format(tab: string, area: Area, style: CellStyle): void;
  /** In characters. */
  setColumnWidth(tab: string, column: number, width: number): void;
  /** Puts a filter on an area, and lets it hide these rows. */
  filter(tab: string, area: Area, hiddenRows: readonly number[]): void;
  /** Makes a table, whose own filter hides these rows. Unless it is `named`, it takes all filled cells and shows no header. */
  addTable(tab: string, hiddenRows?: readonly number[], named?: { readonly name: string; readonly area: Area }): void;
  /** Lets the filter of a table that is there hide these rows. */
  filterTable(tab: string, hiddenRows: readonly number[]): void;
  /** The host only counts these. */
  attach(tab: string, kind: "comments" | "notes" | "pictures"): void;
  /** Turns the order of rows round, as a sort may. */
  reverseRows(tab: string, top: number, bottom: number): void;
  /** From now on, formulas keep their results until Excel is told to calculate. */
  calculateManually(): void;
  defineName(name: string, target: CellTarget): void;
  protectTab(tab: string, isProtected?: boolean): void;
  protectWorkbook(isProtected?: boolean): void;
  setReadOnly(isReadOnly?: boolean): void;
  /** Office.js keeps a theme for five seconds, so the add-in may see the new one late. */
  setTheme(theme: ThemeName): void;
  showPane(isVisible?: boolean): void;
  /** Resolves when the add-in completes the click, and rejects if it has no such function. */
  clickRibbon(functionName: string): Promise<void>;
  closeDialog(): void;
}

export interface Attachments {
  comments: number;
  notes: number;
  pictures: number;
  tables: number;
}

export type ThemeName = "light" | "dark" | "contrast";

/** What a person sees. */
export interface View {
  name(): string;
  tabs(): readonly TabView[];
  tab(tab: string): TabView;
  cell(tab: string, row: number, column: number): CellView;
  /** By row and then column, from the area's top left. */
  cells(tab: string, area: Area): CellView[][];
  /** `height` is in points, and only there if it was set. */
  row(tab: string, row: number): { readonly height?: number; readonly hidden: boolean };
  selection(): SelectionView;
  theme(): ThemeName;
  isPaneOpen(): boolean;
  /** The events of the workbook that the add-in listens to. */
  subscriptions(): readonly string[];
  /** The address of the dialog that is open. */
  dialog(): string | undefined;
  /** The addresses of all dialogs so far. */
  dialogs(): readonly string[];
  /** The files given to `Excel.createWorkbook`. */
  createdWorkbooks(): readonly Uint8Array[];
  /** What the add-in has stored in the workbook. Nobody sees it, but it is saved. */
  settings(): Record<string, unknown>;
  /** All tabs, to be saved or compared. A generated tab has the id in its mark, and any other its name. */
  toReport(): Report;
}

/** `rowCount` and `columnCount` take a pass over the rows. */
export interface TabView extends Omit<SheetOutline, "print"> {
  /** Excel's own id. */
  readonly id: string;
  readonly isVisible: boolean;
  readonly isProtected: boolean;
  readonly isOnePageWide: boolean;
  readonly attachments: Readonly<Attachments>;
  readonly customProperties: Readonly<Record<string, string>>;
}

export interface CellView {
  readonly value: Cell;
  /** As its number format shows it. */
  readonly text: string;
  /** The colour that the number format gives it, as in `[Red]`. */
  readonly textColor?: string;
  /** As the formula bar shows it: typing this gives the same cell. */
  readonly input: string;
  /** Without `=`. The host calculates a lone reference or name, and sums of tables' columns. Any other keeps its result. */
  readonly formula?: string;
  readonly style?: CellStyle;
  readonly link?: CellTarget;
  /** What its dropdown offers. */
  readonly choices?: readonly string[];
}

export interface SelectionView {
  readonly tabId: string;
  readonly areas: readonly Area[];
  readonly row: number;
  readonly column: number;
}

/** The add-in's requests since the last `reset`. */
export interface Traffic {
  readonly requests: number;
  /** The requests that Office.js flagged as writes. Before ExcelApi 1.20 each empties the user's Undo. */
  readonly writes: number;
  /** The writes that changed a cell, a format or a tab. From 1.20 on each is a step of Undo. */
  readonly undoSteps: number;
  readonly cellsWritten: number;
  /** In bytes. */
  readonly largestRequest: number;
  readonly largestResponse: number;
  /** Calls that the host does not implement. A test should end with none. */
  readonly unsupported: readonly string[];
  /** Zeroes the counts, and forgets a planned failure. */
  reset(): void;
  /** Fails the Nth request from now, counted from 1. */
  failAt(request: number, failure?: PlannedFailure): void;
}

export interface PlannedFailure {
  /** How many of the request's actions are applied first: by default none. */
  readonly after?: (actionCount: number) => number;
  readonly code?: string;
  /** Whether every later request fails too, until `reset`. */
  readonly isLasting?: boolean;
}
