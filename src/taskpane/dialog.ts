// The page of the Office dialog. Its words come after the `#`, a part of the address that no server sees.
const words = new URLSearchParams(location.hash.slice(1));

/** Only the add-in can close its dialog, which it does at any message. Without Office.js a window may close itself. */
async function leave(): Promise<void> {
  if (typeof Office === "undefined") return window.close();
  await Office.onReady();
  Office.context.ui.messageParent("close");
}

window.addEventListener("DOMContentLoaded", () => {
  document.getElementById("title")?.replaceChildren(words.get("title") ?? "Tallyrow");
  document.getElementById("message")?.replaceChildren(words.get("message") ?? "");
  document.getElementById("close")?.addEventListener("click", () => void leave());
  window.addEventListener("keydown", ({ key }) => key === "Escape" && void leave());
});

export {};
