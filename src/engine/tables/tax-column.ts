// A table's column of tax codes or rates, in which a bare number would pass for an amount of tax.
import { cellText, finding, nameKey, quote } from "../language/index.ts";
import { type Draft, TAX } from "../ledger/index.ts";
import { amountReadings, ONE } from "../values/index.ts";
import type { ReadTable } from "./records.ts";
import { headingOf } from "./table.ts";

/** `VAT %` heads rates, and `VAT (20%)` amounts. */
const saysCodeOrRate = (name: string): boolean => /%|\b(?:code|rate)\b/i.test(name) && !/\d/.test(name);

export function checkTaxColumn({ declarations, parsed, problems }: Draft, table: ReadTable): void {
  if (!declarations.detailFields.includes(TAX)) return;
  const { names, body } = table.header;
  const layouts = [...table.layouts.values()];
  const column = names.findIndex((_, each) => layouts.some((layout) => layout.fieldAt(each)?.name === TAX));
  const name = names[column] ?? "";
  if (!saysCodeOrRate(name)) return;
  const codes = new Set(parsed.named("tax").map(({ row }) => nameKey(cellText(row.cells[1]))));
  // Excel keeps 20% as 0.2.
  const isAmount = (text: string): boolean =>
    !text.includes("%") && !codes.has(nameKey(text)) && amountReadings(text).some((amount) => amount >= ONE);
  const number = body.map(({ cells }) => cellText(cells[column])).find(isAmount);
  if (number === undefined) return;
  const word = (): string =>
    `A bare number under ${quote(name)}, such as ${number}, counts as that amount of tax. Type a rate with its % sign, or declare the code in a tax row. If they are amounts, head the column Tax.`;
  problems.add(finding("odd-tax", headingOf(table, column), word));
}
