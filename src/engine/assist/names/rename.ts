// Plans the renaming of an account, and proves it by building the book as it would be.
import { AUTOMATIC } from "../../bookkeeping/index.ts";
import { type Compilation, compile } from "../../compile.ts";
import {
  accountNameRefusal,
  type CellPlace,
  cellPlaceText,
  cellText,
  isAccountName,
  isCellPlace,
  isRuleNote,
  isSameName,
  type Place,
  placeOf,
  placeText,
  quote,
  rowFinder,
  rowKey,
  singleSpaced,
  tabNamed,
  withEdits,
  type Workbook,
} from "../../language/index.ts";
import type { Account, Ledger } from "../../ledger/index.ts";
import { type CashFlowSection, cashFlowSectionOf, isCash } from "../../planning/index.ts";
import { accountSheetId, balanceNames, LISTS_TAB, nameSheets, STYLE_PREFIX } from "../../report/index.ts";
import { clashKey, groupBy, isTabName, listed, LONGEST_TAB_NAME } from "../../values/index.ts";
import { noteChanges } from "../register/notes.ts";
import { ownFormulas, quotesName, unreadCellsWith, wordsOfFormula } from "./own-formulas.ts";
import { type CellChange, onlyName, respelt } from "./respell.ts";
import { differenceBetween, newProblems } from "./same-figures.ts";

export interface RenameRequest {
  readonly from: string;
  readonly to: string;
}

/** Something that Rename cannot change, or that the user should know before agreeing. */
export interface RenameCaution {
  readonly message: string;
  readonly at?: Place;
}

/** A tab that is named after the account. */
export interface TabRename {
  readonly from: string;
  readonly to: string;
  /** For a tab of the report: the id of the sheet that it shows from now on. */
  readonly sheetId?: string;
}

/** A name for formulas, such as `Checking_Balance`. */
export interface BalanceRename {
  readonly from: string;
  readonly to: string;
  /** A formula in a cell uses the old name. */
  readonly isUsed: boolean;
}

export interface RenamePlan extends RenameRequest {
  readonly kind: "plan";
  readonly edits: readonly CellChange[];
  readonly tabs: readonly TabRename[];
  readonly names: readonly BalanceRename[];
  readonly cautions: readonly RenameCaution[];
}

export interface RenameRefusal {
  readonly kind: "refusal";
  readonly message: string;
}

const refusal = (message: string): RenameRefusal => ({ kind: "refusal", message });

/** Those that an `account` row declares. */
export const renamableAccounts = ({ accounts }: Ledger): Account[] =>
  accounts.filter(({ at }) => at && isCellPlace(at));

function faultOfName(compilation: Compilation, account: Account, to: string): string | undefined {
  if (!isAccountName(to)) return accountNameRefusal(to);
  if (to === account.name) return "That is its name already.";
  if (isSameName(to, account.name)) return undefined;
  if (Object.values(compilation.bookkeeping.business.controls).includes(account))
    return `Invoices and bills find ${quote(account.name)} by its name, so it has to keep it.`;
  const other = compilation.account(to)?.name;
  if (other !== undefined) return `The book has an account ${quote(other)} already. Choose another name.`;
  if (Object.values(AUTOMATIC).some((name) => isSameName(name, to)))
    return `Tallyrow keeps the name ${quote(to)} for an account of its own. Choose another name.`;
  // Those cells would come to mean this account.
  const [use] = respelt(compilation, onlyName(to, account.name));
  return use && `${quote(to)} is in use at ${placeText(use.at)}, where it means something else. Choose another name.`;
}

/** The report's tabs keep a name that the user gave them. A style tab goes with the account that it dresses. */
function tabsOf(workbook: Workbook, { from, to }: RenameRequest, reportTabs: ReadonlyMap<string, string>): TabRename[] {
  const [oldId, newId] = [accountSheetId({ name: from }), accountSheetId({ name: to })];
  const othersThan = (tab: string): string[] => workbook.sheets.map(({ name }) => name).filter((name) => name !== tab);
  const own = [...reportTabs].flatMap(([id, tab]): TabRename[] => {
    const [, part] = id.startsWith(`${oldId}:`) ? id.slice(oldId.length).split(":") : [];
    if (id !== oldId && part === undefined) return [];
    const nameFor = (name: string): string =>
      nameSheets([{ id, name, suffix: part ? ` (${part})` : "" }], { takenNames: othersThan(tab) }).get(id) ?? tab;
    return [{ from: tab, to: nameFor(from) === tab ? nameFor(to) : tab, sheetId: newId + id.slice(oldId.length) }];
  });
  const styleOf = (name: string): string => (STYLE_PREFIX + name).slice(0, LONGEST_TAB_NAME);
  const style = tabNamed(workbook.sheets, styleOf(from))?.name;
  const wanted = [to, own[0]?.to ?? to].map(styleOf).find(isTabName);
  const isFree =
    style !== undefined &&
    wanted !== undefined &&
    !othersThan(style).some((name) => clashKey(name) === clashKey(wanted));
  return isFree ? [...own, { from: style, to: wanted }] : own;
}

