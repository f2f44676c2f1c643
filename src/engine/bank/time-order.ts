import type { Day } from "../values/index.ts";

export const byDay = <T extends { readonly day: Day }>(steps: readonly T[]): T[] =>
  [...steps].sort((left, right) => left.day - right.day);

/** The file's order or its reverse, whichever runs oldest first; both if the days do not tell. */
export function timeOrders<T extends { readonly day: Day }>(steps: readonly T[]): (readonly T[])[] {
  const trend = steps.reduce((total, step, index) => total + Math.sign(step.day - (steps[index - 1] ?? step).day), 0);
  const reversed = [...steps].reverse();
  return trend > 0 ? [steps] : trend < 0 ? [reversed] : [steps, reversed];
}

const MOST_DAYS_TO_POST = 60;

/** A second date of a line, if it can be the later day on which it posted. */
export const postingDay = (day: Day, other: Day | undefined): Day | undefined =>
  other !== undefined && other > day && other <= day + MOST_DAYS_TO_POST ? other : undefined;
