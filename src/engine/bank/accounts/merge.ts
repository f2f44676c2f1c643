import { finding, type Finding, quote } from "../../language/index.ts";
import { type BankStatement, DAYS_TO_CLEAR } from "../../ledger/index.ts";
import { addTo, areAlike, dayToText, extended, formatAmount } from "../../values/index.ts";
import { bankKey, contentKey, digest, essence } from "../identity.ts";
import type { SkippedLine, Statement, Transaction } from "../model.ts";
import {
  compareDownloads,
  DAYS_TO_SETTLE,
  differencesOf,
  type Download,
  type DownloadLine,
  downloadOf,
  type HeldLine,
  keyInId,
  slotOf,
} from "./downloads.ts";
import { isMisread, readDifferently, releasedTwins } from "./released.ts";

/** An account's lines, and its imported statements with balances in the holder's favour. */
export interface Holdings {
  readonly lines: readonly HeldLine[];
  readonly downloads: readonly HeldDownload[];
  readonly replaced: BankStatement["replaced"];
  readonly isCard: boolean;
}

export interface HeldDownload extends Download<HeldLine> {
  readonly id: string | undefined;
}

export interface IdentifiedLine extends Transaction {
  readonly importId: string;
}

export interface Merged {
  readonly statement: Statement;
  readonly statementId: string;
  /** The lines that the account lacked. */
  readonly added: readonly IdentifiedLine[];
  readonly skipped: readonly SkippedLine[];
  readonly findings: readonly Finding[];
  /** What the book is to keep of the file. Nothing if it has that already. */
  readonly notes: (Omit<Download, "lines"> & Pick<BankStatement, "shares" | "replaced" | "missing">) | undefined;
}

export const lineText = ({ day, amount, description }: Transaction): string =>
  `${dayToText(day)}; ${description}; ${formatAmount(amount)}`;

type Content = Pick<Transaction, "day" | "amount" | "description">;

export const contentOf = (line: Content): string => `${slotOf(line)}|${essence(line.description)}`;
export const keyOfLine = (line: Transaction): string =>
  line.key ?? (line.bankId === undefined ? contentKey(line) : bankKey(line.bankId));

/** The same for two copies of one download, whatever they are called. */
const idOf = ({ transactions }: Statement, { from, to, opening }: Omit<Download, "lines">): string =>
  `d${digest([from, to, opening, ...transactions.map(contentOf).sort()].join("\n"))}`;

/** Some banks use an id again, for a standing order or in the next download, so it takes more than the id to be a held line. */
function isSameById(held: HeldLine, line: Transaction, isOldFile: boolean): boolean {
  if (held.isEdited) return Math.abs(held.day - line.day) <= DAYS_TO_CLEAR || held.amount === line.amount;
  if (held.amount === line.amount) return Math.abs(held.day - line.day) <= DAYS_TO_CLEAR;
  return isOldFile && held.statementId === undefined && held.day === line.day;
}

function changedAmount(path: string, line: Transaction, held: HeldLine): Finding {
  const word = (): string =>
    `${quote(line.description)} is ${formatAmount(line.amount)} here, but the account already has it as ${formatAmount(held.amount)}, which stands. Check which is right.`;
  return finding("statement-mismatch", { file: path, line: line.line }, word);
}

function lookalikes(path: string, [first, ...more]: readonly Transaction[]): Finding[] {
  if (!first) return [];
  const others = more.length > 0 ? ` So it is with ${more.length} more of this file's lines.` : "";
  const word = (): string =>
    `The account already has a line of ${formatAmount(first.amount)} on ${dayToText(first.day)} that this file lacks, and ${quote(first.description)} may be the same one in other words or another format. Both count.${others} If they are the same, keep to one kind of download for these days.`;
  return [finding("possible-duplicate", { file: path, line: first.line }, word)];
}

/** What comparing a file with the account's other downloads found. */
interface Outcome {
  readonly lines: readonly HeldLine[];
  readonly apart: Set<DownloadLine>;
  readonly replaced: Map<DownloadLine, DownloadLine>;
  readonly missing: Set<DownloadLine>;
  /** The lines of the downloads whose balances showed what they have in common with the file. */
  readonly proven: Set<DownloadLine>;
}

/** Takes files into an account one after another. */
class Merger {
  private readonly byId = new Map<string, HeldLine>();
  private readonly byKey = new Map<string, HeldLine[]>();
  private readonly bySlot = new Map<string, HeldLine[]>();
  private readonly downloads: HeldDownload[];
  /** The ids of the lines that were replaced, and of those that replaced them. */
  private readonly replacedIds = new Set<string>();
  private readonly replacingIds = new Set<string>();
  private readonly inBook: ReadonlySet<HeldLine>;
  private readonly released: readonly HeldLine[];

