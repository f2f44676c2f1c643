// `hledger print -O csv`: a row for each posting, with its transaction's number.
import { type AmountText, cellAt, otherMark } from "../../bank/index.ts";
import { typeOfRoot } from "../../bookkeeping/index.ts";
import { oneLine } from "../../exports/index.ts";
import { isSameName } from "../../language/index.ts";
import { joinTags } from "../../ledger/index.ts";
import {
  abs,
  type Day,
  type Decimal,
  type DecimalMark,
  formatAmount,
  groupBy,
  isTooLarge,
  ONE,
  parseDecimal,
  partsOf,
  realDay,
  sumOfLines,
} from "../../values/index.ts";
import type { SourceAccount, SourceEntry, SourceLine } from "../history.ts";
import { NAMES_NO_ACCOUNT, type SourceFile, type WrittenAs } from "../source-file.ts";
import { amountIn, dateIn, type SourceRow, type SourceTable, textIn } from "../source-table.ts";

const STATUSES: Readonly<Record<string, string>> = { "*": "Cleared", "!": "Pending" };
const TAG = /:?([^\s,:]+):([^,\n]*),?/g;
const POSTING_DATE = /(?:^|[\s,])date: *([\d./-]+)|\[(\d+[./-][\d./-]+)(?:=[\d./-]+)?\]/;
const PLAIN_NUMBER = /^-?\d*[.,]?\d*$/;
/** hledger lets a transaction balance at the precision in which its amounts are written. */
const MOST_ROUNDING = ONE / 2n;
const [VIRTUAL, ROUNDING] = ["Virtual postings", "Rounding differences"];

export const isHledger = (table: SourceTable): boolean => table.has("txnidx", "date", "account", "amount");

/** hledger groups no digits here, so any mark is the decimal mark. A spreadsheet may since have grouped them. */
function amountReader({ rows }: SourceTable, column: number | undefined): (row: SourceRow) => WrittenAs<AmountText> {
  const all = rows.map((row) => amountIn(row, column));
  const isOnlyGrouping = (mark: DecimalMark): boolean =>
    all.some(({ read }) => read?.[mark] === undefined) &&
    all.every(({ read }) => read?.[otherMark(mark)] !== undefined);
  const hasBothMarks = [".", ","].every((mark) => all.some(({ text }) => text.includes(mark)));
  if (
    !all.every(({ text }) => PLAIN_NUMBER.test(text)) ||
    (hasBothMarks && (isOnlyGrouping(".") || isOnlyGrouping(",")))
  )
    return (row) => amountIn(row, column);
  return (row) => {
    const text = cellAt(row, column);
    const value = parseDecimal(text.replace(",", "."));
    return { text, read: value === undefined || isTooLarge(value) ? undefined : { ".": value, ",": value } };
  };
}

/** A posting's own date, whose year may be its transaction's. */
function postingDay(comment: string, day: Day): Day {
  const [, tagged, bracketed] = POSTING_DATE.exec(comment) ?? [];
  const parts = (tagged ?? bracketed)?.split(/[./-]/).map(Number) ?? [];
  const [year = 0, month = 0, date = 0] = parts.length === 2 ? [partsOf(day).year, ...parts] : parts;
  return (year >= 1900 ? realDay(year, month, date) : undefined) ?? day;
}

const DETAIL = /^ *(payee|tag): *([^,\n]*)$/gim;

/** A comment's lines `Payee: …`, as Ledger has them, and `tag: …`, as our export does, and the rest of it. */
function detailsOf(comment: string): { payee: string | undefined; tags: string | undefined; rest: string } {
  const found = [...comment.matchAll(DETAIL)];
  const valuesOf = (wanted: string): string[] =>
    found.flatMap(([, name = "", value = ""]) => (isSameName(name, wanted) ? oneLine(value) : []));
  return { payee: valuesOf("payee")[0], tags: joinTags(...valuesOf("tag")), rest: comment.replace(DETAIL, "") };
}

function headingOf(table: SourceTable, row: SourceRow): Pick<SourceEntry, "payee" | "description" | "tags" | "status"> {
  const cell = (name: string): string => cellAt(row, table.column(name));
  const [first = "", ...rest] = cell("description").split("|").map(oneLine);
  const { payee, tags: named, rest: comment } = detailsOf(cell("comment"));
  const tags = [...comment.matchAll(TAG)].map(([, name, value = ""]) =>
    value.trim() === "" ? name : `${name}:${oneLine(value)}`,
  );
  const texts = [cell("code") && `(${cell("code")})`, rest.join(" | ") || first, comment.replace(TAG, "")];
  return {
    // A comma ends a tag, so a payee that is the description too is taken from there.
    payee: rest.length > 0 || (payee && isSameName(payee, oneLine(first.replaceAll(",", " ")))) ? first : payee,
    description: oneLine(texts.join(" ")),
    tags: joinTags(...tags, named) ?? "",
    status: STATUSES[cell("status")],
  };
}

