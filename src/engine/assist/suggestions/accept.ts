import type { Compilation } from "../../compile.ts";
import { type Cell, cellText } from "../../language/index.ts";
import { groupBy } from "../../values/index.ts";
import type { BookLine } from "../categories/book-lines.ts";
import { settleChoice } from "../categories/choices.ts";
import { belowRules, BOOK_CHANGED, type CategoryChanges, changeLines } from "../categories/edits.ts";
import { likelyType } from "../categories/new-type.ts";
import { refusal } from "../cells.ts";
import type { Refusal } from "../templates/model.ts";
import type { AcceptedSuggestions, SuggestionHandle } from "./model.ts";
import { otherEndsIn, type Proposal, proposalsIn } from "./suggest.ts";

/** Half a transfer would leave the user a guess to check, so the other ends come along. */
function withOtherEnds(compilation: Compilation, chosen: readonly Proposal[]): Omit<Proposal, "shown">[] {
  const own = new Set(chosen.flatMap(({ categories }) => [...categories.keys()]));
  const ends = new Map<BookLine, string>();
  for (const line of own) {
    const other = otherEndsIn(compilation).get(line);
    if (other && !own.has(other)) ends.set(other, line.account.name);
  }
  const whole = proposalsIn(compilation).filter(({ categories }) =>
    [...categories.keys()].every((line) => ends.has(line)),
  );
  for (const { categories } of whole) for (const line of categories.keys()) ends.delete(line);
  return [...chosen, ...whole, { categories: ends, rule: undefined }];
}

/** The edits to the workbook `file` that accept some suggestions, all or none. Any new rows come first. */
export function suggestionEdits(
  compilation: Compilation,
  file: string,
  handles: readonly SuggestionHandle[],
): AcceptedSuggestions | Refusal {
  const chosen = proposalsIn(compilation).filter(({ shown }) =>
    handles.some(({ key, label, count }) => key === shown.key && label === shown.label && count === shown.count),
  );
  if (chosen.length < handles.length) return refusal(BOOK_CHANGED);
  const accepted = withOtherEnds(compilation, chosen);
  const given = accepted.flatMap(({ categories, rule }) =>
    [...categories].map(([line, category]) => ({ line, category, rule })),
  );
  const declarations = new Map<string, readonly Cell[]>();
  const changes: CategoryChanges[] = [];
  for (const [category, own] of groupBy(given, (each) => each.category)) {
    const choice = settleChoice(
      compilation,
      { category },
      likelyType(
        compilation,
        own.map(({ line }) => line),
      ),
    );
    if (choice.kind === "refusal") return choice;
    for (const row of choice.declarations) declarations.set(cellText(row[1]), row);
    const lines = own.flatMap(({ line, rule }) => (rule ? [] : line));
    const made = lines.length > 0 ? changeLines(compilation, file, lines, choice) : undefined;
    if (made?.kind === "refusal") return made;
    if (made) changes.push(made);
  }
  const rules = accepted.flatMap(({ rule }) => (rule ? [rule] : []));
  const rows = [...declarations.values(), ...changes.flatMap(({ lastRules }) => lastRules), ...rules];
  const edits = [...belowRules(compilation, file, rows), ...changes.flatMap((each) => each.edits)];
  return { kind: "edits", edits, lineCount: given.length, ruleCount: rules.length };
}
