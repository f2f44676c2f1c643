import { debitOf, isTableRecord, spreadBy } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  type CellPlace,
  type CommandIn,
  type Handlers,
  isLinkText,
  parseLink,
  placeOf,
  ProblemLog,
  readDay,
} from "../../language/index.ts";
import {
  closingValues,
  describeCell,
  keyOfDay,
  LinkFinder,
  placeOfRecord,
  type RecordRef,
} from "../../ledger/index.ts";
import { breakdownsOf, outlookOf, progressOfGoals } from "../../planning/index.ts";
import { abs, counted, dayToText, formatAmount, groupBy, listed, sum, sumOfLines } from "../../values/index.ts";
import { shownValue } from "../cells.ts";
import { acceptanceText } from "../review/verdict-rows.ts";
import {
  againstBank,
  currencyOutcome,
  type RowSubject,
  statementOutcome,
  verdictOutcome,
  whySkipped,
} from "./bank-outcome.ts";
import { BUSINESS_OUTCOMES, paymentOutcome } from "./business-outcome.ts";
import { isInRow, RowIndex } from "./row-index.ts";

type Describe = (subject: RowSubject) => string[];

const byAccount = (records: readonly RecordRef[]): string =>
  listed(
    [...groupBy(records, ({ account }) => account)].map(
      ([{ name }, own]) => `${counted(own.length, "record")} in ${name}`,
    ),
  );

const madeRecords = ({ made }: Pick<RowSubject, "made">): string[] => [
  made.length === 0 ? "It makes no record." : `It makes ${byAccount(made)}.`,
];

/** What came of a row that types a record. */
export function describeRecords(compilation: Compilation, at: CellPlace, made: readonly RecordRef[]): string[] {
  const skipped = made.length === 0 && compilation.bookkeeping.skipped.find((ref) => isInRow(placeOfRecord(ref), at));
  if (skipped) return [whySkipped(skipped)];
  return [
    ...(made.length === 1 ? [] : madeRecords({ made })),
    ...paymentOutcome(compilation, made),
    ...againstBank({ compilation, made }),
  ];
}

const typedRecords: Describe = ({ compilation, command, made }) => describeRecords(compilation, placeOf(command), made);

const entry: Describe = (subject) => [
  ...madeRecords(subject),
  ...paymentOutcome(subject.compilation, subject.made),
  ...againstBank(subject),
];

const copyOrJoin: Describe = ({ compilation, command, made }) => {
  const step = compilation.copiesAndJoins.find((each) => each.command === command);
  if (!step) return ["It did not run."];
  if (step.kind === "copy")
    return [`It copies ${counted(made.length, "record")} from ${step.from.name} to ${step.target.name}.`];
  const kinds = groupBy(made, ({ account, record }) => {
    const origin = account.origin(record);
    if (origin.kind !== "joined" || (origin.first && origin.second)) return "matched";
    return `only in ${(origin.first ? step.first : step.second).name}`;
  });
  const parts = [...kinds].map(([kind, records]) => `${records.length} ${kind}`);
  return [
    `It puts ${counted(made.length, "record")} into ${step.target.name}${parts.length > 0 ? `: ${listed(parts)}` : ""}.`,
  ];
};

const rule: Describe = ({ compilation, command }) => {
  const outcome = compilation.bookkeeping.rules.find(({ at }) => isInRow(at, placeOf(command)));
  if (!outcome) return [];
  const verb = outcome.ignores ? "skips" : "gives its category to";
  return [outcome.records.length === 0 ? "It matches no record." : `It ${verb} ${byAccount(outcome.records)}.`];
};

const fees: Describe = ({ compilation: { bookkeeping }, row }) => {
  const account = row.account();
  const kept = account?.records.flatMap((record) => bookkeeping.fees.of({ account, record }) ?? []) ?? [];
  return [
    kept[0]
      ? `It gives ${kept[0].rule.expense.name} ${formatAmount(sumOfLines(kept))} in fees, from ${counted(kept.length, "line")}.`
      : "No line has a fee yet. Only lines that are imported with gross and fee columns have one.",
  ];
};

