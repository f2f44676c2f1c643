// One file or tab, with the notation of its dates and amounts.
import {
  type AmountText,
  dateNotation,
  type DateOrder,
  type DateText,
  dayInOrder,
  isNoAmount,
  ORDER_NAMES,
  signedValue,
} from "../bank/index.ts";
import { quote } from "../language/index.ts";
import { type Day, type Decimal, type DecimalMark, decimalToText, listed, PLACES, spokenDay } from "../values/index.ts";
import type { MoveAnswers, MoveQuestion, SourceEntry, SourceHistory } from "./history.ts";

export interface WrittenAs<Read> {
  readonly text: string;
  readonly read: Read | undefined;
}

const MARK_NAMES: Readonly<Record<DecimalMark, string>> = { ".": "Decimal point", ",": "Decimal comma" };
const TOO_FINE = new RegExp(`[.,]\\d{${PLACES}}0*[1-9]`);

export const NAMES_NO_ACCOUNT = "This line names no account. Correct it in the file.";

export class SourceFile {
  private order: DateOrder | undefined;
  private mark: DecimalMark = ".";

  constructor(
    readonly name: string,
    readonly history: SourceHistory,
    readonly answers: MoveAnswers,
    /** For entries that name no account. */
    readonly ownAccount: string,
  ) {}

  refuse(message: string, line?: number): undefined {
    this.history.refusals.push({ file: this.name, line, message });
    return undefined;
  }

  note(message: string): void {
    this.history.notes.push({ file: this.name, message });
  }

  /** Says which lines were left out, if any were. `what` ends "Left out, since …". */
  noteLeftOut(lines: readonly number[], what: string): void {
    if (lines.length > 0)
      this.note(`Left out, ${what}: ${lines.length > 1 ? "lines" : "line"} ${listed(lines.map(String), 5)}.`);
  }

  ask(question: string, options: MoveQuestion["options"]): void {
    this.history.questions.push({ file: this.name, question, options });
  }

  /** Finds the date order and the decimal mark. False if the user must be asked first. */
  settle(dates: readonly WrittenAs<DateText>[], amounts: readonly WrittenAs<AmountText>[]): boolean {
    return [this.settleOrder(dates), this.settleMark(amounts)].every(Boolean);
  }

  private settleOrder(dates: readonly WrittenAs<DateText>[]): boolean {
    const distinct = [...new Map(dates.map(({ text, read }) => [text, read]))];
    const all = distinct.flatMap(([text, read]) => (read ? [{ text, read }] : []));
    const { values, question, open } = dateNotation(all, []);
    const { dateOrder } = this.answers;
    // One answer may serve several files, so it gives way to what a file proves.
    const isAnswered =
      dateOrder && (values.includes(dateOrder) || all.every(({ read }) => dayInOrder(read, dateOrder)));
    this.order = isAnswered ? dateOrder : values[0];
    const example = all.find(({ read }) => new Set(values.map((order) => dayInOrder(read, order))).size > 1);
    if (isAnswered || !(example || open)) return true;
    const options = values.map((order) => {
      const day = example?.read[order];
      const label = ORDER_NAMES[order] + (day === undefined ? "" : `: ${spokenDay(day)}`);
      return { label, answers: { dateOrder: order } };
    });
    this.ask(open?.question ?? question ?? "", options);
    return false;
  }

  private settleMark(amounts: readonly WrittenAs<AmountText>[]): boolean {
    const count = (mark: DecimalMark): number => amounts.filter(({ read }) => read?.[mark] !== undefined).length;
    const lead = count(".") - count(",");
    this.mark = lead === 0 ? (this.answers.decimalMark ?? ".") : lead > 0 ? "." : ",";
    const example = amounts.find(({ read }) => read && read["."] !== read[","]);
    if (lead !== 0 || !example || this.answers.decimalMark) return true;
    const options = ([".", ","] as const).map((decimalMark) => {
      const value = example.read?.[decimalMark];
      const label = MARK_NAMES[decimalMark] + (value === undefined ? "" : `: ${decimalToText(value)}`);
      return { label, answers: { decimalMark } };
    });
    this.ask(`How much is ${quote(example.text)}? No amount in the file shows the decimal mark.`, options);
    return false;
  }

  day({ text, read }: WrittenAs<DateText>, line: number): Day | undefined {
    const refusal =
      text === "" ? "This line has an amount and no date." : `${quote(text)} is not a date from 1900 to 2199.`;
    return dayInOrder(read, this.order) ?? this.refuse(`${refusal} Correct it in the file.`, line);
  }

  /** An empty cell is 0. */
  amount({ text, read }: WrittenAs<AmountText>, line: number): Decimal | undefined {
    if (isNoAmount(text)) return 0n;
    if (TOO_FINE.test(text)) return this.refuse(`${quote(text)} has more than the ${PLACES} decimals of a book.`, line);
    return (
      signedValue(read, this.mark) ?? this.refuse(`${quote(text)} is not an amount. Correct it in the file.`, line)
    );
  }

  /** Adds the entries that move money. */
  add(entries: readonly SourceEntry[]): void {
    const empty: number[] = [];
    for (const entry of entries) {
      const lines = entry.lines.filter(({ amount }, index) => amount !== 0n || (index === 0 && entry.ends));
      if (lines.length > 1) this.history.entries.push({ ...entry, lines });
      else empty.push(entry.line ?? 0);
    }
    this.noteLeftOut(empty, "as no money moves");
  }
}
