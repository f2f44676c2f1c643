import { type FieldDeclaration, finding, type Finding, isCellPlace, isSameName, nameKey } from "../language/index.ts";
import {
  type Account,
  AccountStore,
  isMoneyAccount,
  type Ledger,
  moneyKindOf,
  statementIdOf,
} from "../ledger/index.ts";
import { counted, type Decimal } from "../values/index.ts";
import { type Holder, readTogether } from "./accounts/batch.ts";
import type { KnownAccount } from "./accounts/clusters.ts";
import { type Destination, type ImportTarget, type MoneyFields, openFields } from "./accounts/destination.ts";
import { keyInId } from "./accounts/downloads.ts";
import { holdingsOf, recordsInBook } from "./accounts/in-book.ts";
import { type IncomingStatement, readIncoming, type Routing } from "./accounts/incoming.ts";
import { type HeldDownload, keyOfLine } from "./accounts/merge.ts";
import { findDestinations, type ImportPlan, initialValuesOf, planImport, summarize } from "./accounts/plan.ts";
import { readOtherwise } from "./accounts/released.ts";
import { namesUsedBy, routeFiles } from "./accounts/routing.ts";
import { additionsOf, type LineTaker } from "./accounts/rows.ts";
import { type AccountFacts, declaredKind, knownDaysOf } from "./accounts/settle.ts";
import { headerRequest, mapsOf, mapUseFor } from "./maps/book-maps.ts";
import type { BankMap } from "./maps/map.ts";
import { keepImports, lastGiven, memoryOf, readRemembering, remember } from "./memory.ts";
import type { Transaction } from "./model.ts";
import type { FilePreview, ImportMemory, ImportPreview, ImportRequest } from "./preview-model.ts";
import { followRenames } from "./renamed-memory.ts";

type Made = Map<Account, readonly FieldDeclaration[]>;

/** New accounts go into `made`, and the ledger stays as it is. */
function hostOf(ledger: Ledger, made: Made): ImportTarget {
  return {
    commands: ledger.commands,
    account: (name) =>
      ledger.account(name) ?? [...made.keys()].find((account) => nameKey(account.name) === nameKey(name)),
    accounts: () => ledger.accounts,
    provide(name, type, fields) {
      const account = new AccountStore({ name, type, description: "", position: undefined, at: undefined });
      made.set(account, fields);
      return account;
    },
    // Rows cannot give a declared account a field, so its lines go without that column.
    extend: () => undefined,
  };
}

function mapFindings(map: BankMap | undefined, findings: readonly Finding[], hasNames: boolean): Finding[] {
  if (!map) return [];
  const request = hasNames ? undefined : headerRequest(map);
  const word = (): string => "The add-in cannot open this header file. Type the header's names here instead.";
  const own = findings.filter(({ at }) => isCellPlace(at) && at.file === map.file && at.sheet === map.name);
  return request ? [...own, finding("needs-files", request.at, word)] : own;
}

/** A row holds values, and a calculated one is known only once the book is built. */
function withoutCopies(plan: ImportPlan, destinations: readonly Destination[]): ImportPlan {
  const byPath = new Map(destinations.map((destination) => [destination.incoming.statement.path, destination]));
  for (const record of plan.records) {
    for (const { source, at } of record.copies ?? []) {
      const word = (): string =>
        `${source} is calculated, so the pane cannot write it into a row, and this update is left out. Take a field that the statement fills.`;
      byPath.get(record.at.file)?.findings.push(finding("calculated-key", at, word));
    }
  }
  return { ...plan, records: plan.records.filter(({ copies }) => !copies?.length) };
}

const REASONS: Record<Routing["by"], string | undefined> = {
  user: undefined,
  number: "It has this account's number.",
  lines: "This account already has some of its lines.",
  balance: "It follows on from this account's balance.",
  "earlier name": "The last file of this name went there.",
  name: "The file is named after it.",
};

