// What a OneBook cannot keep, in sentences for the user to read before going on in it.
import type { Compilation } from "../../compile.ts";
import { later, monthOf, MONTHS_SHOWN } from "../../journal/index.ts";
import { findAttachment, isCommandSheet, KEPT_HEADING, type Need, quote, sheetRole } from "../../language/index.ts";
import { type Account, STANDARD } from "../../ledger/index.ts";
import { isSpread, outlookOf } from "../../planning/index.ts";
import { LISTS_TAB } from "../../report/index.ts";
import { addDays, addMonths, counted, dayToText, listed } from "../../values/index.ts";
import { statementEnds } from "./days.ts";
import { countGoneInvoices } from "./keep/invoices.ts";
import { countSettled } from "./keep/joined.ts";
import type { Kept } from "./keep/kept.ts";
import { partReturns } from "./keep/taxed.ts";
import { lastClosing } from "./records-and-entries.ts";
import { lastKnownDay } from "./refusals.ts";
import { standingFormula } from "./tidy-workbook.ts";

const MOST_NAMES = 6;
const namesOf = (items: readonly { readonly name: string }[]): string =>
  listed([...new Set(items.map(({ name }) => name))], MOST_NAMES);

function fileCaveats({ book, parameters }: Compilation): string[] {
  const about = (kind: Need["kind"], word: (paths: string, isRead: boolean) => string): string[] => {
    const own = parameters.requests.filter((request) => request.kind === kind);
    const isRead = own.every((request) => findAttachment(book, request)?.status === "loaded");
    return own.length > 0
      ? [
          word(
            listed(
              own.map(({ path }) => quote(path)),
              MOST_NAMES,
            ),
            isRead,
          ),
        ]
      : [];
  };
  const headers = (book.attachments ?? []).filter(({ kind }) => kind === "header");
  return [
    ...about("statements", (paths, isRead) =>
      isRead
        ? `The statements in ${paths} become rows, and the scanBank row a comment. To read new ones, move the old files out of the folder and remove the row's *.`
        : `The statements in ${paths} cannot be read here, so a line of theirs that was never imported is left out of every balance.`,
    ),
    ...about(
      "workbooks",
      (paths) =>
        `The Scan row for ${paths} becomes a comment. The new book holds the workbooks that were read, and no others.`,
    ),
    ...(book.workbooks.length > 1
      ? [`It holds all ${book.workbooks.length} workbooks. Build it without them, or their records count twice.`]
      : []),
    ...about("maps", (paths) => `The maps in ${paths} become tabs of the new book. Change them there from now on.`),
    ...about(
      "styles",
      (paths) => `The row that names the style template ${paths} becomes a comment. Remove its * to use it again.`,
    ),
    ...headers.map(({ path }) => `A map reads its header from ${quote(path)}. Keep that file with the new book.`),
  ];
}

/** For any OneBook. */
export function bookCaveats(compiled: Compilation): string[] {
  const left = compiled.book.workbooks
    .flatMap(({ sheets }) => sheets)
    .filter((sheet) => !sheet.isGenerated && !sheet.isTable && !isCommandSheet(sheet))
    .filter(({ name }) => sheetRole(name) !== "map" && name !== LISTS_TAB);
  const totalled = compiled.tables.filter(({ totalRows }) => totalRows.size > 0).map(({ tab }) => tab);
  const days = compiled.commands.filter(({ spec, row }) => spec.name === "asOf" && row.formulas?.[1]);
  const but = days.some(({ row }) => standingFormula(row)) ? ", but for that of the asOf row" : "";
  return [
    ...fileCaveats(compiled),
    ...(left.length > 0 ? [`Tabs that hold no commands are left out: ${namesOf(left)}.`] : []),
    ...(totalled.length > 0 ? [`The rows of totals on ${namesOf(totalled)} are left out.`] : []),
    ...(days.some(({ row }) => !standingFormula(row))
      ? [
          "The asOf row reads other cells, so it becomes a fixed day. Type =TODAY() there to let the book's day move on.",
        ]
      : []),
    `Excel formulas become their values${but}. Your formats are left out, and so are your comments, except on a month's tab that stays.`,
  ];
}

export const WITHOUT_RECORDS = "The records of the open period are left out, with their assertions and statements.";

export const MERGED_MONTHS =
  "The month tabs are merged, so Next month has none to copy. Go on in this book, or close a period, which keeps them.";

/** Lines of the closed period are skipped from now on, so the user must know which the book has yet to see. */
function missingLines({ compiled, linesThrough }: Kept): string[] {
  const skipped = lastClosing(compiled)?.day ?? -Infinity;
  return [...statementEnds(compiled)].flatMap(([{ name }, end]) =>
    end < linesThrough && skipped < linesThrough
      ? `The statements of ${name} end on ${dayToText(end)}. If it has lines from then to ${dayToText(linesThrough)}, import them first: afterwards they are skipped.`
      : [],
  );
}

function settledKeys(kept: Kept): string[] {
  return kept.compiled.copiesAndJoins.flatMap((step) => {
    const count = step.kind === "join" ? countSettled(kept, step) : 0;
    const [first, second] = step.sources.map(({ name }) => name);
    return count > 0
      ? `${counted(count, "record")} of ${first} that ${second} has settled in full will go. A later record for one, such as a refund, finds no match in ${step.target.name}.`
      : [];
  });
}

