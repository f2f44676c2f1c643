import type { PlannedFailure, Traffic } from "./api.ts";
import { type Batch, type Interruption, runBatch } from "./batch.ts";
import { UNSUPPORTED } from "./model/errors.ts";
import type { Session } from "./objects/session.ts";

/** The limit of Excel on the web, in the smaller of its two readings. */
const MOST_BYTES = 5_000_000;
const REQUEST_TOO_LARGE = 5103;
const RESPONSE_TOO_LARGE = 5104;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** Answers the add-in's requests within Excel's limits, counts them, and fails those that a test asks it to. */
export class Requests implements Traffic {
  requests = 0;
  writes = 0;
  undoSteps = 0;
  largestRequest = 0;
  largestResponse = 0;
  /** It outlives `reset`, so that none goes unseen. */
  readonly unsupported: string[] = [];
  readonly #session: Session;
  #plan?: PlannedFailure & { readonly request: number };

  constructor(session: Session) {
    this.#session = session;
  }

  get cellsWritten(): number {
    return this.#session.cellsWritten;
  }

  reset(): void {
    this.requests = this.largestRequest = this.largestResponse = this.#session.cellsWritten = 0;
    this.writes = this.undoSteps = 0;
    this.#plan = undefined;
  }

  failAt(request: number, failure: PlannedFailure = {}): void {
    this.#plan = { ...failure, request: this.requests + request };
  }

  /** A status, and with 0 the response. A `refusal` is the code with which the whole request fails. */
  answer(request: string, isWrite: boolean, refusal?: string): unknown[] {
    const { book, isDesktop } = this.#session;
    const [mostBytes, changes] = [isDesktop ? Infinity : MOST_BYTES, book.changes];
    this.requests++;
    if (isWrite) this.writes++;
    if (isWrite && book.isReadOnly) refusal ??= "AccessDenied";
    const size = byteLength(request);
    this.largestRequest = Math.max(this.largestRequest, size);
    if (size > mostBytes) return [REQUEST_TOO_LARGE];
    const batch: Batch = JSON.parse(request);
    const reply = runBatch(this.#session, batch, refusal ? { actionIndex: 0, code: refusal } : this.#planned(batch));
    if (isWrite && book.changes > changes) this.undoSteps++;
    if (isWrite && !refusal) book.recalculateVolatile();
    if (reply.Error && [UNSUPPORTED, "TestHostBug"].includes(reply.Error.Code))
      this.unsupported.push(reply.Error.Message);
    const response = JSON.stringify(reply);
    const responseSize = byteLength(response);
    this.largestResponse = Math.max(this.largestResponse, responseSize);
    return responseSize > mostBytes ? [RESPONSE_TOO_LARGE] : [0, [200, [], response]];
  }

  #planned(batch: Batch): Interruption | undefined {
    if (!this.#plan) return undefined;
    const { request, after, code = "GeneralException", isLasting } = this.#plan;
    if (this.requests === request) return { actionIndex: Math.floor(after?.(batch.Actions.length) ?? 0), code };
    return isLasting && this.requests > request ? { actionIndex: 0, code } : undefined;
  }
}
