// Turns calculated records into entries of postings, for each kind of book.
import {
  balanceChanges,
  categoryShares,
  debitOf,
  type PlannedEntry,
  type PostedEntries,
  type TransferEnd,
  unbalancedBook,
} from "../bookkeeping/index.ts";
import { finding, type Finding, type Place, type ProblemLog, quote } from "../language/index.ts";
import {
  type Account,
  descriptionOf,
  growsByDebit,
  isOpeningDay,
  KEY_PART,
  keyPartNumber,
  placeOfRecord,
  type RecordId,
  type RecordRef,
} from "../ledger/index.ts";
import { abs, type Day, type Decimal, groupBy, partsOf, sum, sumOfLines } from "../values/index.ts";
import { type Entry, type JournalAccount, StoredPosting } from "./postings.ts";
import { type Sign, signed } from "./totals.ts";

interface OpenEntry extends Entry {
  readonly postings: StoredPosting[];
  readonly rank: number;
}
type AccountFinder = (account: Account) => JournalAccount;

const realDay = (day: Day | undefined): Day | undefined => (isOpeningDay(day) ? undefined : day);

const byDay = (a: OpenEntry, b: OpenEntry): number =>
  a.day === b.day ? a.rank - b.rank : (a.day ?? -Infinity) - (b.day ?? -Infinity);

/** What a debit does to an account's Balance. */
const balanceSign = ({ type }: Account): Sign => (type.builtIn && growsByDebit(type.builtIn) ? 1 : -1);

interface Debit extends RecordRef {
  readonly amount: Decimal;
}

/** What each record does to an account's Balance, as a debit. */
function debitsOf(account: Account): Debit[] {
  const [balance, sign] = [account.field("Balance"), balanceSign(account)];
  return (balance ? balanceChanges(balance) : []).map(({ record, change }) => ({
    account,
    record,
    amount: change === undefined ? debitOf({ account, record }) : signed(sign, change),
  }));
}

/** The entries of a book with double entry, checked so that debits equal credits. */
class DoubleEntry {
  private readonly ends = new Map<StoredPosting, TransferEnd>();
  /** The ends that no Category made. */
  private readonly entered: TransferEnd[] = [];

  constructor(
    private readonly posted: PostedEntries,
    private readonly accountFor: AccountFinder,
    private readonly problems: ProblemLog,
  ) {}

  build(counted: readonly Account[]): Entry[] {
    const planned = this.posted.entries
      .map((entry) => this.finish(entry))
      .filter(({ postings }) => postings.length > 0);
    const loose = this.looseEntries(counted, planned);
    checkLooseEntries(loose, this.problems);
    const entries = [...planned, ...loose].sort(byDay);
    for (const entry of entries) checkDates(entry, this.problems);
    this.findCounterparts(entries);
    return entries;
  }

  private post(
    entry: OpenEntry,
    account: Account,
    record: RecordId | undefined,
    amount: Decimal,
    end?: TransferEnd,
  ): void {
    if (amount === 0n) return;
    const posting = new StoredPosting(entry, this.accountFor(account), account, record, amount);
    entry.postings.push(posting);
    if (end && entry.day !== undefined) this.ends.set(posting, end);
  }

  private finish({ kind, at, rank, day, description, records, opens, ends }: PlannedEntry): OpenEntry {
    const text = description ?? (records[0] ? descriptionOf(records[0]) : "");
    const entry: OpenEntry = { kind, day: realDay(day), description: text, at, rank, postings: [] };
    if (opens) this.post(entry, opens.account, opens.record, -sum(records.map(debitOf)));
    records.forEach((ref, index) => this.post(entry, ref.account, ref.record, debitOf(ref), ends?.[index]));
    return trimmed(entry);
  }

  /** Every change of a Balance that no entry accounts for, as from `add`, a copy or a reset: an entry for each day. */
  private looseEntries(accounts: readonly Account[], entries: readonly OpenEntry[]): OpenEntry[] {
    const explained = new Map(accounts.map((account) => [account, new Array<Decimal | undefined>(account.capacity)]));
    for (const { postings } of entries) {
      for (const { holder, record, amount } of postings) {
        const amounts = explained.get(holder);
        if (amounts && record !== undefined) amounts[record] = (amounts[record] ?? 0n) + amount;
      }
    }
    const rankOf = ({ account, record }: RecordRef): number => account.rank(record);
    const debits = [...explained]
      .flatMap(([account, amounts]) =>
        debitsOf(account)
          .filter(({ record, amount }) => amount !== (amounts[record] ?? 0n))
          .map(({ record, amount }) => ({ account, record, amount: amount - (amounts[record] ?? 0n) })),
      )
      .sort((a, b) => rankOf(a) - rankOf(b));
    return [...groupBy(debits, ({ account, record }) => realDay(account.day(record)))].map(([day, ofDay]) => {
      const difference = abs(sumOfLines(ofDay));
      const first = ofDay.find(({ amount }) => abs(amount) === difference) ?? (ofDay[0] as Debit);
      const entry: OpenEntry = {
        kind: "loose",
        day,
        description: descriptionOf(first),
        at: placeOfRecord(first),
        rank: rankOf(first),
        postings: [],
      };
      for (const { account, record, amount } of ofDay) this.post(entry, account, record, amount);
      return entry;
    });
  }

