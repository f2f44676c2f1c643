// The records that the bank has not shown.
import { DAYS_TO_CLEAR, descriptionOf, type Draft, placeOfRecord } from "../../ledger/index.ts";
import { chequeNumber, countWhile, type Day, groupBy, ONE } from "../../values/index.ts";
import { pairNearest } from "../nearest.ts";
import { type ClearingItem, firstDayOf } from "./clearing.ts";
import { type BankedAccount, type BankLine, lastFormOf } from "./lines.ts";
import { DAYS_FOR_A_WORD, openLines, sizeKey } from "./matching.ts";
import type { DatedRecord, Unseen } from "./model.ts";
import { countsTwice, lineHasChanged, lineMissing, notOnStatement } from "./problems.ts";
import { type Verdicts, workbookAt } from "./verdicts.ts";

const DAYS_FOR_A_CHEQUE = 90;
const MOST_LOOKALIKES = 3;
/** So long after a record, a line of its amount may well be it. */
const DAYS_FOR_A_LOOKALIKE = 60;

/** Finds the lines of a record's amount that nothing stands for, the nearest first. */
function lookalikeFinder(
  banked: BankedAccount,
  allows: (record: ClearingItem, line: DatedRecord) => boolean,
): (record: ClearingItem) => BankLine[] {
  const bySize = groupBy(
    openLines(banked).sort((a, b) => a.day - b.day),
    ({ amount }) => sizeKey(amount),
  );
  return (record) => {
    const lines = bySize.get(sizeKey(record.amount)) ?? [];
    const at = countWhile(lines, ({ day }) => day < record.day);
    return lines
      .slice(Math.max(at - MOST_LOOKALIKES, 0), at + 2 * MOST_LOOKALIKES)
      .filter((line) => allows(record, line))
      .sort((a, b) => Math.abs(a.day - record.day) - Math.abs(b.day - record.day) || b.day - a.day)
      .slice(0, MOST_LOOKALIKES);
  };
}

/** Two cheques with different numbers are two. */
function mayBeItsLine(record: DatedRecord, line: DatedRecord): boolean {
  const [own, its] = [record, line].map((each) => chequeNumber(descriptionOf(each)));
  const isInTime = line.day >= record.day - DAYS_TO_CLEAR && line.day <= record.day + DAYS_FOR_A_LOOKALIKE;
  return isInTime && (!own || !its || own === its);
}

/** For a record that would stand for a line if a later download had not changed its amount, the line as it is now. */
function changedLines(
  { lines }: BankedAccount,
  records: readonly ClearingItem[],
  allows: (record: ClearingItem, line: DatedRecord) => boolean,
): Map<ClearingItem, BankLine> {
  const changed = [...lines.values()].filter((line) => line.replacedBy && !lastFormOf(line).twin);
  const size = ({ amount }: DatedRecord): string => sizeKey(amount);
  const pairs = pairNearest(records, size, changed, size, {
    allows: (record, line) => !chequeNumber(descriptionOf(record)) && allows(record, lastFormOf(line)),
  });
  return new Map(
    pairs.flatMap(([record, line]) =>
      size(lastFormOf(line)) === size(line) ? [] : [[record, lastFormOf(line)] as const],
    ),
  );
}

/** Lists what has not cleared, and warns of what should have. */
export function findUnseen(
  draft: Draft,
  banked: BankedAccount,
  items: readonly ClearingItem[],
  verdicts: Verdicts,
): Unseen[] {
  const { lines, statements } = banked;
  if (lines.size === 0) return [];
  const asOf = [...lines.values()].reduce((last, { day }) => (day > last ? day : last), -Infinity as Day);
  const uncleared = items.filter(({ clearedOn }) => clearedOn === undefined);
  const allows = verdicts.allowing(uncleared);
  const lookalikesOf = uncleared.length > 0 ? lookalikeFinder(banked, allows) : () => [];
  const changed = changedLines(banked, uncleared, allows);
  const accepted = new Map(verdicts.about("outstanding", uncleared).map(([review, record]) => [record, review]));
  const first = firstDayOf(banked) ?? asOf;

  const typed = uncleared.map((item): Unseen => {
    const { account, record, day, amount } = item;
    const patience = chequeNumber(descriptionOf(item)) ? DAYS_FOR_A_CHEQUE : DAYS_FOR_A_WORD;
    const lookalikes = lookalikesOf(item);
    const review = accepted.get(item);
    // The user's word holds for the lines that they saw. One that has come since may be this record after all.
    const isAccepted =
      review !== undefined && !lookalikes.some((line) => line.day > (review.otherDay ?? day + patience));
    const isLate = day >= first && day <= asOf - patience;
    const unseen = {
      account,
      record,
      day,
      amount,
      state: isLate ? "late" : "waiting",
      isAccepted,
      asOf,
      lookalikes,
    } as const;
    if (isAccepted) return unseen;
    const [likely, now] = [lookalikes.filter((line) => mayBeItsLine(item, line)), changed.get(item)];
    const unnumbered = likely.find((line) => !chequeNumber(descriptionOf(line)));
    const file = workbookAt(draft, placeOfRecord(item));
    if (now) draft.problems.add(lineHasChanged(item, now));
    else if (isLate) draft.problems.add(notOnStatement(unseen, likely[0], file));
    // Two payments of one odd amount, days apart, are seldom chance.
    else if (unnumbered && amount % ONE !== 0n) draft.problems.add(countsTwice(item, unnumbered, file));
    return unseen;
  });

  const missing = statements.length > 0 ? items.filter(({ line, isInBook }) => isInBook && line?.isMissing) : [];
  const kept = new Set(verdicts.about("keep", missing).map(([, item]) => item));
  const lacking = missing.map((item): Unseen => {
    const { account, record, day, amount } = item;
    const unseen = {
      account,
      record,
      day,
      amount,
      state: "lacking",
      isAccepted: kept.has(item),
      asOf,
      lookalikes: [],
    } as const;
    if (!unseen.isAccepted) draft.problems.add(lineMissing(item, workbookAt(draft, placeOfRecord(item))));
    return unseen;
  });
  return [...typed, ...lacking].sort((a, b) => a.day - b.day);
}
