// No released API tells whether a workbook counts its days from 1900 or from 1904.
import { type Area, cellArea, type Day, dayFromSerial, partsOf } from "../../engine/index.ts";
import { type Channel, type Connection, rangeOf, sheetOf } from "../request.ts";
import { loadCells, type RawCells, showsDate } from "./cells.ts";
import { grid } from "./pieces.ts";

const YEAR_2000_FROM_1904 = 35_064;
const SAMPLES_OF_A_FORMAT = 3;
const MOST_SAMPLES = 24;
/** Before this, the 1900 system has a leap day that never was. */
const FIRST_PLAIN_SERIAL = 61;

/** Excel's DATE follows the system. Office.js sends it as a write, so it is only for work that the user asked for. */
export async function probeDateSystem(channel: Channel): Promise<boolean> {
  const uses1904 = await channel.ask((workbook) => {
    const serial = workbook.functions.date(2000, 1, 1).load("value");
    return () => serial.value === YEAR_2000_FROM_1904;
  });
  Object.assign(channel.connection, { uses1904, hasProbed: true });
  return uses1904;
}

/** Loads cells, and notes the date system if the way that they show gives it away. That is no write. */
export function loadShownCells(connection: Connection, range: Excel.Range, withFormulas = false): () => RawCells {
  const read = loadCells(range.load("text"), withFormulas);
  return () => {
    const raw = read();
    connection.uses1904 = systemShown(raw, grid(range.text)) ?? connection.uses1904;
    return raw;
  };
}

/** Looks at how a few dates of a piece show, and resolves to whether that told the date system. */
export async function sampleDateSystem(channel: Channel, tabId: string, area: Area, raw: RawCells): Promise<boolean> {
  const counts = new Map<string, number>();
  const samples: Area[] = [];
  eachDate(raw, (_, format, down, across) => {
    const count = counts.get(format) ?? 0;
    counts.set(format, count + 1);
    if (count < SAMPLES_OF_A_FORMAT && samples.length < MOST_SAMPLES)
      samples.push(cellArea(area.top + down, area.left + across));
  });
  const answers = await channel.askEach(samples, (cell) => (workbook) => {
    const range = rangeOf(sheetOf(workbook, tabId), cell).load("text");
    const read = loadCells(range);
    return () => systemShown(read(), grid(range.text));
  });
  const uses1904 = agreed(answers);
  channel.connection.uses1904 = uses1904 ?? channel.connection.uses1904;
  return uses1904 !== undefined;
}

function eachDate(
  { values, formats }: RawCells,
  visit: (serial: number, format: string, down: number, across: number) => void,
): void {
  values.forEach((row, down) =>
    row.forEach((value, across) => {
      const format = formats[down]?.[across] ?? "";
      if (typeof value === "number" && value >= FIRST_PLAIN_SERIAL && showsDate(format))
        visit(value, format, down, across);
    }),
  );
}

function agreed(answers: readonly (boolean | undefined)[]): boolean | undefined {
  const given = new Set(answers.filter((answer) => answer !== undefined));
  return given.size === 1 ? given.has(true) : undefined;
}

/** Whether the dates count from 1904, where they fit only one system. The two are four years and a day apart. */
function systemShown(raw: RawCells, texts: readonly (readonly string[])[]): boolean | undefined {
  const answers: (boolean | undefined)[] = [];
  eachDate(raw, (serial, format, down, across) => {
    const [from1900, from1904] = [false, true].map((uses1904) =>
      mayShow(texts[down]?.[across] ?? "", format, dayFromSerial(serial, uses1904)),
    );
    if (from1900 !== from1904) answers.push(from1904);
  });
  return agreed(answers);
}

/** The text follows the user's region and not the format's order, so only its numbers are looked at. */
function mayShow(text: string, format: string, day: Day): boolean {
  const codes = format.replace(/"[^"]*"|\\.|[_*].|\[[^\]]*\]|;.*/g, "").toLowerCase();
  // Without its century, which would pass for the year 2020. Other long numbers are parts that were run together.
  const short = codes.includes("yyy")
    ? text.replace(/\d+/g, (digits) => (digits.length === 4 ? digits.slice(2) : digits))
    : text;
  const numbers = (short.match(/\d\d?/g) ?? []).map(Number);
  const { year, date } = partsOf(day);
  const showsDay = codes.match(/d+/g)?.some(({ length }) => length <= 2);
  return (!codes.includes("y") || numbers.includes(year % 100)) && (!showsDay || numbers.includes(date));
}
