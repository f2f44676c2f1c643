import { type CellStyle, markTables, rowsNeeded, type Sheet, sheetRole, type Workbook } from "../../engine/index.ts";
import { Archive } from "../archive.ts";
import { FileFault, naming } from "../errors.ts";
import type { OpenGzip } from "../zip/streams.ts";
import type { CellContext } from "./cell.ts";
import { checkLimits, Tally } from "./limits.ts";
import { LookCollector } from "./look.ts";
import { numberFormats, showsDate } from "./number-formats.ts";
import {
  hasGeneratedMark,
  hasOutputMark,
  partOfKind,
  readOutline,
  type TabListing,
  type WorkbookOutline,
} from "./outline.ts";
import { RowList } from "./rows.ts";
import { readSheet } from "./sheet.ts";
import { readSharedStrings } from "./strings.ts";
import { readStyles } from "./styles.ts";

export interface ReadWorkbook extends Workbook {
  /** It carries the document property that marks a report, a OneBook or a kept copy. */
  readonly isOutput: boolean;
}

export interface ReadOptions {
  /** Read every tab in full, whatever its name, and generated ones too. */
  readonly everyTab?: boolean;
  /** Give the formulas of the tabs that are read. `style-…` tabs always have theirs. */
  readonly formulas?: boolean;
  /** Give the look of the tabs that are read. `style-…` tabs always have theirs. */
  readonly looks?: boolean;
  /** How many rows the book's other workbooks hold. They count toward the limit. */
  readonly earlierRows?: number;
  /** In place of the platform's decompression. */
  readonly gunzip?: OpenGzip;
}

interface TabPlan extends TabListing {
  readonly isGenerated: boolean;
  readonly mostRows: number;
  readonly wantsFormulas: boolean;
  readonly wantsLook: boolean;
}

/**
 * Reads an .xlsx or .xlsm file. `path` is only its name in the result and in messages.
 * A workbook beyond the limits comes back as `unread`; a file that is no sound workbook throws `UnreadableWorkbook`.
 */
export function readWorkbook(bytes: Uint8Array, path: string, options: ReadOptions = {}): Promise<ReadWorkbook> {
  return naming(path, async () => {
    let isOutput = false;
    try {
      const archive = new Archive(bytes, options.gunzip);
      isOutput = await hasOutputMark(archive);
      return { path, sheets: await readSheets(archive, options), isOutput };
    } catch (error) {
      if (!(error instanceof FileFault) || error.reason !== "too-large") throw error;
      const message = `${path} is too large: it ${error.message}. Split it, or remove the tabs that it does not need.`;
      return { path, sheets: [], isOutput, unread: { code: "too-large", message } };
    }
  });
}

/** Whether a file is a report, a OneBook or a kept copy. It reads no sheet, and a file that is unreadable is not one. */
export async function isOwnOutput(bytes: Uint8Array): Promise<boolean> {
  try {
    return await hasOutputMark(new Archive(bytes));
  } catch (error) {
    if (error instanceof FileFault) return false;
    throw error;
  }
}

async function readSheets(archive: Archive, options: ReadOptions): Promise<Sheet[]> {
  const outline = await readOutline(archive);
  const plans: TabPlan[] = [];
  for (const tab of outline.tabs) plans.push(await planTab(archive, tab, options));
  const partsOf = (some: readonly TabPlan[]): string[] => some.flatMap(({ part }) => part ?? []);
  const whole = plans.filter(({ mostRows }) => mostRows === Infinity);
  await checkLimits(archive, partsOf(whole), options.earlierRows);

  const wantsLooks = plans.some((plan) => plan.wantsLook);
  const { context, styles } = await readCommonParts(archive, outline, wantsLooks);
  const tally = new Tally(options.earlierRows);
  const read = async ({ name, part, isGenerated, mostRows, wantsFormulas, wantsLook }: TabPlan): Promise<Sheet> => {
    const look = wantsLook ? new LookCollector(styles) : undefined;
    const job = { context, rows: new RowList(tally, mostRows), wantsFormulas, look };
    const content = part !== undefined && mostRows > 0 ? await readSheet(archive.bytes(part), job) : { rows: [] };
    return { name, ...content, ...(isGenerated && { isGenerated }) };
  };
  const sheets: Sheet[] = [];
  for (const plan of plans) sheets.push(await read(plan));

  // Only now is it known which tabs are tables, and those are needed whole.
  const marked = [...markTables(sheets)];
  const tables = plans.filter(({ mostRows }, index) => marked[index]?.isTable && mostRows < Infinity);
  if (tables.length > 0) await checkLimits(archive, partsOf([...whole, ...tables]), options.earlierRows);
  for (const plan of tables)
    marked[plans.indexOf(plan)] = { ...(await read({ ...plan, mostRows: Infinity })), isTable: true };
  return marked;
}

async function planTab(archive: Archive, tab: TabListing, options: ReadOptions): Promise<TabPlan> {
  const role = sheetRole(tab.name);
  const isGenerated = tab.part !== undefined && (await hasGeneratedMark(archive, tab.part));
  const usualRows = rowsNeeded({ name: tab.name, isGenerated }) ?? Infinity;
  return {
    ...tab,
    isGenerated,
    mostRows: options.everyTab ? Infinity : usualRows,
    wantsFormulas: role === "style" || options.formulas === true,
    wantsLook: role === "style" || options.looks === true,
  };
}

async function readCommonParts(
  archive: Archive,
  { relationships, uses1904, awaitsCalculation }: WorkbookOutline,
  wantsLooks: boolean,
): Promise<{ context: CellContext; styles: (CellStyle | undefined)[] }> {
  const [stringsPart, stylesPart, themePart] = ["sharedStrings", "styles", "theme"].map((kind) =>
    partOfKind(relationships, kind),
  );
  // Some programs name these two parts without writing them. A cell that needs a missing text is still a fault.
  const isThere = (part: string | undefined): part is string => part !== undefined && archive.has(part);
  const strings = isThere(stringsPart) ? await readSharedStrings(archive.bytes(stringsPart)) : [];
  const theme = wantsLooks && isThere(themePart) ? await archive.tree(themePart) : undefined;
  const styleSheet = stylesPart === undefined ? undefined : await archive.tree(stylesPart);
  const isDateStyle = numberFormats(styleSheet).map(showsDate);
  return {
    context: { strings, isDateStyle, uses1904, awaitsCalculation },
    styles: wantsLooks ? readStyles(styleSheet, theme) : [],
  };
}
