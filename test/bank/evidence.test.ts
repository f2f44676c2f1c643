import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decide } from "../../src/engine/bank/evidence/decide.ts";
import { columnOf, problemsOf } from "../support/books.ts";
import { buildWith, faults, figures, messages, read, readCleanly } from "./support.ts";
import { workbook } from "./workbook.ts";

const H = "Date,Payee,Amount\n";
const B = "Date,Description,Amount,Balance\n";
const amounts = (lines) => figures(lines).map((text) => Number(text.split(" ")[1]));

describe("weighing", () => {
  const allowed = { dateOrder: ["dmy", "mdy"], flipSign: [false, true], inCents: [false, true] };
  const linesOf = ({ dateOrder, flipSign, inCents }) => [
    {
      line: 1,
      day: dateOrder === "dmy" ? 1 : 2,
      amount: (flipSign ? -1n : 1n) * (inCents ? 1n : 100n),
      description: "",
    },
  ];
  const decided = (clues) => decide({ allowed, clues, choices: {}, hints: {}, linesOf });
  const clues = fc.array(
    fc.record({
      reading: fc.record(
        { dateOrder: fc.constantFrom("dmy", "mdy"), flipSign: fc.boolean(), inCents: fc.boolean() },
        { requiredKeys: [] },
      ),
      strength: fc.constantFrom("choice", "proof", "convention", "default", "hint"),
      reason: fc.constantFrom("A.", "B.", "C."),
      isOwn: fc.boolean(),
    }),
    { maxLength: 8 },
  );

  test("the order of the clues changes no result", () => {
    const shuffled = clues.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })),
    );
    fc.assert(
      fc.property(shuffled, ([one, other]) => void expect(decided(other)).toEqual(decided(one))),
      { numRuns: 400 },
    );
  });

  test("a hint ends no question and no warning", () => {
    const asked = ({ reading }) => [...reading.open, ...reading.doubts].map(({ what }) => what);
    const property = fc.property(clues, clues, (all, more) => {
      const hints = more.map((clue) => ({ ...clue, strength: "hint" }));
      expect(asked(decided([...all, ...hints]))).toEqual(expect.arrayContaining(asked(decided(all))));
    });
    fc.assert(property, { numRuns: 400 });
  });

  test("clues of one strength that clash are asked about, whatever weaker ones say", () => {
    const sign = (flipSign, strength, reason) => ({ reading: { flipSign }, strength, reason });
    const rest = { reading: { dateOrder: "dmy", inCents: false }, strength: "proof", reason: "" };
    const { open } = decided([
      rest,
      sign(true, "proof", "A."),
      sign(false, "proof", "B."),
      sign(true, "convention", "C."),
    ]).reading;
    expect(open.map(({ question }) => question)).toEqual(["Was this money in or out? It can be read both ways. B. A."]);
  });
});

