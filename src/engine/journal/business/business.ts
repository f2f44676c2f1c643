import {
  type BusinessSettings,
  type Invoice,
  type InvoiceKind,
  owedSign,
  type PostedEntries,
  type TaxCharge,
} from "../../bookkeeping/index.ts";
import type { Account } from "../../ledger/index.ts";
import { compareText, type Day, type Decimal, once } from "../../values/index.ts";
import { type Entry, isOnIncomeStatement, type JournalAccount, type Posting } from "../postings.ts";
import type { Postings } from "../queries.ts";

/** What pays an invoice or a bill, refunds it or writes it off. */
export interface Settlement {
  readonly posting: Posting;
  readonly day: Day;
  /** By how much it lessens what is owed. */
  readonly amount: Decimal;
  /** It goes to Income or Expense, and no money changes hands. */
  readonly isWriteOff: boolean;
}

export interface PostedInvoice {
  readonly invoice: Invoice;
  /** To Receivable or Payable. Nothing for a total of 0. */
  readonly posting: Posting | undefined;
  /** By day. */
  readonly settlements: readonly Settlement[];
}

/** A book's invoices, bills and tax. */
export interface Business extends Pick<BusinessSettings, "contacts" | "returnRule"> {
  /** Receivable and Payable, where the book has the rows that need them. */
  readonly controlAccounts: ReadonlyMap<InvoiceKind, JournalAccount>;
  /** The Liabilities of the `tax` rows. */
  readonly taxAccounts: readonly JournalAccount[];
  readonly taxCharges: readonly TaxCharge[];
  /** Invoices and then bills, each by date. */
  invoices(): ReadonlyMap<Invoice, PostedInvoice>;
}

export function postedBusiness(
  { business: { controls, codes, invoices, contacts, returnRule }, poster, taxCharges }: PostedEntries,
  accountFor: (account: Account) => JournalAccount,
  postings: Postings,
): Business {
  const controlAccounts = new Map<InvoiceKind, JournalAccount>();
  for (const kind of ["invoice", "bill"] as const) {
    const account = controls[kind];
    if (account) controlAccounts.set(kind, accountFor(account));
  }
  const taxAccounts = [...codes.accounts].map(accountFor);
  const passing = new Set([...controlAccounts.values(), ...taxAccounts]);
  const writesOff = ({ postings: all }: Entry): boolean =>
    all.some(isOnIncomeStatement) && all.every((each) => isOnIncomeStatement(each) || passing.has(each.account));

  function postedInvoices(): Map<Invoice, PostedInvoice> {
    const sorted = invoices.all.toSorted((a, b) => compareText(b.kind, a.kind) || a.day - b.day);
    const posted = new Map(
      sorted.map((invoice) => [
        invoice,
        { invoice, posting: undefined as Posting | undefined, settlements: [] as Settlement[] },
      ]),
    );
    for (const account of controlAccounts.values())
      for (const posting of postings.postings({ account })) {
        const { from, entry, amount } = posting;
        const invoice = "record" in from && entry.kind !== "loose" ? poster.invoiceOf(from) : undefined;
        const own = invoice && posted.get(invoice);
        if (!own) continue;
        if (entry.kind === invoice.kind) own.posting = posting;
        else
          own.settlements.push({
            posting,
            day: posting.day ?? invoice.day,
            amount: -owedSign(invoice) * amount,
            isWriteOff: writesOff(entry),
          });
      }
    return posted;
  }
  return { controlAccounts, taxAccounts, taxCharges, contacts, returnRule, invoices: once(postedInvoices) };
}
