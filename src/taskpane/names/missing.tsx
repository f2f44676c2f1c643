import { Button, makeStyles, mergeClasses, Select } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { counted, declareMissing, type Question } from "../../app/index.ts";
import type { MissingAccount, NameAnswer } from "../../engine/index.ts";
import { useAction, useApp, useBookAnswer } from "../parts/hooks.ts";
import { Pending, useCommon } from "../parts/layout.tsx";
import { TYPE_LABELS } from "../parts/type-labels.ts";

const useStyles = makeStyles({
  row: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 132px", alignItems: "center", gap: "8px" },
  words: { display: "flex", flexDirection: "column" },
});

const askMissing: Question<readonly MissingAccount[]> = (worker) => worker.missingAccounts();

const labelOf = (answer: NameAnswer): string =>
  "sameAs" in answer
    ? `Is ${answer.sameAs}`
    : ((TYPE_LABELS as Readonly<Record<string, string>>)[answer.type] ?? answer.type);

export function MissingAccounts({ onDone }: { onDone: () => void }): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const missing = useBookAnswer(askMissing);
  const [chosen, setChosen] = useState<ReadonlyMap<string, NameAnswer>>(new Map());
  const [isBusy, run] = useAction();
  if (!missing.value) return <Pending answer={missing} />;
  if (missing.value.length === 0)
    return <p>Nothing tells what kind of account these names are. Each problem says what to do.</p>;
  const answers = missing.value.map(({ name, guess }) => [name, chosen.get(name) ?? guess] as const);
  const slips = answers.filter(([, answer]) => "sameAs" in answer).length;
  const actions = [
    ...(answers.length > slips ? [`declare ${counted(answers.length - slips, "name")}`] : []),
    ...(slips > 0 ? [`correct ${counted(slips, "slip")}`] : []),
  ];
  return (
    <div className={common.stack}>
      <ul aria-label="Names that are not declared" className={common.card} style={{ margin: 0, padding: 0 }}>
        {missing.value.map(({ name, types, like, guess, records, total, isDoubtful }) => {
          const options: NameAnswer[] = [...like.map((sameAs) => ({ sameAs })), ...types.map((type) => ({ type }))];
          return (
            <li key={name} className={mergeClasses(common.dense, styles.row)}>
              <span className={styles.words}>
                <span className={common.strong}>{name}</span>
                <span className={common.quiet}>
                  {[counted(records, "record"), total, isDoubtful && "check this one"].filter(Boolean).join(" · ")}
                </span>
              </span>
              <Select
                size="small"
                aria-label={`What ${name} is`}
                select={{ style: { minWidth: 0 } }}
                value={JSON.stringify(chosen.get(name) ?? guess)}
                onChange={({ target }) => setChosen(new Map(chosen).set(name, options[target.selectedIndex] ?? guess))}
              >
                {options.map((option) => (
                  <option key={JSON.stringify(option)} value={JSON.stringify(option)}>
                    {labelOf(option)}
                  </option>
                ))}
              </Select>
            </li>
          );
        })}
      </ul>
      <Button
        appearance="primary"
        disabledFocusable={isBusy || missing.isStale}
        onClick={() => run(async () => (await declareMissing(app, answers)) && onDone())}
      >
        {actions.join(" and ").replace(/^./, (first) => first.toUpperCase())}
      </Button>
    </div>
  );
}
