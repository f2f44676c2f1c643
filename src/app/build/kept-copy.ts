// Runs in the worker, and is fetched with the first copy.
import {
  cellText,
  clashKey,
  counted,
  countProblems,
  coverName,
  coverTitle,
  cutTabName,
  type Day,
  findCommand,
  inEntryOrder,
  layOut,
  markTables,
  missingFromCopies,
  missingLine,
  type Report,
  type Sheet,
  sheetRole,
  tabNamed,
  tidyWorkbook,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

const COVER_WIDTH = 80;

interface InputTab {
  readonly file: string;
  readonly sheet: Sheet;
  /** In the copy, where the tabs of several workbooks must differ. */
  readonly name: string;
}

/** A dated cover, the report with its problems, and the inputs. Formulas give way to their results, which then stay. */
export function keptCopy(cache: BookCache, today: Day): Report {
  const coverTab = coverName(today);
  const inputs = inputsOf(cache);
  const report = layOut(cache.ledger(), { takenNames: [coverTab, ...inputs.map(({ name }) => name)] });
  const lines = [
    coverTitle(cache.name, today),
    "* This is a kept copy, not the book. What you type here does not reach the book.",
    ...flawLines(cache),
    "* The report comes first, and then the tabs that it was built from:",
    ...inputs.map(({ file, sheet, name }) => `* ${name}: ${name === sheet.name ? "" : `${sheet.name} `}of ${file}`),
    "* To go on with the book from this copy, delete this tab and the report's tabs.",
  ];
  const cover = tidyWorkbook([{ name: coverTab, rows: lines.map((line, index) => ({ index, cells: [line] })) }]);
  const copies = tidyWorkbook(inputs.map((input) => copyOf(input, inputs)));
  return {
    ...report,
    sheets: [
      ...cover.sheets.map((sheet) => ({ ...sheet, columns: [{ width: COVER_WIDTH }], showsGridlines: false })),
      ...report.sheets,
      ...copies.sheets,
    ],
    activeSheet: coverTab,
  };
}

/** A tab's values alone. Its `table` rows name their tabs as the copy does. */
function copyOf({ file, sheet, name }: InputTab, inputs: readonly InputTab[]): Sheet {
  const renamed = inputs.filter((each) => each.file === file && each.sheet.isTable && each.name !== each.sheet.name);
  const rows = sheet.rows.map(({ index, cells }) => {
    const isTableRow = !sheet.isTable && findCommand(cellText(cells[0]))?.name === "table";
    const table = isTableRow && renamed.find((each) => tabNamed([each.sheet], cellText(cells[1])));
    return { index, cells: table ? Object.assign([], cells, { 1: table.name }) : cells };
  });
  return { name, rows };
}

/** A build of the copy reads the names of the missing files here, and so is not short in silence. */
function flawLines(cache: BookCache): string[] {
  const { workbooks } = cache.book();
  const missing = [
    ...workbooks.filter(({ unread }) => unread).map(({ path }) => path),
    ...missingFromCopies({ workbooks }).map(({ file }) => file),
  ];
  const errors = countProblems(cache.ledger(), "error");
  return [
    ...(errors > 0 ? [`* The book had ${counted(errors, "error")}, so its figures may be wrong.`] : []),
    ...(missing.length > 0 ? ["* These files of the book could not be read, and nothing of them is here:"] : []),
    ...missing.map(missingLine),
  ];
}

/** In entry order, so that the copy builds to the same accounts. */
function inputsOf(cache: BookCache): InputTab[] {
  const taken = new Set<string>();
  const freeName = (wanted: string): string => {
    let name = wanted;
    for (let number = 2; taken.has(clashKey(name)); number++) {
      name = cutTabName(wanted, ` (${number})`);
    }
    taken.add(clashKey(name));
    return name;
  };
  return inEntryOrder(cache.book().workbooks).flatMap(({ path, sheets }) =>
    markTables(sheets)
      .filter(
        ({ name, isGenerated, isTable }) =>
          !isGenerated && (isTable || ["commands", "repeat", "map"].includes(sheetRole(name))),
      )
      .map((sheet) => ({ file: path, sheet, name: freeName(sheet.name) })),
  );
}
