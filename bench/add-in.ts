import { REGISTER_TAB } from "../src/engine/index.ts";
import { householdBook } from "./household.ts";
import { printTable } from "./measure.ts";
import { measureFollowing, measurePane, type Timing } from "./pane.ts";

const timing = ({ medianMs, worstMs }: Timing): string => `${medianMs} ms (worst ${worstMs} ms)`;
const freeze = (milliseconds: number): string =>
  milliseconds === 0 ? "none of 50 ms" : `${Math.round(milliseconds)} ms`;

const [MONTHS, LINES_IN_MONTH] = [120, 250];

export async function benchPane(): Promise<void> {
  const book = householdBook(MONTHS, LINES_IN_MONTH);
  const figures = await measureFollowing(book, REGISTER_TAB, (MONTHS * LINES_IN_MONTH) / 2);
  printTable("The pane, on a household's ten years: 30,000 lines, 100 rules and 120 statements", [
    ["Measure", "Target", "Measured"],
    ["Problems after an edit", "500 ms", timing(figures.problemsAfterEdit)],
    ["Longest freeze in edits and a full reading", "100 ms", freeze(figures.longestFreezeMs)],
    ["From opening to the first balances", "", `${figures.firstCheckMs} ms`],
    ["First load, gzipped", "under 300 kB", `${Math.round(figures.firstLoadBytes / 1000)} kB`],
  ]);
}

export async function benchLargePane(): Promise<void> {
  const figures = await measurePane();
  printTable("The pane, on a book of 100,000 rows", [
    ["Measure", "Target", "Measured"],
    [
      "From a click to the row's help, with the test host's answer and the grid's repaint",
      "",
      timing(figures.rowAfterSelection),
    ],
    ["Checking the selected row, once its cells are read", "under 50 ms", timing(figures.rowCheck)],
    ["The same, while the book is being calculated", "under 50 ms", timing(figures.rowCheckWhileBusy)],
    ["Problems after an edit", "2 s", timing(figures.problemsAfterEdit)],
    ["Longest freeze", "under 200 ms", freeze(figures.longestFreezeMs)],
    ["The same, with a Build Report", "under 200 ms", freeze(figures.longestFreezeWithBuildMs)],
    ["From opening to the first balances", "", `${figures.firstCheckMs} ms`],
    ["First load, gzipped", "under 300 kB", `${Math.round(figures.firstLoadBytes / 1000)} kB`],
  ]);
}
