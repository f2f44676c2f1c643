import { describe, expect, test, vi } from "vitest";
import { isDateFormat } from "../../src/engine/index.ts";
import { connect, reportFeed } from "../../src/excel/index.ts";
import { accounts, area, day, plain, start, typed } from "./reports.ts";

const THOROUGH = { isThorough: true };

test.each(["Standard", "Standaard", "Estándar", "Padrão", "Allmänt", "Yleinen", "Normál", "Standardowy", "G/標準"])(
  "%s is no date format",
  (format) => expect(isDateFormat(format)).toBe(false),
);

test.each(["yyyy年m月d日", "yyyymmddThhmm", 'd "de" mmmm', "mmm", "[$-409]dddd"])("%s is one", (format) =>
  expect(isDateFormat(format)).toBe(true),
);

test("where General is called Standard, an amount is an amount, and a template passes no such format on", async () => {
  const { host, excel } = await start({ generalFormat: "Standard" });
  host.user.addTab(typed("styleCash", [[45.5, day(2024, 1, 2)]]));
  const [sheet] = await excel.readSheets([{ tab: (await excel.listTabs())[1], withLook: true }], THOROUGH);
  expect([sheet.rows[0].cells, sheet.look.rows[0].styles[0]]).toEqual([[45.5, day(2024, 1, 2)], undefined]);
});

describe.each([false, true])("with no write (1904 dates: %s), a date is read right", (uses1904) => {
  const dates = [day(2024, 2, 29), day(2023, 12, 31), day(2004, 4, 4), day(2028, 1, 1)];

  test("in any format that shows its day or its year", async () => {
    for (const numberFormat of ["m/d/yyyy", "d-mmm", "mmm-yy", "yyyymmdd", "dd.mm.yy h:mm", "dddd, mmmm d"]) {
      const { host, excel, read } = await start({ uses1904 });
      host.user.addTab(typed("sheetA", [dates]));
      host.user.format("sheetA", area(0, 0, 0, 3), { numberFormat });
      host.user.activate("sheetA");
      const ways = [
        async () => (await read("sheetA", {}, {})).rows[0].cells,
        async () => (await (await connect()).selectedRow()).cells,
      ];
      for (const way of ways) expect(await way(), numberFormat).toEqual(dates);
      await excel.checkEdits([
        { kind: "set", at: { file: "", sheet: "sheetA", row: 0, column: 0 }, was: "2024-02-29", value: 1 },
      ]);
      expect(host.traffic.writes).toBe(0);
    }
  });

  test("in a format that shows neither, once a build has asked", async () => {
    const { host, excel, read } = await start({ uses1904 });
    host.user.addTab(typed("sheetA", [dates]));
    host.user.format("sheetA", area(0, 0, 0, 3), { numberFormat: "mmmm" });
    const [sheet] = await excel.readSheets([{ tab: (await excel.listTabs())[1] }], THOROUGH);
    expect([sheet.rows[0].cells, (await read("sheetA", {}, {})).rows[0].cells]).toEqual([dates, dates]);
  });
});

test("a template with more merges than Excel lists at once is read whole", async () => {
  const { host, excel } = await start({ apiVersion: "1.13" });
  const merges = Array.from({ length: 1_100 }, (_, index) =>
    area(3 * (index >> 1), 2 * (index % 2), 3 * (index >> 1) + 2, 2 * (index % 2) + 1),
  );
  host.user.addTab({
    ...typed("styleCash", Array(1_650).fill([1, undefined, 1])),
    look: { rows: [], widths: [], merges },
  });
  const [{ look }] = await excel.readSheets([{ tab: (await excel.listTabs())[1], withLook: true }], THOROUGH);
  expect(look.merges).toEqual(merges);
});

test("a desktop opens a workbook that is too large for the web", async () => {
  const { host, excel } = await start({ isDesktop: true });
  const bytes = new Uint8Array(4_000_000);
  bytes.set([0x50, 0x4b, 3, 4]);
  await excel.openWorkbook(bytes);
  expect(host.view.createdWorkbooks().map(({ length }) => length)).toEqual([bytes.length]);
});

describe("two co-authors", () => {
  const [MINE, THEIRS] = [accounts({ Cash: [1, 2, 3] }), accounts({ Cash: [4] })];
  /** Lets the other one build while the first is about to write its rows. */
  async function overlap(meanwhile) {
    const started = await start();
    const [feed, other] = [reportFeed(MINE), await connect()];
    let theirs;
    const rows = async (...given) => {
      await (theirs ??= Promise.allSettled([(meanwhile?.(), other.writeReport(reportFeed(THEIRS)))]));
      return feed.rows(...given);
    };
    const [mine] = await Promise.allSettled([started.excel.writeReport({ ...feed, rows })]);
    return { ...started, other, mine, theirs: (await theirs)[0] };
  }

  test("do not build at once", async () => {
    const { host, other, mine, theirs, written } = await overlap();
    expect([mine.status, theirs.reason?.message]).toEqual(["fulfilled", expect.stringContaining("another window")]);
    expect([written(), host.view.settings()]).toEqual([plain(MINE), {}]);
    await other.writeReport(reportFeed(THEIRS));
    expect(written()).toEqual(plain(THEIRS));
  });

  test("are told if they did, because a claim seemed abandoned", async () => {
    const clock = vi.spyOn(Date, "now");
    const { mine, theirs, write, written } = await overlap(() => clock.mockReturnValue(Date.now() + 600_000));
    clock.mockRestore();
    expect([mine.reason?.message, theirs.status]).toEqual([expect.stringContaining("at the same time"), "fulfilled"]);
    await write(MINE);
    expect(written()).toEqual(plain(MINE));
  });
});
