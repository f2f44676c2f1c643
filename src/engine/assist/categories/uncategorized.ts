import { isCounted, netDebit, sidesOf } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { isName, nameKey, quote } from "../../language/index.ts";
import { descriptionOf, placeOfRecord, type RecordRef } from "../../ledger/index.ts";
import {
  abs,
  compareText,
  countWhile,
  type Decimal,
  formatAmount,
  groupBy,
  sumOfLines,
  valueToText,
} from "../../values/index.ts";
import { accountOption, categoriesAreAccounts, categoryAccounts, plainOptions } from "../candidates.ts";
import { refusal } from "../cells.ts";
import type { Option } from "../templates/model.ts";
import { merchantIn, tidy } from "./merchant.ts";
import type { CategoryRequest, CategoryRows, UncategorizedGroup } from "./model.ts";

const MOST_GROUPS = 200;
const MOST_EXAMPLES = 3;
/** A shorter text would turn up inside other words on next month's statement. */
const SHORTEST_TEXT = 4;

interface UncategorizedRecord {
  readonly description: string;
  readonly merchant: string;
  readonly account: string;
  readonly amount: Decimal;
  readonly ref: RecordRef;
}

interface Group {
  readonly text: string;
  readonly lines: readonly UncategorizedRecord[];
}

function largestFirst(groups: readonly Group[]): Group[] {
  return groups
    .map((group) => ({ group, size: abs(sumOfLines(group.lines)) }))
    .sort((a, b) => Number(b.size > a.size) - Number(b.size < a.size) || compareText(a.group.text, b.group.text))
    .slice(0, MOST_GROUPS)
    .map(({ group }) => group);
}

/** `CORNER BAKERY LEEDS` goes with `CORNER BAKERY`. One word is too little to go by: `UBER EATS` is not `UBER`. */
function byMerchant(lines: readonly UncategorizedRecord[]): Group[] {
  const known = new Set(lines.map(({ merchant }) => merchant.toLowerCase()));
  const stemOf = ({ merchant }: UncategorizedRecord): string => {
    const words = merchant.split(" ");
    const stems = words.slice(1, 6).map((_, index) => words.slice(0, index + 2).join(" "));
    return stems.find((stem) => known.has(stem.toLowerCase())) ?? merchant;
  };
  return [...groupBy(lines, (line) => stemOf(line).toLowerCase()).values()].map((own) => ({
    text: stemOf(own[0] as UncategorizedRecord),
    lines: own,
  }));
}

/** The descriptions as one text, to ask quickly which of them a rule would match. */
class Descriptions {
  private readonly all: string;
  private readonly entries: { readonly text: string; readonly start: number }[] = [];

  constructor(lines: readonly UncategorizedRecord[]) {
    let start = 0;
    for (const text of new Set(lines.map(({ description }) => description.toLowerCase()))) {
      this.entries.push({ text, start });
      start += text.length + 1;
    }
    this.all = this.entries.map(({ text }) => text).join("\n");
  }

  /** Whether a rule with this text would match these lines, and no others. */
  fits(text: string, lines: readonly UncategorizedRecord[]): boolean {
    const wanted = text.toLowerCase();
    const own = new Set(lines.map(({ description }) => description.toLowerCase()));
    if (text.length < SHORTEST_TEXT || text.includes("|") || ![...own].every((each) => each.includes(wanted)))
      return false;
    for (let at = this.all.indexOf(wanted); at >= 0; at = this.all.indexOf(wanted, at + 1)) {
      if (!own.has(this.entries[countWhile(this.entries, ({ start }) => start <= at) - 1]?.text ?? "")) return false;
    }
    return true;
  }
}

/** The merchant's name, then with the word after it, and with all that stands before it. */
function textsFor({ text, lines }: Group): string[] {
  const description = lines[0]?.description ?? "";
  const start = text === "" ? -1 : description.indexOf(text);
  if (start < 0) return [];
  const end = start + text.length;
  const next = /^\W*\w+/.exec(description.slice(end))?.[0] ?? "";
  return [text, text + next, description.slice(0, end)];
}

