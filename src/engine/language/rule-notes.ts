// The column in which the pane shows the category that a rule gives each line. No figure depends on it.
import type { Cell } from "./book.ts";

/** Its heading, as one word. */
export const BY_RULE = "ByRule";

/** Tells what the pane wrote there from what the user has typed, which is never written over. */
const SIGN = "↳ ";

export const ruleNote = (category: string): string => SIGN + category;

export const isRuleNote = (cell: Cell): boolean => typeof cell === "string" && cell.startsWith(SIGN);
