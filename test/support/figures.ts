// Days and amounts as a test writes them.
import { dateReadings, dayToText, decimalToText } from "../../src/engine/index.ts";

export const day = (text) => text && dateReadings(text)[0];

export const dayText = (value) => (value === undefined ? "-" : dayToText(value));

export const spanText = ({ from, to }) => `${dayText(from)} ${dayText(to)}`;

export const figure = (total) => (total ? decimalToText(total.value) : "-");

/** `2026-03-01 Checking -5`. */
export const postingText = (posting) =>
  `${dayText(posting.day)} ${posting.account.name} ${decimalToText(posting.amount)}`;

/** An account's debits less its credits. */
export const debitsOf = (book, name) => {
  const account = book.account(name);
  return account ? figure(book.journal.total("", { account: book.journal.accountFor(account) })) : "0";
};

export const messagesOf = (book) => book.problems.map(({ message }) => message).join("\n");
