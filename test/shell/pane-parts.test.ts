// @vitest-environment jsdom
import { act, createElement } from "react";
import { createRoot } from "react-dom/client";
import { expect, test } from "vitest";
import { accountTitle } from "../../src/taskpane/home/account-title.ts";
import { useWhenFree } from "../../src/taskpane/parts/when-free.ts";

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

test("Home has plain words for the accounts that Tallyrow adds, and the user's own names as they are", () => {
  const titles = ["OpeningBalances", "ValueChanges_2", "MyBank_2"].map(accountTitle);
  expect(titles).toEqual(["Opening balances", "Changes in value", "MyBank_2"]);
});

test.each([
  ["at once", ["free Food", "Enter"], ["Food"]],
  ["not while the book is being read", ["busy Food", "Enter"], []],
  ["once it has been read", ["busy Food", "Enter", "Enter", "free Food", "free Food"], ["Food"]],
  ["not if it would now pick another", ["busy Food", "Enter", "busy Fuel", "free Food"], []],
  ["once for a double press", ["free Food", "Enter", "busy Food", "Enter", "free Food"], ["Food"]],
])("Enter takes effect %s", (_, steps, expected) => {
  const [root, picked] = [createRoot(document.createElement("div")), []];
  let enter;
  function Chooser({ isBusy, name }) {
    enter = useWhenFree(isBusy, name, () => picked.push(name));
    return null;
  }
  for (const [word, name] of steps.map((step) => step.split(" ")))
    act(() => (name ? root.render(createElement(Chooser, { isBusy: word === "busy", name })) : enter()));
  expect(picked).toEqual(expected);
});
