export { oneLine } from "./plain-text.ts";
