import { parseSplit, readPercent, type ScheduleOutcome } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { earlier } from "../../journal/index.ts";
import { type Cell, cellText, columnOfKey, dateCell, valueToCell } from "../../language/index.ts";
import { DAYS_TO_CLEAR } from "../../ledger/index.ts";
import {
  addDays,
  compareText,
  type Day,
  dayToText,
  decimalToText,
  formatAmount,
  nextOccurrence,
  occurrences,
} from "../../values/index.ts";
import type { ListedSchedule, PlanRequest, PlanRow, ScheduleFields } from "./model.ts";
import { planRowOf, type PlanWriter } from "./writer.ts";

type ScheduleRequest = Extract<PlanRequest, { kind: "schedule" }>;

const nextDue = ({ first, every, until, settledThrough, paid }: ScheduleOutcome): Day | undefined => {
  let day = nextOccurrence(first, every, settledThrough);
  while (day !== undefined && paid.has(day)) day = nextOccurrence(first, every, day);
  return day !== undefined && day <= (until ?? day) ? day : undefined;
};

function fieldsOfSchedule(schedule: ScheduleOutcome): ScheduleFields {
  const { command, description, from, shares, toText, amount, first, until } = schedule;
  const typed = parseSplit(toText).filter(({ part }) => part !== "");
  const named = shares.map(({ account }, index) => ({ account: account.name, share: typed[index]?.amountText ?? "" }));
  return {
    description,
    from: from.name,
    parts: named.slice(0, -1),
    to: named.at(-1)?.account ?? "",
    amount: formatAmount(amount),
    date: dayToText(nextDue(schedule) ?? first),
    every: cellText(command.row.cells[columnOfKey(command.spec, "every")]).toLowerCase() || "monthly",
    until: until === undefined ? "" : dayToText(until),
  };
}

/** The next to be paid first, and those that have ended last. */
export const listSchedules = ({ bookkeeping }: Compilation): ListedSchedule[] =>
  bookkeeping.schedules
    .filter(({ spread }) => !spread)
    .map((each) => ({
      row: planRowOf(each.command),
      fields: fieldsOfSchedule(each),
      hasEnded: nextDue(each) === undefined,
    }))
    .sort((a, b) => Number(a.hasEnded) - Number(b.hasEnded) || compareText(a.fields.date, b.fields.date));

function shownSchedule(writer: PlanWriter, row: PlanRow): ScheduleOutcome | undefined {
  const command = writer.shown(row);
  const found = writer.book.bookkeeping.schedules.find((each) => each.command === command);
  return found ?? writer.refuse("Its row has an error. Mend that first.");
}

/** A split as the language has it. A part that was left empty is dropped. */
function toCell(writer: PlanWriter, { parts, to }: ScheduleFields): string {
  const stated = parts
    .filter(({ account, share }) => account !== "" || share.trim() !== "")
    .map(({ account, share }) => {
      const name = writer.text(account, "Choose an account for each part.");
      const amount = readPercent(share.trim()) === undefined ? writer.amount(share, `the part for ${name}`) : undefined;
      return `${name}:${amount === undefined ? share.trim() : decimalToText(amount, 2)}`;
    });
  return [...stated, writer.text(to, "Choose where the money goes.")].join("|");
}

/** The first of the old payments that a change from `day` takes the place of. */
function firstReplaced(old: ScheduleOutcome, day: Day): Day {
  const near = occurrences(old.first, old.every, addDays(day, DAYS_TO_CLEAR), addDays(day, -DAYS_TO_CLEAR - 1));
  const [nearest = day] = near.sort((a, b) => Math.abs(a - day) - Math.abs(b - day));
  return earlier(earlier(nearest, day), nextDue(old));
}

const DAYS_COMPARED = 800;

/** Dates count from the first, so one that began on a 31st cannot begin again on 28 February, but only after it. */
function restart({ first, every }: ScheduleOutcome, day: Day): { once: Day[]; first: Day } {
  const due = occurrences(first, every, addDays(day, DAYS_COMPARED), addDays(day, -1));
  const repeats = (start: Day, index: number): boolean =>
    occurrences(start, every, due.at(-1) ?? start).join() === due.slice(index).join();
  const index = due[0] === day ? due.findIndex(repeats) : 0;
  return index > 0 ? { once: due.slice(0, index), first: due[index] ?? day } : { once: [], first: day };
}

/** A change ends the old row and starts another, so that the payments before it stay as they were. */
export function writeSchedule(writer: PlanWriter, request: ScheduleRequest): void {
  const old = request.row && shownSchedule(writer, request.row);
  const [from, to] = [writer.text(request.from, "Choose where the money comes from."), toCell(writer, request)];
  const amount = valueToCell(writer.amount(request.amount, "the amount"));
  const day = writer.day(request.date, "the day of the payment");
  const last = request.until === "" ? undefined : writer.day(request.until, "the last day");
  if (amount === 0) writer.refuse("Type an amount above 0.");
  if (day === undefined || writer.fault) return;
  if (last !== undefined && last < day)
    return writer.refuse("The last day is before the payment. Correct one of the two.");
  const [description, until, { every }] = [request.description.trim() || undefined, valueToCell(last), request];
  // A row that goes on from a closed day must record the payments that the old one would have.
  const summedFor = (first: Day): Cell =>
    first <= (writer.book.journal.closedThrough ?? -Infinity) ? valueToCell(old?.summedThrough) : undefined;
  const add = (first: Day, interval: Cell, end?: Cell): void =>
    writer.add("schedule", dateCell(first), from, to, amount, description, interval, end, summedFor(first));
  if (!old) return add(day, every, until);

  const before = fieldsOfSchedule(old);
  const isKept = (key: keyof ScheduleFields): boolean => JSON.stringify(before[key]) === JSON.stringify(request[key]);
  if ((["from", "parts", "to", "amount", "date", "every"] as const).every(isKept))
    return writer.set(old.command, { description, until });
  const replaced = firstReplaced(old, day);
  if (replaced <= old.first)
    return writer.set(old.command, {
      date: dateCell(day),
      from,
      to,
      amount,
      description,
      until,
      ...(!isKept("every") && { every }),
    });
  writer.set(old.command, { until: dateCell(earlier(addDays(replaced, -1), old.until)) });
  const { once, first } = isKept("every") ? restart(old, day) : { once: [], first: day };
  for (const each of once) if (each <= (last ?? each)) add(each, "once");
  if (first <= (last ?? first)) add(first, every, until);
}

/** One that ends before its first payment has nothing to keep. */
export function endSchedule(writer: PlanWriter, row: PlanRow, date: string): void {
  const [old, day] = [shownSchedule(writer, row), writer.day(date, "the last day")];
  if (!old || day === undefined) return;
  if (day < old.first) writer.remove(old.command);
  else writer.set(old.command, { until: dateCell(day) });
}
