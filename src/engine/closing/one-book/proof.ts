import type { Compilation } from "../../compile.ts";
import { type Place, quote } from "../../language/index.ts";
import { type Account, closingValues, describeRecord, placeOfRecord, type RecordId } from "../../ledger/index.ts";
import { type Decimal, formatAmount, valueToText } from "../../values/index.ts";
import type { Kept } from "./kept.ts";

export interface Difference {
  readonly account: Account;
  readonly at: Place | undefined;
  /** A clause: "Balance of Checking 2027.01.02.0000 would be "5" instead of "7"". */
  readonly text: string;
}

function laterRecords(account: Account | undefined, kept: Kept | undefined): readonly RecordId[] {
  return account?.records.filter((record) => !kept?.isOld({ account, record })) ?? [];
}

function compareRecords(account: Account, twin: Account | undefined, kept: Kept | undefined): Difference | undefined {
  const [records, twins] = [laterRecords(account, kept), laterRecords(twin, kept)];
  const fields = account.fields.map((field) => [field, twin?.field(field.name)] as const);
  for (const [index, record] of records.entries()) {
    const differs = (text: string): Difference => ({ account, at: placeOfRecord({ account, record }), text });
    const other = twins[index];
    if (other === undefined) return differs(`the record ${describeRecord({ account, record })} would be missing`);
    for (const [field, twinField] of fields) {
      const [was, is] = [field.get(record), twinField?.get(other)];
      if (was === is || valueToText(was) === valueToText(is)) continue;
      return differs(
        `${field.name} of ${describeRecord({ account, record })} would be ${quote(valueToText(is))} instead of ${quote(valueToText(was))}`,
      );
    }
  }
  return twins.length > records.length
    ? { account, at: account.at, text: `${account.name} would gain records` }
    : undefined;
}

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
      figures.set(`${account.name} ${when}`, (figures.get(`${account.name} ${when}`) ?? 0n) + amount);
  }
  return figures;
}

/** The first difference in each account between a book and its OneBook, from the cut-off on if there is one. */
export function findDifferences(original: Compilation, rebuilt: Compilation, kept: Kept | undefined): Difference[] {
  const [was, is] = [statementFigures(original, kept), statementFigures(rebuilt, kept)];
  const changed = new Set(
    [...was.keys(), ...is.keys()]
      .filter((key) => (was.get(key) ?? 0n) !== (is.get(key) ?? 0n))
      .map((key) => key.split(" ")[0]),
  );
  return original.accounts.flatMap((account) => {
    const twin = rebuilt.account(account.name);
    const inStatements = changed.has(account.name)
      ? { account, at: account.at, text: `the statements would show other figures for ${account.name}` }
      : [];
    return compareRecords(account, twin, kept) ?? compareClosings(account, twin) ?? inStatements;
  });
}
