import { toFailure } from "../failure.ts";
import { type Ask, type Channel, sheetOf } from "../request.ts";
import { grid } from "./pieces.ts";

/** More would make every edit wait for them. */
const MOST_FORMULAS = 20_000;

/** By row, what a tab's formulas give. */
type FormulaResults = Map<number, string>;

/** Finds new results by looking, since Office.js sends the subscription to `onCalculated` as a write. */
export class FormulaWatch {
  #last = new Map<string, FormulaResults>();

  async changedRows(channel: Channel, tabIds: readonly string[]): Promise<Map<string, number[]>> {
    const now = await readResults(channel, tabIds);
    const changed = [...now].map(([tabId, results]): [string, number[]] => {
      const last = this.#last.get(tabId);
      return [tabId, [...results.keys()].filter((row) => results.get(row) !== last?.get(row))];
    });
    this.#last = now;
    return new Map(changed);
  }
}

const formulasOf = (workbook: Excel.Workbook, tabId: string): Excel.RangeAreas =>
  sheetOf(workbook, tabId).getUsedRange(true).untrack().getSpecialCellsOrNullObject("Formulas").untrack();

/** A tab that Excel will not search, as it may not a protected one, is left out. A build reads it all the same. */
async function readResults(channel: Channel, tabIds: readonly string[]): Promise<Map<string, FormulaResults>> {
  try {
    const counts = await channel.askEach(tabIds, (tabId) => (workbook) => {
      const formulas = formulasOf(workbook, tabId).load("cellCount");
      return () => (formulas.isNullObject ? 0 : formulas.cellCount);
    });
    const searched = tabIds.filter((_, index) => counts[index] && counts[index] <= MOST_FORMULAS);
    return new Map(await channel.askEach(searched, askResults));
  } catch (error) {
    if (toFailure(error).kind === "editing") throw error;
    const results = new Map<string, FormulaResults>();
    for (const tabId of tabIds.length > 1 ? tabIds : [])
      for (const entry of await readResults(channel, [tabId])) results.set(...entry);
    return results;
  }
}

const askResults =
  (tabId: string): Ask<[string, FormulaResults]> =>
  (workbook) => {
    const areas = formulasOf(workbook, tabId).areas.load(["items/rowIndex", "items/values"]);
    return () => {
      const results: FormulaResults = new Map();
      for (const { rowIndex, values } of areas.items) {
        grid(values).forEach((cells, down) =>
          results.set(rowIndex + down, (results.get(rowIndex + down) ?? "") + JSON.stringify(cells)),
        );
      }
      return [tabId, results];
    };
  };
