// Holds a OneBook's open items, tax returns, income and cash flow against the old book's.
import { describeInvoice } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { isOnIncomeStatement, normalSign, RETURN_BOXES, signed } from "../../journal/index.ts";
import { CASH_FLOW_SECTIONS, nameKey, quote } from "../../language/index.ts";
import { isMoneyAccount } from "../../ledger/index.ts";
import { earningsJournal } from "../../planning/index.ts";
import { cashFlowsOf } from "../../statements/index.ts";
import { type Day, dayToText, type Decimal, formatAmount } from "../../values/index.ts";
import type { Kept } from "./keep/kept.ts";
import { dayOfReturns, partReturns, returnsOn } from "./keep/taxed.ts";
import type { Difference } from "./proof.ts";

/** Amounts by the words that name them, each with the accounts whose records may mend it. */
class NamedAmounts {
  readonly byName = new Map<string, { readonly value: Decimal; readonly accounts: readonly string[] }>();

  add(what: string, value: Decimal, accounts: readonly { readonly name: string }[]): void {
    this.byName.set(what, { value: this.of(what) + value, accounts: accounts.map(({ name }) => name) });
  }

  of(what: string): Decimal {
    return this.byName.get(what)?.value ?? 0n;
  }
}

/** What is open as the period starts, and each change to it, give Owed on any day. */
function addOpenItems(figures: NamedAmounts, { journal }: Compilation, from: number): void {
  for (const { invoice, settlements } of journal.business.invoices().values()) {
    const name = `${describeInvoice(invoice)}, due on ${dayToText(invoice.due)},`;
    const changes = [
      { day: invoice.day, amount: invoice.total },
      ...settlements.map(({ day, amount }) => ({ day, amount: -amount })),
    ];
    for (const { day, amount } of changes) {
      const what = day < from ? `what is open of ${name}` : `the change on ${dayToText(day)} to ${name}`;
      figures.add(what, amount, [invoice.account]);
    }
  }
}

function addReturns(figures: NamedAmounts, compiled: Compilation, today: Day | undefined, from: number): void {
  const { taxCharges, taxAccounts } = compiled.journal.business;
  const accounts = [...taxAccounts, ...new Set(taxCharges.flatMap(({ net }) => net.map(({ account }) => account)))];
  for (const own of returnsOn(compiled, today)?.returns.filter(({ to }) => to >= from) ?? []) {
    const byRate = own.byRate.flatMap((each) => RETURN_BOXES.map((box) => each[box]));
    for (const { label, value } of [...byRate, own.correction, own.due])
      figures.add(`the tax return's ${quote(label)}`, value, accounts);
  }
}

/** By day, payee and tags, so that every column of an income statement or a breakdown follows. */
function addEarnings(figures: NamedAmounts, compiled: Compilation, from: number): void {
  const isBrokenDown = compiled.plans.dimensions.size > 0;
  for (const posting of earningsJournal(compiled).postings({})) {
    const { day, account, amount } = posting;
    if (day === undefined || day < from || !isOnIncomeStatement(posting)) continue;
    const names = isBrokenDown ? [posting.details.payee, ...posting.details.tags].filter(Boolean) : [];
    const under = names.length > 0 ? ` under ${quote(nameKey(names.join(", ")))}` : "";
    figures.add(`${account.name} on ${dayToText(day)}${under}`, signed(normalSign(account.role), amount), [account]);
  }
}

function addCashFlows(figures: NamedAmounts, compiled: Compilation, from: number): void {
  const flows = cashFlowsOf(compiled);
  const banks = compiled.accounts.filter(isMoneyAccount);
  for (const [index, year] of flows?.years.entries() ?? [])
    for (const section of year.from >= from ? CASH_FLOW_SECTIONS : [])
      figures.add(
        `the ${section} cash flow from ${dayToText(year.from)}`,
        flows?.[section].figures[index]?.value ?? 0n,
        banks,
      );
}

/** The first figure of the open period that differs, once for each account whose records may mend it. */
export function findBusinessDifferences(
  original: Compilation,
  rebuilt: Compilation,
  kept: Kept | undefined,
): Difference[] {
  const { controlAccounts, taxAccounts } = original.journal.business;
  if (controlAccounts.size + taxAccounts.length === 0) return [];
  const from = kept?.wholeFrom ?? -Infinity;
  const today = kept ? dayOfReturns(kept) : original.journal.today;
  const returnsFrom = (kept && partReturns(kept)?.from) ?? -Infinity;
  const [was, is] = [original, rebuilt].map((compiled) => {
    const figures = new NamedAmounts();
    addOpenItems(figures, compiled, from);
    addReturns(figures, compiled, today, returnsFrom);
    addEarnings(figures, compiled, from);
    addCashFlows(figures, compiled, from);
    return figures;
  }) as [NamedAmounts, NamedAmounts];
  const [what, figure] = [...was.byName, ...is.byName].find(([name]) => was.of(name) !== is.of(name)) ?? [];
  if (!what || !figure) return [];
  const text = `${what} would be ${formatAmount(is.of(what))} instead of ${formatAmount(was.of(what))}`;
  const own = figure.accounts.flatMap((name) => original.account(name) ?? []);
  return (own.length > 0 ? own : original.accounts).map((account) => ({ account, at: undefined, text }));
}
