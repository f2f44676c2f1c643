import {
  type Day,
  planEdits,
  type PlanEdits,
  planOverview,
  type PlanOverview,
  type PlanRequest,
  type Refusal,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface PlanCalls {
  planOverview(today: Day): PlanOverview;
  planEdits(request: PlanRequest, today: Day): PlanEdits | Refusal;
}

export const planCalls = (cache: BookCache): PlanCalls => ({
  planOverview: (day) => planOverview(cache.ledger(), day),
  planEdits: (request, day) => planEdits(cache.ledger(), cache.name, day, request),
});
