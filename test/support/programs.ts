import { test } from "vitest";
import { findProgram, installCommand } from "../../scripts/programs.ts";

export { findProgram };

/** `test` for tests that need programs on PATH. Without them they are skipped, or fail where CI is set. */
export function testWith(...programs) {
  // `npm run test:engine` starts no program, installed or not.
  if (process.env.WITHOUT_PROGRAMS) return test.skip;
  const missing = programs.filter((program) => !findProgram(program));
  if (missing.length === 0) return test;
  const remedy = `needs ${missing.join(" and ")}: ${installCommand(missing)}`;
  return (title) =>
    test(title, (context) => {
      if (process.env.CI) throw new Error(remedy);
      context.skip(true, remedy);
    });
}
