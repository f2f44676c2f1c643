import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { cellName, columnName, fillCell, goTo, type SelectedCells } from "../../app/index.ts";
import type { CellHelp, Choice, Problem, RowHelp } from "../../engine/index.ts";
import { Chips } from "../parts/chips.tsx";
import { useAction, useApp } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "minmax(0, 2fr) minmax(0, 3fr)", gap: "8px" },
  label: { color: tokens.colorNeutralForeground2 },
  current: { backgroundColor: tokens.colorNeutralBackground3 },
  assistance: { gap: "6px", padding: "2px 10px 8px 38px" },
});

interface Props {
  readonly selected: SelectedCells;
  readonly help: RowHelp;
  /** More for the selected cell, from the book's records. */
  readonly choices: readonly Choice[];
  readonly problems: readonly Problem[];
}

const LONGEST_TEXT = 200;

/** Each cell with its meaning. A click selects one, and the selected one shows its choices. */
export function Cells({ selected, help, choices, problems }: Props): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const problemAt = (column: number): Problem | undefined =>
    problems.find(({ at }) => "column" in at && at.column === column);
  return (
    <List items={help.cells} keyOf={({ column }) => `${selected.row} ${column}`}>
      {(cell) => {
        const { column, label, text, isMissing } = cell;
        const [isCurrent, problem] = [column === selected.column, problemAt(column)];
        return (
          <div
            className={mergeClasses(isCurrent && styles.current)}
            aria-current={isCurrent || undefined}
            ref={isCurrent && problems.length === 0 && column > 0 ? reveal : undefined}
          >
            <Item
              className={common.dense}
              icon={<ColumnBadge column={column} isCurrent={isCurrent} />}
              title={
                <span className={styles.pair}>
                  <span className={styles.label}>{label}</span>{" "}
                  <span className={mergeClasses(text === "" ? common.stale : common.strong)}>
                    {text === "" ? isMissing && "to fill in" : wrappable(text)}{" "}
                    {problem && <ToneIcon tone={problem.severity} label />}
                  </span>
                </span>
              }
              onClick={() => void goTo(app, { sheet: selected.tab.name, row: selected.row, column })}
            />
            {isCurrent && <Assistance selected={selected} cell={cell} choices={[...help.choices, ...choices]} />}
          </div>
        );
      }}
    </List>
  );
}

/** A long declaration or link breaks after a `|`, not in the middle of a name. */
function wrappable(text: string): ReactNode {
  const parts = (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text).split("|");
  return parts.flatMap((part, index) => (index === 0 ? [part] : ["|", <wbr key={index} />, part]));
}

/** In a low pane, the selected cell's choices would be out of sight. A problem at the top matters more. */
const reveal = (element: HTMLElement | null): void => {
  const panel = element?.closest("[data-view]");
  if (!element || !panel) return;
  const [cell, view] = [element.getBoundingClientRect(), panel.getBoundingClientRect()];
  // `scrollIntoView` would scroll Excel's own page too.
  panel.scrollBy(0, Math.min(Math.max(cell.bottom - view.bottom, 0), cell.top - view.top));
};

interface AssistanceProps extends Pick<Props, "selected" | "choices"> {
  readonly cell: CellHelp;
}

function Assistance({ selected, cell, choices }: AssistanceProps): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  if (!cell.hint && choices.length === 0) return null;
  return (
    <div className={mergeClasses(common.stack, styles.assistance)}>
      {cell.hint && <p className={common.quiet}>{cell.hint}</p>}
      {choices.length > 0 && <Choices selected={selected} choices={choices} />}
    </div>
  );
}

/** What the selected cell can hold. A click fills it. */
export function Choices({ selected, choices }: Pick<Props, "selected" | "choices">): ReactNode {
  const app = useApp();
  const [isBusy, run] = useAction();
  return (
    <Chips
      label={`Choices for ${cellName(selected.row, selected.column)}`}
      chips={choices}
      isBusy={isBusy}
      onPick={({ value }) => run(() => fillCell(app, selected, value))}
    />
  );
}

const useBadgeStyles = makeStyles({
  badge: {
    minWidth: "20px",
    padding: "0 3px",
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: `inset 0 0 0 1px ${tokens.colorNeutralStroke2}`,
    color: tokens.colorNeutralForeground2,
    fontSize: "11px",
    lineHeight: "17px",
    textAlign: "center",
  },
  current: {
    boxShadow: `inset 0 0 0 2px ${tokens.colorCompoundBrandStroke}`,
    color: tokens.colorNeutralForeground1,
    fontWeight: tokens.fontWeightBold,
  },
});

/** A column's letter, as over Excel's grid. */
function ColumnBadge({ column, isCurrent }: { column: number; isCurrent?: boolean }): ReactNode {
  const styles = useBadgeStyles();
  return <span className={mergeClasses(styles.badge, isCurrent && styles.current)}>{columnName(column)}</span>;
}
