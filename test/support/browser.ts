// Drives the playground in Chromium: the built add-in (`npm run build`) on the real Office.js.
// It needs no test runner, so that scripts and benchmarks can use it too.
import axe from "axe-core";
import type { Browser, Frame, FrameLocator, Locator, Page } from "playwright-core";
import type { ThemeName } from "../../playground/host/index.ts";
import type {} from "../../playground/page/main.tsx";
import { startServer } from "../../playground/server.ts";
import type { SampleName } from "../../samples/index.ts";
import { launchChromium } from "../../scripts/chromium.ts";
import type { Workbook } from "../../src/engine/index.ts";

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface OpenOptions {
  /** An engine workbook, the bytes of an .xlsx, or a sample. Without one, an empty workbook. */
  readonly book?: Workbook | Uint8Array | SampleName;
  readonly theme?: ThemeName;
  readonly paneSize?: Size;
  readonly windowSize?: Size;
  /** Device pixels to a CSS pixel. */
  readonly scale?: number;
}

export interface Playground {
  /** Gives `work` a fresh page, and then fails if `faults` is not empty. */
  use<T>(options: OpenOptions, work: (excel: PlaygroundPage) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Only a guard against hangs, for a slow machine. */
const PATIENCE = 60_000;

/** Starts the server and Chromium: once for a test file is enough. */
export async function startPlayground(): Promise<Playground> {
  const browser = await launchChromium();
  const server = await startServer().catch(async (error: unknown) => {
    await browser.close();
    throw error;
  });
  return {
    use: (options, work) => usePage(browser, server.url, options, work),
    close: async () => void (await Promise.all([browser.close(), server.close()])),
  };
}

async function usePage<T>(
  browser: Browser,
  url: string,
  options: OpenOptions,
  work: (excel: PlaygroundPage) => Promise<T>,
): Promise<T> {
  const context = await browser.newContext({
    viewport: options.windowSize ?? { width: 1280, height: 800 },
    deviceScaleFactor: options.scale,
  });
  context.setDefaultTimeout(PATIENCE);
  const excel = new PlaygroundPage(await context.newPage());
  const { page, faults } = excel;
  page.on("pageerror", (error) => faults.push(`Page error: ${error.stack ?? error.message}`));
  // What a page's security policy blocks shows only here.
  page.on("console", (message) => message.type() === "error" && faults.push(`Console error: ${message.text()}`));
  await context.route(
    (asked) => asked.origin !== new URL(url).origin,
    (route) => {
      faults.push(`Request to another origin: ${route.request().url()}`);
      return route.abort();
    },
  );
  try {
    await page.goto(url);
    await page.getByRole("grid").waitFor();
    if (options.theme) await excel.setTheme(options.theme);
    if (options.paneSize) await excel.setPaneSize(options.paneSize);
    await (options.book ? excel.open(options.book) : excel.ready());
    const result = await work(excel);
    const unsupported = await page.evaluate(() =>
      window.application.books.flatMap((book) => book.host.traffic.unsupported),
    );
    faults.push(...unsupported.map((call) => `The test host does not implement ${call}`));
    if (faults.length > 0) throw new Error(faults.splice(0).join("\n"));
    return result;
  } catch (error) {
    throw faults.length > 0 ? new Error([String(error), ...faults].join("\n"), { cause: error }) : error;
  } finally {
    await context.close();
  }
}

/** A place is what the name box takes: `B3`, `A1:C9`, `C:C`, `A1,C5:D6`, each with an optional `Tab!` before it. */
export class PlaygroundPage {
  /** Page errors and requests to other origins. A test that expects one takes it out. */
  readonly faults: string[] = [];

  constructor(readonly page: Page) {}

  /** The add-in's page. */
  get pane(): FrameLocator {
    return this.page.locator("aside:not([hidden]) iframe").contentFrame();
  }

  /** The page in the Office dialog that is open. */
  get dialog(): FrameLocator {
    return this.page.getByTitle("Tallyrow dialog").contentFrame();
  }

  /** The add-in's page, for `evaluate`. It is there even while the pane is closed. */
  async paneFrame(): Promise<Frame> {
    const frame = this.page.frame(`pane-${await this.page.evaluate(() => window.application.book.id)}`);
    if (!frame) throw new Error("The pane has not loaded.");
    return frame;
  }

  /** Waits until the add-in has started. */
  async ready(): Promise<void> {
    await this.page.getByRole("group", { name: "Tallyrow" }).getByRole("button", { disabled: false }).first().waitFor();
  }

  async open(book: NonNullable<OpenOptions["book"]>): Promise<void> {
    const next = await this.page.evaluate(() => Math.max(...window.application.books.map(({ id }) => id)) + 1);
    if (typeof book === "string") await this.ribbon(`${book} sample`);
    else if (book instanceof Uint8Array) await this.pickFile("book.xlsx", book);
    else {
      // As JSON, which crosses far faster than an object does, but has `null` for a hole.
      await this.page.evaluate(
        (json) => void window.application.open(JSON.parse(json, (_, value) => value ?? undefined)),
        JSON.stringify(book),
      );
    }
    await this.page.locator(`iframe[name=pane-${next}]`).waitFor();
    await this.ready();
  }

  /** The ribbon's Open. */
  async pickFile(name: string, bytes: Uint8Array): Promise<void> {
    await this.page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });
  }

