import {
  type Cell,
  cellError,
  type CellPlace,
  cellPlaceText,
  cellText,
  changeCell,
  columnOfKey,
  type Command,
  finding,
  type Finding,
  isErrorCell,
  lostDateFormat,
  nearestName,
  type Place,
  placeOf,
  quote,
  type Sheet,
  unnamedTables,
  valueToCell,
} from "../language/index.ts";
import { type Field, insertRow } from "../ledger/index.ts";
import { counted, type Decimal, formatAmount, listed } from "../values/index.ts";

const warning = (found: Finding): Finding => ({ ...found, severity: "warning" });

export const missingTab = (at: CellPlace, name: string, sheets: readonly Sheet[]): Finding =>
  finding("unread-table", at, () => {
    const opening = `No tab is named ${quote(name)}, so none of its records count.`;
    const candidates = unnamedTables(sheets).map((sheet) => sheet.name);
    const meant = nearestName(name, candidates) ?? (candidates.length === 1 ? candidates[0] : undefined);
    return meant === undefined
      ? `${opening} Type the tab's name as it is now.`
      : {
          message: `${opening} Is it ${quote(meant)} now?`,
          fix: changeCell(at, name, meant, `Change to ${quote(meant)}`),
        };
  });

export const notATable = (at: CellPlace, { name, isGenerated }: Sheet): Finding =>
  finding("unread-table", at, () =>
    isGenerated
      ? `The tab ${quote(name)} is part of the report, so its records count already. Name a tab of your own.`
      : `The tab ${quote(name)} holds a table row, so it is read as commands. Keep the records on a tab of their own.`,
  );

export const tableNamedTwice = (at: CellPlace, first: CellPlace): Finding =>
  finding(
    "duplicate-row",
    at,
    () => `The row at ${cellPlaceText(first)} reads this tab already, so this one does nothing. Remove one of them.`,
  );

export function noHeader(at: CellPlace, tab: string, hasRows: boolean): Finding {
  const found = finding(
    "unread-table",
    at,
    () =>
      `The tab ${quote(tab)} has no header, so none of its rows count. Put names such as Date, Description and Amount over its columns.`,
  );
  return hasRows ? found : warning(found);
}

export const noMoneyColumn = (at: CellPlace): Finding =>
  finding(
    "unread-table",
    at,
    () =>
      "No column is known to hold the money, so these rows move none. Call it Amount, or call two of them Money in and Money out.",
  );

export const rivalColumns = (at: CellPlace, one: string, other: string): Finding =>
  finding(
    "ambiguous-table",
    at,
    () =>
      `The columns ${quote(one)} and ${quote(other)} could each be the one to read, so no row counts. Give the other one another name. If they belong to two tables, give each table a tab of its own.`,
  );

export const openDateOrder = (at: CellPlace, count: number): Finding =>
  finding(
    "ambiguous-table",
    at,
    () =>
      `This date is text, and could have its day or its month first, so ${counted(count, "such row is", "such rows are")} not counted. Make them real dates, or type them with the year first.`,
  );

export const noDirection = (at: CellPlace): Finding =>
  finding(
    "ambiguous-table",
    at,
    () =>
      "This column says whether money came in or went out, and this cell says neither, so the row is not counted. Type In or Out.",
  );

export const swappedDates = (at: CellPlace): Finding =>
  finding(
    "odd-date",
    at,
    () =>
      "Excel has made dates only of those up to the 12th, and left the others as text, so it has probably swapped their days and months. Check this one. If it is wrong, paste the column again as text.",
  );

export function undatedRow(at: CellPlace, cell: Cell): Finding {
  if (isErrorCell(cell)) return cellError(at, cell);
  return finding("missing-key", at, () => {
    const text = cellText(cell);
    const fault = text === "" ? "This row has no date" : `${quote(text)} is not a date`;
    const remedy =
      lostDateFormat(text) ?? "Type its date here, or Total if it is one. A note can stand in a column of your own.";
    return `${fault}, so the row is not counted. ${remedy}`;
  });
}

export const noAmountInRow = (at: CellPlace): Finding =>
  warning(finding("bad-amount", at, () => "This row has no amount, so it moves no money. Type the amount, or 0."));

