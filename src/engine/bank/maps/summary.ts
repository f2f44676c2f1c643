import { finding, type Finding, isSameName, nameKey, quote } from "../../language/index.ts";
import { dayToText, sum, type Value, valueToText } from "../../values/index.ts";
import { figureIn, readAmountText } from "../text/amounts.ts";
import { plainText } from "../text/fold.ts";
import { splitRows } from "../text/split.ts";
import type { BankMap, SummaryField } from "./map.ts";
import { holds, type MappedStatement } from "./read-mapped.ts";

export const SUMMARY_FIELDS = ["Last4OrAccountNumber", "BillingPeriod", "Plus", "Minus"] as const;
const [NUMBER, PERIOD, PLUS, MINUS] = SUMMARY_FIELDS;

export interface StatementSummary {
  /** By `nameKey`. */
  readonly values: ReadonlyMap<string, Value>;
  /** The values that had `CR` or `DR`, and are signed as a bank account's balance is. */
  readonly marked: ReadonlySet<string>;
  /** The same for two downloads of one statement. */
  readonly identity: string;
  /** Without an account number, two cards' statements for one period have the same identity. */
  readonly number: Value;
  /** The file states its billing period, which is otherwise that of its lines. */
  readonly hasPeriod: boolean;
  readonly findings: readonly Finding[];
}

/**
 * A statement's prose has no quotes around `1,234.50` or `May 25, 2024`, whose commas are no delimiters.
 * Other numbers, dates and times are matched whole, so that no amount starts within one.
 */
const WITH_OWN_COMMAS = /(?:\d{1,3}(?:,\d{3})+(?!\d)|\p{L}\.? \d\d?, \d{4}(?![\d.])|\.?\d)(?:[-/:]?\d)*/gu;
const OWN_COMMA = "\u{E000}";

function proseCells(line: string, delimiter: string): string[] {
  const shielded = line.replace(WITH_OWN_COMMAS, (text) => text.replaceAll(",", OWN_COMMA));
  return (splitRows(shielded, delimiter)[0]?.cells ?? []).map((cell) => cell.replaceAll(OWN_COMMA, ","));
}

function textOf({ keys, which, cell }: SummaryField, { textLines = [], reading }: MappedStatement): string | undefined {
  const line = textLines.filter((text) => keys.every((key) => holds(text, key)))[which - 1];
  if (line === undefined) return undefined;
  const delimiter = reading?.delimiter ?? ",";
  const numbered = cell === undefined ? undefined : splitRows(line, delimiter)[0]?.cells[cell];
  if (numbered) return numbered;
  const cells = proseCells(line, delimiter);
  const [key = ""] = keys;
  const after = (text: string): string =>
    text.slice(text.toLowerCase().indexOf(key.toLowerCase()) + key.length).replace(/^[\s:]+/, "");
  const at = cells.findIndex((text) => holds(text, key));
  const following = at < 0 ? proseCells(after(line), delimiter) : [after(cells[at] ?? ""), ...cells.slice(at + 1)];
  return following.find(Boolean) ?? "";
}

export function summaryOf(map: BankMap, statement: MappedStatement): StatementSummary {
  const { transactions, accountNumber, reading, path } = statement;
  const amounts = transactions.map(({ amount }) => amount);
  const [first, last] = [transactions[0], transactions.at(-1)];
  const values = new Map<string, Value>([
    [nameKey(NUMBER), accountNumber?.replaceAll(" ", "").slice(-4)],
    [nameKey(PERIOD), first && last && `${dayToText(first.day)} to ${dayToText(last.day)}`],
    [nameKey(PLUS), sum(amounts.filter((amount) => amount > 0n))],
    [nameKey(MINUS), -sum(amounts.filter((amount) => amount < 0n))],
  ]);
  const findings: Finding[] = [];
  const marked = new Set<string>();
  for (const field of map.summaryFields) {
    const [text, name] = [textOf(field, statement), nameKey(field.name.text)];
    // An account's number, or anything else that starts with a 0, is text however it looks.
    const isText = name === nameKey(NUMBER) || name === nameKey(PERIOD) || /^0\d|^\d{12}/.test(text ?? "");
    const figure = isText ? undefined : figureIn(text ?? "", reading?.decimalMark ?? ".");
    if (text) values.set(name, figure ?? plainText(text).slice(0, 1000));
    if (figure !== undefined && readAmountText(text ?? "")?.direction) marked.add(name);
    const word = (): string =>
      `${path} has no line${field.which > 1 ? ` number ${field.which}` : ""} with ${field.keys.map(quote).join(" and ")}, so its summary lacks ${field.name.text}. Check this text against the file.`;
    if (text === undefined) findings.push(finding("statement-mismatch", { ...field.name.at, column: 2 }, word));
  }
  const identity = [NUMBER, PERIOD].map((name) => valueToText(values.get(nameKey(name)))).join("|");
  const hasPeriod = map.summaryFields.some((field) => isSameName(field.name.text, PERIOD) && textOf(field, statement));
  return { values, marked, identity, number: values.get(nameKey(NUMBER)), hasPeriod, findings };
}
