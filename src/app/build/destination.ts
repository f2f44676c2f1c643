import type { Spreadsheet } from "../../excel/index.ts";
import { Setting } from "../settings.ts";

export type ReportDestination = "tabs" | "workbook";

export const destinationSetting = (excel: Spreadsheet): Setting<ReportDestination> =>
  new Setting(excel, "destination", (stored) => (stored === "workbook" ? "workbook" : "tabs"));
