import { nameKey } from "../language/index.ts";
import { type Day, dayOf } from "../values/index.ts";
import type { Account, Field } from "./model.ts";

/** A `Bank` or a `Card`: its records have Plus, Minus and a Category. */
export const isMoneyAccount = (account: Pick<Account, "type">): boolean => moneyKindOf(account) !== undefined;

export const moneyKindOf = ({ type: { builtIn } }: Pick<Account, "type">): "Bank" | "Card" | undefined =>
  builtIn === "Bank" || builtIn === "Card" ? builtIn : undefined;

/** A payment is on a statement within this many days of its date in the book, before or after. */
export const DAYS_TO_CLEAR = 5;

const FIRST_REAL_DAY = dayOf(1900, 1, 1);

/** EAT's users date an opening balance in a year such as 1777. */
export const isOpeningDay = (day: Day | undefined): boolean => day !== undefined && day < FIRST_REAL_DAY;

const MOST_STEPS = 4;

/** What a field gains for each unit of `source`, if its formula only adds and subtracts. */
export function weightIn(field: Field | undefined, source: Field, steps = MOST_STEPS): number {
  if (field === source) return 1;
  const text = field?.formula?.text.replace(/\s/g, "");
  if (!field || text === undefined || steps === 0) return 0;
  if (!/^[\p{L}\d_+-]{1,200}$/u.test(text)) return NaN;
  const terms = [...text.matchAll(/(-?)([^+-]+)/g)];
  return terms.reduce(
    (total, [, minus, name = ""]) => total + (minus ? -1 : 1) * weightIn(field.account.field(name), source, steps - 1),
    0,
  );
}

/** The running balance that follows these fields for money in and out, and -1 if it shows what is owed. */
export function balanceOf(plus: Field, minus: Field): { readonly field: Field; readonly factor: bigint } | undefined {
  const running = plus.account.fields.filter(({ formula }) => formula?.isRunning && !formula.restartsWithKey);
  const following = running.filter(
    (field) =>
      Math.abs(weightIn(field, plus)) === 1 && (plus === minus || weightIn(field, minus) === -weightIn(field, plus)),
  );
  const field = following.find(({ name }) => nameKey(name) === "balance") ?? following[0];
  return field && { field, factor: BigInt(weightIn(field, plus)) };
}

/** For the name of a built-in type. */
export const isMoneyType = (type: string | undefined): boolean => type === "Bank" || type === "Card";