const assertion: Describe = ({ compilation, command }) => {
  const outcome = compilation.bookkeeping.assertions.find(({ at }) => isInRow(at, placeOf(command)));
  if (!outcome) return ["It was not checked."];
  const { field, day, expected, actual } = outcome;
  const found = `At the end of ${dayToText(day)}, ${field.name} of ${field.account.name} is ${formatAmount(actual)}`;
  const gap = `${formatAmount(abs(actual - expected))} ${actual > expected ? "more" : "less"}`;
  return [actual === expected ? `${found}, as expected.` : `${found}, which is ${gap} than expected.`];
};

const account: Describe = ({ row }) => {
  const declared = row.account("name");
  if (!declared) return [];
  const closings = closingValues(declared).map(({ field, value }) => `${field.name} ends at ${formatAmount(value)}.`);
  return [`${declared.name} has ${counted(declared.records.length, "record")}.`, ...closings];
};

const type: Describe = ({ compilation, command }) => {
  const users = compilation.accounts.filter(({ type: { end } }) => end && isInRow(end, placeOf(command)));
  return [
    users.length === 0
      ? "No account has this type yet."
      : `It is the type of ${listed(users.map(({ name }) => name))}.`,
  ];
};

const reportBy: Describe = ({ compilation, command }) => {
  const breakdown = breakdownsOf(compilation).find(({ at }) => isInRow(at, placeOf(command)));
  if (!breakdown) return ["It adds no page."];
  const names = breakdown.columns.map(({ name }) => name);
  return [
    names.length > 0
      ? `It has the ${names.length > 1 ? "columns" : "column"} ${listed(names)}.`
      : "It has no column yet.",
  ];
};

const cashFlowAs: Describe = ({ compilation: { journal, plans }, command }) => {
  if (!journal.keepsDoubleEntry) return ["Only a book with double entry has a cash flow."];
  const own = [...plans.cashFlowRules].filter(([, { at }]) => isInRow(at, placeOf(command)));
  const section = own[0]?.[1].section;
  return [
    section ? `It puts ${listed(own.map(([{ name }]) => name))} under ${section} activities.` : "It moves no account.",
  ];
};

const discard: Describe = ({ compilation, row }) => {
  const target = row.account();
  if (!target) return [];
  const hidden = target.records.length - compilation.listingOf(target).shown.length;
  return [`The tests on ${target.name} hide ${hidden} of its ${counted(target.records.length, "record")}.`];
};

const subtotal: Describe = ({ compilation, command, row }) => {
  const target = row.account();
  const table = target && compilation.listingOf(target).subtotals.find(({ at }) => isInRow(at, placeOf(command)));
  if (!table) return [];
  const totals = table.sum.map(({ name }, index) => `${name} comes to ${formatAmount(table.totals[index] ?? 0n)}`);
  return [`It makes ${counted(table.rows.length, "group")}, in which ${listed(totals)}.`];
};

/** A link in a row that makes no record has no cell to keep what it read, so it is looked up again. */
const linkedAmount: Describe = ({ compilation, command, row }) => {
  const column = row.columnOf("amount");
  const link = isLinkText(row.text(column)) ? parseLink(row.text(column)) : "";
  const reads = typeof link === "object" && compilation.account(link.account)?.field(link.field);
  if (!reads) return [];
  const day = readDay(row.cells[row.columnOf("date")]);
  const finder = new LinkFinder(new ProblemLog());
  const cell = finder.find(
    { ...link, reads, at: placeOf(command, column) },
    day === undefined ? undefined : keyOfDay(day),
  );
  return cell ? [`Its link reads ${shownValue(cell)}: ${describeCell(cell)}.`] : [];
};

const table: Describe = ({ compilation, command }) => {
  const tab = compilation.tables.find((each) => each.command === command)?.tab;
  if (!tab) return ["It reads no records."];
  const made = RowIndex.of(compilation).recordsOn(tab).filter(isTableRecord);
  return [made.length === 0 ? "Its tab has no records yet." : `It reads ${byAccount(made)}.`];
};

