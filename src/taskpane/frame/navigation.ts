import { createContext, use } from "react";
import type { ExplainHandle } from "../../engine/index.ts";

export type ViewName = "home" | "import" | "review" | "plan" | "row" | "insert" | "explain" | "more";

/** A figure that another view has asked to have explained. Each request is a new object. */
export interface ExplainRequest {
  readonly handle: ExplainHandle;
}

export interface Navigation {
  readonly view: ViewName;
  readonly explaining?: ExplainRequest;
  /** Counts the requests from the cell's menu. At each, Explain drops its trail and starts from the selected cell. */
  readonly restarts: number;
  /** Counts the calls of `showProblems`. */
  readonly problemRequests: number;
  /** Files that were dropped or picked outside Import, until it takes them. */
  readonly waitingFiles: readonly File[];
  show(view: ViewName): void;
  showProblems(): void;
  /** Opens Import with these files. With none, it forgets those that were waiting. */
  handToImport(files: readonly File[]): void;
  explain(handle: ExplainHandle): void;
}

export const NavigationContext = createContext<Navigation | undefined>(undefined);

export function useNavigation(): Navigation {
  const navigation = use(NavigationContext);
  if (!navigation) throw new Error("A view is outside the pane");
  return navigation;
}
