// Lines without a category that are the two ends of one payment between the user's accounts.
import { anyWord, fold } from "../../bank/index.ts";
import { pairNearest } from "../../bookkeeping/index.ts";
import { DAYS_TO_CLEAR, isMoneyAccount } from "../../ledger/index.ts";
import { type Day, groupBy, offsetsWithin } from "../../values/index.ts";
import type { BookLine } from "../categories/book-lines.ts";
import { BETWEEN_PEOPLE, TOPICS } from "./topics.ts";

const TRANSFER = anyWord(
  "transfer*, xfer, tfr, trnsfr, umbuchung*, ubertrag*, virement, traspaso, overboeking, giroconto, (?:to|from) (?:savings?|checking)",
);
const PAYMENT = anyWord("payment, e?pay, epayment, pymt, pmt, auto ?pay, thank you, direct debit, zahlung, ausgleich");
const PURCHASE = anyWord("purchase, pos, checkcard, debit card, refund*, return*, revers*, fee, protection");
/** `CARD PAYMENT TO` is how British banks begin a purchase. */
const CARD_BILL =
  anyWord(`credit ?card*, credit crd, crcardpmt, store ?card, card (?:pmt|pymt|autopay|srvc|services?|online|bill),
  card payment(?! to ), amex, american express, barclaycard, syf, synchrony, kreditkarte*`);

const isCard = ({ account }: BookLine): boolean => account.type.builtIn === "Card";

/** Whatever shop it names too, it may be no spending. */
export const soundsLikeTransfer = ({ description }: BookLine): boolean =>
  [TRANSFER, CARD_BILL].some((words) => words.test(fold(description)));

/** Money that reached a card and is no refund. */
export function paysCardOff(line: BookLine): boolean {
  const text = fold(line.description);
  const isPayment = PAYMENT.test(text) || TRANSFER.test(text);
  return isCard(line) && line.direction === "in" && isPayment && !PURCHASE.test(text) && !hasTopic(text);
}

const hasTopic = (text: string): boolean => TOPICS.some(({ words }) => words.test(text));

const namesAccountOf = (line: BookLine, other: BookLine): boolean =>
  ` ${fold(line.description)} `.includes(` ${fold(other.account.name)} `);

/** Equal amounts meet by chance all the time, so the words of both lines must fit too. */
function areEnds(out: BookLine, into: BookLine): boolean {
  const [sent, received] = [fold(out.description), fold(into.description)];
  if (out.account === into.account || [sent, received].some((text) => BETWEEN_PEOPLE.test(text))) return false;
  if (isCard(into)) {
    const isBill =
      CARD_BILL.test(sent) ||
      ((PAYMENT.test(sent) || TRANSFER.test(sent) || namesAccountOf(out, into)) && !hasTopic(sent));
    return paysCardOff(into) && isBill && !PURCHASE.test(sent);
  }
  return TRANSFER.test(sent)
    ? TRANSFER.test(received) || (namesAccountOf(out, into) && !hasTopic(received))
    : TRANSFER.test(received) && namesAccountOf(into, out) && !hasTopic(sent);
}

interface OpenEnd {
  readonly line: BookLine;
  readonly day: Day;
}

/** Each end with its other. Where the money may have gone to two accounts, or come from two, neither is taken. */
export function otherEndsAmong(lines: readonly BookLine[]): Map<BookLine, BookLine> {
  const ends = lines.flatMap((line): OpenEnd[] =>
    line.day !== undefined && isMoneyAccount(line.account) ? [{ line, day: line.day }] : [],
  );
  const byDay = groupBy(ends, ({ line, day }) => `${line.amount} ${day}`);
  const fits = (one: BookLine, other: BookLine): boolean =>
    one.direction === "out" ? areEnds(one, other) : areEnds(other, one);
  const offsets = [...offsetsWithin(DAYS_TO_CLEAR, DAYS_TO_CLEAR)];
  const clear = ends.filter(({ line, day }) => {
    const near = offsets.flatMap((offset) => byDay.get(`${-line.amount} ${day + offset}`) ?? []);
    return new Set(near.filter((other) => fits(line, other.line)).map((other) => other.line.account)).size === 1;
  });
  const pairs = pairNearest(
    clear.filter(({ line }) => line.direction === "out"),
    ({ line }) => String(-line.amount),
    clear,
    ({ line }) => String(line.amount),
    { allows: (out, into) => areEnds(out.line, into.line) },
  );
  return new Map(pairs.flatMap(([out, into]) => [[out.line, into.line] as const, [into.line, out.line] as const]));
}
