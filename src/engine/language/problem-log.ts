import { counted, GRID } from "../values/index.ts";
import { PROBLEM_CODES, type ProblemCode, type Severity } from "./codes.ts";
import { type Finding, isCellPlace, type Place, type Problem, severityOf, toProblem } from "./problem.ts";

/** The worst first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

export type Counts = Readonly<Record<Severity, number>>;

const severitiesIn = (counts: Counts): Severity[] => SEVERITIES.filter((severity) => counts[severity] > 0);

export const worstOf = (counts: Counts): Severity | undefined => severitiesIn(counts)[0];

/** `2 errors, 1 note`; empty if there are none. */
export const countsText = (counts: Counts): string =>
  severitiesIn(counts)
    .map((severity) => counted(counts[severity], severity))
    .join(", ");

const LISTED_OF_ONE_CODE = 1000;

/** How many problems of a code were counted, and not listed. */
export interface Unlisted {
  readonly code: ProblemCode;
  readonly severity: Severity;
  readonly count: number;
}

export interface ProblemList {
  /** In entry order. */
  readonly problems: readonly Problem[];
  readonly unlisted: readonly Unlisted[];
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
  private readonly entries: RankedFinding[] = [];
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

  list(): ProblemList {
    const counts = new Map<ProblemCode, number>();
    const problems: Problem[] = [];
    for (const { finding } of this.entries.sort(byRank)) {
      const count = (counts.get(finding.code) ?? 0) + 1;
      counts.set(finding.code, count);
      if (count <= LISTED_OF_ONE_CODE) problems.push(toProblem(finding));
    }
    const unlisted = [...counts]
      .map(([code, count]) => ({ code, severity: PROBLEM_CODES[code].severity, count: count - LISTED_OF_ONE_CODE }))
      .filter(({ count }) => count > 0);
    return { problems, unlisted };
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
