import { closingValues, decimalToText } from "../../src/engine/index.ts";
import { compileText, problemsOf } from "../support/books.ts";

export const ACCOUNTS = `account ; Checking ; Bank
account ; Visa ; Card
account ; Savings ; Bank
account ; House ; Asset
account ; Salary ; Income
account ; Food ; Expense`;

/** The `table` row is row 7. */
export const compileTable = (rows, command = "table ; Register ; Checking") =>
  compileText({ sheet1: `${ACCOUNTS}\n${command}`, Register: rows });

/** Without the accounts at 0. */
export const balancesOf = ({ accounts }) =>
  Object.fromEntries(
    accounts
      .map((account) => [account.name, closingValues(account)[0]?.value ?? 0n])
      .filter(([, value]) => value !== 0n)
      .map(([name, value]) => [name, Number(decimalToText(value))]),
  );

export const outcomeOf = (book) => ({ balances: balancesOf(book), problems: problemsOf(book) });
