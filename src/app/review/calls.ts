import {
  balanceFix,
  finishStatement,
  type FixOrRefusal,
  type PaperStatement,
  type Refusal,
  reviewLists,
  type ReviewLists,
  type PaperTally,
  tallyStatement,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface ReviewCalls {
  reviewLists(most: number): ReviewLists;
  balanceFix(account: string, typed: string): FixOrRefusal;
  tallyStatement(paper: PaperStatement, most: number): PaperTally | Refusal;
  finishStatement(paper: PaperStatement): FixOrRefusal;
}

export const reviewCalls = (cache: BookCache): ReviewCalls => ({
  reviewLists: (most) => reviewLists(cache.ledger(), cache.name, most),
  balanceFix: (account, typed) => balanceFix(cache.ledger(), account, typed),
  tallyStatement: (paper, most) => tallyStatement(cache.ledger(), paper, most),
  finishStatement: (paper) => finishStatement(cache.ledger(), paper, cache.name),
});
