// Which bank lines pay which invoices, where nobody has said so.
import { nameKey } from "../../language/index.ts";
import { DAYS_TO_CLEAR, isMoneyAccount, placeOfRecord, type RecordRef, type RecordsDraft } from "../../ledger/index.ts";
import { type Day, type Decimal, groupBy, once, oncePer, sum, sumOfLines } from "../../values/index.ts";
import { categorizedAccounts, categoryFieldOf, debitOf, type Sides, sidesOf, takesCategory } from "../accounts.ts";
import { giveCategory, sharesOf } from "../category.ts";
import type { Fees } from "../fees/fees.ts";
import type { Foresight } from "../foresight.ts";
import { movementOf } from "../movements.ts";
import type { Poster } from "../poster.ts";
import { ruledTextOf } from "../rule.ts";
import type { Invoices } from "./invoices.ts";
import { type Invoice, owedSign } from "./model.ts";
import { MOST_RIVALS, partyTest, surelyNames } from "./numbers.ts";
import { takenByInvoice } from "./problems.ts";

/** A payment, by how much it lessens what is owed. */
interface KnownPayment {
  readonly day: Day | undefined;
  readonly amount: Decimal;
}

/** A card may be charged a few days before the date on the bill. */
export const isIssuedBy = (invoice: Invoice, day: Day): boolean => invoice.day - DAYS_TO_CLEAR <= day;

/** What is left of an invoice, for lines that come in the order of their days. */
class Remainder {
  private afterAll: Decimal;
  private soFar: Decimal;
  /** The latest first. */
  private readonly coming: KnownPayment[];

  constructor(total: Decimal, paid: readonly KnownPayment[]) {
    this.afterAll = total - sumOfLines(paid);
    this.soFar = total - sumOfLines(paid.filter(({ day }) => day === undefined));
    this.coming = paid.filter(({ day }) => day !== undefined).sort((a, b) => (b.day as Day) - (a.day as Day));
  }

  /** Whether a payment is all that is open on its day, or all that the others leave. */
  isSettledBy(day: Day, amount: Decimal): boolean {
    while ((this.coming.at(-1)?.day ?? Infinity) <= day) this.soFar -= this.coming.pop()?.amount ?? 0n;
    return amount === this.afterAll || amount === this.soFar;
  }

  pay(amount: Decimal): void {
    this.afterAll -= amount;
    this.soFar -= amount;
  }
}

export interface PayingLine extends RecordRef {
  readonly invoice: Invoice;
}

