import { nameKey, type ProblemLog } from "../../language/index.ts";
import { groupBy, sortKey } from "../../values/index.ts";
import type { RecordsDraft } from "../draft.ts";
import type { Account, RecordId } from "../model.ts";
import { calculatedField, duplicateRow } from "../problems/records.ts";
import { placeOfRecord } from "../trace.ts";

/** A value typed into a running balance stands in the account's first record alone. Which is first is known only now. */
export function settleOpeningValues(draft: RecordsDraft, account: Account): void {
  const [first] = account.records;
  for (const field of account.fields.filter(({ formula }) => formula)) {
    for (const record of field.sources?.keys() ?? []) {
      const source = field.sources?.get(record);
      const at =
        source?.kind === "link" ? source.link.at : source?.kind === "typed" && source.as === "opening" && source.at;
      if (!at || record === first) continue;
      draft.problems.add(calculatedField(at, field.name, true));
      draft.write(field).clear(record);
    }
  }
}

function contentOf(account: Account, record: RecordId): string {
  const cells = account.fields.map((field) => {
    const source = field.sources?.get(record);
    if (source?.kind === "link") return `link ${nameKey(source.link.text)} ${source.lender?.record}`;
    // What two cells in error hold is unknown, so they are not equal.
    return field.isInError(record) ? `error ${record}` : sortKey(field.get(record));
  });
  return cells.join("\0");
}

function reportLater(account: Account, groups: Iterable<readonly RecordId[]>, problems: ProblemLog): void {
  for (const [first = 0, ...repeats] of groups) {
    for (const record of repeats) {
      problems.add(
        duplicateRow(placeOfRecord({ account, record }), "record", placeOfRecord({ account, record: first })),
      );
    }
  }
}

function reportRepeats(account: Account, run: readonly RecordId[], problems: ProblemLog): void {
  const amounts = account.fields.filter((field) => field.isAmount && !field.formula);
  const amountOf = (record: RecordId): bigint =>
    amounts.reduce((sum, field) => {
      const value = field.get(record);
      return typeof value === "bigint" ? sum + value : sum;
    }, 0n);
  // Most records of one day differ in their amounts, which is far quicker to see than all that they hold.
  for (const alike of groupBy(run, amountOf).values()) {
    if (alike.length < 2) continue;
    reportLater(account, groupBy(alike, (record) => contentOf(account, record)).values(), problems);
  }
}

/** A statement line that was pasted twice is the same line, whatever has been changed in it since. */
function checkRepeatedLines(account: Account, problems: ProblemLog): void {
  const lines = account.importIds ? account.records.filter((record) => account.isImported(record)) : [];
  if (new Set(lines.map((record) => account.importIds?.get(record))).size === lines.length) return;
  lines.sort((a, b) => account.rank(a) - account.rank(b));
  reportLater(account, groupBy(lines, (record) => account.importIds?.get(record)).values(), problems);
}

/** Finds typed records that are equal in every field. They have equal keys, and so stand together. */
export function checkDuplicateRecords(account: Account, problems: ProblemLog): void {
  checkRepeatedLines(account, problems);
  const { records } = account;
  for (let start = 0, end = 1; start < records.length; start = end++) {
    const group = account.group(records[start] ?? 0);
    while (end < records.length && account.group(records[end] ?? 0) === group) end++;
    if (end - start > 1) reportRepeats(account, records.slice(start, end), problems);
  }
}
