import { ExcelFailure, toFailure, tooOld } from "./failure.ts";

/** The version that the manifest asks for. */
const EXCEL_API = "1.12";

export interface OfficeTheme {
  readonly isDark: boolean;
  /** `#RRGGBB` */
  readonly background: string;
  readonly foreground: string;
}

export const hasExcelApi = (version: string): boolean =>
  Office.context.requirements.isSetSupported("ExcelApi", version);

export async function waitForExcel(): Promise<void> {
  if (typeof Office === "undefined") {
    throw new ExcelFailure("other", "Office did not load. Check the internet connection, then open Tallyrow again.");
  }
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) {
    throw new ExcelFailure("other", "Tallyrow runs inside Excel. Open it from Excel's ribbon.");
  }
  if (!hasExcelApi(EXCEL_API)) throw tooOld();
}

/**
 * Gives a ribbon button its function. Call it as the script loads. The click is completed at once, since Office
 * queues further clicks, and ends a command after five minutes.
 */
export function onRibbonCommand(name: string, start: () => void): void {
  if (typeof Office === "undefined") return;
  Office.actions.associate(name, (event?: Office.AddinCommands.Event) => {
    try {
      start();
    } finally {
      // A keyboard shortcut may come without an event.
      event?.completed();
    }
  });
}

/** Excel raises no event when the theme changes, so ask again whenever the pane is shown. */
export function officeTheme(): OfficeTheme | undefined {
  const theme: Office.OfficeTheme | undefined = typeof Office === "undefined" ? undefined : Office.context?.officeTheme;
  if (!theme?.bodyBackgroundColor) return undefined;
  const { bodyBackgroundColor: background, bodyForegroundColor: foreground } = theme;
  const channels = [1, 3, 5].map((start) => parseInt(background.slice(start, start + 2), 16));
  return { isDark: channels.reduce((sum, channel) => sum + channel) < 3 * 128, background, foreground };
}

/** Whether the pane showed as the add-in started, if Excel says. Office.js passes that on, though its typings do not. */
export async function paneShowedAtStart(): Promise<boolean | undefined> {
  const info: { host: unknown; addin?: { visibilityMode?: string } | null } = await Office.onReady();
  const mode = info.addin?.visibilityMode;
  return mode === "Taskpane" || (mode === "Hidden" ? false : undefined);
}

/** Calls back when the pane is shown or hidden. It is hidden when a ribbon function starts the add-in. */
export async function onPaneVisibility(listener: (isVisible: boolean) => void): Promise<void> {
  if (!Office.context.requirements.isSetSupported("SharedRuntime", "1.1")) return;
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
    listener(visibilityMode === Office.VisibilityMode.taskpane);
  });
}

/** In Base64 this fills a request of Excel on the web. Windows and Mac have no such limit. */
const LARGEST_FILE = 3_700_000;
/** Engines limit the arguments of a call. */
const BYTES_IN_A_CALL = 8_192;

const tooLargeToOpen = (): ExcelFailure =>
  new ExcelFailure("too-large", "This is too large for Excel to open as a new workbook.");

export async function openWorkbook(bytes: Uint8Array): Promise<void> {
  let text = "";
  for (let first = 0; first < bytes.length; first += BYTES_IN_A_CALL) {
    text += String.fromCharCode(...bytes.subarray(first, first + BYTES_IN_A_CALL));
  }
  await Excel.createWorkbook(btoa(text)).catch((error: unknown) => {
    // An oversized request can also fail as a plain internal error.
    const { kind } = toFailure(error);
    throw kind === "too-large" || (kind === "other" && bytes.length > LARGEST_FILE) ? tooLargeToOpen() : error;
  });
}
