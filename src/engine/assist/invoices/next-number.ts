import { bareNumber, type InvoiceKind } from "../../bookkeeping/index.ts";
import { cellText, type Command, isSameName, nameKey, readDay } from "../../language/index.ts";
import type { Ledger } from "../../ledger/index.ts";

/** A number such as `INV-0099/A`, around its last run of digits. */
interface SerialNumber {
  readonly before: string;
  readonly digits: string;
  readonly after: string;
}

function serialOf(number: string): SerialNumber | undefined {
  // In 7/2026 it is the first part that counts up.
  const [, before = "", digits, after = ""] =
    /^(\D*)(\d{1,3}|0\d+)([-/.]20\d\d)$/.exec(number) ?? /^(.*\D|)(\d+)(\D*)$/.exec(number) ?? [];
  return digits === undefined ? undefined : { before, digits, after };
}

const seriesOf = ({ before, after }: SerialNumber): string => nameKey(`${before}|${after}`);

/** The Number of an `invoice` or `bill` row, whether or not the row has an error. */
export const numberOnRow = ({ row }: Pick<Command, "row">): string => bareNumber(cellText(row.cells[2]));

export const rowsNumbered = ({ commands }: Pick<Ledger, "commands">, kind: InvoiceKind, number: string): Command[] =>
  commands.filter((command) => command.spec.name === kind && isSameName(numberOnRow(command), number));

type NumberedRow = SerialNumber & { readonly command: Command };

/** The latest invoice, and the highest of its series. Credit notes may have a series of their own. */
export function numberingRows(commands: readonly Command[]): [latest: NumberedRow, highest: NumberedRow] | [] {
  const numbered = commands.flatMap((command) => {
    const serial = command.spec.name === "invoice" ? serialOf(numberOnRow(command)) : undefined;
    const { cells } = command.row;
    return serial
      ? { ...serial, command, day: readDay(cells[1]) ?? 0, isCredit: /^[-(]/.test(cellText(cells[4])) }
      : [];
  });
  const latest = numbered.toSorted((a, b) => Number(b.isCredit) - Number(a.isCredit) || a.day - b.day).at(-1);
  if (!latest) return [];
  const highest = numbered
    .filter((each) => seriesOf(each) === seriesOf(latest))
    .reduce((most, each) => (BigInt(each.digits) >= BigInt(most.digits) ? each : most));
  return [latest, highest];
}

/** The number after the highest of the latest invoice's series. */
export function nextInvoiceNumber({ commands }: Pick<Ledger, "commands">): string {
  const [, highest] = numberingRows(commands);
  if (!highest) return "1";
  const { before, digits, after } = highest;
  const used = new Set(commands.flatMap((each) => (each.spec.name === "invoice" ? nameKey(numberOnRow(each)) : [])));
  for (let count = BigInt(digits) + 1n; ; count++) {
    const number = `${before}${String(count).padStart(digits.length, "0")}${after}`;
    if (!used.has(nameKey(number))) return number;
  }
}
