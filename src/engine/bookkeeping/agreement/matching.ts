// What was typed and is also on a statement counts once.
import { nameKey } from "../../language/index.ts";
import {
  type Account,
  DAYS_TO_CLEAR,
  descriptionOf,
  type Draft,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
  STANDARD,
} from "../../ledger/index.ts";
import {
  chequeNumber,
  type Decimal,
  groupBy,
  referenceNumbers,
  round,
  tellingWords,
  valueToText,
} from "../../values/index.ts";
import { AUTOMATIC, isAmountDeferred, netDebit, takesCategory } from "../accounts.ts";
import type { Invoices } from "../business/invoices.ts";
import type { Invoice } from "../business/model.ts";
import { partyWord } from "../business/numbers.ts";
import { ruleFinder } from "../categorize.ts";
import { categoryAccount, meansIgnore, parseSplit } from "../category.ts";
import type { Foresight } from "../foresight.ts";
import { type Dated, pairNearest } from "../nearest.ts";
import { type Rule, ruledTextOf } from "../rule.ts";
import type { BankedAccount, BankLine } from "./lines.ts";
import type { DatedRecord, Guess } from "./model.ts";
import { countsTwice, matchedByAmount, matchHasMoved } from "./problems.ts";
import { isOther, type Verdicts } from "./verdicts.ts";

export const CLEARED = "cleared";

/** A cheque may lie in a drawer for half a year. A payment that is known by its words shows within two weeks. */
export const DAYS_FOR_A_NUMBER = 180;
export const DAYS_FOR_A_WORD = 14;

/** What gives a line without a category its meaning. */
export interface CategorySources {
  readonly rules: readonly Rule[];
  readonly invoices: Invoices;
}

/** What a record or a line says of itself. */
interface Traits extends DatedRecord {
  readonly size: string;
  readonly words: readonly string[];
  readonly numbers: readonly string[];
  readonly cheque: string | undefined;
  /** Typed, or given by a rule. */
  readonly categories: readonly string[];
  readonly hasTypedCategory: boolean;
  /** Those that its category pays, or without one, whose numbers it holds. */
  readonly invoices: readonly Invoice[];
  /** The words of their parties. */
  readonly parties: readonly string[];
  readonly namesItsParty: boolean;
  readonly isIgnored: "typed" | "by rule" | undefined;
}

/** A calculated amount may have more places than any bank has. */
export const sizeKey = (amount: Decimal): string => String(round(amount, 2));

const partyWords = (invoices: readonly Invoice[]): string[] => [
  ...new Set(invoices.flatMap((each) => partyWord(each) ?? [])),
];

function traitsReader(
  draft: Draft,
  account: Account,
  { rules, invoices }: CategorySources,
): (record: DatedRecord) => Traits {
  const ruleFor = ruleFinder(draft, account, rules);
  const field = account.field("Category") ?? account.field("Against");
  return ({ record, day, amount }) => {
    const description = descriptionOf({ account, record });
    const typed = valueToText(field?.get(record));
    const rule = typed === "" ? ruleFor(record) : undefined;
    const isIgnored = meansIgnore(draft, typed) ? "typed" : rule?.ignores ? "by rule" : undefined;
    const category = rule?.category ?? typed;
    // An entry names its other accounts with commas between.
    const split =
      draft.declarations.hasAccountName(category) || takesCategory(account, record)
        ? category
        : category.replaceAll(", ", "|");
    const names = isIgnored
      ? []
      : parseSplit(split).flatMap(({ name }) => nameKey(categoryAccount(draft, name)?.name ?? name) || []);
    const cheque = chequeNumber(description);
    const paid = names.flatMap((name) => (invoices.isReference(name) ? invoices.paidBy(name) : []));
    const own = typed === "" ? invoices.numberedIn(ruledTextOf({ account, record })) : paid;
    const parties = partyWords(own);
    const words = [...new Set([...tellingWords(description), ...partyWords(paid)])];
    return {
      account,
      record,
      day,
      amount,
      cheque,
      isIgnored,
      size: sizeKey(amount),
      words,
      invoices: own,
      parties,
      namesItsParty: parties.some((word) => words.includes(word)),
      numbers: [...new Set([...referenceNumbers(description), ...(cheque ? [cheque] : [])])],
      categories: names,
      hasTypedCategory: typed !== "" && !isIgnored && nameKey(typed) !== nameKey(AUTOMATIC.transfers),
    };
  };
}

/** One kind of evidence: the keys under which a record looks, and those under which a line is found. */
interface Tier {
  readonly evidence: Guess["evidence"];
  readonly after: number;
  wants(record: Traits): readonly string[];
  offers(line: Traits): readonly string[];
}

