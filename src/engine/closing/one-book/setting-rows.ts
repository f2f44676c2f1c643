import { isInRow } from "../../assist/index.ts";
import { roleOf, type ScheduleOutcome } from "../../bookkeeping/index.ts";
import type { Compilation } from "../../compile.ts";
import {
  asOneWord,
  cellText,
  type Command,
  type CommandSpec,
  entryRank,
  firstRepeatedColumn,
  isCellPlace,
  isName,
  isSameName,
  placeOf,
  rankOf,
  splitParts,
  type Tab,
} from "../../language/index.ts";
import {
  type Account,
  type BankStatement,
  builtInType,
  DETAIL_FIELDS,
  type Field,
  IMPORT_FIELDS,
  INVOICE_NUMBER,
  isDerived,
  STANDARD,
  statementRow,
  TAX,
} from "../../ledger/index.ts";
import { type Cells, exactCell, switchedOff } from "./record-rows.ts";
import type { RecordsAndEntries } from "./records-and-entries.ts";

export const SETTING_TABS = {
  sheetTypes: "Types",
  sheetAccounts: "Accounts and their headers",
  sheetSettings: "Settings, rules and plans",
  sheetCopies: "Copies and joins",
  sheetFormats: "Formats",
} as const;

export type SettingTab = keyof typeof SETTING_TABS;

export interface SettingRow {
  readonly tab: SettingTab;
  readonly cells: Cells;
  /** Nothing for a row that stands for what a statement brought. */
  readonly command?: Command;
  /** For a `statement` row that stands for a scanned file. */
  readonly statement?: BankStatement;
}

const TAB_BY_TRAIT: Record<CommandSpec["oneBook"], SettingTab | undefined> = {
  types: "sheetTypes",
  accounts: "sheetAccounts",
  settings: "sheetSettings",
  copies: "sheetCopies",
  formats: "sheetFormats",
  comment: "sheetSettings",
  records: undefined,
};

/** Whether a field comes back by itself, with the rows that fill it. */
function isGainedByMention({ bookkeeping: { business } }: Compilation, { name, account }: Field): boolean {
  if (name === INVOICE_NUMBER && Object.values(business.controls).includes(account)) return true;
  const isDetail = DETAIL_FIELDS.includes(name) || (name === TAX && business.codes.accounts.size > 0);
  return IMPORT_FIELDS.includes(name) || (account.type.builtIn !== undefined && isDetail);
}

function fieldCell(field: Field, isInherited: boolean): string {
  const { formula, statedPosition, isHidden } = field;
  const calculation =
    formula && !isInherited && `${formula.restartsWithKey ? "g" : "c"}${formula.step ?? ""}=${formula.text}`;
  return [field.name, calculation, isHidden && "h=yes", statedPosition !== undefined && `i=${statedPosition}`]
    .filter(Boolean)
    .join("|");
}

/** A `type` row for an account whose fields a statement or a map gave it, unless the book has that type already. */
function ownTypeRow(compiled: Compilation, account: Account, taken: readonly string[]): Cells | undefined {
  const { types } = compiled;
  const hasMore = account.fields.slice(account.type.fields.length).some((field) => !isGainedByMention(compiled, field));
  if (types.includes(account.type) && !hasMore) return undefined;
  const word = asOneWord(account.name);
  let name = isName(word) ? `${word}Type` : `Type${word}`;
  while ([...types.map((type) => type.name), ...taken].some((each) => isSameName(each, name))) name += "_";
  const { builtIn } = account.type;
  const inherited = builtIn ? builtInType(builtIn).fields.length : 0;
  const isStated = (field: Field): boolean =>
    field.index > STANDARD.Marker || isDerived(field.index) || !field.isHidden || field.index === STANDARD.Marker;
  return [
    "type",
    builtIn ? `${name}|is=${builtIn}` : name,
    ...account.fields.filter(isStated).map((field) => fieldCell(field, field.index < inherited)),
  ];
}

