import {
  type Cell,
  type Command,
  dateCell,
  finding,
  isCellPlace,
  isSameName,
  type Place,
  placeOf,
  type ProblemLog,
  valueToCell,
  VERDICTS,
} from "../../language/index.ts";
import { type Account, type CommandReader, descriptionOf, type Draft } from "../../ledger/index.ts";
import { type Day, type Decimal, groupBy, round } from "../../values/index.ts";
import type { DatedRecord, Verdict } from "./model.ts";

/** A `reviewed` row. It names its record by what that holds, so it survives sorting and inserting. */
export interface Review {
  readonly command: Command;
  readonly account: Account;
  readonly verdict: Verdict;
  readonly day: Day;
  readonly amount: Decimal;
  readonly description: string;
  readonly otherDay: Day | undefined;
  readonly otherDescription: string;
}

function readReview(cells: CommandReader): Review | undefined {
  const [account, verdict] = [cells.account(), cells.choice("verdict", VERDICTS)];
  const [day, amount, otherDay] = [cells.date("date"), cells.amount("amount"), cells.date("otherDate")];
  const [description = "", otherDescription = ""] = [cells.text("description"), cells.text("otherDescription")];
  if (verdict === "same" && cells.isEmpty("otherDate"))
    cells.rejectValue("otherDate", "Type the date of the statement's line in column G.");
  if (!account || !verdict || day === undefined || amount === undefined || !cells.isValid) return undefined;
  return { command: cells.command, account, verdict, day, amount, description, otherDay, otherDescription };
}

export const REVIEW_HANDLERS = { reviewed: readReview };

/** The row that gives a verdict on a record. `other` is the line or the end in question, or the day on which it cleared. */
export function reviewRow(verdict: Verdict, record: DatedRecord, other?: DatedRecord | Day): Cell[] {
  const about =
    typeof other === "object" ? [dateCell(other.day), descriptionOf(other) || undefined] : [valueToCell(other)];
  const amount = valueToCell(round(record.amount, 2));
  return [
    "reviewed",
    record.account.name,
    verdict,
    dateCell(record.day),
    amount,
    descriptionOf(record) || undefined,
    ...about,
  ];
}

const keyOf = ({ account, day, amount }: Pick<Review, "account" | "day" | "amount">): string =>
  `${account.name} ${day} ${round(amount, 2)}`;

/** Finds the records that `reviewed` rows are about. */
export class Verdicts {
  private readonly used = new Set<Review>();

  constructor(private readonly reviews: readonly Review[]) {}

  /**
   * Each row with this verdict, with the one of `records` that it names. Of several with its day and amount, that is
   * the one with its description, and one that no earlier row has named.
   */
  about<Item extends DatedRecord>(verdict: Verdict, records: readonly Item[]): [Review, Item][] {
    const reviews = this.reviews.filter((review) => review.verdict === verdict);
    const alike = groupBy(reviews.length > 0 ? records : [], keyOf);
    const named = new Set<Item>();
    return reviews.flatMap((review) => {
      const all = alike.get(keyOf(review)) ?? [];
      const described = all.filter((each) => isSameName(descriptionOf(each), review.description));
      const fitting = described.length > 0 ? described : all;
      const record = fitting.find((each) => !named.has(each)) ?? fitting[0];
      if (!record) return [];
      named.add(record);
      this.used.add(review);
      return [[review, record]];
    });
  }

  /** Whether two records may be taken for one payment. It says no where a `different` row names the first. */
  allowing<Item extends DatedRecord>(records: readonly Item[]): (record: Item, other: DatedRecord) => boolean {
    const refusals = groupBy(this.about("different", records), ([, record]) => record);
    return (record, other) => !refusals.get(record)?.some(([review]) => isOther(review, other));
  }

  /** A row has done its work once its record has cleared, so only one whose record is gone is pointed out. */
  check(problems: ProblemLog, recordsOf: (account: Account) => readonly DatedRecord[]): void {
    const idle = this.reviews.filter((review) => !this.used.has(review));
    const there = new Set([...new Set(idle.map(({ account }) => account))].flatMap(recordsOf).map(keyOf));
    for (const { command, account } of idle.filter((review) => !there.has(keyOf(review))))
      problems.add(
        finding(
          "unused-rule",
          placeOf(command),
          () => `${account.name} has no record of this day and amount. Correct the row, or remove it.`,
        ),
      );
  }
}

/** Without another day, a row is about any other record. */
export const isOther = ({ otherDay, otherDescription }: Review, other: DatedRecord): boolean =>
  (otherDay ?? other.day) === other.day &&
  (otherDescription === "" || isSameName(descriptionOf(other), otherDescription));

/** The workbook that takes a row about a place. A scanned file is none, so then it is the book's first. */
export const workbookAt = ({ book }: Pick<Draft, "book">, at: Place): string =>
  isCellPlace(at) ? at.file : (book.workbooks[0]?.path ?? "");
