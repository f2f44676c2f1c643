import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { WrenchRegular } from "@fluentui/react-icons/svg/wrench";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { useApp, useStore } from "../parts/hooks.ts";
import { useNavigation, type ViewName } from "./navigation.ts";
import { type PaneView, VIEWS } from "./views.tsx";

const useStyles = makeStyles({
  list: {
    display: "flex",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  tab: {
    position: "relative",
    flex: "1 1 0",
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
  tool: { flexDirection: "row", justifyContent: "center", gap: "4px", fontSize: "12px", "& svg": { fontSize: "16px" } },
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

type ShownTab = Pick<PaneView, "name" | "label" | "Icon">;

const TOOLS = VIEWS.filter(({ isTool }) => isTool);

/** The tools share one tab, which leads to the one that was last used and opens a row for them all. */
export function Tabs(): ReactNode {
  const { view } = useNavigation();
  const [lastTool, setLastTool] = useState<ViewName>("row");
  const isInTools = TOOLS.some(({ name }) => name === view);
  if (isInTools && view !== lastTool) setLastTool(view);
  const tabs = VIEWS.flatMap((each): ShownTab[] =>
    each === TOOLS[0] ? [{ name: lastTool, label: "Tools", Icon: WrenchRegular }] : each.isTool ? [] : [each],
  );
  return (
    <>
      <TabRow label="Views" tabs={tabs} />
      {isInTools && <TabRow label="Tools" tabs={TOOLS} isSecond />}
    </>
  );
}

interface TabRowProps {
  readonly label: string;
  readonly tabs: readonly ShownTab[];
  readonly isSecond?: boolean;
}

/** Fluent's own TabList brings a focus library that would be a tenth of the first load. */
function TabRow({ label: title, tabs, isSecond }: TabRowProps): ReactNode {
  const [{ view, show }, styles] = [useNavigation(), useStyles()];
  const toReview = useStore(useApp().book.state).summary?.toReview ?? 0;
  const move = (event: KeyboardEvent): void => {
    const index = tabs.findIndex(({ name }) => name === view);
    const wanted = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    const next = wanted === undefined ? undefined : tabs.at(wanted % tabs.length);
    if (!next) return;
    event.preventDefault();
    show(next.name);
    event.currentTarget.querySelectorAll("button")[tabs.indexOf(next)]?.focus();
  };
  return (
    <div role="tablist" aria-label={title} className={styles.list} onKeyDown={move}>
      {tabs.map(({ name, label, Icon }) => (
        <button
          key={label}
          type="button"
          role="tab"
          aria-selected={name === view}
          tabIndex={name === view ? 0 : -1}
          className={mergeClasses(styles.tab, isSecond && styles.tool, name === view && styles.selected)}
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
