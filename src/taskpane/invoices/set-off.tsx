import type { ReactNode } from "react";
import { dayToText, today } from "../../app/index.ts";
import type { InvoiceOverview, ListedInvoice } from "../../engine/index.ts";
import { Box, PlanForm, useFields } from "../plan/form.tsx";

const isUnusedCredit = ({ isCredit, isOwedBack }: ListedInvoice): boolean => isCredit && isOwedBack;
const isUnpaid = ({ isCredit, isOwedBack, open }: ListedInvoice): boolean =>
  !isCredit && !isOwedBack && open !== undefined;

/** For a credit note, its party's unpaid items. For such an item, the party's credit notes. */
export function counterparts(overview: InvoiceOverview, one: ListedInvoice): ListedInvoice[] {
  const fits = isUnusedCredit(one) ? isUnpaid : isUnpaid(one) ? isUnusedCredit : () => false;
  return overview[one.kind].open.items.filter(
    (other) => fits(other) && other.party.toLowerCase() === one.party.toLowerCase(),
  );
}

interface SetOffProps {
  readonly pair: readonly [ListedInvoice, ListedInvoice];
  readonly onBack: () => void;
}

export function SetOffForm({ pair: [one, other], onBack }: SetOffProps): ReactNode {
  const [credit, item] = one.isCredit ? [one, other] : [other, one];
  const [{ date }, bind] = useFields({ date: dayToText(today()) });
  return (
    <PlanForm
      title="Use a credit note"
      text={`${credit.name} has ${credit.open?.replace("-", "") ?? "nothing"} left, and ${item.name} has ${item.open ?? "nothing"} open. The smaller amount comes off both. No money moves.`}
      action="Use it"
      request={{ kind: "setOff", side: item.kind, credit: credit.reference, against: item.reference, date }}
      onBack={onBack}
    >
      <Box label="Date" kind="date" {...bind("date")} />
    </PlanForm>
  );
}
