// A `table` row, and the tab that it names.
import {
  type CellPlace,
  type Command,
  isBlank,
  placeOf,
  quote,
  type Row,
  type Tab,
  tabNamed,
} from "../language/index.ts";
import { type Account, type CommandReader, readRows, type SettingsDraft } from "../ledger/index.ts";
import type { TableHeader } from "./columns.ts";
import { findHeader } from "./header.ts";
import { isFieldName } from "./layouts.ts";
import { missingTab, noHeader, notATable, rivalColumns, tableNamedTwice } from "./problems.ts";

/** A tab of records, as far as its `table` row and its header say. */
export interface TableTab {
  readonly command: Command;
  readonly tab: Tab;
  readonly header: TableHeader;
  /** For the rows that name none. `null` if it is wrong, which has been reported. */
  readonly account: Account | null | undefined;
  /** Nothing where the account's type has a field of that name. */
  readonly accountColumn: number | undefined;
  /** A positive Amount is money out. */
  readonly isSpending: boolean;
}

/** The place of a column's heading. */
export const headingOf = ({ tab, header }: Pick<TableTab, "tab" | "header">, column = 0): CellPlace => ({
  file: tab.file,
  sheet: tab.name,
  row: (header.rows.findLast(({ cells }) => !isBlank(cells[column])) ?? header.rows[0])?.index ?? 0,
  column,
});

function findTab(cells: CommandReader, name: string): { tab: Tab; rows: readonly Row[] } | undefined {
  const { book, parsed } = cells.draft;
  const { file } = cells.command.tab;
  const sheets = book.workbooks.find(({ path }) => path === file)?.sheets ?? [];
  const sheet = tabNamed(sheets, name);
  const tab = parsed.tabs.find((each) => each.isTable && each.file === file && each.name === sheet?.name);
  if (sheet && tab) return { tab, rows: sheet.rows };
  return cells.reject(sheet ? notATable(cells.place("tab"), sheet) : missingTab(cells.place("tab"), name, sheets));
}

function readTable(cells: CommandReader, firsts: Map<Tab, Command>): TableTab | undefined {
  const { command, draft } = cells;
  const name = cells.text("tab");
  const account = cells.isEmpty("account") ? undefined : (cells.account("account", () => "Bank") ?? null);
  const isSpending = cells.option("sign", ["spending"]) !== undefined;
  const found = name === undefined ? undefined : findTab(cells, name);
  if (!found) return undefined;
  const { tab, rows } = found;
  const first = firsts.get(tab);
  if (first) return void draft.problems.add(tableNamedTwice(cells.place("tab"), placeOf(first)));
  firsts.set(tab, command);

  const header = findHeader(rows, (heading) => isFieldName(account ?? undefined, heading));
  if (!header) return cells.reject(noHeader(cells.place("tab"), tab.name, rows.length > 1));
  if (header.rivals) {
    const [one, other] = header.rivals;
    return cells.reject(
      rivalColumns(headingOf({ tab, header }, other), header.names[one] ?? "", header.names[other] ?? ""),
    );
  }
  const column = header.columns.account;
  const isField = column !== undefined && isFieldName(account ?? undefined, header.names[column] ?? "");
  const accountColumn = isField ? undefined : column;
  if (account === undefined && accountColumn === undefined)
    return cells.rejectValue(
      "account",
      `The tab ${quote(tab.name)} has no Account column. Type its account's name here.`,
    );
  return { command, tab, header, account, accountColumn, isSpending };
}

export const TABLE_HANDLERS = { table: readTable };

export const readTables = (draft: SettingsDraft): TableTab[] =>
  readRows(draft, TABLE_HANDLERS, new Map<Tab, Command>());
