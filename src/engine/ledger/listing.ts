import {
  amountTooLarge,
  type CellPlace,
  cellText,
  cellValue,
  CHART_CHOICES,
  type Handlers,
  type ProblemLog,
  readDay,
  valueToCell,
} from "../language/index.ts";
import {
  addTo,
  amountReadings,
  areEqual,
  compareText,
  type Day,
  type Decimal,
  isTooLarge,
  jointSortKey,
  type Value,
  valueToText,
} from "../values/index.ts";
import { readRows, type SettingReader } from "./command-reader.ts";
import type { CalculatedDraft, Draft, SettingsDraft } from "./draft.ts";
import { amountIn } from "./fill.ts";
import type { Account, Field, RecordId } from "./model.ts";
import { isOpeningDay } from "./money.ts";
import { monthsOfSeveralYears } from "./problems/figures.ts";
import { requireAmounts } from "./settings.ts";
import { STANDARD } from "./types.ts";

interface SubtotalRequest {
  readonly at: CellPlace;
  readonly groupBy: readonly Field[];
  /** The cell that names them. */
  readonly groupCell: { readonly at: CellPlace; readonly text: string };
  readonly sum: readonly Field[];
  readonly chart: (typeof CHART_CHOICES)[number];
}

export interface SubtotalRow {
  readonly group: readonly Value[];
  readonly sums: readonly Decimal[];
  readonly records: readonly RecordId[];
}

export interface Subtotal extends SubtotalRequest {
  readonly rows: readonly SubtotalRow[];
  readonly totals: readonly Decimal[];
}

/** What an account's sheet shows. */
export interface Listing {
  /** The records that no `discardRowWhen` hides, in key order. */
  readonly shown: readonly RecordId[];
  readonly subtotals: readonly Subtotal[];
}

type Discard = (record: RecordId) => boolean;

const SIGNS = { less: -1, equal: 0, greater: 1 } as const;

/** `Date` and `DateSeqAsKey` stand for the record's whole date. */
function dayIn(field: Field, record: RecordId): Day | undefined {
  const isOwnDate = field.index === STANDARD.Date || field.index === STANDARD.DateSeqAsKey;
  return isOwnDate ? field.account.day(record) : readDay(valueToCell(field.get(record)));
}

function readDiscard(cells: SettingReader, field: Field | undefined): Discard | undefined {
  const test = cells.choice("test", ["less", "greater", "equal"]);
  const text = cells.text("value");
  if (!field || !test || text === undefined) return undefined;
  const day = readDay(cells.cell("value"));
  if (day !== undefined && !field.isAmount) {
    return (record) => {
      const own = dayIn(field, record);
      return own !== undefined && Math.sign(own - day) === SIGNS[test];
    };
  }
  if (test === "equal" && day === undefined && amountReadings(text).length === 0) {
    return (record) => areEqual(field.get(record), cellValue(cells.cell("value")));
  }
  const limit = cells.amount("value");
  if (limit === undefined || !requireAmounts(field, cells, "field")) return undefined;
  return (record) => {
    const amount = amountIn(field, record, cells.draft.problems) ?? 0n;
    return (amount < limit ? -1 : amount > limit ? 1 : 0) === SIGNS[test];
  };
}

function readSubtotal(cells: SettingReader, account: Account): SubtotalRequest | undefined {
  const groupBy = cells.fields(account, "groupBy");
  const sum = cells.fields(account, "sum");
  const chart = cells.choice("chart", CHART_CHOICES) ?? "column";
  if (!groupBy || !sum || !cells.isValid || !sum.every((field) => requireAmounts(field, cells, "sum")))
    return undefined;
  const groupCell = { at: cells.place("groupBy"), text: cellText(cells.cell("groupBy")) };
  return { at: cells.place(), groupBy, groupCell, sum, chart };
}

function checkYears(problems: ProblemLog, { groupBy, groupCell }: SubtotalRequest, shown: readonly RecordId[]): void {
  const account = groupBy.find(({ index }) => index === STANDARD.Month)?.account;
  if (!account || groupBy.some(({ index }) => index === STANDARD.Year || index === STANDARD.DateSeqAsKey)) return;
  const years = new Set<string>();
  for (const record of shown) {
    const day = account.day(record);
    if (day !== undefined && !isOpeningDay(day)) years.add(valueToText(account.fieldAt(STANDARD.Year).get(record)));
  }
  if (years.size > 1) problems.add(monthsOfSeveralYears(groupCell.at, groupCell.text, account.name, [...years].sort()));
}

function addUp({ problems }: Draft, request: SubtotalRequest, shown: readonly RecordId[]): Subtotal {
  checkYears(problems, request, shown);
  const groups = new Map<string, { group: Value[]; records: RecordId[] }>();
  for (const record of shown) {
    const group = request.groupBy.map((field) => field.get(record));
    const key = jointSortKey(group);
    const known = groups.get(key);
    if (known) known.records.push(record);
    else groups.set(key, { group, records: [record] });
  }
  const sumsOf = (records: readonly RecordId[]): Decimal[] =>
    request.sum.map((field) => {
      const sum = records.reduce((total, record) => total + (amountIn(field, record, problems) ?? 0n), 0n);
      if (isTooLarge(sum)) problems.add(amountTooLarge(request.at, `A sum of ${field.name}`));
      return sum;
    });
  const rows = [...groups]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, row]) => ({ ...row, sums: sumsOf(row.records) }));
  return { ...request, rows, totals: sumsOf(shown) };
}

/** What the rows ask of each account's sheet. */
export interface ListingRequests {
  readonly discards: Map<Account, Discard[]>;
  readonly subtotals: Map<Account, SubtotalRequest[]>;
}

export const LISTING_HANDLERS = {
  discardRowWhen(cells, { discards }) {
    const account = cells.account();
    const discard = readDiscard(cells, cells.field(account));
    if (account && discard) addTo(discards, account, discard);
  },
  GroupSubtotalForChart(cells, { subtotals }) {
    const account = cells.account();
    const request = account && readSubtotal(cells, account);
    if (account && request) addTo(subtotals, account, request);
  },
} satisfies Handlers<(cells: SettingReader, requests: ListingRequests) => void>;

export function readListingRequests(draft: SettingsDraft): ListingRequests {
  const requests = { discards: new Map(), subtotals: new Map() };
  readRows(draft, LISTING_HANDLERS, requests);
  return requests;
}

export function listAccount(
  draft: CalculatedDraft,
  { discards, subtotals }: ListingRequests,
  account: Account,
): Listing {
  const tests = discards.get(account);
  const shown = tests ? account.records.filter((record) => !tests.some((meets) => meets(record))) : account.records;
  return { shown, subtotals: (subtotals.get(account) ?? []).map((request) => addUp(draft, request, shown)) };
}
