import { type Book, type FieldDeclaration, finding, type Finding, isCellPlace, nameKey } from "../language/index.ts";
import { type Account, AccountStore, type Ledger, moneyKindOf } from "../ledger/index.ts";
import { counted } from "../values/index.ts";
import { type Holder, type IncomingStatement, readTogether } from "./accounts/batch.ts";
import { type Destination, type ImportTarget, openFields } from "./accounts/destination.ts";
import { recordsInBook } from "./accounts/in-book.ts";
import { mergeStatements } from "./accounts/merge.ts";
import { findDestinations, type ImportPlan, initialValuesOf, planImport, summarize } from "./accounts/plan.ts";
import { additionsOf } from "./accounts/rows.ts";
import { headerRequest, mapsOf, mapUseFor } from "./maps/book-maps.ts";
import type { BankMap } from "./maps/map.ts";
import { memoryOf, readRemembering, remember } from "./memory.ts";
import type { FilePreview, ImportMemory, ImportPreview, ImportRequest } from "./preview-model.ts";

/** A line's identity depends on how it is read, so a file that was added and is now corrected would count twice. */
export function addedAsReadBefore(now: IncomingStatement, before: IncomingStatement, ledger: Ledger): Finding[] {
  const account = ledger.account(now.account);
  if (!account) return [];
  const held = recordsInBook(account).flatMap(({ importId }) => (importId === undefined ? [] : [{ importId }]));
  const countHeld = ({ statement }: IncomingStatement): number =>
    statement.transactions.length - (mergeStatements([statement], held)[0]?.added.length ?? 0);
  const count = countHeld(before) - countHeld(now);
  const word = (): string =>
    `${account.name} already has ${counted(count, "line")} of this file, read in another way. Adding them again would count them twice: delete their rows first.`;
  return count > 0 ? [finding("possible-duplicate", { file: now.statement.path }, word)] : [];
}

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

function holderOf(ledger: Ledger, memory: ImportMemory, name: string): Holder | undefined {
  const account = ledger.account(name);
  if (!account) return undefined;
  const { accountNumbers = [], currency } = memoryOf(memory, name) ?? {};
  return {
    source: `the account ${account.name}`,
    accountNumbers,
    currency,
    kind: moneyKindOf(account),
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

function previewOf(destination: Destination, plan: ImportPlan, made: Made): FilePreview {
  const { account, money, incoming } = destination;
  const needsInto = account && !money && incoming.statement.transactions.length > 0;
  return {
    ...summarize(destination, plan),
    isNewAccount: !account || made.has(account),
    intoQuestion: needsInto ? { fields: openFields(account).map(({ name }) => name) } : undefined,
    needsAccount: incoming.needsAccount ?? false,
  };
}

/** What these files would add to a book, and the rows that add it. It changes nothing, so ask again after each answer. */
export function previewImport(
  book: Book,
  ledger: Ledger,
  requests: readonly ImportRequest[],
  stored: ImportMemory = {},
): ImportPreview {
  const memory = Object.fromEntries(Object.entries(stored).filter(([name]) => ledger.account(name)));
  const { maps, findings } = mapsOf(book);
  // Each request gets a file object of its own, by which its result is found again.
  const files = requests.map(({ file }) => ({ ...file }));
  const read = requests.map((asked, index) => {
    const file = files[index] ?? asked.file;
    const request = {
      ...asked,
      file,
      account: asked.account?.trim() || undefined,
      use: mapUseFor(book, maps, file.path),
    };
    const incoming = readRemembering(request, memory);
    if (Object.keys(request.choices ?? {}).length === 0) return incoming;
    const twice = addedAsReadBefore(incoming, readRemembering({ ...request, choices: undefined }, memory), ledger);
    return { ...incoming, statement: { ...incoming.statement, findings: [...incoming.statement.findings, ...twice] } };
  });
  const made: Made = new Map();
  const host = hostOf(ledger, made);
  const destinations = findDestinations(
    readTogether(read, (name) => holderOf(ledger, memory, name)),
    host,
  );
  for (const { incoming, findings: own } of destinations)
    own.push(...mapFindings(incoming.map, findings, incoming.request.use?.names !== undefined));
  const initialValues = destinations
    .flatMap((destination) => initialValuesOf(destination, host))
    .filter(({ field }) => !field.initial);
  const plan = withoutCopies(planImport(destinations, host, true), destinations);
  const inOrder = destinations.toSorted(
    (left, right) => files.indexOf(left.incoming.request.file) - files.indexOf(right.incoming.request.file),
  );
  return {
    files: inOrder.map((destination) => previewOf(destination, plan, made)),
    additions: additionsOf({ plan, initialValues, made }, ledger),
    memory: remember(memory, destinations),
  };
}