describe("a question", () => {
  const shown = ({ options }) => options.map(({ examples }) => figures(examples));

  test("shows the same lines under each answer, and none that both read alike", () => {
    const text = `${H}03/03/2026,Same,-99\n03/04/2026,A,-5\n04/04/2026,Same,-1\n05/04/2026,B,-7`;
    expect(shown(read(text).reading.open[0])).toEqual([
      ["2026-04-03 -5", "2026-04-05 -7"],
      ["2026-03-04 -5", "2026-05-04 -7"],
    ]);
  });

  test("shows three lines at most, and names each answer's flag", () => {
    const statement = read(H + [1, 2, 3, 4, 5].map((day) => `2026-03-0${day},Shop ${day},${day}.50`).join("\n"));
    expect(shown(statement.reading.open[0])[1]).toEqual(["2026-03-01 -1.5", "2026-03-02 -2.5", "2026-03-05 -5.5"]);
    expect(messages(statement)).toContain("--no-flip-sign (all are money in) or --flip-sign (all are money out)");
  });

  test("about accounts shows each one's lines", () => {
    const text = "Date,Account,Description,Amount\n2026-03-04,活期卡,A,-1.50\n2026-03-05,信用卡,B,-2.50";
    const [question] = read(text).reading.open;
    expect(shown(question)).toEqual([["2026-03-04 -1.5"], ["2026-03-05 -2.5"], ["2026-03-04 -1.5", "2026-03-05 -2.5"]]);
    expect(amounts(readCleanly(text, question.options[1].choices).transactions)).toEqual([-2.5]);
  });

  test("about cents is remembered, and holds only for a file without decimals", () => {
    const book = workbook();
    const march = `${H}2026-03-01,Rent,-72000\n2026-03-20,Market,-5235`;
    const [doubt] = book.preview(march).files[0].reading.doubts;
    expect(amounts(book.add(march, { choices: doubt.options[1].choices }).lines)).toEqual([-720, -52.35]);
    expect(amounts(book.add(`${H}2026-04-02,Cafe,-350`).lines)).toEqual([-3.5]);
    expect(amounts(book.add(`${H}2026-05-02,Cafe,-3.50`).lines)).toEqual([-3.5]);
  });
});

test("a reading gives its reasons", () => {
  const { reasons, signReason } = readCleanly(`${H}26/03/2026,A,-5.25`).reading;
  expect([...reasons, signReason]).toEqual([
    '"26/03/2026" has the day first.',
    '"-5.25" shows the decimal mark.',
    "A negative amount is money out.",
  ]);
});

test.each([
  [
    "a shop called Rent",
    `${H}2026-03-01,HERTZ RENT A CAR,120.00\n2026-03-02,Deli,7.20\n2026-03-03,Fuel,9.10\n2026-03-09,Elm,-20.00`,
  ],
  [
    "a shop called Salary",
    `${H}2026-03-01,SALARY FINANCE,20.00\n2026-03-02,Deli,7.20\n2026-03-09,ONLINE PAYMENT,-90.00`,
  ],
  [
    "a balance that only rises",
    `${B}2026-03-01,Deli,20.00,120.00\n2026-03-05,Fuel,30.00,150.00\n2026-03-17,Cafe,5.00,155.00`,
  ],
])("what may be a card's file with %s is never read in silence", (_, text) =>
  expect(messages(read(text))).toContain("a card's purchases"),
);

test.each([
  [
    "a processor's unsigned lines",
    "Date,Type,Amount\n2026-01-14,charge,120.00\n2026-01-15,refund,20.00\n2026-01-19,payout,100.00",
    [120, -20, -100],
  ],
  [
    "a processor's lines without a payout",
    "Date,Type,Gross,Fee,Net\n2026-01-14,charge,12.00,0.50,11.50\n2026-01-15,refund,-2.00,0,-2.00",
    [11.5, -2],
  ],
  [
    "a card's labelled purchases",
    `${H}2026-03-01,Compra Elm,5.10\n2026-03-02,Compra Oak,7.10\n2026-03-03,Pagamento,-9.00`,
    [-5.1, -7.1, 9],
  ],
  [
    "savings in round sums",
    `${H}2026-03-01,Robin,250.00\n2026-03-02,Sam,100.00\n2026-03-03,Kim,-80.00`,
    [250, 100, -80],
  ],
  [
    "savings with interest",
    `${B}2026-01-31,Kamat 1,1.10,101.10\n2026-02-28,Kamat 2,1.20,102.30\n2026-03-31,Kamat 3,1.30,103.60`,
    [1.1, 1.2, 1.3],
  ],
  ["whole forints", "Date,Text,Amount,Currency\n2026-03-01,A,-72000,HUF\n2026-03-02,B,-5235,HUF", [-72000, -5235]],
  ["the payee's account", "Date,Konto,Amount\n2026-03-01,DE001234,-5.00\n2026-03-02,DE005678,-7.00", [-5, -7]],
  [
    "cards under one balance",
    "Date,Account,Amount,Balance\n2026-03-01,**1234,-5.00,95.00\n2026-03-02,**5678,-7.00,88.00",
    [-5, -7],
  ],
  [
    "a card for each holder",
    "Date,Card Member,Account #,Amount\n2026-03-01,A,-11001,-5.00\n2026-03-02,B,-11019,-7.00",
    [-5, -7],
  ],
])("%s need no word from the user", (_, text, expected) =>
  expect(amounts(readCleanly(text).transactions)).toEqual(expected),
);

