import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { canGoTo, categorize, counted, goTo, placeLabel, type Question } from "../../app/index.ts";
import type { Option, UncategorizedGroup } from "../../engine/index.ts";
import { Chips } from "../parts/chips.tsx";
import { Disclosure } from "../parts/disclosure.tsx";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { List } from "../parts/item.tsx";
import { Pending, Section, useCommon } from "../parts/layout.tsx";

const askUncategorized: Question<{ groups: readonly UncategorizedGroup[]; categories: readonly Option[] }> = (worker) =>
  worker.uncategorized();

/** The descriptions that have no category, largest total first. The first one is open, so each takes one click. */
export function Categories(): ReactNode {
  const common = useCommon();
  const answer = useBookAnswer(askUncategorized);
  if (!answer.value) return answer.failure && <Pending answer={answer} />;
  const { groups, categories } = answer.value;
  if (groups.length === 0) return null;
  const keyOf = (group: UncategorizedGroup): string => `${group === groups[0]} ${group.direction} ${group.text}`;
  return (
    <Section title="Without a category" aside={<span className={common.quiet}>Largest first</span>}>
      <List items={groups} first={20} keyOf={keyOf}>
        {(group, index) => (
          <Disclosure
            title={group.text || group.examples[0] || "No description"}
            detail={`${counted(group.count, "line")} in ${group.accounts.join(", ")}`}
            end={<span className={common.figure}>{`${group.total} ${group.direction}`}</span>}
            startsOpen={index === 0}
          >
            {group.text === "" ? (
              <ByHand group={group} />
            ) : (
              <Chooser group={group} categories={categories} isStale={answer.isStale} />
            )}
          </Disclosure>
        )}
      </List>
    </Section>
  );
}

function ByHand({ group: { at } }: { group: UncategorizedGroup }): ReactNode {
  const app = useApp();
  const file = useStore(app.book.state).summary?.file;
  return (
    <>
      <p>A rule cannot tell these lines from others. Type a Category in their rows.</p>
      {at && canGoTo(at, file) && (
        <Button size="small" onClick={() => void goTo(app, at)}>
          Go to {placeLabel(at, file)}
        </Button>
      )}
    </>
  );
}

interface ChooserProps {
  readonly group: UncategorizedGroup;
  readonly categories: readonly Option[];
  readonly isStale: boolean;
}

function Chooser({ group: { text, direction, examples, accounts }, categories, isStale }: ChooserProps): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const [isBusy, run] = useAction();
  const [typed, setTyped] = useState("");
  const wanted = typed.trim();
  const choose = (category: string): void => run(() => categorize(app, { text, category, direction }));
  const chips = categories
    .filter(({ value }) => accounts.some((account) => account !== value))
    .filter(({ value }) => value.toLowerCase().includes(wanted.toLowerCase()))
    .map(({ value, detail }) => ({ label: value, detail }));
  const isKnown = chips.some(({ label }) => label.toLowerCase() === wanted.toLowerCase());
  return (
    <>
      {examples.some((example) => example !== text) && <p className={common.quiet}>Such as {examples.join("; ")}</p>}
      <Chips
        label={`Category for ${text}`}
        chips={chips}
        isBusy={isBusy || isStale}
        onPick={({ label }) => choose(label)}
      />
      <Field label="Find a category, or name a new one" size="small">
        <Input
          value={typed}
          onChange={(_, { value }) => setTyped(value)}
          onKeyDown={({ key }) => key === "Enter" && wanted !== "" && !isBusy && choose(wanted)}
        />
      </Field>
      {wanted !== "" && !isKnown && (
        <Button size="small" disabledFocusable={isBusy} onClick={() => choose(wanted)}>
          Make the category {wanted}
        </Button>
      )}
    </>
  );
}
