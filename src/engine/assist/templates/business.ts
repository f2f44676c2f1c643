// The templates of invoices and tax. Where a row needs another that the book lacks, that one comes with it.
import { RETURN_MONTHS, returnPeriod } from "../../bookkeeping/index.ts";
import { taxReturnsOf } from "../../journal/index.ts";
import {
  BASES,
  type Cell,
  cellPlaceText,
  type CellSpec,
  cellText,
  type CommandIn,
  type CommandSpec,
  dateCell,
  nameKey,
  placeOf,
  RETURN_INTERVALS,
  valueToCell,
} from "../../language/index.ts";
import { addDays, formatAmount, listed, MONTH_NAMES } from "../../values/index.ts";
import { NO_TAX_OPTION, partyNames, taxCodeOptions } from "../business-options.ts";
import { accountOption, plainOptions } from "../candidates.ts";
import { nextInvoiceNumber } from "../invoices/next-number.ts";
import { choiceOptions } from "../row/choices.ts";
import { type Form, specOf } from "./form.ts";
import type { Option } from "./model.ts";
import { offeredAccounts } from "./offers.ts";

const MOST_PARTIES = 200;
const [FIRST_TAX_ACCOUNT, FIRST_CODE, FIRST_TITLE] = ["Sales Tax", "Standard", "My business"];

/** Adds a row with the cells that are known, by their keys. The others are left to the user. */
function addKnown(form: Form, { name, cells }: CommandSpec, known: Readonly<Record<string, Cell>>): void {
  form.addRow([name, ...cells.map((cell) => known[cell.key] ?? cell)]);
}

function askAccount(form: Form, spec: CommandSpec, more: readonly Option[] = [], usual?: string): string | undefined {
  const cell = spec.cells.find(({ kind }) => kind === "account") as CellSpec;
  const options = offeredAccounts(form.ledger, spec.name, cell).map(accountOption);
  return form.ask(spec.name === "tax" ? "taxAccount" : cell.key, cell.label, [...more, ...options], usual);
}

function fillInvoice(form: Form, spec: CommandSpec): void {
  const { ledger, today } = form;
  const kind = spec.name === "invoice" ? "invoice" : "bill";
  const parties = plainOptions(partyNames(ledger, kind).slice(0, MOST_PARTIES));
  const codes = taxCodeOptions(ledger);
  addKnown(form, spec, {
    date: dateCell(today),
    number: kind === "invoice" ? nextInvoiceNumber(ledger) : undefined,
    party: form.ask("party", kind === "invoice" ? "Customer" : "Supplier", parties),
    account: askAccount(form, spec),
    code: form.ask("code", "Tax code", codes.length > 0 ? [...codes, NO_TAX_OPTION] : []),
  });
  form.note = "For a further line, add a row with the same date, number and name.";
}

function fillContact(form: Form, spec: CommandSpec): void {
  const { commands, bookkeeping } = form.ledger;
  const title = cellText(commands.findLast((each) => each.spec.name === "title")?.row.cells[1]);
  const options = [
    ...(title === "" ? [] : [{ value: title, detail: "Your own business" }]),
    ...plainOptions(partyNames(form.ledger, "invoice")),
  ].filter(({ value }) => !bookkeeping.business.contacts.has(nameKey(value)));
  const isBusiness = commands.some((each) => each.spec.group === spec.group);
  // In any other book, a contact row is a command only under the book's title.
  if (!isBusiness && title === "") {
    addKnown(form, spec, { name: FIRST_TITLE });
    form.note = "Type the name of your business in both rows.";
    return form.addRow(["title", FIRST_TITLE]);
  }
  addKnown(form, spec, {
    name: form.ask("name", "Name", options.slice(0, MOST_PARTIES), isBusiness ? undefined : title),
  });
}

