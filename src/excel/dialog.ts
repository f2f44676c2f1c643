import { errorCode, toFailure } from "./failure.ts";

/** An address must stay short, and a dialog is no place for more. */
const LONGEST_MESSAGE = 1_800;
const LONGEST_PARAGRAPH = 700;
const DIALOG_CLOSED = 12006;
const DIALOG_STILL_OPEN = "12007";
const DIALOG_TRIES = 20;
const RETRY_MILLISECONDS = 100;

/** Whole paragraphs. One that is too long loses its middle, since its end says what to do. */
function shortened(message: string): string {
  const half = LONGEST_PARAGRAPH / 2;
  const all = message
    .split("\n\n")
    .map((text) => (text.length > LONGEST_PARAGRAPH ? `${text.slice(0, half)} … ${text.slice(-half)}` : text));
  let length = 0;
  const shown = all.filter((text) => (length += text.length + 2) <= LONGEST_MESSAGE);
  return [...shown, ...(shown.length < all.length ? ["The Tallyrow pane has the rest."] : [])].join("\n\n");
}

let openDialog: Office.Dialog | undefined;

/** Opens `dialog.html#title=…&message=…`, from beside the pane's page. Any message from that page closes it. */
export async function showMessage(title: string, message: string): Promise<void> {
  const url = new URL("dialog.html", location.href);
  url.hash = new URLSearchParams({ title, message: shortened(message) }).toString();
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
    Office.context.ui.displayDialogAsync(url.href, { width: 40, height: 45, displayInIframe: true }, (result) => {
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
