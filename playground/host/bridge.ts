import type { ThemeName } from "./api.ts";
import type { HostEvent } from "./model/workbook.ts";
import type { Session } from "./objects/session.ts";
import type { Requests } from "./requests.ts";

type Callback = (reply: { toArray(): unknown[] }) => void;
type Handler = (id: number, payload: unknown) => void;

const CALL = { batch: 93, commandCompleted: 94 } as const;
const CHANNEL = { selection: 2, dialog: 10, excel: 33, ribbon: 39 } as const;
const EVENT_TYPES = {
  DataChanged: 10,
  Activated: 11,
  Added: 13,
  SelectionChanged: 14,
  Deleted: 15,
  Calculated: 16,
  RowSorted: 19,
  ColumnSorted: 20,
} as const;
const EVENT_CATEGORY = 65_536;
const VISIBILITY_EVENT = 65_539;
/** Of a request, as Office.js sets them. */
const FLAG = { write: 1, delayForCellEdit: 64 } as const;
const HOST_INFO = "Excel$Win32$16.01$en-US";
const SHARED_RUNTIME = 1;
const DISPLAY_MODE = { hidden: 1, pane: 2 } as const;
const STATUS = { unsupported: 5001, dialogClosed: 12_006, dialogAlreadyOpen: 12_007 } as const;

const THEMES = {
  light: [0xffffff, 0x242424],
  dark: [0x292929, 0xf0f0f0],
  contrast: [0x000000, 0xffffff],
} as const;

/** Only the outer list of a reply or an event is wrapped: Office.js hangs on a wrapped payload. */
const wrap = (items: unknown[]): { toArray(): unknown[] } => ({ toArray: () => items });
const later = (work: () => void): void => void setTimeout(work);

/** Stands where Excel for Windows stands: behind `window.external`. */
export class Bridge {
  theme: ThemeName = "light";
  dialog?: string;
  readonly dialogs: string[] = [];
  readonly #session: Session;
  readonly #requests: Requests;
  readonly #notify: () => void;
  readonly #handlers = new Map<number, Handler>();
  readonly #clicks = new Map<string, (status: unknown) => void>();
  /** While a cell is being edited, the requests that wait for it. */
  #waiting?: (() => void)[];

  constructor(session: Session, requests: Requests, notify: () => void) {
    this.#session = session;
    this.#requests = requests;
    this.#notify = notify;
  }

