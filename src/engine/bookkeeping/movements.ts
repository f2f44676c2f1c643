import { badValue, type Finding, isSameName, placeText, type ProblemLog } from "../language/index.ts";
import {
  type Account,
  type Draft,
  type Field,
  isOpeningDay,
  placeOfRecord,
  placeOfValue,
  type PostedOrigin,
  type RecordRef,
  STANDARD,
  sumOf,
} from "../ledger/index.ts";
import { type Day, type Decimal, sum, valueToText } from "../values/index.ts";
import {
  categorizedAccounts,
  categoryFieldOf,
  isAmountDeferred,
  isFilled,
  netDebit,
  opposite,
  roleOf,
  type Side,
  type Sides,
  sidesOf,
  takesCategory,
} from "./accounts.ts";
import type { Invoices } from "./business/invoices.ts";
import {
  type Category,
  type CategoryPart,
  forAmount,
  parseSplit,
  percentOf,
  readCategory,
  sharesOf,
} from "./category.ts";
import type { Fee, Fees } from "./fees/fees.ts";
import { feeAmounts, grossAmounts } from "./fees/post.ts";
import type { Foresight } from "./foresight.ts";
import { type Amount, copyOf, type Poster, type RecordToPost, typedAt } from "./poster.ts";
import { categorizedOpening, deductionAdded, splitExceeded, unbalancedSplit } from "./problems.ts";

/** A record that needs another side. */
export interface Movement extends RecordRef {
  readonly sides: Sides;
  readonly day: Day | undefined;
  /** Money in. For a linked or calculated amount, the field that holds it decides. */
  readonly isIn: boolean;
  readonly isDeferred: boolean;
  readonly fee: Fee | undefined;
  /** `wrong` has been reported. */
  category: Category | "none" | "wrong";
}

/** What its category gets, as money in: its amount before any fee. */
export const grossOf = ({ sides, record, fee }: Movement): Decimal =>
  fee ? netDebit(sides, record) + fee.amount : netDebit(sides, record);

function categoryOf(
  draft: Draft,
  { account, record }: RecordRef,
  isIn: boolean,
  invoices: Invoices,
): Movement["category"] {
  const field = categoryFieldOf(account);
  if (!field || field.formula || field.isInError(record)) return "wrong";
  const text = valueToText(field.get(record));
  if (text === "") return "none";
  const at = placeOfValue({ field, record });
  const category = readCategory(draft, text, at, isIn ? "Income" : "Expense", invoices);
  if (!category?.parts.some((part) => part.account === account)) return category ?? "wrong";
  draft.problems.add(
    badValue(
      at,
      `A record of ${account.name} cannot have ${account.name} as its Category. Name the account on the other side.`,
    ),
  );
  return "wrong";
}

/** A mistyped year would turn spending into an opening balance. */
function checkOpeningYear({ declarations, problems }: Draft, ref: RecordRef): void {
  const named = declarations.account(valueToText(categoryFieldOf(ref.account)?.get(ref.record)));
  const role = named && roleOf(named);
  if (named && (role === "income" || role === "expense"))
    problems.add(categorizedOpening(placeOfRecord(ref), named.name));
}

/** Nothing for a record that takes no category or moves no money, and for an opening balance. */
export function movementOf(
  draft: Draft,
  ref: RecordRef,
  foresight: Foresight,
  invoices: Invoices,
  fees: Fees,
): Movement | undefined {
  const { account, record } = ref;
  const [sides, day] = [sidesOf(account), account.day(record)];
  if (!sides || !takesCategory(account, record)) return undefined;
  if (isOpeningDay(day)) return void checkOpeningYear(draft, ref);
  if (!isFilled(sides.debit, record) && !isFilled(sides.credit, record)) return undefined;
  const isDeferred = isAmountDeferred(sides, record);
  const fee = fees.of(ref);
  const isIn = isDeferred ? !isFilled(sides.credit, record) : netDebit(sides, record) > -(fee?.amount ?? 0n);
  let category = categoryOf(draft, ref, isIn, invoices);
  if (typeof category === "object" && category.parts.some(({ percent }) => percent !== undefined)) {
    const amount = (foresight.requireAmountOf(ref, sides) ?? 0n) + (fee?.amount ?? 0n);
    category = forAmount(category, isIn ? amount : -amount);
  }
  if (category === "none" && !isDeferred && !fee && netDebit(sides, record) === 0n) return undefined;
  return { account, record, sides, day, isIn, isDeferred, fee, category };
}

export const findMovements = (draft: Draft, foresight: Foresight, invoices: Invoices, fees: Fees): Movement[] =>
  categorizedAccounts(draft.declarations.accounts).flatMap((account) =>
    account.records
      .map((record) => movementOf(draft, { account, record }, foresight, invoices, fees))
      .filter((movement) => movement !== undefined),
  );

/** How much of a movement goes to one part of its category, as money in. */
export function amountOfPart(movement: Movement, category: Category, index: number): Decimal {
  if (category.parts.length === 1) return grossOf(movement);
  const stated = category.parts.slice(0, -1).map(({ amount = 0n }) => amount);
  return sharesOf(stated, grossOf(movement), !movement.isIn)[index] ?? 0n;
}

/** A record's debit as a credit, and its credit as a debit. */
export function mirrorOf(sides: Sides, record: number): RecordToPost["amounts"] {
  const mirror = (field: Field): Amount | undefined =>
    isFilled(field, record) ? copyOf({ field, record }) : undefined;
  return { debit: mirror(sides.credit), credit: mirror(sides.debit) };
}