/** The rows that declare what statements and maps brought, so that the OneBook needs neither. */
function importedSettings(compiled: Compilation, typeRows: ReadonlyMap<Account, Cells>): SettingRow[] {
  const automatic = Object.values(compiled.bookkeeping.automatic ?? {});
  const typedOpenings = compiled.commands.filter(({ spec }) => spec.name === "setInitValue");
  return compiled.accounts.flatMap((account) => {
    const rows: SettingRow[] = [];
    const typeRow = typeRows.get(account);
    if (typeRow) rows.push({ tab: "sheetTypes", cells: typeRow });
    // To declare ValueChanges would start double entry.
    const isLeftToValues = !compiled.journal.keepsDoubleEntry && roleOf(account) === "equity";
    if (!account.at && !automatic.includes(account) && !isLeftToValues) {
      rows.push({
        tab: "sheetAccounts",
        cells: ["account", account.name, typeName(account, typeRow), undefined, account.description || undefined],
      });
    }
    for (const field of account.fields) {
      const isTyped =
        field.initial && typedOpenings.some((command) => field.initial && isInRow(field.initial.at, placeOf(command)));
      if (field.initial && !isTyped)
        rows.push({
          tab: "sheetSettings",
          cells: ["setInitValue", account.name, field.name, exactCell(field.initial.value)],
        });
      if (IMPORT_FIELDS.includes(field.name) && !account.isTarget) {
        rows.push({
          tab: "sheetFormats",
          cells: ["hideTheField", account.name, field.name, field.isHidden ? "yes" : "no"],
        });
      }
    }
    return rows;
  });
}

const typeName = (account: Account, typeRow: Cells | undefined): string =>
  typeRow ? (splitParts(cellText(typeRow[1]))[0] ?? "") : account.type.name;

/** The `schedule` rows that stand after a record or a table, and so cannot go to the top with the other settings. */
export function schedulesAmongRecords(
  { bookkeeping, tables }: Compilation,
  items: RecordsAndEntries,
): ScheduleOutcome[] {
  const first = Math.min(
    items.all.find(({ content }) => content.kind !== "made")?.rank ?? Infinity,
    ...tables.map(({ tab }) => entryRank(tab, 0)),
  );
  return bookkeeping.schedules.filter(({ command }) => rankOf(command) > first);
}

/** Every row of the book but its records and entries. Rows about files stay as comments: the OneBook stands alone. */
export function settingRows(
  compiled: Compilation,
  items: RecordsAndEntries,
  tabNames: ReadonlyMap<Tab, string>,
): SettingRow[] {
  const elsewhere = new Set(schedulesAmongRecords(compiled, items).map(({ command }) => command));
  const typeRows = new Map<Account, Cells>();
  for (const account of compiled.accounts) {
    const row = ownTypeRow(
      compiled,
      account,
      [...typeRows].map((each) => typeName(...each)),
    );
    if (row) typeRows.set(account, row);
  }
  const typed = compiled.commands.flatMap((command): SettingRow[] => {
    const { spec, row } = command;
    const tab = TAB_BY_TRAIT[spec.oneBook];
    if (!tab || elsewhere.has(command)) return [];
    const table = compiled.tables.find((each) => each.command === command);
    if (table) return [{ tab, command, cells: Object.assign([], row.cells, { 1: tabNames.get(table.tab) }) }];
    // On a repeat tab a Repeat row is a mistake, and must not begin to work.
    const isOff =
      spec.oneBook === "comment" || (command.tab.isRepeat && spec.group === "Records" && spec.kind === "setting");
    const account = spec.name === "account" ? compiled.account(cellText(row.cells[1])) : undefined;
    const typeRow = account && typeRows.get(account);
    const cells = typeRow ? Object.assign([], row.cells, { 2: typeName(account, typeRow) }) : row.cells;
    // The month tabs that an earlier closing kept are not here under their names.
    if (spec.name === "closedThrough") return [{ tab, command, cells: cells.slice(0, firstRepeatedColumn(spec)) }];
    return [{ tab, command, cells: isOff ? switchedOff(cells) : cells }];
  });
  const scanned = compiled.statements.flatMap((statement): SettingRow[] =>
    isCellPlace(statement.at) ? [] : [{ tab: "sheetSettings", cells: statementRow(statement), statement }],
  );
  return [...typed, ...scanned, ...importedSettings(compiled, typeRows)];
}
