// A question about one aspect of a file, with some of the user's own lines under each answer.
import { abs, formatAmount, spokenDay } from "../../values/index.ts";
import type { Aspect, DateOrder, ExampleLine, Interpretation, OpenChoice, ReadingOption } from "../model.ts";

export interface ReadOutcome {
  readonly reading: Interpretation;
  readonly lines: readonly ExampleLine[];
}

/** In place of the usual words. */
export interface QuestionWords {
  readonly question?: string;
  /** Follows the usual question. */
  readonly clash?: string | undefined;
  readonly labelOf?: (reading: Interpretation) => string;
  /** Answers that are more than a value of the aspect. */
  readonly more?: () => readonly ReadingOption[];
}

const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 60;

export const ORDER_NAMES: Readonly<Record<DateOrder, string>> = {
  dmy: "Day first",
  mdy: "Month first",
  ymd: "Year first",
};

const QUESTIONS: Readonly<Record<Aspect, readonly [OpenChoice["what"], string]>> = {
  dateOrder: ["dateOrder", "On which days was this? No date in the file shows the order."],
  decimalMark: ["decimalMark", "How much was this? No amount in the file shows the decimal mark."],
  flipSign: ["sign", "Was this money in or out?"],
  inCents: ["cents", "How much was this? No amount in the file has a decimal mark."],
};

export const asExample = ({ line, day, amount, description }: ExampleLine): ExampleLine => ({
  line,
  day,
  amount,
  description: description.length > LONGEST_EXAMPLE ? `${description.slice(0, LONGEST_EXAMPLE - 1)}…` : description,
});

export const moneyOf = ({ line, day, amount }: ExampleLine): string => `${line}|${day}|${amount}`;

/** Lines that the user will know again: the largest each way, and then ones with other words. */
export function tellingLines(lines: readonly ExampleLine[]): ExampleLine[] {
  const largest = (sign: bigint): ExampleLine[] =>
    lines.reduce(
      (best: ExampleLine[], line) => (line.amount * sign > (best[0]?.amount ?? 0n) * sign ? [line] : best),
      [],
    );
  const picked = [...largest(1n), ...largest(-1n)];
  const isNew = (line: ExampleLine): boolean => picked.every(({ description }) => description !== line.description);
  for (const fits of [isNew, (line: ExampleLine): boolean => !picked.includes(line)])
    for (const line of lines) if (picked.length < MOST_EXAMPLES && fits(line)) picked.push(line);
  return picked.sort((left, right) => left.line - right.line).map(asExample);
}

function usualLabel(aspect: Aspect, reading: Interpretation, [first]: readonly ExampleLine[]): string {
  const size = first ? `: ${formatAmount(abs(first.amount)).replaceAll(",", "")}` : "";
  switch (aspect) {
    case "dateOrder":
      return ORDER_NAMES[reading.dateOrder ?? "dmy"] + (first ? `: ${spokenDay(first.day)}` : "");
    case "decimalMark":
      return (reading.decimalMark === "," ? "Decimal comma" : "Decimal point") + size;
    case "inCents":
      return (reading.inCents ? "In cents" : "As written") + size;
    case "flipSign":
      return first ? `${formatAmount(abs(first.amount))} was money ${first.amount < 0n ? "out" : "in"}` : "As written";
  }
}

/** The same lines stand under every answer, and are ones that the answers read differently. */
export function askAbout(aspect: Aspect, outcomes: readonly ReadOutcome[], words: QuestionWords = {}): OpenChoice {
  const [own = [], ...others] = outcomes.map(({ lines }) => lines);
  const elsewhere = others.map((lines) => new Set(lines.map(moneyOf)));
  const shown = tellingLines(own.filter((line) => elsewhere.some((all) => !all.has(moneyOf(line)))));
  const options = outcomes.map(({ reading, lines }): ReadingOption => {
    const same = shown.flatMap(({ line, description }) => {
      const inLine = lines.filter((each) => each.line === line).map(asExample);
      return inLine.find((each) => each.description === description) ?? inLine[0] ?? [];
    });
    const examples = same.length > 0 ? same : tellingLines(lines);
    const label = words.labelOf?.(reading) ?? usualLabel(aspect, reading, examples);
    return { label, choices: { [aspect]: reading[aspect] }, examples };
  });
  const [what, question] = QUESTIONS[aspect];
  return {
    what,
    question: words.question ?? [question, words.clash].filter(Boolean).join(" "),
    options: [...options, ...(words.more?.() ?? [])],
  };
}
