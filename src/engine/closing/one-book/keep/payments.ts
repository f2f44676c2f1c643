// Payments that may have one part on each side of the last day whose lines are skipped.
import { AUTOMATIC, DAYS_FOR_A_NUMBER, DAYS_FOR_A_WORD } from "../../../bookkeeping/index.ts";
import { DAYS_TO_CLEAR, descriptionOf, postingDayOf, type RecordRef } from "../../../ledger/index.ts";
import { chequeNumber, groupBy, referenceNumbers, sumOfLines } from "../../../values/index.ts";
import { bankAccounts } from "../days.ts";
import { allRecords } from "../records-and-entries.ts";
import type { Kept } from "./kept.ts";

const isWithin = ({ linesThrough }: Kept, { account, record }: RecordRef, days: number): boolean =>
  (account.day(record) ?? -Infinity) > linesThrough - days;

/** Records that had not cleared by then, and the last days' lines and transfers. */
function keepUncleared(kept: Kept): void {
  const { accounts, bookkeeping } = kept.compiled;
  const isRecent = (ref: RecordRef): boolean => isWithin(kept, ref, DAYS_TO_CLEAR);
  for (const { account } of bookkeeping.agreement.accounts) {
    const records = bookkeeping.agreement.clearingsOf(account)?.records ?? [];
    const hasLines = !account.isTarget && account.importIds !== undefined;
    kept.keep(
      records.filter((each) => (each.clearedOn ?? Infinity) > kept.linesThrough || (hasLines && isRecent(each))),
    );
  }
  kept.keep(allRecords(accounts.filter(({ name }) => name === AUTOMATIC.transfers)).filter(isRecent));
}

/** Any account's first statement may come after the closing, and show a payment that was typed before it. */
function keepAwaitingLines(kept: Kept): void {
  const { agreement } = kept.compiled.bookkeeping;
  const matched = groupBy(
    agreement.guesses.flatMap(({ kind, record }) => (kind === "matched" ? record : [])),
    ({ account }) => account,
  );
  for (const account of bankAccounts(kept.compiled)) {
    const found = new Set(matched.get(account)?.map(({ record }) => record));
    const awaits = (ref: RecordRef): boolean =>
      !account.isImported(ref.record) &&
      !found.has(ref.record) &&
      isWithin(kept, ref, DAYS_FOR_A_NUMBER) &&
      isWithin(kept, ref, daysToShow(descriptionOf(ref)));
    kept.keep(agreement.clearingsOf(account)?.records.filter(awaits) ?? []);
  }
}

const daysToShow = (description: string): number =>
  chequeNumber(description) || referenceNumbers(description).length > 0 ? DAYS_FOR_A_NUMBER : DAYS_FOR_A_WORD;

/** A statement that runs past that day is still checked, and needs to know where other downloads differ from it. */
function keepDisputed(kept: Kept): void {
  const { bookkeeping, statements } = kept.compiled;
  const open = statements.filter(({ to }) => to > kept.linesThrough);
  const firstDays = new Map(
    [...groupBy(open, ({ account }) => account)].map(([account, own]) => [
      account,
      Math.min(...own.map(({ from, to }) => from ?? to)),
    ]),
  );
  const disputed = [
    ...bookkeeping.agreement.guesses.flatMap(({ kind, record }) => (kind === "replaced" ? record : [])),
    ...bookkeeping.skipped.filter(({ reason }) => reason === "ignored"),
    ...bookkeeping.agreement.accounts.flatMap(({ unseen }) => unseen.filter(({ state }) => state === "lacking")),
  ];
  const isOnOpen = ({ account, record }: RecordRef): boolean =>
    (postingDayOf({ account, record }) ?? account.day(record) ?? -Infinity) >= (firstDays.get(account) ?? Infinity);
  kept.keep(disputed.filter(isOnOpen));
}

/** Two records that are taken for one payment stay or go together, or the one that stays would look for another. */
function keepTwins(kept: Kept): void {
  for (const { record, other } of kept.compiled.bookkeeping.agreement.guesses)
    if (kept.survives(record) !== kept.survives(other)) kept.keep([record, other]);
}

/** Nothing says which sides typed with `add` belong together, so the latest stay until those that go balance. */
function keepOtherSides(kept: Kept): void {
  const { journal } = kept.compiled;
  const goneByDay = (journal.keepsDoubleEntry ? journal.entries : [])
    .filter(({ kind }) => kind === "loose")
    .map(({ postings }) =>
      postings.flatMap(({ from, amount }) => ("record" in from && !kept.survives(from) ? { from, amount } : [])),
    );
  let difference = sumOfLines(goneByDay.flat());
  for (const sides of goneByDay.reverse()) {
    if (difference === 0n) return;
    kept.keep(sides.map(({ from }) => from));
    difference -= sumOfLines(sides);
  }
}

/** A line that is not skipped is known again only by its row, even one that a rule ignores or that moves no money. */
function keepOpenLines(kept: Kept): void {
  const { compiled } = kept;
  const isOpen = (ref: RecordRef): boolean =>
    isWithin(kept, ref, 0) || (postingDayOf(ref) ?? -Infinity) > kept.linesThrough;
  kept.keep([...allRecords(bankAccounts(compiled)), ...compiled.bookkeeping.skipped].filter(isOpen));
}

export function keepPayments(kept: Kept): void {
  keepOpenLines(kept);
  keepUncleared(kept);
  keepAwaitingLines(kept);
  keepDisputed(kept);
  kept.companions.push(
    () => keepTwins(kept),
    () => keepOtherSides(kept),
  );
}
