import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons/svg/dismiss";
import { LightbulbFilamentRegular } from "@fluentui/react-icons/svg/lightbulb-filament";
import type { ReactNode } from "react";
import { counted } from "../../app/index.ts";
import type { CategorySuggestion, UncategorizedGroup } from "../../engine/index.ts";
import { useCommon } from "../parts/layout.tsx";

const useStyles = makeStyles({
  suggestion: {
    margin: "0 10px 8px",
    padding: "5px 4px 6px 8px",
    border: `1px dashed ${tokens.colorNeutralStrokeAccessible}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  head: { flexWrap: "nowrap", gap: "2px" },
  accept: { minWidth: 0 },
});

interface AcceptAllProps {
  readonly suggestions: readonly CategorySuggestion[];
  readonly isBusy: boolean;
  readonly onAccept: () => void;
}

export function AcceptAll({ suggestions, isBusy, onAccept }: AcceptAllProps): ReactNode {
  const common = useCommon();
  if (suggestions.length < 2) return null;
  const lines = suggestions.reduce((total, { count }) => total + count, 0);
  return (
    <>
      <Button appearance="primary" icon={<LightbulbFilamentRegular />} disabledFocusable={isBusy} onClick={onAccept}>
        Accept all {suggestions.length} suggestions
      </Button>
      <p className={common.quiet}>
        They are for {counted(lines, "line")}, and count only once you accept them. They are worked out on this
        computer.
      </p>
    </>
  );
}

interface SuggestedProps {
  readonly suggestion: CategorySuggestion;
  readonly group: UncategorizedGroup;
  readonly isBusy: boolean;
  readonly onAccept: () => void;
  readonly onDecline: () => void;
}

export function Suggested({ suggestion, group, isBusy, onAccept, onDecline }: SuggestedProps): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  const { label, reason, count, ruleWords } = suggestion;
  const about = `${label} for ${group.name || "the lines without a description"}`;
  return (
    <div className={styles.suggestion}>
      <div className={mergeClasses(common.line, styles.head)}>
        <p className={common.grow}>
          <span className={common.quiet}>Suggested:</span> <span className={common.strong}>{label}</span>
        </p>
        <Button
          size="small"
          className={styles.accept}
          aria-label={`Accept ${about}`}
          disabledFocusable={isBusy}
          onClick={onAccept}
        >
          Accept
        </Button>
        <Button
          size="small"
          appearance="subtle"
          icon={<DismissRegular />}
          aria-label={`Not ${about}`}
          title="Not this"
          onClick={onDecline}
        />
      </div>
      <p className={common.quiet}>
        {reason} {count < group.count && `It is for ${count} of these ${group.count} lines. `}
        {ruleWords !== "" && `Later lines ${ruleWords === group.name ? "" : `with “${ruleWords}” `}get it too.`}
      </p>
    </div>
  );
}
