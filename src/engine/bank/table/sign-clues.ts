// What the lines' descriptions say about which sign is money in. A bank's set phrases can settle that. Other words may
// be a shop's name, so they only hint.
import { abs, type Decimal, ONE } from "../../values/index.ts";
import { anyWord, fold, wholePhrase } from "../text/fold.ts";
import type { TextRow } from "../text/split.ts";
import type { DirectionContext, Payment } from "./direction.ts";
import type { LineContext } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { INCOME, isCardPayment } from "./statement-words.ts";

/** Words that are too loose to prove income. A line that has one is not counted as a purchase. */
const TAKINGS = anyWord(`deposit*, dep, pay, payout, income, interest, dividend*, transfer*, from, client*, customer*,
  invoice*, inv, sale, sales, rent, donation*, gift, dues, grant, gutschrift*, zins*, virement, vir, *利息*, *结息*, *工资*,
  *转入*`);
const SAVING = anyWord(`saving*, standing order, top ?up, pension, dauerauftrag, *eingang, einzahlung, *uberweisung,
  *zinsen, spar*, umbuchung, ubertrag, versement, interets, epargne, ingreso, intereses, abono, traspaso, ahorro, bonifico,
  accredito, interessi, juros, rendimento, storting, overboeking, rente, insattning, overforing, ranta, innskudd, wplata,
  przelew, odsetki, пополнение, проценты, *入金*, *振込*, *입금*`);
/** Unlike `rent` or `transfer`, these say which way the money went. */
const CAME_IN = anyWord("(?:transfer|xfer) from, interest (?:paid|earned|credit|payment)");
const REFUND = anyWord("refund*, return*, credit, reversal, cash ?back, reward*, erstattung, remboursement");
/** Money that comes back to a card. Unlike `credit` or `return`, a bank account's outgoings seldom say these. */
const PAID_BACK = anyWord(
  `refund*, erstattung, estorno, reembolso, devolucion, rimborso, *退款*, *还款*, *還款*, *返金*, *返品*`,
);
const PAYMENT =
  anyWord(`payment, repayment, pymt, pmt, autopay, zahlung, ausgleich, paiement, reglement, pago, pagamento,
  pgto, betaling, inbetalning, innbetaling, splata, *缴款*, *繳款*`);
/** A bank account's bill payment would name who was paid. */
const BARE_PAYMENT =
  wholePhrase(`(?:online|internet|mobile|web|phone|automatic|auto|electronic|ach|direct debit|e) ?payment,
  payment by direct debit, auto ?pay(?: payment| pymt)?`);
const BARE_DEPOSIT = wholePhrase(
  "(?:direct |mobile |check |cheque |cash |atm |remote |branch )?deposit, payroll, salary, wages",
);
/** What a bank puts before the shop's name. */
const PURCHASE = anyWord(`^(?:card |pos |retail )?purchase(?! order), ^compra, ^achat, ^kauf, ^acquisto, ^aankoop,
  ^kortkop, ^varekjop, ^zakup, ^покупка, ^消费*, ^消費*`);
const CARD_HEADER = wholePhrase("card, card (?:no|number|member|holder), cardholder");

/** A line, with its descriptions folded. */
export interface WordedLine {
  readonly row: TextRow;
  readonly amount: Decimal;
  readonly texts: readonly string[];
}

const MOST_LINES_TO_JUDGE = 5000;
const ROUND_SUM = 50n * ONE;

/** Of a very long file, lines from all over it. */
export function wordedLines(payments: readonly Payment[], { columns }: LineContext): WordedLine[] {
  const step = Math.ceil(payments.length / MOST_LINES_TO_JUDGE);
  return payments
    .filter((_, index) => index % step === 0)
    .map(({ row, amount }) => ({
      row,
      amount,
      texts: (columns.Description ?? []).map((column) => fold(cellAt(row, column))),
    }));
}

export const signOf = ({ amount }: { readonly amount: Decimal }): number => (amount < 0n ? -1 : amount > 0n ? 1 : 0);
export const leadOf = (lines: readonly WordedLine[]): number => lines.reduce((total, line) => total + signOf(line), 0);
export const turned = (lines: readonly WordedLine[], way: number): readonly WordedLine[] =>
  way > 0 ? lines : lines.map((line) => ({ ...line, amount: -line.amount }));

const saying =
  (...lists: RegExp[]) =>
  ({ texts }: WordedLine): boolean =>
    texts.some((text) => lists.some((words) => words.test(text)));

export const isCredit = saying(PAYMENT, REFUND, PAID_BACK);

const bySign = (lines: readonly WordedLine[]): [WordedLine[], WordedLine[]] => [
  lines.filter(({ amount }) => amount > 0n),
  lines.filter(({ amount }) => amount < 0n),
];

/** The positive lines that could be purchases: no word says otherwise, and savers move round sums. */
export function purchasesIn(lines: readonly WordedLine[]): WordedLine[] {
  const isOther = saying(INCOME, TAKINGS, SAVING, PAID_BACK);
  return lines.filter((line) => line.amount > 0n && line.amount % ROUND_SUM !== 0n && !isOther(line));
}

