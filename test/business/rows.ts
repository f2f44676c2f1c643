// Rows and readings for small books. A book's own rows start in row 7.
import { findCell } from "../../src/engine/assist/explain/find-cell.ts";
import { compile, explain, handleOf, withEdits } from "../../src/engine/index.ts";
import { placeName } from "../support/books.ts";
import { taxReturnsOf } from "../../src/engine/journal/index.ts";
import { debitsOf, figure } from "../support/figures.ts";
import { bookWith } from "./support.ts";

export const book = (...rows) => bookWith(rows.flat().join("\n"));

export const STANDARD = "tax ; Standard ; 20% ; VAT";
export const LOW = "tax ; Low ; 5% ; VAT";
export const ABROAD = "tax ; Abroad ; 20% ; VAT ; ; reverse";
export const YEARLY = "taxReturn ; yearly";
export const BOXES = "sales charged purchases reclaimed";

export const invoice = (number, rest = "640 ; Sales", party = "Acme", date = "01-10") =>
  `invoice ; @2026-${date} ; ${number} ; ${party} ; ${rest}`;

export const bill = (number, rest = "90 ; Travel", party = "Oak", date = "01-10") =>
  `bill ; @2026-${date} ; ${number} ; ${party} ; ${rest}`;

export const transfer = (date, rest) => `transfer ; @2026-${date} ; ${rest}`;

/** An entry of 3 February, from lines such as `Software 100` and `VAT -20`. One without an amount takes the rest. */
export const journal = (lines, pairs = "") => [
  `journal ; @2026-02-03 ; Entry ; ${pairs}`,
  ...lines.split(", ").map((each) => {
    const [account, amount] = each.split(" ");
    return `${Number(amount) > 0 ? "debit" : "credit"} ; ${account} ; ${amount?.replace("-", "") ?? ""}`;
  }),
];

/** `100 20` for `Software VAT`. */
export const debits = (compiled, names) =>
  names
    .split(" ")
    .map((name) => debitsOf(compiled, name))
    .join(" ");

/** Each problem's buttons, by their labels. */
export const buttonsOf = ({ problems }) =>
  problems.flatMap(({ fix, choices = [] }) => (fix ? [fix] : choices)).map(({ label }) => label);

/** The book after a click on the first button of its first problem. */
export function mended(compiled) {
  const [{ fix, choices }] = compiled.problems;
  return compile(withEdits(compiled.book, (fix ?? choices[0]).edits));
}

/** `Standard 20`: what the first return reclaims under each code. */
export const codesOn = (compiled) =>
  taxReturnsOf(compiled.journal).returns[0].byRate.map(({ rate, reclaimed }) => `${rate.code} ${figure(reclaimed)}`);

/** How a field of an account's last record comes about. An input is a record's value, or else `label value cell`. */
export function explained(compiled, name, field) {
  const { how, inputs } = explain(compiled, handleOf(findCell(compiled, { account: name, key: "last", field })));
  const textOf = ({ label, value, sign = "", at }) =>
    / of \S+ \d{4}\./.test(label) ? `${sign}${value}` : `${label} ${value} ${placeName(at).replace("sheet1!", "")}`;
  return [how, ...inputs.map(textOf)];
}
