// The accounts that appear by themselves.
import {
  type Account,
  type BuiltInName,
  builtInType,
  type DeclarationDraft,
  type Draft,
  isMoneyAccount,
} from "../ledger/index.ts";
import { AUTOMATIC, roleOf } from "./accounts.ts";
import type { ControlAccounts } from "./business/invoice-rows.ts";
import { provideForBusiness } from "./business/settings.ts";
import { provideValueChanges } from "./worth/values.ts";

/** The accounts that double entry may need. */
export type AutomaticAccounts = Readonly<Record<keyof typeof AUTOMATIC, Account | undefined>>;

/** Nothing for a book without double entry: one that has no Asset, Liability, Equity, Income or Expense account. */
function provideAutomaticAccounts({ declarations }: DeclarationDraft): AutomaticAccounts | undefined {
  if (!declarations.accounts.some((account) => roleOf(account) && !isMoneyAccount(account))) return undefined;
  const provide = (key: keyof typeof AUTOMATIC, type: BuiltInName, description: string): Account | undefined =>
    declarations.provide(AUTOMATIC[key], builtInType(type), description);
  return {
    uncategorizedIn: provide("uncategorizedIn", "Income", "Money in without a category"),
    uncategorizedOut: provide("uncategorizedOut", "Expense", "Money out without a category"),
    transfers: provide("transfers", "Asset", "Payments between accounts; should come to 0"),
    openingBalances: provide("openingBalances", "Equity", "The other side of opening balances"),
  };
}

export interface ProvidedAccounts {
  readonly automatic: AutomaticAccounts | undefined;
  readonly valueChanges: Account | undefined;
  readonly controls: ControlAccounts;
}

/** An invoice starts double entry, and a `value` row alone does not, so the order matters. */
export const provideAccounts = (draft: DeclarationDraft): ProvidedAccounts => ({
  controls: provideForBusiness(draft),
  automatic: provideAutomaticAccounts(draft),
  valueChanges: provideValueChanges(draft),
});

/** The accounts that belong in the report: those that appear by themselves do so only when they are needed. */
export function neededAccounts(
  { declarations: { accounts } }: Draft,
  automatic: AutomaticAccounts | undefined,
): Account[] {
  const isNeeded = (account: Account): boolean =>
    account.records.length > 0 ||
    account.isTarget ||
    account.fields.some((field) => field.initial) ||
    accounts.some((other) => other.reads.has(account));
  const provided = Object.values(automatic ?? {});
  return accounts.filter((account) => account.at || !provided.includes(account) || isNeeded(account));
}