/** The sign of the holder's payments to a card. A bank account's payment to a card goes with its purchases instead. */
export function cardPaymentSign(lines: readonly WordedLine[]): number {
  const payments = new Set(lines.filter(({ texts }) => texts.some(isCardPayment)));
  const own = Math.sign(leadOf([...payments]));
  if (own === 0) return 0;
  const isRefund = saying(REFUND);
  const others = lines.filter((line) => !payments.has(line) && !(isRefund(line) && signOf(line) === own));
  const purchases = lines.filter((line) => signOf(line) === -own);
  return own * leadOf(others) < 0 && purchases.filter(saying(INCOME)).length * 4 < purchases.length ? own : 0;
}

/** The sign that all the wages and deposits have. */
export function incomeSign(lines: readonly WordedLine[]): number {
  const income = lines.filter(saying(INCOME));
  const lead = leadOf(income);
  return Math.abs(lead) === income.length ? Math.sign(lead) : 0;
}

/** Whether a positive line is wages or a deposit: by its whole description, or by a word and by being the largest. */
export function hasWages(lines: readonly WordedLine[]): boolean {
  const largest = lines.reduce((most, { amount }) => (abs(amount) > most ? abs(amount) : most), 0n);
  const [isBare, isIncome] = [saying(BARE_DEPOSIT), saying(INCOME)];
  return lines.some((line) => line.amount > 0n && (isBare(line) || (line.amount === largest && isIncome(line))));
}

export const areDeposits = (lines: readonly WordedLine[]): boolean =>
  lines.length > 0 && lines.every((line) => line.amount > 0n && saying(INCOME, CAME_IN)(line));

/** Whether the bank calls most positive lines purchases, and some negative line a payment or a refund. */
export function hasLabelledPurchases(lines: readonly WordedLine[]): boolean {
  const [positive, negative] = bySign(lines);
  const isPurchase = (line: WordedLine): boolean => saying(PURCHASE)(line) && !isCredit(line);
  const count = positive.filter(isPurchase).length;
  return count >= 2 && count * 2 > positive.length && negative.some(isCredit) && !negative.some(isPurchase);
}

/** Each thing that makes the positive amounts look like a card's purchases. */
export interface CardMarks {
  /** So many marks, and so few against, that a card is likelier than a bank account. */
  readonly isLikely: boolean;
  /** Each positive line has a card's number, or the negative ones are refunds. */
  readonly hasCardDetails: boolean;
  readonly hasBarePayment: boolean;
  /** Purchases outnumber the negative lines, or the few of these say that money came back. */
  readonly isMostlyPurchases: boolean;
  readonly isNearlyAllPurchases: boolean;
}

export function cardMarks(lines: readonly WordedLine[], { table, columns, unnamedPair }: DirectionContext): CardMarks {
  const [positive, negative] = bySign(lines);
  const purchases = purchasesIn(lines);
  const names = new Set(purchases.map(({ texts, row }) => texts.join().replace(/\d/g, "") || row));
  const isMostlyIn = negative.length > 0 && positive.length > negative.length;
  const arePurchases = purchases.length > 0 && purchases.length * 2 >= positive.length;
  const cardColumn = table.words.findIndex((name) => CARD_HEADER.test(name));
  const isByCard = isMostlyIn && cardColumn >= 0 && positive.every(({ row }) => cellAt(row, cardColumn) !== "");
  const isBare =
    isMostlyIn && (negative.some(saying(BARE_PAYMENT)) || (positive.length > 2 && negative.every(saying(/^payment$/))));
  const isPaidOff =
    isMostlyIn &&
    names.size >= 3 &&
    purchases.length >= 2 * negative.length &&
    negative.some(saying(PAYMENT)) &&
    negative.every((line) => isCredit(line) && !saying(/ to /)(line));
  // Of two unnamed columns, the first is nearly always money out.
  const isFirstIn =
    unnamedPair === "open" &&
    positive.length > 2 &&
    positive.every(({ row }) => cellAt(row, columns.Minus?.[0]) !== "");
  const isPaidBack = negative.length > 0 && negative.filter(saying(PAID_BACK)).length * 2 >= negative.length;
  const outnumber = arePurchases && purchases.length > negative.length && names.size > 1;
  return {
    isLikely:
      (isByCard || isBare || isPaidOff) && positive.filter(saying(INCOME, TAKINGS)).length * 4 < positive.length,
    hasCardDetails: arePurchases && (isByCard || (isMostlyIn && negative.every(saying(REFUND, PAID_BACK)))),
    hasBarePayment: purchases.length > 0 && (isBare || isPaidOff),
    isMostlyPurchases: (outnumber && negative.length > 0) || (arePurchases && isPaidBack),
    isNearlyAllPurchases: outnumber && (isFirstIn || (names.size > 2 && purchases.length > 4 * negative.length)),
  };
}
