import {
  type Account,
  type CellRef,
  inputsOf,
  placeOfRecord,
  placeOfValue,
  type RecordRef,
  type RecordsDraft,
  type Source,
  STANDARD,
  type TypedAmount,
  type Working,
} from "../../ledger/index.ts";
import type { Day, Decimal } from "../../values/index.ts";
import { amountAt, debitOf, isAmountDeferred, isFilled, opposite, roleOf, type Side, sidesOf } from "../accounts.ts";
import { lineToPost, type PlannedEntry, type Poster } from "../poster.ts";
import { rateInput, rateText, type TaxCharge, type TaxRate } from "./model.ts";
import { taxIn } from "./tax-codes.ts";

/** A line of an entry, with its amount as a debit. */
export interface Debited extends RecordRef {
  readonly amount: Decimal;
}

export const sideOf = (debit: Decimal): Side => (debit < 0n ? "credit" : "debit");

/** Where a record's amount came from, before its tax was taken out. */
function grossInputs({ field, record }: CellRef, source: Source | undefined, value: Decimal): Working["inputs"] {
  const at = source?.kind === "typed" ? source.at : placeOfRecord({ account: field.account, record });
  if (!source || source.kind === "typed") return [{ label: "The amount with its tax", value, at }];
  const others =
    source.kind === "sum" && source.constant !== 0n
      ? [{ label: "The other parts of the split", value: source.constant, at }]
      : [];
  return [...inputsOf(source), ...others];
}

/** An entry whose lines give up their tax to the tax account. */
export class TaxedEntry {
  /** Its own, and those that it has gained. */
  readonly records: RecordRef[];

  constructor(
    private readonly draft: RecordsDraft,
    private readonly poster: Poster,
    private readonly entry: PlannedEntry,
    readonly day: Day,
  ) {
    this.records = [...entry.records];
  }

  takeOut(line: Debited, rate: TaxRate, given?: { stated: TypedAmount; share: Decimal }): TaxCharge {
    const { entry, day } = this;
    const { account, record, amount } = line;
    const isSale = roleOf(account) === "income";
    const tax = rate.isReverse && isSale ? 0n : (given?.share ?? taxIn(amount, rate));
    const net: RecordRef[] = [{ account, record }];
    const sides = sidesOf(account);
    if (tax === 0n || !sides) return { rate, day, isSale, net, tax: undefined };

    const side = isFilled(sides.debit, record) ? "debit" : "credit";
    const cell = { field: sides[side], record };
    const [source, value] = [cell.field.sources?.get(record), amountAt(cell.field, record)];
    const origin = account.origin(record);
    // A cell that was typed in its own account keeps its value, and so does one that a calculation waits for.
    const canChange =
      origin.kind === "posted" &&
      !isFilled(sides[opposite(side)], record) &&
      entry.records.every((ref) => !isAmountDeferred(sidesOf(ref.account) ?? sides, ref.record));
    const working = (method: string) => (): Working => ({
      method,
      inputs: [
        ...(canChange && !rate.isReverse ? grossInputs(cell, source, value) : [cell]),
        given?.stated ?? rateInput(rate),
      ],
    });
    const taxWorking = working(
      given
        ? "This line's share of the stated tax."
        : `The tax at ${rateText(rate)} ${rate.isReverse ? "on the payment" : "that the payment includes"}, rounded to the cent.`,
    );
    const post = (to: Account, debit: Decimal, against: Account): RecordRef | undefined => {
      const made = lineToPost(to, debit, entry.at, taxWorking);
      const ref = this.poster.post({
        account: to,
        origin:
          origin.kind === "posted"
            ? origin
            : { kind: "posted", by: "category", at: entry.at, from: net[0] as RecordRef },
        rank: account.rank(record),
        key: account.recordKey(record),
        description: { field: account.fieldAt(STANDARD.Description), record },
        against: against.name,
        amounts: { [made.side]: made.amount },
      });
      if (ref) this.records.push(ref);
      return ref;
    };
    const taxed = post(rate.account, tax, account);

    if (rate.isReverse) post(rate.account, -tax, account);
    else if (!canChange) net.push(...[post(account, -tax, rate.account) ?? []].flat());
    else if (taxed) {
      const cells = this.draft.write(cell.field);
      cells.set(record, side === "debit" ? value - tax : value + tax);
      cells.setSource(record, {
        kind: "typed",
        as: "entry",
        at: placeOfValue(cell),
        working: working("The payment, less the tax that it includes."),
      });
      this.widenRest(cell, taxed);
    }
    return { rate, day, isSale, net, tax: taxed };
  }

  /** The line that took the rest of a journal entry now takes that of the tax too. */
  private widenRest(changed: CellRef, taxed: RecordRef): void {
    const { kind, records } = this.entry;
    const isChanged = ({ field, record }: CellRef): boolean => field === changed.field && record === changed.record;
    const taxSides = kind === "journal" ? sidesOf(taxed.account) : undefined;
    if (!taxSides) return;
    const tax = { field: taxSides[sideOf(debitOf(taxed))], record: taxed.record };
    const widened = (cells: readonly CellRef[]): readonly CellRef[] =>
      cells.some(isChanged) ? [...cells, tax] : cells;
    for (const { account, record } of records)
      for (const field of Object.values(sidesOf(account) ?? {})) {
        const rest = field.sources?.get(record);
        if (rest?.kind === "sum")
          this.draft.write(field).setSource(record, { ...rest, plus: widened(rest.plus), minus: widened(rest.minus) });
      }
  }
}
