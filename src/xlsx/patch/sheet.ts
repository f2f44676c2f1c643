import { type Area, type Cell, cellArea, GRID, overlap, type SheetEdit } from "../../engine/index.ts";
import { areaOf, isSameName, mapTokens, type Token, tokensOf } from "../formula.ts";
import { cellContent } from "../write/cell-content.ts";
import { child, itemsOf, nodeFor, removeChildren, type XmlNode } from "../xml/tree.ts";
import { Grid, type GridCell } from "./grid.ts";
import type { Renaming } from "./renaming.ts";
import type { StyleAdditions } from "./styles.ts";

export interface SheetContext {
  readonly renaming: Renaming;
  readonly styles: StyleAdditions;
  readonly names: readonly XmlNode[];
  readonly uses1904: boolean;
}

/** Turns a sheet's XML into that of its edited copy. */
export function editSheet(sheet: XmlNode, edits: readonly SheetEdit[], context: SheetContext): void {
  dropIdentity(sheet);
  const grid = new Grid(sheet);
  context.renaming.applyTo(sheet);
  for (const edit of edits) {
    const { row, column } = edit;
    if (!(row >= 0 && row < GRID.rows && column >= 0 && column < GRID.columns)) {
      throw new RangeError(`Row ${row}, column ${column} is off the grid`);
    }
    applyEdit(grid.cell(row, column), edit, context);
  }
  const hasStale = dropStaleResults(grid.cells(), edits, { sheet: context.renaming.to, names: context.names });
  grid.finish();
  if (hasStale || edits.some(({ formula }) => formula)) askForCalculation(sheet);
}

function dropIdentity(sheet: XmlNode): void {
  // The code name ties a sheet to its own macro module.
  const properties = child(sheet, "sheetPr");
  if (properties) properties.attributes.codeName = undefined;
  // With two tabs selected, whatever the user typed would go into both.
  for (const view of itemsOf(sheet, "sheetViews")) view.attributes.tabSelected = undefined;
  removeChildren(sheet, "customProperties");
}

function applyEdit(cell: XmlNode, { value, formula, isTinted = false }: SheetEdit, context: SheetContext): void {
  const result: Cell = formula && value === undefined ? { kind: "error", text: "" } : value;
  const content = cellContent(result, formula && context.renaming.formula(formula), context.uses1904);
  const { attributes, children } = nodeFor(cell, `<c${content}`);
  const style = context.styles.styleFor(Number(cell.attributes.s) || 0, value, isTinted);
  cell.attributes = { r: cell.attributes.r, s: style === 0 ? undefined : String(style), ...attributes };
  cell.children = children;
}

/** Asked of the sheet and not of the workbook, where it would cast doubt on every stored 0. */
function askForCalculation(sheet: XmlNode): void {
  removeChildren(sheet, "sheetCalcPr");
  const place = sheet.children.findIndex(({ name }) => name === "sheetData") + 1;
  sheet.children.splice(place, 0, nodeFor(sheet, '<sheetCalcPr fullCalcOnLoad="1"/>'));
}

export interface NameScope {
  readonly sheet: string;
  /** The defined names that the sheet's formulas can use. */
  readonly names: readonly XmlNode[];
}

/** Functions that may read cells which the formula does not name, or the tab's own name or place. */
const READS_UNNAMED = /(?:^|\.)(?:INDIRECT|OFFSET|CELL|SHEETS?|SUMIF|AVERAGEIF)\($/i;
const DEEPEST_NAME = 4;

interface FormulaCell extends GridCell {
  /** The cells that it fills. */
  readonly output: Area;
  /** The cells of this sheet that it reads, or nothing if that cannot be told. */
  readonly inputs: readonly Area[] | undefined;
}

/**
 * Takes away the stored result of every formula that an edit may have changed, so that no reader takes last month's
 * figure for this month's. Gives whether there was any.
 */
function dropStaleResults(
  cells: readonly GridCell[],
  edits: readonly { readonly row: number; readonly column: number }[],
  scope: NameScope,
): boolean {
  const stale = findStale(
    cells.flatMap((cell) => formulaOf(cell, scope) ?? []),
    edits.map(({ row, column }) => cellArea(row, column)),
  );
  for (const { node } of stale) dropResult(node);
  // The other cells of an array formula hold no formula: without a result they would pass for empty.
  const arrays = stale.map(({ output }) => output).filter((area) => area.top < area.bottom || area.left < area.right);
  for (const { row, column, node } of arrays.length > 0 ? cells : []) {
    if (child(node, "f")?.attributes.ref || !arrays.some((area) => overlap(area, cellArea(row, column)))) continue;
    node.attributes.t = "e";
    node.children = [nodeFor(node, "<v>#N/A</v>")];
  }
  return stale.length > 0;
}

function dropResult(cell: XmlNode): void {
  removeChildren(cell, "v", "is");
  Object.assign(cell.attributes, { t: undefined, vm: undefined });
}

function findStale(formulas: readonly FormulaCell[], edited: readonly Area[]): FormulaCell[] {
  const stale = formulas.filter(({ inputs }) => inputs === undefined);
  let fresh = formulas.filter(({ inputs }) => inputs !== undefined);
  // Each round looks only at what the round before it changed.
  for (let changed = [...edited, ...stale.map(({ output }) => output)]; changed.length > 0;) {
    const reached = new Set(
      fresh.filter(({ inputs }) => inputs?.some((input) => changed.some((area) => overlap(input, area)))),
    );
    fresh = fresh.filter((formula) => !reached.has(formula));
    for (const formula of reached) stale.push(formula);
    changed = [...reached].map(({ output }) => output);
  }
  return stale;
}

function formulaOf(cell: GridCell, scope: NameScope): FormulaCell | undefined {
  const formula = child(cell.node, "f");
  if (!formula) return undefined;
  const output = areaOf(formula.attributes.ref ?? "") ?? cellArea(cell.row, cell.column);
  return { ...cell, output, inputs: formula.text === "" ? undefined : inputsOf(formula.text, scope, 0) };
}

function inputsOf(formula: string, scope: NameScope, depth: number): Area[] | undefined {
  // A colon outside a plain reference spans cells, or tabs, that are not named.
  if (depth > DEEPEST_NAME || mapTokens(formula, () => "").includes(":")) return undefined;
  const inputs = tokensOf(formula).map((token) => inputsOfToken(token, scope, depth));
  return inputs.every((areas) => areas !== undefined) ? inputs.flat() : undefined;
}

function inputsOfToken({ kind, sheet, body }: Token, scope: NameScope, depth: number): Area[] | undefined {
  if (kind === "table" || sheet?.includes(":") || READS_UNNAMED.test(body)) return undefined;
  if (kind === "text" || /^(?:TRUE|FALSE)$/i.test(body)) return [];
  if (sheet !== undefined && !isSameName(sheet, scope.sheet)) return [];
  if (kind === "reference") {
    // In a name, a reference without `$` moves with the cell that uses it.
    const area = depth === 0 || !/(?:^|:)[^$]|[A-Z]\d/i.test(body) ? areaOf(body) : undefined;
    return area && [area];
  }
  const name = scope.names.find(({ attributes }) => isSameName(attributes.name, body.replace(/\($/, "")));
  if (name) return inputsOf(name.text, scope, depth + 1);
  return kind === "function" ? [] : undefined;
}
