import { categoryFieldOf, roleOf } from "../../bookkeeping/index.ts";
import {
  type CellSpec,
  COMMANDS,
  EVENT_COMMANDS,
  filledColumns,
  firstRepeatedColumn,
  isLinkText,
  isSameName,
  readYesNo,
  splitParts,
} from "../../language/index.ts";
import {
  type Account,
  BUILT_IN_NAMES,
  type Field,
  isDerived,
  isMoneyAccount,
  type Ledger,
  STANDARD,
  TAX,
} from "../../ledger/index.ts";
import { MONTH_NAMES, monthNumber } from "../../values/index.ts";
import { NO_TAX_OPTION, taxCodeOptions } from "../business-options.ts";
import {
  accountOption,
  accountsFor,
  categoryAccounts,
  fieldOption,
  fieldsFor,
  groupOptions,
  isTaxDetail,
  methodsOf,
  plainOptions,
  tabsFor,
} from "../candidates.ts";
import type { Option } from "../templates/model.ts";
import type { Choice } from "./model.ts";
import type { RowReading } from "./reading.ts";

const JOIN_FLAG_DETAILS: Readonly<Record<string, string>> = {
  mine: "The first account's records that match nothing",
  yours: "The second account's records that match nothing",
  mm: "Every matching pair",
  m1: "Each of the first, with its first match",
  "1m": "Each of the second, with its first match",
  sum: "Each of the first, with its matches added up",
};
const CHOICE_DETAILS: Readonly<Record<string, string | undefined>> = {
  same: "It is the same payment as the line of the other day",
  different: "It is not the same payment as that line",
  outstanding: "The bank has yet to show it",
  cleared: "The bank had shown it by the other day",
  keep: "It counts, though a later download lacks it",
  operating: "The day-to-day running of the business",
  investing: "Buying and selling what it keeps for years",
  financing: "Loans, and money from or to its owners",
  accrual: "An invoice or bill counts on its date",
  cash: "An invoice or bill counts as it is paid",
  reverse: "You both charge and reclaim the tax of a purchase",
  posted: "A line belongs to the side on which it posted",
};
const USUAL_CURRENCIES = ["USD", "EUR", "GBP", "CAD", "AUD", "CHF", "JPY", "INR"];
const PAIR_VALUES: Readonly<Record<string, readonly string[] | undefined>> = {
  Direction: ["in", "out"],
  Gross: ["yes", "no"],
};
const PAIRINGS = ["mm", "m1", "1m", "sum"];

export const oneOf = (options: readonly Option[], text: string): Choice[] =>
  options.map(({ value, detail }) => ({ label: value, detail, value, isChosen: isSameName(value, text) }));

/** A click adds a part or takes it away. Of `rivals`, only one can stand. */
export function anyOf(options: readonly Option[], text: string, rivals: readonly string[] = []): Choice[] {
  const parts = splitParts(text).filter((part) => part !== "");
  return options.map(({ value, detail }) => {
    const isChosen = parts.some((part) => isSameName(part, value));
    const leaving = !isChosen && rivals.includes(value) ? rivals : [value];
    const kept = parts.filter((part) => !leaving.some((each) => isSameName(each, part)));
    return { label: value, detail, value: [...kept, ...(isChosen ? [] : [value])].join("|") || undefined, isChosen };
  });
}

export const commandChoices = (text: string): Choice[] =>
  oneOf(
    COMMANDS.map(({ name, help }) => ({ value: name, detail: help })),
    text,
  );

const monthChoices = (text: string): Choice[] =>
  MONTH_NAMES.map((label, index) => ({
    label,
    value: index + 1,
    isChosen: (monthNumber(text) ?? Number(text)) === index + 1,
  }));

/** Amounts come first, since a link nearly always reads one. */
const linkableFields = ({ fields }: Account): Field[] =>
  fields.filter((field) => !isDerived(field.index)).sort((a, b) => Number(b.isAmount) - Number(a.isAmount));

