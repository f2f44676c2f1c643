import {
  holdsWholeWords,
  inQuotes,
  narrowRule,
  readRuleTexts,
  type RuleOutcome,
  searchable,
} from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  appendTo,
  type Cell,
  type CellPlace,
  cellText,
  type Edit,
  filledColumns,
  findCommand,
  placeOf,
  placeText,
  splitParts,
} from "../../language/index.ts";
import { placeOfRecord } from "../../ledger/index.ts";
import { groupBy } from "../../values/index.ts";
import { rulesTab } from "../book-state.ts";
import { refusal } from "../cells.ts";
import type { Refusal } from "../templates/model.ts";
import { type BookLine, bookLines, categoryCellOf, lineOfHandle } from "./book-lines.ts";
import { settleChoice, type SettledChoice } from "./choices.ts";
import { ruleOfHandle, textsCellFor } from "./lines.ts";
import type { CategoryEdits, CategoryRequest, CategoryTarget, MoneyDirection } from "./model.ts";
import { likelyType } from "./new-type.ts";
import { linesOfGroup, linesWithoutRule } from "./uncategorized.ts";

const RULES_TAB = "sheetCategories";
export const BOOK_CHANGED = "The book has changed since this was shown. Look again, and choose once more.";

type CommandRows = readonly (readonly Cell[])[];

/** What one request comes to, beside the accounts that it needs. */
export interface CategoryChanges {
  readonly kind: "changes";
  readonly edits: readonly Edit[];
  /** Rules for the end of the list, where they take no line from another. */
  readonly lastRules: CommandRows;
}

const changes = (edits: readonly Edit[], lastRules: CommandRows = []): CategoryChanges => ({
  kind: "changes",
  edits,
  lastRules,
});

export const belowRules = (compilation: Compilation, file: string, rows: CommandRows): Edit[] =>
  rows.length > 0 ? [appendTo(file, rulesTab(compilation, file) ?? RULES_TAB, rows)] : [];

const setCell = (at: CellPlace, was: string, value: string): Edit[] =>
  was === value ? [] : [{ kind: "set", at, was, value }];

function newRule(
  compilation: Compilation,
  words: string,
  direction: MoneyDirection,
  choice: SettledChoice,
): CategoryChanges | Refusal {
  const texts = splitParts(words).filter(Boolean).map(inQuotes).join("|");
  if (texts === "") return refusal("Type a part of the description for the rule to look for.");
  const fitting = linesFitting(compilation, words);
  const [account, ...others] = new Set(
    fitting.filter((line) => line.direction === direction).map((line) => line.account),
  );
  // "PAYMENT THANK YOU" on another card is another transfer, and so is money that comes back.
  const only = choice.isTransfer && others.length === 0 ? account?.name : undefined;
  const isOneWay = choice.isTransfer || fitting.some((line) => line.direction !== direction);
  return changes([], [["categorize", texts, choice.text, ...(isOneWay ? [only, "Direction", direction] : [])]]);
}

function linesFitting(compilation: Compilation, words: string): BookLine[] {
  const sought = readRuleTexts(words).map((text) => text.sought);
  return linesWithoutRule(compilation).filter(({ description }) =>
    sought.some((each) => holdsWholeWords(searchable(description), each)),
  );
}

/** Types the category in the line's own row. Nothing if the row has no place for it, or is not that line's alone. */
function cellEdits(line: BookLine, file: string, text: string): Edit[] | undefined {
  const origin = line.account.origin(line.record);
  if (origin.kind !== "typed" || origin.tab !== origin.typedIn.tab || origin.tab.file !== file) return undefined;
  const cell = categoryCellOf(line);
  if (cell) return setCell(cell.at, cell.text, text);
  const { cells } = origin.typedIn.row;
  if (origin.tab.isTable || findCommand(cellText(cells[0]))?.name !== "add") return undefined;
  const last = filledColumns(cells, 0).at(-1) ?? 0;
  const free = last + 2 - (last % 2);
  return ["Category", text].flatMap((value, index) => setCell(placeOf(origin.typedIn, free + index), "", value));
}

const likenessOf = ({ account, day, amount }: BookLine): string => `${account.name} ${day} ${amount}`;

function isForOneDay({ conditions }: RuleOutcome): boolean {
  const [from, to] = ["From", "To"].map((wanted) => conditions.find(({ name }) => name === wanted)?.text);
  return from !== undefined && from === to;
}

