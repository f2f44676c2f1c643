import { dayToText } from "../../engine/index.ts";
import type { App } from "../app.ts";
import { failureText, isFailure, type Notice, type Offer } from "../notices.ts";
import { today } from "../today.ts";

export interface NewFile {
  /** As in "The report". */
  readonly what: string;
  /** The open workbook's name, and a word that tells this file from it. */
  readonly from: string;
  readonly suffix: string;
  readonly bytes: Uint8Array;
  /** Other ways to get it, if Excel cannot open it. */
  readonly offers?: readonly Offer[];
}

const fileName = ({ from, suffix }: NewFile): string =>
  `${from.replace(/\.xls\w?$/i, "")} ${suffix} ${dayToText(today())}.xlsx`;

/** Opens a file as a new workbook. Resolves to nothing if that worked, or else to a notice that offers a download. */
export async function openFile({ excel }: App, file: NewFile): Promise<Notice | undefined> {
  try {
    await excel.openWorkbook(file.bytes);
    return undefined;
  } catch (error) {
    const isTooLarge = isFailure(error, "too-large");
    return {
      tone: "error",
      title: `${file.what} ${isTooLarge ? "is too large to open as a new workbook" : "did not open"}`,
      lines: [
        ...(isTooLarge ? [] : [failureText(error)]),
        "You can download it instead. In Excel for Mac a download may not start.",
      ],
      offers: [...(file.offers ?? []), { label: "Download", take: () => download(fileName(file), file.bytes) }],
      mustBeHeard: true,
    };
  }
}

export const saveHint = (file: NewFile): string => `It is not saved yet. A good name is "${fileName(file)}".`;

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/** The browser reads the address some time after the click. */
const ADDRESS_LIFE_MS = 60_000;

function download(name: string, bytes: Uint8Array): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: XLSX_TYPE }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_LIFE_MS);
}
