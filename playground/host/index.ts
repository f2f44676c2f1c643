import type { HostOptions, TestHost, User } from "./api.ts";
import { Bridge } from "./bridge.ts";
import { type HostEvent, HostWorkbook } from "./model/workbook.ts";
import type { Session } from "./objects/session.ts";
import { Requests } from "./requests.ts";
import { createUser } from "./user.ts";
import { createView } from "./view.ts";

export type * from "./api.ts";

/** An Excel with a new workbook in it, of one empty tab. */
export function createHost(options: HostOptions = {}): TestHost {
  const { name = "Book1.xlsx", apiVersion = "1.12", uses1904 = false, listSeparator = ",", refuses = [] } = options;
  const listeners = new Set<() => void>();
  let isNotifying = false;
  const notify = (): void => {
    if (isNotifying || listeners.size === 0) return;
    isNotifying = true;
    queueMicrotask(() => {
      isNotifying = false;
      for (const listener of [...listeners]) listener();
    });
  };

  const book = new HostWorkbook(name, uses1904);
  const session: Session = {
    book,
    apiVersion,
    listSeparator,
    refuses,
    isDesktop: options.isDesktop ?? false,
    generalFormat: options.generalFormat ?? "General",
    events: new Set(),
    createdWorkbooks: [],
    runtime: { startState: "Inactive", isPaneOpen: false, showPane: (isVisible) => bridge.showPane(isVisible) },
    cellsWritten: 0,
  };
  const traffic = new Requests(session);
  const bridge: Bridge = new Bridge(session, traffic, notify);
  book.raise = (event: HostEvent) => bridge.raise(event);
  return {
    external: bridge.external,
    dialogExternal: bridge.dialogExternal,
    user: notifying(createUser(book, bridge), notify),
    view: createView(session, bridge),
    traffic,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** The same actions, each of which also tells the subscribers. */
function notifying(user: User, notify: () => void): User {
  const actions = Object.entries(user).map(([name, action]) => [
    name,
    (...values: unknown[]) => {
      notify();
      return action(...values);
    },
  ]);
  return Object.fromEntries(actions);
}
