import { nameKey, placeOf, type Tab } from "../../language/index.ts";
import { addTo, groupBy } from "../../values/index.ts";
import type { Draft } from "../draft.ts";
import { connectedGroups, isCycle } from "../graph.ts";
import type { Multiple } from "../limits.ts";
import type { Account, RecordId } from "../model.ts";
import { borrowingLoop, linkDropped } from "../problems/records.ts";
import { KEY_PART } from "../standard-key.ts";
import { repeatsOf, reserveRepeats } from "./footprint.ts";
import type { RecordRow } from "./record-row.ts";

/** A row with `link` as its Year, on one tab. */
export interface Borrower {
  readonly row: RecordRow;
  readonly rank: number;
}

/** A pool is one tab's records of one account and SeqNumber. A borrower reads one pool, and adds to another. */
interface DateBorrowing extends Borrower {
  readonly lender: Account;
  readonly sequence: string;
  readonly from: string;
  readonly into: string;
}

const poolName = (tab: Tab, account: Account, sequence: string): string =>
  `${tab.index} ${account.name} ${nameKey(sequence)}`;

function toBorrowing(tab: Tab, borrower: Borrower): DateBorrowing[] {
  const { date, lendingLink, account } = borrower.row;
  if (date.kind !== "borrowed" || !date.sequence || !lendingLink) return [];
  const { sequence } = date;
  const lender = lendingLink.reads.account;
  return [
    { ...borrower, lender, sequence, from: poolName(tab, lender, sequence), into: poolName(tab, account, sequence) },
  ];
}

/** A tab's borrowings, each after those that fill its pool, and without those that borrow in a circle. */
function orderBorrowings(
  { problems }: Draft,
  borrowings: readonly DateBorrowing[],
): { ordered: DateBorrowing[]; spoiled: Set<string> } {
  const filling = groupBy(borrowings, (borrowing) => borrowing.into);
  const needsOf = (pool: string): string[] => (filling.get(pool) ?? []).map((borrowing) => borrowing.from);
  const ordered: DateBorrowing[] = [];
  const spoiled = new Set<string>();
  for (const group of connectedGroups(filling.keys(), needsOf)) {
    const circle = new Set(isCycle(group, needsOf) ? group : []);
    const members = group.flatMap((pool) => filling.get(pool) ?? []).sort((a, b) => a.rank - b.rank);
    const circling = members.filter((borrowing) => circle.has(borrowing.from));
    for (const borrowing of members) {
      if (!circle.has(borrowing.from)) ordered.push(borrowing);
      if (circle.has(borrowing.from) || spoiled.has(borrowing.from)) spoiled.add(borrowing.into);
    }
    const at = circling[0]?.row.lendingLink?.at;
    const accounts = [...new Set(circling.map((borrowing) => borrowing.row.account.name))].slice(0, 8);
    if (at) problems.add(borrowingLoop(at, [...accounts, ...accounts.slice(0, 1)]));
  }
  return { ordered, spoiled };
}

/** The pools of typed records, filled for an account when it is first asked to lend. */
class Pools {
  private readonly records = new Map<string, RecordId[]>();
  private readonly indexed = new Set<Account>();

  of({ lender, from }: DateBorrowing): readonly RecordId[] {
    if (!this.indexed.has(lender)) {
      this.indexed.add(lender);
      for (const record of lender.records) {
        const [origin, key] = [lender.origin(record), lender.key(record)];
        if (origin.kind !== "typed" || !key || origin.lender || lender.isImported(record)) continue;
        addTo(this.records, poolName(origin.tab, lender, key[KEY_PART.sequence]), record);
      }
    }
    return this.records.get(from) ?? [];
  }

  add(borrowing: DateBorrowing, record: RecordId): void {
    addTo(this.records, borrowing.into, record);
  }
}

/** Makes a record for each date that a row borrows. All are counted first, because borrowing can multiply them. */
export function addBorrowingRecords(draft: Draft, borrowersOn: (tab: Tab) => readonly Borrower[]): void {
  const pools = new Pools();
  const plan: { tab: Tab; borrowing: DateBorrowing }[] = [];
  const counts: Multiple[] = [];
  for (const tab of draft.parsed.tabs) {
    const borrowings = borrowersOn(tab).flatMap((borrower) => toBorrowing(tab, borrower));
    const { ordered, spoiled } = orderBorrowings(draft, borrowings);
    const added = new Map<string, number>();
    for (const borrowing of ordered) {
      const { typedIn } = borrowing.row;
      const count = pools.of(borrowing).length + (added.get(borrowing.from) ?? 0);
      added.set(borrowing.into, (added.get(borrowing.into) ?? 0) + count);
      counts.push(repeatsOf(borrowing.row, count));
      if (count > 0) plan.push({ tab, borrowing });
      else if (!spoiled.has(borrowing.from))
        draft.problems.add(linkDropped(placeOf(typedIn), borrowing.lender.name, borrowing.sequence, tab.name));
    }
  }
  if (!reserveRepeats(draft, counts)) return;
  for (const { tab, borrowing } of plan) {
    for (const record of [...pools.of(borrowing)]) {
      const made = borrowing.row.addTo(tab, borrowing.rank, borrowing.lender.key(record), {
        account: borrowing.lender,
        record,
      });
      pools.add(borrowing, made);
    }
  }
}
