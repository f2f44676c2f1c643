import { isCellPlace } from "../../language/index.ts";
import {
  type CellRef,
  describeCell,
  descriptionOf,
  isDerived,
  sourceOf,
  type TypedSource,
} from "../../ledger/index.ts";
import { counted, type Decimal, formatAmount, requiredAmountReadings, withThousands } from "../../values/index.ts";
import { recordOf, shownValue } from "../cells.ts";
import { handleOf } from "../handles.ts";
import type { ExplainHandle, ExplainInput, Explanation, Span } from "./model.ts";

const TYPED_AS: Record<TypedSource["as"], string> = {
  entry: "typed",
  reset: "set by a reset",
  opening: "typed as the opening balance",
};

export function amountOf({ field, record }: CellRef): Decimal {
  const value = field.get(record);
  if (typeof value !== "string") return typeof value === "bigint" ? value : 0n;
  const [amount = 0n, other] = requiredAmountReadings(value);
  return other === undefined ? amount : 0n;
}

/** A cell as another's input. One that was typed leads to its place, and any other to its own explanation. */
export function cellInput(cell: CellRef, label = describeCell(cell)): ExplainInput {
  const { field, record } = cell;
  const input = { label, value: shownValue(cell) };
  const source = sourceOf(cell);
  if (field.isInError(record)) return { ...input, note: "counts as empty", handle: handleOf(cell) };
  if (typeof source === "object" && source.kind === "typed" && !source.working) {
    if (field.get(record) === undefined) return input;
    return { ...input, note: isCellPlace(source.at) ? TYPED_AS[source.as] : "from a statement", at: source.at };
  }
  return source || isDerived(field.index) ? { ...input, handle: handleOf(cell) } : input;
}

/** A cell among many like it, where its record's description tells it from the others. */
export function describedInput(cell: CellRef): ExplainInput {
  const description = descriptionOf(recordOf(cell));
  return cellInput(cell, description ? `${describeCell(cell)} (${description})` : describeCell(cell));
}

/** Amounts that are added up. Only those that are shown are ever worded. */
export interface Addends {
  readonly count: number;
  /** What one of them is called. */
  readonly noun: string;
  /** With its sign. */
  amount(index: number): Decimal;
  /** Where it stands in the list, such as its record's key. */
  name(index: number): string;
  input(index: number): ExplainInput;
  handle(span: Span): ExplainHandle;
}

const MOST_LISTED = 20;

export const wholeSpan = ({ count }: Addends): Span => ({ start: 0, end: count });

const isWithin = ({ start, end }: Span, { count }: Addends): boolean => start >= 0 && start <= end && end <= count;

function sumOver(addends: Addends, { start, end }: Span): Decimal {
  let sum = 0n;
  for (let index = start; index < end; index++) sum += addends.amount(index);
  return sum;
}

function spanLabel(addends: Addends, { start, end }: Span): string {
  return `${counted(end - start, addends.noun)}, ${addends.name(start)} to ${addends.name(end - 1)}`;
}

/** The amounts themselves if they are few, or else a few parts of the list, each with its sum. */
export function listAddends(addends: Addends, { start, end }: Span): ExplainInput[] {
  let size = 1;
  while (size * MOST_LISTED < end - start) size *= MOST_LISTED;
  return Array.from({ length: Math.ceil((end - start) / size) }, (_, part): ExplainInput => {
    const span = { start: start + part * size, end: Math.min(end, start + (part + 1) * size) };
    if (span.end - span.start === 1) return addends.input(span.start);
    return {
      label: spanLabel(addends, span),
      value: formatAmount(sumOver(addends, span)),
      sign: "+",
      note: "added up",
      handle: addends.handle(span),
    };
  });
}

/** One of the parts that `listAddends` gives. */
export function explainPart(addends: Addends, span: Span): Explanation | undefined {
  if (!isWithin(span, addends) || span.start === span.end) return undefined;
  return {
    label: spanLabel(addends, span),
    value: formatAmount(sumOver(addends, span)),
    how: `The sum of numbers ${withThousands(span.start + 1)} to ${withThousands(span.end)} of the ${counted(addends.count, addends.noun)}.`,
    inputs: listAddends(addends, span),
  };
}
