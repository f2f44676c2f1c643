import {
  type Command,
  DETAIL_PAIRS,
  dispatch,
  type Handlers,
  type JournalRows,
  placeOf,
  rankOf,
  type TabRow,
} from "../language/index.ts";
import {
  type Account,
  type CalculatedDraft,
  type CellRef,
  CommandReader,
  detailsIn,
  duplicateRow,
  joinTags,
  readDetailPairs,
  recordKeyOfDay,
  type RecordRef,
  type RecordsDraft,
  type RowDetails,
  rowSignature,
  sumOf,
} from "../ledger/index.ts";
import { type Day, type Decimal, groupBy, sum } from "../values/index.ts";
import { debitOf, opposite, type Side, sidesOf } from "./accounts.ts";
import type { Invoices } from "./business/invoices.ts";
import type { Invoice } from "./business/model.ts";
import {
  type Amount,
  type EnteredAmount,
  otherSide,
  type PlannedEntry,
  type Poster,
  readPostingAccount,
  typedAt,
} from "./poster.ts";
import { emptyEntry, orphanLine, unbalancedEntry } from "./problems.ts";
import { checkRepeatedEntries } from "./repeated-entries.ts";

interface EntryLine {
  readonly cells: CommandReader;
  readonly account: Account;
  readonly side: Side;
  /** Nothing for the line that takes the rest. */
  readonly amount: EnteredAmount | undefined;
  readonly note?: string;
  readonly details?: RowDetails | undefined;
  readonly invoice?: Invoice | undefined;
}

type EntryAccount = Pick<EntryLine, "account" | "invoice">;

/** A line of an entry that an error left out, which explains why a later balance is off. */
export interface LeftOutLine {
  readonly account: Account;
  readonly day: Day | undefined;
  /** A debit is positive. Nothing if the error hides it. */
  readonly amount: Decimal | undefined;
  /** By how much its entry was out of balance. */
  readonly imbalance: Decimal;
}

const signed = (side: Side, amount: Decimal): Decimal => (side === "debit" ? amount : -amount);

function readAmountOf(cells: CommandReader): EnteredAmount | undefined {
  const value = cells.amountOrLink();
  return value === undefined ? undefined : typedAt(value, cells.place("amount"));
}

class EntryWriter {
  readonly leftOut: LeftOutLine[] = [];

  constructor(
    private readonly draft: RecordsDraft,
    private readonly poster: Poster,
    private readonly journalRows: ReadonlyMap<TabRow, JournalRows>,
    private readonly invoices: Invoices,
  ) {}

  private readAccount(cells: CommandReader, key: string, side: Side): EntryAccount | undefined {
    const word = cells.cell(key);
    if (typeof word === "string" && this.invoices.isReference(word.trim())) {
      const invoice = this.invoices.find(
        this.draft.problems,
        word.trim(),
        word.trim(),
        cells.place(key),
        side === "credit",
      );
      return invoice ? { account: invoice.account, invoice } : cells.reject();
    }
    const account = readPostingAccount(cells, key, side === "debit" ? "Expense" : "Income");
    return account && { account };
  }

  transfer(command: Command): void {
    const cells = new CommandReader(command, this.draft);
    const day = cells.date("date");
    const [from, to] = [this.readAccount(cells, "from", "credit"), this.readAccount(cells, "to", "debit")];
    const amount = readAmountOf(cells);
    if (from && from.account === to?.account && from.invoice === to.invoice)
      cells.rejectValue("to", "A transfer needs two different accounts. Change one of them.");
    const lines: EntryLine[] = [];
    if (to) lines.push({ cells, account: to.account, invoice: to.invoice, side: "debit", amount });
    if (from) lines.push({ cells, account: from.account, invoice: from.invoice, side: "credit", amount });
    if (day !== undefined && cells.isValid) this.write("transfer", cells, day, lines);
    else this.leaveOut(day, lines, 0n);
  }

