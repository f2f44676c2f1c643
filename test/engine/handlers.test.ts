import { expect, test } from "vitest";
import { HANDLERS } from "../../src/engine/handlers.ts";
import { COMMANDS } from "../../src/engine/index.ts";
import { DECLARATIONS } from "../assist/support.ts";

const BOOK = `${DECLARATIONS}
type ; Sale ; Invoice ; Amount ; Paid
account ; Invoices ; Sale
account ; Payments ; Sale
account ; Owed ; Sale
account ; Spending ; Bank
account ; Receivable ; Asset
account ; Sales ; Income`;

test("there is a handler for each command, and for nothing else", () => {
  expect(Object.keys(HANDLERS).sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
});
