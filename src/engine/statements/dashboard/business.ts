// A business's questions: how much cash is there, who owes what, what tax is due, and is there a profit?
import type { InvoiceKind } from "../../bookkeeping/index.ts";
import {
  accountsOf,
  dayLabel,
  earlier,
  type Journal,
  type JournalAccount,
  namedPart,
  normalSign,
  type OpenItem,
  openItemsOn,
  type Period,
  taxAwaitingPayment,
  type TaxReturn,
  taxReturnsOf,
  type Total,
  totalOf,
  yearOf,
} from "../../journal/index.ts";
import { nameKey } from "../../language/index.ts";
import { earningsJournal, type Reporting } from "../../planning/index.ts";
import { type Day, formatAmount, groupBy, sum } from "../../values/index.ts";
import { earnings, yearColumns } from "../account-items.ts";
import { owedOf } from "../owed.ts";
import { rowOf } from "../table.ts";
import { returnState } from "../tax-return.ts";
import { addUp, type Headline, nameWithCurrency, type Panel, type PanelRow, SEVERAL_CURRENCIES } from "./model.ts";

const MOST_RETURNS_SHOWN = 2;

const SIDES: Record<InvoiceKind, { readonly heading: string; readonly headline: string }> = {
  invoice: { heading: "Customers", headline: "Customers owe you" },
  bill: { heading: "Suppliers", headline: "You owe suppliers" },
};

/** A household may enter its bills, and in the plain report that its start gives it, the odd invoice too. */
export function isBusinessBook({ journal }: Reporting, title: string | undefined, isPlain: boolean): boolean {
  const { taxAccounts, controlAccounts, contacts } = journal.business;
  const hasOwnContact = title !== undefined && contacts.has(nameKey(title));
  const sendsInvoices = controlAccounts.has("invoice") && !isPlain;
  return journal.keepsDoubleEntry && (taxAccounts.length > 0 || hasOwnContact || sendsInvoices);
}

const isLate = ({ daysLate, open }: OpenItem): boolean => daysLate > 0 && open.value > 0n;

const openOf = (label: string, items: readonly OpenItem[]): Total =>
  totalOf(
    label,
    items.map(({ open }) => open),
  );

export class BusinessStanding {
  /** The income statement's column that holds the day. */
  readonly year: Period;
  private readonly journal: Journal;
  private readonly items: readonly OpenItem[];
  private readonly returns: readonly TaxReturn[];

  constructor(
    private readonly reporting: Reporting,
    private readonly day: Day,
  ) {
    const [{ journal, plans }, owed] = [reporting, owedOf(reporting)];
    this.journal = journal;
    this.items = owed?.day === day ? owed.items : openItemsOn(journal, day);
    this.returns = taxReturnsOf(journal)?.returns.filter(({ from }) => from <= day) ?? [];
    this.year =
      yearColumns(reporting).find(({ from, to }) => from <= day && day <= to) ??
      namedPart(yearOf(day, plans.newYear), plans.period);
  }

  private itemsOf(kind: InvoiceKind): OpenItem[] {
    return this.items.filter(({ invoice }) => invoice.kind === kind);
  }

  overdue(kind: InvoiceKind): OpenItem[] {
    return this.itemsOf(kind).filter(isLate);
  }

  /** Those whose period is over. */
  get unfiled(): TaxReturn[] {
    return this.returns.filter(({ to, filed }) => !filed && to < this.day);
  }

  private balanceOf(account: JournalAccount): Total {
    const label = `${account.name}, ${dayLabel(this.day)}`;
    return this.journal.total(label, { account, to: this.day }, normalSign(account.role));
  }

  private headline(label: string, accounts: readonly JournalAccount[], figure: Total, note: string): Headline {
    return addUp(this.journal, accounts)
      ? { label: nameWithCurrency(this.journal, label, accounts), figure, note }
      : { label, figure: SEVERAL_CURRENCIES, note: "" };
  }

  private owedHeadline(kind: InvoiceKind): Headline {
    const [account, label] = [this.journal.business.controlAccounts.get(kind), SIDES[kind].headline];
    if (!account) return { label, figure: `No ${kind}s yet`, note: "" };
    const late = openOf("Overdue", this.overdue(kind)).value;
    const note = late === 0n ? "Nothing is overdue" : `${formatAmount(late)} is overdue`;
    return this.headline(label, [account], this.balanceOf(account), note);
  }

