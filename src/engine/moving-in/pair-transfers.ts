// A payment between two registers is in both, and must count once.
import { DAYS_OF_A_SLOW_PAYMENT, pairNearest } from "../bookkeeping/index.ts";
import { DAYS_TO_CLEAR } from "../ledger/index.ts";
import { counted, type Day, type Decimal, groupBy, sumOfLines } from "../values/index.ts";
import { isTransferCategory } from "./account-types.ts";
import {
  entryInWords,
  pathOf,
  type SourceAccount,
  type SourceEntry,
  type SourceHistory,
  type SourceLine,
  sourceName,
} from "./history.ts";

interface PaymentEnd {
  readonly entry: SourceEntry;
  readonly day: Day;
  /** Several where a split pays one account twice. */
  readonly lines: readonly SourceLine[];
  readonly own: SourceAccount;
  /** Nothing for a transfer that does not say where to. */
  readonly peer: SourceAccount | undefined;
  /** What comes into `own`. */
  readonly amount: Decimal;
}

type PairOfEnds = [PaymentEnd, PaymentEnd];

function endsIn(history: SourceHistory, entry: SourceEntry): PaymentEnd[] {
  const [first, ...others] = entry.ends ? entry.lines : [];
  const own = first?.account;
  return others.flatMap((line) => {
    const named = line.peer === undefined ? undefined : history.find("account", pathOf(line.peer));
    const peer = named === own ? undefined : named;
    const isEnd = own && (peer ?? (line.account && isTransferCategory(line.account)));
    return isEnd ? [{ entry, day: entry.day, lines: [line], own, peer, amount: -line.amount }] : [];
  });
}

const nameOf = (account: SourceAccount | undefined): string => (account ? sourceName(account) : "");
const keyOfEnd = ({ own, peer, amount }: PaymentEnd): string => `${nameOf(own)}|${nameOf(peer)}|${amount}`;
const keyOfMirror = ({ own, peer, amount }: PaymentEnd): string => `${nameOf(peer)}|${nameOf(own)}|${-amount}`;

/** Quicken shows the parts of a split that go to one account as one line there. */
function summed(ends: readonly PaymentEnd[]): PaymentEnd[] {
  return [...groupBy(ends, ({ entry }) => entry).values()]
    .flatMap((ofEntry) => [...groupBy(ofEntry, ({ peer }) => peer).values()])
    .flatMap((alike) =>
      alike[0] ? [{ ...alike[0], lines: alike.flatMap(({ lines }) => lines), amount: sumOfLines(alike) }] : [],
    );
}

function findPairs(ends: readonly PaymentEnd[]): { pairs: PairOfEnds[]; slow: PairOfEnds[]; left: PaymentEnd[] } {
  let pairs: PairOfEnds[] = [];
  const paired = new Set<SourceLine>();
  const open = (): PaymentEnd[] => ends.filter(({ lines }) => !lines.some((line) => paired.has(line)));
  const add = (found: PairOfEnds[]): void => {
    pairs = pairs.concat(found);
    for (const { lines } of found.flat()) for (const line of lines) paired.add(line);
  };
  const allows = (one: PaymentEnd, other: PaymentEnd): boolean => one.own !== other.own;
  const named = (): PaymentEnd[] => open().filter(({ peer }) => peer);
  for (const some of [named, () => summed(named())]) {
    const all = some();
    add(pairNearest(all, keyOfMirror, all, keyOfEnd));
  }
  const unnamed = open().filter(({ peer }) => !peer);
  const [wanted, held] = [
    (end: PaymentEnd) => `${nameOf(end.peer)}|${-end.amount}`,
    (end: PaymentEnd) => `${nameOf(end.own)}|${end.amount}`,
  ];
  add(pairNearest(named(), wanted, unnamed, held));
  const rest = open().filter(({ peer }) => !peer);
  add(
    pairNearest(
      rest,
      ({ amount }) => String(-amount),
      rest,
      ({ amount }) => String(amount),
      { allows },
    ),
  );
  // A source that always lists both ends means one payment, however far apart their dates were put.
  const sure = named().filter(({ entry, lines }) => entry.ends === "both" && lines[0]?.account?.kind !== "category");
  const waiting = groupBy(sure.filter(({ amount }) => amount > 0n).toReversed(), keyOfEnd);
  add(
    sure.flatMap((end): PairOfEnds[] => {
      const other = end.amount < 0n ? waiting.get(keyOfMirror(end))?.pop() : undefined;
      return other ? [[end, other]] : [];
    }),
  );
  const typed = named().filter(({ entry }) => entry.ends === "either");
  const slow = pairNearest(typed, keyOfMirror, typed, keyOfEnd, { after: DAYS_OF_A_SLOW_PAYMENT });
  add(slow);
  return { pairs, slow, left: open() };
}

