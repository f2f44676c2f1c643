import { useEffect, useRef } from "react";

/**
 * Does `action` now, or as soon as the pane is no longer busy. `meaning` is what the user asked for: a request lapses
 * if that changes meanwhile, and a second one while the first is being carried out is dropped.
 */
export function useWhenFree(isBusy: boolean, meaning: string, action: () => void): () => void {
  const request = useRef<{ readonly meaning: string; readonly isDone: boolean }>(undefined);
  const act = (): void => {
    request.current = { meaning, isDone: true };
    action();
  };
  useEffect(() => {
    if (request.current?.meaning !== meaning) request.current = undefined;
    else if (!isBusy && request.current.isDone) request.current = undefined;
    else if (!isBusy) act();
  });
  return () => {
    if (isBusy) request.current ??= { meaning, isDone: false };
    else act();
  };
}
