import { badValue, type Finding, type ProblemLog, quote } from "../../language/index.ts";
import { compareText, countWhile, type Day, type Decimal, jointSortKey } from "../../values/index.ts";
import { markedGood } from "../account.ts";
import type { RecordsDraft } from "../draft.ts";
import { amountIn } from "../fill.ts";
import type { Account, CellRef, CheckedLink, RecordId } from "../model.ts";
import { ambiguousLink, linkFromFuture, linkNotFound } from "../problems/figures.ts";
import { dateSortKey, keyIdentity, keyOfDay, type KeyParts, readKeyParts } from "../standard-key.ts";
import { describeRecord } from "../trace.ts";

const SEVERAL = -1;

type KeyIndex = Map<number | string | undefined, RecordId>;

function indexBy(account: Account, keyOf: (record: RecordId) => number | string | undefined): KeyIndex {
  const index: KeyIndex = new Map();
  for (const record of account.records) {
    const key = keyOf(record);
    index.set(key, index.has(key) ? SEVERAL : record);
  }
  return index;
}

/** What links look up in one account. Each index is made when it is first needed. */
class AccountIndex {
  private dates: KeyIndex | undefined;
  private userKeys: KeyIndex | undefined;
  private marked: RecordId[] | undefined;
  private markedByDate: { date: string; last: RecordId }[] | undefined;

  constructor(private readonly account: Account) {}

  withDate(key: KeyParts): RecordId | undefined {
    this.dates ??= indexBy(this.account, (record) => this.account.dateIdentity(record));
    return this.dates.get(keyIdentity(key));
  }

  withUserKey(parts: readonly string[]): RecordId | undefined {
    this.userKeys ??= indexBy(this.account, (record) => this.account.group(record));
    return this.userKeys.get(jointSortKey(parts));
  }

  get goodRecords(): readonly RecordId[] {
    return (this.marked ??= markedGood(this.account));
  }

  lastGoodUpTo(key: KeyParts): RecordId | undefined {
    const limit = dateSortKey(key);
    const marked = (this.markedByDate ??= this.sortMarkedByDate());
    return marked[countWhile(marked, ({ date }) => date <= limit) - 1]?.last;
  }

  /** With a user key, the last in key order need not be the latest, so each date keeps the last one up to it. */
  private sortMarkedByDate(): { date: string; last: RecordId }[] {
    const { account } = this;
    const marked = this.goodRecords
      .flatMap((record) => {
        const key = account.key(record);
        return key ? [{ date: dateSortKey(key), last: record }] : [];
      })
      .sort((a, b) => compareText(a.date, b.date));
    marked.forEach((entry, index) => {
      const earlier = marked[index - 1]?.last ?? entry.last;
      if (account.placeInOrder(earlier) > account.placeInOrder(entry.last)) entry.last = earlier;
    });
    return marked;
  }
}

/** Finds the cells that links read. Use it once all records exist. */
export class LinkFinder {
  private readonly indexes = new Map<Account, AccountIndex>();

  constructor(private readonly problems: ProblemLog) {}

  /** The cell that a link reads from a record with this key, or else a problem. */
  find(link: CheckedLink, ownKey: KeyParts | undefined): CellRef | undefined {
    const { account } = link.reads;
    const index = this.indexes.get(account) ?? new AccountIndex(account);
    this.indexes.set(account, index);
    const found =
      link.kind === "LBK"
        ? byKey(link, index)
        : link.kind === "LNK"
          ? byDate(link, ownKey, index)
          : this.byMarker(link, ownKey, index);
    if (typeof found === "number") return { field: link.reads, record: found };
    this.problems.add(found);
    return undefined;
  }

  /** The amount that a setting for this day holds or links to, once all is calculated. Nothing if it is in error. */
  amount(typed: Decimal | CheckedLink, day: Day | undefined): Decimal | undefined {
    if (typeof typed === "bigint") return typed;
    const cell = this.find(typed, day === undefined ? undefined : keyOfDay(day));
    if (!cell || cell.field.isInError(cell.record)) return undefined;
    return cell.field.get(cell.record) === undefined ? 0n : amountIn(cell.field, cell.record, this.problems);
  }

  private byMarker(link: CheckedLink, ownKey: KeyParts | undefined, index: AccountIndex): RecordId | Finding {
    const { account } = link.reads;
    const record = link.isBefore ? ownKey && index.lastGoodUpTo(ownKey) : index.goodRecords.at(-1);
    if (record === undefined) {
      const wanted = `marked "good here"${link.isBefore ? " on or before this record's date" : ""}`;
      return linkNotFound(link.at, account.name, wanted, 'Type "good here" as the Marker of the record to read.');
    }
    const key = account.key(record);
    if (!link.isBefore && key && ownKey && dateSortKey(key) > dateSortKey(ownKey)) {
      this.problems.add(linkFromFuture(link.at, link.text, describeRecord({ account, record })));
    }
    return record;
  }
}

function single(link: CheckedLink, found: RecordId | undefined, key: string, remedy: string): RecordId | Finding {
  const { name } = link.reads.account;
  if (found === SEVERAL) return ambiguousLink(link.at, name, quote(key));
  return found ?? linkNotFound(link.at, name, `with the key ${quote(key)}`, remedy);
}

function byDate(link: CheckedLink, ownKey: KeyParts | undefined, index: AccountIndex): RecordId | Finding {
  if (!ownKey)
    return linkNotFound(
      link.at,
      link.reads.account.name,
      "to match one without a date",
      "Date this record, or use LBK.",
    );
  return single(link, index.withDate(ownKey), ownKey.join("."), "Give both records the same date and SeqNumber.");
}

function byKey(link: CheckedLink, index: AccountIndex): RecordId | Finding {
  const { keyFields, name } = link.reads.account;
  const dateKey = link.key.length === 1 ? readKeyParts(link.key[0]?.split(".") ?? []) : undefined;
  const fitsUserKey = keyFields.length > 0 && link.key.length === keyFields.length;
  if (!fitsUserKey && !dateKey && link.key.length !== Math.max(keyFields.length, 1)) {
    const parts = keyFields.map((field) => field.name).join("|") || "Year.Month.Date.SeqNumber";
    return badValue(link.at, `The key of ${name} is ${parts}. End the link with just that.`);
  }
  const found = (fitsUserKey ? index.withUserKey(link.key) : undefined) ?? (dateKey && index.withDate(dateKey));
  return single(link, found, link.key.join("|"), "Correct the key at the end of the link.");
}

/** Points every link at its cell. One that finds none is in error. */
export function resolveLinks(draft: RecordsDraft, finder: LinkFinder): void {
  for (const account of draft.declarations.accounts) {
    for (const field of account.fields) {
      for (const [record, source] of field.links) {
        const { link, lender } = source;
        draft.write(account).readFrom(link.reads.account);
        const hasLender = lender && !lender.account.isDropped(lender.record);
        source.target = hasLender
          ? { field: link.reads, record: lender.record }
          : finder.find(link, account.key(record));
        if (!source.target) draft.write(field).fail(record);
      }
    }
  }
}
