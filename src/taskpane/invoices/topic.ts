import type { InvoiceOverview } from "../../engine/index.ts";

export const INVOICES = { title: "Invoices and tax", detail: "Send invoices, enter bills, and see what is late." };

export interface InvoicePageProps {
  readonly overview: InvoiceOverview;
  readonly onBack: () => void;
}
