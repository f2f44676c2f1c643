import { expect, test } from "vitest";
import { chooseOpening, failureText, openPaneIfChosen, opensWithWorkbook } from "../../src/app/index.ts";
import { Thread } from "../../src/app/thread.ts";
import { onRibbonCommand } from "../../src/excel/index.ts";
import { dialogsOf, select, SMALL_BOOK, startAddIn, startAgain, until } from "./support.ts";

test("the cell's menu opens the pane: on Explain for the report, and on This row for a typed cell", async () => {
  const { host, app, build } = await startAddIn(SMALL_BOOK);
  const [{ name: typed }] = host.view.tabs();
  await build();
  for (const [place, view] of [
    ["Main_Overview!E4", "explain"],
    [`${typed}!B1`, "row"],
  ]) {
    host.user.showPane(false);
    await until(() => expect(app.pane.get()).toBe("closed"));
    select(host, place);
    await host.user.clickRibbon("explainCell");
    await until(() => expect([host.view.isPaneOpen(), app.viewRequest.get()]).toEqual([true, { view }]));
  }
});

test("where Excel will not open the pane, a dialog says so", async () => {
  const { host } = await startAddIn(SMALL_BOOK, { refuses: ["SetAppRuntimeState"] });
  await host.user.clickRibbon("explainCell");
  await until(() => expect(dialogsOf(host)).toMatchObject([{ title: "The cell could not be explained" }]));
});

test("the pane opens with the workbook only while that is chosen", async () => {
  const { host, app } = await startAddIn(SMALL_BOOK);
  const opensNextTime = async () => {
    host.user.showPane(false);
    await openPaneIfChosen((await startAgain(host)).app);
    return host.view.isPaneOpen();
  };
  expect(await opensNextTime()).toBe(false);
  for (const isWanted of [true, false]) {
    expect(await chooseOpening(app, isWanted)).toBe(true);
    expect([await opensWithWorkbook(), await opensNextTime()]).toEqual([isWanted, isWanted]);
  }
});

test("a choice that Excel refuses is told", async () => {
  const { app } = await startAddIn(SMALL_BOOK, { refuses: ["SetAppRuntimeStartState"] });
  expect(await chooseOpening(app, true)).toBe(false);
  expect(app.notices.current.get()).toMatchObject({ tone: "error", title: "The choice was not saved" });
});

test("a keyboard shortcut runs its command without an event", async () => {
  await startAddIn();
  let [handler, runs] = [undefined, 0];
  Office.actions.associate = (_, given) => (handler = given);
  onRibbonCommand("buildReport", () => runs++);
  handler();
  expect(runs).toBe(1);
});

test("a worker that cannot load is told in plain words", async () => {
  const port = Object.assign(new EventTarget(), { postMessage() {}, terminate() {} });
  const asked = new Thread(() => port).ask((worker) => worker.cutOffDay());
  port.dispatchEvent(new Event("error"));
  expect(await asked.catch(failureText)).toMatch(/^A part of Tallyrow could not be loaded\..*try again/);
});
