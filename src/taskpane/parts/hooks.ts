import { createContext, use, useEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { type App, failureText, type Question, type Store } from "../../app/index.ts";

export const AppContext = createContext<App | undefined>(undefined);

export function useApp(): App {
  const app = use(AppContext);
  if (!app) throw new Error("A view is outside the pane");
  return app;
}

export const useStore = <T>(store: Store<T>): T => useSyncExternalStore(store.subscribe, store.get);

export interface Answer<T> {
  /** While a newer one is on its way, the last one. */
  readonly value?: T;
  readonly isStale: boolean;
  readonly failure?: string;
  readonly retry?: () => void;
}

/** The answer to the latest `ask`, which must keep its identity between renders. A late answer is dropped. */
export function useAnswer<T>(ask: (() => Promise<T>) | undefined): Answer<T> {
  const { book } = useApp();
  const { summary, failure } = useStore(book.state);
  const [last, setLast] = useState<{ ask: unknown; summary: unknown; value?: T; failure?: string }>();
  const [tries, setTries] = useState(0);
  useEffect(() => {
    if (!ask || summary === undefined) return;
    let isWanted = true;
    ask().then(
      (value) => isWanted && setLast({ ask, summary, value }),
      (error: unknown) => isWanted && setLast({ ask, summary, failure: failureText(error) }),
    );
    return () => void (isWanted = false);
  }, [ask, summary, tries]);
  if (!ask) return { isStale: false };
  // Without a book that was read, no answer will come.
  if (summary === undefined && failure) return { isStale: true, failure, retry: () => book.forget() };
  return {
    value: last?.value,
    failure: last?.failure,
    retry: () => setTries(tries + 1),
    isStale: last?.ask !== ask || last.summary !== summary,
  };
}

/** Asks the worker, and again whenever the book changes. */
export function useBookAnswer<T>(question: Question<T> | undefined): Answer<T> {
  const { book } = useApp();
  return useAnswer(useMemo(() => question && (() => book.ask(question)), [book, question]));
}

/** Runs one action at a time, so that a double click does not write twice. */
export function useAction(): readonly [isBusy: boolean, run: (action: () => Promise<unknown>) => void] {
  const [isBusy, setBusy] = useState(false);
  const isRunning = useRef(false);
  const hasJob = useStore(useApp().jobs.progress) !== undefined;
  const run = (action: () => Promise<unknown>): void => {
    if (isRunning.current) return;
    isRunning.current = true;
    setBusy(true);
    void action().finally(() => {
      isRunning.current = false;
      setBusy(false);
    });
  };
  return [isBusy || hasJob, run];
}
