import { describeRecord, type Figure, type Ledger, sourceOf, type Term } from "../../ledger/index.ts";
import { counted, type Decimal, formatAmount } from "../../values/index.ts";
import { cellOf, recordOf } from "../cells.ts";
import { explainCell, termsOf } from "./cell.ts";
import { Chain, isInChain } from "./chain.ts";
import { type Addends, amountOf, describedInput, explainPart, listAddends, wholeSpan } from "./inputs.ts";
import type { ExplainHandle, ExplainInput, Explanation, FigureAt, PartHandle, ReportHandle } from "./model.ts";

const amountOfFigure = (figure: Figure): Decimal => (figure.kind === "cell" ? amountOf(figure.cell) : figure.value);

function figureInput(figure: Figure, handle: ReportHandle): ExplainInput {
  if (figure.kind === "cell") return describedInput(figure.cell);
  const input = { label: figure.label, value: formatAmount(figure.value) };
  return figure.kind === "typed" ? { ...input, note: "typed", at: figure.at } : { ...input, handle };
}

function addendsOf(terms: readonly Term[], { sheet, row, column, path = [] }: ReportHandle): Addends {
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
    input: (index) => ({
      ...figureInput(at(index).figure, { ...base, path: [...path, index] }),
      sign: at(index).sign > 0 ? "+" : "−",
    }),
    handle: (span) => ({ ...base, path, span }),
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

function explainInReport(ledger: Ledger, handle: ReportHandle, figureAt?: FigureAt): Explanation | undefined {
  let figure = figureAt?.(handle);
  for (const index of handle.path ?? []) figure = figure?.kind === "total" ? figure.terms()[index]?.figure : undefined;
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

/** One level of where a figure comes from. Nothing if there is no figure there, or the book has changed since. */
export function explain(ledger: Ledger, handle: ExplainHandle, figureAt?: FigureAt): Explanation | undefined {
  if (handle.kind === "report") return explainInReport(ledger, handle, figureAt);
  if (handle.kind !== "cell") return explainInCell(ledger, handle);
  const cell = cellOf(ledger, handle);
  return cell && explainCell(ledger, cell);
}
