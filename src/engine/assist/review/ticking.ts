import type { Clearing } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { readDay } from "../../language/index.ts";
import { type Account, type BankStatement, DAYS_TO_CLEAR, descriptionOf, isOpeningDay } from "../../ledger/index.ts";
import { type Day, dayToText, type Decimal, formatAmount, round, sumOfLines } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import type { Refusal } from "../templates/model.ts";
import type { PaperStatement, PaperTally } from "./model.ts";
import { movedText, namedOn, shownRecord, typedAmount } from "./shown.ts";

export interface OpenRecord extends Clearing {
  readonly key: string;
  readonly isLater: boolean;
  readonly isTicked: boolean;
  /** What it does to the balance as the statement shows it. */
  readonly change: Decimal;
}

/** An account against a paper statement. Every figure is as the statement shows it: on a card, what is owed. */
export interface Ticking {
  readonly kind: "ticking";
  readonly account: Account;
  readonly day: Day;
  readonly isOwed: boolean;
  readonly open: readonly OpenRecord[];
  readonly before: Decimal;
  readonly cleared: Decimal;
  readonly balance: Decimal | undefined;
  /** The opening balance that the user gives now. */
  readonly opening: Decimal | undefined;
  /** What is wrong with one of those two. */
  readonly slip: string | undefined;
  /** What the book's balance starts from, if this is the account's first statement. */
  readonly start: Decimal | undefined;
  readonly lacksOpening: boolean;
  /** The account's `statement` row of that day. */
  readonly stated: BankStatement | undefined;
}

/** Names each record by what it holds, and equal ones by their order. */
function withKeys(records: readonly Clearing[]): (Clearing & { key: string })[] {
  const seen = new Map<string, number>();
  return records.map((each) => {
    const name = `${each.day} ${each.amount} ${descriptionOf(each)}`;
    const count = seen.get(name) ?? 0;
    seen.set(name, count + 1);
    return { ...each, key: `${count} ${name}` };
  });
}

export function tick(compilation: Compilation, paper: PaperStatement): Ticking | Refusal {
  const { agreement, closedThrough } = compilation.bookkeeping;
  const account = compilation.account(paper.account);
  const day = readDay(paper.date);
  const clearings = account && agreement.clearingsOf(account, day);
  if (!account || !clearings) return refusal("Choose an account that has money going in and out.");
  if (day === undefined || isOpeningDay(day)) return refusal("Give the statement's last day.");
  if (closedThrough !== undefined && day <= closedThrough)
    return refusal(`The books are closed through ${dayToText(closedThrough)}. Give a statement that ends later.`);

  const { factor, records } = clearings;
  const statements = compilation.statements.filter((each) => each.account === account);
  const isFirst = !statements.some(({ to, closing }) => to < day && closing !== undefined);
  const field = account.field("Balance");
  const lacksOpening = isFirst && clearings.opening === 0n && field?.formula?.isRunning === true && !field.initial;
  const typed = [paper.balance, lacksOpening ? (paper.opening ?? "") : ""].map((text) =>
    text.trim() === "" ? undefined : typedAmount(text),
  );
  const [balance, opening] = typed.map((each) => (typeof each === "bigint" ? each : undefined));

  const flipped = new Set(paper.flipped);
  // A payment that was typed ahead can be on the statement a few days before its date in the book.
  const uncleared = records.filter((each) => each.clearedOn === undefined && each.day <= day + DAYS_TO_CLEAR);
  const open = withKeys(uncleared).map((each): OpenRecord => {
    const isLater = each.day > day;
    const isTicked = (paper.ticksAll && !isLater) !== flipped.has(each.key);
    return { ...each, isLater, isTicked, change: each.amount * factor };
  });
  const earlier = records.filter(({ clearedOn }) => clearedOn !== undefined && clearedOn <= day);
  const before = (opening ?? clearings.opening) + sumOfLines(earlier) * factor;
  return {
    kind: "ticking",
    account,
    day,
    isOwed: factor < 0n,
    open,
    before,
    cleared: round(before + sumOfLines(open.filter(({ isTicked }) => isTicked)) * factor, 2),
    balance,
    opening,
    slip: typed.find((each) => typeof each === "object")?.message,
    start: isFirst ? clearings.opening : undefined,
    lacksOpening,
    stated: statements.findLast(({ to }) => to === day),
  };
}

const named = (record: OpenRecord): string =>
  `${namedOn(descriptionOf(record), record.day, "the record")} (${movedText(record.amount)})`;

/** The likeliest reason for a difference, which is the statement's balance less the cleared one. */
function adviceOn(difference: Decimal, ticking: Ticking): string {
  const { account, open, start, lacksOpening, isOwed, balance, cleared } = ticking;
  const single = open.find(({ change, isTicked }) => (isTicked ? -change : change) === difference);
  if (single) return `That is the amount of ${named(single)}. Is it on the statement?`;
  if (isOwed && balance === -cleared) return "Type what is owed without a minus sign.";
  if (open.some(({ isTicked, isLater }) => !isTicked && !isLater) && !open.some(({ isTicked }) => isTicked))
    return "Tick each record that is on the statement.";
  const reversed = open.find(({ change, isTicked }) => isTicked && -2n * change === difference);
  if (reversed) return `That is twice the amount of ${named(reversed)}. Is it typed the wrong way round?`;
  const usual = "a fee or interest that the book lacks, or for a mistyped amount.";
  if (lacksOpening && ticking.opening === undefined)
    return `${account.name} starts from 0.00 in the book. If it ${isOwed ? "had a debt" : "held money"} before its first record, give that as its opening balance. Otherwise look for ${usual}`;
  return start === undefined || lacksOpening
    ? `Look for ${usual}`
    : `Look for ${usual} This is the first statement of ${account.name}, so check its opening balance of ${formatAmount(start)} too.`;
}

/** Where a paper statement stands, with the latest `most` of the records that can be ticked. */
export function tallyStatement(compilation: Compilation, paper: PaperStatement, most: number): PaperTally | Refusal {
  const ticking = tick(compilation, paper);
  if (ticking.kind === "refusal") return ticking;
  const { open, balance, cleared, slip, stated } = ticking;
  const difference = balance === undefined || slip ? undefined : balance - cleared;
  const isCorrected = balance !== undefined && stated?.closing !== undefined && stated.closing !== balance;
  return {
    kind: "tally",
    isOwed: ticking.isOwed,
    records: {
      items: open.slice(-most).map((each) => ({ ...shownRecord(each), key: each.key, isLater: each.isLater })),
      count: open.length,
    },
    tickedCount: open.filter(({ isTicked }) => isTicked).length,
    before: formatAmount(ticking.before),
    cleared: formatAmount(cleared),
    difference: difference === undefined ? undefined : formatAmount(difference),
    agrees: difference === 0n,
    advice: slip ?? (difference ? adviceOn(difference, ticking) : undefined),
    lacksOpening: ticking.lacksOpening,
    correction: isCorrected
      ? `The book has ${formatAmount(stated.closing)} for this statement. Finishing changes that to ${formatAmount(balance)}.`
      : undefined,
  };
}