function previewOf(destination: Destination, plan: ImportPlan, made: Made): FilePreview {
  const { account, money, incoming } = destination;
  const needsInto = account && !money && incoming.statement.transactions.length > 0;
  return {
    ...summarize(destination, plan),
    isNewAccount: !account || made.has(account),
    intoQuestion: needsInto ? { fields: openFields(account).map(({ name }) => name) } : undefined,
    needsAccount: incoming.needsAccount ?? false,
    accountReason: incoming.routing && !made.has(account as Account) ? REASONS[incoming.routing.by] : undefined,
  };
}

/** The fields that an account's imported lines have their money in, as far as the book and its memory tell. */
export function moneyFieldsIn(account: Account, memory: ImportMemory): MoneyFields | undefined {
  const { into } = memoryOf(memory, account.name);
  const [plus, minus] = [account.field(into?.plus ?? "Plus"), account.field(into?.minus ?? "Minus")];
  return plus && minus && { plus, minus };
}

function knownAccounts(
  ledger: Ledger,
  memory: ImportMemory,
): (KnownAccount & { downloads: readonly HeldDownload[] })[] {
  const [numbers, fileKeys] = [lastGiven(memory, "accountNumber"), lastGiven(memory, "fileKey")];
  return ledger.accounts.flatMap((account) => {
    const { name } = account;
    if (!isMoneyAccount(account) && !account.importIds) return [];
    const { choices = {}, proven = {}, currency } = memoryOf(memory, name);
    const money = moneyFieldsIn(account, memory);
    return {
      name,
      kind: moneyKindOf(account),
      currency:
        ledger.statements.find((statement) => statement.account === account && statement.currency)?.currency ??
        currency,
      accountNumbers: numbers.get(nameKey(name)),
      fileKeys: fileKeys.get(nameKey(name)),
      signatures: Object.keys(choices),
      isFlipped: [...Object.values(choices), ...Object.values(proven)].some(({ flipSign }) => flipSign),
      downloads: money && !account.isTarget ? holdingsOf(account, money, ledger.statements).downloads : [],
    };
  });
}

/** A line's identity depends on how it is read, so a file that was added and is now corrected would count twice. */
function addedAsReadBefore(now: IncomingStatement, before: IncomingStatement, ledger: Ledger): Finding[] {
  const account = ledger.account(now.account);
  if (!account) return [];
  // The first release's lines are found under every reading, and are not added again.
  const stamped = recordsInBook(account).filter(({ record }) => statementIdOf({ account, record }) !== undefined);
  const keys = new Set(stamped.map(({ importId = "" }) => keyInId(importId)));
  if (keys.size === 0) return [];
  const { statement } = now;
  const countHeld = (lines: readonly Transaction[]): number => lines.filter((line) => keys.has(keyOfLine(line))).length;
  const turned = statement.transactions.map((line) => ({ ...line, amount: -line.amount }));
  const others = [turned, ...readOtherwise(statement).map(({ transactions }) => transactions)].map(countHeld);
  const most = Math.max(countHeld(before.statement.transactions), ...others.filter((held) => held > 1));
  const count = most - countHeld(statement.transactions);
  const word = (): string =>
    `${account.name} already has ${counted(count, "line")} of this file, read in another way. Adding them again would count them twice: undo that import first.`;
  return count > 0 ? [finding("possible-duplicate", { file: statement.path }, word)] : [];
}

/** What the book still has: an import whose rows were all deleted is forgotten, and so is an account that is gone. */
export function memoryInBook(ledger: Ledger, stored: ImportMemory): ImportMemory {
  const ids = new Set(ledger.statements.map(({ id }) => id));
  for (const account of ledger.accounts.filter(({ importIds }) => importIds))
    for (const record of account.records) ids.add(statementIdOf({ account, record }));
  return keepImports(
    Object.fromEntries(Object.entries(followRenames(stored, ledger)).filter(([name]) => ledger.account(name))),
    (_, id) => ids.has(id),
  );
}

