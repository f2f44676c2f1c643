import { debitOf, roleOf } from "../../bookkeeping/index.ts";
import { type Cell, type CommandSpec, dateCell, firstRepeatedColumn, isSameName } from "../../language/index.ts";
import {
  type Account,
  type Field,
  type Header,
  IMPORT_ID,
  isDatePart,
  isMoneyAccount,
  KEY_PART,
  keyPartNumber,
  readKeyPart,
  type RecordId,
  STANDARD,
  type TypedOrigin,
} from "../../ledger/index.ts";
import { partsOf } from "../../values/index.ts";
import { accountOption, fieldOption, isTypeable, methodsOf } from "../candidates.ts";
import { askPayer, isRepeatRow, payersIn, sequenceCell } from "./bills.ts";
import type { Form, Gap } from "./form.ts";

/** What a row whose Year is `link` reads, and where it puts that. */
interface Borrowing {
  readonly sequence: Cell;
  readonly link: Cell | Gap;
  readonly into: Field;
}

function lastTyped(account: Account): { readonly record: RecordId; readonly origin: TypedOrigin } | undefined {
  for (const record of account.records.toReversed()) {
    const origin = account.origin(record);
    if (origin.kind === "typed" && !origin.lender && !account.isImported(record)) return { record, origin };
  }
  return undefined;
}

const NO_SEQUENCE = readKeyPart(undefined, KEY_PART.sequence);

function lastSequence(account: Account): string | undefined {
  const last = lastTyped(account);
  return last && account.key(last.record)?.[KEY_PART.sequence];
}

/** A view is filled by copies, and a category by the other side of a payment: a record typed there has no other side. */
function takesRecords(account: Account): boolean {
  const [last, isPlain] = [lastTyped(account), !roleOf(account) || isMoneyAccount(account)];
  // Elsewhere a record without an amount is only a marker, and one with an amount would lack its other side.
  return last ? isPlain || debitOf({ account, record: last.record }) !== 0n : isPlain && !account.isTarget;
}

/** Free on every day, because a row that borrows dates takes every record with its SeqNumber. */
function nextSequence(account: Account): number {
  const field = account.fieldAt(STANDARD.SeqNumber);
  return 1 + account.records.reduce((most, record) => Math.max(most, keyPartNumber(String(field.get(record))) || 0), 0);
}

/** The date is written as the account's last record has it: in three cells, in one, or not at all. */
function dateFields(account: Account, borrows: boolean): Field[] {
  const { Year, Month, Date, SeqNumber } = STANDARD;
  const last = lastTyped(account);
  const isUndated = account.keyFields.length > 0 && last !== undefined && !account.key(last.record);
  const hasParts =
    last?.origin.layout.includes(account.fieldAt(Year)) ||
    (!last && account.keyFields.some(({ index }) => isDatePart(index)));
  const indexes = borrows
    ? [Year, SeqNumber]
    : isUndated
      ? []
      : hasParts
        ? [Year, Month, Date, SeqNumber]
        : [Date, SeqNumber];
  return indexes.map((index) => account.fieldAt(index));
}

function usualFields(account: Account, borrows: boolean): Field[] {
  const own = account.fields.filter(
    (field) => field.index > STANDARD.Marker && !(account.type.builtIn && field.name === "Against"),
  );
  const keys = account.keyFields.filter((field) => !isDatePart(field.index));
  return [...new Set([...dateFields(account, borrows), ...keys, ...own, account.fieldAt(STANDARD.Description)])].filter(
    isTypeable,
  );
}

function gapFor(field: Field): Gap {
  const isCategory = field.name === "Category" && isMoneyAccount(field.account);
  const kind = field.isAmount ? "amountOrLink" : isCategory ? "category" : "value";
  return { label: field.name, kind, optional: !field.account.keyFields.includes(field) };
}

/** `borrowing` is for a row that repeats, and `sequence` for a record that such a row is to find. */
function slotsFor(
  form: Form,
  fields: readonly (Field | null | undefined)[],
  { borrowing, sequence }: { readonly borrowing?: Partial<Borrowing>; readonly sequence?: Cell },
): (Cell | Gap)[] {
  const { year, month, date } = partsOf(form.today);
  const hasYear = fields.some((field) => field?.index === STANDARD.Year);
  return Array.from(fields, (field) => {
    if (!field || !isTypeable(field) || field.index === STANDARD.Marker) return undefined;
    if (field === borrowing?.into) return borrowing.link;
    if (!isDatePart(field.index)) return gapFor(field);
    const own = hasYear ? [year, month, date] : [undefined, undefined, dateCell(form.today)];
    if (field.index !== STANDARD.SeqNumber) return (borrowing ? ["link"] : own)[field.index - STANDARD.Year];
    return borrowing
      ? (borrowing.sequence ?? { label: "SeqNumber of the record to read", kind: "integer" })
      : (sequence ?? nextSequence(field.account));
  });
}

