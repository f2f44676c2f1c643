import type { TableLine } from "./lines.ts";

/**
 * A printed statement gives each day's date once. Returns its lines with the dates filled in, down to the last line
 * that has a balance to check them by. One empty date is more likely damage.
 */
export function withCarriedDates(
  lines: readonly TableLine[],
  hasBalance: (line: TableLine) => boolean,
): TableLine[] | undefined {
  const dated = lines.filter((line) => line.date && line.money.length > 0);
  if (new Set(dated.map((line) => line.dateText)).size < dated.length) return undefined;
  const last = lines.findLastIndex(hasBalance);
  let above: TableLine | undefined;
  const carried = lines.map((line, index) => {
    if (line.date) above = line;
    const lacksDate = line.dateText === "" && line.money.length === 1 && index <= last;
    return above && lacksDate ? { ...line, dateText: above.dateText, date: above.date } : line;
  });
  return carried.filter((line, index) => line !== lines[index]).length > 1 ? carried : undefined;
}
