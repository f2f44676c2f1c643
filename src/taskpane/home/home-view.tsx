import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowClockwiseRegular } from "@fluentui/react-icons/svg/arrow-clockwise";
import { ChevronRightRegular } from "@fluentui/react-icons/svg/chevron-right";
import { Activity, type ReactNode, useRef, useState } from "react";
import { type BookSummary, chooseDestination, counted } from "../../app/index.ts";
import { useNavigation } from "../frame/navigation.ts";
import { InvoicesPage } from "../invoices/page.tsx";
import { INVOICES } from "../invoices/topic.ts";
import { useApp, useStore } from "../parts/hooks.ts";
import { Item, List } from "../parts/item.tsx";
import { Loading, Page, Remark, Section, useCommon } from "../parts/layout.tsx";
import { onDemand } from "../parts/on-demand.tsx";
import { ProblemList } from "../parts/problems.tsx";
import { ToneIcon } from "../parts/tone.tsx";
import { accountTitle } from "./account-title.ts";
import { BookStanding } from "./book-standing.tsx";

const useStyles = makeStyles({
  destinations: { justifyContent: "space-between" },
  destination: {
    minHeight: "24px",
    cursor: "pointer",
    // Fluent's own radio buttons would add 4 kB to the first load.
    "& > input": { width: "16px", height: "16px", margin: 0, accentColor: tokens.colorCompoundBrandBackground },
  },
});

const DESTINATIONS = [
  ["tabs", "In this workbook"],
  ["workbook", "In a new one"],
] as const;

const FilesToPick = onDemand(async () => (await import("./other-files.tsx")).FilesToPick);
const DeclareAll = onDemand(async () => (await import("../names/missing.tsx")).MissingAccounts);

export function HomeView(): ReactNode {
  const { problemRequests } = useNavigation();
  const [openedAt, setOpenedAt] = useState<number>();
  // The page of invoices steps aside for the problems, and keeps what was typed in it.
  const showsInvoices = openedAt === problemRequests;
  return (
    <>
      {!showsInvoices && <BookHome onInvoices={() => setOpenedAt(problemRequests)} />}
      <Activity mode={showsInvoices ? "visible" : "hidden"}>
        {openedAt !== undefined && <InvoicesPage onBack={() => setOpenedAt(undefined)} />}
      </Activity>
    </>
  );
}

/** What the pane opens on: how the book stands, what to do next, its problems and its balances. */
function BookHome({ onInvoices }: { onInvoices: () => void }): ReactNode {
  const [app, common] = [useApp(), useCommon()];
  const { summary, isStale, failure } = useStore(app.book.state);
  const problems = useRef<HTMLDivElement>(null);
  const showProblems = (): void => {
    problems.current?.scrollIntoView();
    problems.current?.focus({ preventScroll: true });
  };
  const [isDeclaring, setDeclaring] = useState(false);
  const hasFiles = useStore(app.files.list).length > 0;
  if (isDeclaring) {
    const close = (): void => setDeclaring(false);
    return (
      <Page
        title="Missing names"
        text="Each type is a guess from the name and its amounts. Correct any that is wrong."
        onBack={close}
      >
        <DeclareAll onDone={close} />
      </Page>
    );
  }
  return (
    <div className={common.view}>
      {failure && (
        <Remark tone="warning">
          <p>The book could not be checked. {failure}</p>
          <div>
            <Button size="small" onClick={() => app.book.forget()}>
              Check again
            </Button>
          </div>
        </Remark>
      )}
      {hasFiles && <FilesToPick />}
      {summary ? (
        <>
          <BookStanding summary={summary} isStale={isStale} onProblems={showProblems} />
          {summary.isBusiness && (
            <div className={common.card}>
              <Item
                title={<span className={common.strong}>{INVOICES.title}</span>}
                detail={INVOICES.detail}
                end={<ChevronRightRegular />}
                onClick={onInvoices}
              />
            </div>
          )}
          <div ref={problems} tabIndex={-1}>
            <Problems summary={summary} isStale={isStale} onDeclare={() => setDeclaring(true)} />
          </div>
          <Balances summary={summary} isStale={isStale} />
        </>
      ) : (
        !failure && <Loading label="Reading the book" />
      )}
      <Destination />
    </div>
  );
}

function Destination(): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const destination = useStore(app.destination.value);
  return (
    <Section title="Where the report goes">
      <div
        role="radiogroup"
        aria-label="Where the report goes"
        className={mergeClasses(common.line, styles.destinations)}
      >
        {DESTINATIONS.map(([value, label]) => (
          <label key={value} className={mergeClasses(common.line, styles.destination)}>
            <input
              type="radio"
              name="destination"
              checked={value === destination}
              onChange={() => void chooseDestination(app, value)}
            />
            {label}
          </label>
        ))}
      </div>
    </Section>
  );
}

function Problems({
  summary: { problems, counts, acceptedCount },
  isStale,
  onDeclare,
}: {
  summary: BookSummary;
  isStale: boolean;
  onDeclare: () => void;
}): ReactNode {
  const [{ book }, common] = [useApp(), useCommon()];
  const unlisted = counts.error + counts.warning + counts.note - problems.length;
  const checkAgain = (
    <Button size="small" appearance="subtle" icon={<ArrowClockwiseRegular />} onClick={() => book.forget()}>
      Check again
    </Button>
  );
  return (
    <Section title="Problems" aside={checkAgain}>
      {problems.length === 0 && (
        <Remark tone={isStale ? "note" : "success"}>
          <p>{isStale ? "Checking your changes…" : "None. Each row is checked as you type."}</p>
        </Remark>
      )}
      {problems.filter(({ code }) => code === "unknown-account").length > 1 && (
        <Button onClick={onDeclare}>Settle all missing names…</Button>
      )}
      <ProblemList problems={problems} />
      {unlisted > 0 && <p className={common.quiet}>And {counted(unlisted, "more problem")} of the same kinds.</p>}
      {acceptedCount > 0 && (
        <p className={common.quiet}>
          You have accepted {counted(acceptedCount, "warning")}. Review has {acceptedCount === 1 ? "it" : "them"} under
          Your answers.
        </p>
      )}
    </Section>
  );
}

function Balances({ summary: { balances, counts }, isStale }: { summary: BookSummary; isStale: boolean }): ReactNode {
  const [{ explain }, common] = [useNavigation(), useCommon()];
  if (balances.length === 0) return null;
  const hint = <span className={common.quiet}>{isStale ? "Updating…" : "Click one to explain it"}</span>;
  return (
    <Section title="Closing balances" aside={hint}>
      {counts.error > 0 && <p className={common.quiet}>They may be wrong until each error is put right.</p>}
      <List items={balances} keyOf={({ account, field }) => `${account} ${field}`}>
        {({ account, field, meaning, value, isDoubtful, handle }) => (
          <Item
            title={
              <>
                {accountTitle(account)} {field !== "Balance" && <span className={common.quiet}>{field}</span>}
              </>
            }
            detail={meaning}
            end={
              <>
                {isDoubtful && <ToneIcon tone="warning" label="An error touches it" />}
                <span className={mergeClasses(common.figure, isStale && common.stale)}>{value}</span>
              </>
            }
            onClick={handle && (() => explain(handle))}
          />
        )}
      </List>
    </Section>
  );
}