function askBorrowing(form: Form, account: Account, fields: readonly (Field | null | undefined)[]): Partial<Borrowing> {
  const payers = payersIn(form.ledger);
  // A second row for the same records would pay each of them twice.
  const isPaid = (other: Account): boolean =>
    payers.some(({ lender, sequence }) => lender === other && sequence === (lastSequence(other) ?? sequence));
  // Such a row acts on month tabs alone.
  const isInReach = (other: Account): boolean => lastTyped(other)?.origin.tab.isRepeat ?? true;
  const others = form.ledger.accounts.filter(
    (other) =>
      other !== account && other.at && !other.isTarget && takesRecords(other) && !isPaid(other) && isInReach(other),
  );
  const bills = others.filter((other) => !roleOf(other) && lastSequence(other) !== NO_SEQUENCE);
  const usual = bills.find(lastTyped) ?? bills[0];
  const lender = form.ledger.account(
    form.ask("lender", "Take the date and amount from", others.map(accountOption), usual?.name) ?? "",
  );
  const readable = lender?.fields.filter((field) => field.index > STANDARD.Marker) ?? [];
  const read = form.ask(
    "reads",
    "Its field",
    readable.map(fieldOption),
    (readable.find((field) => field.isAmount) ?? readable[0])?.name,
  );
  const fillable = fields.flatMap((field) =>
    field && field.index > STANDARD.Marker && isTypeable(field) ? [field] : [],
  );
  const likely =
    fillable.find(({ name }) => name === "Minus") ?? fillable.find((field) => field.isAmount) ?? fillable[0];
  const into = account.field(form.ask("into", "Put it into", fillable.map(fieldOption), likely?.name) ?? "");
  if (!lender || !read) return { into, link: { label: "Link to the amount", kind: "amountOrLink" } };
  const sequence = lastSequence(lender);
  return { sequence: sequence && sequenceCell(sequence), link: `LNK|${lender.name}|${read}`, into };
}

function freeMethod(form: Form, account: Account): string {
  const taken = methodsOf(form.ledger, account);
  for (let number = 1; ; number++)
    if (!taken.some(({ value }) => isSameName(value, `Way${number}`))) return `Way${number}`;
}

/** An imported line's header would make a typed row pass for one. `needed` are the fields that the row must fill. */
function askHeader(form: Form, account: Account, needed: readonly string[]): Header | undefined {
  const has = ({ layout }: Header, name: string): boolean => layout.some((field) => field?.name === name);
  const headers = form.ledger.headers.filter(
    (header) => header.account === account && !has(header, IMPORT_ID) && needed.every((name) => has(header, name)),
  );
  const options = methodsOf(form.ledger, account).filter(({ value }) => headers.some(({ method }) => method === value));
  const usual = headers.find(({ layout }) => layout === lastTyped(account)?.origin.layout) ?? headers[0];
  const method = form.ask("method", "Header", options, usual?.method);
  return headers.find((header) => header.method === method);
}

/** A header made for a `Repeat` row has only a Year, which would date a record on 1 January. */
function neededFields(account: Account, { kind }: CommandSpec, sequence: Cell): string[] {
  if (kind === "setting") return ["Year", "SeqNumber"];
  if (kind !== "event") return [];
  const last = lastTyped(account)?.origin.layout.flatMap((field) => field?.name ?? []);
  const finest = last ? ["Date", "Month", "Year"].find((name) => last.includes(name)) : "Date";
  return [finest ?? [], sequence === undefined ? [] : "SeqNumber"].flat();
}

function busiest(accounts: readonly Account[]): Account | undefined {
  const weight = (account: Account): number => (lastTyped(account) ? account.records.length : 0);
  return accounts.map((account) => ({ account, weight: weight(account) })).sort((a, b) => b.weight - a.weight)[0]
    ?.account;
}

/** Fills the commands that add records, and their headers. False if the book has no account yet. */
export function fillRecordRows(form: Form, spec: CommandSpec): boolean {
  const accounts = form.ledger.accounts.filter((account) => account.at && takesRecords(account));
  const account = form.ledger.account(
    form.ask("account", "Account", accounts.map(accountOption), busiest(accounts)?.name) ?? "",
  );
  if (!account) return false;
  const { name } = spec;
  const borrows = isRepeatRow(spec);
  const hasPairs = spec.repeated?.length === 2;
  const sequence = spec.kind === "event" ? askPayer(form, account) : undefined;
  const header =
    hasPairs || name === "AddHeader" ? undefined : askHeader(form, account, neededFields(account, spec, sequence));
  const fields = header?.layout.slice(firstRepeatedColumn(spec)) ?? usualFields(account, borrows);
  const names = Array.from(fields, (field) => field?.name);
  const values = slotsFor(form, fields, {
    borrowing: borrows ? askBorrowing(form, account, fields) : undefined,
    sequence,
  });
  if (borrows) {
    form.needsRepeatTab = false;
    form.note = 'It acts on every tab whose name starts with "repeat".';
  }

  if (hasPairs) {
    form.addRow([name, account.name, ...names.flatMap((field, index) => [field, values[index]])]);
    return true;
  }
  const method = header?.method ?? freeMethod(form, account);
  if (!header) form.addRow(["AddHeader", account.name, method, ...names]);
  if (name !== "AddHeader") form.addRow([name, account.name, method, ...(name === "VirtualHeader" ? names : values)]);
  return true;
}
