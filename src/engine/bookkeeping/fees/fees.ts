// A processor keeps its fee out of what it pays. With a `fees` row, the category gets the gross and an expense the fee.
import { type CellPlace, finding, type Finding, isSameName, placeText } from "../../language/index.ts";
import {
  type Account,
  type CommandReader,
  type Draft,
  feeOfLine,
  isMoneyAccount,
  readRows,
  type RecordRef,
} from "../../ledger/index.ts";
import type { Decimal } from "../../values/index.ts";
import { isAmountDeferred, roleOf, sidesOf, takesCategory } from "../accounts.ts";
import type { Banks } from "../agreement/agree.ts";
import { categoryShares } from "../category.ts";
import { readPostingAccount } from "../poster.ts";

/** What a `fees` row says. */
export interface FeeRule {
  readonly at: CellPlace;
  readonly account: Account;
  readonly expense: Account;
}

/** What the bank kept of a record's gross. */
export interface KeptFee {
  /** Negative where it was given back. */
  readonly amount: Decimal;
  /** The statement's line that has it: the record itself, or the one that it stands for. */
  readonly line: RecordRef;
}

export interface Fee extends KeptFee {
  readonly rule: FeeRule;
}

function readFeeRule(cells: CommandReader): FeeRule | undefined {
  const [account, expense] = [cells.account("account", () => "Bank"), readPostingAccount(cells, "expense", "Expense")];
  if (account && !isMoneyAccount(account))
    cells.rejectValue(
      "account",
      `${account.name} is no Bank or Card. Name the account whose statements have the fees.`,
    );
  if (expense && roleOf(expense) !== "expense")
    cells.rejectValue("expense", `${expense.name} is no Expense. Name the account that the fees go to.`);
  return account && expense && cells.isValid ? { at: cells.place(), account, expense } : undefined;
}

export const FEE_HANDLERS = { fees: readFeeRule };

const secondRule = ({ at, account }: FeeRule, first: FeeRule): Finding =>
  finding(
    "duplicate-row",
    at,
    () =>
      `The fees of ${account.name} go to ${first.expense.name}, by the row at ${placeText(first.at)}, so this one does nothing. Delete one of the two.`,
  );

export class Fees {
  readonly rules = new Map<Account, FeeRule>();

  constructor(
    draft: Draft,
    private readonly banks: Pick<Banks, "lineBehind">,
  ) {
    for (const rule of readRows(draft, FEE_HANDLERS)) {
      const first = this.rules.get(rule.account);
      if (!first) this.rules.set(rule.account, rule);
      else if (first.expense !== rule.expense) draft.problems.add(secondRule(rule, first));
    }
  }

  /** The fee that a record's amount is short of, with a row or without. Nothing where its own split has a part for it. */
  keptFrom(ref: RecordRef): KeptFee | undefined {
    const line = this.banks.lineBehind(ref) ?? ref;
    const amount = feeOfLine(line);
    if (amount === undefined) return undefined;
    const [shares, expense] = [categoryShares(ref), this.rules.get(ref.account)?.expense];
    const hasPart = shares.some(
      (share) => share.amount === amount || (expense && isSameName(share.name, expense.name)),
    );
    return shares.length > 1 && hasPart ? undefined : { amount, line: { account: line.account, record: line.record } };
  }

  /** The fee to post for a record. An entry says where all its money goes, and a link's amount is not known yet. */
  of(ref: RecordRef): Fee | undefined {
    const [rule, sides] = [this.rules.get(ref.account), sidesOf(ref.account)];
    if (!rule || !sides || !takesCategory(ref.account, ref.record) || isAmountDeferred(sides, ref.record))
      return undefined;
    const kept = this.keptFrom(ref);
    return kept && { ...kept, rule };
  }

  /** What a record's amount is short of its gross. */
  amountOf(ref: RecordRef): Decimal {
    return this.of(ref)?.amount ?? 0n;
  }
}
