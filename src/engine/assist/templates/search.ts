import { COMMAND_GROUPS, COMMANDS, type CommandSpec } from "../../language/index.ts";
import type { TemplateInfo } from "./model.ts";

export const templateInfo = ({ name, group, title, help }: CommandSpec): TemplateInfo => ({
  command: name,
  group,
  title,
  help,
});

/** They say nothing of what is sought. */
const FILLERS = new Set("a an the my our i to of for from by in on into with and how do want".split(" "));
/** Any account of the book is sought as this one is. */
const ANY_ACCOUNT = "checking";

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

/** `categories` finds `category`, and `bills` finds `bill`. */
const stemOf = (word: string): string => (word.length > 3 ? word.replace(/(ies|s|y)$/, "") : word);

/** 0 if the command has nothing to do with the word. Its name and title count most, and its help least. */
function weightOf({ name, title, keywords = "", group, help }: CommandSpec, word: string): number {
  const has = (text: string): boolean => wordsOf(text).some((own) => own.startsWith(stemOf(word)));
  return has(title) || name.toLowerCase().includes(word) ? 3 : has(keywords) ? 2 : has(`${group} ${help}`) ? 1 : 0;
}

/**
 * The templates that have every word of the query, the best first, and otherwise in the order of their groups.
 * `accounts` are the names of the book's accounts.
 */
export function searchTemplates(query = "", accounts: readonly string[] = []): TemplateInfo[] {
  const all = wordsOf(query);
  const telling = all.filter((word) => !FILLERS.has(word));
  const named = new Set(accounts.flatMap(wordsOf));
  const words = (telling.length > 0 ? telling : all).map((word) =>
    named.has(word) && COMMANDS.every((spec) => weightOf(spec, word) === 0) ? ANY_ACCOUNT : word,
  );
  return COMMANDS.map((spec) => ({ spec, weights: words.map((word) => weightOf(spec, word)) }))
    .filter(({ weights }) => !weights.includes(0))
    .map(({ spec, weights }) => ({ spec, weight: weights.reduce((sum, each) => sum + each, 0) }))
    .sort((a, b) => b.weight - a.weight || COMMAND_GROUPS.indexOf(a.spec.group) - COMMAND_GROUPS.indexOf(b.spec.group))
    .map(({ spec }) => templateInfo(spec));
}
