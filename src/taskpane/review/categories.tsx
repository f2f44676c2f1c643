import { Checkbox } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { acceptSuggestions, categorize, counted, type OpenCategories, type Question } from "../../app/index.ts";
import type { CategoryChoices, CategorySuggestion, UncategorizedGroup } from "../../engine/index.ts";
import { Disclosure } from "../parts/disclosure.tsx";
import { useAction, useApp, useBookAnswer } from "../parts/hooks.ts";
import { List } from "../parts/item.tsx";
import { Pending, Section, useCommon } from "../parts/layout.tsx";
import { CategoryChooser } from "./category-chooser.tsx";
import { AcceptAll, Suggested } from "./suggestions.tsx";

const askUncategorized: Question<OpenCategories> = (worker) => worker.uncategorized();

function groupDetail({ count, accounts, payments = [] }: UncategorizedGroup): ReactNode {
  const [item, other] = new Set(payments.map(({ name }) => name));
  const lines = `${counted(count, "line")} in ${accounts.join(", ")}`;
  if (item === undefined) return lines;
  return (
    <>
      {lines} <br />
      May pay {item}
      {other && " or another"}
    </>
  );
}

/** The payees that have no category, largest total first. Each takes one click: it has a suggestion, or the first is open. */
export function Categories(): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [declined, setDeclined] = useState<readonly string[]>([]);
  const answer = useBookAnswer(askUncategorized);
  if (!answer.value) return answer.failure && <Pending answer={answer} />;
  const { groups, choices } = answer.value;
  if (groups.length === 0) return null;
  const suggestions = answer.value.suggestions.filter(({ key }) => !declined.includes(key));
  const startsOpen = (group: UncategorizedGroup): boolean => group === groups[0] && suggestions.length === 0;
  const keyOf = (group: UncategorizedGroup): string => `${startsOpen(group)} ${group.key}`;
  const accepting = (some: readonly CategorySuggestion[]): { isBusy: boolean; onAccept: () => void } => ({
    isBusy: isBusy || answer.isStale,
    onAccept: () => run(() => acceptSuggestions(app, some)),
  });
  const suggestedFor = (group: UncategorizedGroup): ReactNode => {
    const suggestion = suggestions.find(({ key }) => key === group.key);
    if (!suggestion) return null;
    const decline = (): void => setDeclined([...declined, group.key, ...suggestion.otherEnds]);
    return <Suggested suggestion={suggestion} group={group} {...accepting([suggestion])} onDecline={decline} />;
  };
  return (
    <Section title="Without a category" aside={<span className={common.quiet}>Largest first</span>}>
      <AcceptAll suggestions={suggestions} {...accepting(suggestions)} />
      <List items={groups} first={20} keyOf={keyOf}>
        {(group) => (
          <Disclosure
            title={group.name || "No description"}
            detail={groupDetail(group)}
            end={<span className={common.figure}>{`${group.total} ${group.direction}`}</span>}
            startsOpen={startsOpen(group)}
            below={suggestedFor(group)}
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
  // A rule for a customer would count the payments of later invoices twice.
  const [wantsRule, setWantsRule] = useState(group.payments === undefined);
  const target = wantsRule && text !== "" ? { text, direction } : { group: key, count };
  return (
    <>
      {examples.some((example) => example !== name) && <p className={common.quiet}>Such as {examples.join("; ")}</p>}
      <CategoryChooser
        subject={name}
        choices={choices}
        accounts={accounts}
        newType={newType}
        payments={group.payments}
        onPay={({ category, line }) => run(() => categorize(app, { category, line }))}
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
