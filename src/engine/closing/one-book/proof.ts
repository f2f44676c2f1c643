import type { Compilation } from "../../compile.ts";
import { type Place, quote } from "../../language/index.ts";
import {
  type Account,
  type CellRef,
  closingValues,
  describeRecord,
  placeOfRecord,
  type RecordId,
  type RecordRef,
} from "../../ledger/index.ts";
import { type Decimal, formatAmount, groupBy, type Value, valueToText } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import { allRecords } from "./records-and-entries.ts";

export interface Difference {
  readonly account: Account;
  readonly at: Place | undefined;
  /** A clause: "Balance of Checking 2027.01.02.0000 would be "5" instead of "7"". */
  readonly text: string;
}

function laterRecords(account: Account | undefined, kept: Kept | undefined): readonly RecordId[] {
  return account?.records.filter((record) => !kept?.isPast({ account, record })) ?? [];
}

const differing = (ref: RecordRef, text: string): Difference => ({
  account: ref.account,
  at: placeOfRecord(ref),
  text,
});

const missing = (ref: RecordRef): Difference => differing(ref, `the record ${describeRecord(ref)} would be missing`);

function compareCell({ field, record }: CellRef, is: Value): Difference | undefined {
  const was = field.get(record);
  if (was === is || valueToText(was) === valueToText(is)) return undefined;
  const ref = { account: field.account, record };
  return differing(
    ref,
    `${field.name} of ${describeRecord(ref)} would be ${quote(valueToText(is))} instead of ${quote(valueToText(was))}`,
  );
}

function compareRecords(account: Account, twin: Account | undefined, kept: Kept | undefined): Difference | undefined {
  const [records, twins] = [laterRecords(account, kept), laterRecords(twin, kept)];
  const fields = account.fields.map((field) => [field, twin?.field(field.name)] as const);
  for (const [index, record] of records.entries()) {
    const other = twins[index];
    if (other === undefined) return missing({ account, record });
    for (const [field, twinField] of fields) {
      const difference = compareCell({ field, record }, twinField?.get(other));
      if (difference) return difference;
    }
  }
  return twins.length > records.length
    ? { account, at: account.at, text: `${account.name} would gain records` }
    : undefined;
}

/** Each cell of the closed years' records that stays and comes out differently. */
function* alteredCells(account: Account, twin: Account | undefined, kept: Kept): Generator<[CellRef, Difference]> {
  const keyOf = (ref: RecordRef): string =>
    `${ref.account.keyText(ref.record)} ${ref.account.dateIdentity(ref.record)}`;
  const pastOf = (each: Account): RecordRef[] =>
    allRecords([each]).filter((ref) => each.day(ref.record) !== undefined && kept.isPast(ref));
  const twins = groupBy(twin ? pastOf(twin) : [], keyOf);
  for (const ref of pastOf(account).filter(kept.survives)) {
    const other = twins.get(keyOf(ref))?.shift();
    for (const field of account.fields) {
      const cell = { field, record: ref.record };
      const difference = other ? compareCell(cell, twin?.field(field.name)?.get(other.record)) : missing(ref);
      if (difference) yield [cell, difference];
    }
  }
}

/** The old cells that links and later records read must be as they were. */
function comparePinned(account: Account, twin: Account | undefined, kept: Kept | undefined): Difference | undefined {
  for (const [cell, difference] of kept ? alteredCells(account, twin, kept) : [])
    if (kept?.isPinned(cell)) return difference;
  return undefined;
}

/** The accounts in which a kept record has another figure than it had, because records before it are gone. */
export const alteredAccounts = (kept: Kept, rebuilt: Compilation): Set<Account> =>
  new Set(
    kept.compiled.accounts.filter((account) => !alteredCells(account, rebuilt.account(account.name), kept).next().done),
  );

function compareClosings(account: Account, twin: Account | undefined): Difference | undefined {
  const twins = twin ? closingValues(twin) : [];
  for (const { field, value } of closingValues(account)) {
    const is = twins.find((closing) => closing.field.name === field.name)?.value ?? 0n;
    if (is !== value)
      return {
        account,
        at: account.at,
        text: `${field.name} of ${account.name} would end at ${formatAmount(is)} instead of ${formatAmount(value)}`,
      };
  }
  return undefined;
}

/** All that the statements take from each account: its total before the open years, and each day's after. */
function statementFigures({ journal }: Compilation, kept: Kept | undefined): Map<string, Decimal> {
  const figures = new Map<string, Decimal>();
  for (const { day, postings } of journal.keepsDoubleEntry ? journal.entries : []) {
    const when = day === undefined || (kept && day < kept.wholeFrom) ? "before" : day;
    for (const { account, amount } of postings)
      figures.set(`${account.name}|${when}`, (figures.get(`${account.name}|${when}`) ?? 0n) + amount);
  }
  return figures;
}

/** The first difference in each account between a book and its OneBook, from the cut-off on if there is one. */
export function findDifferences(original: Compilation, rebuilt: Compilation, kept: Kept | undefined): Difference[] {
  const [was, is] = [statementFigures(original, kept), statementFigures(rebuilt, kept)];
  const changed = new Set(
    [...was.keys(), ...is.keys()]
      .filter((key) => (was.get(key) ?? 0n) !== (is.get(key) ?? 0n))
      .map((key) => key.split("|")[0]),
  );
  return original.accounts.flatMap((account) => {
    const twin = rebuilt.account(account.name);
    const inStatements = changed.has(account.name)
      ? { account, at: account.at, text: `the statements would show other figures for ${account.name}` }
      : [];
    return (
      compareRecords(account, twin, kept) ??
      compareClosings(account, twin) ??
      comparePinned(account, twin, kept) ??
      inStatements
    );
  });
}
