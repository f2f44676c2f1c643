import { describeRecord, type Figure, type Ledger, sourceOf, type Term } from "../../ledger/index.ts";
import { counted, type Decimal, formatAmount, offsetsWithin } from "../../values/index.ts";
import { recordOf } from "../cells.ts";
import { cellOf, handleOf } from "../handles.ts";
import { explainCell, termsOf } from "./cell.ts";
import { Chain, isInChain } from "./chain.ts";
import { type Addends, amountOf, describedInput, explainPart, listAddends, wholeSpan } from "./inputs.ts";
import type { ExplainHandle, ExplainInput, Explanation, FigureAt, PartHandle, ReportHandle } from "./model.ts";

const amountOfFigure = (figure: Figure): Decimal => (figure.kind === "cell" ? amountOf(figure.cell) : figure.value);

const labelOf = (figure: Figure): string => (figure.kind === "cell" ? "" : figure.label);

function figureInput(figure: Figure, handle: ReportHandle): ExplainInput {
  if (figure.kind === "cell") return describedInput(figure.cell);
  const input = { label: figure.label, value: formatAmount(figure.value) };
  return figure.kind === "typed" ? { ...input, note: "typed", at: figure.at } : { ...input, handle };
}

function addendsOf(terms: readonly Term[], { sheet, row, column, path = [], labels }: ReportHandle): Addends {
  const base = { kind: "report", sheet, row, column } as const;
  const at = (index: number): Term => terms[index] as Term;
  return {
    count: terms.length,
    noun: "amount",
    amount: (index) => BigInt(at(index).sign) * amountOfFigure(at(index).figure),
    name: (index) => {
      const { figure } = at(index);
      return figure.kind === "cell" ? describeRecord(recordOf(figure.cell)) : figure.label;
    },
    input: (index) => {
      const { figure, sign } = at(index);
      const handle = { ...base, path: [...path, index], labels: labels && [...labels, labelOf(figure)] };
      return { ...figureInput(figure, handle), sign: sign > 0 ? "+" : "−" };
    },
    handle: (span) => ({ ...base, path, labels, span }),
  };
}

function explainFigure(ledger: Ledger, figure: Figure, handle: ReportHandle): Explanation | undefined {
  if (figure.kind === "cell") return explainCell(ledger, figure.cell);
  const heading = { label: figure.label, value: formatAmount(figure.value) };
  if (figure.kind === "typed") return { ...heading, how: "Typed in a setting.", at: figure.at, inputs: [] };
  const addends = addendsOf(figure.terms(), handle);
  if (handle.span) return explainPart(addends, handle.span);
  const sum = addends.count === 0 ? "Nothing counts toward it." : `The total of ${counted(addends.count, "amount")}.`;
  return { ...heading, how: figure.method ?? sum, inputs: listAddends(addends, wholeSpan(addends)) };
}

/** How far an edit may have moved a total: by some accounts down, or by a year across. */
const REACH = { rows: 60, columns: 13 };

function totalNear({ sheet, row, column }: ReportHandle, label: string, figureAt: FigureAt): Figure | undefined {
  for (const across of offsetsWithin(Math.min(column, REACH.columns), REACH.columns)) {
    for (const down of offsetsWithin(Math.min(row, REACH.rows), REACH.rows)) {
      const figure = figureAt({ sheet, row: row + down, column: column + across });
      if (figure && labelOf(figure) === label) return figure;
    }
  }
  return undefined;
}

function termOf(total: Figure | undefined, index: number, label: string | undefined): Figure | undefined {
  const figures = total?.kind === "total" ? total.terms().map(({ figure }) => figure) : [];
  return [figures[index], ...figures].find(
    (figure, at) => figure && (label === undefined ? at === 0 : labelOf(figure) === label),
  );
}

function explainInReport(ledger: Ledger, handle: ReportHandle, figureAt?: FigureAt): Explanation | undefined {
  const [first, ...labels] = handle.labels ?? [];
  let figure = figureAt && (first === undefined ? figureAt(handle) : totalNear(handle, first, figureAt));
  for (const [step, index] of (handle.path ?? []).entries()) figure = termOf(figure, index, labels[step]);
  return figure && explainFigure(ledger, figure, handle);
}

function explainInCell(ledger: Ledger, { kind, cell: handle, span }: PartHandle): Explanation | undefined {
  const cell = cellOf(ledger, handle);
  if (!cell) return undefined;
  if (kind === "chain") {
    const chain = isInChain(cell) ? new Chain(cell) : undefined;
    return chain && span ? explainPart(chain, span) : chain?.explain();
  }
  const source = sourceOf(cell);
  return typeof source === "object" && span ? explainPart(termsOf(cell, source), span) : undefined;
}

/** The handle as this build has it, so that it is never more than one edit old. */
export function renewHandle(ledger: Ledger, handle: ExplainHandle): ExplainHandle {
  if (handle.kind === "report") return handle;
  const cell = cellOf(ledger, handle.kind === "cell" ? handle : handle.cell);
  if (!cell) return handle;
  return handle.kind === "cell" ? handleOf(cell) : { ...handle, cell: handleOf(cell) };
}

/** One level of where a figure comes from. Nothing if there is no figure there, or the book has changed since. */
export function explain(ledger: Ledger, handle: ExplainHandle, figureAt?: FigureAt): Explanation | undefined {
  if (handle.kind === "report") return explainInReport(ledger, handle, figureAt);
  if (handle.kind !== "cell") return explainInCell(ledger, handle);
  const cell = cellOf(ledger, handle);
  return cell && explainCell(ledger, cell);
}
