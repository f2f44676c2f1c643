import { badValue, type Finding, quote, readYesNo } from "../../language/index.ts";
import { COLUMN_ROLES, DATE_ORDERS, type StatementChoices } from "../model.ts";
import { STATEMENT_ENCODINGS } from "../text/decode.ts";
import type { BankMap, Said } from "./map.ts";

/** The cells of a map's row: `cell(0)` is column C. */
export interface MapRow {
  readonly cell: (index: number) => Said;
  /** The filled ones, from C. */
  readonly filled: readonly Said[];
  readonly length: number;
}

/** Records a row in the map, or says what is wrong with it. */
type Parameter = (map: BankMap, row: MapRow) => Finding | undefined;

export const mistake = ({ text, at }: Said, wanted: string): Finding =>
  badValue(at, `${text === "" ? "This cell is empty" : `${quote(text)} cannot be used here`}. Type ${wanted}.`);

export const wholeNumber = (text: string): number | undefined => (/^\d{1,4}$/.test(text) ? Number(text) : undefined);

const among = <T extends string>(words: readonly T[], text: string): T | undefined =>
  words.find((word) => word.toLowerCase() === text.toLowerCase());

/** A parameter whose cells from C on must be filled, with what each of them holds. */
const filled =
  (wanted: readonly string[], record: (map: BankMap, row: MapRow) => unknown): Parameter =>
  (map, row) => {
    const empty = wanted.findIndex((_, index) => row.cell(index).text === "");
    if (empty >= 0) return mistake(row.cell(empty), wanted[empty] ?? "");
    record(map, row);
    return undefined;
  };

const choice =
  (name: keyof StatementChoices, wanted: string, read: (text: string) => string | boolean | undefined): Parameter =>
  (map, { cell }) => {
    const value = cell(0).text === "" ? undefined : read(cell(0).text);
    if (value === undefined) return mistake(cell(0), wanted);
    map.choices = { ...map.choices, [name]: value };
    return undefined;
  };

const NAMED_DELIMITERS: Readonly<Record<string, string>> = {
  tab: "\t",
  "\\t": "\t",
  space: " ",
  bar: "|",
  comma: ",",
  semicolon: ";",
};

const formatDetail: Parameter = (map, { cell }) => {
  const parts = cell(0)
    .text.split("|")
    .map((part) => part.trim());
  const [dateSeparator = "", count = "", year = "", column = "", stripStart = "", stripEnd = "", delimiter = ""] =
    parts;
  const [edge = "", edgeReplacement = ""] = parts.slice(7);
  const faults = [
    [parts.slice(9).some(Boolean), "at most nine parts, joined by |"],
    [!/^[^\p{L}\d]?$/u.test(dateSeparator), "the date's separator, such as / or -, as the first part"],
    [!/^[23]?$/.test(count), "the number of a date's parts, 2 or 3, as the second part"],
    [!/^(?:[012]|-1)?$/.test(year), "the year's place in the date, 0, 1 or 2, as the third part"],
    [column !== "" && wholeNumber(column) === undefined, "the date's column, counted from 0, as the fourth part"],
  ] as const;
  const fault = faults.find(([isWrong]) => isWrong);
  if (fault) return mistake(cell(0), fault[1]);
  map.format = {
    dateSeparator,
    dateParts: wholeNumber(count),
    yearIndex: wholeNumber(year),
    stripStart,
    stripEnd,
    delimiter: NAMED_DELIMITERS[delimiter.toLowerCase()] ?? delimiter,
    edge,
    edgeReplacement,
  };
  if (column !== "") map.columns.push({ role: "Date", column: { ...cell(0), text: column } });
  return undefined;
};

const header =
  (replaces: boolean): Parameter =>
  (map, row) => {
    if (row.filled.length === 0) return mistake(row.cell(0), "the file that holds the header, or the columns' names");
    const { text, at } = row.cell(0);
    const isFile = row.length === 1 && (/\.(?:csv|tsv|txt)$/i.test(text) || !/[,;|\t]/.test(text));
    const cells = Array.from({ length: row.length }, (_, index) => row.cell(index).text);
    const names = row.length === 1 ? text.split(/[,;|\t]/).map((name) => name.trim()) : cells;
    map.header = isFile ? { replaces, at, file: text } : { replaces, at, names };
    return undefined;
  };

const column: Parameter = (map, { cell }) => {
  const role = among(COLUMN_ROLES, cell(0).text);
  if (!role) return mistake(cell(0), `one of ${COLUMN_ROLES.join(", ")}`);
  if (cell(1).text === "") return mistake(cell(1), "the column's header, its number counted from 0, or none");
  map.columns.push({ role, column: cell(1) });
  return undefined;
};

const unlessWord = (said: Said, word: string): Said | undefined =>
  said.text === "" || among([word], said.text) ? undefined : said;

export const PARAMETERS: Readonly<Record<string, Parameter>> = {
  TransactionType: filled(["the account for the transactions"], (map, row) => {
    [map.account, map.fields] = [row.cell(0), row.filled.slice(1)];
  }),
  SummaryAccountName: filled(["the account for the summaries"], (map, { cell }) => (map.summaryAccount = cell(0))),
  AddField: filled(["a field, as in a type"], (map, row) => map.addedFields.push(...row.filled)),
  SetInitValue: filled(["an account, or <Account>", "a field", "an amount"], (map, { cell }) =>
    map.initialValues.push({ account: cell(0), field: cell(1), amount: cell(2) }),
  ),
  FormatDetail: formatDetail,
  addHeaderFile: header(false),
  replaceHeaderFile: header(true),
  Beginning: filled([], (map, { cell }) => (map.beginning = unlessWord(cell(0), "StartAtTop"))),
  Ending: filled([], (map, { cell }) => (map.ending = unlessWord(cell(0), "EndAtBottom"))),
  Column: column,
  Into: filled(["the field for money in", "the field for money out"], (map, { cell }) => {
    map.into = { plus: cell(0).text, minus: cell(1).text, at: cell(0).at };
  }),
  DateOrder: choice("dateOrder", "dmy, mdy or ymd", (text) => among(DATE_ORDERS, text)),
  DecimalMark: choice("decimalMark", "a point or a comma", (text) =>
    /^(?:\.|point|dot)$/i.test(text) ? "." : /^(?:,|comma)$/i.test(text) ? "," : undefined,
  ),
  FlipSign: choice("flipSign", "yes or no", readYesNo),
  InCents: choice("inCents", "yes or no", readYesNo),
  MoneyOut: choice("moneyOut", "the word in the Direction column that means money out", (text) => text),
  EndsIn: choice(
    "endsIn",
    "the statement's last month, as 2024-03",
    (text) => /^\d{4}-(?:0[1-9]|1[0-2])/.exec(text)?.[0],
  ),
  Encoding: choice("encoding", `one of ${STATEMENT_ENCODINGS.join(", ")}`, (text) => among(STATEMENT_ENCODINGS, text)),
  Kind: choice("kind", "Bank or Card", (text) => among(["Bank", "Card"], text)),
  Currency: choice("currency", "a currency, such as EUR", (text) => text),
  AccountNumber: choice("accountNumber", "an account's number, or all", (text) => text),
  Sheet: choice("sheet", "the name of a workbook's sheet, or all", (text) => text),
  FileEnding: filled(["the files' ending, such as qif"], (map, { cell }) => {
    map.extension = `.${cell(0).text.toLowerCase().replace(/^\./, "")}`;
  }),
};