function addRate(form: Form, code?: string): void {
  const spec = specOf("tax");
  const [known] = form.ledger.bookkeeping.business.codes.accounts;
  const isNew = !known && !form.ledger.account(FIRST_TAX_ACCOUNT);
  const more = isNew ? [{ value: FIRST_TAX_ACCOUNT, detail: "A new account" }] : [];
  const account = askAccount(form, spec, more, known?.name ?? FIRST_TAX_ACCOUNT);
  addKnown(form, spec, { code, account });
  if (isNew && account === FIRST_TAX_ACCOUNT) form.addRow(["account", account, "Liability"]);
}

function fillRate(form: Form): void {
  addRate(form);
  const codes = taxCodeOptions(form.ledger).map(({ value }) => value);
  if (codes.length > 0)
    form.note = `To change the rate of ${listed(codes)}, type that code and the day from which the new rate holds.`;
}

function fillTaxOn(form: Form, spec: CommandSpec): void {
  const account = askAccount(form, spec);
  const codes = taxCodeOptions(form.ledger);
  const code = codes.length === 0 ? FIRST_CODE : form.ask("code", "Tax code", codes, codes[0]?.value);
  const isUsed = (form.ledger.account(account ?? "")?.records.length ?? 1) > 0;
  addKnown(form, spec, { account, code, from: isUsed ? dateCell(form.today) : undefined });
  if (codes.length === 0) addRate(form, FIRST_CODE);
  if (isUsed) form.note = "It holds from today. With an earlier day, the tax is taken out of earlier payments too.";
}

const askInterval = (form: Form): string | undefined =>
  form.ask("every", "How often", plainOptions(RETURN_INTERVALS), "quarterly");

function fillReturn(form: Form, spec: CommandSpec): void {
  const known = form.ledger.commands.findLast((each) => each.spec === spec);
  if (known) {
    // A second row that said otherwise would change returns that were sent.
    form.addRow(known.row.cells);
    form.note = `The book has this row already, at ${cellPlaceText(placeOf(known))}. To change the returns, type over it.`;
    return;
  }
  addKnown(form, spec, {
    every: askInterval(form),
    month: form.ask("month", "First month", plainOptions(MONTH_NAMES)),
    basis: form.ask("basis", "Basis", choiceOptions({ choices: BASES }), "accrual"),
  });
}

function fillFiling(form: Form, spec: CommandSpec): void {
  const { rule, returns = [] } = taxReturnsOf(form.ledger.journal) ?? {};
  const open = returns.filter(({ filed }) => !filed);
  const options = open.map(({ label, due }) => ({ value: label, detail: `${formatAmount(due.value)} due` }));
  const label = form.ask("period", "Return", options, options[0]?.value);
  const chosen = open.find((each) => each.label === label);
  form.note = "If you sent another amount, type that one: the difference is a correction in the next return.";
  if (chosen) return addKnown(form, spec, { date: dateCell(chosen.to), amount: valueToCell(chosen.due.value) });

  const answer = rule ? undefined : askInterval(form);
  const every = RETURN_INTERVALS.find((each) => each === answer) ?? "quarterly";
  const periods = rule ?? { months: RETURN_MONTHS[every], firstMonth: 1 };
  const last = rule?.filed.at(-1)?.to;
  const day = last === undefined ? addDays(returnPeriod(periods, form.today).from, -1) : addDays(last, 1);
  // The book has no tax in that period, so its own figure is 0.
  addKnown(form, spec, { date: dateCell(returnPeriod(periods, day).to), amount: 0 });
  if (!rule) form.addRow(["taxReturn", every]);
}

export const BUSINESS_TEMPLATES: Record<CommandIn<"Invoices and tax">, (form: Form, spec: CommandSpec) => void> = {
  invoice: fillInvoice,
  bill: fillInvoice,
  contact: fillContact,
  tax: fillRate,
  taxOn: fillTaxOn,
  taxReturn: fillReturn,
  taxFiled: fillFiling,
};
