import { anyWord, fold, wholePhrase } from "../text/fold.ts";
import { INCOME, isCardPayment } from "./cell-words.ts";
import type { DirectionContext, Payment } from "./direction.ts";
import type { LineContext } from "./lines.ts";
import { cellAt } from "./locate.ts";

// What the lines' descriptions say about which sign is money in.

/** Words that are too loose to prove income, but excuse a file in which most of the money comes in. */
const TAKINGS = anyWord(`deposit*, dep, pay, payout, income, interest, dividend*, transfer*, from, client*, customer*,
  invoice*, inv, sale, sales, rent, donation*, gift, dues, grant, gutschrift*, zins*, virement, vir, *利息*, *结息*, *工资*,
  *转入*`);
/** Unlike `rent` or `transfer`, these say which way the money went. */
const CAME_IN = anyWord("(?:transfer|xfer) from, interest (?:paid|earned|credit|payment)");
const REFUND = anyWord("refund*, return*, credit, reversal, cash ?back, reward*, erstattung, remboursement");
/** Money that comes back to a card. Unlike `credit` or `return`, a bank account's outgoings seldom say these. */
const PAID_BACK = anyWord(
  `refund*, erstattung, estorno, reembolso, devolucion, rimborso, *退款*, *还款*, *返金*, *返品*`,
);
/** A bank account's bill payment would name who was paid. */
const BARE_PAYMENT =
  wholePhrase(`(?:online|internet|mobile|web|phone|automatic|auto|electronic|ach|direct debit|e) ?payment,
  payment by direct debit, auto ?pay(?: payment| pymt)?`);
const CARD_HEADER = wholePhrase("card, card (?:no|number|member|holder), cardholder");

export const signOf = ({ amount }: Payment): number => (amount < 0n ? -1 : amount > 0n ? 1 : 0);
const balanceOfSigns = (payments: readonly Payment[]): number =>
  payments.reduce((total, payment) => total + signOf(payment), 0);

const saying =
  (words: RegExp, { columns }: LineContext) =>
  ({ row }: Payment): boolean =>
    columns.Description?.some((column) => words.test(fold(cellAt(row, column)))) ?? false;

/** The sign of the holder's payments to a card. A bank account's payment to a card goes with its purchases instead. */
export function cardPaymentSign(payments: readonly Payment[], context: LineContext): number {
  const isPayment = ({ row }: Payment): boolean =>
    context.columns.Description?.some((column) => isCardPayment(cellAt(row, column))) ?? false;
  const own = balanceOfSigns(payments.filter(isPayment));
  if (own === 0) return 0;
  const isRefund = saying(REFUND, context);
  if (
    own *
      balanceOfSigns(
        payments.filter((payment) => !isPayment(payment) && !(isRefund(payment) && signOf(payment) * own > 0)),
      ) >=
    0
  )
    return 0;
  const purchases = payments.filter((payment) => signOf(payment) * own < 0);
  return purchases.filter(saying(INCOME, context)).length * 4 >= purchases.length ? 0 : Math.sign(own);
}

/** The sign that all the wages and deposits have. */
export function incomeSign(payments: readonly Payment[], context: LineContext): number {
  const income = payments.filter(saying(INCOME, context));
  const lead = balanceOfSigns(income);
  return Math.abs(lead) === income.length ? Math.sign(lead) : 0;
}

/**
 * Whether the positive amounts could be a card's purchases, in a file that does not prove it. What is only `faint`
 * counts for nothing against a running balance.
 */
export function cardLikeness(
  payments: readonly Payment[],
  context: DirectionContext,
): "likely" | "possible" | "faint" | undefined {
  const positive = payments.filter(({ amount }) => amount > 0n);
  const negative = payments.filter(({ amount }) => amount < 0n);
  if (negative.length === 0 || positive.length === 0) return undefined;
  const isTaking = [INCOME, TAKINGS].map((words) => saying(words, context));
  if (positive.filter((payment) => isTaking.some((test) => test(payment))).length * 4 >= positive.length)
    return undefined;
  if (positive.length <= negative.length)
    return negative.filter(saying(PAID_BACK, context)).length * 2 >= negative.length ? "faint" : undefined;
  const cardColumn = context.table.words.findIndex((name) => CARD_HEADER.test(name));
  const isByCard = cardColumn >= 0 && positive.every(({ row }) => cellAt(row, cardColumn) !== "");
  if (isByCard || negative.some(saying(BARE_PAYMENT, context))) return "likely";
  if (positive.length > 2 && negative.every(saying(/^payment$/, context))) return "likely";
  // Of two unnamed columns, the first is nearly always money out.
  const isFirstIn =
    context.unnamedPair === "open" && positive.every(({ row }) => cellAt(row, context.columns.Minus?.[0]) !== "");
  return (isFirstIn && positive.length > 2) ||
    positive.length > 4 * negative.length ||
    negative.every(saying(REFUND, context))
    ? "possible"
    : "faint";
}

export const areDeposits = (payments: readonly Payment[], context: LineContext): boolean =>
  payments.every(
    (payment) => payment.amount > 0n && [INCOME, CAME_IN].some((words) => saying(words, context)(payment)),
  );

/** Half of the lines or more may be payments or refunds, and then their number says nothing. */
export const isMuchPaidIn = (payments: readonly Payment[], context: LineContext): boolean =>
  payments.filter((payment) => [REFUND, PAID_BACK, /payment/].some((words) => saying(words, context)(payment))).length *
    2 >=
  payments.length;
