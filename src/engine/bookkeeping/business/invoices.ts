import { nameKey, type Place, type ProblemLog } from "../../language/index.ts";
import { groupBy, once } from "../../values/index.ts";
import type { Invoice } from "./model.ts";
import { numberFinder } from "./numbers.ts";
import { ambiguousInvoice, takenByDirection, unknownInvoice } from "./problems.ts";

/** A party's name up to a sign that a split would read as its own. */
const nameInReference = (party: string): string => party.replace(/\s*[|:].*/, "");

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
      const numbered = this.byNumber.get(number) ?? [];
      const exact = party === "" ? numbered : numbered.filter((each) => nameKey(nameInReference(each.party)) === party);
      const found = exact.length > 0 ? exact : numbered.filter((each) => nameKey(each.party).startsWith(party));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The one that a payment means, or else a problem. Where an invoice and a bill share a number, its way decides. */
  find(problems: ProblemLog, word: string, cellText: string, at: Place, isIn: boolean): Invoice | undefined {
    const named = this.named(word);
    if (named.length === 1) return named[0];
    const fitting = named.filter(({ kind, total }) => ((kind === "invoice") === total >= 0n) === isIn);
    // The second use of one party's number has been reported.
    const [first, other] = groupBy(fitting, ({ kind, party }) => (kind === "invoice" ? "" : nameKey(party))).values();
    if (first && !other) {
      if (named.some(({ kind }) => kind !== first[0]?.kind)) problems.add(takenByDirection(at, word));
      return first[0];
    }
    if (named.length > 0) problems.add(ambiguousInvoice(at, word, cellText, named));
    else if (![...this.readings(word)].some(([number]) => this.broken.has(number)))
      problems.add(unknownInvoice(at, word, cellText, this.guesses++ < MOST_GUESSES ? this.all : []));
    return undefined;
  }
}