const schedule: Describe = ({ compilation, command }) => {
  const outcome = compilation.bookkeeping.schedules.find((each) => each.command === command);
  if (!outcome) return [];
  const { recorded, paid } = outcome;
  const next = outlookOf(compilation).transfers.find(({ rule }) => rule.schedule === outcome);
  return [
    ...(paid.size > 0 ? [`${counted(paid.size, "payment stands", "payments stand")} for it.`] : []),
    ...(recorded.length > 0 ? [`It records ${counted(recorded.length, "payment")} by itself.`] : []),
    next ? `The next is due on ${dayToText(next.day)}.` : "None is due in the next twelve months.",
  ];
};

const spread: Describe = ({ compilation, command }) => {
  const outcome = compilation.bookkeeping.schedules.find((each) => each.command === command);
  if (!outcome?.spread || outcome.until === undefined) return [];
  const { amount, until, settledThrough, spread: terms } = outcome;
  const moved = settledThrough === undefined ? 0n : spreadBy(outcome, settledThrough);
  const last = terms.lastAmount === amount ? "" : `, with ${formatAmount(terms.lastAmount)}`;
  return [
    `It moves ${formatAmount(amount)} a month, and ends on ${dayToText(until)}${last}.`,
    settledThrough === undefined
      ? "Nothing is recorded yet, since the book has no day: add an asOf row."
      : `By the book's day, ${dayToText(settledThrough)}, it has moved ${formatAmount(moved)}, and ${formatAmount(terms.total - moved)} is left.`,
  ];
};

const loan: Describe = ({ compilation, row, made }) => {
  const debt = row.account();
  const charges = made.filter(({ account }) => account === debt).map((ref) => -debitOf(ref));
  const end = debt && [...outlookOf(compilation).loanEnds].find(([{ name }]) => name === debt.name)?.[1];
  return [
    `It has charged ${formatAmount(sum(charges))} of interest, with ${counted(charges.length, "payment")}.`,
    ...(end === undefined ? [] : [`As planned, the loan is paid off on ${dayToText(end)}.`]),
  ];
};

const goal: Describe = ({ compilation, command }) =>
  progressOfGoals(compilation)
    .filter(({ goal: { at } }) => isInRow(at, placeOf(command)))
    .map(
      ({ saved, monthly }) =>
        `${formatAmount(saved.value)} is saved, and it needs ${formatAmount(monthly.value)} a month.`,
    );

const nothing: Describe = () => [];

/** The commands that only shape a sheet or name a file have no outcome to tell of. */
const OUTCOMES: Record<
  CommandIn<
    "Records" | "Double entry" | "Invoices and tax" | "Types and accounts" | "Copies and joins" | "Totals and plans"
  >,
  Describe
> = {
  ...BUSINESS_OUTCOMES,
  add: typedRecords,
  AddRecord: typedRecords,
  Repeat: typedRecords,
  RepeatRecord: typedRecords,
  table,
  AddHeader: nothing,
  VirtualHeader: nothing,
  transfer: entry,
  journal: entry,
  debit: nothing,
  credit: nothing,
  post: entry,
  categorize: rule,
  fees,
  assertBalance: (subject) => [...assertion(subject), ...linkedAmount(subject)],
  closedThrough: nothing,
  statement: statementOutcome,
  reviewed: verdictOutcome,
  accepted: ({ compilation: { accepted = [] }, command }) => [
    acceptanceText(accepted.filter(({ by }) => isInRow(by, placeOf(command)))),
  ],
  currency: currencyOutcome,
  type,
  account,
  setKeyField: nothing,
  setInitValue: nothing,
  hideTheField: nothing,
  changeOrderIndex: nothing,
  discardRowWhen: discard,
  setParent: nothing,
  CopyAccount: copyOrJoin,
  CopyAccountOnIncFilter: copyOrJoin,
  CopyAccountOnExcFilter: copyOrJoin,
  join: copyOrJoin,
  GroupSubtotalForChart: subtotal,
  budget: linkedAmount,
  forecast: linkedAmount,
  schedule,
  spread,
  loan,
  value: madeRecords,
  goal,
  asOf: nothing,
  monthStarts: nothing,
  fiscalYearStart: nothing,
  reportPeriod: nothing,
  reportBasis: nothing,
  reportBy,
  cashFlowAs,
};

/** What a row did, in a sentence or two. */
export const describeOutcome = (subject: RowSubject): string[] =>
  (OUTCOMES as Handlers<Describe>)[subject.command.spec.name]?.(subject) ?? [];
