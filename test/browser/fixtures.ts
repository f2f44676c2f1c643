import { expect } from "vitest";

/** Waits for what a locator or a function gives. Only a guard against hangs. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

export const button = (excel, name) => excel.pane.getByRole("button", { name }).first();

/** The tools have a row of their own, which their tab opens. */
export async function openView(excel, name) {
  const tab = (label) => excel.pane.getByRole("tab", { name: label });
  if (["This row", "Insert", "Explain"].includes(name)) await tab("Tools").click();
  await tab(name).click();
}

export const sees = (excel, text) => excel.pane.getByText(text).filter({ visible: true }).first().waitFor();
export const viewText = async (excel) => (await excel.pane.getByRole("tabpanel").innerText()).replace(/\s+/g, " ");
export const bookStatus = (excel) => excel.pane.getByRole("status", { name: "The book" }).innerText();

/** Clicks a button that asks for files, and gives it these, by name. */
export const pick = (excel, label, files) => giveFiles(excel, () => button(excel, label).click(), files);

export async function giveFiles(excel, ask, files) {
  const [chooser] = await Promise.all([excel.page.waitForEvent("filechooser"), ask()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
  );
}

/** Drops files, by name, on an element of the pane. */
export async function drop(excel, target, files) {
  const dataTransfer = await (
    await excel.paneFrame()
  ).evaluateHandle((entries) => {
    const dragged = new DataTransfer();
    for (const [name, text] of entries) dragged.items.add(new File([text], name));
    return dragged;
  }, Object.entries(files));
  await target.dispatchEvent("drop", { dataTransfer });
}

/** What has the pane's focus, in words. */
export const focused = async (excel) =>
  (await excel.paneFrame()).evaluate(() => {
    const { activeElement: element } = document;
    if (!document.hasFocus() || element === document.body) return "nothing";
    return element.hasAttribute("data-view") || element.tagName === "DIV"
      ? "the view"
      : (element.ariaLabel ?? element.innerText);
  });

export async function tabTo(excel, name, { key = "Tab", most = 40 } = {}) {
  for (let presses = 0; !name.test(await focused(excel)); presses++) {
    if (presses > most) throw new Error(`${key} does not reach ${name}`);
    await excel.page.keyboard.press(key);
  }
  // A key, unlike a click, does not wait for a button that is busy.
  await eventually(() => excel.pane.locator(":focus[aria-disabled=true]").count()).toBe(0);
}

/** Two downloads of one account that overlap, and the card that it pays. Every line is invented. */
export const STATEMENTS = {
  "checking-2026-03.csv": `Date,Description,Amount,Balance
2026-03-02,ACME PAYROLL,2500.00,3500.00
2026-03-05,GREEN GROCER 0142,-80.25,3419.75
2026-03-20,CARD PAYMENT THANK YOU,-300.00,3119.75
2026-03-28,GREEN GROCER 0977,-19.75,3100.00`,
  "checking-2026-04.csv": `Date,Description,Amount,Balance
2026-03-20,CARD PAYMENT THANK YOU,-300.00,3119.75
2026-03-28,GREEN GROCER 0977,-19.75,3100.00
2026-04-02,ACME PAYROLL,2500.00,5600.00
2026-04-09,"=HYPERLINK(""x"")",-10.00,5590.00`,
  "visa-2026-03.csv": `Transaction Date,Post Date,Description,Category,Type,Amount,Memo
03/03/2026,03/04/2026,CITY CINEMA,Entertainment,Sale,-300.00,
03/21/2026,03/21/2026,Payment Thank You-Mobile,,Payment,300.00,`,
};

/** Its dates can be read in two ways. */
export const UNCLEAR_STATEMENT = {
  "giro.csv": "Date;Text;Amount\n03/04/2026;Bakery;-4,50\n03/04/2026;Refund;12,00",
};

/** An Enter that comes while the book is being read again is carried out afterwards. */
export async function enterCategory(item, text) {
  await item.getByRole("textbox").fill(text);
  await item.getByRole("textbox").press("Enter");
}
