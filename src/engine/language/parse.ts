import { addTo, amountReadings, compareText, dateReadings, isCurrencyCode, once } from "../values/index.ts";
import { type Book, type Cell, isCommandSheet, isSwitchedOff, type Row, sheetRole, type Workbook } from "./book.ts";
import { cellText, filledColumns, isBlank, isErrorCell } from "./cell.ts";
import { type CommandName, type CommandSpec, findCommand, type Handlers, namesIn } from "./commands/table.ts";
import { isSameName, nameKey } from "./names.ts";
import type { ProblemLog } from "./problem-log.ts";
import type { CellPlace } from "./problem.ts";
import { isTableRow } from "./table-tabs.ts";

/** A command tab or a table, with its place in the book. */
export interface Tab {
  readonly file: string;
  readonly name: string;
  /** In entry order. */
  readonly index: number;
  readonly isRepeat: boolean;
  readonly isTable: boolean;
}

export interface TabRow {
  readonly tab: Tab;
  readonly row: Row;
  /** A table's row that a closing has kept. */
  readonly isKept?: boolean;
}

export interface Command extends TabRow {
  readonly spec: CommandSpec;
}

export interface ParsedBook {
  readonly tabs: readonly Tab[];
  /** In entry order. */
  readonly commands: readonly Command[];
  /** Rows that are no command and no plain comment. Whether they are mistakes depends on the book's names. */
  readonly strays: readonly TabRow[];
  /** Rows whose column A starts with x, which makes them comments. */
  readonly switchedOff: readonly TabRow[];
  /** The commands with these names, in entry order. */
  named(...names: CommandName[]): readonly Command[];
}

export const placeOf = ({ tab, row }: TabRow, column = 0): CellPlace => ({
  file: tab.file,
  sheet: tab.name,
  row: row.index,
  column,
});

/** A tab has room after its last row for the `Repeat` rows that act there. */
const RANKS_IN_A_TAB = 2 ** 24;

/** A number that grows with entry order. */
export const entryRank = (tab: Tab, rowIndex: number): number => tab.index * RANKS_IN_A_TAB + rowIndex;

export const rankOf = ({ tab, row }: TabRow): number => entryRank(tab, row.index);

/** Whether the text in column A makes a row a comment. `env` is a command that EAT retired. */
export const isCommentWord = (word: string): boolean => /^(?:$|[*x]|env$)/i.test(word);

const FARTHEST_SHIFT = 3;

/** How many columns to the right of A a row's command stands; 0 if it has none there. */
export function shiftOf(cells: readonly Cell[]): number {
  const [column = 0] = filledColumns(cells.slice(0, FARTHEST_SHIFT + 1), 1);
  return findCommand(cellText(cells[column])) ? column : 0;
}

export const inEntryOrder = (workbooks: readonly Workbook[]): Workbook[] =>
  workbooks.toSorted((left, right) => compareText(left.path, right.path));

const commandRows = ({ workbooks }: Book): Row[] =>
  workbooks.flatMap(({ sheets }) => sheets.filter(isCommandSheet)).flatMap((sheet) => sheet.rows);

function declaredNames(book: Book): Set<string> {
  return new Set(
    commandRows(book).flatMap(({ cells }) =>
      findCommand(cellText(cells[0]))?.name === "account" ? nameKey(cellText(cells[1])) : [],
    ),
  );
}

/** One text, and at most a comment after it. With more, the row is a table's header. */
function isTitleRow({ cells }: Row): boolean {
  const [first, next] = filledColumns(cells, 1);
  return first === 1 && !isErrorCell(cells[1]) && (next === undefined || cellText(cells[next]).startsWith("*"));
}

/** Whether one of the cells that a command needs holds what it should. Any text is valid, and so tells nothing. */
function hasValidCell(spec: CommandSpec, row: Row, isAccount: (name: string) => boolean): boolean {
  if (spec.name === "title") return isTitleRow(row);
  return spec.cells.some(({ kind, optional, choices }, index) => {
    const cell = row.cells[index + 1];
    const text = cellText(cell);
    // `=TODAY()` may have been saved without its result.
    if (spec.name === "asOf" && isErrorCell(cell)) return true;
    if (optional || text === "") return false;
    if (kind === "date") return typeof cell === "object" ? cell.kind === "date" : dateReadings(text).length > 0;
    if (kind === "amount") return amountReadings(text).length > 0;
    if (kind === "integer") return /^\d+$/.test(text);
    if (kind === "rate") return /^(?:[\d.,]+\s*%|0?[.,]\d+)$/.test(text);
    if (kind === "currency") return isCurrencyCode(text);
    if (kind === "account") return isAccount(text);
    return choices?.some((choice) => isSameName(choice, text)) ?? false;
  });
}

