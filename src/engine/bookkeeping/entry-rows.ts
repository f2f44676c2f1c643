import {
  type Command,
  DETAIL_PAIRS,
  dispatch,
  type Handlers,
  type JournalRows,
  nameKey,
  placeOf,
  rankOf,
  type TabRow,
} from "../language/index.ts";
import {
  type Account,
  type CalculatedDraft,
  type CellRef,
  type CheckedLink,
  CommandReader,
  detailsIn,
  duplicateRow,
  joinTags,
  keyOfDay,
  readDetailPairs,
  type RecordRef,
  type RecordsDraft,
  type RowDetails,
  rowSignature,
  sumOf,
} from "../ledger/index.ts";
import { type Day, type Decimal, groupBy, sum } from "../values/index.ts";
import { debitOf, type Side, sidesOf } from "./accounts.ts";
import type { Invoices } from "./business/invoices.ts";
import type { Invoice } from "./business/model.ts";
import { type Amount, otherSide, type PlannedEntry, type Poster, readPostingAccount } from "./poster.ts";
import { emptyEntry, orphanLine, unbalancedEntry } from "./problems.ts";

interface EntryLine {
  readonly cells: CommandReader;
  readonly account: Account;
  readonly side: Side;
  /** Nothing for the line that takes the rest. */
  readonly amount: Decimal | CheckedLink | undefined;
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

class EntryWriter {
  readonly leftOut: LeftOutLine[] = [];
  private readonly written = new Map<string, CommandReader>();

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
    const amount = cells.amountOrLink();
    if (from && from.account === to?.account && from.invoice === to.invoice)
      cells.rejectValue("to", "A transfer needs two different accounts. Change one of them.");
    const line = (end: EntryAccount | undefined, side: Side): EntryLine[] =>
      end ? [{ cells, account: end.account, invoice: end.invoice, side, amount }] : [];
    const lines = [...line(to, "debit"), ...line(from, "credit")];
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
    if (!rest && lines.every(({ amount }) => typeof amount === "bigint")) {
      const total = (side: Side): Decimal =>
        lines.reduce(
          (sum, line) => sum + (line.side === side && typeof line.amount === "bigint" ? line.amount : 0n),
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
    const amount = cells.amountOrLink();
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
        amount: typeof amount === "bigint" ? signed(side, amount) : undefined,
      });
    }
  }

  private checkRepeat(head: CommandReader, heading: string, lines: readonly EntryLine[]): void {
    const said = lines.map(
      ({ account, invoice, side, amount, note, details }) =>
        `${side}|${invoice?.reference ?? account.name}|${typeof amount === "object" ? amount.text : amount} ${note}${detailsText(details)}`,
    );
    const content = nameKey([heading, ...said].join("\0"));
    const first = this.written.get(content);
    if (first) this.draft.problems.add(duplicateRow(head.place(), "entry", first.place()));
    else this.written.set(content, head);
  }

  private write(kind: "transfer" | "journal", head: CommandReader, day: Day, lines: readonly EntryLine[]): void {
    const description = head.text("description") ?? "";
    const shared = detailsIn(readDetailPairs(head, DETAIL_PAIRS));
    this.checkRepeat(head, `${day} ${description}${detailsText(shared)}`, lines);
    const across = { debit: agreedDetails(lines, "credit"), credit: agreedDetails(lines, "debit") };
    const key = keyOfDay(day);
    const others = { debit: otherSide(lines, "debit"), credit: otherSide(lines, "credit") };
    const filled: Record<Side, CellRef[]> = { debit: [], credit: [] };
    const records = new Map<EntryLine, RecordRef | undefined>();
    // The line that takes the rest comes last, because it reads the others.
    for (const line of lines.toSorted((a, b) => Number(a.amount === undefined) - Number(b.amount === undefined))) {
      const { cells, account, side, note } = line;
      const amount: Amount =
        line.amount === undefined
          ? sumOf("rest", [...filled[side === "debit" ? "credit" : "debit"]], [...filled[side]])
          : { kind: "typed", value: line.amount, at: cells.place("amount") };
      const ref = this.poster.post({
        account,
        origin: { kind: "posted", by: kind, at: cells.place() },
        rank: rankOf(cells.command),
        key,
        description: note && description ? `${description}: ${note}` : (note ?? description),
        against: others[side],
        details: lineDetails(line.details, shared, across[side]),
        invoice: line.invoice,
        amounts: { [side]: amount },
      });
      const field = sidesOf(account)?.[side];
      if (ref && field) filled[side].push({ field, record: ref.record });
      records.set(line, ref);
    }
    const inOrder = lines.flatMap((line) => records.get(line) ?? []);
    this.poster.entries.push({
      kind,
      day,
      description,
      at: head.place(),
      rank: rankOf(head.command),
      records: inOrder,
    });
  }
}

const detailsText = (details: RowDetails | undefined): string =>
  details ? `|${details.Payee ?? ""}|${details.Tags ?? ""}` : "";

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
  const writer = new EntryWriter(draft, poster, journalRows, invoices);
  dispatch<EntryHandler>(draft.parsed, ENTRY_HANDLERS, (handle, command) => handle(writer, command));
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
