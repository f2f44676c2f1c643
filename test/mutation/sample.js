// A Stryker checker that lets a random sample of the mutants through: each has a chance of `SAMPLE` percent, drawn by
// `SEED`. A checker can only refuse a mutant as an error, so the report counts the others so, and not in the score.
import { createHash } from "node:crypto";
import process from "node:process";

function isDrawn(id) {
  const draw = createHash("sha256").update(`${process.env.SEED} ${id}`).digest().readUInt32BE() / 2 ** 32;
  return draw * 100 < Number(process.env.SAMPLE);
}

class Sample {
  async init() {}

  async group(mutants) {
    return [mutants.map(({ id }) => id)];
  }

  async check(mutants) {
    const outcome = (id) =>
      isDrawn(id) ? { status: "passed" } : { status: "compileError", reason: "Not in the sample" };
    return Object.fromEntries(mutants.map(({ id }) => [id, outcome(id)]));
  }
}

export const strykerPlugins = [{ kind: "Checker", name: "sample", injectableClass: Sample }];
