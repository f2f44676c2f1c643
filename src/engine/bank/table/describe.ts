import { currencyOf, isCurrencyCode } from "../../values/index.ts";
import type { Transaction } from "../model.ts";
import type { Ownership } from "../parts.ts";
import { dayInOrder, readDate } from "../text/dates.ts";
import { anyWord, joinTexts, plainText } from "../text/fold.ts";
import type { TextRow } from "../text/split.ts";
import { postingDay } from "../time-order.ts";
import { directionOf } from "./cell-words.ts";
import type { ChargedPayment } from "./fees.ts";
import { columnNamed } from "./known-layout.ts";
import type { LineContext, ReadLine } from "./lines.ts";
import { cellAt, type StatementTable } from "./locate.ts";
import { headerCurrency, type Shape } from "./shape.ts";
import { isWords, namesAccount } from "./statement-words.ts";

const LONGEST_DESCRIPTION = 1000;
/** What a spreadsheet makes of a long number. Its digits are lost. */
const ROUNDED = /^\d[.,]?\d*e\+?\d+$/i;

/** A value date is for interest, and says nothing of when a line cleared. */
const POSTING = anyWord(
  "post*, clear*, settle*, completed, process*, book*, buchung*, comptab*, contab*, boek*, bokf*",
);

const canDescribe = (cell: string): boolean =>
  isWords(cell) && !directionOf(cell) && !isCurrencyCode(cell) && !ROUNDED.test(cell);

/**
 * Reads the id that every download of a line shares. A spreadsheet rounds a long number, and a short one may only
 * count the file's rows or be a cheque's number, so those count only if a map names their column.
 */
function idReader({ columns, table }: LineContext, isIdMapped: boolean): (row: TextRow) => string | undefined {
  const [column] = columns.Id ?? [];
  const isCalledId = /\bid$/.test(table.words[column ?? -1] ?? "");
  const isCount = table.sample.some((row) => /^0*\d\d?$/.test(cellAt(row, column)));
  const digits = isCalledId && !isCount ? /^0*[1-9]\d{2,10}$/ : /^0*[1-9]\d{5,10}$/;
  return (row) => {
    const cell = cellAt(row, column);
    const isLasting = isIdMapped ? /[^-0]/.test(cell) : /^\d*$/.test(cell) ? digits.test(cell) : /\d/.test(cell);
    return isLasting && !ROUNDED.test(cell) ? cell : undefined;
  };
}

const letterCount = (cell: string): number => cell.replace(/\P{L}/gu, "").length;

/** The cell with the most letters, for a line that has nothing in the column that was guessed. */
const wordiestCell = ({ cells }: TextRow): string =>
  cells.filter(canDescribe).sort((left, right) => letterCount(right) - letterCount(left))[0] ?? "";

export function describer(
  context: LineContext,
  { isDescriptionGuessed, isIdMapped, dates, extraParties = [] }: Shape,
): (payment: ChargedPayment) => Transaction {
  const { columns, layout, table } = context;
  const [payer, payee] = (layout?.party ?? []).map((name) => columnNamed(table.names, name));
  const spare = layout && columnNamed(table.names, "Type");
  const isAtEnd = columns.Description?.includes(table.width - 1) ?? false;
  const idOf = idReader(context, isIdMapped);
  const firstDate = table.names.some(Boolean) || dates.length < 2 ? undefined : Math.min(...dates);
  const posting = dates.find(
    (column) => column !== columns.Date?.[0] && (firstDate !== undefined || POSTING.test(table.words[column] ?? "")),
  );
  return ({ row, day, amount, fee, firstAmount, sequel = [] }) => {
    const texts = [amount < 0n ? payee : payer, ...(columns.Description ?? [])].map((column) => cellAt(row, column));
    const overflow = isAtEnd ? row.cells.slice(table.width) : [];
    const own = (joinTexts([...texts, ...overflow]) || plainText(cellAt(row, spare))).slice(0, LONGEST_DESCRIPTION);
    const parties = extraParties.map((column) => cellAt(row, column)).filter((cell) => /\p{L}/u.test(cell));
    const fuller = parties.length + sequel.length > 0 ? joinTexts([...parties, own, ...sequel]) : own;
    const description = (fuller || (isDescriptionGuessed ? plainText(wordiestCell(row)) : "")).slice(
      0,
      LONGEST_DESCRIPTION,
    );
    return {
      line: row.line,
      day,
      amount,
      fee,
      firstAmount,
      description,
      postedOn: postingDay(day, dayInOrder(readDate(cellAt(row, posting)), context.order)),
      bankCategory: plainText(cellAt(row, columns.Category?.[0])).slice(0, LONGEST_DESCRIPTION) || undefined,
      bankId: idOf(row),
      wording: isDescriptionGuessed
        ? plainText(row.cells.filter(canDescribe).join(" "))
        : description === own
          ? undefined
          : own,
      firstDay: dayInOrder(readDate(cellAt(row, firstDate)), context.order),
      cells: row.cells,
    };
  };
}

const asAccountNumber = (cell: string): string | undefined =>
  cell.length <= 40 && /\d/.test(cell) && !ROUNDED.test(cell) && !/\p{Ll}{3}/u.test(cell.replace(/x/g, ""))
    ? cell
    : undefined;

function accountNumberAbove(table: StatementTable): string | undefined {
  const found = table.above.map((row) => {
    const cells = row.cells
      .flatMap((cell) => cell.split(":"))
      .map((cell) => cell.trim())
      .filter((cell) => cell !== "");
    const at = cells.findIndex(namesAccount);
    return at < 0 ? undefined : asAccountNumber(cells[at + 1] ?? "");
  });
  return found.find(Boolean);
}

export function partReader(context: LineContext): (entry: ReadLine) => Ownership {
  const { columns, table } = context;
  const [accountNumber, currency] = [accountNumberAbove(table), headerCurrency(context)];
  return ({ row, money }) => {
    const named = cellAt(row, columns.Currency?.[0]);
    return {
      accountNumber: asAccountNumber(cellAt(row, columns.AccountNumber?.[0])) ?? accountNumber,
      currency:
        named === ""
          ? (money.find(({ read }) => read?.currency)?.read?.currency ?? currency)
          : (currencyOf(named) ?? named.toUpperCase()),
    };
  };
}
