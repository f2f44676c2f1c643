// What the Plan view shows, and the edits for its forms.
import { type Compilation, compile } from "../../compile.ts";
import { accountsOf, normalSign } from "../../journal/index.ts";
import {
  type Command,
  type CommandName,
  dateCell,
  placeOf,
  placeText,
  type Problem,
  rowFinder,
  withEdits,
} from "../../language/index.ts";
import { type Day, dayToText, type Decimal, formatAmount, groupBy, INTERVAL_WORDS } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import { writeInvoiceRequest } from "../invoices/forms.ts";
import type { Refusal } from "../templates/model.ts";
import { averagedMonths, currentMonth, listBudgets, writeBudgets } from "./budgets.ts";
import type { DayFields, PlanEdits, PlanOverview, PlanRequest } from "./model.ts";
import { repeatingPayments } from "./repeating.ts";
import { endSchedule, listSchedules, writeSchedule } from "./schedules.ts";
import { listGoals, listLoans, listValues, writeGoal, writeLoan, writeValues } from "./worth.ts";
import { PlanWriter } from "./writer.ts";

const rowsNamed = ({ commands }: Compilation, name: CommandName): Command[] =>
  commands.filter(({ spec }) => spec.name === name);

/** `today` stands in for the day of a book that has none. */
export function planOverview(book: Compilation, today: Day): PlanOverview {
  const { journal, plans } = book;
  const dayRow = rowsNamed(book, "asOf").at(-1);
  return {
    day: dayToText(journal.today ?? today),
    dayRow: dayRow && placeOf(dayRow, 1),
    monthStart: plans.monthStart,
    month: dayToText(currentMonth(book, today).from),
    averagedMonths: averagedMonths(book).length,
    accounts: journal.accounts.flatMap(({ name, type }) => (type && book.account(name)?.at ? { name, type } : [])),
    intervals: [...INTERVAL_WORDS.filter((word) => word !== "fortnightly"), "4 weeks", "2 months", "6 months"],
    schedules: listSchedules(book),
    offers: repeatingPayments(book),
    budgets: listBudgets(book, today),
    goals: listGoals(book),
    values: listValues(book),
    loans: listLoans(book),
  };
}

/** For `calendar` it adds a row with today's date, in which the add-in then puts the formula. */
function writeDay(writer: PlanWriter, { follows, date, hasFormula }: DayFields): void {
  const rows = rowsNamed(writer.book, "asOf");
  const day = follows === "date" ? writer.day(date, "the book's day") : writer.today;
  if (follows === "money" || day === undefined) return rows.forEach((row) => writer.switchOff(row));
  const last = rows.at(-1);
  writer.checks.push(({ journal }) => journal.today === day);
  if (last && follows === "date" && !hasFormula) return writer.set(last, { date: dateCell(day) });
  for (const row of rows) writer.switchOff(row);
  writer.add("asOf", dateCell(day));
}

function write(writer: PlanWriter, request: PlanRequest): void {
  switch (request.kind) {
    case "invoice":
    case "contact":
    case "filed":
    case "setOff":
      return writeInvoiceRequest(writer, request);
    case "schedule":
      return writeSchedule(writer, request);
    case "end":
      return endSchedule(writer, request.row, request.date);
    case "budgets":
      return writeBudgets(writer, request.budgets);
    case "goal":
      return writeGoal(writer, request, request.row);
    case "remove": {
      const command = writer.shown(request.row);
      return command && writer.remove(command);
    }
    case "values":
      return writeValues(writer, request.date, request.values);
    case "loan":
      return writeLoan(writer, request);
    case "day":
      return writeDay(writer, request);
    case "monthStart": {
      const [last, { day }] = [rowsNamed(writer.book, "monthStarts").at(-1), request];
      if (last) writer.set(last, { day });
      else if (day !== 1) writer.add("monthStarts", day);
    }
  }
}

/** A message may name a row that has moved, so a problem is new only if its code has grown too. */
function newProblems(before: Compilation, after: Compilation): Problem[] {
  const [old, now] = [groupBy(before.problems, ({ code }) => code), groupBy(after.problems, ({ code }) => code)];
  return [...now].flatMap(([code, problems]) => {
    const known = (old.get(code) ?? []).map(({ message }) => message);
    if (problems.length <= known.length) return [];
    const unknown = problems.filter(({ message }) => !known.includes(message));
    return unknown.length > 0 ? unknown : problems.slice(-1);
  });
}

/** The balances of what is owned and owed. */
function changedBalances(before: Compilation, after: Compilation): string[] {
  const balances = ({ journal }: Compilation): Map<string, Decimal> =>
    new Map(
      [...accountsOf(journal, "asset"), ...accountsOf(journal, "liability")].map((account) => [
        account.name,
        journal.total("", { account }, normalSign(account.role)).value,
      ]),
    );
  const old = balances(before);
  return [...balances(after)].flatMap(([name, value]) => {
    const was = old.get(name) ?? 0n;
    return was === value ? [] : `${name} goes from ${formatAmount(was)} to ${formatAmount(value)}.`;
  });
}

/** The edits to the workbook `file` for a form. They are tried on a copy of the book, and any new error refuses them. */
export function planEdits(book: Compilation, file: string, today: Day, request: PlanRequest): PlanEdits | Refusal {
  const writer = new PlanWriter(book, file, today);
  write(writer, request);
  const { fault, edits, checks } = writer;
  if (fault !== undefined) return refusal(fault);
  const after = edits.length > 0 ? compile(withEdits(book.book, edits)) : book;
  const problems = newProblems(book, after);
  const error = problems.find(({ severity, code }) => severity === "error" || code === "closed-period");
  // A form that only adds rows may trouble an older one, which the user then has to find.
  const rowAt = edits.every(({ kind }) => kind === "append") ? rowFinder(book.book) : undefined;
  const worded = ({ at, message }: Problem): string => (rowAt?.(at) ? `${placeText(at)}: ${message}` : message);
  if (error) return refusal(worded(error));
  if (!checks.every((holds) => holds(after)))
    return refusal("A row further on in the book says otherwise, and would still count. Change that row instead.");
  const warnings = problems.filter(({ severity }) => severity === "warning").map(worded);
  return {
    kind: "edits",
    edits,
    warnings: [...new Set([...writer.warnings, ...warnings])],
    effects: changedBalances(book, after),
  };
}
