import { Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons/svg/dismiss";
import { type ReactNode, useState } from "react";
import { counted, type ShownFile } from "../../app/index.ts";
import type { ImportRequest, OpenChoice, StatementChoices } from "../../engine/index.ts";
import { Disclosure } from "../parts/disclosure.tsx";
import { Picker, TextBox } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { Remark, useCommon } from "../parts/layout.tsx";
import { ProblemList } from "../parts/problems.tsx";
import { ReadingForm } from "./reading-form.tsx";

const useStyles = makeStyles({
  totals: { display: "grid", gridTemplateColumns: "1fr 1fr", gap: "8px" },
  total: { fontSize: "16px", lineHeight: "22px", fontVariantNumeric: "tabular-nums" },
});

interface Props {
  readonly file: ShownFile;
  readonly request: ImportRequest;
  readonly accounts: readonly string[];
  readonly onChange: (request: ImportRequest) => void;
  readonly onRemove: () => void;
}

const FIRST_LINES = 5;

export function StatementCard({ file, request, accounts, onChange, onRemove }: Props): ReactNode {
  const common = useCommon();
  const { path, reading, kind, needsAccount, intoQuestion } = file;
  const choose = (choices: StatementChoices): void => {
    const columns = choices.columns && { columns: { ...request.choices?.columns, ...choices.columns } };
    onChange({ ...request, choices: { ...request.choices, ...choices, ...columns } });
  };
  const questions = reading?.open ?? [];
  // A question says the same as its problem does, and can be answered.
  const problems = file.problems.filter(
    ({ code }) => !intoQuestion && (questions.length === 0 || code !== "ambiguous-statement"),
  );
  return (
    <section aria-label={path} className={common.stack}>
      <Heading path={path} onRemove={onRemove} />
      {reading && (
        <TextBox
          label="Account"
          hint={accountHint(file)}
          value={request.account ?? file.account}
          suggestions={accounts}
          onChange={(account) => onChange({ ...request, account: account || undefined, into: undefined })}
        />
      )}
      <ProblemList problems={problems} first={3} />
      {needsAccount && request.account === undefined && (
        <Button onClick={() => onChange({ ...request, account: file.account })}>
          Yes, it belongs in {file.account}
        </Button>
      )}
      {questions.map((question) => (
        <Question key={question.what} {...question} onChoose={choose} />
      ))}
      {intoQuestion && <IntoForm fields={intoQuestion.fields} onAnswer={(into) => onChange({ ...request, into })} />}
      {reading && !file.isOpen && <Totals file={file} />}
      {reading && (
        <div className={common.card}>
          {!file.isOpen && <Lines file={file} />}
          <Disclosure
            title="How it was read"
            detail={reading.map ? `By the map ${reading.map}` : (reading.layout ?? "Worked out from its content")}
          >
            <ReadingForm reading={reading} kind={kind} onChoose={choose} />
          </Disclosure>
        </div>
      )}
    </section>
  );
}

function Heading({ path, onRemove }: { path: string; onRemove: () => void }): ReactNode {
  const common = useCommon();
  return (
    <div className={common.line}>
      <h2 className={mergeClasses(common.strong, common.grow)} style={{ fontSize: "14px" }}>
        {path}
      </h2>
      <Button
        size="small"
        appearance="subtle"
        icon={<DismissRegular />}
        aria-label={`Remove ${path}`}
        title="Remove"
        onClick={onRemove}
      />
    </div>
  );
}

function accountHint({ isOpen, isNewAccount, kind }: ShownFile): string | undefined {
  if (isOpen) return undefined;
  return isNewAccount ? `A new ${kind.toLowerCase()} account will be made.` : "Already in your book.";
}

interface QuestionProps extends OpenChoice {
  readonly onChoose: (choices: StatementChoices) => void;
}

function Question({ question, options, onChoose }: QuestionProps): ReactNode {
  return (
    <Remark tone="warning">
      <p>{question}</p>
      {options.map(({ label, choices }) => (
        <Button key={label} size="small" onClick={() => onChoose(choices)}>
          {label}
        </Button>
      ))}
    </Remark>
  );
}

function Totals({ file: { moneyIn, moneyOut, currency } }: { file: ShownFile }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <dl className={styles.totals}>
      {Object.entries({ "Money in": moneyIn, "Money out": moneyOut }).map(([label, total]) => (
        <div key={label} className={common.well}>
          <dt className={common.quiet}>{currency ? `${label}, ${currency}` : label}</dt>
          <dd className={mergeClasses(common.strong, styles.total)}>{total}</dd>
        </div>
      ))}
    </dl>
  );
}

function Lines({ file: { lines, lineCount, period, skipped, skippedCount } }: { file: ShownFile }): ReactNode {
  const common = useCommon();
  const rest = (shown: number, all: number): ReactNode =>
    all > shown && <p className={common.quiet}>Only the first {counted(shown, "line")} can be listed here.</p>;
  return (
    <>
      {lineCount === 0 ? (
        <Item title="No new lines" />
      ) : (
        <Disclosure title={counted(lineCount, "new line")} detail={period} startsOpen>
          <List items={lines} first={FIRST_LINES}>
            {({ date, description, amount }) => (
              <Item title={description} detail={date} end={<span className={common.figure}>{amount}</span>} />
            )}
          </List>
          {rest(lines.length, lineCount)}
        </Disclosure>
      )}
      {skippedCount > 0 && (
        <Disclosure
          title={`${counted(skippedCount, "line")} skipped`}
          detail={[...new Set(skipped.map(({ reason }) => reason))].join("; ")}
        >
          <List items={skipped} first={FIRST_LINES}>
            {({ line, reason, text }) => <Item title={text} detail={`Line ${line}: ${reason}`} />}
          </List>
          {rest(skipped.length, skippedCount)}
        </Disclosure>
      )}
    </>
  );
}

interface IntoProps {
  readonly fields: readonly string[];
  readonly onAnswer: (into: ImportRequest["into"]) => void;
}

function IntoForm({ fields, onAnswer }: IntoProps): ReactNode {
  const [into, setInto] = useState({ plus: "", minus: "" });
  const change = (changed: typeof into): void => {
    setInto(changed);
    if (changed.plus && changed.minus) onAnswer(changed);
  };
  return (
    <Remark tone="warning">
      <p>This account has no Plus and Minus. Which of its fields take the money?</p>
      <Picker
        label="Field for money in"
        value={into.plus}
        options={fields}
        onChange={(plus) => change({ ...into, plus })}
      />
      <Picker
        label="Field for money out"
        value={into.minus}
        options={fields}
        onChange={(minus) => change({ ...into, minus })}
      />
    </Remark>
  );
}
