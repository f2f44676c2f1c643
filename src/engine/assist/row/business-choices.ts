// The choices that come from a business's invoices and bills, which only the calculated book has.
import { categoryFieldOf, type InvoiceKind } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type CommandName, isSameName, nameKey } from "../../language/index.ts";
import type { RecordRef } from "../../ledger/index.ts";
import { openInvoices, openItemOption, partyNames, payableBy } from "../business-options.ts";
import { plainOptions } from "../candidates.ts";
import { oneOf } from "./choices.ts";
import type { Choice } from "./model.ts";
import type { RowReading } from "./reading.ts";

const MOST_CHOICES = 20;

/** Those that the row's own records may pay come first. What is typed after a `#` narrows the rest. */
export function openItemChoices(compilation: Compilation, made: readonly RecordRef[], text: string): Choice[] {
  const sought = text.startsWith("#") ? nameKey(text) : "";
  const open = openInvoices(compilation);
  const typed = sought === "" ? [] : open.filter(({ reference }) => nameKey(reference).startsWith(sought));
  const likely = made.flatMap((ref) => payableBy(compilation, ref));
  return [...new Set([likely, typed, open].flatMap((some) => some.slice(0, MOST_CHOICES)))]
    .slice(0, MOST_CHOICES)
    .map((invoice) => {
      const { value, detail } = openItemOption(compilation, invoice);
      return { label: detail, detail: value, value, isChosen: isSameName(value, text) };
    });
}

function partyChoices(compilation: Compilation, kind: InvoiceKind | undefined, text: string): Choice[] {
  const names = partyNames(compilation, kind);
  const alike = names.filter((name) => nameKey(name).startsWith(nameKey(text)));
  return oneOf(plainOptions([...new Set([...alike, ...names])].slice(0, MOST_CHOICES)), text);
}

const PAYS_ITEMS: readonly CommandName[] = ["transfer", "debit", "credit"];

export function businessChoices(
  compilation: Compilation,
  row: RowReading,
  column: number,
  made: readonly RecordRef[],
): Choice[] {
  const [{ name }, cell, field, text] = [row.spec, row.specAt(column), row.fieldAt(column), row.text(column)];
  if ((name === "invoice" || name === "bill") && cell?.key === "party") return partyChoices(compilation, name, text);
  if (name === "contact" && cell?.key === "name") return partyChoices(compilation, undefined, text);
  const mayPay = field
    ? field === categoryFieldOf(field.account)
    : cell?.kind === "account" && PAYS_ITEMS.includes(name);
  return mayPay ? openItemChoices(compilation, made, text) : [];
}
