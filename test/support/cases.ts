// Reads and checks worked examples. test/fixtures/cases/README.md has their format.
import { posix } from "node:path";
import { expect } from "vitest";
import { lazyResult } from "../../src/node/result.ts";
import {
  bankImporter,
  bankNeeds,
  compareText,
  compile,
  isStatementName,
  needs,
  rowsFromText,
} from "../../src/engine/index.ts";
import { columnOf, problemsOf } from "./books.ts";

/** `[title, sections]` for each case of a text. */
export function readCases(text) {
  const blocks = text.split(/^=== /m).slice(1);
  return blocks.map((block) => [block.split("\n")[0], readSections(block)]);
}

/** The sections of one case. What stands before the first is free text. */
export function readSections(text) {
  return text
    .split(/^--- /m)
    .slice(1)
    .map((section) => {
      const [heading, ...lines] = section.replace(/\n+$/, "").split("\n");
      const [, kind, name] = /^(\S*)\s*(.*)$/.exec(heading.trim());
      const rows = lines.map((line) => line.split(";").map((cell) => cell.trim()));
      return { kind, name, text: lines.join("\n"), rows };
    });
}

const ofKind = (sections, kind) => sections.filter((section) => section.kind === kind);
const withSpaces = (cell) => (typeof cell === "string" ? cell.replaceAll("␣", " ").replaceAll("⍽", "\u00a0") : cell);

/** What the command line would find for a need, if these files lay beside the workbook. */
function attachmentFor(need, files) {
  const path = posix.join(need.path, ".");
  const found = files.filter((file) => file.path === path || posix.dirname(file.path) === path);
  if (found.length === 0) return { ...need, status: "missing" };
  if (need.kind === "header") return { ...need, status: "loaded", files: found };
  if (need.kind !== "statements") throw new Error(`A case's files are text, so ${path} holds no ${need.kind}`);
  const others = found.filter((file) => !isStatementName(file.path));
  return {
    ...need,
    status: "loaded",
    files: found.filter((file) => !others.includes(file)),
    skipped: others.map((file) => ({
      path: file.path,
      reason: "it is not a CSV, text, Excel, OFX, QFX, QIF, CAMT or MT940 file",
    })),
  };
}

/** A case's workbook, with the files that its rows ask for. */
export function bookOfCase(sections) {
  const sheets = ofKind(sections, "sheet").map(({ name, text }) => ({
    name,
    rows: rowsFromText(text).map(({ index, cells }) => ({ index, cells: cells.map(withSpaces) })),
  }));
  const files = ofKind(sections, "file")
    .map(({ name, text }) => ({ path: name, bytes: new TextEncoder().encode(`${text}\n`) }))
    .sort((left, right) => compareText(left.path, right.path));
  let book = { workbooks: [{ path: "book.xlsx", sheets }], attachments: [] };
  for (;;) {
    const open = [...needs(book), ...bankNeeds(book)];
    if (open.length === 0) return book;
    book = { ...book, attachments: [...book.attachments, ...open.map((need) => attachmentFor(need, files))] };
  }
}

export const compileCase = (sections) => compile(bookOfCase(sections), { importer: bankImporter });

/** What `build --format json` prints. */
export function resultOf(compilation) {
  const result = lazyResult(compilation);
  return { ...result, accounts: result.accounts.map((account) => ({ ...account, records: [...account.records] })) };
}

/** Plain numbers agree by value, and anything else letter for letter. */
const plain = (cell) =>
  typeof cell === "string" && /^-?(0|[1-9]\d*)\.\d+$/.test(cell) ? cell.replace(/\.?0+$/, "") : cell;
const plainRows = (rows) => rows.map((row) => row.map(plain));
const expectTable = (actual, rows) => expect(plainRows(actual)).toEqual(plainRows(rows));
const tableOf = (items, members) => items.map((item) => members.map((member) => item[member] ?? ""));

const escaped = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

function problemPattern([code, place]) {
  const where = place ? escaped(place).replace(/!(?=\d+$)/, "![A-Z]+") : ".*";
  return new RegExp(`^${code === "*" ? "\\S+" : escaped(code)} ${where}$`);
}

const expectProblems = (actual, rows) =>
  expect(actual).toEqual(rows.map((row) => expect.stringMatching(problemPattern(row))));

/** In any order. A problem answers for one row only. */
function expectProblemsAmong(actual, rows) {
  const left = [...actual];
  for (const pattern of rows.map(problemPattern)) {
    expect(left).toContainEqual(expect.stringMatching(pattern));
    left.splice(
      left.findIndex((problem) => pattern.test(problem)),
      1,
    );
  }
}

/** For each kind of section: what may follow its word, and its check. */
const SECTIONS = {
  sheet: { name: /^.+$/ },
  file: { name: /^.+$/ },
  // Checked for the case as a whole, since no such section means no problem.
  problems: { name: /^(at least)?$/ },
  notes: { name: /^$/, check: ({ compilation }, _, rows) => expectProblems(problemsOf(compilation, ["note"]), rows) },
  account: {
    name: /^\S+$/,
    check({ compilation }, name, [fields, ...rows]) {
      const columns = fields.map((field) => columnOf(compilation, name, field));
      expectTable(
        columns[0].map((_, record) => columns.map((column) => column[record])),
        rows,
      );
    },
  },
  closing: {
    name: /^$/,
    check({ account }, _, rows) {
      const closingOf = (name) => {
        const last = account(name)?.records.at(-1);
        return last ? (last.Balance ?? "") : "0";
      };
      expectTable(
        rows.map(([name]) => [name, closingOf(name)]),
        rows,
      );
    },
  },
  columns: { name: /^\S+$/, check: ({ account }, name, rows) => expect([account(name)?.columns]).toEqual(rows) },
  subtotal: {
    name: /^\S+( \d+)?$/,
    check({ account }, words, rows) {
      const [name, number = 1] = words.split(" ");
      const table = account(name).subtotals[number - 1];
      const fields = [...table.groupBy, ...table.sum];
      expectTable([fields, ...tableOf(table.rows, fields)], rows);
    },
  },
  order: {
    name: /^$/,
    check: ({ result }, _, rows) => expect([result.accounts.map(({ name }) => name)]).toEqual(rows),
  },
  statements: {
    name: /^$/,
    check: ({ result }, _, [members, ...rows]) => expectTable(tableOf([result.statements ?? {}], members), rows),
  },
  json: {
    name: /^\S+( has)?$/,
    check({ result }, words, [members, ...rows]) {
      const [key, has] = words.split(" ");
      const actual = tableOf(result[key] ?? [], members);
      if (has) expect(plainRows(actual)).toEqual(expect.arrayContaining(plainRows(rows)));
      else expectTable(actual, rows);
    },
  },
};

/** Compiles a case, fails unless every section is known and holds, and returns the compilation. */
export function checkCase(sections) {
  for (const { kind, name } of sections) {
    const isKnown = Object.hasOwn(SECTIONS, kind) && SECTIONS[kind].name.test(name);
    if (!isKnown) throw new Error(`Unknown section: --- ${kind} ${name}`.trim());
  }
  const compilation = compileCase(sections);
  const problems = ofKind(sections, "problems");
  (problems.some(({ name }) => name === "at least") ? expectProblemsAmong : expectProblems)(
    problemsOf(compilation),
    problems.flatMap(({ rows }) => rows),
  );
  const result = resultOf(compilation);
  const account = (name) => result.accounts.find((each) => each.name === name);
  for (const { kind, name, rows } of sections) SECTIONS[kind].check?.({ compilation, result, account }, name, rows);
  return compilation;
}
