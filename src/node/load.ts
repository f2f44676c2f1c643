import { basename, dirname, resolve } from "node:path";
import {
  type Attachment,
  bankNeeds,
  type Book,
  compareText,
  findCommand,
  isCommandSheet,
  isPlainStatementName,
  isStatementName,
  isSwitchedOff,
  keptCover,
  listed,
  type Need,
  needs,
  type Sheet,
  sheetRole,
  type SkippedFile,
  type StatementFile,
  type Workbook,
} from "../engine/index.ts";
import { isOwnOutput, openStatement, readWorkbook } from "../xlsx/index.ts";
import { flagContinued } from "./continued.ts";
import { hasIndex, loadCopy } from "./copy-folder.ts";
import { find, isLitter, isSpreadsheetName, isWorkbookName, list, mustFind, readBytes, shownPath } from "./disk.ts";
import { CannotRun, isRefusal } from "./failure.ts";
import { FileNames, type InputFile, type Inputs, type LoadOptions, mayBeOther, readOptionsFor } from "./inputs.ts";

const MOST_NAMED = 5;

interface StartingPath {
  readonly path: string;
  readonly isFolder: boolean;
}

const folderOf = ({ path, isFolder }: StartingPath): string => (isFolder ? path : dirname(path));

const unanswered = (book: Book): Need[] => [...needs(book), ...bankNeeds(book)];

async function findStarts(paths: readonly string[], options: LoadOptions): Promise<StartingPath[]> {
  const starts: StartingPath[] = [];
  for (const given of paths) {
    if (given === "") throw new CannotRun("A path is empty. Name a workbook or a folder.");
    const path = resolve(given);
    await options.onVisit?.(path, "file");
    starts.push({ path, isFolder: (await mustFind(path, given)).isFolder });
  }
  return starts;
}

/** Reads workbooks and folders as one book, with every file that its rows ask for. */
export async function load(paths: readonly string[], options: LoadOptions = {}): Promise<Inputs> {
  const starts = await findStarts(paths, options);
  if (!starts[0]) throw new CannotRun("Name a workbook or a folder.");
  const home = folderOf(starts[0]);
  const { asOf } = options;
  const dated = (inputs: Inputs): Inputs =>
    asOf === undefined ? inputs : { ...inputs, book: { ...inputs.book, asOf } };
  for (const { path, isFolder } of starts) {
    if (!isFolder || !(await hasIndex(path))) continue;
    if (starts.length === 1) return dated(await loadCopy(path, options));
    throw new CannotRun(`${shownPath(path)} is the copy of a whole book. Name it alone.`);
  }

  const names = new FileNames(starts.map(folderOf));
  const loader = new Loader(names, options);
  const named = (isFolder: boolean): string[] =>
    starts.flatMap((start) => (start.isFolder === isFolder ? [names.nameOf(start.path)] : [])).sort(compareText);
  for (const name of named(false)) await loader.addNamed(name);
  for (const path of named(true)) await loader.answer({ kind: "workbooks", path });
  if (loader.book.workbooks.length === 0) {
    const oneBooks = listed(
      loader.oneBooks.map(({ path }) => path),
      MOST_NAMED,
    );
    const rule = `Subfolders, names that start with x and Tallyrow's own output are not read.${oneBooks && ` A OneBook is read when it is named itself: ${oneBooks}.`}`;
    throw new CannotRun(
      `There is no workbook (.xlsx or .xlsm) in ${paths.map((path) => resolve(path)).join(" or ")}. ${rule}`,
    );
  }

  for (let open = unanswered(loader.book); open.length > 0; open = unanswered(loader.book)) {
    for (const need of open) await loader.answer(need);
  }
  return dated({ book: flagContinued(loader.book, loader.oneBooks), files: loader.files, home, base: names.base });
}

const stemOf = (name: string): string => name.replace(/\.[^.]*$/, "").toLowerCase();

