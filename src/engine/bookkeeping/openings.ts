import type { Place } from "../language/index.ts";
import { type Account, growsByDebit, isOpeningDay, placeOfRecord, type RecordId, sumOf } from "../ledger/index.ts";
import { isFilled, isOwnRecord, sidesOf } from "./accounts.ts";
import { mirrorOf } from "./movements.ts";
import { type Amount, type Poster, type RecordToPost, typedAt } from "./poster.ts";

const description = "Opening balance";

export const saysOpeningBalance = (text: string): boolean =>
  /\b(opening|starting|beginning) balances?\b|\bbrought forward\b/i.test(text);

interface Opening {
  readonly at: Place;
  /** What the other side gets. */
  readonly amounts: RecordToPost["amounts"];
  readonly record?: RecordId;
  /** The record is itself a line of the entry. Otherwise the balance changes without one. */
  readonly isLine?: boolean;
}

const raising = ({ type }: Account, amount: Amount): RecordToPost["amounts"] =>
  type.builtIn && growsByDebit(type.builtIn) ? { credit: amount } : { debit: amount };

function initialValue(account: Account): Opening[] {
  const initial = account.field("Balance")?.initial;
  return initial?.value ? [{ at: initial.at, amounts: raising(account, typedAt(initial.value, initial.at)) }] : [];
}

/** A Balance typed in the first record, less what the initial value and the record itself explain. */
function typedBalance(account: Account): Opening[] {
  const [balance, net, record] = [account.field("Balance"), account.field("Net"), account.records[0]];
  if (!net || record === undefined || !balance?.sources?.has(record)) return [];
  const rest = sumOf("rest", [{ field: balance, record }], [{ field: net, record }], -(balance.initial?.value ?? 0n));
  return [{ at: placeOfRecord({ account, record }), amounts: raising(account, rest), record }];
}

function recordsBefore1900(account: Account): Opening[] {
  const sides = sidesOf(account);
  const isOpening = (record: RecordId): boolean => isOwnRecord(account, record) && isOpeningDay(account.day(record));
  return account.records.filter(isOpening).flatMap((record) => {
    if (!sides) return [];
    const hasAmount = isFilled(sides.debit, record) || isFilled(sides.credit, record);
    return hasAmount
      ? [{ at: placeOfRecord({ account, record }), amounts: mirrorOf(sides, record), record, isLine: true }]
      : [];
  });
}

/** Posts the other side of an account's opening balance, in whichever of the three ways it is given. */
export function postOpenings(account: Account, equity: Account, poster: Poster): void {
  for (const { at, amounts, record, isLine } of [initialValue, typedBalance, recordsBefore1900].flatMap((find) =>
    find(account),
  )) {
    const from = record === undefined ? undefined : { account, record };
    const rank = from ? account.rank(from.record) : 0;
    const key = from && isLine ? account.key(from.record) : undefined;
    const origin = { kind: "posted", by: "opening", at, from } as const;
    const other = poster.post({ account: equity, origin, rank, key, description, against: account.name, amounts });
    if (!other) continue;
    const lines = from && isLine ? { records: [from, other] } : { records: [other], opens: { account, record } };
    poster.entries.push({ kind: "opening", day: undefined, description, at, rank, ...lines });
  }
}