/** By date too, since the numbers start again in each of several printings that were joined. */
function transactionsIn({ rows }: SourceTable, column: number | undefined, date: number | undefined): SourceRow[][] {
  return [...groupBy(rows, (row) => `${cellAt(row, column)} ${cellAt(row, date)}`).values()];
}

export function readHledger(file: SourceFile, table: SourceTable): void {
  const { history } = file;
  const [date, account, commodity, comment] = ["date", "account", "commodity", "posting comment"].map((name) =>
    table.column(name),
  );
  const amountOf = amountReader(table, table.column("amount"));
  const dates = table.rows.map((row) => dateIn(row, date));
  if (!file.settle(dates, table.rows.map(amountOf))) return;
  const [real, virtual] = [new Set<SourceAccount>(), new Set<SourceAccount>()];

  function entriesOf(rows: readonly SourceRow[]): SourceEntry[] {
    const [first] = rows;
    const day = first && file.day(dateIn(first, date), first.line);
    if (!first || day === undefined) return [];
    let isRead = true;
    const postings = rows.map((row) => {
      const written = textIn(row, account);
      if (written === "") file.refuse(NAMES_NO_ACCOUNT, row.line);
      const [, inRound, inSquare] = /^\((.*)\)$|^\[(.*)\]$/.exec(written) ?? [];
      const named = history.account("ledger", (inRound ?? inSquare ?? written).split(":"));
      named.isListed = true;
      ((inRound ?? inSquare) === undefined ? real : virtual).add(named);
      const amount = file.amount(amountOf(row), row.line);
      const unit = commodity === undefined ? (amountOf(row).read?.currency ?? "") : cellAt(row, commodity);
      if (amount) history.countUnit(unit, named, { file: file.name, line: row.line }, true);
      isRead &&= amount !== undefined;
      const { rest, ...details } = detailsOf(cellAt(row, comment));
      return {
        account: named,
        amount: amount ?? 0n,
        note: oneLine(rest),
        ...details,
        unit,
        isAlone: inRound !== undefined,
      };
    });
    // Several commodities are refused by name, which says more than that they do not balance.
    if (!isRead || new Set(postings.flatMap(({ amount, unit }) => (amount ? [unit] : []))).size > 1) return [];
    const alone = sumOfLines(postings.filter(({ isAlone }) => isAlone));
    const rest = sumOfLines(postings) - alone;
    if (abs(rest) >= MOST_ROUNDING) {
      const advice = "Print the journal again, whole, with: hledger print -O csv";
      return file.refuse(`This transaction is out of balance by ${formatAmount(rest)}. ${advice}`, first.line) ?? [];
    }
    const against = (name: string, amount: Decimal): SourceLine[] =>
      amount === 0n ? [] : [{ account: history.account("ledger", [name], "Equity"), amount: -amount }];
    const heading = { ...headingOf(table, first), file: file.name, line: first.line };
    const byDay = groupBy(postings, ({ note }) => postingDay(note, day));
    const lines = [...(byDay.get(day) ?? []), ...against(VIRTUAL, alone), ...against(ROUNDING, rest)];
    const others = [...byDay].filter(([other]) => other !== day).map(([other, its]) => ({ day: other, lines: its }));
    return [{ day, lines }, ...others].flatMap((part, index) => {
      const left = sumOfLines(part.lines);
      if (part.lines.length === 0 && index === 0) return [];
      const transit = left === 0n ? [] : [{ account: history.inTransit, amount: -left }];
      return [{ ...heading, day: part.day, lines: [...part.lines, ...transit] }];
    });
  }

  file.add(transactionsIn(table, table.column("txnidx"), date).flatMap(entriesOf));
  // An envelope is no spending, whatever its balance looks like.
  for (const each of virtual) if (!real.has(each) && !typeOfRoot(each.path)) each.type ??= "Equity";
  if (history.find("ledger", [VIRTUAL]))
    file.note(`Postings in round brackets have no other side. In the book it is ${VIRTUAL}.`);
  if (history.find("ledger", [ROUNDING]))
    file.note(`Some transactions balance only when they are rounded. The rest is in ${ROUNDING}.`);
}
