// Holds a book that was closed and continued against the one that never was.
import { closingDays } from "../../../src/engine/closing/one-book/days.ts";
import {
  closingValues,
  compile,
  dayToText,
  makeOneBook,
  decimalToText,
  partsOf,
  valueToText,
} from "../../../src/engine/index.ts";
import { planResults } from "../../../src/node/plan-results.ts";
import { lineOf, pagesOf } from "../../statements/pages.ts";

import { savedBook } from "../support.ts";
import { businessFigures } from "./business-figures.ts";
import type { Story } from "./stories.ts";

const textsOf = (account, record, fields) =>
  fields
    .flatMap((field) => (field.get(record) === undefined ? [] : `${field.name}=${valueToText(field.get(record))}`))
    .join(" ");

/** Where a line came from differs with what the book had when it was imported. */
const NO_FIGURES = ["StatementId"];

/**
 * Imports into a new book make their tabs in another order, and so the lines of two banks that share a day and a
 * SeqNumber may change places in their category. There the running figures count after the last of them.
 */
function recordFigures(account, records, hasLines) {
  const fields = account.fields.filter(({ name }) => !NO_FIGURES.includes(name));
  const keyOf = (record) => `${account.keyText(record)} ${account.key(record)}`;
  if (!hasLines) return records.map((record) => textsOf(account, record, fields));
  const [running, own] = [true, false].map((wanted) =>
    fields.filter(({ formula }) => Boolean(formula?.isRunning) === wanted),
  );
  return records.flatMap((record, index) => {
    const isLast = index === records.length - 1 || keyOf(records[index + 1]) !== keyOf(record);
    return [
      textsOf(account, record, own),
      ...(isLast ? [`after ${keyOf(record)} ${textsOf(account, record, running)}`] : []),
    ];
  });
}

function accountFigures(ledger, from) {
  const hasLines = ledger.accounts.some(({ importIds }) => importIds);
  const joined = ledger.copiesAndJoins.flatMap(({ kind, target }) => (kind === "join" ? target : []));
  return ledger.accounts.flatMap((account) => {
    const { shown, subtotals } = ledger.listingOf(account);
    const isOpen = (record) => account.day(record) >= from;
    // What a list of open items shows is all of it today's, whatever its date.
    const isList = joined.includes(account) && shown.length < account.records.length;
    const sums = subtotals.flatMap(({ groupBy, rows }) =>
      rows
        .filter(({ records }) => isList || (groupBy.some(({ name }) => name === "Year") && records.some(isOpen)))
        .map(({ group, sums: amounts }) => `subtotal ${group.map(valueToText)} ${amounts.map(decimalToText)}`),
    );
    const ends = closingValues(account).flatMap(({ field, value }) =>
      value ? `${field.name} ends at ${decimalToText(value)}` : [],
    );
    return [
      ...recordFigures(account, account.records.filter(isOpen), hasLines),
      ...shown.filter(isOpen).map((record) => `shows ${account.key(record)}`),
      ...sums,
      ...ends,
    ].map((line) => `${account.name}: ${line}`);
  });
}

/** "Total budgeted" only adds up the rows above it, and shows only while some month has spending without a budget. */
const withoutBudgetSubtotal = (rows) =>
  rows.filter((row, index) => {
    const heading = row.depth > 1 ? rows.slice(0, index).findLast(({ kind }) => kind === "group") : row;
    return heading?.label !== "Total budgeted";
  });

/** Every figure of the pages that is not 0, under its page, table, row and column. */
function pageFigures(ledger, pages) {
  const all = pagesOf(ledger);
  return pages.flatMap((page) =>
    (all[page]?.tables ?? []).flatMap(({ heading = "", columns, rows }) =>
      withoutBudgetSubtotal(rows).flatMap(({ label, cells }) =>
        cells.flatMap((cell, index) =>
          cell?.value ? { column: `${page} ${heading} ${columns[index]}`, line: lineOf({ label, cells: [cell] }) } : [],
        ),
      ),
    ),
  );
}

const PAGES = ["balanceSheet", "incomeStatement", "cashFlow", "trialBalance", "budget", "accountingEquation"];

/** A month that starts on payday belongs to the year in which it ends. */
const isOpenMonth = (wholeFrom) => (month) => month.from > dayToText(wholeFrom - 29);

