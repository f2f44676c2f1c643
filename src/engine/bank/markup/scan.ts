export interface MarkupListener {
  /** `name` is without its prefix, and `attributes` is the rest of the tag. */
  open(name: string, attributes: string, line: number): void;
  close(name: string): void;
  /** Escapes are left as they are written. */
  text(text: string): void;
}

const TAG_START = /<(\/?)([A-Za-z_][\w.:-]*)/y;
const TAG_REST = /[^<>=]*(?:=\s*(?:"[^"<]*"|'[^'<]*')?|(>)|(?=<)|$)/y;
const SCRIPT_END = /<\/(?:script|style)/gi;
const ASIDES = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<!", ">"],
  ["<?", ">"],
] as const;

/** Just after the tag's `>`, which a quoted value may hold too. One that lacks it ends where the next begins. */
function tagEnd(text: string, from: number): number {
  for (let at = from; ; at = TAG_REST.lastIndex) {
    TAG_REST.lastIndex = at;
    const piece = TAG_REST.exec(text);
    if (!piece || piece[0] === "") return at;
    if (piece[1]) return TAG_REST.lastIndex;
  }
}

/**
 * Goes once through XML or a web page, however badly it is formed. Declarations are passed over, so no entity that a
 * file defines is ever expanded or fetched.
 */
export function scanMarkup(text: string, listener: MarkupListener, isWebPage = false): void {
  let [at, line, nextBreak] = [0, 1, text.indexOf("\n")];
  while (at < text.length) {
    const start = text.indexOf("<", at);
    if (start !== at) listener.text(text.slice(at, start < 0 ? undefined : start));
    if (start < 0) return;
    TAG_START.lastIndex = start;
    const [whole, slash, prefixed] = TAG_START.exec(text) ?? [];
    if (whole === undefined || prefixed === undefined) {
      const [opener, closer] = ASIDES.find(([mark]) => text.startsWith(mark, start)) ?? ["<", ""];
      const end = text.indexOf(closer, start + opener.length);
      if (end < 0) return;
      if (closer === "") listener.text("<");
      else if (closer === "]]>") listener.text(text.slice(start + opener.length, end).replaceAll("&", "&amp;"));
      at = end + closer.length;
      continue;
    }
    at = tagEnd(text, start + whole.length);
    for (; nextBreak >= 0 && nextBreak < start; nextBreak = text.indexOf("\n", nextBreak + 1)) line++;
    const bare = prefixed.slice(prefixed.lastIndexOf(":") + 1);
    const name = isWebPage ? bare.toLowerCase() : bare;
    const isEmpty = text.startsWith("/>", at - 2);
    if (!slash) listener.open(name, text.slice(start + whole.length, at), line);
    if (slash || isEmpty) listener.close(name);
    else if (isWebPage && (name === "script" || name === "style")) {
      SCRIPT_END.lastIndex = at;
      at = SCRIPT_END.exec(text)?.index ?? text.length;
    }
  }
}

const LONGEST_TAG = 2000;
const ATTRIBUTE = /[\s"'](?:[\w-]+:)?([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/g;

/** The value of an attribute, whatever its prefix. `name` is in lower case. */
export function attributeIn(attributes: string, name: string): string | undefined {
  for (const [, key, ...values] of attributes.slice(0, LONGEST_TAG).matchAll(ATTRIBUTE))
    if (key?.toLowerCase() === name) return values.find((value) => value !== undefined);
  return undefined;
}
