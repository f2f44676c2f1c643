// The two ways in which a user brings downloads into a book.
import { additionEdits } from "../../src/engine/assist/imports/preview.ts";
import { bankImporter, compile, previewImport, withEdits } from "../../src/engine/index.ts";
import { bookOf } from "../support/books.ts";
import { type Download, downloadsOf, type Habits, type Household, isNamedForAccount, movesOf } from "./household.ts";
import { ACCOUNTS, EXPENSES, INCOME, iso, money, RULES } from "./life.ts";

/** A card's balance shows what is owed. */
export const asShown = (account: string, cents: number): number => (account === "Visa" ? -cents : cents);

export const DECLARATIONS = [
  ...ACCOUNTS.map((name) => `account ; ${name} ; ${name === "Visa" ? "Card" : "Bank"}`),
  ...INCOME.map((name) => `account ; ${name} ; Income`),
  ...EXPENSES.map((name) => `account ; ${name} ; Expense`),
  RULES.trim(),
].join("\n");

const typedRows = ({ happenings }: Household): string[] => happenings.flatMap(({ typed }) => typed ?? []);
const fileOf = (path: string, text: string) => ({ path, bytes: new TextEncoder().encode(text) });

function balanceRows(household: Household, { account, layout, opening, types }: Habits): string[] {
  if (layout.balances) return [];
  if (types === "opening balance") return [`setInitValue ; ${account} ; Balance ; ${money(asShown(account, opening))}`];
  const posted = movesOf(household, account).filter(({ posted: day }) => day <= household.lastDay);
  const closing = posted.reduce((sum, { cents }) => sum + cents, opening);
  return [`statement ; ${account} ; ; @${iso(household.lastDay)} ; ; ${money(asShown(account, closing))}`];
}

/** A folder cannot ask, so one file of each account bears its name: or each, where nothing else links them. */
function nameInFolder(download: Download, downloads: readonly Download[]): string {
  const { habits, account, name } = download;
  const sharesLines = habits.reach === "year" || (habits.reach === "overlap" && account !== "Savings");
  const isLinked = habits.layout.balances !== undefined || sharesLines;
  const isFirst = downloads.find((each) => each.account === account) === download;
  if (isNamedForAccount(habits) || (isLinked && !isFirst)) return name;
  return `${name.startsWith("Copy of") ? "Copy of " : ""}${account} ${iso(download.to)}${name.slice(-4)}`;
}

function throughFolder(household: Household) {
  const downloads = downloadsOf(household);
  const rows = [
    ...household.habits.flatMap((habits) => balanceRows(household, habits)),
    ...typedRows(household),
    "scanBank ; bank",
  ];
  const named = downloads.map((download) => ({
    path: `bank/${nameInFolder(download, downloads)}`,
    text: download.text,
  }));
  const files = named.map(({ path, text }) => fileOf(path, text)).sort((a, b) => (a.path < b.path ? -1 : 1));
  const attachments = [{ kind: "statements", path: "bank", status: "loaded", files }];
  const ledger = compile({ ...bookOf([DECLARATIONS, ...rows].join("\n")), attachments }, { importer: bankImporter });
  return { ledger, story: [...rows, ...named.map(({ path, text }) => `--- ${path}\n${text}`)] };
}

/** The request with a true answer to the first question that its preview asks. Nothing if it asks none. */
function answered(request, preview, { account, closing, habits }: Download) {
  const open = preview.reading?.open[0];
  const isTrue = ({ choices }) =>
    Object.entries(choices).every(([what, value]) => habits.layout.answers[what] === value);
  const option = open?.options.find(isTrue);
  if (option) return { ...request, choices: { ...request.choices, ...option.choices } };
  if ((preview.accountQuestion || preview.needsAccount) && !request.isConfirmed)
    return { ...request, account, isConfirmed: true };
  if (preview.balanceQuestion && request.closing === undefined && preview.account === account)
    return { ...request, closing: money(asShown(account, closing)) };
  return undefined;
}

const MOST_ANSWERS = 40;

/** The book after its user has imported these downloads in the pane, so many at a time. */
export function importInPane(given, downloads: readonly Download[], atOnce: number, story: string[] = []) {
  let book = given;
  let memory = {};
  for (let start = 0; start < downloads.length; start += atOnce) {
    const handful = downloads.slice(start, start + atOnce);
    const ledger = compile(book);
    const requests = handful.map((download) => {
      const isFirst = downloads.find(({ account }) => account === download.account) === download;
      return { file: fileOf(download.name, download.text), account: isFirst ? download.account : undefined };
    });
    let preview = previewImport(book, ledger, requests, memory);
    // One answer at a time, since it may settle the other files' questions.
    for (let count = 0; count < MOST_ANSWERS; count++) {
      const answers = preview.files.map((file, index) => answered(requests[index], file, handful[index]));
      const index = answers.findIndex((answer) => answer);
      if (index < 0) break;
      requests[index] = answers[index];
      preview = previewImport(book, ledger, requests, memory);
    }
    book = withEdits(book, additionEdits(book, preview.additions));
    ({ memory } = preview);
    preview.files.forEach(({ account, problems }, index) => {
      const { name, text } = handful[index];
      const said = JSON.stringify({ ...requests[index], file: undefined });
      const step = start / atOnce + 1;
      story.push(
        `--- import ${step}: ${name} ${said} went to ${account}`,
        ...problems.map(({ message }) => `! ${message}`),
        text,
      );
    });
  }
  return book;
}

function throughPane(household: Household, register?: string) {
  const story = typedRows(household);
  const book = bookOf({
    sheet1: [DECLARATIONS, ...story, ...(register ? ["table ; Transactions"] : [])].join("\n"),
    ...(register && { Transactions: register }),
  });
  return { ledger: compile(importInPane(book, downloadsOf(household), household.handful, story)), story };
}

export const REGISTER =
  "Date ; Account ; Description ; Amount ; Category ; Tags ; By rule ; ImportId ; StatementId ; SeqNumber ; PostedOn ; BankCategory";

export const ROUTES = {
  scanBank: throughFolder,
  pane: throughPane,
  register: (household: Household) => throughPane(household, REGISTER),
};
export type Route = keyof typeof ROUTES;
