import type { Place } from "../language/index.ts";
import {
  type Account,
  addDetails,
  carryDetails,
  type CellRef,
  type CheckedLink,
  type CommandReader,
  type CopySource,
  derive,
  INVOICE_NUMBER,
  PAYEE,
  type PostedOrigin,
  type RecordId,
  type RecordKey,
  recordKeyOfDay,
  type RecordRef,
  type RecordsDraft,
  type RowDetails,
  setDetail,
  STANDARD,
  type Sum,
  type TypedSource,
  type Working,
} from "../ledger/index.ts";
import { abs, addTo, type Day, type Decimal } from "../values/index.ts";
import { categoryFieldOf, type Side, sidesOf } from "./accounts.ts";
import type { Invoice } from "./business/model.ts";
import type { Dated } from "./nearest.ts";
import { cannotPost } from "./problems.ts";

/** What goes into one side of a record. */
export type Amount = EnteredAmount | CopySource | Sum;

/** It serves as its cell's source too. */
export interface EnteredAmount extends TypedSource {
  readonly value: Decimal | CheckedLink;
}

export const typedAt = (value: Decimal | CheckedLink, at: Place, working?: () => Working): EnteredAmount => ({
  kind: "typed",
  as: "entry",
  at,
  value,
  working,
});

export const copyOf = (from: CellRef): Amount => ({ kind: "copy", from });

export interface RecordToPost {
  readonly account: Account;
  readonly origin: PostedOrigin;
  readonly rank: number;
  readonly key: RecordKey | undefined;
  /** As text, or the cell to take it from. */
  readonly description: string | CellRef | undefined;
  readonly against: string;
  /** As a row states them. A record that is the other side of another has that one's. */
  readonly details?: RowDetails | undefined;
  /** The one that it makes, or pays. */
  readonly invoice?: Invoice | undefined;
  readonly amounts: Partial<Record<Side, Amount | undefined>>;
}

/** One account's end of a payment between two. */
export interface TransferEnd extends Dated {
  readonly owner: Account;
  /** The account that it names, which may be Transfers. Nothing for a line without a category. */
  readonly named: Account | undefined;
  /** As money in. A linked amount is right only after calculation. */
  amount(): Decimal;
  partner?: TransferEnd;
}

/** An entry whose amounts may not be calculated yet. */
export interface PlannedEntry {
  readonly kind: PostedOrigin["by"];
  readonly at: Place;
  readonly day: Day | undefined;
  readonly rank: number;
  /** Without one, that of its first record. */
  readonly description?: string;
  readonly records: readonly RecordRef[];
  /** By record, for those in Transfers that a Category posted. */
  readonly ends?: readonly (TransferEnd | undefined)[] | undefined;
  /** For an opening balance: the account that has it, which the entry's records are the other side of. */
  readonly opens?: { readonly account: Account; readonly record: RecordId | undefined };
}

export function takesPostings(account: Account): boolean {
  const sides = sidesOf(account);
  return sides !== undefined && !sides.debit.formula && !sides.credit.formula;
}

/** The account in a cell, if it takes postings. `type` is what a fix would declare an unknown one as. */
export function readPostingAccount(cells: CommandReader, key: string, type: string): Account | undefined {
  const account = cells.account(key, () => type);
  return !account || takesPostings(account) ? account : cells.reject(cannotPost(cells.place(key), account.name));
}

/** An entry that a row makes by itself, as a schedule does. */
export interface EntryToPost extends Pick<PlannedEntry, "kind" | "at" | "rank"> {
  readonly day: Day;
  readonly description: string;
  /** Its place among the records of its day. */
  readonly sequence?: number;
}

export interface LineToPost {
  readonly account: Account;
  readonly side: Side;
  readonly amount: Amount;
  readonly details?: RowDetails | undefined;
  readonly invoice?: Invoice | undefined;
}

/** A line of a figure that goes back to a cell. A negative debit is a credit. */
export const lineToPost = (account: Account, debit: Decimal, at: Place, working?: () => Working): LineToPost => ({
  account,
  side: debit < 0n ? "credit" : "debit",
  amount: typedAt(abs(debit), at, working),
});

const MOST_NAMED = 5;

