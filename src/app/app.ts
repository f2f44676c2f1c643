import { connect, onPaneVisibility, paneShowedAtStart, type Spreadsheet } from "../excel/index.ts";
import { PickedFiles } from "./files/picked-files.ts";
import { Jobs } from "./jobs.ts";
import { LiveBook } from "./live/book.ts";
import { LastReport } from "./live/report-age.ts";
import { LiveRow } from "./live/row.ts";
import { Notices, type PaneState } from "./notices.ts";
import { destinationSetting, type ReportDestination, type Setting } from "./settings.ts";
import { Store } from "./store.ts";
import type { StartWorker } from "./thread.ts";

/** A view that was asked for from outside the pane. Each request is a new object. */
export interface ViewRequest {
  readonly view: "explain" | "row";
}

/** What the ribbon and the pane share. Use cases are functions of it. */
export interface App {
  readonly excel: Spreadsheet;
  readonly pane: Store<PaneState>;
  readonly viewRequest: Store<ViewRequest | undefined>;
  readonly notices: Notices;
  readonly jobs: Jobs;
  readonly destination: Setting<ReportDestination>;
  readonly files: PickedFiles;
  readonly book: LiveBook;
  readonly row: LiveRow;
  readonly report: LastReport;
}

/** Fails where there is no Excel, or one that is too old. It reads nothing of the workbook yet. */
export async function startApp(startWorker: StartWorker): Promise<App> {
  const excel = await connect();
  const isShown = await paneShowedAtStart();
  const pane = new Store<PaneState>(isShown === undefined ? "unknown" : isShown ? "open" : "closed");
  const files = new PickedFiles(excel);
  const book = new LiveBook(excel, files, startWorker);
  const notices = new Notices(pane, book.state);
  const destination = destinationSetting(excel);
  // Without this event, a pane that may show is followed, and at worst a message shows twice.
  await onPaneVisibility((isVisible) => pane.set(isVisible ? "open" : "closed")).catch(() => pane.set("unknown"));
  return {
    excel,
    pane,
    viewRequest: new Store<ViewRequest | undefined>(undefined),
    notices,
    jobs: new Jobs(notices, startWorker),
    destination,
    report: new LastReport(excel, book, destination.value, files),
    files,
    book,
    row: new LiveRow(excel, book, startWorker),
  };
}
