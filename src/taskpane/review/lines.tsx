import { Button } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { canGoTo, categorize, counted, goTo, placeLabel, type Question } from "../../app/index.ts";
import type {
  CategoryChoice,
  CategoryChoices,
  CategoryTarget,
  FoundLines,
  ListedLine,
  RuleReach,
  ShownRule,
} from "../../engine/index.ts";
import { Disclosure } from "../parts/disclosure.tsx";
import { useAction, useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Picker, TextBox } from "../parts/inputs.tsx";
import { List } from "../parts/item.tsx";
import { Pending, Section, useCommon } from "../parts/layout.tsx";
import { CategoryChooser } from "./category-chooser.tsx";

/** The book's lines, latest first, to give any of them another category or to change the rule that gave it. */
export function Lines({ find = "" }: { find?: string }): ReactNode {
  const common = useCommon();
  const [search, setSearch] = useState(find);
  const answer = useBookAnswer(
    useCallback<Question<FoundLines & { choices: CategoryChoices }>>((worker) => worker.findLines(search), [search]),
  );
  if (!answer.value) return answer.failure && <Pending answer={answer} />;
  const { lines, count, choices } = answer.value;
  if (count === 0 && search === "" && !answer.isStale) return <p>This book has no bank or card lines yet.</p>;
  const shown = count > lines.length ? `Latest ${lines.length} of ${counted(count, "line")}` : counted(count, "line");
  return (
    <Section title="Change a category" aside={<span className={common.quiet}>{shown}</span>}>
      <TextBox label="Find a line by its words, category, date or amount" value={search} onChange={setSearch} />
      <List
        items={lines}
        first={20}
        keyOf={({ account, record, description }) => `${account} ${record} ${description}`}
      >
        {(line) => (
          <Disclosure
            title={line.description || "No description"}
            detail={[line.day, line.account, categoryLabel(line.category)].filter(Boolean).join(" · ")}
            end={<span className={common.figure}>{`${line.amount} ${line.direction}`}</span>}
          >
            {/* The form starts afresh once its change is in the book. */}
            <LineForm
              key={`${line.category} ${line.rule?.textsCell}`}
              line={line}
              choices={choices}
              isStale={answer.isStale}
            />
          </Disclosure>
        )}
      </List>
    </Section>
  );
}

const categoryLabel = (category: string): string =>
  category.includes("|") ? category.replaceAll(":", " ").replaceAll("|", ", ") : category || "No\u00a0category";

interface LineFormProps {
  readonly line: ListedLine;
  readonly choices: CategoryChoices;
  readonly isStale: boolean;
}

function LineForm({ line, choices, isStale }: LineFormProps): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const file = useStore(app.book.state).summary?.file;
  const [isBusy, run] = useAction();
  const [isForRule, setForRule] = useState(false);
  const [typedWords, setWords] = useState<string>();
  const { rule } = line;
  const words = typedWords ?? rule?.words ?? "";
  const target: CategoryTarget = rule && isForRule ? { rule, words: typedWords } : { line };
  const choose = (choice: CategoryChoice): void => run(() => categorize(app, { ...choice, ...target }));
  const at = rule && isForRule ? rule.at : line.at;
  return (
    <>
      {rule && (
        <>
          <p className={common.quiet}>
            From the rule {[rule.words && `“${rule.words}”`, ...rule.limits].filter(Boolean).join(", ")}, which takes{" "}
            {counted(rule.count, "line")}.
          </p>
          <Picker
            label="Change"
            value={isForRule ? "rule" : "line"}
            options={[
              { value: "line", label: "This line only" },
              { value: "rule", label: `The rule, with its ${counted(rule.count, "line")}` },
            ]}
            onChange={(value) => setForRule(value === "rule")}
          />
        </>
      )}
      {rule && isForRule && (
        <RuleWords
          rule={rule}
          words={words}
          isBusy={isBusy || isStale}
          onChange={setWords}
          onSave={() => choose({ category: rule.category })}
        />
      )}
      <CategoryChooser
        subject={line.description}
        choices={choices}
        accounts={[line.account]}
        current={line.category}
        newType={line.newType}
        payments={line.payments}
        onPay={({ category }) => run(() => categorize(app, { category, line }))}
        isBusy={isBusy || isStale}
        onChoose={choose}
      />
      {canGoTo(at, file) && (
        <div>
          <Button size="small" appearance="subtle" onClick={() => void goTo(app, at)}>
            Go to {placeLabel(at, file)}
          </Button>
        </div>
      )}
    </>
  );
}

interface RuleWordsProps {
  readonly rule: ShownRule;
  readonly words: string;
  readonly isBusy: boolean;
  readonly onChange: (words: string) => void;
  readonly onSave: () => void;
}

/** A rule's words, and what other words would do before they are saved. */
function RuleWords({ rule, words, isBusy, onChange, onSave }: RuleWordsProps): ReactNode {
  const common = useCommon();
  const ask = useCallback<Question<RuleReach | undefined>>((worker) => worker.ruleReach(rule, words), [rule, words]);
  const { value: reach, isStale } = useBookAnswer(words === rule.words ? undefined : ask);
  return (
    <>
      <TextBox
        label="The rule’s words"
        hint="Put | between several. New ones, and any in double quotes, fit whole words only."
        value={words}
        onChange={onChange}
      />
      {reach && (
        <>
          <p role="status" className={isStale ? common.stale : undefined}>
            It would take {counted(reach.count, "line")}: it gains {reach.gained} and loses {reach.lost}.
          </p>
          <Button size="small" appearance="primary" disabledFocusable={isBusy || isStale} onClick={onSave}>
            Save the words
          </Button>
        </>
      )}
    </>
  );
}
