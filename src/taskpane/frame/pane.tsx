import { Button, makeStyles } from "@fluentui/react-components";
import { ArrowLeftRegular } from "@fluentui/react-icons/svg/arrow-left";
import { Activity, type DragEvent, type ReactNode, Suspense, useEffect, useMemo, useState } from "react";
import { followWorkbook } from "../../app/index.ts";

import { onDemand } from "../parts/on-demand.tsx";
import { useApp, useStore } from "../parts/hooks.ts";
import { Loading, useCommon } from "../parts/layout.tsx";
import { Boundary } from "./boundary.tsx";
import { type ExplainRequest, type Navigation, NavigationContext, useNavigation, type ViewName } from "./navigation.ts";
import { NoticeBar } from "./notice-bar.tsx";
import { StatusBar } from "./status-bar.tsx";
import { Tabs } from "./tabs.tsx";
import { VIEWS } from "./views.tsx";

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%" },
  main: { flex: "1 1 0", minHeight: 0 },
  panel: { position: "relative", height: "100%", overflowY: "auto", scrollPaddingBottom: "80px" },
});

// A workbook with a book needs neither.
const FirstRun = onDemand(async () => (await import("../first-run/first-run.tsx")).FirstRun);
const InReport = onDemand(async () => (await import("../first-run/in-report.tsx")).InReport);

export function Pane(): ReactNode {
  const [app, styles, common] = [useApp(), useStyles(), useCommon()];
  const navigation = useNavigationState();
  const { isNew = false, isReport = false } = useStore(app.book.state).summary ?? {};
  // The first files are looked at before there is a book, so that nothing is written until they are added.
  const isOutside = isReport || (isNew && navigation.view !== "import");
  useEffect(() => followWorkbook(app), [app]);
  // Someone who points or types here can see the pane.
  const markOpen = (): void => app.pane.set("open");
  // Left to itself, a web view would show a dropped file in place of the pane.
  const leadToImport = (event: DragEvent): void => {
    if (event.defaultPrevented || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (isReport) return;
    if (event.type === "drop") navigation.handToImport([...event.dataTransfer.files]);
    else if (!isNew) navigation.show("import");
  };
  return (
    <NavigationContext value={navigation}>
      <div
        ref={keepFocus}
        className={styles.pane}
        onPointerDownCapture={markOpen}
        onPointerMoveCapture={markOpen}
        onKeyDownCapture={markOpen}
        onDragOver={leadToImport}
        onDrop={leadToImport}
      >
        <header>
          <h1 className={common.unseen}>Tallyrow</h1>
          {!isNew && <Tabs />}
          {isNew && !isOutside && (
            <Button appearance="subtle" icon={<ArrowLeftRegular />} onClick={() => navigation.show("home")}>
              Other ways to start
            </Button>
          )}
        </header>
        <main className={styles.main}>
          {isOutside ? (
            <div data-view tabIndex={-1} className={styles.panel}>
              <Boundary title="This view stopped working">{isReport ? <InReport /> : <FirstRun />}</Boundary>
            </div>
          ) : (
            <Panels />
          )}
        </main>
        <footer>
          <NoticeBar />
          <StatusBar />
        </footer>
      </div>
    </NavigationContext>
  );
}

const keepFocus = (element: HTMLElement | null): (() => void) | undefined =>
  element ? keepFocusInside(element) : undefined;

function useNavigationState(): Navigation {
  const { notices, viewRequest } = useApp();
  const [view, setView] = useState<ViewName>("home");
  const [waitingFiles, setWaitingFiles] = useState<readonly File[]>([]);
  const [explaining, setExplaining] = useState<ExplainRequest>();
  const request = useStore(viewRequest);
  const [answered, setAnswered] = useState<typeof request>();
  const [restarts, setRestarts] = useState(0);
  const [problemRequests, setProblemRequests] = useState(0);
  if (request && request !== answered) {
    setAnswered(request);
    setView(request.view);
    setExplaining(undefined);
    setRestarts(restarts + 1);
  }
  return useMemo(() => {
    const show = (next: ViewName): void => {
      if (next !== view && notices.current.get()?.tone === "success") notices.dismiss();
      setView(next);
    };
    return {
      view,
      explaining,
      restarts,
      waitingFiles,
      problemRequests,
      show,
      showProblems: () => (setProblemRequests(problemRequests + 1), show("home")),
      explain: (handle) => (setExplaining({ handle }), show("explain")),
      handToImport: (files) => {
        setWaitingFiles(files);
        if (files.length > 0) show("import");
      },
    };
  }, [view, explaining, restarts, problemRequests, waitingFiles, notices]);
}

/** A view that has been opened keeps what was typed in it while another one shows. */
function Panels(): ReactNode {
  const [{ view, restarts }, styles] = [useNavigation(), useStyles()];
  const [opened, setOpened] = useState([view]);
  if (!opened.includes(view)) setOpened([...opened, view]);
  return VIEWS.filter(({ name }) => opened.includes(name)).map(({ name, label, Content, reset }) => (
    <Activity key={name} mode={name === view ? "visible" : "hidden"}>
      <div data-view role="tabpanel" aria-label={label} tabIndex={0} className={styles.panel}>
        <Boundary title="This view stopped working" onRetry={reset}>
          <Suspense fallback={<Loading label="Loading" />}>
            <Content key={name === "explain" ? restarts : undefined} />
          </Suspense>
        </Boundary>
      </div>
    </Activity>
  ));
}

/**
 * When the focused control goes away (a problem is fixed, a view gives way to another), moves the focus to the view
 * that is showing, so that the keyboard is not left nowhere. It never takes the focus from the grid.
 */
function keepFocusInside(root: HTMLElement): () => void {
  let last: HTMLElement | undefined;
  const remember = ({ target }: FocusEvent): void => void (last = target instanceof HTMLElement ? target : undefined);
  const isShown = (element: HTMLElement): boolean => element.getClientRects().length > 0;
  const observer = new MutationObserver(() => {
    if (!last || isShown(last)) return;
    const isLost = document.activeElement === document.body || document.activeElement === last;
    last = undefined;
    if (!isLost || !document.hasFocus()) return;
    [...root.querySelectorAll<HTMLElement>("[data-view]")].find(isShown)?.focus({ preventScroll: true });
  });
  root.addEventListener("focusin", remember);
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ["style", "hidden"] });
  return () => {
    root.removeEventListener("focusin", remember);
    observer.disconnect();
  };
}
