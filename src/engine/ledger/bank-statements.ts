// What the book keeps of each statement from a bank: a `statement` row, or the same in memory for a scanned file.
import {
  type Cell,
  type CellPlace,
  cellText,
  type Command,
  dateCell,
  filledColumns,
  firstRepeatedColumn,
  isCellPlace,
  isCommandSheet,
  isSameName,
  nameKey,
  type Place,
  placeOf,
  readDay,
  STATEMENT_NOTES,
  valueToCell,
} from "../language/index.ts";
import {
  currencyOf,
  type Day,
  dayToText,
  type Decimal,
  decimalToText,
  parseDecimal,
  valueToText,
} from "../values/index.ts";
import { POSTED_ON, STATEMENT_ID } from "./account.ts";
import type { CommandReader } from "./command-reader.ts";
import type { Account, RecordRef } from "./model.ts";

/** Something that was wrong with a file, and stays a problem until its cell is cleared. */
export interface StatementFlaw {
  /** `Unread` for lines that were left out, and `Doubt` for a warning. */
  readonly kind: "Unread" | "Doubt";
  readonly text: string;
  /** Nothing for a scanned file, whose reader reports it at each build. */
  readonly at?: CellPlace | undefined;
}

export interface BankStatement {
  readonly account: Account;
  /** Its row, or its file. */
  readonly at: Place;
  /** By the days on which lines posted. */
  readonly from: Day | undefined;
  readonly to: Day;
  /** As the account's balance shows them: on a card, what is owed. */
  readonly opening: Decimal | undefined;
  readonly closing: Decimal | undefined;
  readonly file: string | undefined;
  /** Nothing for a paper statement. The lines that it brought have this at the start of their StatementId. */
  readonly id: string | undefined;
  readonly currency: string | undefined;
  /** The ImportIds of its lines that another statement had brought already. */
  readonly shares: readonly string[];
  /** Found when it was imported: lines that a later download has in another form, and those that one lacks. */
  readonly replaced: readonly (readonly [old: string, by: string])[];
  readonly missing: readonly string[];
  readonly flaws: readonly StatementFlaw[];
}

function readStatementRow(cells: CommandReader): BankStatement | undefined {
  const account = cells.account("account", () => "Bank");
  const [from, to] = [cells.date("from"), cells.date("to")];
  const [opening, closing, file] = [cells.amount("opening"), cells.amount("closing"), cells.text("file")];
  if (from !== undefined && to !== undefined && to < from)
    cells.rejectValue("to", `This last day is before the first, ${dayToText(from)}. Correct one of the two.`);
  const pairs = cells.pairs(STATEMENT_NOTES);
  const words = (wanted: string): string[] =>
    pairs.flatMap(({ name, cell }) => (name === wanted ? cellText(cell).toLowerCase().split(/\s+/) : []));
  if (!account || to === undefined || !cells.isValid) return undefined;
  return {
    account,
    at: cells.place(),
    from,
    to,
    opening,
    closing,
    file,
    id: words("Id")[0],
    currency: pairs.flatMap(({ name, cell }) =>
      name === "Currency" ? (currencyOf(cellText(cell)) ?? cellText(cell)) : [],
    )[0],
    shares: words("Shares"),
    replaced: words("Replaced").map((pair) => [pair.split(">")[0] ?? "", pair.split(">")[1] ?? ""]),
    missing: words("Missing"),
    flaws: pairs.flatMap(({ name, cell, at }) =>
      name === "Unread" || name === "Doubt" ? { kind: name, text: cellText(cell), at } : [],
    ),
  };
}

export const STATEMENT_HANDLERS = { statement: readStatementRow };

/** So many ids stay well within a cell's length. */
const IDS_IN_A_CELL = 500;

function idPairs(name: string, ids: readonly string[]): Cell[] {
  const cells: Cell[] = [];
  for (let start = 0; start < ids.length; start += IDS_IN_A_CELL)
    cells.push(name, ids.slice(start, start + IDS_IN_A_CELL).join(" "));
  return cells;
}

