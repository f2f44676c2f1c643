import { finding, type Finding } from "../language/index.ts";

export const LARGEST_STATEMENT = 100_000_000;
export const TOO_LARGE = "This file is too large for a statement. Download a shorter period.";

const DOWNLOAD =
  "On the bank's site, look for Download or Export beside the list of transactions, and choose CSV, OFX, QFX, Excel, QIF, CAMT or MT940.";
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\s*%PDF/, `This is a PDF, which is made for printing and cannot be read safely. ${DOWNLOAD}`],
  [/^(?:\x89PNG|ÿØÿ|GIF8)/, `This is a picture. ${DOWNLOAD}`],
  [
    /^(?:PK\p{Cc}{2}|ÐÏ\p{Cc}à)/u,
    "This is a workbook or a zip file. Save the statement's sheet as CSV, or unpack the zip.",
  ],
];

/** Why a file that is in none of the other formats cannot be a table either. */
export function otherFormat(bytes: Uint8Array, text: string): string | undefined {
  if (text.trim() === "") return "This file is empty. Download the statement again.";
  const start = String.fromCharCode(...bytes.subarray(0, 2000));
  const known = OTHER_FORMATS.find(([sign]) => sign.test(start))?.[1];
  if (known || !/^\s*<[?!a-z]/i.test(text)) return known;
  return /<frameset/i.test(text)
    ? "This file only points to a folder that holds its sheets. Open it in Excel and save it as an Excel Workbook (.xlsx)."
    : `This web page or XML file holds no statement. ${DOWNLOAD}`;
}

export const cutShortFinding = (file: string): Finding =>
  finding(
    "bad-statement-row",
    { file },
    () => "The file is cut short, so transactions may be missing. Download it again.",
  );

/** The kind of workbook that a file starts like. The oldest .xls files are bare records. */
export function workbookKind(bytes: Uint8Array): "xlsx" | "xls" | undefined {
  const [first, second = 1, third = 0, fourth] = bytes;
  if (first === 0x50 && second === 0x4b && third === 3 && fourth === 4) return "xlsx";
  const isCompound = first === 0xd0 && second === 0xcf && third === 0x11 && fourth === 0xe0;
  const isBare = first === 9 && [0, 2, 4, 8].includes(second) && [4, 6, 8, 16].includes(third) && fourth === 0;
  return isCompound || isBare ? "xls" : undefined;
}
