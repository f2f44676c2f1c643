import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { CheckmarkRegular } from "@fluentui/react-icons/svg/checkmark";
import { type ReactNode, useState } from "react";
import { useCommon } from "./layout.tsx";

export interface Chip {
  readonly label: string;
  readonly detail?: string;
  readonly isChosen?: boolean;
}

interface Props<T> {
  readonly label: string;
  readonly chips: readonly T[];
  readonly isBusy: boolean;
  readonly onPick: (chip: T) => void;
}

const useStyles = makeStyles({
  chips: { gap: "4px" },
  chip: {
    minWidth: 0,
    maxWidth: "100%",
    padding: "3px 9px",
    borderRadius: "12px",
    fontWeight: tokens.fontWeightRegular,
  },
});

const FIRST = 12;
const PAGE = 100;

/** Choices that take one click each. */
export function Chips<T extends Chip>({ label, chips, isBusy, onPick }: Props<T>): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  const [most, setMost] = useState(FIRST);
  // A button for the last one or two would take as much room as they do.
  const count = chips.length <= most + 2 ? chips.length : most;
  const shown = chips.filter(({ isChosen }, index) => index < count || isChosen);
  return (
    <div role="group" aria-label={label} className={mergeClasses(common.line, styles.chips)}>
      {shown.map((chip, index) => (
        <Button
          key={`${index} ${chip.label}`}
          size="small"
          className={styles.chip}
          appearance={chip.isChosen ? "primary" : "secondary"}
          icon={chip.isChosen ? <CheckmarkRegular fontSize={14} /> : null}
          aria-pressed={chip.isChosen}
          aria-description={chip.detail}
          title={chip.detail}
          disabledFocusable={isBusy}
          onClick={() => onPick(chip)}
        >
          {chip.label}
        </Button>
      ))}
      {shown.length < chips.length && (
        <Button size="small" appearance="subtle" className={styles.chip} onClick={() => setMost(most + PAGE)}>
          {chips.length - shown.length} more…
        </Button>
      )}
    </div>
  );
}
