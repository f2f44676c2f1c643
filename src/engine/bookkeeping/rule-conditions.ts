import {
  type Cell,
  cellText,
  cellValue,
  type Pair,
  type ProblemLog,
  readDay,
  RULE_CONDITIONS,
  splitParts,
  unreadOption,
} from "../language/index.ts";
import { BANK_CATEGORY, type RecordRef } from "../ledger/index.ts";
import { abs, amountReadings, type Day, type Decimal, type Value, valueToText } from "../values/index.ts";
import { searchable, withoutQuotes } from "./rule-texts.ts";

/** A pair of a `categorize` row. */
export interface RuleCondition {
  readonly name: (typeof RULE_CONDITIONS)[number];
  /** Its value as it was typed. */
  readonly text: string;
  /** `amount` gives the record's as money in, or nothing while that is not known. */
  readonly holds: (ref: RecordRef, amount: () => Decimal | undefined) => boolean;
}

type Test = RuleCondition["holds"];

function sizeIn(value: Value): Decimal | undefined {
  const readings = typeof value === "bigint" ? [value] : amountReadings(valueToText(value).trim());
  return readings.length === 1 ? readings.map(abs)[0] : undefined;
}

const ofAmount =
  (test: (amount: Decimal) => boolean): Test =>
  (_, amountOf) => {
    const amount = amountOf();
    return amount !== undefined && test(amount);
  };

function readSize(cell: Cell): Test | undefined {
  // Excel's AutoCorrect may make one sign of the dots.
  const ends = cellText(cell).split(/\.{2,3}|…/);
  if (ends.length === 1) {
    const size = sizeIn(cellValue(cell));
    return size === undefined ? undefined : ofAmount((amount) => abs(amount) === size);
  }
  const stated = ends.filter((end) => end.trim() !== "");
  if (ends.length > 2 || stated.length === 0 || stated.some((end) => sizeIn(end) === undefined)) return undefined;
  const [first = 0n, second] = ends.map(sizeIn);
  const [least, most] = second !== undefined && second < first ? [second, first] : [first, second];
  return ofAmount((amount) => abs(amount) >= least && (most === undefined || abs(amount) <= most));
}

function readDirection(cell: Cell): Test | undefined {
  const word = cellText(cell).toLowerCase();
  if (word !== "in" && word !== "out") return undefined;
  return ofAmount((amount) => (word === "in" ? amount > 0n : amount < 0n));
}

const readLimit =
  (isWithin: (day: Day, limit: Day) => boolean) =>
  (cell: Cell): Test | undefined => {
    const limit = readDay(cell);
    if (limit === undefined) return undefined;
    return ({ account, record }) => {
      const day = account.day(record);
      return day !== undefined && isWithin(day, limit);
    };
  };

function readBankCategory(cell: Cell): Test {
  const wanted = new Set(
    [cellText(cell), ...splitParts(cellText(cell))].map((part) => searchable(withoutQuotes(part))),
  );
  wanted.delete("");
  return ({ account, record }) => wanted.has(searchable(valueToText(account.field(BANK_CATEGORY)?.get(record))).trim());
}

const DATE_REMEDY = "Type a date such as 2026-03-31";

const READERS: Record<RuleCondition["name"], { read: (cell: Cell) => Test | undefined; remedy: string }> = {
  Amount: { read: readSize, remedy: "Type an amount such as 120, or a range such as 100..150" },
  Direction: { read: readDirection, remedy: "Type in or out" },
  From: { read: readLimit((day, limit) => day >= limit), remedy: DATE_REMEDY },
  To: { read: readLimit((day, limit) => day <= limit), remedy: DATE_REMEDY },
  BankCategory: { read: readBankCategory, remedy: "Type the bank's own category" },
};

const needsAmount = ({ name }: RuleCondition): number => Number(name === "Amount" || name === "Direction");

/** Those that need the amount come last, since asking for a calculated one costs a second assembly. */
export function readConditions(pairs: readonly Pair<string>[], problems: ProblemLog): RuleCondition[] {
  return pairs
    .flatMap(({ name: word, cell, at }): RuleCondition[] => {
      const name = RULE_CONDITIONS.find((each) => each === word);
      if (!name) return [];
      const { read, remedy } = READERS[name];
      const holds = read(cell);
      if (!holds) problems.add(unreadOption(at, cellText(cell), remedy));
      return holds ? [{ name, text: cellText(cell), holds }] : [];
    })
    .sort((a, b) => needsAmount(a) - needsAmount(b));
}
