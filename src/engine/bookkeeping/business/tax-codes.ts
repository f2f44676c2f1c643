// The `tax` and `taxOn` rows: which rate holds for what, and when.
import { type CellPlace, cellText, nameKey, type Place, type ProblemLog, quote } from "../../language/index.ts";
import {
  type Account,
  type CommandReader,
  type Draft,
  isMoneyAccount,
  readRows,
  type SettingsDraft,
} from "../../ledger/index.ts";
import {
  abs,
  amountReadings,
  type Day,
  type Decimal,
  groupBy,
  ONE,
  parseDecimal,
  prorated,
} from "../../values/index.ts";
import { roleOf } from "../accounts.ts";
import { readPercent } from "../category.ts";
import { readPostingAccount } from "../poster.ts";
import type { TaxRate } from "./model.ts";
import { overruledTaxRow, unknownTaxCode, unreadTax } from "./problems.ts";

const NO_TAX = "none";

const meansNoTax = (text: string): boolean => nameKey(text) === NO_TAX;

/** What a `Tax` pair or column says. */
export type TaxChoice =
  { readonly kind: "code"; readonly code: string } | { readonly kind: "amount"; readonly amount: Decimal };

interface Starting {
  readonly from: Day | undefined;
  readonly at: CellPlace;
}

interface DefaultCode extends Starting {
  readonly account: Account;
  readonly code: string;
}

const inForce = <Row extends Starting>(rows: readonly Row[] | undefined, day: Day): Row | undefined =>
  rows?.findLast(({ from }) => from === undefined || from <= day);

/** By their first days. Of two that start together, the later row stands. */
function inOrder<Row extends Starting>({ problems }: Draft, rows: readonly Row[], says: (row: Row) => unknown): Row[] {
  const sorted = rows.toSorted((a, b) => (a.from === b.from ? 0 : (a.from ?? -Infinity) - (b.from ?? -Infinity)));
  sorted.forEach((row, index) => {
    const next = sorted[index + 1];
    if (next && next.from === row.from && says(next) !== says(row)) problems.add(overruledTaxRow(row.at, next.at));
  });
  return sorted;
}

/** Income, spending, and things that are bought. */
export const canBearTax = (account: Account): boolean =>
  !isMoneyAccount(account) && ["income", "expense", "asset"].includes(roleOf(account) ?? "");

/** The tax in an amount that includes it. A reverse charge is on top of it. */
export const taxIn = (gross: Decimal, { rate, isReverse }: TaxRate): Decimal =>
  prorated(gross, rate, isReverse ? ONE : ONE + rate);

export class TaxCodes {
  /** The Liabilities that take the tax. */
  readonly accounts: ReadonlySet<Account>;
  /** By `nameKey`. A code whose rows are all wrong has no rates, so that its uses add no problem. */
  private readonly rates = new Map<string, readonly TaxRate[]>();
  private readonly names = new Map<string, string>();
  private readonly defaults = new Map<Account, readonly DefaultCode[]>();

  constructor(draft: SettingsDraft) {
    for (const code of draft.parsed.named("tax").map(({ row }) => cellText(row.cells[1])))
      if (code !== "" && !meansNoTax(code) && !this.names.has(nameKey(code))) this.names.set(nameKey(code), code);
    const rates = readRows(draft, RATE_HANDLERS);
    for (const [key, own] of groupBy(rates, ({ code }) => nameKey(code))) {
      const code = this.names.get(key) ?? key;
      let isReverse = false;
      const sorted = inOrder(draft, own, ({ rate, account, isReverse }) => `${rate} ${isReverse} ${account.name}`);
      this.rates.set(
        key,
        sorted.map((row) => ({ ...row, code, isReverse: (isReverse ||= row.isReverse) })),
      );
    }
    this.accounts = new Set(rates.map(({ account }) => account));
    for (const [account, own] of groupBy(readRows(draft, DEFAULT_CODE_HANDLERS, this), (row) => row.account))
      this.defaults.set(
        account,
        inOrder(draft, own, ({ code }) => nameKey(code)),
      );
  }

  get codes(): string[] {
    return [...this.names.values()];
  }

