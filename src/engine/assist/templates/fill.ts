import {
  type Cell,
  type CellSpec,
  COMMAND_GROUPS,
  type CommandName,
  COMMANDS,
  type CommandSpec,
  dateCell,
  EVENT_COMMANDS,
  findCommand,
  isCommandSheet,
  nextTabName,
} from "../../language/index.ts";
import type { Account, Ledger } from "../../ledger/index.ts";
import { MONTH_NAMES } from "../../values/index.ts";
import {
  accountOption,
  accountsFor,
  categoryAccounts,
  fieldOption,
  fieldsFor,
  plainOptions,
  tabsFor,
} from "../candidates.ts";
import { choiceOptions } from "../row/choices.ts";
import { Form, type Gap } from "./form.ts";
import type { Template, TemplateInfo, TemplateRequest } from "./model.ts";
import { fillRecordRows } from "./records.ts";

export const templateInfo = ({ name, group, title, help }: CommandSpec): TemplateInfo => ({
  command: name,
  group,
  title,
  help,
});

/** The templates that have every word of the query, in the order of their groups. Within one, the best come first. */
export function searchTemplates(query = ""): TemplateInfo[] {
  const words = query.toLowerCase().split(/\s+/);
  const holdsAll = (...texts: readonly string[]): boolean =>
    words.every((word) => texts.join(" ").toLowerCase().includes(word));
  const isNamed = ({ command, title }: TemplateInfo): number => Number(holdsAll(command, title));
  return COMMANDS.filter(({ name, group, help, title, keywords = "" }) => holdsAll(name, group, help, title, keywords))
    .map(templateInfo)
    .sort((a, b) => COMMAND_GROUPS.indexOf(a.group) - COMMAND_GROUPS.indexOf(b.group) || isNamed(b) - isNamed(a));
}

const specOf = (name: CommandName): CommandSpec => findCommand(name) as CommandSpec;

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
        return this.askAccount(cell)?.name;
      case "field":
      case "fields":
        return this.askField(cell);
      case "type":
        return form.ask(key, label, plainOptions(form.ledger.types.map(({ name }) => name)));
      case "category":
        return form.ask(key, label, categoryAccounts(form.ledger).map(accountOption));
      case "choice":
        return form.ask(key, label, choiceOptions(cell));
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

  private askAccount(cell: CellSpec): Account | undefined {
    const { form, spec } = this;
    const chosen = [...this.accounts.values()];
    const options = accountsFor(form.ledger, cell).filter((account) => account.at && !chosen.includes(account));
    const [key, label] = this.isLine ? [spec.name, `Account to ${spec.name}`] : [cell.key, cell.label];
    const account = form.ledger.account(form.ask(key, label, options.map(accountOption)) ?? "");
    this.accounts.set(cell.key, account);
    return account;
  }

  private askField(cell: CellSpec): Cell {
    const account = this.accounts.get(cell.of);
    const second = this.accounts.get("second");
    const fields = (account ? fieldsFor(account, cell) : []).filter(({ name }) => !second || second.field(name));
    const usual = this.spec.name === "setInitValue" ? fields.find(({ formula }) => formula?.isRunning) : undefined;
    return this.form.ask(cell.key, cell.label, fields.map(fieldOption), usual?.name);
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
export function fillTemplate(ledger: Ledger, request: TemplateRequest): Template {
  const spec = specOf(request.command);
  const form = new Form(ledger, request);
  if (spec.group !== "Records" || !fillRecordRows(form, spec)) (SPECIAL[spec.name] ?? fillPlainly)(form, spec);
  const { questions, rows, blanks } = form;
  const lacksAccounts =
    ledger.accounts.length === 0 && spec.cells.some(({ kind, optional }) => kind === "account" && !optional);
  const note = lacksAccounts ? "The book has no account yet. Declare one first." : form.note;
  return { ...templateInfo(spec), questions, rows, blanks, note };
}