/** A bank's sheet is often called `Sheet1` too, and a few of its rows start with a word such as `Account`. */
function holdsCommands(sheets: readonly Sheet[]): boolean {
  if (sheets.some(({ name, isGenerated }) => isGenerated || sheetRole(name) === "map")) return true;
  const rows = sheets.flatMap(({ name, rows }) => (/^(?:commands|repeat)$/.test(sheetRole(name)) ? rows : []));
  const words = rows.flatMap(({ cells: [word] }) => (typeof word === "string" && findCommand(word) ? [word] : []));
  return words.length * 2 > rows.length || new Set(words.filter((word) => /^[a-z]/.test(word))).size > 2;
}

/** Gathers a book from the disk. A file counts once, by however many paths it is reached. */
class Loader {
  readonly files = new Map<string, InputFile>();
  /** Those that a folder has skipped. */
  readonly oneBooks: Workbook[] = [];
  private readonly workbooks: Workbook[] = [];
  private readonly attachments: Attachment[] = [];
  private readonly met = new Set<string>();
  private readonly named = new Set<string>();

  constructor(
    private readonly names: FileNames,
    private readonly options: LoadOptions,
  ) {}

  get book(): Book {
    return { workbooks: [...this.workbooks], attachments: [...this.attachments] };
  }

  /** A workbook that the user named: it is read even if it is our own output, and it must be readable. */
  async addNamed(name: string): Promise<void> {
    this.named.add(name);
    if (await this.isNew("workbooks", name)) this.workbooks.push(await this.read("workbooks", name));
  }

  async answer(need: Need): Promise<void> {
    const name = this.names.nameOf(need.path);
    const path = this.names.locate(name);
    await this.options.onVisit?.(path, need.kind === "workbooks" || need.kind === "statements" ? need.kind : "file");
    const found = await find(path, name);
    const content = found && (await this.contentOf(need.kind, name, found.isFolder));
    this.attachments.push({ kind: need.kind, path: need.path, status: found ? "loaded" : "missing", ...content });
  }

  private async contentOf(kind: Need["kind"], name: string, isFolder: boolean): Promise<Partial<Attachment>> {
    if (kind === "maps" || kind === "styles")
      return { workbook: await this.orUnread(name, () => this.read(kind, name)) };
    if (kind === "header") return { files: [{ path: name, bytes: await this.bytes(name) }] };
    const inside = isFolder ? await list(this.names.locate(name), name) : [];
    const entries = isFolder
      ? inside.filter((entry) => !isLitter(entry)).map((entry) => this.names.nameOf(`${name}/${entry}`))
      : [name];
    if (kind === "statements") return this.addStatements(entries, name);
    // A row that names one file means it, whatever its ending.
    const isWanted = (entry: string): boolean => !isFolder || isSpreadsheetName(entry);
    return { skipped: await this.addWorkbooks(entries.filter(isWanted)) };
  }

  private async addWorkbooks(entries: readonly string[]): Promise<SkippedFile[]> {
    const readable = new Set(entries.filter(isWorkbookName).map(stemOf));
    const skipped: SkippedFile[] = [];
    for (const name of entries) {
      const skip = async (reason: string): Promise<void> => {
        if (await this.isNew("skipped", name, "workbooks")) skipped.push({ path: name, reason });
      };
      if (await this.isFolder(name)) continue;
      if (isSwitchedOff(basename(name))) await skip("its name starts with x");
      else if (!isWorkbookName(name) && readable.has(stemOf(name)))
        await skip("the workbook of the same name is read in its place");
      else if (await this.isNew("workbooks", name)) {
        const workbook = await this.orUnread(name, () => this.readUnlessOutput(name));
        if (workbook) this.workbooks.push(workbook);
        else
          skipped.push({ path: name, reason: "Tallyrow wrote it. Such a file is read only when it is named itself" });
      }
    }
    return skipped;
  }

