import { afterAll, expect } from "vitest";
import { startPlayground } from "../support/browser.ts";
import { testWith } from "../support/programs.ts";
import { bookStatus, button, eventually, openView, sees, viewText } from "./fixtures.ts";

const test = testWith("chromium");
const NARROW = { book: "family", paneSize: { width: 320, height: 560 } };

let playground;
const use = async (work) => (await (playground ??= startPlayground())).use(NARROW, work);
afterAll(async () => (await playground)?.close());

const textOf = (excel, name) => excel.pane.getByRole("status", { name }).innerText();
const rowOf = async (excel, tab, words) => 1 + (await excel.rows(tab)).findIndex((cells) => cells.includes(words));

test("a forgotten marker is warned of, its fix says where it wrote, and the report is then behind", () =>
  use(async (excel) => {
    const marker = `repeatNov!F${await rowOf(excel, "repeatNov", "good here")}`;
    await excel.type(marker, "");
    await excel.select("sheetAccounts!A1");
    await eventually(() => bookStatus(excel)).toBe("1 warning");
    await button(excel, "Build Report").click();
    await sees(excel, "Report built, with 1 warning");
    expect(await textOf(excel, "The report")).toBe("");

    await button(excel, 'Mark it "good here"').click();
    await sees(excel, "The report is behind the book");
    await eventually(() => textOf(excel, "Outcome")).toContain(`Wrote in ${marker}.`);
    await button(excel, `Go to ${marker}`).click();
    await eventually(() => excel.activeCell()).toBe(marker);
    expect(await excel.axe()).toEqual([]);

    await excel.pane.getByRole("radio", { name: "In a new one" }).click();
    await button(excel, "Build Report").click();

    await sees(excel, "are marked as old");
    await excel.select("Checking!A1");
    expect((await excel.rows("Checking"))[0].join()).toContain("OLD REPORT");
  }));

test("a bill from a template is paid, and Explain stays on its record while rows come in above it", () =>
  use(async (excel) => {
    await button(excel, /^Checking /).click();
    await sees(excel, "PREV+Net");
    const heading = await excel.pane.getByRole("heading", { level: 2 }).first().innerText();
    const balance = async () =>
      Number((await viewText(excel)).split(heading)[1]?.trim().split(" ")[0].replace(",", ""));
    const before = await balance();

    await excel.select("repeatFeb!A2");
    await openView(excel, "Insert");
    await excel.pane.getByRole("searchbox").fill("pay a bill");
    await button(excel, /^Add a record add$/).click();
    await excel.pane.getByLabel("Account").selectOption("Gas");
    await sees(excel, "Keep the SeqNumber 41");
    await excel.pane.getByRole("button", { name: "Insert", exact: true }).click();
    await eventually(() => excel.activeCell()).toBe("repeatFeb!H2");
    await excel.type("repeatFeb!D2", "2026-02-20");
    await excel.type("repeatFeb!J2", "33.33");
    await excel.select("repeatFeb!J2");
    await openView(excel, "Home");
    await sees(excel, "Click one to explain it");

    await openView(excel, "Explain");
    await eventually(balance).toBeCloseTo(before - 33.33, 2);
    await excel.ribbon("Build Report");
    await sees(excel, "Report built");
    expect((await excel.rows("Checking")).filter((cells) => cells.includes("33.33"))).toHaveLength(1);
  }));

test("Next month heads January with its own name, and its notice goes with the first edit", () =>
  use(async (excel) => {
    await openView(excel, "More");
    await button(excel, /^Next month/).click();
    await sees(excel, "from December 2026 to January 2027");
    await button(excel, /^Make /).click();
    await sees(excel, '"repeatJan2027" is ready');
    expect((await excel.rows("repeatJan2027"))[0]).toEqual(["** January 2027"]);
    await eventually(() => bookStatus(excel)).toBe("No problems");
    await excel.type(`repeatJan2027!F${await rowOf(excel, "repeatJan2027", "109")}`, "120");
    await eventually(() => textOf(excel, "Outcome")).toBe("");
  }));
