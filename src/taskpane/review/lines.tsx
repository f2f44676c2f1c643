import type { ReactNode } from "react";

/** The book's lines, to give any of them another category. */
export function Lines(): ReactNode {
  return null;
}
