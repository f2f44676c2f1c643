// Row help names all that a cell can hold. A template offers only what makes a right row in this book.
import { roleOf } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type CellSpec, cellText, type CommandName, isSameName, type Place } from "../../language/index.ts";
import { type Account, type Field, isDatePart, isDerived, isMoneyAccount, type Ledger } from "../../ledger/index.ts";
import { accountsFor, fieldsFor } from "../candidates.ts";
import { choiceOptions } from "../row/choices.ts";
import type { Option } from "./model.ts";

/** Where a field's opening balance is typed, if it has one: in a setting, or in its account's first record. */
export function openingPlace(field: Field): Place | undefined {
  const source = field.sources?.get(field.account.records[0] ?? -1);
  return field.initial?.at ?? (source?.kind === "typed" && source.as !== "entry" ? source.at : undefined);
}

const isPosted = ({ commands }: Ledger, { account, name }: Field): boolean =>
  commands.some(
    ({ spec, row: { cells } }) =>
      spec.name === "post" && isSameName(cellText(cells[1]), account.name) && isSameName(cellText(cells[2]), name),
  );

function fieldSuits(ledger: Ledger, command: CommandName, cell: CellSpec, field: Field): boolean {
  // Amounts may be linked or calculated, which a key cannot be.
  if (cell.offers === "keys" && field.isAmount) return false;
  switch (command) {
    case "setInitValue":
      return !openingPlace(field);
    case "setKeyField":
      return field.account.records.every((record) => field.get(record) !== undefined);
    case "discardRowWhen":
      return !isDerived(field.index);
    case "post":
      return !isPosted(ledger, field);
    default:
      return true;
  }
}

export const offeredFields = (ledger: Ledger, command: CommandName, cell: CellSpec, account: Account): Field[] =>
  fieldsFor(account, cell).filter((field) => fieldSuits(ledger, command, cell, field));

function accountSuits(ledger: Compilation, command: CommandName, cell: CellSpec, account: Account): boolean {
  switch (command) {
    case "setInitValue":
      return !account.isTarget && offeredFields(ledger, command, cell, account).length > 0;
    case "setKeyField": {
      // Another order would change each running balance, and whatever reads one.
      const runs = account.records.length > 0 && account.fields.some(({ formula }) => formula?.isRunning);
      return account.keyFields.length === 0 && (account.isTarget || !runs);
    }
    case "loan":
    case "value":
      return !account.isTarget && account.keyFields.length === 0;
    case "bill":
    case "taxOn":
    case "tax": {
      const { business, loans } = ledger.bookkeeping;
      return !Object.values(business.controls).includes(account) && !loans.some((loan) => loan.account === account);
    }
    case "table":
    case "statement":
    case "reviewed":
      return isMoneyAccount(account) || (!roleOf(account) && !ledger.journal.keepsDoubleEntry);
    default:
      return true;
  }
}

export const offeredAccounts = (ledger: Compilation, command: CommandName, cell: CellSpec): Account[] =>
  accountsFor(ledger, cell).filter((account) => account.at && accountSuits(ledger, command, cell, account));

/** Text is neither less nor greater than anything. */
export function offeredChoices(command: CommandName, cell: CellSpec, field: Field | undefined): Option[] {
  const isText =
    field &&
    !field.isAmount &&
    field.account.records.some((record) => typeof field.get(record) === "string") &&
    !isDatePart(field.index);
  return choiceOptions(cell).filter(({ value }) => command !== "discardRowWhen" || !isText || value === "equal");
}
