import { compile, withEdits } from "../../src/engine/index.ts";
import { placeName } from "../support/books.ts";
import { figuresOf } from "./figures.ts";

const OF_ONE_CAUSE = ["a misspelt declaration", "a leading x on a declaration", "a deleted declaration"];

export const warningsOf = ({ problems }) => problems.filter(({ severity }) => severity !== "note");
export const tally = { made: 0, changed: 0, atItsRow: 0, namingItsRow: 0, fixes: 0, restoring: 0 };

/** The rows that count as the slip's: its own, or all of its journal entry, which is right or wrong as a whole. */
function rowsOf(original, { tab, row }) {
  const command = original.commands.find((each) => each.tab.name === tab && each.row.index === row);
  const entry = original.journalRows.get(command);
  return [row, ...(entry ? [entry.head, ...entry.lines].map((each) => each.row.index) : [])];
}

/** What is wrong with the way that a slip is met. */
export function faultsOf(original, figures, slip, kind) {
  const book = { workbooks: [slip.workbook] };
  const spoilt = compile(book);
  const warnings = warningsOf(spoilt);
  const faults = [];
  tally.made++;
  if (figuresOf(spoilt) !== figures) {
    tally.changed++;
    const rows = rowsOf(original, slip);
    // A deleted row has no place left.
    const isThere = ({ at }) =>
      kind === "a deleted declaration" || (at.sheet === slip.tab && (slip.row === undefined || rows.includes(at.row)));
    // Of two rows that disagree, nothing may tell which is right. Then the problem at one names the other.
    const namesIt = ({ message }) => new RegExp(`${slip.tab}![A-Z]+${slip.row + 1}\\b`).test(message);
    if (warnings.some(isThere)) tally.atItsRow++;
    else if (warnings.some(namesIt)) tally.namingItsRow++;
    else faults.push(warnings.length > 0 ? "elsewhere" : "silent");
  }
  if (OF_ONE_CAUSE.includes(kind) && warnings.length > (kind === "a deleted declaration" ? 2 : 1))
    faults.push(`${warnings.length} problems`);

  const isSafe = ({ edits }) => {
    const fixed = compile(withEdits(book, edits));
    const isRestored = figuresOf(fixed) === figures;
    tally.fixes++;
    if (isRestored) tally.restoring++;
    return isRestored || warningsOf(fixed).length > 0;
  };
  // With many, each one alone leaves the others, so a few are tried alone and then all together.
  const fixes = spoilt.problems.flatMap(({ fix }) => fix ?? []);
  const together = { label: "all fixes", edits: fixes.flatMap(({ edits }) => edits) };
  for (const fix of [...fixes.slice(0, 3), ...(fixes.length > 1 ? [together] : [])])
    if (!isSafe(fix)) faults.push(`misled by ${fix.label}`);
  for (const { choices } of spoilt.problems.filter((problem) => problem.choices).slice(0, 2))
    if (!choices.some(isSafe)) faults.push(`no right one among ${choices.map(({ label }) => label)}`);
  const seen = warnings.slice(0, 3).map(({ code, at }) => `${code} ${placeName(at)}`);
  return faults.map((fault) => `${fault}: ${slip.tab}!${slip.row + 1 || ""} ${slip.told} [${seen}]`);
}
