// Finds the invoice to print, and refuses one whose figures an error may have touched.
import { bareNumber, type Invoice, invoiceName } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { contactNamed } from "../../journal/index.ts";
import {
  type Cell,
  cellText,
  type CommandName,
  findCommand,
  isSameName,
  nameKey,
  placeOf,
  placeText,
  type Problem,
  quote,
  rowFinder,
} from "../../language/index.ts";
import { invoiceSheet, invoiceWording, type ReportSheet } from "../../report/index.ts";
import { clashKey, cleanTabName, cutTabName, listed } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import { isInRow } from "../row/row-index.ts";
import type { Refusal } from "../templates/model.ts";
import { numberOnRow, rowsNumbered } from "./next-number.ts";

export interface PrintedInvoice {
  readonly kind: "printed";
  /** `Invoice 101`. */
  readonly name: string;
  readonly sheet: ReportSheet;
  /** What to look at before it is sent: details that it lacks, and warnings on its rows. */
  readonly cautions: readonly string[];
}

/** A wrong rate leaves a line without tax, and has no error on that line. */
const BEAR_ON_EVERY_INVOICE: readonly CommandName[] = ["tax", "taxOn", "currency"];

/** Those on its rows, on a row that was meant as one, on its payments, and on the rows that set the tax. */
function problemsTouching(book: Compilation, number: string): Problem[] {
  const rowAt = rowFinder(book.book);
  const paysIt = (cell: Cell): boolean =>
    cellText(cell)
      .split(/[|:]/)
      .some((part) => `${nameKey(part.trim())} `.startsWith(nameKey(`#${number} `)));
  return book.problems.filter(({ at, severity }) => {
    const row = severity === "note" ? undefined : rowAt(at);
    if (!row) return false;
    const name = findCommand(cellText(row.cells[0]))?.name;
    if (name === undefined || name === "invoice")
      return isSameName(numberOnRow({ row }), number) || row.cells.some(paysIt);
    return BEAR_ON_EVERY_INVOICE.includes(name) || row.cells.some(paysIt);
  });
}

function missingDetails({ journal, parameters: { title } }: Compilation, invoice: Invoice): string[] {
  const own = contactNamed(journal, title ?? "");
  const missing = [
    title === undefined && "your business's name",
    !own?.address && "your address",
    !own?.taxNumber && invoice.lines.some(({ rate }) => rate) && "your tax number",
    !own?.howToPay && invoice.total > 0n && "how to pay",
    !contactNamed(journal, invoice.party)?.address && "the customer's address",
    !contactNamed(journal, invoice.party)?.taxNumber &&
      invoice.lines.some(({ rate }) => rate?.isReverse) &&
      "the customer's tax number",
  ].filter((each) => each !== false);
  return missing.length > 0 ? [`It does not give ${listed(missing)}.`] : [];
}

/** `takenNames` are the tabs of the workbook that the sheet goes into. */
export function printInvoice(
  book: Compilation,
  typedNumber: string,
  takenNames: readonly string[] = [],
): PrintedInvoice | Refusal {
  const number = bareNumber(typedNumber);
  const rows = rowsNumbered(book, "invoice", number);
  const problems = problemsTouching(book, number);
  // A line whose first word is mistyped has only a warning, and would be left off.
  const lost = book.strays.filter((stray) => isSameName(numberOnRow(stray), number)).map((stray) => placeOf(stray));
  const error = problems.find(({ severity, at }) => severity === "error" || lost.some((row) => isInRow(at, row)));
  if (error)
    return refusal(`Invoice ${number} cannot be printed until ${placeText(error.at)} is put right. ${error.message}`);
  if (rows.length === 0)
    return refusal(
      rowsNumbered(book, "bill", number).length > 0
        ? `${number} is a supplier's bill. Only your own invoices and credit notes are printed.`
        : `The book has no invoice with the number ${quote(number)}.`,
    );
  const posted = [...book.journal.business.invoices().values()].find(
    ({ invoice }) => invoice.kind === "invoice" && isSameName(invoice.number, number),
  );
  if (posted?.invoice.lines.length !== rows.length || book.unlisted.some(({ severity }) => severity === "error"))
    return refusal(`Invoice ${number} cannot be printed until the book's errors are put right.`);

  const name = invoiceName(posted.invoice);
  const taken = new Set(takenNames.map(clashKey));
  const tabName = (count: number): string => cleanTabName(cutTabName(name, count === 1 ? "" : ` (${count})`)).trimEnd();
  let count = 1;
  while (taken.has(clashKey(tabName(count)))) count++;
  return {
    kind: "printed",
    name,
    sheet: invoiceSheet(invoiceWording(book.journal, book.parameters.title, posted), tabName(count)),
    cautions: [
      ...problems.map(({ at, message }) => `${placeText(at)}: ${message}`),
      ...missingDetails(book, posted.invoice),
    ],
  };
}
