import { type AccountLink, type Total, totalOf } from "../journal/index.ts";
import type { Reporting } from "../planning/index.ts";
import { type Day, groupBy } from "../values/index.ts";

export type Datum = Total | Day | string | undefined;

export interface TableRow {
  /** A `section` ends in a `total`, a `group` in a `subtotal`, and a table in its `result`. */
  readonly kind: "section" | "group" | "item" | "subtotal" | "total" | "result" | "gap";
  readonly label: string;
  readonly depth: number;
  /** The account that the label names. */
  readonly account?: AccountLink | undefined;
  readonly cells: readonly Datum[];
  /** By cell: whether it calls for attention, as overspending does. */
  readonly marks?: readonly boolean[];
}

export interface TableChart {
  readonly kind: "column" | "bar" | "line";
  readonly title: string;
  /** Some rows over `length` columns from `first` on, or one column down the first `length` rows. */
  readonly series: { readonly rows: readonly TableRow[]; readonly first: number } | { readonly column: number };
  readonly length: number;
}

export interface Table {
  readonly heading?: string;
  /** Over the labels. */
  readonly corner: string;
  readonly columns: readonly string[];
  readonly rows: readonly TableRow[];
  /** The column at which another kind of column starts, as months do after years. */
  readonly divider?: number;
  readonly chart?: TableChart | undefined;
  readonly note?: string | undefined;
}

/** A page as data. It knows nothing of sheets and styles. */
export interface FinancialStatement {
  readonly title: string;
  readonly subtitle: string;
  readonly tables: readonly Table[];
}

export const isTotal = (datum: Datum): datum is Total => typeof datum === "object";

export const GAP: TableRow = { kind: "gap", label: "", depth: 0, cells: [] };

export const rowOf = (kind: TableRow["kind"], label: string, cells: readonly Datum[] = [], depth = 0): TableRow => ({
  kind,
  label,
  depth,
  cells,
});

/** A line of a section, with a figure for each column. */
export interface Item {
  readonly label: string;
  readonly account?: AccountLink | undefined;
  readonly groups: readonly string[];
  readonly figures: readonly Total[];
}

export interface Section {
  readonly rows: readonly TableRow[];
  readonly figures: readonly Total[];
}

type Figures = Pick<Item, "figures">;

/** Column by column, some lines less others. */
export function across(
  label: string,
  columns: readonly string[],
  added: readonly Figures[],
  taken: readonly Figures[] = [],
): Total[] {
  return columns.map((column, index) => {
    const inColumn = (lines: readonly Figures[]): Total[] => lines.flatMap(({ figures }) => figures[index] ?? []);
    return totalOf(`${label}, ${column}`, inColumn(added), inColumn(taken));
  });
}

/** The items and groups at one depth, each where its first account stands. */
function partsAt(items: readonly Item[], level: number, columns: readonly string[]): Section[] {
  const depth = level + 1;
  return [...groupBy(items, (item) => item.groups[level] ?? item)].map(([key, members]) => {
    if (typeof key !== "string") {
      return {
        figures: key.figures,
        rows: [{ ...rowOf("item", key.label, key.figures, depth), account: key.account }],
      };
    }
    const parts = partsAt(members, level + 1, columns);
    const figures = across(`Total ${key}`, columns, parts);
    const inside = parts.flatMap(({ rows }) => rows);
    const rows = [rowOf("group", key, [], depth), ...inside, rowOf("subtotal", `Total ${key}`, figures, depth)];
    return { figures, rows };
  });
}

export const hasFigures = ({ figures }: Figures): boolean => figures.some(({ value }) => value !== 0n);

/** A heading, the items that are not all 0 in their subtotalled groups, and a total. */
export function sectionOf(title: string, totalLabel: string, columns: readonly string[], items: Item[]): Section {
  const parts = partsAt(items.filter(hasFigures), 0, columns);
  const figures = across(totalLabel, columns, parts);
  const rows = [rowOf("section", title), ...parts.flatMap((part) => part.rows), rowOf("total", totalLabel, figures)];
  return { figures, rows };
}

/** A page of the report. A new one is a file that exports such a thing, and its line in `pages.ts`. */
export interface StatementPage<Content = FinancialStatement> {
  /** A workbook's tabs are marked with it, so it never changes. */
  readonly id: string;
  readonly tab: string;
  /** Nothing if the book has no such page. */
  make(reporting: Reporting): Content | undefined;
}

/** For what only a book with double entry has. */
export const withDoubleEntry =
  <Content>(make: (reporting: Reporting) => Content) =>
  (reporting: Reporting): Content | undefined =>
    reporting.journal.keepsDoubleEntry ? make(reporting) : undefined;
