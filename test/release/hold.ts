import { expect } from "vitest";
import { differences } from "./stored.ts";

/** Those without errors. */
export const STORED_BOOKS = ["family", "business", "imported", "mapped", "one-book", "closed", "closed-business"];

/**
 * Results of the release that were wrong, and have been corrected: the path that a failure prints, or the start of it,
 * with the reason. For example, `"family/json/accounts/Visa/records/3/Balance": "The refund was counted twice."`.
 */
const EXCEPTIONS: Record<string, string> = {
  "problemCodes/layout-overlap/severity": "A clash of two formatting rows puts no figure in doubt.",
};

const isUnder = (path, start) => `${path}/`.startsWith(`${start}/`);

/** Fails on a difference that is no exception, and on an exception that is no difference. */
export function hold(name, then, now) {
  const found = differences(name, then, now);
  const excepted = Object.keys(EXCEPTIONS).filter((exception) => isUnder(exception, name));
  expect(found.filter(({ path }) => !excepted.some((exception) => isUnder(path, exception))).slice(0, 20)).toEqual([]);
  expect(excepted.filter((exception) => !found.some(({ path }) => isUnder(path, exception)))).toEqual([]);
}

export const byName = (items, form) => Object.fromEntries(items.map((item) => [item.name, form(item)]));

/** A message may be reworded, and a book may gain warnings and notes. */
function problemsOf({ problems, unlistedProblems = [] }) {
  const counts = {};
  for (const { severity, code, file, sheet, cell, line } of problems) {
    const key = [severity, code, file, sheet, cell, line].filter(Boolean).join(" ");
    counts[key] = (counts[key] ?? 0) + 1;
  }
  for (const { severity, code, count } of unlistedProblems) counts[`${severity} ${code} unlisted`] = count;
  return counts;
}

export function holdResult(name, then, now) {
  const names = then.accounts.map((account) => account.name);
  // JSON leaves an empty field out, so a figure that appears in one would pass for a new member.
  const withEmptyFields = (account) => {
    const fields = [...account.columns, ...account.records.flatMap(Object.keys)];
    const empty = Object.fromEntries(fields.map((field) => [field, null]));
    return { ...account, records: account.records.map((record) => ({ ...empty, ...record })) };
  };
  const formOf = (result, accountForm) => ({
    order: result.accounts.map((account) => account.name).filter((account) => names.includes(account)),
    accounts: byName(result.accounts, accountForm),
    statements: result.statements,
    problems: problemsOf(result),
    errors: Object.keys(problemsOf(result)).filter((problem) => problem.startsWith("error ")),
  });
  hold(
    name,
    formOf(then, withEmptyFields),
    formOf(now, (account) => account),
  );
}
