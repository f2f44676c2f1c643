/** After each failure in a row. One that outlasts these waits for the user. */
const RETRIES_MS = [300, 1_500, 6_000];

/**
 * Keeps something up to date, one run at a time. However often it is asked during a run, it runs once more after it,
 * so answers come in the order of their questions.
 */
export class Runner {
  readonly #task: () => Promise<void>;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #running: Promise<void> | undefined;
  #isWanted = false;
  #failures = 0;

  /** The task must not fail. */
  constructor(task: () => Promise<void>) {
    this.#task = task;
  }

  /** Runs once `delay` milliseconds have passed without another request. */
  after(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.now(), delay);
  }

  /** Runs again soon, unless it has failed too often since `succeed`. */
  retry(): void {
    const delay = RETRIES_MS[this.#failures++];
    if (delay !== undefined) this.after(delay);
  }

  succeed(): void {
    this.#failures = 0;
  }

  /** Resolves after a run that began later than this call. */
  now(): Promise<void> {
    this.cancel();
    this.#isWanted = true;
    this.#running ??= this.#drain();
    return this.#running;
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#isWanted = false;
  }

  async #drain(): Promise<void> {
    do {
      this.#isWanted = false;
      await this.#task();
    } while (this.#isWanted);
    this.#running = undefined;
  }
}
