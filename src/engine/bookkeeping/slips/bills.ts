// Bills that a Repeat row should have paid, and did not.
import {
  borrowsDate,
  cellPlaceText,
  cellText,
  changeCell,
  type Command,
  finding,
  type Finding,
  isBlank,
  isLinkText,
  isSameName,
  nameKey,
  parseLink,
  placeOf,
} from "../../language/index.ts";
import {
  type Account,
  type Draft,
  type Field,
  type Header,
  KEY_PART,
  METHOD_COLUMN,
  placeOfRecord,
  readKeyPart,
  type RecordId,
  type RecordRef,
  STANDARD,
} from "../../ledger/index.ts";
import { type Day, groupBy } from "../../values/index.ts";
import { cellOf, rowOf, type TypedRecords } from "./typed.ts";

/** A `Repeat` row that borrows its date from the records with one SeqNumber. */
interface Payer {
  readonly command: Command;
  readonly account: Account;
  readonly sequence: string;
  readonly sequenceColumn: number;
  readonly reads: Field;
}

function payersIn({ parsed, declarations }: Draft, headers: readonly Header[]): Payer[] {
  return parsed.named("Repeat", "RepeatRecord").flatMap((command) => {
    const { cells } = command.row;
    const account = declarations.account(cellText(cells[1]));
    const header = headers.find(
      (each) => each.account === account && isSameName(each.method, cellText(cells[METHOD_COLUMN])),
    );
    const sequenceColumn =
      command.spec.name === "Repeat"
        ? cells.findIndex((cell) => isSameName(cellText(cell), "SeqNumber")) + 1
        : (header?.layout.findIndex((field) => field?.index === STANDARD.SeqNumber) ?? 0);
    const link = cells
      .map(cellText)
      .filter(isLinkText)
      .map(parseLink)
      .find((each) => typeof each === "object" && each.kind !== "LGH");
    const reads = typeof link === "object" ? declarations.account(link.account)?.field(link.field) : undefined;
    const sequence =
      sequenceColumn > 0 && !isBlank(cells[sequenceColumn])
        ? readKeyPart(cells[sequenceColumn], KEY_PART.sequence)
        : undefined;
    return account && reads && sequence && cells.some(borrowsDate) && !command.tab.isRepeat
      ? [{ command, account, sequence: nameKey(sequence), sequenceColumn, reads }]
      : [];
  });
}

/** The records that some link reads, by their accounts. */
function linkedRecords({ declarations }: Draft): Map<Account, Set<RecordId>> {
  const linked = new Map<Account, Set<RecordId>>();
  for (const field of declarations.accounts.flatMap(({ fields }) => fields))
    for (const [, source] of field.links) {
      if (!source.target) continue;
      const { account } = source.target.field;
      linked.set(account, (linked.get(account) ?? new Set<RecordId>()).add(source.target.record));
    }
  return linked;
}

const shown = (sequence: string): string => sequence.replace(/^0+(?=.)/, "");

function missedBill(bill: RecordRef, payers: readonly Payer[], first: Payer): Finding {
  const at = cellOf(bill.account.fieldAt(STANDARD.SeqNumber), bill.record);
  const was = cellText(rowOf(bill.account, bill.record).typedIn.row.cells[at.column]);
  const wanted = [...new Set(payers.map(({ sequence }) => shown(sequence)))];
  const value = first.command.row.cells[first.sequenceColumn];
  return finding("missed-bill", at, () => ({
    message: `The ${first.command.spec.name} row at ${cellPlaceText(placeOf(first.command))} reads only the ${bill.account.name} records with SeqNumber ${wanted.join(" or ")}, so this one never reaches ${first.account.name}.`,
    fix: wanted.length === 1 && at.column > 0 ? changeCell(at, was, value, `Change to ${cellText(value)}`) : undefined,
  }));
}

const billOnPlainTab = (bill: RecordRef, { command, account }: Payer): Finding =>
  finding(
    "missed-bill",
    placeOfRecord(bill),
    () =>
      `The ${command.spec.name} row at ${cellPlaceText(placeOf(command))} acts only on tabs whose names start with "repeat", so this record never reaches ${account.name}. Rename this tab, or move the row.`,
  );

function idlePayer({ command, sequenceColumn, reads }: Payer, sequence: string, count: number): Finding {
  const at = placeOf(command, sequenceColumn);
  const value = /^\d+$/.test(sequence) ? Number(sequence) : sequence;
  return finding("missed-bill", at, () => ({
    message: `No ${reads.account.name} record has this SeqNumber, so this row makes nothing. ${count} of them have ${shown(sequence)}.`,
    fix: changeCell(at, cellText(command.row.cells[sequenceColumn]), value, `Change to ${shown(sequence)}`),
  }));
}

export function checkMissedBills(
  draft: Draft,
  typed: TypedRecords,
  headers: readonly Header[],
  closedThrough: Day | undefined,
): void {
  const all = payersIn(draft, headers);
  if (all.length === 0) return;
  const linked = linkedRecords(draft);
  const keys = new Map<Account, Set<unknown>>();
  const keysIn = (account: Account): Set<unknown> => {
    const known = keys.get(account) ?? new Set(account.records.map((record) => account.dateIdentity(record)));
    keys.set(account, known);
    return known;
  };
  // A tab that declares things was never a month's tab, and may hold the bills from before the first.
  const setups = new Set(
    [...draft.parsed.named("account", "type"), ...all.map(({ command }) => command)].map(({ tab }) => tab),
  );
  for (const [account, payers] of groupBy(all, ({ reads }) => reads.account)) {
    const sequenceOf = (record: RecordId): string => nameKey(account.key(record)?.[KEY_PART.sequence] ?? "");
    const records = typed.get(account) ?? [];
    const open = records.filter(
      (record) =>
        !linked.get(account)?.has(record) &&
        payers.some(({ reads }) => reads.get(record) !== undefined) &&
        (account.day(record) ?? Infinity) > (closedThrough ?? -Infinity),
    );
    const missed: RecordId[] = [];
    for (const record of open) {
      const { tab } = rowOf(account, record);
      const payer = payers.find(({ sequence }) => sequence === sequenceOf(record));
      if (tab.isRepeat && !payer) missed.push(record);
      else if (!tab.isRepeat && payer && !setups.has(tab) && !keysIn(payer.account).has(account.dateIdentity(record)))
        draft.problems.add(billOnPlainTab({ account, record }, payer));
    }
    const used = new Set(records.map(sequenceOf));
    const [idle, otherIdle] = payers.filter(({ sequence }) => !used.has(sequence));
    const [sequence, otherSequence] = new Set(missed.map(sequenceOf));
    // Where many bills agree and no bill has the row's number, the slip is in the row.
    if (idle && !otherIdle && sequence && !otherSequence && missed.length > 1 && shown(sequence) !== "0")
      draft.problems.add(idlePayer(idle, sequence, missed.length));
    else
      for (const record of missed)
        if (payers[0]) draft.problems.add(missedBill({ account, record }, payers, payers[0]));
  }
}