/** Before the rules: gives its category to each line that has an open item's number and its open amount. */
export function matchInvoices(
  draft: RecordsDraft,
  invoices: Invoices,
  poster: Poster,
  foresight: Foresight,
  fees: Fees,
): PayingLine[] {
  if (invoices.all.length === 0) return [];
  const typed: RecordRef[] = [];
  const lines: { ref: RecordRef; day: Day; named: Invoice[] }[] = [];
  for (const account of categorizedAccounts(draft.declarations.accounts)) {
    const field = categoryFieldOf(account);
    for (const record of account.records) {
      if (!field || field.isDeferred(record) || field.isInError(record) || !takesCategory(account, record)) continue;
      const [ref, day, category] = [{ account, record }, account.day(record), field.get(record)];
      const named = category === undefined && isMoneyAccount(account) ? invoices.numberedIn(ruledTextOf(ref)) : [];
      if (typeof category === "string" && category.includes("#")) typed.push(ref);
      else if (day !== undefined && named.length > 0) lines.push({ ref, day, named });
    }
  }
  if (lines.length === 0) return [];

  const amountOf = (ref: RecordRef): Decimal =>
    (foresight.requireAmountOf(ref, sidesOf(ref.account) as Sides) ?? 0n) + fees.amountOf(ref);
  const paid = new Map<Invoice, KnownPayment[]>();
  for (const invoice of new Set(lines.flatMap(({ named }) => named)))
    paid.set(
      invoice,
      poster
        .paymentsOf(invoice)
        .map((ref) => ({ day: ref.account.day(ref.record), amount: -owedSign(invoice) * amountOf(ref) })),
    );
  for (const ref of typed) {
    const movement = movementOf(draft, ref, foresight, invoices, fees);
    if (typeof movement?.category !== "object") continue;
    const { parts } = movement.category;
    sharesOf(
      parts.slice(0, -1).map(({ amount = 0n }) => amount),
      amountOf(ref),
      !movement.isIn,
    ).forEach((share, index) => {
      const invoice = parts[index]?.invoice;
      if (invoice) paid.get(invoice)?.push({ day: movement.day, amount: owedSign(invoice) * share });
    });
  }
  const remainderOf = oncePer((invoice: Invoice) => new Remainder(invoice.total, paid.get(invoice) ?? []));
  return lines
    .sort((a, b) => a.day - b.day)
    .flatMap(({ ref, day, named }) => {
      const amount = amountOf(ref);
      const fitting = named.filter(
        (each) => amount !== 0n && isIssuedBy(each, day) && remainderOf(each).isSettledBy(day, owedSign(each) * amount),
      );
      const [invoice, rival] = fitting.length > 1 ? fitting.filter(partyTest(ruledTextOf(ref))) : fitting;
      if (!invoice || rival) return [];
      remainderOf(invoice).pay(owedSign(invoice) * amount);
      giveCategory(draft, ref, invoice.reference, invoice.at);
      draft.problems.add(takenByInvoice(placeOfRecord(ref), invoice));
      return { ...ref, invoice };
    });
}

/** What is still open of each invoice, once the book is calculated. */
export class OpenAmounts {
  private readonly open = new Map<Invoice, Decimal>();
  /** As money in, the oldest first. */
  private readonly byAmount: ReadonlyMap<Decimal, readonly Invoice[]>;
  /** Each customer's and each supplier's open items, the oldest first. */
  readonly byParty: () => readonly (readonly Invoice[])[];

  constructor(
    private readonly invoices: Invoices,
    poster: Poster,
    private readonly fees: Fees,
  ) {
    for (const invoice of invoices.all) {
      const open = invoice.total + owedSign(invoice) * sum(poster.paymentsOf(invoice).map(debitOf));
      if (open !== 0n) this.open.set(invoice, open);
    }
    const unpaid = [...this.open.keys()].sort((a, b) => a.day - b.day);
    this.byAmount = groupBy(unpaid, (invoice) => owedSign(invoice) * this.of(invoice));
    this.byParty = once(() => [...groupBy(unpaid, ({ kind, party }) => `${kind} ${nameKey(party)}`).values()]);
  }

  get isEmpty(): boolean {
    return this.open.size === 0;
  }

  /** Negative for one that is overpaid, and for a credit note. */
  of(invoice: Invoice): Decimal {
    return this.open.get(invoice) ?? 0n;
  }

  /** The open items that a Bank or Card record may pay, the likeliest first: by its amount, or in part by a number in it. */
  payableBy(ref: RecordRef): Invoice[] {
    const [day, amount, text] = [ref.account.day(ref.record), debitOf(ref) + this.fees.amountOf(ref), ruledTextOf(ref)];
    if (day === undefined) return [];
    const named = this.invoices.numberedIn(text).filter((each) => owedSign(each) * this.of(each) * amount > 0n);
    // Where very many are open for one amount, the oldest stand for them all.
    const sized = this.byAmount.get(amount)?.slice(0, MOST_RIVALS) ?? [];
    const told = sized.filter(partyTest(text));
    const byNumber = named.filter((each) => surelyNames(text, each) || owedSign(each) * this.of(each) === amount);
    return [...new Set([...byNumber, ...told, ...sized])].filter((each) => isIssuedBy(each, day));
  }
}
