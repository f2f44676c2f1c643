import { asOneWord, type Cell, type FieldDeclaration, nameKey, valueToCell } from "../../language/index.ts";
import {
  type Account,
  BANK_CATEGORY,
  BANK_SHEET,
  IMPORT_ID,
  type Ledger,
  METHOD_COLUMN,
  POSTED_ON,
  STATEMENT_ID,
  statementRow,
} from "../../ledger/index.ts";
import { cleanTabName, cutTabName, groupBy } from "../../values/index.ts";
import type { Addition } from "../preview-model.ts";
import type { NewRecord } from "./new-record.ts";
import type { ImportPlan, InitialValue } from "./plan.ts";

const KEY_FIELDS = ["Year", "Month", "Date", "SeqNumber"];

function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  return name;
}

/** A type row is needed for fields of its own, and where the book has its own type named Bank or Card. */
function declarationRows(account: Account, fields: readonly FieldDeclaration[], ledger: Ledger): Cell[][] {
  const { name, type } = account;
  if (fields.length === 0 && ledger.types.includes(type)) return [["account", name, type.name]];
  const typeName = unusedName(`${asOneWord(name).replace(/^\P{L}+/u, "")}Type`, (each) =>
    ledger.types.some((known) => nameKey(known.name) === nameKey(each)),
  );
  return [
    ["type", type.builtIn ? `${typeName}|is=${type.builtIn}` : typeName, ...fields.map(({ text }) => text)],
    ["account", name, typeName],
  ];
}

function fieldNames(account: Account, records: readonly NewRecord[]): string[] {
  const used = new Set(
    records.flatMap(({ values }) => values.flatMap(([name, value]) => (value === undefined ? [] : [nameKey(name)]))),
  );
  const money = records.find((record) => record.money)?.money;
  // Money in and money out always follow Description. The empty Category is there for the user to fill.
  const first = money ? [account.field("Description"), money.plus, money.minus, account.field("Category")] : [];
  const fields = [...new Set([...first, ...account.fields.filter(({ name }) => used.has(nameKey(name)))])];
  const gained = [BANK_CATEGORY, POSTED_ON].filter((name) => used.has(nameKey(name)) && !account.field(name));
  return [
    ...KEY_FIELDS,
    ...fields.flatMap((field) => (field && !field.formula ? [field.name] : [])),
    ...gained,
    IMPORT_ID,
    STATEMENT_ID,
  ];
}

/** The rows go under the header of an earlier import if that has their fields, and else under a new one. */
function recordRows(account: Account, records: readonly NewRecord[], ledger: Ledger): Cell[][] {
  if (records.length === 0) return [];
  const wanted = fieldNames(account, records);
  const headers = ledger.headers.filter((header) => header.account === account);
  const namesIn = (header: (typeof headers)[number]): string[] =>
    Array.from(header.layout.slice(METHOD_COLUMN + 1), (field) => field?.name ?? "");
  const earlier = headers.find((header) =>
    wanted.every((name) => namesIn(header).map(nameKey).includes(nameKey(name))),
  );
  const method =
    earlier?.method ??
    unusedName("Imported", (name) => headers.some((header) => nameKey(header.method) === nameKey(name)));
  const names = earlier ? namesIn(earlier) : wanted;
  const keys = names.map(nameKey);
  const rows = records
    .toSorted((left, right) => left.day - right.day)
    .map(({ key, values, importId, stamp }): Cell[] => {
      const cells = new Map<string, Cell>([
        ...KEY_FIELDS.map(
          (name, part) => [nameKey(name), /^\d+$/.test(key[part] ?? "") ? Number(key[part]) : key[part]] as const,
        ),
        ...values.map(([name, value]) => [nameKey(name), valueToCell(value)] as const),
        [nameKey(IMPORT_ID), importId],
        [nameKey(STATEMENT_ID), stamp],
      ]);
      return ["AddRecord", account.name, method, ...keys.map((name) => cells.get(name))];
    });
  return earlier ? rows : [["AddHeader", account.name, method, ...names], ...rows];
}

export interface ImportChanges {
  readonly plan: ImportPlan;
  readonly initialValues: readonly InitialValue[];
  /** The accounts that the book lacks, each with the fields that its type adds. */
  readonly made: ReadonlyMap<Account, readonly FieldDeclaration[]>;
}

/** Makes an account's new lines rows of a table. Nothing where none can take all that they hold. */
export type LineTaker = (account: Account, records: readonly NewRecord[]) => Addition | undefined;

/** For the commands that go with lines in a table. */
const STATEMENTS_SHEET = `${BANK_SHEET}Statements`;

export function additionsOf({ plan, initialValues, made }: ImportChanges, ledger: Ledger, take: LineTaker): Addition[] {
  const records = groupBy(plan.records, ({ account }) => account);
  const statements = groupBy(plan.statements.values(), ({ account }) => account);
  return [...new Set([...records.keys(), ...statements.keys()])].flatMap((account): Addition[] => {
    const initials = new Map(
      initialValues.flatMap(({ field, value }) => (field.account === account ? [[field.name, value]] : [])),
    );
    const fields = made.get(account);
    const own = records.get(account) ?? [];
    const before = [
      ...(fields ? declarationRows(account, fields, ledger) : []),
      ...[...initials].map(([field, value]) => ["setInitValue", account.name, field, valueToCell(value)]),
    ];
    // A statement's row comes last, so that an import that is cut short claims nothing that it did not add.
    const after = (statements.get(account) ?? []).map(statementRow);
    const on = (sheet: string, rows: Cell[][]): Addition => ({ account: account.name, sheet, rows });
    const lines = take(account, own);
    if (lines)
      return [on(STATEMENTS_SHEET, before), lines, on(STATEMENTS_SHEET, after)].filter(({ rows }) => rows.length > 0);
    const sheet = cleanTabName(cutTabName(BANK_SHEET + account.name).trimEnd());
    return [on(sheet, [...before, ...recordRows(account, own, ledger), ...after])];
  });
}