function amountsOf(movement: Movement, category: Category, index: number): RecordToPost["amounts"] {
  const { sides, record, isIn, fee } = movement;
  if (category.parts.length === 1)
    return fee ? grossAmounts(movement, fee, grossOf(movement)) : mirrorOf(sides, record);
  const side: Side = isIn ? "credit" : "debit";
  const stated = category.parts.slice(0, -1).map(({ amount = 0n }) => amount);
  const value = stated[index];
  if (value !== undefined) return { [side]: typedAt(value, category.at) };
  if (fee) {
    const others = { label: "The other parts of the split", value: sum(stated), at: category.at };
    return grossAmounts(movement, fee, amountOfPart(movement, category, index), others);
  }
  const cells = (of: Side): { field: Sides[Side]; record: number }[] =>
    isFilled(sides[of], record) ? [{ field: sides[of], record }] : [];
  return {
    [side]: sumOf("rest", cells(opposite(side)), cells(side), -sum(stated)),
  };
}

/** Posts the other side of a Bank or Card record to its category, or else to `fallback`. */
export function postOtherSide(movement: Movement, fallback: Account | undefined, poster: Poster): void {
  const { account, record, day, fee } = movement;
  const from: RecordRef = { account, record };
  const at = placeOfRecord(from);
  const category: Category =
    typeof movement.category === "object"
      ? movement.category
      : { at, parts: fallback ? [{ account: fallback, amount: undefined }] : [] };
  const rank = account.rank(record);
  const records = [from];
  const post = (
    { account: to, invoice }: Pick<CategoryPart, "account" | "invoice">,
    amounts: RecordToPost["amounts"],
    origin: PostedOrigin = { kind: "posted", by: "category", at, from },
  ): void => {
    const posted = poster.post({
      account: to,
      origin,
      rank,
      key: account.recordKey(record),
      description: { field: account.fieldAt(STANDARD.Description), record },
      against: account.name,
      invoice,
      amounts,
    });
    if (posted) records.push(posted);
  };
  const isFeeAlone = fee && category.parts.length === 1 && grossOf(movement) === 0n;
  if (!isFeeAlone) category.parts.forEach((part, index) => post(part, amountsOf(movement, category, index)));
  if (fee) {
    const origin = { kind: "posted", by: "category", at, from, isFee: true } as const;
    post({ account: fee.rule.expense }, feeAmounts(fee), origin);
  }
  const ends =
    !isFeeAlone && category.parts.some(({ end }) => end)
      ? [undefined, ...category.parts.map(({ end }) => end)]
      : undefined;
  poster.entries.push({ kind: "category", day, at, rank, records: records.slice(), ends });
}

/** Pay is split as its gross amount and what is kept back, so there the last part reverses on purpose. */
function exceededSplit(movement: Movement, { parts, at }: Category, last: Account, over: Decimal): Finding {
  const meant = splitExceeded(at, last.name, over, placeOfRecord(movement));
  const exceeded: Finding = { ...meant, severity: "warning" };
  if (!movement.isIn) return roleOf(last) === "expense" ? exceeded : meant;
  // An invoice is paid in full, less a discount or a fee. Too large a part is `overpaid`.
  if (parts.slice(0, -1).every(({ invoice }) => invoice)) return meant;
  const isAdded = ({ account, amount = 0n, invoice }: CategoryPart): boolean =>
    !invoice && amount > 0n && ["asset", "expense"].includes(roleOf(account) ?? "");
  const added = parts.some(({ account }) => roleOf(account) === "income") ? parts.filter(isAdded) : [];
  if (added.length === 0) return roleOf(last) === "income" ? exceeded : meant;
  const text = valueToText(movement.account.field("Category")?.get(movement.record));
  const names = added.map(({ account }) => account.name);
  const mended = parseSplit(text).map(({ part, name, amountText }) =>
    amountText !== undefined && names.some((each) => isSameName(each, name))
      ? `${name}:-${amountText.replace(/^\+/, "")}`
      : part,
  );
  return added.some(({ percent }) => percent !== undefined)
    ? exceeded
    : { ...deductionAdded(at, text, mended.join("|"), names), severity: "warning" };
}

/** After calculation: a split whose last part states an amount must add up, and one that does not may overshoot. */
export function checkSplit(movement: Movement, problems: ProblemLog): void {
  const { category, isIn } = movement;
  if (typeof category !== "object") return;
  const { parts, at } = category;
  const size = grossOf(movement) * (isIn ? 1n : -1n);
  // The percentages were taken of a first calculation's amount.
  if (parts.some(({ percent, amount }) => percent !== undefined && amount !== percentOf(size, percent))) {
    const message = `The amount of the record at ${placeText(placeOfRecord(movement))} depends on this split, so no percentage of it can be taken. Type amounts in the split.`;
    return problems.add(badValue(at, message));
  }
  const last = parts.at(-1);
  if (!last || (last.amount === undefined && parts.length === 1)) return;
  const rest = amountOfPart(movement, category, parts.length - 1) * (isIn ? 1n : -1n);
  if (last.amount === undefined) {
    // A link that found nothing has been reported, and leaves no amount to compare with.
    // A credit note is set against the invoices before it.
    if (rest < 0n && (last.invoice?.total ?? 0n) >= 0n && netDebit(movement.sides, movement.record) !== 0n)
      problems.add(exceededSplit(movement, category, last.account, -rest));
  } else if (rest !== last.amount) problems.add(unbalancedSplit(at, last.amount, rest));
}
