import type { CellPlace, Edit, Place } from "../../language/index.ts";
import type { Option, Refusal } from "../templates/model.ts";

export type MoneyDirection = "in" | "out";

/** What a new category can be declared as. */
export type CategoryType = "Expense" | "Income" | "Asset" | "Liability" | "Equity";

/** An open invoice or bill that one line may pay. */
export interface PaymentOffer {
  /** `Invoice 101`. */
  readonly name: string;
  /** `Invoice 101, Acme, 640.00 open`. */
  readonly label: string;
  /** `#101`. */
  readonly category: string;
  readonly line: LineHandle;
}

/** Lines without a category that have one payee and go one way. */
export interface UncategorizedGroup {
  /** Names the group in a request. */
  readonly key: string;
  /** The payee, or else a description. */
  readonly name: string;
  /** The words that a rule would look for. Empty if no lasting words tell these lines from others. */
  readonly text: string;
  readonly examples: readonly string[];
  /** Its rule takes just these lines. */
  readonly count: number;
  /** Without its sign. */
  readonly total: string;
  readonly direction: MoneyDirection;
  readonly accounts: readonly string[];
  /** What a new category for them most likely is. */
  readonly newType: CategoryType;
  /** Left out where there are none. */
  readonly payments?: readonly PaymentOffer[];
}

/** A line, with enough of it to tell whether the book has changed since it was shown. */
export interface LineHandle {
  readonly account: string;
  readonly record: number;
  readonly day: string;
  readonly description: string;
  /** Without its sign. */
  readonly amount: string;
  readonly direction: MoneyDirection;
}

/** A `categorize` row, with what it said when it was shown. */
export interface RuleHandle {
  readonly at: CellPlace;
  readonly textsCell: string;
  readonly category: string;
}

export interface ShownRule extends RuleHandle {
  /** Its texts without their quotes, joined by `|`. */
  readonly words: string;
  /** Its account and conditions: `Amount 100..150`. */
  readonly limits: readonly string[];
  readonly count: number;
}

export interface ListedLine extends LineHandle {
  /** Empty if it has none. */
  readonly category: string;
  readonly rule: ShownRule | undefined;
  readonly newType: CategoryType;
  readonly payments?: readonly PaymentOffer[];
  readonly at: Place;
}

export interface FoundLines {
  /** The latest first. */
  readonly lines: readonly ListedLine[];
  /** With those that are not listed. */
  readonly count: number;
}

export interface CategoryChoices {
  readonly categories: readonly Option[];
  /** The Bank and Card accounts, for a transfer. */
  readonly ownAccounts: readonly Option[];
  /** The book's categories are only words, so a new one has no type and needs no account's name. */
  readonly arePlainWords: boolean;
  /** The latest open invoices and bills, each by the Category that pays it. Left out in a book that has had none. */
  readonly openItems?: readonly Option[];
}

/** What other words would do to a rule, in lines. */
export interface RuleReach {
  readonly count: number;
  readonly gained: number;
  readonly lost: number;
}

export interface CategoryChoice {
  /** A category, a split, `Ignore`, one of the user's accounts, or `Transfers`. */
  readonly category: string;
  /** Of the categories that are new, by name. */
  readonly types?: Readonly<Record<string, CategoryType | undefined>>;
}

export type CategoryTarget =
  /** A new rule for these words. */
  | { readonly text: string; readonly direction: MoneyDirection }
  /** The lines of a group, by its key, without a rule for later ones. */
  | { readonly group: string; readonly count: number }
  | { readonly line: LineHandle }
  /** With `words`, those change too. */
  | { readonly rule: RuleHandle; readonly words?: string };

export type CategoryRequest = CategoryChoice & CategoryTarget;

export type CategoryEdits = { readonly kind: "edits"; readonly edits: readonly Edit[] } | Refusal;
