import { amountTooLarge, type ProblemLog } from "../../language/index.ts";
import { type Decimal, isTooLarge, type Value } from "../../values/index.ts";
import type { FormulaFailure, Scope } from "../compile-formula.ts";
import type { RecordsDraft } from "../draft.ts";
import { amountIn, fillFromSource } from "../fill.ts";
import type { Account, CellRef, Field, RecordId, Source } from "../model.ts";
import { badPlaces, divisionByZero } from "../problems/figures.ts";
import { describeCell, inputsOf, placeOfRecord } from "../trace.ts";
import type { Formula } from "../types.ts";
import { breakLoops } from "./loops.ts";
import { previousOf } from "./previous.ts";

const DONE = 0;
const PENDING = 1;
/** Pending, and on the path of cells that are waiting for one another. */
const OPEN = 2;

interface Column {
  readonly field: Field;
  /** By record. */
  readonly states: Uint8Array;
}

/** The state of every cell of the fields that have any to calculate. */
class States {
  private readonly columns = new Map<Field, Uint8Array>();

  constructor(accounts: readonly Account[]) {
    for (const field of accounts.flatMap((account) => account.fields)) {
      if (!field.formula && !field.sources) continue;
      const { formula, sources, account } = field;
      const states = new Uint8Array(account.capacity).fill(formula ? PENDING : DONE);
      for (let record = 0; sources && record < states.length; record++)
        if (sources.has(record))
          states[record] = field.get(record) === undefined && !field.isInError(record) ? PENDING : DONE;
      this.columns.set(field, states);
    }
  }

  of(field: Field): Uint8Array | undefined {
    return field.formula || field.sources ? this.columns.get(field) : undefined;
  }

  get(field: Field, record: RecordId): number {
    return this.of(field)?.[record] ?? DONE;
  }

  set(field: Field, record: RecordId, state: number): void {
    const states = this.columns.get(field);
    if (states) states[record] = state;
  }
}

/** Runs one formula at a time, and notes the cells that it has to wait for. */
class FormulaScope implements Scope {
  needs: CellRef[] = [];
  failure: FormulaFailure | undefined;
  /** It read a cell in error as 0, so a failure is no new mistake. */
  hasReadError = false;
  exploresBothBranches = false;
  private account!: Account;
  private record = 0;
  private restartsWithKey = false;

  constructor(
    private readonly states: States,
    private readonly problems: ProblemLog,
  ) {}

  get waiting(): number {
    return this.needs.length;
  }

  run(formula: Formula, account: Account, record: RecordId): Decimal {
    if (this.needs.length > 0) this.needs = [];
    this.failure = undefined;
    this.hasReadError = false;
    this.account = account;
    this.record = record;
    this.restartsWithKey = formula.restartsWithKey;
    return formula.evaluate(this);
  }

  amount(index: number): Decimal {
    return this.amountOf(this.account.fieldAt(index), this.record);
  }

  previous(index: number): Decimal {
    const field = this.account.fieldAt(index);
    const previous = previousOf(field, this.record, this.restartsWithKey);
    if (typeof previous === "number") return this.amountOf(field, previous);
    return previous === "initial" ? (field.initial?.value ?? 0n) : 0n;
  }

  value(index: number): Value {
    const field = this.account.fieldAt(index);
    return this.isReady(field, this.record) ? field.get(this.record) : undefined;
  }

  fail(failure: FormulaFailure): Decimal {
    this.failure ??= failure;
    return 0n;
  }

  private amountOf(field: Field, record: RecordId): Decimal {
    const value = field.get(record);
    if (typeof value === "bigint") return value;
    this.hasReadError ||= field.isInError(record);
    return (this.isReady(field, record) && value !== undefined && amountIn(field, record, this.problems)) || 0n;
  }

  private isReady(field: Field, record: RecordId): boolean {
    if (this.states.get(field, record) === DONE) return true;
    this.needs.push({ field, record });
    return false;
  }
}

/**
 * Behind an IF, breaking one loop can reveal the next, and each costs a search. After so many in one knot, the rest are
 * found at once by following both branches.
 */
const LOOPS_ONE_BY_ONE = 20;

const NOTHING: readonly CellRef[] = [];

class Calculation {
  private readonly states: States;
  private readonly scope: FormulaScope;
  private result = 0n;

