// The details that are printed of the business and its customers, and their form.
import type { Compilation } from "../../compile.ts";
import { contactLines, contactNamed } from "../../journal/index.ts";
import { isSameName } from "../../language/index.ts";
import { partyNames } from "../business-options.ts";
import type { PlanWriter } from "../plan/writer.ts";
import type { ContactFields, ContactRequest } from "./model.ts";
import { joinRowsOf } from "./placing.ts";

const NO_CONTACT = { address: "", taxNumber: "", howToPay: "" };

export function contactFields(book: Compilation, name: string): ContactFields {
  const { address, taxNumber, howToPay } = contactNamed(book.journal, name) ?? NO_CONTACT;
  return { name, address: contactLines(address).join("\n"), taxNumber, howToPay: contactLines(howToPay).join("\n") };
}

function writeTitle(writer: PlanWriter, name: string): void {
  const title = writer.book.commands.findLast(({ spec }) => spec.name === "title");
  if (title) writer.set(title, { text: name });
  else writer.add("title", name);
  writer.checks.push((after) => after.parameters.title === name);
}

/** Only the cells whose boxes were changed are written. */
export function writeContact(writer: PlanWriter, { isOwn, shown, fields }: ContactRequest): void {
  const { book } = writer;
  const now = contactFields(book, isOwn ? (book.parameters.title ?? "") : shown.name);
  const keys = ["name", "address", "taxNumber", "howToPay"] as const;
  if (keys.some((key) => now[key] !== shown[key]))
    writer.refuse("These details have changed in the workbook since they were shown. Go back, and open them again.");
  const name = writer.text(fields.name, isOwn ? "Give your business's name." : "Name the customer.");
  const inOneCell = (text: string): string | undefined => contactLines(text).join("|") || undefined;
  const cells = {
    name,
    address: inOneCell(fields.address),
    taxNumber: fields.taxNumber.trim() || undefined,
    howToPay: inOneCell(fields.howToPay),
  };
  joinRowsOf(writer, "contact", "title", "invoice");
  // The business's row follows it to a new name.
  const old = contactNamed(book.journal, shown.name);
  const isCustomer = (): boolean => partyNames(book, "invoice").some((party) => isSameName(party, name));
  if (!isSameName(name, shown.name) && (contactNamed(book.journal, name) || isCustomer()))
    writer.refuse(`${name} is a customer's name. Give your business another.`);
  if (isOwn && fields.name !== shown.name) writeTitle(writer, name);
  const command = old && writer.commandAt(old.at);
  const changed = keys.filter((key) => fields[key] !== shown[key]);
  if (command) writer.set(command, Object.fromEntries(changed.map((key) => [key, cells[key]])));
  else writer.add("contact", name, cells.address, cells.taxNumber, cells.howToPay);
}
