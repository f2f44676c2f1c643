import type { Role } from "../bookkeeping/index.ts";
import type { Figure, Term } from "../ledger/index.ts";
import type { Decimal } from "../values/index.ts";

export type Sign = Term["sign"];
export type Total = Extract<Figure, { kind: "total" }>;

/** What turns a debit into a figure that is positive in the role's normal direction. */
export const normalSign = (role: Role): Sign => (role === "asset" || role === "expense" ? 1 : -1);

export const signed = (sign: Sign, value: Decimal): Decimal => (sign === 1 ? value : -value);

/** The sum of some totals, less others. */
export function totalOf(label: string, added: readonly Total[], taken: readonly Total[] = []): Total {
  const sum = (totals: readonly Total[]): Decimal => totals.reduce((all, { value }) => all + value, 0n);
  const terms = (sign: Sign, totals: readonly Total[]): Term[] =>
    totals.filter(({ value }) => value !== 0n).map((figure) => ({ sign, figure }));
  return {
    kind: "total",
    label,
    value: sum(added) - sum(taken),
    terms: () => [...terms(1, added), ...terms(-1, taken)],
  };
}

/** A total of one figure, which Explain leads on to. */
export const totalOfFigure = (label: string, value: Decimal, figure: Figure | undefined): Total => ({
  kind: "total",
  label,
  value,
  terms: () => (figure ? [{ sign: 1, figure }] : []),
});
