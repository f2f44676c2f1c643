// GnuCash's "Export Transactions to CSV": a row for each split.
import { cellAt } from "../../bank/index.ts";
import { oneLine } from "../../exports/index.ts";
import { currencyOf, formatAmount, groupBy, isSameCurrency, sumOfLines } from "../../values/index.ts";
import { pathOf, type SourceEntry, type SourceLine } from "../history.ts";
import { NAMES_NO_ACCOUNT, type SourceFile } from "../source-file.ts";
import { amountIn, dateIn, type SourceRow, type SourceTable, textIn } from "../source-table.ts";

/** Each column's English name, and its place under a translated header. */
const COLUMNS = {
  date: ["date", 0],
  id: ["transaction id", 1],
  number: ["number", 2],
  description: ["description", 3],
  notes: ["notes", 4],
  currency: ["commodity currency", 5],
  voided: ["void reason", 6],
  memo: ["memo", 8],
  account: ["full account name", 9],
  withSymbol: ["amount with sym", 11],
  amount: ["amount num", 12],
  reconcile: ["reconcile", 13],
  rate: ["rate price", 15],
} as const;
type GnuCashColumns = Readonly<Record<keyof typeof COLUMNS, number | undefined>>;

/** From version 5 on, two columns of values follow the amount. */
const WIDTH_WITH_VALUES = 18;

const isEnglish = (table: SourceTable): boolean => table.has("transaction id", "commodity currency");

function gnuCashColumns(table: SourceTable): GnuCashColumns {
  const shift = table.words.filter((word) => word !== "").length >= WIDTH_WITH_VALUES ? 2 : 0;
  const found = Object.entries(COLUMNS).map(([key, [name, place]]) => [
    key,
    isEnglish(table) ? table.column(name) : place + (place > COLUMNS.amount[1] ? shift : 0),
  ]);
  return Object.fromEntries(found) as GnuCashColumns;
}

const STATUSES: Readonly<Record<string, string>> = { c: "Cleared", y: "Reconciled" };

export const isGnuCash = (table: SourceTable): boolean =>
  table.has("full category path") ||
  isEnglish(table) ||
  /^CURRENCY::/.test(table.rows[0]?.cells[COLUMNS.currency[1]] ?? "");

/** Before version 5, only a transaction's first row has its id. */
function transactionsIn({ rows }: SourceTable, at: GnuCashColumns): SourceRow[][] {
  let id = "";
  const idOf = (row: SourceRow): string =>
    (id = cellAt(row, at.id) || (cellAt(row, at.date) === "" ? id : `line ${row.line}`));
  return [...groupBy(rows, idOf).values()];
}

/** The split's own commodity, which stands only beside its amount. */
function unitOf(withSymbol: string, currency: string, rate: string): string {
  const symbol = withSymbol
    .replace(/[-−(]?\d[\d.,'’\u00a0\u202f]*(?: \d{3}[\d.,]*)*/, "")
    .replace(/^[\s()-]+|[\s().-]+$/g, "");
  const known = currencyOf(symbol);
  const isOwn = known ? isSameCurrency(known, currency) : !/^[A-Z\d.]{2,}$/.test(symbol) || symbol === currency;
  if (isOwn && /^(?:[01](?:[.,]0*)?)?$/.test(rate)) return currency;
  return isOwn ? `another kind of ${symbol || "unit"}` : (known ?? symbol);
}

export function readGnuCash(file: SourceFile, table: SourceTable): void {
  if (table.has("full category path"))
    return file.refuse("GnuCash's Simple Layout leaves out the parts of a split. Export again, without that option.");
  const { history } = file;
  const at = gnuCashColumns(table);
  const dates = table.rows.map((row) => dateIn(row, at.date));
  const amounts = table.rows.map((row) => amountIn(row, at.amount));
  if (!file.settle(dates, amounts)) return;
  const voided: number[] = [];

  function entryOf(rows: readonly SourceRow[]): SourceEntry[] {
    const [first] = rows;
    const day = first && file.day(dateIn(first, at.date), first.line);
    if (!first || day === undefined) return [];
    // A void transaction is exported with the amounts that it once had.
    if (cellAt(first, at.voided) !== "" || cellAt(first, at.reconcile) === "v") return (voided.push(first.line), []);
    const currency = cellAt(first, at.currency).replace(/^.*::/, "");
    const units = new Set<string>();
    const lines = rows.flatMap((row): SourceLine[] => {
      if (cellAt(row, at.account) === "") file.refuse(NAMES_NO_ACCOUNT, row.line);
      const account = history.account("ledger", pathOf(cellAt(row, at.account)));
      const amount = file.amount(amountIn(row, at.amount), row.line);
      const unit = unitOf(cellAt(row, at.withSymbol), currency, cellAt(row, at.rate));
      if (amount && unit !== "") history.countUnit(unit, account, { file: file.name, line: row.line }, true);
      if (amount) units.add(unit);
      return amount === undefined ? [] : [{ account, amount, note: textIn(row, at.memo) }];
    });
    if (lines.length < rows.length || units.size > 1) return [];
    const rest = sumOfLines(lines);
    if (rest !== 0n) {
      const message = `This transaction is out of balance by ${formatAmount(rest)}. Correct it in GnuCash, and export again.`;
      return file.refuse(message, first.line) ?? [];
    }
    const number = textIn(first, at.number);
    const texts = [number && `(${number})`, textIn(first, at.description), textIn(first, at.notes)];
    const status = rows.map((row) => STATUSES[cellAt(row, at.reconcile)]).find(Boolean);
    return [{ file: file.name, line: first.line, day, description: oneLine(texts.join(" ")), status, lines }];
  }

  file.add(transactionsIn(table, at).flatMap(entryOf));
  file.noteLeftOut(voided, "as void");
}
