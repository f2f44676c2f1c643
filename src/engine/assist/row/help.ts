import {
  type Book,
  cellText,
  filledColumns,
  findCommand,
  isCommandSheet,
  isCommentWord,
  quote,
  type Sheet,
} from "../../language/index.ts";
import { choicesFor, commandChoices } from "./choices.ts";
import { labelCells } from "./labels.ts";
import { compileWith, ownProblems } from "./lone-row.ts";
import type { RowHelp, SelectedRow } from "./model.ts";
import { RowReading } from "./reading.ts";
import { tableRowHelp } from "./table-row.ts";

type Heading = Pick<RowHelp, "kind" | "title" | "help">;

function unreadHeading(isGenerated: boolean | undefined): Heading {
  return isGenerated
    ? {
        kind: "unread",
        title: "Part of the report",
        help: "A build writes this tab. To change a figure, change the row that it comes from.",
      }
    : {
        kind: "unread",
        title: "Not a command tab",
        help: 'Only tabs whose names start with "sheet" or "repeat" are read, and those that a table row names.',
      };
}

function headingWithoutCommand({ cells }: SelectedRow): Heading {
  const word = cellText(cells[0]);
  if (filledColumns(cells).length === 0)
    return { kind: "empty", title: "Empty row", help: "Type a command in column A, or insert a template." };
  if (!isCommentWord(word))
    return {
      kind: "unknown",
      title: `${quote(word)} is not a command`,
      help: "This row is not counted. Column A must hold a command.",
    };
  const reason =
    word === ""
      ? "column A is empty"
      : /^env$/i.test(word)
        ? "env rows are no longer used"
        : `column A starts with ${word[0]}`;
  return { kind: "comment", title: "Comment", help: `This row is not counted, because ${reason}.` };
}

/** Labels and checks one row against `declarationsOf` the book. It needs no records, so it is quick in any book. */
export function rowHelp(declarations: Book, selected: SelectedRow): RowHelp {
  const { cells, column } = selected;
  const sheets = declarations.workbooks.find(({ path }) => path === selected.file)?.sheets;
  const sheet: Omit<Sheet, "rows"> = sheets?.find(({ name }) => name === selected.sheet) ?? {
    name: selected.sheet,
    isGenerated: false,
  };
  if (sheet.isTable) return tableRowHelp(compileWith(declarations, selected), selected);
  if (!isCommandSheet(sheet)) return { ...unreadHeading(sheet.isGenerated), cells: [], problems: [], choices: [] };

  const word = cellText(cells[0]);
  const spec = findCommand(word);
  const ledger = compileWith(declarations, selected);
  const problems = ownProblems(ledger, selected);
  const commands = column === 0 ? commandChoices(word) : [];
  if (!spec) return { ...headingWithoutCommand(selected), cells: [], problems, choices: commands };

  const row = new RowReading(ledger, spec, cells);
  return {
    kind: "command",
    command: spec.name,
    title: spec.name,
    help: spec.help,
    cells: labelCells(row, column),
    problems,
    choices: column === 0 ? commands : choicesFor(row, column),
  };
}