  /** Clicks a button of the ribbon, such as "Build Report" or "Show Pane". It does not wait for what that starts. */
  async ribbon(label: string): Promise<void> {
    await this.page.getByRole("navigation", { name: "Ribbon" }).getByRole("button", { name: label }).click();
  }

  async closePane(): Promise<void> {
    await this.page.getByRole("button", { name: "Close pane" }).click();
  }

  async setTheme(theme: ThemeName): Promise<void> {
    await this.page.getByRole("combobox", { name: "Theme" }).selectOption(theme);
  }

  async setPaneSize(size: Size): Promise<void> {
    await this.page.evaluate(({ width, height }) => {
      document.body.style.setProperty("--pane-width", `${width}px`);
      document.body.style.setProperty("--pane-height", `${height}px`);
    }, size);
  }

  async select(place: string): Promise<void> {
    const nameBox = this.page.getByRole("textbox", { name: "Name box" });
    await nameBox.focus();
    await nameBox.fill(place);
    await nameBox.press("Enter");
  }

  /** Types in a cell and, given more texts, in those to its right. Then it presses Enter, which moves down a row. */
  async type(place: string, ...texts: string[]): Promise<void> {
    const { keyboard } = this.page;
    await this.select(place);
    for (const [index, text] of texts.entries()) {
      await keyboard.press("Backspace");
      if (text !== "") await keyboard.insertText(text);
      await keyboard.press(index < texts.length - 1 ? "Tab" : "Enter");
    }
  }

  /** A cell that is in view, by an address such as `B3`. */
  cell(address: string): Locator {
    return this.page.getByRole("gridcell", { name: new RegExp(`^${address}(:|$)`) });
  }

  tab(name: string): Locator {
    return this.page.getByRole("tablist", { name: "Tabs" }).getByRole("tab", { name, exact: true });
  }

  tabNames(): Promise<string[]> {
    return this.page.evaluate(() => window.application.book.host.view.tabs().map((tab) => tab.name));
  }

  /** The active cell, as in `Sheet1!B3`. */
  async activeCell(): Promise<string> {
    const tab = await this.page.evaluate(() => window.application.book.tab.name);
    return `${tab}!${await this.page.getByRole("textbox", { name: "Name box" }).inputValue()}`;
  }

  /** What a tab shows, or the active one, from A1. Empty cells at the end of a row are left out. */
  rows(tab?: string): Promise<string[][]> {
    return this.page.evaluate((name) => {
      const { view } = window.application.book.host;
      const { id, rowCount, columnCount } = view.tab(name ?? view.selection().tabId);
      if (rowCount === 0 || columnCount === 0) return [];
      const rows = view.cells(id, { top: 0, left: 0, bottom: rowCount - 1, right: columnCount - 1 });
      return rows.map((cells) => cells.slice(0, cells.findLastIndex(({ text }) => text) + 1).map(({ text }) => text));
    }, tab);
  }

  /** The files that the add-in gave to `Excel.createWorkbook`. */
  createdWorkbooks(): Promise<readonly Uint8Array[]> {
    return this.page.evaluate(() => window.application.book.host.view.createdWorkbooks());
  }

  /** The file that an action downloads. */
  async downloaded(action: () => Promise<unknown>): Promise<{ name: string; bytes: Uint8Array }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const chunks = await (await download.createReadStream()).toArray();
    return { name: download.suggestedFilename(), bytes: new Uint8Array(Buffer.concat(chunks)) };
  }

  /**
   * What axe finds wrong in the pane, or in another frame: one line for each element at fault. It looks again if the page
   * changed meanwhile, since a button that wakes up would be judged half-way.
   */
  async axe(frame?: Frame): Promise<string[]> {
    const target = frame ?? (await this.paneFrame());
    if (!(await target.evaluate(() => "axe" in window))) await target.evaluate(axe.source);
    for (let looks = 0; looks < MOST_LOOKS; looks++) {
      const violations = await target.evaluate(violationsAtRest);
      if (violations)
        return violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
        );
    }
    return ["The page never holds still."];
  }
}

const MOST_LOOKS = 20;

/** Runs in the page, with each colour at the end of its transition. Nothing if the page changed under it. */
async function violationsAtRest(): Promise<axe.Result[] | undefined> {
  const still = new CSSStyleSheet();
  still.replaceSync("*, ::before, ::after { transition: none !important }");
  document.adoptedStyleSheets.push(still);
  let hasChanged = false;
  const watcher = new MutationObserver(() => (hasChanged = true));
  watcher.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
  try {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({ iframes: false });
    return hasChanged || watcher.takeRecords().length > 0 ? undefined : violations;
  } finally {
    watcher.disconnect();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== still);
  }
}