  constructor(private readonly holdings: Holdings) {
    for (const line of holdings.lines) this.hold(line);
    for (const pair of holdings.replaced) this.noteReplaced(pair);
    this.downloads = [...holdings.downloads];
    this.inBook = new Set(holdings.lines);
    this.released = holdings.lines.filter(({ statementId, day }) => statementId === undefined && !Number.isNaN(day));
  }

  private hold(line: HeldLine): void {
    this.byId.set(line.importId, line);
    addTo(this.byKey, keyInId(line.importId), line);
    addTo(this.bySlot, slotOf(line), line);
  }

  private noteReplaced([old, by]: readonly [string, string]): void {
    if (!this.byId.has(old) || !this.byId.has(by)) return;
    this.replacedIds.add(old);
    this.replacingIds.add(by);
  }

  /** For each of a file's lines, the held line that it is, or else a new one. None is one of `apart`. */
  private identify(
    statement: Statement,
    statementId: string,
    isOldFile: boolean,
    apart: ReadonlySet<DownloadLine>,
  ): HeldLine[] {
    const { transactions } = statement;
    const keys = transactions.map(keyOfLine);
    const found: (HeldLine | undefined)[] = transactions.map(() => undefined);
    const taken = new Set(apart);
    const seek = (
      poolOf: (line: Transaction, key: string) => HeldLine[] | undefined,
      fits: (held: HeldLine, line: Transaction) => boolean,
    ): void => {
      // Where a list's first free line stands, so that thousands of equal lines are not searched again and again.
      const starts = new Map<HeldLine[], number>();
      transactions.forEach((line, index) => {
        const pool = found[index] ? undefined : poolOf(line, keys[index] ?? "");
        if (!pool) return;
        let at = starts.get(pool) ?? 0;
        while (at < pool.length && taken.has(pool[at] as HeldLine)) at++;
        starts.set(pool, at);
        while (at < pool.length && (taken.has(pool[at] as HeldLine) || !fits(pool[at] as HeldLine, line))) at++;
        if (at < pool.length) taken.add((found[index] = pool[at] as HeldLine));
      });
    };
    const withKey = (_: Transaction, key: string): HeldLine[] | undefined => this.byKey.get(key);
    const inSlot = (line: Transaction): HeldLine[] | undefined => this.bySlot.get(slotOf(line));
    seek(withKey, (held, line) => !held.importId.startsWith("b") || slotOf(held) === slotOf(line));
    seek(inSlot, (held, line) => essence(held.description) === essence(line.description));
    seek(withKey, (held, line) => isSameById(held, line, isOldFile));
    if (isOldFile)
      seek(inSlot, (held, line) => held.statementId === undefined && areAlike(held.description, line.description));
    const twins = releasedTwins(
      statement,
      transactions.filter((_, index) => !found[index]),
      this.released.filter((held) => !taken.has(held)),
    );

    const counts = new Map<string, number>();
    return transactions.map((line, index) => {
      const { day, postedOn, amount, description } = line;
      const [held, key = ""] = [found[index] ?? twins.get(line), keys[index]];
      if (held) return held;
      let count = (counts.get(key) ?? 0) + 1;
      while (this.byId.has(`${key}-${count}`)) count++;
      counts.set(key, count);
      return { importId: `${key}-${count}`, day, postedOn, amount, description, statementId };
    });
  }

  private compare(own: Download<HeldLine>, id: string): Outcome {
    const outcome: Outcome = {
      lines: own.lines,
      apart: new Set(),
      replaced: new Map(),
      missing: new Set(),
      proven: new Set(),
    };
    const near = this.downloads.filter(
      (other) => other.id !== id && other.to >= own.from - DAYS_TO_SETTLE && other.from <= own.to + DAYS_TO_SETTLE,
    );
    const replacing = new Set<DownloadLine>();
    for (const other of near.sort((a, b) => Math.abs(a.to - own.to) - Math.abs(b.to - own.to))) {
      const isLater = compareDownloads(own, other) >= 0;
      // The first release's lines come from many downloads, and nothing says which days those covered.
      if (other.id === undefined && !isLater) continue;
      const [earlier, later] = isLater ? [other, own] : [own, other];
      const inLater = new Set<DownloadLine>(later.lines);
      const isSettled = (line: DownloadLine): boolean =>
        inLater.has(line)
          ? replacing.has(line) || this.replacingIds.has(line.importId)
          : outcome.replaced.has(line) || this.replacedIds.has(line.importId);
      const { apart, replaced, missing, isProven } = differencesOf(earlier, later, this.holdings.isCard, isSettled);
      for (const line of apart) outcome.apart.add(line);
      for (const line of missing) outcome.missing.add(line);
      for (const line of isProven ? other.lines : []) outcome.proven.add(line);
      for (const [old, line] of replaced) {
        outcome.replaced.set(old, line);
        replacing.add(line);
      }
    }
    return outcome;
  }

