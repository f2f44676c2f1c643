import type { Finding } from "../../language/index.ts";
import {
  type Aspect,
  ASPECTS,
  type Clue,
  type ExampleLine,
  type Interpretation,
  type Reading,
  type StatementChoices,
  type StatementHints,
} from "../model.ts";
import { doubtFinding, openFinding } from "../questions.ts";
import { askAbout, moneyOf, type QuestionWords, type ReadOutcome } from "./ask.ts";
import { type Allowed, groundsFor, hintsAgainst, readingsOf, speaksFor, weigh } from "./weigh.ts";

/** What a reader of any format knows of a file. */
export interface Evidence {
  readonly allowed: Allowed;
  /** The file's own. Those of `choices` and `hints` are added to them. */
  readonly clues: readonly Clue[];
  readonly choices: StatementChoices;
  readonly hints: StatementHints;
  /** Pure. It is called only for readings that are left beside another, or in doubt. */
  readonly linesOf: (reading: Interpretation) => readonly ExampleLine[];
  readonly words?: Readonly<Partial<Record<Aspect, QuestionWords>>>;
}

export interface Decided {
  /** With a question open, only the likeliest. */
  readonly chosen: Interpretation;
  /** Spread this into the `Reading`. */
  readonly reading: Interpretation &
    Pick<Reading, "flipSign" | "signReason"> &
    Required<Pick<Reading, "reasons" | "presumed" | "open" | "doubts">>;
  /** For the `Statement`. */
  readonly proven: StatementChoices;
  readonly allowed: readonly Interpretation[];
}

const SUBJECTS: Readonly<Record<Aspect, string>> = {
  dateOrder: "the order of day and month",
  decimalMark: "the decimal mark",
  flipSign: "which way the money goes",
  inCents: "whether the amounts are in cents",
};

/** What the user has said, and what the account's other statements and the book show. */
export function outerClues(choices: StatementChoices, hints: StatementHints): Clue[] {
  const said = (from: StatementChoices, strength: Clue["strength"], start: string): Clue[] =>
    ASPECTS.filter((aspect) => from[aspect] !== undefined).map((aspect) => ({
      reading: { [aspect]: from[aspect] },
      strength,
      reason: `${start} ${SUBJECTS[aspect]}.`,
    }));
  return [
    ...said(choices, "choice", "You chose"),
    ...said(hints, "convention", "The account's other statements show"),
    ...(hints.clues ?? []),
  ];
}

/** The user may choose what the file seems not to allow, but not an aspect that it lacks. */
export function withChosen(allowed: Allowed, choices: StatementChoices): Allowed {
  const widened = ASPECTS.flatMap((aspect) => {
    const values: readonly unknown[] = allowed[aspect] ?? [];
    return values.length > 0 ? [[aspect, [...new Set([...values, choices[aspect] ?? values[0]])]] as const] : [];
  });
  return Object.fromEntries(widened);
}

const isSameMoney = (one: readonly ExampleLine[], other: readonly ExampleLine[]): boolean =>
  one.length === other.length && one.every((line, index) => moneyOf(line) === moneyOf(other[index] ?? line));

/** Where each answer has something for it, the reasons on all sides. */
function clashOf(outcomes: readonly ReadOutcome[], aspect: Aspect, clues: readonly Clue[]): string | undefined {
  const reasons = outcomes.flatMap(({ reading }) => groundsFor(reading, aspect, clues)[0]?.reason ?? []);
  return reasons.length > 1 ? `It can be read both ways. ${reasons.join(" ")}` : undefined;
}

/** Weighs every reading that a file allows. If those that are left give different money, it asks. */
export function decide({ allowed, clues: own, choices, hints, linesOf, words = {} }: Evidence): Decided {
  const clues = [...own, ...outerClues(choices, hints)];
  const readings = readingsOf(withChosen(allowed, choices));
  const left = weigh(readings, clues);
  const [chosen = {}] = left;
  const outcomesAmong = (some: readonly Interpretation[], aspect: Aspect): ReadOutcome[] => {
    const values = [...new Set([chosen, ...some].map((reading) => reading[aspect]))];
    const rivals = values.length > 1 ? values.map((value) => ({ ...chosen, [aspect]: value })) : [];
    const outcomes = rivals.map((reading) => ({ reading, lines: linesOf(reading) }));
    return outcomes.some(({ lines }) => !isSameMoney(lines, outcomes[0]?.lines ?? [])) ? outcomes : [];
  };
  const questions = ASPECTS.flatMap((aspect) => {
    const outcomes = outcomesAmong(left, aspect);
    return outcomes.length > 0
      ? askAbout(aspect, outcomes, { ...words[aspect], clash: clashOf(outcomes, aspect, clues) })
      : [];
  });
  // The lines under a question about the sign need their right days and sizes.
  const first = questions.filter(({ what }) => what !== "sign");
  const open = first.length > 0 ? first : questions;
  const doubts = (open.length > 0 ? [] : ASPECTS).flatMap((aspect) => {
    const [hint] = hintsAgainst(chosen, aspect, clues);
    const outcomes = hint ? outcomesAmong(readings, aspect) : [];
    return outcomes.length > 0 ? askAbout(aspect, outcomes, { question: hint?.reason }) : [];
  });
  const settled = ASPECTS.filter((aspect) => left.every((reading) => reading[aspect] === chosen[aspect]));
  const reasonsFor = (aspect: Aspect): string[] =>
    settled.includes(aspect) ? [...new Set(groundsFor(chosen, aspect, clues).map(({ reason }) => reason))] : [];
  const isProven = (aspect: Aspect): boolean =>
    clues.some((clue) => clue.isOwn && clue.reading[aspect] !== undefined && speaksFor(clue, chosen));
  const valuesOf = (aspects: readonly Aspect[]): Interpretation =>
    Object.fromEntries(aspects.flatMap((aspect) => (aspect in chosen ? [[aspect, chosen[aspect]]] : [])));
  return {
    chosen,
    reading: {
      flipSign: false,
      ...valuesOf(open.length > 0 ? settled : ASPECTS),
      signReason: reasonsFor("flipSign").join(" "),
      reasons: [...new Set(ASPECTS.filter((aspect) => aspect !== "flipSign").flatMap(reasonsFor))],
      presumed: settled.filter((aspect) => groundsFor(chosen, aspect, clues)[0]?.strength === "default"),
      open,
      doubts,
    },
    proven: valuesOf(settled.filter(isProven)),
    allowed: readings,
  };
}

/** The errors for a reading's open questions, and the warnings for its doubts. */
export const questionFindings = (path: string, { open, doubts = [] }: Pick<Reading, "open" | "doubts">): Finding[] => [
  ...open.map((choice) => openFinding(path, choice)),
  ...doubts.map((doubt) => doubtFinding(path, doubt)),
];
