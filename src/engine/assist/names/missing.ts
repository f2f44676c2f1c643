// The accounts and categories that rows name and no row declares, and the edits that settle them all at once.
import {
  AUTOMATIC,
  type CategoryUse,
  debitOf,
  isOwnRecord,
  isTableRecord,
  soundsLikeOpening,
  soundsLikeTransfer,
  typeOfCategory,
  typeOfMoney,
} from "../../bookkeeping/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import {
  appendTo,
  type Edit,
  isAccountName,
  likelyNames,
  nameKey,
  placeOf,
  singleSpaced,
  withEdits,
} from "../../language/index.ts";
import { type Account, BUILT_IN_NAMES, descriptionOf, isMoneyType } from "../../ledger/index.ts";
import { abs, formatAmount, sumOfLines } from "../../values/index.ts";
import { respelt } from "./respell.ts";

/** A name is declared with a type, or is a slip for another name and is corrected. */
export type NameAnswer = { readonly type: string } | { readonly sameAs: string };

export interface MissingAccount {
  readonly name: string;
  /** Its guessed type first, then the others that would do. */
  readonly types: readonly string[];
  /** The names that it may be a slip for: declared ones, and missing ones that are used more. */
  readonly like: readonly string[];
  readonly guess: NameAnswer;
  /** Its name and its amounts point different ways. */
  readonly isDoubtful: boolean;
  readonly records: number;
  /** For a category: `340.00 out`. */
  readonly total?: string;
}

/** A table's categories show only once its accounts are declared, and each part of a split after the one before. */
const MOST_TRIALS = 5;
const NEW_ACCOUNTS_TAB = "sheetAccounts";

/** Below the workbook's last `account` row. */
function declaring(
  { commands }: Compilation,
  file: string,
  accounts: readonly (readonly [name: string, type: string])[],
): Edit[] {
  const rows = accounts.map((cells) => ["account", ...cells]);
  const last = commands.findLast(({ spec, tab }) => spec.name === "account" && tab.file === file);
  if (rows.length === 0) return [];
  return [
    last
      ? { kind: "insert", at: { ...placeOf(last), row: last.row.index + 1 }, rows }
      : appendTo(file, NEW_ACCOUNTS_TAB, rows),
  ];
}

/** The book with every lacking name declared for the time being, so that its amounts can be seen. */
function withAllDeclared(compilation: Compilation, file: string, withCategories: boolean): Account[] {
  const found = new Map<string, readonly [string, string]>();
  // Any such account makes categories accounts too.
  const starter =
    withCategories && !compilation.bookkeeping.automatic ? [[AUTOMATIC.openingBalances, "Equity"] as const] : [];
  let trial = compilation;
  for (let count = 0; count < MOST_TRIALS; count++) {
    const known = found.size;
    for (const { word, use } of trial.undeclared) {
      const types = found.has(nameKey(word)) || !isAccountName(word) ? [] : (use?.types() ?? []);
      const type = types.find((each) => !isCategoryType(each)) ?? types[0];
      if (type !== undefined) found.set(nameKey(word), [singleSpaced(word), type]);
    }
    if (found.size === known && (count > 0 || starter.length === 0)) break;
    trial = compile(withEdits(compilation.book, declaring(compilation, file, [...starter, ...found.values()])));
  }
  return [...found.values()].flatMap(([name]) => trial.account(name) ?? []);
}

const isCategoryType = (type: string): boolean => type === "Income" || type === "Expense";
function usesOf(account: Account): CategoryUse[] {
  return account.records.map((record) => {
    const [ref, origin] = [{ account, record }, account.origin(record)];
    const payer = origin.kind === "posted" ? origin.from?.account : undefined;
    const isOnCard = payer !== undefined && (payer.type.builtIn === "Card" || typeOfMoney([payer.name]) === "Card");
    return { amount: -debitOf(ref), description: descriptionOf(ref), isOnCard };
  });
}

