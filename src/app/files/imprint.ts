// Runs in the worker.
import { areMostlyIn, recordTexts, type Workbook } from "../../engine/index.ts";
import { Hash } from "../../excel/index.ts";
import type { Imprint } from "./picked-files.ts";

/** The lowest hashes are a fair sample that hardly changes as a file grows. */
const SAMPLE_SIZE = 16;
/** A few records may have been deleted on purpose. */
const FEWEST_KEPT = 0.9;

export interface Likeness {
  readonly imprint: Imprint;
  /** It is no later version of the file that left the earlier imprint. */
  readonly isOther: boolean;
}

export function likenessOf(workbook: Workbook, earlier: Imprint | undefined): Likeness {
  const hashes = new Set(recordTexts(workbook).map((text) => new Hash().addText(text).low));
  const imprint = { count: hashes.size, sample: [...hashes].sort((a, b) => a - b).slice(0, SAMPLE_SIZE) };
  if (!earlier || earlier.count === 0) return { imprint, isOther: false };
  return { imprint, isOther: !areMostlyIn(earlier.sample, hashes) || hashes.size < earlier.count * FEWEST_KEPT };
}