export const datedTotal = (at: CellPlace, isPassedOver: boolean): Finding =>
  isPassedOver
    ? finding(
        "table-reading",
        at,
        () => "This row is the total of those above it, so it is not counted. If it is a payment, give it a category.",
      )
    : finding(
        "duplicate-row",
        at,
        () =>
          "This row seems to be a total, but it has a date and is not the sum of several rows above, so it counts. If it is a total, clear its date. If not, give it a category.",
      );

export const secondCurrency = (at: CellPlace, currency: string, first: string): Finding =>
  finding(
    "mixed-currency",
    at,
    () =>
      `This row is in ${currency}, and the table's first in ${first}, so they would be added up. Type what it came to in ${first}, or keep it in a table of its own.`,
  );

export const noFieldForMoney = (at: CellPlace, account: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () =>
      `${account} has no field for this column, so its money is not counted. Give the column the name of one of its fields.`,
  );

export const unreadColumns = (at: CellPlace, names: readonly string[]): Finding =>
  finding(
    "table-reading",
    at,
    () =>
      `${names.length === 1 ? "This column is" : "These columns are"} yours, and not read: ${listed(names.map(quote))}.`,
  );

export const uncountedColumn = (at: CellPlace, read: readonly string[]): Finding =>
  finding(
    "ignored-cell",
    at,
    () =>
      `This column seems to hold money, and is not counted: only ${listed(read.map(quote))} ${read.length === 1 ? "is" : "are"}. If that is not all the money, put each row's whole sum in a column headed Amount.`,
  );

export const unreadAccounts = (at: CellPlace, named: string, used: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () =>
      `This column names accounts such as ${named}, and is not read, so every row counts for ${used}. Head it Account if it says whose money a row is.`,
  );

export const cancelledRow = (at: CellPlace, status: string): Finding =>
  finding(
    "ignored-cell",
    at,
    () =>
      `This row is marked ${quote(status)}, and counts all the same. If no money moved, make its amount 0, or its category Ignore.`,
  );

export const brokenBalance = (at: CellPlace, stated: Decimal, expected: Decimal, from?: CellPlace): Finding =>
  warning(
    finding(
      "balance-mismatch",
      at,
      () =>
        `This balance is ${formatAmount(stated)}, but the one before and ${from ? `the amounts from ${cellPlaceText(from)} on` : "this row's amount"} lead to ${formatAmount(expected)}. Check the figures and signs, and whether a row is missing.`,
    ),
  );

export const signedOutColumn = (at: CellPlace): Finding =>
  finding(
    "table-reading",
    at,
    () => "Most of this column has a minus sign, so those amounts are read as money out, and any others as refunds.",
  );

export function turnedTable(
  { command, isSpending }: { readonly command: Command; readonly isSpending: boolean },
  what: "spending" | "income",
  isMendedByWord: boolean,
): Finding {
  const at = placeOf(command, columnOfKey(command.spec, "sign"));
  return finding("odd-sign", at, () => {
    const opening = `Most of this table's ${what} is read as money ${what === "spending" ? "in" : "out"}.`;
    if (!isMendedByWord)
      return `${opening} Give money in and money out opposite signs, or a column each, headed Money in and Money out.`;
    const was = cellText(command.row.cells[at.column]);
    return isSpending
      ? {
          message: `${opening} Remove the word spending if money out has a minus sign.`,
          fix: changeCell(at, was, undefined, "Read negative amounts as spending"),
        }
      : {
          message: `${opening} Type spending here if a positive amount is money out.`,
          fix: /^\*/.test(was) ? undefined : changeCell(at, was, "spending", "Read positive amounts as spending"),
        };
  });
}

export const turnedAccount = (at: Place, account: string): Finding =>
  finding(
    "odd-sign",
    at,
    () =>
      `Most of the spending from ${account} is read as money in, unlike the rest of this table. Turn the signs of its amounts.`,
  );

export const openingInTable = (at: CellPlace, command: Command, balance: Field, opening: Decimal): Finding =>
  warning(
    finding("opening-differs", at, () => {
      const { account, initial } = balance;
      const starts = `This column starts from ${formatAmount(opening)}, but ${account.name} opens with ${formatAmount(initial?.value ?? 0n)}, so their balances differ.`;
      if (initial) return `${starts} Correct one of the two.`;
      const row = ["setInitValue", account.name, balance.name, valueToCell(opening)];
      return {
        message: `${starts} Give the account its opening balance.`,
        fix: insertRow(placeOf(command), row, `Open with ${formatAmount(opening)}`),
      };
    }),
  );
