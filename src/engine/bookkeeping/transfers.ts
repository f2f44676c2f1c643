import type { ProblemLog } from "../language/index.ts";
import { type Account, isMoneyAccount, placeOfRecord, type RecordsDraft } from "../ledger/index.ts";
import { abs, type Day, type Decimal, sum } from "../values/index.ts";
import { categoryFieldOf, isTableRecord } from "./accounts.ts";
import type { Banks } from "./agreement/agree.ts";
import type { DatedRecord, Guess } from "./agreement/model.ts";
import type { Movement } from "./movements.ts";
import { type Dated, pairNearest } from "./nearest.ts";
import type { PlannedEntry, TransferEnd } from "./poster.ts";
import { unmatchedTransfer } from "./problems.ts";
import type { Rule } from "./rule.ts";
import { checkMirrors, checkOtherEnds } from "./transfer-checks.ts";
import { endKey, endsOf, isRecordEnd, ownEndKey, type RecordEnd, recordOfEnd, withOpposites } from "./transfer-ends.ts";

/**
 * A payment between two imported accounts is on both statements. Each end posts to Transfers instead of to the other
 * account, so that it counts once, and Transfers comes to 0 when both ends are in.
 */
export class Transfers {
  private readonly ends: RecordEnd[];
  private readonly routed = new Set<RecordEnd>();
  private readonly paired = new Set<Dated>();
  private readonly confirmed = new Set<TransferEnd>();
  /** For a record that was typed ahead, the day of the line that it stands for. */
  private readonly shownOn = new Map<TransferEnd, Day>();
  /** Whether the user has said that two ends are not one payment. */
  private isRefused: (end: TransferEnd, other: TransferEnd) => boolean = () => false;

  constructor(
    private readonly movements: readonly Movement[],
    private readonly imported: ReadonlyMap<Account, unknown>,
    readonly account: Account,
  ) {
    const tabled = new Set(movements.filter(isTableRecord).map((movement) => movement.account));
    const matters = (named: Account | undefined): boolean =>
      !named || named === account || isMoneyAccount(named) || imported.has(named) || tabled.has(named);
    const mayMatter = ({ category }: Movement): boolean =>
      typeof category !== "object" || category.parts.some((part) => matters(part.account));
    this.ends = movements
      .filter(mayMatter)
      .flatMap(endsOf)
      .filter(({ named }) => matters(named));
  }

  /**
   * Finds the two ends of each payment, and changes the categories of those that go to Transfers. `closed` are the
   * lines of a closed period: it gives what was under way between them and later ones.
   */
  route(draft: RecordsDraft, banks: Banks, closed: readonly TransferEnd[]): Decimal {
    for (const end of this.ends)
      if (end.named === this.account || (end.named && this.imported.has(end.named))) this.routed.add(end);
    const typed = this.ends.filter((end) => !end.movement.isDeferred);
    const records = new Map<TransferEnd, DatedRecord>(typed.map((end) => [end, recordOfEnd(end)]));
    const allows = banks.verdicts.allowing([...records.values()]);
    const refuses = (end: TransferEnd, other: TransferEnd): boolean => {
      const record = records.get(end);
      return record !== undefined && isRecordEnd(other) && !allows(record, recordOfEnd(other));
    };
    this.isRefused = (end, other) => refuses(end, other) || refuses(other, end);
    for (const end of typed) {
      const line = banks.lineBehind(end.movement);
      if (line && line.day !== end.day) this.shownOn.set(end, line.day);
    }
    const [seekers, all] = [
      [...typed.filter((end) => this.routed.has(end)), ...closed.filter(({ named }) => named)],
      [...typed, ...closed],
    ];
    this.pairNamed(seekers, all);
    // A table may show both ends, as two statements do. An end that stays alone posts straight to the other account.
    const inTables = typed.filter(({ named, movement }) => named && isTableRecord(movement));
    this.pairNamed(inTables, inTables, { isInOrder: true });
    this.pairUnnamed(seekers);
    // "A transfer to my own account" finds its other end once that account is imported.
    const silent = all.filter(({ named, owner }) => !named && this.imported.has(owner));
    this.pair(
      seekers.filter(({ named }) => named === this.account),
      (end) => String(-end.amount()),
      silent,
      (end) => String(end.amount()),
      { needsTwoAccounts: true },
    );
    for (const end of typed) if (end.partner) this.routed.add(end);
    for (const end of this.routed) this.redirect(draft, end);
    const confirmed = new Set(
      banks.verdicts
        .about(
          "same",
          [...records].flatMap(([end, record]) => (end.partner ? record : [])),
        )
        .map(([, record]) => record),
    );
    for (const [end, record] of records) if (confirmed.has(record)) this.confirmed.add(end);
    return -sum(closed.filter(({ partner }) => isRecordEnd(partner)).map((end) => end.amount()));
  }

