import { onDemand } from "../parts/on-demand.tsx";

export const INVOICES = { title: "Invoices and tax", detail: "Send invoices, enter bills, and see what is late." };

export const InvoicesPage = onDemand<{ readonly onBack: () => void }>(
  async () => (await import("./invoices-view.tsx")).InvoicesView,
);
