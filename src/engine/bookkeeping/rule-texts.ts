import { splitParts } from "../language/index.ts";

/** One of the texts that a rule looks for. */
export interface RuleText {
  /** As its cell has it, with any quotes. */
  readonly typed: string;
  /** In the form of `searchable`, and without the quotes. */
  readonly sought: string;
  readonly isWholeWords: boolean;
}

/** Banks pad descriptions with runs of spaces that nobody would type. */
export const searchable = (text: string): string =>
  // Most are plain already, and each line of a book comes here.
  /[^ -~]| {2}/.test(text) ? text.normalize("NFC").toLowerCase().replace(/\s+/g, " ") : text.toLowerCase();

/** Some keyboards curl the quotes that are typed. */
export const withoutQuotes = (typed: string): string => /^["“„]([^]*)["”“]$/.exec(typed)?.[1]?.trim() || typed;

export const inQuotes = (words: string): string => `"${withoutQuotes(words)}"`;

export const readRuleTexts = (cell: string): RuleText[] =>
  splitParts(cell)
    .filter((typed) => typed !== "")
    .map((typed) => ({
      typed,
      sought: searchable(withoutQuotes(typed)),
      isWholeWords: withoutQuotes(typed) !== typed,
    }));

/** These scripts put no space between words, so a word may end after any of their letters. */
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function isInsideWord(text: string, index: number): boolean {
  if (index === 0 || index >= text.length || text[index - 1] === " " || text[index] === " ") return false;
  // Two code units, since one letter may take both.
  const before = [...text.slice(Math.max(0, index - 2), index)].at(-1);
  const [after] = text.slice(index, index + 2);
  if (before === undefined || after === undefined) return false;
  const pair = before + after;
  if (/^(?:\p{N}{2}|[\p{L}\p{M}]\p{M})$/u.test(pair)) return true;
  return /^[\p{L}\p{M}]\p{L}$/u.test(pair) && !UNSPACED.test(pair);
}

/** Whether a stretch of a text starts and ends where words do. A change between letters and digits ends a word. */
export const isWholeWordsAt = (text: string, start: number, length: number): boolean =>
  !isInsideWord(text, start) && !isInsideWord(text, start + length);

export function holdsWholeWords(searched: string, sought: string): boolean {
  if (sought === "") return false;
  for (let at = searched.indexOf(sought); at >= 0; at = searched.indexOf(sought, at + 1))
    if (isWholeWordsAt(searched, at, sought.length)) return true;
  return false;
}

export const fitsText = (searched: string, { sought, isWholeWords }: RuleText): boolean =>
  searched.includes(sought) && (!isWholeWords || holdsWholeWords(searched, sought));

/** The rules' texts as a tree of their letters. */
interface Letters {
  readonly next: Map<number, Letters>;
  /** The rules that have a text which ends here. */
  readonly rules: number[];
}

/** Gives, in their order, the few rules that may fit a text. Trying each of a hundred on every line is slow. */
export function ruleSieve<Item extends { readonly texts: readonly RuleText[] }>(
  rules: readonly Item[],
): (searched: string) => Item[] {
  const root: Letters = { next: new Map(), rules: [] };
  rules.forEach(({ texts }, index) => {
    for (const sought of texts.length === 0 ? [""] : texts.map((text) => text.sought)) {
      let node = root;
      for (let at = 0; at < sought.length; at++) {
        const next = node.next.get(sought.charCodeAt(at)) ?? { next: new Map(), rules: [] };
        node.next.set(sought.charCodeAt(at), next);
        node = next;
      }
      node.rules.push(index);
    }
  });
  return (searched) => {
    const found = root.rules.slice();
    for (let start = 0; start < searched.length; start++) {
      let node: Letters | undefined = root;
      for (let at = start; node && at < searched.length; at++) {
        node = node.next.get(searched.charCodeAt(at));
        if (node) for (const index of node.rules) if (!found.includes(index)) found.push(index);
      }
    }
    return (found.length > 1 ? found.sort((a, b) => a - b) : found).map((index) => rules[index] as Item);
  };
}
