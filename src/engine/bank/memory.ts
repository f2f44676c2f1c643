import { nameKey } from "../language/index.ts";
import { addTo } from "../values/index.ts";
import { fileKey } from "./accounts/clusters.ts";
import { type IncomingStatement, readIncoming } from "./accounts/incoming.ts";
import type { ImportPlan } from "./accounts/plan.ts";
import { LAYOUTS } from "./layouts.ts";
import type { StatementChoices } from "./model.ts";
import type { AccountMemory, ImportMemory, RememberedImport } from "./preview-model.ts";

/** An account can be named `constructor`, so only the object's own keys count. */
const storedFor = (memory: ImportMemory, account: string): AccountMemory | undefined =>
  Object.hasOwn(memory, nameKey(account)) ? memory[nameKey(account)] : undefined;

export const importsOf = (memory: ImportMemory, account: string): Readonly<Record<string, RememberedImport>> =>
  storedFor(memory, account)?.imports ?? {};

/** All that an account's imports have shown, the later over the earlier. */
export function memoryOf(memory: ImportMemory, account: string): AccountMemory {
  const imports = Object.values(importsOf(memory, account)).sort((a, b) => a.order - b.order);
  return imports.reduce(
    (known: AccountMemory, { signature, accountNumber, into, choices, proven }) => ({
      ...known,
      accountNumbers: [...new Set([...(known.accountNumbers ?? []), ...(accountNumber ? [accountNumber] : [])])],
      into: into ?? known.into,
      choices: { ...known.choices, [signature]: { ...known.choices?.[signature], ...choices } },
      proven: { ...known.proven, [signature]: { ...known.proven?.[signature], ...proven } },
    }),
    storedFor(memory, account) ?? {},
  );
}

/** Of a file name or an account number that several accounts have had, only the last keeps it. */
export function lastGiven(memory: ImportMemory, what: "fileKey" | "accountNumber"): Map<string, string[]> {
  const all = Object.entries(memory).flatMap(([account, { imports = {}, accountNumbers = [] }]) => [
    ...(what === "accountNumber" ? accountNumbers.map((value) => ({ account, value, order: 0 })) : []),
    ...Object.values(imports).map((each) => ({ account, value: each[what], order: each.order })),
  ]);
  const last = new Map(all.sort((a, b) => a.order - b.order).map(({ account, value }) => [value, account]));
  const given = new Map<string, string[]>();
  for (const [value, account] of last) if (value) addTo(given, account, value);
  return given;
}

const isOutPositive = (layout: string | undefined): boolean =>
  LAYOUTS.some(({ name, positive }) => name === layout && positive === "out");

/** A layout that only its lines give away is known in one month and not in the next, but the same sign is money out. */
function signFor(
  { account, request, statement }: IncomingStatement,
  memory: ImportMemory,
  what: "choices" | "proven",
): StatementChoices {
  const last = Object.values(importsOf(memory, account))
    .sort((a, b) => a.order - b.order)
    .findLast((each) => each.signature === request.signature && each[what]?.flipSign !== undefined);
  const hasChanged = last && isOutPositive(last.layout) !== isOutPositive(statement.reading?.layout);
  return hasChanged ? { flipSign: !last[what]?.flipSign } : {};
}

/** Reads a file as the last one in its layout was read. What it shows of its own dates and amounts comes first. */
export function readRemembering(
  plain: IncomingStatement,
  asked: StatementChoices | undefined,
  memory: ImportMemory,
): IncomingStatement {
  const { account, routing, request } = plain;
  const known = memoryOf(memory, account);
  const signature = request.signature ?? "";
  const { dateOrder, decimalMark, ...chosen } = { ...known.choices?.[signature], ...signFor(plain, memory, "choices") };
  const hints = {
    ...known.proven?.[signature],
    ...signFor(plain, memory, "proven"),
    ...(dateOrder && { dateOrder }),
    ...(decimalMark && { decimalMark }),
  };
  const full = { ...request, choices: { ...chosen, ...asked }, hints, into: request.into ?? known.into };
  const isAsBefore = JSON.stringify([full.choices, hints]) === JSON.stringify([request.choices ?? {}, {}]);
  return { ...(isAsBefore ? plain : readIncoming(full)), request: full, account, routing, firstName: known.firstName };
}

export function withImport(
  memory: ImportMemory,
  account: string,
  id: string,
  facts: Omit<RememberedImport, "order">,
): ImportMemory {
  const orders = Object.values(memory).flatMap(({ imports = {} }) => Object.values(imports).map(({ order }) => order));
  const imports = { ...importsOf(memory, account), [id]: { ...facts, order: Math.max(0, ...orders) + 1 } };
  return { ...memory, [nameKey(account)]: { ...storedFor(memory, account), imports } };
}

/** The memory of the imports that pass a test. An account of which nothing is left is forgotten. */
export function keepImports(memory: ImportMemory, isKept: (account: string, id: string) => boolean): ImportMemory {
  const entries = Object.entries(memory).map(([account, { imports = {}, ...rest }]) => {
    const kept = Object.entries(imports).filter(([id]) => isKept(account, id));
    return [account, kept.length > 0 ? { ...rest, imports: Object.fromEntries(kept) } : rest] as const;
  });
  return Object.fromEntries(entries.filter(([, known]) => Object.keys(known).length > 0));
}

/** The memory, with what the files that are added have shown. */
export function remember(memory: ImportMemory, statements: ImportPlan["statements"]): ImportMemory {
  return [...statements].reduce((all, [{ incoming }, { id = "", account }]) => {
    const { request, statement } = incoming;
    const { signature = "", into } = request;
    return withImport(all, account.name, id, {
      fileKey: fileKey(statement.path, signature),
      signature,
      accountNumber: statement.accountNumber,
      into,
      // The last month of a statement whose dates lack the year is that file's alone.
      choices: { ...request.choices, endsIn: undefined },
      proven: statement.proven,
      layout: statement.reading?.layout,
      flipSign: statement.reading?.flipSign,
      hasTypedBalance: request.closing !== undefined && statement.opening === undefined,
    });
  }, memory);
}
