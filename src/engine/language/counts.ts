import { counted } from "../values/index.ts";
import type { Severity } from "./codes.ts";

export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

export type Counts = Readonly<Record<Severity, number>>;

const severitiesIn = (counts: Counts): Severity[] => SEVERITIES.filter((severity) => counts[severity] > 0);

export const worstOf = (counts: Counts): Severity | undefined => severitiesIn(counts)[0];

/** `2 errors, 1 note`; empty if there are none. */
export const countsText = (counts: Counts): string =>
  severitiesIn(counts)
    .map((severity) => counted(counts[severity], severity))
    .join(", ");