/** A `contact` row is all text, so only the book can tell that it is one: by its other business rows, or by its title. */
function isBusiness(book: Book, isAccount: (name: string) => boolean): boolean {
  const [titles, contacts] = [new Set<string>(), new Set<string>()];
  for (const row of commandRows(book)) {
    const spec = findCommand(cellText(row.cells[0]));
    if (spec?.name === "title" || spec?.name === "contact")
      (spec.name === "title" ? titles : contacts).add(nameKey(cellText(row.cells[1])));
    else if (spec?.group === "Invoices and tax" && hasValidCell(spec, row, isAccount)) return true;
  }
  return [...titles].some((title) => contacts.has(title));
}

/** Finds the command that each row holds. Its cells are read later, by its handler. */
export function parse(book: Book, problems: ProblemLog): ParsedBook {
  const tabs: Tab[] = [];
  const commands: Command[] = [];
  const strays: TabRow[] = [];
  const switchedOff: TabRow[] = [];
  const byName = new Map<CommandName, Command[]>();
  const add = (command: Command): void => {
    commands.push(command);
    addTo(byName, command.spec.name, command);
  };
  let accounts: ReadonlySet<string> | undefined;
  const isAccount = (name: string): boolean => (accounts ??= declaredNames(book)).has(nameKey(name));
  const hasContacts = once(() => isBusiness(book, isAccount));
  for (const { path, sheets } of inEntryOrder(book.workbooks)) {
    for (const sheet of sheets) {
      problems.introduce(path, sheet.name);
      if (!isCommandSheet(sheet) && !sheet.isTable) continue;
      const isTable = sheet.isTable ?? false;
      const isRepeat = !isTable && sheetRole(sheet.name) === "repeat";
      const tab = { file: path, name: sheet.name, index: tabs.length, isRepeat, isTable };
      tabs.push(tab);
      if (isTable) continue;
      const isMeant = (spec: CommandSpec, row: Row): boolean => {
        if (spec.name === "contact") return !isBlank(row.cells[1]) && hasContacts();
        return spec.name === "table" ? isTableRow(row, sheets, isAccount) : hasValidCell(spec, row, isAccount);
      };
      sheet.rows.forEach((row) => {
        const word = cellText(row.cells[0]);
        const spec = findCommand(word);
        if (spec && (!spec.wasWord || isMeant(spec, row))) add({ spec, tab, row });
        else if (isSwitchedOff(word)) switchedOff.push({ tab, row });
        else if (word === "" ? !isBlank(row.cells[1]) || shiftOf(row.cells) > 0 : !isCommentWord(word))
          strays.push({ tab, row });
      });
    }
  }
  return { tabs, commands, strays, switchedOff, named: namedIn(byName) };
}

function namedIn(byName: ReadonlyMap<CommandName, readonly Command[]>): ParsedBook["named"] {
  return (...names) => {
    const lists = names.map((name) => byName.get(name)).filter((list) => list !== undefined);
    if (lists.length <= 1) return lists[0] ?? [];
    return lists.flat().sort((a, b) => rankOf(a) - rankOf(b));
  };
}

/** Gives each row of these commands to its handler, in entry order. */
export function dispatch<Handler>(
  parsed: ParsedBook,
  handlers: Handlers<Handler>,
  run: (handler: Handler, command: Command) => void,
): void {
  parsed.named(...namesIn(handlers)).forEach((command) => run(handlers[command.spec.name] as Handler, command));
}

/** The workbooks that may hold bank maps: the map file, then the book's own, whose maps win over its. */
export function mapWorkbooks(book: Book): Workbook[] {
  const own = inEntryOrder(book.workbooks);
  const mapFiles = (book.attachments ?? []).flatMap(({ kind, workbook }) =>
    kind === "maps" && workbook && !own.some(({ path }) => path === workbook.path) ? [workbook] : [],
  );
  return [...mapFiles, ...own];
}
