import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import reactHooks from "eslint-plugin-react-hooks";
import tseslint from "typescript-eslint";

/** Each part of the engine imports only from those before it. */
const ENGINE_LAYERS = [
  "values",
  "language",
  "ledger",
  "bank",
  "bookkeeping",
  "tables",
  "journal",
  "planning",
  "statements",
  "exports",
  "report",
  "handlers",
  "compile",
  "assist",
  "closing",
  "moving-in",
];

/** What each folder of src/ may import, beside itself. */
const MAY_IMPORT = {
  engine: [],
  xlsx: ["engine"],
  excel: ["engine"],
  app: ["engine", "xlsx", "excel", "samples"],
  commands: ["app"],
  taskpane: ["app", "commands"],
  node: ["engine", "xlsx"],
  cli: ["engine", "xlsx", "node", "samples"],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), "samples", "playground", "test", "bench", "scripts"];

const outside = (name, start) => `^${start}(src/)?${name}(/|\\.ts$)`;
const ENGINE_DOOR = { regex: "(^|/)engine/(?!index\\.ts$)", message: "engine/index.ts is the engine's only door." };
const NO_NODE = { regex: "^node:", message: "This code also runs in a browser." };

/** `start` matches the way from an importing file to src/, or to the root. */
function importRules(folder, start = "(\\.\\./)+") {
  const forbidden = FOLDERS.filter((other) => other !== folder && !MAY_IMPORT[folder].includes(other));
  return [
    ENGINE_DOOR,
    ...(["node", "cli"].includes(folder) ? [] : [NO_NODE]),
    ...forbidden.map((other) => ({
      regex: outside(other, start),
      message: `${folder} may not import ${other}.`,
      allowTypeImports: other === "engine",
    })),
  ];
}

const restrict = (patterns) => ({ "@typescript-eslint/no-restricted-imports": ["error", { patterns }] });
const ACCOUNT_INSIDES = "/^(field|fields|fieldAt|records)$/";
const FIELD_READERS =
  "/^(amountAt|balanceChanges|categoryShares|closingValues|debitOf|descriptionOf|netDebit|sidesOf)$/";
const LOOKBEHIND = "/\\(\\?<[=!]/";
const NO_LOOKBEHIND = {
  selector: `Literal[regex.pattern=${LOOKBEHIND}], Literal[value=${LOOKBEHIND}], TemplateElement[value.raw=${LOOKBEHIND}]`,
  message: "Safari before 16.4 cannot load a file with a lookbehind. Capture the text before, and put it back.",
};
const OFFICE_GLOBALS = ["Office", "Excel", "OfficeExtension"];
const PAGE_GLOBALS = ["window", "document", "navigator", "localStorage"];

export default tseslint.config(
  { ignores: ["dist", "out"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-syntax": ["error", NO_LOOKBEHIND],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ["{src,samples,playground,scripts,bench}/**/*.{ts,tsx}"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/ignore": ["node_modules"],
      "import-x/resolver-next": [createNodeResolver()],
    },
    // A circle of types runs, but neither file can then be read or moved without the other.
    rules: { "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }] },
  },
  {
    files: ["site/**/*.js"],
    languageOptions: {
      globals: Object.fromEntries([...PAGE_GLOBALS, "location", "history"].map((name) => [name, "readonly"])),
    },
  },
  { files: ["*.js"], languageOptions: { globals: { process: "readonly", URL: "readonly" } } },
  {
    files: ["{src,samples,playground,scripts,bench}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["**/*.tsx"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  Object.keys(MAY_IMPORT).map((folder) => ({ files: [`src/${folder}/**`], rules: restrict(importRules(folder)) })),
  { files: ["src/library.ts"], rules: restrict(importRules("node", "\\.\\.?/")) },
  ENGINE_LAYERS.map((layer, index) => ({
    files: [`src/engine/${layer}/**`, `src/engine/${layer}.ts`],
    rules: restrict([
      ...importRules("engine"),
      ...ENGINE_LAYERS.slice(index + 1).map((later) => ({
        regex: `^(\\./|(\\.\\./)+)${later}(/|\\.ts$)`,
        message: `engine/${layer} comes before engine/${later}.`,
      })),
    ]),
  })),
  {
    // What an account's fields mean is worked out once, in the Journal.
    files: ["src/engine/{planning,statements,exports}/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        NO_LOOKBEHIND,
        {
          selector: `:matches(MemberExpression > Identifier.property, ObjectPattern > Property > Identifier.key)[name=${ACCOUNT_INSIDES}]`,
          message: "Ask the Journal instead of reading an account's fields.",
        },
        {
          selector: `ImportSpecifier[imported.name=${FIELD_READERS}]`,
          message: "Ask the Journal instead of reading an account's fields.",
        },
      ],
    },
  },
  { files: ["{samples,playground}/**"], rules: restrict([ENGINE_DOOR]) },
  {
    files: ["src/{app,commands,taskpane}/**"],
    rules: { "no-restricted-globals": ["error", ...OFFICE_GLOBALS] },
  },
  {
    files: ["src/{xlsx,node,cli}/**", "src/library.ts"],
    rules: { "no-restricted-globals": ["error", ...OFFICE_GLOBALS, ...PAGE_GLOBALS] },
  },
  {
    // No result may depend on the machine: its clock, locale, files or network.
    files: ["src/engine/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        ...OFFICE_GLOBALS,
        ...PAGE_GLOBALS,
        ...["process", "Buffer", "Date", "Intl", "performance", "fetch", "console"],
      ],
      "no-restricted-properties": [
        "error",
        { property: "localeCompare" },
        { property: "toLocaleString" },
        { object: "Math", property: "random" },
      ],
    },
  },
);
