// The ends of payments between accounts.
import type { Account } from "../ledger/index.ts";
import type { Day, Decimal } from "../values/index.ts";
import type { DatedRecord } from "./agreement/model.ts";
import { amountOfPart, grossOf, type Movement } from "./movements.ts";
import type { TransferEnd } from "./poster.ts";

/** An end that is a Bank or Card record, or a part of its split. */
export interface RecordEnd extends TransferEnd {
  readonly movement: Movement;
  readonly part: number;
}

export function endsOf(movement: Movement): RecordEnd[] {
  const { category, account: owner } = movement;
  const day = movement.day ?? (NaN as Day);
  if (category === "wrong") return [];
  if (category === "none")
    return [{ movement, owner, day, part: 0, named: undefined, amount: () => grossOf(movement) }];
  return category.parts.map(({ account: named }, part) => ({
    movement,
    owner,
    day,
    part,
    named,
    amount: () => amountOfPart(movement, category, part),
  }));
}

export const endKey = (owner: Account | undefined, named: Account | undefined, amount: Decimal): string =>
  `${owner?.name ?? ""}|${named?.name ?? ""}|${amount}`;
export const ownEndKey = (end: TransferEnd): string => endKey(end.owner, end.named, end.amount());

export const isRecordEnd = (end: TransferEnd | undefined): end is RecordEnd => end !== undefined && "movement" in end;

export const recordOfEnd = (end: RecordEnd): DatedRecord => ({
  account: end.owner,
  record: end.movement.record,
  day: end.day,
  amount: end.amount(),
});

/** The ends for which one of `others` has the opposite amount. No other can be paired, and most have none. */
export function withOpposites<End extends TransferEnd>(ends: readonly End[], others: readonly TransferEnd[]): End[] {
  const amounts = new Set(ends.length > 0 ? others.map((other) => -Number(other.amount())) : []);
  return ends.filter((end) => amounts.has(Number(end.amount())));
}
