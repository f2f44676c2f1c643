import { isEarned } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { groupBy, sumOfLines } from "../../values/index.ts";
import { type BookLine, bookLines, payeeOf, perCompilation } from "./book-lines.ts";
import type { CategoryType } from "./model.ts";

/** Money in less money out, by payee. */
const netByPayee = perCompilation((compilation) => {
  const payees = groupBy(bookLines(compilation), (line) => payeeOf(line).toLowerCase());
  payees.delete("");
  return new Map([...payees].map(([payee, lines]) => [payee, sumOfLines(lines)]));
});

/** What a new category for some lines that go one way most likely is.  */
export function likelyType(compilation: Compilation, lines: readonly BookLine[]): CategoryType {
  const isIncome = (line: BookLine): boolean =>
    line.direction !== "out" &&
    (isEarned({ ...line, isOnCard: line.account.type.builtIn === "Card" }) ??
      (netByPayee(compilation).get(payeeOf(line).toLowerCase()) ?? line.amount) > 0n);
  return lines.filter(isIncome).length * 2 > lines.length ? "Income" : "Expense";
}
