// Runs in the worker, and is fetched with the first copy.
import {
  clashKey,
  cutTabName,
  type Day,
  dayToText,
  inEntryOrder,
  layOut,
  type Report,
  type Sheet,
  sheetRole,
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
  const coverName = `Copy of ${dayToText(today)}`;
  const inputs = inputsOf(cache);
  const report = layOut(cache.ledger(), { takenNames: [coverName, ...inputs.map(({ name }) => name)] });
  const lines = [
    `** ${cache.name}, as it was on ${dayToText(today)}`,
    "* The report comes first, and then the tabs that it was built from:",
    ...inputs.map(({ file, sheet, name }) => `* ${name}: ${name === sheet.name ? "" : `${sheet.name} `}of ${file}`),
  ];
  const cover = tidyWorkbook([{ name: coverName, rows: lines.map((line, index) => ({ index, cells: [line] })) }]);
  const copies = tidyWorkbook(inputs.map(({ name, sheet }) => ({ name, rows: sheet.rows })));
  return {
    ...report,
    sheets: [
      ...cover.sheets.map((sheet) => ({ ...sheet, columns: [{ width: COVER_WIDTH }], showsGridlines: false })),
      ...report.sheets,
      ...copies.sheets,
    ],
    activeSheet: coverName,
  };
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
    sheets
      .filter(({ name, isGenerated }) => !isGenerated && ["commands", "repeat", "map"].includes(sheetRole(name)))
      .map((sheet) => ({ file: path, sheet, name: freeName(sheet.name) })),
  );
}