  /** An entry between Transfers and one other account is an end of a payment too. */
  private addEnteredEnd({ kind, day, postings }: OpenEntry, transfers: Account): void {
    if (kind === "category" || day === undefined || postings.length !== 2) return;
    const [own, other] = postings[0]?.holder === transfers ? postings : postings.toReversed();
    if (own?.holder !== transfers || !other || other.holder === transfers) return;
    const end = { day, owner: other.holder, named: transfers, amount: () => -own.amount };
    this.entered.push(end);
    this.ends.set(own, end);
  }

  private findCounterparts(entries: readonly OpenEntry[]): void {
    const { transfers } = this.posted;
    if (!transfers) return;
    if (transfers.account.records.length > 0) for (const entry of entries) this.addEnteredEnd(entry, transfers.account);
    transfers.settle(this.entered);
    transfers.check(this.posted.entries, this.posted.rules, this.problems);

    for (const [posting, { partner, named }] of this.ends) {
      const other = partner?.owner ?? (named === transfers.account ? undefined : named);
      posting.transfer = {
        counterpart: other && this.accountFor(other),
        isUnderWay: other !== undefined && !partner && posting.amount > 0n,
      };
    }
  }
}

/** A list that has grown by `push` keeps room for more, which a million entries cannot spare. */
const trimmed = (entry: OpenEntry): OpenEntry => Object.assign(entry, { postings: entry.postings.slice() });

function checkLooseEntries(loose: readonly OpenEntry[], problems: ProblemLog): void {
  let difference = 0n;
  let parting: Entry | undefined;
  for (const entry of loose.toSorted(byDay)) {
    // Two sides that are dated a few days apart come together again, and are not where to look.
    if (difference === 0n) parting = entry;
    difference += sumOfLines(entry.postings);
  }
  if (parting && difference !== 0n) problems.add(unbalancedBook(parting.at, difference, parting.day));
}

export const undatedRecord = (at: Place): Finding =>
  finding(
    "odd-date",
    at,
    () => "This record has no calendar date, so the statements count it before their first year. Give it one.",
  );

export const unreadMonth = (at: Place, month: string): Finding =>
  finding(
    "odd-date",
    at,
    () =>
      `${quote(month)} is no month, so the statements count this record on the year's last day. Type the month's number.`,
  );

/** A key may hold letters, or be missing, but the statements need a day. */
function checkDates({ kind, day, postings }: OpenEntry, problems: ProblemLog): void {
  if (kind === "opening" || kind === "transfer" || kind === "journal") return;
  for (const { holder: account, record } of day === undefined || partsOf(day).date === 31 ? postings : []) {
    if (record === undefined) continue;
    const origin = account.origin(record);
    const at = placeOfRecord((origin.kind === "posted" && origin.from) || { account, record });
    const month = account.key(record)?.[KEY_PART.month] ?? "";
    if (account.day(record) === undefined) problems.add(undatedRecord(at));
    else if (Number.isNaN(keyPartNumber(month))) problems.add(unreadMonth(at, month));
  }
}

export const doubleEntries = (
  posted: PostedEntries,
  counted: readonly Account[],
  accountFor: AccountFinder,
  problems: ProblemLog,
): Entry[] => new DoubleEntry(posted, accountFor, problems).build(counted);

/**
 * The entries of accounts that double entry does not reach: one for each record, and one for whatever else changes a
 * Balance. `categoryFor` gives the Category that takes a record's other side, where it has one.
 */
export function singleEntries(
  accounts: readonly Account[],
  accountFor: AccountFinder,
  categoryFor?: (name: string) => JournalAccount | undefined,
): Entry[] {
  const entries: OpenEntry[] = [];
  for (const account of accounts) {
    const own = accountFor(account);
    const enter = (
      kind: Entry["kind"],
      day: Day | undefined,
      at: Place,
      record: RecordId | undefined,
      amounts: readonly (readonly [JournalAccount | undefined, Decimal])[],
    ): void => {
      const description = record === undefined ? "" : descriptionOf({ account, record });
      const entry: OpenEntry = { kind, day, description, at, rank: 0, postings: [] };
      for (const [to, amount] of amounts)
        if (to && amount !== 0n) entry.postings.push(new StoredPosting(entry, to, account, record, amount));
      if (entry.postings.length > 0) entries.push(trimmed(entry));
    };
    const initial = account.field("Balance")?.initial;
    if (initial)
      enter("opening", undefined, initial.at, undefined, [[own, signed(balanceSign(account), initial.value)]]);
    debitsOf(account).forEach((debit, index) => {
      const [day, at, amount] = [realDay(account.day(debit.record)), placeOfRecord(debit), debitOf(debit)];
      // What a typed Balance or a reset adds. In the first record, that is the opening balance.
      const jump = debit.amount - amount;
      if (jump !== 0n)
        enter(index === 0 ? "opening" : "loose", index === 0 ? undefined : day, at, debit.record, [[own, jump]]);
      const shares = categoryFor
        ? categoryShares(debit).map((share) => [categoryFor(share.name), share.amount] as const)
        : [];
      enter("category", day, at, debit.record, [[own, amount], ...shares]);
    });
  }
  return entries.sort(byDay);
}

/** Each day on which one of these accounts has a record, in order, with the place of its first. */
export function recordDays(accounts: readonly Account[]): Pick<Entry, "day" | "at">[] {
  const firsts = new Map<Day, Place>();
  for (const account of accounts)
    for (const record of account.records) {
      const day = realDay(account.day(record));
      if (day !== undefined && !firsts.has(day)) firsts.set(day, placeOfRecord({ account, record }));
    }
  return [...firsts].sort(([a], [b]) => a - b).map(([day, at]) => ({ day, at }));
}
