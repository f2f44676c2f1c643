export type Severity = "error" | "warning" | "note";

interface CodeInfo {
  readonly severity: Severity;
  readonly meaning: string;
}

const error = (meaning: string): CodeInfo => ({ severity: "error", meaning });
const warning = (meaning: string): CodeInfo => ({ severity: "warning", meaning });
const note = (meaning: string): CodeInfo => ({ severity: "note", meaning });

/** Programs rely on these codes: add to them, and never rename one. */
export const PROBLEM_CODES = {
  "unknown-command": error("Column A holds a word that is not a command, in a row that looks like one."),
  "unknown-type": error("No type has this name."),
  "unknown-account": error("No account has this name."),
  "unknown-field": error("The account's type has no field of this name."),
  "bad-name": error(
    "An account's name needs a letter, and none of `| : # ^`. Any other is a letter, then letters, digits or `_`.",
  ),
  "duplicate-name": error("A name is declared twice, differently. The first stands."),
  "bad-formula": error("A formula cannot be read. The field stays, without it."),
  "bad-amount": error("A field that is calculated with holds text that is no amount, or has two readings."),
  "bad-value": error("A cell holds something that its command cannot use."),
  "cell-error": error("A cell holds an Excel error, or a formula that was saved without its result."),
  "missing-key": error("A record has no date, or nothing in its key fields."),
  "missing-header": error("No `AddHeader` row has this account and method."),
  "misplaced-command": error("A command stands where it cannot work."),
  "link-not-found": error("A link finds no record."),
  "ambiguous-link": error("A link finds several records."),
  "calculated-key": error("A key, date, filter, marker or category is linked or calculated. It must be typed."),
  "join-conflict": error("The two sides of a join bring different values for one field."),
  loop: error("A cell needs its own value."),
  "division-by-zero": error("A formula divides by zero in this record."),
  "too-large": error("An amount, a formula, a text or the whole book is over a limit."),
  "missing-file": error("A file or folder that the book needs is not there."),
  unbalanced: error("Debits differ from credits."),
  "balance-mismatch": error("A balance is not what an `assertBalance` row says."),
  "ambiguous-statement": error("A statement leaves its date order, decimal mark, sign or account open."),
  "bad-statement-row": error("A line of a statement cannot be read."),
  "cutoff-differs": error(
    "Closing the period would change a later figure, or its day is far off, so nothing was written.",
  ),
  "mixed-currency": error("Two currencies would be added up. Where each account can stand alone, it is a note."),

  "unread-table": error("A `table` row names no tab, or its tab has no header that can be read."),
  "ambiguous-table": error("A table leaves open which column, date order or direction is meant."),

  "note-row": warning("Column A holds a title or a note. The row is not read."),
  "no-command": warning("A row names an account as a command would, but column A is empty. The row is not read."),
  "ignored-cell": warning("A value has no field name over or before it, or stands after its command's last cell."),
  "header-mismatch": warning("A `VirtualHeader` differs from its `AddHeader`."),
  "duplicate-row": warning("A record, copy or join repeats an earlier one. Both count."),
  "calculated-field": warning("A value was typed into a calculated field, and gives way to it."),
  "odd-date": warning("A date is far from those around it, or the calendar has no such date. The record is kept."),
  "odd-marker": warning("A Marker is neither `good here` nor a reset. It is kept as text."),
  "stale-marker": warning(
    "A payment's `LGH` link reads the record that an earlier payment read, as no later one is marked.",
  ),
  "step-order": warning("A formula or link reads a cell of a higher step. The figure is still right."),
  "copy-order": warning("A copy or join reads an account that a later one fills."),
  "odd-sign": warning("An amount goes the other way than the rows like it, or a table's spending is read as money in."),
  uncategorized: warning("Bank or card records have no category."),
  "unmatched-transfer": warning("A payment between two imported accounts is on only one statement."),
  "possible-duplicate": warning("A statement line looks like a record that the account has, and both count."),
  "idle-cutoff": warning("A `cutOffDate` row closes nothing, because no `createOneBook` row asks for the OneBook."),
  "closed-period": warning(
    "A record is dated in a period that `closedThrough` has closed, or a tab that it names is gone.",
  ),
  "statement-mismatch": warning(
    "The book or a statement's own lines disagree with the bank's balance, or a month is missing.",
  ),
  "not-on-statement": warning("The bank should have shown a record by now, or a later download lacks a line."),
  "overpaid-loan": warning("More has been paid into a loan than was owed."),
  "layout-overlap": warning("A formatting command asks for a place that another has taken. It alone is left out."),
  "unread-workbook": warning("One of the book's workbooks has no command, map or style that is read."),
  "same-name": warning(
    "Two workbooks of one name have mostly the same records, or one was picked in place of another.",
  ),
  "kept-copy": warning("A copy from Keep a copy is read together with other workbooks. Its records count."),
  "odd-rule": warning("A rule takes a record only because its text is inside a longer word."),
  "odd-name": warning("A category, group, filter value or field is spelt almost as another, and counts apart from it."),
  "odd-formula": warning("A formula adds to `Date`, which is only the day of the month."),
  "missing-amount": warning("A record or an entry moves no money, though it looks as if it should."),
  "shifted-cells": warning("Cells seem to stand a column away from where they belong."),
  "missed-bill": warning("A `Repeat` row takes its date from records like this one, and misses this one."),
  "unused-opening": warning("Nothing reads an opening balance, or a later row replaces it."),
  "unread-sheet": note(
    "A tab holds commands, but its name does not start with `sheet` or `repeat`. It is a warning if they name one of the book's accounts.",
  ),
  "table-reading": note("A table has columns that are not read, or rows or signs that are read in a way of their own."),
  "matched-by-schedule": note("A statement's line stands for a scheduled payment, and takes its category."),
  "old-average": note("An `average` in a forecast is of months that ended long before the book's day."),
  "link-dropped": note("A row whose Year is `link` found no record to take its date from."),
  "link-from-future": note("An `LGH` link reads a record dated after its own."),
  "mixed-years": note("A subtotal by Month, without Year, covers several years."),
  "copy-balance": note("A running balance differs in a copy or a join, because of an opening balance or a reset."),
  "join-uneven": note("A join leaves a matched record out, or uses one twice."),
  "split-exceeded": note(
    "The amounts in a split come to more than the record's, so its last part goes the other way. It is a warning unless that is what is taken from pay.",
  ),
  "unused-rule": note("A `categorize` rule or a `reviewed` row matches nothing."),
  "closed-lines": note("Statement lines lie in a period that `closedThrough` has closed, and are not counted."),
  "opening-differs": note("A typed opening balance is not the one that the statements give. The typed one stands."),
  "needs-files": note("A row needs a folder, which the add-in cannot open."),
  "matched-by-amount": note("A record stands for a statement's line, and only their amounts and days speak for that."),
  "line-replaced": note("A later download has a line with another date, amount or text, which counts in its place."),
  "new-account": note("A statement made an account. Where it may continue another account, it is a warning."),
  "no-balance": note("Neither the book nor its statements give an imported account's balance, so it starts from 0."),
  "skipped-file": note(
    "A file in a scanned folder was passed over. For a OneBook with records that the book lacks, it is a warning.",
  ),
} as const satisfies Record<string, CodeInfo>;

export type ProblemCode = keyof typeof PROBLEM_CODES;

export const PROBLEM_CODE_NAMES = Object.keys(PROBLEM_CODES) as ProblemCode[];
