// Stands in for fast-check under mutation: a property gets its first few cases, and a failure is not shrunk.
import { createRequire } from "node:module";

const fc = createRequire(import.meta.url)("fast-check");

export default {
  ...fc,
  assert: (property, options) => fc.assert(property, { ...options, numRuns: 10, endOnFailure: true }),
};
