import type { Role } from "../bookkeeping/index.ts";
import { dayToText, decimalToText } from "../values/index.ts";
import { aligned, type ExportedAccount, type ExportedJournal, nameAccounts } from "./plain-text.ts";

const ROOTS: Record<Role, string> = {
  asset: "Assets",
  liability: "Liabilities",
  equity: "Equity",
  income: "Income",
  expense: "Expenses",
};

/** A part of a name is letters, digits and hyphens, and starts with a capital or a digit, which not every script has. */
function namePart(text: string): string {
  const part = text
    .normalize("NFC")
    .replace(/[^\p{L}\p{M}\p{Nd}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .replace(/^./u, (first) => first.toUpperCase());
  return /^[\p{Lu}\p{Nd}]/u.test(part) ? part : `X${part && "-"}${part}`;
}

const accountName = ({ role, path }: ExportedAccount): string => [ROOTS[role], ...path.map(namePart)].join(":");

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

const metadata = (indent: string, key: string, text: string): string =>
  text === "" ? "" : `${indent}${key}: ${quoted(text)}\n`;

export function* beancountText(journal: ExportedJournal, currency: string): Generator<string> {
  const names = nameAccounts(journal.accounts, accountName);
  yield `option "operating_currency" "${currency}"\n\n`;
  for (const [{ path, description }, name] of names) {
    const own = path.at(-1) ?? "";
    yield `${dayToText(journal.openingDay)} open ${name} ${currency}\n`;
    yield metadata("  ", "name", name.endsWith(`:${own}`) ? "" : own) + metadata("  ", "description", description);
  }
  for (const { day, description, payee, postings } of journal.transactions()) {
    const lines = postings.map(
      ({ account, amount, note, payee, tags }) =>
        `  ${aligned(names.get(account) ?? "", decimalToText(amount, 2))} ${currency}\n` +
        metadata("    ", "note", note) +
        metadata("    ", "payee", payee) +
        metadata("    ", "tags", tags.join(", ")),
    );
    yield `\n${dayToText(day)} * ${payee && `${quoted(payee)} `}${quoted(description)}\n${lines.join("")}`;
  }
}
