import type { Area } from "../../../src/engine/index.ts";
import { invalid, unsupported } from "../model/errors.ts";
import type { HostValidation } from "../model/sheet-parts.ts";
import type { HostSheet } from "../model/sheet.ts";

const LONGEST_LIST = 255;

/** Of a range whose cells are all alike. Only lists are known. */
export function dataValidation(sheet: HostSheet, area: Area): object {
  const present = (): HostValidation => sheet.validations.at(area.top, area.left);
  const set = (validation: HostValidation): void => {
    sheet.checkUnprotected();
    sheet.validations.set(area, validation);
  };
  return {
    get Type() {
      return present().rule ? "List" : "None";
    },
    get Rule() {
      return present().rule ?? {};
    },
    set Rule(rule: NonNullable<HostValidation["rule"]>) {
      const { source } = rule.list ?? unsupported("data validation other than a list");
      if (typeof source !== "string") unsupported("a list's source that is no text");
      if (source.length > LONGEST_LIST) invalid("A list has at most 255 characters.");
      if (source.startsWith("=") && source.includes("["))
        invalid("A list can name a table only through a defined name.");
      set({ ...present(), rule });
    },
    set ErrorAlert(errorAlert: HostValidation["errorAlert"]) {
      set({ ...present(), errorAlert });
    },
    set Prompt(prompt: HostValidation["prompt"]) {
      set({ ...present(), prompt });
    },
    Clear: () => set({}),
  };
}