  /** New lines with the day and amount of a held line that the file lacks, where nothing else accounts for that. */
  private alike({ lines, replaced, proven }: Outcome): (line: HeldLine) => boolean {
    const explained = new Set<DownloadLine>([...lines, ...replaced.keys(), ...proven]);
    return (line) => {
      const twin =
        !replaced.has(line) &&
        this.bySlot.get(slotOf(line))?.find((held) => !explained.has(held) && !this.replacedIds.has(held.importId));
      if (twin) explained.add(twin);
      return Boolean(twin);
    };
  }

  take(statement: Statement): Merged {
    const { transactions, path } = statement;
    const span = downloadOf(statement);
    if (!span) return { statement, statementId: "", added: [], skipped: [], findings: [], notes: undefined };
    const id = idOf(statement, span);
    const lastDay = transactions.at(-1)?.day ?? span.to;
    const isOldFile = this.downloads.some((other) => other.id === undefined && lastDay <= other.to);
    const tryOut = (apart: ReadonlySet<DownloadLine>): Outcome =>
      this.compare({ ...span, lines: this.identify(statement, id, isOldFile, apart) }, id);
    const first = tryOut(new Set());
    const outcome = first.apart.size > 0 ? tryOut(first.apart) : first;

    const pairs = transactions.map((line, index) => ({ line, held: outcome.lines[index] as HeldLine }));
    const isNew = ({ held }: { held: HeldLine }): boolean => this.byId.get(held.importId) !== held;
    const [added, known] = [pairs.filter(isNew), pairs.filter((pair) => !isNew(pair))];
    const isAlike = this.alike(outcome);
    const findings = [
      ...readDifferently(path, known.filter(isMisread)),
      ...known
        .filter((pair) => pair.line.amount !== pair.held.amount && !isMisread(pair))
        .map(({ line, held }) => changedAmount(path, line, held)),
      ...lookalikes(
        path,
        added.filter(({ held }) => isAlike(held)).map(({ line }) => line),
      ),
    ];
    const skipped = known.map(({ line, held }): SkippedLine => ({
      line: line.line,
      reason: this.inBook.has(held) ? "already-imported" : "duplicate",
      text: lineText(line),
    }));
    for (const { held } of added) this.hold(held);

    // A file that the first release imported adds nothing now.
    const isKept =
      this.downloads.some((other) => other.id === id) ||
      (added.length === 0 && known.every(({ held }) => held.statementId === undefined));
    const notes = {
      ...span,
      shares: known.flatMap(({ held }) => (held.statementId === id ? [] : held.importId)),
      replaced: [...outcome.replaced].map(([old, line]) => [old.importId, line.importId] as const),
      missing: [...outcome.missing].flatMap((line) => (outcome.replaced.has(line) ? [] : line.importId)),
    };
    if (!isKept) {
      this.downloads.push({ ...span, id, lines: outcome.lines });
      for (const pair of notes.replaced) this.noteReplaced(pair);
    }
    return {
      statement,
      statementId: id,
      added: added.map(({ line, held }) => extended(line, { importId: held.importId })),
      skipped,
      findings,
      notes: isKept ? undefined : notes,
    };
  }
}

const firstDayOf = (statement: Statement): number => statement.transactions[0]?.day ?? Infinity;
const lastDayOf = (statement: Statement): number => statement.transactions.at(-1)?.day ?? Infinity;

/** Earliest first. Of two with the same days the fuller comes first, so that its order within a day is kept. */
export const byTime = (left: Statement, right: Statement): number =>
  firstDayOf(left) - firstDayOf(right) ||
  lastDayOf(left) - lastDayOf(right) ||
  right.transactions.length - left.transactions.length;

/** A transaction counts as many times as in the one file, or the book, that has it most, unless the balances show more. */
export function mergeStatements(statements: readonly Statement[], holdings: Holdings): Merged[] {
  const merger = new Merger(holdings);
  return statements.toSorted(byTime).map((statement) => merger.take(statement));
}