  readonly external = {
    // `disableLogging` turns Microsoft's telemetry off.
    GetHostInfo: () => `${HOST_INFO}$$$disableLogging$${SHARED_RUNTIME}`,
    GetContext: () => this.#context(),
    Execute: (id: number, parameters: unknown[], callback: Callback) =>
      later(() => this.#execute(id, parameters, (reply) => callback(wrap(reply)))),
    RegisterEvent: (id: number, target: string, handler: Handler, callback: Callback) => {
      const status = id === CHANNEL.dialog ? this.#openDialog(JSON.parse(target).url) : 0;
      if (status === 0) this.#handlers.set(id, handler);
      later(() => callback(wrap([status])));
    },
    UnregisterEvent: (id: number, _target: string, callback: Callback) => {
      this.#handlers.delete(id);
      // A dialog takes a moment to close.
      if (id === CHANNEL.dialog) later(() => this.closeDialog());
      later(() => callback(wrap([0])));
    },
  };

  readonly dialogExternal = {
    GetHostInfo: () => `${HOST_INFO}$$isDialog$disableLogging`,
    GetContext: () => this.#context(),
    MessageParent: (message: string) =>
      later(() => this.#handlers.get(CHANNEL.dialog)?.(CHANNEL.dialog, wrap([0, message, ""]))),
  };

  subscriptions(): string[] {
    return [...this.#session.events, ...(this.#handlers.has(CHANNEL.selection) ? ["DocumentSelectionChanged"] : [])];
  }

  raise({ name, ...event }: HostEvent): void {
    if (name === "SelectionChanged") later(() => this.#handlers.get(CHANNEL.selection)?.(CHANNEL.selection, wrap([])));
    if (this.#session.events.has(name)) this.#send(EVENT_TYPES[name], "Workbook", { ...event, source: "Local" });
  }

  showPane(isVisible: boolean): void {
    this.#session.runtime.isPaneOpen = isVisible;
    this.#send(VISIBILITY_EVENT, "", { visibility: isVisible ? "Visible" : "Hidden" });
  }

  beginEditing(): void {
    this.#waiting ??= [];
  }

  endEditing(): void {
    this.#waiting?.forEach(later);
    this.#waiting = undefined;
  }

  clickRibbon(functionName: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const failure = new Error(`The add-in has no function named ${functionName}.`);
      const handler = this.#handlers.get(CHANNEL.ribbon);
      if (!handler) return reject(failure);
      const id = `click${this.#clicks.size}`;
      this.#clicks.set(id, (status) => (status === 0 ? resolve() : reject(failure)));
      handler(CHANNEL.ribbon, [id, functionName, JSON.stringify({ source: { id: functionName } })]);
    });
  }

  closeDialog(): void {
    this.dialog = undefined;
    this.#handlers.get(CHANNEL.dialog)?.(CHANNEL.dialog, wrap([STATUS.dialogClosed, "", ""]));
    this.#handlers.delete(CHANNEL.dialog);
    this.#notify();
  }

  #openDialog(url: string): number {
    if (this.dialog !== undefined) return STATUS.dialogAlreadyOpen;
    this.dialog = url;
    this.dialogs.push(url);
    this.#notify();
    return 0;
  }

  #send(type: number, target: string, event: object): void {
    const message = [EVENT_CATEGORY, type, target, JSON.stringify(event), "", false];
    later(() => this.#handlers.get(CHANNEL.excel)?.(CHANNEL.excel, wrap([message])));
  }

  #execute(id: number, parameters: unknown[], reply: (items: unknown[]) => void): void {
    const [first, second] = parameters;
    if (id === CALL.commandCompleted) {
      this.#clicks.get(String(first))?.(second);
      return reply([0]);
    }
    if (id !== CALL.batch || !Array.isArray(first)) return reply([STATUS.unsupported]);
    const [, , , , request, , flags] = first;
    if (this.#waiting && flags & FLAG.delayForCellEdit) {
      return void this.#waiting.push(() => this.#execute(id, parameters, reply));
    }
    const isRefused = this.#waiting && request.includes('"ObjectPathType":1');
    reply(
      this.#requests.answer(
        request,
        (flags & FLAG.write) !== 0,
        isRefused ? "InvalidOperationInCellEditMode" : undefined,
      ),
    );
    this.#notify();
  }

  #context(): object {
    const sets = {
      ExcelApi: this.#session.apiVersion,
      SharedRuntime: "1.1",
      DialogApi: "1.1",
      DocumentEvents: "1.1",
      DelayForCellEdit: "1.1",
    };
    const constants = {
      GetAppType: 1,
      GetSolutionRef: "test",
      GetAppVersionMajor: 16,
      GetAppVersionMinor: 1,
      GetHostFullVersion: "16.0.0.0",
      GetAppUILocale: "en-US",
      GetAppDataLocale: "en-US",
      GetDocUrl: this.#session.book.name,
      GetAppCapabilities: 0,
      GetActivationMode: 1,
      GetInitialDisplayMode: this.#session.runtime.isPaneOpen ? DISPLAY_MODE.pane : DISPLAY_MODE.hidden,
      GetControlIntegrationLevel: 1,
      GetSupportedMatrix: JSON.stringify(sets),
      GetSettings: { Read: () => undefined, Write: () => undefined },
    };
    return {
      ...Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, () => value])),
      GetOfficeThemeInfo: () => {
        const [back, fore] = THEMES[this.theme];
        const body = { bodyBackgroundColor: back, bodyForegroundColor: fore };
        return JSON.stringify({ ...body, controlBackgroundColor: back, controlForegroundColor: fore });
      },
    };
  }
}
