import { type Day, realDay } from "../values/index.ts";
import type { Attachment, Book, Need } from "./book.ts";
import { CellReader, readYesNo } from "./cell-reader.ts";
import { cellText } from "./cell.ts";
import { REPORT_STYLES } from "./commands/formatting.ts";
import type { Handlers } from "./commands/table.ts";
import { dispatch, parse, type ParsedBook } from "./parse.ts";
import { readPreparations } from "./prepare-sheet.ts";
import { ProblemLog } from "./problem-log.ts";
import { type CellPlace, finding, type Finding, quote } from "./problem.ts";
import { withTablesMarked } from "./table-tabs.ts";

const FEWEST_BUILDS_KEPT = 10;

/** A need, and the cell that asks for it. */
export interface Request extends Need {
  readonly at: CellPlace;
}

/** What the rows about files, history and the whole report say. */
export interface Parameters {
  readonly requests: readonly Request[];
  readonly isDebugging: boolean;
  readonly oneBook: { readonly withRecords: boolean } | undefined;
  readonly cutOff: { readonly day: Day; readonly at: CellPlace } | undefined;
  readonly buildsToKeep: number;
  readonly reportStyle: (typeof REPORT_STYLES)[number] | undefined;
  readonly title: string | undefined;
}

/** A path typed in the workbook `file`, as seen from where `file`'s own path starts. */
export function resolvePath(file: string, typed: string): string {
  const path = typed.replaceAll("\\", "/");
  const isAbsolute = /^([a-z]:)?\//i.test(path);
  const joined = isAbsolute ? path : file.slice(0, file.lastIndexOf("/") + 1) + path;
  const root = /^([a-z]:)?\/{1,2}/i.exec(joined)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root + parts.join("/") || ".";
}

function request(cells: CellReader, kind: Need["kind"], key: string): Request[] {
  const typed = cells.text(key);
  return typed === undefined ? [] : [{ kind, path: resolvePath(cells.command.tab.file, typed), at: cells.place(key) }];
}

/** Reads `; file` or `; yes/no ; file`. */
function switchedRequest(cells: CellReader, kind: Need["kind"]): Request[] | undefined {
  const hasSwitch = !cells.isEmpty("path") || readYesNo(cellText(cells.cell("isOn"))) !== undefined;
  if (!hasSwitch) return cells.text("isOn") === undefined ? undefined : request(cells, kind, "isOn");
  const isOn = cells.yesNo("isOn");
  if (isOn && cells.isEmpty("path")) return cells.rejectValue("path", "Type the name of the file in column C.");
  return isOn === undefined ? undefined : isOn ? request(cells, kind, "path") : [];
}

function readCutOff(cells: CellReader): Parameters["cutOff"] {
  const [month, date, year] = [cells.month("month"), cells.integer("day"), cells.integer("year")];
  if (month === undefined || date === undefined || year === undefined) return undefined;
  const day = realDay(year, month, date);
  if (day === undefined) return cells.rejectValue("day", `That month has no day ${date}. Type its last day.`);
  return { day, at: cells.place() };
}

/** What the rows have said so far. Of two rows for one thing, the later stands. */
interface Stated extends Partial<Record<Need["kind"], Request[]>> {
  isDebugging?: boolean;
  oneBook?: Parameters["oneBook"];
  cutOff?: Parameters["cutOff"];
  buildsToKeep?: number;
  reportStyle?: Parameters["reportStyle"];
  title?: string;
}

type Handler = (cells: CellReader, stated: Stated, problems: ProblemLog) => unknown;

const folder =
  (kind: Need["kind"]): Handler =>
  (cells, stated) =>
    (stated[kind] ??= []).push(...request(cells, kind, "path"));
const switchedFile =
  (kind: Need["kind"]): Handler =>
  (cells, stated) =>
    (stated[kind] = switchedRequest(cells, kind) ?? stated[kind]);

