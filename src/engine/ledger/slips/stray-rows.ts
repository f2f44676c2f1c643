// Rows that are not counted: which of them were meant to be?
import {
  type Cell,
  cellError,
  cellText,
  changeCell,
  COMMAND_NAMES,
  type CommandSpec,
  filledColumns,
  findCommand,
  finding,
  type Finding,
  FIRST_COMMAND_NAMES,
  firstRepeatedColumn,
  type Fix,
  isBlank,
  isErrorCell,
  isSameName,
  isShortFor,
  isSwitchedOff,
  likelyNames,
  nameKey,
  nearestName,
  placeOf,
  type Problem,
  quote,
  rankOf,
  readDay,
  shiftOf,
  type TabRow,
  unreadOption,
  withRow,
} from "../../language/index.ts";
import { amountReadings, columnName, counted, groupBy } from "../../values/index.ts";
import type { Draft } from "../draft.ts";
import { checkDittoRows } from "./ditto-rows.ts";
import { RowShapes } from "./row-shape.ts";

const isComment = (cell: Cell): boolean => cellText(cell).startsWith("*");

/** `trsfr` and `xfer` for `transfer`. */
const resembles = (word: string, { name }: CommandSpec): boolean =>
  nearestName(word, [name]) !== undefined ||
  isShortFor(word, name) ||
  (word.length > 3 && nameKey(name).endsWith(nameKey(word).slice(1)));

/** A fix only for a command that the row's cells suit and its word resembles. Of the others, the user must pick. */
function commandOffers(stray: TabRow, fitting: readonly CommandSpec[]): Pick<Problem, "fix" | "choices"> {
  const word = cellText(stray.row.cells[0]);
  const change = (name: string): Fix =>
    changeCell(placeOf(stray), word, name, `${word === "" ? "Type" : "Change to"} ${quote(name)}`);
  const near = likelyNames(word, COMMAND_NAMES).names;
  const suited = fitting.filter((spec) => word !== "" && resembles(word, spec)).map(({ name }) => name);
  const both = suited.filter((name) => near.includes(name));
  const [meant, other] = [both, suited, fitting.length > 0 ? [] : near].find((names) => names.length > 0) ?? [];
  if (meant !== undefined && other === undefined) return { fix: change(meant) };
  return { choices: (fitting.length > 0 ? fitting.map(({ name }) => name) : near).map(change) };
}

/** A newer command's word starts a stray row only if none of its required cells is valid. */
const lacksCells = (word: string): string =>
  `This row has none of the cells that the command ${quote(word)} needs, so it is not counted. Fill them in, or start the row with * if it is a note.`;

function unknownCommand(stray: TabRow, fitting: readonly CommandSpec[]): Finding {
  return finding("unknown-command", placeOf(stray), () => {
    const word = cellText(stray.row.cells[0]);
    if (findCommand(word) && fitting.length === 0) return lacksCells(word);
    const offers = commandOffers(stray, fitting);
    const [edit] = offers.fix?.edits ?? [];
    const advice =
      edit?.kind === "set"
        ? `Did you mean ${quote(cellText(edit.value))}?`
        : `Type a command such as ${quote(fitting[0]?.name ?? "add")} here, or start the cell with * to make the row a comment.`;
    const reason = isSwitchedOff(word) ? "starts with x, which makes this row a comment" : "is not a command";
    return {
      message: `${quote(word)} ${reason}, so ${isSwitchedOff(word) ? "it" : "this row"} is not counted. ${advice}`,
      ...offers,
    };
  });
}