  /** An entry is written whole, at its first row. */
  journalRow(command: Command): void {
    const entry = this.journalRows.get(command);
    if (!entry || command !== (entry.head ?? entry.lines[0])) return;
    if (entry.isOrphan) this.draft.problems.add(orphanLine(placeOf(command), command.spec.name));
    this.journal(entry);
  }

  private journal({ head, lines: rows, hasMisspeltLine }: JournalRows): void {
    const cells = head && new CommandReader(head, this.draft);
    const day = cells?.date("date");
    const readers = rows.map((row) => new CommandReader(row, this.draft));
    const lines = readers.flatMap((reader) => this.readLine(reader) ?? []);
    const [rest, secondRest] = lines.filter((line) => line.cells.isEmpty("amount"));
    secondRest?.cells.rejectValue("amount", "Only one line of an entry can leave its amount empty. Type this one.");
    if (!cells || day === undefined || hasMisspeltLine || !readers.every((reader) => reader.isValid))
      return this.leaveOut(day, lines, 0n);
    if (!rest && lines.every(({ amount }) => typeof amount?.value === "bigint")) {
      const total = (side: Side): Decimal =>
        lines.reduce(
          (sum, line) => sum + (line.side === side && typeof line.amount?.value === "bigint" ? line.amount.value : 0n),
          0n,
        );
      const [debits, credits] = [total("debit"), total("credit")];
      if (debits !== credits) {
        cells.reject(unbalancedEntry(cells.place(), debits, credits, true));
        return this.leaveOut(day, lines, debits - credits);
      }
    }
    // The line that takes the rest would take a line that was pasted twice as well.
    for (const [first, ...repeats] of groupBy(rest ? rows : [], (row) => rowSignature(row, 0)).values())
      for (const repeat of repeats)
        if (first) this.draft.problems.add(duplicateRow(placeOf(repeat), "line", placeOf(first)));
    if (lines.every((line) => line === rest)) this.draft.problems.add(emptyEntry(cells.place(), lines.length > 0));
    if (lines.length > 0) this.write("journal", cells, day, lines);
  }

  private readLine(cells: CommandReader): EntryLine | undefined {
    const side = cells.command.spec.name === "debit" ? "debit" : "credit";
    const posted = this.readAccount(cells, "account", side);
    const amount = readAmountOf(cells);
    // An error in a note is reported, but is no reason to lose the entry.
    const note = new CommandReader(cells.command, this.draft).text("note");
    const details = detailsIn(readDetailPairs(cells, DETAIL_PAIRS));
    return posted && { cells, account: posted.account, invoice: posted.invoice, side, amount, note, details };
  }

  private leaveOut(day: Day | undefined, lines: readonly EntryLine[], imbalance: Decimal): void {
    for (const { account, side, amount } of lines) {
      this.draft.doubt(account);
      this.leftOut.push({
        account,
        day,
        imbalance,
        amount: typeof amount?.value === "bigint" ? signed(side, amount.value) : undefined,
      });
    }
  }

