import {
  columnName,
  type Day,
  dayToText,
  type Decimal,
  type Interval,
  INTERVAL_WORDS,
  isTooLarge,
  MONTHLY,
  monthNumber,
  ONE,
  parseDecimal,
  readInterval,
  requiredAmountReadings,
  type Value,
} from "../values/index.ts";
import type { Cell } from "./book.ts";
import { cellText, cellValue, filledColumns, isBlank, isErrorCell, readDay } from "./cell.ts";
import type { CellSpec } from "./commands/spec.ts";
import { COMMANDS, firstRepeatedColumn } from "./commands/table.ts";
import { isSameName } from "./names.ts";
import { type Command, placeOf } from "./parse.ts";
import type { ProblemLog } from "./problem-log.ts";
import { type CellPlace, finding, type Finding, type Place, quote } from "./problem.ts";
import { amountTooLarge, badAmount, badDate, badValue, cellError, changeCell, unreadOption } from "./problems.ts";

const YES = ["yes", "y", "true", "on", "1"];
const NO = ["no", "n", "false", "off", "0"];

export function readYesNo(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return YES.includes(word) ? true : NO.includes(word) ? false : undefined;
}

/** A value as an amount, or what is wrong with it. The place is only worked out when something is. */
export function readAmount(value: NonNullable<Value>, place: () => Place): Decimal | Finding {
  const readings = typeof value === "string" ? requiredAmountReadings(value) : [];
  const amount = typeof value === "bigint" ? value : readings.length === 1 ? readings[0] : undefined;
  if (amount === undefined) return badAmount(place(), value);
  return isTooLarge(amount) ? amountTooLarge(place()) : amount;
}

export interface Pair<Name extends string> {
  readonly name: Name;
  readonly cell: Cell;
  /** Of its value. */
  readonly at: CellPlace;
}

const CELLS_BY_KEY = new Map(
  COMMANDS.map((command) => [
    command,
    new Map(command.cells.map((spec, index) => [spec.key, { column: index + 1, spec }])),
  ]),
);

/**
 * Reads a command's cells by their keys in the command table. Each method reports what is wrong and then gives
 * `undefined`, as it does for an empty optional cell; `isValid` tells the two apart.
 */
export class CellReader {
  isValid = true;

  constructor(
    readonly command: Command,
    protected readonly problems: ProblemLog,
  ) {}

  private find(key: string): { column: number; spec: CellSpec } {
    const found = CELLS_BY_KEY.get(this.command.spec)?.get(key);
    if (!found) throw new Error(`${this.command.spec.name} has no cell "${key}"`);
    return found;
  }

  cell(key: string): Cell {
    return this.command.row.cells[this.find(key).column];
  }

  /** Without a key, the place of the whole row. */
  place(key?: string): CellPlace {
    return placeOf(this.command, key === undefined ? 0 : this.find(key).column);
  }

  isEmpty(key: string): boolean {
    return isBlank(this.cell(key));
  }

  /** Without a finding, the mistake has been reported elsewhere. */
  reject(finding?: Finding): undefined {
    this.isValid = false;
    if (finding) this.problems.add(finding);
    return undefined;
  }

  rejectValue(key: string, message: string): undefined {
    return this.reject(badValue(this.place(key), message));
  }

  text(key: string): string | undefined {
    const { column, spec } = this.find(key);
    const cell = this.command.row.cells[column];
    if (isErrorCell(cell)) return this.reject(cellError(this.place(key), cell));
    if (!isBlank(cell)) return cellText(cell);
    if (spec.optional) return undefined;
    const name = this.command.spec.name;
    return this.rejectValue(
      key,
      `This ${name} row needs ${quote(spec.label)}. Type it in column ${columnName(column)}.`,
    );
  }

