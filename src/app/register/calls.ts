import { type Upkeep, upkeepOf } from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface RegisterCalls {
  upkeep(): Upkeep;
}

export const registerCalls = (cache: BookCache): RegisterCalls => ({
  upkeep: () => upkeepOf(cache.ledger(), cache.name),
});
