import { Argument, InvalidArgumentError, Option } from "commander";
import { dateReadings, type Day, dayOf } from "../../engine/index.ts";

export type Format = "text" | "json";

export const pathsArgument = (): Argument =>
  new Argument("[path...]", "workbooks (.xlsx, .xlsm), or folders of them, read as one book").default(
    ["."],
    "this folder",
  );

export const formatOption = (): Option =>
  new Option("--format <format>", "text for people, or json for programs").choices(["text", "json"]).default("text");

export interface DayOption {
  readonly asOf?: Day;
}

function day(typed: string): Day {
  const now = new Date();
  if (typed === "today") return dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
  const [only, other] = dateReadings(typed);
  if (only === undefined || other !== undefined) throw new InvalidArgumentError("Type a day as 2026-03-31, or today.");
  return only;
}

export const asOfOption = (): Option =>
  new Option("--as-of <day>", "the book's day, such as 2026-03-31 or today, in place of any asOf row's").argParser(day);
