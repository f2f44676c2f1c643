import { type Place, placeOf } from "../language/index.ts";
import { type Decimal, valueToText } from "../values/index.ts";
import type { CellRef, CopySource, Field, JoinedOrigin, RecordRef, Source, Sum, TypedAmount } from "./model.ts";
import { isDatePart, isDerived, STANDARD } from "./types.ts";

/** What a cell of the report shows, in a form that Explain can take apart. */
export type Figure =
  | { readonly kind: "cell"; readonly cell: CellRef }
  /** An amount typed in a setting: an initial value, a budget. */
  | ({ readonly kind: "typed" } & TypedAmount)
  | {
      readonly kind: "total";
      readonly label: string;
      readonly value: Decimal;
      /** How the terms give the value, where they are not simply added up. */
      readonly method?: string;
      terms(): readonly Term[];
    };

export interface Term {
  readonly sign: 1 | -1;
  readonly figure: Figure;
}

export function sumOf(of: Sum["of"], plus: readonly CellRef[], minus: readonly CellRef[] = [], constant = 0n): Sum {
  const isDeferred = [plus, minus].some((cells) => cells.some(({ field, record }) => field.isDeferred(record)));
  return { kind: "sum", of, constant, plus, minus, isDeferred };
}

/** The cells that a source reads. */
export function inputsOf(source: Source): readonly CellRef[] {
  switch (source.kind) {
    case "typed":
      return [];
    case "link":
      return source.target ? [source.target] : [];
    case "copy":
      return [source.from];
    case "sum":
      return [...source.plus, ...source.minus];
    case "merge":
      return source.parts.flatMap(inputsOf);
  }
}

/** The row or line that a record goes back to, through any copies and joins. */
export function placeOfRecord(start: RecordRef): Place {
  for (let ref = start; ;) {
    const origin = ref.account.origin(ref.record);
    if (origin.kind === "typed") return placeOf(origin.typedIn);
    if (origin.kind === "statement" || origin.kind === "posted") return origin.at;
    const earlier = origin.kind === "copied" ? origin : (origin.first ?? origin.second);
    if (!earlier) return placeOf(origin.command);
    ref = earlier;
  }
}

/** The filled cells of a join's two records that are routed to a field. */
export function joinedCells(origin: JoinedOrigin, field: Field): CellRef[] {
  const route = origin.routes.get(field);
  const filled = (fields: readonly Field[] = [], ref?: RecordRef): CellRef[] =>
    ref
      ? fields
          .filter((from) => from.isDeferred(ref.record) || from.get(ref.record) !== undefined)
          .map((from) => ({ field: from, record: ref.record }))
      : [];
  return [...filled(route?.first, origin.first), ...filled(route?.second, origin.second)];
}

/**
 * Where a cell's value comes from: its formula, or a source. A value that was copied as it was typed has no source of
 * its own, to save memory, so this works one out from its record's origin. Nothing for a derived or an untyped cell.
 */
export function sourceOf({ field, record }: CellRef): Source | "formula" | undefined {
  const stored = field.sources?.get(record);
  if (stored || isDerived(field.index)) return stored;
  if (field.formula) return "formula";
  const origin = field.account.origin(record);
  const copy = (from: Field | undefined, of: number): CopySource | undefined =>
    from && { kind: "copy", from: { field: from, record: of } };
  if (origin.kind === "copied") return copy(origin.account.field(field.name), origin.record);
  if (origin.kind === "joined") {
    const [first] = joinedCells(origin, field);
    return first && copy(first.field, first.record);
  }
  if (origin.kind !== "typed") return { kind: "typed", as: "entry", at: origin.at };
  const isBorrowed = isDatePart(field.index) && field.index !== STANDARD.SeqNumber;
  if (origin.lender && isBorrowed) return copy(origin.lender.account.fieldAt(field.index), origin.lender.record);
  const column = origin.layout.indexOf(field);
  return column < 0 ? undefined : { kind: "typed", as: "entry", at: placeOf(origin.typedIn, column) };
}

/** The cell in which a value was typed, through any links and copies; for a calculated value, its record's row. */
export function placeOfValue(start: CellRef): Place {
  for (let cell = start; ;) {
    const source = sourceOf(cell);
    if (typeof source === "object" && source.kind === "typed") return source.at;
    const isFollowed = typeof source === "object" && !cell.field.isInError(cell.record);
    const [input] = isFollowed ? inputsOf(source) : [];
    if (!input) return placeOfRecord({ account: cell.field.account, record: cell.record });
    cell = input;
  }
}

/** `Checking 2026.03.05.0001`, or with a user key, `Cards North|10`. */
export function describeRecord({ account, record }: RecordRef): string {
  return `${account.name} ${account.keyText(record)}`.trim();
}

export const describeCell = ({ field, record }: CellRef): string =>
  `${field.name} of ${describeRecord({ account: field.account, record })}`;

export const descriptionOf = ({ account, record }: RecordRef): string =>
  valueToText(account.fieldAt(STANDARD.Description).get(record));
