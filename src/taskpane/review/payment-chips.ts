import type { CategoryChoice, CategoryChoices, PaymentOffer } from "../../engine/index.ts";
import type { Chip } from "../parts/chips.tsx";

interface PaymentChipsProps {
  readonly payments?: readonly PaymentOffer[];
  readonly choices: CategoryChoices;
  /** With a search, any open item that it finds is offered too. */
  readonly search: string;
  readonly onPay: (payment: PaymentOffer) => void;
  readonly onChoose: (choice: CategoryChoice) => void;
}

/** The open invoices and bills that a line may pay. */
export function paymentChips(props: PaymentChipsProps): (Chip & { readonly pick: () => void })[] {
  const { payments = [], choices, search, onPay, onChoose } = props;
  const others = (search === "" ? [] : (choices.openItems ?? [])).filter(({ value }) =>
    payments.every(({ category }) => category !== value),
  );
  return [
    ...payments.map((payment) => ({ ...payment, pick: () => onPay(payment) })),
    ...others.map(({ value, detail = value }) => ({
      label: detail,
      category: value,
      pick: () => onChoose({ category: value }),
    })),
  ].filter(({ label, category }) => `${category} ${label}`.toLowerCase().includes(search.toLowerCase()));
}
