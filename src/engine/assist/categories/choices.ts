import { AUTOMATIC, isCounted, isView, parseSplit, readPercent, takesPostings } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { accountNameRefusal, type Cell, isAccountName, isSameName, nameKey } from "../../language/index.ts";
import { type Account, isMoneyAccount } from "../../ledger/index.ts";
import { amountReadings, compareText, ONE, sum, valueToText } from "../../values/index.ts";
import { openInvoices, openItemOption } from "../business-options.ts";
import { accountOption, categoriesAreAccounts, categoryAccounts, plainOptions } from "../candidates.ts";
import { refusal } from "../cells.ts";
import type { Option, Refusal } from "../templates/model.ts";
import { perCompilation } from "./book-lines.ts";
import type { CategoryChoice, CategoryChoices, CategoryType } from "./model.ts";
import { referenceFault } from "./payments.ts";

/** Any other can be typed. */
const MOST_OPEN_ITEMS = 200;

const isTransfers = (name: string): boolean => isSameName(name, AUTOMATIC.transfers);

/** Without double entry: the categories that records and rules have, with a split taken apart. */
const wordsInUse = perCompilation(({ accounts, bookkeeping }): string[] => {
  const typed = accounts.filter(isCounted).flatMap((account) => {
    const field = account.field("Category");
    return account.records.map((record) => valueToText(field?.get(record)));
  });
  const texts = new Set([...typed, ...bookkeeping.rules.filter((rule) => !rule.ignores).map((rule) => rule.category)]);
  const names = [...texts].flatMap((text) => (text.includes("|") ? parseSplit(text).map(({ name }) => name) : text));
  return [...new Map(names.map((name) => [nameKey(name), name])).values()].filter(Boolean).sort(compareText);
});

/**
 * Whether double entry would upset the book: a word would need an account, and an account that is kept by hand would
 * get a second record. A transfer to an imported account does neither.
 */
const keepsPlainWords = (compilation: Compilation): boolean =>
  !categoriesAreAccounts(compilation) &&
  wordsInUse(compilation).some((name) => {
    const account = compilation.account(name);
    return account ? !account.records.some((record) => account.isImported(record)) : !isTransfers(name);
  });

/** With double entry a category is an account. Without it, the book's categories are those that it has used. */
export function categoryChoices(compilation: Compilation): CategoryChoices {
  const own = compilation.accounts.filter((account) => isMoneyAccount(account) && !isView(account));
  const all: Option[] = categoriesAreAccounts(compilation)
    ? categoryAccounts(compilation).map(accountOption)
    : plainOptions(wordsInUse(compilation));
  return {
    categories: all.filter(({ value }) => !isTransfers(value) && !own.some(({ name }) => isSameName(name, value))),
    ownAccounts: own.map(accountOption),
    arePlainWords: keepsPlainWords(compilation),
    openItems:
      compilation.bookkeeping.business.invoices.all.length > 0
        ? openInvoices(compilation)
            .slice(0, MOST_OPEN_ITEMS)
            .map((invoice) => openItemOption(compilation, invoice))
        : undefined,
  };
}

/** A choice as the book will have it. */
export interface SettledChoice {
  readonly kind: "choice";
  /** For a Category cell. */
  readonly text: string;
  /** The `account` rows that it needs. */
  readonly declarations: readonly (readonly Cell[])[];
  /** The Bank and Card accounts that it names. */
  readonly ownAccounts: readonly Account[];
  readonly isTransfer: boolean;
  /** It names an invoice or a bill, and so is for one line alone. */
  readonly paysItem: boolean;
}

function splitFault(parts: ReturnType<typeof parseSplit>): string | undefined {
  if (parts.some(({ name }) => name === "")) return "Choose a category for each part.";
  if (parts.length === 1) return undefined;
  if (parts.some(({ name }) => isSameName(name, "Ignore"))) return "A part of a line cannot be left out.";
  const stated = parts.slice(0, -1).map(({ name, amountText = "" }) => ({ name, amountText }));
  const unread = stated.find(
    ({ amountText }) => readPercent(amountText) === undefined && amountReadings(amountText).length !== 1,
  );
  if (unread) return `Give ${unread.name} an amount such as 12.50, or a percentage such as 33%.`;
  const isOver = sum(stated.map(({ amountText }) => readPercent(amountText) ?? 0n)) > 100n * ONE;
  return isOver ? "The percentages come to more than 100%." : undefined;
}

function declarationFault({ types }: Compilation, name: string, type: CategoryType): string | undefined {
  if (!isAccountName(name)) return accountNameRefusal(name);
  if (types.some((each) => isSameName(each.name, type) && each.builtIn !== type))
    return `This book has its own type ${type}. Declare the account ${name} yourself, and then choose it.`;
  return undefined;
}

/** `likely` is the type of a new category for which none was chosen. */
export function settleChoice(
  compilation: Compilation,
  { category, types }: CategoryChoice,
  likely: CategoryType,
): SettledChoice | Refusal {
  const typed = category.trim();
  if (typed === "") return refusal("Choose a category, or type the name of a new one.");
  const parts = typed.includes("|") ? parseSplit(typed) : [{ part: typed, name: typed, amountText: undefined }];
  const fault = splitFault(parts);
  if (fault) return refusal(fault);

  const named = parts.map(({ name, amountText }) => ({ name, amountText, account: compilation.account(name) }));
  const ownAccounts = named.flatMap(({ account }) => (account && isMoneyAccount(account) ? account : []));
  const isTransfer = ownAccounts.length > 0 || named.some(({ name }) => isTransfers(name));
  const text = named
    .map(({ name, amountText, account }) => [account?.name ?? name, amountText].filter(Boolean).join(":"))
    .join("|");
  const isReference = (name: string): boolean => compilation.bookkeeping.business.invoices.isReference(name);
  const references = named.map(({ name }) => name).filter(isReference);
  const unknown = references.map((word) => referenceFault(compilation, word)).find(Boolean);
  if (unknown) return refusal(unknown);
  const settled = { kind: "choice", text, ownAccounts, isTransfer, paysItem: references.length > 0 } as const;
  if (keepsPlainWords(compilation)) return { ...settled, declarations: [] };

  const isAutomatic = (name: string): boolean => Object.values(AUTOMATIC).some((each) => isSameName(each, name));
  const declarations = new Map<string, Cell[]>();
  for (const { name, account } of named) {
    if (account && !takesPostings(account))
      return refusal(
        `${account.name} is not part of the statements, so it cannot be a category. Choose an income or expense account.`,
      );
    if (account || isSameName(name, "Ignore") || isAutomatic(name) || isReference(name)) continue;
    const type = Object.entries(types ?? {}).find(([key]) => key === name)?.[1] ?? likely;
    const wrong = declarationFault(compilation, name, type);
    if (wrong) return refusal(wrong);
    declarations.set(nameKey(name), ["account", name, type]);
  }
  // A transfer brings no account of its own that would start double entry, as any other first category does.
  const mustStart = isTransfer && declarations.size === 0 && !categoriesAreAccounts(compilation);
  if (
    mustStart &&
    !declarationFault(compilation, AUTOMATIC.transfers, "Asset") &&
    !compilation.account(AUTOMATIC.transfers)
  )
    declarations.set("", [
      "account",
      AUTOMATIC.transfers,
      "Asset",
      undefined,
      "Payments between accounts; should come to 0",
    ]);
  return { ...settled, declarations: [...declarations.values()] };
}
