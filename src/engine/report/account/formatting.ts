import { type CellPlace, dispatch, finding, type Handlers, type ProblemLog } from "../../language/index.ts";
import { type Account, type CalculatedDraft, CommandReader } from "../../ledger/index.ts";
import { type HeaderPart, type Layout, layoutOf, type Stated, type Wishes } from "./layout.ts";
import { findOverlap } from "./overlap.ts";

const USUAL_LINK_INTERVAL = 25;

/** The accounts whose formatting commands hold. */
export type Layouts = ReadonlyMap<Account, Layout>;

/** Reads a row's cells, and gives what it changes if they are all right. */
type Handler = (cells: CommandReader) => (wishes: Wishes) => void;

function stated(cells: CommandReader, key: string): Stated | undefined {
  const number = cells.integer(key);
  return number === undefined ? undefined : { index: number - 1, at: cells.place(key) };
}

const setting =
  <Key extends keyof Wishes>(key: Key, read: (cells: CommandReader) => Wishes[Key]): Handler =>
  (cells) => {
    const value = read(cells);
    return (wishes) => (wishes[key] = value);
  };

const headerRow =
  (part: HeaderPart): Handler =>
  (cells) => {
    const isOn = cells.yesNo("isOn") === true;
    const row = isOn ? stated(cells, "row") : undefined;
    return ({ parts }) => {
      parts.delete(part);
      parts.set(part, { isOn, row, at: cells.place("isOn") });
    };
  };

function backLinks(cells: CommandReader): Wishes["backLinks"] {
  if (!cells.yesNo("isOn")) return undefined;
  return { every: cells.integer("every") ?? USUAL_LINK_INTERVAL, column: stated(cells, "column") };
}

export const FORMATTING_HANDLERS = {
  startingColumnOfContent: setting("left", (cells) => stated(cells, "column")),
  startingRowOfContent: setting("top", (cells) => stated(cells, "row")),
  hideHeader: setting("hidesHeader", (cells) => cells.yesNo("isOn")),
  writeNameRow: headerRow("names"),
  writeIndexRow: headerRow("indexes"),
  writeInitValueRow: headerRow("opening"),
  writeNumberRow: headerRow("numbers"),
  writeNavigationColumn: setting("hasLinkColumn", (cells) => cells.yesNo("isOn")),
  writeNavigationLinks: setting("backLinks", backLinks),
} satisfies Handlers<Handler>;

interface FormattingRow {
  readonly at: CellPlace;
  readonly apply: ReturnType<Handler>;
}

/** Drops each row that clashes with another, and lays the account out by the rest. */
function settle(account: Account, asked: readonly FormattingRow[], problems: ProblemLog): Layout {
  for (let rows = asked; ;) {
    const wishes: Wishes = { parts: new Map() };
    for (const { apply } of rows) apply(wishes);
    const overlap = findOverlap(account, wishes);
    if (!overlap) return layoutOf(account, wishes);
    const [at, message] = overlap;
    problems.add(finding("layout-overlap", at, () => `${message} Until then, this command is left out.`));
    rows = rows.filter((row) => problems.compare(row.at, { ...at, column: row.at.column }) !== 0);
  }
}

/** Reads and checks the formatting commands, once every account and field exists. Of two alike, the later wins. */
export function readLayouts(draft: CalculatedDraft): Layouts {
  const asked = new Map<Account, FormattingRow[]>();
  dispatch<Handler>(draft.parsed, FORMATTING_HANDLERS, (handle, command) => {
    const cells = new CommandReader(command, draft);
    const account = cells.account();
    const apply = handle(cells);
    if (!account || !cells.isValid) return;
    const rows = asked.get(account) ?? [];
    asked.set(account, rows);
    rows.push({ at: cells.place(), apply });
  });
  return new Map([...asked].map(([account, rows]) => [account, settle(account, rows, draft.problems)]));
}
