import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addDays, dayOf, dayToText } from "../../../src/engine/values/index.ts";
import { figures, messages } from "../support.ts";
import { balance, camt, dateCell, descriptions, entry, money, open, sample, statement, workbook } from "./support.ts";

const RUNS = { seed: 940, numRuns: 60 };
const pick = fc.constantFrom;
const NAMES = ["Elm Court", "Tern & Co", "Café Lindenhof", "O'Neill <Books>", "Pellam 24"];

/** Oldest first, and with at least one payment out. */
const anyLines = fc
  .tuple(
    fc.nat(800),
    fc.array(fc.tuple(fc.nat(9), fc.integer({ min: 1, max: 9_999_999 }), fc.boolean(), pick(...NAMES)), {
      minLength: 1,
      maxLength: 12,
    }),
  )
  .map(([start, steps]) => {
    let day = addDays(dayOf(2023, 12, 1), start);
    return steps.map(([gap, size, isIn, name], index) => ({
      day: (day = addDays(day, gap)),
      cents: isIn && index > 0 ? size : -size,
      name,
    }));
  });

const plain = (cents) => (cents / 100).toFixed(2);
const written = (cents, [group, mark]) =>
  plain(cents)
    .replace(".", "#")
    .replace(/\B(?=(\d{3})+#)/g, group)
    .replace("#", mark);
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const total = (lines) => lines.reduce((sum, { cents }) => sum + cents, 0);
const compact = (day) => dayToText(day).replaceAll("-", "").slice(2);

const notation = pick(["", "."], [",", "."], ["", ","], [".", ","]);
const DATES = [
  ["mdy", (y, m, d) => `${m}/${d}/${y}`],
  ["dmy", (y, m, d) => `${d}.${m}.${y}`],
  ["dmy", (y, m, d) => `${d}/${m}/${y.slice(2)}`],
  ["ymd", (y, m, d) => `${y}-${m}-${d}`],
];
const QUICKEN = ["mdy", (y, m, d) => `${Number(m)}/${String(Number(d)).padStart(2)}'${y.slice(2)}`];
const dated = ([, spell], day) => spell(...dayToText(day).split("-"));

/** The lines in pages of `size`, each with the balances around it. */
const pagesOf = (lines, size, opening) =>
  Array.from({ length: Math.ceil(lines.length / size) }, (_, page) => {
    const [before, own] = [opening + total(lines.slice(0, page * size)), lines.slice(page * size, (page + 1) * size)];
    return { own, before, after: before + total(own) };
  });

const paging = { size: pick(1, 3, 99), opening: fc.integer({ min: -500_000, max: 500_000 }), isReversal: fc.boolean() };

const FORMATS = {
  QIF: [
    {
      date: pick(...DATES, QUICKEN),
      marks: notation,
      end: pick("\n", "\r\n", "\r"),
      type: pick("Bank", "Cash", "Oth A"),
    },
    (lines, { date, marks, end, type }) =>
      [
        `!Type:${type}`,
        ...lines.flatMap(({ day, cents, name }) => [
          `D${dated(date, day)}`,
          `T${written(cents, marks)}`,
          `P${name}`,
          "^",
        ]),
      ].join(end),
  ],
  CAMT: [
    {
      ...paging,
      prefix: pick("", "ns2:"),
      status: pick("BOOK", "<Cd>BOOK</Cd>"),
      code: pick("OPBD", "PRCD"),
      gap: pick("", "\n  "),
    },
    (lines, { size, opening, isReversal, prefix, status, code, gap }) => {
      const more = (name) =>
        `<RvslInd>${isReversal}</RvslInd><Sts>${status}</Sts><AddtlNtryInf>${escaped(name)}</AddtlNtryInf>`;
      const pages = pagesOf(lines, size, opening).map(({ own, before, after }) =>
        statement([
          balance(code, plain(before)),
          balance("CLBD", plain(after)),
          ...own.map(({ day, cents, name }) => entry(dayToText(day), plain(cents), more(name))),
        ]),
      );
      return camt(pages).replace(/<(\/?)/g, `${gap}<$1${prefix}`);
    },
  ],
  MT940: [
    {
      ...paging,
      shift: pick(undefined, 0, -40, 3),
      funds: pick("", "R"),
      text: pick("", "166?32", "/NAME/"),
      end: pick("\n", "\r\n", "@@"),
    },
    (lines, { size, opening, isReversal, shift, funds, text, end }) => {
      const figure = (cents) => written(Math.abs(cents), ["", ","]).replace(/0+$/, "");
      const stated = (tag, cents, { day }) => `:${tag}:${cents < 0 ? "D" : "C"}${compact(day)}EUR${figure(cents)}`;
      const days = (day) => (shift === undefined ? compact(day) : compact(day + shift) + compact(day).slice(2));
      const mark = (cents) => (isReversal ? ["RD", "RC"] : ["C", "D"])[Number(cents < 0)];
      const line = ({ day, cents, name }) => [
        `:61:${days(day)}${mark(cents)}${funds}${figure(cents)}NTRFNONREF`,
        `:86:${text}${name}`,
      ];
      return pagesOf(lines, size, opening)
        .flatMap(({ own, before, after }) => [
          ":20:A",
          ":25:1234567",
          stated("60F", before, own[0]),
          ...own.flatMap(line),
          stated("62F", after, own.at(-1)),
          "-",
        ])
        .join(end);
    },
  ],
  "a web page": [
    { date: pick(...DATES), marks: notation, close: pick("", "</td>") },
    (lines, { date, marks, close }) => {
      const rows = [
        ["Date", "Description", "Amount"],
        ...lines.map(({ day, cents, name }) => [dated(date, day), escaped(name), written(cents, marks)]),
      ];
      return `<table>${rows.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}${close}`).join("")}`).join("\n")}</table>`;
    },
  ],
  "a workbook": [
    { type: pick("xlsx", "biff8", "biff5"), is1904: fc.boolean(), title: pick([], [["My account"], []]) },
    (lines, { type, is1904, title }) => {
      const rows = lines.map(({ day, cents, name }) => [dateCell(day + (is1904 ? 24107 : 25569)), name, cents * 0.01]);
      return workbook({ Sheet1: [...title, ["Date", "Description", "Amount"], ...rows] }, type, is1904);
    },
  ],
};

