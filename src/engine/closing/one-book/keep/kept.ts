import type { Compilation } from "../../../compile.ts";
import type { Tab } from "../../../language/index.ts";
import type { Account, CellRef, Field, LinkSource, RecordId, RecordRef } from "../../../ledger/index.ts";
import type { Day } from "../../../values/index.ts";
import type { ClosingDays } from "../days.ts";
import { allRecords, type RecordOrEntry, type RecordsAndEntries } from "../records-and-entries.ts";

/** Keeps what must stay beside whatever else does. It runs again whenever more is kept. */
export type Companion = () => void;

/** Which of the items dated up to a cut-off stay, and which are summed. It knows nothing of how they are written. */
export class Kept implements ClosingDays {
  readonly cutOff: Day;
  readonly wholeFrom: Day;
  readonly linesThrough: Day;
  readonly items = new Set<RecordOrEntry>();
  readonly companions: Companion[] = [];
  private readonly following: ReadonlySet<RecordOrEntry>;
  private readonly copies = new Map<Account, Set<RecordId>>();
  private readonly pinned = new Map<Field, Set<RecordId>>();

  /** Whatever stands on one of `tabs` stays. */
  constructor(
    readonly compiled: Compilation,
    readonly all: RecordsAndEntries,
    days: ClosingDays,
    readonly tabs: ReadonlySet<Tab>,
  ) {
    ({ cutOff: this.cutOff, wholeFrom: this.wholeFrom, linesThrough: this.linesThrough } = days);
    this.following = new Set(followersOfMarkers(compiled).flatMap((ref) => all.behind(ref)));
    for (const item of all.all) if (this.isOldItem(item) && this.isLive(item)) this.items.add(item);
  }

  isOldItem({ day }: RecordOrEntry): boolean {
    return day !== undefined && day <= this.cutOff;
  }

  /** It may still change, or Next month may copy it, so its links must go on working. */
  isLive(item: RecordOrEntry): boolean {
    const { day = this.wholeFrom, tab } = item;
    return day >= this.wholeFrom || (tab !== undefined && this.tabs.has(tab)) || this.following.has(item);
  }

  readonly isOld = (ref: RecordRef): boolean => isUpTo(ref, this.cutOff);

  /** It lies where the closed book has only some of the records. */
  readonly isPast = (ref: RecordRef): boolean => isUpTo(ref, this.wholeFrom - 1);

  readonly survives = (ref: RecordRef): boolean =>
    this.copies.get(ref.account)?.has(ref.record) === true || this.hasSources(ref);

  keep(refs: Iterable<RecordRef>): void {
    for (const ref of refs) this.keepItems(this.all.behind(ref));
  }

  keepItems(items: readonly RecordOrEntry[]): void {
    for (const item of items) if (this.isOldItem(item)) this.items.add(item);
  }

  /** A view's record stays by itself, and the record that it is a copy of may go. */
  keepCopy({ account, record }: RecordRef): void {
    this.copies.set(account, (this.copies.get(account) ?? new Set<RecordId>()).add(record));
  }

  /** Has the proof demand that these cells of a record that stays keep their values. */
  pin({ account, record }: RecordRef, fields: readonly Field[] = account.fields): void {
    for (const field of fields) this.pinned.set(field, (this.pinned.get(field) ?? new Set<RecordId>()).add(record));
  }

  isPinned({ field, record }: CellRef): boolean {
    return this.pinned.get(field)?.has(record) === true;
  }

  settle(): void {
    for (let before = -1; before < this.items.size;) {
      before = this.items.size;
      for (const companion of this.companions) companion();
    }
  }

  /** Keeps more of an account that came out differently: from its first kept record on, or else all. False if none is left. */
  keepMoreOf(account: Account): boolean {
    const [refs, before] = [allRecords([account]), this.items.size];
    this.keep(refs.slice(Math.max(refs.findIndex(this.survives), 0)));
    if (this.items.size === before) this.keep(refs);
    this.settle();
    return this.items.size > before;
  }

  /** The old records that stay, with the lines that they stand for or replace. */
  get staying(): RecordRef[] {
    const { accounts, bookkeeping } = this.compiled;
    return [...allRecords(accounts), ...bookkeeping.skipped].filter((ref) => this.isOld(ref) && this.survives(ref));
  }

  /** The copies that stay although their sources go. */
  get loneCopies(): RecordRef[] {
    return allRecords([...this.copies.keys()]).filter((ref) => this.survives(ref) && !this.hasSources(ref));
  }

  private hasSources(ref: RecordRef): boolean {
    return this.all.behind(ref).every((item) => !this.isOldItem(item) || this.items.has(item));
  }
}

/** Without `before`, an `LGH` link reads whichever record is marked last, so even an old record's amount will change. */
function followersOfMarkers({ accounts }: Compilation): RecordRef[] {
  const follows = ({ link }: LinkSource): boolean => link.kind === "LGH" && !link.isBefore;
  return accounts
    .flatMap(({ fields }) => fields)
    .flatMap(({ account, links }) =>
      [...links].flatMap(([record, source]) => (follows(source) ? { account, record } : [])),
    );
}

/** The other sides of opening balances have no date, and are made anew from the new ones. */
function isUpTo({ account, record }: RecordRef, last: number): boolean {
  const [origin, day] = [account.origin(record), account.day(record)];
  return day === undefined ? origin.kind === "posted" && origin.by === "opening" : day <= last;
}
