import { AddSquareRegular } from "@fluentui/react-icons/svg/add-square";
import { BuildingBankRegular } from "@fluentui/react-icons/svg/building-bank";
import { ClipboardTaskRegular } from "@fluentui/react-icons/svg/clipboard-task";
import { HomeRegular } from "@fluentui/react-icons/svg/home";
import { MathFormulaRegular } from "@fluentui/react-icons/svg/math-formula";
import { MoreCircleRegular } from "@fluentui/react-icons/svg/more-circle";
import { TableSimpleIncludeRegular } from "@fluentui/react-icons/svg/table-simple-include";
import { TargetArrowRegular } from "@fluentui/react-icons/svg/target-arrow";
import { type ComponentType, lazy } from "react";
import { HomeView } from "../home/home-view.tsx";
import type { ViewName } from "./navigation.ts";

export interface PaneView {
  readonly name: ViewName;
  readonly label: string;
  readonly Icon: ComponentType;
  readonly Content: ComponentType;
  /** It works on rows and cells, and stands under the tab Tools. */
  readonly isTool?: boolean;
  /** Forgets a fetch that failed. */
  readonly reset?: () => void;
}

function fetched(load: () => Promise<ComponentType>): Pick<PaneView, "Content" | "reset"> {
  const start = (): ComponentType => lazy(async () => ({ default: await load() }));
  let Fetched = start();
  return { Content: () => <Fetched />, reset: () => (Fetched = start()) };
}

/** The pane's views, in order. 320 px hold six tabs, of which the tools are one. All but Home are fetched when opened. */
export const VIEWS: readonly PaneView[] = [
  { name: "home", label: "Home", Icon: HomeRegular, Content: HomeView },
  {
    name: "import",
    label: "Import",
    Icon: BuildingBankRegular,
    ...fetched(async () => (await import("../import/import-view.tsx")).ImportView),
  },
  {
    name: "review",
    label: "Review",
    Icon: ClipboardTaskRegular,
    ...fetched(async () => (await import("../review/review-view.tsx")).ReviewView),
  },
  {
    name: "plan",
    label: "Plan",
    Icon: TargetArrowRegular,
    ...fetched(async () => (await import("../plan/plan-view.tsx")).PlanView),
  },
  {
    name: "row",
    label: "This row",
    Icon: TableSimpleIncludeRegular,
    isTool: true,
    ...fetched(async () => (await import("../row/row-view.tsx")).RowView),
  },
  {
    name: "insert",
    label: "Insert",
    Icon: AddSquareRegular,
    isTool: true,
    ...fetched(async () => (await import("../insert/insert-view.tsx")).InsertView),
  },
  {
    name: "explain",
    label: "Explain",
    Icon: MathFormulaRegular,
    isTool: true,
    ...fetched(async () => (await import("../explain/explain-view.tsx")).ExplainView),
  },
  {
    name: "more",
    label: "More",
    Icon: MoreCircleRegular,
    ...fetched(async () => (await import("../more/more-view.tsx")).MoreView),
  },
];
