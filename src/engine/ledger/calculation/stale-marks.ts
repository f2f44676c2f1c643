import { type CellPlace, placeOf, type ProblemLog } from "../../language/index.ts";
import { countWhile, type Day, dayToText, groupBy } from "../../values/index.ts";
import type { CalculatedDraft } from "../draft.ts";
import type { Account, CellRef, CheckedLink, Field, RecordId } from "../model.ts";
import { balanceOf } from "../money.ts";
import { markReadAgain } from "../problems/figures.ts";
import { STANDARD } from "../types.ts";

/** A cell that takes money in or out by an LGH link. */
interface MarkedPayment {
  readonly link: CheckedLink;
  readonly day: Day;
  readonly target: CellRef;
}

function paymentsIn(field: Field): MarkedPayment[] {
  const payments: MarkedPayment[] = [];
  for (const [record, source] of field.links) {
    if (source.link.kind !== "LGH" || field.account.isDropped(record)) continue;
    const [{ link, target }, day] = [source, field.account.day(record)];
    if (target && day !== undefined && (target.field.account.day(target.record) ?? Infinity) <= day)
      payments.push({ link, day, target });
  }
  return payments.length > 1 && balanceOf(field, field) ? payments.sort((a, b) => a.day - b.day) : [];
}

/** The empty Marker cell of a record whose row has one. */
function emptyMarker(account: Account, record: RecordId): CellPlace[] {
  const [origin, marker] = [account.origin(record), account.fieldAt(STANDARD.Marker)];
  if (origin.kind !== "typed" || origin.lender || marker.get(record) !== undefined) return [];
  const column = origin.layout.indexOf(marker);
  return column < 0 ? [] : [placeOf(origin.typedIn, column)];
}

function checkPayments(problems: ProblemLog, payments: readonly MarkedPayment[], { field, record }: CellRef): void {
  const { account } = field;
  const marked = account.day(record);
  if (marked === undefined) return;
  const dayOfRecord = (each: RecordId): number => account.day(each) ?? -Infinity;
  // A rent that is read month after month has no later figure. A balance has, and so has a new statement.
  const later = account.records
    .filter((each) => dayOfRecord(each) > marked && field.get(each) !== undefined)
    .sort((a, b) => dayOfRecord(a) - dayOfRecord(b));
  const upTo = (day: Day): number => countWhile(later, (each) => dayOfRecord(each) <= day);
  for (const [index, { link, day }] of [...payments.entries()].reverse()) {
    const before = payments[index - 1];
    if (!before || before.day === day || upTo(day) === 0) continue;
    const empty = later.slice(upTo(before.day), upTo(day)).flatMap((each) => emptyMarker(account, each));
    const read = `the ${field.name} that ${account.name} had on ${dayToText(marked)}`;
    problems.add(markReadAgain(link.at, [before.day, day], read, empty.length === 1 ? empty[0] : undefined));
  }
}

/** Warns where a payment reads the marked record that an earlier one has paid already. */
export function checkStaleMarks({ problems }: CalculatedDraft, accounts: readonly Account[]): void {
  for (const field of accounts.flatMap(({ fields }) => fields)) {
    const byTarget = groupBy(
      paymentsIn(field),
      ({ target }) => `${target.field.account.name} ${target.field.index} ${target.record}`,
    );
    // The latest first: a Repeat row has one cell for all its months, and an earlier warning may have been accepted.
    for (const payments of [...byTarget.values()].reverse())
      if (payments[0] && payments.length > 1) checkPayments(problems, payments, payments[0].target);
  }
}
