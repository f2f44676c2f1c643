import { GRID } from "../values/index.ts";
import type { ProblemCode, Severity } from "./codes.ts";
import type { Counts } from "./counts.ts";
import {
  type CellPlace,
  type Finding,
  isCellPlace,
  type Place,
  type Problem,
  rowKey,
  severityOf,
  toProblem,
} from "./problem.ts";

/** The worst first. */
const LISTED_OF_ONE_CODE = 1000;

/** How many problems of a code were counted, and not listed. */
export interface Unlisted {
  readonly code: ProblemCode;
  readonly severity: Severity;
  readonly count: number;
}

export interface AcceptedWarning {
  readonly problem: Problem;
  /** Its `accepted` row. */
  readonly by: CellPlace;
}

export interface ProblemList {
  /** In entry order. */
  readonly problems: readonly Problem[];
  readonly unlisted: readonly Unlisted[];
  /** The warnings that `accepted` rows have taken off the list. */
  readonly accepted?: readonly AcceptedWarning[];
}

interface Rank {
  readonly source: number;
  readonly position: number;
}

interface RankedFinding extends Rank {
  readonly finding: Finding;
}

const byRank = (left: Rank, right: Rank): number => left.source - right.source || left.position - right.position;

/** Gathers the findings of all passes, one for each code and cell. */
export class ProblemLog {
  private entries: RankedFinding[] = [];
  private readonly causes = new Map<string, Finding>();
  private readonly seen = new Set<string>();
  private readonly sources = new Map<string, number>();

  /** Tabs and files are listed in the order in which they are first met, here or by `add`. */
  introduce(file: string, sheet = ""): number {
    const key = `${file}\0${sheet}`;
    const source = this.sources.get(key) ?? this.sources.size;
    this.sources.set(key, source);
    return source;
  }

  add(finding: Finding): void {
    const rank = this.rank(finding.at);
    if (isCellPlace(finding.at)) {
      const key = `${rank.source} ${rank.position} ${finding.code}`;
      if (this.seen.has(key)) return;
      this.seen.add(key);
    }
    this.entries.push({ finding, ...rank });
  }

  /** Compares places in entry order. */
  compare(left: Place, right: Place): number {
    return byRank(this.rank(left), this.rank(right));
  }

  private rank(at: Place): Rank {
    if (!isCellPlace(at)) return { source: this.introduce(at.file), position: at.line ?? 0 };
    return { source: this.introduce(at.file, at.sheet), position: at.row * GRID.columns + at.column };
  }

  errorPlaces(): Place[] {
    return this.entries.filter(({ finding }) => severityOf(finding) === "error").map(({ finding }) => finding.at);
  }

  /** In entry order. */
  get findings(): Finding[] {
    return this.entries.sort(byRank).map(({ finding }) => finding);
  }

  /** Takes findings back, so that another can stand for them, even in one of their cells. */
  withdraw(findings: Iterable<Finding>): void {
    const gone = new Set(findings);
    for (const { finding, source, position } of this.entries)
      if (gone.has(finding)) this.seen.delete(`${source} ${position} ${finding.code}`);
    this.entries = this.entries.filter(({ finding }) => !gone.has(finding));
  }

  /** Notes that a finding was withdrawn for one elsewhere, so that its row does not pass for sound. */
  blame({ at }: Finding, cause: Finding): void {
    if (rowKey(at) !== rowKey(cause.at)) this.causes.set(rowKey(at), cause);
  }

  causeAt(at: Place): Problem | undefined {
    const cause = this.causes.get(rowKey(at));
    return cause && toProblem(cause);
  }

  list(word: (finding: Finding) => Problem = toProblem): ProblemList {
    const counts = new Map<string, Unlisted>();
    const problems: Problem[] = [];
    for (const found of this.findings) {
      const [code, severity] = [found.code, severityOf(found)];
      const count = (counts.get(code + severity)?.count ?? -LISTED_OF_ONE_CODE) + 1;
      counts.set(code + severity, { code, severity, count });
      if (count <= 0) problems.push(word(found));
    }
    return { problems, unlisted: [...counts.values()].filter(({ count }) => count > 0) };
  }
}

/** Listed and unlisted ones together. */
export function countProblems({ problems, unlisted }: ProblemList, severity: Severity): number {
  const listed = problems.filter((problem) => problem.severity === severity).length;
  return unlisted.reduce((sum, rest) => sum + (rest.severity === severity ? rest.count : 0), listed);
}

export const countsOf = (list: ProblemList): Counts => ({
  error: countProblems(list, "error"),
  warning: countProblems(list, "warning"),
  note: countProblems(list, "note"),
});
