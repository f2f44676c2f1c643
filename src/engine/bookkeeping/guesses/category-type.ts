// Whether a category is income or an expense, for Review, Move in and the names that a book has yet to declare.
import { type Decimal, sumOfLines } from "../../values/index.ts";
import { soundsLikeIncome } from "./account-words.ts";

/** One payment in a category. */
export interface CategoryUse {
  /** As money in. */
  readonly amount: Decimal;
  readonly description: string;
  readonly isOnCard: boolean;
}

const REFUND =
  /\b(?:refund\w*|rfnd|returns?|returned|revers(?:al|ed)|chargeback|reimburse\w*|rebate|(?:rück)?erstattung|retoure|storno|rembourse\w*|reembolso|devolución|rimborso)\b/i;

const EARNING = /\b(?:payroll|salary|wages?|interest|dividends?|cash ?back|rewards?|pension)\b/i;

/** Nothing for money in that could be either. Money that comes back lessens an expense. */
export function isEarned({ amount, description, isOnCard }: CategoryUse): boolean | undefined {
  if (amount < 0n || REFUND.test(description)) return false;
  if (EARNING.test(description)) return true;
  // Hardly anyone is paid on a credit card.
  return isOnCard ? false : undefined;
}

/** `path` has the category's groups, then its name. */
export function typeOfCategory(path: readonly string[], uses: readonly CategoryUse[]): "Income" | "Expense" {
  const isIncome = soundsLikeIncome(path) || (sumOfLines(uses) > 0n && uses.some((use) => isEarned(use) !== false));
  return isIncome ? "Income" : "Expense";
}
