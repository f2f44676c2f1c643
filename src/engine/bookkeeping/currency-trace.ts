// Which currency a cell is in: the one that was typed in it, or that of the cells which it takes or adds up.
import {
  type Expression,
  isCellPlace,
  isLinkText,
  type Place,
  placeOf,
  possibleColumns,
  type TabRow,
} from "../language/index.ts";
import {
  type Account,
  builtInType,
  type CellRef,
  type Draft,
  type Field,
  inputsOf,
  previousOf,
  sourceOf,
  STANDARD,
} from "../ledger/index.ts";
import { isCurrencyCode, isSameCurrency, typedCurrency } from "../values/index.ts";

/** A currency, and the place that brought it. */
export interface CurrencyMark {
  readonly currency: string;
  readonly at: Place;
}

/** Calls `found` for each typed sign or code that a figure may come from. A number costs only the test of its type. */
export function findTypedCurrencies(
  draft: Draft,
  found: (currency: string, row: TabRow, column: number) => void,
): void {
  const look = (typedIn: TabRow, column: number): void => {
    const cell = typedIn.row.cells[column];
    const currency = typeof cell === "string" && !isLinkText(cell) ? typedCurrency(cell.trim()) : undefined;
    if (currency) found(currency, typedIn, column);
  };
  for (const command of draft.parsed.named("transfer", "debit", "credit", "setInitValue"))
    look(command, command.spec.cells.findIndex(({ key }) => key === "amount") + 1);
  for (const account of draft.declarations.accounts) {
    // A link or a copy may read an amount from a field of the user's own that nothing else calculates with.
    const firstOwn = account.type.builtIn ? builtInType(account.type.builtIn).fields.length : STANDARD.Marker + 1;
    for (const record of account.records) {
      const origin = account.origin(record);
      if (origin.kind !== "typed") continue;
      for (const column of possibleColumns(origin.typedIn.row.cells)) {
        const field = origin.layout[column];
        if (
          field &&
          (field.isAmount || field.formula || (field.index >= firstOwn && field.index < account.type.fields.length))
        )
          look(origin.typedIn, column);
      }
    }
  }
}

type Addend = Extract<Expression, { kind: "field" | "previous" }>;

/** What a formula adds up as it stands. A product or an IF may convert a currency, and so has none that is known. */
function addendsOf(expression: Expression): Addend[] {
  switch (expression.kind) {
    case "field":
    case "previous":
      return [expression];
    case "negate":
      return addendsOf(expression.operand);
    case "binary":
      return "+-".includes(expression.operator) ? [expression.left, expression.right].flatMap(addendsOf) : [];
    case "call":
      return expression.inputs.slice(0, expression.name === "ROUND" ? 1 : undefined).flatMap(addendsOf);
    default:
      return [];
  }
}

const placeKey = (at: Place): string => (isCellPlace(at) ? `${at.row} ${at.column} ${at.sheet}\0${at.file}` : "");

/** Nothing is known of the cell, or it is being worked out. */
const UNMARKED = null;

export class CurrencyTrace {
  /** The currency of every amount in a field that names none itself. */
  readonly usual = new Map<Field, CurrencyMark>();
  private readonly typed = new Map<string, CurrencyMark>();
  private readonly marks = new Map<Field, (CurrencyMark | typeof UNMARKED | undefined)[]>();
  private readonly addends = new Map<Field, readonly Addend[]>();

  /** `onClash` hears of each cell that adds up two currencies. */
  constructor(
    draft: Draft,
    private readonly onClash: (account: Account, marks: readonly CurrencyMark[]) => void,
  ) {
    findTypedCurrencies(draft, (currency, row, column) => {
      const at = placeOf(row, column);
      this.typed.set(placeKey(at), { currency, at });
    });
  }

  initialMark({ initial }: Field): CurrencyMark | undefined {
    return initial && this.typed.get(placeKey(initial.at));
  }

  /** What was typed for this very cell. */
  typedMark(cell: CellRef): CurrencyMark | undefined {
    const source = sourceOf(cell);
    return typeof source === "object" && source.kind === "typed" ? this.typed.get(placeKey(source.at)) : undefined;
  }

  /** On an explicit stack, since a running balance reads a chain as long as its account. */
  markOf(start: CellRef): CurrencyMark | undefined {
    const stack: { readonly cell: CellRef; inputs?: readonly (CellRef | CurrencyMark)[] }[] = [{ cell: start }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { field, record } = top.cell;
      const column = this.columnOf(field);
      if (top.inputs) column[record] = this.combine(top.cell, top.inputs) ?? UNMARKED;
      else if (column[record] === undefined) {
        column[record] = UNMARKED;
        top.inputs = field.get(record) === undefined ? undefined : this.inputsOf(top.cell);
        for (const input of top.inputs ?? []) if ("field" in input) stack.push({ cell: input });
        continue;
      }
      stack.pop();
    }
    return this.columnOf(start.field)[start.record] ?? undefined;
  }

  private columnOf(field: Field): (CurrencyMark | typeof UNMARKED | undefined)[] {
    const column = this.marks.get(field) ?? new Array<undefined>(field.account.capacity);
    this.marks.set(field, column);
    return column;
  }

  private inputsOf(cell: CellRef): readonly (CellRef | CurrencyMark)[] {
    const source = sourceOf(cell);
    if (source === "formula") return this.formulaInputs(cell);
    if (source?.kind !== "typed") return source ? inputsOf(source) : [];
    const mark = this.typed.get(placeKey(source.at));
    return mark ? [mark] : [];
  }

  private formulaInputs({ field: own, record }: CellRef): (CellRef | CurrencyMark)[] {
    if (!own.formula) return [];
    const { expression, restartsWithKey } = own.formula;
    const addends = this.addends.get(own) ?? addendsOf(expression);
    this.addends.set(own, addends);
    return addends.flatMap(({ kind, name }): CellRef | CurrencyMark | [] => {
      const field = name === undefined ? own : own.account.field(name);
      if (!field) return [];
      const read = kind === "field" ? record : previousOf(field, record, restartsWithKey);
      if (typeof read === "number") return { field, record: read };
      return (read === "initial" ? this.initialMark(field) : undefined) ?? [];
    });
  }

  private combine({ field, record }: CellRef, inputs: readonly (CellRef | CurrencyMark)[]): CurrencyMark | undefined {
    const marks = inputs.flatMap(
      (input) => ("field" in input ? this.columnOf(input.field)[input.record] : input) ?? [],
    );
    const mark = marks.find(({ currency }) => isCurrencyCode(currency)) ?? marks[0];
    if (!mark) return this.usual.get(field);
    const source = field.sources?.get(record);
    const isSum = source ? source.kind === "sum" : field.formula !== undefined;
    const origin = field.account.origin(record);
    const step = origin.kind === "copied" || origin.kind === "joined" ? placeOf(origin.command) : undefined;
    // A currency that a link or a copy brings was right where it was typed.
    const at = source?.kind === "link" ? source.link.at : source || !field.formula ? step : undefined;
    const here = (each: CurrencyMark): CurrencyMark => (at ? { currency: each.currency, at } : each);
    if (isSum && marks.some(({ currency }) => !isSameCurrency(currency, mark.currency)))
      this.onClash(field.account, marks.map(here));
    return here(mark);
  }
}
