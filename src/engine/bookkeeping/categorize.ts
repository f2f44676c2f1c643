import { cellText, filledColumns, findCommand, nameKey, type Row, RULE_PAIRS } from "../language/index.ts";
import {
  type Account,
  addDetails,
  type Closing,
  type CommandReader,
  detailsIn,
  type Draft,
  type Field,
  isMoneyAccount,
  placeOfRecord,
  readDetailPairs,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
  rowsInErrorByAccount,
  STANDARD,
} from "../ledger/index.ts";
import type { Decimal } from "../values/index.ts";
import {
  categorizedAccounts,
  categoryFieldOf,
  isAmountDeferred,
  netDebit,
  sidesOf,
  type SkippedRecord,
  takesCategory,
} from "./accounts.ts";
import type { Invoices } from "./business/invoices.ts";
import { giveCategory, meansIgnore, parseSplit, readCategory } from "./category.ts";
import { predatesClosing } from "./closed-period.ts";
import type { Foresight } from "./foresight.ts";
import { fitsWholeWords, type OddTaking, reportOddRules } from "./odd-rules.ts";
import { calculatedCategory, unusedRule } from "./problems.ts";
import { readConditions } from "./rule-conditions.ts";
import { fitsText, readRuleTexts, ruleSieve, searchable } from "./rule-texts.ts";
import { type Rule, ruledTextOf } from "./rule.ts";

/** Without `invoices` the book has no double entry, and its categories are no accounts. */
function readRule(cells: CommandReader, invoices: Invoices | undefined): Rule | undefined {
  const { draft } = cells;
  const pairs = readDetailPairs(cells, RULE_PAIRS);
  const [conditions, details] = [readConditions(pairs, draft.problems), detailsIn(pairs)];
  const textsCell = conditions.length > 0 && cells.isEmpty("texts") ? "" : (cells.text("texts") ?? "");
  const category = cells.text("category");
  const account = cells.isEmpty("account") ? undefined : cells.account();
  if (account && !isMoneyAccount(account))
    cells.rejectValue("account", "Only Bank and Card accounts have categories. Name one, or leave this empty.");
  if (category === undefined || !cells.isValid) return undefined;
  const ignores = meansIgnore(draft, category);
  const [at, textsAt, categoryAt] = [cells.place(), cells.place("texts"), cells.place("category")];
  // A wrong category is reported here, once. The rule still applies, so that its records add no second problem.
  if (invoices && !ignores) readCategory(draft, category, categoryAt, "Expense", invoices);
  const texts = readRuleTexts(textsCell);
  return { at, textsAt, textsCell, texts, conditions, categoryAt, category, details, ignores, account, records: [] };
}

function refuseCalculated({ problems, write }: RecordsDraft, field: Field, record: RecordId): void {
  const source = field.sources?.get(record);
  const at = source?.kind === "link" ? source.link.at : field.formula?.source?.at;
  problems.add(calculatedCategory(at ?? placeOfRecord({ account: field.account, record })));
  if (field.formula) return;
  write(field).clear(record);
  write(field).fail(record);
}

/** "payment" is on the card's statement too, where a rule that names the card cannot be meant. */
export const rulesFor = ({ declarations }: Draft, account: Account, rules: readonly Rule[]): Rule[] =>
  rules.filter((rule) => (rule.account ?? account) === account && declarations.account(rule.category) !== account);

type RuleTest = Pick<Rule, "texts" | "conditions">;

function fitsTexts({ texts, conditions }: RuleTest, searched: string): boolean {
  for (const text of texts) if (fitsText(searched, text)) return true;
  return texts.length === 0 && conditions.length > 0;
}

/** Tells which rules fit a record. `amount` gives it as money in, or nothing while that is not known. */
export function ruleTester(
  ref: RecordRef,
  amount: () => Decimal | undefined,
  searched = searchable(ruledTextOf(ref)),
): (rule: RuleTest) => boolean {
  return (rule) => fitsTexts(rule, searched) && rule.conditions.every(({ holds }) => holds(ref, amount));
}

function oddTaking(
  rule: Rule,
  rules: readonly Rule[],
  description: string,
  searched: string,
  fits: (rule: Rule) => boolean,
): OddTaking | undefined {
  if (rule.texts.length === 0 || fitsWholeWords(rule, searched)) return undefined;
  const later = rules.slice(rules.indexOf(rule) + 1).find((each) => fitsWholeWords(each, searched) && fits(each));
  const isOdd = later ? nameKey(later.category) !== nameKey(rule.category) : rule.ignores;
  return isOdd ? { rule, description, later } : undefined;
}

interface Categorizing {
  readonly draft: RecordsDraft;
  readonly foresight: Foresight;
  readonly skipped: SkippedRecord[];
  readonly odd: OddTaking[];
}

