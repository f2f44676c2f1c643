import {
  closingValues,
  type Compilation,
  dayToText,
  formatAmount,
  lastDay,
  MOST_PLACES,
  round,
  withThousands,
} from "../../engine/index.ts";
import { tableLines, type TerminalLine } from "./terminal.ts";

const COLUMNS = [
  { title: "Account" },
  { title: "Records", isFigure: true },
  { title: "Last date" },
  { title: "Field" },
  { title: "Closing", isFigure: true },
  { title: "" },
];

/** Each account, with the closing value of each of its running balances. */
export function balanceLines({ accounts }: Compilation): TerminalLine[] {
  if (accounts.length === 0) return ["The book has no accounts."];
  const rows = accounts.flatMap((account) => {
    const day = lastDay(account);
    const about = [account.name, withThousands(account.records.length), day === undefined ? "" : dayToText(day)];
    const doubt = account.isInDoubt ? "may be wrong" : "";
    const closings = closingValues(account).map(({ field, value }) => [
      field.name,
      formatAmount(round(value, MOST_PLACES)),
    ]);
    const [first = ["", ""], ...others] = closings;
    return [[...about, ...first, doubt], ...others.map((closing) => ["", "", "", ...closing, doubt])];
  });
  return tableLines(COLUMNS, rows);
}
