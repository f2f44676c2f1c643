import {
  cellPlaceText,
  finding,
  type Finding,
  isCellPlace,
  type Place,
  placeText,
  type ProblemLog,
  quote,
  type Severity,
} from "../language/index.ts";
import {
  type Account,
  type BankStatement,
  type CalculatedDraft,
  type CommandReader,
  type Field,
  isCopy,
  type Listing,
  readRows,
  type RecordId,
} from "../ledger/index.ts";
import { groupBy, isCurrencyCode, isSameCurrency } from "../values/index.ts";
import { isCounted, isView, plusAndMinus, sidesOf } from "./accounts.ts";
import { type CurrencyMark, CurrencyTrace, marksInPlans, typedCurrencies } from "./currency-trace.ts";

/** Which currencies a book's accounts are in. */
export interface Currencies {
  /** From the `currency` row. */
  readonly stated: string | undefined;
  /** Without double entry: the accounts differ in their currency, or from the stated one. */
  readonly standApart: boolean;
  /** Known only for accounts that stand apart. */
  of(account: Account): string | undefined;
  /** The currencies of these accounts, if they have more than one. */
  mixedIn(accounts: readonly Account[]): string[];
}

function readCurrency(cells: CommandReader): CurrencyMark | undefined {
  const text = cells.text("code");
  if (text === undefined) return undefined;
  if (isCurrencyCode(text)) return { currency: text.toUpperCase(), at: cells.place("code") };
  return cells.rejectValue("code", `${quote(text)} is not a currency's code. Type three letters, such as USD or EUR.`);
}

export const CURRENCY_HANDLERS = { currency: readCurrency };

function areAlike(currencies: Iterable<string>): boolean {
  const all = [...new Set(currencies)];
  return all.every((one) => all.every((other) => isSameCurrency(one, other)));
}

interface CurrencyClash {
  readonly first: CurrencyMark;
  readonly other: CurrencyMark;
}

/** Amounts that are added up, of which the first place of each currency is kept. */
class Purse {
  private readonly firsts = new Map<string, CurrencyMark>();

  constructor(
    private readonly problems: ProblemLog,
    marks: Iterable<CurrencyMark | undefined> = [],
  ) {
    for (const mark of marks) this.add(mark);
  }

  add(mark: CurrencyMark | undefined): void {
    const known = mark && this.firsts.get(mark.currency);
    if (mark && mark !== known && (!known || this.problems.compare(mark.at, known.at) < 0))
      this.firsts.set(mark.currency, mark);
  }

  /** In entry order. */
  get marks(): CurrencyMark[] {
    return [...this.firsts.values()].sort((a, b) => this.problems.compare(a.at, b.at));
  }

  /** A code says more than a sign that it fits. */
  get main(): CurrencyMark | undefined {
    const { marks } = this;
    const [first] = marks;
    return (
      marks.find(({ currency }) => first && isCurrencyCode(currency) && isSameCurrency(currency, first.currency)) ??
      first
    );
  }

  /** The first place that differs from `reference`, or from an earlier place. */
  clash(reference?: CurrencyMark): CurrencyClash | undefined {
    const marks = [...(reference ? [reference] : []), ...this.marks];
    for (const [index, other] of marks.entries()) {
      const first = marks.slice(0, index).find(({ currency }) => !isSameCurrency(currency, other.currency));
      if (first) return { first, other };
    }
    return undefined;
  }
}

const shortPlace = (at: Place): string => (isCellPlace(at) ? cellPlaceText(at) : at.file);

function mixedCurrency({ first, other }: CurrencyClash, consequence: string, severity?: Severity): Finding {
  const word = (): string =>
    placeText(first.at) === placeText(other.at)
      ? `This brings both ${first.currency} and ${other.currency}. ${consequence}`
      : `This is in ${other.currency}, and ${shortPlace(first.at)} is in ${first.currency}. ${consequence}`;
  return { ...finding("mixed-currency", other.at, word), severity };
}

