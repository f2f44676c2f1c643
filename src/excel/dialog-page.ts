// For the page inside the dialog.

/** Only the add-in can close its dialog, which it does at any message. Without Office.js a window may close itself. */
export async function leaveDialog(): Promise<void> {
  if (typeof Office === "undefined") return window.close();
  await Office.onReady();
  Office.context.ui.messageParent("close");
}
