import {
  type CellPlace,
  cellPlaceText,
  changeCell,
  finding,
  type Finding,
  type Place,
  quote,
} from "../../language/index.ts";
import { type Day, dayToText, listed } from "../../values/index.ts";

export const linkNotFound = (at: CellPlace, account: string, wanted: string, remedy: string): Finding =>
  finding("link-not-found", at, () => `${account} has no record ${wanted}. ${remedy}`);

export const ambiguousLink = (at: CellPlace, account: string, key: string): Finding =>
  finding(
    "ambiguous-link",
    at,
    () =>
      `${account} has several records with the key ${key}, so this link cannot choose. Give each its own key, such as another SeqNumber.`,
  );

export const linkFromFuture = (at: CellPlace, text: string, record: string): Finding =>
  finding("link-from-future", at, () => ({
    message: `This link reads ${record}, which is dated after its own record. Add |before to read the last one up to its date.`,
    fix: changeCell(at, text, `${text}|before`, "Add |before"),
  }));

/** It stands at the Marker that was left empty, if only one can be meant, and else at the link. */
export const markReadAgain = (
  link: CellPlace,
  [first, second]: readonly [Day, Day],
  read: string,
  marker: CellPlace | undefined,
): Finding =>
  finding("stale-marker", marker ?? link, () => {
    const fault = `pays, on ${dayToText(second)}, ${read}. That was already paid on ${dayToText(first)}`;
    return marker
      ? {
          message: `This record is not marked "good here", so the link in ${cellPlaceText(link)} ${fault}. Mark it once it is right.`,
          fix: changeCell(marker, "", "good here", 'Mark it "good here"'),
        }
      : `This link ${fault}. Type "good here" as the Marker of the later record that it should read.`;
  });

export const monthsOfSeveralYears = (at: CellPlace, text: string, account: string, years: readonly string[]): Finding =>
  finding("mixed-years", at, () => ({
    message: `${account} has records of ${listed(years)}, and this subtotal goes by Month whatever the year. Group by Year too, to keep the years apart.`,
    fix: changeCell(at, text, `Year|${text}`, "Group by Year too"),
  }));

export const stepOrder = (
  at: CellPlace,
  text: string,
  mended: string,
  reads: string,
  own: number,
  step: number,
): Finding =>
  finding("step-order", at, () => ({
    message: `This is at step ${own} but reads ${reads}, at step ${step}. The figure is right; step ${step} or higher would say so.`,
    fix: changeCell(at, text, mended, `Change to step ${step}`),
  }));

const LONGEST_PATH = 8;

export const loop = (at: Place, path: () => readonly string[], culprits: "links" | "formulas"): Finding =>
  finding("loop", at, () => {
    const steps = path();
    const shown = steps.length > LONGEST_PATH ? [...steps.slice(0, LONGEST_PATH - 1), "…", ...steps.slice(-1)] : steps;
    return `This needs its own value: ${shown.join(" → ")}. Its ${culprits} count as empty until you change one of them.`;
  });

export const divisionByZero = (at: Place, cell: string, formula: string): Finding =>
  finding(
    "division-by-zero",
    at,
    () =>
      `${cell} divides by zero in ${quote(formula)}. Fill in the divisor, or guard the formula with IF(divisor=0, 0, …).`,
  );

export const badPlaces = (at: Place, cell: string): Finding =>
  finding("bad-value", at, () => `${cell} cannot be rounded. Give ROUND a whole number of places from -15 to 12.`);
