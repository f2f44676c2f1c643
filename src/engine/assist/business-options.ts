// What a business's book has to choose from: tax codes, customers and suppliers, and the items that are still open.
import {
  debitOf,
  type Invoice,
  type InvoiceKind,
  invoiceName,
  isIssuedBy,
  MOST_RIVALS,
  owedSign,
  partyWord,
  ruledTextOf,
} from "../bookkeeping/index.ts";
import type { Compilation } from "../compile.ts";
import { cellText, nameKey } from "../language/index.ts";
import { isMoneyAccount, type Ledger, type RecordRef } from "../ledger/index.ts";
import { abs, type Decimal, formatAmount, groupBy, tellingWords } from "../values/index.ts";
import { perCompilation } from "./categories/book-lines.ts";
import type { Option } from "./templates/model.ts";

export function taxCodeOptions({ commands }: Ledger): Option[] {
  const rows = commands.flatMap(({ spec, row: { cells } }) => (spec.name === "tax" ? [cells] : []));
  return [...groupBy(rows, (cells) => nameKey(cellText(cells[1]))).values()].flatMap(([first]) => {
    const value = cellText(first?.[1]);
    return value === "" ? [] : { value };
  });
}

export const NO_TAX_OPTION: Option = { value: "none", detail: "It is outside the tax" };

/** The customers, the suppliers or both, the latest first. */
export function partyNames({ bookkeeping: { business } }: Compilation, kind?: InvoiceKind): string[] {
  const own = business.invoices.all.filter((each) => each.kind === (kind ?? each.kind)).sort((a, b) => b.day - a.day);
  return [...groupBy(own, ({ party }) => nameKey(party)).values()].flatMap(([latest]) => latest?.party ?? []);
}

/** Its value is the Category that pays it, and its detail reads `Invoice 101, Acme, 640.00 open`. */
export function openItemOption({ bookkeeping }: Compilation, invoice: Invoice): Required<Option> {
  const open = bookkeeping.openAmounts.of(invoice);
  const state = open < 0n && invoice.total >= 0n ? "overpaid" : "open";
  return {
    value: invoice.reference,
    detail: `${invoiceName(invoice)}, ${invoice.party}, ${formatAmount(abs(open))} ${state}`,
  };
}

/** The latest first. */
export const openInvoices = perCompilation(({ bookkeeping: { business, openAmounts } }): readonly Invoice[] =>
  business.invoices.all.filter((invoice) => openAmounts.of(invoice) !== 0n).sort((a, b) => b.day - a.day),
);

/** The open items that a record may pay, the likeliest first. */
export const payableBy = ({ bookkeeping: { openAmounts } }: Compilation, ref: RecordRef): Invoice[] =>
  openAmounts.isEmpty || !isMoneyAccount(ref.account) ? [] : openAmounts.payableBy(ref);

const partyKey = (moneyIn: Decimal, word: string): string => `${moneyIn > 0n ? "+" : "-"}${word}`;

const openByParty = perCompilation((compilation) =>
  groupBy(openInvoices(compilation).toReversed(), (each) =>
    partyKey(owedSign(each) * compilation.bookkeeping.openAmounts.of(each), partyWord(each) ?? ""),
  ),
);

/** The open items of a party that a record names, the oldest first: it may pay a part of one, or several at once. */
export function openWithPartyOf(compilation: Compilation, ref: RecordRef): Invoice[] {
  const { openAmounts } = compilation.bookkeeping;
  const [day, amount] = [ref.account.day(ref.record), debitOf(ref)];
  if (openAmounts.isEmpty || !isMoneyAccount(ref.account) || day === undefined || amount === 0n) return [];
  return tellingWords(ruledTextOf(ref))
    .flatMap((word) => openByParty(compilation).get(partyKey(amount, word))?.slice(0, MOST_RIVALS) ?? [])
    .filter((each) => isIssuedBy(each, day));
}
