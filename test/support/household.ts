// A household's downloads for the months before this one. Every line is invented.

const OPENINGS = { checking: 3200, savings: 8000, card: -410.25 };

/** The day, the description and the money in. Banks change the numbers in a description each month. */
const linesOf = (month) => ({
  checking: [
    [1, `HOLLOWPINE LABS PAYROLL PPD ID ${7100 + month}`, 4210.55],
    [2, `MAPLE COURT APARTMENTS ${3300 + month}`, -1450],
    [5, `ONLINE TRANSFER TO SAVINGS REF ${88120 + month}`, -400],
    [9, `CITY WATER AUTOPAY ${5510 + month}`, -61.4],
    [14, `PEBBLEWICK GROCER #${12 + month}`, -102.34],
    [18, `HARBOR BANK CREDIT CRD AUTOPAY ${9020 + month}`, -410.25],
    [26, `ATM WITHDRAWAL ${44100 + month}`, -60],
  ],
  savings: [
    [6, `ONLINE TRANSFER FROM CHECKING REF ${88120 + month}`, 400],
    [26, "INTEREST PAID", 6.12],
  ],
  card: [
    [3, `PEBBLEWICK GROCER #${40 + month}`, -188.2],
    [8, "LARKSPUR NOODLE BAR", -46.5],
    [11, `COPPERLINE FUEL ${88 + month}`, -52.06],
    [16, "NETFLIX.COM", -15.49],
    [20, "PAYMENT THANK YOU", 410.25],
    [26, `FAIRVIEW PHARMACY ${210 + month}`, -108],
  ],
});

const total = (lines) => lines.reduce((sum, [, , amount]) => sum + amount, 0);

/** Month 0 is three months ago. */
function dateOf(month, day) {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth() - 3 + month, day)).toISOString().slice(0, 10);
}

/** What the bank says that an account holds after so many months. */
export const balanceAfter = (account, months) => OPENINGS[account] + months * total(linesOf(0)[account]);

function csv(account, months) {
  let balance = balanceAfter(account, months[0]);
  const rows = months.flatMap((month) =>
    linesOf(month)[account].map(([day, text, amount]) => [
      dateOf(month, day),
      text,
      amount.toFixed(2),
      (balance += amount).toFixed(2),
    ]),
  );
  return ["Date,Description,Amount,Balance", ...rows].join("\n");
}

function ofx(months) {
  const stamp = (month, day) => dateOf(month, day).replaceAll("-", "");
  const end = stamp(months.at(-1), 26);
  const lines = months.flatMap((month) =>
    linesOf(month).card.map(
      ([day, text, amount]) =>
        `<STMTTRN><TRNTYPE>${amount < 0 ? "DEBIT" : "CREDIT"}<DTPOSTED>${stamp(month, day)}<TRNAMT>${amount.toFixed(2)}<FITID>${stamp(month, day)}<NAME>${text}</STMTTRN>`,
    ),
  );
  return `OFXHEADER:100\nDATA:OFXSGML\n\n<OFX><CREDITCARDMSGSRSV1><CCSTMTTRNRS><CCSTMTRS><CURDEF>USD<CCACCTFROM><ACCTID>0000111122223333</CCACCTFROM>
<BANKTRANLIST><DTSTART>${stamp(months[0], 1)}<DTEND>${end}\n${lines.join("\n")}\n</BANKTRANLIST>
<LEDGERBAL><BALAMT>${balanceAfter("card", months.at(-1) + 1).toFixed(2)}<DTASOF>${end}</LEDGERBAL></CCSTMTRS></CCSTMTTRNRS></CREDITCARDMSGSRSV1></OFX>`;
}

export const downloads = (...months) => ({
  "checking.csv": csv("checking", months),
  "savings.csv": csv("savings", months),
  "visa.qfx": ofx(months),
});

const shown = (amount) => amount.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** Every account that has a record after so many months, as the pane shows its balance. No transfer is among the categories. */
export function balancesAfter(months) {
  const monthly = {
    Salary: 4210.55,
    Interest: 6.12,
    "Rent & Mortgage": 1450,
    Utilities: 61.4,
    Groceries: 290.54,
    "Eating Out": 46.5,
    Fuel: 52.06,
    Health: 108,
    Subscriptions: 15.49,
    "Cash Withdrawals": 60,
    Transfers: 0,
  };
  return {
    Checking: shown(balanceAfter("checking", months)),
    Savings: shown(balanceAfter("savings", months)),
    Visa: shown(-balanceAfter("card", months)),
    ...Object.fromEntries(Object.entries(monthly).map(([name, amount]) => [name, shown(amount * months)])),
  };
}
