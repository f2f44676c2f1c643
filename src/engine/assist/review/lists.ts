import { type Guess, isView, type PayingLine, plusAndMinus, roleOf, type Unseen } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  type CellPlace,
  columnOfKey,
  type CommandSpec,
  type Edit,
  findCommand,
  isCellPlace,
  valueToCell,
} from "../../language/index.ts";
import { closingValues, isMoneyAccount } from "../../ledger/index.ts";
import { dayToText } from "../../values/index.ts";
import { refusal } from "../cells.ts";
import { shownGuess, shownPayment } from "./guesses.ts";
import type { Excerpt, FixOrRefusal, NeededBalance, ReviewLists, ShownUnseen } from "./model.ts";
import { isOverdue, isWeakGuess, problemsCoded, reviewCount } from "./open-items.ts";
import { excerpt, typedAmount } from "./shown.ts";
import { shownUnseen } from "./unseen.ts";
import { givenAnswers } from "./verdict-rows.ts";

/** The column of a `statement` row's closing balance. */
export const closingPlace = (at: CellPlace): CellPlace => ({
  ...at,
  column: columnOfKey(findCommand("statement") as CommandSpec, "closing"),
});

function neededBalances({ bookkeeping: { agreement } }: Compilation): NeededBalance[] {
  return agreement.accounts.flatMap(({ account, needsBalance: statement }) =>
    statement && isCellPlace(statement.at)
      ? {
          account: account.name,
          date: dayToText(statement.to),
          isOwed: roleOf(account) === "liability",
          at: closingPlace(statement.at),
        }
      : [],
  );
}

/** Fills the closing cell that an account's statement left empty. */
export function balanceFix(compilation: Compilation, account: string, typed: string): FixOrRefusal {
  const needed = neededBalances(compilation).find((each) => each.account === account);
  if (!needed) return refusal(`${account} has its balance already.`);
  const amount = typedAmount(typed);
  if (typeof amount !== "bigint") return amount;
  const edits: Edit[] = [{ kind: "set", at: needed.at, was: "", value: valueToCell(amount) }];
  return { kind: "fix", fix: { label: "Save", edits } };
}

/** Banks and cards first. Loans and the like have statements too, and so may an account of the user's own type. */
function accountsWithStatements({ accounts, bookkeeping }: Compilation): string[] {
  const provided = Object.values(bookkeeping.automatic ?? {});
  return accounts
    .filter((account) => !provided.includes(account) && !isView(account))
    .filter((account) => {
      const role = roleOf(account);
      return role
        ? role === "asset" || role === "liability"
        : plusAndMinus(account) && closingValues(account).length > 0;
    })
    .sort((a, b) => Number(isMoneyAccount(b)) - Number(isMoneyAccount(a)))
    .map(({ name }) => name);
}

/** Review's lists, each cut to `most` items. New rows go into the workbook `file`. */
export function reviewLists(compilation: Compilation, file: string, most: number): ReviewLists {
  const { agreement, reviews, payingLines } = compilation.bookkeeping;
  // The user's own word is listed with the verdicts, where it can be taken back.
  const guesses = agreement.guesses
    .filter(({ evidence }) => evidence !== "verdict")
    .sort((a, b) => b.other.day - a.other.day);
  const unseen = agreement.accounts.flatMap((each) => each.unseen);
  const dayOfGuess = (each: Guess | PayingLine): number =>
    "invoice" in each ? (each.account.day(each.record) ?? 0) : each.other.day;
  const surer = [...guesses.filter((guess) => !isWeakGuess(guess)), ...payingLines].sort(
    (a, b) => dayOfGuess(b) - dayOfGuess(a),
  );
  const unseenThat = (test: (each: Unseen) => boolean): Excerpt<ShownUnseen> =>
    excerpt(unseen.filter(test), most, (each) => shownUnseen(each, reviews, file));
  return {
    count: reviewCount(compilation),
    balances: neededBalances(compilation),
    mismatches: problemsCoded(compilation, "statement-mismatch"),
    loneTransfers: problemsCoded(compilation, "unmatched-transfer"),
    overdue: unseenThat(isOverdue),
    outstanding: unseenThat((each) => !isOverdue(each)),
    weakGuesses: excerpt(guesses.filter(isWeakGuess), most, (guess) => shownGuess(guess, file)),
    otherGuesses: excerpt(surer, most, (each) =>
      "invoice" in each ? shownPayment(each, file) : shownGuess(each, file),
    ),
    verdicts: givenAnswers(compilation, most),
    accounts: accountsWithStatements(compilation),
  };
}
