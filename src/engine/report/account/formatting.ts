import { dispatch, type Handlers } from "../../language/index.ts";
import { type Account, type CalculatedDraft, CommandReader } from "../../ledger/index.ts";
import { findOverlap, type HeaderPart, type Layout, layoutOf, type Stated, type Wishes } from "./layout.ts";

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
    return (wishes) => (wishes.parts[part] = { isOn, row });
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

/** Reads and checks the formatting commands, once every account and field exists. Of two alike, the later wins. */
export function readLayouts(draft: CalculatedDraft): Layouts {
  const asked = new Map<Account, Wishes>();
  dispatch<Handler>(draft.parsed, FORMATTING_HANDLERS, (handle, command) => {
    const cells = new CommandReader(command, draft);
    const account = cells.account();
    const apply = handle(cells);
    if (!account || !cells.isValid) return;
    const wishes = asked.get(account) ?? { parts: {} };
    asked.set(account, wishes);
    apply(wishes);
  });
  const layouts = new Map<Account, Layout>();
  for (const [account, wishes] of asked) {
    const overlap = findOverlap(account, wishes);
    if (overlap) draft.problems.add(overlap);
    else layouts.set(account, layoutOf(account, wishes));
  }
  return layouts;
}
