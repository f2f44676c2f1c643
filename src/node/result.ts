import {
  type Account,
  cellName,
  type Compilation,
  type Field,
  fullMessage,
  isCellPlace,
  type Problem,
  type ProblemList,
  type ReconciledStatement,
  statementTotals,
  type StatementTotals,
  type Subtotal,
  type Value,
  valueToText,
} from "../engine/index.ts";
import { businessResults } from "./business-results.ts";
import { planResults } from "./plan-results.ts";
import type {
  AccountResult,
  ProblemResult,
  ReconciliationResult,
  Result,
  StatementsResult,
  SubtotalResult,
  Values,
} from "./result-types.ts";
import { statementResults } from "./statement-results.ts";

const namesOf = (fields: readonly Field[]): string[] => fields.map(({ name }) => name);

function valuesOf(fields: readonly Field[], valueOf: (field: Field, index: number) => Value): Values {
  const values: Record<string, string> = {};
  fields.forEach((field, index) => {
    const value = valueOf(field, index);
    if (value !== undefined) values[field.name] = valueToText(value);
  });
  return values;
}

function* recordsOf(compilation: Compilation, account: Account): Generator<Values> {
  for (const record of compilation.listingOf(account).shown) {
    yield valuesOf(account.fields, (field) => field.get(record));
  }
}

function subtotalResult({ groupBy, sum, rows }: Subtotal): SubtotalResult {
  const fields = [...groupBy, ...sum];
  return {
    groupBy: namesOf(groupBy),
    sum: namesOf(sum),
    rows: rows.map(({ group, sums }) =>
      valuesOf(fields, (_, at) => (at < group.length ? group[at] : sums[at - group.length])),
    ),
  };
}

function problemResult(found: Problem): ProblemResult {
  const { severity, code, at } = found;
  const problem = { severity, code, message: fullMessage(found), file: at.file };
  if (isCellPlace(at)) return { ...problem, sheet: at.sheet, cell: cellName(at.row, at.column) };
  return at.line === undefined ? problem : { ...problem, line: String(at.line) };
}

/** A result with the problems alone. */
export function problemsResult({ problems, unlisted, accepted }: ProblemList): Result {
  const unlistedProblems = unlisted.map(({ severity, code, count }) => ({ severity, code, count: String(count) }));
  return {
    accounts: [],
    problems: problems.map(problemResult),
    ...(unlisted.length > 0 && { unlistedProblems }),
    ...(accepted && { acceptedProblems: accepted.map(({ problem }) => problemResult(problem)) }),
  };
}

const statementsResult = (totals: StatementTotals): StatementsResult => ({
  assets: valueToText(totals.assets),
  liabilities: valueToText(totals.liabilities),
  capital: valueToText(totals.capital),
  income: valueToText(totals.income),
  expenses: valueToText(totals.expenses),
  netIncome: valueToText(totals.netIncome),
});

const reconciliationResult = ({
  account,
  day,
  bank,
  outstanding,
  book,
}: ReconciledStatement): ReconciliationResult => ({
  account: account.name,
  date: valueToText(day),
  bank: valueToText(bank.value),
  outstanding: valueToText(outstanding.value),
  book: valueToText(book.value),
});

type LazyAccount = Omit<AccountResult, "records"> & { readonly records: Iterable<Values> };

/** A result whose records are made as they are read, once: a large book's would not fit in memory together. */
export function lazyResult(compilation: Compilation): Omit<Result, "accounts"> & { accounts: LazyAccount[] } {
  const accounts = compilation.accounts.map((account) => ({
    name: account.name,
    type: account.type.name,
    columns: namesOf(account.columns),
    records: recordsOf(compilation, account),
    subtotals: compilation.listingOf(account).subtotals.map(subtotalResult),
  }));
  const totals = statementTotals(compilation);
  const reconciliations = compilation.journal.reconciliations.map(reconciliationResult);
  return {
    ...problemsResult(compilation),
    accounts,
    ...(totals && { statements: statementsResult(totals) }),
    ...statementResults(compilation),
    ...(reconciliations.length > 0 && { reconciliations }),
    ...planResults(compilation),
    ...businessResults(compilation),
  };
}
