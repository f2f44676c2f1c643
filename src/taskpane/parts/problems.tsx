import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { CheckmarkRegular } from "@fluentui/react-icons/svg/checkmark";
import { LightbulbFilamentRegular } from "@fluentui/react-icons/svg/lightbulb-filament";
import type { ReactNode } from "react";
import { applyFix, canApply, canGoTo, goTo, placeLabel } from "../../app/index.ts";
import type { Fix, Problem } from "../../engine/index.ts";
import { useAction, useApp, useStore } from "./hooks.ts";
import { Item, List } from "./item.tsx";
import { ToneIcon } from "./tone.tsx";

const useStyles = makeStyles({
  fix: { display: "flex", flexWrap: "wrap", gap: "4px", padding: "0 10px 8px 34px" },
  fixButton: { textAlign: "left", fontWeight: tokens.fontWeightSemibold },
});

interface Props {
  readonly problems: readonly Problem[];
  /** How many are drawn at first. */
  readonly first?: number;
}

/** A click on a problem selects its cell. */
export function ProblemList({ problems, first }: Props): ReactNode {
  const app = useApp();
  // While the book is stale rows may have moved, so a fix must wait.
  const { summary, isStale } = useStore(app.book.state);
  const file = summary?.file;
  return (
    <List items={problems} first={first}>
      {({ severity, message, at, ...offers }) => (
        <>
          <Item
            icon={<ToneIcon tone={severity} label />}
            title={message}
            detail={placeLabel(at, file)}
            onClick={canGoTo(at, file) ? () => void goTo(app, at) : undefined}
          />
          {file !== undefined && <Offers {...offers} file={file} isStale={isStale} />}
        </>
      )}
    </List>
  );
}

type OffersProps = Pick<Problem, "fix" | "choices" | "accept"> & { readonly file: string; readonly isStale: boolean };

function Offers({ fix, choices = [], accept, file, isStale }: OffersProps): ReactNode {
  const [app, styles] = [useApp(), useStyles()];
  const [isBusy, run] = useAction();
  const fixes = (fix ? [fix] : choices).filter((each) => canApply(each, file));
  if (fixes.length === 0 && !accept) return null;
  const shared = { size: "small", disabledFocusable: isBusy || isStale } as const;
  // An `accepted` row holds for the whole book, so the open workbook can take it for any of the others.
  const inOpenWorkbook = ({ edits, label }: Fix): Fix => ({
    label,
    edits: edits.map((edit) => ({ ...edit, at: { ...edit.at, file } })),
  });
  return (
    <div className={styles.fix}>
      {fixes.map((each) => (
        <Button
          key={each.label}
          {...shared}
          icon={fix && <LightbulbFilamentRegular />}
          className={styles.fixButton}
          onClick={() => run(() => applyFix(app, each))}
        >
          {each.label}
        </Button>
      ))}
      {accept && (
        <Button
          {...shared}
          appearance="subtle"
          icon={<CheckmarkRegular />}
          onClick={() => run(() => applyFix(app, inOpenWorkbook(accept)))}
        >
          {accept.label}
        </Button>
      )}
    </div>
  );
}