  /** The returns up to the day, less what was paid. On the cash basis, the tax accounts hold more than that. */
  private taxHeadline(): Headline {
    const { journal, day } = this;
    const { taxAccounts, returnRule } = journal.business;
    const balances = taxAccounts.map((account) => this.balanceOf(account));
    const waiting = returnRule?.basis === "cash" ? [taxAwaitingPayment(journal, day)] : [];
    const due = totalOf(`Tax due, ${dayLabel(day)}`, balances, waiting);
    return due.value < 0n
      ? this.headline("Tax due back", taxAccounts, totalOf(`Tax due back, ${dayLabel(day)}`, [], [due]), "So far")
      : this.headline("Tax due", taxAccounts, due, "So far, and not yet paid");
  }

  private profitHeadline(): Headline {
    const { reporting, journal, year } = this;
    const profit = earnings({ ...reporting, journal: earningsJournal(reporting) }, "Profit", year, year.label);
    const accounts = [...accountsOf(journal, "income"), ...accountsOf(journal, "expense")];
    const note = reporting.plans.isCashBasis ? "Invoices and bills count when paid" : "Income less expenses";
    return this.headline(`Profit, ${year.label}`, accounts, profit, note);
  }

  /** Customers, the tax or else suppliers, and the profit. */
  headlines(): [Headline, Headline, Headline] {
    const hasTax = this.journal.business.taxAccounts.length > 0;
    return [
      this.owedHeadline("invoice"),
      hasTax ? this.taxHeadline() : this.owedHeadline("bill"),
      this.profitHeadline(),
    ];
  }

  /** The largest first. */
  private partiesOf(kind: InvoiceKind): { name: string; items: OpenItem[]; open: Total }[] {
    return [...groupBy(this.itemsOf(kind), ({ invoice }) => nameKey(invoice.party)).values()]
      .map((items) => {
        const name = items[0]?.invoice.party ?? "";
        return { name, items, open: openOf(`${name}, ${dayLabel(this.day)}`, items) };
      })
      .sort((a, b) => Number(b.open.value - a.open.value));
  }

  private sideRows(kind: InvoiceKind, room: number): PanelRow[] {
    const account = this.journal.business.controlAccounts.get(kind);
    if (!account) return [];
    const row = (
      style: PanelRow["kind"],
      name: string,
      items: readonly OpenItem[],
      open: Total,
      due?: Day,
    ): PanelRow => {
      const late = openOf(`${name}, overdue`, items.filter(isLate));
      return { ...rowOf(style, name, [due, late, open], style === "item" ? 1 : 0), marks: [false, late.value > 0n] };
    };
    const [balance, parties] = [this.balanceOf(account), this.partiesOf(kind)];
    // What was entered straight in the account has no party, and is among the others.
    const isAllNamed = balance.value === sum(parties.map(({ open }) => open.value));
    const shown = parties.slice(0, isAllNamed && parties.length <= room ? room : Math.max(room - 1, 0));
    const rest = parties.slice(shown.length).flatMap(({ items }) => items);
    const others = totalOf(
      `Others in ${balance.label}`,
      [balance],
      shown.map(({ open }) => open),
    );
    const firstDue = (items: readonly OpenItem[]): Day =>
      items.map(({ invoice }) => invoice.due).reduce((a, b) => earlier(a, b));
    return [
      row("total", nameWithCurrency(this.journal, SIDES[kind].heading, [account]), this.itemsOf(kind), balance),
      ...shown.map(({ name, items, open }) => row("item", name, items, open, firstDue(items))),
      ...(rest.length > 0 || !isAllNamed ? [{ ...row("item", "Others", rest, others), isRest: true }] : []),
    ];
  }

  /** In at most `room` rows. */
  whoOwesWhat(room: number): Panel {
    const suppliers = this.sideRows("bill", Math.floor(room / 2) - 1);
    const customers = this.sideRows("invoice", room - suppliers.length - 1);
    const rows = [...customers, ...this.sideRows("bill", room - customers.length - 1)];
    const notes = rows.length > 0 ? [] : ["There are no invoices or bills yet."];
    return { heading: "Who owes what", columns: ["First due", "Overdue", "Open"], rows, notes };
  }

  /** The latest first. Nothing for a book without returns. */
  latestReturns(): Panel | undefined {
    const rows = this.returns
      .slice(-MOST_RETURNS_SHOWN)
      .reverse()
      .map((each) => rowOf("item", `To ${dayLabel(each.to)}`, [returnState(each, this.journal.today), each.due]));
    return rows.length > 0 ? { heading: "Tax returns", columns: ["", "Due"], rows } : undefined;
  }
}
