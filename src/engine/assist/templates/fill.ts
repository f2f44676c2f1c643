import type { Compilation } from "../../compile.ts";
import {
  type Cell,
  cellPlaceText,
  type CellSpec,
  type CommandName,
  type CommandSpec,
  dateCell,
  EVENT_COMMANDS,
  isCellPlace,
  isCommandSheet,
  nextTabName,
} from "../../language/index.ts";
import type { Account, Field, Ledger } from "../../ledger/index.ts";
import { listed, MONTH_NAMES } from "../../values/index.ts";
import { accountOption, categoryAccounts, fieldOption, groupOptions, plainOptions, tabsFor } from "../candidates.ts";
import { BUSINESS_TEMPLATES } from "./business.ts";
import { Form, type Gap, specOf } from "./form.ts";
import type { Template, TemplateRequest } from "./model.ts";
import { offeredAccounts, offeredChoices, offeredFields, openingPlace } from "./offers.ts";
import { placeInstead } from "./place.ts";
import { fillRecordRows } from "./records.ts";
import { templateInfo } from "./search.ts";

const after = (numbers: readonly number[]): number =>
  Math.floor(numbers.reduce((most, each) => Math.max(most, each), 0)) + 1;

function nextNumber({ commands, accounts }: Ledger, { group }: CommandSpec): number {
  if (group !== "Copies and joins") return after(accounts.map(({ position }) => position ?? 0));
  return after(commands.filter(({ spec }) => spec.group === group).map(({ row }) => Number(row.cells[1]) || 0));
}

/** Closing through today would skip every statement line so far. A statement and a reviewed record have their own days. */
const DATED_BY_HAND: readonly CommandName[] = ["closedThrough", "statement", "reviewed"];

/** Fills one row cell by cell, by the kinds in the command table. */
class RowFiller {
  private readonly accounts = new Map<string | undefined, Account | undefined>();

  private field: Field | undefined;

  /** The lines of an entry ask under their own names, because each has an account. */
  constructor(
    private readonly form: Form,
    private readonly spec: CommandSpec,
    private readonly isLine = false,
  ) {}

  slots(): (Cell | Gap)[] {
    return [this.spec.name, ...this.spec.cells.map((cell) => this.valueFor(cell) ?? cell)];
  }

  private valueFor(cell: CellSpec): Cell {
    const { form, spec } = this;
    const { key, label } = cell;
    switch (cell.kind) {
      case "account":
        return this.askAccount(cell);
      case "field":
      case "fields":
        return this.askField(cell);
      case "type":
        return form.ask(key, label, plainOptions(form.ledger.types.map(({ name }) => name)));
      case "category":
        return form.ask(key, label, categoryAccounts(form.ledger).map(accountOption));
      case "choice":
        return form.ask(key, label, offeredChoices(spec.name, cell, this.field));
      case "tab":
        return form.ask(key, label, plainOptions(tabsFor(form.ledger, spec)));
      case "month":
        return form.ask(key, label, plainOptions(MONTH_NAMES));
      case "yesNo":
        return form.ask(key, label, plainOptions(["yes", "no"]), "yes");
      case "number":
        return nextNumber(form.ledger, spec);
      case "date":
        return cell.optional || DATED_BY_HAND.includes(spec.name) ? undefined : dateCell(form.today);
      default:
        return undefined;
    }
  }

  private askAccount(cell: CellSpec): Cell {
    const { form, spec } = this;
    const chosen = [...this.accounts.values()];
    const options = offeredAccounts(form.ledger, spec.name, cell).filter((account) => !chosen.includes(account));
    const [key, label] = this.isLine ? [spec.name, `Account to ${spec.name}`] : [cell.key, cell.label];
    const groups = cell.takesGroups ? groupOptions(form.ledger) : [];
    const name = form.ask(key, label, [...options.map(accountOption), ...groups]);
    this.accounts.set(cell.key, form.ledger.account(name ?? ""));
    return name;
  }

  private askField(cell: CellSpec): Cell {
    const account = this.accounts.get(cell.of);
    const second = this.accounts.get("second");
    const offered = account ? offeredFields(this.form.ledger, this.spec.name, cell, account) : [];
    const fields = offered.filter(({ name }) => !second || second.field(name));
    const usual =
      this.spec.name === "setInitValue" ? (fields.find(({ formula }) => formula?.isRunning) ?? fields[0]) : undefined;
    const name = this.form.ask(cell.key, cell.label, fields.map(fieldOption), usual?.name);
    this.field = account?.field(name ?? "");
    return name;
  }
}

const required = (slot: Cell | Gap): Cell | Gap =>
  typeof slot === "object" && "label" in slot && slot.kind !== "text" ? { ...slot, optional: false } : slot;

function fillPlainly(form: Form, spec: CommandSpec, ...more: readonly Cell[]): void {
  form.addRow([...new RowFiller(form, spec).slots(), ...more]);
}