function categorizeAccount(
  { draft, foresight, skipped, odd }: Categorizing,
  account: Account,
  allRules: readonly Rule[],
): void {
  const [field, sides] = [categoryFieldOf(account), sidesOf(account)];
  if (!field || !sides) return;
  const rules = rulesFor(draft, account, allRules);
  const mayFit = ruleSieve(rules);
  for (const record of account.records.filter((each) => takesCategory(account, each))) {
    if (field.isDeferred(record)) refuseCalculated(draft, field, record);
    if (field.formula || field.isInError(record)) continue;
    const typed = field.get(record);
    const ref = { account, record };
    let rule: Rule | undefined;
    if (typed === undefined && rules.length > 0) {
      // A record that stands for a line, or whose linked amount an ignored line gives way to, must not go with it.
      const mustStay = isAmountDeferred(sides, record) || account.fieldAt(STANDARD.Status).get(record) === "cleared";
      const description = ruledTextOf(ref);
      const searched = searchable(description);
      const candidates = mayFit(searched).filter(({ ignores }) => !(mustStay && ignores));
      const fits = ruleTester(ref, () => foresight.requireAmountOf(ref, sides), searched);
      rule = candidates.find(fits);
      const taking = rule && oddTaking(rule, candidates, description, searched, fits);
      if (taking) odd.push(taking);
    }
    rule?.records.push(ref);
    if (rule ? rule.ignores : typeof typed === "string" && meansIgnore(draft, typed)) {
      draft.write(account).drop(record);
      skipped.push({ account, record, reason: "ignored" });
    } else if (rule) {
      giveCategory(draft, ref, rule.category, rule.categoryAt);
      if (rule.details) addDetails(draft, ref, rule.details, rule.at);
    }
  }
}

export const RULE_HANDLERS = { categorize: readRule };

/** Finds the rule that would take a record of an account, as evidence of what the record is. It changes nothing. */
export function ruleFinder(
  draft: Draft,
  account: Account,
  allRules: readonly Rule[],
): (record: RecordId) => Rule | undefined {
  const sides = sidesOf(account);
  const rules = isMoneyAccount(account) ? rulesFor(draft, account, allRules) : [];
  if (!sides || rules.length === 0) return () => undefined;
  return (record) =>
    rules.find(
      ruleTester({ account, record }, () => (isAmountDeferred(sides, record) ? undefined : netDebit(sides, record))),
    );
}

/** Applies the rules, and gives the records that `Ignore` skipped. */
export function categorize(
  draft: RecordsDraft,
  rules: readonly Rule[],
  foresight: Foresight,
  closing: Closing | undefined,
): SkippedRecord[] {
  const run: Categorizing = { draft, foresight, skipped: [], odd: [] };
  for (const account of categorizedAccounts(draft.declarations.accounts)) categorizeAccount(run, account, rules);
  for (const rule of rules)
    if (rule.records.length === 0 && !predatesClosing(draft, closing, rule.at)) draft.problems.add(unusedRule(rule.at));
  reportOddRules(run.odd, draft.problems);
  return run.skipped;
}

/** After calculation, in a book without double entry: the records that moved money and have no Category. */
export function recordsWithoutCategory(accounts: readonly Account[]): RecordRef[] {
  return accounts.filter(isMoneyAccount).flatMap((account) => {
    const [field, sides] = [categoryFieldOf(account), sidesOf(account)];
    return account.records
      .filter((record) => takesCategory(account, record) && field?.get(record) === undefined)
      .filter((record) => sides && netDebit(sides, record) !== 0n)
      .map((record) => ({ account, record }));
  });
}

const FIRST_VALUE_COLUMN = 2;

/** A row whose command is misspelt may be a record too. */
const mayBeRecord = ({ cells }: Row): boolean => (findCommand(cellText(cells[0]))?.group ?? "Records") === "Records";

/** Without a record, any condition might hold. */
function possibleCategories(rules: readonly Rule[], description: string): string[] {
  const searched = searchable(description);
  const fitting = rules.filter((rule) => fitsTexts(rule, searched));
  const certain = fitting.findIndex(({ conditions }) => conditions.length === 0);
  return fitting.slice(0, certain < 0 ? undefined : certain + 1).map(({ category }) => category);
}

/**
 * What a Bank or Card row with an error lacks, its category lacks too. Such a row may not have been read into fields,
 * so any of its cells counts as the Category, and as the Description that a rule would match.
 */
export function doubtOtherSides(draft: Draft, allRules: readonly Rule[]): void {
  for (const [account, rows] of rowsInErrorByAccount(draft)) {
    if (!isMoneyAccount(account)) continue;
    const rules = rulesFor(draft, account, allRules);
    const texts = rows
      .filter(mayBeRecord)
      .flatMap(({ cells }) => filledColumns(cells, FIRST_VALUE_COLUMN).map((column) => cells[column]))
      .filter((cell) => typeof cell === "string");
    const categories = [...new Set(texts)].flatMap((text) => [text, ...possibleCategories(rules, text)]);
    for (const { name } of categories.flatMap(parseSplit)) {
      const other = draft.declarations.account(name);
      if (other) draft.doubt(other);
    }
  }
}
