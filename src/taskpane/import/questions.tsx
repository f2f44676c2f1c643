import { Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useId, useState } from "react";
import type { ShownFile, ShownQuestion } from "../../app/index.ts";
import type { ImportRequest, StatementChoices } from "../../engine/index.ts";
import { Picker, TextBox } from "../parts/inputs.tsx";
import { Remark, useCommon } from "../parts/layout.tsx";

const useStyles = makeStyles({
  answer: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "4px" },
  examples: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: "4px",
    fontSize: "12px",
    lineHeight: "16px",
  },
  example: { display: "flex", flexWrap: "wrap", justifyContent: "space-between", columnGap: "8px" },
  words: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
});

/** A file, with what the user has said about it. */
export interface FileRequest extends ImportRequest {
  /** The balance was asked for, and the user said "Later". */
  readonly isPostponed?: boolean;
}

/** Answers about one account do not hold for another. */
export const withAccount = (request: FileRequest, account: string | undefined): FileRequest => ({
  ...request,
  account,
  into: undefined,
  isConfirmed: undefined,
});

export const awaitsBalance = ({ balanceQuestion }: ShownFile, { closing, isPostponed }: FileRequest): boolean =>
  balanceQuestion !== undefined && closing === undefined && !isPostponed;

interface FileProps {
  readonly file: ShownFile;
  readonly request: FileRequest;
  readonly onChange: (request: FileRequest) => void;
}

export function AccountQuestion({ file, request, onChange }: FileProps): ReactNode {
  const common = useCommon();
  const { account, accountQuestion, needsAccount, isNewAccount } = file;
  const confirm = (): void => onChange({ ...request, account, isConfirmed: true });
  if (!accountQuestion) {
    return (
      needsAccount && request.account === undefined && <Button onClick={confirm}>Yes, it belongs in {account}</Button>
    );
  }
  const { text, other } = accountQuestion;
  return (
    <Remark tone="warning">
      <p>{text}</p>
      {other !== undefined && (
        <Button size="small" onClick={() => onChange(withAccount(request, other))}>
          It belongs in {other}
        </Button>
      )}
      <Button size="small" onClick={confirm}>
        {isNewAccount ? `Make the new account ${account}` : `It belongs in ${account}`}
      </Button>
      <p className={common.quiet}>Or type another account above.</p>
    </Remark>
  );
}

export function BalanceQuestion({ file: { balanceQuestion, kind }, request, onChange }: FileProps): ReactNode {
  const common = useCommon();
  const { closing, isPostponed } = request;
  // An answer ends the question, and must stay in sight to be corrected.
  const [date, setDate] = useState(balanceQuestion?.date);
  if (balanceQuestion && balanceQuestion.date !== date) setDate(balanceQuestion.date);
  if (!balanceQuestion && closing === undefined) return null;
  if (isPostponed) {
    return (
      <div className={common.line}>
        <p className={common.quiet}>Until the book has a balance from the bank, this account's may be wrong.</p>
        <Button size="small" onClick={() => onChange({ ...request, isPostponed: false })}>
          Give the balance now
        </Button>
      </div>
    );
  }
  const fault = balanceQuestion?.fault;
  return (
    <Remark tone={fault === undefined ? "info" : "error"}>
      <p>This file has no balance. Your bank's site or paper statement shows it.</p>
      <TextBox
        label={`${kind === "Card" ? "Owed" : "Balance"} at the end of ${date}`}
        value={closing ?? ""}
        onChange={(text) => onChange({ ...request, closing: text || undefined })}
      />
      {fault !== undefined && <p role="alert">{fault}</p>}
      <div>
        <Button size="small" onClick={() => onChange({ ...request, closing: undefined, isPostponed: true })}>
          Later
        </Button>
      </div>
    </Remark>
  );
}

interface ChoiceProps {
  readonly onChoose: (choices: StatementChoices) => void;
}

function Answers({ options, onChoose }: ChoiceProps & Pick<ShownQuestion, "options">): ReactNode {
  const [styles, common, id] = [useStyles(), useCommon(), useId()];
  return options.map(({ label, choices, lines }, index) => (
    <div key={label} className={styles.answer}>
      <Button size="small" aria-describedby={`${id}-${index}`} onClick={() => onChoose(choices)}>
        {label}
      </Button>
      <div id={`${id}-${index}`} className={styles.examples}>
        {lines.map(({ date, description, amount }, line) => (
          <div key={line}>
            <p className={styles.example}>
              <span>{date}</span> <span className={common.figure}>{amount}</span>
            </p>
            <p className={mergeClasses(common.quiet, styles.words)}>{description}</p>
          </div>
        ))}
      </div>
    </div>
  ));
}

const SIGN_ANSWERS = ["Yes, they are right", "No, swap them"];

/** The file was read by the first answer, and can be added without one. */
export function DoubtQuestion({ what, question, options, onChoose }: ChoiceProps & ShownQuestion): ReactNode {
  const isSign = what === "sign";
  const answers = options.map((option, index) => ({
    ...option,
    label: (isSign && SIGN_ANSWERS[index]) || option.label,
  }));
  return (
    <Remark tone="warning">
      <p>
        {question} {isSign ? "Are money in and money out the right way round?" : "Which is right?"}
      </p>
      <Answers options={answers} onChoose={onChoose} />
    </Remark>
  );
}

interface ReadingQuestionProps extends ShownQuestion, ChoiceProps {
  readonly endsIn: string | undefined;
}

export function ReadingQuestion({ what, question, options, endsIn = "", onChoose }: ReadingQuestionProps): ReactNode {
  return (
    <Remark tone="warning">
      <p>{question}</p>
      <Answers options={options} onChoose={onChoose} />
      {what === "year" && <LastMonth value={endsIn} onChoose={onChoose} />}
    </Remark>
  );
}

function LastMonth({ value, onChoose }: ChoiceProps & { value: string }): ReactNode {
  return (
    <TextBox
      label="The statement's last month"
      hint="Year and month, such as 2026-03."
      value={value}
      onChange={(text) => /^\d{4}-(0[1-9]|1[0-2])$/.test(text) && onChoose({ endsIn: text })}
    />
  );
}

interface IntoProps {
  readonly fields: readonly string[];
  readonly onAnswer: (into: ImportRequest["into"]) => void;
}

export function IntoForm({ fields, onAnswer }: IntoProps): ReactNode {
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
