import { type CellPlace, type CommandSpec, sheetRole } from "../../language/index.ts";
import type { Ledger } from "../../ledger/index.ts";
import type { Day } from "../../values/index.ts";
import { RowIndex } from "../row/row-index.ts";
import { isRepeatRow } from "./bills.ts";
import type { Form } from "./form.ts";
import type { TemplatePlace } from "./model.ts";

/** The workbook's tab with the latest typed record, among its repeat tabs. */
function latestRepeatTab({ accounts }: Ledger, file: string): string | undefined {
  let latest: { readonly day: Day; readonly name: string } | undefined;
  for (const account of accounts) {
    for (const record of account.records) {
      const [origin, day] = [account.origin(record), account.day(record)];
      const isOnOne = origin.kind === "typed" && origin.tab.isRepeat && origin.tab.file === file;
      if (isOnOne && day !== undefined && day >= (latest?.day ?? day)) latest = { day, name: origin.tab.name };
    }
  }
  return latest?.name;
}

function onRightTab({ ledger, needsRepeatTab }: Form, selected: CellPlace | undefined): TemplatePlace | undefined {
  if (needsRepeatTab === undefined || needsRepeatTab === (sheetRole(selected?.sheet ?? "") === "repeat"))
    return undefined;
  const file = selected?.file ?? ledger.book.workbooks[0]?.path ?? "";
  if (needsRepeatTab) {
    const sheet = latestRepeatTab(ledger, file);
    const words = `It goes at the end of ${sheet}, since a Repeat row pays only what is on a repeat tab.`;
    return sheet === undefined ? undefined : { sheet, words };
  }
  const sheet = ledger.commands.findLast(({ spec, tab }) => isRepeatRow(spec) && tab.file === file && !tab.isRepeat)
    ?.tab.name;
  const where = sheet === undefined ? "on a new tab" : `at the end of ${sheet}`;
  return { sheet, words: `It goes ${where}, since a Repeat row cannot stand on a repeat tab.` };
}

/** Among the lines of an entry, any other row would part them from it. */
function belowEntry(ledger: Ledger, selected: CellPlace): TemplatePlace | undefined {
  const next = RowIndex.of(ledger)
    .commandsOn(selected.file, selected.sheet)
    .find(({ row }) => row.index >= selected.row);
  const entry = next && ledger.journalRows.get(next);
  const last = entry?.head && entry.head !== next ? entry.lines.at(-1) : undefined;
  const row = last && last.row.index + 1;
  return row === undefined
    ? undefined
    : {
        sheet: selected.sheet,
        row,
        words: `It goes in at row ${row + 1} of ${selected.sheet}, below the journal entry.`,
      };
}

/** Where a template's rows go, if they would not work at the selection. */
export function placeInstead(
  form: Form,
  spec: CommandSpec,
  selected: CellPlace | undefined,
): TemplatePlace | undefined {
  return (
    onRightTab(form, selected) ?? (selected && spec.kind !== "line" ? belowEntry(form.ledger, selected) : undefined)
  );
}
