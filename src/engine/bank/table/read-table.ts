import { tellingLines } from "../evidence/ask.ts";
import { decide, outerClues, questionFindings, withChosen } from "../evidence/decide.ts";
import { readingsOf, weigh } from "../evidence/weigh.ts";
import { type Aspect, ASPECTS, type Interpretation, type OpenChoice, type Statement } from "../model.ts";
import { withCarriedDates } from "./carried-dates.ts";
import { centsClues } from "./cents.ts";
import { draftOf, interpret } from "./interpret.ts";
import { moneyColumnsOf, readLines, type TableLine } from "./lines.ts";
import { cellAt } from "./locate.ts";
import { datesOfTable, marksOfTable } from "./notation.ts";
import { columnsQuestion, refused, splitAtCommas, withoutTransactions } from "./refusals.ts";
import { findShape, type Shape, type TableSource } from "./shape.ts";
import { signClues, signWords } from "./sign.ts";
import { withRejoinedCells } from "./stray-delimiters.ts";

const MOST_TEXT_TO_TRY = 5_000_000;

function remembering<T>(
  make: (reading: Interpretation) => T,
  aspects: readonly Aspect[],
): (reading: Interpretation) => T {
  const made = new Map<string, T>();
  return (reading) => {
    const key = aspects.map((aspect) => reading[aspect]).join("|");
    if (!made.has(key)) made.set(key, make(reading));
    return made.get(key) as T;
  };
}

/** For a question that the weighing does not ask: each answer gets some of the lines that it leads to. */
function withExamples(question: OpenChoice, source: TableSource): OpenChoice {
  if (source.text.length * question.options.length > MOST_TEXT_TO_TRY) return question;
  const options = question.options.map((option) => {
    const choices = { ...source.choices, ...option.choices };
    const columns = option.choices.columns && { ...source.choices.columns, ...option.choices.columns };
    const { transactions } = readOrTry({ ...source, choices: { ...choices, ...(columns && { columns }) } }, true);
    return { ...option, examples: tellingLines(transactions) };
  });
  return { ...question, options };
}

/** Lists the readings that the lines allow, gathers every clue, and reads by what is left or asks. */
function weighLines(lines: readonly TableLine[], shape: Shape, source: TableSource, isTrial: boolean): Statement {
  const { path, choices, hints } = source;
  const [dates, marks] = [datesOfTable(lines, shape, hints), marksOfTable(lines, shape, hints)];
  const draftFor = remembering((reading) => draftOf(lines, shape, source, reading), ["dateOrder", "decimalMark"]);
  const statementFor = remembering((reading) => interpret(draftFor(reading), shape, source, reading), ASPECTS);

  // The clues to the sign come from amounts and balances, which have to be read in the likeliest notation first.
  const notations = { dateOrder: dates.values, decimalMark: marks.values };
  const notationClues = [...dates.clues, ...marks.clues];
  const [notation = {}] = weigh(readingsOf(withChosen(notations, choices)), [
    ...notationClues,
    ...outerClues(choices, hints),
  ]);
  const { directed, context, part } = draftFor(notation);
  const cents = centsClues(directed.payments, context, part.currency);
  const decided = decide({
    allowed: { ...notations, flipSign: [false, true], inCents: cents && [false, true] },
    clues: [...notationClues, ...signClues(directed, context, hints), ...(cents ?? [])],
    choices,
    // Two banks' files may have one header, so a layout's own sign comes before that of the account's other files.
    hints: shape.layout?.positive ? { ...hints, flipSign: undefined } : hints,
    linesOf: (reading) => statementFor(reading).transactions,
    words: { dateOrder: dates, decimalMark: marks, flipSign: signWords(directed, context) },
  });

  const { proven, allowed } = decided;
  const reading = { ...shape.reading, ...decided.reading };
  if (isTrial) return statementFor(decided.chosen);
  const exemplified = (question: OpenChoice | undefined): OpenChoice[] =>
    question ? [withExamples(question, source)] : [];
  const stages = [
    () => [
      ...exemplified(columnsQuestion(shape)),
      ...(dates.open && !choices.dateOrder ? [dates.open] : []),
      ...reading.open.filter(({ what }) => what !== "sign"),
    ],
    () => exemplified(part.open),
    () => reading.open,
  ];
  const open = stages.reduce((found: readonly OpenChoice[], stage) => (found.length > 0 ? found : stage()), []);
  if (open.length > 0) {
    const settled = { ...proven, flipSign: undefined };
    return {
      ...refused(shape, path, { ...reading, doubts: [] }, open),
      proven: settled,
      allowed,
    };
  }
  const statement = statementFor(decided.chosen);
  return {
    ...statement,
    reading,
    proven,
    allowed,
    findings: [...questionFindings(path, reading), ...statement.findings],
  };
}

/** A trial asks nothing, and takes the likeliest reading. */
function readOrTry(source: TableSource, isTrial: boolean): Statement {
  const shape = findShape(source);
  const { table, columns } = shape;
  if (!columns.Date?.length || moneyColumnsOf(columns).length === 0) return withoutTransactions(shape, source);
  const damaged = splitAtCommas(shape, source.path);
  if (damaged) return damaged;
  const lines = readLines(table.body, table, columns, shape.dates);
  if (!lines.some((line) => line.date)) return withoutTransactions(shape, source);
  const rejoined = withRejoinedCells(table, columns);
  const mended = rejoined && readLines(rejoined, table, columns, shape.dates);
  if (mended && weighLines(mended, shape, source, true).findings.length === 0)
    return weighLines(mended, shape, source, isTrial);
  // Lines without a date take the one above them, but only if the running balance then holds throughout.
  const carried = withCarriedDates(lines, ({ row }) => cellAt(row, columns.Balance?.[0]) !== "");
  const holds = carried && weighLines(carried, shape, source, true).findings.length === 0;
  return weighLines(holds ? carried : lines, shape, source, isTrial);
}

export const readTable = (source: TableSource): Statement => readOrTry(source, false);
