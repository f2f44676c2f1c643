import { finding, type Finding } from "../../language/index.ts";
import type { AccountKind, StatementChoices } from "../model.ts";
import { directionOfType } from "./cell-words.ts";
import { bestChain } from "./chain.ts";
import { type Directed, type DirectionContext, moneyOutOptions, type Payment } from "./direction.ts";
import { cellAt } from "./locate.ts";
import type { Decision } from "./notation.ts";
import { cardLikeness, cardPaymentSign, incomeSign, areDeposits, isMuchPaidIn, signOf } from "./sign-clues.ts";

/** Whether to turn the plain reading over, and why. */
export interface SignReading extends Decision<boolean> {
  readonly reason: string;
  /** Why the user should check it. */
  readonly doubt?: string;
}

/** 1 if the lines' types go with their signs, and -1 if against. A column of nothing but `Credit` may name the card. */
function typeAgreement(payments: readonly Payment[], { columns }: DirectionContext): number {
  const ways = payments.map(({ row }) => directionOfType(cellAt(row, columns.Direction?.[0])) ?? 0);
  const votes = payments.map((payment, index) => signOf(payment) * (ways[index] ?? 0)).filter((vote) => vote !== 0);
  const lead = votes.reduce((total, vote) => total + vote, 0);
  const needed = ways.includes(1) ? votes.length / 2 : votes.length;
  return ways.includes(-1) && Math.abs(lead) >= needed ? Math.sign(lead) : 0;
}

const MAY_BE_CARD = "The lines that were read as money in may be a card's purchases.";

/** What is owed on a card rises with its purchases, just as a bank account's balance does with its deposits. */
function doubtOfBalance(payments: readonly Payment[], factor: bigint, context: DirectionContext): string | undefined {
  const read = payments.map((payment) => ({ ...payment, amount: payment.amount * factor }));
  return (cardLikeness(read, context) ?? "faint") === "faint" ? undefined : MAY_BE_CARD;
}

/** For a file that has both signs, and nothing to prove what they mean. */
function plainSign(payments: readonly Payment[], context: DirectionContext): SignReading {
  const likeness = cardLikeness(payments, context);
  if (likeness !== "likely")
    return { value: false, reason: "A negative amount is money out.", doubt: likeness && MAY_BE_CARD };
  const reason = "The positive amounts were read as money out, as they look like a card's purchases.";
  return { value: true, reason, doubt: reason };
}

/** Most of a card's lines are purchases, and a bank account's wages and interest come in. */
function signByKind(
  payments: readonly Payment[],
  context: DirectionContext,
  kind?: AccountKind,
): SignReading | undefined {
  const lead = payments.reduce((total, payment) => total + signOf(payment), 0);
  if (kind === "Card" && lead * lead * 4 >= payments.length ** 2 && !isMuchPaidIn(payments, context))
    return { value: lead > 0, reason: "The account is a card, so most of its lines are purchases." };
  return kind === "Bank" && areDeposits(payments, context)
    ? { value: false, reason: "The account is a bank account, and these lines are deposits." }
    : undefined;
}

function proof(payments: readonly Payment[], context: DirectionContext, kind?: AccountKind): SignReading | undefined {
  const proven = (way: number, reason: string): SignReading => ({ value: way < 0, isProven: true, reason });
  const agreement = typeAgreement(payments, context);
  if (agreement !== 0) return proven(agreement, "The lines' types show which sign is money out.");
  const cardPayment = cardPaymentSign(payments, context);
  if (cardPayment !== 0) return proven(cardPayment, "The payments to the card show which sign is money in.");
  // A card's balance may be what is owed or its negative, so it says nothing about the amounts.
  if ((context.choices.kind ?? context.layout?.kind ?? kind) === "Card") return undefined;
  const chain = bestChain(payments);
  if (chain.held > chain.breaks.length)
    return {
      ...proven(Number(chain.factor), "The running balance shows which sign is money out."),
      doubt: doubtOfBalance(payments, chain.factor, context),
    };
  const income = context.unnamedPair === "open" ? incomeSign(payments, context) : 0;
  return income === 0 ? undefined : proven(income, "The deposits show which column is money in.");
}

function ask(payments: readonly Payment[], context: DirectionContext): SignReading {
  const [out = 0, into = 0] = [context.columns.Minus?.[0], context.columns.Plus?.[0]];
  const isPairOpen = context.unnamedPair === "open";
  const labels = isPairOpen
    ? [`Column ${out + 1} is money out`, `Column ${into + 1} is money out`]
    : ["All are money in", "All are money out"];
  const options = [
    ...labels.map((label, index) => ({ label, choices: { flipSign: index === 1 } })),
    ...(isPairOpen ? [] : moneyOutOptions(payments, context)),
  ];
  const question = isPairOpen
    ? `Columns ${out + 1} and ${into + 1} both hold positive amounts, and nothing says which is money out.`
    : "Every amount is positive, and nothing says whether the money came in or went out.";
  return { reason: question, open: { what: "sign", question, options } };
}

export function signFindings({ doubt }: SignReading, path: string): Finding[] {
  const remedy =
    "Check the totals in and out, and say which way is right: in the pane, with --flip-sign (positive is money out) or --no-flip-sign, or with FlipSign in a map.";
  return doubt === undefined ? [] : [finding("statement-mismatch", { file: path }, () => ({ message: doubt, remedy }))];
}

export function decideSign(
  { payments, reason }: Directed,
  context: DirectionContext,
  { flipSign: hint, kind }: StatementChoices,
): SignReading {
  const { choices, layout, unnamedPair } = context;
  if (choices.flipSign !== undefined) return { value: choices.flipSign, reason: "You chose which way the money goes." };
  if (reason) return { value: false, reason };
  const proven = proof(payments, context, kind);
  if (layout?.positive) {
    // Another bank may have the same header, or the user may have turned the signs over in a spreadsheet.
    const isContradicted = layout.kind && proven && proven.value !== (layout.positive === "out");
    return isContradicted
      ? { ...proven, value: true, doubt: undefined }
      : { value: false, reason: `${layout.name} writes money ${layout.positive} as positive.` };
  }
  if (proven) return proven;
  if (hint !== undefined)
    return { value: hint, reason: "The account's other statements show which sign is money out." };
  const isOpen =
    payments.some(({ amount }) => amount !== 0n) &&
    (unnamedPair === "open" || payments.every(({ amount }) => amount >= 0n));
  const byKind = unnamedPair === "open" ? undefined : signByKind(payments, context, kind);
  return byKind ?? (isOpen ? ask(payments, context) : plainSign(payments, context));
}