/** The defined names that change. Another account's may, where two names differ only in their signs. */
function changedNames(
  before: Ledger,
  after: Ledger,
  used: ReadonlySet<string>,
): (BalanceRename & { account: Account })[] {
  const [old, now] = [balanceNames(before.accounts), balanceNames(after.accounts)];
  return before.accounts.flatMap((account, index) => {
    const twins = now.get(after.accounts[index] ?? account) ?? [];
    return (old.get(account) ?? []).flatMap(({ name: from }, position) => {
      const to = twins[position]?.name ?? from;
      return isSameName(from, to) ? [] : { account, from, to, isUsed: used.has(from.toLowerCase()) };
    });
  });
}

/** The notes of what rules give, and the dropdowns' lists. They go with the other cells, so that one Undo takes back all. */
function paneCells(after: Compilation, file: string, lists: readonly CellPlace[], to: string): CellChange[] {
  const notes = noteChanges(after, file).flatMap(({ sheet, column, cells }) =>
    cells
      .filter(({ was, text }) => isRuleNote(was) && text !== was && text.includes(to))
      .map(({ row, was, text }): CellChange => ({ kind: "set", at: { file, sheet, row, column }, was, value: text })),
  );
  const rowAt = rowFinder(after.book);
  return [
    ...notes,
    ...lists.map((at): CellChange => ({ kind: "set", at, was: cellText(rowAt(at)?.cells[at.column]), value: to })),
  ];
}

/** The cash flow goes by some words in a name, such as Tax. */
function movedCashFlow(before: Compilation, after: Compilation, { from, to }: RenameRequest): RenameCaution[] {
  const sectionIn = (book: Compilation, name: string): CashFlowSection | undefined => {
    const account = book.journal.accounts.find((each) => each.name === name);
    return account && !isCash(account, book.plans.groups) ? cashFlowSectionOf(book, account) : undefined;
  };
  const [was, is] = [sectionIn(before, from), sectionIn(after, to)];
  const message = `In the cash flow, its new name moves it from ${was} to ${is} activities. A cashFlowAs row puts it back.`;
  return was === is ? [] : [{ message }];
}

const MOST_PLACES = 3;

/** One caution for some cells, which leads to the first. */
function cautionAt(places: readonly CellPlace[], word: (where: string) => string): RenameCaution[] {
  return places[0] ? [{ at: places[0], message: word(listed(places.map(cellPlaceText), MOST_PLACES)) }] : [];
}

function otherFiles(
  { book, commands }: Compilation,
  changes: readonly CellChange[],
  { from, to }: RenameRequest,
): RenameCaution[] {
  const workbooks = [...groupBy(changes, ({ at }) => at.file)].flatMap(([file, own]) =>
    cautionAt(
      own.map(({ at }) => at),
      (where) => `${file} names the account at ${where}. Change it there, and pick the file again.`,
    ),
  );
  const unread = commands.flatMap((command): RenameCaution[] => {
    const { spec, row } = command;
    const [folder, at] = [quote(cellText(row.cells[1])), placeOf(command)];
    if (spec.name === "scanBank")
      return [
        {
          at,
          message: `A statement in ${folder} may find its account by its file's name. Rename those that are called after ${quote(from)}, or they make an account of their own.`,
        },
      ];
    return spec.name === "Scan"
      ? [
          {
            at,
            message: `The workbooks in ${folder} are not changed. Where one has ${quote(from)}, type ${quote(to)}.`,
          },
        ]
      : [];
  });
  const templates = (book.attachments ?? []).flatMap(({ kind, path, workbook, status }) => {
    if (kind === "styles" && tabNamed(workbook?.sheets ?? [], from))
      return `${path} has a template named ${quote(from)}. Rename that tab too.`;
    return (kind === "maps" || kind === "styles") && status !== "loaded"
      ? `${path} is not at hand, and may name the account too.`
      : [];
  });
  const absent = book.workbooks
    .filter((workbook) => workbook.unread)
    .map(({ path }) => `${path} is not at hand, and may name the account too.`);
  return [...workbooks, ...unread, ...[...templates, ...absent].map((message) => ({ message }))];
}

