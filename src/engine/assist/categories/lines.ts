import {
  inQuotes,
  readRuleTexts,
  type RuleOutcome,
  ruleTester,
  searchable,
  withoutQuotes,
} from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { placeText, splitParts } from "../../language/index.ts";
import { placeOfRecord } from "../../ledger/index.ts";
import { bookLines, handleOfLine, perCompilation } from "./book-lines.ts";
import type { FoundLines, RuleHandle, RuleReach, ShownRule } from "./model.ts";
import { likelyType } from "./new-type.ts";
import { paymentOffers } from "./payments.ts";

const MOST_LINES = 100;

const latestFirst = perCompilation((compilation) =>
  bookLines(compilation)
    .toSorted((a, b) => (b.day ?? 0) - (a.day ?? 0) || b.account.rank(b.record) - a.account.rank(a.record))
    .map((line) => {
      const { account, day, description, amount } = handleOfLine(line);
      return {
        line,
        searched: searchable([description, line.category, account, day, amount, amount.replaceAll(",", "")].join(" ")),
      };
    }),
);

const shownRule = ({ at, textsCell, texts, category, account, conditions, records }: RuleOutcome): ShownRule => ({
  at,
  textsCell,
  category,
  words: texts.map(({ typed }) => withoutQuotes(typed)).join("|"),
  limits: [...(account ? [`in ${account.name}`] : []), ...conditions.map(({ name, text }) => `${name} ${text}`)],
  count: records.length,
});

/** The latest 100 lines that hold every word of a search in their description, category, account, date or amount. */
export function findLines(compilation: Compilation, search: string): FoundLines {
  const words = searchable(search).split(" ");
  const found = latestFirst(compilation).filter(({ searched }) => words.every((word) => searched.includes(word)));
  return {
    count: found.length,
    lines: found.slice(0, MOST_LINES).map(({ line }) => ({
      ...handleOfLine(line),
      category: line.category,
      rule: line.rule && shownRule(line.rule),
      newType: likelyType(compilation, [line]),
      payments: paymentOffers(compilation, [line]),
      at: placeOfRecord(line),
    })),
  };
}

/** Nothing if its row has moved or changed since it was shown. */
export const ruleOfHandle = ({ bookkeeping }: Compilation, handle: RuleHandle): RuleOutcome | undefined =>
  bookkeeping.rules.find(
    ({ at, textsCell, category }) =>
      placeText(at) === placeText(handle.at) && textsCell === handle.textsCell && category === handle.category,
  );

/** A rule's cell for these words. A text that it has keeps its meaning, and a new one fits whole words. */
export const textsCellFor = ({ texts }: RuleOutcome, words: string): string =>
  splitParts(words)
    .filter((part) => part !== "")
    .map((part) => texts.find(({ typed }) => withoutQuotes(typed) === part)?.typed ?? inQuotes(part))
    .join("|");

/** The lines that a rule would take with other words. */
export function ruleReach(compilation: Compilation, handle: RuleHandle, words: string): RuleReach | undefined {
  const rule = ruleOfHandle(compilation, handle);
  if (!rule) return undefined;
  const { rules } = compilation.bookkeeping;
  const earlier = new Set(rules.slice(0, rules.indexOf(rule)));
  const changed = { ...rule, texts: readRuleTexts(textsCellFor(rule, words)) };
  const named = compilation.account(rule.category);
  const taken = bookLines(compilation)
    .filter((line) => !line.isTyped && !(line.rule && earlier.has(line.rule)))
    .filter(({ account }) => (rule.account ?? account) === account && account !== named)
    .filter((line) => ruleTester(line, () => line.amount)(changed));
  const kept = taken.filter((line) => line.rule === rule).length;
  return { count: taken.length, gained: taken.length - kept, lost: rule.records.length - kept };
}
