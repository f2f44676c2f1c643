// The checks of invoices and tax that need figures.
import { columnOfKey, type Place, placeOf, readDay } from "../../language/index.ts";
import {
  type Account,
  type CalculatedDraft,
  type Draft,
  isMoneyAccount,
  isOpeningDay,
  placeOfRecord,
  type RecordRef,
} from "../../ledger/index.ts";
import { abs, type Day, type Decimal, sum } from "../../values/index.ts";
import { debitOf, roleOf } from "../accounts.ts";
import { parseSplit } from "../category.ts";
import type { Movement } from "../movements.ts";
import type { Poster } from "../poster.ts";
import type { Schedule } from "../recurring/schedule-rows.ts";
import { ruledTextOf } from "../rule.ts";
import { checkCountedTwice, type PostedPayments } from "./counted-twice.ts";
import { checkInvoiceSlips } from "./invoice-slips.ts";
import { type Invoice, owedSign, type TaxCharge } from "./model.ts";
import { partyTest } from "./numbers.ts";
import { checkPartPayments } from "./part-payments.ts";
import { OpenAmounts } from "./payments.ts";
import {
  namesAnother,
  overpaidInvoice,
  paidBackwards,
  paidLongBefore,
  paidWithoutTax,
  percentageAsTax,
  postDated,
  startsFarAhead,
  takenAsRefund,
} from "./problems.ts";

interface CheckedEntries extends PostedPayments {
  readonly movements: readonly Movement[];
  readonly today: () => Day | undefined;
  readonly asOf: Day | undefined;
  readonly schedules: readonly Schedule[];
  readonly taxCharges: readonly TaxCharge[];
}

/** At the payment after which it is never again within the total. */
function checkOverpaid({ problems }: Draft, invoice: Invoice, poster: Poster): void {
  const way = invoice.total < 0n ? -1n : 1n;
  const size = way * invoice.total;
  const dayOfRef = ({ account, record }: RecordRef): number => account.day(record) ?? 0;
  const payments = poster
    .paymentsOf(invoice)
    .toSorted((a, b) => dayOfRef(a) - dayOfRef(b) || a.account.rank(a.record) - b.account.rank(b.record));
  let paid = 0n;
  let cause: RecordRef | undefined;
  for (const payment of payments) {
    paid -= way * owedSign(invoice) * debitOf(payment);
    cause = paid < 0n || paid > size ? (cause ?? payment) : undefined;
  }
  if (!cause) return;
  const at = placeOfRecord(cause);
  problems.add(paid > size ? overpaidInvoice(at, invoice, paid - size) : paidBackwards(at, invoice, -paid));
}

/** Most of a year: a deposit may be paid so early, but hardly all of an invoice. */
const LONG_BEFORE = 270;

function checkPaidEarly({ problems }: Draft, invoice: Invoice, poster: Poster): void {
  for (const payment of poster.paymentsOf(invoice)) {
    const day = payment.account.day(payment.record) ?? invoice.day;
    if (invoice.day - day > LONG_BEFORE && !isOpeningDay(day) && abs(debitOf(payment)) === abs(invoice.total))
      problems.add(paidLongBefore(placeOfRecord(payment), invoice));
  }
}

/** An amount that included its tax was typed as the amount before it, so the tax was added again. */
function checkGrossAsNet({ problems }: Draft, invoice: Invoice, open: Decimal): void {
  const { lines, total } = invoice;
  const [line] = lines.filter(({ tax, isGross, statedTax }) => tax !== 0n && !isGross && !statedTax);
  if (line && open !== total && open === sum(lines.map(({ tax }) => tax)))
    problems.add(paidWithoutTax(line.price.at, invoice, total - open));
}