  private write(kind: "transfer" | "journal", head: CommandReader, day: Day, lines: readonly EntryLine[]): void {
    const description = head.text("description") ?? "";
    const shared = detailsIn(readDetailPairs(head, DETAIL_PAIRS));
    const [key, at] = [recordKeyOfDay(day), head.place()];
    const across = { debit: agreedDetails(lines, "credit"), credit: agreedDetails(lines, "debit") };
    const others = { debit: otherSide(lines, "debit"), credit: otherSide(lines, "credit") };
    const own = { kind: "posted", by: kind, at } as const;
    const post = ({ cells, account, side, note, details, invoice }: EntryLine, amount: Amount): RecordRef | undefined =>
      this.poster.post({
        account,
        origin: cells === head ? own : { kind: "posted", by: kind, at: cells.place() },
        rank: rankOf(cells.command),
        key,
        description: note && description ? `${description}: ${note}` : (note ?? description),
        against: others[side],
        details: lineDetails(details, shared, across[side]),
        invoice,
        amounts: side === "debit" ? { debit: amount, credit: undefined } : { debit: undefined, credit: amount },
      });
    const posted = lines.map((line) => (line.amount ? post(line, line.amount) : undefined));
    // The line that takes the rest comes last, because it reads the others.
    const rest = lines.findIndex(({ amount }) => amount === undefined);
    if (rest >= 0) {
      const line = lines[rest] as EntryLine;
      const cellsOn = (side: Side): CellRef[] =>
        posted.flatMap((ref, index) => {
          const field = ref && lines[index]?.side === side ? sidesOf(ref.account)?.[side] : undefined;
          return ref && field ? { field, record: ref.record } : [];
        });
      posted[rest] = post(line, sumOf("rest", cellsOn(opposite(line.side)), cellsOn(line.side)));
    }
    const records = posted.includes(undefined) ? posted.filter((ref) => ref !== undefined) : (posted as RecordRef[]);
    this.poster.entries.push({ kind, day, description, at, rank: rankOf(head.command), records });
  }
}

/** The payee and the tags on which all lines of one side agree. They reach the other side. */
function agreedDetails(lines: readonly EntryLine[], side: Side): RowDetails | undefined {
  const details = lines.find((line) => line.side === side)?.details;
  const agreed = (name: "Payee" | "Tags"): string | undefined =>
    lines.every((line) => line.side !== side || line.details?.[name] === details?.[name]) ? details?.[name] : undefined;
  return details && { Payee: agreed("Payee"), Tags: agreed("Tags") };
}

function lineDetails(own?: RowDetails, shared?: RowDetails, across?: RowDetails): RowDetails | undefined {
  if (!own && !across) return shared;
  return {
    Payee: own?.Payee ?? shared?.Payee ?? across?.Payee,
    Tags: joinTags(shared?.Tags, own?.Tags ?? across?.Tags),
    Status: own?.Status ?? shared?.Status,
    Tax: own?.Tax ?? shared?.Tax,
    taxAt: own?.taxAt ?? shared?.taxAt,
  };
}

type EntryHandler = (writer: EntryWriter, command: Command) => void;

const journalRow: EntryHandler = (writer, command) => writer.journalRow(command);

export const ENTRY_HANDLERS = {
  transfer: (writer, command) => writer.transfer(command),
  journal: journalRow,
  debit: journalRow,
  credit: journalRow,
} satisfies Handlers<EntryHandler>;

/** Makes the records of the `transfer` and `journal` rows, and gives the lines that errors left out. */
export function addEntries(
  draft: RecordsDraft,
  poster: Poster,
  journalRows: ReadonlyMap<TabRow, JournalRows>,
  invoices: Invoices,
): LeftOutLine[] {
  const first = poster.entries.length;
  const writer = new EntryWriter(draft, poster, journalRows, invoices);
  dispatch<EntryHandler>(draft.parsed, ENTRY_HANDLERS, (handle, command) => handle(writer, command));
  checkRepeatedEntries(draft, poster, poster.entries.slice(first));
  return writer.leftOut;
}
const hasError = ({ account, record }: RecordRef): boolean =>
  Object.values(sidesOf(account) ?? {}).some((field) => field.isInError(record));

/** An entry with linked amounts can only be checked once they are calculated. */
export function checkLinkedEntries(draft: CalculatedDraft, entries: readonly PlannedEntry[]): void {
  for (const { kind, at, records } of entries) {
    const amounts = kind === "journal" ? records.map(debitOf) : [];
    if (sum(amounts) === 0n || records.some(hasError)) continue;
    const [debits, credits] = [amounts.filter((amount) => amount > 0n), amounts.filter((amount) => amount < 0n)];
    draft.problems.add(unbalancedEntry(at, sum(debits), -sum(credits), false));
    for (const { account } of records) draft.doubt(account);
  }
}
