// A column of balances, beside the amounts that lead to them.
import { type Day, type Decimal, round } from "../values/index.ts";

export interface BalanceStep {
  readonly day: Day;
  /** As a debit. */
  readonly change: Decimal;
  /** Nothing for a row that states no balance. */
  readonly after: Decimal | undefined;
}

interface BalanceBreak<Step> {
  readonly step: Step;
  readonly expected: Decimal;
  readonly from: Step;
}

export interface BalanceRun<Step> {
  /** The earliest first. */
  readonly steps: readonly Step[];
  /** -1 where a debit lessens the balance. */
  readonly sign: bigint;
  /** How many balances follow from the one before. */
  readonly held: number;
  /** Those that do not, each with the one that would, and the first step since the balance before. */
  readonly breaks: readonly BalanceBreak<Step>[];
  /** What the first balance starts from. */
  readonly start: Decimal | undefined;
}

function runOf<Step extends BalanceStep>(steps: readonly Step[], sign: bigint): BalanceRun<Step> {
  const breaks: BalanceBreak<Step>[] = [];
  let [held, running] = [0, 0n];
  let start: Decimal | undefined;
  let from: Step | undefined;
  for (const step of steps) {
    from ??= step;
    running += sign * step.change;
    if (step.after === undefined) continue;
    if (start === undefined) start = round(step.after - running, 2);
    else if (round(step.after - running, 2) === 0n) held++;
    else breaks.push({ step, expected: running, from });
    [running, from] = [step.after, undefined];
  }
  return { steps, sign, held, breaks, start };
}

/** The order and the sign under which most balances follow from the one before. */
export function bestRun<Step extends BalanceStep>(steps: readonly Step[]): BalanceRun<Step> {
  const isNewestFirst = (steps[0]?.day ?? 0) > (steps.at(-1)?.day ?? 0);
  const orders = isNewestFirst ? [steps.toReversed(), steps] : [steps, steps.toReversed()];
  return orders
    .flatMap((ordered) => [1n, -1n].map((sign) => runOf(ordered, sign)))
    .reduce((best, run) => (run.held > best.held ? run : best));
}

/** The balance before all the rows, if each states one that follows from another. Their order does not matter. */
export function balanceBefore(steps: readonly BalanceStep[], sign: bigint): Decimal | undefined {
  const surplus = new Map<Decimal, number>();
  const count = (balance: Decimal, by: number): unknown => surplus.set(balance, (surplus.get(balance) ?? 0) + by);
  for (const { after, change } of steps) {
    if (after === undefined) return undefined;
    count(round(after - sign * change, 2), 1);
    count(round(after, 2), -1);
  }
  const starts = [...surplus].filter(([, times]) => times > 0);
  const [start, times] = starts[0] ?? [];
  return starts.length === 1 && times === 1 ? start : undefined;
}
