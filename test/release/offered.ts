// What a build offers, in the form in which test/fixtures/release-1/offered.json has it.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { BIN } from "../cli/support.ts";

const helpOf = (...words) => execFileSync(process.execPath, [BIN, ...words, "--help"], { encoding: "utf8" });

/** The term and the description of each entry under a heading of the help. */
function entriesOf(help, heading) {
  const [, body = ""] = new RegExp(`^${heading}:\\n((?: .*\\n)*)`, "m").exec(help) ?? [];
  const lines = body.replace(/\n {3,}/g, " ").match(/.+/g) ?? [];
  return lines.map((line) => line.trim().split(/ {2,}/));
}

function valuesOf(description = "") {
  const [, choices = ""] = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description) ?? [];
  const [, byDefault] = /default: "([^"]*)"/.exec(description) ?? [];
  return { choices: setOf([...choices.matchAll(/"([^"]*)"/g)].map(([, choice]) => choice)), default: byDefault };
}

/** As an object, to which a later build may add. */
export const setOf = (names) => Object.fromEntries(names.map((name) => [name, true]));

function commandOf(help) {
  const flags = entriesOf(help, "Options").flatMap(([term, description]) =>
    [...term.matchAll(/(?:^|, )(-[\w-]+)/g)].map(([, flag]) => [
      flag,
      { value: /[<[]/.exec(term)?.[0].replace("<", "required") ?? "none", ...valuesOf(description) },
    ]),
  );
  const descriptions = new Map(entriesOf(help, "Arguments"));
  const words = [
    ...help
      .split("\n")[0]
      .replace("[options]", "")
      .matchAll(/([<[])(\w+)(\.\.\.)?/g),
  ];
  const places = words.map(([, bracket, name, dots]) => ({
    isRequired: bracket === "<",
    isRepeated: dots !== undefined,
    ...valuesOf(descriptions.get(name)),
  }));
  return { arguments: { ...places }, flags: Object.fromEntries(flags) };
}

/** The arguments and flags of the built command line, from its help. */
export function commandLine() {
  const help = helpOf();
  const names = entriesOf(help, "Commands").map(([term]) => term.split(" ")[0]);
  const commands = names.map((name) => [name, name === "help" ? {} : commandOf(helpOf(name))]);
  return { flags: commandOf(help).flags, commands: Object.fromEntries(commands) };
}

/** Each export of the built declarations: a function's signature, or an interface's members, which are the JSON's. */
export function libraryTypes() {
  const path = fileURLToPath(new URL("../../dist/types/src/library.d.ts", import.meta.url));
  const program = ts.createProgram([path], {
    strict: true,
    types: [],
    lib: ["lib.es5.d.ts"],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  const textOf = (symbol) => checker.typeToString(checker.getTypeOfSymbol(symbol));
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  return Object.fromEntries(
    exported.map((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      // A function may gain optional parameters.
      if (target.flags & ts.SymbolFlags.Value) return [symbol.name, textOf(target).replace(/, \w+\?: .*(?=\) =>)/, "")];
      const members = checker.getDeclaredTypeOfSymbol(target).getProperties();
      return [symbol.name, Object.fromEntries(members.map((member) => [member.name, textOf(member)]))];
    }),
  );
}
