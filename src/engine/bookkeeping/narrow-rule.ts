import type { Cell } from "../language/index.ts";
import type { Account } from "../ledger/index.ts";
import { abs, type Day, type Decimal, decimalFromNumber, decimalToNumber, decimalToText } from "../values/index.ts";
import { inQuotes } from "./rule-texts.ts";

/** A rule for one day, account and amount, which is as money in. */
export function narrowRule(
  line: { readonly account: Account; readonly day: Day | undefined; readonly amount: Decimal },
  words: string,
  text: string,
): Cell[] {
  const size = abs(line.amount);
  const amount = decimalFromNumber(decimalToNumber(size)) === size ? decimalToNumber(size) : decimalToText(size);
  const date: Cell = line.day === undefined ? undefined : { kind: "date", day: line.day };
  const days = date ? ["From", date, "To", date] : [];
  const direction = line.amount === 0n ? [] : ["Direction", line.amount > 0n ? "in" : "out"];
  const texts = words === "" ? undefined : inQuotes(words);
  return ["categorize", texts, text, line.account.name, "Amount", amount, ...direction, ...days];
}
