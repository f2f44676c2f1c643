import { finding, type Finding, nameKey, type Wording } from "../../language/index.ts";
import { type Closing, isClosedLine } from "../../ledger/index.ts";
import { compareText, counted, formatAmount, groupBy, isSameCurrency, sumOfLines } from "../../values/index.ts";
import { isSameAccountNumber } from "../identity.ts";
import type { AccountKind, SkippedLine, Statement, Transaction } from "../model.ts";
import type { KnownDays } from "./book-clues.ts";
import type { IncomingStatement } from "./incoming.ts";
import { lineText } from "./merge.ts";
import { type AccountFacts, settleFiles } from "./settle.ts";
import { withJointSummaries } from "./summaries.ts";

/** What an account's earlier statements were. */
export interface Holder {
  /** For messages. */
  readonly source: string;
  readonly accountNumbers: readonly string[];
  readonly currency?: string;
  readonly kind?: AccountKind;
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
    if (summary.number === undefined && linesOf(first) !== linesOf(statement)) {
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
  factsOf: (account: string) => AccountFacts = () => ({}),
): IncomingStatement[] {
  const byPath = (left: IncomingStatement, right: IncomingStatement): number =>
    compareText(left.statement.path, right.statement.path);
  const byAccount = [...groupBy(batch.toSorted(byPath), ({ account }) => nameKey(account))];
  const checked = byAccount.flatMap(([account, group]) => {
    return withoutStrangers(settleFiles(group, factsOf(account)).sort(byPath), holderOf(account));
  });
  const single = groupBy(withoutRepeats(checked.sort(byPath)), ({ account }) => nameKey(account));
  const heldIn = (account: string): KnownDays["lines"] => [
    ...new Set(factsOf(account).known?.flatMap(({ lines }) => lines)),
  ];
  return [...single]
    .flatMap(([account, group]) =>
      group.some(({ summary }) => summary) ? withJointSummaries(group, heldIn(account)) : group,
    )
    .sort(byPath);
}
