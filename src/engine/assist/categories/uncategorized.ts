import { holdsWholeWords, isWholeWordsAt, searchable, withoutQuotes } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { abs, compareText, countWhile, formatAmount, groupBy, sumOfLines } from "../../values/index.ts";
import { type BookLine, bookLines, payeeOf, perCompilation } from "./book-lines.ts";
import { isLasting } from "./merchant.ts";
import type { MoneyDirection, UncategorizedGroup } from "./model.ts";
import { likelyType } from "./new-type.ts";
import { paymentOffers } from "./payments.ts";

const MOST_GROUPS = 200;
const MOST_EXAMPLES = 3;

interface PayeeGroup {
  readonly name: string;
  /** False where the name is a whole description, such as a cheque's. */
  readonly isPayee: boolean;
  readonly direction: MoneyDirection;
  readonly lines: readonly BookLine[];
}

/** `CORNER BAKERY LEEDS` goes with `CORNER BAKERY`. One word is too little to go by: `UBER EATS` is not `UBER`. */
function byPayee(lines: readonly BookLine[], direction: MoneyDirection): PayeeGroup[] {
  const named = lines.filter((line) => line.direction === direction).map((line) => ({ line, payee: payeeOf(line) }));
  const known = new Set(named.map(({ payee }) => payee.toLowerCase()));
  const stemmed = named.map(({ line, payee }) => {
    const words = payee.split(" ");
    const stems = words.slice(1, 6).map((_, index) => words.slice(0, index + 2).join(" "));
    const name = stems.find((stem) => known.has(stem.toLowerCase())) ?? payee;
    return { line, isPayee: payee !== "", name: name || line.description };
  });
  return [...groupBy(stemmed, ({ name }) => name.toLowerCase()).values()].map((own) => ({
    name: own[0]?.name ?? "",
    isPayee: own.every(({ isPayee }) => isPayee),
    direction,
    lines: own.map(({ line }) => line),
  }));
}

/** The lines that a new rule could take: also the ends of transfers that were paired without a category. */
export const linesWithoutRule = (compilation: Compilation): BookLine[] =>
  bookLines(compilation).filter(({ rule, isTyped, amount }) => !rule && !isTyped && amount !== 0n);

/** The descriptions as one text, to ask quickly which of them a rule would match. */
class Descriptions {
  private readonly all: string;
  private readonly entries: { readonly lines: readonly BookLine[]; readonly start: number }[] = [];

  constructor(lines: readonly BookLine[]) {
    const byText = groupBy(lines, ({ description }) => searchable(description));
    let start = 0;
    for (const [text, own] of byText) {
      this.entries.push({ lines: own, start });
      start += text.length + 1;
    }
    this.all = [...byText.keys()].join("\n");
  }

  /** Whether a rule with these words would match a group's lines, and no others that go the same way. */
  fits(words: string, { lines, direction }: PayeeGroup): boolean {
    const sought = searchable(words);
    if (sought.length < 2 || sought.includes("|") || withoutQuotes(words) !== words) return false;
    if (!lines.every(({ description }) => holdsWholeWords(searchable(description), sought))) return false;
    const own = new Set(lines);
    for (let at = this.all.indexOf(sought); at >= 0; at = this.all.indexOf(sought, at + 1)) {
      if (!isWholeWordsAt(this.all, at, sought.length)) continue;
      const found = this.entries[countWhile(this.entries, ({ start }) => start <= at) - 1]?.lines ?? [];
      if (found.some((line) => line.direction === direction && !own.has(line))) return false;
    }
    return true;
  }
}

/** The payee's name, then with the word after it, and with the words before it. */
function textsFor({ name, isPayee, lines }: PayeeGroup): string[] {
  const description = lines[0]?.description ?? "";
  const start = isPayee ? description.indexOf(name) : -1;
  if (start < 0) return [];
  const [before, after] = [description.slice(0, start), description.slice(start + name.length)];
  const next = /^[^\p{L}\p{N}]*[\p{L}\p{M}\p{N}]+/u.exec(after)?.[0] ?? "";
  return [name, ...(isLasting(next) ? [name + next] : []), ...(isLasting(before) ? [before + name] : [])];
}

const keyOfGroup = ({ direction, name }: PayeeGroup): string => `${direction} ${name.toLowerCase()}`;

const payeeGroups = perCompilation((compilation): PayeeGroup[] => {
  const lines = bookLines(compilation).filter(({ isOpen }) => isOpen);
  return [...byPayee(lines, "in"), ...byPayee(lines, "out")]
    .map((group) => ({ group, size: abs(sumOfLines(group.lines)) }))
    .sort((a, b) => Number(b.size > a.size) - Number(b.size < a.size) || compareText(a.group.name, b.group.name))
    .map(({ group }) => group);
});

export const linesOfGroup = (compilation: Compilation, key: string): readonly BookLine[] =>
  payeeGroups(compilation).find((group) => keyOfGroup(group) === key)?.lines ?? [];

/** The 200 largest groups of lines without a category. Each one's words match its own lines, and no others. */
export function uncategorizedGroups(compilation: Compilation): UncategorizedGroup[] {
  if (compilation.bookkeeping.uncategorized.length === 0) return [];
  const descriptions = new Descriptions(linesWithoutRule(compilation));
  return payeeGroups(compilation)
    .slice(0, MOST_GROUPS)
    .map((group) => ({
      key: keyOfGroup(group),
      name: group.name,
      text: textsFor(group).find((words) => descriptions.fits(words, group)) ?? "",
      examples: [...new Set(group.lines.map(({ description }) => description))].slice(0, MOST_EXAMPLES),
      count: group.lines.length,
      total: formatAmount(abs(sumOfLines(group.lines))),
      direction: group.direction,
      accounts: [...new Set(group.lines.map(({ account }) => account.name))],
      newType: likelyType(compilation, group.lines),
      payments: paymentOffers(compilation, group.lines),
    }));
}
