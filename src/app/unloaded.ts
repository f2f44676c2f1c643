/** Webpack's name for the failure of an `import()`. Unlike a class, a name survives the way from a worker. */
const NAME = "ChunkLoadError";

export const UNLOADED_TEXT =
  "A part of Tallyrow could not be loaded. What you typed is safe. Check the internet connection and try again. If it keeps happening, save, close and reopen the workbook.";

export const unloadedPart = (cause?: unknown): Error =>
  Object.assign(new Error(UNLOADED_TEXT, { cause }), { name: NAME });

export const isUnloadedPart = (error: unknown): boolean => error instanceof Error && error.name === NAME;
