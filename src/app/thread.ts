import { type Endpoint, wrap } from "comlink";
import { unloadedPart } from "./unloaded.ts";
import type { Calls } from "./worker/calls.ts";

/** The part of a Web Worker that the app uses. */
export interface WorkerPort extends Endpoint {
  terminate(): void;
}

export type Question<T> = (worker: Calls) => Promise<T>;

export type StartWorker = () => WorkerPort;

export const startWebWorker: StartWorker = () =>
  new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));

/** One worker. Comlink alone would wait for ever on a worker that was stopped or could not load. */
export class Thread {
  readonly #port: WorkerPort;
  readonly #calls: Calls;
  readonly #waiting = new Set<(reason: unknown) => void>();
  #ended: { readonly reason: unknown } | undefined;

  constructor(start: StartWorker) {
    this.#port = start();
    this.#calls = wrap<Calls>(this.#port);
    this.#port.addEventListener("error", () => this.stop(unloadedPart()));
  }

  get hasEnded(): boolean {
    return this.#ended !== undefined;
  }

  ask<T>(question: Question<T>): Promise<T> {
    if (this.#ended) return Promise.reject(this.#ended.reason);
    return new Promise<T>((resolve, reject) => {
      this.#waiting.add(reject);
      void question(this.#calls)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  /** Ends the worker at once, even in the middle of a calculation. Every open question fails with `reason`. */
  stop(reason?: unknown): void {
    if (this.#ended) return;
    this.#ended = { reason };
    this.#port.terminate();
    for (const reject of this.#waiting) reject(reason);
    this.#waiting.clear();
  }
}
