import { revealPane, setStartsWithWorkbook, startsWithWorkbook } from "../excel/index.ts";
import type { App } from "./app.ts";

async function openPane({ pane }: App): Promise<void> {
  // Office.js sends this as a write, which may cost the user their Undo.
  if (pane.get() === "open") return;
  await revealPane();
  pane.set("open");
}

/** For the cell's right-click menu. What a typed cell means is told under This row. */
export const explainSelection = (app: App): Promise<boolean> =>
  app.notices.attempt("The cell could not be explained", async () => {
    const { tab } = await app.excel.selection();
    app.viewRequest.set({ view: tab.isGenerated ? "explain" : "row" });
    await openPane(app);
  });

/** Call it as the add-in starts. Nobody is waiting for it, so a failure only leaves the pane closed. */
export async function openPaneIfChosen(app: App): Promise<void> {
  if (await opensWithWorkbook()) await openPane(app).catch(() => undefined);
}

export const opensWithWorkbook = (): Promise<boolean> => startsWithWorkbook().catch(() => false);

export const chooseOpening = ({ notices }: App, isWanted: boolean): Promise<boolean> =>
  notices.attempt("The choice was not saved", () => setStartsWithWorkbook(isWanted));
