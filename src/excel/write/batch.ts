import { groupBy } from "../../engine/index.ts";
import { type Channel, sheetOf } from "../request.ts";

/** Well under the 5 MB of Excel on the web, and quick enough for progress and Cancel to feel alive. */
const REQUEST_BYTES = 2_000_000;
/** What it takes to name a range and set one thing on it. */
export const CALL_BYTES = 700;

const STEPS_TAKEN = "steps taken";

/** Excel stops at the first call that it refuses, and Office.js lists the traces that it had passed by then. */
const wereStepsTaken = (error: unknown): boolean =>
  error instanceof OfficeExtension.Error && error.traceMessages?.includes(STEPS_TAKEN);

type BatchStep = (workbook: Excel.Workbook) => void;

/** Gathers changes, and sends them in order whenever they fill a request. Extras follow in a request of their own. */
export class Batch {
  readonly channel: Channel;
  /** The extras that Excel would not take. */
  readonly refused: Extra[] = [];
  readonly #isTaken = new Map<string, boolean>();
  #steps: BatchStep[] = [];
  #lastLooks: BatchStep[] = [];
  #extras: Extra[] = [];
  #seals: { readonly tabId: string; readonly step: (sheet: Excel.Worksheet) => void }[] = [];
  #callbacks: (() => void)[] = [];
  #bytes = 0;

  constructor(channel: Channel) {
    this.channel = channel;
  }

  /** `bytes` is at least what the step adds to a request. */
  async add(step: BatchStep, bytes = CALL_BYTES): Promise<void> {
    await this.#makeRoom(bytes);
    this.#steps.push(step);
  }

  onTab(tabId: string, step: (sheet: Excel.Worksheet) => void, bytes = CALL_BYTES): Promise<void> {
    return this.add((workbook) => step(sheetOf(workbook, tabId)), bytes);
  }

  async addExtra(extra: Extra, bytes = CALL_BYTES): Promise<void> {
    await this.#makeRoom(bytes);
    this.#extras.push(extra);
  }

  /** An extra on one tab. Those with the same `key` are taken to fail together. */
  addLook(
    what: string,
    tabId: string,
    step: (sheet: Excel.Worksheet) => void,
    { key, bytes }: { key?: string; bytes?: number } = {},
  ): Promise<void> {
    return this.addExtra({ what, tabId, key, apply: (workbook) => step(sheetOf(workbook, tabId)) }, bytes);
  }

  /** An extra that must go before the steps after it. The first of its kind goes alone, to see if Excel takes any. */
  async addEarlyLook(
    what: string,
    tabId: string,
    step: (sheet: Excel.Worksheet) => void,
    bytes: number,
  ): Promise<void> {
    const apply: BatchStep = (workbook) => step(sheetOf(workbook, tabId));
    if (this.#isTaken.get(what)) return this.add(apply, bytes);
    if (!this.#isTaken.has(what)) {
      await this.send();
      // A failure may be a passing one.
      this.#isTaken.set(what, (await this.channel.tries(apply)) || (await this.channel.tries(apply)));
    }
    if (!this.#isTaken.get(what)) this.refused.push({ what, tabId, apply });
  }

  /** A look that goes at the end of the steps' own request, so that one Undo takes back both. Excel may refuse it. */
  async addLastLook(tabId: string, step: (sheet: Excel.Worksheet) => void): Promise<void> {
    await this.#makeRoom(CALL_BYTES);
    this.#lastLooks.push((workbook) => step(sheetOf(workbook, tabId)));
  }

  /** A step for once Excel has taken every extra of the tab so far. */
  async onceWhole(tabId: string, step: (sheet: Excel.Worksheet) => void): Promise<void> {
    await this.#makeRoom(CALL_BYTES);
    this.#seals.push({ tabId, step });
  }

  /** Calls back once Excel has taken all that has been added so far. */
  afterwards(callback: () => void): void {
    this.#callbacks.push(callback);
  }

  async send(): Promise<void> {
    const [steps, extras, seals, callbacks] = [this.#steps, this.#extras, this.#seals, this.#callbacks];
    [this.#steps, this.#extras, this.#seals, this.#callbacks, this.#bytes] = [[], [], [], [], 0];
    const seal: BatchStep = (workbook) => {
      const flawed = new Set(this.refused.map(({ tabId }) => tabId));
      for (const { tabId, step } of seals) if (!flawed.has(tabId)) step(sheetOf(workbook, tabId));
    };
    const finish: BatchStep = (workbook) => {
      for (const extra of extras) extra.apply(workbook);
      seal(workbook);
    };
    await this.#sendSteps(steps, this.#lastLooks.splice(0));
    if (extras.length + seals.length > 0 && !(await this.channel.tries(finish))) {
      // If Excel answers nothing, there is no use in trying each.
      await this.channel.tell((workbook) => workbook.load("name"));
      this.refused.push(...(await sortOut(this.channel, extras)));
      await this.channel.tell(seal);
    }
    for (const callback of callbacks) callback();
  }

  async #sendSteps(steps: readonly BatchStep[], looks: readonly BatchStep[]): Promise<void> {
    if (steps.length + looks.length === 0) return;
    try {
      await this.channel.tell((workbook) => {
        for (const step of steps) step(workbook);
        if (looks.length > 0) workbook.context.trace(STEPS_TAKEN);
        for (const look of looks) look(workbook);
      });
    } catch (error) {
      if (!wereStepsTaken(error)) throw error;
    }
  }

  async #makeRoom(bytes: number): Promise<void> {
    if (this.#bytes + bytes > REQUEST_BYTES) await this.send();
    this.#bytes += bytes;
  }
}

/** A change that holds no figure, and that some Excel may refuse: page setup needs a printer, and panes the focus. */
interface Extra {
  /** In the user's words, such as "page setup". */
  readonly what: string;
  readonly tabId?: string;
  readonly key?: string;
  apply(workbook: Excel.Workbook): void;
  /** Takes away what a failed try left, where it cannot simply be done again. */
  undo?(channel: Channel): Promise<void>;
}

const alike = (extras: readonly Extra[]): Extra[][] => [...groupBy(extras, (extra) => extra.key ?? extra).values()];

/** After they failed together, tries each kind and then each one alone. Resolves to those that Excel refuses. */
async function sortOut(channel: Channel, failed: readonly Extra[]): Promise<Extra[]> {
  for (const extra of failed) await extra.undo?.(channel);
  const kinds = [...groupBy(failed, ({ what }) => what).values()];
  const refused: Extra[] = [];
  for (const part of kinds.length > 1 ? kinds : alike(failed)) {
    if (await channel.tries((workbook) => part.forEach((extra) => extra.apply(workbook)))) continue;
    if (alike(part).length > 1) refused.push(...(await sortOut(channel, part)));
    else {
      for (const extra of part) await extra.undo?.(channel);
      refused.push(...part);
    }
  }
  return refused;
}
