// Figures that are kept for each key, where no initial value can take the place of the records.
import { roleOf } from "../../../bookkeeping/index.ts";
import type { Compilation } from "../../../compile.ts";
import { cellText, isSameName } from "../../../language/index.ts";
import { type Account, type Field, keepsTab, type Origin, type RecordRef, STANDARD } from "../../../ledger/index.ts";
import { groupBy, jointSortKey, partsOf } from "../../../values/index.ts";
import { fieldsReadByPrev } from "../initial-values.ts";
import { allRecords, lastClosing } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";

const has = (fields: readonly Field[], index: number): boolean => fields.some((field) => field.index === index);

/** Whether a record of the open period can be equal to this one in these fields. */
function mayContinue({ wholeFrom }: Kept, { account, record }: RecordRef, fields: readonly Field[]): boolean {
  const day = account.day(record);
  if (day === undefined || day >= wholeFrom) return true;
  if (has(fields, STANDARD.DateSeqAsKey)) return false;
  const [own, open] = [partsOf(day), partsOf(wholeFrom)];
  return (
    !has(fields, STANDARD.Year) ||
    (own.year === open.year && (!has(fields, STANDARD.Month) || own.month === open.month))
  );
}

/** Whether a record that is typed into this view does just what a copied one does. */
function takesTypedCopies({ copiesAndJoins, commands }: Compilation, account: Account): boolean {
  const isPosted = commands.some(
    ({ spec, row }) => spec.name === "post" && isSameName(cellText(row.cells[1]), account.name),
  );
  const isRead = copiesAndJoins.some(({ sources }) => sources.includes(account));
  return account.isTarget && !roleOf(account) && !account.importIds && !isPosted && !isRead;
}

/** Keeps records with all their figures. A view's stay without their sources, which would clutter other accounts. */
function keepAsTheyAre(kept: Kept, account: Account, refs: readonly RecordRef[]): void {
  const past = refs.filter(kept.isPast);
  const typed = account.fields.filter(({ formula }) => !formula);
  const canStandAlone = takesTypedCopies(kept.compiled, account);
  // Two equal rows would be warned of as one that was typed twice.
  for (const equals of groupBy(past, ({ record }) => jointSortKey(typed.map((field) => field.get(record)))).values()) {
    for (const ref of equals) {
      const isPlainCopy =
        account.origin(ref.record).kind === "copied" && account.markers.get(ref.record)?.kind !== "reset";
      if (canStandAlone && isPlainCopy && equals.length === 1) kept.keepCopy(ref);
      else kept.keep([ref]);
      kept.pin(ref);
    }
  }
}

/** Keeps the records that later ones can be equal to in these fields. */
export function keepOpenGroups(kept: Kept, account: Account, fields: readonly Field[]): void {
  keepAsTheyAre(
    kept,
    account,
    allRecords([account]).filter((ref) => mayContinue(kept, ref, fields)),
  );
}

/** It is kept by year, and earlier years are typed as totals: beside copies, or one to a year. */
function isHistory({ compiled, isPast, tabs }: Kept, account: Account): boolean {
  const groupings = [account.keyFields, ...compiled.listingOf(account).subtotals.map(({ groupBy: by }) => by)];
  if (roleOf(account) || !groupings.some((fields) => has(fields, STANDARD.Year) && !has(fields, STANDARD.Month)))
    return false;
  const closing = lastClosing(compiled);
  // The last month's tab may hold the only record that is left of its year.
  const mayBeTotal = (origin: Origin): boolean =>
    origin.kind === "typed" && !tabs.has(origin.tab) && !(closing && keepsTab(closing, origin.tab.name));
  const typed = allRecords([account]).filter((ref) => isPast(ref) && mayBeTotal(account.origin(ref.record)));
  const years = groupBy(typed, ({ record }) => account.fieldAt(STANDARD.Year).get(record));
  return [...years.values()].some((year) => account.isTarget || year.length === 1);
}

/** A key whose balances have all come to nothing starts from nothing again, and so can go. */
function keepBalancesByKey(kept: Kept, account: Account, read: readonly Field[]): void {
  const groups = [...groupBy(allRecords([account]), ({ record }) => account.group(record)).values()];
  const isOpen = (group: readonly RecordRef[]): boolean => {
    const last = group.at(-1);
    if (!last || !mayContinue(kept, last, account.keyFields)) return false;
    return !kept.isPast(last) || read.some((field) => field.initial || (field.get(last.record) ?? 0n) !== 0n);
  };
  keepAsTheyAre(kept, account, groups.filter(isOpen).flat());
  const settled = groups.filter(
    (group) => !isOpen(group) && group.some((ref) => mayContinue(kept, ref, account.keyFields)),
  );
  kept.companions.push(() => kept.keep(settled.filter((group) => group.some(kept.survives)).flat()));
}

function keepWhatPrevReads(kept: Kept, account: Account): void {
  const read = fieldsReadByPrev(account);
  const [firstKey] = account.keyFields;
  const runsThrough = [...read.values()].includes(false);
  if (firstKey && read.size > 0) {
    // Later records stand among the old ones, unless the key begins with the date.
    if (runsThrough) keepOpenGroups(kept, account, [firstKey]);
    else keepBalancesByKey(kept, account, [...read.keys()]);
  }
  // Only a sum can be mended by its initial value. Anything else must find the very record before it.
  const isSum = ({ formula, index }: Field): boolean =>
    formula?.uses.every((use) => use.as !== "previous" || use.field === index) ?? true;
  if (!runsThrough || account.fields.every(isSum)) return;
  const refs = allRecords([account]);
  kept.companions.push(() => {
    const first = refs.findIndex(kept.survives);
    if (first >= 0) kept.keep(refs.slice(first).filter((ref) => !kept.survives(ref)));
  });
}

export function keepKeyed(kept: Kept): void {
  for (const account of kept.compiled.accounts) {
    if (isHistory(kept, account)) keepOpenGroups(kept, account, []);
    keepWhatPrevReads(kept, account);
    for (const { groupBy: fields } of kept.compiled.listingOf(account).subtotals)
      if (has(fields, STANDARD.Year)) keepOpenGroups(kept, account, fields);
  }
}
