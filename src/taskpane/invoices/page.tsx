import { onDemand } from "../parts/on-demand.tsx";

export const InvoicesPage = onDemand<{ readonly onBack: () => void }>(
  async () => (await import("./invoices-view.tsx")).InvoicesView,
);
