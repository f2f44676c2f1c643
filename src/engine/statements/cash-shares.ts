// Says what the cash of each entry was from or for.
import {
  type Entry,
  type JournalAccount,
  type Posting,
  recast,
  type Sign,
  signed,
  type Total,
} from "../journal/index.ts";
import type { Term } from "../ledger/index.ts";
import { abs, type Decimal, formatAmount, groupBy, prorated, sumOfLines } from "../values/index.ts";

/** Some cash, and the lines on its opposite side. */
interface Sharing {
  readonly cash: readonly Posting[];
  readonly lines: readonly Posting[];
  /** What the lines have between them. It has their sign, and is no more than they add up to. */
  readonly moved: Decimal;
}

function shareFigure({ cash, lines, moved }: Sharing, all: Decimal, line: Posting, value: Decimal): Total {
  const [shared, own, whole] = [moved, line.amount, all].map((amount) => formatAmount(abs(amount)));
  return {
    kind: "total",
    label: `Share of ${line.account.name} in the cash of ${line.entry.description || "an entry"}`,
    value,
    method: `The ${shared} of cash that moved, times this line's ${own} of the ${whole} on its side, to the cent`,
    terms: () => [...cash, ...lines].map((posting) => posting.term(posting.amount > 0n ? 1 : -1)),
  };
}

/** The running sum is rounded, so the shares add up exactly and none is out by more than a cent. */
function prorateLines(sharing: Sharing): readonly Posting[] {
  const { lines, moved } = sharing;
  const all = sumOfLines(lines);
  if (moved === all) return lines;
  let [reached, given] = [0n, 0n];
  return lines.flatMap((line) => {
    reached += line.amount;
    const amount = (reached === all ? moved : prorated(moved, reached, all)) - given;
    given += amount;
    if (amount === 0n) return [];
    const term = (sign: Sign): Term => ({ sign: 1, figure: shareFigure(sharing, all, line, signed(sign, amount)) });
    return recast(line, { amount, term });
  });
}

const onSide = (postings: readonly Posting[], side: Sign): Posting[] =>
  postings.filter(({ amount }) => signed(side, amount) > 0n);

/** What a balanced entry's cash comes to, among the lines on the other side. Those on its own side moved none. */
function shareNet(cash: readonly Posting[], others: readonly Posting[]): readonly Posting[] {
  const moved = -sumOfLines(cash);
  return moved === 0n ? [] : prorateLines({ cash, moved, lines: onSide(others, moved > 0n ? 1 : -1) });
}

/** For records that need not belong together, what came in is not set against what went out. */
function shareEachWay(cash: readonly Posting[], others: readonly Posting[]): Posting[] {
  return ([1, -1] as const).flatMap((side) => {
    const [own, lines] = [onSide(cash, side), onSide(others, side === 1 ? -1 : 1)];
    const [held, wanted] = [-sumOfLines(own), sumOfLines(lines)];
    // Cash beyond what the lines explain went to another cash account.
    return prorateLines({ cash: own, lines, moved: abs(held) < abs(wanted) ? held : wanted });
  });
}

export interface CashShares {
  /** The parts of the other accounts' postings that were settled in cash. */
  readonly shares: readonly Posting[];
  /** Postings of cash that have no other side. */
  readonly unexplained: readonly Posting[];
}

/** One day's loose records make one entry, so those of equal size are paired first. */
function shareLoose(cash: readonly Posting[], others: readonly Posting[]): CashShares {
  const waiting = groupBy(others, ({ amount }) => -amount);
  const paired: Posting[] = [];
  const open = cash.filter(({ amount }) => {
    const other = waiting.get(amount)?.pop();
    if (other) paired.push(other);
    return !other;
  });
  const left = [...waiting.values()].flat();
  if (sumOfLines(open) === 0n) return { shares: paired, unexplained: [] };
  if (sumOfLines(open) + sumOfLines(left) !== 0n) return { shares: paired, unexplained: open };
  return { shares: [...paired, ...shareEachWay(open, left)], unexplained: [] };
}

/** The shares, with their signs turned, and the unexplained postings add up to what the entry did to cash. */
export function cashSharesOf({ kind, postings }: Entry, cashAccounts: ReadonlySet<JournalAccount>): CashShares {
  const cash = postings.filter(({ account }) => cashAccounts.has(account));
  if (cash.length === 0) return { shares: [], unexplained: [] };
  const others = postings.filter(({ account }) => !cashAccounts.has(account));
  if (kind === "loose") return shareLoose(cash, others);
  if (sumOfLines(postings) !== 0n) return { shares: [], unexplained: cash };
  // The two ends of a payment between cash accounts stay whole, so that they cancel once it has arrived.
  const isInTransit = ({ counterpart }: Posting): boolean => counterpart !== undefined && cashAccounts.has(counterpart);
  const [inTransit, rest] = [others.filter(isInTransit), others.filter((posting) => !isInTransit(posting))];
  return { shares: [...inTransit, ...shareNet([...cash, ...inTransit], rest)], unexplained: [] };
}
