import type { Review, Verdict } from "../../bookkeeping/index.ts";
import {
  type Cell,
  cellText,
  cellValue,
  type Command,
  type Edit,
  isSameName,
  placeOf,
  readAmount,
  readDay,
  VERDICTS,
} from "../../language/index.ts";
import type { Ledger } from "../../ledger/index.ts";
import { dayToText } from "../../values/index.ts";
import { RowReading } from "../row/reading.ts";
import type { ShownVerdict } from "./model.ts";
import { movedText, namedOn } from "./shown.ts";

/** What a `reviewed` row says. */
export interface VerdictRow extends Omit<Review, "at"> {
  readonly command: Command;
}

/** Nothing for a row that cannot be read, which is a problem of the book already. */
export function readVerdictRow(ledger: Ledger, command: Command): VerdictRow | undefined {
  const row = new RowReading(ledger, command.spec, command.row.cells);
  const cell = (key: string): Cell => row.cells[row.columnOf(key)];
  const [account, day] = [row.account(), readDay(cell("date"))];
  const verdict = VERDICTS.find((each) => isSameName(each, cellText(cell("verdict"))));
  const amount = readAmount(cellValue(cell("amount")) ?? "", () => placeOf(command));
  if (!account || !verdict || day === undefined || typeof amount !== "bigint") return undefined;
  const [description, otherDescription] = [cellText(cell("description")), cellText(cell("otherDescription"))];
  return {
    command,
    account,
    verdict,
    day,
    amount,
    description,
    otherDay: readDay(cell("otherDate")),
    otherDescription,
  };
}

export const verdictRows = (ledger: Ledger): VerdictRow[] =>
  ledger.commands.flatMap((command) => (command.spec.name === "reviewed" && readVerdictRow(ledger, command)) || []);

export function verdictText({ account, verdict, day, amount, description, ...other }: VerdictRow): string {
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

export const removalOf = ({ command }: VerdictRow): Edit => ({
  kind: "delete",
  at: placeOf(command),
  was: Array.from(command.row.cells, cellText),
});

export const shownVerdict = (row: VerdictRow): ShownVerdict => ({
  text: verdictText(row),
  at: placeOf(row.command),
  takeBack: { label: "Take it back", edits: [removalOf(row)] },
});
