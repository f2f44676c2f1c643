import { type Command, finding, placeOf, placeText } from "../../language/index.ts";
import {
  type Account,
  builtInType,
  type CommandReader,
  type DeclarationDraft,
  readRows,
  type SettingsDraft,
} from "../../ledger/index.ts";
import { type Day, type Decimal, groupBy } from "../../values/index.ts";
import { roleOf } from "../accounts.ts";
import { takesPostings } from "../poster.ts";
import { readWalkedAccount } from "./loans.ts";

export const VALUE_CHANGES = "ValueChanges";

/** What a `value` row says. */
export interface Valuation {
  readonly command: Command;
  readonly account: Account;
  readonly day: Day;
  readonly amount: Decimal;
}

export const provideValueChanges = ({ parsed, declarations }: DeclarationDraft): Account | undefined =>
  parsed.named("value").length === 0
    ? undefined
    : declarations.provideOwn(
        VALUE_CHANGES,
        builtInType("Equity"),
        "What things have gained or lost in value",
        (account) => roleOf(account) === "equity" && takesPostings(account),
      );

function readValuation(cells: CommandReader): Valuation | undefined {
  const account = readWalkedAccount(
    cells,
    "Asset",
    ["asset", "liability"],
    "something that you own or owe. Name an Asset, a Liability, a Bank or a Card",
  );
  const [day, amount] = [cells.date("date"), cells.amount("amount")];
  return account && day !== undefined && amount !== undefined
    ? { command: cells.command, account, day, amount }
    : undefined;
}

export const VALUE_HANDLERS = { value: readValuation };

/** By day. Of two for one account and day, the later row stands. */
export function readValuations(draft: SettingsDraft): Valuation[] {
  const byDay = groupBy(readRows(draft, VALUE_HANDLERS), ({ account, day }) => `${account.name}|${day}`);
  for (const rows of byDay.values()) {
    const last = rows.at(-1);
    for (const { command, amount } of rows) {
      if (!last || amount === last.amount) continue;
      const word = (): string =>
        `The row at ${placeText(placeOf(last.command))} gives another value for this day, and that one stands. Correct the date of one of them.`;
      draft.problems.add(finding("duplicate-row", placeOf(command), word));
    }
  }
  return [...byDay.values()].flatMap((rows) => rows.slice(-1)).sort((a, b) => a.day - b.day);
}
