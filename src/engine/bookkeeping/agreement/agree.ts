import { badValue } from "../../language/index.ts";
import type {
  Account,
  BankStatement,
  CalculatedDraft,
  Closing,
  RecordId,
  RecordRef,
  RecordsDraft,
} from "../../ledger/index.ts";
import { groupBy } from "../../values/index.ts";
import { isAmountDeferred, netDebit, plusAndMinus, type Sides, sidesOf, type SkippedRecord } from "../accounts.ts";
import type { Foresight } from "../foresight.ts";
import { Baseline } from "./baseline.ts";
import { type ClearingItem, clearingItems, firstDayOf } from "./clearing.ts";
import { checkGaps } from "./gaps.ts";
import { type BankedAccount, type BankLine, readLines, replaceLines } from "./lines.ts";
import { type CategorySources, matchRecords, recheckCalculated } from "./matching.ts";
import type { AccountAgreement, Agreement, Guess } from "./model.ts";
import { settleOpening } from "./opening.ts";
import { keptFlaw, noBalance } from "./problems.ts";
import { reconcile } from "./reconcile.ts";
import { findUnseen } from "./unseen.ts";
import type { Verdicts } from "./verdicts.ts";

/** The passes that hold a book to its banks, with what each leaves for the next. */
export class Banks {
  readonly guesses: Guess[] = [];
  private readonly banked = new Map<Account, BankedAccount>();
  private readonly withOpening = new Set<BankedAccount>();
  private readonly deferred = new Map<BankedAccount, Set<RecordId>>();

  constructor(
    draft: RecordsDraft,
    imported: ReadonlyMap<Account, Sides | undefined>,
    readonly statements: readonly BankStatement[],
    readonly verdicts: Verdicts,
    private readonly sources: CategorySources,
    private readonly foresight: Foresight,
  ) {
    const byAccount = groupBy(statements, ({ account }) => account);
    for (const account of new Set([...imported.keys(), ...byAccount.keys()])) {
      const sides = imported.get(account) ?? moneySidesOf(account);
      const own = byAccount.get(account) ?? [];
      if (sides) this.banked.set(account, readLines(account, sides, own));
      else
        for (const { at, id } of own)
          if (!id)
            draft.problems.add(
              badValue(
                at,
                `${account.name} has no fields Plus and Minus, so it cannot be held to a statement. Use assertBalance.`,
              ),
            );
    }
  }

  lineOf({ account, record }: RecordRef): BankLine | undefined {
    return this.banked.get(account)?.lines.get(record);
  }

  /** The line that a record stands for. */
  lineBehind({ account, record }: RecordRef): BankLine | undefined {
    return this.banked.get(account)?.standsFor.get(record);
  }

  get lines(): BankLine[] {
    return [...this.banked.values()].flatMap(({ lines }) => [...lines.values()]);
  }

  /** Replaces and matches the lines of some accounts, and gives those that no longer count. */
  match(draft: RecordsDraft, isWanted: (account: Account) => boolean): SkippedRecord[] {
    return [...this.banked.values()]
      .filter(({ account }) => isWanted(account))
      .flatMap((banked) => {
        const { account, sides } = banked;
        const guesses = [
          ...replaceLines(draft, banked, this.verdicts),
          ...matchRecords(draft, banked, this.sources, this.verdicts, this.foresight),
        ];
        this.deferred.set(banked, new Set(account.records.filter((record) => isAmountDeferred(sides, record))));
        return guesses.map((guess): SkippedRecord => {
          this.guesses.push(guess);
          const { kind, record, other } = guess;
          return kind === "replaced"
            ? { account, record: record.record, reason: "replaced", twin: other.record }
            : { account, record: other.record, reason: "typed", twin: record.record };
        });
      });
  }

  settleOpenings(draft: RecordsDraft): void {
    for (const banked of this.banked.values())
      if (settleOpening(draft, banked, this.verdicts, this.foresight)) this.withOpening.add(banked);
  }

  /** It may ask for a second assembly. */
  recheck(draft: CalculatedDraft): void {
    for (const [banked, deferred] of this.deferred)
      recheckCalculated(draft, banked, deferred, this.sources, this.verdicts, this.foresight);
  }

  private itemsOf(banked: BankedAccount): ClearingItem[] {
    return clearingItems(banked, this.verdicts, ({ record }) => netDebit(banked.sides, record));
  }

  private checkAccount(draft: CalculatedDraft, banked: BankedAccount, closing: Closing | undefined): AccountAgreement {
    const { account, statements } = banked;
    const items = this.itemsOf(banked);
    const unseen = findUnseen(draft, banked, items, this.verdicts);
    const lacking = unseen.filter(({ state, isAccepted }) => state === "lacking" && !isAccepted);
    const reconciliations = statements.length > 0 ? reconcile(draft, banked, items, closing, lacking) : [];
    checkGaps(draft, banked, closing);
    const needsBalance = this.withOpening.has(banked) ? undefined : statements.findLast(({ id }) => id !== undefined);
    // A quick look at statements has no book to give a balance in.
    if (needsBalance && draft.book.workbooks.length > 0) draft.problems.add(noBalance(needsBalance));
    return { account, reconciliations, unseen, needsBalance, firstDay: firstDayOf(banked) };
  }

  check(draft: CalculatedDraft, closing: Closing | undefined, pairs: readonly Guess[]): Agreement {
    for (const { account, flaws } of this.statements) {
      for (const flaw of flaws) {
        if (flaw.at) draft.problems.add(keptFlaw(flaw, flaw.at));
        if (flaw.kind === "Unread") draft.doubt(account);
      }
    }
    const accounts = [...this.banked.values()].map((banked) => this.checkAccount(draft, banked, closing));
    this.verdicts.check(draft.problems, (account) => {
      const banked = this.banked.get(account);
      return banked ? this.itemsOf(banked) : [];
    });
    return {
      accounts,
      guesses: [...this.guesses, ...pairs],
      clearingsOf: (account, day = Infinity) => {
        const sides = moneySidesOf(account);
        const banked = this.banked.get(account) ?? (sides && readLines(account, sides, []));
        if (!banked) return undefined;
        const baseline = new Baseline(banked);
        const records = this.itemsOf(banked).filter(({ isInBook }) => isInBook);
        return { opening: baseline.at(day) * baseline.factor, factor: baseline.factor, records };
      },
    };
  }
}

const moneySidesOf = (account: Account): Sides | undefined => sidesOf(account) ?? plusAndMinus(account);