const sized = ({ size }: Traits, keys: readonly string[]): string[] => keys.map((key) => `${size} ${key}`);

/** A number that comes back month after month is a shop's or an account's, and no reference. */
function uniqueNumbers(all: readonly Traits[]): (each: Traits) => string[] {
  const counts = groupBy(
    all.flatMap((each) => sized(each, each.numbers)),
    (key) => key,
  );
  return (each) =>
    sized(each, each.numbers).filter((key) => counts.get(key)?.length === 1 || key === `${each.size} ${each.cheque}`);
}

/** Two cheques with different numbers are two, whatever else they share. */
function byKeys(evidence: Guess["evidence"], keysOf: (each: Traits) => readonly string[]): Tier {
  return {
    evidence,
    after: DAYS_FOR_A_WORD,
    wants: (record) =>
      sized(
        record,
        keysOf(record).map((key) => (record.cheque ? `unnumbered ${key}` : key)),
      ),
    offers: (line) =>
      sized(
        line,
        keysOf(line).flatMap((key) => (line.cheque ? key : [key, `unnumbered ${key}`])),
      ),
  };
}

/** A record pays one party's invoice, and the line has the name and a number of another party's. */
const payDifferentParties = (record: Traits, line: Traits): boolean =>
  record.hasTypedCategory &&
  record.invoices.length > 0 &&
  line.namesItsParty &&
  !record.parties.some((word) => line.words.includes(word));

/** Keeps a record for one party from even looking at the lines that `payDifferentParties` would refuse it. */
function byParty(tiers: readonly Tier[], records: readonly Traits[]): readonly Tier[] {
  const partyOf = ({ hasTypedCategory, parties }: Traits): string | undefined =>
    hasTypedCategory && parties.length === 1 ? parties[0] : undefined;
  const sought = new Set(records.flatMap((record) => partyOf(record) ?? []));
  if (sought.size === 0) return tiers;
  const under = (keys: readonly string[], parties: readonly string[]): string[] =>
    keys.flatMap((key) => parties.map((party) => `${party}:${key}`));
  return tiers.map((tier) => ({
    ...tier,
    wants(record) {
      const party = partyOf(record);
      return party === undefined ? tier.wants(record) : under(tier.wants(record), [party, ""]);
    },
    offers(line) {
      const keys = tier.offers(line);
      return [...keys, ...under(keys, line.namesItsParty ? line.words.filter((word) => sought.has(word)) : [""])];
    },
  }));
}

const tiersFor = (records: readonly Traits[], lines: readonly Traits[]): Tier[] => [
  { evidence: "number", after: DAYS_FOR_A_NUMBER, wants: uniqueNumbers(records), offers: uniqueNumbers(lines) },
  byKeys("word", ({ invoices }) => invoices.map(({ reference }) => reference)),
  // That both are cheques counts as a word in common.
  byKeys("word", ({ words, cheque }) => (cheque === undefined ? words : [...words, "#"])),
  byKeys("category", ({ categories }) => categories),
  {
    evidence: "amount",
    after: DAYS_TO_CLEAR,
    wants: (record) => (record.cheque ? [] : sized(record, [record.categories.length > 0 ? "free" : "any"])),
    offers: (line) => sized(line, line.hasTypedCategory ? ["any"] : ["any", "free"]),
  },
];

/** The records that could stand for a line. An amount that is not calculated yet leaves its record out. */
export function candidateRecords(
  { account, lines }: BankedAccount,
  amountOf: (ref: RecordRef) => Decimal | undefined,
): DatedRecord[] {
  return account.records.flatMap((record) => {
    const day = lines.has(record) || account.isImported(record) ? undefined : account.day(record);
    const amount = day === undefined ? undefined : amountOf({ account, record });
    return day === undefined || !amount ? [] : { account, record, day, amount };
  });
}

export const openLines = ({ account, lines }: BankedAccount): BankLine[] =>
  [...lines.values()].filter(({ record, amount }) => amount !== 0n && !account.isDropped(record));

export interface Match extends Guess {
  readonly isIgnored: Traits["isIgnored"];
}

