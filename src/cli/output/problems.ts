import {
  type Compilation,
  counted,
  countProblems,
  countsOf,
  countsText,
  fullMessage,
  placeText,
  type ProblemList,
  type Severity,
} from "../../engine/index.ts";
import type { Color, TerminalLine } from "./terminal.ts";

/** Programs rely on these. */
export const EXIT = { done: 0, hasErrors: 1, cannotRun: 2 } as const;

const COLORS: Record<Severity, Color> = { error: "red", warning: "yellow", note: "cyan" };

export function* problemLines({ problems, unlisted }: ProblemList): Generator<TerminalLine> {
  for (const problem of problems) {
    const { at, severity, code } = problem;
    yield [
      { text: placeText(at), color: "bold" },
      ": ",
      { text: severity, color: COLORS[severity] },
      `: ${fullMessage(problem)} `,
      { text: `[${code}]`, color: "dim" },
    ];
  }
  for (const { severity, count, code } of unlisted) yield `… and ${counted(count, `more ${severity}`)} [${code}]`;
}

/** A table that starts in column B has no mistake in it, but is hardly what was meant. */
export const remarks = ({ commands, problems }: Compilation): TerminalLine[] =>
  commands.length === 0 && problems.length === 0
    ? ['No commands were found. They belong in column A of a tab whose name starts with "sheet".']
    : [];

const hasErrors = (list: ProblemList): boolean => countProblems(list, "error") > 0;

export const exitStatus = (list: ProblemList): number => (hasErrors(list) ? EXIT.hasErrors : EXIT.done);

/** `2 errors, 1 note.` or `No problems. 1 accepted warning.` */
export const problemCount = (list: ProblemList): string =>
  `${countsText(countsOf(list)) || "No problems"}.${list.accepted ? ` ${counted(list.accepted.length, "accepted warning")}.` : ""}`;

/** The problems of a command that prints figures, and whether those can be trusted. */
export function* problemsAndVerdict(list: ProblemList): Generator<TerminalLine> {
  yield* problemLines(list);
  if (hasErrors(list))
    yield [{ text: `${problemCount(list)} Figures may be wrong until the errors are mended.`, color: "red" }];
  else if (list.problems.length > 0 || list.accepted) yield problemCount(list);
}

/** For a command whose own output the problems would bury. */
export const errorReminder = (list: ProblemList): TerminalLine[] =>
  hasErrors(list)
    ? [
        [
          {
            text: `The book has ${counted(countProblems(list, "error"), "error")}, so this may be wrong. Run tallyrow check.`,
            color: "red",
          },
        ],
      ]
    : [];
