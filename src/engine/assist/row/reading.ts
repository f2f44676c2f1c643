import {
  type Cell,
  type CellSpec,
  cellSpecAt,
  cellText,
  columnOfKey,
  type CommandSpec,
  firstRepeatedColumn,
  isSameName,
} from "../../language/index.ts";
import { type Account, type Field, type Header, type Ledger, METHOD_COLUMN } from "../../ledger/index.ts";

/** A command row, with the accounts and fields that its cells name. It may be unfinished, or wrong. */
export class RowReading {
  readonly header: Header | undefined;

  constructor(
    readonly ledger: Ledger,
    readonly spec: CommandSpec,
    readonly cells: readonly Cell[],
  ) {
    const account = this.usesHeader ? this.account() : undefined;
    const method = this.text(METHOD_COLUMN);
    this.header = account && ledger.headers.find((each) => each.account === account && isSameName(each.method, method));
  }

  /** Its values stand in the order of an `AddHeader` row. */
  get usesHeader(): boolean {
    return this.spec.repeated?.length === 1 && this.spec.repeated[0]?.kind === "value";
  }

  get makesRecords(): boolean {
    return this.spec.repeated?.at(-1)?.kind === "value";
  }

  text(column: number): string {
    return cellText(this.cells[column]);
  }

  specAt(column: number): CellSpec | undefined {
    return cellSpecAt(this.spec, column);
  }

  /** -1 if the command has no such cell. */
  columnOf(key: string): number {
    return columnOfKey(this.spec, key);
  }

  account(key = "account"): Account | undefined {
    return this.ledger.account(this.text(this.columnOf(key)));
  }

  /** The field whose value stands in a column. */
  fieldAt(column: number): Field | undefined {
    if (this.specAt(column)?.kind !== "value") return undefined;
    return this.usesHeader ? (this.header?.layout[column] ?? undefined) : this.account()?.field(this.text(column - 1));
  }

  /** The name of the pair whose value stands in a column, as the command spells it. */
  pairNameAt(column: number): string | undefined {
    if (this.specAt(column)?.key !== "pairValue") return undefined;
    return this.specAt(column - 1)?.choices?.find((name) => isSameName(name, this.text(column - 1)));
  }

  /** The column that holds a field's value, filled or not. */
  columnOfField(name: string): number | undefined {
    const field = this.makesRecords ? this.account()?.field(name) : undefined;
    const end = Math.max(this.cells.length + 1, this.header?.layout.length ?? 0);
    for (let column = firstRepeatedColumn(this.spec); field && column < end; column++) {
      if (this.fieldAt(column) === field) return column;
    }
    return undefined;
  }
}
