import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readStatement } from "../../src/engine/bank/read.ts";
import { dayToText, decimalToText } from "../../src/engine/index.ts";
import { fixture, FIXTURES, messages } from "./support.ts";

const EXPECTED = JSON.parse(readFileSync(new URL("abroad/expected.json", FIXTURES), "utf8"));

/** `answers` has the flags that answer a fair question. */
function choicesOf([flag, value] = []) {
  expect([undefined, "--ends-in"]).toContain(flag);
  return flag ? { endsIn: value } : {};
}

const readAbroad = (name) => readStatement(fixture(`abroad/${name}`), choicesOf(EXPECTED[name].answers));

test("every file has its totals", () => {
  const files = readdirSync(new URL("abroad/", FIXTURES)).filter(
    (name) => !/^(?:expected\.json|README\.md)$/.test(name),
  );
  expect(Object.keys(EXPECTED).sort()).toEqual(files.sort());
});

test.each(Object.entries(EXPECTED))("%s gives its totals, with no problem", (name, { answers, ...expected }) => {
  if (answers) expect(readStatement(fixture(`abroad/${name}`)).reading.open).toHaveLength(1);
  const statement = readAbroad(name);
  const { transactions } = statement;
  const total = (sign) =>
    decimalToText(
      transactions.reduce((sum, { amount }) => (amount * sign > 0n ? sum + amount * sign : sum), 0n),
      2,
    );
  expect(messages(statement)).toBe("");
  expect({
    count: transactions.length,
    moneyIn: total(1n),
    moneyOut: total(-1n),
    firstDate: dayToText(transactions[0].day),
    lastDate: dayToText(transactions.at(-1).day),
  }).toEqual(expected);
});

test.each([
  ["fi-nordea.csv", "Lokinjyvä Kauppa"],
  ["kr-shinhan.csv", "오리나무책방 체크카드"],
  ["se-sparbanken.csv", "Klöverns Apotek Kortköp/uttag"],
  ["bg-epay.csv", "Петко Перушинов Превод"],
  ["pl-account-history.csv", "Apteka Źdźbło Tytuł: marzec"],
  ["sg-ocbc.csv", "DEBIT PURCHASE 14/03/24 xx-0417 Wrenlow Energy"],
])("%s names the other party: %s", (name, description) =>
  expect(readAbroad(name).transactions[0].description).toBe(description),
);

test.each([
  ["fr-caisse-epargne.csv", "3982.71"],
  ["gr-alpha.csv", "3161.18"],
  ["nz-asb.csv", "3756.92"],
  ["ru-sberbank-report.txt", "98506.8"],
  ["ru-vtb.csv", "114452.1"],
])("%s opens at %s, by the balance that it states", (name, opening) =>
  expect(decimalToText(readAbroad(name).opening)).toBe(opening),
);