test("negative purchases beside a balance that is owed stay money out, with a warning", () => {
  const statement = read(`${B}2026-03-01,Deli,-20.00,120.00\n2026-03-05,Fuel,-30.00,150.00`);
  expect([amounts(statement.transactions), faults(statement)]).toEqual([[-20, -30], ["statement-mismatch"]]);
});

describe("the account's type", () => {
  const MIXED = `${H}2026-03-01,Ash,5.10\n2026-03-02,Elm,7.10\n2026-03-03,Oak,8.10\n2026-03-04,Yew,-9.00`;

  test.each([
    ["Card", MIXED, [-5.1, -7.1, -8.1, 9]],
    ["Bank", MIXED, [5.1, 7.1, 8.1, -9]],
    ["Card", `${B}2026-03-01,Ash,-5.10,-105.10\n2026-03-02,Elm,-7.10,-112.20`, [-5.1, -7.1]],
    [
      "Card",
      `${B}2026-03-01,Ash,-5.10,94.90\n2026-03-02,Elm,-7.10,87.80\n2026-03-03,Oak,-1.10,86.70`,
      [-5.1, -7.1, -1.1],
    ],
    ["Bank", `${H}2026-03-01,Ash,5.10\n2026-03-02,Elm,7.10\n2026-03-03,Payment thank you,-9.00`, [-5.1, -7.1, 9]],
  ])("%s settles %j, in the pane and in a build", (type, text, expected) => {
    const { lines, problems } = workbook(`account ; Giro ; ${type}`).preview(text).files[0];
    const ledger = buildWith(`account ; Giro ; ${type}`, { "giro.csv": text });
    expect([amounts(lines), problems, problemsOf(ledger)]).toEqual([expected, [], []]);
    expect(columnOf(ledger, "Giro", "Minus").filter(Boolean).map(Number)).toEqual(
      expected.flatMap((each) => (each < 0 ? -each : [])),
    );
  });

  test("proves nothing where Import only guessed it", () => {
    const book = workbook();
    book.add(`${H}2026-02-01,Fig,-1.00`);
    expect(book.preview(MIXED).files[0].reading.doubts).toHaveLength(1);
  });

  test("doubts that a bank account's charges are money out", () => {
    const text = "Date,Type,Amount\n2026-01-14,charge,120.00\n2026-01-15,charge,20.00\n2026-01-16,refund,-5.00";
    expect(problemsOf(buildWith("account ; Giro ; Bank", { "giro.csv": text }))).toEqual([
      "statement-mismatch bank/giro.csv",
    ]);
  });
});

