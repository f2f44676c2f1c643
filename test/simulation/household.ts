// A household's habits with its banks, and the downloads that follow from them.
import { Chance } from "./chance.ts";
import { type BankLine, compact, type Extract, type Layout, LAYOUTS, NUMBERS } from "./layouts.ts";
import { type AccountName, ACCOUNTS, dateOf, type Happening, inventLife, iso, monthStart, type Move } from "./life.ts";

/**
 * Where a download starts. `next day`: after the last one. `same day`: on the day of the last one, which was made at
 * noon. `since`: with the first line that the last one lacks. `overlap`: weeks earlier. `year`: on 1 January.
 */
type Reach = "next day" | "same day" | "since" | "overlap" | "year";

interface Span {
  readonly from: number;
  readonly to: number;
  /** Its place in the order in which the user imports. */
  readonly turn: number;
}

export interface Habits {
  readonly account: AccountName;
  /** What is owed is negative. */
  readonly opening: number;
  readonly layout: Layout;
  readonly reach: Reach;
  /** The bank lists purchases before they are final: without their tips, and on the day that they were made. */
  readonly showsEarly: boolean;
  readonly naming: keyof typeof NAMINGS;
  readonly spans: readonly Span[];
  /** The user saved one download twice. */
  readonly copied: number | undefined;
  /** What a user of `scanBank` types for an account whose files have no balance. */
  readonly types: "opening balance" | "paper statement";
}

export interface Household {
  readonly lastDay: number;
  readonly happenings: readonly Happening[];
  readonly habits: readonly Habits[];
  readonly hasLostMonth: boolean;
  /** How many files the user gives the pane at once. */
  readonly handful: number;
}

export interface Download extends Extract {
  readonly habits: Habits;
  readonly turn: number;
  readonly name: string;
  readonly text: string;
}

const monthName = (day: number, month: "long" | "short"): string =>
  dateOf(day).toLocaleString("en-US", { month, timeZone: "UTC" });
const again = (count: number): string => (count > 0 ? ` (${count})` : "");

/** `count` is of this account's downloads, and `overall` of the household's. */
const NAMINGS = {
  dated: (account: AccountName, to: number) => `${account.toLowerCase()}-${iso(to)}`,
  month: (account: AccountName, to: number) => `${account.toLowerCase()}-${monthName(to, "long").toLowerCase()}`,
  spaced: (account: AccountName, to: number) => `${account} ${monthName(to, "short")} 2026`,
  counted: (account: AccountName, _: number, count: number) => `${account}${again(count)}`,
  bank: (account: AccountName, to: number) => `Bank${NUMBERS[account]}_Activity_${compact(to)}`,
  nameless: (_: AccountName, __: number, ___: number, overall: number) => `transactions${again(overall)}`,
};

export const isNamedForAccount = ({ naming }: Habits): boolean => naming !== "bank" && naming !== "nameless";

function inventSpans(
  chance: Chance,
  reach: Reach,
  months: number,
  lost: number | undefined,
  isInOrder: boolean,
): Span[] {
  const isPunctual = reach === "next day" && chance.percent(60);
  const ends = Array.from({ length: months }, (_, month) => {
    const isExact = isPunctual || month === months - 1 || month + 1 === lost || month === lost;
    return monthStart(month + 1) - 1 - (isExact ? 0 : chance.between(0, 9));
  });
  return ends.flatMap((to, month) => {
    const earliest = lost !== undefined && month > lost ? monthStart(lost + 1) : 0;
    const last = ends[month - 1] ?? -1;
    const from = {
      "next day": last + 1,
      "same day": last,
      since: last,
      overlap: last - chance.between(14, 25),
      year: 0,
    }[reach];
    return month === lost ? [] : { from: Math.max(from, earliest), to, turn: isInOrder ? to : chance.between(0, 999) };
  });
}