/** Pairs records with lines of their amounts: one for one, on the best evidence first, then the nearest day. */
export function findMatches(
  draft: Draft,
  typed: readonly DatedRecord[],
  open: readonly DatedRecord[],
  sources: CategorySources,
  verdicts: Verdicts,
): Match[] {
  const [first] = typed;
  if (!first) return [];
  const traitsOf = traitsReader(draft, first.account, sources);
  const [typedSizes, lineSizes] = [typed, open].map((list) => new Set(list.map(({ amount }) => sizeKey(amount))));
  const records = typed.filter(({ amount }) => lineSizes?.has(sizeKey(amount))).map(traitsOf);
  const lines = open.filter(({ amount }) => typedSizes?.has(sizeKey(amount))).map(traitsOf);

  const matches: Match[] = [];
  const taken = new Set<Dated>();
  const add = (record: Traits, other: Traits, evidence: Guess["evidence"]): void => {
    taken.add(record).add(other);
    matches.push({ kind: "matched", record, other, evidence, isIgnored: other.isIgnored });
  };
  const same = verdicts.about("same", records);
  const bySlot = groupBy(same.length > 0 ? lines : [], ({ day, size }) => `${day} ${size}`);
  for (const [review, record] of same) {
    const free = bySlot.get(`${review.otherDay} ${record.size}`)?.filter((line) => !taken.has(line)) ?? [];
    const line = free.find((each) => isOther(review, each)) ?? free[0];
    if (line && !taken.has(record)) add(record, line, "verdict");
  }
  const isAllowed = verdicts.allowing(records);
  const allows = (record: Traits, line: Traits): boolean =>
    isAllowed(record, line) && !payDifferentParties(record, line);
  const tiers = byParty(tiersFor(records, lines), records);
  // A line that the user has set aside is matched only if no other is.
  for (const some of [
    lines.filter(({ isIgnored }) => isIgnored !== "typed"),
    lines.filter(({ isIgnored }) => isIgnored === "typed"),
  ]) {
    for (const { evidence, after, wants, offers } of some.length > 0 ? tiers : [])
      for (const [record, line] of pairNearest(records, wants, some, offers, { after, taken, allows }))
        add(record, line, evidence);
  }
  return matches;
}

/** Skips each line that a record stands for, and marks the record as cleared. */
export function matchRecords(
  draft: RecordsDraft,
  banked: BankedAccount,
  sources: CategorySources,
  verdicts: Verdicts,
  foresight: Foresight,
): Guess[] {
  const { account, sides, lines, standsFor } = banked;
  if (lines.size === 0) return [];
  const typed = candidateRecords(banked, (ref) => foresight.amountOf(ref, sides));
  const status = account.fieldAt(STANDARD.Status);
  return findMatches(draft, typed, openLines(banked), sources, verdicts).map(
    ({ record, other, evidence, isIgnored }) => {
      const line = lines.get(other.record) as BankLine;
      const twin = { account, record: record.record, day: record.day, amount: record.amount };
      line.twin = twin;
      standsFor.set(twin.record, line);
      draft.write(account).drop(line.record);
      // Ignore was the first release's way to say so of a record that it could not match, and it left no mark.
      const origin = account.origin(twin.record);
      const wasUnmatched = isAmountDeferred(sides, twin.record) || (origin.kind === "posted" && origin.by === "post");
      if (!status.isAmount && isIgnored !== "typed" && !(isIgnored && wasUnmatched)) {
        draft.write(status).clear(twin.record);
        draft.write(status).set(twin.record, CLEARED);
      }
      if (evidence === "amount" && !isIgnored) draft.problems.add(matchedByAmount(twin, line));
      return { kind: "matched", record: twin, other: line, evidence };
    },
  );
}

/**
 * After calculation, for the records whose amounts are linked or calculated. In the first assembly a match asks for a
 * second. In that, an amount that has moved since is left to the user.
 */
export function recheckCalculated(
  draft: Draft,
  banked: BankedAccount,
  deferred: ReadonlySet<RecordId>,
  sources: CategorySources,
  verdicts: Verdicts,
  foresight: Foresight,
): void {
  const { sides, standsFor, lines } = banked;
  if (deferred.size === 0 || lines.size === 0) return;
  const records = candidateRecords(banked, ({ record }) =>
    deferred.has(record) && !standsFor.has(record) ? netDebit(sides, record) : undefined,
  );
  const free = [...lines.values()].filter((line) => !line.twin && !line.replacedBy && !line.isClosed);
  const matches = findMatches(draft, records, free, sources, verdicts);
  if (matches.length > 0) foresight.askAgain();
  for (const { record, other, isIgnored } of matches) if (!isIgnored) draft.problems.add(countsTwice(record, other));
  for (const [record, line] of standsFor) {
    const amount = netDebit(sides, record);
    if (line.twin && sizeKey(amount) !== sizeKey(line.amount))
      draft.problems.add(matchHasMoved({ ...line.twin, amount }, line));
  }
}
