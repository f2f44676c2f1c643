// The slips that people make. Each takes a sample and chance, and gives the spoilt workbook and where the slip is.
// docs/slips.md lists the slips that no program can see, which are not made here.

import { cellSpecAt, cellText, dateCell, dayOf, partsOf } from "../../src/engine/index.ts";

const DECLARATIONS = ["account", "type", "AddHeader"];

/** Every filled cell of a sample's commands, with what it means there. */
export function cellsOf(ledger) {
  return ledger.commands.flatMap((command) => {
    const { spec, row, tab } = command;
    const header = ledger.headers.find(
      ({ account, method }) => account.name === row.cells[1] && method === row.cells[2],
    );
    return row.cells.flatMap((cell, column) => {
      const kind = column === 0 ? "command" : cellSpecAt(spec, column)?.kind;
      const field =
        kind !== "value"
          ? undefined
          : header
            ? header.layout[column]
            : ledger.account(row.cells[1]).field(row.cells[column - 1]);
      return cell === undefined
        ? []
        : [{ command: spec.name, spec, tab: tab.name, row: row.index, cells: row.cells, column, cell, kind, field }];
    });
  });
}

/** A letter of a word is left out, doubled, changed, or swapped with the next. */
function mistyped(word, chance) {
  const at = chance.between(1, word.length - 2);
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const typed = chance.pick([
    before + after,
    before + letter + letter + after,
    `${before}${chance.pick([..."aeioqz"])}${after}`,
    before + after[0] + letter + after.slice(1),
  ]);
  return typed.toLowerCase() === word.toLowerCase() ? mistyped(word, chance) : typed;
}

function withTypo(text, chance) {
  const words = [...text.matchAll(/[a-z]{3,}/gi)];
  const { 0: word, index } = chance.pick(words);
  return text.slice(0, index) + mistyped(word, chance) + text.slice(index + word.length);
}

const onTab = (workbook, name, change) => ({
  ...workbook,
  sheets: workbook.sheets.map((sheet) => (sheet.name === name ? { ...sheet, ...change(sheet) } : sheet)),
});
const renumbered = (rows) => rows.map(({ cells }, index) => ({ index, cells }));

/** A slip in the row of one cell. Commands are picked evenly, or nearly all slips would be in records. */
export const inRow = (isPlace, change) => (workbook, all, chance) => {
  const places = all.filter(isPlace);
  if (places.length === 0) return undefined;
  const command = chance.pick([...new Set(places.map((place) => place.command))]);
  const place = chance.pick(places.filter((each) => each.command === command));
  const cells = change(place, chance);
  const spoilt = onTab(workbook, place.tab, ({ rows }) => ({
    rows: rows.flatMap((row) => (row.index !== place.row ? row : cells ? { ...row, cells } : [])),
  }));
  const told = `${place.cells.map(cellText).join(";")} became ${Array.from(cells ?? [], cellText).join(";")}`;
  return { workbook: spoilt, tab: place.tab, row: cells && place.row, told };
};

export const inCell = (isPlace, change) =>
  inRow(isPlace, (place, chance) => place.cells.with(place.column, change(place.cell, chance)));

const inTab =
  (change, isTab = () => true) =>
  (workbook, _, chance) => {
    const sheets = workbook.sheets.filter(isTab);
    if (sheets.length === 0) return undefined;
    const sheet = chance.pick(sheets);
    const { told = "", ...changed } = change(sheet, chance);
    return {
      workbook: onTab(workbook, sheet.name, () => changed),
      tab: changed.name ?? sheet.name,
      told: `${sheet.name} ${changed.name ?? told}`,
    };
  };

const isWords = ({ cell }) => typeof cell === "string" && /[a-z]{3}/i.test(cell);
const isDeclared = ({ command, kind, column }) =>
  DECLARATIONS.includes(command) &&
  (kind === "name" || kind === "fieldDeclaration" || (command === "AddHeader" && column === 2));
const isAmount = ({ cell, kind, field }) =>
  typeof cell === "number" && (kind === "amount" || kind === "amountOrLink" || field?.isAmount);