function inventHabits(
  chance: Chance,
  account: AccountName,
  months: number,
  lost: number | undefined,
  isInOrder: boolean,
): Habits {
  // A month that is lost from an account of two lines a month shows only in its balances.
  const needsBalances = account === "Savings" && lost !== undefined;
  const layout = chance.pick(
    LAYOUTS.filter(
      ({ accounts, balances }) => accounts !== (account === "Visa" ? "bank" : "card") && (balances || !needsBalances),
    ),
  );
  // Only running balances or lasting ids tell a second equal fare from the first one again.
  const canResume = layout.balances === "running" || layout.ids === "stable";
  const reach = chance.pick<Reach>([
    "next day",
    "next day",
    "same day",
    canResume ? "since" : "same day",
    "overlap",
    "overlap",
    "year",
  ]);
  const spans = inventSpans(chance, reach, months, lost, isInOrder);
  return {
    account,
    opening: {
      Checking: chance.between(150_000, 600_000),
      Savings: chance.between(200_000, 2_000_000),
      Visa: -chance.between(60_000, 150_000),
    }[account],
    layout,
    reach,
    showsEarly: (reach === "overlap" || reach === "year") && chance.percent(70),
    naming: chance.pick([
      "dated",
      "month",
      "spaced",
      "counted",
      "bank",
      layout.balances ? "nameless" : "bank",
    ] as const),
    spans,
    copied: chance.percent(15) ? chance.between(0, spans.length - 1) : undefined,
    types: chance.percent(70) ? "opening balance" : "paper statement",
  };
}

export function inventHousehold(seed: number, number: number): Household {
  const chance = new Chance(Math.imul(seed, 100_003) + Math.imul(number, 0x9e3779b1));
  const months = chance.between(4, 6);
  // Nobody could tell that the first or the last month is missing.
  const lost = chance.percent(20)
    ? { account: chance.pick(ACCOUNTS), month: chance.between(1, months - 2) }
    : undefined;
  const isInOrder = chance.percent(50);
  return {
    lastDay: monthStart(months) - 1,
    habits: ACCOUNTS.map((account) =>
      inventHabits(chance, account, months, lost?.account === account ? lost.month : undefined, isInOrder),
    ),
    hasLostMonth: lost !== undefined,
    handful: chance.pick([1, 1, 3, 99]),
    happenings: inventLife(chance, months),
  };
}

export const movesOf = ({ happenings }: Household, account: AccountName): Move[] =>
  happenings
    .flatMap(({ moves }) => moves.filter((move) => move.account === account))
    .sort((a, b) => a.posted - b.posted || a.id - b.id);

/** How many of the account's moves had posted when a download was made. */
function countPosted({ reach, spans }: Habits, moves: readonly Move[], index: number): number {
  const { to } = spans[index];
  const lastDays = moves.filter(({ posted }) => posted === to).length;
  const isAtNoon = (reach === "same day" || reach === "since") && spans[index + 1]?.from === to;
  return moves.filter(({ posted }) => posted < to).length + (isAtNoon ? Math.ceil(lastDays / 2) : lastDays);
}

function extractOf(habits: Habits, moves: readonly Move[], index: number): Extract {
  const { account, reach, spans, layout } = habits;
  const { from, to } = spans[index];
  const resumes = reach === "since" && spans[index - 1]?.to === from;
  const start = resumes ? countPosted(habits, moves, index - 1) : moves.filter(({ posted }) => posted < from).length;
  const end = countPosted(habits, moves, index);
  // What no later download puts right could not be told from the truth.
  const isEarly = habits.showsEarly && (spans[index + 1]?.from ?? Infinity) < to;
  const pending = isEarly && layout.dates !== "both" ? moves.slice(end).filter(({ day }) => day <= to) : [];
  const shown = [...moves.slice(start, end), ...pending.map((move) => ({ ...move, posted: move.day }))]
    .map((move) => (isEarly && move.day > to - 4 ? { ...move, cents: move.untipped ?? move.cents } : move))
    .sort((a, b) => a.posted - b.posted);
  const opening = moves.slice(0, start).reduce((sum, { cents }) => sum + cents, habits.opening);
  let balance = opening;
  const lines = shown.map((move): BankLine => ({ ...move, balance: (balance += move.cents) }));
  return { account, from, to, opening, closing: balance, lines };
}

/** In the order in which the user imports them. */
export function downloadsOf(household: Household): Download[] {
  let overall = 0;
  const downloads = household.habits.flatMap((habits) => {
    const { account, layout, spans, naming, copied } = habits;
    const moves = movesOf(household, account);
    return spans.flatMap(({ to, turn }, index) => {
      const extract = extractOf(habits, moves, index);
      const name = `${NAMINGS[naming](account, to, index, overall++)}.${layout.ids ? "ofx" : "csv"}`;
      const download = { ...extract, habits, turn, name, text: layout.write(extract) };
      if (extract.lines.length === 0) return [];
      return index === copied ? [download, { ...download, name: `Copy of ${name}`, turn: turn + 40 }] : [download];
    });
  });
  return downloads.sort((a, b) => a.turn - b.turn);
}
