// From files to the accounts of a book, which the user sees before anything is written.
import { AUTOMATIC } from "../bookkeeping/index.ts";
import { isSameName, nameKey, nearestName, quote, type StatementFile } from "../language/index.ts";
import { BUILT_IN_NAMES, type BuiltInName } from "../ledger/index.ts";
import {
  addTo,
  compareText,
  counted,
  currencyOf,
  type Decimal,
  groupBy,
  isCurrencyCode,
  isSameCurrency,
  listed,
  sum,
  sumOfLines,
} from "../values/index.ts";
import { type BookName, bookNames } from "./account-names.ts";
import { type AccountUse, guessType, type TypeGuess } from "./account-types.ts";
import {
  type MoveAnswers,
  type MoveRemark,
  type SourceAccount,
  type SourceEntry,
  type SourceHistory,
  sourceName,
  type SourceUnit,
} from "./history.ts";
import { dropLaterOpenings, dropRepeats } from "./overlaps.ts";
import { pairTransfers } from "./pair-transfers.ts";
import { readHistory } from "./read-files.ts";
import { type HeldBalances, holdBalances, unmetBalances } from "./stated-balances.ts";

export interface MoveRequest {
  readonly files: readonly StatementFile[];
  /** For every file, and by file. */
  readonly answers?: MoveAnswers;
  readonly answersByFile?: Readonly<Record<string, MoveAnswers>>;
  /** Corrections, by the account's name in the book or in the source. */
  readonly types?: readonly (readonly [name: string, type: BuiltInName])[];
}

export interface MovedAccount extends BookName, TypeGuess, HeldBalances {
  readonly source: SourceAccount;
  /** Debits less credits, with the opening balance. */
  readonly closing: Decimal;
  readonly entryCount: number;
}

/** With a refusal or a question, it has no accounts. */
export interface MovePlan extends Pick<SourceHistory, "sources" | "questions" | "notes"> {
  readonly refusals: readonly MoveRemark[];
  readonly accounts: readonly MovedAccount[];
  /** By day. */
  readonly entries: readonly SourceEntry[];
  readonly currency?: string;
}

/** A book adds up one currency, and no shares. */
function currencyOfHistory({ units, refusals, notes }: SourceHistory): string | undefined {
  const all = [...units.values()].sort((left, right) => right.count - left.count);
  const codeOf = ({ name }: SourceUnit): string => currencyOf(name) ?? name;
  const nameOf = ({ name }: SourceUnit): string => name || "plain numbers";
  const differ = (one: SourceUnit, other: SourceUnit): boolean =>
    (one.isExact && other.isExact) ||
    (![one, other].some(({ name }) => name === "") && !isSameCurrency(codeOf(one), codeOf(other)));
  for (const [index, unit] of all.entries()) {
    const main = all.slice(0, index).find((other) => differ(unit, other));
    if (!main) continue;
    const where = listed([...unit.accounts].map(sourceName), 4);
    const advice = unit.isExact
      ? "Export without those accounts or, from hledger, at cost: hledger print -B -O csv"
      : "Move each currency into a book of its own.";
    const message = `A book holds one currency and no shares, and beside ${nameOf(main)} there are amounts in ${nameOf(unit)}, in ${where}. ${advice}`;
    refusals.push({ file: unit.file, line: unit.line, message });
  }
  const [first] = all;
  if (first?.name && !currencyOf(first.name))
    notes.push({ message: `The amounts are in ${first.name}, which the book shows as plain numbers.` });
  return all.map(codeOf).find(isCurrencyCode)?.toUpperCase();
}

function usesIn(entries: readonly SourceEntry[]): Map<SourceAccount | undefined, AccountUse[number][]> {
  const uses = new Map<SourceAccount | undefined, AccountUse[number][]>();
  for (const entry of entries) {
    // The other account has this payment in a row of its own.
    for (const { account, amount, isPaired } of entry.lines) if (!isPaired) addTo(uses, account, { entry, amount });
  }
  return uses;
}

type TypedAccount = Pick<MovedAccount, "source" | keyof BookName | keyof TypeGuess>;

