import { scanMarkup } from "./scan.ts";

export interface MarkupNode {
  readonly name: string;
  readonly attributes: string;
  readonly line: number;
  readonly children: MarkupNode[];
  text: string;
  /** False if the file ends inside it, or its end tag is missing. */
  isClosed: boolean;
}

const DEEPEST = 60;

/** The root holds the file's own top elements. Nothing for a file that is nested deeper than any statement. */
export function markupTree(text: string): MarkupNode | undefined {
  const root: MarkupNode = { name: "", attributes: "", line: 1, children: [], text: "", isClosed: true };
  const path = [root];
  let isTooDeep = false;
  scanMarkup(text, {
    open(name, attributes, line) {
      isTooDeep ||= path.length > DEEPEST;
      if (isTooDeep) return;
      const node = { name, attributes, line, children: [], text: "", isClosed: false };
      path.at(-1)?.children.push(node);
      path.push(node);
    },
    close(name) {
      const depth = path.findLastIndex((node) => node.name === name);
      const [node] = depth > 0 ? path.splice(depth) : [];
      if (node) node.isClosed = true;
    },
    text(piece) {
      const node = path.at(-1);
      if (node && (node.children.length === 0 || piece.trim() !== "")) node.text += piece;
    },
  });
  return isTooDeep ? undefined : root;
}

/** The elements at a path such as `Acct/Id/IBAN`. */
export function nodesAt(node: MarkupNode | undefined, path: string): MarkupNode[] {
  return path
    .split("/")
    .reduce(
      (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
      node ? [node] : [],
    );
}

/** The text at the first of these paths that has any. */
export function textAt(node: MarkupNode | undefined, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const text = nodesAt(node, path)[0]?.text.trim();
    if (text) return text;
  }
  return undefined;
}

/** The elements of these names at any depth, also inside one another. */
export const nodesNamed = ({ children }: MarkupNode, names: readonly string[]): MarkupNode[] =>
  children.flatMap((child) => [...(names.includes(child.name) ? [child] : []), ...nodesNamed(child, names)]);