const isEventDate = ({ cell, spec }) => cell.kind === "date" && spec.kind === "event";
/** A date has neighbours to be far from, unless it is one of the few on a tab of settings. */
const hasNeighbours = (place) => isEventDate(place) && /^repeat|\d$/.test(place.tab);
const isCommand = ({ kind }) => kind === "command";
const typo = (cell, chance) => withTypo(cell, chance);
export const redated =
  (change) =>
  ({ day }, chance) => {
    const parts = partsOf(day);
    const { year, month, date } = { ...parts, ...change(parts, chance) };
    return dateCell(dayOf(year, month, date));
  };
const spliced = (rows, ...splice) => rows.map((row) => ({ ...row, cells: row.cells.toSpliced(...splice) }));
const hasRecords = ({ name }) => /^repeat|\d$/.test(name);

export const KINDS = {
  "a mistyped command": inCell(isCommand, typo),
  "a command without its vowels": inCell(
    (place) => isCommand(place) && place.cell.length > 5,
    (cell) => cell[0] + cell.slice(1).replace(/[aeiou]/g, ""),
  ),
  "another word for a command": inCell(isCommand, (_, chance) => chance.pick(["payment", "enter", "new", "xfer"])),
  "a command left out": inCell(isCommand, () => undefined),
  "a leading x on a declaration": inCell(
    (place) => isCommand(place) && DECLARATIONS.includes(place.command),
    (cell) => `x${cell}`,
  ),
  "a leading x on a name": inCell(
    ({ kind }) => ["account", "type", "method", "field", "category"].includes(kind),
    (cell) => `x${cell}`,
  ),
  "a leading space": inCell(isWords, (cell) => ` ${cell}`),
  "a misspelt declaration": inCell((place) => isDeclared(place) && isWords(place), typo),
  "a mistyped name": inCell(
    (place) =>
      isWords(place) && !isCommand(place) && !isDeclared(place) && place.kind !== "value" && place.kind !== "text",
    typo,
  ),
  "a mistyped value or link": inCell(
    (place) => isWords(place) && (place.kind === "value" || place.kind === "text"),
    typo,
  ),
  "a name cut short": inCell(
    ({ kind, cell, field }) =>
      (kind === "account" || kind === "field" || field?.name === "Category") && cell.length > 5,
    (cell) => cell.slice(0, 3),
  ),
  "another word for a type": inCell(
    ({ kind }) => kind === "type",
    (_, chance) => chance.pick(["Category", "Envelope", "Spending"]),
  ),
  "a mistyped year": inCell(
    hasNeighbours,
    redated(({ year }, chance) => ({
      year: chance.pick([year - 1, year + 1, year - 10, year + 36, year + 180, year - 1000]),
    })),
  ),
  "a month that is half a year off": inCell(
    (place) => isEventDate(place) && place.tab.startsWith("repeat"),
    redated(({ month }) => ({ month: ((month + 5) % 12) + 1 })),
  ),
  "a day typed alone": inCell(
    ({ cell }) => cell.kind === "date",
    redated(() => ({ year: 1900, month: 1 })),
  ),
  "a date that is no date": inCell(
    ({ cell }) => cell.kind === "date",
    ({ day }, chance) => chance.pick([day + 25569, "31/31/2026", "3/4/2026", "5 Marhc", partsOf(day).date]),
  ),
  "a letter or a second point in an amount": inCell(isAmount, (cell, chance) =>
    chance.pick([`${cell}o`, `l${cell}`, `${cell}..5`, "1.200 €", "1,200"]),
  ),
  "an amount that Excel took for a date": inCell(isAmount, () => dateCell(dayOf(2026, 5, 12))),
  "a minus sign": inCell(
    (place) =>
      isAmount(place) &&
      place.command !== "setInitValue" &&
      /^repeat|\d$|Plans/.test(place.tab) &&
      place.command !== "add",
    (cell) => -cell,
  ),
  "a regular payment in the other column": inRow(
    ({ field, tab, cells }) =>
      field?.name === "Minus" &&
      tab.startsWith("repeat") &&
      /^(Rent|Car insurance|Green Grocer|Hilltop Fuel)$/.test(cells.at(-1)),
    ({ cells, column, cell }) => cells.with(column, undefined).with(column - 1, cell),
  ),
  "a regular transfer the wrong way": inRow(
    (place) => isCommand(place) && place.command === "transfer" && place.tab.startsWith("repeat"),
    ({ cells }) => cells.with(2, cells[3]).with(3, cells[2]),
  ),
  "a debit for a credit": inCell(
    (place) => isCommand(place) && place.spec.kind === "line",
    (cell) => (cell === "debit" ? "credit" : "debit"),
  ),
  "another SeqNumber": inCell(
    ({ field }) => field?.name === "SeqNumber",
    (cell, chance) => chance.pick([cell + 1, cell * 10, 14]),
  ),
  "an opening balance on another field": inRow(
    (place) => isCommand(place) && place.command === "setInitValue",
    ({ cells }, chance) => cells.with(2, chance.pick(["Plus", "Net", "Debit", "Payment"])),
  ),
  "an empty cell": inCell(
    (place) =>
      !isCommand(place) &&
      place.kind !== "fieldDeclaration" &&
      (place.kind === "value"
        ? place.field.name !== "Marker" && place.field.name !== "Description"
        : !cellSpecAt(place.spec, place.column).optional),
    () => undefined,
  ),
  "an inserted cell": inRow(
    () => true,
    ({ cells, column }) => cells.toSpliced(column, 0, undefined),
  ),
  "a deleted cell": inRow(
    ({ cells, column, kind }) => column < cells.length - 1 && kind !== "fieldDeclaration",
    ({ cells, column }) => cells.toSpliced(column, 1),
  ),
  "a deleted declaration": inRow(
    (place) => isCommand(place) && DECLARATIONS.includes(place.command),
    () => undefined,
  ),
  "a deleted journal row": inRow(
    (place) => isCommand(place) && place.command === "journal",
    () => undefined,
  ),
  "a row pasted twice": (workbook, all, chance) => {
    const places = all.filter(isCommand);
    const command = chance.pick([...new Set(places.map((place) => place.command))]);
    const { tab, row, cells } = chance.pick(places.filter((place) => place.command === command));
    const rows = (sheet) =>
      sheet.rows.flatMap((each) =>
        each.index < row ? [each] : [...(each.index === row ? [each] : []), { ...each, index: each.index + 1 }],
      );
    return {
      workbook: onTab(workbook, tab, (sheet) => ({ rows: rows(sheet) })),
      tab,
      row: row + 1,
      told: cells.map(cellText).join(";"),
    };
  },
  "an inserted row": inTab(({ rows }, chance) => ({
    rows: renumbered(rows.toSpliced(chance.between(0, rows.length), 0, { cells: [] })).filter(
      ({ cells }) => cells.length > 0,
    ),
  })),
  "an inserted column": inTab(({ rows }, chance) => {
    const column = chance.between(0, 6);
    return { rows: spliced(rows, column, 0, undefined), told: `column ${column}` };
  }),
  "a deleted column": inTab(({ rows }, chance) => {
    const column = chance.between(0, 6);
    return { rows: spliced(rows, column, 1), told: `column ${column}` };
  }),
  "a sorted tab": inTab(({ rows }, chance) => {
    const [column, order] = [chance.between(0, 5), chance.pick([1, -1])];
    const key = ({ cells }) => cellText(cells[column]);
    return {
      rows: renumbered(rows.toSorted((a, b) => order * key(a).localeCompare(key(b), "en"))),
      told: `by column ${column}`,
    };
  }),
  "a renamed tab": inTab(({ name }, chance) => ({
    name: chance.pick([
      name.replace(/^sheet|^repeat/, ""),
      `${mistyped(name.slice(0, 5), chance)}${name.slice(5)}`,
      `My ${name}`,
      "Xmas",
      ` ${name}`,
    ]),
  })),
  "a repeat tab renamed to a sheet": inTab(
    ({ name }) => ({ name: name.replace("repeat", "sheet") }),
    ({ name }) => name.startsWith("repeat"),
  ),
  "a copied tab": (workbook, _, chance) => {
    const sheet = chance.pick(workbook.sheets.filter(hasRecords));
    const copy = { ...sheet, name: `${sheet.name} (2)` };
    return { workbook: { ...workbook, sheets: [...workbook.sheets, copy] }, tab: copy.name, told: sheet.name };
  },
};
