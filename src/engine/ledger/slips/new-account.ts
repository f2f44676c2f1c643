// The type to offer for an account that rows name and no row declares. A wrong one would misplace all its money.
import type { CellPlace, Fix, Problem } from "../../language/index.ts";
import type { Account } from "../model.ts";
import { isMoneyAccount } from "../money.ts";
import { insertRow } from "../problems/names.ts";
import { BUILT_IN_NAMES, findBuiltIn } from "../types.ts";

/** Money moves to and from such things too, but they are neither income nor expenses. */
const HOLDS_MONEY =
  /wallet|purse|cash|saving|checking|chequing|current|bank|account|paypal|venmo|card|visa|amex|loan|mortgage|debt|owe|payable|receivable|capital|equity|drawing|owner|equipment|depreciation|deposit|invest|broker|pension|fund|stock|inventory|tax|vat|401|\bira\b|^car$|house/i;
const LENDS = /card|visa|amex|credit/i;

const isCategory = (type: string | undefined): boolean => type === "Income" || type === "Expense";

/** Whether the book has statements, which leave out the accounts of the user's own types. */
export const hasDoubleEntry = (accounts: readonly Account[]): boolean =>
  accounts.some((account) => account.type.builtIn !== undefined && !isMoneyAccount(account));

/**
 * `guesses` has the type that each mention suggests, if it suggests one. Where they and the name agree there is a fix;
 * otherwise the user picks.
 */
export function declarationOffers(
  name: string,
  guesses: readonly (string | undefined)[],
  at: CellPlace,
  isDoubleEntry: boolean,
): Pick<Problem, "fix" | "choices"> {
  const isLeftOut = (type: string): boolean => isDoubleEntry && findBuiltIn(type) === undefined;
  const declare = (type: string): Fix =>
    insertRow(
      at,
      ["account", name, type],
      `Declare ${name}, of type ${type}${isLeftOut(type) ? ", which the statements leave out" : ""}`,
    );
  const types = [...new Set(guesses)].filter((type) => type !== undefined);
  const [type, other] = types;
  if (type === undefined) return {};
  const isDoubtful = isCategory(type)
    ? guesses.includes(undefined) || HOLDS_MONEY.test(name)
    : isLeftOut(type) || (type === "Bank" && LENDS.test(name));
  if (other === undefined && !isDoubtful) return { fix: declare(type) };
  const own = types.filter((each) => findBuiltIn(each) === undefined);
  if (own.length > 0) return { choices: own.map(declare) };
  // A row that takes only a Liability, as `tax` does, knows better than a payment.
  const asked = types.filter((each) => !isCategory(each));
  return {
    choices: (types.includes("Bank") ? ["Bank", "Card"] : [...new Set([...asked, ...BUILT_IN_NAMES])]).map(declare),
  };
}
