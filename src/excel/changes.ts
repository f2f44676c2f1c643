// All that changes the workbook. It is fetched at the first change, which keeps it out of the pane's first load.
export { applyEdits, checkEdits, insertRows } from "./edit/apply.ts";
export { appendRows } from "./edit/rows.ts";
export { addTabs, copyTab } from "./edit/tabs.ts";
export { markReportOld } from "./write/old-report.ts";
export { addPivot } from "./write/pivots.ts";
export { writeReport } from "./write/report.ts";

export { keepUp } from "./edit/upkeep.ts";

export { renameAccount } from "./edit/rename.ts";
export { filteredTabs } from "./survey.ts";
