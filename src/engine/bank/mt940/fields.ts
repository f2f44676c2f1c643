export interface SwiftField {
  /** Such as `61` or `60F`. */
  readonly tag: string;
  readonly line: number;
  readonly lines: string[];
}

const TAG = /^\s*:(2[0158][A-Z]?|1[23][A-Z]?|34F|6[0-5][A-Z]?|86[A-Z]?|90[CD]|99|NS):/;
/** The end of a message, or the envelope of the next. */
const BETWEEN = /^\s*(?:-\s*$|-?\}|-XXX|\{\d:|\$\s*$|:94\d:\s*$)/;
/** A text that is wrapped at a fixed width can have `:20:` of a time at a line's start, but never these. */
const SURE_TAG = /^\s*:(?:6\d[A-Z]?|86|90[CD]|NS):/;

/** Older German programs part the lines with `@@`, and a message may start on its envelope's line. */
function linesOf(text: string): string[] {
  const parted = text.includes("@@:") ? text.replaceAll("@@", "\n") : text;
  return parted.split("\n").map((line) => line.replace(/\p{Cc}/gu, " ").replace(/^.*\{4:\s*(?=:)/, ""));
}

export function swiftFields(text: string): SwiftField[] {
  const fields: SwiftField[] = [];
  let open: SwiftField | undefined;
  const lines = linesOf(text);
  lines.forEach((line, index) => {
    const [whole, tag] = TAG.exec(line) ?? [];
    const isWrapped = open?.tag === "86" && !SURE_TAG.test(line) && SURE_TAG.test(lines[index + 1] ?? "");
    if (whole && tag && !(isWrapped && !/^2[58]/.test(tag)))
      fields.push((open = { tag, line: index + 1, lines: [line.slice(whole.length)] }));
    else if (BETWEEN.test(line)) open = undefined;
    else if (line.trim() !== "") open?.lines.push(line);
  });
  return fields;
}
