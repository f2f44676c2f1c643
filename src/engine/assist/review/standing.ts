// How far the book agrees with its banks. It is part of every summary, so the wording stays apart.
import { isNothing, isView } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import { type Account, isMoneyAccount } from "../../ledger/index.ts";
import type { Day } from "../../values/index.ts";

export interface BankStanding {
  readonly account: string;
  /** `unchecked`: it has no statement with a balance. `doubted`: an error touches it. */
  readonly state: "agrees" | "differs" | "needs-balance" | "doubted" | "unchecked";
  /** The last day of its latest statement with a balance. */
  readonly day?: Day;
  /** That statement ends at 0, as those of a closed account do. */
  readonly isEmpty?: boolean;
}

/** For each account with statements, and each other bank or card that has records. */
export function bankStandings({ accounts, bookkeeping }: Compilation): BankStanding[] {
  const agreements = new Map(bookkeeping.agreement.accounts.map((each) => [each.account, each]));
  const isInUse = (account: Account): boolean =>
    isMoneyAccount(account) && !isView(account) && account.records.length > 0;
  return accounts
    .filter((account) => agreements.has(account) || isInUse(account))
    .map((own): BankStanding => {
      const { reconciliations = [], needsBalance } = agreements.get(own) ?? {};
      const [account, last] = [own.name, reconciliations.at(-1)];
      if (needsBalance) return { account, state: "needs-balance" };
      if (!last) return { account, state: "unchecked" };
      const differs = reconciliations.some(({ bank, cleared }) => !isNothing(cleared - bank));
      const state = differs ? "differs" : own.isInDoubt ? "doubted" : "agrees";
      return { account, state, day: last.statement.to, isEmpty: last.bank === 0n };
    });
}
