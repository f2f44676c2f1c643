// What the oldest Safari that we name lacks, by MDN's compatibility data.
import { createRequire } from "node:module";
import { parseRegExpLiteral, visitRegExpAST } from "@eslint-community/regexpp";
import { parse } from "acorn";

const OLDEST = 16;
const { api, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

const statementsOf = (feature) =>
  [feature.__compat.support.safari].flat().filter((each) => !each.prefix && !each.alternative_name && !each.flags);
const isThere = (feature) =>
  statementsOf(feature).some(
    ({ version_added: added, version_removed: removed }) =>
      parseFloat(String(added).replace("≤", "")) <= OLDEST && !(parseFloat(removed) <= OLDEST),
  );

/** Each built-in as `[name]`, and each of its members as `[name, member]`, with whether that Safari has it. */
function* builtIns(features, path = []) {
  for (const [key, feature] of Object.entries(features)) {
    const name = key.replace(/_static$/, "");
    // Other keys stand for events, parameters and behaviours.
    if (!/^[a-z\d]+$/i.test(name) || name === path.at(-1) || !feature.__compat) continue;
    yield { path: [...path, name], isThere: isThere(feature) };
    if (path.length === 0 || path.join() === "Intl") yield* builtIns(feature, [...path, name]);
  }
}

const LANGUAGE = [...builtIns(javascript.builtins)];
const ALL = [...LANGUAGE, ...builtIns(api)];
const MISSING = ALL.filter((each) => !each.isThere).map(({ path }) => path);
const MISSING_NAMES = new Set(MISSING.map((path) => path.join(".")));
const KNOWN_MEMBERS = new Set(ALL.filter((each) => each.isThere).map(({ path }) => path.at(-1)));
/** Without types, a method is known to be too new only if nothing older has its name. The names of iterators and symbols are too common for that. */
const NEW_METHODS = new Set(
  LANGUAGE.filter(
    ({ path }) =>
      path.length > 1 &&
      !KNOWN_MEMBERS.has(path.at(-1)) &&
      !MISSING_NAMES.has(path[0]) &&
      !["Iterator", "Symbol"].includes(path[0]),
  ).map(({ path }) => path.at(-1)),
);
const GIVES_ITERATOR = ["keys", "values", "entries", "matchAll"];

function* nodesIn(root) {
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop();
    if (node.type) yield node;
    for (const child of Object.values(node)) if (typeof child === "object" && child !== null) stack.push(child);
  }
}

const memberName = (node) => (node?.type === "MemberExpression" && !node.computed ? node.property.name : undefined);
const isCapital = (node) => /^[A-Z]\w\w/.test(node.name ?? "");

function hasLookbehind({ pattern, flags }) {
  let isFound = false;
  visitRegExpAST(parseRegExpLiteral(`/${pattern}/${flags}`, { ecmaVersion: 2022 }), {
    onAssertionEnter: ({ kind }) => void (isFound ||= kind === "lookbehind"),
  });
  return isFound;
}

function faultOf(node) {
  // Those two are all that it lacks of the 2022 syntax.
  if (node.type === "StaticBlock") return "a static block";
  if (node.regex && hasLookbehind(node.regex)) return "a lookbehind";
  const text = node.type === "TemplateElement" ? node.value.raw : node.value;
  if (typeof text === "string" && /\(\?<[=!]/.test(text)) return "a lookbehind";
  if (memberName(node) && isCapital(node.object)) {
    return [node.object.name, `${node.object.name}.${memberName(node)}`].find((name) => MISSING_NAMES.has(name));
  }
  if (!node.callee) return undefined;
  const { callee } = node;
  if (MISSING_NAMES.has(callee.name) || MISSING_NAMES.has(`Window.${callee.name}`)) return callee.name;
  const method = memberName(callee);
  if (!method || isCapital(callee.object)) return undefined;
  const source = callee.object.callee;
  const isOfIterator = GIVES_ITERATOR.includes(memberName(source)) && source.object.name !== "Object";
  if (isOfIterator && MISSING_NAMES.has(`Iterator.${method}`)) return `Iterator.${method}`;
  return NEW_METHODS.has(method) ? `.${method}()` : undefined;
}

/** What a script uses that the oldest Safari lacks. Syntax from after 2022 throws. */
export function tooNewIn(script) {
  const nodes = [...nodesIn(parse(script, { ecmaVersion: 2022 }))];
  return [...new Set(nodes.map(faultOf))].filter(Boolean).sort();
}

/** A script that takes from a page or a worker every built-in that the oldest Safari lacks. */
export const AGEING_SCRIPT = `(() => {
  const generators = Object.getPrototypeOf(function* () {}).prototype;
  const hidden = { Iterator: Object.getPrototypeOf(generators), TypedArray: Object.getPrototypeOf(Int8Array), Window: self };
  for (const path of ${JSON.stringify(MISSING.toSorted((a, b) => b.length - a.length))}) {
    // The test host stands where Excel for Windows does.
    if (path.join() === "Window,external") continue;
    const owner = path.slice(0, -1).reduce((object, name) => hidden[name] ?? object?.[name], self);
    for (const each of [owner, owner?.prototype]) if (each) Reflect.deleteProperty(each, path.at(-1));
  }
})();`;
