import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { faults, figures, messages } from "../support.ts";
import { dateCell, descriptions, money, open, sample, sampleText, workbook } from "./support.ts";

const HEADER = ["Date", "Details", "Amount"];
const lines = (...rows) => workbook({ Sheet1: [HEADER, ...rows] });

async function cleanly(content, choices) {
  const found = await open(content, choices);
  expect(messages(found)).toBe("");
  return found;
}

test.each(["months.xls", "months.xlsx"])("%s has a sheet for each month under a merged title", async (name) => {
  const [question] = (await open(sample(name))).reading.open;
  expect(question.options.map(({ choices }) => choices.sheet)).toEqual(["March", "April", "all"]);
  expect(descriptions(await cleanly(sample(name), { sheet: "April" }))).toEqual(["Bäckerei Łąka"]);
  const all = await cleanly(sample(name), { sheet: "all" });
  expect([figures(all.transactions), money(all.opening)]).toEqual([
    ["2024-03-01 -720", "2024-03-04 1400", "2024-04-02 -52.35"],
    "1500",
  ]);
  expect(all.transactions[0].line).toBe(4);
  expect(faults(await open(sample(name), { sheet: "May" }))).toEqual(["ambiguous-statement"]);
});

test.each(["xlsx", "biff8", "biff5"] as const)("dates count from 1904 in %s", async (type) => {
  const bytes = workbook({ A: [HEADER, [dateCell(43890), "Café", -5.5]] }, type, true);
  const found = await cleanly(bytes);
  expect([figures(found.transactions), descriptions(found)]).toEqual([["2024-03-01 -5.5"], ["Café"]]);
});

test("a sheet whose lines cannot be read is not passed over for a summary", async () => {
  const unread = [45352, 45353, 45354].map((serial) => [dateCell(serial), "Ash", "five"]);
  const found = await open(
    workbook({ Summary: [HEADER, [dateCell(45382), "March", -15]], Lines: [HEADER, ...unread] }),
  );
  expect([found.transactions, found.reading.open.map(({ what }) => what)]).toEqual([[], ["sheet"]]);
});

test("an .xls with a text record too short for its length is refused", async () => {
  const bytes = Buffer.from(sample("months.xls"));
  bytes[bytes.indexOf(Buffer.from("1400000015000000", "hex")) + 4] = 0x07;
  expect(messages(await open(bytes))).toContain("damaged");
});

test("a workbook of Excel 2 is bare records", async () => {
  const bytes = workbook({ A: [HEADER, ["2024-03-01", "Ash", -5.5]] }, "biff2");
  expect(figures((await cleanly(bytes)).transactions)).toEqual(["2024-03-01 -5.5"]);
});

test("a link over every cell of an .xls is not followed, and a formula gives its result", async () => {
  const link = { t: "s", v: "Ash", l: { Target: "https://example.org/" } };
  const payee = { t: "s", v: "Elm", f: 'CONCATENATE("E","lm")' };
  const rows = [HEADER, [dateCell(45352), link, -1.5], [dateCell(45353), payee, { t: "n", v: -3, f: "C2*2" }]];
  const bytes = Buffer.from(workbook({ A: rows }, "biff8"));
  const area = bytes.indexOf(Buffer.from("0100010001000100d0c9ea79", "hex"));
  expect(area).toBeGreaterThan(0);
  bytes.write("0000ffff0000ffff", area, "hex");
  expect(figures((await cleanly(bytes)).transactions)).toEqual(["2024-03-01 -1.5", "2024-03-02 -3"]);
});

test.each([
  [-1.234, "-1.234"],
  [-(0.1 + 0.2), "-0.3"],
  [100000 - 100000.01, "-0.01"],
  [-Math.fround(52.35), "-52.35"],
  [-0.00001234, "-0.00001234"],
  [-1200, "-1200"],
])("the number %d is %s, with no question", async (number, figure) =>
  expect(figures((await cleanly(lines([dateCell(45352), "Ash", number]))).transactions)).toEqual([
    `2024-03-01 ${figure}`,
  ]),
);

