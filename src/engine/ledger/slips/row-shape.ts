// What a row's cells read as, whatever its column A says.
import {
  type Cell,
  type CellSpec,
  cellSpecAt,
  cellText,
  COMMANDS,
  type CommandSpec,
  filledColumns,
  isLinkText,
  isName,
  isSameName,
  likelyNames,
  nameKey,
  readDay,
  readYesNo,
  splitParts,
} from "../../language/index.ts";
import { requiredAmountReadings } from "../../values/index.ts";
import type { Draft } from "../draft.ts";
import { METHOD_COLUMN } from "../records/headers.ts";

/** Two cells that are right for a command, such as a date and an account, are no accident. */
const TELLING_CELLS = 2;

export class RowShapes {
  private readonly methods: ReadonlySet<string>;
  private readonly hasInvoices: boolean;

  constructor(private readonly draft: Draft) {
    this.hasInvoices = draft.parsed.named("invoice").length + draft.parsed.named("bill").length > 0;
    this.methods = new Set(
      draft.parsed.named("AddHeader").map(({ row }) => nameKey(cellText(row.cells[METHOD_COLUMN]))),
    );
  }

  /** The commands that these cells fit best, and any that they would do for and that column A nearly names. */
  commandsFor(cells: readonly Cell[]): CommandSpec[] {
    if (filledColumns(cells, 1).length < TELLING_CELLS) return [];
    const scored = COMMANDS.map((spec) => ({ spec, score: this.score(spec, cells) }));
    const best = Math.max(TELLING_CELLS, ...scored.map(({ score }) => score));
    const isNear = ({ name }: CommandSpec): boolean => likelyNames(cellText(cells[0]), [name]).isSure;
    return scored
      .filter(({ score, spec }) => score === best || (score >= TELLING_CELLS && isNear(spec)))
      .map(({ spec }) => spec);
  }

  /** How many cells speak for the command; -1 if one speaks against it. */
  score(spec: CommandSpec, cells: readonly Cell[]): number {
    let score = 0;
    const last = Math.min(Math.max(spec.cells.length, cells.length - 1), spec.cells.length + 4);
    for (let column = 1; column <= last; column++) {
      const [wanted, text] = [cellSpecAt(spec, column), cellText(cells[column])];
      if (text.startsWith("*") && column > spec.cells.length) break;
      if (text === "" && (!wanted || wanted.optional)) continue;
      const fits = wanted && text !== "" ? this.fits(wanted, cells[column], cells) : false;
      if (fits === false) return -1;
      if (fits) score++;
    }
    return score;
  }

  /** `#101` stands for an account in a book with invoices or bills. */
  private isReference(text: string): boolean {
    return text.startsWith("#") && this.hasInvoices;
  }

  private isTab(text: string): boolean {
    return this.draft.book.workbooks.some(({ sheets }) => sheets.some(({ name }) => isSameName(name, text)));
  }

  /** Nothing where any text would do. */
  private fits({ kind, choices, key }: CellSpec, cell: Cell, cells: readonly Cell[]): boolean | undefined {
    const { declarations } = this.draft;
    const text = cellText(cell);
    const isAmount = (): boolean => typeof cell === "number" || requiredAmountReadings(text).length > 0;
    const isField = (): boolean =>
      cells.slice(1, 4).some((each) => declarations.account(cellText(each))?.field(splitParts(text)[0] ?? ""));
    if (key === "texts") return text.includes("|") || undefined;
    if (kind === "date") return readDay(cell) !== undefined;
    if (kind === "account") return declarations.hasAccountName(text) || this.isReference(text);
    if (kind === "tab") return this.isTab(text) || undefined;
    if (kind === "category") return declarations.hasAccountName(text) || undefined;
    if (kind === "type") return declarations.type(text) !== undefined;
    if (kind === "amount") return isAmount();
    if (kind === "amountOrLink") return isAmount() || isLinkText(text) || /^(average|balance)\b/i.test(text);
    if (kind === "field" || kind === "fields") return isField();
    if (kind === "method") return this.methods.has(nameKey(text)) || (isName(text) && !isField() && undefined);
    if (kind === "name") return typeof cell === "string" && undefined;
    if (kind === "yesNo") return readYesNo(text) !== undefined && undefined;
    if (kind === "number" || kind === "integer" || kind === "month") return typeof cell === "number" && undefined;
    if (kind === "choice" && key !== "pairName") return choices?.some((choice) => isSameName(choice, text));
    return undefined;
  }
}
