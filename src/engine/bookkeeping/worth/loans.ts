// What `loan` rows say, and the interest that follows from them. The forecast goes on by the same rules.
import { type Command, finding, type Finding, placeOf } from "../../language/index.ts";
import { type Account, type CommandReader, readRows, type SettingsDraft } from "../../ledger/index.ts";
import {
  type Day,
  type Decimal,
  decimalToText,
  divide,
  formatAmount,
  groupBy,
  isTooLarge,
  monthCount,
  multiply,
  ONE,
  round,
} from "../../values/index.ts";
import { type Role, roleOf } from "../accounts.ts";
import { readPostingAccount } from "../poster.ts";

export interface LoanRate {
  readonly command: Command;
  readonly from: Day | undefined;
  readonly rate: Decimal;
  readonly expense: Account;
}

export interface Loan {
  readonly account: Account;
  /** The earliest first. */
  readonly rates: readonly LoanRate[];
  /** The `monthCount` of the last month that has its interest. */
  readonly lastCharged: number | undefined;
}

/** A loan as it stands after its last record. */
export interface LoanOutcome extends Loan {
  /** Each month that has its interest, by `monthCount`, with the one that its rows state. */
  readonly months: readonly number[];
}

/** Both interest and values walk an account by date, and are made before any copy. */
export function readWalkedAccount(
  cells: CommandReader,
  type: string,
  fits: readonly Role[],
  wanted: string,
): Account | undefined {
  const account = readPostingAccount(cells, "account", type);
  const role = account && roleOf(account);
  if (!account || !role) return undefined;
  if (!fits.includes(role)) return cells.rejectValue("account", `${account.name} is not ${wanted}.`);
  return account.isTarget || account.keyFields.length > 0
    ? cells.rejectValue(
        "account",
        `${account.name} is sorted by a key of its own, or filled by a copy, so it has no balance for each day. Name another account.`,
      )
    : account;
}

function readLoanRow(cells: CommandReader): (LoanRate & Omit<Loan, "rates">) | undefined {
  const account = readWalkedAccount(cells, "Liability", ["liability"], "a debt. Name a Liability or a Card");
  const [rate, expense] = [cells.rate("rate"), readPostingAccount(cells, "expense", "Expense")];
  const [from, charged] = [cells.date("from"), cells.date("charged")];
  if (expense && roleOf(expense) !== "expense")
    cells.rejectValue("expense", `Interest is a cost, and ${expense.name} is not an Expense. Name one.`);
  if (!account || rate === undefined || !expense || !cells.isValid) return undefined;
  return {
    command: cells.command,
    account,
    from,
    rate,
    expense,
    lastCharged: charged === undefined ? undefined : monthCount(charged),
  };
}

export const LOAN_HANDLERS = { loan: readLoanRow };

export const readLoans = (draft: SettingsDraft): Loan[] =>
  [...groupBy(readRows(draft, LOAN_HANDLERS), ({ account }) => account)].map(([account, rows]) => {
    const charged = rows.flatMap(({ lastCharged }) => lastCharged ?? []);
    const rates = rows.toSorted((a, b) => (a.from === b.from ? 0 : (a.from ?? -Infinity) - (b.from ?? -Infinity)));
    return { account, rates, lastCharged: charged.length > 0 ? Math.max(...charged) : undefined };
  });

export interface Interest {
  readonly rate: LoanRate;
  readonly amount: Decimal;
  readonly description: string;
}

/** What a payment on a day brings with it. Nothing if its month has been charged, or no rate holds yet. */
export function interestOn({ rates, lastCharged }: Loan, day: Day, owed: Decimal): Interest | undefined {
  const rate = rates.findLast(({ from }) => (from ?? day) <= day);
  const months = lastCharged === undefined ? 1 : monthCount(day) - lastCharged;
  // A debt that has outgrown a cell is reported as such, and its digits must not go on multiplying.
  if (!rate || months <= 0 || isTooLarge(owed)) return undefined;
  const monthly = owed > 0n ? round(divide(multiply(owed, rate.rate), 12n * ONE), 2) : 0n;
  const period = months === 1 ? "" : `, for ${months} months`;
  const description = `Interest at ${decimalToText(rate.rate * 100n)}% on ${formatAmount(owed)}${period}`;
  return { rate, amount: monthly * BigInt(months), description };
}

export const overpaidLoan = (row: Command, { name }: Account, excess: Decimal): Finding =>
  finding(
    "overpaid-loan",
    placeOf(row),
    () =>
      `The payments into ${name} come to ${formatAmount(excess)} more than was owed. If it is paid off, end its schedule. If not, say what was owed, with an opening balance or a value.`,
  );
