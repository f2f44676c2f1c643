// Which payment stands for which occurrence of something that repeats. Schedules and forecasts share these rules.
import { abs, type Decimal, groupBy, tellingWords } from "../../values/index.ts";
import { type Dated, pairNearest } from "../nearest.ts";

/** Money out of one account, or into it. */
export interface AccountEnd {
  readonly account: string;
  readonly isIn: boolean;
}

/** One account's end of a payment that is expected on a day. */
export interface Occurrence extends Dated, AccountEnd {
  /** What expects it. With the day, this tells which ends belong together. */
  readonly rule: object;
  /** Nothing where any amount will do, as when a card is paid off. */
  readonly size: Decimal | undefined;
  /** The names of the accounts on the other side. */
  readonly others: readonly string[];
  readonly words: readonly string[];
}

export interface MadePayment extends Dated, AccountEnd {
  /** A statement's line without a category. */
  readonly isOpen: boolean;
  readonly description: string;
  /** Its size, and that of its part for these accounts. None if it names none of them. */
  sizesFor(others: readonly string[]): readonly Decimal[];
  /** Nothing while it is not calculated. */
  size(): Decimal | undefined;
}

export const wordsOfOccurrence = (description: string, others: readonly string[]): string[] =>
  tellingWords([description, ...others].join(" "));

type Test = (occurrence: Occurrence, payment: MadePayment) => boolean;

const isSame = ({ size }: Occurrence, paid: Decimal | undefined): boolean => paid === size;
/** Within a fifth of the amount. */
const isNear = ({ size }: Occurrence, paid: Decimal | undefined): boolean =>
  size === undefined || (paid !== undefined && abs(paid - size) * 5n <= size);
const sharesWord: Test = ({ words }, { description }) => tellingWords(description).some((word) => words.includes(word));

/** The surest first, so that a weaker sign takes nothing from a better one. */
const TESTS: readonly Test[] = [
  (due, paid) => paid.sizesFor(due.others).some((size) => isSame(due, size)),
  (due, paid) => paid.isOpen && due.size !== undefined && isSame(due, paid.size()) && sharesWord(due, paid),
  (due, paid) => paid.sizesFor(due.others).some((size) => isNear(due, size)),
  (due, paid) => paid.isOpen && due.size !== undefined && isSame(due, paid.size()),
  (due, paid) => paid.isOpen && isNear(due, paid.size()) && sharesWord(due, paid),
];

const keyOfEnd = ({ account, isIn }: AccountEnd): string => `${account}|${isIn}`;

/** Pairs occurrences with the payments that stand for them, one for one. `farOff` differ only in their amounts. */
export function findStandIns<Due extends Occurrence, Paid extends MadePayment>(
  occurrences: readonly Due[],
  payments: readonly Paid[],
): { readonly standIns: [Due, Paid][]; readonly farOff: [Due, Paid][] } {
  const taken = new Set<Dated>();
  const pair = (ends: readonly Due[], allows: Test): [Due, Paid][] =>
    pairNearest<Due, Paid>(ends, keyOfEnd, payments, keyOfEnd, { taken, allows });
  const [ins, outs] = [occurrences.filter(({ isIn }) => isIn), occurrences.filter(({ isIn }) => !isIn)];
  const left = TESTS.flatMap((test) => pair(outs, test));
  const leftOn = new Map(
    [...groupBy(left, ([{ rule }]) => rule)].map(([rule, pairs]) => [
      rule,
      new Map(pairs.map(([due, paid]) => [due.day, paid.day])),
    ]),
  );
  // Money that takes some days to arrive must not stand for next week's occurrence as well.
  const follows: Test = (due, paid) => paid.day >= (leftOn.get(due.rule)?.get(due.day) ?? Infinity);
  const arrived = TESTS.flatMap((test) => [
    ...pair(ins, (due, paid) => follows(due, paid) && test(due, paid)),
    ...pair(ins, test),
  ]);
  const farOff = pair(occurrences, (due, paid) => paid.sizesFor(due.others).length > 0);
  return { standIns: [...left, ...arrived], farOff };
}
