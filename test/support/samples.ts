import { sampleOfTabs, SAMPLES } from "../../samples/index.ts";
import { workshopTabs } from "../fixtures/workshop/tabs.ts";

/** The samples, and a business that is kept in types of its own. */
export const WHOLE_BOOKS = { ...SAMPLES, workshop: sampleOfTabs("Workshop book", "workshop.xlsx", workshopTabs) };
