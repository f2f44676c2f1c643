import { makeStyles, mergeClasses, Select } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { counted, formatAmount, parseDecimal } from "../../app/index.ts";
import type { BuiltInName, ShownAccount } from "../../engine/index.ts";
import { useCommon } from "../parts/layout.tsx";
import { TYPE_LABELS } from "../parts/type-labels.ts";

const useStyles = makeStyles({
  row: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", gap: "2px 8px" },
  type: { justifySelf: "end" },
});

interface Props {
  readonly accounts: readonly ShownAccount[];
  /** Corrections, which show at once although their figures come later. */
  readonly chosen: ReadonlyMap<string, BuiltInName>;
  readonly onCorrect: (name: string, type: BuiltInName) => void;
}

export function MovedAccounts({ accounts, chosen, onCorrect }: Props): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  // A row keeps its place when its type is corrected, so that it stays under the pointer.
  const [order] = useState(() => new Map(accounts.map(({ name }, index) => [name, index])));
  const inOrder = accounts.toSorted((a, b) => (order.get(a.name) ?? order.size) - (order.get(b.name) ?? order.size));
  return (
    <ul aria-label="Accounts and categories" className={common.card} style={{ margin: 0, padding: 0 }}>
      {inOrder.map(({ name, group, type, isGuessed, entries, closing }) => (
        <li key={name} className={mergeClasses(common.dense, styles.row)}>
          <span className={common.strong}>{name}</span>
          <span className={common.figure}>{formatAmount(parseDecimal(closing) ?? 0n)}</span>
          <span className={common.quiet}>
            {[group, counted(entries, "entry", "entries"), isGuessed && "type guessed"].filter(Boolean).join(" · ")}
          </span>
          <Select
            size="small"
            className={styles.type}
            aria-label={`Type of ${name}`}
            value={chosen.get(name) ?? type}
            onChange={(_, { value }) => onCorrect(name, value as BuiltInName)}
          >
            {Object.entries(TYPE_LABELS).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        </li>
      ))}
    </ul>
  );
}
