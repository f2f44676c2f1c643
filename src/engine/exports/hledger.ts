import type { Role } from "../bookkeeping/index.ts";
import { dayToText, decimalToText } from "../values/index.ts";
import { aligned, type ExportedAccount, type ExportedJournal, nameAccounts } from "./plain-text.ts";

/** hledger tells an account's type from these names. */
const ROOTS: Record<Role, string> = {
  asset: "assets",
  liability: "liabilities",
  equity: "equity",
  income: "income",
  expense: "expenses",
};

const accountName = ({ role, path }: ExportedAccount): string =>
  [ROOTS[role], ...path.map((part) => part.replace(/[:;]/g, "-") || "-")].join(":");

/** In a comment, `date:` and `[1/2]` would give a posting another date, and `type:` an account another type. */
const comment = (text: string): string =>
  text === "" ? "" : `  ; ${text.replaceAll(":", " -").replaceAll("[", "(").replaceAll("]", ")")}`;

/** A semicolon would start a comment. An empty code keeps a leading mark from being read as a status or a code. */
const description = (text: string): string => `${/^[*!(=]/.test(text) ? "() " : ""}${text.replaceAll(";", ",")}`;

export function* hledgerText(journal: ExportedJournal, currency: string | undefined): Generator<string> {
  const names = nameAccounts(journal.accounts, accountName);
  const unit = currency === undefined ? "" : ` ${currency}`;
  for (const [account, name] of names) yield `account ${name}${comment(account.description)}\n`;
  for (const { day, description: text, postings } of journal.transactions()) {
    const lines = postings.map(
      ({ account, amount, note }) =>
        `    ${aligned(names.get(account) ?? "", decimalToText(amount, 2))}${unit}${comment(note)}\n`,
    );
    yield `\n${`${dayToText(day)} ${description(text)}`.trimEnd()}\n${lines.join("")}`;
  }
}
