import { recordTable } from "../journal/index.ts";
import { quote } from "../language/index.ts";
import type { Ledger } from "../ledger/index.ts";
import type { Reporting } from "../planning/index.ts";
import { beancountText } from "./beancount.ts";
import { csvText } from "./csv.ts";
import { hledgerText } from "./hledger.ts";
import { exportedJournal } from "./plain-text.ts";

export const EXPORT_FORMATS = ["hledger", "beancount", "csv"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  /** A code such as USD, to follow each amount of a journal. Without one, that of the book's `currency` row. */
  readonly currency?: string | undefined;
}

/** The text, in pieces that are made as they are read, or why there is none. */
export type Export = { readonly text: Iterable<string> } | { readonly refusal: string };

/** ISO 4217's code for "no currency". Beancount takes no amount without one. */
const NO_CURRENCY = "XXX";

const NO_DOUBLE_ENTRY =
  "This book does not keep double entry, so its records have no other side to put in a journal. " +
  "Export it as csv, or declare an Income or Expense account and give the records categories.";

export function exportBook(
  compiled: Ledger & Reporting,
  format: ExportFormat,
  { currency = compiled.journal.currency }: ExportOptions = {},
): Export {
  if (format === "csv") return { text: csvText(recordTable(compiled)) };
  if (!compiled.journal.keepsDoubleEntry) return { refusal: NO_DOUBLE_ENTRY };
  if (currency !== undefined && !/^[A-Z]{3}$/.test(currency)) {
    return { refusal: `${quote(currency)} is not a currency code. Type three capital letters, such as USD or EUR.` };
  }
  const journal = exportedJournal(compiled.journal, compiled.plans);
  return {
    text: format === "hledger" ? hledgerText(journal, currency) : beancountText(journal, currency ?? NO_CURRENCY),
  };
}
