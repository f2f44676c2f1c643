// The downloads that are one account's, and the evidence that two such sets belong together.
import { isSameName, nameKey } from "../../language/index.ts";
import { abs, extended, isSameCurrency } from "../../values/index.ts";
import { accountNameOf } from "../account-name.ts";
import { isSameAccountNumber } from "../identity.ts";
import type { AccountKind } from "../model.ts";
import { clearingDay, DAYS_TO_SETTLE, type Download, type DownloadLine, downloadOf, keyInId } from "./downloads.ts";
import { type IncomingStatement, readIncoming } from "./incoming.ts";
import { contentOf, keyOfLine } from "./merge.ts";

/** What is known of one of the book's accounts. */
export interface KnownAccount {
  readonly name: string;
  readonly kind: AccountKind | undefined;
  readonly currency?: string | undefined;
  readonly accountNumbers?: readonly string[] | undefined;
  /** `fileKey` of the files that were last given to it. */
  readonly fileKeys?: readonly string[];
  readonly signatures?: readonly string[];
  /** Its files are read with the other sign. */
  readonly isFlipped?: boolean;
  readonly downloads?: readonly Download[];
  /** Where its rows have not been read yet. */
  readonly importIds?: readonly string[];
}

/** What files of one name and layout share. */
export const fileKey = (path: string, signature = ""): string => `${nameKey(accountNameOf(path))}|${signature}`;

export const LINES_THAT_TELL = 3;

/** An account's downloads: those that the book has, and the files that have been found to be its. */
export class Cluster {
  readonly files: IncomingStatement[] = [];
  readonly downloads: Download[] = [];
  readonly numbers: string[] = [];
  readonly fileKeys = new Set<string>();
  readonly signatures = new Set<string>();
  /** The account that its files' names call it, where the book uses that name. */
  readonly called: string[] = [];
  kind: AccountKind | undefined;
  currency: string | undefined;
  isFlipped = false;
  private readonly madeMarks = new Set<string>();
  private markedDownloads = 0;

  /** With a name, it is that account's for certain. */
  constructor(public name?: string) {}

  static of({
    name,
    kind,
    currency,
    accountNumbers = [],
    fileKeys = [],
    signatures = [],
    isFlipped = false,
    downloads = [],
    importIds = [],
  }: KnownAccount): Cluster {
    const cluster = Object.assign(new Cluster(name), {
      kind,
      currency,
      isFlipped: isFlipped || kind === "Card",
      numbers: [...accountNumbers],
      fileKeys: new Set(fileKeys),
      signatures: new Set(signatures),
      downloads: [...downloads],
    });
    for (const id of importIds) cluster.madeMarks.add(keyInId(id));
    return cluster;
  }

  /** Its lines by content and by id, and by content with the balance after them. A lone file never needs them. */
  get marks(): ReadonlySet<string> {
    while (this.markedDownloads < this.downloads.length) {
      const download = this.downloads[this.markedDownloads++] as Download;
      for (const line of download.lines) this.madeMarks.add(markOf(line)).add(keyInId(line.importId));
      for (const mark of balanceMarks(download)) this.madeMarks.add(mark);
    }
    return this.madeMarks;
  }

  absorb(other: Cluster): void {
    for (const list of ["files", "downloads", "numbers", "called"] as const)
      (this[list] as unknown[]).push(...other[list]);
    for (const set of ["fileKeys", "signatures"] as const) for (const each of other[set]) this[set].add(each);
    for (const mark of other.madeMarks) this.madeMarks.add(mark);
    this.kind ??= other.kind;
    this.currency ??= other.currency;
    this.isFlipped ||= other.isFlipped;
  }

  has(line: DownloadLine, isFlipped: boolean): boolean {
    const byId = line.importId.startsWith("t") || this.downloads.length === 0;
    return (
      this.marks.has(markOf(line)) ||
      (byId && this.marks.has(keyInId(line.importId))) ||
      (isFlipped && this.marks.has(contentOf({ ...line, amount: -line.amount })))
    );
  }

  get from(): number {
    return Math.min(...this.downloads.map(({ from }) => from));
  }

  get to(): number {
    return Math.max(...this.downloads.map(({ to }) => to));
  }
}

const knownMarks = new WeakMap<DownloadLine, string>();

function markOf(line: DownloadLine): string {
  const mark = knownMarks.get(line) ?? contentOf(line);
  knownMarks.set(line, mark);
  return mark;
}

