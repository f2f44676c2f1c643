import { type Cell, cellText, cellValue, readDay } from "../../language/index.ts";
import {
  type Account,
  balanceOf,
  type BankStatement,
  dayOfKey,
  descriptionOf,
  type Field,
  IMPORT_ID,
  keyOfDay,
  keyPartNumber,
  type KeyParts,
  postingDayOf,
  readKeyParts,
  type RecordId,
  STANDARD,
  STATEMENT_ID,
  statementIdOf,
} from "../../ledger/index.ts";
import { amountReadings, type Day, type Decimal, groupBy, type Value } from "../../values/index.ts";
import { editsSince } from "../identity.ts";
import { byDay } from "../time-order.ts";
import type { MoneyFields } from "./destination.ts";
import { clearingDay, type HeldLine } from "./downloads.ts";
import type { HeldDownload, Holdings } from "./merge.ts";

/** A record that an account has before an import. */
export interface BookRecord {
  readonly record: RecordId;
  readonly importId?: string;
  readonly day?: Day;
  readonly sequence: number;
  /** Money in is positive. Left out where it is linked, or was never given. */
  readonly amount?: Decimal;
  /** It has an opening balance typed into it. */
  readonly isOpening: boolean;
}

function asAmount(value: Value): Decimal | undefined {
  const readings = typeof value === "string" ? amountReadings(value) : [];
  return typeof value === "bigint" ? value : readings.length === 1 ? readings[0] : undefined;
}

/** A typed record is read from its row: a build drops the lines that are ignored, matched or in a closed period. */
function readRecord(account: Account, record: RecordId, money: MoneyFields | undefined): BookRecord {
  const origin = account.origin(record);
  const row = origin.kind === "typed" ? origin : undefined;
  const cellOf = (field: Field): Cell => row?.typedIn.row.cells[row.layout.indexOf(field)];
  // A table's cell is not its field's value: an Amount has a sign.
  const valueOf = (field: Field | undefined): Value =>
    field && (field.get(record) ?? (row?.tab.isTable ? undefined : cellValue(cellOf(field))));
  const dateCells = [STANDARD.Year, STANDARD.Month, STANDARD.Date, STANDARD.SeqNumber].map((part) =>
    cellOf(account.fieldAt(part)),
  );
  const isDropped = account.fieldAt(STANDARD.Year).get(record) === undefined;
  const key = isDropped ? (dateCells[0] === undefined ? undefined : readKeyParts(dateCells)) : account.key(record);
  const [plus, minus] = [
    asAmount(valueOf(money?.plus)),
    money?.plus === money?.minus ? undefined : asAmount(valueOf(money?.minus)),
  ];
  const importId = valueOf(account.field(IMPORT_ID));
  return {
    record,
    importId: importId === undefined ? undefined : String(importId).toLowerCase(),
    day: key ? dayOfKey(key) : readDay(dateCells[2]),
    sequence: keyPartNumber(key?.[3] ?? cellText(dateCells[3])) || 0,
    amount: (plus ?? minus) === undefined ? undefined : (plus ?? 0n) - (minus ?? 0n),
    isOpening: account.fields.some((field) => field.formula?.isRunning && cellOf(field) !== undefined),
  };
}

/** Typed and imported records. Copies, and the other sides that a Category posts, come about after an import. */
export function recordsInBook(account: Account, money?: MoneyFields): BookRecord[] {
  const records: BookRecord[] = [];
  for (let record = 0; record < account.capacity; record++) {
    const origin = account.origin(record);
    const isLater =
      origin.kind === "copied" || origin.kind === "joined" || (origin.kind === "posted" && origin.by === "category");
    if (!isLater) records.push(readRecord(account, record, money));
  }
  return records;
}

/** Gives each new record of a day its key: after that day's imported lines, and never one that is taken. */
export function keyMaker(records: readonly BookRecord[]): (day: Day) => KeyParts {
  const taken = new Set(records.map(({ day, sequence }) => `${day} ${sequence}`));
  const last = new Map<Day | undefined, number>();
  for (const { day, sequence, importId, isOpening } of records) {
    if (importId !== undefined || isOpening) last.set(day, Math.max(last.get(day) ?? 0, sequence));
  }
  return (day) => {
    let sequence = (last.get(day) ?? 0) + 1;
    while (taken.size > 0 && taken.has(`${day} ${sequence}`)) sequence++;
    last.set(day, sequence);
    return keyOfDay(day, sequence);
  };
}

/** What turns a balance in the holder's favour into the one that the account shows, and back. */
export const factorOf = (money: MoneyFields): bigint => balanceOf(money.plus, money.minus)?.factor ?? 1n;

function heldLine(account: Account, { record, importId, day, amount }: BookRecord): HeldLine[] {
  if (importId === undefined) return [];
  const ref = { account, record };
  const description = descriptionOf(ref);
  const isEdited =
    day === undefined ||
    amount === undefined ||
    editsSince(account.field(STATEMENT_ID)?.get(record), { day, amount, description }).money;
  return [
    {
      importId,
      day: day ?? (NaN as Day),
      postedOn: postingDayOf(ref),
      amount: amount ?? 0n,
      description,
      statementId: statementIdOf(ref),
      isEdited,
    },
  ];
}

/** An account's lines, and the downloads that they came from. Lines of no known statement count as one more. */
export function holdingsOf(account: Account, money: MoneyFields, statements: readonly BankStatement[]): Holdings {
  const lines = recordsInBook(account, money).flatMap((record) => heldLine(account, record));
  const dated = byDay(lines.filter(({ day }) => !Number.isNaN(day)));
  const byId = new Map(dated.map((line) => [line.importId, line]));
  const brought = groupBy(dated, ({ statementId }) => statementId);
  const own = statements.filter((statement) => statement.account === account && statement.id !== undefined);
  const factor = factorOf(money);
  const downloads = own.map(({ id, from, to, opening, closing, shares }): HeldDownload => ({
    id,
    from: from ?? to,
    to,
    opening: opening === undefined ? undefined : opening * factor,
    closing: closing === undefined ? undefined : closing * factor,
    lines: byDay([...new Set([...shares.flatMap((each) => byId.get(each) ?? []), ...(brought.get(id) ?? [])])]),
  }));
  const known = new Set(downloads.flatMap((download) => download.lines));
  const loose = dated.filter((line) => !known.has(line));
  const days = loose.map(clearingDay).sort((a, b) => a - b);
  const [from, to] = [days[0], days.at(-1)];
  if (from !== undefined && to !== undefined) downloads.push({ id: undefined, from, to, lines: loose });
  return { lines, downloads, replaced: own.flatMap(({ replaced }) => replaced), isCard: factor < 0n };
}