/** The next part of a link that is being typed: its account, then its field. */
function linkChoices({ ledger }: RowReading, text: string): Choice[] {
  const parts = splitParts(text);
  const account = ledger.account(parts[1] ?? "");
  const [index, options] = account
    ? [2, linkableFields(account).map(fieldOption)]
    : [1, ledger.accounts.map(accountOption)];
  return oneOf(options, parts[index] ?? "").map((choice) => ({
    ...choice,
    value: parts.toSpliced(index, 1, choice.label).join("|"),
  }));
}

function taxChoices(ledger: Ledger, text: string): Choice[] {
  const codes = taxCodeOptions(ledger);
  return codes.length > 0 ? oneOf([...codes, NO_TAX_OPTION], text) : [];
}

export function valueChoices(ledger: Ledger, field: Field, text: string): Choice[] {
  if (isTaxDetail(field)) return taxChoices(ledger, text);
  if (field.index === STANDARD.Month) return monthChoices(text);
  if (field.index === STANDARD.Year)
    return oneOf([{ value: "link", detail: "Take the date of the record that this row links to" }], text);
  if (field.index === STANDARD.Status && isMoneyAccount(field.account))
    return oneOf([{ value: "cleared", detail: "The bank showed it on its own date" }], text);
  if (field.index === STANDARD.Marker) {
    const resets = field.account.fields
      .filter(({ formula }) => formula?.isRunning)
      .map(({ name }) => ({ value: `reset|${name}:0`, detail: `Start ${name} again from this amount` }));
    return oneOf([{ value: "good here", detail: "LGH links read this record" }, ...resets], text);
  }
  if (field !== categoryFieldOf(field.account) || !roleOf(field.account)) return [];
  return oneOf(
    categoryAccounts(ledger)
      .filter((account) => account !== field.account)
      .map(accountOption),
    text,
  );
}

function fieldChoices(row: RowReading, cell: CellSpec, column: number): Choice[] {
  const account = row.account(cell.of);
  const second = row.account("second");
  const taken = filledColumns(row.cells, firstRepeatedColumn(row.spec))
    .filter((other) => other !== column && row.specAt(other)?.kind === "field")
    .map((other) => account?.field(row.text(other)));
  const options = (account ? fieldsFor(account, cell) : [])
    .filter((field) => !taken.includes(field) && (!second || second.field(field.name)))
    .map(fieldOption);
  return (cell.kind === "fields" ? anyOf : oneOf)(options, row.text(column));
}

/** A type's name may say which built-in type it extends. */
function extensionChoices(text: string): Choice[] {
  const [name = ""] = splitParts(text);
  const all = BUILT_IN_NAMES.map((builtIn) => `is=${builtIn}`);
  return name === "" ? [] : anyOf(plainOptions(all), text, all);
}

function declarationChoices(text: string): Choice[] {
  if (text === "") return oneOf(plainOptions(["Description", "Status", "Year", "Month", "Date", "SeqNumber"]), text);
  // Splitting the cell at `|` would also trim the inside of a formula's quoted text.
  return text.includes('"')
    ? []
    : anyOf([{ value: "h=yes", detail: "Leave it out of the report" }], text, ["h=yes", "h=no"]);
}

function preparationChoices(row: RowReading, { key }: CellSpec, text: string): Choice[] {
  if (key === "commands") return anyOf(plainOptions(EVENT_COMMANDS), text);
  if (key === "destination")
    return oneOf(plainOptions(["field|Month", "field|Date", "field|Status", "field|Marker"]), text);
  return key === "source" && row.spec.name === "prepareSheet"
    ? oneOf(plainOptions(["nextMonth", "value|empty"]), text)
    : [];
}

