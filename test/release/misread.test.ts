import { expect, test } from "vitest";
import { figures } from "../bank/support.ts";
import { workbook } from "../bank/workbook.ts";
import { storedJson } from "./stored.ts";

// Invented files, each with the rows that the first release's Import wrote for it.
const STORED = storedJson("misread.json");
const [PROCESSOR, CHOSEN] = ["a processor's file, whose signs were turned", "a file whose order of dates was chosen"];
const bookWith = ({ sheet, rows }, change = (row) => row) => workbook({ [sheet]: rows.map(change).join("\n") });
const tidied = (row) => (row.startsWith("AddRecord") ? row.split(" ; ").with(7, "Tidied").join(" ; ") : row);

test.each(Object.entries(STORED))("%s adds nothing now, even with its descriptions tidied", (_, stored) => {
  for (const book of [bookWith(stored), bookWith(stored, tidied)]) {
    const { additions, files } = book.preview(stored.text, { choices: stored.choicesNow }, stored.name);
    expect([additions, files[0].reading.open]).toEqual([[], []]);
    expect(files[0].problems.map(({ message }) => message.includes("read in another way"))).toEqual(
      stored.isMisread ? [true] : [],
    );
  }
});

test("a later download adds only its new lines, and reads them rightly", () => {
  const { text, name } = STORED[PROCESSOR];
  const { lines } = bookWith(STORED[PROCESSOR]).preview(`${text}2026-01-22,charge,9.00,Order 1003`, {}, name).files[0];
  expect(figures(lines)).toEqual(["2026-01-22 9"]);
});

test("a refund is not taken for the purchase that the book has", () => {
  const text = "Date,Description,Amount\n2026-05-04,Baker,7.10\n2026-05-20,Grocer,-3.00\n2026-05-21,Fuel,-9.00";
  expect(bookWith(STORED[CHOSEN]).preview(text).files[0].lines).toHaveLength(3);
});

test("nor a fare for the one on the day that its date would be in the other order", () => {
  const text = "Date,Description,Amount\n04/05/2026,Fuel,-9.00\n05/04/2026,Baker,-7.10\n06/05/2026,Cafe,-2.00";
  expect(bookWith(STORED[CHOSEN]).preview(text, { choices: { dateOrder: "dmy" } }).files[0].lines).toHaveLength(3);
});
