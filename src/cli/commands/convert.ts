import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  BUILT_IN_NAMES,
  counted,
  DATE_ORDERS,
  findBuiltIn,
  formatAmount,
  listed,
  type MoveAnswers,
  movedBook,
  type MoveRequest,
  parseDecimal,
  placeText,
  planMove,
  remarkText,
  shownMove,
  type ShownMove,
  withThousands,
} from "../../engine/index.ts";
import { find, shownPath } from "../../node/disk.ts";
import { CannotRun } from "../../node/failure.ts";
import { writeFiles } from "../../node/staging.ts";
import { writeReport } from "../../xlsx/index.ts";
import { printJson } from "../output/json.ts";
import { EXIT, problemLines } from "../output/problems.ts";
import { print, showProgress, tableLines, type TerminalLine, warn } from "../output/terminal.ts";
import { readStatements } from "./import.ts";
import { type Format, formatOption } from "./options.ts";

type TypeCorrections = NonNullable<MoveRequest["types"]>;

interface ConvertFlags extends MoveAnswers {
  readonly out?: string;
  readonly type?: TypeCorrections;
  readonly format: Format;
  readonly json?: boolean;
}

const COLUMNS = [
  { title: "Account" },
  { title: "Group" },
  { title: "Type" },
  { title: "Entries", isFigure: true },
  { title: "Closing", isFigure: true },
];

function flagOf({ dateOrder, decimalMark, spending, overlap }: MoveAnswers): string {
  if (dateOrder) return `--date-order ${dateOrder}`;
  if (decimalMark) return `--decimal-mark ${decimalMark}`;
  return overlap ? `--overlap ${overlap}` : spending ? "--spending" : "--no-spending";
}

function* previewLines({ sources, accounts, entries, from, to }: ShownMove): Generator<TerminalLine> {
  for (const { file, layout } of sources) yield `${file}: ${layout}`;
  if (accounts.length === 0) return;
  yield `${counted(entries, "entry", "entries")}, from ${from} to ${to}`;
  yield "";
  yield* tableLines(
    COLUMNS,
    accounts.map(({ name, group, type, isGuessed, entries: count, closing }) => [
      ...[name, group, isGuessed ? `${type}?` : type, withThousands(count)],
      formatAmount(parseDecimal(closing) ?? 0n),
    ]),
  );
  yield "";
  if (accounts.some(({ isGuessed }) => isGuessed)) yield 'A type with ? is a guess. To correct one: --type "Name=Type"';
}

function* remarkLines({ notes, questions, refusals }: ShownMove): Generator<TerminalLine> {
  for (const note of notes) yield [{ text: "note", color: "cyan" }, `: ${remarkText(note)}`];
  for (const { file, question, options } of questions) {
    yield [{ text: "question", color: "yellow" }, `: ${file}: ${question}`];
    for (const { label, answers } of options) yield `  ${flagOf(answers).padEnd(18)}${label}`;
  }
  for (const refusal of refusals) yield [{ text: "error", color: "red" }, `: ${remarkText(refusal)}`];
}

async function convert(paths: string[], { out, type: types, format, json, ...answers }: ConvertFlags): Promise<void> {
  if (out !== undefined && !/\.xlsx$/i.test(out))
    throw new CannotRun(`The book's name must end in .xlsx, and ${out} does not.`);
  if (out !== undefined && (await find(out))) throw new CannotRun(`${out} is there already. Choose another name.`);
  showProgress("Reading…");
  const plan = planMove({ files: await readStatements(paths), answers, types });
  const made = movedBook(plan, out ?? "book.xlsx");
  const book = "report" in made ? made : undefined;
  const shown = shownMove("refusals" in made ? { ...plan, ...made } : plan);
  const isJson = json === true || format === "json";
  process.exitCode = book ? EXIT.done : EXIT.hasErrors;
  if (!isJson) {
    await print(previewLines(shown));
    await warn([...remarkLines(shown), ...(book ? problemLines(book.problems) : [])]);
  }
  const written = book && out !== undefined ? shownPath(out) : undefined;
  if (book && out !== undefined)
    await writeFiles((staging) => staging.create(resolve(out), writeReport(book.report, { isOutput: false })));
  const warnings = book?.problems.problems.map(({ code, message, at }) => ({ code, at: placeText(at), message })) ?? [];
  if (isJson) return printJson({ written: written ?? null, ...shown, warnings });
  if (written) return print([`Wrote ${written}. Built, it has each of these balances.`]);
  await warn([book ? "Nothing was written. To write the book, add --out BOOK.xlsx" : "Nothing was written."]);
}

function correction(typed: string, earlier: TypeCorrections = []): TypeCorrections {
  const [, name = "", word = ""] = /^(.+)=([^=]+)$/.exec(typed) ?? [];
  const type = findBuiltIn(word.trim());
  if (!type) throw new InvalidArgumentError(`Type it as Visa=Card. The types are ${listed(BUILT_IN_NAMES)}.`);
  return [...earlier, [name.trim(), type]];
}

export function addConvert(program: Command): void {
  program
    .command("convert")
    .description("turn another program's history into a book")
    .argument("<file...>", "a table, QIF, or an export of Tiller, Mint, YNAB, Monarch, Actual, GnuCash or hledger")
    .option("--out <book>", "the new workbook; without it, only show what it would hold")
    .option("--type <name=type>", "correct an account's type, as in Visa=Card; may be repeated", correction)
    .addOption(new Option("--date-order <order>", "for dates such as 03/04/2024").choices(DATE_ORDERS))
    .addOption(new Option("--decimal-mark <mark>", "for amounts such as 1,234").choices([".", ","]))
    .option("--spending", "in a table that leaves it open, a positive amount is money out")
    .option("--no-spending", "it is money in")
    .addOption(
      new Option("--overlap <count>", "how often entries count that are alike in two files").choices(["once", "twice"]),
    )
    .addOption(formatOption())
    .option("--json", "the same as --format json")
    .action(convert);
}
