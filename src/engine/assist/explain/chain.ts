import type { Expression } from "../../language/index.ts";
import {
  type CellRef,
  describeCell,
  descriptionOf,
  type Field,
  previousOf,
  type RecordId,
} from "../../ledger/index.ts";
import { counted, type Decimal, formatAmount } from "../../values/index.ts";
import { recordOf, shownValue } from "../cells.ts";
import { handleOf } from "../handles.ts";
import { type Addends, amountOf, cellInput, describedInput, listAddends, wholeSpan } from "./inputs.ts";
import type { ExplainHandle, ExplainInput, Explanation, Span } from "./model.ts";

/** What PREV gives where there is no record before. */
export function startInput(field: Field, reason: "initial" | "restart"): ExplainInput {
  const label = `${field.name} at the start`;
  if (reason === "restart") return { label, value: "0.00", note: "starts again with each key" };
  if (!field.initial) return { label, value: "0.00", note: "no opening balance is set" };
  return {
    label,
    value: formatAmount(field.initial.value),
    note: "the opening balance, from setInitValue",
    at: field.initial.at,
  };
}

/** For `PREV+Net`, `Net+PREV` or `PREV-Paid`, the one field by which the balance moves. */
function soleChange(field: Field): { readonly field: Field; readonly sign: "+" | "−" } | undefined {
  const expression = field.formula?.expression;
  if (expression?.kind !== "binary") return undefined;
  const { operator, left, right } = expression;
  const isOwnPrevious = (part: Expression): boolean => part.kind === "previous" && part.name === undefined;
  const other = isOwnPrevious(left) ? right : operator === "+" && isOwnPrevious(right) ? left : undefined;
  const moving = other?.kind === "field" ? field.account.field(other.name) : undefined;
  return moving && (operator === "+" || operator === "-")
    ? { field: moving, sign: operator === "+" ? "+" : "−" }
    : undefined;
}

/** Whether a cell goes on from its own field in the record before. */
export const isInChain = ({ field, record }: CellRef): boolean =>
  field.formula?.isRunning === true && !field.sources?.has(record) && !field.isInError(record);

/** A running balance as where it started, and what each record since has changed. */
export class Chain implements Addends {
  readonly noun = "record";
  private readonly records: RecordId[] = [];
  private readonly start: ExplainInput;
  private readonly startAmount: Decimal;

  constructor(private readonly last: CellRef) {
    const { field } = last;
    let at: ReturnType<typeof previousOf> = last.record;
    while (typeof at === "number" && isInChain({ field, record: at })) {
      this.records.push(at);
      at = previousOf(field, at, field.formula?.restartsWithKey === true);
    }
    this.records.reverse();
    this.start = typeof at === "number" ? cellInput({ field, record: at }) : startInput(field, at);
    const initial = at === "initial" ? field.initial?.value : undefined;
    this.startAmount = typeof at === "number" ? amountOf({ field, record: at }) : (initial ?? 0n);
  }

  get count(): number {
    return this.records.length;
  }

  private cell(index: number): CellRef {
    return { field: this.last.field, record: this.records[index] ?? this.last.record };
  }

  amount(index: number): Decimal {
    return amountOf(this.cell(index)) - (index === 0 ? this.startAmount : amountOf(this.cell(index - 1)));
  }

  name(index: number): string {
    return this.last.field.account.keyText(this.cell(index).record);
  }

  input(index: number): ExplainInput {
    const cell = this.cell(index);
    const change = soleChange(cell.field);
    if (change) return { ...describedInput({ ...cell, field: change.field }), sign: change.sign };
    const description = descriptionOf(recordOf(cell));
    return {
      label: `Change in ${describeCell(cell)}${description && ` (${description})`}`,
      value: formatAmount(this.amount(index)),
      sign: "+",
      note: `which makes it ${shownValue(cell)}`,
      handle: handleOf(cell),
    };
  }

  handle(span: Span): ExplainHandle {
    return { kind: "chain", cell: handleOf(this.last), span };
  }

  explain(): Explanation {
    const change = amountOf(this.last) - this.startAmount;
    const { field } = this.last;
    return {
      label: describeCell(this.last),
      value: shownValue(this.last),
      how: `${field.name} started at ${formatAmount(this.startAmount)}, and ${counted(this.count, "record")} changed it by ${formatAmount(change)}${this.count === 1 ? "" : " in all"}.`,
      inputs: [this.start, ...listAddends(this, wholeSpan(this))],
    };
  }
}