export interface PlannedImport extends ImportPreview {
  /** By file, as `files` are. */
  readonly routings: readonly (Routing | undefined)[];
  readonly statementIds: readonly (string | undefined)[];
}

/** The rows that add statements which have been read and given their accounts. */
export function planRows(
  ledger: Ledger,
  batch: readonly IncomingStatement[],
  memory: ImportMemory,
  take: LineTaker,
  extra: (incoming: IncomingStatement) => Finding[] = () => [],
): PlannedImport {
  const made: Made = new Map();
  const host = hostOf(ledger, made);
  const destinations = findDestinations(batch, host, false);
  for (const { incoming, findings } of destinations) findings.push(...extra(incoming));
  const initialValues = destinations
    .flatMap((destination) => initialValuesOf(destination, host))
    .filter(({ field }) => !field.initial);
  const plan = withoutCopies(planImport(destinations, host, ledger.statements), destinations);
  return {
    files: destinations.map((destination) => previewOf(destination, plan, made)),
    routings: destinations.map(({ incoming }) => incoming.routing),
    statementIds: destinations.map((destination) => plan.statements.get(destination)?.id),
    additions: additionsOf({ plan, initialValues, made }, ledger, take),
    memory: remember(memory, plan.statements),
  };
}

/** Reads files, finds their accounts, and plans their rows. `closings` are the balances that the user gave, by request. */
export function planFiles(
  ledger: Ledger,
  requests: readonly ImportRequest[],
  closings: readonly (Decimal | undefined)[],
  stored: ImportMemory,
  take: LineTaker,
): PlannedImport {
  const memory = memoryInBook(ledger, stored);
  const { maps, findings } = mapsOf(ledger.book);
  const known = knownAccounts(ledger, memory);
  const plain = requests.map(({ file, account, choices, into }, index) => {
    // Each request gets a file object of its own, by which its result is found again.
    const request = {
      file: { ...file },
      account: account?.trim() || undefined,
      into,
      closing: closings[index],
      use: mapUseFor(ledger.book, maps, file.path),
    };
    const unchosen = readIncoming(request);
    const { signature } = unchosen.statement;
    return {
      ...(choices ? readIncoming({ ...request, choices }) : unchosen),
      request: { ...request, choices, signature },
    };
  });
  const routed = routeFiles(plain, known, namesUsedBy(ledger.commands));
  const read = routed.map((each) => readRemembering(each, each.request.choices, memory));
  const factsOf = (name: string): AccountFacts => {
    const account = ledger.account(name);
    const money = account && moneyFieldsIn(account, memory);
    const downloads = known.find((each) => isSameName(each.name, name))?.downloads ?? [];
    return { kind: declaredKind(account), known: money && knownDaysOf(account, money, downloads, ledger.statements) };
  };
  const holderOf = (name: string): Holder | undefined => {
    const account = known.find((each) => isSameName(each.name, name));
    return (
      account && {
        ...account,
        source: `the account ${account.name}`,
        accountNumbers: memoryOf(memory, name).accountNumbers ?? [],
      }
    );
  };
  const files = plain.map(({ request }) => request.file);
  const batch = readTogether(read, holderOf, factsOf)
    .sort((a, b) => files.indexOf(a.request.file) - files.indexOf(b.request.file))
    .map((incoming, index) => {
      const [unchosen, { statement }] = [routed[index], incoming];
      if (!unchosen || Object.keys(unchosen.request.choices ?? {}).length === 0) return incoming;
      const twice = addedAsReadBefore(incoming, readRemembering(unchosen, undefined, memory), ledger);
      return { ...incoming, statement: { ...statement, findings: [...statement.findings, ...twice] } };
    });
  return planRows(ledger, batch, memory, take, ({ map, request }) =>
    mapFindings(map, findings, request.use?.names !== undefined),
  );
}
