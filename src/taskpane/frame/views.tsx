import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { AddSquareRegular } from "@fluentui/react-icons/svg/add-square";
import { BuildingBankRegular } from "@fluentui/react-icons/svg/building-bank";
import { ClipboardTaskRegular } from "@fluentui/react-icons/svg/clipboard-task";
import { DocumentTableRegular } from "@fluentui/react-icons/svg/document-table";
import { MathFormulaRegular } from "@fluentui/react-icons/svg/math-formula";
import { MoreCircleRegular } from "@fluentui/react-icons/svg/more-circle";
import { TableSimpleIncludeRegular } from "@fluentui/react-icons/svg/table-simple-include";
import { type ComponentType, type KeyboardEvent, lazy, type ReactNode } from "react";
import { BuildView } from "../build/build-view.tsx";
import { useApp, useStore } from "../parts/hooks.ts";

import { useNavigation, type ViewName } from "./navigation.ts";

interface View {
  readonly name: ViewName;
  readonly label: string;
  readonly Icon: ComponentType;
  readonly Content: ComponentType;
  /** Forgets a fetch that failed. */
  readonly reset?: () => void;
}

function fetched(load: () => Promise<ComponentType>): Pick<View, "Content" | "reset"> {
  const start = (): ComponentType => lazy(async () => ({ default: await load() }));
  let Fetched = start();
  return { Content: () => <Fetched />, reset: () => (Fetched = start()) };
}

/** The pane's tabs, in order. All but the first are fetched when they are first opened. */
export const VIEWS: readonly View[] = [
  { name: "build", label: "Build", Icon: DocumentTableRegular, Content: BuildView },
  { name: "row", label: "This row", Icon: TableSimpleIncludeRegular, ...fetched(async () => (await import("../row/row-view.tsx")).RowView) },
  {
    name: "insert",
    label: "Insert",
    Icon: AddSquareRegular,
    ...fetched(async () => (await import("../insert/insert-view.tsx")).InsertView),
  },
  {
    name: "explain",
    label: "Explain",
    Icon: MathFormulaRegular,
    ...fetched(async () => (await import("../explain/explain-view.tsx")).ExplainView),
  },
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
    name: "more",
    label: "More",
    Icon: MoreCircleRegular,
    ...fetched(async () => (await import("../more/more-view.tsx")).MoreView),
  },
];

const useStyles = makeStyles({
  list: {
    display: "flex",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  tab: {
    position: "relative",
    // Seven equal shares of 320 px would be too narrow for the longest name.
    flex: "1 1 auto",
    display: "flex",
    flexDirection: "column",
    alignItems: "center",
    gap: "1px",
    padding: "5px 0 6px",
    border: "none",
    background: "none",
    color: tokens.colorNeutralForeground2,
    fontFamily: "inherit",
    fontSize: "11px",
    lineHeight: "14px",
    whiteSpace: "nowrap",
    cursor: "pointer",
    "& svg": { fontSize: "20px" },
    ":hover": { backgroundColor: tokens.colorSubtleBackgroundHover, color: tokens.colorNeutralForeground1Hover },
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "-2px" },
  },
  count: {
    position: "absolute",
    top: "2px",
    left: "calc(50% + 2px)",
    minWidth: "15px",
    padding: "0 3px",
    boxSizing: "border-box",
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: "8px",
    backgroundColor: tokens.colorBrandBackground,
    color: tokens.colorNeutralForegroundOnBrand,
    fontSize: "10px",
    lineHeight: "13px",
    fontWeight: tokens.fontWeightSemibold,
  },
  selected: {
    color: tokens.colorNeutralForeground1,
    fontWeight: tokens.fontWeightSemibold,
    ":not(:hover) svg": { color: tokens.colorCompoundBrandForeground1 },
    // A border, since forced colours drop backgrounds.
    "::after": {
      content: '""',
      position: "absolute",
      inset: "auto 8px -1px",
      borderBottom: `3px solid ${tokens.colorCompoundBrandStroke}`,
      borderRadius: "2px",
    },
  },
});

const MOST_COUNTED = 99;

export const tabId = (view: ViewName): string => `tab-${view}`;

/** Fluent's own TabList brings a focus library that would be a tenth of the first load. */
export function Tabs(): ReactNode {
  const [{ view, show }, styles] = [useNavigation(), useStyles()];
  const toReview = useStore(useApp().book.state).summary?.toReview ?? 0;
  const move = (event: KeyboardEvent): void => {
    const index = VIEWS.findIndex(({ name }) => name === view);
    const wanted = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    const next = wanted === undefined ? undefined : VIEWS.at(wanted % VIEWS.length);
    if (!next) return;
    event.preventDefault();
    show(next.name);
    document.getElementById(tabId(next.name))?.focus();
  };
  return (
    <div role="tablist" aria-label="Views" className={styles.list} onKeyDown={move}>
      {VIEWS.map(({ name, label, Icon }) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={tabId(name)}
          aria-selected={name === view}
          tabIndex={name === view ? 0 : -1}
          className={mergeClasses(styles.tab, name === view && styles.selected)}
          onClick={() => show(name)}
        >
          <Icon />
          {label}{" "}
          {name === "review" && toReview > 0 && (
            <span className={styles.count}>{toReview > MOST_COUNTED ? `${MOST_COUNTED}+` : toReview}</span>
          )}
        </button>
      ))}
    </div>
  );
}
