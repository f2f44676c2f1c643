import { type Finding, finding } from "../language/index.ts";
import type { OpenChoice, SkipReason, Statement } from "./model.ts";

/** Each ends the sentence "The line was skipped because". */
export const SKIP_REASONS: Readonly<Record<SkipReason, string>> = {
  pending: "it is pending",
  cancelled: "it was declined or cancelled",
  summary: "it is a balance or a total",
  heading: "it is a title or a note",
  "other-currency": "it is in another currency",
  "other-account": "it belongs to another account",
  "outside-map": "it is outside the map's Beginning and Ending",
  duplicate: "another file has it too",
  "already-imported": "it is already in the book",
  closed: "it is in a closed period",
};

/** On the command line, and in a map. */
const REMEDIES: Readonly<Record<OpenChoice["what"], readonly [string | undefined, string]>> = {
  dateOrder: ["--date-order dmy or --date-order mdy", "DateOrder"],
  year: ["--ends-in 2024-03 (the statement's last month)", "EndsIn"],
  decimalMark: ['--decimal-mark "." or ","', "DecimalMark"],
  sign: ["--no-flip-sign for the first answer or --flip-sign for the second", "FlipSign"],
  columns: [undefined, "Column"],
  currency: ["--currency", "Currency"],
  accountNumber: ["--account-number", "AccountNumber"],
};

export function openFinding(path: string, { what, question, options }: OpenChoice): Finding {
  const [flag, parameter] = REMEDIES[what];
  const isListed = what === "currency" || what === "accountNumber" || options.length === 0;
  const answers = isListed ? "" : ` ${options.map(({ label }) => `[${label}]`).join(" or ")}.`;
  const remedy = `Choose in the pane, ${flag ? `give ${flag}, ` : ""}or set ${parameter} in a map.`;
  return finding("ambiguous-statement", { file: path }, () => ({
    message: `${question}${answers} Nothing was imported from this file.`,
    remedy,
  }));
}

/** A file from which nothing can be read. */
export const unreadable = (path: string, why: string): Statement => ({
  path,
  transactions: [],
  skipped: [],
  findings: [finding("bad-statement-row", { file: path }, () => why)],
});

export const badRow = (path: string, line: number, fault: string): Finding =>
  finding(
    "bad-statement-row",
    { file: path, line },
    () => `This line was left out: ${fault}. Correct it in the file, or download the statement again.`,
  );