  constructor(
    private readonly draft: RecordsDraft,
    private readonly accounts: readonly Account[],
  ) {
    this.states = new States(accounts);
    this.scope = new FormulaScope(this.states, draft.problems);
  }

  /** In key order most cells find their inputs ready, and need no stack. */
  run(): void {
    for (const account of this.accounts) {
      const columns = account.fields.flatMap((field) => {
        const states = this.states.of(field);
        return states ? [{ field, states }] : [];
      });
      if (columns.length > 0) account.records.forEach((record) => this.calculateRecord(columns, record));
    }
  }

  private calculateRecord(columns: readonly Column[], record: RecordId): void {
    for (const { field, states } of columns) {
      if (states[record] === DONE) continue;
      if (this.attempt(field, record).length === 0) states[record] = DONE;
      else this.calculateInDepth({ field, record });
    }
  }

  /** The cells that this one reads and that have no value yet. */
  private needsOf(field: Field, record: RecordId): readonly CellRef[] {
    const source = field.sources?.get(record);
    if (source) return this.pendingInputs(source);
    if (!field.formula) return NOTHING;
    this.result = this.scope.run(field.formula, field.account, record);
    return this.scope.needs.length > 0 ? this.scope.needs : NOTHING;
  }

  private pendingInputs(source: Source): readonly CellRef[] {
    if (source.kind === "merge") return source.parts.flatMap((part) => this.pendingInputs(part));
    if (source.kind === "sum" && source.total) return NOTHING;
    return inputsOf(source).filter(({ field, record }) => this.states.get(field, record) !== DONE);
  }

  /** Calculates a cell, or else gives the cells that it must wait for. */
  private attempt(field: Field, record: RecordId): readonly CellRef[] {
    const needs = this.needsOf(field, record);
    if (needs.length > 0) return needs;
    const source = field.sources?.get(record);
    if (source) fillFromSource(field, record, source, this.draft);
    else if (this.scope.failure || isTooLarge(this.result)) this.reportFailure({ field, record });
    else this.draft.write(field).set(record, this.result);
    return NOTHING;
  }

  private reportFailure(cell: CellRef): void {
    const { field, record } = cell;
    const [at, name] = [placeOfRecord({ account: field.account, record }), describeCell(cell)];
    const { failure, hasReadError } = this.scope;
    this.draft.write(field).fail(record);
    if (failure && hasReadError) return;
    if (failure === "division-by-zero") this.draft.problems.add(divisionByZero(at, name, field.formula?.text ?? ""));
    else this.draft.problems.add(failure ? badPlaces(at, name) : amountTooLarge(at, name));
  }

  private calculateInDepth(root: CellRef): void {
    const { states } = this;
    const stack = [root];
    let loops = 0;
    for (let cell = stack.at(-1); cell; cell = stack.at(-1)) {
      const { field, record } = cell;
      const needs = states.get(field, record) === DONE ? NOTHING : this.attempt(field, record);
      if (needs.length === 0) {
        states.set(field, record, DONE);
        stack.pop();
        continue;
      }
      states.set(field, record, OPEN);
      if (needs.some((need) => states.get(need.field, need.record) === OPEN))
        this.leaveLoop(stack, cell, ++loops > LOOPS_ONE_BY_ONE);
      else for (const need of needs) stack.push(need);
    }
  }

  /** Breaks the loops that `cell` needs, and goes back to where the path entered its own. */
  private leaveLoop(stack: CellRef[], cell: CellRef, isHasty: boolean): void {
    const { states } = this;
    this.scope.exploresBothBranches = isHasty;
    const { ownLoop, emptied } = breakLoops(cell, ({ field, record }) => this.needsOf(field, record), this.draft);
    this.scope.exploresBothBranches = false;
    let open = ownLoop.filter(({ field, record }) => states.get(field, record) === OPEN).length;
    for (let top = stack.at(-1); top && open > 0; top = stack.at(-1)) {
      if (states.get(top.field, top.record) === OPEN) {
        states.set(top.field, top.record, PENDING);
        open--;
      }
      if (open > 0) stack.pop();
    }
    for (const { field, record } of emptied) states.set(field, record, DONE);
  }
}

/** Calculates every cell after the cells that it reads. Links must have been resolved. */
export function calculate(draft: RecordsDraft, accounts: readonly Account[]): void {
  new Calculation(draft, accounts).run();
}
