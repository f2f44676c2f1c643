import { expect, test } from "vitest";
import { HANDLERS } from "../../src/engine/handlers.ts";
import { COMMANDS } from "../../src/engine/index.ts";

test("there is a handler for each command, and for nothing else", () => {
  expect(Object.keys(HANDLERS).sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
});
