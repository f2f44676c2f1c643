// The shape of `--format json` and of the library's result. Fields may be added, never changed. Every value is text.

/** By field name. Numbers are exact and have no exponent, dates are in ISO form, and empty fields are left out. */
export type Values = Readonly<Record<string, string>>;

export interface Result {
  /** In report order. */
  readonly accounts: readonly AccountResult[];
  /** In entry order, and at most 1,000 of one code. */
  readonly problems: readonly ProblemResult[];
  /** How many more there are of a code. Left out when all are listed. */
  readonly unlistedProblems?: readonly UnlistedProblems[];
  /** The warnings that `accepted` rows keep out of `problems`. Left out when there is none. */
  readonly acceptedProblems?: readonly ProblemResult[];
  /** Only for a book that keeps double entry. */
  readonly statements?: StatementsResult;
  /** One for each year of the `CashFlow` page. Left out without that page, and in a book without dates. */
  readonly cashFlow?: readonly CashFlowResult[];
  /** For each `reportBy` row in turn, by name, with `(none)` last. Left out when it is empty. */
  readonly breakdown?: readonly BreakdownResult[];
  /** One for each statement with a closing balance, by account and date. Left out when there is none. */
  readonly reconciliations?: readonly ReconciliationResult[];
  /** Invoices and then bills, each by date, as the Owed page has them. Only for a book with either. */
  readonly openItems?: readonly OpenItemResult[];
  /** The earliest first. Only for a book with a `taxReturn` row. */
  readonly taxReturns?: readonly TaxReturnResult[];
  /** By month, and then by budget. This and the next two are left out when they are empty. */
  readonly budget?: readonly BudgetResult[];
  /** The earliest first. */
  readonly goals?: readonly { readonly name: string; readonly saved: string; readonly monthly: string }[];
  /** For each asset in the forecast. */
  readonly lowestBalances?: readonly { readonly account: string; readonly date?: string; readonly balance: string }[];
}

/** Money in is positive. The three add up to the year's change in cash. */
export interface CashFlowResult {
  /** The year's first day, or that of the report's period. */
  readonly from: string;
  readonly operating: string;
  readonly investing: string;
  readonly financing: string;
}

export interface BreakdownResult {
  readonly by: "Quarter" | "Tags" | "Payee";
  /** A quarter such as `2026 Q1`, a tag, a payee, or `(none)`. */
  readonly name: string;
  readonly income: string;
  readonly expenses: string;
}

/** A credit note's figures are negative. */
export interface OpenItemResult {
  readonly kind: "invoice" | "bill";
  readonly number: string;
  readonly party: string;
  readonly date: string;
  readonly due: string;
  readonly total: string;
  readonly paid: string;
  /** Left out where it is 0. */
  readonly writtenOff?: string;
  /** `total` − `paid` − `writtenOff`. */
  readonly open: string;
  readonly daysLate: string;
}

export interface TaxReturnResult {
  readonly from: string;
  readonly to: string;
  /** Before tax, as `purchases` is. */
  readonly sales: string;
  readonly charged: string;
  readonly purchases: string;
  readonly reclaimed: string;
  /** What it makes good of earlier returns. */
  readonly correction: string;
  /** `charged` − `reclaimed` + `correction`, or else what was filed. */
  readonly due: string;
}

export interface BudgetResult {
  /** The month's first day. */
  readonly from: string;
  /** An account, a group, or `(not budgeted)`. */
  readonly account: string;
  readonly planned: string;
  readonly carried: string;
  readonly actual: string;
  /** `planned` + `carried` − `actual`. */
  readonly available: string;
}

/** On a card, the figures are what is owed. Where the book agrees with the bank, `bank` + `outstanding` is `book`. */
export interface ReconciliationResult {
  readonly account: string;
  /** The statement's last day. */
  readonly date: string;
  readonly bank: string;
  /** What the records that had not cleared by then add to the balance. */
  readonly outstanding: string;
  readonly book: string;
}

/** Totals over all time, each positive in its normal direction. */
export interface StatementsResult {
  readonly assets: string;
  readonly liabilities: string;
  readonly capital: string;
  readonly income: string;
  readonly expenses: string;
  readonly netIncome: string;
}

export interface AccountResult {
  readonly name: string;
  readonly type: string;
  /** The visible fields, in order. */
  readonly columns: readonly string[];
  /** The shown records, with their hidden fields too. */
  readonly records: readonly Values[];
  readonly subtotals: readonly SubtotalResult[];
}

export interface SubtotalResult {
  readonly groupBy: readonly string[];
  readonly sum: readonly string[];
  readonly rows: readonly Values[];
}

export interface ProblemResult {
  readonly severity: "error" | "warning" | "note";
  readonly code: string;
  readonly message: string;
  readonly file: string;
  /** With `cell`, for a problem in a workbook. */
  readonly sheet?: string;
  readonly cell?: string;
  /** From 1, for a problem in a statement. */
  readonly line?: string;
}

export interface UnlistedProblems {
  readonly severity: ProblemResult["severity"];
  readonly code: string;
  readonly count: string;
}
