import { Button, Checkbox, Field, Input, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { counted, finishReconciling, type Question } from "../../app/index.ts";
import type { PaperStatement, Refusal, PaperTally } from "../../engine/index.ts";
import { useAction, useApp, useBookAnswer } from "../parts/hooks.ts";
import { Picker } from "../parts/inputs.tsx";
import { List } from "../parts/item.tsx";
import { Pending, Remark, Section, useCommon } from "../parts/layout.tsx";
import { ToneIcon } from "../parts/tone.tsx";

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", gap: "8px", alignItems: "end" },
  field: { gridTemplateColumns: "minmax(0, 1fr)" },
  input: { minWidth: 0 },
  tick: { display: "flex", maxWidth: "none", padding: "0 10px 0 2px" },
  tickLabel: { display: "flex", flex: "1 1 0", minWidth: 0, gap: "8px", paddingRight: 0, fontSize: "13px" },
  words: { display: "flex", flexDirection: "column", color: tokens.colorNeutralForeground1 },
  amount: { color: tokens.colorNeutralForeground1 },
  sum: { display: "flex", justifyContent: "space-between", gap: "8px" },
  // The difference stays in sight while a long list is ticked.
  foot: {
    position: "sticky",
    bottom: 0,
    flexWrap: "nowrap",
    margin: "0 -12px -12px",
    padding: "8px 12px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  // A box that the keyboard reaches must not be under the foot.
  list: { "& input": { scrollMarginBottom: "64px" } },
  earlier: { alignSelf: "flex-start" },
});

const RECORDS_AT_ONCE = 200;
const UNTICKED = { ticksAll: false, flipped: [] };

export const blankPaper = (account = ""): PaperStatement => ({ account, date: "", balance: "", ...UNTICKED });

interface ReconcileProps {
  readonly accounts: readonly string[];
  /** The view keeps it, so that a look at another list loses no tick. */
  readonly paper: PaperStatement;
  readonly onChange: (paper: PaperStatement) => void;
  readonly onDone: () => void;
}

export function Reconcile({ accounts, paper, onChange, onDone }: ReconcileProps): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const [most, setMost] = useState(RECORDS_AT_ONCE);
  const [isBusy, run] = useAction();
  const isBegun = paper.account !== "" && paper.date !== "";
  const answer = useBookAnswer(
    useMemo<Question<PaperTally | Refusal> | undefined>(
      () => (isBegun ? (worker) => worker.tallyStatement(paper, most) : undefined),
      [isBegun, paper, most],
    ),
  );
  const tally = answer.value?.kind === "tally" ? answer.value : undefined;
  const change = (changes: Partial<PaperStatement>): void => onChange({ ...paper, ...changes });
  const box = (label: string, key: "date" | "balance" | "opening", hint?: string): ReactNode => (
    <Field label={label} hint={hint} size="small" className={styles.field}>
      <Input
        size="medium"
        className={styles.input}
        {...(key === "date" ? { type: "date" } : { inputMode: "decimal" })}
        value={paper[key] ?? ""}
        onChange={(_, { value }) => change({ [key]: value })}
      />
    </Field>
  );
  if (accounts.length === 0) return <p>The book has no bank account or card yet.</p>;
  return (
    <>
      <div className={common.stack}>
        <Picker
          label="Account"
          value={paper.account}
          options={accounts}
          onChange={(account) => onChange({ ...blankPaper(account), date: paper.date })}
        />
        <div className={styles.pair}>
          {box("Statement's last day", "date")}
          {box(tally?.isOwed ? "Owed on that day" : "Balance on that day", "balance")}
        </div>
        {tally?.lacksOpening &&
          box(
            "Opening balance",
            "opening",
            `What ${tally.isOwed ? "was owed" : "it held"} before its first record, if anything.`,
          )}
      </div>
      <Pending answer={answer} />
      {answer.value?.kind === "refusal" && (
        <Remark tone="warning">
          <p role="status">{answer.value.message}</p>
        </Remark>
      )}
      {tally && (
        <>
          <Ticks tally={tally} paper={paper} onChange={change} onMore={() => setMost(most + RECORDS_AT_ONCE)} />
          <Sums tally={tally} />
          <div className={mergeClasses(common.line, styles.foot)}>
            {tally.agrees && <ToneIcon tone="success" />}
            <p role="status" className={mergeClasses(common.grow, common.strong)}>
              {tally.difference === undefined ? "Type the statement's balance" : `Difference ${tally.difference}`}
            </p>
            <Button
              appearance="primary"
              disabledFocusable={!tally.agrees || answer.isStale || isBusy}
              onClick={() => run(async () => (await finishReconciling(app, paper)) && onDone())}
            >
              Finish
            </Button>
          </div>
        </>
      )}
    </>
  );
}

interface TicksProps {
  readonly tally: PaperTally;
  readonly paper: PaperStatement;
  readonly onChange: (changes: Partial<PaperStatement>) => void;
  readonly onMore: () => void;
}

function Ticks({ tally: { records }, paper: { ticksAll, flipped }, onChange, onMore }: TicksProps): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  const isAll = ticksAll && flipped.length === 0;
  const earlier = records.count - records.items.length;
  const flip = (key: string): void =>
    onChange({ flipped: flipped.includes(key) ? flipped.filter((each) => each !== key) : [...flipped, key] });
  if (records.count === 0) return <p className={common.quiet}>Every record up to that day has cleared already.</p>;
  const all = (
    <Button size="small" onClick={() => onChange({ ticksAll: !isAll, flipped: [] })}>
      {isAll ? "Tick none" : "Tick all"}
    </Button>
  );
  return (
    <Section title="Tick what the statement shows" aside={all}>
      {earlier > 0 && (
        <Button size="small" className={styles.earlier} onClick={onMore}>
          Show more of {counted(earlier, "earlier record")}
        </Button>
      )}
      <List items={records.items} first={Infinity} keyOf={({ key }) => key} className={styles.list}>
        {({ key, description, date, amount, isLater }) => (
          <Checkbox
            className={styles.tick}
            checked={(ticksAll && !isLater) !== flipped.includes(key)}
            onChange={() => flip(key)}
            label={{
              className: styles.tickLabel,
              children: (
                <>
                  <span className={mergeClasses(common.grow, styles.words)}>
                    <span>{description || "No description"}</span>{" "}
                    <span className={common.quiet}>{isLater ? `${date}, after the statement` : date}</span>
                  </span>{" "}
                  <span className={mergeClasses(common.figure, styles.amount)}>{amount}</span>
                </>
              ),
            }}
          />
        )}
      </List>
    </Section>
  );
}

function Sums({
  tally: { isOwed, before, cleared, tickedCount, advice, correction },
}: {
  tally: PaperTally;
}): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  const lines = [
    [isOwed ? "Owed before these records" : "Balance before these records", before],
    [`With ${counted(tickedCount, "ticked record")}`, cleared],
  ];
  return (
    <div className={common.stack}>
      <div>
        {lines.map(([label, figure], index) => (
          <p key={index} className={styles.sum}>
            <span>{label}</span> <span className={common.figure}>{figure}</span>
          </p>
        ))}
      </div>
      {(advice ?? correction) !== undefined && (
        <Remark tone="note">
          <p>{advice ?? correction}</p>
        </Remark>
      )}
    </div>
  );
}
