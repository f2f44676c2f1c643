// Where rows use a name that the book lacks, the slip may be in the one row that should have declared it.
import {
  type Book,
  type Cell,
  cellPlaceText,
  cellText,
  changeCell,
  type Edit,
  filledColumns,
  findCommand,
  finding,
  type Finding,
  type Fix,
  isBlank,
  isCommandSheet,
  isName,
  isSameName,
  type LackedName,
  nameKey,
  nearestName,
  placeOf,
  placeText,
  quote,
  rowKey,
  shiftOf,
  splitParts,
  toProblem,
  withEdits,
  withRow,
  withTab,
  type Wording,
} from "../../language/index.ts";
import { counted, groupBy } from "../../values/index.ts";
import type { Draft } from "../draft.ts";
import { METHOD_COLUMN } from "../records/headers.ts";
import { shiftedCommand, shiftedTabs } from "./stray-rows.ts";
import { unreadSheet, unreadTabs } from "./unread-tabs.ts";

const keyOf = ({ kind, word, owner }: LackedName): string =>
  `${kind} ${nameKey(word)} ${kind === "method" ? nameKey(owner ?? "") : ""}`;

/** The rows that use one name that is not declared. */
interface Uses {
  readonly lacks: LackedName;
  readonly findings: readonly Finding[];
}

/** A name that a row declares, and its cell. */
interface DeclaredName extends LackedName {
  readonly column: number;
}

function namesDeclaredBy(cells: readonly Cell[]): DeclaredName[] {
  const word = (column: number): string => splitParts(cellText(cells[column]))[0] ?? "";
  const name = findCommand(word(0))?.name;
  if (name === "account") return [{ kind: "account", word: word(1), column: 1 }];
  if (name === "AddHeader")
    return [{ kind: "method", word: word(METHOD_COLUMN), owner: word(1), column: METHOD_COLUMN }];
  if (name !== "type") return [];
  const fields = filledColumns(cells, 2).map((column): DeclaredName => ({
    kind: "field",
    word: word(column),
    owner: word(1),
    column,
  }));
  return [{ kind: "type", word: word(1), column: 1 }, ...fields];
}

const usedBy = ({ lacks, findings }: Uses): string =>
  `${counted(findings.length, "cell uses", "cells use")} ${quote(lacks.word)}, which no row declares`;

