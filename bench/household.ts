// A household's book: a register, 100 rules, and a statement for each month.
import { stampOf } from "../src/engine/bank/identity.ts";
import { decimalFromNumber } from "../src/engine/values/index.ts";
import { type Cell, dateCell, dayOf, REGISTER_TAB, registerTab, type Workbook } from "../src/engine/index.ts";

const [RULES, CATEGORIES, FIRST_YEAR] = [100, 25, 2015];
const letter = (index: number): string => String.fromCharCode(65 + index);
// Letters are doubled, or two names would be one slip apart.
const categoryName = (index: number): string => `Spending ${letter(index % CATEGORIES).repeat(3)}`;
const shopName = (index: number): string =>
  `SHOP ${letter(index % 10).repeat(3)}${letter(Math.floor(index / 10)).repeat(3)}`;

/** With `hasQuietEnd`, the last month has only pay and one shop. */
export function householdBook(months: number, linesInMonth: number, hasQuietEnd = false): Workbook {
  const commands: Cell[][] = [
    ["table", REGISTER_TAB],
    ["account", "Checking", "Bank"],
    ["account", "Salary", "Income"],
    ...Array.from({ length: CATEGORIES }, (_, index) => ["account", categoryName(index), "Expense"]),
    ...Array.from({ length: RULES }, (_, index) => ["categorize", shopName(index), categoryName(index)]),
  ];
  let balance = 0;
  const lines = Array.from({ length: months }, (_, month) => {
    const opening = balance;
    const own = Array.from({ length: linesInMonth }, (_, turn) => {
      const index = month * linesInMonth + turn;
      const cents = turn === 0 ? 5_500 * linesInMonth : -(100 + ((index * 7919) % 9973));
      const shop = hasQuietEnd && month === months - 1 ? 0 : index % RULES;
      balance += cents;
      return {
        day: dayOf(FIRST_YEAR, 1 + month, 1 + Math.floor((28 * turn) / linesInMonth)),
        account: "Checking",
        description: turn === 0 ? "PAYROLL" : `${shopName(shop)} ${index}`,
        amount: cents / 100,
        category: turn === 0 ? "Salary" : undefined,
      };
    });
    const days = [dayOf(FIRST_YEAR, 1 + month, 1), dayOf(FIRST_YEAR, 2 + month, 0)];
    commands.push([
      "statement",
      "Checking",
      ...days.map(dateCell),
      opening / 100,
      balance / 100,
      `${month}.csv`,
      "Id",
      `s${month}`,
    ]);
    return own;
  }).flat();
  const tab = registerTab(REGISTER_TAB, lines, { account: [], category: [] });
  const rows = Array.from(tab.rows(), ({ index, cells }) => ({ index, cells: cells.map((cell) => cell?.value) }));
  // As Import leaves them: each line is tied to its statement.
  const ids = rows[0]?.cells.indexOf("ImportId") ?? -1;
  lines.forEach(({ day, description, amount }, index) => {
    const stamp = stampOf(`s${Math.floor(index / linesInMonth)}`, {
      day,
      description,
      amount: decimalFromNumber(amount),
    });
    rows[index + 1]?.cells.splice(ids, 2, `line${index}`, stamp);
  });
  const sheets = [
    { name: "sheet1", rows: commands.map((cells, index) => ({ index, cells })) },
    { name: REGISTER_TAB, rows, isTable: true },
  ];
  return { path: "household.xlsx", sheets };
}
