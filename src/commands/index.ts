import { type App, buildReport, explainSelection, onRibbonCommand, tellWithoutApp } from "../app/index.ts";

/** Gives the ribbon's buttons their functions, under the names in manifest.xml. A click may come before Excel is ready. */
export function registerCommands(starting: Promise<App>): void {
  onRibbonCommand("buildReport", () => void starting.then(buildReport, tellWithoutApp));
  onRibbonCommand("explainCell", () => void starting.then(explainSelection, tellWithoutApp));
}
