import { finding, type Finding, placeText, type ProblemLog, quote } from "../language/index.ts";
import { counted, groupBy } from "../values/index.ts";
import { fitsText, holdsWholeWords, inQuotes, readRuleTexts, searchable } from "./rule-texts.ts";
import { type Rule, ruledTextOf } from "./rule.ts";

/** A record that a rule took, though none of its texts is a whole word there. */
export interface OddTaking {
  readonly rule: Rule;
  readonly description: string;
  /** The rule further down that fits a whole word. */
  readonly later: Rule | undefined;
}

export const fitsWholeWords = ({ texts }: Pick<Rule, "texts">, searched: string): boolean =>
  texts.some(({ sought }) => holdsWholeWords(searched, sought));

function oddRule(rule: Rule, takings: readonly OddTaking[], { description, later }: OddTaking): Finding {
  return finding("odd-rule", rule.textsAt, () => {
    const searched = takings.map((taking) => searchable(taking.description));
    const odd = rule.texts.filter((text) => searched.some((each) => fitsText(each, text)));
    const value = rule.texts.map((text) => (odd.includes(text) ? inQuotes(text.typed) : text.typed)).join("|");
    const mended = readRuleTexts(value);
    const lost = rule.records.filter((ref) => !mended.some((text) => fitsText(searchable(ruledTextOf(ref)), text)));
    const inside = odd.find((text) => fitsText(searchable(description), text))?.typed ?? "";
    return {
      message:
        `This rule ${rule.ignores ? "skips" : "takes"} ${quote(description)} only because ${quote(inside)} is inside a longer word. ` +
        (later ? `The rule at ${placeText(later.at)} would give it ${quote(later.category)}. ` : "") +
        `In double quotes, the text fits whole words only, and the rule lets go of ${counted(lost.length, "record")}.`,
      fix: { label: "Fit whole words only", edits: [{ kind: "set", at: rule.textsAt, was: rule.textsCell, value }] },
    };
  });
}

/** One warning for each rule. */
export function reportOddRules(takings: readonly OddTaking[], problems: ProblemLog): void {
  for (const [rule, own] of groupBy(takings, (taking) => taking.rule))
    if (own[0]) problems.add(oddRule(rule, own, own[0]));
}
