import {
  type Comparison,
  type Expression,
  type FunctionName,
  type Operator,
  roundingPlaces,
  type Test,
} from "../language/index.ts";
import { abs, areEqual, type Decimal, divide, multiply, round, type Value } from "../values/index.ts";

export type FormulaFailure = "division-by-zero" | "bad-places";

/** The record that a formula is run on. Fields are named by their index in the type. */
export interface Scope {
  /** How many cells have been read that are not calculated yet. While there are any, results mean nothing. */
  readonly waiting: number;
  /** Whether an IF whose test is not known yet asks for the cells of both branches. */
  readonly exploresBothBranches?: boolean;
  amount(field: number): Decimal;
  previous(field: number): Decimal;
  value(field: number): Value;
  fail(failure: FormulaFailure): Decimal;
}

export type Evaluate = (scope: Scope) => Decimal;

/** How a formula reads a field. */
export interface FieldUse {
  readonly field: number;
  readonly as: "amount" | "previous" | "text";
}

/** Gives the index of the field with this name, or of the formula's own field. */
type Resolve = (name: string | undefined, as: FieldUse["as"]) => number;

const COMPARE: Record<Comparison, (left: Decimal, right: Decimal) => boolean> = {
  "=": (left, right) => left === right,
  "<>": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

const OPERATE: Record<Operator, (left: Evaluate, right: Evaluate) => Evaluate> = {
  "+": (left, right) => (scope) => left(scope) + right(scope),
  "-": (left, right) => (scope) => {
    const from = left(scope);
    const taken = right(scope);
    // One of a record's two sides is nearly always empty, and each new bigint has to be kept.
    return taken === 0n ? from : from - taken;
  },
  "*": (left, right) => (scope) => multiply(left(scope), right(scope)),
  "/": (left, right) => (scope) => {
    const dividend = left(scope);
    const divisor = right(scope);
    return divisor === 0n ? scope.fail("division-by-zero") : divide(dividend, divisor);
  },
};

const CALL: Record<FunctionName, (inputs: readonly Decimal[], scope: Scope) => Decimal> = {
  ABS: ([value = 0n]) => abs(value),
  MIN: (inputs) => inputs.reduce((least, value) => (value < least ? value : least)),
  MAX: (inputs) => inputs.reduce((most, value) => (value > most ? value : most)),
  ROUND: ([value = 0n, wanted = 0n], scope) => {
    const places = roundingPlaces(wanted);
    return places === undefined ? scope.fail("bad-places") : round(value, places);
  },
};

export function compileExpression(expression: Expression, resolve: Resolve): Evaluate {
  const compile = (part: Expression): Evaluate => compileExpression(part, resolve);
  switch (expression.kind) {
    case "number":
      return () => expression.value;
    case "field": {
      const field = resolve(expression.name, "amount");
      return (scope) => scope.amount(field);
    }
    case "previous": {
      const field = resolve(expression.name, "previous");
      return (scope) => scope.previous(field);
    }
    case "negate": {
      const operand = compile(expression.operand);
      return (scope) => -operand(scope);
    }
    case "binary":
      return OPERATE[expression.operator](compile(expression.left), compile(expression.right));
    case "call": {
      const inputs = expression.inputs.map(compile);
      const call = CALL[expression.name];
      return (scope) =>
        call(
          inputs.map((input) => input(scope)),
          scope,
        );
    }
    case "if":
      return choose(compileTest(expression.test, resolve), compile(expression.whenTrue), compile(expression.whenFalse));
  }
}

export function compileTest(test: Test, resolve: Resolve): (scope: Scope) => boolean {
  if (test.kind === "text") {
    const field = resolve(test.name, "text");
    return (scope) => areEqual(scope.value(field), test.text || undefined) === test.wantsEqual;
  }
  const [left, right] = [compileExpression(test.left, resolve), compileExpression(test.right, resolve)];
  const compare = COMPARE[test.comparison];
  return (scope) => compare(left(scope), right(scope));
}

function choose(test: (scope: Scope) => boolean, whenTrue: Evaluate, whenFalse: Evaluate): Evaluate {
  return (scope) => {
    const waiting = scope.waiting;
    const holds = test(scope);
    // Until the test is known, neither branch is needed; asking for the wrong one could show a loop that is none.
    if (scope.waiting > waiting) return scope.exploresBothBranches ? whenTrue(scope) + whenFalse(scope) : 0n;
    return holds ? whenTrue(scope) : whenFalse(scope);
  };
}
