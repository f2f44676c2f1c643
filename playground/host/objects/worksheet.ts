import type { Area } from "../../../src/engine/index.ts";
import { heightOf, isWholeRows, parseArea, parseAreas, WHOLE_SHEET, widthOf } from "../model/areas.ts";
import { invalid, refuse, unsupported } from "../model/errors.ts";
import type { HostSheet } from "../model/sheet.ts";
import { charts } from "./charts.ts";
import { color, lookUp, settable } from "./format.ts";
import { pivotTables } from "./pivots.ts";
import { Range, rangeAreas } from "./range.ts";
import type { Session } from "./session.ts";
import { tables } from "./tables.ts";

const LONGEST_KEY = 255;

export class Worksheet {
  readonly session: Session;
  readonly sheet: HostSheet;

  constructor(session: Session, sheet: HostSheet) {
    this.session = session;
    this.sheet = sheet;
  }

  get Id(): string {
    return this.sheet.id;
  }
  get Name(): string {
    return this.sheet.name;
  }
  set Name(name: string) {
    this.session.book.rename(this.sheet, name);
  }
  get Position(): number {
    return this.session.book.sheets.indexOf(this.sheet);
  }
  set Position(position: number) {
    this.session.book.move(this.sheet, position);
  }
  get Visibility(): string {
    return this.sheet.visibility;
  }
  set Visibility(visibility: string) {
    if (this.session.book.isProtected) refuse("AccessDenied", "The workbook is protected and cannot be changed.");
    this.sheet.visibility = visibility;
  }
  set TabColor(text: string) {
    this.sheet.tabColor = text === "" ? undefined : color(text);
  }
  /** `showGridlines` */
  set Gridlines(shows: boolean) {
    this.sheet.showsGridlines = shows;
  }
  get Protection(): object {
    return { Protected: this.sheet.isProtected };
  }
  get Charts(): object {
    return charts(this.session, this.sheet);
  }
  get Tables(): object {
    return tables(this.session, this.sheet);
  }
  get PivotTables(): object {
    return pivotTables(this.session, this.sheet);
  }
  get Comments(): object {
    return { GetCount: () => this.sheet.attachments.comments };
  }
  get Shapes(): object {
    return { GetCount: () => this.sheet.attachments.pictures + this.sheet.charts.length };
  }

  get CustomProperties(): object {
    const { properties } = this.sheet;
    const find = (key: string): object | null => {
      const found = properties.get(key.toLowerCase());
      return found
        ? { Key: found.key, Value: found.value, Delete: () => void properties.delete(key.toLowerCase()) }
        : null;
    };
    return {
      get items() {
        return [...properties.keys()].map(find);
      },
      GetItemOrNullObject: find,
      GetItem: (key: string) => find(key) ?? refuse("ItemNotFound", "There is no such property."),
      Add(key: string, value: unknown) {
        if (key.length > LONGEST_KEY || typeof value !== "string")
          return invalid("A property is text under a short key.");
        properties.set(key.toLowerCase(), { key, value });
        return find(key);
      },
    };
  }

  get FreezePanes(): object {
    const freeze = (rows: number, columns: number): void => void (this.sheet.frozen = { rows, columns });
    return {
      FreezeRows: (rows: number) => freeze(rows, 0),
      FreezeColumns: (columns: number) => freeze(0, columns),
      FreezeAt: ({ area }: Range) => freeze(heightOf(area), widthOf(area)),
      Unfreeze: () => void (this.sheet.frozen = undefined),
    };
  }

  get AutoFilter(): object {
    const { sheet } = this;
    return {
      Enabled: sheet.filter !== undefined,
      IsDataFiltered: sheet.filter !== undefined && sheet.filteredRows.size > 0,
      Apply({ area }: Range) {
        sheet.checkUnprotected();
        if (sheet.filter || sheet.tables.length > 0) refuse("InvalidOperation", "There is a filter already.");
        if (!sheet.usedArea(area, true)) invalid("A filter needs cells that hold something.");
        sheet.filter = area;
      },
      ClearCriteria: () => sheet.filter && sheet.filteredRows.clear(),
      Remove() {
        sheet.checkUnprotected();
        if (!sheet.filter) refuse("InvalidOperation", "The sheet has no filter.");
        sheet.filter = undefined;
        sheet.filteredRows.clear();
      },
    };
  }

  get PageLayout(): object {
    const { sheet } = this;
    const change = (part: Partial<HostSheet["print"]>): void => void (sheet.print = { ...sheet.print, ...part });
    return settable(
      {
        Orientation: (name: string) => change({ landscape: lookUp({ Landscape: true, Portrait: false }, name) }),
        Zoom: (zoom: { horizontalFitToPages?: number; verticalFitToPages?: number }) =>
          (sheet.isOnePageWide = zoom.horizontalFitToPages === 1 && zoom.verticalFitToPages === 0),
      },
      {
        SetPrintArea: ({ list }: { list: readonly Area[] }) => change({ areas: list }),
        SetPrintTitleRows(address: string) {
          const area = parseArea(address);
          if (!isWholeRows(area)) invalid("Title rows are whole rows.");
          change({ repeatedRows: { top: area.top, bottom: area.bottom } });
        },
      },
    );
  }

  /** The only names of a sheet that the host knows are those in which Excel keeps the print settings. */
  get Names(): object {
    const { sheet } = this;
    const items = Object.entries({ Print_Area: "areas", Print_Titles: "repeatedRows" } as const)
      .filter(([, key]) => sheet.print[key])
      .map(([Name, key]) => ({
        Name,
        _Id: Name,
        Delete: () => void (sheet.print = { ...sheet.print, [key]: undefined }),
      }));
    return { items, GetItemOrNullObject: (name: string) => items.find(({ Name }) => Name === name) ?? null };
  }

  GetRange(address?: string | null): Range {
    return new Range(this.session, this.sheet, address ? parseArea(address) : WHOLE_SHEET);
  }
  GetRanges(address: string): object {
    return rangeAreas(this.session, this.sheet, parseAreas(address, this.session.listSeparator));
  }
  GetRangeByIndexes(top: number, left: number, rows: number, columns: number): Range {
    return new Range(this.session, this.sheet, { top, left, bottom: top + rows - 1, right: left + columns - 1 });
  }
  GetUsedRangeOrNullObject(valuesOnly?: boolean): Range | null {
    return this.GetRange().GetUsedRangeOrNullObject(valuesOnly);
  }
  GetUsedRange(valuesOnly?: boolean): Range {
    return this.GetUsedRangeOrNullObject(valuesOnly) ?? this.GetRange("A1");
  }
  Activate(): void {
    this.session.book.activate(this.sheet);
  }
  Delete(): void {
    this.session.book.delete(this.sheet);
  }

  Copy(place?: string | null, other?: Worksheet | null): Worksheet {
    const { book } = this.session;
    const places = { Beginning: 0, End: book.sheets.length, After: other ? other.Position + 1 : undefined };
    const position = lookUp(places, place ?? "Beginning") ?? unsupported("a copy after no sheet");
    return new Worksheet(this.session, book.copy(this.sheet, position));
  }
}
