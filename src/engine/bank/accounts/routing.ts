// Which account a file belongs to.
import { asOneWord, cellSpecAt, type Command, isLinkText, isSameName, nameKey } from "../../language/index.ts";
import { compareText, groupBy } from "../../values/index.ts";
import { accountNameOf, literalNameOf, NO_NAME, wordsOfName } from "../account-name.ts";
import {
  areStrangers,
  Cluster,
  clusterOf,
  EVIDENCE,
  evidenceFor,
  type KnownAccount,
  LINES_THAT_TELL,
  overlapOf,
} from "./clusters.ts";
import { DAYS_TO_SETTLE } from "./downloads.ts";
import type { IncomingStatement, Routing } from "./incoming.ts";
import { byTime } from "./merge.ts";

/** A file that covers fewer days is too small to seem the continuation of anything. */
const SHORTEST_STATEMENT = 14;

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
      .filter(({ name, kind }) => kind && runs.has(nameKey(asOneWord(name))))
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
