// Sorts the postings of income and expenses into the columns that `reportBy` rows ask for.
import {
  type Details,
  type Journal,
  type JournalAccount,
  listOf,
  namedPart,
  type Posting,
  quartersOf,
} from "../journal/index.ts";
import { type CellPlace, finding, nameKey, type ProblemLog, singleSpaced } from "../language/index.ts";
import { abs, compareText, counted, sum, withThousands } from "../values/index.ts";
import { earningsJournal, perReporting, type ReportDimension, type Reporting } from "./model.ts";

/** A page has no more beside its total. */
export const MOST_BREAKDOWN_COLUMNS = 120;

export interface BreakdownColumn {
  readonly name: string;
  /** Heads the column in place of its name, as the days of a quarter that the report's period cuts. */
  readonly label?: string;
  /** In order of date. */
  readonly postings: readonly Posting[];
}

export interface Breakdown {
  readonly by: ReportDimension;
  readonly at: CellPlace;
  /** Every posting of the report's period, once. */
  readonly postings: readonly Posting[];
  /** By name. What has no tag or payee comes last, as `(none)`. */
  readonly columns: readonly BreakdownColumn[];
  /** Stands last among the columns, if there is one. */
  readonly unnamed: BreakdownColumn | undefined;
}

/** Without double entry, a Category that names an account is neither. */
const isEarning = ({ role, isTransfer }: JournalAccount): boolean =>
  (role === "income" || role === "expense") && !isTransfer;

export const earningAccounts = (journal: Journal): JournalAccount[] => journal.accounts.filter(isEarning);

/** A quiet quarter between two others has its column, unless its whole year has none on the statements. */
function quarterColumns({ calendar, plans }: Reporting, postings: readonly Posting[]): BreakdownColumn[] {
  const [first = Infinity, last = -Infinity] = [postings[0]?.day, postings.at(-1)?.day];
  const list = listOf(postings);
  return calendar()
    .years.flatMap(({ from }) => quartersOf(from, plans.newYear))
    .filter(({ from, to }) => to >= first && from <= last)
    .map((quarter) => ({
      name: quarter.label,
      label: namedPart(quarter, plans.period).label,
      postings: list.postings(quarter),
    }));
}

/** A name is spelt as its first posting has it. */
function namedColumns(
  postings: readonly Posting[],
  namesOf: (details: Details) => readonly string[],
): Pick<Breakdown, "columns" | "unnamed"> {
  const columns = new Map<string, { name: string; postings: Posting[] }>();
  const rest: Posting[] = [];
  for (const posting of postings) {
    const names = namesOf(posting.details);
    if (names.length === 0) rest.push(posting);
    for (const name of names) {
      const key = nameKey(name);
      const column = columns.get(key) ?? { name, postings: [] };
      column.postings.push(posting);
      columns.set(key, column);
    }
  }
  const named = [...columns].sort(([a], [b]) => compareText(a, b)).map(([, column]) => column);
  const unnamed = rest.length > 0 ? { name: "(none)", postings: rest } : undefined;
  return { columns: unnamed ? [...named, unnamed] : named, unnamed };
}

const NAMES_BY = {
  Tags: ({ tags }: Details) => tags,
  Payee: ({ payee }: Details) => (payee.trim() === "" ? [] : [singleSpaced(payee.trim())]),
};

/** In the order of their rows. Like the income statement, they have no opening balances. */
export const breakdownsOf = perReporting((reporting): Breakdown[] => {
  const { plans } = reporting;
  if (plans.dimensions.size === 0) return [];
  const postings = earningsJournal(reporting)
    .postings(plans.period)
    .filter(({ day, account }) => day !== undefined && isEarning(account));
  return [...plans.dimensions].map(([by, at]) => ({
    ...{ by, at, postings },
    ...(by === "Quarter"
      ? { columns: quarterColumns(reporting, postings), unnamed: undefined }
      : namedColumns(postings, NAMES_BY[by])),
  }));
});

/** The columns of the page. Of too many, the earliest quarters or the names with the least money share one. */
export function foldedColumns({ by, postings, columns, unnamed }: Breakdown): readonly BreakdownColumn[] {
  if (columns.length <= MOST_BREAKDOWN_COLUMNS) return columns;
  const joined = (name: string, folded: readonly BreakdownColumn[]): BreakdownColumn => {
    const held = new Set(folded.flatMap((column) => column.postings));
    return { name, postings: postings.filter((posting) => held.has(posting)) };
  };
  const room = MOST_BREAKDOWN_COLUMNS - 1;
  if (by === "Quarter") return [joined("(earlier)", columns.slice(0, -room)), ...columns.slice(-room)];
  const named = unnamed ? columns.slice(0, -1) : columns;
  const folded = new Set(
    named
      .map((column) => ({ column, size: sum(column.postings.map(({ amount }) => abs(amount))) }))
      .sort((a, b) => Number(b.size - a.size))
      .slice(unnamed ? room - 1 : room)
      .map(({ column }) => column),
  );
  const others = joined(`(${withThousands(folded.size)} others)`, [...folded]);
  return [...named.filter((column) => !folded.has(column)), others, ...(unnamed ? [unnamed] : [])];
}

export function checkBreakdowns(reporting: Reporting, problems: ProblemLog): void {
  for (const { by, at, columns } of breakdownsOf(reporting)) {
    const word = (): string =>
      `This page would have ${counted(columns.length, "column")}, and has room for ${MOST_BREAKDOWN_COLUMNS}, so the ` +
      `${by === "Quarter" ? "earliest" : "smallest"} share one. Use a reportPeriod row to see fewer, or a PivotTable on Data to see all.`;
    if (columns.length > MOST_BREAKDOWN_COLUMNS) problems.add(finding("folded-columns", at, word));
  }
}
