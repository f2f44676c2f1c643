import {
  finding,
  type Finding,
  isCellPlace,
  nameKey,
  type Place,
  placeText,
  type Problem,
  ProblemLog,
  readAmount,
  severityOf,
  toProblem,
  wholeCell,
} from "../../language/index.ts";
import {
  type Account,
  balanceOf,
  BANK_CATEGORY,
  type BankStatement,
  closingIn,
  DAYS_TO_CLEAR,
  type Field,
  isClosedLine,
  isDatePart,
  isDerived,
  isOnBankSheet,
  type KeyParts,
  moneyKindOf,
  POSTED_ON,
  type StatementFlaw,
  unknownAccount,
  unknownField,
} from "../../ledger/index.ts";
import { abs, type Day, type Decimal, formatAmount, groupBy, sum, sumOfLines, type Value } from "../../values/index.ts";
import { fileNameOf } from "../account-name.ts";
import { digest, stampOf } from "../identity.ts";
import { dayFrom, runUpdate } from "../maps/updates.ts";
import type { Statement } from "../model.ts";
import type { FileSummary } from "../preview-model.ts";
import { figureIn, isNoAmount } from "../text/amounts.ts";
import { plainText } from "../text/fold.ts";
import { afterClosing } from "./batch.ts";
import {
  type Destination,
  destinationOf,
  type ImportTarget,
  kindOf,
  type MoneyFields,
  type Reporter,
} from "./destination.ts";
import { factorOf, holdingsOf, keyMaker, recordsInBook } from "./in-book.ts";
import type { IncomingStatement } from "./incoming.ts";
import { type Holdings, type IdentifiedLine, type Merged, mergeStatements } from "./merge.ts";
import { fitted, type NewRecord } from "./new-record.ts";

/** What an import adds to a book. */
export interface ImportPlan {
  readonly records: readonly NewRecord[];
  readonly statements: ReadonlyMap<Destination, BankStatement>;
  readonly merged: ReadonlyMap<Destination, Merged>;
}

export interface InitialValue {
  readonly field: Field;
  readonly value: Decimal;
  readonly at: Place;
}

type KeyFor = (account: Account, day: Day) => KeyParts;

const reporterOf =
  ({ findings }: Destination): Reporter =>
  (found) =>
    void findings.push(found);

/** `keepsRecent`: a build, unlike a preview, can look at closed lines without keeping them. */
export function findDestinations(
  batch: readonly IncomingStatement[],
  host: ImportTarget,
  keepsRecent: boolean,
): Destination[] {
  const closing = host.commands.flatMap((command) => closingIn(command) ?? []).at(-1);
  const groups = groupBy(batch, ({ account }) => nameKey(account));
  const goesOn = ({ statement }: IncomingStatement): boolean =>
    statement.transactions.some(({ day, postedOn }) => closing && !isClosedLine(closing, day, postedOn));
  const shared = new Map(
    [...groups].map(([name, group]) => [
      name,
      { kind: kindOf(group), keptDays: keepsRecent && group.some(goesOn) ? DAYS_TO_CLEAR : 0 },
    ]),
  );
  return batch.map((incoming) => {
    const { kind = "Bank", keptDays = 0 } = shared.get(nameKey(incoming.account)) ?? {};
    return destinationOf(afterClosing(incoming, closing, keptDays), kind, host);
  });
}

/** The `SetInitValue` rows of a file's map. */
export function initialValuesOf(destination: Destination, host: ImportTarget): InitialValue[] {
  const report = reporterOf(destination);
  return (destination.incoming.map?.initialValues ?? []).flatMap(({ account: name, field: word, amount }) => {
    const isOwn = /^<account>$/i.test(name.text);
    const account = isOwn ? destination.account : host.account(name.text);
    const field = account?.field(word.text);
    const value = readAmount(amount.value ?? "", () => amount.at);
    if (field && typeof value === "bigint") return [{ field, value, at: amount.at }];
    if (!account && !isOwn)
      report(
        unknownAccount(
          wholeCell(name.at, name.text),
          () => host.accounts(),
          () => undefined,
        ),
      );
    else if (account && !field) report(unknownField(wholeCell(word.at, word.text), account.name, account.fields));
    else if (typeof value !== "bigint") report(value);
    return [];
  });
}

