import { finding, type Finding, quote } from "../../language/index.ts";
import { type Day, type Decimal, realDay, sumOfLines } from "../../values/index.ts";
import type { Reading, SkippedLine, SkipReason, Statement, StatementChoices, Transaction } from "../model.ts";
import { type Ownership, type Selection, selectPart } from "../parts.ts";
import { badRow, openFinding, unreadable } from "../questions.ts";
import { figureIn } from "../text/amounts.ts";
import { anyWord, fold, joinTexts } from "../text/fold.ts";
import { byDay, postingDay, timeOrders } from "../time-order.ts";
import { balanceKind, doubtfulBalance, openingMismatch } from "./balance-lines.ts";
import { type Element, readElements } from "./elements.ts";

export const isOfx = (text: string): boolean =>
  /^\s*(?:OFXHEADER|<)/i.test(text.slice(0, 500)) ? /<OFX[\s>]/i.test(text) : /^<OFX>/im.test(text);

const MONEY_OUT = new Set(["DEBIT", "CHECK", "FEE", "SRVCHG", "POS", "DIRECTDEBIT", "CASH"]);
const REFUND =
  anyWord(`refund*, reversal, reversed, rebate, *erstattung, storno, rembours*, reembolso, devolucion, estorno,
  rimborso`);
const LONGEST_DESCRIPTION = 1000;

/** The day as it is written, in any time zone. */
function dayIn(text: string | undefined): Day | undefined {
  const [, year, month, date] = /^((?:19|20|21)\d\d)-?(\d\d)-?(\d\d)/.exec(text ?? "") ?? [];
  return year ? realDay(Number(year), Number(month), Number(date)) : undefined;
}

/** OFX allows a decimal comma, and no group marks: `1,234` is a little over one. */
const amountIn = (text = ""): Decimal | undefined => figureIn(text, /^[^.,]*,\d*$/.test(text) ? "," : ".");

const describe = ({ values }: Element): string =>
  joinTexts([values.get("NAME") ?? "", values.get("MEMO") ?? ""]).slice(0, LONGEST_DESCRIPTION);

function readTransaction(element: Element): Transaction | string {
  const { values, line } = element;
  if (!element.isClosed) return "the file ends in the middle of this transaction";
  if (values.has("CORRECTFITID")) return "it corrects an earlier transaction, which has to be changed by hand";
  const day = dayIn(values.get("DTUSER")) ?? dayIn(values.get("DTPOSTED"));
  const amount = amountIn(values.get("TRNAMT"));
  if (day === undefined) return `${quote(values.get("DTPOSTED") ?? "")} is not a date`;
  if (amount === undefined) return `${quote(values.get("TRNAMT") ?? "")} is not an amount`;
  const bankId = values.get("FITID")?.replace(/^0+$/, "") || undefined;
  return {
    line,
    day,
    postedOn: postingDay(day, dayIn(values.get("DTPOSTED"))),
    amount,
    description: describe(element),
    bankId,
    cells: [],
  };
}

/** The ledger balance, unless it is of a day after the file's lines end, when the account may have moved again. */
function closingOf({ values, children }: Element): Decimal | undefined {
  const [asOf, end] = [dayIn(values.get("LEDGERBAL.DTASOF")), dayIn(values.get("DTEND"))];
  if (asOf === undefined || (end !== undefined && asOf > end + 1)) return undefined;
  const isBeforeLines = children.some((child) => (dayIn(child.values.get("DTPOSTED")) ?? asOf) > asOf);
  return isBeforeLines ? undefined : amountIn(values.get("LEDGERBAL.BALAMT"));
}

const isBalance = (element: Element): boolean => (balanceKind(element) ?? "doubtful") !== "doubtful";

const isDebit = ({ values }: Element): boolean => MONEY_OUT.has(values.get("TRNTYPE")?.toUpperCase() ?? "");

const isAtTill = ({ values }: Element): boolean => values.get("TRNTYPE")?.toUpperCase() === "POS";

/** In a file with no negative amount, the lines that are typed as money out and do not call themselves refunds. */
function positiveDebits(elements: readonly Element[]): Element[] {
  const lines = elements.filter((element) => !isBalance(element));
  if (lines.some(({ values }) => values.get("TRNAMT")?.includes("-"))) return [];
  return lines.filter((line) => isDebit(line) && !REFUND.test(fold(describe(line))));
}

/** A few banks leave the signs out, and give the direction by the type alone. By the format, a POS line goes either way. */
function lacksSigns(elements: readonly Element[]): boolean {
  const debits = positiveDebits(elements);
  return !debits.every(isAtTill) || (debits.length > 2 && debits.length * 2 > elements.length);
}

function doubtfulRefunds(path: string, elements: readonly Element[]): Finding[] {
  const [first] = lacksSigns(elements) ? [] : positiveDebits(elements);
  if (!first) return [];
  const word = (): string =>
    `${quote(describe(first))} is a card payment with a positive amount, so it was read as a refund. No amount in this file is negative: check against the bank's own statement that this money came in.`;
  return [finding("statement-mismatch", { file: path, line: first.line }, word)];
}

/** In a file whose amounts have no signs, a balance may have lost its own. */
function statedOpening({ children }: Element): Decimal | undefined {
  const [only, ...others] = children.filter((child) => balanceKind(child) === "opening");
  return only && others.length === 0 && !lacksSigns(children) ? amountIn(only.values.get("TRNAMT")) : undefined;
}

