import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { Application } from "./application.ts";
import { loadRibbonButtons } from "./manifest.ts";

declare global {
  interface Window {
    /** For the browser tests, and for a look from the console. */
    application: Application;
  }
}

const buttons = await loadRibbonButtons();
const application = new Application();
window.application = application;
window.addEventListener("beforeunload", (event) => {
  if (application.books.some((book) => book.isUnsaved)) event.preventDefault();
});

const element = document.getElementById("playground");
if (element) createRoot(element).render(<App application={application} buttons={buttons} />);
