import { fold } from "../../bank/index.ts";
import { AUTOMATIC, inQuotes } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import type { Cell } from "../../language/index.ts";
import { DAYS_TO_CLEAR } from "../../ledger/index.ts";
import { listed } from "../../values/index.ts";
import { openWithPartyOf, payableBy } from "../business-options.ts";
import { type BookLine, bookLines, perCompilation } from "../categories/book-lines.ts";
import type { UncategorizedGroup } from "../categories/model.ts";
import { linesOfGroup, uncategorizedGroups } from "../categories/uncategorized.ts";
import { clueFor } from "./clues.ts";
import type { CategorySuggestion } from "./model.ts";
import { otherEndsAmong, paysCardOff } from "./own-transfers.ts";
import { TOO_WIDE } from "./topics.ts";

/** A suggestion, with what accepting it would do. */
export interface Proposal {
  readonly shown: CategorySuggestion;
  readonly categories: ReadonlyMap<BookLine, string>;
  /** It takes all of these lines, and no others that the book has. */
  readonly rule: readonly Cell[] | undefined;
}

/** A category that is typed, even as `UncategorizedOut`, is the user's. */
const isUndecided = ({ isOpen, isTyped, rule, amount }: BookLine): boolean =>
  isOpen && !isTyped && !rule && amount !== 0n;

export const otherEndsIn = perCompilation((compilation) => otherEndsAmong(bookLines(compilation).filter(isUndecided)));

type Opinion = Pick<CategorySuggestion, "label" | "reason"> &
  Pick<Proposal, "categories"> & { readonly isTransfer: boolean };

function asTransfer(compilation: Compilation, lines: readonly BookLine[]): Opinion | undefined {
  const categories = new Map<BookLine, string>();
  for (const line of lines) {
    const other = otherEndsIn(compilation).get(line);
    if (other ?? paysCardOff(line)) categories.set(line, other?.account.name ?? AUTOMATIC.transfers);
  }
  if (categories.size === 0) return undefined;
  const accounts = [...new Set(categories.values())].filter((name) => name !== AUTOMATIC.transfers);
  if (accounts.length === 0) {
    const reason = "It pays the card off. It waits in Transfers until the line that it came from is imported.";
    return { categories, isTransfer: true, label: "Transfer from your own account", reason };
  }
  const isOut = lines[0]?.direction === "out";
  const label = `Transfer ${isOut ? "to" : "from"} ${listed(accounts)}`;
  const reason = `The same amount ${isOut ? "reached" : "left"} ${listed(accounts)} within ${DAYS_TO_CLEAR} days, so it counts once.`;
  return { categories, isTransfer: true, label, reason };
}

function asCategory(compilation: Compilation, name: string, all: readonly BookLine[]): Opinion | undefined {
  // Its invoice or bill has counted it already.
  const lines = all.filter(
    (line) => payableBy(compilation, line).length + openWithPartyOf(compilation, line).length === 0,
  );
  const clue = lines.length > 0 ? clueFor(compilation, name, lines) : undefined;
  if (!clue) return undefined;
  const categories = new Map(lines.map((line) => [line, clue.category]));
  return { categories, isTransfer: false, label: clue.category, reason: clue.reason };
}

/** The payee of `TRANSFER FROM CHK 0005` is only `TRANSFER`. With the next two words, it tells where the money was. */
function narrowerWords(text: string, lines: readonly BookLine[]): string {
  const tails = lines.map(
    ({ description }) => /^ (?:to|from) \p{L}+(?= |$)/iu.exec(description.split(text)[1] ?? "")?.[0],
  );
  const [tail, ...others] = new Set(tails);
  return tail === undefined || others.length > 0 ? "" : text + tail;
}

/** The words of a rule that is safe for later lines too. Empty if there is none. */
function safeWords({ text, count, accounts }: UncategorizedGroup, { categories, isTransfer }: Opinion): string {
  const [category, ...others] = new Set(categories.values());
  if (text === "" || categories.size < count || others.length > 0) return "";
  if (isTransfer && (accounts.length > 1 || category === AUTOMATIC.transfers)) return "";
  if (!TOO_WIDE.test(fold(text))) return text;
  return isTransfer ? narrowerWords(text, [...categories.keys()]) : "";
}

/** It is always held to its direction: `INTEREST` that is earned must not take next month's that is charged. */
function ruleRow(
  words: string,
  { direction, accounts }: UncategorizedGroup,
  { categories, isTransfer }: Opinion,
): Cell[] {
  const [category] = categories.values();
  return ["categorize", inQuotes(words), category, isTransfer ? accounts[0] : undefined, "Direction", direction];
}

export const proposalsIn = perCompilation((compilation): Proposal[] => {
  const groups = uncategorizedGroups(compilation).map((group) => ({
    group,
    lines: linesOfGroup(compilation, group.key).filter(isUndecided),
  }));
  const keys = new Map(groups.flatMap(({ group, lines }) => lines.map((line) => [line, group.key] as const)));
  return groups.flatMap(({ group, lines }) => {
    const opinion = asTransfer(compilation, lines) ?? asCategory(compilation, group.name, lines);
    if (!opinion) return [];
    const { label, reason, categories } = opinion;
    const ruleWords = safeWords(group, opinion);
    const rule = ruleWords === "" ? undefined : ruleRow(ruleWords, group, opinion);
    const others = lines.flatMap((line) => otherEndsIn(compilation).get(line) ?? []);
    const otherEnds = [...new Set(others.flatMap((line) => keys.get(line) ?? []))];
    const shown = {
      key: group.key,
      label,
      count: categories.size,
      reason,
      ruleWords,
      otherEnds,
    };
    return { shown, categories, rule };
  });
});

/** At most one for each of `uncategorizedGroups`. */
export const suggestCategories = (compilation: Compilation): CategorySuggestion[] =>
  proposalsIn(compilation).map(({ shown }) => shown);
