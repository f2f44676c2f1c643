/** Windows and macOS take no notice of case. */
export const isSameFileName = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase();