export const PARAMETER_HANDLERS = {
  Scan: folder("workbooks"),
  scanBank: folder("statements"),
  ExternalFileMapFile: switchedFile("maps"),
  useStyleTemplates: switchedFile("styles"),
  setDebugMode: (cells, stated) => (stated.isDebugging = cells.yesNo("isOn") ?? stated.isDebugging),
  createOneBook(cells, stated) {
    const [isOn, withRecords = true] = [cells.yesNo("isOn"), cells.yesNo("withRecords")];
    if (cells.isValid) stated.oneBook = isOn ? { withRecords } : undefined;
  },
  cutOffDate: (cells, stated) => (stated.cutOff = readCutOff(cells) ?? stated.cutOff),
  numberOfFilesToKeep: (cells, stated) => (stated.buildsToKeep = cells.integer("count") ?? stated.buildsToKeep),
  reportStyle: (cells, stated) => (stated.reportStyle = cells.choice("style", REPORT_STYLES)),
  title: (cells, stated) => (stated.title = cells.text("text")),
  // A build only checks it.
  prepareSheet: ({ command }, _, problems) => readPreparations([command], problems),
} satisfies Handlers<Handler>;

/** Where the OneBook has been switched off, the date is only waiting for its next use. */
function idleCutOff(at: CellPlace, hasRow: boolean): Finding {
  const message = "This row closes nothing in a build: only the OneBook is closed, and ";
  if (hasRow)
    return {
      ...finding("idle-cutoff", at, () => `${message}the createOneBook row does not ask for it.`),
      severity: "note",
    };
  return finding("idle-cutoff", at, () => ({
    message: `${message}no createOneBook row asks for it. Add one, or remove this row.`,
    fix: { label: "Add a createOneBook row", edits: [{ kind: "insert", at, rows: [["createOneBook", "yes", "yes"]] }] },
  }));
}

export function readParameters(parsed: ParsedBook, problems: ProblemLog): Parameters {
  const stated: Stated = {};
  dispatch<Handler>(parsed, PARAMETER_HANDLERS, (handle, command) =>
    handle(new CellReader(command, problems), stated, problems),
  );
  const { workbooks = [], statements = [], maps = [], styles = [], isDebugging = false, oneBook, cutOff } = stated;
  if (cutOff && !oneBook) problems.add(idleCutOff(cutOff.at, parsed.named("createOneBook").length > 0));
  const buildsToKeep = Math.max(stated.buildsToKeep ?? 0, FEWEST_BUILDS_KEPT);
  const requests = [...workbooks, ...statements, ...maps, ...styles];
  return { requests, isDebugging, oneBook, cutOff, buildsToKeep, reportStyle: stated.reportStyle, title: stated.title };
}

/** The parameters alone, for a front end that has no use for the accounts yet. */
function parametersOf(book: Book): Parameters {
  const problems = new ProblemLog();
  return readParameters(parse(withTablesMarked(book), problems), problems);
}

export const findAttachment = (book: Book, need: Need): Attachment | undefined =>
  book.attachments?.find(({ kind, path }) => kind === need.kind && path === need.path);

/** The files and folders that the book's rows ask for and that it has no answer to yet. */
export function needs(book: Book): Need[] {
  const open = parametersOf(book).requests.filter((need) => !findAttachment(book, need));
  return [...new Map(open.map(({ kind, path }) => [`${kind} ${path}`, { kind, path }])).values()];
}

const INSTEAD: Record<Need["kind"], string> = {
  workbooks: "Add those workbooks in the pane, or build with the command line.",
  statements: "Drop the statements on Import in the pane, or build with the command line.",
  maps: "Copy its map tabs into this workbook, or build with the command line.",
  styles: "Pick the template in the pane, or keep it on tabs named like style-Checking.",
  header: "Type the header's names into the map instead.",
};

/** Says what became of a request. No answer counts as missing, so that a report is never quietly short. */
export function checkRequest(book: Book, request: Request, problems: ProblemLog): void {
  const { at, path, kind } = request;
  const attachment = findAttachment(book, request);
  const unread = attachment?.workbook?.unread;
  if (attachment?.status === "unreachable") {
    problems.add(finding("needs-files", at, () => `The add-in cannot open ${quote(path)}. ${INSTEAD[kind]}`));
  } else if (attachment?.status !== "loaded") {
    const message = `${quote(path)} is not there. Correct the path, which starts from this workbook's folder.`;
    problems.add(finding("missing-file", at, () => message));
  } else if (unread) {
    problems.add(finding(unread.code, at, () => unread.message));
  }
}
