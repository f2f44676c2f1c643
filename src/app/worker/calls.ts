import type { BuildCalls } from "../build/calls.ts";
import type { ExplainCalls } from "../explain/calls.ts";
import type { ImportCalls } from "../import/calls.ts";
import type { InsertCalls } from "../insert/calls.ts";
import type { InvoiceCalls } from "../invoices/calls.ts";
import { liveCalls, type LiveCalls } from "../live/calls.ts";
import type { RowCalls } from "../live/row-calls.ts";
import type { MoveInCalls } from "../move-in/calls.ts";
import type { NameCalls } from "../names/calls.ts";
import type { PlanCalls } from "../plan/calls.ts";
import type { RegisterCalls } from "../register/calls.ts";
import type { ReviewCalls } from "../review/calls.ts";
import type { CategoryCalls } from "../review/category-calls.ts";
import type { RoutineCalls } from "../routine/calls.ts";
import { BookCache } from "./book-cache.ts";

type Asynchronous<Share> = {
  readonly [Name in keyof Share]: Share[Name] extends (...given: infer Given) => infer Answer
    ? (...given: Given) => Promise<Awaited<Answer>>
    : never;
};

/** All that a worker can be asked. Each part of the app has its share in its own `calls.ts`. */
export type Calls = Asynchronous<
  LiveCalls &
    RowCalls &
    BuildCalls &
    InsertCalls &
    ExplainCalls &
    ImportCalls &
    CategoryCalls &
    ReviewCalls &
    RegisterCalls &
    PlanCalls &
    InvoiceCalls &
    RoutineCalls &
    NameCalls &
    MoveInCalls
>;

/** Only the checks of the whole book come with the worker. Any other part's code is fetched at its first call. */
export function createCalls(): LiveCalls & Omit<Calls, keyof LiveCalls> {
  const cache = new BookCache();
  return {
    ...liveCalls(cache),
    ...fetched(["rowResult", "setDeclarations", "rowHelp"], async () =>
      (await import("../live/row-calls.ts")).rowCalls(cache),
    ),
    ...fetched(["reportOutline", "reportRows", "reportFile", "keptCopyFile"], async () =>
      (await import("../build/calls.ts")).buildCalls(cache),
    ),
    ...fetched(["searchTemplates", "fillTemplate", "buildLink"], async () =>
      (await import("../insert/calls.ts")).insertCalls(cache),
    ),
    ...fetched(["findFigure", "explain"], async () => (await import("../explain/calls.ts")).explainCalls(cache)),
    ...fetched(
      ["previewStatements", "additionRows", "importHistory", "isUnbegun", "planImportChange", "importEdits"],
      async () => (await import("../import/calls.ts")).importCalls(cache),
    ),
    ...fetched(["uncategorized", "suggestionEdits", "findLines", "ruleReach", "categoryEdits"], async () =>
      (await import("../review/category-calls.ts")).categoryCalls(cache),
    ),
    ...fetched(["reviewLists", "balanceFix", "tallyStatement", "finishStatement"], async () =>
      (await import("../review/calls.ts")).reviewCalls(cache),
    ),
    ...fetched(["upkeep"], async () => (await import("../register/calls.ts")).registerCalls(cache)),
    ...fetched(["planOverview", "planEdits"], async () => (await import("../plan/calls.ts")).planCalls(cache)),
    ...fetched(
      ["invoiceOverview", "findInvoices", "findInvoice", "usualCodes", "invoiceSums", "invoiceTab"],
      async () => (await import("../invoices/calls.ts")).invoiceCalls(cache),
    ),
    ...fetched(["monthToCopy", "planNextMonth", "cutOffDay", "tabsWithDay", "oneBookFile"], async () =>
      (await import("../routine/calls.ts")).routineCalls(cache),
    ),
    ...fetched(
      ["accountNames", "planRename", "renameEdits", "renamedMemory", "missingAccounts", "settleNames"],
      async () => (await import("../names/calls.ts")).nameCalls(cache),
    ),
    ...fetched(["planTable", "previewMove", "makeMovedBook", "movedRows", "movedFile"], async () =>
      (await import("../move-in/calls.ts")).moveInCalls(cache),
    ),
  };
}

function fetched<Name extends string, Share extends Record<Name, (...given: never[]) => unknown>>(
  names: readonly Name[],
  load: () => Promise<Share>,
): Asynchronous<Pick<Share, Name>> {
  let share: Share | undefined;
  const call = async (name: Name, given: never[]): Promise<unknown> => {
    // A fetch that fails is tried again at the next call.
    const loaded = share ?? (await load());
    return (share ??= loaded)[name](...given);
  };
  const entries = names.map((name) => [name, (...given: never[]) => call(name, given)]);
  return Object.fromEntries(entries) as Asynchronous<Pick<Share, Name>>;
}