function planFigures(ledger, wholeFrom, showsBudget, withOutlook) {
  const { budget = [], goals = [], lowestBalances = [] } = planResults(ledger);
  const months = showsBudget ? budget.filter(isOpenMonth(wholeFrom)) : [];
  return [...months, ...(withOutlook ? [...goals, ...lowestBalances] : [])].map((each) => JSON.stringify(each));
}

/** What is left now is all that was planned less all that was spent: in the old book's months, and then in the closed one's. */
function brokenCarries([neverClosed, closed], wholeFrom, names) {
  const [old, open] = [neverClosed, closed].map((ledger) => planResults(ledger).budget ?? []);
  const cents = (text) => Math.round(Number(text) * 100);
  return names.flatMap((name) => {
    const months = [...old.filter((month) => !isOpenMonth(wholeFrom)(month)), ...open].filter(
      ({ account }) => account === name,
    );
    const left = months.reduce((sum, { planned, actual }) => sum + cents(planned) - cents(actual), 0);
    return left === cents(months.at(-1).available)
      ? []
      : `${name} has ${months.at(-1).available} left, and not ${left / 100}`;
  });
}

/** What the first list has more often than the second. */
function surplus(lines, others) {
  const counts = new Map();
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => counts.set(line, (counts.get(line) ?? 0) - 1).get(line) < 0);
}

const warningsOf = ({ problems }) => problems.filter(({ severity }) => severity !== "note");

/** The figures that differ, and the warnings and errors that only the closed book has. */
function differencesAfter(cutOff, neverClosed, closed, carrying) {
  const ledgers = [compile(neverClosed), compile(closed)];
  const { wholeFrom } = closingDays(ledgers[0], cutOff);
  const hasOpenYear = ledgers[0].journal.entries.some(({ day }) => day >= wholeFrom);
  const pages = ledgers.map((ledger) => pageFigures(ledger, hasOpenYear ? PAGES : []));
  // The closed years' columns are gone, which the closing says. It may add none, and must have the open year's.
  const columns = new Set(pages[1].map(({ column }) => column));
  const isOpen = (column) => columns.has(column) || Number(/\d{4}/.exec(column)?.[0]) > partsOf(wholeFrom - 1).year;

  const [was, is] = ledgers.map((ledger, index) => [
    ...accountFigures(ledger, wholeFrom),
    ...businessFigures(ledger, ledgers[1], wholeFrom),
    ...planFigures(ledger, wholeFrom, ledgers[0].journal.today >= Math.max(wholeFrom, cutOff), carrying !== undefined),
    ...pages[index].filter(({ column }) => isOpen(column)).map(({ column, line }) => `${column}: ${line}`),
  ]);
  const known = new Set(warningsOf(ledgers[0]).map(({ code }) => code));
  return {
    compared: was.length,
    figures: [
      ...surplus(was, is).map((line) => `- ${line}`),
      ...surplus(is, was).map((line) => `+ ${line}`),
      ...(carrying ? brokenCarries(ledgers, wholeFrom, carrying) : []),
    ],
    warnings: warningsOf(ledgers[1]).flatMap(({ code, message }) => (known.has(code) ? [] : `${code}: ${message}`)),
  };
}

/** Compares the two books after the closing, after the three months, and after the second closing. */
export function live({ book, cutOff, steps, secondCutOff, hasRandomDates, carrying }: Story) {
  const outcome = { refusals: [], figures: [], warnings: [], compared: 0 };
  let [open, closed] = [book, book];
  const compare = (stage: string, last: number) => {
    const { compared, figures, warnings } = differencesAfter(last, open, closed, carrying);
    outcome.compared += compared;
    outcome.figures.push(...figures.map((line) => `${stage} ${dayToText(last)}: ${line}`));
    outcome.warnings.push(
      ...warnings
        .filter((line) => !(hasRandomDates && /A month may be missing|far from the dates around it/.test(line)))
        .map((line) => `${stage} ${dayToText(last)}: ${line}`),
    );
  };
  const close = (last: number) => {
    const { report, problem } = makeOneBook(compile(closed), { withRecords: true, cutOff: { day: last } });
    if (problem) outcome.refusals.push(problem.message);
    else closed = savedBook(report);
    compare("closed on", last);
  };
  close(cutOff);
  for (const step of steps) [open, closed] = [open, closed].map(step(open));
  compare("continued from", cutOff);
  close(secondCutOff);
  return outcome;
}