/** The accounts across from one side of an entry. */
export function otherSide(lines: readonly Pick<LineToPost, "account" | "side" | "invoice">[], side: Side): string {
  const [first, second] = lines;
  const only = lines.length === 2 && first?.side !== second?.side && (first?.side === side ? second : first);
  if (only) return only.invoice?.reference ?? only.account.name;
  const names = [
    ...new Set(lines.filter((line) => line.side !== side).map((line) => line.invoice?.reference ?? line.account.name)),
  ];
  return (names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), "…"] : names).join(", ");
}

/** Makes the records of entries, and remembers which belong together. */
export class Poster {
  readonly entries: PlannedEntry[] = [];
  private readonly payments = new Map<Invoice, RecordRef[]>();
  /** By record. */
  private readonly invoices = new Map<Account, Invoice[]>();

  constructor(private readonly draft: RecordsDraft) {}

  /** Nothing if the book has grown too large, or the account takes no postings, which is reported. */
  post({
    account,
    origin,
    rank,
    key,
    description,
    against,
    details,
    invoice,
    amounts,
  }: RecordToPost): RecordRef | undefined {
    const { size, problems, write } = this.draft;
    const sides = sidesOf(account);
    if (!sides || !takesPostings(account)) {
      problems.add(cannotPost(account.at ?? origin.at, account.name));
      return undefined;
    }
    if (!size.reserve(account, 1, () => origin.at)) return undefined;
    const record = write(account).append(origin, rank, key);
    const descriptions = account.fieldAt(STANDARD.Description);
    if (!descriptions.isAmount) {
      if (typeof description === "object")
        derive(descriptions, record, { kind: "copy", from: description }, this.draft);
      else write(descriptions).set(record, description || undefined);
    }
    const others = categoryFieldOf(account);
    if (others && !others.isAmount) write(others).set(record, against || undefined);
    if (amounts.debit) this.fill({ field: sides.debit, record }, amounts.debit);
    if (amounts.credit) this.fill({ field: sides.credit, record }, amounts.credit);
    const ref = { account, record };
    if (details) addDetails(this.draft, ref, details, origin.at);
    if (origin.from) {
      write(account).readFrom(origin.from.account);
      carryDetails(this.draft, origin.from, ref);
    }
    if (invoice?.account === account) this.attach(ref, invoice, origin);
    return ref;
  }

  /** The invoice or bill that a record of Receivable or Payable makes, or pays. */
  invoiceOf({ account, record }: RecordRef): Invoice | undefined {
    return this.invoices.get(account)?.[record];
  }

  /** The records that pay it, refund it or write it off. */
  paymentsOf(invoice: Invoice): readonly RecordRef[] {
    return this.payments.get(invoice) ?? [];
  }

  private attach(ref: RecordRef, invoice: Invoice, { by }: PostedOrigin): void {
    const byRecord = this.invoices.get(ref.account) ?? [];
    byRecord[ref.record] = invoice;
    this.invoices.set(ref.account, byRecord);
    if (by !== invoice.kind) addTo(this.payments, invoice, ref);
    setDetail(this.draft, ref, PAYEE, invoice.party, { ...invoice.at, column: invoice.at.column + 1 });
    setDetail(this.draft, ref, INVOICE_NUMBER, invoice.number, invoice.at);
  }

  /** Posts a whole entry, each line against the accounts of the other side. */
  enter({ kind, at, day, rank, description, sequence }: EntryToPost, lines: readonly LineToPost[]): RecordRef[] {
    const key = recordKeyOfDay(day, sequence);
    const records = lines.flatMap(
      ({ account, side, amount, details, invoice }) =>
        this.post({
          account,
          origin: { kind: "posted", by: kind, at },
          rank,
          key,
          description,
          against: otherSide(lines, side),
          details,
          invoice,
          amounts: { [side]: amount },
        }) ?? [],
    );
    this.entries.push({ kind, at, day, rank, description, records });
    return records;
  }

  private fill({ field, record }: CellRef, amount: Amount): void {
    const cells = this.draft.write(field);
    if (amount.kind !== "typed") derive(field, record, amount, this.draft);
    else if (typeof amount.value !== "bigint") cells.setSource(record, { kind: "link", link: amount.value });
    else {
      cells.set(record, amount.value);
      cells.setSource(record, amount);
    }
  }
}
