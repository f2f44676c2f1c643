// Spreads that take out of an asset what was never put into it.
import { finding, type Finding, placeText } from "../../language/index.ts";
import { type Account, type Draft, isMoneyAccount, placeOfRecord, type RecordRef } from "../../ledger/index.ts";
import { type Decimal, formatAmount, groupBy } from "../../values/index.ts";
import { debitOf, roleOf } from "../accounts.ts";
import type { Schedule } from "../recurring/schedule-rows.ts";
import type { ScheduleOutcome } from "../recurring/schedules.ts";

const overspread = ({ amountAt }: Schedule, { name }: Account, lacking: Decimal): Finding =>
  finding(
    "overspread",
    amountAt,
    () =>
      `With this spread, ${formatAmount(lacking)} more has left ${name} than was in it. Check the total, which is without any tax that is reclaimed. If the thing is gone, end the spread: give it fewer months, and their total.`,
  );

const spentAlready = ({ amountAt, from }: Schedule, payment: RecordRef): Finding =>
  finding(
    "possible-duplicate",
    amountAt,
    () =>
      `${from.name} holds nothing to spread, and the same amount went straight to ${payment.account.name} at ${placeText(placeOfRecord(payment))}, so the cost counts twice. Give that payment to ${from.name}.`,
  );

function balancesOf(account: Account): Decimal[] {
  const field = account.field("Balance");
  const values = [field?.initial?.value, ...account.records.map((record) => field?.get(record))];
  return values.filter((value) => typeof value === "bigint");
}

/** An account that has never held anything may be one for accumulated depreciation, which is meant to fall below 0. */
export function checkSpreads({ problems }: Draft, schedules: readonly ScheduleOutcome[]): void {
  const begun = schedules.filter(({ spread, amount, recorded }) => spread && amount > 0n && recorded.length > 0);
  for (const [from, spreads] of groupBy(begun, (each) => each.from)) {
    const balances = roleOf(from) === "asset" && !isMoneyAccount(from) ? balancesOf(from) : [];
    const [left = 0n, last] = [balances.at(-1), spreads.at(-1)];
    if (left >= 0n || !last) continue;
    if (balances.some((balance) => balance > 0n)) {
      problems.add(overspread(last, from, -left));
      continue;
    }
    for (const [account, own] of groupBy(spreads, ({ shares }) => shares[0]?.account ?? from)) {
      const byTotal = new Map(own.map((each) => [each.spread?.total, each]));
      for (const record of account.records) {
        const origin = account.origin(record);
        if (origin.kind === "posted" && origin.by === "spread") continue;
        const twin = byTotal.get(debitOf({ account, record }));
        if (twin) problems.add(spentAlready(twin, { account, record }));
      }
    }
  }
}
