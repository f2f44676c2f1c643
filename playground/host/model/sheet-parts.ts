// What lies on a sheet besides its cells: tables, PivotTables and data validation.
import type { Area } from "../../../src/engine/index.ts";
import { cellArea, covers, overlap } from "./areas.ts";
import { same } from "./references.ts";
import type { Stored } from "./typing.ts";

export interface HostTable {
  readonly id: string;
  name: string;
  /** With its header and its totals, where it shows them. */
  area: Area;
  columns: string[];
  hasHeader: boolean;
  hasTotals: boolean;
  style: string;
}

export const bodyOf = ({ area, hasHeader, hasTotals }: HostTable): Area => ({
  ...area,
  top: area.top + Number(hasHeader),
  bottom: area.bottom - Number(hasTotals),
});

/** The rows of a column, or of all. */
export function columnArea(table: HostTable, column: string): Area | undefined {
  const index = table.columns.findIndex((name) => same(name, column));
  if (index < 0) return column === "" ? bodyOf(table) : undefined;
  return { ...bodyOf(table), left: table.area.left + index, right: table.area.left + index };
}

export interface HostPivot {
  readonly id: string;
  readonly name: string;
  readonly tableId: string;
  /** The table's columns at the last refresh, which is all that a PivotTable reads. */
  cache: Map<string, Stored[]>;
  readonly rows: string[];
  readonly columns: string[];
  sum?: string;
  numberFormat?: string;
  hasTotalRow: boolean;
  area: Area;
}

/** The members of Office.js's `DataValidation`, as they are on the wire. */
export interface HostValidation {
  readonly rule?: { readonly list?: { readonly source: string; readonly inCellDropDown: boolean } };
  readonly errorAlert?: { readonly showAlert: boolean; readonly style?: string };
  readonly prompt?: { readonly showPrompt: boolean; readonly title: string; readonly message: string };
}

/** A sheet's data validation. A cell has the one that was last set on it. */
export class HostValidations {
  layers: { readonly area: Area; readonly validation: HostValidation }[] = [];

  at(row: number, column: number): HostValidation {
    return this.layers.findLast(({ area }) => overlap(area, cellArea(row, column)))?.validation ?? {};
  }

  set(area: Area, validation: HostValidation): void {
    this.layers = [...this.layers.filter((layer) => !covers(area, layer.area)), { area, validation }];
  }

  /** A table's new rows get what its columns have in every row. */
  extend(body: Area, bottom: number): void {
    this.layers = this.layers.map(({ area, validation }) => {
      const isOnColumn = overlap(area, body) && area.top <= body.top && area.bottom === body.bottom;
      return { area: isOnColumn && bottom > body.bottom ? { ...area, bottom } : area, validation };
    });
  }
}
