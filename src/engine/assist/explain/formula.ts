import type { Expression, Operator, Test } from "../../language/index.ts";
import { type CellRef, compileTest, type Field, type Formula, previousOf, type Scope } from "../../ledger/index.ts";
import { type Decimal, decimalToText, formatAmount, type Value, valueToText } from "../../values/index.ts";
import { handleOf } from "../handles.ts";
import { isInChain, startInput } from "./chain.ts";
import { amountOf, cellInput } from "./inputs.ts";
import type { ExplainInput } from "./model.ts";

const BINDING: Record<Operator, number> = { "+": 1, "-": 1, "*": 2, "/": 2 };
const SHOWN: Record<Operator, string> = { "+": "+", "-": "−", "*": "×", "/": "÷" };
const TIGHTEST = 3;

/** Writes a formula out with one record's values, and notes the cells that it reads on the way. */
export class WorkedFormula implements Scope {
  readonly waiting = 0;
  readonly withValues: string;
  private readonly read = new Map<string, ExplainInput>();

  constructor(
    private readonly cell: CellRef,
    private readonly formula: Formula,
  ) {
    this.withValues = this.write(formula.expression, 0);
  }

  get inputs(): ExplainInput[] {
    return [...this.read.values()];
  }

  amount(index: number): Decimal {
    return amountOf(this.note(index));
  }

  value(index: number): Value {
    const { field, record } = this.note(index);
    return field.get(record);
  }

  previous(index: number): Decimal {
    const field = this.fieldAt(index);
    const record = previousOf(field, this.cell.record, this.formula.restartsWithKey);
    const name = field === this.cell.field ? "PREV" : `PREV(${field.name})`;
    const input = typeof record === "number" ? previousInput({ field, record }) : startInput(field, record);
    this.read.set(name, { ...input, label: `${name}: ${input.label}` });
    if (typeof record === "number") return amountOf({ field, record });
    return record === "initial" ? (field.initial?.value ?? 0n) : 0n;
  }

  /** The calculation has reported it. */
  fail(): Decimal {
    return 0n;
  }

  private fieldAt(index: number): Field {
    return this.cell.field.account.fieldAt(index);
  }

  private note(index: number): CellRef {
    const cell = { field: this.fieldAt(index), record: this.cell.record };
    this.read.set(cell.field.name, cellInput(cell, cell.field.name));
    return cell;
  }

  private readonly indexOf = (name: string | undefined): number =>
    ((name !== undefined && this.cell.field.account.field(name)) || this.cell.field).index;

  /** `binding` is how tightly the surroundings hold it, which decides on parentheses. */
  private write(expression: Expression, binding: number): string {
    const figure = (amount: Decimal): string =>
      amount < 0n && binding > 1 ? `(${formatAmount(amount)})` : formatAmount(amount);
    switch (expression.kind) {
      case "number":
        return decimalToText(expression.value);
      case "field":
        return figure(this.amount(this.indexOf(expression.name)));
      case "previous":
        return figure(this.previous(this.indexOf(expression.name)));
      case "negate":
        return `−${this.write(expression.operand, TIGHTEST)}`;
      case "binary": {
        const own = BINDING[expression.operator];
        const text = `${this.write(expression.left, own)} ${SHOWN[expression.operator]} ${this.write(expression.right, own + 1)}`;
        return own < binding ? `(${text})` : text;
      }
      case "call":
        return `${expression.name}(${expression.inputs.map((input) => this.write(input, 0)).join("; ")})`;
      case "if": {
        const test = this.writeTest(expression.test);
        return compileTest(expression.test, this.indexOf)(this)
          ? `IF(${test}: yes, so ${this.write(expression.whenTrue, 0)})`
          : `IF(${test}: no, so ${this.write(expression.whenFalse, 0)})`;
      }
    }
  }

  private writeTest(test: Test): string {
    if (test.kind === "numbers") return `${this.write(test.left, 0)} ${test.comparison} ${this.write(test.right, 0)}`;
    return `"${valueToText(this.value(this.indexOf(test.name)))}" ${test.wantsEqual ? "=" : "<>"} "${test.text}"`;
  }
}

/** A running balance before this record opens as a sum of changes, and not as one more PREV. */
function previousInput(cell: CellRef): ExplainInput {
  const input = cellInput(cell);
  return isInChain(cell) ? { ...input, handle: { kind: "chain", cell: handleOf(cell) } } : input;
}
