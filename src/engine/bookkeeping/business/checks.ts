// The checks of invoices and tax that need figures.
import type { Place } from "../../language/index.ts";
import {
  type Account,
  type CalculatedDraft,
  type Draft,
  isMoneyAccount,
  placeOfRecord,
  type RecordRef,
} from "../../ledger/index.ts";
import { debitOf, isFeeRecord, roleOf } from "../accounts.ts";
import { parseSplit } from "../category.ts";
import type { Fees } from "../fees/fees.ts";
import type { Movement } from "../movements.ts";
import type { PlannedEntry, Poster } from "../poster.ts";
import type { Schedule } from "../recurring/schedule-rows.ts";
import { type Invoice, owedSign } from "./model.ts";
import { OpenAmounts } from "./payments.ts";
import { overpaidInvoice, paidBackwards, paymentCountsTwice, percentageAsTax } from "./problems.ts";
import { referenceFix } from "./reference-fix.ts";
import type { BusinessSettings } from "./settings.ts";

interface CheckedEntries {
  readonly business: BusinessSettings;
  readonly poster: Poster;
  readonly fees: Fees;
  readonly entries: readonly PlannedEntry[];
  readonly movements: readonly Movement[];
  readonly schedules: readonly Schedule[];
  readonly automatic: Readonly<Record<"uncategorizedIn" | "uncategorizedOut", Account | undefined>> | undefined;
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

/** A payment that goes to Income or Expense counts a second time what its invoice has counted. */
function checkCountedTwice(draft: Draft, { entries, automatic, poster }: CheckedEntries, open: OpenAmounts): void {
  const isUnsorted = (account: Account): boolean =>
    account === automatic?.uncategorizedIn || account === automatic?.uncategorizedOut;
  for (const entry of entries) {
    const money = entry.records.find(({ account }) => isMoneyAccount(account));
    const payable = money && entry.kind !== "opening" ? open.payableBy(money) : [];
    if (!money || payable.length === 0 || entry.records.some((ref) => poster.invoiceOf(ref) || isUnsorted(ref.account)))
      continue;
    for (const invoice of payable) {
      const countsAgain = ({ account }: RecordRef): boolean =>
        roleOf(account) === (invoice.kind === "invoice" ? "income" : "expense") ||
        invoice.lines.some((line) => line.account === account);
      const other = entry.records.find((ref) => !isFeeRecord(ref) && countsAgain(ref))?.account;
      if (!other) continue;
      draft.problems.add(
        paymentCountsTwice(entry.at, invoice, other.name, () => referenceFix(draft, entry, money, other, invoice)),
      );
      break;
    }
  }
}

const TAX_NAME = /(?:^|[^a-z])(?:vat|gst|hst|mwst|ust|tva|iva|btw|sales ?tax)(?![a-z])/i;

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
  for (const invoice of business.invoices.all) if (open.of(invoice) !== 0n) checkOverpaid(draft, invoice, poster);
  if (!open.isEmpty) checkCountedTwice(draft, posted, open);
  checkPercentages(draft, posted);
  return open;
}