function lineRecord(line: IdentifiedLine, statementId: string, destination: Destination, keyFor: KeyFor): NewRecord[] {
  const { account, money, columns, incoming } = destination;
  if (!account || !money) return [];
  const { path, reading } = incoming.statement;
  const at = { file: path, line: line.line };
  const { Amount = [], Plus = [], Minus = [], Fee = [], Balance = [] } = reading?.columns ?? {};
  const own = columns.map(({ field, column }): [string, Value] => {
    const text = line.cells[column] ?? "";
    const isMoney = field.isAmount || [Amount, Plus, Minus, Fee, Balance].some((list) => list.includes(column));
    const figure = isMoney ? figureIn(text, reading?.decimalMark ?? ".") : undefined;
    const value = figure ?? (isMoney && isNoAmount(text) ? undefined : plainText(text).slice(0, 1000) || undefined);
    return [field.name, fitted(account, field.name, value, at, reporterOf(destination))];
  });
  const values: [string, Value][] = [
    ["Description", line.description || undefined],
    [(line.amount < 0n ? money.minus : money.plus).name, money.plus === money.minus ? line.amount : abs(line.amount)],
    [BANK_CATEGORY, line.bankCategory],
    [POSTED_ON, line.postedOn],
    ["Category", account.field("Category") && line.category],
    ...own,
  ];
  return [
    {
      account,
      day: line.day,
      key: keyFor(account, line.day),
      at,
      values,
      importId: line.importId,
      stamp: stampOf(statementId, line),
      money,
    },
  ];
}

function summaryRecord(destination: Destination, keyFor: KeyFor): NewRecord[] {
  const { summaryAccount: account, incoming } = destination;
  const { summary, statement } = incoming;
  const last = statement.transactions.at(-1);
  if (!account || !summary || !last) return [];
  const at = { file: statement.path };
  const day = dayFrom((name) => summary.values.get(nameKey(name)), last.day, statement.reading?.dateOrder) ?? last.day;
  const isCard = ((destination.account && moneyKindOf(destination.account)) ?? kindOf([incoming])) === "Card";
  // A card's statement shows what is owed, so there it is a credit that is negative.
  const valueOf = (key: string): Value => {
    const value = summary.values.get(key);
    return isCard && typeof value === "bigint" && summary.marked.has(key) ? -value : value;
  };
  const values = account.fields
    .filter(({ index, formula }) => !formula && !isDatePart(index) && !isDerived(index))
    .map(({ name }) => [name, fitted(account, name, valueOf(nameKey(name)), at, reporterOf(destination))] as const);
  const importId = `s${digest(`${incoming.firstName ?? nameKey(incoming.account)}|${summary.identity}`)}-1`;
  return [{ account, day, key: keyFor(account, day), at, values, importId }];
}

/** Numbers each account's new records, and knows which of them it has already. */
function accountIndex(): { keyFor: KeyFor; isNew: (record: NewRecord) => boolean } {
  const indexes = new Map<Account, { key: (day: Day) => KeyParts; ids: Set<string | undefined> }>();
  const indexOf = (account: Account): { key: (day: Day) => KeyParts; ids: Set<string | undefined> } => {
    const known = indexes.get(account);
    if (known) return known;
    const records = recordsInBook(account);
    const index = { key: keyMaker(records), ids: new Set(records.map(({ importId }) => importId)) };
    indexes.set(account, index);
    return index;
  };
  return {
    keyFor: (account, day) => indexOf(account).key(day),
    isNew: ({ account, importId }) => !indexOf(account).ids.has(importId),
  };
}

/** An opening balance was typed for the lines that the book had, and no bank's balance shows whether it holds for earlier ones. */
function beforeTypedOpening(merged: readonly Merged[], money: MoneyFields, { downloads }: Holdings): Finding[] {
  const [first] = merged;
  const initial = balanceOf(money.plus, money.minus)?.field.initial;
  const day = first?.added[0]?.day;
  const hasBalance =
    downloads.some(({ closing }) => closing !== undefined) ||
    merged.some(({ statement }) => statement.opening !== undefined);
  if (
    !first ||
    !initial ||
    day === undefined ||
    hasBalance ||
    downloads.length === 0 ||
    isOnBankSheet(initial.at) ||
    downloads.some(({ from }) => from <= day)
  )
    return [];
  const word = (): string =>
    `This statement comes before the account's others, and has no balance. The opening balance at ${placeText(initial.at)} is ${formatAmount(initial.value)}, and stands: make sure that it is the one before these lines.`;
  return [finding("statement-mismatch", { file: first.statement.path }, word)];
}

function mergeAccount(group: readonly Destination[], rows: readonly BankStatement[]): [Destination, Merged][] {
  const [{ account, money } = {}] = group;
  if (!account || !money) return [];
  const byStatement = new Map(group.map((destination) => [destination.incoming.statement, destination]));
  const holdings = holdingsOf(account, money, rows);
  const all = mergeStatements([...byStatement.keys()], holdings);
  // A closing leaves a row for the days of the downloads that it summed.
  const followsClosing = rows.some(
    (row) =>
      row.account === account &&
      row.closing === undefined &&
      row.id === undefined &&
      row.to < (all[0]?.added[0]?.day ?? -Infinity),
  );
  return all.flatMap((each, index) => {
    const merged =
      index === 0 && !followsClosing
        ? { ...each, findings: [...each.findings, ...beforeTypedOpening(all, money, holdings)] }
        : each;
    const destination = byStatement.get(merged.statement);
    for (const found of merged.findings) destination?.findings.push(found);
    return destination ? [[destination, merged]] : [];
  });
}

