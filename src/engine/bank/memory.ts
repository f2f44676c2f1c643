import { nameKey } from "../language/index.ts";
import { type IncomingStatement, readIncoming, type StatementRequest } from "./accounts/batch.ts";
import type { Destination } from "./accounts/destination.ts";
import { isSameAccountNumber } from "./identity.ts";
import type { AccountMemory, ImportMemory } from "./preview-model.ts";

/** An account can be named `constructor`, so only the object's own keys count. */
export const memoryOf = (memory: ImportMemory, account: string): AccountMemory | undefined =>
  Object.hasOwn(memory, nameKey(account)) ? memory[nameKey(account)] : undefined;

/** The one account that has had statements with this number, whatever the file is called this time. */
function accountWithNumber(memory: ImportMemory, wanted: string | undefined): string | undefined {
  const fitting = Object.entries(memory).filter(([, { accountNumbers = [] }]) =>
    accountNumbers.some((number) => wanted !== undefined && isSameAccountNumber(number, wanted)),
  );
  return fitting.length === 1 ? fitting[0]?.[0] : undefined;
}

/** Reads a file as the last one in its layout was read. What it shows of its own dates and amounts comes first. */
export function readRemembering(request: StatementRequest, memory: ImportMemory): IncomingStatement {
  const plain = readIncoming({ ...request, choices: undefined });
  const isNamed = request.account !== undefined || plain.map?.account !== undefined;
  const account = (isNamed ? undefined : accountWithNumber(memory, plain.statement.accountNumber)) ?? plain.account;
  const known = memoryOf(memory, account);
  const signature = plain.statement.signature ?? "";
  const { dateOrder, decimalMark, ...chosen } = known?.choices?.[signature] ?? {};
  const hints = { ...known?.proven?.[signature], ...(dateOrder && { dateOrder }), ...(decimalMark && { decimalMark }) };
  const choices = { ...chosen, ...request.choices };
  const full = { ...request, choices, hints, into: request.into ?? known?.into };
  const isPlain = Object.keys({ ...choices, ...hints }).length === 0;
  return { ...(isPlain ? plain : readIncoming(full)), request: { ...full, signature }, account };
}

/** The memory, with what the files that could be read have added to it. */
export function remember(memory: ImportMemory, destinations: readonly Destination[]): ImportMemory {
  return destinations.reduce((all, { incoming, money }) => {
    if (!money) return all;
    const { request, statement, account } = incoming;
    const { signature = "" } = request;
    const known = memoryOf(all, account) ?? {};
    const numbers = [...(known.accountNumbers ?? []), ...(statement.accountNumber ? [statement.accountNumber] : [])];
    // The last month of a statement whose dates lack the year is that file's alone.
    const choices = { ...known.choices?.[signature], ...request.choices, endsIn: undefined };
    const updated: AccountMemory = {
      ...known,
      accountNumbers: [...new Set(numbers)],
      currency: known.currency ?? statement.currency,
      into: request.into,
      choices: { ...known.choices, [signature]: choices },
      proven: { ...known.proven, [signature]: { ...known.proven?.[signature], ...statement.proven } },
    };
    return { ...all, [nameKey(account)]: updated };
  }, memory);
}
