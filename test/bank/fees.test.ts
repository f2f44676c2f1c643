import { expect, test } from "vitest";
import { statementLines } from "../../src/cli/output/statements.ts";
import { contentKey } from "../../src/engine/bank/identity.ts";
import { decimalToText } from "../../src/engine/index.ts";
import { faults, fileOf, importAll, read } from "./support.ts";

const charges = (lines) => lines.map(({ amount, fee = 0n }) => `${decimalToText(amount)} ${decimalToText(fee)}`);
const csv = (header, ...rows) =>
  [header, ...rows.map((row, index) => `2026-01-${14 + index},Order 100${index},${row}`)].join("\n");
const linesIn = (content, choices) => {
  const statement = read(content, choices);
  expect(faults(statement)).toEqual([]);
  return statement.transactions;
};

test.each([
  ["fees that are negative", "Gross,Fee,Net", "120.00,-3.78,116.22", "50.00,-1.75,48.25", "-50.00,1.45,-48.55"],
  ["fees that are positive", "Amount,Fee,Net", "120.00,3.78,116.22", "50.00,1.75,48.25", "-50.00,-1.45,-48.55"],
  ["fees without signs", "Gross,Fee,Net", "120.00,3.78,116.22", "50.00,1.75,48.25", "-50.00,1.45,-48.55"],
  ["a gross that is damaged", "Gross,Fee,Net", "n/a,-3.78,116.22", "50.00,-1.75,48.25", "-50.00,1.45,-48.55"],
  ["a payout", "Amount,Fee,Payout", "120.00,3.78,116.22", "50.00,1.75,48.25", "-50.00,-1.45,-48.55"],
  ["a gross alone", "Gross,Fee", "120.00,3.78", "50.00,1.75", "-50.00,-1.45"],
  ["a balance", "Gross,Fee,Balance", "120.00,-3.78,116.22", "50.00,-1.75,164.47", "-50.00,1.45,115.92"],
  [
    "two fees",
    "Gross,Processing fee,Platform fee,Net",
    ...["120.00,3.00,0.78,116.22", "50.00,1.75,,48.25", "-50.00,-1.00,-0.45,-48.55"],
  ],
  [
    "a till's sums",
    "Gross Sales,Discounts,Net Sales,Tax,Total Collected,Fees,Net Total",
    "$110.00,-$10.00,$100.00,$20.00,$120.00,-$3.78,$116.22",
    "$45.00,$0.00,$45.00,$5.00,$50.00,-$1.75,$48.25",
    "-$45.00,$0.00,-$45.00,-$5.00,-$50.00,$1.45,-$48.55",
  ],
  [
    "a net sale that is before the fee",
    "Total amount,Net sale,Tax amount,Fee,Payout",
    ...["120.00,100.00,20.00,3.78,116.22", "50.00,41.67,8.33,1.75,48.25", "-50.00,-41.67,-8.33,-1.45,-48.55"],
  ],
])("two sales and a refund, with %s", (_, header, ...rows) =>
  expect(charges(linesIn(csv(`Date,Description,${header}`, ...rows)))).toEqual([
    "116.22 3.78",
    "48.25 1.75",
    "-48.55 -1.45",
  ]),
);

test("a dispute's fee comes on top of what is given back, and a fee may stand alone", () =>
  expect(
    charges(
      linesIn(csv("Date,Description,Gross,Fee,Net", "120.00,3.78,116.22", "-50.00,15.00,-65.00", "0.00,2.00,-2.00")),
    ),
  ).toEqual(["116.22 3.78", "-65 15", "-2 2"]));

test("a total may be that of the gross", () =>
  expect(linesIn(`${csv("Date,Description,Gross,Fee", "120.00,3.78", "50.00,1.75")}\nTotal,,170.00,5.53`)).toHaveLength(
    2,
  ));

test("a fee that no other column bears out is not kept", () => {
  expect(charges(linesIn(csv("Date,Description,Fee,Net", "3.78,-116.22", "1.75,-48.25")))).toEqual([
    "-116.22 0",
    "-48.25 0",
  ]);
  expect(faults(read(csv("Date,Description,Amount,Fee", "-20.00,1.00", "-5.00,")))).toEqual(["statement-mismatch 2"]);
});

test("a line keeps the identity that it had before its fee was understood", () => {
  const rows = ["120.00,3.78", "-50.00,-1.45"];
  const keysOf = (...request) => read(...request).transactions.map(contentKey);
  const asWritten = keysOf(csv("Date,Description,Gross", "120.00", "-50.00"), { flipSign: false });
  expect(keysOf(csv("Date,Description,Gross,Fee", ...rows), { flipSign: false })).toEqual(asWritten);
  const asCosts = keysOf(csv("Date,Description,Gross", "116.22", "-51.45"), { flipSign: false });
  expect(keysOf(csv("Date,Description,Gross,Fee", ...rows), { flipSign: false, columns: { Fee: [3] } })).toEqual(
    asCosts,
  );
});

test("tallyrow import gives the sum of the fees, and no note about a row", () => {
  const { files, ledger } = importAll([fileOf(csv("Date,Description,Gross,Fee", "120.00,3.78", "50.00,1.75"))]);
  expect([...statementLines(files)]).toContainEqual(expect.stringContaining("after 5.53 in fees"));
  expect(ledger.problems.map(({ code }) => code)).not.toContain("netted-fees");
});