test("numbers keep their value beside amounts in text, and say nothing about those", async () => {
  const mixed = (text) => lines([dateCell(45352), "Ash", -2.5], [dateCell(45353), "Elm", text]);
  const amounts = async (...args) => (await cleanly(...args)).transactions.map(({ amount }) => money(amount));
  expect(await amounts(mixed("-1.234,50"))).toEqual(["-2.5", "-1234.5"]);
  expect((await open(mixed("-1.234"))).reading.open.map(({ what }) => what)).toEqual(["decimalMark"]);
  expect(await amounts(mixed("-1.234"), { decimalMark: "," })).toEqual(["-2.5", "-1234"]);
});

test("quotes, tabs and line breaks stay in their cell, and an error cell is an error", async () => {
  const found = await open(
    lines(
      [dateCell(45352), '"Ash\t2024-03-09\n-9.00', -1.5],
      [dateCell(45353), "Elm", { t: "e", v: 0x17 }],
      [dateCell(45354), "Oak", -2.5],
    ),
  );
  expect([descriptions(found), faults(found)]).toEqual([['"Ash 2024-03-09 -9.00', "Oak"], ["bad-statement-row 3"]]);
});

test("a text file that was saved as one column, and text that is only named .xls", async () => {
  const text = ["Date;Details;Amount", "2024-03-01;Ash;-1,50"];
  for (const content of [workbook({ A: text.map((line) => [line]) }), text.join("\n")])
    expect(figures((await cleanly(content)).transactions)).toEqual(["2024-03-01 -1.5"]);
});

test("a web page and its archive give the table, and nothing from scripts or comments", async () => {
  const page = sampleText("web-page.xls");
  const quoted = page.replaceAll("=", "=3D").replace("Elm Court", "Elm Co=\nurt").replace("B&auml;", "B=C3=A4");
  for (const content of [page, `MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n${quoted}`]) {
    const found = await cleanly(content);
    expect(figures(found.transactions)).toEqual(["2024-03-01 -720", "2024-03-14 1400", "2024-03-20 -52.35"]);
    expect(descriptions(found)).toEqual(["Elm Court Miete", "Tern Ltd", "Bäcker & Sohn"]);
  }
});

test("a cell that spans rows keeps the next row's cells in their columns", async () => {
  const page = `<table><tr><th>Branch<th>Date<th>Details<th>Amount
    <tr><td rowspan=2>North<td>2024-03-01<td>Ash<td>-1.50<tr><td>2024-03-02<td>Elm<td>-2.50</table>`;
  expect(figures((await cleanly(page)).transactions)).toEqual(["2024-03-01 -1.5", "2024-03-02 -2.5"]);
});

test("Excel's XML of 2003 keeps its types, gaps and merged cells", async () => {
  const found = await cleanly(sample("excel-2003.xls"));
  expect(figures(found.transactions)).toEqual(["2024-03-01 -720", "2024-03-04 1400", "2024-03-05 -52.35"]);
  expect([descriptions(found)[0], found.transactions[0].line]).toEqual(["Elm Court", 4]);
});

test.each([
  ["months.xls", 3000],
  ["months.xlsx", 3000],
  ["web-page.xls", -60],
  ["excel-2003.xls", -60],
])("%s says that it is cut short", async (name, end) =>
  expect(messages(await open(sample(name).subarray(0, end)))).toContain("cut short"),
);

test("what is no statement, or past a limit, is refused with its cause", async () => {
  const swollen = zipSync(unzipSync(sample("months.xlsx")));
  const view = new DataView(swollen.buffer);
  view.setUint32(view.getUint32(swollen.length - 6, true) + 24, 400_000_000, true);
  const far = sampleText("excel-2003.xls").replace('ss:Index="3"', 'ss:Index="999999999"');
  const refusals = [
    [swollen, "too large"],
    [far, "too large"],
    [zipSync({ "march.xml": sample("batch.xml") }), "Unpack it"],
    [workbook({ A: [HEADER] }, "ods"), "OpenDocument"],
    ["%PDF-1.7", "choose CSV"],
    ['<html><frameset><frame src="a_files/sheet001.htm">', "folder"],
  ];
  for (const [content, cause] of refusals) expect(messages(await open(content))).toContain(cause);
});