test.each(Object.entries(FORMATS))("any lines in %s are read back exactly, or asked about", (_, [dialects, write]) =>
  fc.assert(
    fc.asyncProperty(anyLines, fc.record(dialects), async (lines, dialect) => {
      const content = write(lines, dialect);
      const first = await open(content);
      expect(first.reading.open.filter(({ what }) => what !== "dateOrder")).toEqual([]);
      const found = first.reading.open.length > 0 ? await open(content, { dateOrder: dialect.date[0] }) : first;
      const wanted = lines.map(({ day, cents, name }) => `${dayToText(day)} ${cents / 100} ${name}`);
      expect(
        figures(found.transactions)
          .map((figure, at) => `${figure} ${descriptions(found)[at]}`)
          .sort(),
      ).toEqual(wanted.sort());
      if (!found.reading.doubts?.some(({ what }) => what === "sign")) expect(messages(found)).toBe("");
      if ("opening" in dialect) expect(money(found.opening)).toBe(String(dialect.opening / 100));
    }),
    RUNS,
  ),
);

describe.each([
  "accounts.qif",
  "batch.xml",
  "new-year.sta",
  "web-page.xls",
  "excel-2003.xls",
  "months.xls",
  "months.xlsx",
])("%s", (name) => {
  const bytes = sample(name);
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 6 });
  test("gives lines or a message, however it is damaged", () =>
    fc.assert(
      fc.asyncProperty(edits, fc.option(fc.noBias(fc.nat(bytes.length))), async (changes, end) => {
        const damaged = changes.reduce((all, [at, byte]) => all.with(at, byte), bytes).subarray(0, end ?? undefined);
        const { transactions, findings } = await open(damaged);
        expect(transactions.length + findings.length).toBeGreaterThan(0);
      }),
      RUNS,
    ));
});
