import type { CellPlace } from "../../language/index.ts";
import type { Value } from "../../values/index.ts";
import type { ColumnRole, StatementChoices } from "../model.ts";
import type { IntoFields } from "../preview-model.ts";

/** A cell of a map. */
export interface Said {
  readonly text: string;
  readonly value: Value;
  readonly at: CellPlace;
}

/** `FormatDetail`, less what is a choice or a column. */
export interface LineFormat {
  readonly dateSeparator: string;
  readonly dateParts?: number;
  readonly yearIndex?: number;
  readonly stripStart: string;
  readonly stripEnd: string;
  readonly delimiter: string;
  readonly edge: string;
  readonly edgeReplacement: string;
}

export interface SummaryField {
  readonly name: Said;
  readonly keys: readonly string[];
  /** From 1. */
  readonly which: number;
  readonly cell?: number;
}

export interface Update {
  readonly source: "summary" | "transaction";
  readonly account: Said;
  readonly condition: Said;
  readonly tests: readonly (readonly [field: string, value: string])[];
  readonly pairs: readonly (readonly [field: Said, value: Said])[];
}

/** A `csv-PREFIX` or `text-PREFIX` tab. */
export interface BankMap {
  readonly name: string;
  /** Of the workbook that holds it. */
  readonly file: string;
  readonly prefix: string;
  extension: string;
  account?: Said;
  /** As in `type`, or `<Header>`. */
  fields: Said[];
  summaryAccount?: Said;
  readonly addedFields: Said[];
  readonly initialValues: { readonly account: Said; readonly field: Said; readonly amount: Said }[];
  format?: LineFormat;
  header?: {
    readonly replaces: boolean;
    readonly at: CellPlace;
    readonly names?: readonly string[];
    readonly file?: string;
  };
  beginning?: Said;
  ending?: Said;
  readonly columns: { readonly role: ColumnRole; readonly column: Said }[];
  choices: StatementChoices;
  into?: IntoFields & { readonly at: CellPlace };
  readonly summaryFields: SummaryField[];
  readonly updates: Update[];
  /** A row that bears on how the file is read cannot be understood, so no file is read with it. */
  isBroken: boolean;
}
