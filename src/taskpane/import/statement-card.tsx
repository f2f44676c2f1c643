import { Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons/svg/dismiss";
import type { ReactNode } from "react";
import { counted, type ShownFile } from "../../app/index.ts";
import type { Problem, StatementChoices } from "../../engine/index.ts";
import { Disclosure } from "../parts/disclosure.tsx";
import { TextBox } from "../parts/inputs.tsx";
import { Item, List } from "../parts/item.tsx";
import { useCommon } from "../parts/layout.tsx";
import { ProblemList } from "../parts/problems.tsx";
import {
  AccountQuestion,
  BalanceQuestion,
  type FileRequest,
  IntoForm,
  ReadingQuestion,
  DoubtQuestion,
  withAccount,
} from "./questions.tsx";
import { ReadingForm } from "./reading-form.tsx";

const useStyles = makeStyles({
  totals: { display: "grid", gridTemplateColumns: "1fr 1fr", gap: "8px" },
  total: { fontSize: "16px", lineHeight: "22px", fontVariantNumeric: "tabular-nums" },
});

interface Props {
  readonly file: ShownFile;
  readonly request: FileRequest;
  readonly accounts: readonly string[];
  readonly onChange: (request: FileRequest) => void;
  readonly onRemove: () => void;
}

const FIRST_LINES = 5;

export function StatementCard({ file, request, accounts, onChange, onRemove }: Props): ReactNode {
  const common = useCommon();
  const { path, reading, kind, intoQuestion, accountQuestion, questions, doubts } = file;
  const choose = (choices: StatementChoices): void => {
    const columns = choices.columns && { columns: { ...request.choices?.columns, ...choices.columns } };
    onChange({ ...request, choices: { ...request.choices, ...choices, ...columns } });
  };
  // A question says the same as its problem does, and can be answered.
  const isAsked = ({ code, message }: Problem): boolean =>
    (questions.length > 0 && code === "ambiguous-statement") ||
    doubts.some(({ question }) => question === message) ||
    message === accountQuestion?.text;
  const hasFigures = !file.isOpen || file.lineCount > 0;
  return (
    <section aria-label={path} className={common.stack}>
      <Heading path={path} onRemove={onRemove} />
      {reading && (
        <TextBox
          label="Account"
          hint={accountHint(file)}
          value={request.account ?? file.account}
          suggestions={accounts}
          onChange={(account) => onChange(withAccount(request, account || undefined))}
        />
      )}
      <AccountQuestion file={file} request={request} onChange={onChange} />
      <ProblemList problems={intoQuestion ? [] : file.problems.filter((problem) => !isAsked(problem))} first={3} />
      {questions.map((question) => (
        <ReadingQuestion key={question.what} {...question} endsIn={request.choices?.endsIn} onChoose={choose} />
      ))}
      {intoQuestion && <IntoForm fields={intoQuestion.fields} onAnswer={(into) => onChange({ ...request, into })} />}
      {reading && hasFigures && <Totals file={file} />}
      {hasFigures && doubts.map((doubt) => <DoubtQuestion key={doubt.what} {...doubt} onChoose={choose} />)}
      <BalanceQuestion file={file} request={request} onChange={onChange} />
      {reading && (
        <div className={common.card}>
          {hasFigures && <Lines file={file} />}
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

function accountHint({ isOpen, isNewAccount, kind, accountReason }: ShownFile): string | undefined {
  if (isOpen) return accountReason;
  if (!isNewAccount) return accountReason ?? "Already in your book.";
  return `${accountReason ?? ""} A new ${kind.toLowerCase()} account will be made.`.trim();
}

function Totals({ file: { moneyIn, moneyOut, fees, currency } }: { file: ShownFile }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  return (
    <>
      <dl className={styles.totals}>
        {Object.entries({ "Money in": moneyIn, "Money out": moneyOut }).map(([label, total]) => (
          <div key={label} className={common.well}>
            <dt className={common.quiet}>{currency ? `${label}, ${currency}` : label}</dt>
            <dd className={mergeClasses(common.strong, styles.total)}>{total}</dd>
          </div>
        ))}
      </dl>
      {fees && <p className={common.quiet}>These amounts are after {fees} in fees. Each line keeps its fee.</p>}
    </>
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
