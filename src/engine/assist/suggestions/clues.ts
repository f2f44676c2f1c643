// The category that one payee's lines most likely have. Where two clues disagree, there is none.
import { fold } from "../../bank/index.ts";
import { isEarned, roleOf } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { nameKey } from "../../language/index.ts";
import { BANK_CATEGORY } from "../../ledger/index.ts";
import { counted, groupBy, valueToText } from "../../values/index.ts";
import { type BookLine, bookLines, payeeOf, perCompilation } from "../categories/book-lines.ts";
import { categoryChoices } from "../categories/choices.ts";
import { likelyType } from "../categories/new-type.ts";
import { soundsLikeTransfer } from "./own-transfers.ts";
import { BETWEEN_PEOPLE, TOO_WIDE, type Topic, TOPICS, WIDE_AT_BANKS } from "./topics.ts";

export interface CategoryClue {
  readonly category: string;
  readonly reason: string;
}

const compact = (name: string): string => fold(name).replace(/\band\b| /g, "");

const categoriesByName = perCompilation(
  (compilation) => new Map(categoryChoices(compilation).categories.map(({ value }) => [compact(value), value])),
);

/** A rule for some amounts or days says nothing of the payee's other lines. */
const isChoiceForPayee = ({ category, isOpen, rule }: BookLine): boolean =>
  category !== "" && !isOpen && (rule?.conditions ?? []).every(({ name }) => name === "Direction");

const choicesByPayee = perCompilation((compilation) =>
  groupBy(bookLines(compilation).filter(isChoiceForPayee), (line) => payeeOf(line).toLowerCase()),
);

const isRefund = (line: BookLine): boolean =>
  isEarned({ ...line, isOnCard: line.account.type.builtIn === "Card" }) === false;

/** The user's own choices. `mixed` where they differ, or are none to repeat, such as a split. */
function fromEarlier(
  compilation: Compilation,
  name: string,
  lines: readonly BookLine[],
): CategoryClue | "mixed" | undefined {
  const payees = new Set([name, ...lines.map(payeeOf)].map((payee) => payee.toLowerCase()));
  const all = lines.some((line) => payeeOf(line) === "") || TOO_WIDE.test(fold(name)) ? [] : [...payees];
  const earlier = all.flatMap((payee) => choicesByPayee(compilation).get(payee) ?? []);
  const alike = earlier.filter(({ direction }) => direction === lines[0]?.direction);
  const comesBack = alike.length === 0 && lines.every((line) => line.direction === "in" && isRefund(line));
  const chosen = comesBack ? earlier : alike;
  const [first, ...others] = new Set(chosen.map(({ category }) => nameKey(category)));
  if (first === undefined) return undefined;
  const category = categoriesByName(compilation).get(compact(first));
  if (others.length > 0 || category === undefined || nameKey(category) !== first) return "mixed";
  const had = `${counted(chosen.length, "other line")} of this payee`;
  return {
    category,
    reason: comesBack ? `It looks like a refund, and you chose this for ${had}.` : `You chose this for ${had}.`,
  };
}

/** The book's category for a topic, if money that goes this way can be of it. */
function categoryFor(compilation: Compilation, { names, isIncome }: Topic, line: BookLine): string | undefined {
  const category = names.map((name) => categoriesByName(compilation).get(compact(name))).find(Boolean);
  const account = category === undefined ? undefined : compilation.account(category);
  if (account && (roleOf(account) === "income") !== Boolean(isIncome)) return undefined;
  return goesRightWay(compilation, line, Boolean(isIncome)) ? category : undefined;
}

function goesRightWay(compilation: Compilation, line: BookLine, isIncome: boolean): boolean {
  if (line.direction === "out") return !isIncome;
  return isIncome ? likelyType(compilation, [line]) === "Income" : isRefund(line);
}

/** An empty category stands for something that the book has none for, which still speaks against any other. */
function fromWords(compilation: Compilation, line: BookLine): CategoryClue[] {
  const text = fold(line.description);
  return TOPICS.flatMap((topic) => {
    const word = topic.words.exec(text)?.[0].trim();
    if (word === undefined || (topic.isIncome && line.direction === "out")) return [];
    return { category: categoryFor(compilation, topic, line) ?? "", reason: `The description has “${word}”.` };
  });
}

const bankCategoryOf = ({ account, record }: BookLine): string =>
  valueToText(account.field(BANK_CATEGORY)?.get(record));

/** Of `Transportation-Fuel`, the last part tells most. */
const lastPartOf = (text: string): string => fold(text.split(/[-:>]/).at(-1) ?? "");

function fromBank(compilation: Compilation, line: BookLine): CategoryClue[] {
  const said = bankCategoryOf(line);
  const text = lastPartOf(said);
  if (text === "") return [];
  const reason = `The bank calls it “${said}”.`;
  const topic =
    TOPICS.find(({ names, atBanks }) => compact(names[0] ?? "") === compact(text) || atBanks?.test(text)) ??
    TOPICS.find(({ names }) => names.some((name) => compact(name) === compact(text)));
  const same = categoriesByName(compilation).get(compact(text));
  const account = same === undefined ? undefined : compilation.account(same);
  const role = account && roleOf(account);
  if (same !== undefined && (role === "income" || role === "expense"))
    return goesRightWay(compilation, line, role === "income") ? [{ category: same, reason }] : [];
  return topic ? [{ category: categoryFor(compilation, topic, line) ?? "", reason }] : [];
}

/** `lines` go one way, and have the payee `name`. */
export function clueFor(compilation: Compilation, name: string, lines: readonly BookLine[]): CategoryClue | undefined {
  const earlier = fromEarlier(compilation, name, lines);
  if (earlier) return earlier === "mixed" ? undefined : earlier;
  if (lines.some((line) => soundsLikeTransfer(line) || BETWEEN_PEOPLE.test(fold(line.description)))) return undefined;
  const byLine = lines.map((line) => {
    const words = fromWords(compilation, line);
    const yields = words.length > 0 && WIDE_AT_BANKS.test(lastPartOf(bankCategoryOf(line)));
    return { words, bank: yields ? [] : fromBank(compilation, line) };
  });
  const [banks, words] = [byLine.flatMap(({ bank }) => bank), byLine.flatMap((each) => each.words)];
  // A word on only some of a payee's lines is a street's name, or a message.
  const clue = banks[0] ?? (byLine.every((each) => each.words.length > 0) ? words[0] : undefined);
  const isAgreed = [...banks, ...words].every(({ category }) => category === clue?.category);
  return isAgreed && clue?.category ? clue : undefined;
}
