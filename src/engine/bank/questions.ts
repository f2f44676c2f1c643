import { finding, type Finding } from "../language/index.ts";
import { abs, type Decimal, formatAmount } from "../values/index.ts";
import type { OpenChoice, ReadingOption, SkipReason, Statement } from "./model.ts";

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

export const moneyInWords = (amount: Decimal): string => `${formatAmount(abs(amount))} ${amount < 0n ? "out" : "in"}`;

const PARAMETERS: Readonly<Record<OpenChoice["what"], string>> = {
  dateOrder: "DateOrder",
  year: "EndsIn",
  decimalMark: "DecimalMark",
  sign: "FlipSign",
  cents: "InCents",
  columns: "Column",
  currency: "Currency",
  accountNumber: "AccountNumber",
  sheet: "Sheet",
};

/** A file's own text, to be pasted into a shell. What a shell would act on within quotes is left for the user to type. */
const asArgument = (text: string): string =>
  /^\w+$/.test(text) ? text : /["`\\!]|\$./.test(text) ? "NAME" : `"${text}"`;

/** What gives an answer on the command line, if anything does. */
export function flagFor({ choices }: ReadingOption): string | undefined {
  const { dateOrder, decimalMark, flipSign, inCents, currency, accountNumber } = choices;
  if (dateOrder) return `--date-order ${dateOrder}`;
  if (decimalMark) return `--decimal-mark "${decimalMark}"`;
  if (flipSign !== undefined) return flipSign ? "--flip-sign" : "--no-flip-sign";
  if (inCents !== undefined) return inCents ? "--in-cents" : "--no-in-cents";
  if (choices.sheet) return `--sheet "${choices.sheet}"`;
  if (currency) return `--currency ${asArgument(currency)}`;
  return accountNumber && `--account-number ${asArgument(accountNumber)}`;
}

const isListed = ({ what }: OpenChoice): boolean => what === "currency" || what === "accountNumber";

function remedyOf(choice: OpenChoice): string {
  const { what, options } = choice;
  const flags = options.slice(0, 3).flatMap((option) => {
    const flag = flagFor(option);
    if (flag === undefined) return [];
    return what === "sign" ? `${flag} (${option.label.replace(/^./, (first) => first.toLowerCase())})` : flag;
  });
  const flag = what === "year" ? "--ends-in 2024-03 (the statement's last month)" : flags.join(" or ");
  return `Choose in the pane, ${flag ? `give ${flag}, ` : ""}or set ${PARAMETERS[what]} in a map.`;
}

export function openFinding(path: string, choice: OpenChoice): Finding {
  const { question, options } = choice;
  const answers =
    isListed(choice) || options.length === 0 ? "" : ` ${options.map(({ label }) => `[${label}]`).join(" or ")}.`;
  return finding("ambiguous-statement", { file: path }, () => ({
    message: `${question}${answers} Nothing was imported from this file.`,
    remedy: remedyOf(choice),
  }));
}

/** The warning for one of a reading's `doubts`. */
export const doubtFinding = (path: string, doubt: OpenChoice): Finding =>
  finding("statement-mismatch", { file: path }, () => ({
    message: doubt.question,
    remedy: `Check the totals in and out. ${remedyOf(doubt)}`,
  }));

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
