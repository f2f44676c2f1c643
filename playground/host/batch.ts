import { HostError, refuse, unsupported } from "./model/errors.ts";
import { runtimeServices } from "./objects/runtime.ts";
import type { Session } from "./objects/session.ts";
import { workbookObject } from "./objects/workbook.ts";

interface ArgumentInfo {
  readonly Arguments?: readonly unknown[];
  readonly ReferencedObjectPathIds?: readonly number[];
}

interface ObjectPath {
  readonly ObjectPathType: number;
  readonly ParentObjectPathId?: number;
  readonly Name?: string;
  readonly ArgumentInfo?: ArgumentInfo;
}

interface Action {
  readonly Id: number;
  readonly ActionType: number;
  readonly ObjectPathId: number;
  readonly Name?: string;
  readonly ArgumentInfo?: ArgumentInfo;
  readonly QueryInfo?: { readonly Select?: readonly string[] };
}

/** What one `context.sync()` sends. */
export interface Batch {
  readonly Actions: readonly Action[];
  readonly ObjectPaths: Readonly<Record<number, ObjectPath>>;
}

export interface Interruption {
  readonly actionIndex: number;
  readonly code: string;
}

export interface Reply {
  readonly Error?: { readonly Code: string; readonly Message: string; readonly ActionIndex: number };
  readonly [more: string]: unknown;
}

const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 } as const;
const PATH = { workbook: 1, service: 2, method: 3, property: 4, indexer: 5 } as const;

/** Office.js makes these by itself. */
const SERVICES = {
  "Microsoft.InternalService.AddinInternalService": { NotifyActionHandlerReady: () => undefined },
};

/** Applies the actions in order. As a batch is no transaction, those before a failure stay applied. */
export function runBatch(session: Session, batch: Batch, interruption?: Interruption): Reply {
  const interpreter = new Interpreter(session, batch.ObjectPaths);
  const Results: object[] = [];
  const TraceIds: number[] = [];
  try {
    for (const action of batch.Actions) {
      if (interruption?.actionIndex === Results.length) break;
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
      Results.push({ ActionId: action.Id, Value: interpreter.act(action) });
    }
    if (interruption) refuse(interruption.code, "An internal error has occurred.");
    return { Results, TraceIds };
  } catch (error) {
    const Code = error instanceof HostError ? error.code : "TestHostBug";
    const Message = error instanceof HostError ? error.message : String(error instanceof Error ? error.stack : error);
    const ActionIndex = Math.min(Results.length, batch.Actions.length - 1);
    return { Error: { Code, Message, ActionIndex }, ProcessedResults: { Results }, TraceIds };
  }
}

class Interpreter {
  readonly #session: Session;
  readonly #paths: Batch["ObjectPaths"];
  readonly #objects = new Map<number, unknown>();

  constructor(session: Session, paths: Batch["ObjectPaths"]) {
    this.#session = session;
    this.#paths = paths;
  }

  act({ ActionType, ObjectPathId, Name = "", ArgumentInfo, QueryInfo }: Action): unknown {
    if (ActionType === ACTION.trace) return undefined;
    if (this.#session.refuses.includes(Name)) refuse("GeneralException", "An internal error has occurred.");
    const target = this.#resolve(ObjectPathId);
    switch (ActionType) {
      case ACTION.instantiate:
        return target === null ? null : identity(target);
      case ACTION.load:
        return target === null ? null : load(target, QueryInfo?.Select ?? unsupported("load() without names"));
      case ACTION.call:
        // A range that is kept past its batch costs Excel memory, and one more request to let it go.
        if (Name === "_KeepReference") unsupported("tracked objects: call untrack() on each range");
        // Microsoft's samples delete what may not be there in this way.
        if (target === null && Name === "Delete") return undefined;
        return this.#call(target, Name, ArgumentInfo);
      case ACTION.set:
        this.#session.book.changes++;
        if (!Reflect.set(owner(target, Name), Name, this.#arguments(ArgumentInfo)[0])) unsupported(`setting ${Name}`);
        return undefined;
      default:
        return unsupported(`actions of type ${ActionType}`);
    }
  }

  /** Once a batch: a path such as `Add(…)` changes the workbook, and several actions name it. */
  #resolve(id: number): unknown {
    if (!this.#objects.has(id)) this.#objects.set(id, this.#follow(this.#paths[id] ?? unsupported("a missing path")));
    return this.#objects.get(id);
  }

  #follow({ ObjectPathType, ParentObjectPathId = 0, Name = "", ArgumentInfo }: ObjectPath): unknown {
    if (ObjectPathType === PATH.workbook) return workbookObject(this.#session);
    if (ObjectPathType === PATH.service)
      return member({ ...SERVICES, ...runtimeServices(this.#session.runtime) }, Name);
    const parent = this.#resolve(ParentObjectPathId);
    // What hangs from a null object is null too.
    if (parent === null) return null;
    if (ObjectPathType === PATH.property) return member(parent, Name);
    if (ObjectPathType === PATH.method) return this.#call(parent, Name, ArgumentInfo);
    if (ObjectPathType === PATH.indexer) return this.#call(parent, "GetItem", ArgumentInfo);
    return unsupported(`paths of type ${ObjectPathType}`);
  }

  #call(target: unknown, name: string, info: ArgumentInfo | undefined): unknown {
    const method = member(target, name);

    return typeof method === "function" ? method.apply(target, this.#arguments(info)) : unsupported(`${name}()`);
  }

  #arguments({ Arguments = [], ReferencedObjectPathIds = [] }: ArgumentInfo = {}): unknown[] {
    return Arguments.map((value, index) => {
      const id = ReferencedObjectPathIds[index];
      return id ? this.#resolve(id) : value;
    });
  }
}

function owner(target: unknown, name: string): object {
  if (target === null) refuse("ItemNotFound", `A null object has no ${name}.`);
  return typeof target === "object" && name in target ? target : unsupported(name);
}

function member(target: unknown, name: string): unknown {
  const value: unknown = Reflect.get(owner(target, name), name);
  return value === undefined ? unsupported(`reading ${name}`) : value;
}

/** What Office.js needs to name the object in a later batch. */
function identity(target: unknown): object {
  const has = (name: string): boolean => typeof target === "object" && target !== null && name in target;
  return Object.fromEntries(["Id", "_Id", "Key"].filter(has).map((name) => [name, member(target, name)]));
}

function load(target: unknown, names: readonly string[]): object {
  if (typeof target === "object" && target !== null && "items" in target && Array.isArray(target.items)) {
    const ofItems = names.map((name) => name.replace(/^items\//, ""));
    return { _Items: target.items.map((item) => load(item, ofItems)) };
  }
  const onWire = names.map((name) => name.charAt(0).toUpperCase() + name.slice(1));
  return { ...identity(target), ...Object.fromEntries(onWire.map((name) => [name, member(target, name)])) };
}
