import type { SampleName } from "../../samples/index.ts";
import { readWorkbook, reportBytes } from "../../src/xlsx/index.ts";
import { WHOLE_SHEET } from "../host/model/areas.ts";
import type { Application, OpenBook } from "./application.ts";
import { settingsIn, withSettings } from "./stored-settings.ts";

/** Long enough for any browser to have begun the download. */
const DOWNLOAD_MILLISECONDS = 60_000;

export async function openFile(application: Application, file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const workbook = await readWorkbook(bytes, file.name, { everyTab: true, formulas: true, looks: true });
  if (workbook.unread) return application.tell({ text: workbook.unread.message });
  const book = application.open(workbook, settingsIn(bytes));
  // A file that a program wrote often has no widths, and its dates would all show as ###.
  for (const { id, columnCount } of book.host.view.tabs())
    book.widenFor(id, { ...WHOLE_SHEET, right: columnCount - 1 });
}

export async function openSample(application: Application, name: SampleName): Promise<void> {
  const sample = (await import("../../samples/index.ts")).SAMPLES[name];
  await openFile(application, new File([await reportBytes(sample.report(), { isOutput: false })], sample.fileName));
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** The file holds only what the playground knows of, so it is never offered under its original's name. */
export async function save(book: OpenBook): Promise<void> {
  const { view } = book.host;
  const marks = view.tabs().flatMap(({ name, customProperties: { Tallyrow } }) => (Tallyrow ? [[name, Tallyrow]] : []));
  const bytes = await reportBytes(view.toReport(), { isOutput: false, marks: Object.fromEntries(marks) });
  download(
    new File(
      [withSettings(bytes, view.settings())],
      `${view.name().replace(/( \(playground\))?\.\w+$/, "")} (playground).xlsx`,
    ),
  );
  book.isUnsaved = false;
}