  /** Nothing for `none`, and before the code's first day. */
  rateOf(code: string | undefined, day: Day): TaxRate | undefined {
    return code === undefined ? undefined : inForce(this.rates.get(nameKey(code)), day);
  }

  /** Its rows are all wrong, which has been reported. */
  isBroken(code: string | undefined): boolean {
    return code !== undefined && this.names.has(nameKey(code)) && !this.rates.has(nameKey(code));
  }

  /** The code that `taxOn` gives an account. */
  codeOn(account: Account, day: Day): string | undefined {
    return inForce(this.defaults.get(account), day)?.code;
  }

  ratesOn(day: Day): TaxRate[] {
    return [...this.rates.values()].flatMap((rates) => inForce(rates, day) ?? []);
  }

  /** The rate under which a stated amount of tax is returned, where no code is given. */
  nearestRate(net: Decimal, tax: Decimal, day: Day, account?: Account): TaxRate | undefined {
    const gap = ({ rate }: TaxRate): Decimal => abs(prorated(net, rate) - tax);
    return this.ratesOn(day)
      .filter((each) => !each.isReverse && each.account === (account ?? each.account) && (each.rate > 0n || tax === 0n))
      .sort((a, b) => Number(gap(a) - gap(b)))[0];
  }

  /** A code or `none`. On a day, also a rate that just one code has: Excel keeps 20% as 0.2, which is no amount. */
  find(text: string, day?: Day): string | undefined {
    if (meansNoTax(text)) return NO_TAX;
    const named = this.names.get(nameKey(text));
    if (named !== undefined || day === undefined) return named;
    const percent = readPercent(text);
    const rate = percent === undefined ? parseDecimal(text) : percent / 100n;
    const [only, other] = this.ratesOn(day).filter((each) => each.rate === rate && !each.isReverse);
    return other ? undefined : only?.code;
  }

  /** Nothing if the text is neither a code nor an amount, which is reported. */
  choose(text: string, day: Day, at: Place, problems: ProblemLog): TaxChoice | undefined {
    const code = this.find(text, day);
    if (code !== undefined) return { kind: "code", code };
    const [amount, other] = text.includes("%") ? [] : amountReadings(text);
    if (amount !== undefined && other === undefined) return { kind: "amount", amount: abs(amount) };
    problems.add(unreadTax(at, text, this.codes));
    return undefined;
  }

  /** The code in a cell. Nothing for an empty one, or for a wrong one, which is reported. */
  read(cells: CommandReader, day?: Day): string | undefined {
    const text = cells.text("code");
    return text === undefined
      ? undefined
      : (this.find(text, day) ?? cells.reject(unknownTaxCode(cells.place("code"), text, this.codes)));
  }
}

function readRate(cells: CommandReader): TaxRate | undefined {
  const [code, rate] = [cells.text("code"), cells.rate("rate")];
  if (code !== undefined && meansNoTax(code))
    cells.rejectValue("code", `${quote(code)} means no tax. Choose another name.`);
  const account = readPostingAccount(cells, "account", "Liability");
  if (account && account.type.builtIn !== "Liability")
    cells.rejectValue("account", `Tax is owed, and ${account.name} is no Liability. Name one, such as VAT.`);
  const from = cells.date("from");
  const isReverse = cells.choice("reverse", ["reverse", "yes"]) !== undefined;
  return code !== undefined && rate !== undefined && account && cells.isValid
    ? { code, rate, at: cells.place("rate"), from, account, isReverse }
    : undefined;
}

function readDefaultCode(cells: CommandReader, codes: TaxCodes): DefaultCode | undefined {
  const account = readPostingAccount(cells, "account", "Expense");
  if (account && !canBearTax(account))
    cells.rejectValue(
      "account",
      `No tax is taken out of ${account.name}. Name an Income, an Expense or an Asset that you buy.`,
    );
  const [code, from] = [codes.read(cells), cells.date("from")];
  return account && code !== undefined && cells.isValid ? { account, code, from, at: cells.place("code") } : undefined;
}

export const RATE_HANDLERS = { tax: readRate };
export const DEFAULT_CODE_HANDLERS = { taxOn: readDefaultCode };
