import { isView, roleOf, takesPostings } from "../bookkeeping/index.ts";
import type { Compilation } from "../compile.ts";
import {
  type CellSpec,
  cellText,
  type CommandSpec,
  isCommandSheet,
  isSameName,
  nameKey,
  type Sheet,
  sheetRole,
} from "../language/index.ts";
import {
  type Account,
  type Field,
  isDatePart,
  isDerived,
  isImportField,
  isMoneyAccount,
  type Ledger,
  STANDARD,
  TAX,
} from "../ledger/index.ts";
import { groupPath } from "../planning/index.ts";
import { groupBy } from "../values/index.ts";
import type { Option } from "./templates/model.ts";

export const plainOptions = (values: readonly string[]): Option[] => values.map((value) => ({ value }));

export const accountOption = ({ name, type, description }: Account): Option => ({
  value: name,
  detail: description ? `${type.name}: ${description}` : type.name,
});

export const fieldOption = ({ name, formula }: Field): Option => ({
  value: name,
  detail: formula && `= ${formula.text}`,
});

const canBePostedTo = (account: Account): boolean => takesPostings(account) && !isView(account);

/** Only PREV reads an opening balance, so in any other field it would do nothing. */
const takesOpening = (field: Field): boolean =>
  field.account.fields.some(({ formula }) =>
    formula?.uses.some((use) => use.as === "previous" && use.field === field.index),
  );

const ACCOUNT_TESTS: Partial<Record<NonNullable<CellSpec["offers"]>, (account: Account) => boolean>> = {
  postings: canBePostedTo,
  nonBank: (account) => canBePostedTo(account) && account.type.builtIn !== "Bank",
  nonMoney: (account) => canBePostedTo(account) && !isMoneyAccount(account),
  money: isMoneyAccount,
  ownTypes: (account) => roleOf(account) === undefined && !account.isTarget,
  balances: (account) => account.fields.some(({ formula }) => formula?.isRunning),
  openings: (account) => account.fields.some(takesOpening),
  // Copies in an account that the statements count would be money out of nowhere.
  views: (account) =>
    account.isTarget || (account.records.length === 0 && !account.fields.some(({ initial }) => initial)),
  amounts: (account) => account.fields.some((field) => field.isAmount),
};

/** The accounts that a command's cell can name. */
export const accountsFor = ({ accounts }: Ledger, { offers, roles }: CellSpec): Account[] =>
  accounts
    .filter((offers && ACCOUNT_TESTS[offers]) ?? (() => true))
    .filter((account) => roles?.some((role) => role === roleOf(account)) ?? true);

/** The groups that a row can name, each by its whole path. An account of the same name would come first. */
export function groupOptions(ledger: Ledger): Option[] {
  const paths = ledger.commands.flatMap(({ spec, row }) => {
    const path = spec.name === "setParent" ? groupPath(cellText(row.cells[2])) : [];
    return path.map((_, index) => path.slice(0, index + 1).join("/"));
  });
  return [...groupBy(paths, nameKey).values()].flatMap(([value]) =>
    value === undefined || ledger.account(value) ? [] : { value, detail: "Group" },
  );
}

/** A field that a record's row can fill. */
export const isTypeable = (field: Field): boolean =>
  !isDerived(field.index) && !field.formula && !isImportField(field.name);

/** The field Tax that a record gains in a book with tax codes, and not one of the user's own type. */
export const isTaxDetail = ({ name, index, account }: Field): boolean =>
  isSameName(name, TAX) && !account.type.fields[index];

const mayHoldAmounts = (field: Field): boolean =>
  field.isAmount || (field.index > STANDARD.Marker && isTypeable(field) && !/^(category|against)$/i.test(field.name));

/** The fields of an account that a command's cell can name, the likeliest first. */
export function fieldsFor(account: Account, { offers }: CellSpec): Field[] {
  const own = account.fields.filter((field) => field.index > STANDARD.Marker);
  const fields = [...own, ...account.fields.slice(0, STANDARD.Marker + 1)];
  if (offers === "typed") {
    return [
      ...fields.filter((field) => isDatePart(field.index)),
      ...fields.filter((field) => !isDatePart(field.index)),
    ].filter(isTypeable);
  }
  if (offers === "openings") return fields.filter(takesOpening);
  if (offers === "keys") {
    const typed = fields.filter((field) => !field.formula && field.index !== STANDARD.KeyField);
    return typed.sort((a, b) => Number(a.isAmount) - Number(b.isAmount));
  }
  if (offers !== "amounts" && offers !== "balances") return fields;
  const weight = (field: Field): number =>
    field.formula?.isRunning ? (offers === "balances" ? 0 : 3) : field.isAmount ? 1 : 2;
  return fields.filter(mayHoldAmounts).sort((a, b) => weight(a) - weight(b));
}

export const methodsOf = (ledger: Ledger, account: Account): Option[] =>
  ledger.headers
    .filter((header) => header.account === account)
    .map(({ method, layout }) => ({ value: method, detail: layout.flatMap((field) => field?.name ?? []).join(", ") }));

const ROLE_ORDER = ["expense", "income", "liability", "asset", "equity"];

/** The accounts that a Category can name: spending first, then income. */
export const categoryAccounts = (ledger: Ledger): Account[] =>
  ledger.accounts
    .filter((account) => account.at && canBePostedTo(account))
    .sort((a, b) => ROLE_ORDER.indexOf(roleOf(a) ?? "") - ROLE_ORDER.indexOf(roleOf(b) ?? ""));

/** Without double entry a Category is only a word. */
export const categoriesAreAccounts = ({ journal }: Compilation): boolean => journal.keepsDoubleEntry;

/** A `table` row names one of the user's own tabs, and any other row a command tab. */
export function tabsFor({ book, commands }: Ledger, spec: Pick<CommandSpec, "name">): string[] {
  const sheets = book.workbooks.flatMap((workbook) => workbook.sheets);
  const withCommands = new Set(commands.map(({ tab }) => tab.name));
  const mayBeTable = ({ name, isGenerated, isTable }: Sheet): boolean =>
    isTable ?? (!isGenerated && !withCommands.has(name) && ["other", "commands"].includes(sheetRole(name)));
  return sheets.filter(spec.name === "table" ? mayBeTable : isCommandSheet).map(({ name }) => name);
}
