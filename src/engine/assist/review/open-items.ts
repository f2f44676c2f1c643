// What needs the user. The count is part of every summary, so this file stays apart from the wording.
import type { Guess, Unseen } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import type { Problem, ProblemCode } from "../../language/index.ts";

/** Little speaks for it. */
export const isWeakGuess = ({ evidence }: Guess): boolean =>
  evidence === "amount" || evidence === "download" || evidence === "unnamed";

export const isOverdue = ({ state, isAccepted }: Unseen): boolean => state !== "waiting" && !isAccepted;

export const problemsCoded = ({ problems }: Compilation, wanted: ProblemCode): Problem[] =>
  problems.filter(({ code }) => code === wanted);

/** How many things wait in Review. Each can be settled there, so a book that is right comes to 0. */
export function reviewCount(compilation: Compilation): number {
  const { agreement, automatic, uncategorized } = compilation.bookkeeping;
  return [
    // Without double entry, nothing asks for the category of a typed record.
    uncategorized.filter(({ account, record }) => automatic !== undefined || account.isImported(record)),
    agreement.guesses.filter(isWeakGuess),
    agreement.accounts.flatMap(({ unseen }) => unseen.filter(isOverdue)),
    agreement.accounts.filter(({ needsBalance }) => needsBalance),
    problemsCoded(compilation, "statement-mismatch"),
    problemsCoded(compilation, "unmatched-transfer"),
  ].reduce((count, { length }) => count + length, 0);
}