describe("what the account has", () => {
  const FIRST = `${B}2026-03-02,Pay,100.00,600.00\n2026-03-04,Deli,-30.00,570.00\n2026-03-05,Fuel,-20.00,550.00`;

  test.each([
    ["lines, the order of dates", "Day,Text,Sum\n05/03/2026,Fuel,-20.00\n09/03/2026,Cafe,-4.00", ["2026-03-09 -4"]],
    [
      "lines, the sign",
      "Day,Text,Sum\n2026-03-04,Deli,30.00\n2026-03-05,Fuel,20.00\n2026-03-09,Cafe,4.00",
      ["2026-03-09 -4"],
    ],
    [
      "lines, against the usual sign",
      "Day,Text,Sum\n2026-03-04,Deli,30.00\n2026-03-05,Fuel,20.00\n2026-03-08,Elm,-1.00\n2026-03-09,Oak,-4.00",
      ["2026-03-08 1", "2026-03-09 4"],
    ],
    ["balance, the sign", "Day,Text,Sum,Balance\n2026-03-09,Cafe,4.00,546.00", ["2026-03-09 -4"]],
    ["balance, the order of dates", "Day,Text,Sum,Balance\n09/03/2026,Cafe,-4.00,546.00", ["2026-03-09 -4"]],
    [
      "balance, cents",
      "Day,Text,Sum,Balance\n2026-03-09,Cafe,-400,54600\n2026-03-10,Rent,-30000,24600",
      ["2026-03-09 -4", "2026-03-10 -300"],
    ],
  ])("proves, by its %s, in the pane and in a build", (_, text, expected) => {
    const book = workbook();
    book.add(FIRST);
    const file = book.add(text);
    const ledger = buildWith("", { "giro-1.csv": FIRST, "giro-2.csv": text });
    expect([figures(file.lines), file.problems, problemsOf(ledger)]).toEqual([expected, [], []]);
    expect(columnOf(ledger, "Giro", "Net")).toEqual(book.column("Net"));
  });

  test("leads to a question where the file's own evidence is against it", () => {
    const book = workbook();
    book.add(`${H}2026-03-01,Ash,5.10\n2026-03-02,Elm,-7.10`);
    const next = `${H}2026-03-01,Ash,5.10\n2026-03-02,Elm,-7.10\n2026-03-03,Oak,1.10\n2026-03-03,Yew,2.10\n2026-03-04,Payment thank you,-9.00`;
    expect(book.preview(next).files[0].reading.open.map(({ what }) => what)).toEqual(["sign"]);
    const { problems } = book.preview(next, { choices: { flipSign: true } }).files[0];
    expect(problems.map(({ code }) => code)).toContain("possible-duplicate");
  });

  test("casts doubt on two files that disagree, where neither shows more than the other", () => {
    const file = (one, other) => `${H}2026-03-01,Ash,${one}\n2026-03-02,Elm,${other}`;
    const ledger = buildWith("", { "giro-1.csv": file("5.10", "-7.10"), "giro-2.csv": file("-5.10", "7.10") });
    expect(ledger.problems.filter(({ message }) => message.includes("going the other way"))).toHaveLength(2);
  });

  test("is not met by chance, by a daily fare", () => {
    const book = workbook();
    const days = (count) => Array.from({ length: count }, (_, day) => String(day + 1).padStart(2, "0"));
    book.add(
      H +
        days(31)
          .map((day) => `2026-03-${day},Bus,-2.90`)
          .join("\n"),
    );
    const april = `Day,Text,Sum\n${days(12)
      .map((day) => `${day}/04/2026,Bus,-2.90`)
      .join("\n")}`;
    expect(book.preview(april).files[0].reading.open.map(({ what }) => what)).toEqual(["dateOrder"]);
  });
});

test("overlapping downloads that a map reads give one summary, and months apart one each", () => {
  const [first, second, third] = ["2026-03-01,A,-1.00\n", "2026-03-10,B,-2.00\n", "2026-03-20,C,-4.00\n"];
  const files = {
    "my-1.csv": H + first + second,
    "my-2.csv": H + second + third,
    "my-3.csv": `${H}2026-04-02,D,-8.00`,
  };
  const ledger = buildWith({ "csv-my": "parameter ; SummaryAccountName ; Bills" }, files);
  expect([problemsOf(ledger), columnOf(ledger, "Bills", "BillingPeriod"), columnOf(ledger, "Bills", "Minus")]).toEqual([
    [],
    ["2026-03-01 to 2026-03-20", "2026-04-02 to 2026-04-02"],
    ["7", "8"],
  ]);
});
