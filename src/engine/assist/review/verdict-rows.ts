import type { Review, Verdict } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  type AcceptedWarning,
  cellPlaceText,
  cellText,
  type Command,
  type Edit,
  isCellPlace,
  placeOf,
  placeText,
  rowKey,
} from "../../language/index.ts";
import { counted, dayToText, groupBy } from "../../values/index.ts";
import type { Excerpt, ShownVerdict } from "./model.ts";
import { excerpt, movedText, namedOn } from "./shown.ts";

export function verdictText({ account, verdict, day, amount, description, ...other }: Review): string {
  const record = `${namedOn(description, day, "The record")} (${movedText(amount)}, ${account.name})`;
  const line = other.otherDay === undefined ? "any other" : namedOn(other.otherDescription, other.otherDay, "the one");
  const said: Record<Verdict, string> = {
    same: `is the same payment as ${line}`,
    different: `is not the same payment as ${line}`,
    outstanding: "is still outstanding",
    cleared: `had cleared by ${dayToText(other.otherDay ?? day)}`,
    keep: "is kept, though a later download lacks it",
  };
  return `${record} ${said[verdict]}.`;
}

export const removalOf = ({ command }: { readonly command: Command }): Edit => ({
  kind: "delete",
  at: placeOf(command),
  was: Array.from(command.row.cells, cellText),
});

const shownAnswer = (command: Command, text: string): ShownVerdict => ({
  text,
  at: placeOf(command),
  takeBack: { label: "Take it back", edits: [removalOf({ command })] },
});

/** What an `accepted` row does, given the warnings that it covers. */
export function acceptanceText([first, ...others]: readonly AcceptedWarning[]): string {
  if (!first) return "This accepts no warning now: its row has changed or gone, or the warning has.";
  const { at, message } = first.problem;
  const more = others.length > 0 ? ` and ${counted(others.length, "more place")}` : "";
  return `Accepted at ${isCellPlace(at) ? cellPlaceText(at) : placeText(at)}${more}: ${message}`;
}

/** The `reviewed` and `accepted` rows, the latest first. */
export function givenAnswers(
  { bookkeeping, commands, accepted = [] }: Compilation,
  most: number,
): Excerpt<ShownVerdict> {
  const reviews = new Map(bookkeeping.reviews.map((review) => [review.command, review]));
  const covered = groupBy(accepted, ({ by }) => rowKey(by));
  const rows = commands.filter((command) => reviews.has(command) || command.spec.name === "accepted");
  return excerpt(rows.reverse(), most, (command) => {
    const review = reviews.get(command);
    return shownAnswer(
      command,
      review ? verdictText(review) : acceptanceText(covered.get(rowKey(placeOf(command))) ?? []),
    );
  });
}
