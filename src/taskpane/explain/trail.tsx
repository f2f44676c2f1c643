import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowUpRegular } from "@fluentui/react-icons/svg/arrow-up";
import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { CursorClickRegular } from "@fluentui/react-icons/svg/cursor-click";
import { type ReactNode, useCallback, useState } from "react";
import { canGoTo, goTo, placeLabel, type Question } from "../../app/index.ts";
import type { ExplainHandle, ExplainInput, Explanation } from "../../engine/index.ts";
import { useApp, useBookAnswer, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { enter, Pending, Remark, Section, useCommon } from "../parts/layout.tsx";

const useStyles = makeStyles({
  figure: { gap: "4px" },
  value: {
    fontSize: "24px",
    lineHeight: "30px",
    fontWeight: tokens.fontWeightSemibold,
    fontVariantNumeric: "tabular-nums",
  },
  label: { fontSize: "13px" },
  earlier: { padding: "4px 10px", fontSize: "12px" },
  sign: { width: "10px", fontSize: "13px", color: tokens.colorNeutralForeground2 },
  marker: { flex: "none", width: "14px", fontSize: "14px", color: tokens.colorNeutralForeground3 },
});

interface TrailStep {
  readonly from: Explanation;
  readonly to: ExplainHandle;
}

/** Of a long way down, only the last steps are listed, after the first. */
const LAST_STEPS = 2;

/** One figure at a time, under the steps that led to it. */
export function Trail({ start }: { start: ExplainHandle }): ReactNode {
  const [styles, common] = [useStyles(), useCommon()];
  const [steps, setSteps] = useState<readonly TrailStep[]>([]);
  const handle = steps.at(-1)?.to ?? start;
  const answer = useBookAnswer(
    useCallback<Question<{ handle: ExplainHandle; explanation?: Explanation }>>(
      async (worker) => ({ handle, explanation: await worker.explain(handle) }),
      [handle],
    ),
  );
  const isHere = answer.value?.handle === handle;
  const explanation = isHere ? answer.value?.explanation : undefined;
  const listed = [...steps.entries()].filter(([index]) => index === 0 || index >= steps.length - LAST_STEPS);
  return (
    <div
      key={steps.length}
      ref={enter}
      tabIndex={-1}
      className={common.view}
      onKeyDown={({ key }) => key === "Escape" && setSteps(steps.slice(0, -1))}
    >
      {steps.length > 0 && (
        <nav aria-label="Back to an earlier figure" className={common.card}>
          {listed.map(([index, { from }]) => (
            <Item
              key={index}
              className={styles.earlier}
              icon={<ArrowUpRegular />}
              title={from.label}
              end={<span className={common.value}>{from.value}</span>}
              onClick={() => setSteps(steps.slice(0, index))}
            />
          ))}
        </nav>
      )}
      <Pending answer={isHere || answer.failure ? answer : { isStale: true }} />
      {isHere && !explanation && (
        <Remark tone="note">
          <p>The book has changed, and this figure is no longer where it was. Select it again.</p>
        </Remark>
      )}
      {explanation && (
        <Figure explanation={explanation} onOpen={(to) => setSteps([...steps, { from: explanation, to }])} />
      )}
    </div>
  );
}

interface FigureProps {
  readonly explanation: Explanation;
  readonly onOpen: (handle: ExplainHandle) => void;
}

function Figure({ explanation: { label, value, how, formula, at, inputs }, onOpen }: FigureProps): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const { summary, isStale } = useStore(app.book.state);
  const file = summary?.file;
  return (
    <>
      <div className={common.stack}>
        <div className={mergeClasses(common.stack, styles.figure)} aria-live="polite">
          <h2 className={mergeClasses(common.strong, styles.label)}>{label}</h2>
          <p className={mergeClasses(styles.value, isStale && common.stale)}>{value || "Empty"}</p>
          <p>{how}</p>
        </div>
        {formula && (
          <div className={mergeClasses(common.well, common.code)}>
            <p>= {formula.text}</p>
            <p className={common.strong}>= {formula.withValues}</p>
          </div>
        )}
        {at && (
          <div>
            {canGoTo(at, file) ? (
              <Button size="small" icon={<CursorClickRegular />} onClick={() => void goTo(app, at)}>
                Go to {placeLabel(at, file)}
              </Button>
            ) : (
              <span className={common.quiet}>In {placeLabel(at, file)}</span>
            )}
          </div>
        )}
      </div>
      {inputs.length > 0 && (
        <Section title="Comes from">
          <List items={inputs}>
            {(input) => <Input input={input} isInSum={inputs.some(({ sign }) => sign)} file={file} onOpen={onOpen} />}
          </List>
        </Section>
      )}
    </>
  );
}

interface InputProps extends Pick<FigureProps, "onOpen"> {
  readonly input: ExplainInput;
  readonly isInSum: boolean;
  readonly file: string | undefined;
}

/** A click opens a calculated input, and selects a typed one's cell. */
function Input({ input: { label, value, sign, note, at, handle }, isInSum, file, onOpen }: InputProps): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const select = at && canGoTo(at, file) ? (): void => void goTo(app, at) : undefined;
  const open = handle && ((): void => onOpen(handle));
  return (
    <Item
      icon={isInSum && <span className={styles.sign}>{sign}</span>}
      title={label}
      detail={[note, at && placeLabel(at, file)].filter(Boolean).join(" · ")}
      end={
        <>
          <span className={common.value}>{value}</span>
          <span className={styles.marker}>{open ? <ChevronRightRegular /> : select && <CursorClickRegular />}</span>
        </>
      }
      onClick={open ?? select}
    />
  );
}
