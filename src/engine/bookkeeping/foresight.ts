import { placeText } from "../language/index.ts";
import type { RecordRef } from "../ledger/index.ts";
import type { Decimal } from "../values/index.ts";
import { isAmountDeferred, netDebit, type Sides } from "./accounts.ts";

/** Figures from a first calculation, under keys that a second assembly of the same book gives again. */
export type KnownFigures = ReadonlyMap<string, Decimal>;

/** A posted record's number depends on the lines that were skipped, and its origin does not. */
function keyOf({ account, record }: RecordRef): string {
  const origin = account.origin(record);
  return `${account.name}|${origin.kind === "posted" ? `${placeText(origin.at)} ${origin.from?.record}` : record}`;
}

/**
 * Some records depend on figures, as a bank line does that a calculated amount stands for. The passes ask here for such
 * a figure, and go without it in the first assembly. If one turns out to matter, the book is assembled and calculated
 * once more, and never a third time.
 */
export class Foresight {
  private readonly wanted = new Map<string, () => Decimal>();
  private matters = false;

  constructor(private readonly known?: KnownFigures) {}

  /** A record's amount as money in. Nothing for a linked or calculated one in the first assembly. */
  amountOf(ref: RecordRef, sides: Sides): Decimal | undefined {
    if (!isAmountDeferred(sides, ref.record)) return netDebit(sides, ref.record);
    return this.figure(keyOf(ref), () => netDebit(sides, ref.record));
  }

  /** As `amountOf`, for a decision that cannot be right without it. */
  requireAmountOf(ref: RecordRef, sides: Sides): Decimal | undefined {
    const amount = this.amountOf(ref, sides);
    if (amount === undefined) this.askAgain();
    return amount;
  }

  /** `read` gives the figure once the book is calculated. */
  private figure(key: string, read: () => Decimal): Decimal | undefined {
    if (!this.known) this.wanted.set(key, read);
    return this.known?.get(key);
  }

  askAgain(): void {
    this.matters = true;
  }

  /** After the first calculation: the figures for a second assembly, if one is needed. */
  learn(): KnownFigures | undefined {
    return this.matters && !this.known ? new Map([...this.wanted].map(([key, read]) => [key, read()])) : undefined;
  }
}
