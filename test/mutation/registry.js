// Stands in for Vitest's `test` and `describe` under mutation. It only lists the tests, for runner.js to call.
import { format } from "node:util";

export { expect } from "vitest";

export const tests = [];
const suites = [];

function withEach(declare) {
  const each = (rows) => (name, body) => {
    for (const row of rows) {
      const values = Array.isArray(row) ? row : [row];
      declare(format(name, ...values.slice(0, name.match(/%[sdij]/g)?.length ?? 0)), () => body(...values));
    }
  };
  return Object.assign(declare, { each });
}

export const test = withEach((name, body) => tests.push({ name: [...suites, name].join(" "), body }));

export const describe = withEach((name, body) => {
  suites.push(name);
  body();
  suites.pop();
});