  private async addStatements(entries: readonly string[], asked: string): Promise<Partial<Attachment>> {
    const plain = new Set(entries.filter(isPlainStatementName).map(stemOf));
    const files: StatementFile[] = [];
    const skipped: SkippedFile[] = [];
    for (const name of entries) {
      if ((await this.isFolder(name)) || !(await this.isNew("statements", name))) continue;
      const wasInput = this.files.has(name);
      const found = await this.statementAt(name, asked, plain);
      if (typeof found !== "string") files.push(found);
      else if (!wasInput) {
        this.files.delete(name);
        skipped.push({ path: name, reason: found });
      }
    }
    return { files, skipped };
  }

  /** The statement, or why the file is none. `plain` has the names of the CSV, text and OFX files beside it. */
  private async statementAt(name: string, asked: string, plain: ReadonlySet<string>): Promise<StatementFile | string> {
    if (!isStatementName(name)) return "it is not a CSV, text, Excel, OFX, QFX, QIF, CAMT or MT940 file";
    if (isPlainStatementName(name)) return { path: name, bytes: await this.bytes(name) };
    if (plain.has(stemOf(name))) return "the CSV, text or OFX file of the same name is read in its place";
    const at = this.workbooks.findIndex(({ path }) => path === name);
    const listed = this.workbooks[at];
    const isOwn = listed ? this.named.has(name) || holdsCommands(listed.sheets) : this.files.has(name);
    if (isOwn) return "it is one of the book's own files";
    const file = await openStatement({
      path: name,
      bytes: await this.bytes(name),
      mayBeOther: mayBeOther(name, asked),
    });
    if (file.sheets && (await isOwnOutput(file.bytes))) return "Tallyrow wrote it";
    if (holdsCommands(file.sheets ?? []) || (listed && file.unread)) return "it is a workbook of commands";
    // A folder of workbooks may be the folder of statements too. A bank's workbook is no part of the book.
    if (listed) this.workbooks.splice(at, 1);
    else if (!file.unread) await this.isNew("workbooks", name);
    return file;
  }

  private async isFolder(name: string): Promise<boolean> {
    return (await find(this.names.locate(name), name).catch(() => undefined))?.isFolder === true;
  }

  /** Whether this is the first time that the file is met in this role, or in the `other` one. */
  private async isNew(role: string, name: string, other = role): Promise<boolean> {
    const path = this.names.locate(name);
    // What cannot be looked at cannot be read either, and is reported then.
    const identity = (await find(path, name).catch(() => undefined))?.identity ?? path;
    const isNew = !this.met.has(`${role} ${identity}`) && !this.met.has(`${other} ${identity}`);
    this.met.add(`${role} ${identity}`);
    return isNew;
  }

  private async bytes(name: string): Promise<Uint8Array> {
    const path = this.names.locate(name);
    const known = this.files.get(name);
    if (known) return known.bytes;
    await this.options.onVisit?.(path, "file");
    const bytes = await readBytes(path, name);
    this.files.set(name, { path, bytes });
    return bytes;
  }

  private async read(kind: Need["kind"], name: string): Promise<Workbook> {
    const earlierRows = this.workbooks.flatMap(({ sheets }) => sheets).reduce((sum, { rows }) => sum + rows.length, 0);
    return readWorkbook(await this.bytes(name), name, { ...readOptionsFor(kind, this.options), earlierRows });
  }

  private async readUnlessOutput(name: string): Promise<Workbook | undefined> {
    const wasInput = this.files.has(name);
    if (!(await isOwnOutput(await this.bytes(name)))) return this.read("workbooks", name);
    const output = await this.orUnread(name, () => this.read("workbooks", name));
    if (output.sheets.some(isCommandSheet) && !keptCover(output)) this.oneBooks.push(output);
    if (!wasInput) this.files.delete(name);
    return undefined;
  }

  /** A workbook that cannot be read is an error in the book: the build goes on, and its report says that it is short. */
  private async orUnread<T>(name: string, read: () => Promise<T>): Promise<T | Workbook> {
    try {
      return await read();
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const message = `${error.message} Until then, the figures leave out all that it holds.`;
      return { path: name, sheets: [], unread: { code: "missing-file", message } };
    }
  }
}
