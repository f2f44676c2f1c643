import {
  changeCell,
  dateCell,
  type Fix,
  isCellPlace,
  type Place,
  type ProblemLog,
  valueToCell,
} from "../language/index.ts";
import { type Account, isMoneyAccount, placeOfRecord, type RecordRef, type RecordsDraft } from "../ledger/index.ts";
import { abs, type Day, type Decimal, sum, valueToText } from "../values/index.ts";
import { netDebit, sidesOf } from "./accounts.ts";
import type { DatedRecord, Guess } from "./agreement/model.ts";
import type { Verdicts } from "./agreement/verdicts.ts";
import { amountOfPart, type Movement } from "./movements.ts";
import { type Dated, pairNearest } from "./nearest.ts";
import type { PlannedEntry, TransferEnd } from "./poster.ts";
import { mirroredRecords, miscategorizedEnd, unmatchedTransfer } from "./problems.ts";
import type { Rule } from "./rule.ts";

/** An end that is a Bank or Card record, or a part of its split. */
interface RecordEnd extends TransferEnd {
  readonly movement: Movement;
  readonly part: number;
}

function endsOf(movement: Movement): RecordEnd[] {
  const { category, sides, record, account: owner } = movement;
  const day = movement.day ?? (NaN as Day);
  if (category === "wrong") return [];
  if (category === "none")
    return [{ movement, owner, day, part: 0, named: undefined, amount: () => netDebit(sides, record) }];
  return category.parts.map(({ account: named }, part) => ({
    movement,
    owner,
    day,
    part,
    named,
    amount: () => amountOfPart(movement, category, part),
  }));
}

const keyOf = (owner: Account | undefined, named: Account | undefined, amount: Decimal): string =>
  `${owner?.name} ${named?.name} ${amount}`;
const ownKey = (end: TransferEnd): string => keyOf(end.owner, end.named, end.amount());

const isRecordEnd = (end: TransferEnd | undefined): end is RecordEnd => end !== undefined && "movement" in end;

const recordOfEnd = (end: RecordEnd): DatedRecord => ({
  account: end.owner,
  record: end.movement.record,
  day: end.day,
  amount: end.amount(),
});

/** The cell that gave a line its category changes, unless it is a rule that other lines need too. */
function recategorize(
  line: DatedRecord,
  at: Place,
  was: string,
  name: string,
  rules: readonly Rule[],
  isEnd: (ref: RecordRef) => boolean,
): Fix | undefined {
  if (!isCellPlace(at)) return undefined;
  const rule = rules.find(({ categoryAt }) => categoryAt === at);
  const label = `Make it a transfer to ${name}`;
  if (!rule || rule.records.every(isEnd)) return changeCell(at, was, name, label);
  const day = dateCell(line.day);
  const conditions = [
    "Amount",
    valueToCell(abs(line.amount)),
    "Direction",
    line.amount > 0n ? "in" : "out",
    "From",
    day,
    "To",
    day,
  ];
  return {
    label,
    edits: [{ kind: "insert", at: rule.at, rows: [["categorize", undefined, name, line.account.name, ...conditions]] }],
  };
}

function sidesOfTransferRow({ kind, day, at, records }: PlannedEntry): (Dated & { key: string; at: Place })[] {
  if (kind !== "transfer" || day === undefined) return [];
  return records.flatMap(({ account, record }, index) => {
    const sides = sidesOf(account);
    return sides ? [{ day, at, key: keyOf(account, records[1 - index]?.account, netDebit(sides, record)) }] : [];
  });
}

/**
 * A payment between two imported accounts is on both statements. Each end posts to Transfers instead of to the other
 * account, so that it counts once, and Transfers comes to 0 when both ends are in.
 */
export class Transfers {
  private readonly ends: RecordEnd[];
  private readonly routed = new Set<RecordEnd>();
  private readonly paired = new Set<Dated>();
  private readonly confirmed = new Set<TransferEnd>();
  private allows: ((end: TransferEnd, other: TransferEnd) => boolean) | undefined;

  constructor(
    private readonly movements: readonly Movement[],
    private readonly imported: ReadonlyMap<Account, unknown>,
    readonly account: Account,
  ) {
    const matters = ({ named }: RecordEnd): boolean =>
      !named || named === account || isMoneyAccount(named) || imported.has(named);
    this.ends = movements.flatMap(endsOf).filter(matters);
  }