  private read<T>(key: string, understand: (text: string) => T | undefined, wanted: string): T | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const label = this.find(key).spec.label;
    return understand(text) ?? this.rejectValue(key, `${quote(text)} will not do for ${quote(label)}. Type ${wanted}.`);
  }

  number(key: string): number | undefined {
    return this.read(key, (text) => (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : undefined), "a number");
  }

  integer(key: string): number | undefined {
    const { least = 0, most = Infinity } = this.find(key).spec;
    const inRange = (text: string): number | undefined =>
      /^\d{1,15}$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
    return this.read(key, inRange, `a whole number from ${least}${most === Infinity ? " up" : ` to ${most}`}`);
  }

  month(key: string): number | undefined {
    const month = (text: string): number | undefined =>
      /^(0?[1-9]|1[0-2])$/.test(text) ? Number(text) : monthNumber(text);
    return this.read(key, month, "a month's name, or its number from 1 to 12");
  }

  yesNo(key: string): boolean | undefined {
    return this.read(key, readYesNo, "yes or no");
  }

  choice<T extends string>(key: string, choices: readonly T[]): T | undefined {
    const match = (text: string): T | undefined =>
      choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
    return this.read(key, match, `one of: ${choices.join(", ")}`);
  }

  amount(key: string): Decimal | undefined {
    const cell = this.cell(key);
    const value = typeof cell !== "number" && this.text(key) === undefined ? undefined : cellValue(cell);
    if (value === undefined) return undefined;
    const amount = readAmount(value, () => this.place(key));
    return typeof amount === "bigint" ? amount : this.reject(amount);
  }

  /**
   * The pairs after the command's last cell, up to a comment. Such cells used to be ignored, so one that cannot be read
   * is a warning, and the row counts.
   */
  pairs<Name extends string>(names: readonly Name[]): Pair<Name>[] {
    const { command } = this;
    const { cells } = command.row;
    const first = firstRepeatedColumn(command.spec);
    const pairs: Pair<Name>[] = [];
    if (cells.length <= first) return pairs;
    for (const column of new Set(filledColumns(cells, first).map((each) => each - ((each - first) % 2)))) {
      const [word, cell] = [cellText(cells[column]), cells[column + 1]];
      if ((word || cellText(cell)).startsWith("*")) break;
      const name = names.find((each) => isSameName(each, word));
      const at = placeOf(command, column + 1);
      if (name && isErrorCell(cell)) this.problems.add(unreadOption(at, cell.text, "Mend its formula"));
      else if (name && !isBlank(cell)) pairs.push({ name, cell, at });
      else if (!name)
        this.problems.add(
          unreadOption(
            word === "" ? at : placeOf(command, column),
            word || cellText(cell),
            `Use one of ${names.join(", ")}, with its value in the next cell`,
          ),
        );
    }
    return pairs;
  }

  /** As a fraction. Excel stores 6% as 0.06, so a bare 6 would be 600%. */
  rate(key: string): Decimal | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const [, numeral, sign] = /^(\d+(?:[.,]\d+)?|[.,]\d+)\s*(%?)$/.exec(text) ?? [];
    const figure = numeral === undefined ? undefined : parseDecimal(`0${numeral.replace(",", ".")}`);
    if (figure === undefined)
      return this.rejectValue(key, `${quote(text)} is not a rate. Type one such as 6% or 0.06.`);
    if (sign) return figure / 100n;
    if (figure < ONE) return figure;
    const at = this.place(key);
    const fix = changeCell(at, text, `${text}%`, `Change to ${text}%`);
    return this.reject(
      finding("bad-value", at, () => ({
        message: `A rate of ${text} would be ${text} times the amount. Did you mean ${text}%?`,
        fix,
      })),
    );
  }

  /** Monthly, if the cell is empty. */
  interval(key: string): Interval | undefined {
    const wanted = `one of: ${INTERVAL_WORDS.join(", ")}; or a number of days, weeks, months or years, such as 4 weeks`;
    return this.isEmpty(key) ? MONTHLY : this.read(key, readInterval, wanted);
  }

  /** Two dates, of which the second may not be the earlier. */
  dates(fromKey = "from", toKey = "to"): { readonly from: Day | undefined; readonly to: Day | undefined } {
    const [from, to] = [this.date(fromKey), this.date(toKey)];
    if (from !== undefined && to !== undefined && to < from)
      this.rejectValue(toKey, `This last date is before the first, ${dayToText(from)}. Correct one of the two.`);
    return { from, to };
  }

  /** A word in a cell that used to be ignored, so that any other is a warning, and the row counts. */
  option<T extends string>(key: string, choices: readonly T[]): T | undefined {
    const text = cellText(this.cell(key));
    const chosen = choices.find((choice) => isSameName(choice, text));
    if (!chosen && !/^(?:$|\*)/.test(text))
      this.problems.add(unreadOption(this.place(key), text, `Type ${choices.join(" or ")}`));
    return chosen;
  }

  date(key: string): Day | undefined {
    const cell = this.cell(key);
    const day = readDay(cell);
    if (day !== undefined || this.text(key) === undefined) return day;
    return this.reject(badDate(this.place(key), cellText(cell)));
  }
}
