import type { Contact } from "../../bookkeeping/index.ts";
import { nameKey } from "../../language/index.ts";
import type { Journal } from "../journal.ts";

export const contactNamed = ({ business }: Journal, name: string): Contact | undefined =>
  business.contacts.get(nameKey(name));

/** The lines of an address, or of how to pay. */
export const contactLines = (text: string): string[] => text.split(/[|\r\n]/).flatMap((line) => line.trim() || []);
