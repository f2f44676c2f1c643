import { balanceOf, type Field } from "../../ledger/index.ts";
import { type Decimal, sumOfLines } from "../../values/index.ts";
import { balanceChanges, netDebit } from "../accounts.ts";
import type { BankedAccount } from "./lines.ts";

/** What an account's balance shows before its records, and what a typed balance or a reset adds on its day. */
export class Baseline {
  readonly factor: bigint;
  readonly field: Field | undefined;
  private readonly jumps: { readonly day: number; readonly amount: Decimal }[] = [];

  constructor({ account, sides }: Pick<BankedAccount, "account" | "sides">) {
    const balance = balanceOf(sides.debit, sides.credit);
    this.field = balance?.field;
    this.factor = balance?.factor ?? 1n;
    (balance ? balanceChanges(balance.field) : []).forEach(({ record, change }, index) => {
      const day = account.day(record);
      const own = day === undefined ? 0n : netDebit(sides, record);
      const amount = (change === undefined ? own : change * this.factor) - own;
      if (amount !== 0n) this.jumps.push({ day: index === 0 || day === undefined ? -Infinity : day, amount });
    });
  }

  /** In the holder's favour, at the end of a day. */
  at(day: number): Decimal {
    return (this.field?.initial?.value ?? 0n) * this.factor + sumOfLines(this.jumps.filter((jump) => jump.day <= day));
  }
}
