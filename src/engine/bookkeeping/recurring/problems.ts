import {
  badValue,
  columnOfKey,
  finding,
  type Finding,
  type Place,
  placeOf,
  placeText,
  quote,
} from "../../language/index.ts";
import type { Account } from "../../ledger/index.ts";
import { columnName, type Day, dayToText, type Decimal, formatAmount, listed } from "../../values/index.ts";
import type { Schedule } from "./schedule-rows.ts";

const nameOf = ({ description, toText }: Schedule): string => quote(description || toText);

export const takenBySchedule = (at: Place, schedule: Schedule): Finding =>
  finding(
    "matched-by-schedule",
    at,
    () =>
      `This line is taken for the scheduled payment ${nameOf(schedule)}, and gets its category. If it is something else, give it a category of its own.`,
  );

export const farFromSchedule = (at: Place, schedule: Schedule, day: Day): Finding =>
  finding(
    "possible-duplicate",
    at,
    () =>
      `This may be the payment ${nameOf(schedule)} of ${dayToText(day)}, but it is far from the scheduled ${formatAmount(schedule.amount)}, so both count. If it is, correct this amount or the schedule at ${placeText(schedule.at)}.`,
  );

export const missedSchedule = (
  schedule: Schedule,
  days: readonly Day[],
  otherAmount: Decimal | undefined,
): Finding => ({
  ...finding("not-on-statement", schedule.at, () => {
    const missed = `No statement shows the payment ${nameOf(schedule)} of ${listed(days.map(dayToText), 4)}, so it is not counted.`;
    return otherAmount === undefined
      ? `${missed} Check that it was paid. If it has stopped, give the schedule a last date.`
      : `${missed} One of ${formatAmount(otherAmount)} is there. If the amount has changed, end this schedule and start another.`;
  }),
  // Accepting one missed payment says nothing of the next.
  subject: () => ["schedule", schedule.from.name, schedule.toText, days.map(dayToText).join(" ")],
});

export const spreadInBank = ({ command, from, toAt }: Schedule, account: Account): Finding =>
  badValue(
    account === from ? placeOf(command, columnOfKey(command.spec, "from")) : toAt,
    `${account.name} has its bank's lines, so a spread would count that money twice. Give the payment to an account such as Prepaid, and spread it from there. For instalments, use a schedule.`,
  );

export const spreadIntoClosed = ({ command, at }: Schedule, amount: Decimal, closedThrough: Day): Finding =>
  finding("closed-period", at, () => {
    const column = columnName(columnOfKey(command.spec, "summed"));
    return `${formatAmount(amount)} of this spread falls in the closed period, and is not recorded. If the opening balances have it, type ${dayToText(closedThrough)} in column ${column}. If not, start the spread after that day.`;
  });
