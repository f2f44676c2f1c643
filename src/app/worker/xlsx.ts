import { transfer } from "comlink";
import type { Report } from "../../engine/index.ts";
import type { FileOptions } from "../../xlsx/index.ts";

/** Many users never open or write a file, so that code is fetched when it is first needed. */
export const loadXlsx = (): Promise<typeof import("../../xlsx/index.ts")> =>
  import(/* webpackChunkName: "xlsx" */ "../../xlsx/index.ts");

/** An .xlsx file, which leaves the worker without being copied. */
export async function fileBytes(report: Report, options?: FileOptions): Promise<Uint8Array> {
  const bytes = await (await loadXlsx()).reportBytes(report, options);
  return transfer(bytes, [bytes.buffer]);
}
