import { dayOf, dayToSerial } from "../../../src/engine/index.ts";
import { cellArea } from "../model/areas.ts";
import { invalid, refuse } from "../model/errors.ts";
import { same } from "../model/references.ts";
import type { HostSheet } from "../model/sheet.ts";
import type { EventName, HostName } from "../model/workbook.ts";
import { Range, rangeAreas } from "./range.ts";
import type { Session } from "./session.ts";
import { tables } from "./tables.ts";
import { Worksheet } from "./worksheet.ts";

const EVENTS: readonly EventName[] = [
  "DataChanged",
  "SelectionChanged",
  "Activated",
  "Added",
  "Deleted",
  "RowSorted",
  "ColumnSorted",
  "Calculated",
];

/** The root of every request. */
export function workbookObject(session: Session): object {
  const { book } = session;
  const selection = (): HostSheet["selection"] =>
    book.isOffCells
      ? refuse("InvalidSelection", "The current selection is invalid for this operation.")
      : book.active.selection;
  return {
    Name: book.name,
    ReadOnly: book.isReadOnly,
    Protection: { Protected: book.isProtected },
    Worksheets: worksheets(session),
    Names: names(session),
    Tables: tables(session),
    Settings: settings(session),
    Functions: {
      Date: (year: number, month: number, date: number) => ({
        Value: dayToSerial(dayOf(year, month, date), book.uses1904),
      }),
    },
    Application: {
      CalculationMode: book.isManual ? "Manual" : "Automatic",
      Calculate: () => book.calculate(),
      CreateWorkbook: (base64: string) => ({ Open: () => void session.createdWorkbooks.push(decodeFile(base64)) }),
    },
    GetActiveCell: () => new Range(session, book.active, cellArea(selection().row, selection().column)),
    GetSelectedRanges: () => rangeAreas(session, book.active, selection().areas),
  };
}

function decodeFile(base64: string): Uint8Array {
  if (!/^UEsD[A-Za-z\d+/]*=*$/.test(base64)) invalid("The file is not an .xlsx in bare Base64.");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

function worksheets(session: Session): object {
  const { book, events } = session;
  const wrap = (sheet: HostSheet): Worksheet => new Worksheet(session, sheet);
  const registrations = EVENTS.flatMap((name) => [
    [`_Register${name}Event`, () => void events.add(name)],
    [`_Unregister${name}Event`, () => void events.delete(name)],
  ]);
  return {
    ...Object.fromEntries(registrations),
    get items() {
      return book.sheets.map(wrap);
    },
    Add: (name?: string | null) => wrap(book.add(name ?? undefined)),
    GetItem: (key: string) => wrap(book.sheet(key)),
    GetItemOrNullObject: (key: string) => (book.find(key) ? wrap(book.sheet(key)) : null),
    GetActiveWorksheet: () => wrap(book.active),
  };
}

function names({ book }: Session): object {
  const withoutSign = (formula: string): string =>
    formula.startsWith("=") ? formula.slice(1) : invalid("Not a formula.");
  const wrap = (name: HostName): object => ({
    _Id: name.name,
    Name: name.name,
    Comment: name.comment,
    get Formula() {
      return `=${name.formula}`;
    },
    set Formula(formula: string) {
      name.formula = withoutSign(formula);
    },
    Delete: () => void (book.names = book.names.filter((other) => other !== name)),
  });
  const find = (key: string): object | null => book.names.filter(({ name }) => same(name, key)).map(wrap)[0] ?? null;
  return {
    get items() {
      return book.names.map(wrap);
    },
    Add: (name: string, formula: string, comment?: string) =>
      wrap(book.defineName(name, withoutSign(formula), comment)),
    GetItem: (key: string) => find(key) ?? refuse("ItemNotFound", "No such name."),
    GetItemOrNullObject: find,
  };
}

function settings({ book }: Session): object {
  const find = (key: string): object | null =>
    book.settings.has(key)
      ? { Key: key, Value: book.settings.get(key), Delete: () => void book.settings.delete(key) }
      : null;
  return {
    GetItemOrNullObject: find,
    Add(key: string, value: unknown) {
      book.settings.set(key, value);
      return find(key);
    },
  };
}
