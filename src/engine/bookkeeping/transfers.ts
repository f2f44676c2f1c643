import type { Place, ProblemLog } from "../language/index.ts";
import { type Account, isMoneyAccount, placeOfRecord, type RecordsDraft } from "../ledger/index.ts";
import { abs, type Day, type Decimal } from "../values/index.ts";
import { netDebit, sidesOf } from "./accounts.ts";
import { amountOfPart, type Movement } from "./movements.ts";
import { type Dated, pairNearest } from "./nearest.ts";
import type { PlannedEntry, TransferEnd } from "./poster.ts";
import { mirroredRecords, unmatchedTransfer } from "./problems.ts";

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

  constructor(
    movements: readonly Movement[],
    private readonly imported: ReadonlyMap<Account, unknown>,
    readonly account: Account,
  ) {
    const matters = ({ named }: RecordEnd): boolean =>
      !named || named === account || isMoneyAccount(named) || imported.has(named);
    this.ends = movements.flatMap(endsOf).filter(matters);
  }

  /** Finds the two ends of each payment, and changes the categories of those that go to Transfers. */
  route(draft: RecordsDraft): void {
    for (const end of this.ends)
      if (end.named === this.account || (end.named && this.imported.has(end.named))) this.routed.add(end);
    const typed = this.ends.filter((end) => !end.movement.isDeferred);
    this.pairNamed(
      typed.filter((end) => this.routed.has(end)),
      typed,
    );
    for (const end of typed) if (end.partner) this.routed.add(end);
    for (const end of this.routed) this.redirect(draft, end);
  }

  /** After calculation: pairs what is left, with the ends that entries typed into Transfers. */
  settle(entered: readonly TransferEnd[]): void {
    const open = [...this.routed, ...entered].filter((end) => !end.partner && end.amount() !== 0n);
    this.pairNamed(open, open);
    const unnamed = open.filter(({ named }) => named === this.account);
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
  ): void {
    for (const [one, other] of pairNearest(seekers, wantOf, candidates, kindOf, this.paired))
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

  /** Warns of the ends that are left over, and of payments that were typed in both accounts. */
  check(entries: readonly PlannedEntry[], problems: ProblemLog): void {
    for (const end of this.routed) {
      if (end.amount() === 0n || (end.partner && "movement" in end.partner)) continue;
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
