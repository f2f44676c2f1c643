// What is worth saying about the returns, as they were filed and paid.
import { TAX_NAME } from "../../bookkeeping/index.ts";
import { finding, type ProblemLog } from "../../language/index.ts";
import { isMoneyType } from "../../ledger/index.ts";
import { addDays, formatAmount, withThousands } from "../../values/index.ts";
import type { Journal } from "../journal.ts";
import { isOnIncomeStatement } from "../postings.ts";
import { MOST_RETURNS, type TaxReturn, taxReturnsOf } from "./tax-returns.ts";

/** Most tax offices want their money within two months. */
const DAYS_TO_PAY_TAX = 70;
const TAX_OFFICE = /(?:^|[^a-z])(?:hmrc|ato|ird|cra|irs|revenue|finanzamt|belastingdienst|dgfip|tax)(?![a-z])/i;

/** The tax was never income or a cost, so its payment belongs in the tax account. */
function checkTaxPaidAsCost(journal: Journal, problems: ProblemLog, { to, due, label, byRate }: TaxReturn): void {
  const taxAccount = byRate[0]?.rate.account.name;
  const dates = { from: addDays(to, 1), to: addDays(to, DAYS_TO_PAY_TAX) };
  for (const account of taxAccount ? journal.accounts.filter(({ type }) => isMoneyType(type)) : [])
    for (const { amount, description, entry } of journal.postings({ ...dates, account })) {
      const isTax = amount === -due.value && (TAX_OFFICE.test(description) || TAX_NAME.test(description));
      const other = isTax ? entry.postings.find(isOnIncomeStatement)?.account.name : undefined;
      if (other)
        problems.add(
          finding(
            "odd-tax",
            entry.at,
            () =>
              `This has the amount of the return for ${label}, but goes to ${other}. If it settles that return, give it the category ${taxAccount}, or it changes the profit and the tax still shows as open.`,
          ),
        );
    }
}

export function checkTaxReturns(journal: Journal, problems: ProblemLog): void {
  const { rule, returns = [], isTooMany } = taxReturnsOf(journal) ?? {};
  if (!rule) return;
  if (isTooMany)
    return problems.add(
      finding(
        "too-large",
        rule.at,
        () =>
          `This would make over ${withThousands(MOST_RETURNS)} returns, so none was worked out. Look for a mistyped year.`,
      ),
    );

  for (const each of returns) checkTaxPaidAsCost(journal, problems, each);
  for (const { filed, change, due, to, byRate, label } of returns) {
    if (!filed || change.value === 0n) continue;
    if (byRate.length === 0 && change.value === -due.value)
      problems.add(
        finding(
          "odd-date",
          filed.toAt,
          () =>
            `The book has no tax in ${label}, so all of this return is taken back in the next. Check the date. If it is from before the book began, remove the row.`,
        ),
      );
    if (change.value === -2n * due.value)
      problems.add(
        finding(
          "odd-sign",
          filed.due.at,
          () =>
            `The book gives ${formatAmount(-due.value)} for this return, so the next one would correct it by twice as much. Type a refund with a minus sign, and tax to pay without one.`,
        ),
      );
    const next = returns.find((each) => each.from > to && !each.filed);
    problems.add(
      finding(
        "tax-correction",
        filed.due.at,
        () =>
          `The book now gives ${formatAmount(due.value + change.value)} for this return. It stays as it was filed, and ${formatAmount(change.value)} is a correction in ${next ? `the return for ${next.label}` : "a later return"}.`,
      ),
    );
  }
}
