import { finding, type Finding, nameKey, type StatementFile, type Wording } from "../../language/index.ts";
import { type Closing, isClosedLine } from "../../ledger/index.ts";
import {
  compareText,
  counted,
  type Decimal,
  formatAmount,
  groupBy,
  isSameCurrency,
  sumOfLines,
} from "../../values/index.ts";
import { accountNameOf } from "../account-name.ts";
import { isSameAccountNumber } from "../identity.ts";
import type { BankMap } from "../maps/map.ts";
import { type MappedStatement, type MapUse, readMapped } from "../maps/read-mapped.ts";
import { type StatementSummary, summaryOf } from "../maps/summary.ts";
import type { AccountKind, SkippedLine, Statement, StatementChoices, Transaction } from "../model.ts";
import type { IntoFields } from "../preview-model.ts";
import { readStatement } from "../read.ts";
import { lineText } from "./merge.ts";

/** A file, and what the user has said about it. */
export interface StatementRequest {
  readonly file: StatementFile;
  readonly use?: MapUse;
  /** Named by the user, and so not open to doubt. */
  readonly account?: string;
  readonly choices?: StatementChoices;
  readonly hints?: StatementChoices;
  readonly into?: IntoFields;
  /** Of the file as it reads without any choice: what these are remembered by. */
  readonly signature?: string;
  /** The balance at the file's end as the account shows it, where the user gave it. */
  readonly closing?: Decimal;
}

/** How a file came to its account. */
export interface Routing {
  readonly by: "user" | "number" | "lines" | "balance" | "earlier name" | "name";
  /** Another account that the evidence points to, or whose lines a new account would seem to continue. */
  readonly other?: string | undefined;
}

/** A file that has been read, on its way to an account. */
export interface IncomingStatement {
  readonly request: StatementRequest;
  readonly statement: MappedStatement;
  readonly account: string;
  readonly map?: BankMap;
  readonly summary?: StatementSummary;
  /** It seems to be another account's, and has been emptied. */
  readonly needsAccount?: boolean;
  readonly routing?: Routing;
}

/** What an account's earlier statements were. */
export interface Holder {
  /** For messages. */
  readonly source: string;
  readonly accountNumbers: readonly string[];
  readonly currency?: string;
  readonly kind?: AccountKind;
}

export function readIncoming(request: StatementRequest): IncomingStatement {
  const { file, use, choices = {}, hints = {} } = request;
  const statement = use ? readMapped(file, use, choices, hints) : readStatement(file, choices, hints);
  const account = request.account ?? use?.map.account?.text ?? accountNameOf(file.path);
  const summary =
    use?.map.summaryAccount && statement.transactions.length > 0 ? summaryOf(use.map, statement) : undefined;
  return { request, statement, account, map: use?.map, summary };
}

/** Reads a table again, knowing its account's kind, where that could change its sign. */
function withKind(incoming: IncomingStatement, kind: AccountKind | undefined): IncomingStatement {
  const { statement, request, account, routing } = incoming;
  const { reading } = statement;
  if (!kind || statement.kind || reading?.format !== "table" || (kind === "Bank" && reading.open.length === 0))
    return incoming;
  return { ...readIncoming({ ...request, hints: { ...request.hints, kind } }), account, routing };
}

/** What one download proves about a layout settles it for the account's other downloads, unless they disagree. */
function withSharedProof(batch: readonly IncomingStatement[]): IncomingStatement[] {
  const agreed = <Key extends keyof StatementChoices>(key: Key): StatementChoices[Key] => {
    const values = new Set(batch.flatMap(({ statement }) => statement.proven?.[key] ?? []));
    return values.size === 1 ? ([...values][0] as StatementChoices[Key]) : undefined;
  };
  const [dateOrder, decimalMark, flipSign] = [agreed("dateOrder"), agreed("decimalMark"), agreed("flipSign")];
  return batch.map((incoming) => {
    const { reading, proven } = incoming.statement;
    const isInDoubt = reading?.open.length || (flipSign && proven?.flipSign === undefined && !reading?.flipSign);
    if (batch.length === 1 || !isInDoubt) return incoming;
    const own = incoming.request.hints;
    const hints = {
      ...own,
      dateOrder: dateOrder ?? own?.dateOrder,
      decimalMark: decimalMark ?? own?.decimalMark,
      flipSign: flipSign ?? own?.flipSign,
    };
    return { ...readIncoming({ ...incoming.request, hints }), account: incoming.account, routing: incoming.routing };
  });
}

function emptied(incoming: IncomingStatement, why: Finding): IncomingStatement {
  const { statement } = incoming;
  return {
    ...incoming,
    summary: undefined,
    statement: { ...statement, transactions: [], opening: undefined, closing: undefined, findings: [why] },
  };
}

/** How a statement differs from the account's others. Only currencies matter once the user has named the account. */
function difference({ statement, request, map }: IncomingStatement, holder: Holder): string | undefined {
  const { accountNumber, currency, kind } = statement;
  if (currency && holder.currency && !isSameCurrency(currency, holder.currency)) {
    return `is in ${currency}, but ${holder.source} is in ${holder.currency}, and currencies cannot be added up`;
  }
  if (request.account !== undefined || map?.account) return undefined;
  const [known] = holder.accountNumbers;
  if (accountNumber && known && !holder.accountNumbers.some((number) => isSameAccountNumber(number, accountNumber))) {
    return `is for account number ${accountNumber}, but ${holder.source} is for ${known}`;
  }
  return kind && holder.kind && kind !== holder.kind
    ? `is a ${kind.toLowerCase()}'s, but ${holder.source} is a ${holder.kind.toLowerCase()}'s`
    : undefined;
}

