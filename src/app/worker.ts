import { expose } from "comlink";
import { unloadedPart } from "./unloaded.ts";
import { createCalls } from "./worker/calls.ts";

// Each `import()` of a worker ends here, where every browser has its own kind of error.
const scope = self as unknown as { importScripts(...urls: string[]): void };
const runScripts = scope.importScripts.bind(scope);
scope.importScripts = (...urls) => {
  try {
    runScripts(...urls);
  } catch (error) {
    throw unloadedPart(error);
  }
};

expose(createCalls());
