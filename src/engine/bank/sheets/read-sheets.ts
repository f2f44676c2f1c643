import type { Cell, Sheet } from "../../language/index.ts";
import type { DecimalMark } from "../../values/index.ts";
import { tellingLines } from "../evidence/ask.ts";
import { decide } from "../evidence/decide.ts";
import type { OpenChoice, Statement } from "../model.ts";
import { cutShortFinding, TOO_LARGE } from "../other-formats.ts";
import { openFinding, unreadable } from "../questions.ts";
import { readTable } from "../table/read-table.ts";
import type { TableSource } from "../table/shape.ts";
import { readDate } from "../text/dates.ts";
import { asDelimitedText } from "../text/reshape.ts";
import {
  gridText,
  hasFractions,
  isOneColumn,
  isPastLimits,
  marksOfText,
  SHEET_LIMITS,
  type TextSheets,
} from "./grid.ts";

export type SheetsSource = TextSheets & Omit<TableSource, "text">;

const MONEY_ROLES = ["Amount", "Plus", "Minus", "Balance", "Fee"] as const;

function readGrid(source: SheetsSource, sheets: readonly Sheet[], mark: DecimalMark, isSure: boolean): Statement {
  const text = gridText(sheets, mark);
  if (sheets.every(isOneColumn)) return readTable({ ...source, text: asDelimitedText(text) });
  const fixed = { ...source.choices, delimiter: "\t", ...(isSure && { decimalMark: mark }) };
  return readTable({ ...source, text, choices: fixed });
}

/** Number cells are written with the decimal mark of the amounts that stand as text, and are no evidence for it. */
function readAsOne(source: SheetsSource, sheets: readonly Sheet[]): Statement {
  const { path, choices, hints } = source;
  if (choices.decimalMark || !hasFractions(sheets)) return readGrid(source, sheets, choices.decimalMark ?? ".", false);
  const [guess = "."] = marksOfText(sheets);
  const trial = readGrid(source, sheets, guess, false);
  const money = MONEY_ROLES.flatMap((role) => trial.reading?.columns[role] ?? []);
  const [mark = guess, rival] = marksOfText(sheets, money);
  if (!rival) return mark === guess ? trial : readGrid(source, sheets, mark, false);
  const { chosen, reading } = decide({
    allowed: { decimalMark: [mark, rival] },
    clues: [],
    choices: {},
    hints: { decimalMark: hints.decimalMark },
    linesOf: ({ decimalMark = mark }) => readGrid(source, sheets, decimalMark, true).transactions,
  });
  const statement = readGrid(source, sheets, chosen.decimalMark ?? mark, true);
  return reading.open.length > 0 ? asking(path, statement, reading.open) : statement;
}

function asking(path: string, { reading, signature, kind }: Statement, open: readonly OpenChoice[]): Statement {
  const findings = open.map((choice) => openFinding(path, choice));
  return { path, reading: reading && { ...reading, open }, signature, kind, transactions: [], skipped: [], findings };
}

interface ReadSheet {
  readonly sheet: Sheet;
  readonly statement: Statement;
}

const FEWEST_DATED_ROWS = 3;

const isDated = (cell: Cell): boolean =>
  typeof cell === "object" ? cell.kind === "date" : typeof cell === "string" && readDate(cell.trim()) !== undefined;

/** A list of dates that could not be read counts too, or a summary beside it would pass for the whole statement. */
function holdsLines({ sheet, statement: { transactions, reading } }: ReadSheet): boolean {
  if (transactions.length > 0 || reading?.open.length) return true;
  const dated = sheet.rows.filter(({ cells }) => {
    const filled = cells.slice(0, SHEET_LIMITS.columns).filter((cell) => cell !== undefined);
    return filled.length > 2 && filled.some(isDated);
  });
  return dated.length >= FEWEST_DATED_ROWS;
}

/** Sheets in one layout may be an account's months, or several accounts. Only the user knows. */
function sheetQuestion(found: readonly ReadSheet[], areAlike: boolean): OpenChoice {
  const options = found.map(({ sheet: { name }, statement }) => ({
    label: name,
    choices: { sheet: name },
    examples: tellingLines(statement.transactions),
  }));
  return {
    what: "sheet",
    question: "Several of the workbook's sheets hold transactions. Which one is to be read?",
    options: areAlike ? [...options, { label: "All, as one account", choices: { sheet: "all" } }] : options,
  };
}

function readChosen(source: SheetsSource): Statement {
  const { path, choices } = source;
  const filled = source.sheets.filter(({ rows }) => rows.length > 0);
  const named = filled.find(({ name }) => name === choices.sheet);
  const read = (named ? [named] : filled).map((sheet) => ({ sheet, statement: readAsOne(source, [sheet]) }));
  const found = read.filter(holdsLines);
  const [first = read.toSorted((left, right) => right.sheet.rows.length - left.sheet.rows.length)[0]] = found;
  if (!first) return unreadable(path, "This workbook is empty. Download the statement again.");
  if (found.length <= 1) return first.statement;
  const areAlike = found.every(({ statement }) => statement.signature === first.statement.signature);
  if (choices.sheet !== "all" || !areAlike) return asking(path, first.statement, [sheetQuestion(found, areAlike)]);
  return readAsOne(
    source,
    found.map(({ sheet }) => sheet),
  );
}

/** Gives a workbook's cells to the reader of tables. */
export function readSheets(source: SheetsSource): Statement {
  const { path, sheets, isCutShort } = source;
  if (isPastLimits(sheets)) return unreadable(path, TOO_LARGE);
  const statement = readChosen(source);
  const reading = statement.reading && { ...statement.reading, delimiter: undefined };
  return { ...statement, reading, findings: [...statement.findings, ...(isCutShort ? [cutShortFinding(path)] : [])] };
}
