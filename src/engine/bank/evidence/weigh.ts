import { compareText } from "../../values/index.ts";
import { type Aspect, ASPECTS, type Clue, type Interpretation } from "../model.ts";

/** The values that a file allows for each aspect that it has, the most usual first. */
export type Allowed = { readonly [Key in Aspect]?: readonly NonNullable<Interpretation[Key]>[] };

export const readingsOf = (allowed: Allowed): Interpretation[] =>
  ASPECTS.reduce(
    (readings: Interpretation[], aspect) => {
      const values: readonly unknown[] = allowed[aspect] ?? [];
      if (values.length === 0) return readings;
      return readings.flatMap((reading) => values.map((value) => ({ ...reading, [aspect]: value })));
    },
    [{}],
  );

export const speaksFor = (clue: Clue, reading: Interpretation): boolean =>
  ASPECTS.every((aspect) => clue.reading[aspect] === undefined || clue.reading[aspect] === reading[aspect]);

const DECIDING = ["choice", "proof", "convention", "default"] as const;

/** At the strongest level where two readings differ, one has all of the other's clues. Clues that clash beat nothing. */
function beats(one: Interpretation, other: Interpretation, clues: readonly Clue[]): boolean {
  const telling = clues.filter((clue) => speaksFor(clue, one) !== speaksFor(clue, other));
  const level = DECIDING.find((strength) => telling.some((clue) => clue.strength === strength));
  return level !== undefined && telling.every((clue) => clue.strength !== level || speaksFor(clue, one));
}

/** The readings that no other beats, those with the most hints first. The order of the clues does not matter. */
export function weigh(readings: readonly Interpretation[], clues: readonly Clue[]): Interpretation[] {
  const hintsFor = (reading: Interpretation): number =>
    clues.filter((clue) => clue.strength === "hint" && speaksFor(clue, reading)).length;
  return readings
    .filter((reading) => !readings.some((other) => beats(other, reading, clues)))
    .sort((left, right) => hintsFor(right) - hintsFor(left));
}

const byReason = (left: Clue, right: Clue): number => compareText(left.reason, right.reason);

/** The strongest of the clues that speak for one aspect of a reading. */
export function groundsFor(reading: Interpretation, aspect: Aspect, clues: readonly Clue[]): Clue[] {
  const backing = clues.filter((clue) => clue.reading[aspect] !== undefined && speaksFor(clue, reading));
  const level = DECIDING.find((strength) => backing.some((clue) => clue.strength === strength));
  return backing.filter(({ strength }) => strength === level).sort(byReason);
}

/** The hints against an aspect that rests on a default alone. No other hint takes them away. */
export function hintsAgainst(reading: Interpretation, aspect: Aspect, clues: readonly Clue[]): Clue[] {
  if (groundsFor(reading, aspect, clues)[0]?.strength !== "default") return [];
  return clues
    .filter((clue) => clue.strength === "hint" && (clue.reading[aspect] ?? reading[aspect]) !== reading[aspect])
    .sort(byReason);
}
