import { type Day, monthToCopy, type NextMonthPlan, type NextMonthRefusal, planNextMonth } from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";
import type { MadeOneBook, OneBookRequest } from "./one-book-file.ts";

export interface RoutineCalls {
  /** The tab that Next month begins on. */
  monthToCopy(current: string | undefined): string | undefined;
  cutOffDay(): Day | undefined;
  /** The open workbook's tabs that have an `asOf` row. */
  tabsWithDay(): string[];
  oneBookFile(options: OneBookRequest): Promise<MadeOneBook>;
  planNextMonth(sheet: string, to: string | undefined): NextMonthPlan | NextMonthRefusal;
}

export const routineCalls = (cache: BookCache): RoutineCalls => ({
  monthToCopy: (current) => monthToCopy(cache.ledger(), cache.name, current),
  cutOffDay: () => cache.ledger().parameters.cutOff?.day,
  tabsWithDay: () =>
    cache
      .ledger()
      .commands.flatMap(({ spec, tab }) => (spec.name === "asOf" && tab.file === cache.name ? tab.name : [])),
  oneBookFile: async (request) =>
    (await import(/* webpackChunkName: "one-book" */ "./one-book-file.ts")).oneBookFile(cache, request),
  planNextMonth: (sheet, to) => planNextMonth(cache.ledger(), { file: cache.name, sheet, to }),
});
