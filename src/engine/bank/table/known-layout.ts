import { type BankLayout, LAYOUTS } from "../layouts.ts";
import type { Columns } from "../model.ts";
import { readAmountText } from "../text/amounts.ts";
import { fold } from "../text/fold.ts";
import { cellAt, type StatementTable } from "./locate.ts";
import { INCOME, isCardPayment } from "./statement-words.ts";

const keyOf = (name: string): string => fold(name).replaceAll(" ", "");
const keysOf = (names: string): string[] => names.split(",").map(keyOf);

/** The column with this header, in any letter case and spacing. */
export function columnNamed(names: readonly string[], name: string | number | undefined): number | undefined {
  if (typeof name !== "string") return name;
  const column = names.findIndex((header) => header !== "" && keyOf(header) === keyOf(name));
  return column < 0 ? undefined : column;
}

function fitsHeader({ header, atMost, shape = [] }: BankLayout, table: StatementTable): boolean {
  if (header === undefined) {
    return !table.header && table.sample.every((row) => row.cells.slice(shape.length).every((cell) => cell === ""));
  }
  const [needed, present] = [keysOf(header), table.names.map(keyOf)];
  const allowed = ["", ...needed, ...keysOf(atMost ?? "")];
  return (
    needed.every((key) => present.includes(key)) &&
    (atMost === undefined || present.every((key) => allowed.includes(key)))
  );
}

function fitsShape({ shape }: BankLayout, { sample }: StatementTable): boolean {
  if (!shape) return true;
  return sample.length > 0 && sample.every((row) => shape.every((look, column) => look.test(cellAt(row, column))));
}

/** A card whose purchases are positive: the layouts that need more than their header to be told are all such. */
function isConfirmed(layout: BankLayout, table: StatementTable, fileName: string): boolean {
  if (!layout.fileName) return true;
  const amountColumn = columnNamed(table.names, layout.columns.Amount);
  const negative = table.sample.filter((row) => {
    const amount = readAmountText(cellAt(row, amountColumn));
    return (amount?.["."] ?? amount?.[","] ?? 0n) < 0n;
  });
  if (negative.length * 2 > table.sample.length) return false;
  const isPayment = (cell: string): boolean => isCardPayment(cell) || (!layout.header && /^payment$/i.test(cell));
  const isNamed = layout.fileName.test(fileName) && !/saving|checking/i.test(fileName);
  const hasPayment = negative.some((row) => row.cells.some(isPayment));
  const income = table.sample.filter((row) => row.cells.some((cell) => INCOME.test(fold(cell))));
  const hasIncome = income.length * 4 >= table.sample.length - negative.length;
  return isNamed || (hasPayment && !hasIncome && negative.length * 2 < table.sample.length);
}

export const findLayout = (table: StatementTable, fileName: string): BankLayout | undefined =>
  LAYOUTS.find(
    (layout) => fitsHeader(layout, table) && fitsShape(layout, table) && isConfirmed(layout, table, fileName),
  );

export function layoutColumns(layout: BankLayout, table: StatementTable): Columns {
  const found = Object.entries(layout.columns).map(([role, name]) => [role, columnNamed(table.names, name)] as const);
  return Object.fromEntries(found.flatMap(([role, column]) => (column === undefined ? [] : [[role, [column]]])));
}
