// The accounts and categories that a table names, and what its money says about them.
import { labelOf } from "../bank/index.ts";
import { AUTOMATIC, categoryShares, isTableRecord, soundsLikeIncome, soundsLikeOpening } from "../bookkeeping/index.ts";
import type { Compilation } from "../compile.ts";
import { isAccountName, isSameName, nameKey, singleSpaced } from "../language/index.ts";
import { BUILT_IN_NAMES, descriptionOf } from "../ledger/index.ts";
import { compareText, type Day, type Decimal, groupBy } from "../values/index.ts";
import { guessType, isTransferCategory, type TypeGuess } from "./account-types.ts";
import type { SourceAccount } from "./history.ts";

/** One part of a row, with the sign that the table gives it. */
export interface TablePayment {
  readonly account: string;
  /** Empty if it has none. */
  readonly category: string;
  readonly day: Day;
  readonly description: string;
  readonly amount: Decimal;
}

/** `book` declares the table's accounts as banks and nothing else, so that a category is only a word. */
export const paymentsIn = ({ tables }: Compilation, tab: string): TablePayment[] =>
  [...(tables.find((table) => table.tab.name === tab)?.layouts.keys() ?? [])].flatMap((account) =>
    account.records.flatMap((record) => {
      const [ref, day] = [{ account, record }, account.day(record)];
      if (day === undefined || !isTableRecord(ref)) return [];
      const description = descriptionOf(ref);
      return categoryShares(ref).map(({ name, amount }) => ({
        account: account.name,
        category: name,
        day,
        description,
        amount: -amount,
      }));
    }),
  );

const categorySource = (name: string): SourceAccount => ({ kind: "category", path: [name] });

export const isOpeningRow = ({ category, description }: TablePayment): boolean =>
  category === "" ? labelOf(description) === "opening" : soundsLikeOpening([category]);

/** Whether a positive amount seems to be money out, and a row by which the user can tell. */
export function guessSpending(
  payments: readonly TablePayment[],
  accounts: readonly string[],
): { isSpending: boolean; isUnsigned: boolean; example?: TablePayment } {
  const own = new Set(accounts.map(nameKey));
  const [earned, others]: [TablePayment[], TablePayment[]] = [[], []];
  for (const [words, alike] of groupBy(payments, ({ category, description }) => category || description)) {
    if (own.has(nameKey(words)) || isTransferCategory(categorySource(words)) || (alike[0] && isOpeningRow(alike[0])))
      continue;
    const kind = soundsLikeIncome([words]) ? earned : others;
    for (const payment of alike) if (payment.amount !== 0n) kind.push(payment);
  }
  const positive = others.filter(({ amount }) => amount > 0n);
  const isEarnedOut = earned.length > 0 && earned.every(({ amount }) => amount < 0n);
  const isSpending = isEarnedOut || positive.length * 2 > others.length;
  const isUnsigned =
    isSpending && earned.some(({ amount }) => amount > 0n) && !earned.some(({ amount }) => amount < 0n);
  return {
    isSpending,
    isUnsigned,
    example: others.find(({ amount }) => amount > 0n === isSpending) ?? others[0] ?? earned[0],
  };
}

export interface TableAccount extends TypeGuess {
  readonly name: string;
  readonly entries: number;
}

/** Those that the book has without a row for them. */
const isProvided = (name: string): boolean =>
  ["Ignore", ...Object.values(AUTOMATIC)].some((each) => isSameName(each, name));

/** The accounts first, and then the categories. `sign` makes an amount money in. */
export function guessAccounts(
  payments: readonly TablePayment[],
  accounts: readonly string[],
  sign: bigint,
): TableAccount[] {
  const byAccount = groupBy(payments, ({ account }) => nameKey(account));
  const own = accounts.map((name) => ({
    name,
    entries: byAccount.get(nameKey(name))?.length ?? 0,
    ...guessType({ kind: "account", path: [name] }, []),
  }));
  const categories = [...groupBy(payments, ({ category }) => nameKey(category)).values()].flatMap((alike) => {
    const name = singleSpaced(alike[0]?.category ?? "");
    // Left undeclared, `Transfer` pairs its two ends.
    const isPaired = accounts.length > 1 && isSameName(name, "Transfer");
    if (!isAccountName(name) || isProvided(name) || isPaired || accounts.some((each) => isSameName(each, name)))
      return [];
    const use = alike.map(({ account, day, description, amount }) => ({
      entry: {
        file: "",
        day,
        description,
        lines: [{ account: { kind: "account" as const, path: [account] }, amount: sign * amount }],
      },
      amount: -sign * amount,
    }));
    const guess: TypeGuess = soundsLikeOpening([name])
      ? { type: "Equity", isGuessed: true }
      : guessType(categorySource(name), use);
    return [{ name, entries: alike.length, ...guess }];
  });
  const order = (a: TableAccount, b: TableAccount): number =>
    BUILT_IN_NAMES.indexOf(a.type) - BUILT_IN_NAMES.indexOf(b.type) || compareText(nameKey(a.name), nameKey(b.name));
  return [...own.sort(order), ...categories.sort(order)];
}