  /**
   * Finds the two ends of each payment, and changes the categories of those that go to Transfers. `closed` are the
   * lines of a closed period: it gives what was under way between them and later ones.
   */
  route(draft: RecordsDraft, verdicts: Verdicts, closed: readonly TransferEnd[]): Decimal {
    for (const end of this.ends)
      if (end.named === this.account || (end.named && this.imported.has(end.named))) this.routed.add(end);
    const typed = this.ends.filter((end) => !end.movement.isDeferred);
    const records = new Map<TransferEnd, DatedRecord>(typed.map((end) => [end, recordOfEnd(end)]));
    const allows = verdicts.allowing([...records.values()]);
    this.allows = (end, other) => {
      const [one, two] = [records.get(end), records.get(other)];
      return !one || !two || (allows(one, two) && allows(two, one));
    };
    const [seekers, all] = [
      [...typed.filter((end) => this.routed.has(end)), ...closed.filter(({ named }) => named)],
      [...typed, ...closed],
    ];
    this.pairNamed(seekers, all);
    this.pairUnnamed(seekers);
    // "A transfer to my own account" finds its other end once that account is imported.
    const silent = all.filter(({ named, owner }) => !named && this.imported.has(owner));
    this.pair(
      seekers.filter(({ named }) => named === this.account),
      (end) => String(-end.amount()),
      silent,
      (end) => String(end.amount()),
      true,
    );
    for (const end of typed) if (end.partner) this.routed.add(end);
    for (const end of this.routed) this.redirect(draft, end);
    const confirmed = new Set(
      verdicts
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
  private pairNamed(ends: readonly TransferEnd[], candidates: readonly TransferEnd[]): void {
    const seekers = ends.filter(({ named }) => named !== this.account);
    for (const namedBy of [({ owner }: TransferEnd) => owner, () => this.account, () => undefined])
      this.pair(seekers, (end) => keyOf(end.named, namedBy(end), -end.amount()), candidates, ownKey);
  }

  private pair(
    seekers: readonly TransferEnd[],
    wantOf: (end: TransferEnd) => string,
    candidates: readonly TransferEnd[],
    kindOf: (end: TransferEnd) => string,
    needsTwoAccounts = false,
  ): void {
    const allows = (end: TransferEnd, other: TransferEnd): boolean =>
      !(needsTwoAccounts && end.owner === other.owner) && (this.allows?.(end, other) ?? true);
    for (const [one, other] of pairNearest(seekers, wantOf, candidates, kindOf, { taken: this.paired, allows }))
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
    const field = account.field("Category");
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

  /** Leads to the category of each other end that is there, but as something else. Gives the ends that have one. */
  private checkOtherEnds(open: readonly RecordEnd[], rules: readonly Rule[], problems: ProblemLog): Set<RecordEnd> {
    const isSpending = ({ category, account }: Movement): boolean =>
      this.imported.has(account) &&
      typeof category === "object" &&
      category.parts.length === 1 &&
      category.parts[0]?.account !== this.account;
    const others = open.length > 0 ? this.movements.filter(isSpending).flatMap(endsOf) : [];
    const want = (end: RecordEnd): string => `${end.named === this.account ? "" : end.named?.name} ${-end.amount()}`;
    const pairs = pairNearest(open, want, others, (end) => [`${end.owner.name} ${end.amount()}`, ` ${end.amount()}`], {
      allows: (end, other) => end.owner !== other.owner,
    });
    for (const [end, other] of pairs) {
      const { category, account, record } = other.movement;
      const at = typeof category === "object" ? category.at : placeOfRecord(other.movement);
      const was = valueToText(account.field("Category")?.get(record));
      const isEnd = (ref: RecordRef): boolean =>
        pairs.some(
          ([one, two]) => one.owner === end.owner && two.owner === ref.account && two.movement.record === ref.record,
        );
      const line = recordOfEnd(other);
      problems.add(
        miscategorizedEnd(at, line, was, recordOfEnd(end), () =>
          recategorize(line, at, was, end.owner.name, rules, isEnd),
        ),
      );
    }
    return new Set(pairs.map(([end]) => end));
  }

  /** Warns of the ends that are left over, and of payments that were typed in both accounts. */
  check(entries: readonly PlannedEntry[], rules: readonly Rule[], problems: ProblemLog): void {
    const open = [...this.routed].filter((end) => !end.partner && end.amount() !== 0n);
    const led = this.checkOtherEnds(open, rules, problems);
    for (const end of open.filter((each) => !led.has(each))) {
      const named = end.named === this.account ? undefined : end.named?.name;
      problems.add(unmatchedTransfer(placeOfRecord(end.movement), end.amount(), named));
    }
    const direct = this.ends.filter((end) => end.named && !this.routed.has(end) && end.amount() !== 0n);
    const mirror = (end: TransferEnd): string => keyOf(end.named, end.owner, -end.amount());
    for (const pair of pairNearest(direct, mirror, direct, ownKey)) {
      const [first, second] = pair.map((end) => placeOfRecord(end.movement)).sort((a, b) => problems.compare(a, b));
      if (first && second) problems.add(mirroredRecords(second, first));
    }
    const entered = direct.length > 0 ? entries.flatMap(sidesOfTransferRow) : [];
    for (const [end, transfer] of pairNearest(direct, ownKey, entered, ({ key }) => key)) {
      // Two equal payments a few days apart, both from one account, are common. The other account's end is the slip.
      if (end.amount() > 0n || end.day === transfer.day)
        problems.add(mirroredRecords(placeOfRecord(end.movement), transfer.at));
    }
  }
}