/** Against the format's rule, a few cards write every debit as positive and every credit as negative. */
function hasBackwardSigns(transactions: readonly Element[]): boolean {
  const signsOf = (type: string): boolean[] =>
    transactions
      .filter(({ values }) => values.get("TRNTYPE")?.toUpperCase() === type)
      .map(({ values }) => values.get("TRNAMT")?.includes("-") ?? false);
  const [debits, credits] = [signsOf("DEBIT"), [...signsOf("CREDIT"), ...signsOf("PAYMENT")]];
  return debits.length > 0 && credits.length > 0 && !debits.includes(true) && !credits.includes(false);
}

/** Why the file cannot be read, if it cannot. */
function refusalOf(statements: readonly Element[], text: string): string | undefined {
  if (statements.length === 0) return "This OFX file holds no statement. Download it again.";
  // A broker's cash account has only the transactions that a bank account has.
  const isCashOnly = !/<INVTRAN>/i.test(text) && statements.some(({ children }) => children.length > 0);
  return statements.some(({ name }) => (name === "INVSTMTRS" && !isCashOnly) || name === "LOANSTMTRS")
    ? "This OFX file is for an investment or loan account. Only bank and card statements can be read."
    : undefined;
}

function readingOf(statements: readonly Element[], encoding: string, choices: StatementChoices): Reading {
  const lines = statements.flatMap(({ children }) => children).filter((element) => !isBalance(element));
  const isBackward = choices.flipSign === undefined && hasBackwardSigns(lines);
  const flipSign = choices.flipSign ?? isBackward;
  const signReason = isBackward
    ? "The lines' types show that a positive amount is money out."
    : flipSign
      ? "You chose which way the money goes."
      : "In OFX, a negative amount is money out.";
  return { format: "ofx", layout: "OFX", encoding, fileColumns: [], columns: {}, flipSign, signReason, open: [] };
}

/** A transaction, with the statement that it is on. */
interface Item {
  readonly statement: Element;
  readonly element: Element;
}

const partOf = ({ statement: { values }, element }: Item): Ownership => ({
  accountNumber: values.get("BANKACCTFROM.ACCTID") ?? values.get("CCACCTFROM.ACCTID") ?? values.get("ACCTID"),
  currency: (element.values.get("CURRENCY.CURSYM") ?? values.get("CURDEF"))?.toUpperCase(),
});

const skip = (element: Element, reason: SkipReason): SkippedLine => ({
  line: element.line,
  reason,
  text: describe(element),
});

function readItems(
  path: string,
  { kept, left }: Selection<Item>,
  flipSign: boolean,
): { read: Transaction[]; skipped: SkippedLine[]; findings: Finding[] } {
  const skipped = left.map(({ item, reason }) => skip(item.element, reason));
  const [read, findings]: [Transaction[], Finding[]] = [[], []];
  const isUnsigned = lacksSigns(kept.map(({ element }) => element));
  for (const { element } of kept) {
    const type = element.values.get("TRNTYPE")?.toUpperCase() ?? "";
    const transaction = readTransaction(element);
    const keepsSign = flipSign === (isUnsigned && isDebit(element));
    if (element.name === "STMTTRNP" || type === "HOLD") skipped.push(skip(element, "pending"));
    else if (isBalance(element)) skipped.push(skip(element, "summary"));
    else if (typeof transaction === "string") findings.push(badRow(path, element.line, transaction));
    else read.push(keepsSign ? transaction : { ...transaction, amount: -transaction.amount });
  }
  return { read, skipped, findings };
}

const cutShort = (file: string): Finding =>
  finding(
    "bad-statement-row",
    { file },
    () => "The file is cut short, so transactions may be missing. Download it again.",
  );

export function readOfx(path: string, text: string, encoding: string, choices: StatementChoices): Statement {
  const statements = readElements(text);
  const refusal = refusalOf(statements, text);
  if (refusal) return unreadable(path, refusal);
  const reading = readingOf(statements, encoding, choices);
  const items = statements.flatMap((statement) => statement.children.map((element) => ({ statement, element })));
  const part = selectPart(items, partOf, choices);
  const base = { path, signature: "ofx", transactions: [], skipped: [] };
  if (part.open)
    return { ...base, reading: { ...reading, open: [part.open] }, findings: [openFinding(path, part.open)] };

  const { read, skipped, findings } = readItems(path, part, reading.flipSign);
  if (findings.length === 0 && statements.some(({ isClosed }) => !isClosed)) findings.push(cutShort(path));
  const used = [...new Set(part.kept.map(({ statement }) => statement))];
  const [only = statements[0]] = used;
  const isWhole =
    used.length === 1 && findings.length === 0 && !skipped.some(({ reason }) => reason === "other-currency");
  const [stated, closing] = only && isWhole && !reading.flipSign ? [statedOpening(only), closingOf(only)] : [];
  const derived = closing === undefined ? undefined : closing - sumOfLines(read);
  const doubts = part.kept
    .filter(({ element }) => balanceKind(element) === "doubtful")
    .map(({ element }) => doubtfulBalance(path, element));
  const refunds =
    choices.flipSign === undefined
      ? doubtfulRefunds(
          path,
          part.kept.map(({ element }) => element),
        )
      : [];
  const isCard = only?.name === "CCSTMTRS" || only?.values.get("BANKACCTFROM.ACCTTYPE") === "CREDITLINE";
  return {
    ...base,
    reading,
    skipped,
    findings: [...findings, ...doubts, ...refunds, ...openingMismatch(path, stated, derived)],
    accountNumber: part.accountNumber,
    currency: part.currency,
    kind: choices.kind ?? (isCard ? "Card" : "Bank"),
    transactions: byDay(timeOrders(read)[0] ?? read),
    opening: derived ?? stated,
    period:
      used.length === 1
        ? { from: dayIn(only?.values.get("DTSTART")), to: dayIn(only?.values.get("DTEND")) }
        : undefined,
  };
}