function businessCaveats(kept: Kept): (string | false)[] {
  const [count, returns] = [countGoneInvoices(kept), partReturns(kept)];
  const unfiled = returns?.gone.filter(({ filed }) => !filed).length ?? 0;
  return [
    count > 0 &&
      `${counted(count, "settled invoice or bill", "settled invoices and bills")} will go. Print copies from this book. A later refund cannot name one that is gone, so enter a credit note, and a second use of its number is not noticed.`,
    returns !== undefined &&
      returns.gone.length > 0 &&
      `The tax returns will start on ${dayToText(returns.from)}. Tax that turns up for an earlier day is a correction in the next open return.`,
    unfiled > 0 &&
      `${counted(unfiled, "earlier return has", "earlier returns have")} no taxFiled row, and will count as sent with today's figures.`,
  ];
}

/** The closed book starts its months later, and its day is at least the cut-off. */
function planCaveats({ compiled, cutOff, wholeFrom }: Kept): (string | false)[] {
  const { journal, plans, commands } = compiled;
  const day = later(wholeFrom, journal.today);
  const shownFrom = monthOf(addMonths(day, 1 - MONTHS_SHOWN)).from;

  const expected = plans.forecasts.length > 0 ? outlookOf(compiled).transfers : [];
  const lapsed = expected.filter((transfer) => transfer.day <= cutOff && !transfer.rule.schedule);
  const isBehind = (journal.today ?? cutOff) < cutOff && !commands.some(({ spec }) => spec.name === "asOf");
  return [
    journal.postings({ from: shownFrom, to: addDays(wholeFrom, -1) }).length > 0 &&
      `The Dashboard and the pages by month will show fewer than ${MONTHS_SHOWN} months for a while: nothing from before ${dayToText(wholeFrom)}.`,
    isBehind &&
      plans.forecasts.length + plans.goals.length > 0 &&
      `The book's day moves on to ${dayToText(cutOff)}. Schedules${plans.forecasts.some(isSpread) ? " and spreads" : ""} are recorded up to then, and goals and the forecast count from then.`,
    isBehind &&
      !compiled.bookkeeping.openAmounts.isEmpty &&
      `Owed will count the days late up to ${dayToText(cutOff)}, which becomes the book's day.`,
    lapsed.length > 0 &&
      `The forecast still expects ${counted(lapsed.length, "payment")} up to ${dayToText(cutOff)}, and no longer will. Record those that were made.`,
  ];
}

/** What a closing changes beside the records that it sums. */
export interface ClosingEffects {
  /** Their kept records no longer show. */
  readonly veiled: readonly Account[];
  /** Their kept records have other running balances. */
  readonly altered: ReadonlySet<Account>;
  readonly frozenAverages: number;
}

export function closingCaveats(kept: Kept, { veiled, altered, frozenAverages }: ClosingEffects): string[] {
  const { compiled, cutOff, wholeFrom } = kept;
  const start = dayToText(wholeFrom);
  const restarting = compiled.accounts.filter((account) => {
    const { shown, subtotals } = compiled.listingOf(account);
    const spansYears = subtotals.some(({ groupBy: fields }) => fields.every(({ index }) => index !== STANDARD.Year));
    return spansYears && (veiled.includes(account) || !shown.every((record) => kept.survives({ account, record })));
  });
  const shownAltered = [...altered].filter((account) => !veiled.includes(account));
  const tables = [...kept.items].flatMap(({ tab }) => (tab?.isTable ? tab : []));
  const last = lastKnownDay(compiled, kept.all);
  const tabs = [...kept.items].flatMap(({ tab }) => (tab && kept.tabs.has(tab) ? tab : []));
  return [
    ...(last !== undefined && cutOff > addMonths(last, 1)
      ? [`The book's last record is of ${dayToText(last)}, well before ${dayToText(cutOff)}. Check the day.`]
      : []),
    ...missingLines(kept),
    `The report will start on ${start}${compiled.journal.keepsDoubleEntry ? ", with earlier income as retained earnings" : ""}. Keep this book to look up what came before.`,
    tabs.length > 0 &&
      `The balances count on the closed records on ${namesOf(tabs)}, which Next month can copy. Do not delete them.`,
    tables.length > 0 &&
      `The balances count on the closed rows that stay on ${namesOf(tables)}. A column "${KEPT_HEADING}" marks them: do not delete them, or it.`,
    ...planCaveats(kept),
    veiled.length > 0 &&
      `Records before ${start} that are still needed count, but no longer show, in ${namesOf(veiled)}.`,
    shownAltered.length > 0 &&
      `In ${namesOf(shownAltered)}, records before ${start} show other running balances than they had.`,
    restarting.length > 0 &&
      `The subtotals of ${namesOf(restarting)} no longer include the closed period's records that go or are hidden.`,
    ...settledKeys(kept),
    ...businessCaveats(kept),
    frozenAverages > 0 &&
      `${counted(frozenAverages, "forecast row averages", "forecast rows average")} closed months, and will stay at today's amount. A comment above says what to type again.`,
  ].filter((line) => line !== false);
}
