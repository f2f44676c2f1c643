// Makes the entry of each invoice and bill.
import { type Place, placeOf, rankOf } from "../../language/index.ts";
import {
  type Account,
  type CellRef,
  recordKeyOfDay,
  type RecordRef,
  sumOf,
  type TypedAmount,
  type Working,
} from "../../ledger/index.ts";
import type { Decimal } from "../../values/index.ts";
import { opposite, type Side, sidesOf } from "../accounts.ts";
import { lineToPost, otherSide, type Poster } from "../poster.ts";
import type { Invoices } from "./invoices.ts";
import {
  describeInvoice,
  type Invoice,
  type InvoiceLine,
  owedSign,
  rateInput,
  rateText,
  type TaxCharge,
  type TaxRate,
} from "./model.ts";
import { taxIn } from "./tax-codes.ts";

const inputsOfLine = ({ price, quantity }: InvoiceLine): TypedAmount[] => (quantity ? [quantity, price] : [price]);

// A closure that was made beside the records would keep all that was in use for them.
const netWorking = (line: InvoiceLine) => (): Working => {
  const { quantity, isGross, rate, statedTax, tax } = line;
  const amount = quantity ? "The quantity times the price, rounded to the cent" : "The amount, to the cent";
  const taken = isGross && rate && tax !== 0n ? [statedTax ?? rateInput(rate)] : [];
  return {
    method: `${amount}${taken.length > 0 ? ", less the tax that it includes" : ""}.`,
    inputs: [...inputsOfLine(line), ...taken],
  };
};

const taxWorking = (line: InvoiceLine, rate: TaxRate) => (): Working => {
  const of = line.isGross && !rate.isReverse ? "that the amount includes" : "on the amount";
  return {
    method: `The tax at ${rateText(rate)} ${of}, rounded to the cent.`,
    inputs: [...inputsOfLine(line), rateInput(rate)],
  };
};

function postInvoice(poster: Poster, invoice: Invoice, charges: TaxCharge[]): void {
  const { kind, day, lines, party, total } = invoice;
  const [key, description, sign] = [recordKeyOfDay(day), describeInvoice(invoice), owedSign(invoice)];
  const details = { Payee: party };
  const records: RecordRef[] = [];
  const cells: Record<Side, CellRef[]> = { debit: [], credit: [] };
  for (const line of lines) {
    const { command, net, rate, price, statedTax } = line;
    const origin = { kind: "posted", by: kind, at: placeOf(command) } as const;
    const post = (
      account: Account,
      debit: Decimal,
      at: Place,
      working?: () => Working,
      isInTotal = true,
    ): RecordRef | undefined => {
      const { side, amount } = lineToPost(account, debit, at, working);
      const ref = poster.post({
        account,
        origin,
        rank: rankOf(command),
        key,
        description: line.description ? `${description}: ${line.description}` : description,
        against: isInTotal ? invoice.account.name : account.name,
        details: line.tags ? { ...details, Tags: line.tags } : details,
        amounts: side === "debit" ? { debit: amount } : { credit: amount },
      });
      const field = sidesOf(account)?.[side];
      if (ref) records.push(ref);
      if (ref && field && isInTotal) cells[side].push({ field, record: ref.record });
      return ref;
    };
    const own = post(
      line.account,
      -sign * net,
      price.at,
      line.quantity || net !== price.value ? netWorking(line) : undefined,
    );
    if (!own || !rate) continue;
    const isReversed = rate.isReverse && kind === "bill";
    const tax = isReversed ? (statedTax ? statedTax.value * (net < 0n ? -1n : 1n) : taxIn(net, rate)) : line.tax;
    const postTax = (debit: Decimal): RecordRef | undefined =>
      tax === 0n
        ? undefined
        : post(
            rate.account,
            debit,
            (statedTax ?? price).at,
            statedTax ? undefined : taxWorking(line, rate),
            !isReversed,
          );
    charges.push({ rate, day, isSale: kind === "invoice", net: [own], tax: postTax(-sign * tax), invoice });
    if (isReversed) postTax(-tax);
  }
  const [{ command }] = lines as [InvoiceLine];
  const [at, rank] = [placeOf(command), rankOf(command)];
  const side = sign * total < 0n ? "credit" : "debit";
  const owed = poster.post({
    account: invoice.account,
    origin: { kind: "posted", by: kind, at },
    rank,
    key,
    description,
    against: otherSide(
      lines.map(({ account }) => ({ account, side: opposite(side) })),
      side,
    ),
    invoice,
    amounts: { [side]: sumOf("rest", cells[opposite(side)], cells[side]) },
  });
  poster.entries.push({ kind, at, day, rank, description, records: (owed ? [owed] : []).concat(records) });
}

/** Gives the tax that their lines bear. */
export function postInvoices(poster: Poster, invoices: Invoices): TaxCharge[] {
  const charges: TaxCharge[] = [];
  for (const invoice of invoices.all) postInvoice(poster, invoice, charges);
  return charges;
}
