import type { Compilation } from "../../compile.ts";
import type { Problem } from "../../language/index.ts";
import { groupBy } from "../../values/index.ts";
import type { SettingRow } from "./setting-rows.ts";

/**
 * `accepted` rows for the warnings that come back because a OneBook words a row anew, or has fewer rows to count. Where
 * others of the same kind were still open, only those with the same words are accepted again.
 */
export function renewedAcceptances(original: Compilation, rebuilt: Compilation): SettingRow[] {
  const accepted = groupBy(
    (original.accepted ?? []).map(({ problem }) => problem),
    ({ code }) => code,
  );
  return [...accepted].flatMap(([code, seen]) => {
    const ofCode = ({ problems }: Compilation): Problem[] =>
      problems.filter((each) => each.code === code && each.accept);
    const [open, back] = [ofCode(original), ofCode(rebuilt)];
    const says = (problems: readonly Problem[], { message }: Problem): boolean =>
      problems.some((each) => each.message === message);
    const isAllSeen = open.length === 0 && back.length <= seen.length;
    return back
      .filter((problem) => isAllSeen || (says(seen, problem) && !says(open, problem)))
      .flatMap(({ accept }) => accept?.edits ?? [])
      .flatMap((edit) => (edit.kind === "append" ? edit.rows : []))
      .map((cells): SettingRow => ({ tab: "sheetSettings", cells }));
  });
}
