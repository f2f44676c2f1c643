// Which of an account's fields each column of a table fills.
import { categoryFieldOf, plusAndMinus, roleOf, type Side, type Sides, sidesOf } from "../bookkeeping/index.ts";
import { asOneWord, BY_RULE, type Cell, isBlank, isSameName, type Row } from "../language/index.ts";
import {
  type Account,
  builtInType,
  DETAIL_FIELDS,
  type Field,
  IMPORT_FIELDS,
  isDerived,
  isImportField,
  PAYEE,
  type RecordsDraft,
  type RowLayout,
  STANDARD,
  TAGS,
  TAX,
} from "../ledger/index.ts";
import { saysNet, saysTax, wordsOfHeading } from "./column-words.ts";
import { moneyColumns, type TableHeader } from "./columns.ts";

const GAINED = [...IMPORT_FIELDS, ...DETAIL_FIELDS];

const gainedName = (name: string): string | undefined => GAINED.find((each) => isSameName(each, asOneWord(name)));

/** The field of an account's type that a header names, if a row can fill it. */
function typedField(account: Account, name: string): Field | undefined {
  const field = account.field(asOneWord(name));
  return field && account.type.fields[field.index] && !field.formula && !isDerived(field.index) ? field : undefined;
}

/** Whether a header has a meaning of its own, which no word in it may change. */
export function isFieldName(account: Account | undefined, name: string): boolean {
  const field = account && typedField(account, name);
  const isBuiltIn = account?.type.builtIn && builtInType(account.type.builtIn).fields[field?.index ?? -1];
  return gainedName(name) !== undefined || (field !== undefined && !isBuiltIn);
}

/** One account's view of a table. Rows of one kind share a layout, which their records keep. */
export class TableLayouts {
  /** By column. */
  private readonly fields = new Map<number, Field>();
  /** Fields that the account gains when a row first fills them: an empty ImportId column must not make it imported. */
  private readonly waiting = new Map<number, string>();
  private readonly layouts = new Map<string, (Field | undefined)[]>();
  /** Nothing where the table's money fills fields by their names, or the account has no place for it. */
  readonly sides: Sides | undefined;
  /** Year and Month, which count only beside a Date that is no whole date. */
  readonly partColumns: readonly number[];

  constructor(
    private readonly draft: RecordsDraft,
    readonly account: Account,
    private readonly header: TableHeader,
  ) {
    const { columns, beside } = header;
    const names = header.names.map((name, column) => (beside?.includes(column) ? undefined : name));
    const isTaken = (field: Field): boolean => [...this.fields.values()].includes(field);
    const give = (column: number | undefined, field: Field | undefined): void => {
      if (column === undefined || !field || field.formula) return;
      if (!this.fields.has(column) && !isTaken(field)) this.fields.set(column, field);
    };
    const giveOrGain = (column: number | undefined, name: string): void => {
      give(column, account.field(name));
      const canGain = !account.field(name) && (account.type.builtIn !== undefined || isImportField(name));
      if (column !== undefined && canGain && ![...this.waiting.values()].includes(name)) this.waiting.set(column, name);
    };
    const sides = sidesOf(account) ?? plusAndMinus(account);
    give(columns.date, account.fieldAt(STANDARD.Date));
    names.forEach((name = "", column) => give(column, typedField(account, name)));
    give(columns.description, account.fieldAt(STANDARD.Description));
    give(columns.status, account.fieldAt(STANDARD.Status));
    give(columns.category, categoryFieldOf(account));
    giveOrGain(columns.payee, PAYEE);
    giveOrGain(columns.tags, TAGS);
    names.forEach((name = "", column) => {
      const gained = gainedName(name);
      if (gained && gained !== BY_RULE) giveOrGain(column, gained);
    });
    // Only an amount that includes the tax can have it taken out.
    const isGross = !moneyColumns(header).some((column) => saysNet(wordsOfHeading(names[column] ?? "")));
    if (isGross && draft.declarations.detailFields.includes(TAX))
      names.forEach((name = "", column) => saysTax(wordsOfHeading(name)) && giveOrGain(column, TAX));
    const isByName = columns.amount !== undefined && this.fields.has(columns.amount);
    this.sides = isByName ? undefined : sides;
    if (columns.amount === undefined) {
      // A category's own list, headed Cost or Income, has only what adds to it.
      const role = moneyColumns(header).length === 1 ? roleOf(account) : undefined;
      give(columns.moneyIn, role === "income" ? sides?.credit : sides?.debit);
      give(columns.moneyOut, role === "expense" ? sides?.debit : sides?.credit);
    }
    const isPart = ({ index }: Field): boolean => index === STANDARD.Year || index === STANDARD.Month;
    this.partColumns = [...this.fields].flatMap(([column, field]) => (isPart(field) ? column : []));
  }

  fieldAt(column: number | undefined): Field | undefined {
    return this.fields.get(column ?? -1);
  }

  reads(column: number): boolean {
    return this.fields.has(column) || this.waiting.has(column);
  }

  /** A row's cells that fill a field, by column. */
  cellsOf({ cells }: Row): Cell[] {
    for (const [column, name] of this.waiting) {
      if (isBlank(cells[column])) continue;
      const field = this.draft.write(this.account).gain(name);
      this.waiting.delete(column);
      this.fields.set(column, field);
      for (const layout of this.layouts.values()) layout[column] = field;
    }
    const read: Cell[] = [];
    for (const column of this.fields.keys()) read[column] = cells[column];
    return read;
  }

  /** `side` is the one that the row's Amount fills. */
  layout(side: Side | undefined, hasParts: boolean): RowLayout {
    const key = `${side} ${hasParts}`;
    const known = this.layouts.get(key);
    if (known) return known;
    const layout: (Field | undefined)[] = [];
    for (const [column, field] of this.fields)
      if (hasParts || !this.partColumns.includes(column)) layout[column] = field;
    const { amount } = this.header.columns;
    if (side && amount !== undefined) layout[amount] = this.sides?.[side];
    this.layouts.set(key, layout);
    return layout;
  }
}
