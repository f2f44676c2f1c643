import { createContext, use } from "react";
import type { ExplainHandle } from "../../engine/index.ts";

export type ViewName = "build" | "row" | "insert" | "explain" | "import" | "review" | "more";

/** A figure that another view has asked to have explained. Each request is a new object. */
export interface ExplainRequest {
  readonly handle: ExplainHandle;
}

export interface Navigation {
  readonly view: ViewName;
  readonly explaining?: ExplainRequest;
  /** Counts the requests from the cell's menu. At each, Explain drops its trail and starts from the selected cell. */
  readonly restarts: number;
  show(view: ViewName): void;
  explain(handle: ExplainHandle): void;
}

export const NavigationContext = createContext<Navigation | undefined>(undefined);

export function useNavigation(): Navigation {
  const navigation = use(NavigationContext);
  if (!navigation) throw new Error("A view is outside the pane");
  return navigation;
}
