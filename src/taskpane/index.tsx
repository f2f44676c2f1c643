import { openPaneIfChosen, startApp, startWebWorker } from "../app/index.ts";
import { registerCommands } from "../commands/index.ts";

// The ribbon comes first: Office drops a click that arrives before its function does.
const starting = startApp(startWebWorker);
registerCommands(starting);
// The pane and the ribbon each say why, if it fails.
starting.then(openPaneIfChosen, () => undefined);

window.addEventListener("DOMContentLoaded", () => {
  const element = document.getElementById("pane");
  if (!element) return;
  import(/* webpackChunkName: "views" */ "./frame/root.tsx").then(
    ({ showPane }) => showPane(element, starting),
    () => document.getElementById("unloaded")?.style.setProperty("animation", "none"),
  );
});
