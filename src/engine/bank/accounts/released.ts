// The first release made an ImportId from a line as it read it: its day, its sign and its description. A file that is
// read better now has other ids, so its lines are looked up under every reading that it allows.
import { finding, type Finding, quote } from "../../language/index.ts";
import { abs, counted, dayToText, groupBy } from "../../values/index.ts";
import { bankKey, contentKey } from "../identity.ts";
import { ASPECTS, type Statement, type Transaction } from "../model.ts";
import { moneyInWords } from "../questions.ts";
import { figureIn } from "../text/amounts.ts";
import { dayInOrder, readDate } from "../text/dates.ts";
import { fold, joinTexts, plainText } from "../text/fold.ts";
import { DAYS_TO_SETTLE, type HeldLine, keyInId, slotOf } from "./downloads.ts";

/** The day and amount that another reading gives a line. */
type MoneyOf = (line: Transaction) => Pick<Transaction, "day" | "amount" | "firstDay"> | undefined;
type KeyOf = (line: Transaction) => string | undefined;

interface OtherReading {
  readonly moneyOf: MoneyOf;
  readonly isTurned: boolean;
  readonly movesDays: boolean;
  /** Its days are so near that a daily fare would meet the one before. */
  readonly isNear?: boolean;
}

const MOST_COLUMNS = 12;
const LINES_TO_PROBE = 8;

/** The file as it reads with one other order of dates, decimal mark or unit. */
export function readOtherwise({ allowed = [], reading, readAgain }: Statement): Statement[] {
  const changes = ASPECTS.filter((aspect) => aspect !== "flipSign").flatMap((aspect) =>
    [...new Set(allowed.map((each) => each[aspect]))]
      .filter((value) => value !== undefined && value !== reading?.[aspect])
      .map((value) => ({ [aspect]: value })),
  );
  return changes.flatMap((change) => readAgain?.({ flipSign: reading?.flipSign, ...change }) ?? []);
}

function otherReadings(statement: Statement): OtherReading[] {
  const { columns = {}, decimalMark = ".", dateOrder } = statement.reading ?? {};
  const again = readOtherwise(statement).map(({ transactions, reading }) => {
    const byLine = new Map(transactions.map((line) => [line.line, line]));
    return { moneyOf: ({ line }: Transaction) => byLine.get(line), movesDays: reading?.dateOrder !== dateOrder };
  });
  const withoutFee: MoneyOf = (line) => {
    const size = abs(figureIn(line.cells[columns.Amount?.[0] ?? -1] ?? "", decimalMark) ?? line.amount);
    return { ...line, amount: line.amount < 0n ? -size : size };
  };
  const byOtherDate = (statement.transactions[0]?.cells ?? []).slice(0, MOST_COLUMNS).flatMap((cell, column) => {
    const moneyOf: MoneyOf = ({ cells, amount }) => {
      const day = dayInOrder(readDate(cells[column] ?? ""), dateOrder);
      return day === undefined ? undefined : { day, amount };
    };
    return readDate(cell) && column !== columns.Date?.[0] ? [{ moneyOf, movesDays: true, isNear: true }] : [];
  });
  const all = [
    ...[(line: Transaction) => line, withoutFee].map((moneyOf) => ({ moneyOf, movesDays: false })),
    ...again,
    ...byOtherDate,
  ];
  const turn =
    (moneyOf: MoneyOf): MoneyOf =>
    (line) => {
      const money = moneyOf(line);
      return money && { ...money, amount: -money.amount };
    };
  return [
    ...all.map((each) => ({ ...each, isTurned: false })),
    ...all.map((each) => ({ ...each, moneyOf: turn(each.moneyOf), isTurned: true })),
  ];
}

/** The keys that a line may have had: with its own words, with none, with those of one or two columns, or by an id. */
function keysUnder(moneyOf: MoneyOf, sample: readonly Transaction[]): KeyOf[] {
  const columns = [...(sample[0]?.cells.keys() ?? [])]
    .filter((column) => sample.some(({ cells }) => /\p{L}/u.test(cells[column] ?? "")))
    .slice(0, MOST_COLUMNS);
  const lists = [[], ...columns.flatMap((one) => columns.map((other) => [...new Set([one, other])])), columns];
  const texts = [
    (line: Transaction): string => line.wording ?? line.description,
    ...lists.map(
      (list) =>
        (line: Transaction): string =>
          joinTexts(list.map((column) => line.cells[column] ?? "")),
    ),
  ];
  return texts.map((textOf) => (line) => {
    const money = moneyOf(line);
    return money && contentKey({ ...line, firstDay: undefined, ...money, wording: textOf(line) });
  });
}

const wordsOf = (text: string): string[] => fold(text).split(" ").filter(Boolean);

/** Whether a description was made from a line's cells. */
function isMadeFrom(description: string, line: Transaction): boolean {
  const words = new Set(wordsOf(`${line.description} ${plainText(line.cells.join(" "))}`));
  return wordsOf(description).every((word) => words.has(word));
}

