import type { Compilation } from "../../compile.ts";
import { groupBy, sumOfLines } from "../../values/index.ts";
import { type BookLine, bookLines, payeeOf, perCompilation } from "./book-lines.ts";
import type { CategoryType } from "./model.ts";

const REFUND =
  /\b(?:refund\w*|rfnd|returns?|returned|revers(?:al|ed)|chargeback|reimburse\w*|rebate|(?:rück)?erstattung|retoure|storno|rembourse\w*|reembolso|devolución|rimborso)\b/i;
const EARNING = /\b(?:payroll|salary|wages?|interest|dividends?|cash ?back|rewards?|pension)\b/i;

/** Money in less money out, by payee. */
const netByPayee = perCompilation((compilation) => {
  const payees = groupBy(bookLines(compilation), (line) => payeeOf(line).toLowerCase());
  payees.delete("");
  return new Map([...payees].map(([payee, lines]) => [payee, sumOfLines(lines)]));
});

/** What a new category for some lines that go one way most likely is. Money that comes back lessens an expense. */
export function likelyType(compilation: Compilation, lines: readonly BookLine[]): CategoryType {
  const isEarned = (line: BookLine): boolean => {
    if (line.direction === "out" || REFUND.test(line.description)) return false;
    if (EARNING.test(line.description)) return true;
    // Hardly anyone is paid on a credit card.
    if (line.account.type.builtIn === "Card") return false;
    return (netByPayee(compilation).get(payeeOf(line).toLowerCase()) ?? line.amount) > 0n;
  };
  return lines.filter(isEarned).length * 2 > lines.length ? "Income" : "Expense";
}
