import type { BuiltInName } from "../../engine/index.ts";

export const TYPE_LABELS: Readonly<Record<BuiltInName, string>> = {
  Bank: "Bank or cash",
  Card: "Credit card",
  Asset: "Asset",
  Liability: "Liability",
  Equity: "Equity",
  Income: "Income",
  Expense: "Expense",
};
