import {
  badFormula,
  type CellPlace,
  type FieldDeclaration,
  type Finding,
  type FormulaDeclaration,
  nameKey,
  readFieldDeclaration,
} from "../language/index.ts";
import { compileExpression, type Evaluate, type FieldUse } from "./compile-formula.ts";
import { calculatedStandardField, duplicateName, unknownField } from "./problems/names.ts";

/** The standard fields, by index. A field's index is also its natural position. */
export const STANDARD = {
  KeyField: 0,
  DateSeqAsKey: 1,
  Description: 2,
  Status: 3,
  Year: 4,
  Month: 5,
  Date: 6,
  SeqNumber: 7,
  Marker: 8,
} as const;

export const isDerived = (field: number): boolean => field <= STANDARD.DateSeqAsKey;
export const isDatePart = (field: number): boolean => field >= STANDARD.Year && field <= STANDARD.SeqNumber;

export interface Formula extends FormulaDeclaration {
  readonly evaluate: Evaluate;
  readonly uses: readonly FieldUse[];
  /** It reads its own field in the record before, as a running balance does. */
  readonly isRunning: boolean;
  /** The cell that declares it, and that cell's text. Nothing for a built-in type's. */
  readonly source: { readonly at: CellPlace; readonly text: string } | undefined;
}

export interface TypeField {
  readonly name: string;
  isHidden: boolean;
  /** From `i=`. */
  position: number | undefined;
  formula: Formula | undefined;
}

export const BUILT_IN_NAMES = ["Bank", "Card", "Asset", "Liability", "Equity", "Income", "Expense"] as const;
export type BuiltInName = (typeof BUILT_IN_NAMES)[number];

export interface AccountType {
  readonly name: string;
  readonly fields: readonly TypeField[];
  /** The built-in type that it is or extends, which gives it a meaning in double entry. */
  readonly builtIn: BuiltInName | undefined;
  /** The first free cell of its row, where another field can be declared. */
  readonly end?: CellPlace;
  /** Field names that were reported as wrong, so that rows which use them add no problem. */
  readonly brokenFields?: ReadonlySet<string>;
}

type Reporter = (finding: Finding) => void;

const STANDARD_FIELDS: readonly TypeField[] = Object.entries(STANDARD).map(([name, index]) => ({
  name,
  isHidden: isDatePart(index),
  position: undefined,
  formula: undefined,
}));

/** The fields of `base`, or else the standard ones, with these declared on top. */
export function buildFields(
  base: AccountType | undefined,
  declarations: readonly FieldDeclaration[],
  report: Reporter,
  brokenFields: ReadonlySet<string> = new Set(),
): TypeField[] {
  const fields = (base?.fields ?? STANDARD_FIELDS).map((field) => ({ ...field }));
  const indexes = new Map(fields.map((field, index) => [nameKey(field.name), index]));
  const declared = new Map<TypeField, FieldDeclaration>();
  for (const declaration of declarations) {
    const index = indexes.get(nameKey(declaration.name)) ?? fields.length;
    indexes.set(nameKey(declaration.name), index);
    const field = (fields[index] ??= {
      name: declaration.name,
      isHidden: false,
      position: undefined,
      formula: undefined,
    });
    const first = declared.get(field);
    if (first) {
      if (nameKey(first.text) !== nameKey(declaration.text))
        report(duplicateName(declaration.at, "field", first.name, first.at));
      continue;
    }
    declared.set(field, declaration);
    field.isHidden = declaration.isHidden ?? false;
    field.position = declaration.position;
  }
  for (const [field, declaration] of declared) {
    const formula = compileFormula(declaration, { fields, indexes, brokenFields }, report);
    field.formula = formula ?? field.formula;
  }
  return fields;
}

interface FieldNames {
  readonly fields: readonly TypeField[];
  readonly indexes: ReadonlyMap<string, number>;
  readonly brokenFields: ReadonlySet<string>;
}

function compileFormula(declaration: FieldDeclaration, names: FieldNames, report: Reporter): Formula | undefined {
  const { formula, at, text } = declaration;
  if (!formula) return undefined;
  const own = names.indexes.get(nameKey(declaration.name)) ?? 0;
  const faults: (Finding | undefined)[] = [];
  if (isDerived(own) || isDatePart(own) || own === STANDARD.Marker)
    faults.push(calculatedStandardField(at, declaration.name));
  if (names.fields[own]?.formula)
    faults.push(badFormula(at, `the built-in type already calculates ${declaration.name}`));
  const uses: FieldUse[] = [];
  const evaluate = compileExpression(formula.expression, (word = declaration.name, as) => {
    const field = names.indexes.get(nameKey(word));
    if (field === undefined) {
      const isReported = names.brokenFields.has(nameKey(word));
      faults.push(isReported ? undefined : unknownField({ at, word, cellText: text }, "This type", names.fields));
    } else if (isDerived(field) && as !== "text") faults.push(badFormula(at, `${word} is not a number`));
    else uses.push({ field, as });
    return field ?? 0;
  });
  if (faults[0]) report(faults[0]);
  if (faults.length > 0) return undefined;
  const isRunning = uses.some((use) => use.as === "previous" && use.field === own);
  return { ...formula, evaluate, uses, isRunning, source: at === NOWHERE ? undefined : { at, text } };
}

const NOWHERE: CellPlace = { file: "", sheet: "", row: 0, column: 0 };

function builtIn(name: BuiltInName, amounts: string, net: string): AccountType {
  const fail = (finding: Finding): never => {
    throw new Error(`The built-in type ${name} has the problem ${finding.code}`);
  };
  const declarations = `KeyField|h=yes Marker|h=yes ${amounts} Net|c=${net} Balance|c=PREV+Net`
    .split(" ")
    .flatMap((text) => readFieldDeclaration(text, NOWHERE, fail) ?? []);
  return { name, builtIn: name, fields: buildFields(undefined, declarations, fail) };
}

const builtInTypes = new Map<BuiltInName, AccountType>();

export function builtInType(name: BuiltInName): AccountType {
  const isMoney = name === "Bank" || name === "Card";
  const [debit, credit] = isMoney ? ["Plus", "Minus"] : ["Debit", "Credit"];
  const amounts = `${debit} ${credit} ${isMoney ? "Category" : "Against"}`;
  const type =
    builtInTypes.get(name) ?? builtIn(name, amounts, growsByDebit(name) ? `${debit}-${credit}` : `${credit}-${debit}`);
  builtInTypes.set(name, type);
  return type;
}

/** Whether a debit raises the Balance of such an account. */
export const growsByDebit = (name: BuiltInName): boolean => name === "Bank" || name === "Asset" || name === "Expense";

export const findBuiltIn = (word: string): BuiltInName | undefined =>
  BUILT_IN_NAMES.find((name) => nameKey(name) === nameKey(word));
