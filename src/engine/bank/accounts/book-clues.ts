// What an account's lines and balances prove about how a file is to be read.
import { abs, type Day, type Decimal, groupBy } from "../../values/index.ts";
import { essence } from "../identity.ts";
import type { Aspect, Clue, Interpretation, Statement, Transaction } from "../model.ts";
import { DAYS_TO_SETTLE, downloadOf, slotOf } from "./downloads.ts";

type KnownLine = Pick<Transaction, "day" | "amount" | "description">;

/** Days that the account has, or only the balance after them. Balances are in the holder's favour. */
export interface KnownDays {
  /** Nothing for a balance that stands before all else. */
  readonly to?: Day | undefined;
  readonly closing?: Decimal | undefined;
  /** Oldest first. */
  readonly lines: readonly KnownLine[];
  /** Nobody doubted how they were read. Otherwise they answer only what would have to be asked. */
  readonly isFirm: boolean;
}

const LONGEST_GAP = 45;

/**
 * The file's lines that these days have too, if the two agree about the days that both cover. Under a wrong order of
 * dates a daily fare may still meet its like, but the other lines do not.
 */
function sharedWith({ lines }: KnownDays, { transactions }: Statement): [KnownLine, KnownLine][] {
  const from = Math.max(lines[0]?.day ?? Infinity, transactions[0]?.day ?? Infinity);
  const to = Math.min(lines.at(-1)?.day ?? -Infinity, transactions.at(-1)?.day ?? -Infinity);
  if (from > to) return [];
  const held = groupBy(lines, slotOf);
  const pairs = transactions.flatMap((line): [KnownLine, KnownLine][] => {
    const twin = held.get(slotOf(line))?.pop();
    return twin ? [[line, twin]] : [];
  });
  const paired = new Set(pairs.flat());
  // A download may start or end in the middle of a day.
  const strays = [...lines, ...transactions].filter((line) => line.day > from && line.day < to && !paired.has(line));
  return strays.length * 2 < pairs.length ? pairs : [];
}

/** A single line tells nothing of the sign, as it may be the refund of the one that it meets. */
function hasLines(known: readonly KnownDays[], statement: Statement, aspect: Aspect): boolean {
  const pairs = known.flatMap((days) => sharedWith(days, statement));
  return (
    new Set(pairs.map(([{ amount }]) => abs(amount))).size > 1 ||
    (aspect !== "flipSign" && pairs.some(([line, twin]) => essence(line.description) === essence(twin.description)))
  );
}

/** Many accounts stand at 0, with either sign. */
function followsOn(known: readonly KnownDays[], statement: Statement): boolean {
  const { opening, from = 0 } = downloadOf(statement) ?? {};
  const isNext = (to: Day | undefined): boolean =>
    to === undefined || (from >= to - DAYS_TO_SETTLE && from <= to + LONGEST_GAP);
  return Boolean(opening) && known.some(({ closing, to }) => closing === opening && isNext(to));
}

const TESTS = [
  { fits: hasLines, reason: "Read this way, the file has lines that the account has too." },
  { fits: followsOn, reason: "Read this way, the file starts with the account's last balance." },
];

/** Whether the other sign could fit the account where this one does not. It spares reading the file again. */
export function mayBeTurned(known: readonly KnownDays[], statement: Statement): boolean {
  const { transactions, opening } = statement;
  const turned = {
    ...statement,
    transactions: transactions.map((line) => ({ ...line, amount: -line.amount })),
    opening: opening === undefined ? undefined : -opening,
  };
  return TESTS.some(({ fits }) => fits(known, turned, "flipSign") && !fits(known, statement, "flipSign"));
}

/** A proof for each aspect in which all the readings that fit the account agree. */
export function bookClues(
  known: readonly KnownDays[],
  readings: ReadonlyMap<Interpretation, Statement>,
  aspects: readonly Aspect[],
): Clue[] {
  return TESTS.flatMap(({ fits, reason }) =>
    aspects.flatMap((aspect): Clue[] => {
      const fitting = [...readings].filter(([, statement]) => fits(known, statement, aspect));
      const [value, ...others] = new Set(fitting.map(([reading]) => reading[aspect]));
      return value === undefined || others.length > 0
        ? []
        : [{ reading: { [aspect]: value }, strength: "proof", reason, isOwn: true }];
    }),
  );
}
