import {
  borrowsDate,
  type Cell,
  type CommandSpec,
  filledColumns,
  isLinkText,
  parseLink,
} from "../../language/index.ts";
import { type Account, KEY_PART, keyPartNumber, type Ledger, readKeyPart } from "../../ledger/index.ts";
import { groupBy, listed } from "../../values/index.ts";
import { RowReading } from "../row/reading.ts";
import type { Form } from "./form.ts";

/** A `Repeat` row that pays an account's records with one SeqNumber. */
export interface Payer {
  readonly lender: Account;
  readonly sequence: string;
  readonly row: RowReading;
}

export const isRepeatRow = ({ name }: CommandSpec): boolean => name === "Repeat" || name === "RepeatRecord";

export const sequenceCell = (sequence: string): Cell => keyPartNumber(sequence) || sequence;

export function payersIn(ledger: Ledger): Payer[] {
  return ledger.commands.flatMap(({ spec, row: { cells } }) => {
    if (!isRepeatRow(spec)) return [];
    const row = new RowReading(ledger, spec, cells);
    if (!borrowsDate(row.text(row.columnOfField("Year") ?? -1))) return [];
    const links = filledColumns(cells).flatMap((column) =>
      isLinkText(row.text(column)) ? [parseLink(row.text(column))] : [],
    );
    const link = links.find((each) => typeof each === "object" && each.kind !== "LGH");
    const lender = typeof link === "object" ? ledger.account(link.account) : undefined;
    const sequence = readKeyPart(cells[row.columnOfField("SeqNumber") ?? -1], KEY_PART.sequence);
    return lender && sequence !== undefined ? [{ lender, sequence, row }] : [];
  });
}

/** The SeqNumber that a new record needs for a `Repeat` row to pay it. Nothing if none pays this account. */
export function askPayer(form: Form, account: Account): Cell {
  const payers = payersIn(form.ledger).filter(({ lender }) => lender === account);
  const bySequence = [...groupBy(payers, ({ sequence }) => String(sequenceCell(sequence)))];
  const options = bySequence.map(([value, own]) => ({
    value,
    detail: listed(own.map(({ row }) => row.account()?.name ?? "")),
  }));
  const chosen = options.length > 1 ? form.ask("sequence", "SeqNumber", options, options[0]?.value) : options[0]?.value;
  const payer = bySequence.find(([value]) => value === chosen)?.[1][0];
  if (!payer) return undefined;
  form.needsRepeatTab = true;
  form.note = `Keep the SeqNumber ${chosen}: a Repeat row finds the record by it, and enters it in ${payer.row.account()?.name}.`;
  return sequenceCell(payer.sequence);
}
