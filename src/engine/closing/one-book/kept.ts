import { AUTOMATIC, categoryShares, isCounted } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { yearStart } from "../../journal/index.ts";
import { nameKey } from "../../language/index.ts";
import {
  type Account,
  DAYS_TO_CLEAR,
  type Field,
  type JoinStep,
  matchKey,
  postingDayOf,
  type RecordRef,
} from "../../ledger/index.ts";
import { addDays, type Day, groupBy } from "../../values/index.ts";
import { allRecords, type RecordOrEntry, type RecordsAndEntries } from "./records-and-entries.ts";

/** Which of the items dated up to a cut-off stay, because later records need them. */
export class Kept {
  readonly items = new Set<RecordOrEntry>();

  /** From this day on the closed book has every entry, so its pages can show what the old book's did. */
  readonly wholeFrom: Day;

  constructor(
    private readonly compiled: Compilation,
    private readonly all: RecordsAndEntries,
    readonly cutOff: Day,
  ) {
    const next = addDays(cutOff, 1);
    this.wholeFrom = compiled.journal.keepsDoubleEntry ? yearStart(next, compiled.plans.firstMonth) : next;
    this.keepUnfinishedYear();
    this.keepPlannedCategories();
    this.keepPaymentsUnderWay();
    for (const step of compiled.copiesAndJoins) if (step.kind === "join") this.keepMatches(step);
    for (const account of compiled.accounts) this.keepWhatPrevReads(account);
    this.keepTwins();
  }

  isOldItem({ day }: RecordOrEntry): boolean {
    return day !== undefined && day <= this.cutOff;
  }

  /** The other sides of opening balances have no date, and are made anew from the new ones. */
  readonly isOld = ({ account, record }: RecordRef): boolean => {
    const [origin, day] = [account.origin(record), account.day(record)];
    return day === undefined ? origin.kind === "posted" && origin.by === "opening" : day <= this.cutOff;
  };

  survives(ref: RecordRef): boolean {
    return this.all.behind(ref).every((item) => !this.isOldItem(item) || this.items.has(item));
  }

  /** Keeps more of an account that came out differently: from its first kept record on, or else all. False if none is left. */
  keepMoreOf(account: Account): boolean {
    const refs = allRecords([account]);
    const first = refs.findIndex((ref) => this.survives(ref));
    const keepsMore = (first >= 0 && this.keep(refs.slice(first))) || this.keep(refs);
    this.keepTwins();
    return keepsMore;
  }

  /** The old records that stay, with the lines that they stand for or replace. */
  get staying(): RecordRef[] {
    const { accounts, bookkeeping } = this.compiled;
    return [...allRecords(accounts), ...bookkeeping.skipped].filter((ref) => this.isOld(ref) && this.survives(ref));
  }

  /** True if that is more than was kept before. */
  private keep(refs: Iterable<RecordRef>): boolean {
    const before = this.items.size;
    for (const ref of refs) for (const item of this.all.behind(ref)) if (this.isOldItem(item)) this.items.add(item);
    return this.items.size > before;
  }

  /** Only whole years can close: the column of the year under way needs all of its entries. */
  private keepUnfinishedYear(): void {
    const postings = this.compiled.journal.postings({ from: this.wholeFrom, to: this.cutOff });
    this.keep(postings.flatMap(({ from }) => ("record" in from ? from : [])));
  }

  /** Without double entry, a budget or a forecast can name a Category only while some record has it. */
  private keepPlannedCategories(): void {
    const { accounts, plans } = this.compiled;
    const planned = [
      ...plans.budgets.map(({ account }) => account),
      ...plans.forecasts.flatMap(({ from, to }) => [from, to]),
    ];
    const wanted = new Set(planned.filter(({ type }) => !type).map(({ name }) => nameKey(name)));
    const latest = new Map<string, RecordRef>();
    const dayOfRef = (ref: RecordRef | undefined): number => ref?.account.day(ref.record) ?? -Infinity;
    for (const ref of wanted.size > 0 ? allRecords(accounts.filter(isCounted)) : []) {
      for (const key of categoryShares(ref).map(({ name }) => nameKey(name)))
        if (wanted.has(key) && dayOfRef(ref) >= dayOfRef(latest.get(key))) latest.set(key, ref);
    }
    this.keep(latest.values());
  }

  /** What may still be matched across the cut-off: records that had not cleared by then, and the last days' lines. */
  private keepPaymentsUnderWay(): void {
    const { accounts, bookkeeping, statements } = this.compiled;
    const isRecent = ({ account, record }: RecordRef): boolean =>
      (account.day(record) ?? -Infinity) > this.cutOff - DAYS_TO_CLEAR;
    for (const { account } of bookkeeping.agreement.accounts) {
      const records = bookkeeping.agreement.clearingsOf(account)?.records ?? [];
      const hasLines = !account.isTarget && account.importIds !== undefined;
      this.keep(records.filter((each) => (each.clearedOn ?? Infinity) > this.cutOff || (hasLines && isRecent(each))));
    }
    this.keep(allRecords(accounts.filter(({ name }) => name === AUTOMATIC.transfers)).filter(isRecent));
    // A statement that runs past the cut-off is still checked, and needs to know where other downloads differ from it.
    const open = statements.filter(({ to }) => to > this.cutOff);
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
    this.keep(disputed.filter(isOnOpen));
  }

  /** Two records that are taken for one payment stay or go together, or the one that stays would look for another. */
  private keepTwins(): void {
    const { guesses } = this.compiled.bookkeeping.agreement;
    for (let isGrowing = true; isGrowing;) {
      const parted = guesses.filter(({ record, other }) => this.survives(record) !== this.survives(other));
      isGrowing = this.keep(parted.flatMap(({ record, other }) => [record, other]));
    }
  }

  private keepMatches({ first, second, firstKeys, secondKeys }: JoinStep): void {
    const keyed = (account: Account, keys: readonly Field[]): (RecordRef & { key: string | undefined })[] =>
      account.records.map((record) => ({ account, record, key: matchKey(keys.map((field) => field.get(record))) }));
    const isLater = (ref: RecordRef): boolean => this.all.behind(ref).some((item) => !this.isOldItem(item));
    for (const [key, group] of groupBy([...keyed(first, firstKeys), ...keyed(second, secondKeys)], (ref) => ref.key)) {
      if (key !== undefined && group.some(isLater)) this.keep(group);
    }
  }

  /** Under a user key old records stand among later ones, where no initial value can take their place. */
  private keepWhatPrevReads(account: Account): void {
    const formulas = account.fields.flatMap(({ formula }) =>
      formula?.uses.some((use) => use.as === "previous") ? [formula] : [],
    );
    if (formulas.length === 0) return;
    const refs = allRecords([account]);
    const firstLater = refs.findIndex((ref) => !this.isOld(ref));
    if (firstLater >= 0 && formulas.some((formula) => !formula.restartsWithKey)) this.keep(refs.slice(firstLater));
    if (!formulas.some((formula) => formula.restartsWithKey)) return;
    for (const group of groupBy(refs, ({ record }) => account.group(record)).values())
      if (!group.every(this.isOld)) this.keep(group);
  }
}
