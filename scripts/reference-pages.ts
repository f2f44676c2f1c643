import {
  type Attachment,
  bankImporter,
  type CellSpec,
  columnName,
  COMMAND_GROUPS,
  COMMANDS,
  type CommandSpec,
  compile,
  fullMessage,
  makeOneBook,
  type Problem,
  PROBLEM_CODE_NAMES,
  PROBLEM_CODES,
  type ProblemCode,
  rowsFromText,
  type Severity,
} from "../src/engine/index.ts";
import { COMMAND_EXAMPLES } from "./command-examples.ts";
import { EXAMPLE_BOOK, problemExample, type ProblemExample } from "./problem-examples.ts";
import { MEANINGS } from "./problem-meanings.ts";

const GENERATED = "<!-- Made by `npm run docs`. Edit the source that it reads, not this page. -->";

const block = (kind: string, text: string): string => `\`\`\`${kind}\n${text}\n\`\`\``;
const inTable = (text: string): string => text.replaceAll("|", "\\|");
const anchor = (heading: string): string => `#${heading.toLowerCase().replaceAll(" ", "-")}`;

function cellRow(cell: CellSpec, columns: string): string {
  const choices = cell.kind === "yesNo" ? ["yes", "no"] : cell.kind === "choice" ? cell.choices : undefined;
  const notes = [
    cell.optional && "Optional.",
    choices && (choices === PROBLEM_CODE_NAMES ? "One of the [codes](problems.md)." : `One of ${choices.join(", ")}.`),
    cell.hint,
  ];
  return `| ${columns} | ${cell.label} | ${inTable(notes.filter(Boolean).join(" "))} |`;
}

function commandSection({ name, help, cells, repeated = [] }: CommandSpec): string {
  const example = COMMAND_EXAMPLES[name];
  const first = cells.length + 1;
  const rows = [
    ...cells.map((cell, index) => cellRow(cell, columnName(index + 1))),
    ...repeated.map((cell, index) =>
      cellRow(cell, `${columnName(first + index)}, ${columnName(first + index + repeated.length)}…`),
    ),
  ];
  const table = ["| Column | Holds | Notes |", "| --- | --- | --- |", ...rows].join("\n");
  return [`### ${name}`, help, table, block("tallyrow example", example)].join("\n\n");
}

export function commandsPage(): string {
  const groups = COMMAND_GROUPS.map((group) => ({ group, specs: COMMANDS.filter((spec) => spec.group === group) }));
  const contents = groups.map(
    ({ group, specs }) => `- **${group}**: ${specs.map(({ name }) => `[${name}](${anchor(name)})`).join(", ")}`,
  );
  return [
    GENERATED,
    "# Commands",
    "Column A holds the command, in any letter case. [The language](language.md) has the rules that they share, and\nexplains how examples write a row.",
    contents.join("\n"),
    "## The example book",
    "Every example here and in [Problems](problems.md) stands on these rows.",
    block("tallyrow", EXAMPLE_BOOK),
    ...groups.flatMap(({ group, specs }) => [`## ${group}`, ...specs.map(commandSection)]),
  ].join("\n\n");
}

function folderOf({ statement, folder }: ProblemExample): Attachment {
  return {
    kind: "statements",
    path: "bank",
    status: folder === "unreachable" ? folder : "loaded",
    files: statement === undefined ? [] : [{ path: "bank/union.csv", bytes: new TextEncoder().encode(statement) }],
    skipped: folder === "has a skipped file" ? [{ path: "bank/xold.csv", reason: "its name starts with x" }] : [],
  };
}

/** Builds a code's example, so that the page shows the message that the engine gives today. */
function problemIn(code: ProblemCode, example: ProblemExample): Problem {
  const tabs = { sheetBook: EXAMPLE_BOOK, sheet1: example.rows, ...example.tabs };
  const workbooks = [{ path: "book.xlsx", tabs }, ...(example.other ? [example.other] : [])].map((workbook) => ({
    path: workbook.path,
    sheets: Object.entries<string>(workbook.tabs).map(([name, text]) => ({ name, rows: rowsFromText(text) })),
  }));
  const compiled = compile({ workbooks, attachments: [folderOf(example)] }, { importer: bankImporter });
  const { oneBook, cutOff } = compiled.parameters;
  const made = oneBook && makeOneBook(compiled, { ...oneBook, cutOff });
  const problem = [...compiled.problems, ...(made && "problem" in made ? [made.problem] : [])].find(
    (each) => each.code === code,
  );
  if (!problem)
    throw new Error(
      `The example of ${code} gives ${compiled.problems.map((each) => each.code).join(", ") || "no problem"}`,
    );
  return problem;
}

function problemSection(code: ProblemCode): string {
  const example = problemExample(code);
  const problem = problemIn(code, example);
  const [message, fix] = [fullMessage(problem), problem.fix];
  return [
    `### ${code}`,
    MEANINGS[code],
    example.rows && block("text", example.rows),
    ...Object.entries(example.tabs ?? {}).map(
      ([name, text]) => `On a tab named \`${name}\`:\n\n${block("text", text)}`,
    ),
    ...Object.entries(example.other?.tabs ?? {}).map(
      ([name, text]) => `In \`${example.other?.path}\`, on a tab named \`${name}\`:\n\n${block("text", text)}`,
    ),
    example.statement && `With \`bank/union.csv\`:\n\n${block("text", example.statement)}`,
    `> ${message.replace(/[*_<]/g, "\\$&")}`,
    fix && `The pane offers the fix **${fix.label}**.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

const SEVERITIES: Record<Severity, string> = {
  error: "## Errors\n\nFigures may be wrong, and the report says so. The command line exits with 1.",
  warning: "## Warnings\n\nThe book was built as typed, but that may not be what you meant.",
  note: "## Notes\n\nNothing needs mending if you meant it.",
};

export function problemsPage(): string {
  const codes = Object.keys(PROBLEM_CODES) as ProblemCode[];
  return [
    GENERATED,
    "# Problems",
    "Each problem has a code, a place and a message that says what to do. Codes never change, so programs can rely on them.\n" +
      "A build goes on past errors: a cell in error counts as empty, and a row is left out only if its account, header or key\n" +
      "is unusable, or it is a declaration, setting or entry that cannot be understood. Past 1,000 problems of one code, the\n" +
      "rest are counted. The examples stand on [the example book](commands.md#the-example-book).",
    ...Object.entries(SEVERITIES).flatMap(([severity, heading]) => [
      heading,
      ...codes.filter((code) => PROBLEM_CODES[code].severity === severity).map(problemSection),
    ]),
  ].join("\n\n");
}
