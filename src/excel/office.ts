import { errorCode, ExcelFailure, toFailure, tooOld } from "./failure.ts";

/** The version that the manifest asks for. */
const EXCEL_API = "1.12";
/** An address must stay short, and a dialog is no place for more. */
const LONGEST_MESSAGE = 1_000;
const DIALOG_CLOSED = 12006;
const DIALOG_STILL_OPEN = "12007";
const DIALOG_TRIES = 20;
const RETRY_MILLISECONDS = 100;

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

/** Calls back when the pane is shown or hidden. It is hidden when a ribbon function starts the add-in. */
export async function onPaneVisibility(listener: (isVisible: boolean) => void): Promise<void> {
  if (!Office.context.requirements.isSetSupported("SharedRuntime", "1.1")) return;
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
    listener(visibilityMode === Office.VisibilityMode.taskpane);
  });
}

let openDialog: Office.Dialog | undefined;

/** Opens `dialog.html#title=…&message=…`, from beside the pane's page. Any message from that page closes it. */
export async function showMessage(title: string, message: string): Promise<void> {
  const url = new URL("dialog.html", location.href);
  url.hash = new URLSearchParams({ title, message: message.slice(0, LONGEST_MESSAGE) }).toString();
  // Office allows one dialog at a time, and takes a moment to close one.
  closeDialog();
  for (let tries = 1; ; tries++) {
    try {
      return await open(url);
    } catch (error) {
      if (errorCode(error) !== DIALOG_STILL_OPEN || tries === DIALOG_TRIES) throw toFailure(error);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

function open(url: URL): Promise<void> {
  return new Promise((resolve, reject) => {
    Office.context.ui.displayDialogAsync(url.href, { width: 30, height: 30, displayInIframe: true }, (result) => {
      if (result.status === Office.AsyncResultStatus.Failed) return reject(result.error);
      openDialog = result.value;
      openDialog.addEventHandler(Office.EventType.DialogMessageReceived, closeDialog);
      openDialog.addEventHandler(Office.EventType.DialogEventReceived, (event) => {
        if ("error" in event && event.error === DIALOG_CLOSED) openDialog = undefined;
      });
      resolve();
    });
  });
}

function closeDialog(): void {
  openDialog?.close();
  openDialog = undefined;
}

/** In Base64 this fills a request of Excel on the web. */
const LARGEST_FILE = 3_700_000;
/** Engines limit the arguments of a call. */
const BYTES_IN_A_CALL = 8_192;

const tooLargeToOpen = (): ExcelFailure =>
  new ExcelFailure("too-large", "This is too large for Excel to open as a new workbook.");

export async function openWorkbook(bytes: Uint8Array): Promise<void> {
  if (bytes.length > LARGEST_FILE) throw tooLargeToOpen();
  let text = "";
  for (let first = 0; first < bytes.length; first += BYTES_IN_A_CALL) {
    text += String.fromCharCode(...bytes.subarray(first, first + BYTES_IN_A_CALL));
  }
  await Excel.createWorkbook(btoa(text)).catch((error: unknown) => {
    throw toFailure(error).kind === "too-large" ? tooLargeToOpen() : error;
  });
}
