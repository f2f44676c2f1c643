import type { Role } from "../bookkeeping/index.ts";
import type { Reporting } from "../planning/index.ts";
import { asAt, itemsOf, latestYear } from "./account-items.ts";
import { balancesAt } from "./balance-sheet.ts";
import { accrualNote } from "./basis.ts";
import {
  across,
  type FinancialStatement,
  GAP,
  hasFigures,
  type Item,
  rowOf,
  type Section,
  type StatementPage,
  type TableRow,
  withDoubleEntry,
} from "./table.ts";

/** A section of the balance sheet or the income statement, or a line of one, under the name that it has there. */
type NamedLine = Pick<Item, "label" | "account" | "figures">;

interface Equation {
  readonly heading: string;
  readonly added: readonly NamedLine[];
  readonly taken?: readonly NamedLine[];
  /** What those lines come to. */
  readonly sideLabel: string;
  /** What that must equal. */
  readonly whole: NamedLine;
}

const totalLine = ({ rows, figures }: Section): NamedLine => ({ label: rows.at(-1)?.label ?? "", figures });

const lineRow = ({ label, account, figures }: NamedLine, depth: number): TableRow => ({
  ...rowOf("item", label, figures, depth),
  account,
});

function equationRows(
  { heading, added, taken = [], sideLabel, whole }: Equation,
  columns: readonly string[],
): TableRow[] {
  const side = across(sideLabel, columns, added, taken);
  const figures = across("Difference", columns, [whole], [{ figures: side }]);
  const fails = hasFigures({ figures });
  return [
    rowOf("section", heading),
    ...[...added, ...taken].map((line) => lineRow(line, 2)),
    rowOf("subtotal", sideLabel, side, 1),
    lineRow(whole, 1),
    { ...rowOf("result", "Difference", [...figures, fails ? "Does not hold" : "Holds"], 1), marks: [fails, fails] },
  ];
}

function accountingEquation(reporting: Reporting): FinancialStatement {
  const year = latestYear(reporting);
  const { columns, assets, liabilities, equity, owned } = balancesAt(reporting, [year]);
  const netIncome = owned.at(-1) as Item;
  const earned = (label: string, role: Role): NamedLine => ({
    label,
    figures: across(label, [year.label], itemsOf(reporting, role, [year])),
  });
  const equations: Equation[] = [
    {
      heading: "Assets = Liabilities + Equity",
      added: [liabilities, equity].map(totalLine),
      sideLabel: "Total liabilities and equity",
      whole: totalLine(assets),
    },
    {
      heading: "Equity = Equity accounts + Earnings",
      added: owned.filter((item) => item === netIncome || hasFigures(item)),
      sideLabel: "Equity accounts and earnings",
      whole: totalLine(equity),
    },
    {
      heading: "Net income = Income − Expenses",
      added: [earned("Total income", "income")],
      taken: [earned("Total expenses", "expense")],
      sideLabel: "Income less expenses",
      whole: netIncome,
    },
  ];
  const rows = equations.flatMap((equation) => [GAP, ...equationRows(equation, columns)]).slice(1);
  return {
    title: "Accounting equation",
    subtitle: asAt(reporting, { withIncome: true }),
    tables: [{ corner: "", columns: [...columns, "Check"], rows, note: accrualNote(reporting) }],
  };
}

export const ACCOUNTING_EQUATION: StatementPage = {
  id: "accounting-equation",
  tab: "AccountingEquation",
  make: withDoubleEntry(accountingEquation),
};