function matchesUnder(
  { moneyOf }: OtherReading,
  lines: readonly Transaction[],
  free: readonly HeldLine[],
): Map<Transaction, HeldLine> {
  const [byKey, bySlot] = [groupBy(free, ({ importId }) => keyInId(importId)), groupBy(free, slotOf)];
  const days = free.map(({ day }) => day).sort((left, right) => left - right);
  const near = lines.filter((line) => {
    const day = moneyOf(line)?.day;
    return day !== undefined && day >= (days[0] ?? 0) && day <= (days.at(-1) ?? 0);
  });
  const sample = near.filter((_, index) => index % Math.ceil(near.length / LINES_TO_PROBE) === 0);
  const [found, taken] = [new Map<Transaction, HeldLine>(), new Set<HeldLine>()];
  const seek = (
    poolOf: (line: Transaction) => HeldLine[] | undefined,
    fits?: (held: HeldLine, line: Transaction) => boolean,
  ): void => {
    for (const line of near) {
      const pool = (found.has(line) ? undefined : poolOf(line)) ?? [];
      while (pool[0] && taken.has(pool[0])) pool.shift();
      const held = pool.find((each) => !taken.has(each) && (fits?.(each, line) ?? true));
      if (held) taken.add(held);
      if (held) found.set(line, held);
    }
  };
  for (const keyOf of keysUnder(moneyOf, sample))
    if (sample.some((line) => byKey.has(keyOf(line) ?? ""))) seek((line) => byKey.get(keyOf(line) ?? ""));
  const inSlot = (line: Transaction): HeldLine[] | undefined => bySlot.get(slotOf(moneyOf(line) ?? line));
  const hasItsId = ({ importId }: HeldLine, { bankId, cells }: Transaction): boolean =>
    importId.startsWith("b") && [bankId ?? "", ...cells].some((id) => id !== "" && bankKey(id) === keyInId(importId));
  seek(inSlot, hasItsId);
  seek(inSlot, (held, line) => held.importId.startsWith("t") && isMadeFrom(held.description, line));
  return found;
}

/**
 * One line can meet another by chance, as a refund meets its purchase. So the other sign has to explain most of the
 * lines between its first and last match, and other days most of the file.
 */
function isBorneOut(
  { isTurned, movesDays, isNear }: OtherReading,
  found: readonly Transaction[],
  all: readonly Transaction[],
  lacking: readonly Transaction[],
): boolean {
  if (!isTurned && !movesDays) return true;
  const days = found.map(({ day }) => day).sort((left, right) => left - right);
  const isInReach = ({ day }: Transaction): boolean =>
    movesDays || (day >= (days[0] ?? 0) && day <= (days.at(-1) ?? 0));
  const [reached, unexplained] = [all.filter(isInReach).length, lacking.filter(isInReach).length - found.length];
  return (found.length > 1 || (found.length === 1 && lacking.length === 1 && !isNear)) && unexplained * 4 <= reached;
}

/** For the lines that an account seems to lack, those of the first release's `free` lines that they are. */
export function releasedTwins(
  statement: Statement,
  lacking: readonly Transaction[],
  free: readonly HeldLine[],
): Map<Transaction, HeldLine> {
  const twins = new Map<Transaction, HeldLine>();
  if (lacking.length === 0 || free.length === 0) return twins;
  for (const reading of otherReadings(statement)) {
    const taken = new Set(twins.values());
    const lines = lacking.filter((line) => !twins.has(line));
    const found = matchesUnder(
      reading,
      lines,
      free.filter((held) => !taken.has(held)),
    );
    if (isBorneOut(reading, [...found.keys()], statement.transactions, lines))
      for (const pair of found) twins.set(...pair);
  }
  return twins;
}

interface HeldPair {
  readonly line: Transaction;
  readonly held: HeldLine;
}

/** A row that still has the line's own id was changed by the user, or by the bank. */
export function isMisread({ line, held }: HeldPair): boolean {
  if (held.statementId !== undefined || held.isEdited) return false;
  const hasOwnId = keyInId(held.importId) === contentKey(line);
  const isTurned = line.amount !== 0n && line.amount === -held.amount;
  const isResized = line.amount !== held.amount && held.importId.startsWith("t");
  return !hasOwnId && (isTurned || isResized || Math.abs(line.day - held.day) > DAYS_TO_SETTLE);
}

export function readDifferently(path: string, [first, ...more]: readonly HeldPair[]): Finding[] {
  if (!first) return [];
  const { line, held } = first;
  const told = ({ amount, day }: HeldLine | Transaction): string => `${moneyInWords(amount)} on ${dayToText(day)}`;
  const word = (): string =>
    `The account already has ${counted(more.length + 1, "line")} of this file, read in another way: ${quote(line.description)} is ${told(line)} here, and ${told(held)} there. Those rows stand. If they are wrong, delete them and import the file again.`;
  return [finding("statement-mismatch", { file: path, line: line.line }, word)];
}
