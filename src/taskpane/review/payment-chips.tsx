import type { ReactNode } from "react";
import type { CategoryChoice, CategoryChoices, PaymentOffer } from "../../engine/index.ts";
import { Chips } from "../parts/chips.tsx";

interface PaymentChipsProps {
  readonly subject: string;
  readonly payments: readonly PaymentOffer[];
  readonly choices: CategoryChoices;
  /** With a search, any open item that it finds is offered too. */
  readonly search: string;
  readonly isBusy: boolean;
  readonly onPay: (payment: PaymentOffer) => void;
  readonly onChoose: (choice: CategoryChoice) => void;
}

/** The open invoices and bills that a line may pay. */
export function PaymentChips(props: PaymentChipsProps): ReactNode {
  const { subject, payments, choices, search, isBusy, onPay, onChoose } = props;
  const others = (search === "" ? [] : (choices.openItems ?? [])).filter(({ value }) =>
    payments.every(({ category }) => category !== value),
  );
  const chips = [
    ...payments.map((payment) => ({ ...payment, pick: () => onPay(payment) })),
    ...others.map(({ value, detail = value }) => ({
      label: detail,
      category: value,
      pick: () => onChoose({ category: value }),
    })),
  ].filter(({ label, category }) => `${category} ${label}`.toLowerCase().includes(search.toLowerCase()));
  if (chips.length === 0) return null;
  return (
    <Chips label={`Invoice or bill that ${subject} pays`} chips={chips} isBusy={isBusy} onPick={({ pick }) => pick()} />
  );
}
