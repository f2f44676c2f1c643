import type { ReactNode } from "react";
import type { CategoryChoices, CategoryType } from "../../engine/index.ts";
import { Picker } from "../parts/inputs.tsx";

const TYPES: readonly { value: CategoryType; label: string }[] = [
  { value: "Expense", label: "Expense: spending, or its refund" },
  { value: "Income", label: "Income: money that you earn" },
  { value: "Asset", label: "Asset: something you own or lent" },
  { value: "Liability", label: "Liability: a loan or other debt" },
  { value: "Equity", label: "Equity: the owner’s own money" },
];

/** The categories that every book with double entry has. */
export const BUILT_IN_CATEGORY = { transfers: "Transfers", ignore: "Ignore" } as const;

/** In a book with invoices or bills, `#101` names one. */
export const isReference = (name: string, { openItems }: CategoryChoices): boolean =>
  openItems !== undefined && name.startsWith("#");

/** The category that a typed name means, and whether the book has yet to get it. */
export function categoryNamed(typed: string, choices: CategoryChoices): { name: string; isNew: boolean } {
  const name = typed.trim().replace(/\s+/g, " ");
  const known = [...choices.categories, ...choices.ownAccounts].map(({ value }) => value);
  const found = [...known, ...Object.values(BUILT_IN_CATEGORY)].find(
    (each) => each.toLowerCase() === name.toLowerCase(),
  );
  return { name: found ?? name, isNew: found === undefined && name !== "" && !isReference(name, choices) };
}

interface TypePickerProps {
  readonly name: string;
  readonly type: CategoryType;
  readonly onChange: (type: CategoryType) => void;
}

export function TypePicker({ name, type, onChange }: TypePickerProps): ReactNode {
  return (
    <Picker
      label={`Type of the new category ${name}`}
      value={type}
      options={TYPES}
      onChange={(chosen) => onChange(TYPES.find(({ value }) => value === chosen)?.value ?? type)}
    />
  );
}
