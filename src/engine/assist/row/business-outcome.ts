// What the rows of a business did.
import { debitOf, describeInvoice, type Invoice, type TaxCharge } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { finalItemOf, settledBy, settledParts, signed, type TaxReturn, taxReturnsOf } from "../../journal/index.ts";
import { cellText, type Command, type CommandIn, isSameName, placeOf } from "../../language/index.ts";
import type { RecordRef } from "../../ledger/index.ts";
import { abs, counted, dayToText, formatAmount, listed, sum } from "../../values/index.ts";
import { perCompilation } from "../categories/book-lines.ts";
import type { RowSubject } from "./bank-outcome.ts";
import { isInRow } from "./row-index.ts";

const invoicesByRow = perCompilation(
  ({ bookkeeping }) =>
    new Map(
      bookkeeping.business.invoices.all.flatMap((invoice) =>
        invoice.lines.map(({ command }) => [command, invoice] as const),
      ),
    ),
);

function standingOf({ journal, bookkeeping }: Compilation, invoice: Invoice): string {
  const [posted, open] = [journal.business.invoices().get(invoice), bookkeeping.openAmounts.of(invoice)];
  const done = (posted ? settledParts(finalItemOf(posted)) : []).map(({ amount, how }) => `${amount} is ${how}`);
  if (open === 0n) return `${listed([...done, done.length > 0 ? "nothing is open" : "Nothing is open"])}.`;
  if (open < 0n !== invoice.total < 0n) return `${listed(done)}, which is ${formatAmount(abs(open))} too much.`;
  if (open < 0n) return `${listed([...done, `${formatAmount(-open)} is left to set off or refund`])}.`;
  const late = (journal.today ?? invoice.due) - invoice.due;
  const due = `due on ${dayToText(invoice.due)}${late > 0 ? `, ${counted(late, "day")} before the book's day` : ""}`;
  return `${listed([...done, `${formatAmount(open)} is open`])}, ${due}. The Category ${invoice.reference} pays it.`;
}

function invoiceOutcome({ compilation, command }: RowSubject): string[] {
  const invoice = invoicesByRow(compilation).get(command);
  if (!invoice) return ["It is not counted until each of its lines can be read."];
  const { lines, total } = invoice;
  const tax = sum(lines.map((line) => line.tax));
  const parts = lines.length > 1 ? ` in ${lines.length} lines` : "";
  return [
    `${describeInvoice(invoice)} comes to ${formatAmount(total)}${parts}, with ${tax === 0n ? "no tax" : `${formatAmount(tax)} of tax`}.`,
    standingOf(compilation, invoice),
  ];
}

/** What is still open of the items that some records pay. */
export function paymentOutcome(compilation: Compilation, made: readonly RecordRef[]): string[] {
  return [...new Set(made.flatMap((ref) => settledBy(compilation.journal, ref) ?? []))].map((invoice) => {
    const open = compilation.bookkeeping.openAmounts.of(invoice);
    const left =
      open === 0n
        ? "nothing is open"
        : open < 0n !== invoice.total < 0n
          ? `${formatAmount(abs(open))} is overpaid`
          : `${formatAmount(abs(open))} is open`;
    return `${describeInvoice(invoice)} gets it, and ${left}.`;
  });
}

function contactOutcome({ compilation, row }: RowSubject): string[] {
  const name = row.text(row.columnOf("name"));
  const isTitle = ({ spec, row: { cells } }: Command): boolean =>
    spec.name === "title" && isSameName(cellText(cells[1]), name);
  if (compilation.commands.some(isTitle)) return ["It is your own business, at the top of each printed invoice."];
  const own = compilation.bookkeeping.business.invoices.all.filter(({ party }) => isSameName(party, name));
  return [
    own.length > 0
      ? `${counted(own.length, "invoice or bill has", "invoices or bills have")} this name.`
      : "No invoice or bill has this name yet, and it is not the book's title.",
  ];
}

function taxOfCharges(charges: readonly TaxCharge[]): string[] {
  if (charges.length === 0) return ["No invoice, bill or payment bears it yet."];
  const taxOf = (isCharged: boolean): string => {
    const own = charges.filter(({ isSale, rate }) => (isCharged ? isSale || rate.isReverse : !isSale));
    return formatAmount(sum(own.map(({ tax, isSale }) => (tax ? signed(isSale ? -1 : 1, debitOf(tax)) : 0n))));
  };
  return [`On ${counted(charges.length, "line")}, ${taxOf(true)} of tax is charged and ${taxOf(false)} reclaimed.`];
}

const returnText = ({ label, due: { value } }: TaxReturn): string =>
  `For ${label}, ${formatAmount(abs(value))} is ${value < 0n ? "to be refunded" : "due"}.`;

function returnsOutcome({ compilation: { journal }, command }: RowSubject): string[] {
  const { rule, returns = [] } = taxReturnsOf(journal) ?? {};
  if (!rule || !isInRow(rule.at, placeOf(command))) return ["It works out no return."];
  const open = returns.filter(({ filed }) => !filed);
  return [
    `It works out ${counted(returns.length, "return")}, with ${returns.length - open.length} marked as sent.`,
    ...open.slice(0, 1).map(returnText),
  ];
}

function filingOutcome({ compilation: { journal }, command }: RowSubject): string[] {
  const own = taxReturnsOf(journal)?.returns.find(({ filed }) => filed && isInRow(filed.toAt, placeOf(command)));
  if (!own) return ["It marks no return."];
  const { change, due } = own;
  const now =
    change.value === 0n ? "The book gives the same." : `The book now gives ${formatAmount(due.value + change.value)}.`;
  return [`${returnText(own)} ${now}`];
}

export const BUSINESS_OUTCOMES: Record<CommandIn<"Invoices and tax">, (subject: RowSubject) => string[]> = {
  invoice: invoiceOutcome,
  bill: invoiceOutcome,
  contact: contactOutcome,
  tax: ({ compilation, command }) =>
    taxOfCharges(compilation.journal.business.taxCharges.filter(({ rate }) => isInRow(rate.at, placeOf(command)))),
  taxOn: ({ compilation, row }) => {
    const account = row.account();
    const own = compilation.journal.business.taxCharges.filter(({ net }) => net.some((ref) => ref.account === account));
    return account ? taxOfCharges(own).map((text) => `${account.name}, under all of its codes: ${text}`) : [];
  },
  taxReturn: returnsOutcome,
  taxFiled: filingOutcome,
};
