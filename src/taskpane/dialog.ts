// The page of the Office dialog. Its words come after the `#`, a part of the address that no server sees.
import { leaveDialog } from "../app/index.ts";

const words = new URLSearchParams(location.hash.slice(1));

window.addEventListener("DOMContentLoaded", () => {
  document.getElementById("title")?.replaceChildren(words.get("title") ?? "Tallyrow");
  document.getElementById("message")?.replaceChildren(words.get("message") ?? "");
  document.getElementById("close")?.addEventListener("click", () => void leaveDialog());
  window.addEventListener("keydown", ({ key }) => key === "Escape" && void leaveDialog());
});
