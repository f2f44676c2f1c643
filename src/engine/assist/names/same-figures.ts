// The proof that a new name changes no figure.
import { placeText, type Problem, quote, rowKey, type Severity } from "../../language/index.ts";
import { type Account, closingValues, type Ledger } from "../../ledger/index.ts";

/**
 * An account's figures, in a form that the order of its records does not bear on: a new name sorts elsewhere in an
 * account that is keyed by Category, and moves the running balances between its first record and its last.
 */
function figuresOf(ledger: Ledger, account: Account): string {
  const { shown, subtotals } = ledger.listingOf(account);
  const sums = account.fields
    .filter(({ formula }) => !formula?.isRunning || formula.restartsWithKey)
    .map((field) => {
      let [plain, byDay] = [0n, 0n];
      for (const record of account.records) {
        const value = field.get(record);
        if (typeof value !== "bigint") continue;
        plain += value;
        byDay += value * BigInt(account.day(record) ?? 0);
      }
      return [plain, byDay];
    });
  const groups = subtotals.map(({ rows }) => rows.map((row) => row.sums.join()).sort());
  return [account.records.length, shown.length, sums, closingValues(account).map(({ value }) => value), groups].join(
    "|",
  );
}

/** By code and row, since a message may hold the name. */
export function newProblems(before: Ledger, after: Ledger, wanted: Severity): Problem[] {
  const had = new Set(before.problems.map(({ code, at }) => code + rowKey(at)));
  return after.problems.filter(({ severity, code, at }) => severity === wanted && !had.has(code + rowKey(at)));
}

/** What the second book has otherwise than the first, in a sentence. Nothing if only a name differs. */
export function differenceBetween(before: Ledger, after: Ledger): string | undefined {
  const [error] = newProblems(before, after, "error");
  if (error) return `It would bring an error at ${placeText(error.at)}: ${error.message}`;
  const changed = before.accounts.find((account, index) => {
    const twin = after.accounts[index];
    return !twin || figuresOf(before, account) !== figuresOf(after, twin);
  });
  const name = (changed ?? after.accounts[before.accounts.length])?.name;
  return name && `It would change the figures of ${quote(name)}. A filter, a join or a formula may depend on the name.`;
}
