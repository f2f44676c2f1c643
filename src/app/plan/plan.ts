import {
  type CellPlace,
  counted,
  dateCell,
  type Edit,
  type PlanEdits,
  type PlanRequest,
  type Refusal,
} from "../../engine/index.ts";
import type { App } from "../app.ts";
import { applyFix, markEdited } from "../places.ts";
import { today } from "../today.ts";

/** Why a form was not saved: a mistake in it, or warnings that the user may put up with. */
export type PlanObjection = Refusal | { readonly kind: "warnings"; readonly warnings: readonly string[] };

const MOST_EFFECTS = 4;

/** The formula in a cell of the open workbook, without its `=`. */
export async function formulaIn({ excel, book }: App, at: CellPlace | undefined): Promise<string | undefined> {
  const tab = at && at.file === book.state.get().summary?.file && book.tabs.find(({ name }) => name === at.sheet);
  if (!at || !tab) return undefined;
  const [sheet] = await excel.readSheets([{ tab, rows: { top: at.row, bottom: at.row }, withFormulas: true }]);
  return sheet?.rows[0]?.formulas?.[at.column];
}

/** Rows are added as values, so the new `asOf` row gets its formula afterwards. */
async function followCalendar(app: App): Promise<void> {
  await app.book.catchUp();
  const { dayRow: at, day } = await app.book.ask((worker) => worker.planOverview(today()));
  if (!at) return;
  const edits: Edit[] = [{ kind: "set", at, was: day, value: dateCell(today()), formula: "TODAY()" }];
  await app.excel.applyEdits(edits);
  markEdited(app, edits);
}

/** Writes a form's rows once they have been tried, and says where. `accepted` are the warnings that the user has seen. */
export async function savePlan(
  app: App,
  label: string,
  request: PlanRequest,
  accepted: readonly string[] = [],
): Promise<PlanObjection | boolean> {
  const { book, notices } = app;
  let answer = undefined as PlanEdits | Refusal | undefined;
  await notices.attempt("Nothing was changed", async () => {
    await book.catchUp();
    answer = await book.ask((worker) => worker.planEdits(request, today()));
  });
  if (answer?.kind !== "edits") return answer ?? false;
  const { edits, warnings, effects } = answer;
  if (warnings.some((warning) => !accepted.includes(warning))) return { kind: "warnings", warnings };
  if (edits.length === 0) {
    await notices.tell({ tone: "success", title: "Nothing needed changing", lines: [] });
    return true;
  }
  if (!(await applyFix(app, { label, edits }))) return false;
  const written = notices.current.get();
  if (written && effects.length > 0) {
    const rest = effects.length - MOST_EFFECTS;
    const more = rest > 0 ? [`${counted(rest, "other balance changes", "other balances change")} too.`] : [];
    await notices.tell({ ...written, lines: [...written.lines, ...effects.slice(0, MOST_EFFECTS), ...more] });
  }
  if (request.kind === "day" && request.follows === "calendar")
    await notices.attempt("The book's day is today, but will not move on", () => followCalendar(app));
  await book.catchUp().catch(() => undefined);
  return true;
}
