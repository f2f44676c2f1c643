import {
  breakdownsOf,
  type CashFlowSection,
  cashFlowsOf,
  type Decimal,
  type Reporting,
  type Role,
  sumOfLines,
  valueToText,
} from "../engine/index.ts";
import type { BreakdownResult, CashFlowResult, Result } from "./result-types.ts";

function cashFlowResults(reporting: Reporting): CashFlowResult[] {
  const flows = cashFlowsOf(reporting);
  if (!flows || reporting.calendar().closingDay === undefined) return [];
  return flows.years.map(({ from }, index) => {
    const net = (section: CashFlowSection): string => valueToText(flows[section].figures[index]?.value);
    return {
      from: valueToText(from),
      operating: net("operating"),
      investing: net("investing"),
      financing: net("financing"),
    };
  });
}

const breakdownResults = (reporting: Reporting): BreakdownResult[] =>
  breakdownsOf(reporting).flatMap(({ by, columns }) =>
    columns.map(({ name, postings }) => {
      const debits = (role: Role): Decimal => sumOfLines(postings.filter(({ account }) => account.role === role));
      return { by, name, income: valueToText(-debits("income")), expenses: valueToText(debits("expense")) };
    }),
  );

/** The members of a result that follow the report's years and period. An empty one is left out. */
export function statementResults(reporting: Reporting): Pick<Result, "cashFlow" | "breakdown"> {
  const [cashFlow, breakdown] = [cashFlowResults(reporting), breakdownResults(reporting)];
  return { ...(cashFlow.length > 0 && { cashFlow }), ...(breakdown.length > 0 && { breakdown }) };
}