function nameAndType(history: SourceHistory, corrections: MoveRequest["types"] = []): TypedAccount[] {
  const uses = usesIn(history.entries);
  const sources = history.accounts.filter((account) => account.isListed || uses.has(account));
  const reserved = [
    AUTOMATIC.transfers,
    ...(uses.has(undefined) ? [AUTOMATIC.uncategorizedIn, AUTOMATIC.uncategorizedOut] : []),
    ...(history.balances.length > 0 && !sources.some(history.isOpenings) ? [AUTOMATIC.openingBalances] : []),
  ];
  const accounts = [...bookNames(sources, reserved)].map(([source, name]) => ({
    source,
    ...name,
    ...guessType(source, uses.get(source) ?? []),
  }));
  for (const [name, type] of corrections) {
    const account =
      accounts.find((each) => isSameName(each.name, name)) ??
      accounts.find(({ source }) => isSameName(sourceName(source), name));
    if (account) Object.assign(account, { type, isGuessed: false });
    else {
      const near = nearestName(
        name,
        accounts.map((each) => each.name),
      );
      history.refusals.push({ message: `No account is named ${quote(name)}.${near ? ` Did you mean ${near}?` : ""}` });
    }
  }
  return accounts;
}

function withBalances(history: SourceHistory, accounts: readonly TypedAccount[]): MovedAccount[] {
  const incomes = new Set(accounts.flatMap(({ source, type }) => (type === "Income" ? [source] : [])));
  for (const { isUnsigned, lines } of history.entries) {
    if (isUnsigned && lines.some(({ account }) => account && incomes.has(account)))
      for (const line of lines) line.amount = -line.amount;
  }
  const [uses, stated] = [usesIn(history.entries), groupBy(history.balances, ({ account }) => account)];
  const unopened: string[] = [];
  const moved = accounts.map((account) => {
    const use = uses.get(account.source) ?? [];
    const isOpened = use.some(({ entry }) => entry.lines.some((line) => history.isOpenings(line.account)));
    const held = holdBalances(stated.get(account.source) ?? [], use, isOpened || account.source.kind === "ledger");
    history.notes.push(...unmetBalances(account.name, account.type, held));
    if (account.source.kind === "account" && !isOpened && held.stated.length === 0) unopened.push(account.name);
    return { ...account, ...held, closing: held.opening + sumOfLines(use), entryCount: use.length };
  });
  if (unopened.length > 0)
    history.notes.push({
      message: `The files state no balance for ${listed(unopened, 6)}, so the book starts ${unopened.length > 1 ? "them" : "it"} at 0. If that is wrong, add an opening balance there.`,
    });
  const uncategorized = uses.get(undefined)?.length;
  if (uncategorized)
    history.notes.push({ message: `${counted(uncategorized, "payment has", "payments have")} no category.` });
  const opened = sum(moved.map(({ opening }) => opening));
  return moved.map((each) => (history.isOpenings(each.source) ? { ...each, closing: each.closing - opened } : each));
}

const byTypeAndName = (left: MovedAccount, right: MovedAccount): number =>
  BUILT_IN_NAMES.indexOf(left.type) - BUILT_IN_NAMES.indexOf(right.type) ||
  compareText(nameKey(left.group), nameKey(right.group)) ||
  compareText(nameKey(left.name), nameKey(right.name));

export function planMove({ files, answers, answersByFile = {}, types }: MoveRequest): MovePlan {
  const answersFor = (file: string): MoveAnswers => ({ ...answers, ...answersByFile[file] });
  const history = readHistory(files, answersFor);
  const { sources, refusals, questions, notes } = history;
  const stopped: MovePlan = { sources, refusals, questions, notes, accounts: [], entries: [] };
  const isStopped = (): boolean => refusals.length + questions.length > 0;
  const currency = currencyOfHistory(history);
  if (!isStopped()) dropRepeats(history, answersFor);
  if (!isStopped() && history.entries.length === 0)
    refusals.push({ message: "The files hold no entry that moves money." });
  if (!isStopped()) dropLaterOpenings(history);
  if (isStopped()) return stopped;
  pairTransfers(history);
  const accounts = withBalances(history, nameAndType(history, types)).sort(byTypeAndName);
  return isStopped() ? stopped : { ...stopped, accounts, entries: history.entries, currency };
}