/** The fields that make an account's balance. An account of the user's own type has them only if statements fill it. */
function moneyFieldsOf(account: Account, hasStatements: boolean): Field[] {
  const sides = isCounted(account) ? sidesOf(account) : hasStatements ? plusAndMinus(account) : undefined;
  const balance = account.field("Balance");
  return sides ? [sides.debit, sides.credit, ...(balance ? [balance] : [])] : [];
}

/** It holds what its own row or line gives it, and nothing from another cell. */
const isPlain = ({ account, formula, sources }: Field, record: RecordId): boolean =>
  !formula && !sources?.has(record) && !isCopy(account, record);

class CurrencyCheck {
  private readonly problems: ProblemLog;
  private readonly trace: CurrencyTrace;
  /** For each account that holds money, all that goes into its balance. */
  private readonly balances = new Map<Account, Purse>();
  /** For each account, the currencies of its first formula or join that adds up two. */
  private readonly sums = new Map<Account, Purse>();
  private readonly reported = new Set<Account>();

  constructor(
    private readonly draft: CalculatedDraft,
    private readonly stated: CurrencyMark | undefined,
  ) {
    this.problems = draft.problems;
    this.trace = new CurrencyTrace(draft, (account, marks) => {
      if (!this.sums.has(account)) this.sums.set(account, new Purse(this.problems, marks));
    });
  }

  gather(statements: readonly BankStatement[]): void {
    const { trace } = this;
    const { accounts } = this.draft.declarations;
    const byAccount = groupBy(statements, ({ account }) => account);
    const planned = groupBy(marksInPlans(this.draft), ({ account }) => account);
    const moneyFields = new Map(accounts.map((account) => [account, moneyFieldsOf(account, byAccount.has(account))]));
    // What a formula adds to a balance has come through the other fields.
    const cellsOf = (field: Field): readonly RecordId[] =>
      field.formula?.isRunning ? [...(field.sources?.keys() ?? [])] : field.account.records;
    for (const [account, fields] of moneyFields) {
      const fromFiles = byAccount.get(account)?.map(({ currency, at }) => (currency ? { currency, at } : undefined));
      if (fields.length === 0 && !fromFiles) continue;
      const purse = new Purse(this.problems, [
        ...(fromFiles ?? []),
        ...(planned.get(account) ?? []),
        ...fields.map((field) => trace.initialMark(field)),
      ]);
      for (const field of fields) for (const record of cellsOf(field)) purse.add(trace.typedMark({ field, record }));
      const { main } = purse;
      if (main) for (const field of fields) trace.usual.set(field, main);
      this.balances.set(account, purse);
    }
    for (const [account, fields] of moneyFields) {
      const purse = this.balances.get(account);
      for (const field of fields)
        for (const record of cellsOf(field)) if (!isPlain(field, record)) purse?.add(trace.markOf({ field, record }));
      const adding = account.fields.filter(({ formula, sources }) =>
        formula ? formula.source || !isCounted(account) : sources,
      );
      for (const field of adding) for (const record of account.records) trace.markOf({ field, record });
    }
  }

  private report(accounts: readonly Account[], clash: CurrencyClash | undefined, consequence: string): void {
    if (!clash) return;
    this.problems.add(mixedCurrency(clash, consequence));
    for (const account of accounts) this.reported.add(account);
    for (const account of accounts) {
      const own = this.balances.get(account)?.marks ?? [clash.other];
      if (own.some(({ currency }) => currency === clash.other.currency)) this.draft.doubt(account);
    }
  }

  /** Double entry adds every account to every other. */
  checkTogether(): void {
    const counted = this.draft.declarations.accounts.filter(isCounted);
    const all = new Purse(
      this.problems,
      counted.flatMap((account) => this.balances.get(account)?.marks ?? []),
    );
    const remedy = "Type what it came to in the book's currency, or keep the other currency in a book of its own.";
    this.report(counted, all.clash(this.stated), `The statements would add them up. ${remedy}`);
  }

  /** An account that only takes over another's mixture is no news. */
  private isExplained(account: Account): boolean {
    return this.reported.has(account) || [...account.reads].some((source) => this.reported.has(source));
  }

