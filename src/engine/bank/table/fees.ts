// The fees that a file has in columns of their own: whether its amounts have them, and what each line was charged.
import { finding, type Finding } from "../../language/index.ts";
import { abs, type Decimal, extended, sum } from "../../values/index.ts";
import type { Transaction } from "../model.ts";
import { figureIn } from "../text/amounts.ts";
import { bestChain } from "./chain.ts";
import type { DirectionContext, Payment } from "./direction.ts";
import { isGross, isPaidOut, says } from "./header-words.ts";
import { type LineContext, moneyColumnsOf } from "./lines.ts";
import { cellAt } from "./locate.ts";

/** With its fee, which is negative where one was given back. */
export type ChargedPayment = Payment & Pick<Transaction, "fee" | "firstAmount">;

const LINES_TO_COMPARE = 50;

/** For each line, what a column that differs from the amounts by the fees has more than they. */
interface FeeGaps {
  readonly column: number;
  readonly gaps: readonly Decimal[];
}

/** The sizes are compared, since a file may write either column, and its fees, without signs. */
function gapTo(other: Decimal | undefined, amount: Decimal, fee: Decimal): Decimal {
  return [fee, -fee].find((gap) => abs(amount + gap) === abs(other ?? 0n)) ?? 0n;
}

function findGaps(payments: readonly Payment[], { table, columns, mark }: LineContext): FeeGaps | undefined {
  const all = table.words.map((_, column) => column);
  const named = all.filter((column) => says(table.words[column] ?? "", "fee") || columns.Fee?.includes(column));
  const taken = [...named, ...moneyColumnsOf(columns), ...(columns.Balance ?? [])];
  const figureOf = ({ row }: Payment, column: number): Decimal | undefined => figureIn(cellAt(row, column), mark);
  // Several fee columns may add up, or one may hold the others.
  const choices = named.length > 1 ? [named, ...named.map((column) => [column])] : named.map((column) => [column]);
  for (const feeColumns of choices) {
    const feeOf = (payment: Payment): Decimal => sum(feeColumns.map((column) => figureOf(payment, column) ?? 0n));
    const gapIn = (column: number, payment: Payment): Decimal =>
      gapTo(figureOf(payment, column), payment.amount, feeOf(payment));
    const charged = payments.filter((each) => feeOf(each) !== 0n);
    const sample = charged.filter((each) => abs(each.amount) !== abs(feeOf(each))).slice(0, LINES_TO_COMPARE);
    const [best] = all
      .filter((column) => !taken.includes(column))
      .map((column) => ({ column, held: sample.filter((each) => gapIn(column, each) !== 0n).length }))
      .filter(({ column, held }) => (sample.length > 0 ? held * 2 > sample.length : isGross(table.words[column])))
      .sort((a, b) => b.held - a.held);
    if (!best || charged.length === 0) continue;
    // A line whose other cell is damaged has its fee all the same, with the sign that the file usually means.
    const usual = leadOfSigns(sample.map((each) => gapIn(best.column, each) * feeOf(each))) < 0 ? -1n : 1n;
    return { column: best.column, gaps: payments.map((each) => gapIn(best.column, each) || usual * feeOf(each)) };
  }
  return undefined;
}

/** A fee costs money, whichever sign it is written with. */
function withFees(payments: readonly Payment[], fees: readonly Decimal[]): ChargedPayment[] {
  return payments.map((payment, index) => {
    const fee = fees[index] ?? 0n;
    return fee === 0n ? payment : extended(payment, { amount: payment.amount - fee, fee });
  });
}

const leadOfSigns = (figures: readonly Decimal[]): number =>
  figures.reduce((lead, figure) => lead + Number(figure > 0n) - Number(figure < 0n), 0);

/** On a refund, a fee whose sign is not that of the sales' fees was given back. */
function signedFees(payments: readonly Payment[], written: readonly Decimal[]): Decimal[] {
  const usual = leadOfSigns(written.filter((_, index) => (payments[index]?.amount ?? 0n) > 0n));
  return written.map((fee, index) => {
    const isReturned = (payments[index]?.amount ?? 0n) < 0n && usual * leadOfSigns([fee]) < 0;
    return isReturned ? -abs(fee) : abs(fee);
  });
}

const unclearFees = (file: string, { row }: Payment): Finding =>
  finding(
    "statement-mismatch",
    { file, line: row.line },
    () =>
      "This line has a fee in a column of its own, and nothing shows whether its amount includes the fee. Fees were not added. If they come on top, choose the Fee column in the pane or in a map.",
  );

/** A line keeps the identity that it had when it was read as `before`. */
const knownAs = (payments: readonly ChargedPayment[], before: readonly Payment[]): ChargedPayment[] =>
  payments.map((payment, index) => {
    const firstAmount = before[index]?.amount;
    return firstAmount === payment.amount ? payment : extended(payment, { firstAmount });
  });

/**
 * Takes the fees off the amounts where they come on top: by the user's word, the layout, the running balance, or a
 * column for what is left. Where the amounts are what is left, a column for the gross gives each line its fee.
 */
export function settleFees(
  payments: readonly Payment[],
  context: DirectionContext,
  isChosen: boolean,
): [readonly ChargedPayment[], Finding[]] {
  const { table, columns, choices, layout, mark } = context;
  const heading = table.words[columns.Amount?.[0] ?? -1];
  const other = findGaps(payments, context);
  const isNet = other && (isPaidOut(heading) || leadOfSigns(other.gaps) > 0);
  const netted = (): ChargedPayment[] =>
    payments.map((payment, index) => (other?.gaps[index] ? extended(payment, { fee: other.gaps[index] }) : payment));
  if (!columns.Fee?.length) return [isNet ? netted() : payments, []];

  const written = payments.map(({ row }) => figureIn(cellAt(row, columns.Fee?.[0]), mark) ?? 0n);
  const costs = withFees(payments, written.map(abs));
  const signed = withFees(payments, other && !isNet ? other.gaps.map((gap) => -gap) : signedFees(payments, written));
  // A line that has nothing but a fee has no amount that could include it.
  const plain = payments.map((payment, index) => (payment.amount === 0n && costs[index]) || payment);
  const [asCosts = 0, asSigned = 0, without = 0] = [costs, signed, plain].map((each) => bestChain(each).held);
  const charged = asSigned >= asCosts ? signed : costs;
  if (isChosen || layout || asCosts > without) return [knownAs(charged, costs), []];
  if (asSigned > without) return [knownAs(signed, plain), []];
  if (isNet) return [plain.every((payment, index) => payment === payments[index]) ? netted() : plain, []];
  const first = plain.find((payment, index) => payment !== costs[index]);
  if (asCosts < without || !first) return [plain, []];
  const isOnTop = other ? isPaidOut(table.words[other.column]) : isGross(heading) && !table.words.some(isPaidOut);
  return isOnTop && !choices.columns?.Amount
    ? [knownAs(signed, plain), []]
    : [plain, [unclearFees(context.path, first)]];
}
