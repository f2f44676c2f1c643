// What a business's rows say before any record is made.
import { badValue, BASES, nameKey, RETURN_INTERVALS } from "../../language/index.ts";
import {
  type Account,
  type BuiltInName,
  builtInType,
  type CommandReader,
  type DeclarationDraft,
  DETAIL_FIELDS,
  readRows,
  type SettingsDraft,
  TAX,
  type TypedAmount,
} from "../../ledger/index.ts";
import { addDays, addMonths, type Day, dayOf, dayToText, partsOf } from "../../values/index.ts";
import { takesPostings } from "../poster.ts";
import { type ControlAccounts, readInvoices } from "./invoice-rows.ts";
import type { Invoices } from "./invoices.ts";
import type { Contact, FiledReturn, InvoiceKind, ReturnRule } from "./model.ts";
import { filedBeforeReturns, filedWithoutReturn, overruledReturnRow } from "./problems.ts";
import { TaxCodes } from "./tax-codes.ts";

export interface BusinessSettings {
  readonly controls: ControlAccounts;
  readonly codes: TaxCodes;
  readonly invoices: Invoices;
  /** By the `nameKey` of their names. */
  readonly contacts: ReadonlyMap<string, Contact>;
  readonly returnRule: ReturnRule | undefined;
}

/** Receivable and Payable appear with the rows that need them, and so does the field Tax. */
export function provideForBusiness({ parsed, declarations }: DeclarationDraft): ControlAccounts {
  if (parsed.named("tax").length > 0) declarations.detailFields = [...DETAIL_FIELDS, TAX];
  const provide = (kind: InvoiceKind, name: string, type: BuiltInName, description: string): Account | undefined =>
    parsed.named(kind).length === 0
      ? undefined
      : declarations.provideOwn(
          name,
          builtInType(type),
          description,
          (account) => account.type.builtIn === type && takesPostings(account),
        );
  return {
    invoice: provide("invoice", "Receivable", "Asset", "What customers owe you"),
    bill: provide("bill", "Payable", "Liability", "What you owe suppliers"),
  };
}

function readContact(cells: CommandReader): Contact | undefined {
  const [name, address = "", taxNumber = "", howToPay = ""] = ["name", "address", "taxNumber", "howToPay"].map((key) =>
    cells.text(key),
  );
  return name === undefined ? undefined : { at: cells.place(), name, address, taxNumber, howToPay };
}

export const RETURN_MONTHS = { monthly: 1, quarterly: 3, yearly: 12 };

function readTypedAmount(cells: CommandReader, key: string, label: string): TypedAmount | undefined {
  const value = cells.amount(key);
  return value === undefined ? undefined : { label, value, at: cells.place(key) };
}

function readReturnRule(cells: CommandReader): Omit<ReturnRule, "filed"> | undefined {
  const every = cells.choice("every", RETURN_INTERVALS);
  const [firstMonth = 1, basis = "accrual", from] = [
    cells.month("month"),
    cells.choice("basis", BASES),
    cells.date("from"),
  ];
  const reported = readTypedAmount(cells, "reported", "Reported before");
  return every && cells.isValid
    ? { at: cells.place(), months: RETURN_MONTHS[every], firstMonth, basis, from, reported }
    : undefined;
}

function readFiledReturn(cells: CommandReader): FiledReturn | undefined {
  const [to, due] = [cells.date("date"), readTypedAmount(cells, "amount", "As it was filed")];
  return to === undefined || !due ? undefined : { to, toAt: cells.place("date"), due };
}

export const CONTACT_HANDLERS = { contact: readContact };
export const RETURN_HANDLERS = { taxReturn: readReturnRule };
export const FILING_HANDLERS = { taxFiled: readFiledReturn };

/** The days of the return that holds a day. */
export function returnPeriod(
  { months, firstMonth }: Pick<ReturnRule, "months" | "firstMonth">,
  day: Day,
): { from: Day; to: Day } {
  const { year, month } = partsOf(day);
  const from = dayOf(year, month - ((month - firstMonth + 12) % months), 1);
  return { from, to: addDays(addMonths(from, months), -1) };
}

function readReturns(draft: SettingsDraft): ReturnRule | undefined {
  const { problems, parsed } = draft;
  const [rules, filings] = [readRows(draft, RETURN_HANDLERS), readRows(draft, FILING_HANDLERS)];
  const rule = rules.at(-1);
  const says = ({ months, firstMonth, basis }: (typeof rules)[number]): string =>
    `${months} ${firstMonth % months} ${basis}`;
  for (const each of rules) if (rule && says(each) !== says(rule)) problems.add(overruledReturnRow(each.at, rule.at));
  if (parsed.named("taxReturn").length === 0) for (const { toAt } of filings) problems.add(filedWithoutReturn(toAt));
  if (!rule) return undefined;
  const filed = new Map<Day, FiledReturn>();
  for (const filing of filings) {
    const [{ to }, earlier] = [returnPeriod(rule, filing.to), filed.get(filing.to)];
    if (earlier && earlier.due.value !== filing.due.value) problems.add(overruledReturnRow(earlier.toAt, filing.toAt));
    if (rule.from !== undefined && to < rule.from) problems.add(filedBeforeReturns(filing.toAt, rule.from));
    else if (to === filing.to) filed.set(to, filing);
    else
      problems.add(
        badValue(
          filing.toAt,
          `No return ends on this day. Type the last day of its period, such as ${dayToText(to)}, and not the day on which you sent it.`,
        ),
      );
  }
  return { ...rule, filed: [...filed.values()].sort((a, b) => a.to - b.to) };
}

export function readBusinessSettings(draft: SettingsDraft, controls: ControlAccounts): BusinessSettings {
  const codes = new TaxCodes(draft);
  return {
    controls,
    codes,
    invoices: readInvoices(draft, codes, controls),
    contacts: new Map(readRows(draft, CONTACT_HANDLERS).map((contact) => [nameKey(contact.name), contact])),
    returnRule: readReturns(draft),
  };
}