  checkEach(): void {
    const inOrder = [...this.balances, ...[...this.sums].sort(([a], [b]) => Number(a.isTarget) - Number(b.isTarget))];
    for (const [account, purse] of inOrder) {
      if (this.isExplained(account) || !purse.clash()) continue;
      const { stated } = this;
      const hasStated = stated && purse.marks.some(({ currency }) => isSameCurrency(currency, stated.currency));
      const remedy = account.isTarget
        ? "Copy each currency into an account of its own."
        : "Type what it came to in one currency, or give each currency an account of its own.";
      this.report(
        [account],
        purse.clash(hasStated ? stated : undefined),
        `${account.name} would add them up. ${remedy}`,
      );
    }
  }

  checkSubtotals(account: Account, { shown, subtotals }: Listing): void {
    for (const { at, sum, rows } of this.isExplained(account) ? [] : subtotals) {
      for (const field of sum) {
        const clashIn = (records: readonly RecordId[]): CurrencyClash | undefined =>
          new Purse(
            this.problems,
            records.map((record) => this.trace.markOf({ field, record })),
          ).clash();
        const inTotal = clashIn(shown);
        if (!inTotal) continue;
        const inRow = rows.map(({ records }) => clashIn(records)).find((clash) => clash);
        const { first, other } = inRow ?? inTotal;
        const both = `${first.currency} and ${other.currency} in ${field.name}`;
        const word = (): string =>
          inRow
            ? `These subtotals add up ${both}. Group them by currency too, or give each currency an account of its own.`
            : `Each subtotal is in one currency, but their total adds up ${both}. Go by the subtotals alone.`;
        this.problems.add({ ...finding("mixed-currency", at, word), severity: inRow ? "error" : "warning" });
      }
    }
  }

  /** Without double entry: each account's currency, if they are not all in the book's. */
  standApart(): Map<Account, string> | undefined {
    const mains = new Map<Account, CurrencyMark>();
    for (const [account, { main }] of this.balances) if (main && isCounted(account)) mains.set(account, main);
    const sound = [...mains].filter(([account]) => !this.reported.has(account)).map(([, mark]) => mark);
    const clash = new Purse(this.problems, sound).clash(this.stated);
    if (!clash) return undefined;
    this.problems.add(
      mixedCurrency(clash, "Each account stands alone, and totals across currencies are left out.", "note"),
    );
    const apart = new Map([...mains].map(([account, { currency }]) => [account, currency]));
    for (const view of this.draft.declarations.accounts.filter(isView)) {
      const [balance, record] = [view.field("Balance"), view.records.at(-1)];
      const mark = balance && record !== undefined ? this.trace.markOf({ field: balance, record }) : undefined;
      if (mark) apart.set(view, mark.currency);
    }
    return apart;
  }
}

function currenciesFrom(stated: string | undefined, apart?: ReadonlyMap<Account, string>): Currencies {
  const of = (account: Account): string | undefined => apart && (apart.get(account) ?? stated);
  return {
    stated,
    standApart: apart !== undefined,
    of,
    mixedIn(accounts) {
      const named = [...new Set(accounts.flatMap((account) => of(account) ?? []))];
      return areAlike(named) ? [] : named;
    },
  };
}

/** Reports wherever two currencies would be added up. A book that names only one is not looked into. */
export function checkCurrencies(
  draft: CalculatedDraft,
  statements: readonly BankStatement[],
  keepsDoubleEntry: boolean,
  listings: ReadonlyMap<Account, Listing>,
): Currencies {
  const stated = readRows(draft, CURRENCY_HANDLERS).at(-1);
  const named = [...typedCurrencies(draft), ...[stated, ...statements].flatMap((each) => each?.currency ?? [])];
  if (areAlike(named)) return currenciesFrom(stated?.currency);

  const check = new CurrencyCheck(draft, stated);
  check.gather(statements);
  if (keepsDoubleEntry) check.checkTogether();
  check.checkEach();
  for (const [account, listing] of listings) check.checkSubtotals(account, listing);
  return currenciesFrom(stated?.currency, keepsDoubleEntry ? undefined : check.standApart());
}
