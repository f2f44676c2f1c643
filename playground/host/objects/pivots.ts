import { refuse, unsupported } from "../model/errors.ts";
import { cacheOf, drawPivot } from "../model/pivots.ts";
import { same } from "../model/references.ts";
import type { HostPivot } from "../model/sheet-parts.ts";
import type { HostSheet } from "../model/sheet.ts";
import { settable } from "./format.ts";
import type { Range } from "./range.ts";
import type { Session } from "./session.ts";
import { collection, TableObject } from "./tables.ts";

interface Hierarchy {
  readonly Id: string;
  readonly Name: string;
}

function pivotObject(session: Session, sheet: HostSheet, pivot: HostPivot): Hierarchy & Record<string, unknown> {
  const { book } = session;
  const change = (part: Partial<HostPivot>): void => drawPivot(sheet, Object.assign(pivot, part));
  const axis = (fields: string[]): object => ({
    Add(hierarchy: Hierarchy) {
      fields.push(hierarchy.Name);
      change({});
      return hierarchy;
    },
  });
  const sum = (Id: string): object =>
    settable(
      {
        SummarizeBy: (name: string) => name === "Sum" || unsupported("a PivotTable that does not sum"),
        NumberFormat: (numberFormat: string) => change({ numberFormat }),
      },
      { Id },
    );
  return {
    Id: pivot.id,
    Name: pivot.name,
    Hierarchies: collection(() => [...pivot.cache.keys()].map((Name) => ({ Id: Name, Name }))),
    RowHierarchies: axis(pivot.rows),
    ColumnHierarchies: axis(pivot.columns),
    DataHierarchies: { Add: ({ Name }: Hierarchy) => (change({ sum: Name }), sum(Name)) },
    Layout: settable({ ShowColumnGrandTotals: (hasTotalRow: boolean) => change({ hasTotalRow }) }),
    GetDataSourceString: () => book.tables.find(pivot.tableId)?.table.name ?? "",
    Refresh() {
      sheet.checkUnprotected();
      change({ cache: cacheOf(book, pivot.tableId) });
    },
    Delete() {
      sheet.checkUnprotected();
      sheet.clear(pivot.area, "all");
      sheet.pivots = sheet.pivots.filter((other) => other !== pivot);
    },
  };
}

export function pivotTables(session: Session, sheet: HostSheet): object {
  const Add = (name: string, source: unknown, { area }: Range): object => {
    const { id: tableId } =
      source instanceof TableObject ? source.table : unsupported("a PivotTable of anything but a table");
    if (sheet.pivots.some((other) => same(other.name, name))) refuse("ItemAlreadyExists", "That name is taken.");
    const { book } = session;
    const pivot = {
      id: book.newId(),
      name,
      tableId,
      cache: cacheOf(book, tableId),
      rows: [],
      columns: [],
      hasTotalRow: true,
      area,
    };
    drawPivot(sheet, pivot);
    sheet.pivots.push(pivot);
    return pivotObject(session, sheet, pivot);
  };
  return Object.assign(
    collection(() => sheet.pivots.map((pivot) => pivotObject(session, sheet, pivot))),
    { Add },
  );
}