function fillLine(form: Form, spec: CommandSpec): void {
  fillPlainly(form, spec);
  form.note = "Put it below a journal row, among the other lines of that entry.";
}

/** With `yes` in B, the file in C is needed. */
const fillSwitchedFile = (form: Form, spec: CommandSpec): void =>
  form.addRow(new RowFiller(form, spec).slots().map(required));

/** Some optional cells are needed all the same, for the row to do anything. */
const needing = (slots: readonly (Cell | Gap)[], { cells }: CommandSpec, key: string): (Cell | Gap)[] =>
  slots.map((slot, column) => (cells[column - 1]?.key === key ? required(slot) : slot));

const SPECIAL: Partial<Record<CommandName, (form: Form, spec: CommandSpec) => void>> = {
  ...BUSINESS_TEMPLATES,
  type: (form, spec) => fillPlainly(form, spec, "Plus", "Minus", "Net|c=Plus-Minus", "Balance|c=PREV+Net"),
  journal(form, spec) {
    fillPlainly(form, spec);
    form.addRow(new RowFiller(form, specOf("debit"), true).slots().map(required));
    form.addRow(new RowFiller(form, specOf("credit"), true).slots());
    form.note = "A line whose amount is empty takes the rest.";
  },
  statement(form, spec) {
    form.addRow(needing(new RowFiller(form, spec).slots(), spec, "closing"));
    form.note =
      "On a card, a balance is what is owed. Reconcile, in Review, writes this row and marks what has cleared.";
  },
  reviewed(form, spec) {
    const slots = new RowFiller(form, spec).slots();
    const isSame = form.questions.some(({ key, answer }) => key === "verdict" && answer === "same");
    form.addRow(isSame ? needing(slots, spec, "otherDate") : slots);
    form.note = "Review writes these rows with one click.";
  },
  closedThrough(form, { name, cells: [dateSpec, bySpec] }) {
    const options = [
      { value: "posted", detail: "The day on which the bank posted them, as a statement's balance does" },
      { value: "dated", detail: "Their own dates" },
    ];
    form.addRow([
      name,
      dateSpec,
      form.ask("by", bySpec?.label ?? "", options, "posted") === "posted" ? "posted" : undefined,
    ]);
  },
  setInitValue(form, spec) {
    fillPlainly(form, spec);
    const opened = form.ledger.accounts.flatMap(({ name, fields }) => {
      const at = fields.map(openingPlace).find((place) => place !== undefined);
      return at && isCellPlace(at) ? [`${name} (${cellPlaceText(at)})`] : [];
    });
    if (opened.length > 0)
      form.note = `To change an opening balance that is there already, type over it: ${listed(opened)}.`;
  },
  setKeyField(form, spec) {
    fillPlainly(form, spec);
    form.note =
      "An account with a running balance is not offered, since another order would change it. Copy it into a view, and sort that.";
  },
  cutOffDate(form, spec) {
    fillPlainly(form, spec);
    // Only the OneBook is closed, so alone the row would do nothing.
    if (!form.ledger.commands.some((command) => command.spec.name === "createOneBook"))
      form.addRow(["createOneBook", "yes", "yes"]);
  },
  debit: fillLine,
  credit: fillLine,
  ExternalFileMapFile: fillSwitchedFile,
  useStyleTemplates: fillSwitchedFile,
  prepareSheet(form, { name, cells: [fromCell, toCell] }) {
    const tabs = form.ledger.book.workbooks.flatMap(({ sheets }) =>
      sheets.filter(isCommandSheet).map((sheet) => sheet.name),
    );
    const from = form.ask("from", fromCell?.label ?? "", plainOptions([...new Set(tabs)]), tabs.at(-1));
    const to = from === undefined ? undefined : nextTabName(from, tabs);
    form.addRow([name, from ?? fromCell, to ?? toCell, EVENT_COMMANDS.join("|"), "field|Date", "nextMonth"]);
  },
};

/** A command's rows, filled from the book as far as the answers allow. Ask again with each new answer. */
export function fillTemplate(ledger: Compilation, request: TemplateRequest): Template {
  const spec = specOf(request.command);
  const form = new Form(ledger, request);
  const namesFields = spec.group === "Records" && spec.name !== "table";
  if (!namesFields || !fillRecordRows(form, spec)) (SPECIAL[spec.name] ?? fillPlainly)(form, spec);
  const { questions, rows, blanks } = form;
  const lacksAccounts =
    ledger.accounts.length === 0 && spec.cells.some(({ kind, optional }) => kind === "account" && !optional);
  const note = lacksAccounts ? "The book has no account yet. Declare one first." : form.note;
  return { ...templateInfo(spec), questions, rows, blanks, note, instead: placeInstead(form, spec, request.selected) };
}
