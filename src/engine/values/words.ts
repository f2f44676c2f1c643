/** `1234567` gives `1,234,567`. */
export const withThousands = (whole: number | string): string => String(whole).replace(/\B(?=(\d{3})+$)/g, ",");

/** `1 record`, `1,200 records`. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${withThousands(count)} ${count === 1 ? one : many}`;

/** `A, B and C`, or past `most` of them, `A, B and 7 more`. */
export function listed(names: readonly string[], most = 12, count = names.length): string {
  const shown = count > most ? [...names.slice(0, most), `${withThousands(count - most)} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** The start of a text, without cutting a character in two. */
export const cutText = (text: string, length: number): string =>
  text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
