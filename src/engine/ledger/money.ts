import { type Day, dayOf } from "../values/index.ts";
import type { Account } from "./model.ts";

/** A `Bank` or a `Card`: its records have Plus, Minus and a Category. */
export const isMoneyAccount = (account: Pick<Account, "type">): boolean => moneyKindOf(account) !== undefined;

export const moneyKindOf = ({ type: { builtIn } }: Pick<Account, "type">): "Bank" | "Card" | undefined =>
  builtIn === "Bank" || builtIn === "Card" ? builtIn : undefined;

/** A payment is on a statement within this many days of its date in the book, before or after. */
export const DAYS_TO_CLEAR = 5;

const FIRST_REAL_DAY = dayOf(1900, 1, 1);

/** EAT's users date an opening balance in a year such as 1777. */
export const isOpeningDay = (day: Day | undefined): boolean => day !== undefined && day < FIRST_REAL_DAY;