/** The row that `readStatementRow` reads back. */
export function statementRow({
  account,
  from,
  to,
  opening,
  closing,
  file,
  id,
  currency,
  ...notes
}: BankStatement): Cell[] {
  return [
    ...["statement", account.name, valueToCell(from), dateCell(to), valueToCell(opening), valueToCell(closing), file],
    ...(id ? ["Id", id] : []),
    ...(currency ? ["Currency", currency] : []),
    ...notes.flaws.flatMap(({ kind, text }) => [kind, text]),
    ...idPairs(
      "Replaced",
      notes.replaced.map((pair) => pair.join(">")),
    ),
    ...idPairs("Missing", notes.missing),
    ...idPairs("Shares", notes.shares),
  ];
}

/** Import writes its rows on tabs whose names start so. */
export const BANK_SHEET = "sheetBank";

export const isOnBankSheet = (at: Place): boolean =>
  isCellPlace(at) && nameKey(at.sheet).startsWith(nameKey(BANK_SHEET));

/** The id of the statement that brought a record. */
export function statementIdOf({ account, record }: RecordRef): string | undefined {
  const stamp = account.field(STATEMENT_ID)?.get(record);
  if (typeof stamp !== "string") return undefined;
  const end = stamp.indexOf(".");
  return (end < 0 ? stamp : stamp.slice(0, end)).toLowerCase();
}

/** A line's fee ends its StatementId, which every bank tab and register has a column for, and which is sorted with its row. */
export const feeSuffix = (fee: Decimal | undefined): string => (fee ? `.fee=${decimalToText(fee, 2)}` : "");

/** What the bank kept of a line's gross. It is negative where a fee was given back. */
export function feeOfLine({ account, record }: RecordRef): Decimal | undefined {
  const stamp = account.field(STATEMENT_ID)?.get(record);
  const numeral = typeof stamp === "string" ? /\.fee=(-?\d{1,15}(?:\.\d+)?)$/i.exec(stamp)?.[1] : undefined;
  return (numeral !== undefined && parseDecimal(numeral)) || undefined;
}

export const importIdOf = ({ account, record }: RecordRef): string =>
  valueToText(account.importIds?.get(record)).toLowerCase();

/** The day on which a line posted, where its file gave one. */
export const postingDayOf = ({ account, record }: RecordRef): Day | undefined =>
  readDay(valueToCell(account.field(POSTED_ON)?.get(record)));

/** The end of the period that `closedThrough` has closed. */
export interface Closing {
  readonly through: Day;
  /** Statement lines up to this day are skipped. The book has those that it knew from then to `through`, and takes more. */
  readonly day: Day;
  /** A line belongs to the side on which it posted. The first release went by its own date. */
  readonly isByPosting: boolean;
  /** The month tabs whose closed records are not in the opening balances. */
  readonly keptTabs: readonly { readonly name: string; readonly at: CellPlace }[];
  readonly at: CellPlace;
}

export function closingIn({ spec, row, tab }: Command): Closing | undefined {
  const through = spec.name === "closedThrough" ? readDay(row.cells[1]) : undefined;
  if (through === undefined) return undefined;
  const isByPosting = isSameName(cellText(row.cells[2]), "posted");
  const stated = isByPosting ? readDay(row.cells[3]) : undefined;
  const day = stated !== undefined && stated < through ? stated : through;
  const named = filledColumns(row.cells, firstRepeatedColumn(spec)).map((column) => ({
    name: cellText(row.cells[column]),
    at: placeOf({ tab, row }, column),
  }));
  // The first release ignored these cells, so they may hold a remark.
  const keptTabs = named.filter(isCommandSheet);
  return { through, day, isByPosting, keptTabs, at: placeOf({ tab, row }, 1) };
}

export const keepsTab = ({ keptTabs }: Closing, tab: string): boolean =>
  keptTabs.some(({ name }) => isSameName(name, tab));

export const isClosedLine = (closing: Closing, day: Day, postedOn: Day | undefined): boolean =>
  ((closing.isByPosting ? postedOn : undefined) ?? day) <= closing.day;