/** One valid number for another, where the bank's words and the amount both tell. */
function checkWrongNumbers({ problems }: Draft, { entries, poster }: CheckedEntries, open: OpenAmounts): void {
  for (const { at, records } of entries) {
    const money = records.find(({ account }) => isMoneyAccount(account));
    const [invoice, second] = money ? records.flatMap((ref) => poster.invoiceOf(ref) ?? []) : [];
    if (!money || !invoice || second || open.of(invoice) === 0n) continue;
    const isNamed = partyTest(ruledTextOf(money));
    if (isNamed(invoice)) continue;
    const other = open
      .payableBy(money)
      .find((each) => isNamed(each) && owedSign(each) * open.of(each) === debitOf(money));
    if (other) problems.add(namesAnother(at, invoice, other));
  }
}

/** A change of rate is known a year or two ahead. */
const FURTHEST_START = 3 * 365;

function checkFirstDays({ problems, parsed }: Draft, { today }: CheckedEntries): void {
  for (const command of parsed.named("tax", "taxOn")) {
    const column = columnOfKey(command.spec, "from");
    const from = readDay(command.row.cells[column]);
    if (from !== undefined && from - (today() ?? from) > FURTHEST_START)
      problems.add(startsFarAhead(placeOf(command, column), from));
  }
}

/** Without `asOf` the book's day is a guess, and Owed and the returns stop at it. */
function notePostDated(
  { problems }: Draft,
  { asOf, business, entries, poster, taxCharges, today }: CheckedEntries,
): void {
  const taxed = business.returnRule ? taxCharges : [];
  const day = asOf === undefined && business.invoices.all.length + taxed.length > 0 ? today() : undefined;
  if (day === undefined) return;
  const taxedLater = new Set(taxed.filter((charge) => charge.day > day).map((charge) => charge.day));
  for (const { at, day: own = day, records } of entries)
    if (own > day && (taxedLater.has(own) || records.some((ref) => poster.invoiceOf(ref))))
      return problems.add(postDated(at, day));
}

/** Nothing tells the sale of a machine from a refund of its price. */
function noteAssetRefunds({ problems }: Draft, { business, taxCharges }: CheckedEntries): void {
  for (const {
    invoice,
    net: [line],
    tax,
  } of business.returnRule ? taxCharges : [])
    if (!invoice && tax && line && roleOf(line.account) === "asset" && debitOf(line) < 0n)
      problems.add(takenAsRefund(placeOfRecord(line), line.account.name));
}

export const TAX_NAME = /(?:^|[^a-z])(?:vat|gst|hst|mwst|ust|tva|iva|btw|sales ?tax)(?![a-z])/i;

function checkPercentages(draft: Draft, { movements, schedules, business }: CheckedEntries): void {
  const check = (account: Account | undefined, at: Place): void => {
    if (
      account &&
      (business.codes.accounts.has(account) || (account.type.builtIn === "Liability" && TAX_NAME.test(account.name)))
    )
      draft.problems.add(percentageAsTax(at, account.name));
  };
  for (const { category } of movements)
    if (typeof category === "object")
      for (const { account, percent } of category.parts) if (percent !== undefined) check(account, category.at);
  for (const { toText, toAt } of schedules)
    for (const { name, amountText } of parseSplit(toText))
      if (amountText?.includes("%")) check(draft.declarations.account(name), toAt);
}

export function checkBusiness(draft: CalculatedDraft, posted: CheckedEntries): OpenAmounts {
  const { business, poster } = posted;
  const open = new OpenAmounts(business.invoices, poster, posted.fees);
  for (const invoice of business.invoices.all) {
    checkPaidEarly(draft, invoice, poster);
    if (open.of(invoice) === 0n) continue;
    checkOverpaid(draft, invoice, poster);
    checkGrossAsNet(draft, invoice, open.of(invoice));
  }
  if (business.invoices.all.length > 0) checkPartPayments(draft, posted, open, checkCountedTwice(draft, posted, open));
  if (!open.isEmpty) checkWrongNumbers(draft, posted, open);
  checkInvoiceSlips(draft, business);
  checkFirstDays(draft, posted);
  notePostDated(draft, posted);
  noteAssetRefunds(draft, posted);
  checkPercentages(draft, posted);
  return open;
}
