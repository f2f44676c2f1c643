import type { StatementFile } from "../../language/index.ts";
import type { Decimal } from "../../values/index.ts";
import { accountNameOf } from "../account-name.ts";
import type { BankMap } from "../maps/map.ts";
import { type MappedStatement, type MapUse, readMapped } from "../maps/read-mapped.ts";
import { type StatementSummary, summaryOf } from "../maps/summary.ts";
import type { StatementChoices, StatementHints } from "../model.ts";
import type { IntoFields } from "../preview-model.ts";
import { readStatement } from "../read.ts";

/** A file, and what the user has said about it. */
export interface StatementRequest {
  readonly file: StatementFile;
  readonly use?: MapUse;
  /** Named by the user, and so not open to doubt. */
  readonly account?: string;
  readonly choices?: StatementChoices;
  readonly hints?: StatementHints;
  readonly into?: IntoFields;
  /** Of the file as it reads without any choice: what these are remembered by. */
  readonly signature?: string;
  /** The balance at the file's end as the account shows it, where the user gave it. */
  readonly closing?: Decimal;
}

/** How a file came to its account. */
export interface Routing {
  readonly by: "user" | "number" | "lines" | "balance" | "earlier name" | "name";
  /** Another account that the evidence points to, or whose lines a new account would seem to continue. */
  readonly other?: string | undefined;
}

/** A file that has been read, on its way to an account. */
export interface IncomingStatement {
  readonly request: StatementRequest;
  readonly statement: MappedStatement;
  readonly account: string;
  readonly map?: BankMap;
  readonly summary?: StatementSummary;
  /** It seems to be another account's, and has been emptied. */
  readonly needsAccount?: boolean;
  readonly routing?: Routing;
  /** What its account was called before it was renamed. */
  readonly firstName?: string | undefined;
}

export function readIncoming(request: StatementRequest): IncomingStatement {
  const { file, use, choices = {}, hints = {} } = request;
  const read = (chosen: StatementChoices): MappedStatement =>
    use ? readMapped(file, use, chosen, hints) : readStatement(file, chosen, hints);
  const statement = { ...read(choices), readAgain: (more: StatementChoices) => read({ ...choices, ...more }) };
  const account = request.account ?? use?.map.account?.text ?? accountNameOf(file.path);
  const summary =
    use?.map.summaryAccount && statement.transactions.length > 0 ? summaryOf(use.map, statement) : undefined;
  return { request, statement, account, map: use?.map, summary };
}
