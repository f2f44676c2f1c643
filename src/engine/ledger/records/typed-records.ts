import {
  cellText,
  type Command,
  dispatch,
  entryRank,
  firstRepeatedColumn,
  placeOf,
  rankOf,
  type Tab,
} from "../../language/index.ts";
import { addTo, GRID } from "../../values/index.ts";
import { CommandReader } from "../command-reader.ts";
import type { Draft, RecordsDraft } from "../draft.ts";
import type { Account, RowLayout } from "../model.ts";
import { misplacedRepeat } from "../problems/records.ts";
import { addBorrowingRecords, type Borrower } from "./borrowed-dates.ts";
import { repeatsOf, reserveRepeats } from "./footprint.ts";
import { fittingType, type Headers, readLayout } from "./headers.ts";
import { RecordRow } from "./record-row.ts";

const reportAccount = (draft: Draft, command: Command): Account | undefined =>
  new CommandReader(command, draft).account("account", () => fittingType(draft, command));

/** Finds the fields of a row's values. */
type LayoutReader = (draft: Draft, command: Command, account: Account, headers: Headers) => RowLayout | undefined;

const underHeader: LayoutReader = (_, command, account, headers) => headers.find(account, command)?.layout;

export const RECORD_HANDLERS = { add: readLayout, AddRecord: underHeader };
export const REPEAT_HANDLERS = { Repeat: readLayout, RepeatRecord: underHeader };

function readRow(
  draft: RecordsDraft,
  headers: Headers,
  command: Command,
  layoutOf: LayoutReader,
): RecordRow | undefined {
  const { spec, row } = command;
  const account = draft.declarations.account(cellText(row.cells[1])) ?? reportAccount(draft, command);
  const layout = account && layoutOf(draft, command, account, headers);
  if (!account || !layout) return undefined;
  const hasPairs = spec.repeated?.length === 2;
  return RecordRow.read(draft, { account, layout, typedIn: command, first: firstRepeatedColumn(spec), hasPairs });
}

function addRecord(row: RecordRow, tab: Tab, rank: number): void {
  row.addTo(tab, rank, row.date.kind === "dated" ? row.date.key : undefined);
}

/** Makes the records of the `add`, `AddRecord`, `Repeat` and `RepeatRecord` rows. */
export function addTypedRecords(draft: RecordsDraft, headers: Headers): void {
  const { parsed, size, problems } = draft;
  const borrowers = new Map<Tab, Borrower[]>();
  dispatch<LayoutReader>(parsed, RECORD_HANDLERS, (layoutOf, command) => {
    const row = size.refusal ? undefined : readRow(draft, headers, command, layoutOf);
    if (!row) return;
    const rank = rankOf(command);
    if (row.date.kind === "borrowed") addTo(borrowers, command.tab, { row, rank });
    else if (size.reserve(row.account, 1, () => placeOf(command))) addRecord(row, command.tab, rank);
  });
  if (size.refusal) return;

  const repeats: RecordRow[] = [];
  dispatch<LayoutReader>(parsed, REPEAT_HANDLERS, (layoutOf, command) => {
    if (command.tab.isRepeat) return problems.add(misplacedRepeat(placeOf(command), command.spec.name));
    const row = readRow(draft, headers, command, layoutOf);
    if (row) repeats.push(row);
  });
  const repeatTabs = parsed.tabs.filter((tab) => tab.isRepeat);
  const repeatsOn = (tab: Tab, borrows: boolean): Borrower[] =>
    (tab.isRepeat ? repeats : [])
      .map((row, index) => ({ row, rank: entryRank(tab, GRID.rows + index) }))
      .filter(({ row }) => (row.date.kind === "borrowed") === borrows);

  const dated = repeats.filter((row) => row.date.kind !== "borrowed");
  if (
    !reserveRepeats(
      draft,
      dated.map((row) => repeatsOf(row, repeatTabs.length)),
    )
  )
    return;
  for (const tab of repeatTabs) for (const { row, rank } of repeatsOn(tab, false)) addRecord(row, tab, rank);
  addBorrowingRecords(draft, (tab) => [...(borrowers.get(tab) ?? []), ...repeatsOn(tab, true)]);
}
