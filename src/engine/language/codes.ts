export type Severity = "error" | "warning" | "note";

interface CodeInfo {
  readonly severity: Severity;
}

const ERROR: CodeInfo = { severity: "error" };
const WARNING: CodeInfo = { severity: "warning" };
const NOTE: CodeInfo = { severity: "note" };

/** Programs rely on these codes: add to them, and never rename one. */
export const PROBLEM_CODES = {
  "unknown-command": ERROR,
  "unknown-type": ERROR,
  "unknown-account": ERROR,
  "unknown-field": ERROR,
  "bad-name": ERROR,
  "duplicate-name": ERROR,
  "bad-formula": ERROR,
  "bad-amount": ERROR,
  "bad-value": ERROR,
  "cell-error": ERROR,
  "missing-key": ERROR,
  "missing-header": ERROR,
  "misplaced-command": ERROR,
  "link-not-found": ERROR,
  "ambiguous-link": ERROR,
  "calculated-key": ERROR,
  "join-conflict": ERROR,
  loop: ERROR,
  "division-by-zero": ERROR,
  "too-large": ERROR,
  "missing-file": ERROR,
  unbalanced: ERROR,
  "balance-mismatch": ERROR,
  "ambiguous-statement": ERROR,
  "bad-statement-row": ERROR,
  "cutoff-differs": ERROR,
  "mixed-currency": ERROR,

  "unread-table": ERROR,
  "ambiguous-table": ERROR,

  "note-row": WARNING,
  "no-command": WARNING,
  "ignored-cell": WARNING,
  "header-mismatch": WARNING,
  "duplicate-row": WARNING,
  "calculated-field": WARNING,
  "odd-date": WARNING,
  "odd-marker": WARNING,
  "stale-marker": WARNING,
  "step-order": WARNING,
  "copy-order": WARNING,
  "odd-sign": WARNING,
  uncategorized: WARNING,
  "unmatched-transfer": WARNING,
  "possible-duplicate": WARNING,
  "idle-cutoff": WARNING,
  "closed-period": WARNING,
  "statement-mismatch": WARNING,
  "not-on-statement": WARNING,
  "overpaid-loan": WARNING,
  overspread: WARNING,
  "layout-overlap": WARNING,
  "unread-workbook": WARNING,
  "same-name": WARNING,
  "kept-copy": WARNING,
  "odd-rule": WARNING,
  "odd-name": WARNING,
  "odd-formula": WARNING,
  "missing-amount": WARNING,
  "shifted-cells": WARNING,
  "missed-bill": WARNING,
  "unused-opening": WARNING,
  "unread-sheet": NOTE,
  "table-reading": NOTE,
  "matched-by-schedule": NOTE,
  "old-average": NOTE,
  "link-dropped": NOTE,
  "link-from-future": NOTE,
  "mixed-years": NOTE,
  "copy-balance": NOTE,
  "join-uneven": NOTE,
  "split-exceeded": NOTE,
  "unused-rule": NOTE,
  "closed-lines": NOTE,
  "opening-differs": NOTE,
  "needs-files": NOTE,
  "matched-by-amount": NOTE,
  "line-replaced": NOTE,
  "new-account": NOTE,
  "no-balance": NOTE,
  "skipped-file": NOTE,
} as const satisfies Record<string, CodeInfo>;

export type ProblemCode = keyof typeof PROBLEM_CODES;

export const PROBLEM_CODE_NAMES = Object.keys(PROBLEM_CODES) as ProblemCode[];
