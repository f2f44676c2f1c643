import type { CellPlace } from "../language/index.ts";
import {
  amountsInError,
  bySize,
  type CalculatedDraft,
  type CheckedLink,
  explains,
  type Field,
  growsByDebit,
  type LinkFinder,
  placeOfRecord,
  type RecordId,
  requireAmounts,
  type SettingReader,
} from "../ledger/index.ts";
import { abs, countWhile, type Day, type Decimal, groupBy, round } from "../values/index.ts";
import { balanceChanges } from "./accounts.ts";
import type { LeftOutLine } from "./entry-rows.ts";
import { balanceMismatch, type Mismatch } from "./problems.ts";

/** What an `assertBalance` row found. */
export interface AssertionOutcome {
  readonly at: CellPlace;
  readonly field: Field;
  readonly day: Day;
  readonly expected: Decimal;
  readonly actual: Decimal;
}

export interface Assertion {
  readonly at: CellPlace;
  readonly field: Field;
  readonly day: Day;
  readonly amount: Decimal | CheckedLink;
}

function readAssertion(cells: SettingReader): Assertion | undefined {
  const account = cells.account();
  const [day, amount] = [cells.date("date"), cells.amountOrLink()];
  const field = cells.isEmpty("field") ? account?.field("Balance") : cells.field(account);
  if (account && !field && cells.isEmpty("field")) {
    const message = `${account.name} has no field Balance. Name the field to check in column E.`;
    return cells.reject({ code: "unknown-field", at: cells.place("field"), word: () => message });
  }
  if (!field || day === undefined || amount === undefined || !requireAmounts(field, cells, "field")) return undefined;
  return { at: cells.place("amount"), field, day, amount };
}

export const ASSERTION_HANDLERS = { assertBalance: readAssertion };

interface Point {
  readonly record: RecordId;
  /** Before every day for a record without a date, and after every day for one with letters in its year. */
  readonly day: number;
  readonly change: Decimal;
  value: Decimal;
}

/** A field's value after each record, by date. */
function historyOf(field: Field): Point[] {
  const { account } = field;
  const initial = field.initial?.value ?? 0n;
  const points = balanceChanges(field)
    .flatMap(({ record, after, change }): Point[] => {
      const day = account.day(record) ?? (account.key(record) ? Infinity : -Infinity);
      return change === undefined ? [] : [{ record, value: after, change, day }];
    })
    .sort((a, b) => (a.day === b.day ? 0 : a.day - b.day));
  // Under a user key a running balance does not run by date, so it is added up again.
  if (field.formula?.isRunning && !field.formula.restartsWithKey) {
    points.reduce((sum, point) => (point.value = sum + point.change), initial);
  }
  return points;
}

/** An account that lacks more lines than this cannot be expected to meet any assertion. */
const MOST_WEIGHED = 200;

/** Whether entries that an error left out account for a difference, which is then no second mistake. */
function isExplained(field: Field, day: Day, difference: Decimal, leftOut: readonly LeftOutLine[]): boolean {
  const { builtIn } = field.account.type;
  if (leftOut.length > MOST_WEIGHED) return true;
  const lines = leftOut.filter((line) => (line.day ?? day) <= day);
  if (!builtIn || lines.length === 0) return false;
  if (lines.some((line) => line.amount === undefined || line.day === undefined)) return true;
  const rest =
    difference + lines.reduce((sum, line) => sum + (line.amount ?? 0n), 0n) * (growsByDebit(builtIn) ? 1n : -1n);
  return rest === 0n || lines.some((line) => abs(line.imbalance) === abs(rest));
}

const MOST_SUSPECTS = 3;

export function checkAssertions(
  draft: CalculatedDraft,
  assertions: readonly Assertion[],
  leftOut: readonly LeftOutLine[],
  links: LinkFinder,
): AssertionOutcome[] {
  if (assertions.length === 0) return [];
  const lost = amountsInError(draft);
  const outcomes: AssertionOutcome[] = [];
  const lacking = groupBy(leftOut, (line) => line.account);
  for (const [field, ofField] of groupBy(assertions, (assertion) => assertion.field)) {
    const { account } = field;
    const history = historyOf(field);
    const lostBySize = bySize(lost.get(account));
    const countUpTo = (day: Day | undefined): number =>
      day === undefined ? 0 : countWhile(history, (point) => point.day <= day);
    let good: Day | undefined;
    let reported = 0n;
    for (const { at, day, amount } of ofField.toSorted((a, b) => a.day - b.day)) {
      const expected = links.amount(amount, day);
      if (expected === undefined) continue;
      const actual = history[countUpTo(day) - 1]?.value ?? field.initial?.value ?? 0n;
      outcomes.push({ at, field, day, expected, actual });
      // Thirds leave a rest that no statement shows.
      const difference = round(actual - expected, 2) === 0n ? 0n : actual - expected;
      if (difference === 0n) [good, reported] = [day, 0n];
      // One missing record puts every later balance off by the same amount.
      if (difference === reported || isExplained(field, day, difference, lacking.get(account) ?? [])) continue;
      if (lostBySize.get(abs(difference))?.some((each) => explains(each, field, day, difference))) continue;
      reported = difference;
      const lastGood = good;
      const suspects: Mismatch["suspects"] = () =>
        history
          .slice(countUpTo(lastGood), countUpTo(day))
          .filter(({ change }) => abs(change) === abs(difference) || 2n * abs(change) === abs(difference))
          .slice(-MOST_SUSPECTS)
          .map(({ record, change }) => ({
            at: placeOfRecord({ account, record }),
            isHalf: abs(change) !== abs(difference),
          }));
      draft.problems.add(
        balanceMismatch(at, { subject: `${field.name} of ${account.name}`, day, actual, expected, lastGood, suspects }),
      );
    }
  }
  return outcomes;
}
