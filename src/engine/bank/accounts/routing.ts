// Which account a file belongs to.
import { cellSpecAt, type Command, isLinkText, isSameName, nameKey } from "../../language/index.ts";
import { abs, compareText, groupBy, isSameCurrency } from "../../values/index.ts";
import { accountNameOf, literalNameOf, NO_NAME, wordsOfName } from "../account-name.ts";
import { isSameAccountNumber } from "../identity.ts";
import type { AccountKind } from "../model.ts";
import { clearingDay, DAYS_TO_SETTLE, type Download, type DownloadLine, downloadOf, keyInId } from "./downloads.ts";
import { type IncomingStatement, readIncoming, type Routing } from "./incoming.ts";
import { byTime, contentOf, keyOfLine } from "./merge.ts";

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

const LINES_THAT_TELL = 3;
/** A file that covers fewer days is too small to seem the continuation of anything. */
const SHORTEST_STATEMENT = 14;

/** An account's downloads: those that the book has, and the files that have been found to be its. */
class Cluster {
  readonly files: IncomingStatement[] = [];
  readonly downloads: Download[] = [];
  readonly numbers: string[] = [];
  readonly fileKeys = new Set<string>();
  readonly signatures = new Set<string>();
  /** Its lines by content and by id, and by content with the balance after them. */
  readonly marks = new Set<string>();
  /** The account that its files' names call it, where the book uses that name. */
  readonly called: string[] = [];
  kind: AccountKind | undefined;
  currency: string | undefined;
  isFlipped = false;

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
    });
    for (const download of downloads) cluster.addDownload(download);
    for (const id of importIds) cluster.marks.add(keyInId(id));
    return cluster;
  }

  addDownload(download: Download): void {
    this.downloads.push(download);
    for (const line of download.lines) this.marks.add(markOf(line)).add(keyInId(line.importId));
    for (const mark of balanceMarks(download)) this.marks.add(mark);
  }

  absorb(other: Cluster): void {
    for (const list of ["files", "downloads", "numbers", "called"] as const)
      (this[list] as unknown[]).push(...other[list]);
    for (const set of ["fileKeys", "signatures", "marks"] as const) for (const each of other[set]) this[set].add(each);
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

function clusterOf(incoming: IncomingStatement, called: string | undefined): Cluster {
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
    cluster.addDownload({
      ...span,
      lines: statement.transactions.map((line) => ({ ...line, importId: `${keyOfLine(line)}-` })),
    });
  cluster.files.push(incoming);
  cluster.signatures.add(signature);
  cluster.fileKeys.add(fileKey(statement.path, signature));
  if (statement.accountNumber) cluster.numbers.push(statement.accountNumber);
  if (called) cluster.called.push(called);
  return cluster;
}

/** How far two clusters agree about the days that both cover. */
function overlapOf(one: Cluster, other: Cluster): { shared: number; differing: number } {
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

function areStrangers(one: Cluster, other: Cluster): boolean {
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

const EVIDENCE = ["number", "lines", "balance", "earlier name"] as const;

/** Which of `EVIDENCE` speak for two clusters being one account's. */
function evidenceFor(own: Cluster, other: Cluster): boolean[] {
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

class Router {
  readonly clusters: Cluster[];
  readonly routings = new Map<IncomingStatement, Routing>();

  constructor(private readonly known: readonly KnownAccount[]) {
    this.clusters = known.map(Cluster.of);
  }

  private named(name: string): Cluster | undefined {
    return this.clusters.find((cluster) => cluster.name !== undefined && isSameName(cluster.name, name));
  }

  /** An account that has had no statement cannot have been followed on from, so there its name counts for more. */
  private isCalledAway(own: Cluster, other: Cluster): boolean {
    const [called] = own.called;
    if (called === undefined || isSameName(called, other.name ?? other.called[0] ?? called)) return false;
    return !this.clusters.some(
      (each) => each !== own && each.downloads.length > 0 && isSameName(called, each.name ?? each.called[0] ?? ""),
    );
  }

  private best(own: Cluster, candidates: readonly Cluster[]): { cluster: Cluster; by: Routing["by"] } | undefined {
    let best: { cluster: Cluster; by: Routing["by"]; score: number } | undefined;
    for (const cluster of candidates) {
      const found = evidenceFor(own, cluster);
      if (found[2] && this.isCalledAway(own, cluster)) found[2] = false;
      const [by] = EVIDENCE.filter((_, index) => found[index]);
      const score = EVIDENCE.reduce((sum, _, index) => 2 * sum + Number(found[index] ?? false), 0);
      // Of two as likely, the one that was given a file last.
      if (by && score >= (best?.score ?? 0)) best = { cluster, by, score };
    }
    return best;
  }

  private join(own: Cluster, into: Cluster, routing: Routing): void {
    for (const file of own.files) if (!this.routings.has(file)) this.routings.set(file, routing);
    if (own === into) return;
    into.absorb(own);
    if (this.clusters.includes(own)) this.clusters.splice(this.clusters.indexOf(own), 1);
  }

  add(own: Cluster): void {
    if (own.name === undefined) {
      const found = this.best(own, this.clusters);
      if (found) this.join(own, found.cluster, { by: found.by });
      else this.clusters.push(own);
      return;
    }
    const into = this.named(own.name);
    const found = this.best(own, this.clusters);
    const other = found && found.cluster !== into && found.by !== "earlier name" ? found.cluster.name : undefined;
    this.join(own, into ?? own, { by: "user", other });
    if (!into) this.clusters.push(own);
  }

  /** The bank or card account that a file's name holds, among other words. The longest name is the likeliest. */
  private heldByName(own: Cluster): string | undefined {
    const runs = new Set(
      own.files.flatMap(({ statement }) => {
        const words = wordsOfName(statement.path).map(nameKey);
        return words.flatMap((_, start) =>
          words.slice(start).map((__, length) => words.slice(start, start + length + 1).join("")),
        );
      }),
    );
    const held = this.known
      .filter(({ name, kind }) => kind && runs.has(nameKey(name)))
      .sort((a, b) => b.name.length - a.name.length);
    return held.find(({ name }) => {
      const others = this.clusters.filter(
        (each) => each !== own && isSameName(each.name ?? each.called[0] ?? "", name),
      );
      return others.every((other) => !areStrangers(own, other) && overlapOf(own, other).differing < LINES_THAT_TELL);
    })?.name;
  }

  /** An account in the same layout whose days end about where these begin, or begin where they end. */
  private continued(own: Cluster): string | undefined {
    const isLong = (cluster: Cluster): boolean => cluster.to - cluster.from >= SHORTEST_STATEMENT;
    return this.clusters.find((other) => {
      if (other === own || !other.name || !isLong(own) || !isLong(other) || areStrangers(own, other)) return false;
      const { shared, differing } = overlapOf(own, other);
      const overlap = Math.min(own.to, other.to) - Math.max(own.from, other.from);
      return (
        [...own.signatures].some((each) => other.signatures.has(each)) &&
        (overlap <= DAYS_TO_SETTLE || (shared > 0 && differing === 0))
      );
    })?.name;
  }

  /** Gives a name to each cluster that has none. Its files may together follow on from an account that none did alone. */
  settle(): void {
    const open = this.clusters.filter(({ name }) => name === undefined);
    for (const own of open.sort((a, b) => b.called.length - a.called.length)) {
      const found = this.best(
        own,
        this.clusters.filter(({ name }) => name !== undefined),
      );
      const derived = own.files.map(({ statement }) => accountNameOf(statement.path));
      const name =
        found?.cluster.name ??
        commonest(own.called) ??
        this.heldByName(own) ??
        commonest(derived.filter((each) => each !== NO_NAME)) ??
        NO_NAME;
      const into = this.named(name);
      const other = into || own.called.length > 0 ? undefined : this.continued(own);
      this.join(own, into ?? Object.assign(own, { name }), { by: found?.by ?? "name", other });
    }
  }
}

const commonest = (names: readonly string[]): string | undefined =>
  [...groupBy(names, nameKey).values()].sort((a, b) => b.length - a.length)[0]?.[0];

/**
 * Gives each file its account: the one that its number was last given to; that has its lines; whose balance it follows
 * on from; that files of its name and layout were last given to; or that its name holds. `isUsed` says whether the
 * book's rows use a name.
 */
export function routeFiles(
  batch: readonly IncomingStatement[],
  known: readonly KnownAccount[],
  isUsed: (name: string) => boolean,
): IncomingStatement[] {
  const router = new Router(known);
  const calledBy = ({ statement: { path } }: IncomingStatement): string | undefined =>
    [literalNameOf(path), accountNameOf(path)].find(isUsed);
  const inOrder = batch.toSorted(
    (a, b) => byTime(a.statement, b.statement) || compareText(a.statement.path, b.statement.path),
  );
  const own = inOrder.map((incoming) => clusterOf(incoming, calledBy(incoming)));
  for (const cluster of own.sort((a, b) => Number(a.name === undefined) - Number(b.name === undefined)))
    router.add(cluster);
  router.settle();
  const accounts = new Map(
    router.clusters.flatMap(({ files, name = NO_NAME }) => files.map((file) => [file, name] as const)),
  );
  return batch.map((incoming) => ({
    ...incoming,
    account: accounts.get(incoming) ?? incoming.account,
    routing: router.routings.get(incoming),
  }));
}

/** Whether a book's rows name something, alone in a cell or as a part of a link or a split. Descriptions do not count. */
export function namesUsedBy(commands: readonly Command[]): (name: string) => boolean {
  const names = new Set<string>();
  const cells = new Set<string>();
  for (const { spec, row } of commands) {
    row.cells.forEach((cell, column) => {
      const kind = typeof cell === "string" && column > 0 ? cellSpecAt(spec, column)?.kind : undefined;
      if (kind === "account" || kind === "name" || kind === "category" || (kind && isLinkText(cell as string)))
        cells.add(cell as string);
    });
  }
  for (const cell of cells) for (const part of cell.split(/[|:]/)) names.add(nameKey(part.trim()));
  return (name) => names.has(nameKey(name));
}
