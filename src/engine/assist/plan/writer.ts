import type { Compilation } from "../../compile.ts";
import {
  accountNameRefusal,
  appendTo,
  type Cell,
  type CellPlace,
  cellPlaceText,
  cellText,
  columnOfKey,
  type Command,
  type CommandName,
  type Edit,
  isAccountName,
  isBlank,
  placeOf,
  readDay,
  singleSpaced,
} from "../../language/index.ts";
import { type BuiltInName, isOpeningDay, rowSignature } from "../../ledger/index.ts";
import { type Day, type Decimal, isSameCurrency, typedCurrency } from "../../values/index.ts";
import { typedAmount } from "../review/shown.ts";
import { RowIndex } from "../row/row-index.ts";
import type { PlanRow } from "./model.ts";

const PLANS_TAB = "sheetPlans";
const PLAN_ROWS: readonly CommandName[] = ["budget", "forecast", "schedule", "goal", "value", "loan"];

export const planRowOf = (command: Command): PlanRow => ({ at: placeOf(command), signature: rowSignature(command, 0) });

/** Gathers the edits for one form. Each method that cannot do as it is asked notes why, and the first reason is told. */
export class PlanWriter {
  fault: string | undefined;
  /** The tab for new rows, where they are no plans. */
  tab: string | undefined;
  /** What the changed book must show, where a row further down could override the new one. */
  readonly checks: ((after: Compilation) => boolean)[] = [];
  /** What looks like a slip in the form, though the book would take it. */
  readonly warnings: string[] = [];
  private readonly changes: Edit[] = [];
  private readonly added: Cell[][] = [];

  constructor(
    readonly book: Compilation,
    readonly file: string,
    /** On the user's calendar. */
    readonly today: Day,
  ) {}

  get edits(): Edit[] {
    const last = this.book.commands.findLast(
      ({ spec, tab }) =>
        PLAN_ROWS.includes(spec.name) && spec.kind === "setting" && tab.file === this.file && !tab.isRepeat,
    );
    const appended =
      this.added.length > 0 ? [appendTo(this.file, this.tab ?? last?.tab.name ?? PLANS_TAB, this.added)] : [];
    return [...this.changes, ...appended];
  }

  refuse(message: string): undefined {
    this.fault ??= message;
    return undefined;
  }

  text(typed: string, wanted: string): string {
    if (typed.trim() === "") this.refuse(wanted);
    return singleSpaced(typed).trim();
  }

  day(typed: string, label: string): Day | undefined {
    const day = readDay(typed);
    // A date box passes through the year 0026 while its year is typed.
    return day === undefined || isOpeningDay(day) ? this.refuse(`Give ${label} as a whole date.`) : day;
  }

  amount(typed: string, label: string): Decimal | undefined {
    if (typed.trim() === "") return this.refuse(`Type ${label}.`);
    const amount = typedAmount(typed);
    if (typeof amount === "object") return this.refuse(amount.message);
    const [currency, own] = [typedCurrency(typed.trim()), this.book.journal.currency];
    if (currency && own && !isSameCurrency(currency, own)) return this.refuse(`Type ${label} in ${own}.`);
    return amount < 0n ? this.refuse(`Type ${label} without a minus sign.`) : amount;
  }

  /** The name of an account, which is declared if it is new. */
  account(typed: string, type: BuiltInName, wanted: string): string {
    const name = this.text(typed, wanted);
    const known = this.book.account(name);
    if (known || name === "") return known?.name ?? name;
    if (isAccountName(name)) this.add("account", name, type);
    else this.refuse(accountNameRefusal(name));
    return name;
  }

  commandAt(at: CellPlace): Command | undefined {
    return RowIndex.of(this.book).commandsAt(at)[0];
  }

  shown({ at, signature }: PlanRow): Command | undefined {
    const command = this.commandAt(at);
    return command && planRowOf(command).signature === signature
      ? command
      : this.refuse("Its row has changed since it was shown. Go back, and open it again.");
  }

  add(name: CommandName, ...cells: Cell[]): void {
    this.added.push([name, ...cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1)]);
  }

  private isHere({ tab }: Command): boolean {
    if (tab.file !== this.file) this.refuse(`That row is in ${tab.file}. Open that workbook to change it.`);
    return tab.file === this.file;
  }

  /** Sets cells by their keys. One that says the same already is left alone, and so keeps any formula. */
  set(command: Command, cells: Readonly<Record<string, Cell>>): void {
    for (const [key, value] of Object.entries(cells)) {
      const at = placeOf(command, columnOfKey(command.spec, key));
      const was = cellText(command.row.cells[at.column]);
      if (was === cellText(value) || (was.startsWith("*") && value === undefined) || !this.isHere(command)) continue;
      if (was.startsWith("*")) this.refuse(`${cellPlaceText(at)} holds a note of yours. Move it further right first.`);
      this.changes.push({ kind: "set", at, was, value });
    }
  }

  remove(command: Command): void {
    if (this.isHere(command))
      this.changes.push({ kind: "delete", at: placeOf(command), was: Array.from(command.row.cells, cellText) });
  }

  /** Makes a comment of a row, which keeps its cells. */
  switchOff(command: Command): void {
    const was = cellText(command.row.cells[0]);
    if (this.isHere(command)) this.changes.push({ kind: "set", at: placeOf(command), was, value: `* ${was}` });
  }
}