  /** After calculation: pairs what is left, with the ends that entries typed into Transfers. */
  settle(entered: readonly TransferEnd[]): void {
    const open = [...this.routed, ...entered].filter((end) => !end.partner && end.amount() !== 0n);
    this.pairNamed(open, open);
    this.pairUnnamed(open);
  }

  private pairUnnamed(ends: readonly TransferEnd[]): void {
    const unnamed = ends.filter(({ named }) => named === this.account);
    const size = (end: TransferEnd): string => String(abs(end.amount()));
    this.pair(
      unnamed.filter((end) => end.amount() < 0n),
      size,
      unnamed.filter((end) => end.amount() > 0n),
      size,
    );
  }

  /** The other end names this account, or names Transfers, or has no category. */
  private pairNamed(ends: readonly TransferEnd[], all: readonly TransferEnd[], options?: { isInOrder: boolean }): void {
    const seekers = withOpposites(
      ends.filter(({ named }) => named !== this.account),
      all,
    );
    const candidates = withOpposites(all, seekers);
    for (const namedBy of [({ owner }: TransferEnd) => owner, () => this.account, () => undefined])
      this.pair(seekers, (end) => endKey(end.named, namedBy(end), -end.amount()), candidates, ownEndKey, options);
  }

  private pair(
    seekers: readonly TransferEnd[],
    wantOf: (end: TransferEnd) => string,
    candidates: readonly TransferEnd[],
    kindOf: (end: TransferEnd) => string,
    { needsTwoAccounts = false, isInOrder = false } = {},
  ): void {
    const allows = (end: TransferEnd, other: TransferEnd): boolean =>
      !(needsTwoAccounts && end.owner === other.owner) && !this.isRefused(end, other);
    const byBank = (end: TransferEnd): Day => this.shownOn.get(end) ?? end.day;
    for (const days of this.shownOn.size > 0 ? [{}, { dayOf: byBank }] : [{}])
      for (const [one, other] of pairNearest(seekers, wantOf, candidates, kindOf, {
        taken: this.paired,
        allows,
        isInOrder,
        ...days,
      }))
        [one.partner, other.partner] = [other, one];
  }

  private redirect(draft: RecordsDraft, end: RecordEnd): void {
    const { movement, part } = end;
    const { category, account, record } = movement;
    if (typeof category === "object") {
      const parts = category.parts.map((each, index) =>
        index === part ? { ...each, account: this.account, end } : each,
      );
      movement.category = { ...category, parts };
      return;
    }
    movement.category = { parts: [{ account: this.account, amount: undefined, end }], at: placeOfRecord(movement) };
    const field = categoryFieldOf(account);
    if (field) draft.write(field).set(record, this.account.name);
  }

  /** The pairs of records that are taken for one payment. */
  get guesses(): Guess[] {
    const rank = ({ named }: TransferEnd): number => (named === undefined ? 0 : named === this.account ? 1 : 2);
    return [...this.routed].flatMap((end): Guess[] => {
      const { partner } = end;
      if (!isRecordEnd(partner) || (rank(end) - rank(partner) || Number(partner.amount() - end.amount())) <= 0)
        return [];
      const isConfirmed = this.confirmed.has(end) || this.confirmed.has(partner);
      const evidence = isConfirmed ? "verdict" : partner.named === end.owner ? "named" : "unnamed";
      return [{ kind: "paired", record: recordOfEnd(end), other: recordOfEnd(partner), evidence }];
    });
  }

  /** Warns of the ends that are left over, and of payments that were typed in both accounts. */
  check(entries: readonly PlannedEntry[], rules: readonly Rule[], problems: ProblemLog): void {
    const open = [...this.routed].filter((end) => !end.partner && end.amount() !== 0n);
    const isSpending = ({ category, account }: Movement): boolean =>
      this.imported.has(account) &&
      typeof category === "object" &&
      category.parts.length === 1 &&
      category.parts[0]?.account !== this.account;
    const others = open.length > 0 ? this.movements.filter(isSpending).flatMap(endsOf) : [];
    const want = (end: RecordEnd): string => `${end.named === this.account ? "" : end.named?.name} ${-end.amount()}`;
    const pairs = pairNearest(open, want, others, (end) => [`${end.owner.name} ${end.amount()}`, ` ${end.amount()}`], {
      allows: (end, other) => end.owner !== other.owner && !this.isRefused(end, other),
    });
    checkOtherEnds(pairs, rules, problems);
    const led = new Set(pairs.map(([end]) => end));
    for (const end of open.filter((each) => !led.has(each))) {
      const named = end.named === this.account ? undefined : end.named?.name;
      problems.add(unmatchedTransfer(placeOfRecord(end.movement), end.amount(), named));
    }
    const direct = this.ends.filter((end) => end.named && !this.routed.has(end) && end.amount() !== 0n);
    checkMirrors(direct, entries, problems);
  }
}
