// A webpack loader that works out the views' styles as the add-in is built, as Fluent does for its own.
// The pane then needs neither a CSS compiler nor the list of all tokens.
import { runInThisContext } from "node:vm";
import { tokens } from "@fluentui/tokens";
import { resolveStyleRulesForSlots } from "@griffel/core";
import { parseExpressionAt } from "acorn";

/** The arguments of `__styles`. Nothing for styles that use a constant of their file: the pane works those out. */
function compiled(styles) {
  try {
    return resolveStyleRulesForSlots(runInThisContext(`(${styles})`));
  } catch (error) {
    if (error instanceof ReferenceError) return undefined;
    throw error;
  }
}

/** Takes JavaScript, without types or JSX. */
export default function styleLoader(source) {
  const plain = source.replace(/\btokens\.(\w+)/g, (all, name) => JSON.stringify(tokens[name]) ?? all);
  let result = plain;
  // From the last, so that the places of the others hold.
  for (const { index, 0: opening } of [...plain.matchAll(/= makeStyles\((?=\{)/g)].reverse()) {
    const { start, end } = parseExpressionAt(plain, index + opening.length, { ecmaVersion: "latest" });
    const rules = compiled(plain.slice(start, end));
    if (rules) result = `${result.slice(0, index)}= __styles(${JSON.stringify(rules).slice(1, -1)}${result.slice(end)}`;
  }
  return result === plain ? plain : `${result}\nimport { __styles } from "@fluentui/react-components";\n`;
}
