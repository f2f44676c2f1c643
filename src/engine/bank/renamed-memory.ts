import { nameKey } from "../language/index.ts";
import type { Ledger } from "../ledger/index.ts";
import type { ImportMemory } from "./preview-model.ts";

/** The memory with one account's part under another name. */
export function renamedMemory(memory: ImportMemory, from: string, to: string): ImportMemory {
  const [old, now] = [nameKey(from), nameKey(to)];
  if (old === now || !Object.hasOwn(memory, old)) return memory;
  const entries = Object.entries(memory)
    .filter(([name]) => name !== now)
    .map(([name, known]) => {
      const { firstName = old, ...rest } = known;
      return name === old ? [now, firstName === now ? rest : { ...rest, firstName }] : [name, known];
    });
  return Object.fromEntries(entries);
}

/** Finds an account that was renamed by hand, or by an Undo of Rename, by the statements that it has. */
export function followRenames(stored: ImportMemory, ledger: Ledger): ImportMemory {
  return Object.entries(stored).reduce((memory, [name, { imports = {} }]) => {
    const owner = ledger.account(name)
      ? undefined
      : ledger.statements.find(({ id = "" }) => Object.hasOwn(imports, id))?.account;
    return owner && !Object.hasOwn(memory, nameKey(owner.name)) ? renamedMemory(memory, name, owner.name) : memory;
  }, stored);
}
