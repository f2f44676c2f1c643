import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { PlayRegular } from "@fluentui/react-icons/svg/play";
import type { ReactNode } from "react";
import { buildReport, countsText, type JobProgress, nextStep, today, worstOf } from "../../app/index.ts";
import { useApp, useStore } from "../parts/hooks.ts";
import { useCommon } from "../parts/layout.tsx";
import { Spinner } from "../parts/spinner.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { useNavigation } from "./navigation.ts";

const useStyles = makeStyles({
  bar: {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    gap: "8px",
    minHeight: "33px",
    padding: "2px 6px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  step: { paddingLeft: "6px", fontSize: "12px" },
  counts: { fontSize: "12px", textAlign: "left" },
  fixed: { flex: "none" },
  // Fluent's own bar brings an animation library into the first load.
  progress: { display: "block", width: "100%", height: "10px", accentColor: tokens.colorBrandBackground },
  age: {
    display: "flex",
    alignItems: "center",
    gap: "6px",
    padding: "3px 14px",
    fontSize: "12px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
});

/** The state of the book, or the progress of a job, under every view. */
export function StatusBar(): ReactNode {
  const app = useApp();
  const progress = useStore(app.jobs.progress);
  const { view } = useNavigation();
  const { summary } = useStore(app.book.state);
  const age = useStore(app.report.age);
  const styles = useStyles();
  if (progress) return <Progress progress={progress} />;
  if (summary?.isNew) return null;
  // A business's Home gives way to the page of invoices, which has no such button.
  const isOffered =
    view === "home" && summary && !summary.isBusiness && nextStep(summary, age, today())?.goal === "build";
  return (
    <>
      <ReportStatus />
      <div className={styles.bar}>
        <BookStatus />
        {!isOffered && (
          <Button size="small" icon={<PlayRegular />} className={styles.fixed} onClick={() => void buildReport(app)}>
            Build Report
          </Button>
        )}
      </div>
    </>
  );
}

function ReportStatus(): ReactNode {
  const [age, styles] = [useStore(useApp().report.age), useStyles()];
  const [{ view }, common] = [useNavigation(), useCommon()];
  return (
    // Home says the same, so there it is only spoken.
    <div role="status" aria-label="The report" className={view === "home" ? common.unseen : undefined}>
      {(age === "behind" || age === "unknown") && (
        <p className={styles.age}>
          <ToneIcon tone="note" />
          The report {age === "behind" ? "is" : "may be"} behind the book. Build it again.
        </p>
      )}
    </div>
  );
}

function BookStatus(): ReactNode {
  const { summary, isStale, failure } = useStore(useApp().book.state);
  const [{ showProblems }, styles] = [useNavigation(), useStyles()];
  const [icon, words] = failure
    ? [<ToneIcon tone="warning" />, "Not checked"]
    : isStale || !summary
      ? [<Spinner />, "Checking…"]
      : [<ToneIcon tone={worstOf(summary.counts) ?? "success"} />, countsText(summary.counts) || "No problems"];
  return (
    <div role="status" aria-label="The book" aria-busy={isStale && !failure}>
      <Button size="small" appearance="subtle" icon={icon} className={styles.counts} onClick={showProblems}>
        {words}
      </Button>
    </div>
  );
}

function Progress({ progress }: { progress: JobProgress }): ReactNode {
  const [{ jobs }, styles, common] = [useApp(), useStyles(), useCommon()];
  const { step, fraction, isWaiting, isCancelling } = progress;
  return (
    <>
      <progress value={fraction} aria-label={step} className={styles.progress} />
      <div className={styles.bar}>
        <p className={mergeClasses(common.grow, styles.step)}>
          {isWaiting ? "Waiting for Excel. If you are typing in a cell, press Enter." : `${step}…`}
        </p>
        <Button size="small" className={styles.fixed} disabledFocusable={isCancelling} onClick={() => jobs.cancel()}>
          Cancel
        </Button>
      </div>
    </>
  );
}
