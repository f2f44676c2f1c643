import { rateText } from "../bookkeeping/index.ts";
import {
  type AccountLink,
  dayLabel,
  type Posting,
  RETURN_BOXES,
  type ReturnFigures,
  type TaxReturn,
  type TaxReturns,
  taxReturnsOf,
  type Total,
  totalOf,
} from "../journal/index.ts";
import type { RecordId } from "../ledger/index.ts";
import type { Reporting } from "../planning/index.ts";
import { type Day, listed, sumOfLines } from "../values/index.ts";
import { type FinancialStatement, GAP, rowOf, type StatementPage, type TableRow } from "./table.ts";

const COLUMNS = ["Sales", "Tax charged", "Purchases", "Tax reclaimed", "Due"];

const boxesOf = (figures: ReturnFigures): Total[] => RETURN_BOXES.map((box) => figures[box]);

const dueOnly = (kind: TableRow["kind"], label: string, figure: Total, depth = 1): TableRow =>
  rowOf(kind, label, [...RETURN_BOXES.map(() => undefined), figure], depth);

const unlessNothing = (label: string, figure: Total): TableRow[] =>
  figure.value === 0n ? [] : [dueOnly("item", label, figure)];

export const returnState = ({ filed, to }: TaxReturn, today: Day | undefined): string =>
  filed ? "filed" : to > (today ?? to) ? "so far" : "not filed";

function returnRows(own: TaxReturn, today: Day | undefined): TableRow[] {
  const { from, to, byRate, net, correction, change, due, filed } = own;
  return [
    rowOf("section", `${dayLabel(from)} to ${dayLabel(to)}: ${returnState(own, today)}`),
    ...byRate.map((each) =>
      rowOf(
        "item",
        `${each.rate.code}, ${rateText(each.rate)}${each.rate.isReverse ? ", reverse charge" : ""}`,
        [...boxesOf(each), each.net],
        1,
      ),
    ),
    ...(byRate.length === 1 ? [] : [rowOf("subtotal", "All codes", [...boxesOf(own), net], 1)]),
    ...unlessNothing("Correction of earlier returns", correction),
    ...unlessNothing("Changed since filing, and moved on", totalOf(`Moved on from ${own.label}`, [], [change])),
    dueOnly("total", filed ? "Due, as filed" : due.value < 0n ? "Due back to you" : "Due to pay", due),
    GAP,
  ];
}

/** From the returns to the tax accounts' balance, over all dates. */
function tieRows({ journal }: Reporting, { returns, later, rule }: TaxReturns): TableRow[] {
  const { taxAccounts, taxCharges } = journal.business;
  const names = listed(taxAccounts.map(({ name }) => name));
  const charges = new Map<AccountLink, Set<RecordId>>();
  for (const { tax, rate } of taxCharges)
    if (tax && !rate.isReverse)
      charges.set(tax.account, (charges.get(tax.account) ?? new Set<RecordId>()).add(tax.record));
  const isCharge = ({ from }: Posting): boolean =>
    "record" in from && charges.get(from.account)?.has(from.record) === true;
  const postings = taxAccounts.flatMap((account) => journal.postings({ account }));
  const credits = (label: string, some: readonly Posting[]): Total => ({
    kind: "total",
    label,
    value: -sumOfLines(some),
    terms: () => some.map((posting) => posting.term(-1)),
  });
  const returned = totalOf(
    "Due on these returns",
    returns.map(({ due }) => due),
  );
  const unreturned = [
    rule.basis === "cash" && "on what is unpaid or written off",
    rule.from !== undefined && "on earlier returns",
  ].filter(Boolean);
  const waiting = totalOf(
    `Tax ${unreturned.join(", or ")}`,
    [credits("All tax charged, less all reclaimed", postings.filter(isCharge))],
    [returned, later],
  );
  const others = credits(
    "Payments, opening balance and other entries",
    postings.filter((posting) => !isCharge(posting)),
  );
  const balance = credits(`Owed in ${names}`, postings);
  return [
    rowOf("section", `How this ties to ${names}`),
    dueOnly("item", returned.label, returned),
    ...unlessNothing("Tax in later periods", later),
    ...[waiting, others].flatMap((figure) => unlessNothing(figure.label, figure)),
    dueOnly("result", `${balance.label}, after all entries`, balance),
    GAP,
  ];
}

function taxReturn(reporting: Reporting): FinancialStatement | undefined {
  const { journal } = reporting;
  const all = taxReturnsOf(journal);
  if (!all || all.isTooMany) return undefined;
  const rows = [
    ...all.returns.toReversed().flatMap((each) => returnRows(each, journal.today)),
    ...(journal.business.taxAccounts.length > 0 ? tieRows(reporting, all) : []),
  ];
  const basis = all.rule.basis === "cash" ? "as they are paid" : "on their dates";
  return {
    title: "Tax return",
    subtitle: `A working paper, which files nothing; invoices and bills count ${basis}`,
    tables: [
      {
        corner: "",
        columns: COLUMNS,
        rows,
        note: "Sales and purchases are before tax. Payments to the tax office are no part of a return.",
      },
    ],
  };
}

export const TAX_RETURN: StatementPage = { id: "tax-return", tab: "TaxReturn", make: taxReturn };