/** The first error and the first warning of a file's reading, in words that can stand in a cell. */
function flawsOf({ path, findings }: Statement, merged: readonly Finding[]): StatementFlaw[] {
  const bySeverity = groupBy([...findings, ...merged], severityOf);
  return (["error", "warning"] as const).flatMap((severity) => {
    const [first, ...more] = bySeverity.get(severity) ?? [];
    if (!first) return [];
    const text = `${placeText(isCellPlace(first.at) ? { file: path } : first.at)}: ${toProblem(first).message}`;
    return {
      kind: severity === "error" ? "Unread" : "Doubt",
      text: more.length > 0 ? `${text} It has ${more.length} more like this.` : text,
    };
  });
}

function statementOf(
  { account, money, incoming }: Destination,
  { statement, statementId, notes, findings }: Merged,
): BankStatement | undefined {
  if (!account || !money || !notes) return undefined;
  const { path, currency, transactions } = statement;
  const factor = factorOf(money);
  const closing = notes.closing === undefined ? incoming.request.closing : notes.closing * factor;
  const opening =
    notes.opening === undefined
      ? closing === undefined
        ? undefined
        : closing - sumOfLines(transactions) * factor
      : notes.opening * factor;
  return {
    ...notes,
    account,
    at: { file: path },
    opening,
    closing,
    file: fileNameOf(path),
    id: statementId,
    currency,
    flaws: flawsOf(statement, findings),
  };
}

/** Works out the new records, and adds what it finds to the destinations' findings. */
export function planImport(
  destinations: readonly Destination[],
  host: ImportTarget,
  rows: readonly BankStatement[],
): ImportPlan {
  const usable = destinations.filter(({ money }) => money);
  const merged = new Map(
    [...groupBy(usable, ({ account }) => account).values()].flatMap((group) => mergeAccount(group, rows)),
  );
  const statements = new Map<Destination, BankStatement>();
  for (const [destination, each] of merged) {
    const statement = statementOf(destination, each);
    if (statement) statements.set(destination, statement);
  }
  const { keyFor, isNew } = accountIndex();
  const records = [...merged].flatMap(([destination, { added, statementId }]) => {
    const { account, summaryAccount, incoming } = destination;
    const lines = added.flatMap((line) => lineRecord(line, statementId, destination, keyFor));
    const summaries = summaryRecord(destination, keyFor).filter(isNew);
    const context = { host, keyFor, report: reporterOf(destination), order: incoming.statement.reading?.dateOrder };
    const updates = (incoming.map?.updates ?? []).flatMap((update) => {
      const [source, from] = update.source === "summary" ? [summaryAccount, summaries] : [account, lines];
      return source ? runUpdate(update, source, from, context) : [];
    });
    return [
      ...lines,
      ...[...summaries, ...updates.filter(isNew)].map((record) => Object.assign(record, { stamp: statementId })),
    ];
  });
  return { records, merged, statements };
}

export function summarize(destination: Destination, plan: ImportPlan): FileSummary {
  const { incoming, account, findings } = destination;
  const { path, accountNumber, currency, reading, skipped } = incoming.statement;
  const merged = plan.merged.get(destination);
  const lines = (merged?.added ?? []).map(({ line, day, amount, description, bankCategory, importId }) => ({
    line,
    day,
    amount,
    description,
    bankCategory,
    importId,
  }));
  const amounts = lines.map(({ amount }) => amount);
  return {
    path,
    account: account?.name ?? incoming.account,
    accountNumber,
    currency,
    reading,
    lines,
    kind: (account && moneyKindOf(account)) ?? kindOf([incoming]),
    moneyIn: sum(amounts.filter((amount) => amount > 0n)),
    moneyOut: -sum(amounts.filter((amount) => amount < 0n)),
    fees: sum((merged?.added ?? []).map(({ fee = 0n }) => fee)) || undefined,
    firstDay: lines[0]?.day,
    lastDay: lines.at(-1)?.day,
    skipped: [...skipped, ...(merged?.skipped ?? [])].sort((left, right) => left.line - right.line),
    problems: listed(findings),
  };
}

function listed(findings: readonly Finding[]): Problem[] {
  const log = new ProblemLog();
  for (const found of findings) log.add(found);
  return [...log.list().problems];
}