/**
 * `file` is the open workbook, read whole and with its formulas. `reportTabs` has the names of its generated tabs, by
 * sheet id. The proof takes it that the user makes the changes that the cautions ask for.
 */
export function planRename(
  compilation: Compilation,
  file: string,
  asked: RenameRequest,
  reportTabs: ReadonlyMap<string, string> = new Map(),
): RenamePlan | RenameRefusal {
  const { book } = compilation;
  const account = renamableAccounts(compilation).find(({ name }) => isSameName(name, asked.from));
  const workbook = book.workbooks.find(({ path }) => path === file);
  if (!account?.at || !workbook) return refusal(`No "account" row declares ${quote(asked.from)}.`);
  if (account.at.file !== file)
    return refusal(`${quote(account.name)} is declared in ${account.at.file}. Rename it there.`);
  const request = { from: account.name, to: singleSpaced(asked.to.trim()) };
  const { from, to } = request;
  const fault = faultOfName(compilation, account, to);
  if (fault) return refusal(fault);
  const leftover = isSameName(from, to) ? undefined : reportTabs.get(accountSheetId({ name: to }));
  if (leftover !== undefined)
    return refusal(`The report still has the tab ${quote(leftover)} of an account that is gone. Build it first.`);

  const changes = respelt(compilation, onlyName(from, to));
  const after = compile(withEdits(book, changes));
  const difference = differenceBetween(compilation, after);
  if (difference) return refusal(difference);

  const rowAt = rowFinder(book);
  const byWay = groupBy(changes, ({ at }) =>
    at.file !== file ? "elsewhere" : rowAt(at)?.formulas?.[at.column] ? "formula" : "typed",
  );
  const calculated = (byWay.get("formula") ?? []).map(({ at }) => at);
  const declaration = rowKey(account.at);
  if (calculated.some((at) => rowKey(at) === declaration))
    return refusal(
      `A formula gives the account its name, at ${placeText(account.at)}. Change what that formula reads.`,
    );

  const formulas = ownFormulas(workbook);
  const used = new Set([...new Set(formulas.map(({ text }) => text))].flatMap(wordsOfFormula));
  const names = changedNames(compilation, after, used);
  const disturbed = names.find((name) => name.account !== account && (name.isUsed || used.has(name.to.toLowerCase())));
  if (disturbed)
    return refusal(
      `In your formulas, ${disturbed.from} would no longer be the balance of ${quote(disturbed.account.name)}. Choose another name.`,
    );

  const unread = unreadCellsWith(compilation, workbook, from);
  const lists = unread.filter(({ sheet }) => sheet === LISTS_TAB);
  const isListed = new Set(calculated.map(cellPlaceText));
  const quoting = formulas.filter((formula) => quotesName(formula, from) && !isListed.has(cellPlaceText(formula.at)));
  const warnings = newProblems(compilation, after, "warning");
  // Neither Excel nor a build minds the case of a name.
  const left = isSameName(from, to)
    ? []
    : [
        ...cautionAt(
          calculated,
          (where) =>
            `A formula gives the name at ${where}, and is not changed. See that it gives ${quote(to)} afterwards.`,
        ),
        ...cautionAt(
          quoting.map(({ at }) => at),
          (where) =>
            `Your formula has the text ${quote(from)} at ${where}. Change it, or it will find nothing in the next report.`,
        ),
        ...cautionAt(
          unread.filter(({ sheet }) => sheet !== LISTS_TAB),
          (where) =>
            `${quote(from)} also stands at ${where}, which the book does not read. Change it there if a formula looks it up.`,
        ),
        ...otherFiles(compilation, byWay.get("elsewhere") ?? [], request),
      ];
  return {
    kind: "plan",
    ...request,
    edits: [...(byWay.get("typed") ?? []), ...paneCells(after, file, lists, to)],
    tabs: tabsOf(workbook, request, reportTabs),
    names: names.filter((name) => name.account === account).map(({ from, to, isUsed }) => ({ from, to, isUsed })),
    cautions: [
      ...left,
      ...movedCashFlow(compilation, after, request),
      ...warnings.map(({ at, message }) => ({ at, message: `It brings a warning: ${message}` })),
    ],
  };
}