function balanceMarks({ opening, lines }: Download): string[] {
  let balance = opening ?? 0n;
  return opening === undefined ? [] : lines.map((line) => `${markOf(line)}|${(balance += line.amount)}`);
}

export function clusterOf(incoming: IncomingStatement, called: string | undefined): Cluster {
  const { request, map } = incoming;
  // The account may settle the sign, and either sign shows which account it is.
  const isSignOpen = incoming.statement.reading?.open[0]?.what === "sign";
  const { statement } = isSignOpen
    ? readIncoming({ ...request, choices: { ...request.choices, flipSign: false } })
    : incoming;
  const cluster = Object.assign(new Cluster(request.account ?? map?.account?.text), {
    kind: statement.kind,
    currency: statement.currency,
    isFlipped: isSignOpen || statement.kind === "Card" || statement.reading?.flipSign === true,
  });
  const signature = request.signature ?? statement.signature ?? "";
  const span = downloadOf(statement);
  if (span)
    cluster.downloads.push({
      ...span,
      lines: statement.transactions.map((line) => extended(line, { importId: `${keyOfLine(line)}-` })),
    });
  cluster.files.push(incoming);
  cluster.signatures.add(signature);
  cluster.fileKeys.add(fileKey(statement.path, signature));
  if (statement.accountNumber) cluster.numbers.push(statement.accountNumber);
  if (called) cluster.called.push(called);
  return cluster;
}

/** How far two clusters agree about the days that both cover. */
export function overlapOf(one: Cluster, other: Cluster): { shared: number; differing: number } {
  const count = (own: Cluster, against: Cluster): [number, number] => {
    let [shared, differing] = [0, 0];
    for (const download of own.downloads) {
      const spans = against.downloads.filter(({ from, to }) => from <= download.to && to >= download.from);
      if (spans.length === 0 && against.downloads.length > 0) continue;
      for (const line of download.lines) {
        if (against.has(line, one.isFlipped || other.isFlipped)) shared++;
        else if (spans.some(({ from, to }) => clearingDay(line) >= from && clearingDay(line) <= to)) differing++;
      }
    }
    return [shared, differing];
  };
  const [[shared, ownDiffering], [, otherDiffering]] = [count(one, other), count(other, one)];
  return { shared, differing: Math.max(ownDiffering, otherDiffering) };
}

const haveSameNumber = (one: Cluster, other: Cluster): boolean =>
  one.numbers.some((number) => other.numbers.some((each) => isSameAccountNumber(number, each)));

export function areStrangers(one: Cluster, other: Cluster): boolean {
  if (one.currency && other.currency && !isSameCurrency(one.currency, other.currency)) return true;
  if (one.numbers.length > 0 && other.numbers.length > 0) return !haveSameNumber(one, other);
  return one.kind !== undefined && other.kind !== undefined && one.kind !== other.kind;
}

/** Whether one opens with the other's closing balance, of either sign. Many accounts stand at 0. */
const followsOn = (one: Cluster, other: Cluster): boolean =>
  one.downloads.some(
    ({ opening, from }) =>
      opening &&
      other.downloads.some(({ closing = 0n, to }) => abs(closing) === abs(opening) && from >= to - DAYS_TO_SETTLE),
  );

export const EVIDENCE = ["number", "lines", "balance", "earlier name"] as const;

/** Which of `EVIDENCE` speak for two clusters being one account's. */
export function evidenceFor(own: Cluster, other: Cluster): boolean[] {
  const hasNumber = haveSameNumber(own, other);
  if (areStrangers(own, other)) return [hasNumber];
  const { shared, differing } = overlapOf(own, other);
  const clashes = differing >= LINES_THAT_TELL && differing > shared;
  const [called, otherName] = [own.called[0], other.name ?? other.called[0]];
  const isCalledOtherwise = called !== undefined && !isSameName(called, otherName ?? "");
  const hasBalance =
    shared > 0 && own.downloads.some((download) => balanceMarks(download).some((mark) => other.marks.has(mark)));
  // A name that the book uses counts for more than a file name that this batch has given away.
  const hasKey =
    [...own.fileKeys].some((key) => other.fileKeys.has(key)) && !(isCalledOtherwise && other.files.length > 0);
  return [
    // A credit union may give all of a member's accounts one number.
    hasNumber && !(clashes && (isCalledOtherwise || !hasKey)),
    !clashes && (shared >= LINES_THAT_TELL || hasBalance) && shared >= differing,
    !clashes && (followsOn(own, other) || followsOn(other, own)),
    hasKey && (!clashes || other.files.length === 0),
  ];
}