/** In how many cells of the book each of these words stands. */
function wordCounter({ book }: Draft, words: readonly string[]): (word: string) => number {
  const counts = new Map(words.map((word) => [nameKey(word), 0]));
  const sheets = book.workbooks.flatMap((workbook) =>
    workbook.sheets.filter((sheet) => isCommandSheet(sheet) || sheet.isTable),
  );
  for (const { cells } of sheets.flatMap(({ rows }) => rows))
    for (const column of filledColumns(cells)) {
      const cell = cells[column];
      const parts = typeof cell === "string" ? [...cell.split(/[|#:]/), ...cell.split(/[^\p{L}\p{M}\d_]+/u)] : [];
      for (const word of new Set(parts.map((part) => nameKey(part.trim())))) {
        const count = counts.get(word);
        if (count !== undefined) counts.set(word, count + 1);
      }
    }
  return (word) => counts.get(nameKey(word)) ?? 0;
}

const CODES = {
  account: "unknown-account",
  type: "unknown-type",
  field: "unknown-field",
  method: "missing-header",
} as const;

/** A declaration is misspelt if nothing else in the book has its spelling, and several cells have one like it. */
function misspeltDeclarations(draft: Draft, open: readonly Uses[]): Map<Uses, Finding> {
  const declared = draft.parsed
    .named("account", "type", "AddHeader")
    .flatMap((command) => namesDeclaredBy(command.row.cells).map((name) => ({ ...name, command })));
  const suspects = open.flatMap((uses) => {
    const { kind, word, owner } = uses.lacks;
    const kin = declared.filter(
      (name) => name.kind === kind && (owner === undefined || isSameName(name.owner ?? "", owner)),
    );
    return kin
      .filter(
        (name) => !isSameName(name.word, word) && nearestName(name.word, [word], word.length > 3 ? 2 : 1) !== undefined,
      )
      .map((name) => ({ uses, name }));
  });
  if (suspects.length === 0) return new Map();
  const countOf = wordCounter(
    draft,
    suspects.flatMap(({ uses, name }) => [uses.lacks.word, `${uses.lacks.word}s`, name.word]),
  );
  // The account Invoices speaks for the type Invoice.
  const isAtFault = ({ uses: { lacks }, name }: (typeof suspects)[number]): boolean =>
    countOf(name.word) === 1 &&
    countOf(lacks.word) + (isSameName(`${lacks.word}s`, name.word) ? 0 : countOf(`${lacks.word}s`)) > 1;
  // With one use, nothing tells which of the two spellings is right, so its problem names the other.
  const ties = suspects.flatMap(({ uses, name }): [Uses, Finding][] => {
    const [use, second] = uses.findings;
    if (!use || second || countOf(name.word) > 1) return [];
    const other = `It is declared at ${cellPlaceText(placeOf(name.command, name.column))}, and used nowhere: the slip may be there.`;
    const word = (): Wording => {
      const { message, fix, choices } = toProblem(use);
      return { message: `${message} ${other}`, fix, choices };
    };
    return [[uses, { ...use, word }]];
  });
  const faults = suspects.filter(isAtFault).map(({ uses, name: { command, column, word, kind } }): [Uses, Finding] => {
    const at = placeOf(command, column);
    const text = cellText(command.row.cells[column]);
    const mended = uses.lacks.word + text.slice(word.length);
    const found = finding(CODES[kind], at, () => ({
      message: `Nothing uses ${quote(word)}, but ${usedBy(uses)}. Did you mean that here?`,
      fix: changeCell(at, text, mended, `Change to ${quote(uses.lacks.word)}`),
    }));
    return [uses, { ...found, mend: (book: Book) => withEdits(book, [{ kind: "set", at, was: text, value: mended }]) }];
  });
  return new Map([...ties, ...faults]);
}

/** What a row would be as a declaration: with its command put right or put back, or with its cells closed up. */
function readingsOf(cells: readonly Cell[], { declarations }: Draft): (readonly Cell[])[] {
  const closedUp = cells.filter((cell, column) => column > 3 || !isBlank(cell));
  const withCommand = (rest: readonly Cell[]): Cell[][] => [
    ...(declarations.type(cellText(rest[1])) ? [["account", ...rest]] : []),
    ...(rest.length > 1 &&
    rest.every((cell) => typeof cell === "string") &&
    isName(splitParts(cellText(rest[1]))[0] ?? "")
      ? [
          ["type", ...rest],
          ["AddHeader", ...rest],
        ]
      : []),
  ];
  const filled = (from: number): Cell[] => filledColumns(cells, from).map((column) => cells[column]);
  if (findCommand(cellText(cells[0]))) return [closedUp];
  return [cells.slice(shiftOf(cells)), ...withCommand(filled(1)), ...withCommand(filled(0))];
}

/** Rows that would declare a lacking name, but are mistyped, shifted or switched off. */
function lostDeclarations(draft: Draft, open: ReadonlyMap<string, Uses>): Map<Uses, Finding> {
  const { parsed } = draft;
  const gapped = parsed
    .named("account", "type", "AddHeader")
    .filter(({ row }) => isBlank(row.cells[1]) || isBlank(row.cells[2]));
  const found = new Map<Uses, Finding>();
  for (const lost of [...parsed.strays, ...parsed.switchedOff, ...gapped]) {
    const { cells } = lost.row;
    for (const reading of readingsOf(cells, draft)) {
      const [name] = namesDeclaredBy(reading);
      const uses = name && open.get(keyOf(name));
      if (!uses || found.has(uses)) continue;
      const [at, word, command] = [placeOf(lost), cellText(cells[0]), cellText(reading[0])];
      const isInPlace = cells[1] === reading[1] && cells[2] === reading[2];
      const advice = isInPlace
        ? `Type ${quote(command)} in column A.`
        : `It should start with ${quote(command)} in column A, and go on without a gap.`;
      const wording = (): Wording => ({
        message: `This row declares nothing, and ${usedBy(uses)}. ${advice}`,
        fix: isInPlace ? changeCell(at, word, command, `Change to ${quote(command)}`) : undefined,
      });
      const code = word === "" ? "no-command" : findCommand(word) ? "shifted-cells" : "unknown-command";
      found.set(uses, { ...finding(code, at, wording), severity: "error", mend: (book) => withRow(book, at, reading) });
      break;
    }
  }
  return found;
}

/** A header that lacks its method has its first field in that place. */
function headersWithoutMethod({ parsed, declarations }: Draft, open: readonly Uses[]): [Uses, Finding][] {
  return parsed.named("AddHeader").flatMap((command): [Uses, Finding][] => {
    const { cells } = command.row;
    const account = declarations.account(cellText(cells[1]));
    const method = cellText(cells[METHOD_COLUMN]);
    const uses =
      account?.field(method) && open.find(({ lacks }) => lacks.kind === "method" && lacks.owner === account.name);
    if (!uses || uses.findings.length < USES_OF_A_MISSING_NAME) return [];
    const at = placeOf(command, METHOD_COLUMN);
    const message = `The method belongs here, before the field ${method}, and ${usedBy(uses)}. Insert a cell for it.`;
    const mend = (book: Book): Book => withRow(book, at, cells.toSpliced(METHOD_COLUMN, 0, uses.lacks.word));
    return [[uses, { ...finding("missing-header", at, () => message), mend }]];
  });
}

/** A tab that is not read, or whose columns have all moved, takes its declarations with it. */
function lostTabs(draft: Draft, open: ReadonlyMap<string, Uses>): Map<Uses, Finding> {
  const found = new Map<Uses, Finding>();
  const claim = (rows: readonly (readonly Cell[])[], cause: Finding): void => {
    for (const name of rows.flatMap(namesDeclaredBy)) {
      const uses = open.get(keyOf(name));
      if (uses) found.set(uses, cause);
    }
  };
  for (const tab of unreadTabs(draft)) {
    const mend = (book: Book): Book => withTab(book, tab.at, (sheet) => ({ ...sheet, name: `sheet${sheet.name}` }));
    claim(
      tab.rows.map(({ cells }) => cells),
      { ...unreadSheet(draft, tab), severity: "error", mend },
    );
  }
  for (const { first, shift, rows } of shiftedTabs(draft)) {
    const mend = (book: Book): Book =>
      withTab(book, placeOf(first), (sheet) => ({
        ...sheet,
        rows: sheet.rows.map(({ index, cells }) => ({ index, cells: cells.slice(shift) })),
      }));
    claim(
      rows.map(({ row }) => row.cells.slice(shift)),
      { ...shiftedCommand(first, rows.length - 1), severity: "error", mend },
    );
  }
  return found;
}

/** From so many uses on, a name is one problem, and not a slip in each row. */
const USES_OF_A_MISSING_NAME = 3;

const respells = (found: Finding, fix: Fix | undefined): boolean =>
  fix?.edits.some(({ kind, at }) => kind === "set" && placeText(at) === placeText(found.at)) ?? false;

/** The book with a declaration that the finding offers. That goes at a tab's end, so that no row moves. */
function withDeclaration(found: Finding): Finding["mend"] {
  const { fix, choices = [] } = toProblem(found);
  const edits = (fix ? [fix] : choices)
    .find((offer) => !respells(found, offer))
    ?.edits.map((edit): Edit => (edit.kind === "insert" ? { ...edit, kind: "append" } : edit));
  return edits && ((book) => withEdits(book, edits));
}

function missingDeclaration({ lacks, findings: [first, ...rest] }: Uses): Finding | undefined {
  if (!first || rest.length + 1 < (lacks.kind === "type" ? 2 : USES_OF_A_MISSING_NAME)) return undefined;
  // A fix for one cell would leave the others to appear one by one.
  if (!lacks.use && respells(first, toProblem(first).fix)) return undefined;
  const word = (): Wording => {
    const { message, fix, choices } = toProblem({ ...first, word: () => lacks.use?.word(rest) ?? first.word() });
    return { message: `${message} ${counted(rest.length, "other cell")} use it too.`, fix, choices };
  };
  return { ...first, word };
}

/** Each guess looks at every declaration. */
const MOST_NAMES = 100;

/** Reports each lacking name once, at the row that is at fault. */
export function blameDeclarations(draft: Draft): void {
  const { problems } = draft;
  const all = problems.findings;
  const open = new Map<string, Uses>();
  for (const [key, findings] of groupBy(all, ({ lacks }) =>
    lacks ? keyOf(lacks) + (lacks.kind === "field" ? (lacks.owner ?? "") : "") : "",
  )) {
    const lacks = findings[0]?.lacks;
    if (lacks) open.set(key, { lacks, findings });
  }
  if (open.size === 0) return;

  const commonest = [...open.values()].sort((a, b) => b.findings.length - a.findings.length).slice(0, MOST_NAMES);
  const causes = new Map([
    ...misspeltDeclarations(draft, commonest),
    ...headersWithoutMethod(draft, commonest),
    ...lostDeclarations(draft, open),
    ...lostTabs(draft, open),
  ]);

  const lostRows = new Set([...causes.values()].filter(({ severity }) => severity).map(({ at }) => rowKey(at)));
  for (const uses of new Set([...commonest, ...[...open.values()].filter(({ lacks }) => lacks.use)])) {
    const cause = !causes.has(uses) && missingDeclaration(uses);
    if (cause) causes.set(uses, commonest.includes(uses) ? { ...cause, mend: withDeclaration(cause) } : cause);
  }
  problems.withdraw([
    ...[...causes.keys()].flatMap(({ findings }) => findings),
    ...all.filter(({ at }) => lostRows.has(rowKey(at))),
  ]);
  for (const [{ findings }, cause] of causes) {
    problems.add(cause);
    for (const found of findings) problems.blame(found, cause);
  }
}
