// A Stryker plugin that leaves alone the words of a problem: text in the third argument of `finding(code, at, word)`.
const isWording = (path) => path.listKey === "arguments" && path.key === 2 && path.parent.callee.name === "finding";

/** Text that is compared is no wording, and a template that calculates or chooses still has its mutants. */
function isPlainText(path) {
  if (path.isStringLiteral()) return !path.parentPath.isBinaryExpression() || path.parent.operator === "+";
  if (!path.isTemplateLiteral()) return false;
  let isPlain = true;
  path.traverse({ "Binary|UnaryExpression|ConditionalExpression|Function": () => void (isPlain = false) });
  return isPlain;
}

export const strykerPlugins = [
  {
    kind: "Ignore",
    name: "wording",
    value: {
      shouldIgnore: (path) => (isPlainText(path) && path.findParent(isWording) ? "A message's words" : undefined),
    },
  },
];