function withoutStrangers(batch: readonly IncomingStatement[], earlier: Holder | undefined): IncomingStatement[] {
  const holders = new Map(earlier ? [["", earlier]] : []);
  return batch.map((incoming) => {
    const { statement, account } = incoming;
    const { path, accountNumber, currency, kind } = statement;
    if (statement.transactions.length === 0) return incoming;
    const differs = [...holders.values()].map((holder) => difference(incoming, holder)).find(Boolean);
    if (!differs) {
      const key = [accountNumber, currency, kind].join("|");
      if (!holders.has(key))
        holders.set(key, { source: path, accountNumbers: accountNumber ? [accountNumber] : [], currency, kind });
      return incoming;
    }
    const word = (): Wording => ({
      message: `This statement ${differs}. It was not put into ${account}. Give it another account, or rename the file after its own.`,
      remedy: "To put it there all the same, name the account with --account, or with TransactionType in a map.",
    });
    const isForeign = [...holders.values()].some(
      (holder) => currency && holder.currency && !isSameCurrency(currency, holder.currency),
    );
    return {
      ...emptied(incoming, finding(isForeign ? "mixed-currency" : "ambiguous-statement", { file: path }, word)),
      needsAccount: true,
    };
  });
}

function withoutRepeats(batch: readonly IncomingStatement[]): IncomingStatement[] {
  const seen = new Map<string, Statement>();
  const linesOf = ({ transactions }: Statement): string => transactions.map(lineText).sort().join("\n");
  return batch.map((incoming) => {
    const { summary, account, statement } = incoming;
    if (!summary) return incoming;
    const key = `${nameKey(account)}|${summary.identity}`;
    const first = seen.get(key);
    if (first === undefined) {
      seen.set(key, statement);
      return incoming;
    }
    if (!summary.hasNumber && linesOf(first) !== linesOf(statement)) {
      const doubt = (): string =>
        `This file was skipped because ${first.path} has the same billing period, but their lines differ. If it is another card's, fill Last4OrAccountNumber with a field row in the map.`;
      return emptied(incoming, finding("statement-mismatch", { file: statement.path }, doubt));
    }
    const word = (): string =>
      `This file was skipped because ${first.path} has the same account number and billing period.`;
    return emptied(incoming, finding("skipped-file", { file: statement.path }, word));
  });
}

function uncheckedLines(path: string, closed: readonly Transaction[]): Finding {
  const word = (): string =>
    `${counted(closed.length, "line")} of this file (${formatAmount(sumOfLines(closed))} in all) ` +
    `fell in the closed period and went uncounted. Make sure that the opening balance is the one at its end.`;
  return finding("closed-lines", { file: path, line: closed[0]?.line }, word);
}

/**
 * A closed period's lines are no longer in the book, and would otherwise pass for an earlier month's. Those of its last
 * `keptDays` stay, for a build to look for payments that were under way.
 */
export function afterClosing(
  incoming: IncomingStatement,
  closing: Closing | undefined,
  keptDays: number,
): IncomingStatement {
  const { statement } = incoming;
  const isClosed = ({ day, postedOn }: Transaction): boolean =>
    closing !== undefined && isClosedLine(closing, day, postedOn);
  const closed = statement.transactions.filter(isClosed);
  if (!closing || closed.length === 0) return incoming;
  const gone = new Set(closed.filter(({ day }) => day <= closing.day - keptDays));
  const skipped = [...gone].map((line): SkippedLine => ({ line: line.line, reason: "closed", text: lineText(line) }));
  const opening = statement.opening === undefined ? undefined : statement.opening + sumOfLines([...gone]);
  const transactions = statement.transactions.filter((line) => !gone.has(line));
  // A statement's own balance is compared with the book's, which shows whether these lines were ever counted.
  const findings = [...statement.findings, ...(opening === undefined ? [uncheckedLines(statement.path, closed)] : [])];
  const period = { to: statement.period?.to };
  return {
    ...incoming,
    statement: { ...statement, transactions, opening, period, findings, skipped: [...statement.skipped, ...skipped] },
  };
}

/** Looks at the files together. They come back in the order of their paths, whatever the order they were given in. */
export function readTogether(
  batch: readonly IncomingStatement[],
  holderOf: (account: string) => Holder | undefined = () => undefined,
  kindOfAccount = (account: string): AccountKind | undefined => holderOf(account)?.kind,
): IncomingStatement[] {
  const byPath = (left: IncomingStatement, right: IncomingStatement): number =>
    compareText(left.statement.path, right.statement.path);
  const byAccount = [...groupBy(batch.toSorted(byPath), ({ account }) => nameKey(account))];
  const checked = byAccount.flatMap(([account, group]) => {
    const typed = group.map((incoming) => withKind(incoming, kindOfAccount(account)));
    const shared = [...groupBy(typed, ({ statement }) => statement.signature).values()].flatMap(withSharedProof);
    return withoutStrangers(shared.sort(byPath), holderOf(account));
  });
  return withoutRepeats(checked.sort(byPath));
}
