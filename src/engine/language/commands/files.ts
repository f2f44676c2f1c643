import { cell, type CommandInfo, optional, SETTING } from "./spec.ts";

const group = "Files and months";
const FILE_SETTING = { ...SETTING, oneBook: "comment" } as const;
const FOLDER = cell("path", "Folder", "path", { hint: "Relative to this workbook." });
const SWITCHED_FILE = [
  cell("isOn", "Use it", "yesNo", { hint: "The file may stand here instead." }),
  optional(cell("path", "File", "path", { hint: "Relative to this workbook." })),
];

export const FILE_COMMANDS = {
  Scan: {
    title: "Add a folder of workbooks",
    keywords: "partner share spouse",
    ...FILE_SETTING,
    group,
    help: "Adds the workbooks in a folder to the book.",
    cells: [FOLDER],
  },
  scanBank: {
    title: "Import a folder of statements",
    keywords: "csv ofx qif camt mt940 download bank",
    ...FILE_SETTING,
    group,
    help: "Imports the bank statements in a folder at each build.",
    cells: [FOLDER],
  },
  ExternalFileMapFile: {
    title: "Use a workbook of bank maps",
    ...FILE_SETTING,
    group,
    help: "Names the workbook of maps that say how to read statements.",
    cells: SWITCHED_FILE,
  },
  useStyleTemplates: {
    title: "Use a style template",
    keywords: "format look colour color font",
    ...FILE_SETTING,
    group,
    help: "Names a workbook whose sheets the report is written over.",
    cells: SWITCHED_FILE,
  },
  setDebugMode: {
    title: "Log counts and timings",
    ...FILE_SETTING,
    group,
    help: "Writes counts and timings for each stage and account into the log.",
    cells: [cell("isOn", "Switch it on", "yesNo")],
  },
  createOneBook: {
    title: "Write the book as one workbook",
    ...FILE_SETTING,
    group,
    help: "Also writes the whole book as one tidy workbook of commands.",
    cells: [cell("isOn", "Write it", "yesNo"), optional(cell("withRecords", "With the records", "yesNo"))],
  },
  cutOffDate: {
    title: "Close a period in the OneBook",
    keywords: "year end archive",
    ...FILE_SETTING,
    group,
    help: "Makes the OneBook close the period up to this day. The report does not change.",
    cells: [
      cell("month", "Month", "month"),
      cell("day", "Day", "integer", { least: 1, most: 31 }),
      cell("year", "Year", "integer", { least: 100, most: 9999 }),
    ],
  },
  numberOfFilesToKeep: {
    title: "Set how many builds to keep",
    keywords: "history",
    ...FILE_SETTING,
    group,
    help: "Sets how many builds the clean command keeps. It never keeps fewer than 10.",
    cells: [cell("count", "Builds to keep", "integer", { least: 0 })],
  },
  prepareSheet: {
    title: "Say how to make next month's tab",
    keywords: "roll over",
    ...FILE_SETTING,
    group,
    help: "Tells Next month how to make a new tab from an old one. A build does nothing with it.",
    cells: [
      cell("from", "Old tab", "tab"),
      cell("to", "New tab", "text"),
      cell("commands", "Rows to change", "text", { hint: "Commands, joined by |." }),
    ],
    repeated: [
      optional(cell("destination", "Where", "text", { hint: "field|Name or column|LETTER." })),
      optional(
        cell("source", "What", "text", {
          hint: "value|text, value|empty, fieldValue|Name, fieldFormula|Name or nextMonth.",
        }),
      ),
    ],
  },
} satisfies Record<string, CommandInfo>;