const isRow = ({ entry }: PaymentEnd): boolean => entry.lines.length === 2;

function postTo({ lines }: PaymentEnd, account: SourceAccount, isPaired = false): void {
  for (const line of lines) Object.assign(line, { account, isPaired });
}

/** Equal payments that were under way at nearly the same time. The book could pair their rows crosswise, and leave two over. */
function crowdedPairs(pairs: readonly PairOfEnds[]): Set<PairOfEnds> {
  const slow = pairs.filter(([one, other]) => one.day !== other.day).sort((left, right) => left[0].day - right[0].day);
  const routeOf = (pair: PairOfEnds): string =>
    pair
      .map(({ own, amount }) => `${nameOf(own)}|${amount}`)
      .sort()
      .join("|");
  const isNear = ([{ day }]: PairOfEnds, other: PairOfEnds | undefined): boolean =>
    other !== undefined && Math.abs(other[0].day - day) <= 3 * DAYS_TO_CLEAR;
  const routes = [...groupBy(slow, routeOf).values()];
  return new Set(
    routes.flatMap((alike) => alike.filter((pair, at) => isNear(pair, alike[at - 1]) || isNear(pair, alike[at + 1]))),
  );
}

export function pairTransfers(history: SourceHistory): void {
  const { pairs, slow, left } = findPairs(history.entries.flatMap((entry) => endsIn(history, entry)));
  const [absorbed, crowded] = [new Set<SourceEntry>(), crowdedPairs(pairs)];
  for (const pair of pairs) {
    const [one, other] = isRow(pair[0]) ? [pair[1], pair[0]] : pair;
    if (isRow(one) && Math.abs(one.day - other.day) <= DAYS_TO_CLEAR && !crowded.has(pair)) {
      postTo(one, other.own, true);
      postTo(other, one.own, true);
    } else if (isRow(other) && one.day === other.day) {
      postTo(one, other.own);
      absorbed.add(other.entry);
    } else for (const end of pair) postTo(end, history.inTransit);
  }
  history.entries = history.entries.filter((entry) => !absorbed.has(entry));
  for (const end of left) if (end.peer && end.entry.ends === "either") postTo(end, end.peer);
  noteLoneEnds(history, left);
  const example = slow[0]?.[0].entry;
  if (example) {
    const message = `${counted(slow.length, "transfer has its", "transfers have their")} ends more than ${DAYS_TO_CLEAR} days apart, such as ${entryInWords(example)}. Each counts as one payment.`;
    history.notes.push({ file: example.file, line: example.line, message });
  }
}

function noteLoneEnds(history: SourceHistory, left: readonly PaymentEnd[]): void {
  const byOtherSide = groupBy(left, ({ lines }) => lines[0]?.account);
  for (const [account, [first, ...more]] of byOtherSide) {
    if (!account || !first) continue;
    const start = `${counted(more.length + 1, "transfer has", "transfers have")} no other end in the files, such as ${entryInWords(first.entry)}.`;
    const { file, line } = first.entry;
    if (isTransferCategory(account))
      history.notes.push({
        file,
        line,
        message: `${start} That money is under ${sourceName(account)}, as neither income nor spending.`,
      });
    else if (account.kind === "account" && account.isListed && first.entry.ends === "both")
      history.notes.push({ file, line, message: `${start} That money is added to ${sourceName(account)}.` });
  }
}
