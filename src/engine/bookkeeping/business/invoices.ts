import { nameKey, type Place, type ProblemLog } from "../../language/index.ts";
import { groupBy, once, oncePer } from "../../values/index.ts";
import type { Invoice } from "./model.ts";
import { numberFinder } from "./numbers.ts";
import { ambiguousInvoice, takenByDirection, unknownInvoice } from "./problems.ts";
import { meantByDirection, nameInReference, partyFinder } from "./same-number.ts";

/** Each guess at a mistyped number looks at every invoice. */
const MOST_GUESSES = 50;

/** A book's invoices and bills, by the words with which a payment names them. */
export class Invoices {
  /** In entry order. */
  readonly all: readonly Invoice[];
  private readonly byNumber: ReadonlyMap<string, readonly Invoice[]>;
  /** The numbers of those that were reported as wrong, so that their payments add no problem. */
  private readonly broken: ReadonlySet<string>;
  private guesses = 0;
  private readonly finder = once(() => numberFinder(this.all));
  private readonly partyFinderOf = oncePer(partyFinder);

  constructor(invoices: readonly Omit<Invoice, "reference">[], broken: readonly string[]) {
    const sharing = groupBy(invoices, ({ number }) => nameKey(number));
    this.all = invoices.map((invoice) => {
      const { number, party } = invoice;
      const isShared = sharing.get(nameKey(number))?.length !== 1;
      return Object.assign(invoice, { reference: isShared ? `#${number} ${nameInReference(party)}` : `#${number}` });
    });
    this.byNumber = sharing as Map<string, Invoice[]>;
    this.broken = new Set(broken.map(nameKey));
  }

  /** In a book without invoices or bills, `#101` is a word like any other. */
  isReference(word: string): boolean {
    return word.startsWith("#") && (this.all.length > 0 || this.broken.size > 0);
  }

  /** Those whose numbers a description holds. */
  numberedIn(text: string): Invoice[] {
    return this.all.length > 0 ? this.finder()(text) : [];
  }

  /** A number may have spaces in it, so each space may be the one before the party. */
  private *readings(word: string): Generator<[number: string, party: string]> {
    const words = nameKey(word.slice(1).trim()).split(" ");
    for (let count = words.length; count > 0; count--)
      yield [words.slice(0, count).join(" "), words.slice(count).join(" ")];
  }

  /** All that a reference may mean. */
  named(word: string): readonly Invoice[] {
    for (const [number, party] of this.readings(word)) {
      const numbered = this.byNumber.get(number);
      const found = numbered && party !== "" ? this.partyFinderOf(numbered)(party) : (numbered ?? []);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Those that a reference would pay, whichever way the money goes. */
  paidBy(word: string): readonly Invoice[] {
    const named = this.named(word);
    if (named.length <= 1) return named;
    const { byMoneyIn, byMoneyOut } = meantByDirection(named);
    return [byMoneyIn, byMoneyOut].filter((each) => each !== undefined);
  }

  /** The one that a payment means, or else a problem. Where an invoice and a bill share a number, its way decides. */
  find(problems: ProblemLog, word: string, cellText: string, at: Place, isIn: boolean): Invoice | undefined {
    const named = this.named(word);
    if (named.length === 1) return named[0];
    const { byMoneyIn, byMoneyOut, hasBothKinds } = meantByDirection(named);
    const meant = isIn ? byMoneyIn : byMoneyOut;
    if (meant) {
      if (hasBothKinds) problems.add(takenByDirection(at, word));
      return meant;
    }
    if (named.length > 0) problems.add(ambiguousInvoice(at, word, cellText, named));
    else if (![...this.readings(word)].some(([number]) => this.broken.has(number)))
      problems.add(unknownInvoice(at, word, cellText, this.guesses++ < MOST_GUESSES ? this.all : []));
    return undefined;
  }
}
