import { mergeClasses } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { BookSummary } from "../../app/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { Item, List } from "../parts/item.tsx";
import { Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

export function Balances({
  summary: { balances, counts },
  isStale,
}: {
  summary: BookSummary;
  isStale: boolean;
}): ReactNode {
  const [{ explain }, common] = [useNavigation(), useCommon()];
  if (balances.length === 0) return null;
  const hint = <span className={common.quiet}>{isStale ? "Updating…" : "Click one to explain it"}</span>;
  return (
    <Section title="Closing balances" aside={hint}>
      {counts.error > 0 && <p className={common.quiet}>They may be wrong until each error is put right.</p>}
      <List items={balances} keyOf={({ account, field }) => `${account} ${field}`}>
        {({ account, field, value, isDoubtful, handle }) => (
          <Item
            title={
              <>
                {account} {field !== "Balance" && <span className={common.quiet}>{field}</span>}
              </>
            }
            end={
              <>
                {isDoubtful && <ToneIcon tone="warning" label="An error touches it" />}
                <span className={mergeClasses(common.figure, isStale && common.stale)}>{value}</span>
              </>
            }
            onClick={handle && (() => explain(handle))}
          />
        )}
      </List>
    </Section>
  );
}
