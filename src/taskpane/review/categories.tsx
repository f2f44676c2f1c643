import { Checkbox } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { categorize, counted, type Question } from "../../app/index.ts";
import type { CategoryChoices, UncategorizedGroup } from "../../engine/index.ts";
import { Disclosure } from "../parts/disclosure.tsx";
import { useAction, useApp, useBookAnswer } from "../parts/hooks.ts";
import { List } from "../parts/item.tsx";
import { Pending, Section, useCommon } from "../parts/layout.tsx";
import { CategoryChooser } from "./category-chooser.tsx";

const askUncategorized: Question<{ groups: readonly UncategorizedGroup[]; choices: CategoryChoices }> = (worker) =>
  worker.uncategorized();

/** The payees that have no category, largest total first. The first one is open, so each takes one click. */
export function Categories(): ReactNode {
  const common = useCommon();
  const answer = useBookAnswer(askUncategorized);
  if (!answer.value) return answer.failure && <Pending answer={answer} />;
  const { groups, choices } = answer.value;
  if (groups.length === 0) return null;
  const keyOf = (group: UncategorizedGroup): string => `${group === groups[0]} ${group.key}`;
  return (
    <Section title="Without a category" aside={<span className={common.quiet}>Largest first</span>}>
      <List items={groups} first={20} keyOf={keyOf}>
        {(group, index) => (
          <Disclosure
            title={group.name || "No description"}
            detail={`${counted(group.count, "line")} in ${group.accounts.join(", ")}`}
            end={<span className={common.figure}>{`${group.total} ${group.direction}`}</span>}
            startsOpen={index === 0}
          >
            <GroupForm group={group} choices={choices} isStale={answer.isStale} />
          </Disclosure>
        )}
      </List>
      {choices.arePlainWords && (
        <p className={common.quiet}>
          This book’s categories are words without accounts, so its report has no income statement or balance sheet.
        </p>
      )}
    </Section>
  );
}

interface GroupFormProps {
  readonly group: UncategorizedGroup;
  readonly choices: CategoryChoices;
  readonly isStale: boolean;
}

function GroupForm({ group, choices, isStale }: GroupFormProps): ReactNode {
  const { key, name, text, count, direction, examples, accounts, newType } = group;
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [wantsRule, setWantsRule] = useState(true);
  const target = wantsRule && text !== "" ? { text, direction } : { group: key, count };
  return (
    <>
      {examples.some((example) => example !== name) && <p className={common.quiet}>Such as {examples.join("; ")}</p>}
      <CategoryChooser
        subject={name}
        choices={choices}
        accounts={accounts}
        newType={newType}
        isBusy={isBusy || isStale}
        onChoose={(choice) => run(() => categorize(app, { ...choice, ...target }))}
      />
      {text === "" ? (
        <p className={common.quiet}>
          Only {count === 1 ? "this line gets" : "these lines get"} it: no lasting words would make a safe rule.
        </p>
      ) : (
        <Checkbox
          checked={wantsRule}
          onChange={(_, { checked }) => setWantsRule(checked === true)}
          style={{ margin: "-4px -8px" }}
          label={
            <span className={common.quiet}>
              Make a rule for “{text}”. It takes {counted(count, "line")} now, and later ones too.
            </span>
          }
        />
      )}
    </>
  );
}
