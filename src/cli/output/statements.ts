import {
  counted,
  dayToText,
  type FileSummary,
  flagFor,
  formatAmount,
  groupBy,
  moneyInWords,
  type OpenChoice,
  type Reading,
  SKIP_REASONS,
  spokenDay,
} from "../../engine/index.ts";
import { tableLines, type TerminalLine } from "./terminal.ts";

const COLUMNS = [
  { title: "Date" },
  { title: "In", isFigure: true },
  { title: "Out", isFigure: true },
  { title: "Description" },
];
const DATE_ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" } as const;
const MOST_LINE_NUMBERS = 8;

function howRead({ format, layout, encoding, dateOrder, decimalMark, signReason, reasons = [] }: Reading): string {
  const parts = [
    layout ?? (format === "ofx" ? "OFX" : "a table"),
    encoding,
    dateOrder && `dates with the ${DATE_ORDER_WORDS[dateOrder]}`,
    decimalMark && (decimalMark === "," ? "decimal comma" : "decimal point"),
  ];
  return `Read as ${parts.filter((part) => part).join(", ")}. ${[...reasons, signReason].join(" ")}`;
}

function skippedLines({ skipped }: FileSummary): string[] {
  return [...groupBy(skipped, ({ reason }) => reason)].map(([reason, lines]) => {
    const numbers = lines.slice(0, MOST_LINE_NUMBERS).map(({ line }) => line);
    const rest = lines.length > numbers.length ? ` and ${lines.length - numbers.length} more` : "";
    return `Skipped ${lines.length > 1 ? "lines" : "line"} ${numbers.join(", ")}${rest}: ${SKIP_REASONS[reason]}.`;
  });
}

function transactionLines({ lines, moneyIn, moneyOut, fees }: FileSummary): TerminalLine[] {
  if (lines.length === 0) return ["Nothing was taken from it."];
  const rows = lines.map(({ day, amount, description }) => [
    dayToText(day),
    amount >= 0n ? formatAmount(amount) : "",
    amount < 0n ? formatAmount(-amount) : "",
    description,
  ]);
  const total = ["Total", formatAmount(moneyIn), formatAmount(moneyOut), counted(lines.length, "transaction")];
  const netted = fees
    ? [`These amounts are after ${formatAmount(fees)} in fees. In a book, a fees row shows them.`]
    : [];
  return [...tableLines(COLUMNS, [...rows, total]), ...netted];
}

function* questionLines({ question, options }: OpenChoice): Generator<TerminalLine> {
  yield question;
  for (const option of options) {
    const flag = flagFor(option);
    yield [`  ${option.label}`, flag === undefined ? "" : { text: `  ${flag}`, color: "bold" }];
    for (const { day, amount, description } of option.examples ?? [])
      yield `    ${spokenDay(day)}  ${moneyInWords(amount)}  ${description}`.trimEnd();
  }
}

/** What was read from each statement, how, and what was left out. */
export function* statementLines(files: readonly FileSummary[]): Generator<TerminalLine> {
  for (const [index, file] of files.entries()) {
    const { path, account, kind, currency, reading } = file;
    if (index > 0) yield "";
    yield [
      { text: path, color: "bold" },
      reading ? `: account ${account} (${kind}${currency ? `, ${currency}` : ""})` : "",
    ];
    // With a question open, there is no one reading to describe.
    if (reading?.open.length === 0) yield howRead(reading);
    yield* transactionLines(file);
    yield* skippedLines(file);
    for (const question of [...(reading?.open ?? []), ...(reading?.doubts ?? [])]) yield* questionLines(question);
  }
}
