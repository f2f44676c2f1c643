// The opening balance that an account's statements give, unless one is typed.
import {
  type Account,
  balanceOf,
  type BankStatement,
  type Field,
  isOnBankSheet,
  isOpeningDay,
  type RecordRef,
  type RecordsDraft,
} from "../../ledger/index.ts";
import { type Day, type Decimal, sumOfLines } from "../../values/index.ts";
import type { Foresight } from "../foresight.ts";
import { ClearedItems, type ClearingItem, clearingItems, firstDayOf, withStarts } from "./clearing.ts";
import type { BankedAccount } from "./lines.ts";
import { gapBeforeLines } from "./problems.ts";
import type { Verdicts } from "./verdicts.ts";

/** Whether the user typed the opening balance as a record: one dated before 1900, or a first one with a balance in it. */
function hasOpeningRecord(account: Account, balance: Field, firstDay: Day | undefined): boolean {
  const [record] = account.records;
  if (record === undefined) return false;
  const day = account.day(record);
  return isOpeningDay(day) || (balance.sources?.has(record) === true && (day ?? -Infinity) <= (firstDay ?? Infinity));
}

/** Before everything, by the earliest statement that tells. A paper one's closing balance does not: it would fit any ticks. */
function byStatements(
  { statements, lines }: BankedAccount,
  items: readonly ClearingItem[],
  factor: bigint,
): { value: Decimal; statement: BankStatement } | undefined {
  const cleared = new ClearedItems(items, true);
  const hasLines = ({ to }: BankStatement): boolean => [...lines.values()].some(({ postedOn }) => postedOn <= to);
  const first = withStarts(statements)
    .sort(
      (a, b) =>
        Number(a.statement.opening === undefined) - Number(b.statement.opening === undefined) || a.start - b.start,
    )
    .find(
      ({ statement }) => statement.opening !== undefined || (statement.closing !== undefined && hasLines(statement)),
    );
  if (!first) return undefined;
  const { statement, start } = first;
  const [{ before, total }] = cleared.holdingsOf(statement, start);
  const value =
    statement.opening === undefined ? (statement.closing ?? 0n) * factor - total : statement.opening * factor - before;
  return { value: value + sumOfLines(items.filter(({ line }) => line?.isClosed && !line.replacedBy)), statement };
}

/**
 * The first release wrote the balance before its first line, less the records typed for earlier days. This is what
 * earlier statements have added to those days since; nothing if there are none.
 */
function addedBeforeRelease(
  { lines }: BankedAccount,
  items: readonly ClearingItem[],
): { amount: Decimal; statement: BankStatement; day: Day } | undefined {
  const day = [...lines.values()].find(({ statements }) => statements.length === 0)?.day;
  if (day === undefined) return undefined;
  const early = items.filter(
    ({ line, isInBook }) => isInBook && line && line.day <= day && line.statements.some(({ from = day }) => from < day),
  );
  const statement = early.at(-1)?.line?.statements[0];
  const uncleared = items.filter((item) => item.day < day && item.clearedOn === undefined);
  return (
    statement && {
      amount: sumOfLines(early.filter(({ record, line }) => line?.record === record)) - sumOfLines(uncleared),
      statement,
      day,
    }
  );
}

/** Sets the opening balance. True if the account then has one, typed or not. */
export function settleOpening(
  draft: RecordsDraft,
  banked: BankedAccount,
  verdicts: Verdicts,
  foresight: Foresight,
): boolean {
  const { account, sides, statements } = banked;
  const balance = balanceOf(sides.debit, sides.credit);
  if (!balance || hasOpeningRecord(account, balance.field, firstDayOf(banked))) return true;
  const { field, factor } = balance;
  const typed = field.initial;
  if (statements.length === 0 || (typed && !isOnBankSheet(typed.at))) return typed !== undefined;

  const settled = Math.max(
    ...statements.filter(({ opening }) => opening === undefined).map(({ to }) => to),
    statements[0]?.to ?? -Infinity,
  );
  const amountOf = (ref: RecordRef): Decimal =>
    ((account.day(ref.record) ?? Infinity) <= settled
      ? foresight.requireAmountOf(ref, sides)
      : foresight.amountOf(ref, sides)) ?? 0n;
  const items = clearingItems(banked, verdicts, amountOf);
  const stated = byStatements(banked, items, factor);
  const added = typed && addedBeforeRelease(banked, items);
  const moved = typed && added && { value: typed.value * factor - added.amount, statement: added.statement };
  // Without the first release's lines after it, an opening balance on such a tab is the user's own.
  const opening = typed ? moved && (stated && stated.statement.to <= added.statement.to ? stated : moved) : stated;
  if (opening) draft.write(field).initial = { value: opening.value * factor, at: opening.statement.at };
  if (opening && moved && opening.value !== moved.value)
    draft.problems.add(gapBeforeLines(added.statement, added.day, (opening.value - moved.value) * factor));
  return field.initial !== undefined;
}
