// Which currency a cell is in: the one that was typed in it, or that of the cells which it takes or adds up.
import {
  cellText,
  columnOfCell,
  columnOfKey,
  type Expression,
  isCellPlace,
  type Place,
  placeOf,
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

function currencyIn({ row }: TabRow, column: number): string | undefined {
  const cell = row.cells[column];
  return typeof cell === "string" && !cell.includes("|") ? typedCurrency(cell.trim()) : undefined;
}

/** The signs and codes in the amounts of entries and opening balances. */
function marksInCommands({ parsed }: Draft): CurrencyMark[] {
  const marks: CurrencyMark[] = [];
  for (const command of parsed.named("transfer", "debit", "credit", "setInitValue", "invoice", "bill")) {
    const column = command.spec.cells.findIndex(({ key }) => key === "amount") + 1;
    const currency = currencyIn(command, column);
    if (currency) marks.push({ currency, at: placeOf(command, column) });
  }
  return marks;
}

/** The signs and codes in the amounts of plans, each with an account that the amount is taken to be in. */
export function marksInPlans({ parsed, declarations }: Draft): (CurrencyMark & { readonly account: Account })[] {
  return parsed.named("schedule", "spread", "value", "goal").flatMap((command) => {
    const { spec, row } = command;
    const column = columnOfKey(spec, "amount");
    const account = declarations.account(cellText(row.cells[columnOfCell(spec, ({ kind }) => kind === "account")]));
    const currency = currencyIn(command, column);
    return account && currency ? { account, currency, at: placeOf(command, column) } : [];
  });
}

/** Every currency that is typed in an amount, without a look at the records' rows. */
export function typedCurrencies(draft: Draft): Set<string> {
  const marks = [...marksInCommands(draft), ...marksInPlans(draft)];
  const currencies = new Set([...draft.currenciesInRecords, ...marks.map(({ currency }) => currency)]);
  for (const { type, fields, records } of draft.declarations.accounts) {
    // A link or a copy may read an amount from a field of the user's own that keeps it as text.
    const firstOwn = type.builtIn ? builtInType(type.builtIn).fields.length : STANDARD.Marker + 1;
    for (const field of fields.slice(firstOwn, type.fields.length).filter(({ isAmount }) => !isAmount)) {
      for (const record of records) {
        const value = field.get(record);
        const currency = typeof value === "string" ? typedCurrency(value) : undefined;
        if (currency) currencies.add(currency);
      }
    }
  }
  return currencies;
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
    for (const mark of marksInCommands(draft)) this.typed.set(placeKey(mark.at), mark);
  }

  initialMark({ initial }: Field): CurrencyMark | undefined {
    return initial && this.typed.get(placeKey(initial.at));
  }

  /** What was typed for this very cell. */
  typedMark(cell: CellRef): CurrencyMark | undefined {
    const source = cell.field.get(cell.record) === undefined ? undefined : sourceOf(cell);
    return typeof source === "object" && source.kind === "typed" ? this.markAt(cell, source.at) : undefined;
  }

  private markAt({ field, record }: CellRef, at: Place): CurrencyMark | undefined {
    const origin = field.account.origin(record);
    if (origin.kind !== "typed" || !isCellPlace(at)) return this.typed.get(placeKey(at));
    const currency = currencyIn(origin.typedIn, at.column);
    return currency === undefined ? undefined : { currency, at };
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
    const mark = this.markAt(cell, source.at);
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
