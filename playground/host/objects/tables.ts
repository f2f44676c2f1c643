import type { Area } from "../../../src/engine/index.ts";
import { heightOf } from "../model/areas.ts";
import { invalid, refuse, unsupported } from "../model/errors.ts";
import { same } from "../model/references.ts";
import { bodyOf, columnArea, type HostTable } from "../model/sheet-parts.ts";
import type { HostSheet } from "../model/sheet.ts";
import type { HostTables } from "../model/tables.ts";
import { Range } from "./range.ts";
import { hasApi, type Session } from "./session.ts";

type RowValues = (string | number | boolean)[][];

/** What Office.js can ask of any collection whose items have a name and an id. */
export function collection<Item extends { readonly Id: string | number; readonly Name: string }>(
  list: () => Item[],
): object {
  const find = (key: string | number): Item | undefined =>
    list().find(({ Id, Name }) => Id === key || same(Name, String(key)));
  const found = (item: Item | undefined): Item => item ?? refuse("ItemNotFound", "There is no such item.");
  return {
    get items() {
      return list();
    },
    GetCount: () => list().length,
    GetItem: (key: string | number) => found(find(key)),
    GetItemOrNullObject: (key: string) => find(key) ?? null,
    GetItemAt: (index: number) => found(list()[index]),
  };
}

export class TableObject {
  readonly session: Session;
  readonly sheet: HostSheet;
  readonly table: HostTable;
  readonly ShowFilterButton = true;

  constructor(session: Session, sheet: HostSheet, table: HostTable) {
    this.session = session;
    this.sheet = sheet;
    this.table = table;
  }

  get Id(): string {
    return this.table.id;
  }
  get Name(): string {
    return this.table.name;
  }
  set Name(name: string) {
    this.#tables().rename(this.table, name);
  }
  set Style(style: string) {
    this.table.style = /^TableStyle(Light|Medium|Dark)\d+$/.test(style) ? style : invalid("There is no such style.");
  }
  get ShowHeaders(): boolean {
    return this.table.hasHeader;
  }
  set ShowHeaders(shows: boolean) {
    this.#tables().showRow(this.sheet, this.table, "hasHeader", shows);
  }
  get ShowTotals(): boolean {
    return this.table.hasTotals;
  }
  set ShowTotals(shows: boolean) {
    this.#tables().showRow(this.sheet, this.table, "hasTotals", shows);
  }
  get AutoFilter(): object {
    return {
      IsDataFiltered: [...this.sheet.filteredRows].some(
        (row) => row >= this.table.area.top && row <= this.table.area.bottom,
      ),
    };
  }

  get Columns(): object {
    const { sheet, table } = this;
    const column = (Name: string, index: number): { Id: number; Name: string; [member: string]: unknown } => ({
      Id: index + 1,
      Name,
      GetDataBodyRange: () => this.#range(columnArea(table, Name) ?? table.area),
      Delete: () => this.#tables().deleteColumn(sheet, table, index),
    });
    const Add = (index: number | null, values: unknown, name: string | null): object => {
      if (values) unsupported("a new column's values");
      const place = index ?? table.columns.length;
      if (place > table.columns.length) invalid("There is no such position.");
      this.#tables().insertColumn(sheet, table, place, name ?? "");
      return column(table.columns[place] ?? "", place);
    };
    return Object.assign(
      collection(() => table.columns.map(column)),
      { Add },
    );
  }

  get Rows(): object {
    return {
      GetCount: () => heightOf(bodyOf(this.table)),
      Add: (index: number | null, values: RowValues) => this.#addRows(index, values),
    };
  }

  GetRange(): Range {
    return this.#range(this.table.area);
  }
  GetHeaderRowRange(): Range {
    if (!this.table.hasHeader) refuse("ItemNotFound", "The table shows no header.");
    return this.#range({ ...this.table.area, bottom: this.table.area.top });
  }
  GetDataBodyRange(): Range {
    return this.#range(bodyOf(this.table));
  }
  ClearFilters(): void {
    this.sheet.filteredRows.clear();
  }
  Resize({ area }: Range): void {
    if (!hasApi(this.session, 13)) refuse("ApiNotFound", "Resizing a table needs ExcelApi 1.13.");
    this.#tables().resize(this.sheet, this.table, area);
  }
  ConvertToRange(): Range {
    this.#tables().convert(this.sheet, this.table);
    return this.GetRange();
  }

  /** Excel moves only the cells under the table. The host moves whole rows. */
  #addRows(index: number | null, values: RowValues): object {
    const { sheet, table } = this;
    const [body, { bottom }] = [bodyOf(table), table.area];
    const top = index === null || index < 0 ? body.bottom + 1 : body.top + index;
    if (top > body.bottom + 1 || values.some((row) => row.length !== table.columns.length))
      invalid("The rows do not fit the table.");
    this.session.book.shiftRows(sheet, top, values.length);
    this.#tables().resize(sheet, table, { ...table.area, bottom: bottom + values.length });
    this.#range({ ...body, top, bottom: top + values.length - 1 }).Values = values;
    return { Index: top - body.top };
  }

  #range(area: Area): Range {
    return new Range(this.session, this.sheet, area);
  }

  #tables(): HostTables {
    this.sheet.checkUnprotected();
    return this.session.book.tables;
  }
}

/** A sheet's tables, or the workbook's. */
export function tables(session: Session, only?: HostSheet): object {
  const { book } = session;
  const list = (): TableObject[] =>
    book.tables.all
      .filter(({ sheet }) => sheet === (only ?? sheet))
      .map(({ sheet, table }) => new TableObject(session, sheet, table));
  const Add = ({ sheet, area }: Range, hasHeaders: boolean): TableObject =>
    new TableObject(
      session,
      sheet,
      hasHeaders && sheet ? book.tables.add(sheet, area, true) : unsupported("a table without a header or a Range"),
    );
  return Object.assign(collection(list), { Add });
}