/** A row that may hold money is not made a comment at a click. A year is a part of many titles. */
function noteRow(stray: TabRow, { declarations }: Draft): Finding {
  const [at, word] = [placeOf(stray), cellText(stray.row.cells[0])];
  const isYear = (text: string): boolean => /^(?:19|20)\d\d$/.test(text);
  // A whole row may have been pasted into one cell.
  const isPastedLine = (text: string): boolean => {
    const words = text.split(/[\s;,]+/);
    const figures = words.filter((each) => !isYear(each) && amountReadings(each).length > 0);
    const isName = (each: string): boolean => declarations.hasAccountName(each) || findCommand(each) !== undefined;
    return figures.some((each) => /\.\d\d/.test(each)) || (figures.length > 0 && words.some(isName));
  };
  const isData = (cell: Cell): boolean => {
    const text = cellText(cell);
    if (isYear(text)) return false;
    return (
      readDay(cell) !== undefined ||
      amountReadings(text).length > 0 ||
      text.includes("|") ||
      isPastedLine(text) ||
      declarations.hasAccountName(text) ||
      findCommand(text) !== undefined
    );
  };
  if (findCommand(word)) return finding("note-row", at, () => lacksCells(word));
  return finding("note-row", at, () =>
    stray.row.cells.some(isData)
      ? `${quote(word)} is not a command, so this row is not counted. Put its command in column A, or start the row with * if it is a note.`
      : {
          message: `${quote(word)} is not a command, so this row is read as a note. Start it with * to mark it as one.`,
          fix: changeCell(at, word, `* ${word}`, "Make it a comment"),
        },
  );
}

function noCommand(stray: TabRow, fitting: readonly CommandSpec[], account: string | undefined): Finding {
  return finding("no-command", placeOf(stray), () => ({
    message:
      `This row ${account === undefined ? "reads like a command's" : `names the account ${account}`} but has no command, so it is not counted. ` +
      `Type one in column A, or a * to make it a comment.`,
    ...commandOffers(stray, fitting),
  }));
}

/** All shifted rows of a tab that has no others are one slip: a column was inserted before A. */
export function shiftedCommand(stray: TabRow, others: number): Finding {
  const shift = shiftOf(stray.row.cells);
  const [word, column] = [quote(cellText(stray.row.cells[shift])), columnName(shift)];
  return finding("no-command", placeOf(stray), () =>
    others > 0
      ? `This tab's commands are in column ${column}, so its ${counted(others + 1, "row")} are not counted. Delete what stands to the left of them.`
      : `The command ${word} is in column ${column}, so this row is not counted. Move the row ${shift === 1 ? "one column" : `${shift} columns`} to the left, or type a * in column A to make it a comment.`,
  );
}

/** Whether a row is a command that starts further right. Headings such as "Account, Type" name nothing in the book. */
function isShifted({ row: { cells } }: TabRow, { declarations, parsed }: Draft): boolean {
  const shift = shiftOf(cells);
  const isGroup = (name: string): boolean =>
    name !== "" &&
    findCommand(cellText(cells[shift]))?.cells[0]?.takesGroups === true &&
    parsed.named("setParent").some(({ row }) => isSameName(cellText(row.cells[2]), name));
  const isKnown = (cell: Cell): boolean =>
    declarations.hasAccountName(cellText(cell)) || isGroup(cellText(cell)) || readDay(cell) !== undefined;
  return shift > 0 && cells.slice(shift + 1, shift + 4).some(isKnown);
}

/** The tabs that have no command in column A, and several further right. */
export function shiftedTabs({ parsed }: Draft): { first: TabRow; shift: number; rows: TabRow[] }[] {
  const shifted = parsed.strays.filter(({ row }) => isBlank(row.cells[0]) && shiftOf(row.cells) > 0);
  const withCommands = new Set(shifted.length > 0 ? parsed.commands.map(({ tab }) => tab) : []);
  return [...groupBy(shifted, ({ tab }) => tab)].flatMap(([tab, rows]) =>
    rows[0] && rows.length > 1 && !withCommands.has(tab)
      ? [{ first: rows[0], shift: shiftOf(rows[0].row.cells), rows }]
      : [],
  );
}

function checkShiftedRows(shifted: readonly TabRow[], draft: Draft): void {
  const whole = new Map(shiftedTabs(draft).map((each) => [each.first.tab, each]));
  for (const stray of shifted) {
    const tab = whole.get(stray.tab);
    draft.problems.add(tab ? shiftedCommand(tab.first, tab.rows.length - 1) : shiftedCommand(stray, 0));
  }
}

