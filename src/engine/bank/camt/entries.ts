import { quote } from "../../language/index.ts";
import { abs, type Day, type Decimal, isTooLarge, parseDecimal, realDay } from "../../values/index.ts";
import { attributeIn } from "../markup/scan.ts";
import { type MarkupNode, nodesAt, textAt } from "../markup/tree.ts";
import { entryText, referenceId, type SectionEntry } from "../sections/section.ts";
import { postingDay } from "../time-order.ts";

const MOST_NAMES = 5;

/** The day as it is written, in any time zone. */
export function isoDay(text: string | undefined): Day | undefined {
  const [, year, month, date] = /^((?:19|20|21)\d\d)-?(\d\d)-?(\d\d)(?!\d)/.exec(text ?? "") ?? [];
  return year ? realDay(Number(year), Number(month), Number(date)) : undefined;
}

export const dateTextAt = (node: MarkupNode, name: string): string | undefined =>
  textAt(node, `${name}/Dt`, `${name}/DtTm`, name);

/** XML's decimal mark is the point. A comma is taken for one only where it cannot group thousands. */
export function xmlAmount(text = ""): Decimal | undefined {
  const isNumeral = /^[-+]?\d{0,30}(?:\.\d{0,20}|,\d\d?)?$/.test(text);
  const amount = isNumeral ? parseDecimal(text.replace(",", ".")) : undefined;
  return amount === undefined || isTooLarge(amount) ? undefined : amount;
}

/** Of an entry or a balance. A text says why it has none. */
export function markedAmount(node: MarkupNode): Decimal | string {
  const [text = "", mark] = [textAt(node, "Amt"), textAt(node, "CdtDbtInd")?.toUpperCase()];
  const amount = xmlAmount(text);
  if (amount === undefined) return `${quote(text)} is not an amount`;
  if (mark === "DBIT") return -abs(amount);
  if (mark !== "CRDT") return "it is marked neither as a debit nor as a credit";
  return amount < 0n ? "it is marked as a credit, but its amount is negative" : amount;
}

export const currencyAt = (node: MarkupNode): string | undefined =>
  attributeIn(nodesAt(node, "Amt")[0]?.attributes ?? "", "ccy")?.toUpperCase() || undefined;

/** The other party. A payment that came back keeps the parties that it first had. */
function partyOf(details: MarkupNode, isOut: boolean, isReturn: boolean): string | undefined {
  const role = isOut === isReturn ? "Dbtr" : "Cdtr";
  const paths = [role, `Ultmt${role}`].flatMap((name) => [`RltdPties/${name}/Nm`, `RltdPties/${name}/Pty/Nm`]);
  return textAt(details, ...paths);
}

function remittanceOf(details: MarkupNode): string[] {
  const texts = (path: string): string[] => nodesAt(details, `RmtInf/${path}`).map(({ text }) => text.trim());
  return [texts("Ustrd").join(" "), ...texts("Strd/CdtrRefInf/Ref"), ...texts("Strd/AddtlRmtInf")];
}

/** A batch is booked as one sum, and so is one line. */
function describeEntry(entry: MarkupNode, details: readonly MarkupNode[], isReversal: boolean): string {
  const isOut = textAt(entry, "CdtDbtInd")?.toUpperCase() === "DBIT";
  const party = (each: MarkupNode): string | undefined =>
    partyOf(each, isOut, isReversal || nodesAt(each, "RtrInf").length > 0);
  const [only] = details;
  const own = textAt(entry, "AddtlNtryInf");
  if (details.length > 1) {
    const names = [...new Set(details.flatMap((each) => party(each) ?? []))];
    const listed = names.slice(0, MOST_NAMES).join(", ") + (names.length > MOST_NAMES ? ", …" : "");
    return entryText([own, `${details.length} payments${listed && ":"} ${listed}`]);
  }
  const texts = only ? [party(only), ...remittanceOf(only), textAt(only, "AddtlTxInf")] : [];
  return entryText([...texts, own]) || entryText([textAt(entry, "BkTxCd/Prtry/Cd", "BkTxCd/Domn/Fmly/SubFmlyCd")]);
}

export function readCamtEntry(entry: MarkupNode): SectionEntry {
  const { line } = entry;
  if (!entry.isClosed) return { line, fault: "the file ends in the middle of this transaction" };
  const details = [...nodesAt(entry, "NtryDtls/TxDtls"), ...nodesAt(entry, "TxDtls")];
  const isReversal = /^(?:true|1)$/i.test(textAt(entry, "RvslInd") ?? "");
  const description = describeEntry(entry, details, isReversal);
  const status = textAt(entry, "Sts/Cd", "Sts/Prtry", "Sts")?.toUpperCase() ?? "BOOK";
  if (["PDNG", "FUTR", "INFO"].includes(status)) return { line, reason: "pending", text: description };
  if (!status.startsWith("BOOK")) return { line, fault: `its status ${quote(status)} does not say that it is booked` };
  const written = dateTextAt(entry, "BookgDt") ?? dateTextAt(entry, "ValDt");
  const booked = isoDay(written);
  if (booked === undefined) return { line, fault: written ? `${quote(written)} is not a date` : "it has no date" };
  const amount = markedAmount(entry);
  if (typeof amount === "string") return { line, fault: amount };
  const only = details.length === 1 ? details[0] : undefined;
  const made = isoDay(textAt(only, "RltdDts/TxDtTm", "CardTx/Tx/TxDtTm"));
  const postedOn = made === undefined || isReversal ? undefined : postingDay(made, booked);
  const day = postedOn === undefined ? booked : (made ?? booked);
  const bankId = referenceId(textAt(entry, "AcctSvcrRef") ?? textAt(only, "Refs/AcctSvcrRef"), booked);
  return { line, day, postedOn, amount, description, bankId, isReversal };
}