/** A group whose name would match other records too is taken description by description. */
function withRules(group: Group, descriptions: Descriptions): Group[] {
  const text = textsFor(group).find((each) => descriptions.fits(each, group.lines));
  if (text !== undefined) return [{ ...group, text }];
  const alike = [...groupBy(group.lines, ({ description }) => description.toLowerCase()).values()];
  return largestFirst(alike.map((lines) => ({ text: "", lines }))).map(({ lines }) => {
    const parts = (lines[0]?.description ?? "").split("|").map((part) => part.trim());
    const isTelling = (part: string): boolean => /\d/.test(part) || merchantIn(part) !== "";
    return { lines, text: parts.find((part) => isTelling(part) && descriptions.fits(part, lines)) ?? "" };
  });
}

/** The 200 largest groups of records without a category. Each one's text matches its own records, and no others. */
export function uncategorizedGroups({ bookkeeping }: Compilation): UncategorizedGroup[] {
  const lines = bookkeeping.uncategorized.map(({ account, record }): UncategorizedRecord => {
    const description = tidy(descriptionOf({ account, record }));
    const sides = sidesOf(account);
    return {
      description,
      merchant: merchantIn(description),
      account: account.name,
      ref: { account, record },
      amount: sides ? netDebit(sides, record) : 0n,
    };
  });
  const descriptions = new Descriptions(lines);
  const groups = largestFirst(byMerchant(lines)).flatMap((group) => withRules(group, descriptions));
  return largestFirst(groups).map((group) => ({
    text: group.text,
    examples: [...new Set(group.lines.map(({ description }) => description))].slice(0, MOST_EXAMPLES),
    count: group.lines.length,
    total: formatAmount(abs(sumOfLines(group.lines))),
    direction: sumOfLines(group.lines) > 0n ? "in" : "out",
    accounts: [...new Set(group.lines.map(({ account }) => account))],
    at: group.lines[0] && placeOfRecord(group.lines[0].ref),
  }));
}

/** With double entry a category is an account. Without it, the book's categories are those that it has used. */
export function categoryOptions(compilation: Compilation): Option[] {
  if (categoriesAreAccounts(compilation)) return categoryAccounts(compilation).map(accountOption);
  const used = compilation.accounts.filter(isCounted).flatMap((account) => {
    const field = account.field("Category");
    return account.records.map((record) => valueToText(field?.get(record)));
  });
  return plainOptions(
    [...new Map(used.map((text) => [nameKey(text), text])).values()].filter((text) => text !== "").sort(compareText),
  );
}

/** The rows that give a group its category. They go below the book's other rules, because the first rule wins. */
export function categoryRows(
  compilation: Compilation,
  { text, category: typed, direction }: CategoryRequest,
): CategoryRows {
  const category = typed.trim();
  if (text.replaceAll("|", "").trim() === "")
    return refusal("Type a part of the description for the rule to look for.");
  if (category === "") return refusal("Choose a category, or type the name of a new one.");
  const account = compilation.account(category);
  const rule = ["categorize", text.trim(), account?.name ?? category];
  if (account && !sidesOf(account) && categoriesAreAccounts(compilation))
    return refusal(
      `${account.name} is not part of the statements, so it cannot be a category. Choose an income or expense account.`,
    );
  if (account || nameKey(category) === "ignore") return { kind: "rows", rows: [rule] };
  // A first Expense account would start double entry, and every category so far would then need an account too.
  if (!categoriesAreAccounts(compilation) && categoryOptions(compilation).length > 0)
    return { kind: "rows", rows: [rule] };
  if (!isName(category))
    return refusal(
      `${quote(category)} cannot name an account. Start with a letter, and use only letters, digits and _, as in EatingOut.`,
    );
  const type = direction === "in" ? "Income" : "Expense";
  const isReplaced = compilation.types.some(({ name, builtIn }) => nameKey(name) === nameKey(type) && builtIn !== type);
  if (isReplaced)
    return refusal(`This book has its own type ${type}. Declare the account ${category} yourself, and then choose it.`);
  return { kind: "rows", rows: [["account", category, type], rule] };
}
