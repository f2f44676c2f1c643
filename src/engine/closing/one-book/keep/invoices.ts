// The invoices and bills that stay. One goes only when it is settled, and then with all its rows and payments.
import { numberingRows } from "../../../assist/index.ts";
import { categoryFieldOf, type Invoice, parseSplit } from "../../../bookkeeping/index.ts";
import type { Compilation } from "../../../compile.ts";
import type { PostedInvoice } from "../../../journal/index.ts";
import { cellText, type Command, filledColumns, nameKey, rankOf } from "../../../language/index.ts";
import { isMoneyAccount, type RecordRef } from "../../../ledger/index.ts";
import { addTo, groupBy } from "../../../values/index.ts";
import { allRecords, type RecordOrEntry, type RecordsAndEntries } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";

export const rowItems = (all: RecordsAndEntries, { lines }: Invoice): RecordOrEntry[] =>
  lines.flatMap(({ command }) => all.onRow(command) ?? []);

/** Whatever pays it, refunds it or writes it off. */
export const paymentItems = (all: RecordsAndEntries, { settlements }: PostedInvoice): RecordOrEntry[] =>
  settlements.flatMap(({ posting: { from } }) => ("record" in from ? all.behind(from) : []));

/** Those that share a number count as one: by itself, the one that stayed would be named and matched differently. */
function keepTogether(kept: Kept): void {
  const sharing = groupBy([...kept.compiled.journal.business.invoices().values()], ({ invoice }) =>
    nameKey(invoice.number),
  );
  const going = new Set(
    [...sharing.values()].map((own) =>
      own.flatMap((posted) => [...rowItems(kept.all, posted.invoice), ...paymentItems(kept.all, posted)]),
    ),
  );
  const groupsOf = new Map<RecordOrEntry, RecordOrEntry[][]>();
  for (const group of going) for (const item of group) addTo(groupsOf, item, group);
  const stays = (item: RecordOrEntry): boolean => !kept.isOldItem(item) || kept.items.has(item);
  kept.companions.push(() => {
    // A payment of two invoices leads from one to the other.
    const reached = new Set([...going].filter((group) => group.some(stays)));
    for (const group of reached) {
      going.delete(group);
      kept.keepItems(group);
      for (const other of group.flatMap((item) => groupsOf.get(item) ?? [])) if (going.has(other)) reached.add(other);
    }
  });
}

/** Those that a rule or another setting names, which would be an error without them. */
function namedInSettings({ commands, bookkeeping: { business } }: Compilation): Invoice[] {
  return commands
    .filter(({ spec }) => spec.oneBook !== "records")
    .flatMap(({ row }) => filledColumns(row.cells, 1).flatMap((column) => parseSplit(cellText(row.cells[column]))))
    .flatMap(({ name }) => (business.invoices.isReference(name) ? business.invoices.named(name) : []));
}

/** A line that nobody has placed may yet turn out to pay an open item, by its number or in Review. */
function keepPossiblePayments(kept: Kept): void {
  const { accounts, bookkeeping } = kept.compiled;
  const paying = new Set(bookkeeping.payingLines.flatMap((ref) => kept.all.behind(ref)));
  const mayPay = (ref: RecordRef): boolean => {
    const field = categoryFieldOf(ref.account);
    const isPlaced = field?.get(ref.record) !== undefined && field.sources?.get(ref.record)?.kind !== "typed";
    return (
      !isPlaced &&
      bookkeeping.openAmounts.payableBy(ref).length > 0 &&
      !kept.all.behind(ref).some((item) => paying.has(item))
    );
  };
  kept.keep(allRecords(accounts.filter(isMoneyAccount)).filter((ref) => kept.isPast(ref) && mayPay(ref)));
}

/** In entry order. */
const rowsOf = (invoices: readonly Invoice[]): Command[] =>
  invoices.flatMap(({ lines }) => lines.map(({ command }) => command)).sort((a, b) => rankOf(a) - rankOf(b));

export function keepInvoices(kept: Kept): void {
  const { compiled, cutOff } = kept;
  const { business, openAmounts } = compiled.bookkeeping;
  const { all } = business.invoices;
  if (all.length === 0) return;
  const old = all.filter(({ day }) => day <= cutOff).sort((a, b) => a.day - b.day);
  // Receivable, Payable and the page Owed appear only with an invoice or a bill.
  const latest = [...groupBy(old, ({ kind }) => kind).values()].flatMap((own) => own.slice(-1));
  const wanted = [...all.filter((each) => openAmounts.of(each) !== 0n), ...latest, ...namedInSettings(compiled)];
  // The closed book may be written without the open period's rows.
  const numbering = [all, old].flatMap((some) => numberingRows(rowsOf(some)).map(({ command }) => command));
  kept.keepItems([...rowsOf(wanted), ...numbering].flatMap((row) => kept.all.onRow(row) ?? []));
  keepPossiblePayments(kept);
  keepTogether(kept);
}

/** How many go, because they are settled. */
export const countGoneInvoices = (kept: Kept): number =>
  kept.compiled.bookkeeping.business.invoices.all.filter((invoice) =>
    rowItems(kept.all, invoice).every((item) => kept.isOldItem(item) && !kept.items.has(item)),
  ).length;
