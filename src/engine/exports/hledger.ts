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
const inert = (text: string): string => text.replaceAll(":", " -").replaceAll("[", "(").replaceAll("]", ")");

const comment = (text: string): string => (text === "" ? "" : `  ; ${inert(text)}`);

/** A semicolon would start a comment. An empty code keeps a leading mark from being read as a status or a code. */
const description = (text: string): string => `${/^[*!(=]/.test(text) ? "() " : ""}${text.replaceAll(";", ",")}`;

/** A comma ends a tag's value. */
const tag = (name: string, value: string): string =>
  value === "" ? "" : `      ; ${name}: ${inert(value).replaceAll(",", " ")}\n`;

/** The payee is what stands before the first bar. */
const withPayee = (payee: string, text: string): string =>
  payee === "" || payee === text ? text : `${payee.replaceAll("|", "/")} | ${text}`;

export function* hledgerText(journal: ExportedJournal, currency: string | undefined): Generator<string> {
  const names = nameAccounts(journal.accounts, accountName);
  const unit = currency === undefined ? "" : ` ${currency}`;
  for (const [account, name] of names) yield `account ${name}${comment(account.description)}\n`;
  for (const { day, description: text, payee, postings } of journal.transactions()) {
    const lines = postings.map(
      ({ account, amount, note, payee, tags }) =>
        `    ${aligned(names.get(account) ?? "", decimalToText(amount, 2))}${unit}${comment(note)}\n` +
        tag("Payee", payee) +
        tags.map((each) => tag("tag", each)).join(""),
    );
    yield `\n${`${dayToText(day)} ${description(withPayee(payee, text))}`.trimEnd()}\n${tag("Payee", payee === text ? payee : "")}${lines.join("")}`;
  }
}
