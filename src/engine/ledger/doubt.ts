import {
  cellSpecAt,
  cellText,
  filledColumns,
  findCommand,
  nearestName,
  type Row,
  rowFinder,
  splitParts,
} from "../language/index.ts";
import { addTo } from "../values/index.ts";
import type { CalculatedDraft, Draft } from "./draft.ts";
import type { Account } from "./model.ts";

/** Each guess at a misspelt name looks at every account. */
const MOST_GUESSES = 200;

/** The rows at which there is an error. */
function rowsInError({ book, problems }: Draft): Set<Row> {
  const rowAt = rowFinder(book);
  return new Set(problems.errorPlaces().flatMap((at) => rowAt(at) ?? []));
}

/** The accounts that a row would have declared or changed. */
function accountsChangedBy(
  { declarations }: Draft,
  { cells }: Row,
  meantBy: (name: string) => Account | undefined,
): (Account | undefined)[] {
  const spec = findCommand(cellText(cells[0]));
  const name = (column: number): string => splitParts(cellText(cells[column]))[0] ?? "";
  if (spec?.name === "type")
    return declarations.accounts.filter((account) => account.type === declarations.type(name(1)));
  // A mistake in how a sheet looks changes no figure.
  if (spec?.group === "Formatting") return [];
  // A row of a table may name its accounts in any column.
  return (spec ? [1, 2, 3, 4] : filledColumns(cells))
    .filter((column) => {
      const cell = spec && cellSpecAt(spec, column);
      return !spec || cell?.kind === "name" || (cell?.kind === "account" && !cell.isSource);
    })
    .map((column) => (spec?.name === "account" || !spec ? declarations.account(name(column)) : meantBy(name(column))));
}

/** The rows with an error that each account would have taken something from, even under a misspelt name. */
export function rowsInErrorByAccount(draft: Draft): Map<Account, Row[]> {
  const { declarations } = draft;
  const names = declarations.accounts.map(({ name }) => name);
  const guesses = new Map<string, string>();
  const meantBy = (name: string): Account | undefined => {
    if (declarations.hasAccountName(name) || name === "") return declarations.account(name);
    if (!guesses.has(name) && guesses.size < MOST_GUESSES) guesses.set(name, nearestName(name, names) ?? "");
    return declarations.account(guesses.get(name) ?? "");
  };
  const rows = new Map<Account, Row[]>();
  for (const row of rowsInError(draft))
    for (const account of accountsChangedBy(draft, row, meantBy)) if (account) addTo(rows, account, row);
  return rows;
}

/** Marks the accounts that an error touches, and all that take figures from them. */
export function markDoubtfulAccounts(draft: CalculatedDraft): void {
  const { accounts } = draft.declarations;
  const doubtful = new Set(
    accounts.filter((account) => account.isInDoubt || account.fields.some((field) => field.hasErrors)),
  );
  for (const account of rowsInErrorByAccount(draft).keys()) doubtful.add(account);
  const readers = new Map<Account, Account[]>();
  for (const account of accounts) for (const source of account.reads) addTo(readers, source, account);
  for (const account of doubtful) {
    draft.doubt(account);
    for (const reader of readers.get(account) ?? []) doubtful.add(reader);
  }
}
