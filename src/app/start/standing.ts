// The state of the book in the user's words, and the one thing to do next.
import { type BankStanding, counted, type Day, listed, spokenDay } from "../../engine/index.ts";
import type { ReportAge } from "../live/report-age.ts";
import type { BookSummary } from "../worker/summary.ts";

export interface StateLine {
  readonly tone: "success" | "note" | "warning" | "error";
  readonly title: string;
  readonly detail?: string;
}

export interface NextStep {
  readonly goal: "problems" | "import" | "review" | "build";
  readonly label: string;
}

/** After so many days, a bank has a new statement. */
const DAYS_IN_A_STATEMENT = 31;
const MOST_ACCOUNTS = 4;

const namesOf = (standings: readonly BankStanding[]): string =>
  listed(
    standings.map(({ account }) => account),
    MOST_ACCOUNTS,
  );

/** The day up to which all that is checked agrees. An account that was emptied long ago does not hold it back. */
function agreedDay(standings: readonly BankStanding[]): Day | undefined {
  const latest = Math.max(...standings.map(({ day }) => day ?? -Infinity));
  const days = standings.flatMap(({ day, isEmpty }) =>
    day === undefined || (isEmpty && latest - day > 2 * DAYS_IN_A_STATEMENT) ? [] : day,
  );
  return days.sort((a, b) => a - b)[0];
}

export function bankLine(standings: readonly BankStanding[]): StateLine {
  const those = (wanted: BankStanding["state"]): BankStanding[] => standings.filter(({ state }) => state === wanted);
  const [differing, doubted, open, unchecked] = [
    those("differs"),
    those("doubted"),
    those("needs-balance"),
    those("unchecked"),
  ];
  if (differing.length > 0) return { tone: "error", title: "Does not agree with the bank", detail: namesOf(differing) };
  if (doubted.length > 0)
    return {
      tone: "warning",
      title: "An error keeps it from being checked against the bank",
      detail: namesOf(doubted),
    };
  if (open.length > 0) return { tone: "warning", title: "Needs a balance from the bank", detail: namesOf(open) };
  const day = agreedDay(standings);
  if (day === undefined) return { tone: "note", title: "Not checked against a bank yet" };
  const further = standings.filter((each) => (each.day ?? day) > day);
  const detail = [
    ...(further.length > 0 ? [`Further for ${namesOf(further)}.`] : []),
    ...(unchecked.length > 0 ? [`No statement for ${namesOf(unchecked)}.`] : []),
  ].join(" ");
  return {
    tone: unchecked.length > 0 ? "note" : "success",
    title: `Agrees with the bank up to ${spokenDay(day)}`,
    detail,
  };
}

export const reviewLine = (count: number): StateLine =>
  count === 0
    ? { tone: "success", title: "Nothing needs review" }
    : { tone: "warning", title: `${counted(count, "thing needs", "things need")} review` };

export const REPORT_LINES: Record<ReportAge, StateLine> = {
  none: { tone: "note", title: "No current report" },
  current: { tone: "success", title: "The report is current" },
  behind: { tone: "warning", title: "The report is older than the book" },
  unknown: { tone: "note", title: "The report may be older than the book" },
};

/** Nothing while the book is right, reported and recent. */
export function nextStep(
  { counts, balances, toReview, standings }: BookSummary,
  age: ReportAge,
  now: Day,
): NextStep | undefined {
  if (counts.error > 0)
    return { goal: "problems", label: `Put ${counts.error === 1 ? "the error" : "the errors"} right` };
  if (!balances.some(({ handle }) => handle) && standings.length === 0)
    return { goal: "import", label: "Import your bank's files" };
  if (toReview > 0) return { goal: "review", label: `Review ${counted(toReview, "thing")}` };
  if (age !== "current") return { goal: "build", label: "Build Report" };
  const isDue = now - (agreedDay(standings) ?? now) > DAYS_IN_A_STATEMENT;
  return isDue ? { goal: "import", label: "Import newer statements" } : undefined;
}