function guessed(account: Account): Pick<MissingAccount, "types" | "isDoubtful" | "total"> {
  const { name, type } = account;
  const first = (guess: string, others: readonly string[] = BUILT_IN_NAMES): string[] => [
    ...new Set([guess, ...others]),
  ];
  const sound = typeOfMoney([name]);
  if (type.name === "Bank") {
    // A command row's Plus and Minus fit no other type.
    const isBound = account.records.some(
      (record) => isOwnRecord(account, record) && !isTableRecord({ account, record }),
    );
    const guess = sound && (!isBound || isMoneyType(sound)) ? sound : "Bank";
    return { types: first(guess, isBound ? ["Bank", "Card"] : BUILT_IN_NAMES), isDoubtful: guess !== sound };
  }
  if (!isCategoryType(type.name)) return { types: first(type.name), isDoubtful: true };
  const uses = usesOf(account);
  const net = sumOfLines(uses);
  const total = net === 0n ? undefined : `${formatAmount(abs(net))} ${net > 0n ? "in" : "out"}`;
  // Money that went to an account outside the book is neither spent nor held.
  if (soundsLikeTransfer([name]) || soundsLikeOpening([name]))
    return { types: first("Equity"), isDoubtful: true, total };
  // `Holiday Savings` is an account, and `Bank Fees` is not.
  const isAccount = isMoneyType(sound) && typeOfMoney(name.split(" ").slice(-1)) !== undefined;
  const guess = isAccount && sound ? sound : uses.length > 0 ? typeOfCategory([name], uses) : type.name;
  return { types: first(guess), isDoubtful: sound !== undefined || (guess === "Expense" && net > 0n), total };
}

const USES_OF_A_SLIP = 2;
const [LONG_WORD, SHORT_WORD] = [6, 3];

/** `Wood` may be no slip for `Food`, nor `Visa Tim` for `Visa Tom`. A short word is one only if it is the rare spelling. */
function isSlipFor(name: string, meant: string, isRare: boolean): boolean {
  const [words, others] = [nameKey(name).split(" "), nameKey(meant).split(" ")];
  const odd = words.find((word) => !others.includes(word)) ?? "";
  return (
    words.length !== others.length ||
    odd.length >= LONG_WORD ||
    (isRare && (odd.length > SHORT_WORD || words.length === 1))
  );
}

/**
 * The most used first. With `withCategories`, categories count in a book that has no double entry yet, as they do in
 * one without any account.
 */
export function missingAccounts(
  compilation: Compilation,
  file: string,
  withCategories = compilation.accounts.length === 0,
): MissingAccount[] {
  const missing = withAllDeclared(compilation, file, withCategories).sort(
    (a, b) => b.records.length - a.records.length,
  );
  // A name that the user has declared is spelt as it is meant, however seldom it is used.
  const uses = new Map(
    compilation.accounts.map(({ name, records }) => [name, Math.max(records.length, 2 * USES_OF_A_SLIP)]),
  );
  return missing.map((account) => {
    const [name, records, { types, ...shown }] = [account.name, account.records.length, guessed(account)];
    const { names, isSure } = likelyNames(name, uses.keys());
    const [meant = ""] = names;
    const isSlip = isSure && isSlipFor(name, meant, 2 * records <= (uses.get(meant) ?? 0));
    if (!isSlip) uses.set(name, records);
    const like = soundsLikeTransfer([name]) ? [...new Set([...names, AUTOMATIC.transfers])] : names;
    const guess = isSlip ? { sameAs: meant } : { type: types[0] ?? account.type.name };
    return { ...shown, name, types, like, guess, records, isDoubtful: shown.isDoubtful || names.length > 0 };
  });
}

/** Declares the names that have a type, and corrects the others in the open workbook. */
export function settleNames(
  compilation: Compilation,
  file: string,
  answers: readonly (readonly [name: string, answer: NameAnswer])[],
): Edit[] {
  const slips = new Map<string, string>();
  // A slip follows the name that it is like, which may have been answered as a slip too.
  for (const [name, answer] of answers)
    if ("sameAs" in answer) slips.set(nameKey(name), slips.get(nameKey(answer.sameAs)) ?? answer.sameAs);
  const declared = answers.flatMap(([name, answer]) => ("type" in answer ? [[name, answer.type] as const] : []));
  const corrections = slips.size === 0 ? [] : respelt(compilation, (name) => slips.get(nameKey(name)), true);
  return [...declaring(compilation, file, declared), ...corrections.filter(({ at }) => at.file === file)];
}
