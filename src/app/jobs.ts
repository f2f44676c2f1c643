import { ExcelFailure, type Progress, type Watch } from "../excel/index.ts";
import { failureNotice, failureText, isFailure, type Notice, type Notices } from "./notices.ts";
import { Store } from "./store.ts";
import { type StartWorker, Thread } from "./thread.ts";

export interface JobProgress {
  readonly step: string;
  /** From 0 to 1 within the step, where that is known. */
  readonly fraction?: number;
  /** Excel has not answered for some seconds. */
  readonly isWaiting?: boolean;
  readonly isCancelling?: boolean;
}

/** What a long piece of work is given. */
export interface Job {
  readonly watch: Watch;
  /** A worker of the job's own: later edits do not reach it, and Cancel ends it. */
  worker(): Thread;
  /** Shows a step. It fails if the user has cancelled. */
  begin(step: string): void;
  /** What the user must know if the job stops from here on. */
  ifStopped(line: string): void;
}

const STAGES: Record<Progress["stage"], string> = { reading: "Reading", checking: "Checking", writing: "Writing" };

/** Runs long work, one piece at a time, with progress and Cancel. */
export class Jobs {
  readonly progress = new Store<JobProgress | undefined>(undefined);
  readonly #notices: Notices;
  readonly #startWorker: StartWorker;
  #stopper: AbortController | undefined;

  constructor(notices: Notices, startWorker: StartWorker) {
    this.#notices = notices;
    this.#startWorker = startWorker;
  }

  /** Does nothing while another job runs. `failureTitle` is as in "The report was not built". */
  async run(failureTitle: string, work: (job: Job) => Promise<Notice | undefined>): Promise<void> {
    if (this.#stopper) return;
    const { signal } = (this.#stopper = new AbortController());
    this.#notices.dismiss();
    this.progress.set({ step: "Starting" });
    let thread: Thread | undefined;
    const aftermath: string[] = [];
    signal.addEventListener("abort", () => thread?.stop(signal.reason));
    const notice = await work({
      watch: { signal, onProgress: (progress) => this.#showProgress(progress) },
      worker: () => {
        if (signal.aborted) throw signal.reason;
        return (thread ??= new Thread(this.#startWorker));
      },
      begin: (step) => {
        if (signal.aborted) throw signal.reason;
        this.progress.set({ step });
      },
      ifStopped: (line) => aftermath.push(line),
    }).catch((error: unknown): Notice => {
      if (!isFailure(error, "cancelled")) return failureNotice(failureTitle, error, ...aftermath);
      const lines = [failureText(error).replace(/^Cancelled\.\s*/, ""), ...aftermath].filter((line) => line !== "");
      const isSerious = lines.length > 0;
      return {
        tone: isSerious ? "warning" : "info",
        title: "Cancelled",
        lines,
        mustBeHeard: isSerious,
        lasts: isSerious,
      };
    });
    thread?.stop();
    this.#stopper = undefined;
    const told = this.#notices.tell(notice, { isAfterJob: true });
    this.progress.set(undefined);
    await told;
  }

  cancel(): void {
    if (!this.#stopper) return;
    this.#stopper.abort(new ExcelFailure("cancelled", "Cancelled."));
    this.progress.set({ step: "Stopping", isCancelling: true });
  }

  #showProgress({ stage, tab, fraction, isWaiting }: Progress): void {
    if (this.#stopper?.signal.aborted) this.progress.patch({ isWaiting });
    else if (this.#stopper) this.progress.set({ step: `${STAGES[stage]} ${tab ?? "the tabs"}`, fraction, isWaiting });
  }
}
