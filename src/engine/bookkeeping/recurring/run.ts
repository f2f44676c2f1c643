import type { Schedule } from "./schedule-rows.ts";
import { runSchedules, type ScheduleOutcome, type Scheduling } from "./schedules.ts";
import { runSpreads } from "./spreads.ts";

/** Spreads come second, so that no part of one is taken for a schedule's payment. */
export function runRecurring(run: Scheduling, stated: readonly Schedule[]): ScheduleOutcome[] {
  const [schedules, spreads] = [stated.filter(({ spread }) => !spread), stated.filter(({ spread }) => spread)];
  return [...runSchedules(run, schedules), ...runSpreads(run, spreads)];
}
