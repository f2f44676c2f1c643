import { type CellPlace, cellText, filledColumns, findCommand, type Row, splitParts } from "../language/index.ts";
import {
  type Account,
  type CommandReader,
  descriptionOf,
  type Draft,
  type Field,
  isMoneyAccount,
  placeOfRecord,
  type RecordId,
  type RecordRef,
  type RecordsDraft,
  rowsInErrorByAccount,
  STANDARD,
} from "../ledger/index.ts";
import { valueToText } from "../values/index.ts";
import { isAmountDeferred, netDebit, sidesOf, type SkippedRecord, takesCategory } from "./accounts.ts";
import { meansIgnore, parseSplit, readCategory } from "./category.ts";
import type { Foresight } from "./foresight.ts";
import { calculatedCategory, unusedRule } from "./problems.ts";

/** What a `categorize` row did. */
export interface RuleOutcome {
  readonly at: CellPlace;
  /** It skips its records instead of giving them a category. */
  readonly ignores: boolean;
  readonly records: readonly RecordRef[];
}

export interface Rule extends RuleOutcome {
  readonly categoryAt: CellPlace;
  readonly texts: readonly string[];
  readonly category: string;
  readonly account: Account | undefined;
  readonly records: RecordRef[];
}

/** Banks pad descriptions with runs of spaces that nobody would type. */
const searchable = (text: string): string => text.normalize("NFC").toLowerCase().replace(/\s+/g, " ");

function readRule(cells: CommandReader, categoriesAreAccounts: boolean): Rule | undefined {
  const { draft } = cells;
  const texts = splitParts(searchable(cells.text("texts") ?? "")).filter((text) => text !== "");
  const category = cells.text("category");
  const account = cells.isEmpty("account") ? undefined : cells.account();
  if (account && !isMoneyAccount(account))
    cells.rejectValue("account", "Only Bank and Card accounts have categories. Name one, or leave this empty.");
  if (category === undefined || !cells.isValid) return undefined;
  const ignores = meansIgnore(draft, category);
  const categoryAt = cells.place("category");
  // A wrong category is reported here, once. The rule still applies, so that its records add no second problem.
  if (categoriesAreAccounts && !ignores) readCategory(draft, category, categoryAt, "Expense");
  return { at: cells.place(), categoryAt, texts, category, ignores, account, records: [] };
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

/** The first rule with a text that is in the description. */
export function firstMatch(rules: readonly Rule[], description: string): Rule | undefined {
  const searched = searchable(description);
  return rules.find(({ texts }) => texts.some((text) => searched.includes(text)));
}

function categorizeAccount(draft: RecordsDraft, account: Account, allRules: readonly Rule[]): SkippedRecord[] {
  const [field, sides] = [account.field("Category"), sidesOf(account)];
  if (!field || !sides) return [];
  const rules = rulesFor(draft, account, allRules);
  const keepingRules = rules.filter(({ ignores }) => !ignores);
  const skipped: SkippedRecord[] = [];
  for (const record of account.records.filter((each) => takesCategory(account, each))) {
    if (field.isDeferred(record)) refuseCalculated(draft, field, record);
    if (field.formula || field.isInError(record)) continue;
    const typed = field.get(record);
    let rule: Rule | undefined;
    if (typed === undefined && rules.length > 0) {
      // A record that stands for a line, or whose linked amount an ignored line gives way to, must not go with it.
      const mustStay = isAmountDeferred(sides, record) || account.fieldAt(STANDARD.Status).get(record) === "cleared";
      rule = firstMatch(
        mustStay ? keepingRules : rules,
        valueToText(account.fieldAt(STANDARD.Description).get(record)),
      );
    }
    rule?.records.push({ account, record });
    if (rule ? rule.ignores : typeof typed === "string" && meansIgnore(draft, typed)) {
      draft.write(account).drop(record);
      skipped.push({ account, record, reason: "ignored" });
    } else if (rule) {
      draft.write(field).set(record, rule.category);
      draft.write(field).setSource(record, { kind: "typed", as: "entry", at: rule.categoryAt });
    }
  }
  return skipped;
}

export const RULE_HANDLERS = { categorize: readRule };

/** Finds the rule that would take a record of an account, as evidence of what the record is. It changes nothing. */
export function ruleFinder(
  draft: Draft,
  account: Account,
  allRules: readonly Rule[],
): (record: RecordId) => Rule | undefined {
  const rules = isMoneyAccount(account) ? rulesFor(draft, account, allRules) : [];
  return (record) => firstMatch(rules, descriptionOf({ account, record }));
}

/** Applies the rules, and gives the records that `Ignore` skipped. */
export function categorize(draft: RecordsDraft, rules: readonly Rule[], foresight: Foresight): SkippedRecord[] {
  void foresight;
  const ignored = draft.declarations.accounts
    .filter(isMoneyAccount)
    .flatMap((account) => categorizeAccount(draft, account, rules));
  for (const rule of rules) if (rule.records.length === 0) draft.problems.add(unusedRule(rule.at));
  return ignored;
}

/** After calculation, in a book without double entry: the records that moved money and have no Category. */
export function recordsWithoutCategory(accounts: readonly Account[]): RecordRef[] {
  return accounts.filter(isMoneyAccount).flatMap((account) => {
    const [field, sides] = [account.field("Category"), sidesOf(account)];
    return account.records
      .filter((record) => takesCategory(account, record) && field?.get(record) === undefined)
      .filter((record) => sides && netDebit(sides, record) !== 0n)
      .map((record) => ({ account, record }));
  });
}

const FIRST_VALUE_COLUMN = 2;

/** A row whose command is misspelt may be a record too. */
const mayBeRecord = ({ cells }: Row): boolean => (findCommand(cellText(cells[0]))?.group ?? "Records") === "Records";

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
    const categories = [...new Set(texts)].flatMap((text) => [text, firstMatch(rules, text)?.category ?? ""]);
    for (const { name } of categories.flatMap(parseSplit)) {
      const other = draft.declarations.account(name);
      if (other) draft.doubt(other);
    }
  }
}
