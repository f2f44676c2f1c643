import { groupBy } from "../../engine/index.ts";
import type { Channel } from "../request.ts";

/** A change that holds no figure, and that some Excel may refuse: page setup needs a printer, and panes the focus. */
export interface Extra {
  /** In the user's words, such as "page setup". */
  readonly what: string;
  readonly tabId?: string;
  apply(workbook: Excel.Workbook): void;
  /** Takes away what a failed try left, where it cannot simply be done again. */
  undo?(channel: Channel): Promise<void>;
}

/** After they failed together, tries each kind and then each one alone. Resolves to those that Excel refuses. */
export async function sortOut(channel: Channel, failed: readonly Extra[]): Promise<Extra[]> {
  for (const extra of failed) await extra.undo?.(channel);
  const kinds = [...groupBy(failed, ({ what }) => what).values()];
  const refused: Extra[] = [];
  for (const part of kinds.length > 1 ? kinds : failed.map((extra) => [extra])) {
    if (await channel.tries((workbook) => part.forEach((extra) => extra.apply(workbook)))) continue;
    if (part.length > 1) refused.push(...(await sortOut(channel, part)));
    else {
      await part[0]?.undo?.(channel);
      refused.push(...part);
    }
  }
  return refused;
}