function accountChoices(row: RowReading, cell: CellSpec, column: number): Choice[] {
  const others = row.spec.cells.flatMap((each) =>
    each.kind === "account" && each !== cell && !(each.isSource && cell.isSource) ? [row.account(each.key)] : [],
  );
  const accounts = accountsFor(row.ledger, cell).filter((account) => !others.includes(account));
  const groups = cell.takesGroups ? groupOptions(row.ledger) : [];
  return oneOf([...accounts.map(accountOption), ...groups], row.text(column));
}

export const choiceOptions = ({ choices = [] }: Pick<CellSpec, "choices">): Option[] =>
  choices.map((value) => ({ value, detail: CHOICE_DETAILS[value] }));

/** A pair's name is offered once in a row. */
function pairChoices(row: RowReading, cell: CellSpec, column: number): Choice[] {
  if (cell.key === "pairValue") {
    const name = row.pairNameAt(column) ?? "";
    return name === TAX
      ? taxChoices(row.ledger, row.text(column))
      : oneOf(plainOptions(PAIR_VALUES[name] ?? []), row.text(column));
  }
  // Of a statement's notes, the others mean nothing unless Import writes them.
  const names = row.spec.name === "statement" ? ["Currency"] : (cell.choices ?? []);
  const taken = filledColumns(row.cells).flatMap((other) => (other === column ? [] : row.pairNameAt(other + 1)));
  const hasTax = row.ledger.commands.some(({ spec }) => spec.name === "tax");
  return oneOf(
    plainOptions(names.filter((name) => !taken.includes(name) && (hasTax || name !== TAX))),
    row.text(column),
  );
}

/** What a cell after column A can hold, as far as the declarations tell. */
export function choicesFor(row: RowReading, column: number): Choice[] {
  const { ledger } = row;
  const cell = row.specAt(column);
  const text = row.text(column);
  if (!cell) return [];
  if ((cell.kind === "value" || cell.kind === "amountOrLink") && isLinkText(text)) return linkChoices(row, text);
  if (cell.kind === "currency" || row.pairNameAt(column) === "Currency")
    return oneOf(plainOptions(USUAL_CURRENCIES), text);
  if (cell.key === "pairName" || cell.key === "pairValue") return pairChoices(row, cell, column);
  if (cell.key === "code" && row.spec.group === "Invoices and tax")
    return row.spec.name === "tax" ? oneOf(taxCodeOptions(ledger), text) : taxChoices(ledger, text);
  switch (cell.kind) {
    case "account":
      return accountChoices(row, cell, column);
    case "type":
      return oneOf(
        ledger.types.map(({ name, fields }) => ({
          value: name,
          detail: fields
            .slice(STANDARD.Marker + 1)
            .map((field) => field.name)
            .join(", "),
        })),
        text,
      );
    case "method": {
      const account = row.account(cell.of);
      return account && row.spec.name !== "AddHeader" ? oneOf(methodsOf(ledger, account), text) : [];
    }
    case "field":
    case "fields":
      return fieldChoices(row, cell, column);
    case "value": {
      const field = row.fieldAt(column);
      return field ? valueChoices(ledger, field, text) : [];
    }
    case "name":
      return row.spec.name === "type" ? extensionChoices(text) : [];
    case "fieldDeclaration":
      return declarationChoices(text);
    case "yesNo":
      return [true, false].map((isYes) => ({
        label: isYes ? "yes" : "no",
        value: isYes ? "yes" : "no",
        isChosen: readYesNo(text) === isYes,
      }));
    case "month":
      return monthChoices(text);
    case "flags":
      return anyOf(
        (cell.choices ?? []).map((value) => ({ value, detail: JOIN_FLAG_DETAILS[value] })),
        text,
        PAIRINGS,
      );
    case "category":
      return oneOf(
        [...categoryAccounts(ledger).map(accountOption), { value: "Ignore", detail: "Skip the line" }],
        text,
      );
    case "tab":
      return oneOf(plainOptions(tabsFor(ledger, row.spec)), text);
    default:
      return cell.choices ? oneOf(choiceOptions(cell), text) : preparationChoices(row, cell, text);
  }
}
