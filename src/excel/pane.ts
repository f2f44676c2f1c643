import { toFailure } from "./failure.ts";

const inWords = (error: unknown): Promise<never> => Promise.reject(toFailure(error));

export const revealPane = (): Promise<void> => Office.addin.showAsTaskpane().catch(inWords);

/** Whether Excel starts the add-in, unseen, as this workbook opens. Asking is no write. */
export const startsWithWorkbook = async (): Promise<boolean> =>
  (await Office.addin.getStartupBehavior().catch(inWords)) === Office.StartupBehavior.load;

/** Excel keeps this in the workbook, so it holds from the next save. */
export const setStartsWithWorkbook = (isWanted: boolean): Promise<void> =>
  Office.addin.setStartupBehavior(Office.StartupBehavior[isWanted ? "load" : "none"]).catch(inWords);