/** A date above `debit` and `credit` rows that have no entry is their `journal` row. */
function lostJournalRows({ parsed }: Draft): Set<TabRow> {
  const dated = parsed.strays.filter(
    ({ row }) => readDay(row.cells[1]) !== undefined && filledColumns(row.cells, 3).length === 0,
  );
  const lines = new Set(dated.length > 0 ? parsed.named("debit", "credit").map(rankOf) : []);
  return new Set(dated.filter((stray) => isBlank(stray.row.cells[0]) && lines.has(rankOf(stray) + 1)));
}

const lostJournal = (stray: TabRow): Finding => ({
  ...finding("no-command", placeOf(stray), () => ({
    message: `This date has no command, so the lines below it belong to no entry. Type "journal" in column A.`,
    fix: changeCell(placeOf(stray), "", "journal", `Type "journal"`),
  })),
  mend: (book) => withRow(book, placeOf(stray), ["journal", ...stray.row.cells.slice(1)]),
});

/** `xadd` and `x add` are EAT's way to switch a row off, and a bare `x` is a comment mark. `xfer` is neither. */
function isOffOnPurpose(word: string): boolean {
  const rest = word.replace(/^x+[^\p{L}]*/iu, "");
  return rest === "" || findCommand(rest) !== undefined;
}

/** Tells mistyped commands from titles and notes. */
export function checkStrayRows(draft: Draft): void {
  const { parsed, declarations, problems } = draft;
  const shapes = new RowShapes(draft);
  const isNearCommand = new Map<string, boolean>();
  const [shifted, journals] = [[] as TabRow[], lostJournalRows(draft)];
  for (const stray of parsed.strays) {
    const { cells } = stray.row;
    const [word, name] = [cellText(cells[0]), cellText(cells[1])];
    const namesAccount = declarations.hasAccountName(name);
    const fitting = shapes.commandsFor(cells);
    if (isErrorCell(cells[0])) problems.add(cellError(placeOf(stray), cells[0]));
    else if (journals.has(stray)) problems.add(lostJournal(stray));
    else if (word === "") {
      const account = cells
        .slice(1, 4)
        .map(cellText)
        .find((text) => declarations.hasAccountName(text));
      const isEntry =
        readDay(cells[1]) !== undefined &&
        [2, 3].every((column) => declarations.hasAccountName(cellText(cells[column])));
      if (!namesAccount && isShifted(stray, draft)) shifted.push(stray);
      else if (namesAccount || isEntry || (fitting.length > 0 && !isComment(cells[1])))
        problems.add(noCommand(stray, fitting, account));
    } else {
      if (!isNearCommand.has(word)) isNearCommand.set(word, nearestName(word, FIRST_COMMAND_NAMES) !== undefined);
      if (namesAccount || declarations.type(name) !== undefined || (name !== "" && isNearCommand.get(word)))
        problems.add(unknownCommand(stray, fitting));
      // Such a row may be a note of a book that is right, which must gain no error.
      else if (fitting.length > 0) problems.add({ ...unknownCommand(stray, fitting), severity: "warning" });
      else problems.add(noteRow(stray, draft));
    }
  }
  checkShiftedRows(shifted, draft);
  checkDittoRows(draft);
  for (const row of parsed.switchedOff) {
    const fitting = isOffOnPurpose(cellText(row.row.cells[0])) ? [] : shapes.commandsFor(row.row.cells);
    if (fitting.length > 0) problems.add({ ...unknownCommand(row, fitting), severity: "warning" });
  }
}

/** Reports the first cell after a command's last, unless it starts a comment. */
export function checkCellsAfterLast({ parsed, problems }: Draft): void {
  for (const command of parsed.commands.filter(({ spec }) => !spec.repeated)) {
    const { spec, row } = command;
    if (row.cells.length <= firstRepeatedColumn(spec)) continue;
    const [column] = filledColumns(row.cells, firstRepeatedColumn(spec));
    if (column === undefined || isComment(row.cells[column])) continue;
    const remedy = `This ${spec.name} row ends at column ${columnName(spec.cells.length)}: move it to where it belongs`;
    problems.add(unreadOption(placeOf(command, column), cellText(row.cells[column]), remedy));
  }
}