export function changeLines(
  compilation: Compilation,
  file: string,
  lines: readonly BookLine[],
  { text }: SettledChoice,
): CategoryChanges | Refusal {
  const edits: Edit[] = [];
  const rules = new Map<string, Cell[]>();
  const chosen = new Set(lines);
  const own = compilation.bookkeeping.rules.filter(({ at }) => at.file === file);
  const alike = groupBy(
    bookLines(compilation).filter((line) => !line.isTyped && !chosen.has(line)),
    likenessOf,
  );
  for (const line of lines) {
    const { account, rule, description } = line;
    const place = placeText(placeOfRecord(line));
    if (!account.field("Category") || account.field("Category")?.formula)
      return refusal(`${account.name} calculates its Category. Change the formula in its type.`);
    const typed = cellEdits(line, file, text);
    if (typed) edits.push(...typed);
    else if (
      compilation.bookkeeping.payingLines.some((each) => each.account === account && each.record === line.record)
    )
      return refusal(
        `This line pays ${line.category} before any rule can take it. Give its row, at ${place}, a Category.`,
      );
    else if (line.isTyped)
      return refusal(
        `This category is typed at ${place}, which is in another workbook or serves every month. Change it there.`,
      );
    else if (rule && own.includes(rule) && rule.records.length === 1 && isForOneDay(rule))
      edits.push(...setCell(rule.categoryAt, rule.category, text));
    else {
      const [words = ""] = splitParts(description).sort((a, b) => b.length - a.length);
      const isTwin = (other: BookLine): boolean =>
        words === "" || holdsWholeWords(searchable(other.description), searchable(words));
      if (alike.get(likenessOf(line))?.some(isTwin))
        return refusal(
          `No rule can tell this line from another of that day and amount. Give its row, at ${place}, a Category.`,
        );
      const { rules: all } = compilation.bookkeeping;
      if (rule && (!own[0] || all.indexOf(rule) < all.indexOf(own[0])))
        return refusal(`The rule at ${placeText(rule.at)} comes before any in this workbook. Change it there.`);
      rules.set(`${likenessOf(line)} ${searchable(words)}`, narrowRule(line, words, text));
    }
  }
  const rows = [...rules.values()];
  return own[0] && rows.length > 0
    ? changes([...edits, { kind: "insert", at: own[0].at, rows }])
    : changes(edits, rows);
}

function changeRule(
  rule: RuleOutcome,
  file: string,
  words: string | undefined,
  { text }: SettledChoice,
): CategoryChanges | Refusal {
  if (rule.at.file !== file) return refusal(`This rule is in ${rule.at.file}. Open that workbook to change it.`);
  const texts = words === undefined ? rule.textsCell : textsCellFor(rule, words);
  if (texts === "" && rule.conditions.length === 0)
    return refusal("Type a part of the description for the rule to look for.");
  return changes([...setCell(rule.textsAt, rule.textsCell, texts), ...setCell(rule.categoryAt, rule.category, text)]);
}

interface Subject {
  readonly lines: readonly BookLine[];
  readonly change: (choice: SettledChoice) => CategoryChanges | Refusal;
}

function subjectOf(compilation: Compilation, file: string, target: CategoryTarget): Subject | undefined {
  if ("text" in target) {
    const { text, direction } = target;
    const lines = linesFitting(compilation, text).filter((line) => line.direction === direction);
    return { lines, change: (choice) => newRule(compilation, text, direction, choice) };
  }
  if ("rule" in target) {
    const rule = ruleOfHandle(compilation, target.rule);
    const lines = bookLines(compilation).filter((line) => line.rule === rule);
    return rule && { lines, change: (choice) => changeRule(rule, file, target.words, choice) };
  }
  const lines =
    "line" in target ? [lineOfHandle(compilation, target.line) ?? []].flat() : linesOfGroup(compilation, target.group);
  if (lines.length !== ("line" in target ? 1 : target.count)) return undefined;
  return { lines, change: (choice) => changeLines(compilation, file, lines, choice) };
}

/** The edits to the workbook `file` that give some lines a category, or change a rule. Any new rows come first. */
export function categoryEdits(compilation: Compilation, file: string, request: CategoryRequest): CategoryEdits {
  const subject = subjectOf(compilation, file, request);
  if (!subject) return refusal(BOOK_CHANGED);
  const { lines } = subject;
  const isForIncome = lines.length === 0 && "direction" in request && request.direction === "in";
  const choice = settleChoice(compilation, request, isForIncome ? "Income" : likelyType(compilation, lines));
  if (choice.kind === "refusal") return choice;
  // A rule that names one account passes over that account's own lines. A cell or a split cannot.
  const inNamed = lines.filter(({ account }) => choice.ownAccounts.includes(account));
  const passesOver =
    ("text" in request || "rule" in request) && !choice.text.includes("|") && inNamed.length < lines.length;
  if (inNamed[0] && !passesOver)
    return refusal(`This money is in ${inNamed[0].account.name} itself. Choose the account on the other side.`);
  // A rule would have each later line pay the same invoice.
  const isForOneLine = choice.paysItem && !("rule" in request && request.rule.category === choice.text);
  if (isForOneLine && lines.length !== 1)
    return refusal("An invoice or bill is chosen for one line at a time. Find the line under All lines.");
  const made = isForOneLine ? changeLines(compilation, file, lines, choice) : subject.change(choice);
  if (made.kind === "refusal") return made;
  const added = belowRules(compilation, file, [...choice.declarations, ...made.lastRules]);
  return { kind: "edits", edits: [...added, ...made.edits] };
}
