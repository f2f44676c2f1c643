// Short ways to write a book that has lines from a bank. Days count from 1 January 2026, which is day 0.
import { compile, dayToText, decimalToText, withEdits } from "../../src/engine/index.ts";
import { compileText } from "../support/books.ts";

export const on = (offset) => new Date(Date.UTC(2026, 0, 1 + offset)).toISOString().slice(0, 10);

export const ACCOUNTS = `account ; Giro ; Bank
account ; Visa ; Card
account ; Food ; Expense
account ; Rent ; Expense`;
/** The row of the first one that `build` is given. */
export const FIRST = 5;

export const typed = (day, amount, description = "", more = "", account = "Giro") =>
  `add ; ${account} ; Date ; @${on(day)} ; ${amount > 0 ? "Plus" : "Minus"} ; ${typeof amount === "number" ? Math.abs(amount) : amount} ; Description ; ${description}${more && ` ; ${more}`}`;

export const line = (day, amount, description = "", more = "", account = "Giro") =>
  typed(
    day,
    amount,
    description,
    `ImportId ; ${day}:${amount}:${description.replaceAll(" ", "")}${more && ` ; ${more}`}`,
    account,
  );

export const statement = (from, to, opening = "", closing = "", account = "Giro") =>
  `statement ; ${account} ; ${from === undefined ? "" : `@${on(from)}`} ; @${on(to)} ; ${opening} ; ${closing}`;

export const reviewed = (verdict, day, amount, description = "", otherDay = undefined, other = "") =>
  `reviewed ; Giro ; ${verdict} ; @${on(day)} ; ${amount} ; ${description} ; ${otherDay === undefined ? "" : `@${on(otherDay)}`} ; ${other}`;

export const build = (...rows) => compileText([ACCOUNTS, ...rows.flat()].join("\n"));

/** `code row` for each problem of these severities, counting the given rows from 0. Categories are another matter. */
export const faultsOf = ({ problems }, severities = ["error", "warning"]) =>
  problems
    .filter(({ severity, code }) => severities.includes(severity) && code !== "uncategorized")
    .map(({ code, at }) => `${code} ${at.row + 1 - FIRST}`);

export const problemOf = ({ problems }, code) => problems.find((each) => each.code === code);

export const fixed = (ledger, code) => compile(withEdits(ledger.book, problemOf(ledger, code).fix.edits));

export function balance(ledger, name = "Giro") {
  const account = ledger.account(name);
  const field = account?.field("Balance");
  return Number(decimalToText(field?.get(account.records.at(-1)) ?? field?.initial?.value ?? 0n));
}

export const offsetOf = (day) => (Date.parse(dayToText(day)) - Date.parse(on(0))) / 86_400_000;

/** `evidence day>day` for each guess of a kind. */
export const guessesOf = ({ bookkeeping }, wanted = "matched") =>
  bookkeeping.agreement.guesses
    .filter(({ kind }) => kind === wanted)
    .map(({ evidence, record, other }) => `${evidence} ${offsetOf(record.day)}>${offsetOf(other.day)}`);

/** A download with running balances, from `[day, description, amount]`. Without `opening` it has none. */
export function csv(lines, opening) {
  let cents = Math.round(opening * 100);
  const rows = lines.map(([day, description, amount]) =>
    [
      on(day),
      description,
      amount.toFixed(2),
      ...(opening === undefined ? [] : [((cents += Math.round(amount * 100)) / 100).toFixed(2)]),
    ].join(","),
  );
  return [`Date,Description,Amount${opening === undefined ? "" : ",Balance"}`, ...rows].join("\n");
}
