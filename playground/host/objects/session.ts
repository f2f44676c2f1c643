import type { EventName, HostWorkbook } from "../model/workbook.ts";
import type { Runtime } from "./runtime.ts";

/**
 * What the objects of this folder share. Each stands for an object of Excel's API: its members carry their names on the
 * wire, which are in PascalCase, and its getters are what can be loaded.
 */
export interface Session {
  readonly book: HostWorkbook;
  readonly apiVersion: string;
  readonly listSeparator: string;
  readonly refuses: readonly string[];
  readonly isDesktop: boolean;
  readonly generalFormat: string;
  /** The events that the add-in has asked for. */
  readonly events: Set<EventName>;
  readonly createdWorkbooks: Uint8Array[];
  readonly runtime: Runtime;
  cellsWritten: number;
}

export const hasApi = (session: Session, minor: number): boolean => Number(session.apiVersion.split(".")[1]) >= minor;
